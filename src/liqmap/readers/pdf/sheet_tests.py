"""The standard penetration tests of a sheet. Every figure in their columns must find its test."""

import math
import re
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from liqmap.ground.penetration import (
    MAX_N,
    REFUSAL,
    SINKING,
    START_TO_TEST_DEPTH_M,
    TEST_BELOW_END_M,
    n_from_blows,
)
from liqmap.language import msg
from liqmap.readers.pdf.blow_figures import count_in, printed_counts, printed_depths
from liqmap.readers.pdf.log_table import TEST_ROLES, Column
from liqmap.readers.pdf.n_graph import POINT_SIGNS, Graph, find_graph
from liqmap.readers.pdf.ruled_page import Word, fault, rows
from liqmap.readers.pdf.sheet_strata import ROUNDING_M
from liqmap.readers.pdf.strip import Strip, misplaced, unreadable
from liqmap.readers.records import NAN, Penetration

_CAPS = (50, 60, 100)
_TEST_WORDS = re.compile("貫入|打撃|n値")


@dataclass
class _Test:
    """What is printed of one test. `word` is where."""

    word: Word
    blows: float = NAN
    penetration: float = NAN
    printed_n: float = NAN
    remark: str = ""
    steps: list[float] = field(default_factory=list)
    # Of the steps that are not 10 cm
    step_lengths: list[float] = field(default_factory=list)
    start_m: float = NAN
    end_m: float = NAN


def read_tests(strip: Strip, end_m: float) -> list[Penetration]:
    """The tests of a log that ends at `end_m`."""
    _refuse_unknown_columns(strip)
    graph = find_graph(strip)
    counts, remarks = printed_counts(strip, graph)
    depths = printed_depths(strip)
    leading = next(
        (c for role in ("total", "blows", "n") for c in counts if c.role == role and counts[c]),
        None,
    )
    tests = _results(leading, counts[leading], remarks) if leading else []
    _add_remarks(tests, remarks)
    if not (tests and depths):
        _refuse_unread_tests(strip, graph, bool(tests or depths or any(counts.values())))
        return []
    for column, words in counts.items():
        if column is not leading:
            _add_column(tests, column, words)
    _to_centimetres(strip, tests)
    _add_depths(tests, depths)
    read = [
        Penetration(round(t.start_m + START_TO_TEST_DEPTH_M, 6), _checked_n(t, graph))
        for t in tests
    ]
    for _, depth_m in graph.points if graph else ():
        is_met = any(_window(test)[0] < depth_m < _window(test)[1] for test in tests)
        if not is_met and depth_m > 0.1:
            raise _unpaired(strip.page_at(depth_m), depth_m)
    if read[-1].depth_m > end_m + TEST_BELOW_END_M:
        raise fault(
            tests[-1].word.page,
            msg("the test at {depth:.2f} m lies below the last stratum", tests[-1].start_m),
        )
    return read


def _refuse_unknown_columns(strip: Strip) -> None:
    """A column of tests that is not understood could change every N."""
    table = strip.panels[0].table
    unknown = [c for c in strip.having("") if _TEST_WORDS.search(c.header)]
    headers = rows(table.page.words_in((-math.inf, table.head, math.inf, table.top)))
    is_missed = not strip.having(*TEST_ROLES) and any(
        _TEST_WORDS.search(row.text.replace(" ", "").lower()) for row in headers
    )
    if (
        is_missed
        or any(re.search(r"\d", word.text) for column in unknown for word in strip.words(column))
        or any(len(strip.having(role)) > 1 for role in ("total", "blows", "penetration"))
    ):
        raise fault(table.page.number, msg("the headers of the tests' columns are not understood"))


