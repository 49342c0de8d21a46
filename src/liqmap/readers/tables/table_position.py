"""A position from a table: longitude and latitude, or plane rectangular X and Y, and its datum."""

import math
import re
from dataclasses import replace
from functools import cache
from typing import Any

from liqmap.errors import InputError
from liqmap.ground.positions import in_japan
from liqmap.language import joined, msg
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec
from liqmap.readers.tables.headers import DATUM_WORDS, Column, Row, Table
from liqmap.text import plain

_EAST, _NORTH = "経度 東経 lon lng long longitude", "緯度 北緯 lat latitude"


def _part(axes: str, parts: str) -> str:
    return " ".join(axis + part for axis in axes.split() for part in parts.split())


# not a message
POSITION_COLUMNS = (
    ColumnSpec(
        "lon",
        f"経度 東経 longitude lng long {_part(_EAST, '度 deg degree degrees d')}",
        msg("longitude"),
        looks_like="経度|lon",
    ),
    ColumnSpec(
        "lat",
        f"緯度 北緯 latitude {_part(_NORTH, '度 deg degree degrees d')}",
        msg("latitude"),
        looks_like="緯度|lat",
    ),
    ColumnSpec("lon_minutes", _part(_EAST, "分 ′ min minute minutes m"), msg("minutes east")),
    ColumnSpec("lon_seconds", _part(_EAST, "秒 ′′ sec second seconds s"), msg("seconds east")),
    ColumnSpec("lat_minutes", _part(_NORTH, "分 ′ min minute minutes m"), msg("minutes north")),
    ColumnSpec("lat_seconds", _part(_NORTH, "秒 ′′ sec second seconds s"), msg("seconds north")),
    ColumnSpec("x_m", "X座標 座標X 平面直角座標X x northing", msg("X, north"), typed_values.PLANE),
    ColumnSpec("y_m", "Y座標 座標Y 平面直角座標Y y easting", msg("Y, east"), typed_values.PLANE),
    ColumnSpec("zone", "系番号 座標系 系", msg("plane rectangular zone")),
    ColumnSpec("datum", "測地系 測地基準系?", msg("datum")),
)
POSITIONS = frozenset(("lon", "lat", "x_m", "y_m"))
_TOKYO_NAME, _WORLD_NAME = "日本測地系", "世界測地系"
_ROMAN_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = [tens + units for tens in ("", "x") for units in _ROMAN_UNITS][1:]
_TOKYO = re.compile("00?|旧.*|日本測地系|tokyo.*|(epsg:)?4301")
_WORLD = re.compile(r"0?[123]|新.*|世界.*|jgd.*|wgs.*|.*20(00|11|24)|(epsg:)?(6668|4612|4326)")
_CONVERTED = re.compile(r"(から|より|を|from).*(変換(済|した|[)。]|$))|converted from|→")
_DENIED = re.compile("では(ない|なく|ありま)|未変換|変換(前|して?い?ない)|not ")
_ZONE_IN_TEXT = re.compile(r"(?:第|座標系?[\s:(]*)(\d{1,2}|[ivx]{1,5})\s?系")


def is_tokyo_datum(row: Row) -> bool:
    """What the `datum` column says; blank is JGD2011."""
    datum = typed_values.text(row, "datum")
    if not datum or _TOKYO.fullmatch(datum) or _WORLD.fullmatch(datum):
        return bool(_TOKYO.fullmatch(datum))
    if len(named := _datums_in(datum)) != 1:
        raise row.fault("datum", msg("'{datum}' is neither 日本測地系 nor 世界測地系", datum[:40]))
    return named == {_TOKYO_NAME}


def _datums_in(text: str) -> set[str]:
    """The datums that a text may mean. Both, if it names one only to deny it."""
    text = plain(text).lower()
    named = [_TOKYO_NAME if found["tokyo"] else _WORLD_NAME for found in DATUM_WORDS.finditer(text)]
    if named and _DENIED.search(text):
        return {_TOKYO_NAME, _WORLD_NAME}
    if named and _CONVERTED.search(text):
        is_origin = len(named) == 1 and not re.search("系[にへ]", text)
        return {_WORLD_NAME if is_origin else named[-1]}
    return set(named)


def names_tokyo_datum(table: Table) -> bool:
    """Whether a sheet's notes or headers name the Tokyo datum, and no other."""
    return set().union(*map(_datums_in, [*table.notes, *table.header])) == {_TOKYO_NAME}


