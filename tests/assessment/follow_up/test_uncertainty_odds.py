"""Logs in which one unknown decides the rank, so that its odds follow from docs/method.md."""

from functools import cache
from math import hypot
from math import log as ln
from statistics import NormalDist

import numpy as np
import pytest
from assessment.plain_logs import assessment_of, log, rows_of
from assessment.plain_method import Case, Log, ranked, slices
from scipy.optimize import brentq

from liqmap.assessment.follow_up import uncertainty
from liqmap.config.map_settings import UncertaintySettings

below = NormalDist().cdf
SLUSH = (20, "砂", 0, {"fc_pct": 5})
STIFF = {"fc_pct": 90, "ip": 40}
CLEAN = {"fc_pct": 5}
# Drained ground, so that the drawn water level does not move the load
DRAINED = {"lower_water_to_m": 3.9, "pga_gal": 300}
COLUMNS = ["p_a", "p_b1", "p_b2", "p_b3", "p_c"]


def odds(one, rows=None, **keys):
    """With 4,000 draws, a share is within 0.025 at three standard errors."""
    assessment = assessment_of(one, rows=rows, **keys)
    return uncertainty.rank_probabilities(assessment, UncertaintySettings(draws=4000)).iloc[0]


def close_to(share):
    return pytest.approx(share, abs=0.025)


@pytest.mark.parametrize(
    ("water_m", "spread_m", "column", "share"),
    [
        (3.2, 0, "p_c", below(-0.2 / 0.3)),
        (3.2, 0.8, "p_c", below(-0.2 / 0.3)),
        (4.7, 0, "p_a", below(-1)),
        (4.7, 0.5, "p_a", below(-0.3 / hypot(0.3, 0.5))),
        (4.4, 3, "p_a", below(-0.6 / hypot(0.3, 1))),
        (5.2, 0, "p_a", below(0.2 / 0.3)),
    ],
)
def test_a_measured_water_level(water_m, spread_m, column, share):
    one = log(SLUSH, water=water_m)
    rows = {"borings": [rows_of([one])["borings"][0] | {"water_spread_m": spread_m}]}
    found = odds(one, rows)
    assert (found[column], found["measure_next"]) == (close_to(share), "water_level")
    assert found[COLUMNS].sum() == pytest.approx(1)


def test_a_default_water_level():
    found = odds(log(SLUSH, water=None))
    assert found["p_c"] == close_to(below(ln(4 / 2.5) / 0.55))
    assert found["p_a"] == close_to(below(-ln(6 / 2.5) / 0.55))


def test_the_water_of_a_dry_hole_is_never_drawn_above_its_end():
    found = odds(log(SLUSH, water=None, dry_to=3.5))
    assert (found["p_c"], found["p_a"]) == (0, close_to(below(-ln(6 / 4.5) / 0.55)))


def lens(n, **more):
    """Sand from 4 to 4.5 m under a heavy crust, which is B1 if it liquefies and otherwise A."""
    layers = (4, "粘土", None, STIFF), (4.5, "砂", n, CLEAN), (20, "粘土", None, STIFF)
    return log(*layers, **more)


@cache
def critical_n(test_depth_m):
    def margin(n):
        rows = slices(lens(None, tests=((test_depth_m, n),)), Case(**DRAINED))
        return next(row["fl"] for row in rows if row["is_target"]) - 1

    return brentq(margin, 0, 50)


def test_a_measured_n():
    n = (1 + critical_n(4.25)) * np.exp(0.1) - 1
    found = odds(lens(n), **DRAINED)
    assert (found["p_b1"], found["measure_next"]) == (close_to(below(-0.1 / 0.15)), "n_value")


def test_a_borrowed_n():
    found = odds(lens(None, tests=((3.9, 3),)), **DRAINED)
    assert found["p_b1"] == close_to(below(ln((1 + critical_n(3.9)) / 4)))


def test_each_test_errs_by_itself():
    n = critical_n(4.25)
    found = odds(lens(None, tests=((4.24, n), (4.26, n))), **DRAINED)
    assert found["p_a"] == close_to(0.5**2)


@pytest.mark.parametrize(("name", "share"), [("砂質シルト", 0.46), ("シルト", 0.24), ("表土", 0)])
def test_an_untested_stratum_is_a_target_as_often_as_its_class(name, share):
    found = odds(log((20, name, 0)), pga_gal=600)
    assert found["p_c"] == close_to(share)
    assert found["measure_next"] == ("lab_test" if share else "")


