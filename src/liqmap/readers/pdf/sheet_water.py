"""The water levels of a sheet. No arithmetic checks them, so each must stand at its mark."""

import math
import re
from itertools import combinations
from typing import NamedTuple

import numpy as np

from liqmap.language import msg
from liqmap.readers import levels
from liqmap.readers.pdf.log_table import Column
from liqmap.readers.pdf.ruled_page import Word, fault, rows
from liqmap.readers.pdf.strip import Strip, misplaced, unreadable

_SIGNS = "▽▼∇⊽▿"
_DATE = re.compile(
    r"([a-z]|昭和|平成|令和|')?\d{1,4}([/.年-])\d\d?(\2|月)\d\d?日?|\d\d?[/月:]\d\d?日?|\d+[年月日時]"
)
_DOTTED_DATE = re.compile(r"(0?[1-9]|1[012])\.([012]?\d|3[01])")
_LEVEL = re.compile(r"([-+]?)(\d{1,4}\.\d{1,3}(?!\d)|\d{1,2}(?=m))")
_IN_REMARKS = re.compile(rf"(水位|w\.?l\.?|[{_SIGNS}])\D{{0,8}}?(\d{{1,2}}\.\d+)")


class Water(NamedTuple):
    """The depths that are printed, and those of marks that have no figure."""

    printed_m: list[float]
    scaled_m: list[float]
    is_dry: bool


def read_water(strip: Strip, collar_m: float) -> Water:
    """What the column of water levels shows; without one, what the other columns say of it."""
    printed_m, scaled_m, is_dry = [], [], False
    for column in strip.having("water"):
        water = _in_column(strip, column, collar_m)
        printed_m += water.printed_m
        scaled_m += water.scaled_m
        is_dry |= water.is_dry
    return Water(printed_m, scaled_m, is_dry)


def water_elsewhere(strip: Strip) -> list[float]:
    """Levels that are noted among the remarks, or drawn beside the strata."""
    found = []
    for column in strip.having("", "symbol", "scale"):
        lines = rows(strip.words(column))
        for row, after in zip(lines, [*lines[1:], None], strict=False):
            more = after.text if after and after.y - row.y < 2 * row.size else ""
            own = row.text.replace(" ", "").lower()
            said = _IN_REMARKS.search(own + more.replace(" ", "").lower())
            if said and said.start() < len(own):
                if abs(float(said[2]) - row.y) > 3 * row.size:
                    raise _unread(row.page, row.y)
                found.append(float(said[2]))
            elif own in list(_SIGNS) and not any(abs(d - row.y) < 3 * row.size for d in found):
                raise _unread(row.page, row.y)
    # The header of their column may be one that is not known here.
    for column in strip.having("") if not (found or strip.having("water")) else ():
        for tip_m in _marks(strip, column).tips_m:
            raise _unread(strip.page_at(tip_m), tip_m)
    return found


def _unread(page: int, depth_m: float) -> Exception:
    return fault(page, msg("a water level near {depth:.1f} m cannot be read", depth_m))


class _Marks(NamedTuple):
    """The depths of the tips of ▽, of a column's own level lines, and of its small shapes."""

    tips_m: list[float]
    lines_m: list[float]
    middles_m: list[float]
    slack_m: float

    def has(self, depth_m: float) -> bool:
        every = (*self.tips_m, *self.lines_m, *self.middles_m)
        return any(abs(depth_m - mark_m) < self.slack_m for mark_m in every)


