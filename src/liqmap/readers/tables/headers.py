"""The header of a table: where it is, and which column each of its cells names."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.publication import FORBIDS
from liqmap.readers.tables.header_words import (
    IF_ALONE,
    SYMBOL,
    UNIT,
    header_key,
    recognise,
    vocabulary,
)
from liqmap.readers.tables.spreadsheets import Sheet
from liqmap.text import plain

__all__ = ["IGNORE", "Column", "Row", "Table", "find_table", "header_key", "vocabulary"]

# What `tables.columns` calls a column that is not needed
IGNORE = "ignore"
_SEARCHED_ROWS = 40
_MOST_HEADER_ROWS = 3
_DITTO_MARKS = ("〃", "同上", "々", "↓")
_SUBHEADING = re.compile("[-分秒上下自至°′″'\"]")
_VALUE = re.compile(r"[-+]?[\d.,/]+")
# Elsewhere than on a screw weight sounding's form, these letters could mean anything.
_SWS_SYMBOLS = {"d": f"depth_m{IF_ALONE}", "l": f"penetration_cm{IF_ALONE}"}
# The column that a bare 分 or 秒 continues
_NEXT_PART = {
    (f"{axis}{before}", word): f"{axis}_{part}"
    for axis in ("lon", "lat")
    for before, words, part in (("", "分 ′ min", "minutes"), ("_minutes", "秒 ′′ sec", "seconds"))
    for word in words.split()
}


class Column(NamedTuple):
    """A recognised column: its position, its header as typed, and the unit in it."""

    position: int
    header: str
    unit: str


@dataclass(frozen=True)
class Row:
    """A row below the header. `cells` holds what is not blank, by liqmap's column names."""

    place: str
    cells: dict[str, str]
    columns: Mapping[str, Column]

    def fault(self, name: str, cause: str) -> InputError:
        """An error that names this row and the column as its owner typed it."""
        header = self.columns[name].header if name in self.columns else name
        return InputError(msg("{place}, column '{header}': {cause}", self.place, header, cause))


@dataclass(frozen=True)
class Table:
    """A sheet whose header was found. `constants` are columns with one value for every row."""

    label: str
    columns: dict[str, Column]
    unused: list[str]
    header: list[str]
    body: list[tuple[int, list[str]]]
    above: list[list[str]] = field(default_factory=list)
    constants: dict[str, str] = field(default_factory=dict)

    def rows(self) -> Iterator[Row]:
        """The rows with content."""
        latest: dict[str, str] = {}
        for number, cells in self.body:
            values = {
                name: latest.get(name, text) if text in _DITTO_MARKS else text
                for name, column in self.columns.items()
                if 0 <= column.position < len(cells) and (text := cells[column.position].strip())
            }
            if not values:
                continue
            if any(cell.strip() for cell in cells[len(self.header) :]):
                raise InputError(
                    msg(
                        "{label}row {number} has more cells than the header; a comma inside a "
                        "value needs quotation marks around the value",
                        self.label,
                        number,
                    )
                )
            latest |= values
            if "boring_id" in self.columns and self.unused and FORBIDS.search("|".join(cells)):
                # As in a column of remarks
                values["may_publish"] = "公開不可"
            if self.constants and len(values) > 1:
                values = self.constants | values
            yield Row(msg("{label}row {number}", self.label, number), values, self.columns)


def find_table(sheet: Sheet, words: Mapping[str, str], least: int = 2) -> Table | None:
    """The table under the row with the most known headers, if one has at least `least`."""
    lines = [cells for _, cells in sheet.rows[: _SEARCHED_ROWS + _MOST_HEADER_ROWS]]
    scores = [len(_names_in(cells, words)) for cells in lines[:_SEARCHED_ROWS]]
    if max(scores, default=0) < least:
        return None
    best = scores.index(max(scores))
    start = best - (best > 0 and _stands_over(lines[best - 1], lines[best], words))
    stop = start + 1
    while stop < min(len(lines), start + _MOST_HEADER_ROWS) and _continues(
        lines[stop], lines[start], words
    ):
        stop += 1
    label = msg("sheet '{name}', ", sheet.name) if sheet.name else ""
    header, meanings = _read_header(lines[start:stop], words)
    columns = _columns(header, meanings, msg("{label}row {rows}", label, sheet.rows[start][0]))
    taken = {column.position for column in columns.values()}
    unused = [
        text
        for position, text in enumerate(header)
        if text and position not in taken and meanings[position][0] != IGNORE
    ]
    # The header comes again on each printed page.
    repeated = lines[start:stop]
    body = [row for row in sheet.rows[stop:] if row[1] not in repeated]
    if sheet.name:
        # In a workbook no comma can shift a cell, so a note beside the table is harmless.
        body = [(number, cells[: len(header)]) for number, cells in body]
    return Table(label, columns, unused, header, body, lines[:start])


