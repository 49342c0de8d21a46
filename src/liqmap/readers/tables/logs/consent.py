"""The holes that a table does not clearly let be published. What is published stays out there."""

import re
from collections import defaultdict
from collections.abc import Iterable

from liqmap.readers.publication import forbids_publication
from liqmap.readers.tables.headers import Row, Table
from liqmap.readers.tables.judging import may_answer
from liqmap.readers.tables.logs.boring_columns import BORINGS
from liqmap.text import plain

CONSENT_COLUMNS = frozenset(("may_publish", "not_for_publication"))
_ASKS_FOR_CONSENT = re.compile("同意|承[諾認]|許[可諾]|了[承解]|consent|permi")
_TICK = re.compile("[○〇◯◎●✓✔☑レ]")


def unconsented(table: Table, rows: Iterable[tuple[str, Row]]) -> set[str]:
    """The ids marked no, and those left blank where a mark is what gives consent."""
    columns = table.columns.keys() & CONSENT_COLUMNS
    if not columns:
        return set()
    marks: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for boring_id, row in rows:
        typed = {(name, plain(row.cells.get(name, "")).lower().strip("-ー")) for name in columns}
        marks[boring_id] |= {(name, mark) for name, mark in typed if mark}
    needs_mark = "may_publish" in columns and (
        _ASKS_FOR_CONSENT.search(table.columns["may_publish"].header.lower())
        or any(map(_TICK.fullmatch, table.distinct("may_publish")))
    )
    return {
        boring_id
        for boring_id, own in marks.items()
        if (needs_mark and not own)
        or any(forbids_publication(mark, name != "may_publish") is not False for name, mark in own)
    }


def in_doubt(table: Table) -> set[str]:
    """Every id of a refused table that has an unknown column which may be of consent."""
    is_doubted = may_answer(BORINGS["may_publish"], table, table.cells)
    return set(table.distinct("boring_id")) if is_doubted else set()
