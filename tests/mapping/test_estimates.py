"""Which model answers for a place, and under which shaking and water."""

from math import nan, sqrt

import numpy as np
import pandas as pd
import pytest
from mapping.interpolation.plain_ground import START
from mapping.interpolation.seeded_ground import place, table_with_cases

from liqmap.mapping.estimates import Estimates
from liqmap.mapping.interpolation.ground_model import GroundModel
from liqmap.mapping.interpolation.water_model import WaterModel

CHANCES = ["p_a", "p_b1", "p_b2", "p_b3", "p_c"]


def like_the_first(borings):
    """An interpolator that gives every place the rank and the PL of the first boring."""
    rank, pl = borings["rank"][0], borings["pl"][0]
    answer = {name: float(name == f"p_{rank.lower()}") for name in CHANCES} | {"pl": pl}

    def predict(places):
        assert list(places.index) == list(range(len(places)))
        assert "index" not in places
        return pd.DataFrame([answer] * len(places))

    return predict


def wet_c_dry_a():
    """A log with no reading, which is C under water at up to 2 m, and A from there."""
    c, a = {"rank": "C", "h1_m": 1, "pl": 20}, {"rank": "A", "h1_m": 9, "pl": 0}
    rest = dict.fromkeys(["dcy_cm", "water_m", "cut_m", "settlement_cm", "sinking_mm"], 0)
    cases = [case | rest for case in [c] * 5 + [a] * 4 + [c]]
    return table_with_cases([place(0, water_reading_m=nan, by_rung={0: cases}, **c)])


def test_another_interpolator_is_mixed_between_the_rungs():
    results = {"": ("B1", 2), "at_100_gal_": ("A", 0), "at_125_gal_": ("C", 16)}
    log = place(0)
    for prefix, (rank, pl) in (results | {"at_150_gal_": ("", nan)}).items():
        log |= {prefix + "rank": rank, prefix + "pl": pl, prefix + "h1_m": 4, prefix + "dcy_cm": 0}
    estimates = Estimates(pd.DataFrame([log | {"lon": nan, "pl": 99}, log]), like_the_first)
    found = estimates.at(pd.DataFrame([place(0, pga_gal=g) for g in (nan, sqrt(12_500), 100, 150)]))
    # A rung at which no log has a rank takes the logs as they were assessed.
    expected = [[0, 1, 0, 2], [0.5, 0, 0.5, 8], [1, 0, 0, 0], [0, 1, 0, 2]]
    np.testing.assert_allclose(found[["p_a", "p_b1", "p_c", "pl"]], expected)


def test_with_no_ranked_boring_any_interpolator_gives_the_cautious_start():
    logs = pd.DataFrame([place(0, rank="", h1_m=nan, pl=nan)])
    found = Estimates(logs, like_the_first).at(logs)
    assert found[CHANCES].iloc[0].tolist() == pytest.approx(START["medium"])


@pytest.mark.parametrize(
    ("keys", "is_wet"),
    [
        ({}, True),
        ({"default_water_depth_m": 9}, False),
        ({"wells": pd.DataFrame([place(10, water_depth_m=9)])}, False),
    ],
)
def test_the_ground_model_takes_the_wells_and_the_default_depth(keys, is_wet):
    logs = wet_c_dry_a()
    found = Estimates(logs, GroundModel, **keys).at(logs)
    assert found["p_c" if is_wet else "p_a"][0] > 0.65


@pytest.mark.parametrize(("interpolator", "is_c"), [(GroundModel, False), (like_the_first, True)])
def test_effects_come_from_the_ground_model_under_the_water_that_is_given(interpolator, is_c):
    logs = wet_c_dry_a()
    deep = WaterModel(logs, None, 30).at(logs)
    found = Estimates(logs, interpolator).with_effects(logs, deep).iloc[0]
    assert (found["p_c"] > 0.5) == is_c
    assert found["p_pl_very_low"] > 0.8
    assert found["sinking_mm"] == 0
