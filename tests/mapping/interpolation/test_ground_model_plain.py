"""Chances, indices and movements at every place, against the plain method."""

from functools import cache
from math import nan

import numpy as np
import pandas as pd
import pytest
from mapping.interpolation import plain_ground as plain
from mapping.interpolation.plain_weights import PlainWeights
from mapping.interpolation.seeded_ground import (
    GROUNDS,
    UNBORED,
    place,
    scattered,
    seeded_logs,
    table_with_cases,
    with_cases,
)

from liqmap.mapping.interpolation import weights
from liqmap.mapping.interpolation.ground_model import GroundModel, rank_weigher
from liqmap.mapping.interpolation.water_model import WaterModel

CHANCES = ["p_a", "p_b1", "p_b2", "p_b3", "p_c"]
PL_CHANCES = ["p_pl_very_low", "p_pl_low", "p_pl_high", "p_pl_very_high"]
PLACES = [*scattered(1, 9, 1200), *scattered(2, 6, 15_000, UNBORED)]


@cache
def region(is_shaken):
    logs = with_cases(seeded_logs(9, 12, 1000), [100, 125, 150] if is_shaken else [])
    places = PLACES
    if is_shaken:
        logs = [row | {"pga_gal": 90 + i**2} for i, row in enumerate(logs)]
        places = [row | {"pga_gal": [110, nan, 125, 140][i % 4]} for i, row in enumerate(PLACES)]
    water, weigher, rows = plain.PlainWater(logs, [], 1), PlainWeights(logs), []
    for row in places:
        of_logs, _, start = weigher.at(row)
        rows.append(plain.estimate(logs, of_logs, start, plain.step_shares(water.at(row)[0]), row))
    return table_with_cases(logs), pd.DataFrame(places), pd.DataFrame(rows)


@pytest.mark.parametrize("is_shaken", [True, False])
def test_every_column(monkeypatch, is_shaken):
    monkeypatch.setattr(weights, "_PLACES_PER_PASS", 8)
    logs, places, expected = region(is_shaken)
    found = GroundModel(logs)(places)
    assert list(found) == list(expected)
    np.testing.assert_allclose(found, expected, atol=1e-6)


def alike(*places, rank="A", h1_m=20.0, pl=0.0, **more):
    return pd.DataFrame(places).assign(rank=rank, h1_m=h1_m, pl=pl, water_reading_m=1.0, **more)


def test_with_no_log_there_is_only_the_cautious_start():
    places = pd.DataFrame([place(0, 0, ground) for ground in GROUNDS])
    logs = alike(place(0))
    found = GroundModel(logs[:0])(places, WaterModel(logs, None, 1).at(places))
    np.testing.assert_allclose(found[CHANCES], [plain.START[t] for t in GROUNDS.values()])
    assert found.drop(columns=CHANCES).isna().all(axis=None)


@pytest.mark.parametrize(
    ("shaking", "strength"),
    [({}, 1), ({"pga_gal": 400}, 1), ({"pga_gal": 125}, 0.5), ({"pga_gal": 50}, 0)],
)
def test_a_safe_terrace_does_not_clear_a_distant_channel(shaking, strength):
    # The start has three quarters of the weight: 80 % not A, and 55 % B2 or C.
    logs = alike(place(0, 0, "台地"), **shaking)
    found = GroundModel(logs)(pd.DataFrame([place(20_000, 0, "旧河道")])).iloc[0]
    assert found[["p_a", "p_c"]].tolist() == pytest.approx([0.25 + 0.75 * 0.2, 0.75 * 0.45])
    liquefied = 0.75 * strength * np.array([0.25, 0.275, 0.275])
    assert found[PL_CHANCES].tolist() == pytest.approx([1 - liquefied.sum(), *liquefied])
    assert found[["h1_m", "pl", "pl_low", "pl_high"]].tolist() == pytest.approx([20, 0, 0, 0])


def test_the_start_never_lowers_the_chance_of_a_high_pl():
    logs = alike(place(0), rank="C", h1_m=1.0, pl=30.0)
    found = GroundModel(logs)(pd.DataFrame([place(20_000, 0, "台地")]))
    assert found[PL_CHANCES].iloc[0].tolist() == pytest.approx([0, 0, 0, 1])


def test_no_rank_is_ever_quite_sure():
    logs = alike(*(place(130 * (i % 7), 130 * (i // 7)) for i in range(49)))
    found = GroundModel(logs)(logs[24:25])
    assert found[CHANCES].iloc[0].tolist() == pytest.approx([0.99, 0, 0, 0, 0.01])


@pytest.mark.parametrize(
    ("ranks", "is_even"), [(["B1", "B3"], True), (["A", "B1"], False), (["B3", "C"], False)]
)
def test_logs_are_alike_unless_only_one_is_a_or_only_one_is_c(ranks, is_even):
    logs = [place(1000 * i, north_m) for i in range(15) for north_m in (0, 200)]
    found, _ = rank_weigher(alike(*logs, rank=ranks * 15)).of_each_log(alike(place(30)))
    assert found == pytest.approx(PlainWeights(logs, is_even).at(place(30))[0])
