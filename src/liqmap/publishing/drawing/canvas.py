"""A PDF page in millimetres from its top left corner, with Japanese text that stays text."""

import base64
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from liqmap.publishing.drawing.pdf_file import (
    HEIGHT_MM,
    MM_PER_POINT,
    WIDTH_MM,
    Mark,
    font,
    write_pdf,
)
from liqmap.publishing.palette import PATTERN_INK, Swatch

MARGIN_MM = 10.0
INK, GREY, RULE, ACCENT, ALERT = "#1d2329", "#56606a", "#9aa3ab", "#1f3a56", "#a3341a"
LEADING = 1.45
_PATTERN_MM = 1.7
_UNBROKEN = re.compile(
    r"[（「(]*(?:[!-~]{1,40}|\S)[、。，：）」・ー々ぁぃぅぇぉっゃゅょァィェォッャュョ]*\s*"
)
# Left, top, width and height
Box = tuple[float, float, float, float]


@lru_cache(maxsize=8192)
def printable(text: str) -> str:
    """One line in which a character that the font lacks is the printer's mark for that, 〓."""
    known = font().face.charToGlyph
    # Two spaces stay two: they set a rank apart from its meaning.
    text = re.sub(r"[^\S　]+", lambda spaces: " " * min(len(spaces[0]), 2), text)
    return "".join(
        c if ord(c) in known else "" if unicodedata.category(c) in ("Mn", "Cf", "Cc") else "〓"
        for c in unicodedata.normalize("NFC", text)
    )


@lru_cache(maxsize=65536)
def width_mm(text: str, size: float) -> float:
    """The width of a line at a size in points."""
    return float(font().stringWidth(text, size)) * MM_PER_POINT


def shortened(text: str, most_mm: float, size: float) -> str:
    """One line, cut to a width."""
    text = printable(text)
    while len(text) > 1 and width_mm(text, size) > most_mm + 0.01:
        text = text[: min(len(text) - 2, 400)] + "…"
    return text


@lru_cache(maxsize=1024)
def wrapped(text: str, most_mm: float, size: float) -> tuple[str, ...]:
    """Break English at spaces, and Japanese anywhere but beside a bracket or before a stop."""
    lines, used_mm = [""], 0.0
    for word in _UNBROKEN.findall(text):
        if lines[-1] and used_mm + width_mm(word.rstrip(), size) > most_mm:
            lines.append("")
            used_mm = 0.0
        lines[-1] += word
        used_mm += width_mm(word, size)
    return tuple(line.strip() for line in lines)


def height_mm(paragraphs: list[str], most_mm: float, size: float) -> float:
    """The depth that `Page.paragraph` takes for these."""
    lines = sum(len(wrapped(text, most_mm, size)) for text in paragraphs)
    return lines * LEADING * size * MM_PER_POINT


@cache
def _operands(colour: str) -> str:
    return " ".join(f"{byte / 255:.3f}" for byte in bytes.fromhex(colour[1:]))


def path_of(geometry: Any) -> str:
    """PDF's operators for lines and areas that are in millimetres."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    kind = shapely.get_type_id(parts)
    rings = shapely.get_rings(shapely.orient_polygons(parts[kind == 3]))
    paths = []
    for lines, end in ((parts[(kind == 1) | (kind == 2)], ""), (rings, "h ")):
        xy, line = shapely.get_coordinates(lines, return_index=True)
        counts = np.bincount(line)
        form = "".join("%g %g m " + "%g %g l " * (n - 1) + end for n in counts[counts > 0])
        paths.append(form % tuple(xy.round(2).ravel().tolist()))
    return "".join(paths)


def path_of_boxes(boxes: Any) -> str:
    """PDF's operators for rows of left, top, width and height."""
    return ("%g %g %g %g re " * len(boxes)) % tuple(np.round(boxes, 2).ravel().tolist())


@lru_cache(maxsize=256)
def _pattern_lines(pattern: str, within: Box) -> tuple[str, float, str]:
    """The path, the thickness and the dashes that fill a rectangle with a pattern."""
    left, top, width, height = within
    right, bottom, step = left + width, top + height, _PATTERN_MM
    if pattern in ("stripes", "cross"):
        step *= 1.5 if pattern == "cross" else 1
        starts = np.arange(left - height, right, step)
        ends = [(x, bottom, x + height, top) for x in starts]
        ends += [(x, top, x + height, bottom) for x in starts] if pattern == "cross" else []
        thickness, dash = (0.07 if pattern == "cross" else 0.14), ""
    else:
        is_bars = pattern == "bars"
        rows = np.arange(
            top + step * (0.7 if is_bars else 0.25), bottom, 1.5 * step if is_bars else step / 2
        )
        ends = [(left - step * (n % 2 / 2 + 0.75), y, right, y) for n, y in enumerate(rows)]
        thickness = 0.12 if is_bars else 0.22
        dash = "" if is_bars else f"0 {step:g}"
    lines = "".join("{:.2f} {:.2f} m {:.2f} {:.2f} l ".format(*end) for end in ends)
    return f"1 J {lines}", thickness, dash


