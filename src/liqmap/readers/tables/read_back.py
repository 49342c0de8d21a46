"""What liqmap understood of each table and layer, as data: for `check`, and for a preview."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import NamedTuple

from liqmap.readers.tables.declarations import InputSpec
from liqmap.readers.tables.headers import Table
from liqmap.readers.tables.typed_values import Quantity

PREVIEW_ROWS = 5


class TakenColumn(NamedTuple):
    """A header as typed, the declared column that it was taken for, and the unit read."""

    header: str
    name: str
    meaning: str
    unit: str


@dataclass
class ReadBack:
    """One table or layer. A refused one has a `problem`, and as much as was known by then."""

    spec: InputSpec
    origin: str
    header: list[str] = field(default_factory=list)
    preview: list[list[str]] = field(default_factory=list)
    columns: list[TakenColumn] = field(default_factory=list)
    # The datum or coordinate system that its positions were read in
    datum: str = ""
    rows: int = 0
    rows_used: int = 0
    # How many rows were left out for each reason
    left_out: dict[str, int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    problem: str = ""

    @property
    def unused(self) -> list[str]:
        """The headers that were taken for nothing."""
        taken = {column.header for column in self.columns}
        return [header for header in self.header if header and header not in taken]

    def describe(self, table: Table) -> None:
        """Take the header, the first rows and the meaning of each column from a table."""
        self.header, self.rows = table.header, len(table.body)
        self.preview = [cells for _, cells in table.body[:PREVIEW_ROWS]]
        self.columns = []
        for name, found in table.columns.items():
            column, unit = self.spec[name], found.unit
            if isinstance(column.values, Quantity) and unit not in column.values.units:
                unit = column.values.unit.strip("-")
            self.columns.append(TakenColumn(found.header, name, column.meaning, unit))


_COLLECTED: ContextVar[dict[tuple[str, str], ReadBack]] = ContextVar("read_backs")


@contextmanager
def read_backs() -> Iterator[dict[tuple[str, str], ReadBack]]:
    """Collect what this thread reads meanwhile, under each input's key and its origin."""
    token = _COLLECTED.set({})
    try:
        yield _COLLECTED.get()
    finally:
        _COLLECTED.reset(token)


def begin_read_back(spec: InputSpec, origin: str) -> ReadBack:
    """An account for a reader to fill in."""
    account = _COLLECTED.get({})[spec.key, origin] = ReadBack(spec, origin)
    return account
