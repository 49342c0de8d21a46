"""Landform from GSI's polygons, J-SHIS's mesh table, or the user's own classes."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd

from liqmap.config.input_settings import LayerSettings
from liqmap.errors import InputError, suggestion
from liqmap.ground.positions import JGD2011
from liqmap.ground.surface.landform import (
    STEEP,
    SUSCEPTIBILITY_COLUMNS,
    TENDENCIES,
    Landform,
    default_landform_classes,
)
from liqmap.ground.surface.mesh_values import MeshValues
from liqmap.language import msg
from liqmap.readers.layers.jshis import read_jshis_tables
from liqmap.readers.layers.vector import as_text, files_of_layers, find_column, read_layers
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.headers import Row
from liqmap.readers.tables.lookup_tables import lookup_rows
from liqmap.text import plain

_CODE_COLUMNS = (
    "code",
    "landform",
    "JCODE",
    "地形分類",
    "地形区分",
    "地形",
    "微地形区分",
    "class",
    "name",
)
_JAPANESE_TENDENCIES = {"対象外": "outside", "小": "low", "中": "medium", "大": "high"}
_CLASS_COLUMNS = {
    "landform": "地形",
    "tendency": "傾向",
    "coarse": "",
    "susceptibility": "液状化発生傾向 発生傾向",
    "sloping_susceptibility": "",
}
_SUSCEPTIBILITIES = {str(number): float(number) for number in range(1, 6)} | dict.fromkeys(
    ("none", "評価対象外", "対象外"), np.nan
)
_UNKNOWN, _TRANSPARENT = -2, -1


def read_landform(paths: Iterable[Path], settings: LayerSettings) -> tuple[Landform, list[str]]:
    """All layers as one landform, and a warning for each layer with codes that are not known."""
    classes = _classes(settings.landform_classes)
    legend = _Legend(classes, settings.landform_mapping)
    none = {"class_row": np.zeros(0, np.int64), "is_detailed": np.zeros(0, bool)}
    polygons, mesh_tables = [gpd.GeoDataFrame(none, geometry=[], crs=JGD2011)], []
    warnings = []
    for path in paths:
        unknown: Counter[str] = Counter()
        total = 0
        for file in files_of_layers(path, (".csv",)):
            tables = list(read_jshis_tables(file, settings))
            layers = [] if tables else read_layers(file, settings.crs)
            for mesh, keys, positions, codes in tables:
                class_row = legend.look_up(pd.Series(codes), is_jshis=True)[0].to_numpy(np.int16)
                counts = pd.Series(np.bincount(positions), codes)[class_row == _UNKNOWN]
                unknown.update({str(c): int(n) for c, n in counts.groupby(level=0).sum().items()})
                total += len(keys)
                is_kept = class_row[positions] >= 0
                mesh_tables.append(
                    MeshValues.of(mesh, keys[is_kept], class_row[positions[is_kept]])
                )
            for layer in layers:
                polygons.append(_classed(layer, legend, settings, unknown))
                total += len(layer)
        listed = ", ".join(f"'{code}' ({count})" for code, count in unknown.most_common(10))
        message = msg(
            "{path}: unknown landform codes {listed}; `layers.landform_mapping` maps them",
            path,
            listed,
        )
        if not total:
            raise InputError(msg("{path}: holds no landform polygon", path))
        if unknown.total() == total:
            raise InputError(message)
        if unknown:
            warnings.append(message)
    merged = pd.concat(polygons, ignore_index=True).sort_values("class_row", kind="stable")
    opaque = classes[classes["tendency"] != ""]
    # For the credits
    opaque = opaque.assign(has_polygons=len(merged) > 0, has_mesh_table=bool(mesh_tables))
    return Landform(merged.reset_index(drop=True), opaque, None, tuple(mesh_tables)), warnings


class _Legend:
    """The class that each code or name stands for."""

    def __init__(self, classes: pd.DataFrame, mapping: Path | None) -> None:
        rows = np.where(classes["tendency"] == "", _TRANSPARENT, classes.index).tolist()
        self._by_name = dict(zip(classes["landform"], rows, strict=True))
        self._gsi, self._jshis = (
            {
                code: row
                for codes, row in zip(classes[c], rows, strict=True)
                for code in codes.split()
            }
            for c in ("gsi_codes", "jshis_codes")
        )
        self._own = _own_codes(mapping, self._by_name)
        if self._own:
            # A user's own 1, 3 or 11 must not be taken for GSI's coarse classes.
            self._gsi = {code: row for code, row in self._gsi.items() if len(code) >= 5}

    def look_up(self, codes: pd.Series, is_jshis: bool) -> tuple[pd.Series, pd.Series]:
        """Each code's class row, and whether it is of a detailed classification."""
        known = self._jshis if is_jshis else self._gsi
        class_row = codes.map(known | self._by_name | self._own).fillna(_UNKNOWN).astype(np.int64)
        is_coarse = codes.isin([code for code in known if len(code) <= 2]) | is_jshis
        return class_row, ~is_coarse


