"""Borings from tables: one sheet with everything, or several that share `boring_id`."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from liqmap.config.input_settings import TableSettings
from liqmap.errors import InputError
from liqmap.language import joined, message_of, msg
from liqmap.readers.publication import NOT_FOR_PUBLICATION
from liqmap.readers.records import Log, Outcome
from liqmap.readers.tables.declarations import Naming
from liqmap.readers.tables.headers import Row, Table, find_tables
from liqmap.readers.tables.logs.boring_columns import BORINGS, DEPTHS, TESTS
from liqmap.readers.tables.logs.consent import CONSENT_COLUMNS, in_doubt, unconsented
from liqmap.readers.tables.logs.essential_columns import check_consent, check_table, check_unused
from liqmap.readers.tables.logs.table_rows import log_from_rows
from liqmap.readers.tables.logs.title_block import with_title_block
from liqmap.readers.tables.read_back import ReadBack, begin_read_back
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.readers.tables.table_position import POSITIONS, datum_read, with_positions_understood
from liqmap.text import plain, unguarded

_OF_LOGS = POSITIONS | DEPTHS | {"soil"}
_OF_HOLES = TESTS | CONSENT_COLUMNS | {"water_depth_m"}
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
    # One for each of `tables`, and for the table that it was refused for
    read_backs: list[ReadBack] = field(default_factory=list)
    # The holes that it does not clearly let be published, whichever file has their logs
    withheld: set[str] = field(default_factory=set)

    @property
    def is_list_of_consent(self) -> bool:
        """Whether it says no more of its holes than if they may be published."""
        columns = {name for table in self.tables for name in table.columns}
        return bool(columns) and columns <= {"boring_id", "name", *CONSENT_COLUMNS}

    @property
    def stands_alone(self) -> bool:
        """Whether it has layers and also their tests or places, and so needs no other file."""
        columns = {name for table in self.tables for name in table.columns}
        return "soil" in columns and bool(columns & TESTS) and bool(columns & POSITIONS)


def read_table_files(files: Mapping[str, bytes], settings: TableSettings) -> Iterator[Outcome]:
    """Read the table files of one folder; those that do not stand alone are joined."""
    naming = Naming(BORINGS, settings.columns)
    results = {name: _open(name, data, naming, settings.zone) for name, data in files.items()}
    usable = {name: file for name, file in results.items() if file.tables}
    parts = {name: file for name, file in usable.items() if not file.stands_alone}
    for group in [parts, *({name: usable[name]} for name in usable if name not in parts)]:
        _read_group(group, settings.zone)
    logs = [log for file in results.values() for log in file.logs]
    for name, file in results.items():
        own_logs = file.logs if file.stands_alone else logs
        for log in own_logs:
            if log.given_id in file.withheld and NOT_FOR_PUBLICATION not in log.flags:
                cause = msg("{name} gives no consent; not published", name.rpartition("/")[2])
                log.warn(NOT_FOR_PUBLICATION, cause)
    for name, file in results.items():
        if file.is_list_of_consent and not file.borings:
            yield Outcome(name, "read", msg("a list of consent to publish"))
            continue
        for account in file.read_backs:
            account.problem = file.problem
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


def _open(name: str, data: bytes, naming: Naming, zone: int | None) -> TableFile:
    file, found = TableFile(), []
    try:
        found = [
            naming.with_units(table)
            # One known header will do, as in a list of holes with an unknown column of consent.
            for table in find_tables(read_sheets(data), naming.words, or_only="boring_id")
            # liqmap's own results have the same ids and places, but are no logs.
            if not any(own <= set(table.unused) for own in _OWN_RESULTS)
        ]
        has_consent = any(table.columns.keys() & CONSENT_COLUMNS for table in found)
        for table in found:
            has = table.columns.keys()
            is_of_logs = has & _OF_LOGS or ("boring_id" in has and has & _OF_HOLES)
            if not is_of_logs and "boring_id" not in has:
                continue
            origin = joined(", ", filter(None, [name, table.sheet]))
            file.read_backs.append(account := begin_read_back(BORINGS, origin))
            account.describe(table)
            if is_of_logs:
                table = with_positions_understood(with_title_block(table, naming.words), BORINGS)
                account.describe(table)
                account.datum = datum_read(table, zone)
            (check_table if is_of_logs else check_unused)(table)
            if not has_consent:
                check_consent(table)
            if not is_of_logs:
                file.read_backs.pop().header = []
                continue
            file.tables.append(table)
            if table.unused:
                file.warnings.append(
                    msg("{label}columns not used: {listed}", table.label, ", ".join(table.unused))
                )
    except InputError as error:
        file = TableFile(problem=message_of(error), read_backs=file.read_backs)
    with suppress(InputError):
        for table in found:
            if "boring_id" in table.columns:
                file.withheld |= in_doubt(table) if file.problem else set()
                file.withheld |= unconsented(table, _identified(table))
    return file


def _read_group(group: dict[str, TableFile], zone: int | None) -> None:
    """Join the rows of the files by id. A boring belongs to the file that has its layers."""
    rows: dict[str, list[Row]] = defaultdict(list)
    homes: dict[str, dict[str, None]] = defaultdict(dict)
    counts = []
    layered_first = sorted(
        group, key=lambda n: not any("soil" in t.columns for t in group[n].tables)
    )
    for name in layered_first:
        label = f"{name.rpartition('/')[2]}, " if len(group) > 1 else ""
        try:
            for table, account in zip(group[name].tables, group[name].read_backs, strict=True):
                counts.append((account, own := Counter[str]()))
                for boring_id, row in _identified(replace(table, label=label + table.label)):
                    own[boring_id] += 1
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
    refused = {boring_id for file in group.values() for boring_id in file.refused}
    for account, own in counts:
        lost = sum(own[boring_id] for boring_id in refused)
        account.rows_used = own.total() - lost
        causes = {msg("of a refused boring"): lost, msg("no data"): account.rows - own.total()}
        account.left_out = {cause: count for cause, count in causes.items() if count}


def _identified(table: Table) -> Iterator[tuple[str, Row]]:
    """Each row with its boring's id, which merged cells give on the first row only."""
    boring_id = ""
    for _, row in table.numbered_rows():
        if not row.cells:
            continue
        typed = unguarded(plain(row.cells.get("boring_id", "")))
        if typed in ("合計", "計") or typed.lower() == "total":
            continue
        if row.cells.keys() == {"boring_id"} and len(table.columns) > 1:
            # A heading row for the rows below, or a remark under the table.
            boring_id = typed
            continue
        boring_id = typed if typed not in ("", "〃", "同上") else boring_id
        if not boring_id:
            raise row.fault("boring_id", msg("the first row has no id"))
        yield boring_id, row
