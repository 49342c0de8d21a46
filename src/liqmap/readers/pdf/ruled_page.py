"""A page as words, ruled lines and the cells that these make."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from liqmap.arrays import Floats, Ints
from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.pdf.page_ink import Box, Glyph, Ink
from liqmap.text import plain

# Lines that come this near to each other meet.
TOUCH_PT = 1.5
_MOST_RULES = 3000
# NFKC would make accents and letters of the marks that stand in for degrees.
_MARKS = str.maketrans("゜º˚’‘´′”“″〜～∼⁄", "°°°''''\"\"\"~~~/")


class Word(NamedTuple):
    """Letters that were set together. `y` is their middle, and `order` that of drawing."""

    text: str
    left: float
    right: float
    y: float
    size: float
    order: int
    page: int
    is_upright: bool = True

    @property
    def x(self) -> float:
        """Its middle."""
        return (self.left + self.right) / 2


def fault(page: int, cause: str) -> InputError:
    """The error that rejects a sheet."""
    return InputError(msg("page {page}: {cause}", page, cause))


def quoted(word: Word) -> str:
    """A word for a message: its figures only, as any other text may be somebody's name."""
    return re.sub(r"[^-+\d.,/~ ]+", "…", word.text)[:20]


class RuledPage:
    """`across` has a row (y, left, right) for each level line; `down` has (x, top, bottom)."""

    def __init__(self, ink: Ink, number: int) -> None:
        self.number, self.turns = number, ink.turns
        lines = np.array(ink.lines, float).reshape(-1, 4)
        width, height = np.abs(lines[:, 2:] - lines[:, :2]).T
        self.across = _joined(lines[(height <= 0.3) & (width > 0.3)][:, [1, 0, 2]])
        self.down = _joined(lines[(width <= 0.3) & (height > 0.3)][:, [0, 1, 3]])
        self.slanted = lines[(width > 0.3) & (height > 0.3)]
        self.dots = np.array(ink.dots, float).reshape(-1, 4)
        self.floors, self.walls = _framing(self.across, self.down)
        self.words, self.painted_over = (
            list(_words([g for g in ink.glyphs if g.is_painted_over == hidden], self.walls, number))
            for hidden in (False, True)
        )
        self.cells: dict[Box, list[Word]] = defaultdict(list)
        for word in self.words:
            self.cells[self.cell_at(word.x, word.y)].append(word)

    def cell_at(self, x: float, y: float) -> Box:
        """The cell around a point; where no line bounds it, its edge is infinite."""
        (left, right), (top, bottom) = _between(self.walls, x, y), _between(self.floors, y, x)
        return left, top, right, bottom

    def words_in(self, box: Box) -> list[Word]:
        """The words whose middle lies in a box."""
        return [w for w in self.words if box[0] < w.x <= box[2] and box[1] < w.y <= box[3]]

    def text_in(self, cell: Box) -> str:
        """A cell's text row by row, without spaces."""
        return "".join(row.text for row in rows(self.cells.get(cell, []))).replace(" ", "")


def rows(words: Iterable[Word], slack: float = 0.45) -> list[Word]:
    """Words joined into rows, from the top, with a space at each gap.

    `slack` is how far, as a share of their size, the words of a row may differ in height.
    """
    return [joined_words(row) for row in words_by_row(words, slack)]


def words_by_row(words: Iterable[Word], slack: float = 0.45) -> list[list[Word]]:
    """The words of each row, from the left."""
    found: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.y):
        if found and word.y - found[-1][0].y <= slack * max(word.size, found[-1][0].size):
            found[-1].append(word)
        else:
            found.append([word])
    return [sorted(row, key=lambda word: word.left) for row in found]


def joined_words(row: Sequence[Word]) -> Word:
    """The words of one row as one."""
    text = row[0].text + "".join(
        " " * (abs(b.left - a.right) > 0.25 * b.size) + b.text for a, b in pairwise(row)
    )
    return row[0]._replace(text=text, right=max(word.right for word in row))


