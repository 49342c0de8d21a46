"""What every kind of elevation file is read into."""

from typing import Any, NamedTuple

import numpy as np

from liqmap.errors import InputError
from liqmap.ground.surface.terrain import Bounds
from liqmap.language import msg

# From the floor of a quarry to above Mount Fuji
LOWEST_M, HIGHEST_M = -500.0, 4000.0
# More distinct values than this beyond those limits are no marks for missing data.
_MOST_MARKS = 4


class Grid(NamedTuple):
    """Heights in m, NaN where there is none, with their affine transform and coordinate system."""

    heights_m: np.ndarray
    transform: Any
    crs: Any


class Extent(NamedTuple):
    """Where a file lies, in degrees, and the size of its pixels."""

    bounds: Bounds
    pixel_m: float


def plausible(values: np.ndarray) -> np.ndarray:
    """The heights, with NaN for marks such as -9999 whether or not the file declares them."""
    is_beyond = (values < LOWEST_M) | (values > HIGHEST_M)
    beyond = values[is_beyond]
    if len(beyond) > 0.01 * values.size and len(np.unique(beyond)) > _MOST_MARKS:
        raise InputError(
            msg(
                "holds values from {least:,.0f} to {most:,.0f}, which are not heights in metres",
                beyond.min(),
                beyond.max(),
            )
        )
    return np.where(is_beyond, np.nan, values).astype(np.float32)
