"""A theme's cells on a map, and their ranks written on them."""

from itertools import product

import numpy as np

from liqmap.arrays import Floats, Ints
from liqmap.publishing.drawing.canvas import Page, path_of_boxes
from liqmap.publishing.drawing.labels import Labels
from liqmap.publishing.drawing.view import View
from liqmap.publishing.paper.themes import SWATCHES, TAGS

_TAG_SPACING_MM = 45


def draw_cells(page: Page, view: View, blocks: Floats) -> None:
    """One path for each swatch."""
    boxes, code = _seen_boxes(view, blocks)
    paths = [path_of_boxes(boxes[code == number]) for number in range(len(SWATCHES))]
    page.paint_all(list(zip(paths, SWATCHES.values(), strict=True)), view.box)


def _seen_boxes(view: View, blocks: Floats) -> tuple[Floats, Ints]:
    (west, south, east, north, _), (left, bottom, right, top) = blocks.T, view.bounds
    is_seen = (east > left) & (west < right) & (north > bottom) & (south < top)
    west, south, east, north, code = blocks[is_seen].T
    # Corners are rounded before sizes are taken, so that neighbours meet exactly.
    corner = view.xy(west, north).round(2)
    return np.hstack([corner, view.xy(east, south).round(2) - corner]), code.astype(np.int64)


def tag_classes(labels: Labels, view: View, blocks: Floats) -> None:
    """Write the rank on patches of it: a colour that stands alone is hard to match to a legend."""
    boxes, code = _seen_boxes(view, blocks)
    names = list(dict.fromkeys(TAGS.values()))
    tag = np.array([names.index(TAGS[key]) if key in TAGS else -1 for key in SWATCHES])[code]
    # A raster of tags, a millimetre a pixel
    raster = np.full((int(view.box[3]), int(view.box[2])), -1, np.int8)
    corners = np.hstack([boxes[:, :2], boxes[:, :2] + boxes[:, 2:]]) - np.tile(view.box[:2], 2)
    for (left, top, right, bottom), value in zip(
        corners.round().clip(0).astype(int)[tag >= 0].tolist(), tag[tag >= 0], strict=True
    ):
        raster[top:bottom, left:right] = value
    # The roomiest spots first: half widths and heights of ground that is all one rank
    placed: list[tuple[int, int, int]] = []
    for across, down in ((9, 8), (4, 3)):
        middle = raster[down:-down:2, across:-across:2]
        # An A that is squeezed in could be read as of the worse ground beside it.
        is_plain = (middle >= 0) & ((middle != names.index("A")) | (across > 4))
        for dy, dx in product(
            (0, down // 2, down, 3 * down // 2, 2 * down), (0, across, 2 * across)
        ):
            is_plain &= raster[dy::2, dx::2][: len(middle), : middle.shape[1]] == middle
        rows, cols = np.nonzero(is_plain)
        spots = np.column_stack([2 * cols + across, 2 * rows + down, middle[is_plain]])
        for spot in placed:
            spots = _away_from(spots, spot)
        while len(spots):
            x, y, value = spots[0].tolist()
            is_placed = labels.tag(view.box[0] + x, view.box[1] + y, names[value])
            placed += [(x, y, value)] * is_placed
            spots = _away_from(spots, (x, y, value)) if is_placed else spots[1:]


def _away_from(spots: Ints, spot: tuple[int, int, int]) -> Ints:
    is_far = np.hypot(*(spots[:, :2] - spot[:2]).T) > _TAG_SPACING_MM
    return np.asarray(spots[is_far | (spots[:, 2] != spot[2])])
