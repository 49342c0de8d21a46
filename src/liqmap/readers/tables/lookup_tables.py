"""The small tables with which a user adjusts liqmap: any encoding, delimiter or workbook."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from liqmap.arrays import Ints
from liqmap.errors import InputError
from liqmap.ground.mesh import Mesh
from liqmap.language import msg
from liqmap.readers.tables.headers import REMARK, Row, find_table, vocabulary
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.readers.tables.typed_values import text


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


def mesh_cells(rows: list[Row], name: str) -> tuple[Mesh, Ints, Ints]:
    """The mesh that a column of codes is on, with each code's row and column."""
    # J-SHIS ends some codes in N, for the world datum.
    typed = [text(row, name).removesuffix("n") for row in rows]
    mesh = Mesh.of_code_length(len(typed[0])) if typed else None
    for row, code in zip(rows, typed, strict=True):
        if mesh is None or len(code) != len(typed[0]) or not code.isdecimal():
            raise row.fault(
                name, msg("'{code}' is not a mesh code of 8 to 12 digits like the others", code)
            )
    if mesh is None:
        raise InputError(msg("the table has no rows"))
    codes = np.array([int(code) for code in typed])
    cell_row, cell_col = mesh.decode(codes)
    for bad in np.flatnonzero(mesh.codes(cell_row, cell_col) != codes)[:1]:
        raise rows[bad].fault(name, msg("there is no mesh cell {codes}", codes[bad]))
    return mesh, cell_row, cell_col
