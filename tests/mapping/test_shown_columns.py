"""What a cell says beside its rank, under the real ground model."""

import pandas as pd
import pytest
from mapping.strip import MESH, holes, mapped, places

from liqmap.config.map_settings import MapSettings
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.interpolation.ground_model import GroundModel
from liqmap.mapping.shown import least_p_a, more_cautious, rank_cells

PL_CHANCES = ["p_pl_very_low", "p_pl_low", "p_pl_high", "p_pl_very_high"]


@pytest.mark.parametrize(
    ("least", "ranks", "rule"),
    [(0.65, ["A", "A", "A", "B1"], ""), (1.05, ["A", "B1", "B1", "B1"], "limit_on_a")],
)
def test_the_limit_and_a_history_take_a_away_and_say_so(least, ranks, rule):
    borings = holes([0, 5, 10, 15], "A", boring_id=list("abcd"))
    borings["status"] = ["decided", "provisional", "decided", "decided"]
    cells = places([0, 5, 7, 8], history=[False, False, False, True])
    least = least_p_a({"a_limit": {"least_p_a": least}})
    found = rank_cells(cells, MESH, Estimates(borings, GroundModel), MapSettings(), least)
    assert found["rank"].tolist() == ranks
    assert found["column_id"].tolist() == (["a", "", "", ""] if rule else ["a", "b", "b", ""])
    assert found["column_rule"].tolist() == ["", rule, rule, "history"]


@pytest.mark.parametrize(
    ("flags", "rule"), [("", "cautious_start"), ("not_for_publication", "withheld")]
)
def test_a_rank_that_no_published_log_gives_names_its_rule(flags, rule):
    found = mapped(places([25], "channel"), holes([0], "A", "fan", flags=flags))
    assert found["rank"][0] not in ("", "A")
    assert found["column_rule"].tolist() == [rule]


def test_only_ranked_ground_has_effects_and_no_hill_has_water():
    cells = [places([2]), places([2], "gap"), places([200]), places([200], "gap")]
    cells = pd.concat([*cells, places([3], "mountain")])
    found = mapped(cells, holes([0, 1], "C", settlement_cm=12.3456, water_reading_m=1.0))
    assert found["rank"].tolist() == ["C", "C", "", "", ""]
    assert found["column_rule"].tolist() == [""] * 5
    assert found["settlement_cm"][:2].tolist() == [12.346] * 2
    assert found[PL_CHANCES][:2].sum(axis=1).tolist() == pytest.approx([1, 1])
    assert found[[*PL_CHANCES, "settlement_cm"]][2:].isna().all(axis=None)
    assert found["water_basis"].tolist() == ["readings", "readings", "landform", "", ""]
    assert found["water_depth_m"].notna().tolist() == [True, True, True, False, False]


def test_of_two_results_the_more_cautious_is_shown_and_the_first_on_a_tie():
    order = [("", "outside"), *((rank, "boring") for rank in ("A", "B1", "B2", "B3"))]
    order = pd.DataFrame([*order, ("", "landform"), ("C", "boring")], columns=["rank", "basis"])
    pairs = [(i, j) for i in range(7) for j in range(7)]
    first, second = (
        order.iloc[[pair[side] for pair in pairs]].reset_index(drop=True).assign(side=side)
        for side in (0, 1)
    )
    assert more_cautious(first, second)["side"].tolist() == [int(j > i) for i, j in pairs]
