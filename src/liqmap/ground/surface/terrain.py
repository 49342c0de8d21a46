"""The shape of the ground, from an elevation model. The measures and limits are liqmap's own.

They are worked out for each 50 m cell from heights about 10 m apart, whatever the model's
resolution and the map's mesh, in blocks that are fixed on the national mesh. So a place gets
the same values whichever other places are asked for, and memory does not grow with the region.
"""

import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from liqmap.arrays import Bools, Floats
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.storage.cache import Cache

# West, south, east and north in degrees of JGD2011
Bounds = tuple[float, float, float, float]
# From bounds, and rows and columns, to each pixel's height in m: south row first, NaN if unknown
Heights = Callable[[Bounds, tuple[int, int]], np.ndarray]

METRES_PER_DEGREE = 111_000.0
# What interpolators get
TERRAIN_COLUMNS = ("ground_level_m", "slope_pct", "above_low_m")
_MEASURES = (*TERRAIN_COLUMNS, "gradient_pct", "lots_level_m", "above_foot_m", "model_error_m")
# Chosen on Hachioji. The height spares valley floors, and depends little on resolution.
STEEP_SLOPE_PCT, STEEP_ABOVE_FOOT_M = 10.0, 11.5

_MESH = Mesh(50)
_PIXELS_PER_CELL = 5
# In 50 m cells: a block's side, and how far around a cell each measure looks
_BLOCK, _LOTS, _FOOT, _LOW, _FALL = 100, 2, 3, 10, 3
_MARGIN = max(_LOW, _FOOT + _FALL + _LOTS) + 1
_KEPT_BLOCKS = 256


