"""The one reader of inputs that may be a table or a layer, in a file, a zip or a folder."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from liqmap.config.model import Settings
from liqmap.errors import InputError, suggestion, warn_user
from liqmap.ground.positions import JGD2011, in_japan
from liqmap.language import joined, message_of, msg
from liqmap.readers.datum import tokyo_to_jgd
from liqmap.readers.layers.centres import Centres
from liqmap.readers.layers.vector import as_text, layers_and_tables
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, Naming, YesNo
from liqmap.readers.tables.header_words import header_key, recognise
from liqmap.readers.tables.headers import IGNORE, Row, Table, find_tables, table_of_header
from liqmap.readers.tables.judging import LEAST_FAULTS_TO_STOP, check_missing, check_unit, no_column
from liqmap.readers.tables.read_back import PREVIEW_ROWS, ReadBack, begin_read_back
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.readers.tables.table_position import (
    POSITION_COLUMNS,
    datum_read,
    is_tokyo_datum,
    lon_lat,
    with_positions_understood,
)
from liqmap.readers.tables.typed_values import Quantity

_LISTED_FAULTS = 5


class _Part(NamedTuple):
    """A layer or a sheet. `cells` has its columns by position, and its rows by their number."""

    table: Table
    cells: pd.DataFrame
    shapes: Any
    # Why each row without a shape has none
    unplaced: dict[int, str]
    place: Callable[[int], str]


def read_input(spec: InputSpec, path: Path, settings: Settings) -> gpd.GeoDataFrame:
    """The usable rows, with `geometry` in JGD2011 and each declared column in liqmap's unit.

    A column that the input lacks is blank. Rows and values that cannot be read are left out with
    a warning, and an input that yields no row is an error.
    """
    return pd.concat(read_parts(spec, path, settings), ignore_index=True)


def read_parts(
    spec: InputSpec, path: Path, settings: Settings, chosen: Mapping[str, str | None] = {}
) -> list[gpd.GeoDataFrame]:
    """As `read_input`, but each layer or sheet apart.

    Its `attrs` hold its `origin`, its `header`, and the header `taken` for each column.
    `chosen` has the header of each column that a key of its own names, which must be there.
    """
    own = {header: name for name, header in chosen.items() if header}
    whole = replace(spec, columns=(*spec.columns, *POSITION_COLUMNS))
    namings = [Naming(whole, own | settings.layers.columns_of(spec.key))]
    # A layer has its shapes, so there a column X or 緯度 is only an attribute.
    names = {column.name for column in spec.columns} | {IGNORE}
    namings.append(Naming(spec, {h: name for h, name in namings[0].own.items() if name in names}))
    results, accounts, passed_over = [], [], []
    centres = Centres(lambda header: bool(recognise(header, namings[1].words)[0]))
    for origin, content in layers_and_tables(
        path,
        settings.layers.crs,
        spec.shapes != "polygons",
        centres if spec.shapes == "centres" else None,
    ):
        account = begin_read_back(whole, origin)
        try:
            is_table = isinstance(content, bytes)
            found = _tables(content, namings[0], account) if is_table else [content]
            for number, each in enumerate(found):
                if number:
                    account = begin_read_back(whole, joined(", ", [origin, each.sheet]))
                part = (
                    _sheet(each, namings[0], settings, account)
                    if is_table
                    else _layer(each, namings[1], account)
                )
                if len(part.cells):
                    accounts.append(account)
                    _check_chosen(own, part.table)
                    results.append(_values(spec, part, account))
        except InputError as error:
            account.problem = message_of(error)
            problem = msg("{origin}: {error}", account.origin, error)
            if not isinstance(error, _NoPlacesError):
                raise InputError(problem) from error
            passed_over += [problem] if account.header or origin == str(path) else []
    _report(spec, path, accounts, passed_over)
    _warn_of_absent(namings[0], path, accounts)
    return [result for result in results if len(result)]


class _NoPlacesError(InputError):
    """A table has no positions. In a folder or a zip it may be a mere list of contents."""


def _check_chosen(own: Mapping[str, str], table: Table) -> None:
    for header in own:
        if header_key(header) not in map(header_key, table.header):
            hint = suggestion(header, table.header)
            raise InputError(msg("there is no column '{chosen}'{hint}", header, hint))


def _warn_of_absent(naming: Naming, path: Path, accounts: list[ReadBack]) -> None:
    headers = {header_key(header) for account in accounts for header in account.header}
    for header in naming.own:
        if not any(key.startswith(header_key(header)) for key in headers):
            warn_user(
                msg(
                    "{setting}: '{path}' has no column '{header}'",
                    naming.spec.setting,
                    path,
                    header,
                )
            )


def _report(spec: InputSpec, path: Path, accounts: list[ReadBack], passed_over: list[str]) -> None:
    said = passed_over + [
        msg("{origin}: {warning}", account.origin, warning)
        for account in accounts
        for warning in _shortened(account.warnings)
    ]
    if any(account.rows_used for account in accounts):
        for message in said:
            warn_user(message)
    elif passed_over and not accounts:
        raise InputError(passed_over[0])
    elif spec.shapes == "polygons" and not accounts:
        raise InputError(msg("{path}: holds no polygon", path))
    else:
        causes = [msg("{why}: {n:,}", why, n) for a in accounts for why, n in a.left_out.items()]
        nothing = msg("{path}: holds no map feature or row that `{key}` can use", path, spec.key)
        raise InputError(joined("; ", [nothing, *causes, *said][:10]))


def _shortened(faults: list[str]) -> list[str]:
    more = len(faults) - _LISTED_FAULTS
    return faults[:_LISTED_FAULTS] + ([msg("and {more} more", more)] if more > 0 else [])


def _layer(layer: Any, naming: Naming, account: ReadBack) -> _Part:
    shapes = layer.geometry.to_numpy()
    account.datum, account.rows = layer.attrs["crs"], layer.attrs["features"]
    if naming.spec.shapes == "polygons":
        layer = layer[shapely.area(shapes) > 0]
        shapes = layer.geometry.to_numpy()
    if len(layer) < account.rows:
        account.left_out[msg("no usable shape")] = account.rows - len(layer)
    cells = pd.DataFrame(layer.drop(columns="geometry")).set_axis(layer.index + 1)
    account.header = list(map(str, cells.columns))
    table = naming.with_units(table_of_header(account.header, naming.words))
    cells.columns = range(len(table.header))
    account.describe(table)
    account.rows = layer.attrs["features"]
    account.preview = cells[:PREVIEW_ROWS].astype("str").fillna("").to_numpy().tolist()
    west, south, east, north = shapely.bounds(shapes).T
    is_placed = (west < 154) & (east > 122) & (south < 46) & (north > 20)
    # A line of no length is left empty by its repair, and is no loss.
    is_placed |= shapely.is_empty(shapes) & (shapely.get_type_id(shapes) != 0)
    unplaced = {
        number: msg("feature {number}: its coordinates are not in Japan", number)
        for number in cells.index[~is_placed]
    }
    return _Part(table, cells, shapes, unplaced, lambda n: msg("feature {number}", n))


def _tables(data: bytes, naming: Naming, account: ReadBack) -> list[Table]:
    """The sheets that have positions."""
    sheets = read_sheets(data)
    tables = find_tables(sheets, naming.words, by_rank=True)
    pairs = ({"lon", "lat"}, {"x_m", "y_m"})
    placed = [table for table in tables if any(pair <= table.columns.keys() for pair in pairs)]
    if not placed:
        lines = [cells for sheet in sheets for _, cells in sheet.rows[:PREVIEW_ROWS]]
        table = (tables or [table_of_header(max(lines, key=len, default=[]), naming.words)])[0]
        if len(table.header) > 1:
            account.describe(table)
        missing = "lat" if "lon" in table.columns else "lon"
        raise _NoPlacesError(message_of(no_column(naming.spec, table, [missing])))
    for table in tables:
        if table not in placed:
            account.warnings.append(msg("{label}no positions; it is not used", table.label))
    return placed


def _sheet(table: Table, naming: Naming, settings: Settings, account: ReadBack) -> _Part:
    # Described before it is judged too, so that a refused table can be shown.
    account.describe(table)
    table = with_positions_understood(naming.with_units(table), naming.spec)
    account.describe(table)
    account.datum = datum_read(table, settings.tables.zone)
    rows, places, unplaced = {}, [], {}
    for number, row in table.numbered_rows():
        rows[number] = {table.columns[name].position: cell for name, cell in row.cells.items()}
        try:
            places.append(_position(row, settings.tables.zone))
        except InputError as error:
            places.append((math.nan, math.nan, False))
            unplaced[number] = message_of(error)
    lon, lat, is_tokyo = np.array(places, float).reshape(-1, 3).T
    if (old := is_tokyo > 0).any():
        lon[old], lat[old] = tokyo_to_jgd(lon[old], lat[old], settings.datum_grid)
    width = range(len(table.header))
    body = dict(table.body)
    typed = [(body[number] + [""] * len(width))[: len(width)] for number in rows]
    for line, known in zip(typed, rows.values(), strict=True):
        # With ditto marks filled in
        line[:] = [known.get(position, cell) for position, cell in enumerate(line)]
    cells = pd.DataFrame(typed, list(rows), width, dtype=object)
    shapes = shapely.points(lon, lat)
    return _Part(
        table, cells, shapes, unplaced, lambda n: msg("{label}row {number}", table.label, n)
    )


def _position(row: Row, zone: int | None) -> tuple[float, float, bool]:
    row.check_width()
    lon, lat = lon_lat(row, zone)
    # No longitude of Japan is also a latitude, so a swapped pair has one reading.
    lon, lat = (lat, lon) if in_japan(lat, lon) else (lon, lat)
    if not in_japan(lon, lat):
        name = "lon" if "lon" in row.columns else "x_m"
        raise row.fault(name, msg("the position is missing or not in Japan"))
    return lon, lat, is_tokyo_datum(row)


def _values(spec: InputSpec, part: _Part, account: ReadBack) -> gpd.GeoDataFrame:
    """The part's usable rows. The account gets what was left out, and why."""
    table, cells = part.table, part.cells
    account.warnings += check_missing(
        spec, table, lambda at: cells[at].dropna().astype("str").unique()
    )
    values, faults = pd.DataFrame(index=cells.index), {}
    for column in spec.columns:
        values[column.name], faults[column.name] = _column(spec, column, part)
    is_kept = pd.Series(True, cells.index)

    def leave_out(cause: str, rows: Any) -> None:
        if count := int((is_kept & rows).sum()):
            account.left_out[cause] = count
            is_kept[rows] = False

    unread = {number for found in faults.values() for number in found}
    for cause, is_unwanted in spec.unwanted.items():
        leave_out(cause, pd.Series(is_unwanted(values), cells.index).fillna(False).astype(bool))
    is_wanted = is_kept.copy()
    leave_out(msg("no usable position"), cells.index.isin(part.unplaced))
    groups = [(column.name,) for column in spec.columns if column.is_required]
    for group in filter(None, [*groups, spec.one_of]):
        given = values[list(group)]
        is_blank = (given.isna() | given.isin([""])).all(axis=1)
        leave_out(msg("no {name}", " / ".join(group)), is_blank)
    for number in sorted(unread | part.unplaced.keys()):
        causes = [found[number] for found in (part.unplaced, *faults.values()) if number in found]
        if is_kept[number]:
            account.warnings.append(msg("{fault}; the value is not used", causes[0]))
        elif is_wanted[number] or number in unread:
            name = values.at[number, "name"] if "name" in values else ""
            name = f" ({name})" if name else ""
            account.warnings.append(msg("{fault}; the row{name} is left out", causes[0], name))
    account.rows_used = int(is_kept.sum())
    result = gpd.GeoDataFrame(values, geometry=part.shapes, crs=JGD2011)[is_kept]
    result.attrs["origin"], result.attrs["header"] = account.origin, table.header
    result.attrs["taken"] = {name: column.header for name, column in table.columns.items()}
    return result


