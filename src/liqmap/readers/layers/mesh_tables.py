"""Tables with a value for each mesh code, from a town's few rows to the nation's millions."""

import io
import re
import statistics
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd

from liqmap.arrays import Ints
from liqmap.errors import InputError, LiqmapWarning
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.language import message_of, msg
from liqmap.readers import levels
from liqmap.readers.files.zips import name_text
from liqmap.readers.tables.declarations import Naming
from liqmap.readers.tables.headers import REMARK, Row, Table, find_tables, table_of_header
from liqmap.readers.tables.judging import check_missing
from liqmap.readers.tables.read_back import ReadBack, begin_read_back
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.readers.tables.table_position import names_tokyo_datum
from liqmap.text import plain

# A longer text file is streamed. Its start is read as any table is, for the header.
_WHOLE_BYTES, _HEAD_BYTES = 1 << 20, 1 << 16
_CHUNK_CELLS = 800_000
_NOT_STREAMED = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\xff\xfe", b"\xfe\xff")
# Part of a table: its codes and values as typed, by the number of their row
_Chunk = tuple[Table, str, pd.DataFrame]


def read_mesh_table(
    source: Path | bytes, naming: Naming, parse: Callable[[Row], Any], label: str = ""
) -> tuple[Mesh, Ints, Ints, list[Any]]:
    """The mesh, each row's cell key, the position of its value, and the distinct values.

    The input declares the column of codes first. Of its `one_of`, the first that is present holds
    the value. `parse` gets one row for each distinct value. Rows with a blank value are left out,
    and so, with a warning, are those with a bad code.
    """
    account = begin_read_back(naming.spec, label or str(source))
    try:
        with io.BytesIO(source) if isinstance(source, bytes) else source.open("rb") as stream:
            mesh, keys, positions, rows = _cells(_chunks(stream, naming, account), account)
        return mesh, keys, positions, [parse(row) for row in rows]
    except (InputError, OSError, pd.errors.ParserError) as error:
        account.problem = message_of(error)
        raise InputError(msg("{label}: {error}", account.origin, error)) from error


def head_of(stream: IO[bytes]) -> tuple[bytes, bool]:
    """The whole of a short file or a workbook, or else its first lines; and whether it is cut."""
    head = stream.read(_WHOLE_BYTES + 1)
    is_text = not head.startswith(_NOT_STREAMED) and b"\n" in head[:_HEAD_BYTES]
    is_streamed = is_text and len(head) > _WHOLE_BYTES
    head = head[: head.rfind(b"\n", 0, _HEAD_BYTES) + 1] if is_streamed else head + stream.read()
    return head, is_streamed


def _chunks(stream: IO[bytes], naming: Naming, account: ReadBack) -> Iterator[_Chunk]:
    head, is_streamed = head_of(stream)
    code, names = naming.spec.columns[0].name, naming.spec.one_of
    for table in _tables(head, naming, account):
        name = next(name for name in names if name in table.columns)
        if is_streamed:
            stream.seek(0)
            for typed in _text_chunks(stream, head, table, (code, name)):
                yield table, name, typed
            continue
        rows = {
            number: (row.cells.get(code, "") * (not row.is_too_wide), row.cells.get(name, ""))
            for number, row in table.numbered_rows()
            if not re.match(REMARK, next(iter(row.cells.values()), "#"))
        }
        if rows:
            yield table, name, pd.DataFrame(list(rows.values()), list(rows), [code, name], "str")


def _tables(data: bytes, naming: Naming, account: ReadBack) -> list[Table]:
    spec, sheets = naming.spec, read_sheets(data)
    code = spec.columns[0].name
    found = find_tables(sheets, naming.words, by_rank=True, or_only=code)
    usable = [t for t in found if code in t.columns and t.columns.keys() & set(spec.one_of)]
    lines = [cells for sheet in sheets for _, cells in sheet.rows[:10]]
    first = (usable or found or [table_of_header(max(lines, key=len, default=[]), naming.words)])[0]
    account.describe(naming.with_units(first))
    check_missing(spec, first, first.cells)
    if any(map(names_tokyo_datum, usable)):
        raise InputError(
            msg("its mesh is on 日本測地系, which lies 450 m off; give it on 世界測地系")
        )
    account.rows = 0
    return [naming.with_units(table) for table in usable]


