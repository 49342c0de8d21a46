"""Tables with a value for each mesh code, from a town's few rows to the nation's millions."""

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Ints
from liqmap.errors import InputError
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.language import msg
from liqmap.readers.files.zips import name_text
from liqmap.readers.tables.headers import REMARK, Row, Table, find_table, vocabulary
from liqmap.readers.tables.lookup_tables import mesh_cells
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.readers.tables.typed_values import text

# A longer text file is streamed. Its start is read as any table is, for the header.
_WHOLE_BYTES, _HEAD_BYTES = 1 << 20, 1 << 16
_CHUNK_CELLS = 800_000
_NOT_STREAMED = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\xff\xfe", b"\xfe\xff")
# A chunk's mesh, cell keys, and each row's position among the distinct values
_Chunk = tuple[Mesh, Ints, Ints]


def read_mesh_table(
    path: Path, aliases: Mapping[str, str], parse: Callable[[Row], Any], label: str = ""
) -> tuple[Mesh, Ints, Ints, list[Any]]:
    """The mesh, each row's cell key, the position of its value, and the distinct values.

    `aliases` names the column of codes and then those that may hold the value, of which the
    first that is present counts. `parse` gets one row for each distinct value; rows with a blank
    value are left out.
    """
    try:
        with path.open("rb") as stream:
            head = stream.read(_WHOLE_BYTES)
            is_text = not head.startswith(_NOT_STREAMED) and b"\n" in head[:_HEAD_BYTES]
            is_streamed = is_text and bool(stream.peek(1))
            head = (
                head[: head.rfind(b"\n", 0, _HEAD_BYTES) + 1]
                if is_streamed
                else head + stream.read()
            )
        table, code, name = _find(head, aliases)
        distinct: dict[str, tuple[int, Row]] = {}
        chunks = list(
            _streamed(path, head, table, code, name, distinct)
            if is_streamed
            else _whole(table, code, name, distinct)
        )
        if not chunks:
            raise InputError(msg("the table has no rows"))
        meshes, keys, positions = zip(*chunks, strict=True)
        values = [parse(row) for _, row in distinct.values()]
        return meshes[0], np.concatenate(keys), np.concatenate(positions), values
    except (InputError, OSError, pd.errors.ParserError) as error:
        raise InputError(msg("{label}: {error}", label or path, error)) from error


def _find(data: bytes, aliases: Mapping[str, str]) -> tuple[Table, str, str]:
    code, *names = aliases
    for sheet in read_sheets(data):
        table = find_table(sheet, vocabulary(aliases))
        present = [name for name in names if table and name in table.columns]
        if table and present and code in table.columns:
            return table, code, present[0]
    raise InputError(msg("no header with the columns {code}, {listed}", code, " or ".join(names)))


def _whole(
    table: Table, code: str, name: str, distinct: dict[str, tuple[int, Row]]
) -> Iterator[_Chunk]:
    rows = [
        row
        for row in table.rows()
        if name in row.cells and not re.match(REMARK, next(iter(row.cells.values())))
    ]
    mesh, row, col = mesh_cells(rows, code)
    positions = [distinct.setdefault(r.cells[name], (len(distinct), r))[0] for r in rows]
    yield mesh, cell_keys(row, col), np.array(positions, np.int32)


def _streamed(
    path: Path,
    head: bytes,
    table: Table,
    code: str,
    name: str,
    distinct: dict[str, tuple[int, Row]],
) -> Iterator[_Chunk]:
    def as_row(line: Any, typed: pd.DataFrame) -> Row:
        cells = {n: name_text(str(typed.at[line, n]).encode("latin-1")) for n in (code, name)}
        return Row(msg("row {line}", line), cells, table.columns)

    first: list[Row] = []
    for typed in _text_chunks(path, head, table, (code, name)):
        first = first or [as_row(typed.index[0], typed)]
        mesh = mesh_cells(first, code)[0]
        digits = len(text(first[0], code).removesuffix("n"))
        is_plain = typed[code].str.fullmatch(f"[0-9]{{{digits}}}[Nn]?")
        codes = np.array(
            typed[code].where(is_plain, "0").str[:digits].astype("int64[pyarrow]"), int
        )
        row, col = mesh.decode(codes)
        odd = np.flatnonzero(~is_plain.to_numpy() | (mesh.codes(row, col) != codes))
        # Full-width digits and the like are read, and faults reported, as in a short table.
        for start in range(0, len(odd), 1000):
            some = odd[start : start + 1000]
            rows = [*first, *(as_row(line, typed) for line in typed.index[some])]
            row[some], col[some] = (found[1:] for found in mesh_cells(rows, code)[1:])
        positions, values = pd.factorize(typed[name])
        lines = typed.index[np.unique(positions, return_index=True)[1]]
        for value, line in zip(values, lines, strict=True):
            if value not in distinct:
                distinct[value] = (len(distinct), as_row(line, typed))
        numbers = np.array([distinct[value][0] for value in values], np.int32)
        yield mesh, cell_keys(row, col), numbers[positions]


def _text_chunks(
    path: Path, head: bytes, table: Table, names: tuple[str, str]
) -> Iterator[pd.DataFrame]:
    """The two columns by line, without comments and repeats of the header.

    Their bytes are kept as they are, since the head need not show the encoding.
    """
    if not table.body:
        return
    first_line = table.body[0][0]
    sample = b"".join(head.splitlines(keepends=True)[first_line - 1 :][:1000])
    headers = [table.header[0].encode(e, "replace").decode("latin-1") for e in ("utf-8", "cp932")]
    options: dict[str, Any] = {
        # Commas may also stand in the numbers of a table that another mark divides.
        "sep": next((m for m in "\t;|" if sample.count(m.encode()) >= sample.count(b"\n")), ","),
        "encoding": "latin-1",
        "skiprows": first_line - 1,
        "names": range(len(table.header)),
        "index_col": False,
        "dtype": "str",
        "na_filter": False,
        "skip_blank_lines": False,
        "skipinitialspace": True,
    }
    with pd.read_csv(path, chunksize=_CHUNK_CELLS // len(table.header), **options) as chunks:
        for chunk in chunks:
            typed = pd.DataFrame(
                {n: chunk[table.columns[n].position].str.strip(" ") for n in names}
            )
            is_note = _is_remark(chunk[0]) | chunk[0].isin(headers)
            typed = typed[~is_note & (typed[names[1]] != "")]
            if len(typed):
                yield typed.set_axis(typed.index + first_line)


def _is_remark(first_cells: pd.Series) -> pd.Series:
    marked = first_cells[first_cells.str.startswith("#")]
    return first_cells.isin([text for text in marked if re.match(REMARK, text)])
