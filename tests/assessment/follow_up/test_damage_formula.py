"""The damage formula, against figures worked by hand from its source's values."""

import numpy as np
import pytest
from pydantic import ValidationError
from scipy.stats import poisson

from liqmap.assessment.follow_up import damage
from liqmap.config.follow_up import DamageSettings

USUAL, NAN = DamageSettings(), np.nan


def test_each_class_of_pl_has_its_share():
    assert damage.liquefied_share(np.eye(4), USUAL).tolist() == [0, 0.02, 0.18, 0.65]
    assert damage.rates(USUAL).tolist() == [0.0060, 0.0796, 0.1438]


@pytest.mark.parametrize(
    ("chances", "low", "high"),
    [
        ([0, 0, 0, 1], 0.65, 0.65),
        ([0.5, 0, 0, 0.5], 0, 0.65),
        ([0.9, 0, 0, 0.1], 0, 0.4 * 0.65),
        ([0.1, 0.1, 0.6, 0.2], 0.4 * 0.02 + 0.2 * 0.18, 0.8 * 0.65 + 0.2 * 0.18),
    ],
)
def test_the_range_is_that_of_the_mildest_and_the_worst_quarter(chances, low, high):
    assert np.ravel(damage.share_range(np.array([chances]), USUAL)) == pytest.approx([low, high])


@pytest.mark.parametrize(
    ("storeys", "height_m", "year", "factor", "least"),
    [
        (2, NAN, 1959, 1, 1),
        (2, NAN, 1960, 0.8, 0.8),
        (3, 30, 1990, 0.8, 0.8),
        (4, 6, 1950, 0, 0),
        (NAN, 11.9, 1990, 0.8, 0.8),
        (NAN, 12, 1990, 0, 0),
        (NAN, 12, NAN, 0, 0),
        (NAN, NAN, NAN, 1, 0.8),
    ],
)
def test_building_factors(storeys, height_m, year, factor, least):
    found = damage.building_factors(*np.array([[storeys], [height_m], [year]], float), USUAL)
    assert np.ravel(found).tolist() == [factor, least]


def test_a_towns_own_values_are_used():
    own = DamageSettings(
        undamaged_from_storeys=3, old_until_year=1981, old_factor=0.5, new_factor=0.7,
        storey_height_m=2.2,
    )  # fmt: skip
    buildings = [(2, NAN, 1981), (2, NAN, 1982), (3, NAN, 1981), (NAN, 6.6, 1981), (1, NAN, NAN)]
    factor, least = damage.building_factors(*np.array(buildings).T, own)
    assert (factor.tolist(), least[-1]) == ([0.5, 0.7, 0, 0, 0.7], 0.5)
    assert not own.is_as_published
    assert DamageSettings(storey_height_m=4, source="x").is_as_published


def test_the_range_of_a_count_allows_for_luck_and_holds_its_middle():
    means = np.array([0.9, 3.12, 74.78, 2000.0])
    low, high = damage.count_range(means, means)
    assert (low.tolist(), high.tolist()) == tuple(
        poisson.ppf(q, means).tolist() for q in (0.1, 0.9)
    )
    few = np.array([0, 0.01, NAN])
    np.testing.assert_array_equal(damage.count_range(few, few), [[0, 0, NAN], [0, 1, NAN]])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"liquefied_shares": [0, 2, 18, 65]}, "less than or equal to 1"),
        ({"liquefied_shares": [0.65, 0.18, 0.02, 0]}, "must not fall"),
        ({"half_rate": 0.95}, "add up to more than 1"),
    ],
)
def test_impossible_values_are_refused(keys, cause):
    with pytest.raises(ValidationError, match=cause):
        DamageSettings(**keys)
