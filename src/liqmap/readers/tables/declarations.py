"""What an input declares of its columns. Every reader of tables and layers goes by this."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from liqmap.errors import ConfigError, suggestion
from liqmap.language import msg
from liqmap.readers.answers import answer
from liqmap.readers.dates import iso_date
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.header_words import UNIT, header_key, vocabulary
from liqmap.readers.tables.headers import IGNORE, Row, Table
from liqmap.readers.tables.typed_values import Quantity
from liqmap.text import plain

_NAME_AND_UNIT = re.compile(r"(.*?) *(?:\((.*)\))?")


@dataclass(frozen=True)
class YesNo:
    """A column of ○ and ×. `yes` and `no` are patterns of words beyond the usual ones."""

    yes: str = ""
    no: str = ""
    # What an empty cell says
    blank: bool | None = None
    # What holds for every row of a table without the column
    absent: bool | None = None


@dataclass(frozen=True)
class ColumnSpec:
    """One column of an input."""

    name: str
    # Its other headers, between spaces. Of two that a table has, the earlier is taken.
    headers: str
    # What it holds, as a message
    meaning: str
    # A `Quantity`, a `YesNo`, or a function of a row and this name; by default, text.
    # A function raises `row.fault` at a word that it does not know.
    values: Quantity | YesNo | Callable[[Row, str], Any] | None = None
    # A table without it is refused, and so is a row.
    is_required: bool = False
    # A table without this yes/no is refused if a column that is not known may be it.
    is_decisive: bool = False
    # What a table without it loses, as a message that ends a warning
    if_missing: str = ""
    # A pattern that is found in headers which may be meant for it
    looks_like: str = ""

    def read(self, row: Row) -> Any:
        """The row's value in liqmap's unit: None or NaN if blank, but '' if it is text."""
        if self.values is None:
            return re.sub(r"^(\d+)\.0$", r"\1", plain(row.cells.get(self.name, "")))
        if isinstance(self.values, Quantity):
            return typed_values.number(row, self.name, self.values)
        if isinstance(self.values, YesNo):
            return _yes_or_no(row, self.name, self.values)
        return self.values(row, self.name)


@dataclass(frozen=True)
class InputSpec:
    """An input, under its `key` in the config."""

    key: str
    columns: tuple[ColumnSpec, ...]
    # With "any", a table gives points; with "polygons", only a layer will do. "centres" is
    # "any" for layers that may be huge, and whose shapes matter only by where they are.
    shapes: Literal["any", "polygons", "centres"] = "any"
    # Columns of which a table, and each row, needs at least one
    one_of: tuple[str, ...] = ()
    # Rows that are not wanted: why, as a message, and a function from the values to a mask
    unwanted: Mapping[str, Callable[[Any], Any]] = field(default_factory=dict)

    def __getitem__(self, name: str) -> ColumnSpec:
        return self._by_name[name]

    @cached_property
    def _by_name(self) -> dict[str, ColumnSpec]:
        return {column.name: column for column in self.columns}

    @property
    def setting(self) -> str:
        """Where the config names its columns."""
        return "tables.columns" if self.key == "borings" else f"layers.columns.{self.key}"

    def config_line(self, named: Mapping[str, str]) -> str:
        """The YAML that gives each of these headers a meaning."""
        quoted = {header.replace("'", "''"): name for header, name in named.items()}
        line = "{" + ", ".join(f"'{header}': {name}" for header, name in quoted.items()) + "}"
        section, *keys = self.setting.split(".")
        for key in reversed(keys):
            line = f"{{{key}: {line}}}"
        return f"`{section}: {line}`"


class Naming:
    """An input's headers, with the config's `{header: name}` or `{header: name (unit)}` first."""

    def __init__(self, spec: InputSpec, own: Mapping[str, str]) -> None:
        self.spec, names = spec, [column.name for column in spec.columns] + [IGNORE]
        self.own: dict[str, str] = {}
        self._units: dict[str, str] = {}
        for header, meant in own.items():
            if _split(meant)[0] not in names and header in names:
                header, meant = meant, header
            name, unit = _split(meant)
            if name not in names:
                raise ConfigError(
                    msg(
                        "{setting}: no column is called '{name}'{hint}",
                        spec.setting,
                        name,
                        suggestion(name, names),
                    )
                )
            self.own[header], self._units[header_key(header)] = name, unit
        first = {header_key(header): name for header, name in self.own.items()}
        usual = vocabulary({column.name: column.headers for column in spec.columns})
        self.words = first | usual | first

    def with_units(self, table: Table) -> Table:
        """The table with the units that the config gives, or that its own headers hold."""
        columns = dict(table.columns)
        for name, column in table.columns.items():
            header = plain(column.header).lower()
            keys = (header_key(header), header_key(re.sub(r"\(.*\)", "", header)))
            if unit := next((self._units[key] for key in keys if self._units.get(key)), ""):
                columns[name] = column._replace(unit=unit, is_unit_certain=True)
            elif keys[0] in self._units:
                asides = [a.replace(" ", "") for a in re.findall(r"[(\[](.*?)[)\]]", header)]
                unit = next((aside for aside in asides if UNIT.fullmatch(aside)), column.unit)
                columns[name] = column._replace(unit=unit)
        return replace(table, columns=columns)


def date(row: Row, name: str) -> str:
    """For `ColumnSpec.values`: 2001-05-07, 2001-05 or 2001, or '' if the cell is blank."""
    typed = row.cells.get(name, "")
    if (found := iso_date(typed)) is None:
        raise row.fault(name, msg("'{typed}' is not a date such as 2001-05-07", typed[:30]))
    return found


def _split(meant: str) -> tuple[str, str]:
    found = _NAME_AND_UNIT.fullmatch(" ".join(plain(meant).split()))
    assert found
    return found[1], (found[2] or "").lower().replace(" ", "")


def _yes_or_no(row: Row, name: str, words: YesNo) -> bool | None:
    typed = plain(row.cells.get(name, "")).lower()
    if typed in ("不明", "unknown", "未確認", "未調査", "?") and words.blank is None:
        return None
    if not typed.strip("-ー/・*'"):
        return words.blank
    if (said := answer(typed, words.yes, words.no)) is None:
        raise row.fault(name, msg("'{cell}' is neither yes nor no", row.cells[name][:40]))
    return said
