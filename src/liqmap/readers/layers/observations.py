"""Where an earthquake did liquefy the ground, and perhaps where it did not."""

import warnings
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import pandas as pd
import shapely

from liqmap.config.input_settings import LayerSettings
from liqmap.errors import InputError, LiqmapWarning
from liqmap.ground.positions import JGD2011, in_japan
from liqmap.language import msg
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.vector import as_text, find_column, read_layers
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.headers import Column, find_table, vocabulary
from liqmap.readers.tables.spreadsheets import read_sheets

_USUAL = (
    "liquefied", "liquefaction", "liq", "observed", "液状化", "液状化の有無", "液状化有無",
    "液状化発生", "発生の有無", "有無",
)  # fmt: skip
# not a message
_POSITION = {"lon": "longitude lng 経度 東経", "lat": "latitude 緯度 北緯"}
# not a message
_YES = "1 yes y true t 有 有り あり はい ○ 〇 発生 液状化 液状化あり"
# not a message
_NO = "0 no n false f 無 無し なし いいえ × 非発生 未発生 非液状化 液状化なし"
_ANSWERS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_UNKNOWN = ("", "-", "不明", "unknown")


def read_observations(path: Path, settings: LayerSettings) -> gpd.GeoDataFrame:
    """A row for each point, line or polygon, with `liquefied`. A blank answer is left out.

    Without a yes/no column, everything is a place that liquefied.
    """
    is_table = path.suffix.lower() in TABLE_SUFFIXES
    layers = [_points(path)] if is_table else read_layers(path, settings.crs)
    parts = [part for layer in layers if len(part := _answered(layer, settings.observed_column))]
    if not any(part["liquefied"].any() for part in parts):
        raise InputError(msg("{path}: holds no place that liquefied", path))
    return pd.concat(parts, ignore_index=True)


def _answered(layer: gpd.GeoDataFrame, chosen: str | None) -> gpd.GeoDataFrame:
    origin, column = layer.attrs["origin"], find_column(layer, chosen, _USUAL)
    if column is None:
        for name in layer.columns.drop("geometry"):
            typed = set(as_text(layer[name].astype("str")).str.lower()) - set(_UNKNOWN)
            if {_ANSWERS.get(word) for word in typed} == {True, False}:
                warnings.warn(
                    msg(
                        "{origin}: every place is taken to have liquefied; if the column '{name}' "
                        "says which did, name it in `layers.observed_column`",
                        origin,
                        name,
                    ),
                    LiqmapWarning,
                    stacklevel=2,
                )
        return layer[["geometry"]].assign(liquefied=True)
    typed = as_text(layer[column]).str.lower()
    for word in typed[~typed.isin([*_ANSWERS, *_UNKNOWN])].head(1):
        raise InputError(
            msg(
                "{origin}, column '{column}': '{word}' is neither yes nor no; write 1 or 0",
                origin,
                column,
                word[:40],
            )
        )
    is_known = typed.isin(list(_ANSWERS))
    return layer[["geometry"]][is_known].assign(
        liquefied=typed[is_known].map(_ANSWERS).astype(bool)
    )


def _points(path: Path) -> gpd.GeoDataFrame:
    """A table with `lon` and `lat` as a layer, with its other columns as they were typed."""
    try:
        words = vocabulary(_POSITION)
        tables = (find_table(sheet, words) for sheet in read_sheets(path.read_bytes()))
        table = next(filter(None, tables), None)
        if table is None:
            raise InputError(msg("no header with the columns lon, lat"))
        taken = {column.position for column in table.columns.values()}
        others = {
            str(position): Column(position, header, "")
            for position, header in enumerate(table.header)
            if position not in taken and header.strip()
        }
        rows = list(replace(table, columns=table.columns | others).rows())
        places = [[typed_values.degrees(row, axis) for axis in _POSITION] for row in rows]
        for row, place in zip(rows, places, strict=True):
            if not in_japan(*place):
                raise row.fault("lon", msg("the position is missing or not in Japan"))
    except (InputError, OSError) as error:
        raise InputError(msg("{path}: {error}", path, error)) from error
    layer = gpd.GeoDataFrame(
        {column.header: [row.cells.get(key, "") for row in rows] for key, column in others.items()},
        geometry=[shapely.Point(place) for place in places],
        crs=JGD2011,
    )
    layer.attrs["origin"] = str(path)
    return layer
