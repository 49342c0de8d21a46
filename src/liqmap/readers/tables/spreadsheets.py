"""CSV, TSV and Excel files as rows of text, however they were saved."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers import limits
from liqmap.text import decode

_DELIMITERS = ",\t;|"
_ZIP_MARK, _OLE_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# not a message, but what stands in the cell
UNSAVED_FORMULA = "(a formula with no saved value)"


class Sheet(NamedTuple):
    """The rows that hold anything, each with its number in the file."""

    name: str
    rows: list[tuple[int, list[str]]]


def read_sheets(data: bytes) -> list[Sheet]:
    """Every sheet of a file. The content, not the file's name, says what it is."""
    if not data.strip():
        raise InputError(msg("the file is empty"))
    if not data.startswith((_ZIP_MARK, _OLE_MARK)):
        return [_text_sheet(decode(data))]
    try:
        if data.startswith(_ZIP_MARK):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(entry.file_size for entry in archive.infolist()) > limits.TABLE_BYTES:
                    limit_mb = limits.TABLE_BYTES // limits.MEGABYTE
                    raise InputError(
                        msg("the workbook unpacks to more than {limit_mb} MB", limit_mb)
                    )
                if "content.xml" not in archive.namelist():
                    return list(_xlsx_sheets(data, archive))
        return list(_calamine_sheets(data))
    except InputError:
        raise
    except Exception as error:  # the workbook libraries raise errors of every type on damage
        raise InputError(
            msg("the workbook is damaged or protected by a password ({error})", error)
        ) from error


def _text_sheet(text: str) -> Sheet:
    text = text.rstrip("\x1a\0")
    declared = re.match(r'"?sep=(.)"?\r?\n', text)
    lines = text[:200_000].splitlines()[:200]
    # The delimiter that splits the most lines into the most cells; a decimal comma loses to it.
    delimiter = (
        declared[1] if declared else max(_DELIMITERS, key=lambda d: _delimiter_score(lines, d))
    )
    stream = io.StringIO(text, newline="")
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if sum(cell.count("\n") for cell in cells) > 3 and any(
                c.count(delimiter) > 8 for c in cells
            ):
                raise InputError(msg('line {line}: a quotation mark (") is never closed', line))
            rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(msg("line {line}: not a readable table ({error})", line, error)) from error
    return _sheet("", rows)


def _delimiter_score(lines: list[str], delimiter: str) -> int:
    # Headers have no digits between their delimiters, so count only delimiters next to text.
    mark = re.escape(delimiter)
    return max((len(re.findall(rf"{mark}(?=[^\d{mark}])", line)) for line in lines), default=0)


def _sheet(name: str, rows: Iterable[tuple[int, list[str]]]) -> Sheet:
    kept, cell_count = [], 0
    for number, cells in rows:
        cell_count += len(cells) + 1
        if cell_count > limits.TABLE_CELLS:
            raise InputError(msg("has more than {table_cells:,} cells", limits.TABLE_CELLS))
        if any(cell.strip() for cell in cells):
            kept.append((number, cells))
    return Sheet(name, kept)


def _xlsx_sheets(data: bytes, archive: zipfile.ZipFile) -> Iterator[Sheet]:
    # openpyxl, as it shows error values and percent formats, which calamine hides.
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for worksheet in book.worksheets:
        worksheet.reset_dimensions()
        rows = (
            (number, [_xlsx_text(cell) for cell in row[: limits.TABLE_COLUMNS]])
            for number, row in enumerate(worksheet.iter_rows(), start=1)
        )
        sheet = _sheet(worksheet.title, rows)
        # A streamed worksheet tells neither its merged cells nor its formulas.
        with archive.open(worksheet._worksheet_path) as stream:
            _mark_from_xml(sheet, stream.read(limits.TABLE_BYTES))
        yield sheet


def _mark_from_xml(sheet: Sheet, xml: bytes) -> None:
    from openpyxl.utils.cell import coordinate_to_tuple

    rows = dict(sheet.rows)
    unsaved = rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
    for reference in re.findall(unsaved, xml):
        row, column = coordinate_to_tuple(reference.decode())
        _put(rows, row, column - 1, UNSAVED_FORMULA)
    for corners in re.findall(rb'mergeCell ref="(\w+):(\w+)"', xml):
        (top, left), (bottom, _) = (coordinate_to_tuple(corner.decode()) for corner in corners)
        _fill_down(rows, top, bottom, left - 1)


def _fill_down(rows: dict[int, list[str]], top: int, bottom: int, column: int) -> None:
    """A cell merged over several rows holds for each of them."""
    if column < len(rows.get(top, [])):
        for row in range(top + 1, min(bottom, top + 10_000) + 1):
            _put(rows, row, column, rows[top][column])


def _put(rows: dict[int, list[str]], row: int, column: int, text: str) -> None:
    if row in rows and column < limits.TABLE_COLUMNS:
        rows[row].extend([""] * (column + 1 - len(rows[row])))
        rows[row][column] = text


def _xlsx_text(cell: Any) -> str:
    if type(cell.value) in (int, float) and re.search(r'(?<![\\"])%', cell.number_format):
        return f"{cell.value * 100:.10g}%"
    return _cell_text(cell.value)


def _cell_text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


def _calamine_sheets(data: bytes) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for name in book.sheet_names:
        worksheet = book.get_sheet_by_name(name)
        values = worksheet.to_python(skip_empty_area=False)
        sheet = _sheet(name, ((i, [_cell_text(v) for v in row]) for i, row in enumerate(values, 1)))
        rows = dict(sheet.rows)
        for (top, left), (bottom, _) in worksheet.merged_cell_ranges or []:
            _fill_down(rows, top + 1, bottom + 1, left)
        yield sheet
