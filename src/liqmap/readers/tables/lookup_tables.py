"""The small tables with which a user adjusts liqmap: any encoding, delimiter or workbook."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.tables.headers import REMARK, Row, find_table, vocabulary
from liqmap.readers.tables.spreadsheets import read_sheets


@contextmanager
def lookup_rows(path: Path, aliases: Mapping[str, str], required: int) -> Iterator[list[Row]]:
    """The rows of a table that has the first `required` columns; errors get the file's name."""
    needed = list(aliases)[:required]
    try:
        for sheet in read_sheets(path.read_bytes()):
            table = find_table(sheet, vocabulary(aliases), least=required)
            if table is not None and table.columns.keys() >= set(needed):
                rows = table.rows()
                yield [row for row in rows if not re.match(REMARK, next(iter(row.cells.values())))]
                return
        raise InputError(msg("no header with the columns {listed}", ", ".join(needed)))
    except (InputError, OSError) as error:
        raise InputError(msg("{path}: {error}", path, error)) from error
