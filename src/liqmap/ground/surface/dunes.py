"""The foot of a dune, which no published landform marks. The rule is liqmap's own.

It is worked out on the 50 m mesh, in blocks that are fixed on the national mesh, so a place gets
the same answer whichever other places are asked for.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Floats
from liqmap.ground.mesh import Mesh, cell_keys

# The guideline's commentary (table 解.III.2) bounds the foot at 3 to 4 m above the plain.
FOOT_HEIGHT_M = 4.0
_MESH = Mesh(50)
# In 50 m cells: a block's side; the foot's width without heights, and its greatest with them;
# and how far off the dune may reach its height
_BLOCK, _STRIP, _WIDEST, _RISE = 100, 2, 10, 20
_MARGIN = _RISE + 2
_NEIGHBOURS = np.ones((3, 3), bool)

# From places to whether each is dune, whether it is lowland, and its level in m or NaN
Survey = Callable[[Floats, Floats], tuple[Bools, Bools, Floats]]


def is_at_foot(lon: Floats, lat: Floats, survey: Survey) -> Bools:
    """Which of these places on dunes lie at the foot."""
    row, col = _MESH.locate(lon, lat)
    found = np.zeros(len(lon), bool)
    steps = np.arange(-_MARGIN, _BLOCK + _MARGIN)
    for here in pd.Series(row).groupby(cell_keys(row // _BLOCK, col // _BLOCK)).indices.values():
        south, west = (index[here[0]] // _BLOCK * _BLOCK for index in (row, col))
        rows, cols = np.meshgrid(south + steps, west + steps, indexing="ij")
        surveyed = survey(*_MESH.centre(rows.ravel(), cols.ravel()))
        zone = _foot_zone(*(values.reshape(rows.shape) for values in surveyed))
        found[here] = zone[row[here] - south + _MARGIN, col[here] - west + _MARGIN]
    return found


def _foot_zone(is_dune: np.ndarray, is_lowland: np.ndarray, level_m: np.ndarray) -> Bools:
    """The cells in which any dune is foot."""
    from scipy import ndimage

    if not is_lowland.any():
        return is_lowland
    distance, nearest = ndimage.distance_transform_edt(~is_lowland, return_indices=True)
    plain_m = level_m[tuple(nearest)]
    # A bar under a terrace must not take the height of the cliff.
    is_crest = is_dune & ndimage.binary_erosion(is_dune | is_lowland, _NEIGHBOURS, _STRIP)
    crest_m = np.where(is_crest & ~np.isnan(level_m), level_m, -np.inf)
    for _ in range(_RISE):
        around_m = ndimage.maximum_filter(crest_m, footprint=_NEIGHBOURS)
        crest_m = np.where(is_dune, around_m, -np.inf)
    above_m = level_m - plain_m
    is_low = is_dune & (above_m < FOOT_HEIGHT_M)
    # The first cell holds the foot of a steep face too, however high its middle is.
    border = ndimage.binary_dilation(is_lowland, _NEIGHBOURS)
    joined = ndimage.binary_dilation(border, _NEIGHBOURS, _WIDEST - 1, mask=is_low)
    # A bar that stays low has no foot.
    is_foot = joined & (around_m - plain_m >= FOOT_HEIGHT_M)
    return np.asarray(np.where(np.isnan(above_m), distance <= _STRIP, is_foot), bool)
