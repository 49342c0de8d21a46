import numpy as np
import pandas as pd
from mapping.strip import MESH, holes, mapped, places

from liqmap.config.map_settings import MapSettings
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.interpolation.kriging import Kriging
from liqmap.mapping.shown import rank_cells
from liqmap.storage.keys import content_key

CELLS = places(range(0, 1200, 3))


def long_town():
    """68 km of borings, with waves of A and C."""
    random = np.random.default_rng(0)
    steps = random.integers(0, 1200, 600)
    is_c = np.sin(steps / 30) + random.normal(size=600) > 0
    return pd.concat([holes(steps[is_c], "C"), holes(steps[~is_c], "A")], ignore_index=True)


def test_pieces_that_read_only_nearby_borings_give_the_map_of_all():
    borings = long_town()
    whole = rank_cells(CELLS, MESH, Estimates(borings, Kriging), MapSettings())
    pd.testing.assert_frame_equal(mapped(CELLS, borings), whole, check_exact=True)


def test_a_new_boring_usually_leaves_distant_pieces_as_they_were():
    def keys(*borings):
        found = {}

        def keep(name, read, make):
            found[name] = content_key(read)
            return pd.DataFrame(index=range(len(read[0])))

        mapped(CELLS, *borings, keep=keep)
        return pd.Series(found)

    borings = long_town()
    before = keys(borings)
    changed = [(keys(borings, holes([step], "C")) != before).sum() for step in range(10, 100, 10)]
    assert len(before) >= 6
    assert min(changed) >= 1
    assert np.median(changed) <= 3
