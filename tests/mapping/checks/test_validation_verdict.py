"""A map is called better than the region's frequencies only if all of its interval says so."""

import numpy as np
import pandas as pd
import pytest

from liqmap.config.map_settings import MapSettings
from liqmap.mapping.checks import validation
from liqmap.mapping.checks.hidden_sites import HiddenSites
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.surroundings import AROUND_COLUMNS

COUNT = 60
LON = 139.006 + np.arange(COUNT) / 80
IS_C = np.arange(COUNT) % 2 == 1


def report_when_wrong_at(share, **columns):
    """Of a map that is sure of every rank, where half are A and half are C."""
    says_c = IS_C ^ (np.arange(COUNT) < share * COUNT)

    def predict(places):
        p_c = 1.0 * says_c[np.searchsorted(LON, places["lon"] - 1e-6)]
        return pd.DataFrame({"p_a": 1 - p_c, "p_b1": 0.0, "p_b2": 0.0, "p_b3": 0.0, "p_c": p_c})

    borings = pd.DataFrame({"lon": LON, "lat": 35.004, "rank": np.where(IS_C, "C", "A")}).assign(
        landform="低地", tendency="medium", status="decided", flags="", h1_m=1.0, pl=9.0 * IS_C
    )
    borings = borings.assign(**dict.fromkeys(AROUND_COLUMNS, 0.0), **columns)
    hidden = HiddenSites(Estimates(borings, lambda _: predict), np.ones(COUNT, bool), MapSettings())
    return validation.cross_validate(hidden, 0.65)


@pytest.mark.parametrize(
    ("share", "verdict", "signs"),
    [(0.05, "better", [1, 1]), (0.2, "no_better", [-1, 1]), (0.6, "no_better", [-1, -1])],
)
def test_the_verdict_follows_the_lower_end_of_the_interval(monkeypatch, share, verdict, signs):
    monkeypatch.setattr(validation, "BASELINES", {})
    report = report_when_wrong_at(share)
    # A wrong answer scores 1, and even odds score 1/4.
    assert report["skill"] == pytest.approx(1 - 4 * share, abs=0.001)
    assert np.sign(report["skill_interval_90"]).tolist() == signs
    assert report["verdict"] == verdict


def test_each_ward_is_judged_on_its_own_borings(monkeypatch):
    monkeypatch.setattr(validation, "BASELINES", {})
    # All six wrong answers are in the west.
    report = report_when_wrong_at(0.1, ward_code=np.repeat(["west", "east"], 30))
    assert report["verdict"] == "better"
    assert report["wards"] == {
        "west": {"borings": 30, "verdict": "no_better", "skill": pytest.approx(1 - 4 * 6 / 30)},
        "east": {"borings": 30, "verdict": "better", "skill": 1},
    }
    small = report_when_wrong_at(0, ward_code=np.repeat(["west", "east"], [29, 31]))["wards"]
    assert [small[code]["verdict"] for code in ("west", "east")] == ["too_few_borings", "better"]


def test_telling_two_wards_apart_is_no_skill_within_them(monkeypatch):
    monkeypatch.setattr(validation, "BASELINES", {})
    report = report_when_wrong_at(0, ward_code=np.where(IS_C, "low", "high"))
    assert report["skill"] == 1
    assert {ward["verdict"] for ward in report["wards"].values()} == {"no_better"}
