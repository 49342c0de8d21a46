"""A log's pages joined into one strip, on which every length is in metres of the depth scale.

`y` is then a depth, and `x` counts from the left of the table.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liqmap.arrays import Floats
from liqmap.language import msg
from liqmap.readers.pdf.depth_scale import Scale
from liqmap.readers.pdf.log_table import Column, LogTable
from liqmap.readers.pdf.ruled_page import Word, fault, joined_words, quoted, words_by_row

_NUMBER = re.compile(r"(?:gl|tp|el)?([-+±▲△]?)(\d{1,4}(?:[.,]\d{1,3})?|\.\d{1,3})m?")


@dataclass(frozen=True)
class Panel:
    """One page's part of a log."""

    table: LogTable
    scale: Scale

    @property
    def span_m(self) -> tuple[float, float]:
        """The depths at its top and bottom."""
        return self.depth_m(self.table.top), self.depth_m(self.table.bottom)

    def depth_m(self, y: float) -> float:
        """The depth at a height on the page."""
        return (y - self.scale.zero) / self.scale.per_m

    def x_m(self, x: float) -> float:
        """The strip's x of the page's."""
        return (x - self.table.columns[0].left) / self.scale.per_m

    def word(self, word: Word) -> Word:
        """A word of the page, on the strip."""
        return word._replace(
            left=self.x_m(word.left),
            right=self.x_m(word.right),
            y=self.depth_m(word.y),
            size=word.size / self.scale.per_m,
        )

    def boxes(self, boxes: Floats) -> Floats:
        """Lines or boxes of the page, as rows of x, y, x, y, on the strip."""
        origin = np.array([self.table.columns[0].left, self.scale.zero] * 2)
        return np.asarray((boxes - origin) / self.scale.per_m)


class Strip:
    """Pages may overlap; what stands on two of them is given once."""

    def __init__(self, panels: list[Panel]) -> None:
        self.panels, first = panels, panels[0]
        self.point_m = 1 / first.scale.per_m
        self.columns = [
            c._replace(left=first.x_m(c.left), right=first.x_m(c.right))
            for c in first.table.columns
        ]
        if first.span_m[0] > 0.3:
            raise fault(self.page_at(0), msg("the log begins at {depth:.1f} m", first.span_m[0]))
        for before, panel in pairwise(panels):
            roles = [[c.role for c in p.table.columns] for p in (before, panel)]
            is_alike = roles[0] == roles[1] and abs(panel.scale.per_m * self.point_m - 1) < 0.02
            if not is_alike or panel.span_m[0] > before.span_m[1] + 0.3:
                raise fault(
                    panel.table.page.number,
                    msg(
                        "it does not go on from {depth:.1f} m on the page before", before.span_m[1]
                    ),
                )

    def having(self, *roles: str) -> list[Column]:
        """The columns of some roles, from the left."""
        return [column for column in self.columns if column.role in roles]

    def page_at(self, depth_m: float) -> int:
        """The number of the first page that shows a depth."""
        reaching = [panel for panel in self.panels if panel.span_m[1] >= depth_m]
        return (reaching or self.panels[-1:])[0].table.page.number

    def words(self, column: Column) -> list[Word]:
        """A column's words, in order of drawing."""
        index, found = self.columns.index(column), list[Word]()
        for panel in self.panels:
            earlier = [word for word in found if word.y > panel.span_m[0] - 1]
            for word in map(panel.word, panel.table.words_in(panel.table.columns[index])):
                is_repeated = any(
                    other.text == word.text
                    and abs(other.y - word.y) + abs(other.x - word.x) < word.size / 2
                    for other in earlier
                )
                if not (is_repeated or self._is_cut(word, panel)):
                    found.append(word)
        return found

    def _is_cut(self, word: Word, panel: Panel) -> bool:
        """Whether a word is at the edge of its page, and another page shows that place whole."""

        def shows(panel: Panel) -> bool:
            top_m, bottom_m = panel.span_m
            return top_m < word.y - word.size / 2 and word.y + word.size / 2 < bottom_m

        return not shows(panel) and any(map(shows, self.panels))

    def phrases(self, column: Column) -> list[Word]:
        """A column's words from the top, joined where they stand side by side.

        The figures of thin strata, which are printed over each other, stay apart.
        """
        phrases: list[Word] = []
        for row in words_by_row(self.words(column), slack=0.05):
            row.sort(key=lambda word: word.order)
            groups = [[row[0]]]
            for before, word in pairwise(row):
                if word.left < before.right - 0.3 * word.size:
                    groups.append([])
                groups[-1].append(word)
            phrases += map(joined_words, groups)
        return phrases

    def figures(self, column: Column) -> list[tuple[float, Word]]:
        """The numbers of a column that holds nothing else."""
        found = []
        for word in self.phrases(column):
            if (value := number(word.text)) is None:
                raise unreadable(word)
            found.append((value, word))
        return found

    def rules(self, column: Column, least_share: float) -> Floats:
        """Level lines across part of a column, but not the frame: rows of depth, left, right."""
        found = [np.empty((0, 3))]
        for panel in self.panels:
            lines = panel.boxes(panel.table.page.across[:, [1, 0, 2, 0]])
            left, y, right, _ = lines.T
            length = np.minimum(right, column.right) - np.maximum(left, column.left)
            top_m, bottom_m = panel.span_m
            is_inside = (y > top_m + min(0.55 * self.point_m, 0.025)) & (
                y < bottom_m - self.point_m
            )
            is_long = length >= least_share * (column.right - column.left)
            lines = lines[is_inside & is_long][:, [1, 0, 2]]
            earlier = np.concatenate(found)[:, 0]
            is_repeated = (np.abs(lines[:, :1] - earlier) < 0.7 * self.point_m).any(axis=1)
            found.append(lines[~is_repeated])
        lines = np.concatenate(found)
        return lines[np.argsort(lines[:, 0])]

    def shapes(self, column: Column, of_panel: Callable[[Panel], Floats]) -> Floats:
        """The slanted lines or dots whose middle lies in a column."""
        return np.concatenate([np.empty((0, 4)), *self._shapes(column, of_panel)])

    def _shapes(self, column: Column, of_panel: Callable[[Panel], Floats]) -> Iterator[Floats]:
        for panel in self.panels:
            boxes = panel.boxes(of_panel(panel))
            x, y = (boxes[:, :2] + boxes[:, 2:]).T / 2
            reach, (top_m, bottom_m) = self.point_m, panel.span_m
            is_inside = (x > column.left - reach) & (x < column.right + reach)
            is_below = np.maximum(boxes[:, 1], boxes[:, 3]) > top_m - reach / 2
            yield boxes[is_inside & is_below & (y < bottom_m + 3 * reach)]


def number(text: str) -> float | None:
    """The number that a text is, if it is one."""
    found = _NUMBER.fullmatch(re.sub(r"(?<!\d) | (?!\d)", "", text.lower()))
    if not found:
        return None
    return float(found[2].replace(",", ".")) * (-1 if found[1] in ("-", "▲", "△") else 1)


def unreadable(word: Word) -> Exception:
    """The error for a word of the strip that should be a figure."""
    return fault(
        word.page, msg("'{text}' near {depth:.1f} m is not understood", quoted(word), word.y)
    )


def misplaced(value_m: float, word: Word) -> Exception:
    """The error for a depth that is printed away from its place."""
    return fault(
        word.page,
        msg(
            "the depth {value:.2f} does not fit its place on the scale, {depth:.2f} m",
            value_m,
            word.y,
        ),
    )
