"""Which soil name on a sheet is that of which stratum."""

import re
from itertools import pairwise

import numpy as np

from liqmap.language import msg
from liqmap.readers.pdf.log_table import Column
from liqmap.readers.pdf.ruled_page import Word, fault, rows, words_by_row
from liqmap.readers.pdf.strip import Strip

# How far the rows of thin strata may be pushed from their place, in letters
MOST_PUSHED = 14
_DITTO = re.compile('[〃々"]|同上')
_UNFINISHED = re.compile(r"(質|混じ?り?|まじり|[・~(])$|^[質混じり)]| ")


def read_names(strip: Strip, column: Column, bottoms_m: list[float]) -> list[str]:
    """A name for each stratum, or an error if any is in doubt."""
    words = strip.words(column)
    _refuse_overflow(strip, column)
    size = float(np.median([word.size for word in words] or [1]))
    floors_m = _floors(strip, column, bottoms_m, size)
    cells: list[list[Word]] = [[] for _ in range(len(bottoms_m) + 1)]
    for word in words:
        cells[np.searchsorted(floors_m, word.y)].append(word)
    lines = rows(words, slack=0.05)
    if not all(cells[:-1]) or cells[-1]:
        if not _is_a_row_each(lines, bottoms_m, size):
            empty = next((n for n, cell in enumerate(cells[:-1]) if not cell), -1)
            raise _unclear(strip, bottoms_m[empty])
        cells = [[row] for row in lines]
    else:
        for above, floor_m, below in zip(cells, floors_m, cells[1:-1], strict=False):
            if _is_torn(above, floor_m, below):
                raise _unclear(strip, floor_m)
    names: list[str] = []
    for cell, bottom_m in zip(cells, bottoms_m, strict=False):
        name = _name_over_pages(cell)
        is_broken = name.count("(") != name.count(")") or re.match("[質混じり]", name)
        if not name or is_broken or re.search("[\ufffd\ue000-\uf8ff]", name):
            raise _unclear(strip, bottom_m)
        names.append(names[-1] if names and _DITTO.fullmatch(name) else name)
    return names


def _is_a_row_each(lines: list[Word], bottoms_m: list[float], size: float) -> bool:
    """Whether the names of thin strata that have no room leave no choice all the same."""
    may_wrap = any(0.85 * size < b.y - a.y < 1.35 * size for a, b in pairwise(lines))
    if may_wrap or len(lines) != len(bottoms_m):
        return False
    return all(
        top_m - 1.1 * size < row.y < end_m + 0.6 * size and not _UNFINISHED.search(row.text)
        for row, top_m, end_m in zip(lines, [0.0, *bottoms_m], bottoms_m, strict=False)
    )


def _unclear(strip: Strip, depth_m: float) -> Exception:
    return fault(
        strip.page_at(depth_m),
        msg("it is not clear which soil name belongs to the stratum above {depth:.2f} m", depth_m),
    )


def _refuse_overflow(strip: Strip, column: Column) -> None:
    """A word that lies partly in this column and mostly in the next may be a name or not."""
    index = strip.columns.index(column)
    for other in strip.columns[max(index - 1, 0) : index + 2]:
        for word in strip.words(other) if other is not column else ():
            if min(word.right, column.right) - max(word.left, column.left) > 0.8 * word.size:
                raise _unclear(strip, word.y)


def _floors(strip: Strip, column: Column, bottoms_m: list[float], size: float) -> list[float]:
    """The line under each name. That of a thin stratum may be pushed away to make room."""
    floors_m: list[float] = strip.rules(column, 0.6)[:, 0].tolist()
    slack_m = max(strip.point_m, 0.015)
    for edge_m in {round(panel.span_m[1], 2) for panel in strip.panels}:
        is_missing = len(floors_m) < len(bottoms_m) and all(
            abs(f - edge_m) > slack_m for f in floors_m
        )
        if is_missing and any(abs(edge_m - bottom_m) < slack_m for bottom_m in bottoms_m):
            floors_m = sorted([*floors_m, edge_m])
    pushed = (abs(floor_m - m) / size for floor_m, m in zip(floors_m, bottoms_m, strict=True))
    if len(floors_m) == len(bottoms_m) and max(pushed) < MOST_PUSHED:
        return floors_m
    for floor_m in floors_m:
        if np.abs(np.subtract(bottoms_m, floor_m)).min() > slack_m:
            raise fault(
                strip.page_at(floor_m),
                msg("a stratum near {depth:.1f} m lacks one of its figures", floor_m),
            )
    return bottoms_m


def _is_torn(above: list[Word], floor_m: float, below: list[Word]) -> bool:
    """Whether a name of several rows may run over the line between two strata."""
    upper, lower = rows(above), rows(below)
    last, first = upper[-1], lower[0]
    if len(upper) + len(lower) == 2 or first.y - last.y > 1.35 * last.size:
        return False
    is_crossed = min(floor_m - last.y, first.y - floor_m) < 0.3 * last.size
    return is_crossed or bool(
        re.search("(質|混じ?り?)$", last.text) or re.match("[質混じり)]", first.text)
    )


def _name_over_pages(words: list[Word]) -> str:
    """A stratum that runs over pages may be named on each."""
    pages = sorted({word.page for word in words})
    names = {_name([word for word in words if word.page == page]) for page in pages}
    if len(names) == 1:
        return names.pop()
    return _name([word._replace(order=word.order + 100_000 * word.page) for word in words])


def _name(words: list[Word]) -> str:
    """One name, set in rows or in columns; empty if the words are not just one."""
    drawn = sorted(words, key=lambda word: word.order)
    in_rows = words_by_row(words)
    upended = [word._replace(y=-word.x, left=word.y) for word in words]
    in_columns = words_by_row(upended)
    by_rows = [word for row in in_rows for word in row]
    if not any(word.is_upright for word in words):
        return _text(drawn) if len(in_columns) == 1 or _is_one_block(in_columns) else ""
    is_overprinted = any(
        b.left < a.right - 0.4 * a.size for row in in_rows for a, b in pairwise(row)
    ) or any(b[0].y - a[0].y < 0.7 * a[0].size for a, b in pairwise(in_rows))
    if all(len(word.text) == 1 for word in words) and len(in_rows) > 1:
        # The order of drawing says which way single letters run.
        for columns in (in_columns, in_columns[::-1]):
            if [w.order for column in columns for w in column] == [w.order for w in drawn]:
                steps = [b.left - a.left for column in columns for a, b in pairwise(column)]
                is_even = (
                    steps and max(steps) < 1.7 * min(steps) and min(steps) > 0.45 * words[0].size
                )
                return _text(drawn) if is_even or not steps else ""
        if by_rows != drawn:
            return ""
    if is_overprinted:
        return ""
    if _is_one_block(in_rows):
        return _text(by_rows)
    texts = {_text(row) for row in in_rows}
    return texts.pop() if len(texts) == 1 else ""


def _is_one_block(lines: list[list[Word]]) -> bool:
    return all(b[0].y - a[0].y < 1.7 * a[0].size for a, b in pairwise(lines))


def _text(words: list[Word]) -> str:
    """Set in a column, the long vowel is drawn as a bar."""
    return re.sub("(?<=[ァ-ヶ])[|丨]", "ー", "".join(word.text for word in words))