def _in_column(strip: Strip, column: Column, collar_m: float) -> Water:
    phrases = [*_above_ground(strip, column), *strip.phrases(column)]
    marks = _marks(strip, column)
    signs = [word for word in phrases if re.search(f"[{_SIGNS}]", word.text)]
    figures = _figures(phrases)
    printed_m, strays = [], []
    for word, sign, size in figures:
        # A minus is mostly that of GL-, but may mean above ground; or it is an elevation.
        meanings = {"+": [-size], "-": [size, -size], "": [size]}[sign]
        below_collar_m = collar_m - (-size if sign == "-" else size)
        if re.search(r"t\.?p|e\.?l|標高", word.text.lower() + column.header):
            meanings = [below_collar_m]
        marked = [
            m
            for m in (*meanings, below_collar_m)
            if marks.has(m) and abs(word.y - m) < 6 * word.size
        ]
        beside = [w for w, *_ in figures if w is not word and abs(w.y - word.y) < 2 * word.size]
        is_like_level = all(re.fullmatch(r"[\d.]+", other.text) for other in beside)
        if beside and _DOTTED_DATE.fullmatch(word.text) and not (marked and is_like_level):
            # 8.26 may be a date or a second level, unless levels are written in another way.
            if is_like_level and not (marks.tips_m or marks.lines_m):
                raise _unread(word.page, word.y)
            strays.append((size, word))
        elif placed := marked or [m for m in meanings if _is_near(m, word, marks, signs)]:
            printed_m.append(round(placed[0], 3))
        else:
            strays.append((size, word))
    for size, word in strays:
        is_by_level = any(abs(word.y - max(m, 0)) < 3.5 * word.size for m in printed_m)
        if not (is_by_level and _DOTTED_DATE.fullmatch(word.text)):
            raise misplaced(size, word)
    scaled_m = [
        round(tip_m, 2)
        for tip_m in marks.tips_m
        if not any(abs(tip_m - m) < 3 * marks.slack_m for m in printed_m)
    ]
    # Any other mark that is above all the levels would be one that was missed.
    reach_m = 3 * max((word.size for word in phrases), default=6 * strip.point_m)
    highest_m = min([*printed_m, *scaled_m], default=math.inf) - reach_m
    for mark_m in (*marks.lines_m, *marks.middles_m, *(word.y for word in signs)):
        if mark_m < highest_m:
            raise _unread(strip.page_at(mark_m), mark_m)
    text = "".join(word.text for word in phrases).replace(" ", "").lower()
    return Water(printed_m, scaled_m, bool(levels.NO_WATER.search(text) or levels.is_dry(text)))


def _figures(phrases: list[Word]) -> list[tuple[Word, str, float]]:
    """The sign and size of each figure that is not plainly a date."""
    found = []
    for word in phrases:
        text = _DATE.sub(" ", re.sub(r"(?<=[./]) | (?=[./])", "", word.text.lower()))
        found += [
            (word, sign, float(digits))
            for sign, digits in _LEVEL.findall(text)
            if not levels.is_all_nines(digits)
        ]
        # A date may be set as a fraction.
        if len(re.findall(r"\d+", _LEVEL.sub("", text))) == 1 and not any(
            other is not word
            and other.text.strip("/").isdecimal()
            and abs(other.y - word.y) < 2.5 * word.size
            for other in phrases
        ):
            raise unreadable(word)
    return found


def _is_near(depth_m: float, word: Word, marks: _Marks, signs: list[Word]) -> bool:
    """Whether a figure stands at a depth at which no mark is drawn, and has none elsewhere."""
    if abs(word.y - depth_m) < 4 * word.size and any(abs(depth_m - s.y) < s.size for s in signs):
        return True
    if depth_m > 0:
        return abs(word.y - depth_m) < 2.2 * word.size and not marks.tips_m
    is_by_tip = any(m > marks.slack_m and abs(m - word.y) < 3 * word.size for m in marks.tips_m)
    return word.y < 2.2 * word.size and not is_by_tip


def _above_ground(strip: Strip, column: Column) -> list[Word]:
    """The figure of a level near the surface may be printed over the header."""
    panel = strip.panels[0]
    table = panel.table
    own = table.columns[strip.columns.index(column)]
    over = set(table.page.words_in((own.left, table.head, own.right, table.top)))
    return [panel.word(w) for w in sorted(over - set(table.words_in(own))) if _LEVEL.search(w.text)]


def _marks(strip: Strip, column: Column) -> _Marks:
    point_m, width = strip.point_m, column.right - column.left
    sides = strip.shapes(column, lambda panel: panel.table.page.slanted)
    sides = np.where((sides[:, 1] > sides[:, 3])[:, None], sides[:, [2, 3, 0, 1]], sides)
    tips_m = [
        a[3]
        for a, b in combinations(sides[:400].tolist(), 2)
        if abs(a[2] - b[2]) + abs(a[3] - b[3]) < 0.5 * point_m
        and (a[0] - a[2]) * (b[0] - b[2]) < 0
        and abs(a[1] - b[1]) < 0.5 * point_m
    ]
    lines = strip.rules(column, 0.4)
    lines = lines[lines[:, 2] - lines[:, 1] < 2 * width]
    # A ▽ at the very top is cut off, and leaves only the line that it stands on.
    lengths = lines[:, 2] - lines[:, 1]
    is_footing = (np.abs(lines[:, :1] - np.array(tips_m)) < 0.5 * point_m).any(axis=1)
    is_alike = (np.abs(lengths[:, None] - lengths[is_footing]) < 0.3 * point_m).any(axis=1)
    tips_m += lines[is_alike & ~is_footing & (lines[:, 0] < 6 * point_m), 0].tolist()
    middles_m = strip.shapes(column, lambda panel: panel.table.page.dots)[:, 1::2].mean(axis=1)
    return _Marks(tips_m, lines[:, 0].tolist(), middles_m.tolist(), max(0.03, 1.2 * point_m))
