"""The marks that maps and legends share. Each differs in shape, and so holds in grey."""

from collections.abc import Callable
from typing import Any

import numpy as np
import shapely

from liqmap.arrays import Floats
from liqmap.publishing import palette
from liqmap.publishing.drawing.canvas import INK, Box, Page, path_of

_WHITE = "#ffffff"
_LEAST_HISTORY_MM2 = 4


def railway(page: Page, path: str, weight: float) -> None:
    """A dark line in a white casing, which shows on every class."""
    page.draw(path, line=_WHITE, width=1.15 * weight)
    page.draw(path, line=palette.RAILWAY_COLOUR, width=0.6 * weight)


def road(page: Page, path: str, weight: float) -> None:
    """A white line between two grey ones."""
    page.draw(path, line="#6d7278", width=0.85 * weight**2)
    page.draw(path, line=palette.ROAD_COLOUR, width=0.48 * weight**2)


def small_area(page: Page, path: str, weight: float) -> None:
    """A hairline; close up it has a pale edge, for the darkest classes."""
    if weight >= 1:
        page.draw(path, line="#f4f1ec", width=0.34)
    page.draw(path, line="#4a4a4a" if weight >= 1 else "#777777", width=0.15 * weight**2)


def station(
    page: Page, x: float, y: float, reach: float, ink: str = palette.RAILWAY_COLOUR
) -> None:
    """A white square."""
    side = 1.6 * reach
    page.box((x - side / 2, y - side / 2, side, side), _WHITE, ink, 0.35 * reach)


def shelter(page: Page, x: float, y: float, reach: float) -> None:
    """A green triangle."""
    corners = np.array([(0, -1.1), (1.1, 0.85), (-1.1, 0.85)]) * reach + (x, y)
    path = "{:.2f} {:.2f} m {:.2f} {:.2f} l {:.2f} {:.2f} l h ".format(*corners.ravel())
    page.draw(path, palette.SHELTER_COLOUR, _WHITE, 0.25)


def tsunami_shelter(page: Page, x: float, y: float, reach: float) -> None:
    """That triangle on a blue disc."""
    page.dots([(x, y)], 3 * reach + 0.4, _WHITE)
    page.dots([(x, y)], 3 * reach, palette.TSUNAMI_COLOUR)
    shelter(page, x, y - 0.15 * reach, 0.9 * reach)


def place(page: Page, x: float, y: float, reach: float) -> None:
    """A double ring."""
    for diameter, colour in ((2, INK), (1.6, _WHITE), (0.9, INK)):
        page.dots([(x, y)], diameter * reach, colour)


def rings(page: Page, xy: Floats, diameter: float) -> None:
    """White discs with a dark edge."""
    page.dots(xy, diameter, INK)
    page.dots(xy, diameter - 0.8, _WHITE)


def borings(page: Page, xy: Floats, ranks: Any, diameter: float) -> None:
    """Discs in their ranks' colours, the worst on top."""
    for rank in sorted(set(ranks)):
        page.dots(xy[ranks == rank], diameter, _WHITE if rank == "C" else INK)
        page.dots(xy[ranks == rank], 0.72 * diameter, palette.SHOWN[rank].colour)


def history(page: Page, areas: Any, within: Box) -> bool:
    """Barred areas; one too small for that is a black diamond. False if there is none."""
    parts = shapely.get_parts(areas[~shapely.is_empty(areas)])
    is_large = shapely.area(parts) >= _LEAST_HISTORY_MM2
    path = path_of(parts[is_large])
    if path:
        page.pattern(path, "bars", palette.HISTORY_COLOUR, within)
    page.draw(path, line=_WHITE, width=0.6)
    page.draw(path, line=palette.HISTORY_COLOUR, width=0.4, dash="0.9 0.6")
    diamonds = shapely.buffer(shapely.centroid(parts[~is_large]), 1.3, quad_segs=1)
    page.draw(path_of(diamonds), palette.HISTORY_COLOUR, _WHITE, 0.25)
    return len(parts) > 0


LINES = {"railway": railway, "road": road, "small_area": small_area}
POINTS: dict[str, Callable[[Page, float, float, float], None]] = {
    "station": station,
    "shelter": shelter,
    "tsunami_shelter": tsunami_shelter,
    "place": place,
}
# In the legend's order; each is a key of the wording's section `landmark`.
SYMBOLS = (
    "history",
    "boring",
    "shelter",
    "tsunami_shelter",
    "station",
    "railway",
    "road",
    "place",
    "small_area",
    "sea",
)


def legend_symbol(page: Page, key: str, box: Box) -> None:
    """A symbol as the legend shows it."""
    left, top, width, height = box
    x, y = left + width / 2, top + height / 2
    if key in LINES:
        LINES[key](page, path_of(shapely.LineString([(left, y), (left + width, y)])), 1.0)
    elif key in POINTS:
        POINTS[key](page, x, y, 1.3)
    elif key == "boring":
        borings(
            page, np.array([(x - 2.2, y), (x, y), (x + 2.2, y)]), np.array(["A", "B2", "C"]), 1.7
        )
    elif key == "history":
        shapes = [shapely.box(left, top, x, top + height), shapely.Point(x + 2.2, y).buffer(0.1)]
        history(page, np.array(shapes), box)
    else:
        page.paint(path_of(shapely.box(left, top, left + width, top + height)), palette.SEA, box)