def test_each_stratum_is_drawn_by_itself():
    found = odds(log((3.5, "粘土", 0, STIFF), (4.5, "砂質シルト", 0), (20, "砂質シルト", 0)))
    assert found["p_a"] == close_to(0.54**2)


@pytest.mark.parametrize(("fc_pct", "share"), [(22, 0.5), (36.3, 0.25), (12.2, 0.75)])
def test_fc_is_drawn_between_the_quartiles_of_its_class(fc_pct, share):
    # Quartiles of 13 and 38 % are 1.41 apart in logits; about a median of 22 % that is 12 to 36.
    # With N 0, AIJ's FL depends on Fc alone; the shaking is set to make it 1 at `fc_pct`.
    def silty(lab):
        return log((4, "粘土", 0, STIFF), (4.5, "シルト混り砂", 0, lab), (20, "粘土", 0, STIFF))

    keys = {"method": "aij-pl", "lower_water_to_m": 3.9}
    rows = slices(silty({"fc_pct": fc_pct, "ip": 0}), Case(**keys))
    gal = 200 * next(row["fl"] for row in rows if row["is_target"])
    assert odds(silty({"ip": 0}), pga_gal=gal, **keys)["p_a"] == close_to(share)


def short_log(*lower):
    return log((2, "粘土", 4, STIFF), (2.2, "砂", 0, CLEAN), *lower)


def test_a_short_log_goes_on_as_a_piece_of_its_lower_half():
    # The thin sand alone is B3. Of the two lower pieces, the second sand would make it C.
    one = short_log((2.3, "砂", 0, CLEAN), (6, "粘土", 4, STIFF))
    assert ranked(one, Case())["rank"] == "B3"
    found = odds(one, pga_gal=500)
    assert (found["p_c"], found["measure_next"]) == (close_to(0.5), "deeper_boring")


def test_a_log_that_ends_in_rock_does_not_go_on():
    found = odds(short_log((2.3, "砂", 0, CLEAN), (6, "花崗岩", 50)), pga_gal=500)
    assert (found["p_b3"], found["measure_next"]) == (close_to(1), "")


def test_the_ground_drawn_below_a_log_carries_the_weight_of_the_log():
    one = log((2, "粘土", 4), (6, "砂", 9))
    assessment = assessment_of(log((20, "砂", 3)), one, log((9, "砂", None)), one)
    deeper = uncertainty._deepened(assessment.profiles, np.arange(4, dtype=np.uint64))
    assert deeper.end_m.tolist() == [20, 20, 9, 20]
    added = deeper.pieces.take(np.array([3, 7]))
    assert (added.owner.tolist(), added.is_borrowed.tolist()) == ([1, 3], [True, True])
    assert (added.top_m.tolist(), added.bottom_m.tolist()) == ([6, 6], [20, 20])
    assert added.moist_above_top_kpa == pytest.approx([2 * 15 + 4 * 17.5] * 2)
    assert added.saturated_above_top_kpa == pytest.approx([2 * 17 + 4 * 19.5] * 2)
    assert (added.stratum != deeper.pieces.stratum[[2, 6]]).all()


def test_a_rank_that_is_nearly_sure_names_no_measurement():
    found = odds(log(SLUSH, water=3.45))
    assert (found["p_c"], found["measure_next"]) == (close_to(below(-1.5)), "")


def test_a_draw_that_the_log_cannot_decide_counts_for_the_plain_rank():
    found = odds(log((4, "砂", None), water=5.1))
    assert found["p_a"] == 1


def test_odds_depend_on_the_id_and_the_seed_alone(monkeypatch):
    logs = [Log(), *(log((4, "砂質シルト", 3), (9, "砂", 9), water=None) for _ in range(3))]
    assessment = assessment_of(*logs)

    def shares(some, **keys):
        found = uncertainty.rank_probabilities(some, UncertaintySettings(**keys))
        return found[COLUMNS].to_numpy()

    together = shares(assessment)
    assert np.isnan(together[0]).all()
    assert (together[1] != together[2]).any()
    assert (shares(assessment, seed=1)[1:] != together[1:]).any()
    np.testing.assert_array_equal(shares(assessment.select(["B002"])), together[2:3])
    monkeypatch.setattr(uncertainty, "_PIECES_PER_PASS", 1)
    np.testing.assert_array_equal(shares(assessment), together)