class Page:
    """The page being drawn of a document; `marks` has all that was drawn so far."""

    def __init__(self) -> None:
        self.marks: list[Mark] = []

    def begin(
        self, bookmark: str = "", size_mm: tuple[float, float] = (WIDTH_MM, HEIGHT_MM)
    ) -> None:
        """Start the next page."""
        self.marks.append(["begin", printable(bookmark), *size_mm])

    def link(self, box: Box, page_number: int) -> None:
        """Make a rectangle lead to another page, on a screen."""
        left, top, width, height = box
        self.marks.append(["link", [left, top, left + width, top + height], page_number])

    def _add(self, operators: str) -> None:
        self.marks.append(["operators", operators])

    def draw(
        self, path: str, fill: str = "", line: str = "", width: float = 0.2, dash: str = ""
    ) -> None:
        """Fill and outline a path; `dash` is the lengths on and off, such as `2 1`."""
        if path:
            style = f"{_operands(fill)} rg " if fill else ""
            style += f"{_operands(line)} RG {width:g} w [{dash}] 0 d " if line else ""
            self._add(f"q {style}{path}{'B' if fill and line else 'f' if fill else 'S'} Q")

    def box(self, box: Box, fill: str = "", line: str = "", width: float = 0.2) -> None:
        """A rectangle."""
        self.draw(path_of_boxes([box]), fill, line, width)

    def rule(self, left: float, right: float, depth: float, colour: str = RULE) -> None:
        """A horizontal line."""
        self.box((left, depth - 0.1, right - left, 0.2), colour)

    def dots(self, xy: Any, diameter: float, colour: str) -> None:
        """Discs, as lines of no length with round ends."""
        ends = tuple(np.tile(np.round(xy, 2), 2).ravel().tolist())
        self.draw(
            (len(xy) and "1 J " + ("%g %g m %g %g l " * len(xy)) % ends) or "", "", colour, diameter
        )

    @contextmanager
    def clipped(self, path: str) -> Iterator[None]:
        """Draw only inside a path."""
        self._add(f"q {path or '0 0 0 0 re '}W n")
        yield
        self._add("Q")

    def paint(self, path: str, swatch: Swatch, within: Box) -> None:
        """Fill a path that lies `within` a rectangle with a swatch's colour and pattern."""
        self.paint_all([(path, swatch)], within)

    def paint_all(self, areas: list[tuple[str, Swatch]], within: Box) -> None:
        """Paths that do not overlap. A pattern is slow to show and print, so each is laid once."""
        patterned: dict[tuple[str, str], str] = {}
        for path, swatch in areas:
            self.draw(path, swatch.colour)
            if path and swatch.pattern:
                is_dark = np.dot(swatch.rgb, (0.3, 0.59, 0.11)) < 140
                ink = "#ffffff" if is_dark else PATTERN_INK
                patterned[swatch.pattern, ink] = patterned.get((swatch.pattern, ink), "") + path
        for (pattern, ink), path in patterned.items():
            self.pattern(path, pattern, ink, within)

    def pattern(self, path: str, pattern: str, ink: str, within: Box) -> None:
        """Ink `stripes`, `cross`, `bars` or `dots` inside a path."""
        lines, thickness, dash = _pattern_lines(pattern, within)
        with self.clipped(path):
            self.draw(lines, "", ink, thickness, dash)

    def picture(self, file: bytes, box: Box, multiplies: bool = False) -> None:
        """A PNG or JPEG file, stretched over a rectangle."""
        self.marks.append(["picture", base64.b64encode(file).decode(), box, multiplies])

    def text(
        self,
        x: float,
        baseline: float,
        text: str,
        size: float = 8,
        colour: str = INK,
        *,
        align: float = 0,
        most_mm: float = WIDTH_MM,
        bold: bool = False,
        halo: str = "",
        upward: bool = False,
    ) -> float:
        """One line, shrunk and then cut to `most_mm`; `align` 0.5 centres it. Returns its width."""
        if not (text := printable(text)):
            return 0
        size = max(min(size, size * most_mm / (width_mm(text, size) or 1)), 0.6 * size)
        text = shortened(text, most_mm, size)
        width, em = width_mm(text, size), size * MM_PER_POINT
        place = f"1 0 0 -1 {x - align * width:.2f} {baseline:.2f} cm"
        if upward:
            place = f"0 -1 -1 0 {x:.2f} {baseline + align * width:.2f} cm"
        passes = [(1, halo, 0.32 * em)] if halo else []
        for mode, ink, thickness in [*passes, (2 if bold else 0, colour, 0.035 * em)]:
            # So that a screen reader does not say the name twice
            start, end = ("/Artifact BMC ", "EMC ") if mode == 1 else ("", "")
            colours = _operands(ink)
            style = f"{colours} rg {colours} RG {thickness:.2f} w {mode} Tr"
            self.marks.append(["text", f"q {place} {start}{style}", text, em, f"{end}Q"])
        return width

    def paragraph(
        self, left: float, top: float, most_mm: float, text: str, size: float = 8, colour: str = INK
    ) -> float:
        """Wrapped text; returns the depth on the page at which it ends."""
        em, lines = size * MM_PER_POINT, wrapped(text, most_mm, size)
        # A last line of a character or two is better pulled back, in slightly smaller type.
        if len(lines[-1]) < 4 and len(tighter := wrapped(text, most_mm, 0.94 * size)) < len(lines):
            lines, size = tighter, 0.94 * size
        for line in lines:
            top += LEADING * em
            self.text(left, top - 0.35 * em, line, size, colour)
        return top


@contextmanager
def document(path: Path, title: str, author: str, language: str) -> Iterator[Page]:
    """The same drawing gives the same bytes."""
    yield (page := Page())
    write_pdf(page.marks, path, printable(title), printable(author), language)