def _refuse_unread_tests(strip: Strip, graph: Graph | None, has_figures: bool) -> None:
    is_drawn = any(
        len(strip.shapes(column, lambda panel: panel.table.page.dots))
        or any(POINT_SIGNS.fullmatch(word.text) for word in strip.words(column))
        for column in strip.having("n")
    )
    is_graph_alone = strip.having("n") and not strip.having("test_depth")
    if has_figures or is_drawn or is_graph_alone or (graph and len(graph.points)):
        raise fault(
            strip.page_at(0),
            msg("its tests lack printed depths or blows; N is not read from a graph"),
        )


def _unpaired(page: int, depth_m: float) -> Exception:
    return fault(page, msg("the test near {depth:.1f} m lacks its depth or its blows", depth_m))


def _results(column: Column, words: list[Word], remarks: list[Word]) -> list[_Test]:
    """A test for each entry of the column that leads. Blows may stand over their penetration."""
    tests, waiting = [], list(words)
    for upper, word in pairwise(words):
        if word.y - upper.y < 0.6 * word.size:
            raise unreadable(word)
    while waiting:
        word = waiting.pop(0)
        count, penetration = count_in(word)
        if column.role == "n" and math.isnan(penetration):
            tests.append(_Test(word, printed_n=count))
            continue
        if column.role == "total" and math.isnan(penetration):
            is_under_remark = count and any(
                SINKING.search(r.text)
                and 0.5 < (word.y - r.y) / word.size < 1.8
                and column.left < r.x < column.right
                for r in remarks
            )
            if is_under_remark:
                count, penetration, word = 0, count, word._replace(y=word.y - word.size / 2)
            elif waiting and waiting[0].y - word.y < 2 * word.size and "/" not in waiting[0].text:
                lower = waiting.pop(0)
                penetration, word = count_in(lower)[0], word._replace(y=(word.y + lower.y) / 2)
            elif count and not any(abs(r.y - word.y) < 2 * word.size for r in remarks):
                raise _unpaired(word.page, word.y)
        tests.append(_Test(word, count, penetration))
    return tests


def _nearest(tests: list[_Test], word: Word) -> _Test | None:
    test = min(tests, key=lambda test: abs(test.word.y - word.y), default=None)
    return test if test and abs(test.word.y - word.y) < max(0.45, 1.2 * word.size) else None


def _add_remarks(tests: list[_Test], remarks: list[Word]) -> None:
    for word in remarks:
        if not (test := _nearest(tests, word)):
            tests.append(test := _Test(word))
        test.remark += word.text.replace("不能", "貫入不能")
    tests.sort(key=lambda test: test.word.y)


def _add_column(tests: list[_Test], column: Column, words: list[Word]) -> None:
    first_rows: dict[int, Word] = {}
    for word in words:
        if not (test := _nearest(tests, word)):
            raise _unpaired(word.page, word.y)
        first, count = first_rows.setdefault(id(test), word), count_in(word)[0]
        if column.role == "steps":
            is_below = word.y - first.y > word.size / 2
            test.steps += [] if is_below else [count]
            if (length := count if is_below else count_in(word)[1]) >= 0:
                test.step_lengths.append(length / (10 if "100" in column.header else 1))
        elif first is not word or (column.role == "blows" and count != test.blows):
            raise unreadable(word)
        elif column.role == "penetration":
            test.penetration = count
        elif column.role == "n" and math.isnan(test.printed_n):
            test.printed_n = count


def _to_centimetres(strip: Strip, tests: list[_Test]) -> None:
    """A test of under 50 blows runs its full 30 cm, which shows the unit."""
    headers = " ".join(column.header for column in strip.having("total", "penetration"))
    full = [t.penetration for t in tests if 0 < t.blows < 50 and t.penetration > 0]
    usual = float(np.median(full)) if full else max(np.nan_to_num([t.penetration for t in tests]))
    is_mm = "mm" in headers or ("cm" not in headers and usual > 100)
    for test in tests:
        test.penetration /= 10 if is_mm else 1
    if full and not 10 <= usual / (10 if is_mm else 1) <= 100:
        raise fault(
            strip.page_at(0), msg("a penetration of {value:g} does not fit its unit", usual)
        )


