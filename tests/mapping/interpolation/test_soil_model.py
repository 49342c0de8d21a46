"""The soil at each depth, against sums over the logs that reach it."""

from functools import cache
from itertools import accumulate, product
from math import expm1, log1p, nan
from random import Random

import numpy as np
import pandas as pd
import pytest
from mapping.interpolation import plain_ground as plain
from mapping.interpolation.plain_weights import PlainWeights
from mapping.interpolation.seeded_ground import place, scattered, seeded_logs

from liqmap.mapping.interpolation import weights
from liqmap.mapping.interpolation.soil_model import N_CLASS_LIMITS, SoilModel
from liqmap.mapping.interpolation.water_model import WaterModel

KINDS = ["gravel", "sand", "fines", "rock"]
COLUMNS = [*(f"p_{kind}" for kind in KINDS), "n_value", "p_liquefies", "known"]
# The first and the last N of each class
N_CLASSES = [(0, 0), (1, 2), (3, 4), (5, 7), (8, 11), (12, 17), (18, 26), (27, 39), (40, 90)]
LOGS = seeded_logs(10, 9, 900)
PLACES = [
    row | {"pga_gal": gal}
    for row, gal in zip(scattered(1, 5, 1500), [nan, 110, 125, 120, nan], strict=True)
]
IS_TREATED = [False, True, False, True, True]


def n_class(n_value):
    return next(k for k, (_, last) in enumerate(N_CLASSES) if n_value <= last)


def arrays(columns):
    """From each log's metres, each with its kind, its thickness and its N."""
    soil_m, tested_m, log_n = (np.zeros((len(columns), 20, width)) for width in (4, 9, 9))
    for i, column in enumerate(columns):
        for metre, (kind, thickness_m, n_value) in enumerate(column):
            soil_m[i, metre, KINDS.index(kind)] = thickness_m
            if n_value is not None:
                at = i, metre, np.digitize(n_value, N_CLASS_LIMITS)
                tested_m[at], log_n[at] = thickness_m, thickness_m * log1p(n_value)
    return soil_m, tested_m, log_n


@cache
def columns():
    random = Random(0)
    return [
        [
            (random.choice(KINDS), random.choice([1, 1, 0.4]), random.randrange(45) if m else None)
            for m in range(19 - 2 * i)
        ]
        for i in range(len(LOGS))
    ]


@cache
def liquefies(gal, is_treated):
    shares = np.random.default_rng(gal + is_treated).random((len(LOGS), 9, 20))
    return shares * arrays(columns())[0].sum(axis=2)[:, None]


def middle_n(tests):
    by_class = [[(w, n) for w, n in tests if n_class(n) == k] for k in range(9)]
    running = list(accumulate(sum(w for w, _ in some) for some in by_class))
    middle = next(
        some for some, so_far in zip(by_class, running, strict=True) if so_far >= running[-1] / 2
    )
    return expm1(sum(w * log1p(n) for w, n in middle) / sum(w for w, _ in middle)) if tests else nan


@cache
def expected():
    weigher, water, rows = PlainWeights(LOGS), plain.PlainWater(LOGS, [], 1), []
    for row, is_treated in zip(PLACES, IS_TREATED, strict=True):
        (weight, nearby, _), steps = weigher.at(row), plain.step_shares(water.at(row)[0])
        for metre in range(20):
            here = {i: column[metre] for i, column in enumerate(columns()) if metre < len(column)}
            logged = sum(weight[i] * m for i, (_, m, _) in here.items()) or nan
            soil = [sum(weight[i] * m for i, (k, m, _) in here.items() if k == s) for s in KINDS]
            tests = [(weight[i] * m, n) for i, (_, m, n) in here.items() if n is not None]
            liquefied = sum(
                weight[i] * share * steps[step] * liquefies(gal, is_treated)[i, step, metre]
                for i, (gal, share), step in product(here, plain.rung_shares(row).items(), range(9))
            )
            known = sum(nearby[i] * m for i, (_, m, _) in here.items())
            rows.append([*(m / logged for m in soil), middle_n(tests), liquefied / logged, known])
    return [[round(v, 1 if k == 4 else 4) for k, v in enumerate(row)] for row in rows]


def test_every_metre_of_every_place(monkeypatch):
    monkeypatch.setattr(weights, "_PLACES_PER_PASS", 3)
    logs, places = pd.DataFrame(LOGS), pd.DataFrame(PLACES)
    water = WaterModel(logs, None, 1).at(places)
    found = SoilModel(logs, *arrays(columns())).at(places, water, np.array(IS_TREATED), liquefies)
    assert list(found) == COLUMNS
    np.testing.assert_allclose(found, expected(), atol=1e-9)


def soil_at_30_m(logs, by_log):
    logs, here = pd.DataFrame(logs), pd.DataFrame([place(30, water_reading_m=1.0)])
    model, water = SoilModel(logs[: len(by_log)], *arrays(by_log)), WaterModel(here, None, 1)
    return model.at(
        here, water.at(here), np.zeros(1, bool), lambda *_: np.zeros((len(logs), 9, 20))
    )


@pytest.mark.parametrize(("other", "is_even"), [("sand", True), ("fines", False)])
def test_logs_are_alike_if_they_have_sand_at_the_depths_that_both_reach(other, is_even):
    logs = [place(1000 * i, north_m) for i in range(15) for north_m in (0, 200)]
    found = soil_at_30_m(logs, [[("sand", 1, 5)] * 9, [(other, 1, 5)]] * 15)
    nearby = PlainWeights(logs, is_even).at(place(30))[1]
    assert found["known"][0] == pytest.approx(nearby.sum(), abs=1e-4)


def test_n_is_that_of_most_logs_and_no_mean_with_a_softer_class():
    softer = [("sand", 1, last) for _, last in N_CLASSES[:-1]]
    harder = [("sand", 1, first) for first, _ in N_CLASSES[1:]]
    found = soil_at_30_m([place(0)] * 3, [softer, harder, harder])
    assert found["n_value"][:8].tolist() == [1, 3, 5, 8, 12, 18, 27, 40]


def test_with_no_log_nothing_is_known():
    found = soil_at_30_m([place(0)], [])
    assert found.shape == (20, 7)
    assert found.isna().all(axis=None)