def _classed(
    layer: gpd.GeoDataFrame, legend: _Legend, settings: LayerSettings, unknown: Counter[str]
) -> gpd.GeoDataFrame:
    """The layer's polygons that have a class. Codes that are not known are counted."""
    # J-SHIS's Shapefile has the mesh code in `CODE`.
    named = {name: header for header, name in settings.columns_of("landform").items()}
    chosen = "JCODE" if "JCODE" in layer else named.get("code", settings.landform_column)
    column = find_column(layer, chosen, _CODE_COLUMNS)
    if column is None:
        raise InputError(
            msg(
                "{origin}: no column of landform codes; set `layers.landform_column` to one of "
                "{listed}",
                layer.attrs["origin"],
                ", ".join(map(str, layer.columns[:-1])),
            )
        )
    codes = as_text(layer[column])
    class_row, is_detailed = legend.look_up(codes, column.upper() == "JCODE")
    unknown.update(codes[class_row == _UNKNOWN])
    kept = layer[["geometry"]].assign(class_row=class_row, is_detailed=is_detailed)[class_row >= 0]
    return kept[kept.geometry.geom_type.str.contains("Polygon|Collection")]


def _classes(path: Path | None) -> pd.DataFrame:
    """The classes from mildest to worst; those that leave the class beneath in force come last."""
    classes = default_landform_classes().set_index("landform")
    if path is not None:
        worst = (
            classes[classes["tendency"] != "outside"].groupby("tendency")["susceptibility"].min()
        )
        with lookup_rows(path, _CLASS_COLUMNS, 2) as rows:
            for row in rows:
                name, typed = (
                    plain(row.cells.get("landform", "")),
                    typed_values.text(row, "tendency"),
                )
                tendency = _JAPANESE_TENDENCIES.get(typed, typed)
                if tendency not in TENDENCIES and (tendency or name == STEEP):
                    raise row.fault(
                        "tendency", msg("must be one of {listed}", ", ".join(TENDENCIES))
                    )
                if name not in classes.index:
                    classes.loc[name] = [
                        name,
                        "",
                        False,
                        worst.get(tendency, np.nan),
                        np.nan,
                        "",
                        "",
                        False,
                    ]
                classes.loc[name, "tendency"] = tendency
                if "coarse" in row.cells:
                    classes.loc[name, "coarse"] = typed_values.yes_or_no(row, "coarse")
                if "susceptibility" in row.cells:
                    classes.loc[name, "sloping_susceptibility"] = np.nan
                for column in SUSCEPTIBILITY_COLUMNS:
                    if column in row.cells:
                        classes.loc[name, column] = _susceptibility(row, column)
    order = pd.Index([*TENDENCIES, ""]).get_indexer(classes["tendency"])
    classes = classes.astype({"coarse": bool, "has_foot": bool})
    return classes.iloc[np.argsort(order, kind="stable")].reset_index()


def _susceptibility(row: Row, column: str) -> float:
    typed = typed_values.text(row, column).removesuffix(".0")
    if typed not in _SUSCEPTIBILITIES:
        raise row.fault(column, msg("must be 1 to 5, or none for ground that is not rated"))
    return _SUSCEPTIBILITIES[typed]


def _own_codes(path: Path | None, by_name: dict[str, int]) -> dict[str, int]:
    if path is None:
        return {}
    own = {}
    with lookup_rows(path, {"code": "コード", "landform": "地形"}, 2) as rows:
        for row in rows:
            name = plain(row.cells.get("landform", ""))
            if name not in by_name:
                raise row.fault(
                    "landform",
                    msg("there is no class '{name}'{hint}", name, suggestion(name, by_name)),
                )
            own[plain(row.cells.get("code", ""))] = by_name[name]
    return own