def _add_depths(tests: list[_Test], depths: list[tuple[float, Word]]) -> None:
    has_ends = len(depths) > len(tests)
    for position, test in enumerate(tests):
        if not depths:
            raise _unpaired(test.word.page, test.word.y)
        test.start_m, word = depths.pop(0)
        if abs(word.y - test.start_m) > 0.3 + 1.5 * word.size:
            raise misplaced(test.start_m, word)
        length_m = depths[0][0] - test.start_m if depths and has_ends else math.inf
        is_spare = len(depths) >= len(tests) - position
        is_stopped = REFUSAL.search(test.remark) and not test.penetration > 0
        if abs(length_m - test.penetration / 100) < ROUNDING_M or (
            math.isnan(test.penetration) and is_spare and length_m <= (0.05 if is_stopped else 1)
        ):
            test.end_m, end_word = depths.pop(0)
            if test.end_m > test.start_m and end_word.y < word.y - word.size / 2:
                raise misplaced(test.end_m, end_word)
        elif has_ends and test.penetration > 0:
            raise fault(
                word.page,
                msg(
                    "the test from {depth:.2f} m does not end {length:g} cm deeper",
                    test.start_m,
                    test.penetration,
                ),
            )
        reach_m = np.fmax(0.3, test.end_m - test.start_m) + 1.2 * word.size
        if not -0.15 - 1.2 * word.size < test.word.y - test.start_m < reach_m:
            raise _unpaired(word.page, min(test.word.y, test.start_m))
    for value_m, word in depths[:1]:
        raise _unpaired(word.page, value_m)
    if not has_ends and np.mean([round(t.start_m % 1, 2) in (0.3, 0.45) for t in tests]) > 0.6:
        raise fault(
            tests[0].word.page, msg("the tests' depths seem not to be those of their starts")
        )


def _window(test: _Test) -> tuple[float, float]:
    """Where a test's point may be plotted."""
    return test.start_m - 0.2, float(
        np.fmax(test.end_m, test.start_m + max(0.3, np.nan_to_num(test.penetration) / 100))
    ) + 0.1


def _checked_n(test: _Test, graph: Graph | None) -> float:
    page, blows, penetration = test.word.page, test.blows, test.penetration
    if math.isnan(penetration):
        penetration = round(100 * (test.end_m - test.start_m), 1)
    if math.isnan(blows) and test.steps:
        blows, whole_steps = sum(test.steps), len(test.steps) - len(test.step_lengths)
        if math.isnan(penetration):
            penetration = sum(test.step_lengths) + 10 * whole_steps
    if test.steps and sum(test.steps) != blows:
        raise fault(
            page,
            msg(
                "at {depth:.2f} m the blows add up to {sum:g}, not {total:g}",
                test.start_m,
                sum(test.steps),
                blows,
            ),
        )
    if math.isnan(blows) and test.printed_n >= 0:
        n_value = min(test.printed_n, MAX_N)
    else:
        n_value = n_from_blows(blows, penetration, test.remark)
    values = [value for value in (n_value, blows, test.printed_n) if value >= 0]
    # N is printed as the blows, or for 30 cm, and then perhaps rounded or capped.
    is_as_printed = (
        not abs(test.printed_n - n_value) >= 1
        or test.printed_n == blows
        or (test.printed_n in _CAPS and n_value > test.printed_n)
        or min(test.printed_n, n_value) >= MAX_N
    )
    is_stalled = 0 < blows < 50 and penetration == 0 and not REFUSAL.search(test.remark)
    if not is_as_printed or is_stalled or (graph and not graph.agrees(*_window(test), values)):
        raise fault(
            page,
            msg(
                "at {depth:.2f} m the blows give N = {n:.0f}, but another N is shown",
                test.start_m,
                n_value,
            ),
        )
    return n_value
