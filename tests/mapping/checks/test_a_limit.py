"""The limit on A, on hidden C sites that are few enough to count by hand."""

import numpy as np

from liqmap.config.map_settings import MapSettings
from liqmap.mapping.checks.a_limit import a_limit


def limit(shown_as_a, sites=20, **settings):
    """Sites go to two folds in turn. Those after `shown_as_a` are not shown as A."""
    p_a = np.array([*shown_as_a, *[0] * (sites - len(shown_as_a))])
    entry, by_fold = a_limit(p_a, np.arange(sites) % 2, 2, MapSettings(**settings))
    assert entry["c_sites"] == sites
    return entry["least_p_a"], by_fold.tolist(), entry["before"], entry["after"]


def test_with_fewer_than_20_sites_nothing_changes():
    entry, by_fold = a_limit(np.full(19, 0.9), np.arange(19) % 3, 3, MapSettings(confidence=0.7))
    asked = {"asked": 0.7, "most_c_shown_as_a": 0.1, "c_sites": 19}
    assert entry == asked | {"least_p_a": 0.7, "before": None, "after": None}
    assert by_fold.tolist() == [0.7] * 3


def test_a_tenth_may_be_shown_as_a_even_if_all_are_in_one_fold():
    assert limit([0.9, 0, 0.65]) == (0.65, [0.65, 0.65], 0.1, 0.1)


def test_no_fold_gets_a_limit_while_the_run_needs_none():
    assert limit([0.67, 0, 0.67, 0, 0.67], sites=30) == (0.65, [0.65, 0.65], 0.1, 0.1)


def test_the_limit_rises_until_only_a_tenth_reach_it():
    assert limit([0.9, 0.9, 0.72, 0.72]) == (0.75, [0.75, 0.75], 0.2, 0.1)
    assert limit([0.9, 0.9, 0.75, 0.75], sites=21) == (0.8, [0.8, 0.8], 0.19, 0.095)


def test_the_limit_can_take_a_from_all_ground():
    assert limit([1] * 7, sites=21) == (1.05, [1.05, 1.05], 0.333, 0)


def test_the_limit_starts_from_the_confidence_that_is_asked():
    assert limit([0.52] * 4, confidence=0.52) == (0.55, [0.55, 0.55], 0.2, 0)
    assert limit([0.8] * 4, confidence=0.83) == (0.83, [0.83, 0.83], 0, 0)
    assert limit([0.8] * 4, most_c_shown_as_a=0.2) == (0.65, [0.65, 0.65], 0.2, 0.2)


def test_the_aim_is_lowered_if_one_folds_limit_fails_the_other():
    # The odd fold has one site in ten and would set no limit, which lets three of the even fold
    # through. Aiming at 9 %, it sets 0.85. The run's own limit then lets one site in 20 through.
    assert limit([0.92, 0.82, 0.77, 0, 0.72]) == (0.85, [0.85, 0.95], 0.2, 0.05)


def test_the_aim_is_lowered_by_a_tenth_at_a_time():
    # The odd fold has 10 % at 0.65, 9.05 % at 0.70 and 9 % at 0.75. An aim of 9 % takes the last.
    odd = [0.92] * 180 + [0.72] + [0.67] * 19 + [0] * 400
    shown = np.ravel([[0.67] * 600, odd], order="F")
    assert limit(shown, sites=4000) == (0.7, [0.75, 0.7], 0.2, 0.045)
