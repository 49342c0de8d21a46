"""Editing rows of a user's small CSV. Other rows, other columns and remarks stay as typed."""

import csv
import io
import re
from collections.abc import Mapping
from pathlib import Path

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.tables.headers import REMARK, Table, find_table, vocabulary
from liqmap.readers.tables.lookup_tables import lookup_rows
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.storage.edited_files import ChangedMeanwhileError, edit_text
from liqmap.text import guarded, plain, unguarded

Cells = dict[str, str]


def rows_by_key(path: Path, aliases: Mapping[str, str]) -> dict[str, Cells]:
    """What the table says of each thing in its first column; a later row goes before an earlier."""
    found: dict[str, Cells] = {}
    first = next(iter(aliases))
    with lookup_rows(path, aliases, 1) as rows:
        for row in rows:
            cells = dict(row.cells)
            found.setdefault(_key(cells.pop(first, "")), {}).update(cells)
    return found


def edit_rows(
    path: Path,
    aliases: Mapping[str, str],
    headers: Mapping[str, str],
    changes: Mapping[str, tuple[Cells, Cells]],
) -> None:
    """For each key, the cells as the user saw them and as they should be; '' empties one.

    A column that the table lacks is added under its name in `headers`.
    """
    if path.suffix.lower() not in (".csv", ".tsv", ".txt"):
        raise InputError(
            msg("'{path}' is not CSV; make this change in Excel, or save it as CSV", path)
        )

    def edited(text: str) -> str:
        now = rows_by_key(path, aliases)
        for key, (was, wanted) in changes.items():
            there = now.get(_key(key), {})
            if any(there.get(n, "") not in (was.get(n, ""), new) for n, new in wanted.items()):
                raise ChangedMeanwhileError.of(path)
            for name in (name for name, cell in wanted.items() if cell):
                text = _Lines(text, aliases, path).with_column(name, headers[name])
            text = _Lines(text, aliases, path).with_row(key, wanted)
        return text

    edit_text(path, edited)


def _key(cell: str) -> str:
    return plain(unguarded(cell.strip()))


class _Lines:
    """A table's text, record by record."""

    def __init__(self, text: str, aliases: Mapping[str, str], path: Path) -> None:
        self.text, self.newline = text, "\r\n" if "\r\n" in text else "\n"
        [sheet] = read_sheets(text.encode())
        table: Table | None = find_table(sheet, vocabulary(aliases), least=1)
        assert table is not None
        self.body = table.body
        self.places = {name: column.position for name, column in table.columns.items()}
        self.key_place = self.places[next(iter(aliases))]
        self.lines = io.StringIO(text.rstrip("\r\n") + self.newline, newline="").readlines()
        self.width = len(table.header)
        heads = [row for row in sheet.rows if [" ".join(c.split()) for c in row[1]] == table.header]
        if not heads:
            raise InputError(msg("'{path}' needs its header on one line; mend it in Excel", path))
        self.head_number, self.head = heads[0]
        self.delimiter = next(d for d in ",\t;|" if self._record(self.head_number, d) == self.head)

    def _record(self, number: int, delimiter: str) -> list[str]:
        self._reader = csv.reader(
            self.lines[number - 1 :], delimiter=delimiter, skipinitialspace=True
        )
        return next(self._reader)

    def _put(self, number: int, cells: list[str]) -> None:
        """Later records must be put first, as this may shift them."""
        self._record(number, self.delimiter)
        self.lines[number - 1 : number - 1 + self._reader.line_num] = [self._line(cells)]

    def _line(self, cells: list[str]) -> str:
        line = io.StringIO()
        csv.writer(line, delimiter=self.delimiter).writerow(cells)
        return line.getvalue().removesuffix("\r\n") + self.newline if any(cells) else ""

    def with_column(self, name: str, header: str) -> str:
        if name in self.places:
            return self.text
        self._put(self.head_number, [*self.head, header])
        return "".join(self.lines)

    def with_row(self, key: str, wanted: Cells) -> str:
        """The key's last row takes the values, and any earlier one gives them up."""
        values = {self.places[name]: cell for name, cell in wanted.items() if name in self.places}
        for number, typed in reversed(self.body):
            cells = typed + [""] * (self.width - len(typed))
            own = cells[self.key_place]
            if _key(own) != _key(key) or re.match(REMARK, own):
                continue
            cells = [values.get(place, cell) for place, cell in enumerate(cells)]
            values, filled = dict.fromkeys(values, ""), {n for n, c in enumerate(cells) if c}
            if filled & set(self.places.values()) == {self.key_place}:
                # A note of the user's outlives its row, as a remark.
                cells[self.key_place] = f"# {own}" if len(filled) > 1 else ""
            self._put(number, cells)
        if any(values.values()):
            values[self.key_place] = guarded(key)
            self.lines.append(self._line([values.get(place, "") for place in range(self.width)]))
        return "".join(self.lines)
