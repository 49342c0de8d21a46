"""A position from a table: longitude and latitude, or plane rectangular X and Y."""

import math
import re
from functools import cache
from typing import Any

from liqmap.language import msg
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.headers import Row

_ROMAN_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = [tens + units for tens in ("", "x") for units in _ROMAN_UNITS][1:]
_TOKYO = re.compile("00?|旧.*|日本測地系|tokyo.*|(epsg:)?4301")
_WORLD = re.compile(r"0?[123]|新.*|世界.*|jgd.*|wgs.*|.*20(00|11|24)|(epsg:)?(6668|4612|4326)")


def is_tokyo_datum(row: Row) -> bool:
    """What the `datum` column says; blank is JGD2011."""
    datum = typed_values.text(row, "datum")
    if datum and not _TOKYO.fullmatch(datum) and not _WORLD.fullmatch(datum):
        raise row.fault("datum", msg("'{datum}' is neither 日本測地系 nor 世界測地系", datum[:40]))
    return bool(_TOKYO.fullmatch(datum))


def lon_lat(row: Row, default_zone: int | None) -> tuple[float, float]:
    """The row's position on its own datum; NaN where it gives none."""
    lon, lat = typed_values.degrees(row, "lon"), typed_values.degrees(row, "lat")
    if not (math.isnan(lon) and math.isnan(lat)):
        return lon, lat
    north_m, east_m = (
        typed_values.number(row, name, typed_values.PLANE) for name in ("x_m", "y_m")
    )
    if math.isnan(north_m) or math.isnan(east_m):
        return lon, lat
    lon, lat = _from_plane(_zone(row, default_zone), is_tokyo_datum(row)).transform(east_m, north_m)
    return round(lon, 9), round(lat, 9)


def _zone(row: Row, default_zone: int | None) -> int:
    zone = re.sub(r"平面直角|座標|[第系\s]", "", typed_values.text(row, "zone")) or str(
        default_zone or ""
    )
    if zone in _ROMAN:
        return _ROMAN.index(zone) + 1
    if not re.fullmatch(r"0?[1-9]|1\d", zone):
        raise row.fault(
            "zone", msg("X and Y need their zone, 1 to 19, in a column 系番号 or in `tables.zone`")
        )
    return int(zone)


@cache
def _from_plane(zone: int, is_tokyo: bool) -> Any:
    from pyproj import Transformer

    plane, geographic = (30160 + zone, 4301) if is_tokyo else (6668 + zone, 6668)
    return Transformer.from_crs(plane, geographic, always_xy=True)
