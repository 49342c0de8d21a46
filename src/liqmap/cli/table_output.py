"""A command's table: on standard output, or in a file that Excel opens as it is."""

import sys
from pathlib import Path

import pandas as pd

from liqmap.cli.request import Request
from liqmap.cli.terminal import say
from liqmap.errors import ConfigError
from liqmap.language import msg
from liqmap.publishing.tables.csv_files import csv_text, rounded, write_csv


def check_table_output(output: Path | None, request: Request) -> None:
    """Refuse an `--output` before the work, not after it."""
    if output is None:
        return
    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise ConfigError(msg("--output: '{output}' must end in .csv or .xlsx", output))
    request.protect_inputs(output)


def put_table(table: pd.DataFrame, output: Path | None) -> None:
    """Write the table where it was asked for."""
    if output is None:
        sys.stdout.write(csv_text(table))
        return
    if output.suffix.lower() == ".xlsx":
        from liqmap.publishing.tables.excel import write_workbook_of

        write_workbook_of(output, {"liqmap": rounded(table)})
    else:
        write_csv(table, output)
    say(msg("Wrote {output}", output))
