import numpy as np
import pandas as pd
import pytest
from mapping.strip import CELL_M, holes, mapped, places

from liqmap.config.map_settings import MapSettings
from liqmap.mapping.checks.hidden_sites import HiddenSites
from liqmap.mapping.checks.validation import cross_validate
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.interpolation.ground_model import GroundModel

DOZEN = range(0, 24, 2)


@pytest.mark.parametrize("raised", [{"flags": "embankment"}, {"above_lots_m": 2.0}])
def test_borings_on_a_levee_clear_neither_their_cells_nor_the_plain(raised):
    cells = mapped(places(range(24)), holes(DOZEN, "A", **raised))
    assert (cells["p_a"] > 0.65).all()
    assert set(cells["rank"]) == set(cells["pl_class"]) == {""}
    assert set(cells["no_rank_reason"]) == {"a_unproven"}
    assert set(cells["basis"]) == {"landform"}
    level = mapped(places(range(24)), holes(DOZEN, "A", above_lots_m=1.9))
    assert set(level["rank"]) == {"A"}


@pytest.mark.parametrize(
    ("bored", "cleared"),
    [
        ("mountain", set()),
        ("gap", {"gap"}),
        ("none", {"none", "gap"}),
        ("fan", {"fan"}),
        ("plain", {"fan", "plain"}),
        ("channel", {"fan", "plain", "channel", "none", "gap"}),
    ],
)
def test_a_boring_clears_only_ground_that_is_no_more_liquefiable(bored, cleared):
    kinds = ["fan", "plain", "channel", "none", "gap"]
    cells = pd.concat([places([9 + 2 * n], k) for n, k in enumerate(kinds)], ignore_index=True)
    # Levee borings on each kind make A likely everywhere, and prove nothing.
    levees = [holes(DOZEN, "A", kind, flags="embankment") for kind in kinds]
    found = mapped(cells, holes(DOZEN, "A", bored), *levees)
    assert (found["p_a"].dropna() > 0.65).all()
    assert set(np.array(kinds)[found["rank"] == "A"]) == cleared


def test_evidence_for_a_must_be_in_reach():
    steps = np.arange(1, 60, 2)
    cells = mapped(places(steps), holes([0], "A"), holes(range(2, 60, 2), "A", flags="embankment"))
    assert list(cells["rank"]) == ["A" if step * CELL_M < 2000 else "" for step in steps]


@pytest.mark.parametrize(("settings", "reach_m"), [({}, 250), ({"gap_distance_m": 600}, 600)])
def test_a_rank_reaches_only_a_little_way_into_a_gap(settings, reach_m):
    cells = mapped(places(range(30), "gap"), holes([0], "C", "gap"), **settings)
    is_near = np.arange(30) * CELL_M < reach_m
    assert list(cells["rank"] == "C") == list(is_near)
    assert set(cells["no_rank_reason"][~is_near]) == {"landform_gap"}
    assert list(cells["p_c"].isna()) == list(cells["basis"] == "no_data") == list(~is_near)


@pytest.mark.parametrize(
    ("rank", "log", "reaches"),
    [
        ("A", {"soil_depth_m": 10.0}, False),
        ("A", {"primary": "deep_water"}, False),
        ("A", {"soil_depth_m": 10.5}, True),
        ("C", {"soil_depth_m": 6.0}, True),
    ],
)
def test_a_hillside_log_in_a_gap_ranks_only_its_own_cell(rank, log, reaches):
    cells = mapped(places([0, 1], "gap"), holes([0, 0, 0], rank, "gap", **log))
    assert list(cells["rank"]) == [rank, rank if reaches else ""]


def test_without_any_landform_there_is_no_gap():
    cells = mapped(places([30, 40], "none"), holes([0], "C", "none"))
    assert list(cells["no_rank_reason"]) == ["", "too_far"]


def test_a_levee_boring_never_lowers_the_pl_of_its_cell():
    cells = mapped(
        places([1, 3]), holes(DOZEN, "C"), holes([1], "A", flags="embankment"), holes([3], "A")
    )
    assert list(cells["rank"]) == ["C", "A"]
    assert cells["pl"][0] > 5
    assert cells["pl"][1] == 0


def test_validation_counts_the_sites_that_the_map_would_leave_blank():
    def hidden(borings):
        return HiddenSites(Estimates(borings, GroundModel), np.ones(60, bool), MapSettings())

    steps = range(0, 240, 4)
    level, levee = (
        cross_validate(hidden(holes(steps, "A", flags=flags)), 0.65) for flags in ("", "embankment")
    )
    assert (level["a_shown_as_a"], level["no_rank"]) == (1, 0)
    assert (levee["a_shown_as_a"], levee["no_rank"]) == (0, 1)
    assert levee["confusion"]["observed_with_no_rank"] == [60, 0, 0, 0, 0]
