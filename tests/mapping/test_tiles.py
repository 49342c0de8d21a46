import numpy as np
import pandas as pd
from mapping.strip import MESH, holes, mapped, places

from liqmap.config.map_settings import MapSettings
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.interpolation.kriging import Kriging
from liqmap.mapping.shown import rank_cells

CELLS = places(range(0, 1200, 3))


def long_town():
    """68 km of borings, with waves of A and C."""
    random = np.random.default_rng(0)
    steps = random.integers(0, 1200, 600)
    is_c = np.sin(steps / 30) + random.normal(size=600) > 0
    return pd.concat([holes(steps[is_c], "C"), holes(steps[~is_c], "A")], ignore_index=True)


def test_squares_that_read_only_nearby_borings_give_the_map_of_all():
    borings = long_town()
    whole = rank_cells(CELLS, MESH, Estimates(borings, Kriging), MapSettings())
    pd.testing.assert_frame_equal(mapped(CELLS, borings), whole, check_exact=True)