def _cells(chunks: Iterator[_Chunk], account: ReadBack) -> tuple[Mesh, Ints, Ints, list[Row]]:
    mesh, digits, blanks, keys, positions = None, 0, 0, [], []
    faults: list[InputError] = []
    distinct: dict[tuple[str, str], tuple[int, Row]] = {}
    for table, name, typed in chunks:
        code, account.rows = typed.columns[0], account.rows + len(typed)
        is_blank = typed[name].str.lower().str.fullmatch(levels.BLANK.pattern)
        blanks, typed = blanks + int(is_blank.sum()), typed[~is_blank]
        if typed.empty:
            continue
        # J-SHIS ends some codes in N, for the world datum.
        texts = typed[code].str.removesuffix("N")
        is_odd = ~texts.str.fullmatch("[0-9]+")
        texts[is_odd] = [re.sub(r"[-\s']|[nN]$|\.0$", "", plain(text)) for text in texts[is_odd]]
        digits = digits or statistics.mode(texts[:1000].str.len())
        mesh = mesh or Mesh.of_code_length(digits) or Mesh(1000)
        is_plain = texts.str.fullmatch(f"[0-9]{{{digits}}}") & bool(Mesh.of_code_length(digits))
        codes = np.array(texts.where(is_plain, "0").astype("int64[pyarrow]"), int)
        row, col = mesh.decode(codes)
        is_good = is_plain.to_numpy() & (mesh.codes(row, col) == codes)
        for line in typed.index[~is_good][: not faults]:
            cause = msg(
                "'{code}' is not a mesh code of 8 to 12 digits like the others",
                typed.at[line, code],
            )
            faults.append(_row(table, typed, line).fault(code, cause))
        typed = typed[is_good]
        at, values = pd.factorize(typed[name])
        for value, line in zip(
            values, typed.index[np.unique(at, return_index=True)[1]], strict=True
        ):
            if (table.label, value) not in distinct:
                distinct[table.label, value] = (len(distinct), _row(table, typed, line))
        keys.append(cell_keys(row[is_good], col[is_good]))
        positions.append(np.array([distinct[table.label, v][0] for v in values], np.int32)[at])
    account.rows_used = sum(map(len, keys))
    lost = account.rows - blanks - account.rows_used
    if mesh is None or lost > account.rows_used:
        raise faults[0] if faults else InputError(msg("the table has no rows"))
    if blanks:
        account.left_out[msg("no data")] = blanks
    if lost:
        account.left_out[msg("no usable position")] = lost
        warn_of_rows(account.origin, faults[0], lost)
    rows = [row for _, row in distinct.values()]
    return mesh, np.concatenate(keys), np.concatenate(positions), rows


def warn_of_rows(origin: str, first_fault: InputError, count: int) -> None:
    """Say that rows are left out."""
    message = msg("{origin}: {fault}; {count:,} such row(s) left out", origin, first_fault, count)
    warnings.warn(message, LiqmapWarning, stacklevel=2)


def _row(table: Table, typed: pd.DataFrame, line: Any) -> Row:
    cells = {name: str(typed.at[line, name]) for name in typed.columns}
    return Row(msg("{label}row {number}", table.label, line), cells, table.columns)


def _text_chunks(
    stream: IO[bytes], head: bytes, table: Table, names: tuple[str, str]
) -> Iterator[pd.DataFrame]:
    """The two columns by line, without comments and repeats of the header.

    Their bytes are decoded cell by cell, since the head need not show the encoding.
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
    with pd.read_csv(stream, chunksize=_CHUNK_CELLS // len(table.header), **options) as chunks:
        for chunk in chunks:
            typed = pd.DataFrame(
                {n: chunk[table.columns[n].position].str.strip(" ") for n in names}
            )
            is_note = _is_remark(chunk[0]) | chunk[0].isin(headers)
            typed = typed[~is_note & (typed != "").any(axis=1)]
            for name in names:
                is_wide = ~typed[name].str.isascii()
                typed.loc[is_wide, name] = [
                    name_text(text.encode("latin-1")) for text in typed[name][is_wide]
                ]
            if len(typed):
                yield typed.set_axis(typed.index + first_line)


def _is_remark(first_cells: pd.Series) -> pd.Series:
    marked = first_cells[first_cells.str.startswith("#")]
    return first_cells.isin([text for text in marked if re.match(REMARK, text)])