def _column(spec: InputSpec, column: ColumnSpec, part: _Part) -> tuple[pd.Series, dict[int, str]]:
    """A column's values, and the fault of each row whose cell cannot be read."""
    kind, index = column.values, part.cells.index
    dtype = "boolean" if isinstance(kind, YesNo) else float if isinstance(kind, Quantity) else None
    found = part.table.columns.get(column.name)
    blank = column.read(Row("", {}, {}))
    if found is None:
        return pd.Series(kind.absent if isinstance(kind, YesNo) else blank, index, dtype), {}
    cells = part.cells[found.position]
    if kind is None:
        return as_text(cells), {}
    codes, distinct = pd.factorize(cells)
    numbers, counts = index.to_numpy(), np.bincount(codes[codes >= 0], minlength=len(distinct))

    def row(code: int, place: str = "") -> Row:
        return Row(
            place, {column.name: str(distinct[code]).removesuffix(".0")}, {column.name: found}
        )

    values, unread = [], []
    for code in range(len(distinct)):
        try:
            values.append(column.read(row(code)))
        except InputError:
            values.append(blank)
            unread.append(code)
    if isinstance(kind, Quantity):
        typed = pd.to_numeric(as_text(cells).str.replace(",", ""), errors="coerce").dropna()
        check_unit(spec, column.name, found, kind, typed.tolist())
    faults = {}
    for at in np.flatnonzero(np.isin(codes, unread)):
        try:
            column.read(row(codes[at], part.place(numbers[at])))
        except InputError as error:
            faults[numbers[at]] = message_of(error)
    filled = counts[[bool(str(cell).strip()) for cell in distinct]].sum()
    if len(faults) >= LEAST_FAULTS_TO_STOP and 2 * len(faults) > filled:
        raise InputError(
            msg(
                "{fault}, and so with most of the column. If it does not hold {name}, put {line} "
                "in the config",
                next(iter(faults.values())),
                column.name,
                spec.config_line({found.header: IGNORE}),
            )
        )
    return pd.Series([*values, blank], dtype=dtype).take(codes).set_axis(index), faults
