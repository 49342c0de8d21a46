"""Room for names on a map: each takes the first of its places that is still free."""

import numpy as np
import shapely

from liqmap.publishing.drawing.canvas import INK, Box, Page, printable, width_mm
from liqmap.publishing.drawing.pdf_file import MM_PER_POINT

_STEPS_PER_MM = 4
_LONGEST = 24
# Beside a symbol, best first: in widths and heights of the label's own box
_AROUND = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
_INSIDE_MM = sorted(
    ((x, y) for x in range(-12, 13, 2) for y in range(-10, 11, 2)),
    key=lambda step: step[0] ** 2 + 1.5 * step[1] ** 2,
)


class Labels:
    """Whoever asks first is served first, so ask in order of importance."""

    def __init__(self, page: Page, frame: Box) -> None:
        self._page, self._frame = page, frame
        self._is_taken = np.zeros([int(mm * _STEPS_PER_MM) for mm in (frame[3], frame[2])], bool)

    def _steps(self, box: Box) -> tuple[int, int, int, int]:
        left, top = box[0] - self._frame[0], box[1] - self._frame[1]
        edges = (top, top + box[3], left, left + box[2])
        first_row, last_row, first_col, last_col = (int(mm * _STEPS_PER_MM // 1) for mm in edges)
        return first_row, last_row + 1, first_col, last_col + 1

    def reserve(self, box: Box, clear_mm: float = 0) -> None:
        """Keep names off a rectangle, and this far from it."""
        box = (box[0] - clear_mm, box[1] - clear_mm, box[2] + 2 * clear_mm, box[3] + 2 * clear_mm)
        top, bottom, left, right = (max(step, 0) for step in self._steps(box))
        self._is_taken[top:bottom, left:right] = True

    def is_free(self, box: Box) -> bool:
        """Whether a rectangle is inside the frame and clear of all before it."""
        top, bottom, left, right = self._steps(box)
        rows, cols = self._is_taken.shape
        is_inside = top > 1 and left > 1 and bottom < rows - 1 and right < cols - 1
        return is_inside and not self._is_taken[top:bottom, left:right].any()

    def beside(
        self,
        x: float,
        y: float,
        gap_mm: float,
        name: str,
        size: float,
        colour: str = INK,
        *,
        is_boxed: bool = False,
        clear_mm: float = 0,
    ) -> bool:
        """Name a symbol that reaches `gap_mm` from its point. False if there was no room."""
        name, width, height = _measured(name, size)
        width, height = (width + 1.2, height + 0.7) if is_boxed else (width, height)
        for across, down in _AROUND:
            gap = gap_mm + 0.55
            middle = x + across * (width / 2 + gap), y + down * (height / 2 + gap)
            box = (middle[0] - width / 2, middle[1] - height / 2, width, height)
            if name and self.is_free(box):
                self.reserve(box, clear_mm)
                if is_boxed:
                    self._page.box(box, "#ffffff", colour, 0.18)
                self._write(*middle, name, size, colour, is_boxed)
                return True
        return False

    def inside(
        self,
        area: shapely.Geometry,
        name: str,
        size: float,
        colour: str = INK,
        clear_mm: float = 0.2,
    ) -> bool:
        """Name an area that is in millimetres, near its middle and never off it."""
        name, width, height = _measured(name, size)
        middle = area.centroid if area.contains(area.centroid) else area.representative_point()
        spots = np.add(_INSIDE_MM, (middle.x, middle.y))
        for x, y in spots[shapely.contains_xy(area, *spots.T)].tolist() if name else []:
            box = (x - width / 2, y - height / 2, width, height)
            if self.is_free(box):
                self.reserve(box, clear_mm)
                self._write(x, y, name, size, colour, False)
                return True
        return False

    def tag(self, x: float, y: float, rank: str) -> bool:
        """A rank's letters in a white lozenge, at just this point."""
        box = (x - 3.2, y - 2.2, 6.4, 4.4)
        is_free = self.is_free(box)
        if is_free:
            self.reserve(box)
            line = f"1 J {x - 1:.2f} {y:.2f} m {x + 1:.2f} {y:.2f} l "
            self._page.draw(line, line=INK, width=4.0)
            self._page.draw(line, line="#ffffff", width=3.7)
            self._write(x, y, rank, 8, INK, True)
        return is_free

    def _write(
        self, x: float, y: float, name: str, size: float, colour: str, is_boxed: bool
    ) -> None:
        baseline, halo = y + 0.38 * size * MM_PER_POINT, "" if is_boxed else "#ffffff"
        self._page.text(x, baseline, name, size, colour, align=0.5, halo=halo)


def _measured(name: str, size: float) -> tuple[str, float, float]:
    name = printable(name).strip()
    name = name if len(name) <= _LONGEST else name[: _LONGEST - 1] + "…"
    return name, width_mm(name, size) + 0.4, size * MM_PER_POINT + 0.3