class Terrain:
    """Measures of the ground at any place; NaN where the model has no heights."""

    def __init__(
        self, heights: Heights, errors: Heights | None = None, cache: Cache | None = None
    ) -> None:
        self.heights = heights
        measure = partial((cache or Cache()).call, _measure_block, heights, errors)
        self._block = lru_cache(_KEPT_BLOCKS)(measure)

    def at(self, lon: ArrayLike, lat: ArrayLike) -> pd.DataFrame:
        """The measures of the 50 m cell at each place.

        `ground_level_m` and `slope_pct` are medians within the cell. `above_low_m` is the height
        above the lowest cell within about 500 m, and `above_foot_m` within 150 m. `gradient_pct`
        is the fall of the low ground, as along a valley. `lots_level_m` is the median level
        within about 100 m, and `model_error_m` the error of the best model that has heights there.
        """
        lon, lat = np.asarray(lon, float), np.asarray(lat, float)
        values = np.full((len(lon), len(_MEASURES)), np.nan, np.float32)
        placed = np.flatnonzero(~np.isnan(lon))
        row, col = _MESH.locate(lon[placed], lat[placed])
        blocks = pd.Series(placed).groupby(cell_keys(row // _BLOCK, col // _BLOCK)).indices
        for here in map(blocks.__getitem__, sorted(blocks)):
            block = self._block(int(row[here[0]] // _BLOCK), int(col[here[0]] // _BLOCK))
            if block is not None:
                values[placed[here]] = block[row[here] % _BLOCK, col[here] % _BLOCK]
        return pd.DataFrame(values.astype(float).round(2) + 0.0, columns=list(_MEASURES))

    def steep_at(self, lon: Floats, lat: Floats) -> Bools:
        """Whether the ground is steep where each row of `lat` crosses the same row of `lon`."""
        rows, cols = _MESH.locate(lon, lat)
        south, west = rows.min(), cols.min()
        crossings = (rows[:, :, None] - south, cols[:, None, :] - west)
        raster = np.zeros((rows.max() - south + 1, cols.max() - west + 1), bool)
        raster[crossings] = True
        row, col = np.nonzero(raster)
        raster[row, col] = is_steep(self.at(*_MESH.centre(row + south, col + west)))
        return np.asarray(raster[crossings])


def _measure_block(
    heights: Heights, errors: Heights | None, block_row: int, block_col: int
) -> np.ndarray | None:
    """Rows by columns by measures for 5 km by 5 km, or None where there are no heights."""
    side = _BLOCK + 2 * _MARGIN
    row, col = block_row * _BLOCK - _MARGIN, block_col * _BLOCK - _MARGIN
    (west, east), (south, north) = _MESH.corner([row, row + side], [col, col + side])
    window = (west, south, east, north), (side * _PIXELS_PER_CELL,) * 2
    heights_m = heights(*window)
    if np.isnan(heights_m).all():
        return None
    cell_m = (
        METRES_PER_DEGREE / _MESH.rows_per_degree,
        METRES_PER_DEGREE / _MESH.cols_per_degree * math.cos(math.radians(south)),
    )
    inner = slice(_MARGIN, -_MARGIN)
    errors_m = errors(*window) if errors else np.full_like(heights_m, np.nan)
    measures = [*_measures(heights_m, cell_m), _lowest_within(_cell_medians(errors_m), _LOTS)]
    return np.stack(measures, axis=-1)[inner, inner].astype(np.float32)


def terrain_at(terrain: Terrain | None, lon: ArrayLike, lat: ArrayLike) -> pd.DataFrame:
    """`Terrain.at`, or all NaN without an elevation model."""
    if terrain is None:
        return pd.DataFrame(np.nan, range(np.size(lon)), list(_MEASURES))
    return terrain.at(lon, lat)


def is_steep(measures: pd.DataFrame) -> Bools:
    """Hillside: steep, and well above the ground at its foot, which a narrow valley is not."""
    is_sloping = measures["slope_pct"] > STEEP_SLOPE_PCT
    return np.asarray(is_sloping & (measures["above_foot_m"] > STEEP_ABOVE_FOOT_M))


def _measures(heights_m: np.ndarray, cell_m: tuple[float, float]) -> list[Floats]:
    """Those of the heights, in the order of `_MEASURES`."""
    slopes = np.hypot(*np.gradient(heights_m, *(side / _PIXELS_PER_CELL for side in cell_m)))
    level_m, slope = _cell_medians(heights_m), _cell_medians(slopes)
    foot_m = _lowest_within(level_m, _FOOT)
    rises = (
        (np.roll(foot_m, -_FALL, axis) - np.roll(foot_m, _FALL, axis)) / (2 * _FALL * cell_m[axis])
        for axis in (0, 1)
    )
    # Flat ground beside a step, such as a terrace's edge or a river's bank, is still flat.
    gradient = np.minimum(_median_within(np.hypot(*rises), _LOTS), slope)
    return [
        level_m,
        100 * slope,
        level_m - _lowest_within(level_m, _LOW),
        100 * gradient,
        _median_within(level_m, _LOTS),
        level_m - foot_m,
    ]


def _medians(values: np.ndarray) -> Floats:
    """Along the last axis; NaN where under a third are known. `nanmedian` is ten times slower."""
    ordered, count = np.sort(values), (~np.isnan(values)).sum(axis=-1, keepdims=True)
    lower, upper = (np.take_along_axis(ordered, i, -1) for i in ((count - 1) // 2, count // 2))
    return np.where(3 * count >= values.shape[-1], (lower + upper) / 2, np.nan)[..., 0]


def _cell_medians(pixels: np.ndarray) -> Floats:
    side = len(pixels) // _PIXELS_PER_CELL
    by_cell = pixels.reshape(side, _PIXELS_PER_CELL, side, _PIXELS_PER_CELL).swapaxes(1, 2)
    return _medians(by_cell.reshape(side, side, -1))


def _disc(radius: int) -> Bools:
    steps = np.arange(-radius, radius + 1)
    return np.asarray(np.hypot(steps[:, None], steps) <= radius + 0.5)


def _median_within(cells: Floats, radius: int) -> Floats:
    disc = _disc(radius)
    around = sliding_window_view(np.pad(cells, radius, constant_values=np.nan), disc.shape)
    return _medians(around[:, :, disc])


def _lowest_within(cells: Floats, radius: int) -> Floats:
    from scipy import ndimage

    lowest = ndimage.minimum_filter(np.nan_to_num(cells, nan=np.inf), footprint=_disc(radius))
    return np.where(np.isinf(lowest), np.nan, lowest)
