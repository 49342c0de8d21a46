"""The header of a table: where it is, and which column each of its cells names."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.tables.header_words import (
    IF_ALONE,
    SYMBOL,
    UNIT,
    header_key,
    recognise,
    vocabulary,
)
from liqmap.readers.tables.known_table import BadWordError, Column, Row, Table
from liqmap.readers.tables.spreadsheets import Sheet
from liqmap.text import plain

__all__ = [
    "IGNORE",
    "BadWordError",
    "Column",
    "Row",
    "Table",
    "find_table",
    "header_key",
    "vocabulary",
]

# What `tables.columns` calls a column that is not needed
IGNORE = "ignore"
DATUM_WORDS = re.compile(
    r"(?P<tokyo>旧日本測地系?|(旧|日本|東京)測地系?(?![系\s(]*20(00|11|24))|旧座標|tokyo[ _]?datum"
    r"|epsg:?\s?(4301|301[67]\d)|bessel|ベッセル)|(世界|新|日本)測地|jgd|wgs"
)
# A row that starts with # is a remark, unless that is one of Excel's error values.
REMARK = r"#(?!N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!)"
_NOTE = re.compile(rf"{REMARK}|[※*]|\(?(注[記意釈]?|出典|資料|備考|凡例|notes?)([\s\d:).]|$)", re.I)
_SEARCHED_ROWS = 40
_MOST_HEADER_ROWS = 3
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


def find_tables(
    sheets: Sequence[Sheet], words: Mapping[str, str], by_rank: bool = False, or_only: str = ""
) -> list[Table]:
    """A file's tables. What a short sheet with no table says of the datum is a note to each.

    A table has two known headers, or else the one that `or_only` names, in the sheet's first rows.
    """
    found = [find_table(sheet, words, by_rank=by_rank) for sheet in sheets]
    for at, sheet in enumerate(sheets):
        if or_only and found[at] is None and (table := find_table(sheet, words, 1)):
            is_near_top = len(sheet.rows) - len(table.body) <= 2 * _MOST_HEADER_ROWS
            found[at] = table if or_only in table.columns and is_near_top else None
    notes = [
        text
        for sheet, table in zip(sheets, found, strict=True)
        if table is None and len(sheet.rows) <= _SEARCHED_ROWS
        for _, cells in sheet.rows
        if DATUM_WORDS.search(text := _line(cells).lower())
    ]
    return [replace(table, notes=table.notes + notes) for table in found if table]


def table_of_header(header: list[str], words: Mapping[str, str]) -> Table:
    """What the names of a layer's attributes mean, as a table with no rows."""
    return _headed([header], words, "", msg("header"), by_rank=True)


def find_table(
    sheet: Sheet, words: Mapping[str, str], least: int = 2, by_rank: bool = False
) -> Table | None:
    """The table under the row with the most known headers, if one has at least `least`.

    Two headers with one meaning are an error; `by_rank`, the earlier in `words` is taken.
    """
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
    place = msg("{label}row {rows}", label, sheet.rows[start][0])
    table = _headed(lines[start:stop], words, label, place, by_rank)
    width, datum = len(table.header), table.columns.get("datum")
    body, below = [], []
    # The header comes again on each printed page.
    repeated = lines[start:stop]
    for number, cells in sheet.rows[stop:]:
        if cells in repeated:
            continue
        if _is_note(cells, datum):
            below.append(cells)
            continue
        if sheet.name and len(cells) > width:
            # In a workbook no comma can shift a cell, so a note beside the table is harmless.
            below.append(cells[width:])
        body.append((number, cells[:width] if sheet.name else cells))
    notes = list(filter(None, [sheet.name, *map(_line, lines[:start] + below)]))
    return replace(table, body=body, outside=lines[:start] + below, sheet=sheet.name, notes=notes)


def _headed(
    lines: list[list[str]], words: Mapping[str, str], label: str, place: str, by_rank: bool
) -> Table:
    header, meanings = _read_header(lines, words)
    columns = _columns(header, _best(header, meanings, words) if by_rank else meanings, place)
    taken = {column.position for column in columns.values()}
    unused = [
        text
        for position, text in enumerate(header)
        if text and position not in taken and meanings[position][0] != IGNORE
    ]
    return Table(label, columns, unused, header, [])


def _best(
    header: list[str], meanings: list[tuple[str, str]], words: Mapping[str, str]
) -> list[tuple[str, str]]:
    """The meanings, with each left only to the header that comes first in `words`."""
    order = {key: rank for rank, key in enumerate(words)}
    ranks = [order.get(header_key(text), len(order)) for text in header]
    names = [name.rstrip(IF_ALONE) for name, _ in meanings]
    least = dict(sorted(zip(names, ranks, strict=True), reverse=True))
    return [
        meaning if rank == least[name] else ("", "")
        for meaning, name, rank in zip(meanings, names, ranks, strict=True)
    ]


def _line(cells: list[str]) -> str:
    return " ".join(filter(None, map(plain, cells)))


def _is_note(cells: list[str], datum: Column | None) -> bool:
    """Whether a row is a footnote: it has no number of its own, and a mark or a datum's name."""
    filled = [cell for cell in cells if cell.strip()]
    if len(filled) > 3 or any(plain(cell).lstrip("+-")[:1].isdigit() for cell in filled[1:]):
        return False
    has_datum = datum and any(cell.strip() for cell in cells[datum.position :][:1])
    is_of_datum = not has_datum and DATUM_WORDS.search(_line(filled).lower())
    return bool(_NOTE.match(plain(filled[0])) or is_of_datum)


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
    # Under one title may stand many subheadings, of which few are wanted.
    is_under_title = known and not any(recognise(over, words)[0] for over, _ in own)
    is_mostly_known = known > 1 and 2 * known >= len(own)
    return known == len(own) or bool(starts_blank and (is_mostly_known or is_under_title))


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
