"""What gives a map its size and place: scale bar, north arrow, and ticks of degrees."""

import math

import numpy as np
import shapely

from liqmap.publishing.drawing.canvas import GREY, INK, Box, Page, path_of
from liqmap.publishing.drawing.labels import Labels
from liqmap.publishing.drawing.view import View


def draw_degrees(page: Page, labels: Labels, view: View) -> None:
    """Ticks of longitude and latitude: with a phone, these find a place that has no landmark."""
    (left, top, _, _), (west, south, east, north) = view.box, view.bounds
    step = next((s for s in (0.005, 0.01, 0.02, 0.05, 0.1, 0.5) if east - west < 7 * s), 2)
    for lon in np.arange(math.ceil(west / step), east / step) * step:
        x = view.xy([lon], [north])[0, 0]
        page.box((x - 0.1, top, 0.2, 1.8), INK)
        labels.beside(x, top + 1.2, 0.3, f"{lon:g}°E", 6, GREY)
    for lat in np.arange(math.ceil(south / step), north / step) * step:
        y = view.xy([west], [lat])[0, 1]
        page.box((left, y - 0.1, 1.8, 0.2), INK)
        labels.beside(left + 1.2, y, 0.3, f"{lat:g}°N", 6, GREY)


def furniture_boxes(view: View, *, is_printed: bool = True) -> tuple[Box, Box]:
    """Where the scale bar and the north arrow stand."""
    left, top, width, height = view.box
    bar_mm = _bar_m(view) / view.metres_per_mm + (31 if is_printed else 6)
    return (left + 2, top + height - 11, bar_mm, 9), (left + width - 11, top + 2, 9, 15)


def _bar_m(view: View) -> float:
    most_m = 35 * view.metres_per_mm
    power = 10.0 ** math.floor(math.log10(most_m))
    return max(step * power for step in (1, 2, 5) if step * power <= most_m)


def draw_furniture(
    page: Page, view: View, bar: Box, arrow: Box, *, is_printed: bool = True
) -> None:
    """The frame, a scale bar and a north arrow. On a screen, no ratio of scale holds."""
    for box in (bar, arrow):
        page.box(box, "#ffffff", "#9aa3ab", 0.15)
    length_m = _bar_m(view)
    left, top, length = bar[0] + 3, bar[1] + 5.5, length_m / view.metres_per_mm
    page.box((left, top, length, 1.4), "#ffffff", INK)
    page.box((left, top, length / 2, 1.4), INK)
    page.text(left, top - 1.2, "0", 7.5, align=0.5)
    label = f"{length_m / 1000:g} km" if length_m >= 1000 else f"{length_m:g} m"
    page.text(left + length, top - 1.2, label, 7.5, align=1)
    if is_printed:
        scale = f"1:{1000 * view.metres_per_mm:,.0f} (A3)"
        page.text(left + length + 3, top + 1.4, scale, 7.5, most_mm=24)
    x, y = arrow[0] + 4.5, arrow[1] + 5
    page.text(x, y - 0.8, "N", 9, align=0.5)
    page.draw(
        path_of(shapely.Polygon([(x, y), (x + 2.2, y + 8.5), (x, y + 6.5), (x - 2.2, y + 8.5)])),
        INK,
    )
    page.box(view.box, line=INK, width=0.3)
