"""Borings from tables: one sheet with everything, or several that share `boring_id`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from liqmap.config.input_settings import TableSettings
from liqmap.errors import InputError
from liqmap.language import joined, message_of, msg
from liqmap.readers.records import Log, Outcome
from liqmap.readers.tables.boring_columns import DEPTHS, POSITIONS, TESTS, boring_vocabulary
from liqmap.readers.tables.essential_columns import check_table, check_unused
from liqmap.readers.tables.headers import REMARK, Row, Table, find_table
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.readers.tables.table_rows import log_from_rows
from liqmap.readers.tables.title_block import with_title_block
from liqmap.text import plain, unguarded

_OF_LOGS = POSITIONS | DEPTHS | {"soil"}
_OF_HOLES = TESTS | {"water_depth_m", "may_publish", "not_for_publication"}
_NOTE = re.compile(f"{REMARK}|[※注]")
_OWN_RESULTS = ({"rank", "h1_m"}, {"fl", "n1"})


@dataclass
class TableFile:
    """What became of one file. With no `borings` and no `problem` it is not a boring table."""

    tables: list[Table] = field(default_factory=list)
    problem: str = ""
    warnings: list[str] = field(default_factory=list)
    logs: list[Log] = field(default_factory=list)
    # Why each of its borings that cannot be read was refused.
    refused: dict[str, str] = field(default_factory=dict)
    # How many borings, its own or another file's, take rows from it.
    borings: int = 0

    @property
    def stands_alone(self) -> bool:
        """Whether it has layers and also their tests or places, and so needs no other file."""
        columns = {name for table in self.tables for name in table.columns}
        return "soil" in columns and bool(columns & TESTS) and bool(columns & POSITIONS)


def read_table_files(files: Mapping[str, bytes], settings: TableSettings) -> Iterator[Outcome]:
    """Read the table files of one folder; those that do not stand alone are joined."""
    words = boring_vocabulary(settings.columns)
    results = {name: _open(data, words) for name, data in files.items()}
    usable = {name: file for name, file in results.items() if file.tables}
    parts = {name: file for name, file in usable.items() if not file.stands_alone}
    for group in [parts, *({name: usable[name]} for name in usable if name not in parts)]:
        _read_group(group, settings.zone)
    for name, file in results.items():
        yield from _outcomes(name, file)


def _outcomes(name: str, file: TableFile) -> Iterator[Outcome]:
    refusals = [msg("boring {key}: {cause}", key, cause) for key, cause in file.refused.items()]
    if file.problem or (refusals and not file.borings):
        yield Outcome(name, "rejected", file.problem or joined("; ", refusals[:20]))
    elif not file.borings:
        cause = (
            msg("no rows to use")
            if file.tables
            else msg("no header such as boring_id or ボーリング名")
        )
        yield Outcome(name, "ignored", msg("not a boring table: {cause}", cause))
    else:
        for boring_id, cause in file.refused.items():
            source = f"{name}#{boring_id}"
            yield Outcome(source, "rejected", cause)
        warnings = [
            msg("{given_id}: {warning}", log.given_id, w) for log in file.logs for w in log.warnings
        ]
        reason = msg("table of {borings} boring(s)", file.borings)
        yield Outcome(name, "read", reason, file.warnings + warnings, file.logs)


def _open(data: bytes, words: Mapping[str, str]) -> TableFile:
    file = TableFile()
    try:
        for sheet in read_sheets(data):
            table = find_table(sheet, words)
            # liqmap's own results have the same ids and places, but are no logs.
            if table is None or any(own <= set(table.unused) for own in _OWN_RESULTS):
                continue
            has = table.columns.keys()
            if not has & _OF_LOGS and not ("boring_id" in has and has & _OF_HOLES):
                if "boring_id" in has:
                    check_unused(table)
                continue
            table = with_title_block(table, words)
            check_table(table)
            file.tables.append(table)
            if table.unused:
                file.warnings.append(
                    msg("{label}columns not used: {listed}", table.label, ", ".join(table.unused))
                )
    except InputError as error:
        return TableFile(problem=message_of(error))
    return file


def _read_group(group: dict[str, TableFile], zone: int | None) -> None:
    """Join the rows of the files by id. A boring belongs to the file that has its layers."""
    rows: dict[str, list[Row]] = defaultdict(list)
    homes: dict[str, dict[str, None]] = defaultdict(dict)
    layered_first = sorted(
        group, key=lambda n: not any("soil" in t.columns for t in group[n].tables)
    )
    for name in layered_first:
        label = f"{name.rpartition('/')[2]}, " if len(group) > 1 else ""
        try:
            for table in group[name].tables:
                for boring_id, row in _identified(replace(table, label=label + table.label)):
                    rows[boring_id].append(row)
                    homes[boring_id][name] = None
        except InputError as error:
            for file in group.values():
                file.problem = message_of(error)
            return
    columns = {name for file in group.values() for table in file.tables for name in table.columns}
    for missing, present in (
        (msg("layers (soil)"), "soil" in columns),
        (msg("tests (n_value)"), columns & TESTS),
    ):
        if not present:
            for file in group.values():
                file.problem = msg(
                    "no table here or beside it gives {missing}. {listed}",
                    missing,
                    joined(" ", file.warnings),
                )
            return
    for boring_id, own_rows in rows.items():
        home = group[next(iter(homes[boring_id]))]
        try:
            home.logs.append(log_from_rows(boring_id, own_rows, zone))
        except InputError as error:
            home.refused[boring_id] = message_of(error)
            continue
        for name in homes[boring_id]:
            group[name].borings += 1


def _identified(table: Table) -> Iterator[tuple[str, Row]]:
    """Each row with its boring's id, which merged cells give on the first row only."""
    boring_id = ""
    for row in table.rows():
        typed = unguarded(plain(row.cells.get("boring_id", "")))
        is_note = len(row.cells) == 1 and _NOTE.match(next(iter(row.cells.values())))
        if is_note or typed in ("合計", "計") or typed.lower() == "total":
            continue
        if row.cells.keys() == {"boring_id"} and len(table.columns) > 1:
            # A heading row for the rows below, or a remark under the table.
            boring_id = typed
            continue
        boring_id = typed if typed not in ("", "〃", "同上") else boring_id
        if not boring_id:
            raise row.fault("boring_id", msg("the first row has no id"))
        yield boring_id, row
