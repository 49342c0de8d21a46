"""Two quantities on a rectangle of the page: axes, curves, bars and shaded fields."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from PIL import Image

from liqmap.arrays import Floats
from liqmap.publishing.drawing.canvas import INK, Box, Page, width_mm
from liqmap.publishing.drawing.pdf_file import MM_PER_POINT
from liqmap.publishing.palette import Swatch

_TICK_MM, _SIZE = 0.8, 7.0
# From the middle of a line of text down to its baseline, for each point of size
_TO_BASELINE_MM = 0.38 * MM_PER_POINT
_PIXELS_PER_MM = 8
Range = tuple[float, float]


def round_ticks(ends: Range, most: int) -> dict[float, str]:
    """Round values between the ends, no more than `most` steps of them, with their labels."""
    low, high = sorted(ends)
    power = 10 ** np.floor(np.log10((high - low) / most))
    step = next(n * power for n in (1, 2, 5, 10) if n * power * most >= (high - low) * (1 - 1e-9))
    values = np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1) * step
    return {value: f"{value + 0.0:g}".replace("-", "−") for value in values.tolist()}


def range_of(*values: Any) -> Range:
    """Zero and all the values, with a little room."""
    every = np.hstack([0, *values])
    low, high = np.nanmin(every), np.nanmax(every)
    room = 0.06 * (high - low) or 1
    return low - room, high + room


def shades(shares: Any, ramp: Sequence[str]) -> np.ndarray:
    """Red, green and blue bytes along a ramp of colours, for shares from 0 to 1; NaN is white."""
    stops, colours = np.linspace(0, 1, len(ramp)), np.array([Swatch(c).rgb for c in ramp])
    rgb = np.stack([np.interp(shares, stops, channel) for channel in colours.T], axis=-1)
    return np.asarray(np.nan_to_num(rgb, nan=255).round(), np.uint8)


def draw_key(page: Page, left: float, middle: float, colours: Mapping[str, str]) -> None:
    """A row of labels, each after a chip of its colour."""
    for label, colour in colours.items():
        page.box((left, middle - 1, 5, 2), colour)
        left += 11 + page.text(left + 6.5, middle + _TO_BASELINE_MM * _SIZE, label, _SIZE)


@dataclass(frozen=True)
class Chart:
    """`across` is the values at the left and right edges, and `up` at the bottom and top."""

    page: Page
    box: Box
    across: Range
    up: Range

    def xy(self, x: Any, y: Any) -> Floats:
        """A row of page coordinates for each point."""
        points = np.column_stack(np.broadcast_arrays(x, y)).astype(float)
        start, end = np.array([self.across, self.up[::-1]]).T
        return np.asarray(self.box[:2] + (points - start) / (end - start) * self.box[2:])

    def curve(self, x: Any, y: Any, colour: str = INK, width: float = 0.2, dash: str = "") -> None:
        """A line through points; it breaks where one is unknown."""
        points = self.xy(x, y)
        is_known = np.isfinite(points).all(axis=1)
        is_joined = np.append(False, is_known)[:-1][is_known]
        form = "".join(np.where(is_joined, "%.2f %.2f l ", "%.2f %.2f m "))
        self.page.draw(form % tuple(points[is_known].ravel()), "", colour, width, dash)

    def area(self, across: Range, up: Range, fill: str, line: str = "", width: float = 0.2) -> None:
        """A rectangle between two values of each quantity."""
        (left, top), (right, bottom) = np.sort(self.xy(across, up), axis=0)
        self.page.box((left, top, right - left, bottom - top), fill, line, width)

    def field(self, x_edges: Any, y_edges: Any, shares: Any, ramp: Sequence[str]) -> None:
        """Shade a grid that has a row of `shares` between each two `y_edges`, which ascend.

        As a picture: so many cells would make the PDF slow to open.
        """

        def cells(edges: Any, ends: Range, length_mm: float) -> Any:
            middles = np.linspace(*ends, 2 * round(length_mm * _PIXELS_PER_MM) + 1)[1::2]
            return np.searchsorted(edges, middles)

        rows = cells(y_edges, (self.up[1], self.up[0]), self.box[3])
        cols = cells(x_edges, self.across, self.box[2])
        colours = shades(np.pad(np.asarray(shares, float), 1, constant_values=np.nan), ramp)
        Image.fromarray(colours[np.ix_(rows, cols)]).save(png := io.BytesIO(), "PNG")
        self.page.picture(png.getvalue(), self.box)

    def label(
        self, x: float, y: float, text: str, size: float = 8, colour: str = INK, align: float = 0.5
    ) -> None:
        """Text whose middle is level with a point."""
        left, middle = self.xy(x, y)[0]
        self.page.text(left, middle + _TO_BASELINE_MM * size, text, size, colour, align=align)

    def x_axis(self, ticks: Mapping[float, str], title: str = "", *, on_top: bool = False) -> None:
        """Ticks with their labels, and a title beyond them."""
        left, top, width, height = self.box
        edge = top - _TICK_MM if on_top else top + height
        for value, text in ticks.items():
            x = self.xy(value, 0)[0, 0]
            self.page.box((x - 0.1, edge, 0.2, _TICK_MM), INK)
            self.page.text(x, edge + (-0.7 if on_top else 3.4), text, _SIZE, align=0.5)
        baseline = edge + (-4.6 if on_top else 7.6)
        self.page.text(left + width / 2, baseline, title, 8, align=0.5, most_mm=width + 4)

    def y_axis(self, ticks: Mapping[float, str], title: str = "", least_mm: float = 0) -> None:
        """Ticks on the left with their labels, which take `least_mm` or more; then a title."""
        left, top, _, height = self.box
        for value, text in ticks.items():
            y = self.xy(0, value)[0, 1]
            self.page.box((left - _TICK_MM, y - 0.1, _TICK_MM, 0.2), INK)
            self.page.text(left - 1.4, y + _TO_BASELINE_MM * _SIZE, text, _SIZE, align=1)
        x = left - 3 - max([least_mm, *(width_mm(text, _SIZE) for text in ticks.values())])
        self.page.text(x, top + height / 2, title, 8, align=0.5, most_mm=height + 2, upward=True)

    def frame(self) -> None:
        """The outline, which goes on after the fills."""
        self.page.box(self.box, line=INK)
