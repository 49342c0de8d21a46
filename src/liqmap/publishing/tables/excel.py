"""Writing workbooks in which text is always text."""

import math
import unicodedata
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path

import pandas as pd
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from liqmap.errors import LiqmapError
from liqmap.language import msg
from liqmap.storage import whole_file

MAX_ROWS = 1_048_575


def write_workbook_of(
    path: Path, sheets: Mapping[str, pd.DataFrame], text_columns: tuple[str, ...] = ()
) -> None:
    """One sheet a table. What is later typed into `text_columns` stays text, not a date."""
    for name, table in sheets.items():
        if len(table) > MAX_ROWS:
            raise LiqmapError(
                msg(
                    "{path}: '{name}' has more rows than Excel holds; write CSV instead", path, name
                )
            )
    with whole_file(path) as partial:
        book = xlsxwriter.Workbook(partial, {"constant_memory": True})
        # A fixed date: the same results give the same file.
        book.set_properties({"created": datetime(2000, 1, 1)})
        heading = book.add_format(
            {"bold": True, "bg_color": "#e8edf2", "text_wrap": True, "valign": "top"}
        )
        as_text = book.add_format({"num_format": "@"})
        for name, table in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 1 if len(table.columns) > 1 else 0)
            for column, header in enumerate(table.columns):
                widest = max((_width(str(value)) for value in table.iloc[:200, column]), default=0)
                width = min(
                    max(widest, min(_width(header), 22), 8) + 2,
                    60 if len(table.columns) > 1 else 200,
                )
                sheet.set_column(column, column, width, as_text if header in text_columns else None)
                sheet.write_string(0, column, header, heading)
            for row, values in enumerate(table.itertuples(index=False), start=1):
                for column, value in enumerate(values):
                    if isinstance(value, str):
                        if value:
                            sheet.write_string(row, column, value)
                    elif math.isfinite(value):
                        sheet.write_number(row, column, value)
        try:
            book.close()
        except FileCreateError as error:
            raise OSError(msg("{path}: {error}", path, error)) from error


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
