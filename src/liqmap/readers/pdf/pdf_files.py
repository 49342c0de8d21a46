"""PDF files: which pages make a hole's sheet, and the log that each sheet gives."""

import math
import time
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from liqmap.config.input_settings import TableSettings
from liqmap.errors import InputError
from liqmap.language import joined, message_of, msg
from liqmap.readers import limits
from liqmap.readers.pdf.depth_scale import with_scale
from liqmap.readers.pdf.log_table import (
    TEST_ROLES,
    LogTable,
    continued_table,
    find_tables,
)
from liqmap.readers.pdf.pdf_process import ask
from liqmap.readers.pdf.ruled_page import RuledPage, Word, fault
from liqmap.readers.pdf.sheet_strata import ROUNDING_M, read_strata
from liqmap.readers.pdf.sheet_tests import read_tests
from liqmap.readers.pdf.sheet_water import read_water, water_elsewhere
from liqmap.readers.pdf.strip import Panel, Strip
from liqmap.readers.pdf.title_fields import Title
from liqmap.readers.records import FROM_PDF, WATER_SCALED, Log, Outcome


@dataclass
class Sheet:
    """The pages of one hole."""

    title: Title
    panels: list[Panel] = field(default_factory=list)
    problem: str = ""


@dataclass
class Reading:
    """What a PDF gave, why its other sheets gave nothing, and its pages of each unread kind."""

    holes: list[tuple[Log, Sheet]] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    unread: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))


def read_pdf_files(files: Mapping[str, bytes], settings: TableSettings) -> Iterator[Outcome]:
    """Each file's logs. A sheet that is rejected does not cost the file's others."""
    for name, data in files.items():
        reading = read_pdf(data)
        logs, notes = [log for log, _ in reading.holes], _unread_pages(reading.unread)
        if logs:
            sheets = len(logs) + len(reading.problems)
            reason = msg("{read} of {sheets} log sheet(s)", len(logs), sheets)
            rejections = [msg("a sheet is rejected: {cause}", cause) for cause in reading.problems]
            warnings = dict.fromkeys(warning for log in logs for warning in log.warnings)
            yield Outcome(name, "read", reason, [*rejections, *notes, *warnings], logs)
        elif reading.problems or (
            notes and 2 * len(reading.unread["other"]) <= sum(map(len, reading.unread.values()))
        ):
            yield Outcome(name, "rejected", joined("; ", [*reading.problems[:5], *notes]))
        else:
            yield Outcome(name, "ignored", joined("; ", [msg("a PDF with no log sheet"), *notes]))


def _unread_pages(unread: dict[str, list[int]]) -> list[str]:
    causes = {
        "scan": msg("a scan, and liqmap does no OCR"),
        "unreadable": msg(
            "its text is drawn as shapes, or in a font that does not name its letters"
        ),
        "crowded": msg("too many letters or shapes for a log sheet"),
    }
    return [
        msg("page {page}: {cause}", ", ".join(map(str, pages[:5])) + "…" * (len(pages) > 5), cause)
        for kind, cause in causes.items()
        if (pages := unread[kind])
    ]


def read_pdf(data: bytes) -> Reading:
    """Read every sheet. The PDF stays open in `pdf_process` until the next is."""
    reading, seen = Reading(), []
    for sheet in _sheets(data, reading):
        try:
            if sheet.problem:
                raise InputError(sheet.problem)
            with _as_faults(sheet.title.page.number):
                log = _log(sheet)
        except InputError as error:
            reading.problems.append(message_of(error))
            continue
        # A report may print a sheet twice.
        if repr(log) not in seen:
            seen.append(repr(log))
            reading.holes.append((log, sheet))
    return reading


@contextmanager
def _as_faults(page: int) -> Iterator[None]:
    """A drawing can be anything, and one that defeats the geometry must not end the run."""
    try:
        yield
    except (ArithmeticError, IndexError, ValueError) as error:
        raise fault(page, msg("its layout is not understood")) from error


def _sheets(data: bytes, reading: Reading) -> Iterator[Sheet]:
    count, started = ask("open", data), time.monotonic()
    if count > limits.PDF_PAGES:
        raise InputError(
            msg("{count:,} pages are over the limit of {most:,}", count, limits.PDF_PAGES)
        )
    sheet: Sheet | None = None
    last: LogTable | None = None
    for number in range(1, count + 1):
        if time.monotonic() - started > limits.PDF_SECONDS:
            raise InputError(
                msg("not read within {seconds:g} s; split the PDF", limits.PDF_SECONDS)
            )
        ink = ask("ink", number - 1, last is not None)
        with _as_faults(number):
            page = RuledPage(ink, number) if ink.kind == "drawn" else None
            tables = find_tables(page) if page else []
            if page and last and not tables:
                tables = list(filter(None, [continued_table(page, last)]))
        last = tables[-1] if tables else None
        if page and not tables and _looks_like_a_sheet(page):
            cause = msg("the columns of depths and soil names are not clear")
            reading.problems.append(message_of(fault(number, cause)))
        elif not tables:
            reading.unread["other" if page else ink.kind].append(number)
        for table in tables:
            following = _with_table(sheet, table, Title(table.page, _around(table, tables)))
            if sheet and following is not sheet:
                yield sheet
            sheet = following
    if sheet:
        yield sheet


