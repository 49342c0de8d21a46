"""The log and the water depth that a cell names, against a search through all of them."""

from functools import cache
from math import dist, nan
from random import Random

import numpy as np
import pandas as pd
import pytest
from mapping.interpolation.plain_ground import RANKS, rung_shares
from mapping.interpolation.plain_weights import xyz
from mapping.interpolation.seeded_ground import (
    GROUNDS,
    UNBORED,
    chart,
    place,
    scattered,
    seeded_logs,
    table_with_cases,
    with_cases,
)

from liqmap.mapping.cell_columns import cell_columns

FIGURES = ["water_m", "h1_m", "pl", "dcy_cm", "cut_m"]
SPREADS = [
    [0, 0.049, 0.2, 0.701, 0.05, 0, 0, 0, 0],
    [0.5, 0.5, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 0, 0, 0.03, 0.97],
]


def plain_column(cell, logs, index):
    def gives_the_rank(case):
        return case["rank"] == cell["rank"] == chart(case["h1_m"], case[index]) != ""

    def column(row, gal, step):
        case = row["by_rung"][gal][step]
        return [row["boring_id"], *map(case.get, FIGURES), gal or row["pga_gal"]]

    if cell["own"] >= 0 and gives_the_rank(logs[cell["own"]]["by_rung"][0][-1]):
        return column(logs[cell["own"]], 0, -1)
    by_distance = sorted(logs, key=lambda row: dist(xyz(row), xyz(cell)))
    alike = [row for row in by_distance if row["landform"] == cell["landform"]]
    near = [row for row in by_distance if dist(xyz(row), xyz(cell)) < 6000]
    steps = [
        s for s in sorted(range(9), key=lambda s: -cell["steps"][s]) if cell["steps"][s] >= 0.05
    ]
    for rows in (alike, near):
        for gal in reversed(rung_shares(cell)):
            for row in rows:
                for step in steps:
                    if gives_the_rank(row["by_rung"][gal][step]):
                        return column(row, gal, step)
    return ["", *[nan] * 6]


@cache
def region(index):
    random = Random(0)
    logs = [row | {"pga_gal": 180 + i} for i, row in enumerate(seeded_logs(11, 16, 4000))]
    logs = with_cases(logs, [200, 250], index)
    cells = [
        row
        | {
            "rank": random.choice(["", "A", "B2", "C", "C"]),
            "steps": random.choice(SPREADS),
            "own": random.choice([-1, random.randrange(16)]),
            "pga_gal": random.choice([nan, 220, 220]),
        }
        for row in scattered(12, 90, 8000, GROUNDS | UNBORED)
    ]
    cells += [
        place(0, rank=row["rank"], steps=SPREADS[0], own=own, pga_gal=nan)
        for i, row in enumerate(logs)
        for own in (i, -1)
    ]
    expected = pd.DataFrame([plain_column(cell, logs, index) for cell in cells])
    return table_with_cases(logs), pd.DataFrame(cells), expected


def columns_of(cells, logs):
    rank = np.array([["", *RANKS].index(rank) - 1 for rank in cells["rank"]])
    return cell_columns(cells, rank, np.array([*cells["steps"]]), logs, cells["own"].to_numpy())


@pytest.mark.parametrize("index", ["pl", "dcy_cm"])
def test_every_cells_column(index):
    logs, cells, expected = region(index)
    found = columns_of(cells, logs)
    assert list(found) == [f"column_{name}" for name in ("id", *FIGURES, "pga_gal")]
    assert found["column_id"].tolist() == expected[0].tolist()
    np.testing.assert_allclose(found.iloc[:, 1:], expected.iloc[:, 1:], atol=1e-9)


@pytest.mark.parametrize(("pl", "shown"), [(4.9994, 4.999), (4.9996, nan)])
def test_a_log_is_no_column_if_its_rounded_figures_give_another_rank(pl, shown):
    logs = pd.DataFrame([place(0, rank="B3", h1_m=1.0, pl=pl)])
    found = columns_of(pd.DataFrame([place(0, rank="B3", steps=SPREADS[0], own=0)]), logs)
    np.testing.assert_array_equal(found[["column_pl", "column_pga_gal"]], [[shown, nan]])
    assert found["column_id"].tolist() == [""]
