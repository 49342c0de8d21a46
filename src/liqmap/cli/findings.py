"""What `check` says of the inputs, and its page."""

import math
from pathlib import Path

import pandas as pd

from liqmap.actions.checking import check_inputs
from liqmap.actions.listening import usable_cores
from liqmap.actions.sheet_checking import write_sheet_pages
from liqmap.cli.reading_back import say_read_backs
from liqmap.cli.terminal import Terminal, say, terminal_words, warn
from liqmap.config.model import Config
from liqmap.ground.tables import Ground
from liqmap.language import msg
from liqmap.publishing.checking.findings_page import Checked, free_page_path, write_findings_page
from liqmap.readers.tables.read_back import read_backs

_EXAMPLES = 5


def check_project(settings: Config, is_listing_all: bool, cores: int | None) -> None:
    """Fail on what would fail a run; anything else is a finding."""
    with read_backs() as accounts:
        try:
            with Terminal() as terminal:
                checked, ground = check_inputs(settings, usable_cores(cores), terminal)
        finally:
            say_read_backs(accounts.values(), is_listing_all)
    _say_findings(checked.findings, is_listing_all)
    _write_page(checked, ground, settings)
    say(
        msg(
            "\nReady to run: {count:,} borings, {count2} ward(s), {count3} scenario(s).",
            len(checked.borings),
            len(checked.ward_codes),
            len(settings.scenarios),
        )
    )


def _say_findings(findings: pd.DataFrame, is_listing_all: bool) -> None:
    for kind, rows in findings.groupby("kind", sort=False):
        title, mapped = terminal_words()(f"finding.{kind}"), rows["affects_map"].sum()
        if mapped == len(rows):
            say(msg("\n{title}: {count:,}", title, len(rows)))
        elif mapped:
            say(
                msg(
                    "\n{title}: {count:,}, of which the first {mapped:,} can change the map",
                    title,
                    len(rows),
                    mapped,
                )
            )
        else:
            say(msg("\n{title}: {count:,}, none of which can change the map", title, len(rows)))
        if kind == "beyond_wards" and not is_listing_all:
            continue
        for row in (rows if is_listing_all else rows.head(_EXAMPLES)).itertuples():
            place = "" if math.isnan(row.lon) else f"  {row.lat:.5f} N {row.lon:.5f} E"
            say("  " + row.subject + place + (row.detail and "  " + row.detail))
        if not is_listing_all and len(rows) > _EXAMPLES:
            say(msg("  and {count:,} more; --all lists them", len(rows) - _EXAMPLES))


def _write_page(checked: Checked, ground: Ground, settings: Config) -> None:
    """The check stands without its page, so a folder that cannot take it is only a warning."""
    if any(Path.cwd().is_relative_to(path.resolve()) for path in settings.borings):
        warn(msg("no page of findings is written, as this folder is among the inputs"))
        return
    try:
        path = free_page_path(Path())
        with Terminal() as terminal:
            sheets = write_sheet_pages(ground, settings, terminal)
        write_findings_page(checked, settings, path, sheets)
    except OSError as error:
        warn(msg("the page of findings could not be written: {error}", error))
    else:
        say(msg("\nOpen {path} to see these on a map, and to make rows for `corrections`.", path))
        if sheets:
            say(msg("It also shows {count:,} PDF(s) beside what was read of them.", len(sheets)))