def _looks_like_a_sheet(page: RuledPage) -> bool:
    texts = [page.text_in(cell) for cell in page.cells]
    has_titles = any("柱状" in text for text in texts) and any(
        text.startswith(("標尺", "深度", "深さ", "層厚")) and len(text) < 9 for text in texts
    )
    has_columns = (page.down[:, 2] - page.down[:, 1] > 250).sum() > 4
    return bool(has_titles and has_columns) or all(
        word in "".join(texts) for word in ("ボーリング柱状図", "孔口標高", "標尺")
    )


def _around(table: LogTable, tables: list[LogTable]) -> list[Word]:
    """The words outside all tables for which this is the next below, or else the nearest."""

    def distance(word: Word, other: LogTable) -> tuple[float, bool, float]:
        left, top, right, bottom = other.box
        aside = max(left - word.x, word.x - right, 0)
        return round(aside / 5), word.y > bottom, abs(top - word.y)

    return [
        word
        for word in table.page.words
        if not any(t.box[0] < word.x < t.box[2] and t.head < word.y < t.bottom for t in tables)
        and min(tables, key=lambda other: distance(word, other)) is table
    ]


def _with_table(sheet: Sheet | None, table: LogTable, title: Title) -> Sheet:
    """The sheet that a table goes on with, or a new one."""
    if sheet and title.name and sheet.title.name and title.name != sheet.title.name:
        sheet = None
    before = sheet.panels[-1] if sheet and sheet.panels else None
    try:
        if table.having("sounding"):
            raise fault(table.page.number, msg("a sounding's sheet; give its readings as a table"))
        with _as_faults(table.page.number):
            panel = Panel(*with_scale(table, (before.table, before.scale) if before else None))
    except InputError as error:
        # This page may be the rest of the hole before, unless that reaches its stated length.
        if sheet and math.isnan(sheet.title.length_m):
            sheet.problem = sheet.problem or message_of(error)
        return Sheet(title, problem=message_of(error))
    if not sheet or panel.span_m[0] < 0.3 or (before and panel.span_m[0] <= before.span_m[0]):
        sheet = Sheet(title)
    sheet.panels.append(panel)
    return sheet


def _log(sheet: Sheet) -> Log:
    strip, title, log = Strip(sheet.panels), sheet.title, Log(flags={FROM_PDF})
    dip = math.cos(math.radians(title.angle_deg))
    log.strata = read_strata(strip, title.collar_m, title.length_m, dip)
    end_m = log.strata[-1].bottom_m
    log.tests = read_tests(strip, end_m)
    if not strip.having(*TEST_ROLES):
        log.warnings.append(msg("page {page}: no column of tests is found", title.page.number))
    _set_water(log, strip, title, end_m)
    title.describe(log)
    log.make_vertical(title.angle_deg)
    return log.finish()


def _set_water(log: Log, strip: Strip, title: Title, end_m: float) -> None:
    page, water = title.page.number, read_water(strip, title.collar_m)
    titled_m, is_dry = title.water()
    shown_m = water.printed_m or water.scaled_m
    slack_m = 2 * ROUNDING_M if water.printed_m else 0.05
    if (
        titled_m
        and shown_m
        and not any(abs(a - b) < slack_m for a in titled_m for b in shown_m + water.scaled_m)
    ):
        raise fault(
            page,
            msg(
                "the water level is {title:.2f} in the title block, but {column:.2f} in its column",
                titled_m[0],
                shown_m[0],
            ),
        )
    if titled_m == [0] and not shown_m:
        titled_m = []
        log.warn(
            "water_zero", msg("a water level of 0.00 may be a reading or a blank; it is not used")
        )
    depths_m = water.printed_m + titled_m or ([] if shown_m else water_elsewhere(strip))
    if not (depths_m or shown_m) and title.speaks_of_water:
        raise title.unread_water()
    scaled_m = min(water.scaled_m, default=math.inf)
    if scaled_m < min(depths_m, default=math.inf) - 0.05:
        log.warn(
            WATER_SCALED,
            msg(
                "page {page}: a water mark has no figure; {depth:.2f} m is taken from the scale",
                strip.page_at(scaled_m),
                scaled_m,
            ),
        )
    others_m = [m for m in water.scaled_m if WATER_SCALED in log.flags or m > min(depths_m)]
    log.set_water(depths_m + others_m, is_dry or water.is_dry, end_m)
    if not (depths_m or strip.having("water") or title.fields["water"]):
        log.warnings.append(msg("page {page}: no place for a water level is found", page))