def _between(rules: Floats, at: float, along: float) -> tuple[float, float]:
    places = rules[(rules[:, 1] - 0.5 <= along) & (along <= rules[:, 2] + 0.5), 0]
    before, after = places[places < at], places[places >= at]
    return float(before.max(initial=-np.inf)), float(after.min(initial=np.inf))


def _joined(pieces: Floats) -> Floats:
    """One row for each straight line, however many strokes drew it."""
    pieces = pieces[np.argsort(pieces[:, 0])]
    levels: list[list[list[float]]] = []
    for piece in pieces.tolist():
        if not levels or piece[0] - levels[-1][0][0] > 0.25:
            levels.append([])
        levels[-1].append(piece)
    lines: list[list[float]] = []
    for level in levels:
        first = len(lines)
        for _, start, end in sorted(level, key=lambda piece: piece[1]):
            if len(lines) > first and start <= lines[-1][2] + 0.7:
                lines[-1][2] = max(lines[-1][2], end)
            else:
                lines.append([level[0][0], start, end])
    return np.array(lines, float).reshape(-1, 3)


def _framing(across: Floats, down: Floats) -> tuple[Floats, Floats]:
    """The lines that bound cells: unlike ticks, dials and underlines, they meet two others."""
    across, down = (
        lines[np.argsort(lines[:, 1] - lines[:, 2])[: min(_MOST_RULES, (length > 5).sum())]]
        for lines in (across, down)
        for length in [lines[:, 2] - lines[:, 1]]
    )
    y, left, right = across.T[:, :, None]
    x, top, bottom = down.T
    meets = (left - TOUCH_PT <= x) & (x <= right + TOUCH_PT)
    meets &= (top - TOUCH_PT <= y) & (y <= bottom + TOUCH_PT)
    for _ in range(2):
        meets &= (meets.sum(axis=1) > 1)[:, None] & (meets.sum(axis=0) > 1)
    return across[meets.any(axis=1)], down[meets.any(axis=0)]


def _words(glyphs: Sequence[Glyph], walls: Floats, page: int) -> Iterator[Word]:
    """Text that runs over a line stays one word, so that no name or figure is cut short."""
    run_lengths = np.bincount([glyph.run for glyph in glyphs])
    groups: list[list[Glyph]] = []
    for glyph in glyphs:
        if groups and _follows(groups[-1][-1], glyph, walls, run_lengths):
            groups[-1].append(glyph)
        else:
            groups.append([glyph])
    seen: dict[str, list[Word]] = defaultdict(list)
    for order, group in enumerate(groups):
        first = group[0]
        # After half-width kana, the degree's stand-in is the kana's own mark.
        typed = re.sub("(?<![ﾊ-ﾎ])ﾟ", "°", "".join(glyph.text for glyph in group))
        text = plain(typed.translate(_MARKS))
        word = Word(
            text, first.left, group[-1].right, first.y, first.size, order, page, first.is_upright
        )
        # Bold type is sometimes the same word printed twice.
        if not any(
            abs(other.left - word.left) + abs(other.y - word.y) < 0.12 * word.size
            for other in seen[text][-50:]
        ):
            seen[text].append(word)
            yield word


def _follows(before: Glyph, glyph: Glyph, walls: Floats, run_lengths: Ints) -> bool:
    gap = (glyph.left - before.right) / glyph.size
    is_level = abs(glyph.y - before.y) < 0.04 * glyph.size
    if not (before.is_upright and glyph.is_upright and is_level and -0.45 < gap < 0.2):
        return False
    is_new_run = glyph.run != before.run and run_lengths[glyph.run] > 1
    if abs(gap) < 0.06 and not is_new_run:
        return True
    centre = (before.left + before.right) / 2
    is_parted = _between(walls, centre, glyph.y)[1] < (glyph.left + glyph.right) / 2
    return not (is_parted or (is_new_run and gap < -0.1))