def with_positions_understood(table: Table, spec: InputSpec) -> Table:
    """Judge X and Y by their values, and find the datum and zone wherever the sheet names them."""
    table = _degrees_as_degrees(table)
    placed = [column for name, column in table.columns.items() if name in POSITIONS]
    if not placed:
        return table
    for found in _ZONE_IN_TEXT.finditer(plain(" ".join([*table.notes, *table.header])).lower()):
        if "x_m" in table.columns and "zone" not in table.columns:
            table = table.with_constant("zone", found[0], found[1])
    stated = _datums_in(" ".join(column.unit for column in placed if column.is_unit_certain))
    named = stated or _datums_in(" ".join(column.header for column in placed))
    if "datum" in table.constants and not stated:
        return table
    if "datum" in table.columns and "datum" not in table.constants:
        # What the sheet says as a whole then holds for the rows that leave the column blank.
        named = named or set().union(*map(_datums_in, table.notes))
        return table.with_constant("datum", "", named.pop()) if len(named) == 1 else table
    named = named or set().union(*map(_datums_in, [*table.notes, *_remarks(table)]))
    # liqmap's own flag marks a position that has been converted already.
    texts = (" ".join(cells).replace("tokyo_datum", "") for _, cells in table.body)
    in_rows = [] if named else list(map(_datums_in, texts))
    is_in_rows = any(_TOKYO_NAME in each for each in in_rows)
    if len(named) > 1 or (is_in_rows and not _each_says_its_own(table, in_rows)):
        name, column = next((n, c) for n, c in table.columns.items() if n in POSITIONS)
        raise InputError(
            msg(
                "{label}the sheet speaks of 日本測地系, but it is not clear which positions are on "
                "it. Add a column 測地系, or put {line} or {other_line} in the config",
                table.label,
                spec.config_line({column.header: f"{name} ({_TOKYO_NAME})"}),
                spec.config_line({column.header: f"{name} ({_WORLD_NAME})"}),
            )
        )
    if is_in_rows:
        return _with_datum_of_rows(table, in_rows)
    return table.with_constant("datum", "測地系", named.pop()) if named else table


def _remarks(table: Table) -> list[str]:
    """Headers that are notes, such as one beside the table; not 経度(旧), another position."""
    return [
        header
        for position, header in enumerate(table.header)
        if header in table.unused and not any(map(str.strip, table.cells(position)))
    ]


def _each_says_its_own(table: Table, in_rows: list[set[str]]) -> bool:
    """Whether every row that has a position names one datum, as in a column of remarks."""
    position = next(column.position for n, column in table.columns.items() if n in POSITIONS)
    cells = table.cells(position)
    return all(len(named) == 1 for named, cell in zip(in_rows, cells, strict=True) if cell.strip())


def _with_datum_of_rows(table: Table, in_rows: list[set[str]]) -> Table:
    width = len(table.header)
    body = [
        (number, [*(cells + [""] * width)[:width], "".join(named), *cells[width:]])
        for (number, cells), named in zip(table.body, in_rows, strict=True)
    ]
    columns = table.columns | {"datum": Column(width, "測地系", "")}
    return replace(table, header=[*table.header, "測地系"], body=body, columns=columns)


def _degrees_as_degrees(table: Table) -> Table:
    """A GIS calls longitude X and latitude Y. No survey stays within 200 m of its zone's origin."""
    if not {"x_m", "y_m"} <= table.columns.keys() or {"lon", "lat"} & table.columns.keys():
        return table
    x, y = table.columns["x_m"], table.columns["y_m"]
    as_degrees = {"lon": x._replace(unit=""), "lat": y._replace(unit="")}
    pairs = []
    for cells in set(zip(table.cells(x.position), table.cells(y.position), strict=True)):
        row = Row("", dict(zip(as_degrees, cells, strict=True)), as_degrees)
        try:
            pairs.append([typed_values.degrees(row, name) for name in as_degrees])
        except InputError:
            pairs.append([math.inf, math.inf])
    pairs = [pair for pair in pairs if not math.isnan(pair[0])]
    east_first, north_first = (sum(in_japan(*p[::step]) for p in pairs) for step in (1, -1))
    if x.is_unit_certain and x.unit == "m":
        return table
    if 2 * (east_first + north_first) < max(len(pairs), 1):
        return table
    lon, lat = (x, y) if east_first >= north_first else (y, x)
    others = {name: column for name, column in table.columns.items() if name not in POSITIONS}
    return replace(table, columns={"lon": lon, "lat": lat} | others)


def datum_read(table: Table, default_zone: int | None) -> str:
    """The datum and zone that a table's positions are read in, for its read-back."""
    if not table.columns.keys() & POSITIONS:
        return ""
    said = {name: table.distinct(name) for name in ("datum", "zone")}
    parts = said["datum"] or [msg("世界測地系, as no datum is named")]
    if "x_m" in table.columns:
        parts += [msg("zone {zone}", zone) for zone in said["zone"] or [str(default_zone or "?")]]
    return joined(", ", parts[:6])


def lon_lat(row: Row, default_zone: int | None) -> tuple[float, float]:
    """The row's position on its own datum; NaN where it gives none."""
    lon, lat = typed_values.degrees(row, "lon"), typed_values.degrees(row, "lat")
    if not (math.isnan(lon) and math.isnan(lat)):
        return lon, lat
    north_m, east_m = (
        typed_values.number(row, name, typed_values.PLANE) for name in ("x_m", "y_m")
    )
    if math.isnan(north_m) or math.isnan(east_m) or north_m == east_m == 0:
        return lon, lat
    for pair in ((north_m, east_m), (east_m, north_m)):
        if in_japan(*pair) and not row.columns["x_m"].is_unit_certain:
            return pair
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
