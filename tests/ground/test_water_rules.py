"""Where a boring without a reading gets its water table."""

from math import nan

import numpy as np
import pytest
from assessment.plain_logs import table

from liqmap.ground.water import water_table


def water_of(estimate_m, **own):
    found = water_table(table("borings", [own]), np.array([estimate_m]), 1.25)
    origins = [n for n in ("measured", "estimated", "default") if vars(found)[f"is_{n}"][0]]
    return found.depth_m[0], *origins


def test_a_reading_comes_first_then_an_estimate_then_the_default():
    assert water_of(3, water_depth_m=2) == (2, "measured")
    assert water_of(3) == (3, "estimated")
    assert water_of(nan) == (1.25, "default")


@pytest.mark.parametrize(
    ("dry_to_m", "water"), [(2, (3, "estimated")), (3, (3, "estimated")), (4, (4,))]
)
def test_a_dry_hole_has_its_water_no_shallower_than_its_end(dry_to_m, water):
    assert water_of(3, dry_to_m=dry_to_m) == water


def test_what_is_known_of_each_water_table():
    rows = [{"water_depth_m": 2, "water_spread_m": 0.4}, {"dry_to_m": 3}, {}]
    found = water_table(table("borings", rows), np.full(3, nan), 1)
    np.testing.assert_array_equal([found.at_least_m, found.spread_m], [[2, 3, 0], [0.4, 0, 0]])
    assert found.is_measured.tolist() == [True, False, False]