def _names_in(cells: list[str], words: Mapping[str, str]) -> set[str]:
    return {recognise(cell, words)[0] for cell in cells if not _VALUE.fullmatch(cell)} - {""}


def _stands_over(upper: list[str], cells: list[str], words: Mapping[str, str]) -> bool:
    """Whether a line of names belongs to the line of symbols or subheadings under it."""
    joined = [
        recognise(f"{over}({cell})", words)[0] not in ("", recognise(over, words)[0])
        or recognise(f"{over} {cell}", words)[0]
        or (recognise(over, words)[0] and cell.strip() in ("", over))
        for over, cell in zip_longest(upper, cells, fillvalue="")
        if over.strip()
    ]
    return 2 * sum(map(bool, joined)) > max(len(joined), 2) and _continues(cells, upper, words)


def _continues(cells: list[str], first: list[str], words: Mapping[str, str]) -> bool:
    """Whether a line holds the units, symbols or subheadings of the header's first line."""
    own = [
        (over, plain(cell).lower().strip())
        for cell, over in zip_longest(cells, first, fillvalue="")
        if cell.strip() and cell != over
    ]
    if any(_VALUE.fullmatch(plain(cell)) for cell in (*cells, *first)):
        return False
    known = sum(
        any(pattern.fullmatch(cell.strip("()[] ")) for pattern in (UNIT, SYMBOL, _SUBHEADING))
        or any(recognise(text, words)[0] for text in (cell, f"{over}{cell}"))
        for over, cell in own
    )
    starts_blank = not cells[0].strip() or cells[0] == first[0]
    return known == len(own) or (starts_blank and known > 1 and 2 * known >= len(own))


def _read_header(
    lines: list[list[str]], words: Mapping[str, str]
) -> tuple[list[str], list[tuple[str, str]]]:
    """Each column's header, joined from its lines, and the name and unit that it gives."""
    header, spanning = [], ""
    meanings: list[tuple[str, str]] = []
    for top, *rest in zip_longest(*lines, fillvalue=""):
        top = " ".join(top.split())
        below = [
            text
            for cell in dict.fromkeys(rest)
            if (text := " ".join(cell.split())) not in ("", top)
        ]
        # A cell merged over several columns is written in the first of them.
        spanning = top or (spanning if below else "")
        meaning = _stacked_meaning(spanning, below, words)
        before = meanings[-1][0] if meanings else ""
        last = plain((below or [top])[-1]).lower().strip("()").replace("''", "′′").replace("'", "′")
        if part := _NEXT_PART.get((before, last.replace('"', "′′"))):
            meaning = (part, "")
        header.append(" ".join([spanning, *below]).strip())
        meanings.append((words.get(header_key(header[-1]), ""), "") if not meaning[0] else meaning)
    if any(name == "wsw_kn" for name, _ in meanings):
        for position, text in enumerate(header):
            if found := re.fullmatch(r"([dl]) ?\(?([cm]?m)?\)?", plain(text).lower()):
                meanings[position] = (_SWS_SYMBOLS[found[1]], found[2] or "")
    elif any(name in ("n_value", "blows") for name, _ in meanings):
        # Beside a standard penetration test, Na is the corrected N.
        meanings = [("", "") if name == "half_turns" else (name, u) for name, u in meanings]
    return header, meanings


def _stacked_meaning(top: str, below: list[str], words: Mapping[str, str]) -> tuple[str, str]:
    """The lower lines may go on with the top's name, qualify it, or name a column under a title."""
    asides = "".join(f"({text.strip('()（）[]')})" for text in below)
    own = " ".join(below) + "".join(re.findall(r"\(.*?\)", plain(top)))
    readings = [" ".join([top, *below]), top + asides, own]
    if recognise(top, words)[0] == "depth_m":
        readings = [readings[0], own, readings[1]]
    return next((found for text in readings if (found := recognise(text, words))[0]), ("", ""))


def _columns(header: list[str], meanings: list[tuple[str, str]], place: str) -> dict[str, Column]:
    columns: dict[str, Column] = {}
    plain_names = {name for name, _ in meanings}
    for position, (marked, unit) in enumerate(meanings):
        name = marked.rstrip(IF_ALONE)
        if name in ("", IGNORE) or (name != marked and (name in plain_names or name in columns)):
            continue
        if name in columns:
            raise InputError(
                msg(
                    "{place}: both '{header}' and '{other}' mean {name}; remove or rename one",
                    place,
                    columns[name].header,
                    header[position],
                    name,
                )
            )
        columns[name] = Column(position, header[position], unit)
    return columns
