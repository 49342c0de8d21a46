"""The foot of a dune, on profiles that rise eastwards from a plain 10 m above the sea."""

from math import nan

import numpy as np
import pytest

from liqmap.ground.mesh import Mesh
from liqmap.ground.surface.dunes import is_at_foot

MESH = Mesh(50)
# The dune starts two cells before the edge of a block.
ROW, WEST = 86_450, 57_698


@pytest.mark.parametrize(
    ("heights_m", "foot"),
    [
        ([1, 2, 3.9, 4, 5, 6, 7, 8], range(3)),
        ([9] * 6, range(1)),
        ([3.9] * 8, []),
        # At most ten cells wide, and within twenty of where the dune reaches 4 m
        ([1] * 20 + [4] * 4, range(10)),
        ([1] * 21 + [4] * 4, range(1, 10)),
        # The last two cells are the cliff of the terrace behind.
        ([1] * 4 + [9] * 2, []),
        ([nan] * 6, range(2)),
    ],
)
def test_the_foot_is_the_low_edge_of_a_dune_that_rises_4_m(heights_m, foot):
    def survey(lon, lat):
        step = np.clip(MESH.locate(lon, lat)[1] - WEST, -1, len(heights_m))
        level_m = 10 + np.array([*heights_m, 20, 0])[step]
        return (step >= 0) & (step < len(heights_m)), step < 0, level_m

    col = WEST + np.arange(len(heights_m))
    found = is_at_foot(*MESH.centre(np.full(len(col), ROW), col), survey)
    assert np.flatnonzero(found).tolist() == list(foot)
