"""A table whose columns are known, and its rows."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.publication import FORBIDS
from liqmap.readers.tables.spreadsheets import UNSAVED_FORMULA
from liqmap.text import plain

_DITTO_MARKS = ("〃", "同上", "々", "↓")


class BadWordError(InputError):
    """One cell cannot be read, which need not cost more than its value."""


class Column(NamedTuple):
    """A recognised column: its position, its header as typed, and the unit in it."""

    position: int
    header: str
    unit: str
    # Whether the config gives the unit, which the values then cannot overrule
    is_unit_certain: bool = False


@dataclass(frozen=True)
class Row:
    """A row below the header. `cells` holds what is not blank, by liqmap's column names."""

    place: str
    cells: dict[str, str]
    columns: Mapping[str, Column]
    is_too_wide: bool = False

    def check_width(self) -> None:
        """Refuse a row whose cells may have slipped into the wrong columns."""
        if self.is_too_wide:
            raise InputError(
                msg(
                    "{place} has more cells than the header; a comma inside a value needs "
                    "quotation marks around the value",
                    self.place,
                )
            )

    def fault(self, name: str, cause: str) -> InputError:
        """An error that names this row and the column as its owner typed it."""
        header = self.columns[name].header if name in self.columns else name
        return InputError(msg("{place}, column '{header}': {cause}", self.place, header, cause))

    def bad_word(self, name: str, cause: str) -> InputError:
        """As `fault`, for a cell that can be left out. A formula with no value is never that."""
        fault = self.fault(name, cause)
        return fault if self.cells.get(name) == UNSAVED_FORMULA else BadWordError(*fault.args)


@dataclass(frozen=True)
class Table:
    """A sheet whose header was found. `constants` are columns with one value for every row."""

    label: str
    columns: dict[str, Column]
    unused: list[str]
    header: list[str]
    body: list[tuple[int, list[str]]]
    # The rows above the header, and the footnotes
    outside: list[list[str]] = field(default_factory=list)
    constants: dict[str, str] = field(default_factory=dict)

    sheet: str = ""
    # The sheet's text outside the table: its name, titles, footnotes and notes at the side
    notes: list[str] = field(default_factory=list)

    def rows(self) -> Iterator[Row]:
        """The rows with content."""
        for _, row in self.numbered_rows():
            if row.cells:
                row.check_width()
                yield row

    def numbered_rows(self) -> Iterator[tuple[int, Row]]:
        """Every row, unchecked, with its number in the file."""
        latest: dict[str, str] = {}
        for number, cells in self.body:
            values = {
                name: latest.get(name, text) if text in _DITTO_MARKS else text
                for name, column in self.columns.items()
                if 0 <= column.position < len(cells) and (text := cells[column.position].strip())
            }
            latest |= values
            is_of_boring = values and "boring_id" in self.columns and self.unused
            if is_of_boring and FORBIDS.search("|".join(cells)):
                # As in a column of remarks
                values["may_publish"] = "公開不可"
            if self.constants and len(values) > 1:
                values = self.constants | values
            place = msg("{label}row {number}", self.label, number)
            is_too_wide = any(cell.strip() for cell in cells[len(self.header) :])
            yield number, Row(place, values, self.columns, is_too_wide)

    def cells(self, position: int) -> list[str]:
        """One column, as typed."""
        return [cells[position] if 0 <= position < len(cells) else "" for _, cells in self.body]

    def distinct(self, name: str) -> list[str]:
        """The different texts of a column, which may be absent or a constant."""
        typed = self.cells(self.columns[name].position) if name in self.columns else []
        return list(filter(None, dict.fromkeys(map(plain, [*typed, self.constants.get(name, "")]))))

    def with_constant(self, name: str, label: str, value: str, unit: str = "") -> "Table":
        """The table with a value for each row that gives none of its own."""
        columns = self.columns | {name: self.columns.get(name, Column(-1, label, unit))}
        return replace(self, columns=columns, constants=self.constants | {name: value})
