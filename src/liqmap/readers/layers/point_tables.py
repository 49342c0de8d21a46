"""A table with longitude and latitude as a layer of points, as GSI gives out evacuation sites."""

from pathlib import Path

import geopandas as gpd
import pandas as pd

from liqmap.errors import InputError
from liqmap.ground.positions import JGD2011
from liqmap.language import msg
from liqmap.readers.layers.vector import as_text, find_column
from liqmap.readers.tables.headers import header_key
from liqmap.readers.tables.spreadsheets import read_sheets

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
_LONGITUDES, _LATITUDES = ("経度", "lon", "longitude"), ("緯度", "lat", "latitude")


def read_point_table(path: Path) -> gpd.GeoDataFrame:
    """The first sheet with a column of longitudes; titles above its header are passed over."""
    try:
        sheets = read_sheets(path.read_bytes())
    except InputError as error:
        raise InputError(msg("{path}: {error}", path, error)) from error
    for sheet in sheets:
        for position, (_, header) in enumerate(sheet.rows):
            if set(map(header_key, header)) & set(_LONGITUDES):
                rows = {
                    number - 1: dict(zip(header, cells, strict=False))
                    for number, cells in sheet.rows[position + 1 :]
                }
                table = pd.DataFrame(list(rows.values()), list(rows), list(dict.fromkeys(header)))
                return _points(table.fillna(""), str(path))
    raise InputError(msg("{path}: there is no column '経度' or 'lon'", path))


def _points(table: pd.DataFrame, origin: str) -> gpd.GeoDataFrame:
    degrees = []
    for names, least, most in ((_LONGITUDES, 122, 154), (_LATITUDES, 20, 46)):
        column = find_column(table, None, names)
        if column is None:
            raise InputError(
                msg(
                    "{origin}: there is no column '{name}' or '{other}'",
                    origin,
                    names[0],
                    names[1],
                )
            )
        degrees.append(pd.to_numeric(as_text(table[column]), errors="coerce"))
        if (is_bad := ~degrees[-1].between(least, most)).any():
            raise InputError(
                msg(
                    "{origin}, row {number}, column '{column}': '{value}' is not a place in Japan, "
                    "in degrees",
                    origin,
                    is_bad.idxmax() + 1,
                    column,
                    table[column][is_bad].iloc[0],
                )
            )
    layer = gpd.GeoDataFrame(table, geometry=gpd.points_from_xy(*degrees), crs=JGD2011)
    layer.attrs["origin"] = origin
    return layer
