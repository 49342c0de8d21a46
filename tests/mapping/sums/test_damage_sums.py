"""Damage by ward and by small area, against sums over single cells."""

from functools import cache
from math import ceil, floor, nan

import numpy as np
import pandas as pd
import pytest
from scipy.stats import poisson

from liqmap.config.follow_up import DamageSettings
from liqmap.mapping.sums.damage import DAMAGE_CELL_COLUMNS, damage_tables, worst_first

RATES = {"total": 0.006, "large_scale_half": 0.0796, "half": 0.1438, "damaged": 0.2294}
TALLIES = ["without_storeys", "without_height", "without_year"]
# The chances of the PL classes, and by hand the liquefied share with its low and its high end
GROUND = {
    "split": ([0.5, 0, 0, 0.5], (0.325, 0, 0.65)),
    "loose": ([0.1, 0.1, 0.6, 0.2], (0.24, 0.044, 0.556)),
    "firm": ([1, 0, 0, 0], (0, 0, 0)),
    "unknown": ([nan] * 4, None),
}


def rows(names, *values):
    return [dict(zip(names.split(), row, strict=True)) for row in values]


# Ward b has no ranked ground, c has no buildings and no census, and z is not asked for.
WARDS = {"a": "東区", "b": "西区", "c": "南区"}
CELLS = rows(
    "ward_code col ground tendency area_m2 households nearest_station_m",
    ("a", 0, "split", "high", 2500, 40, 900),
    ("a", 1, "loose", "outside", 2000, 10, 1200),
    ("a", 2, "unknown", "medium", 2400, 7, 5000),
    ("a", 3, "unknown", "outside", 2300, 1, 6000),
    ("a", 4, "firm", "low", 2200, 5, 700),
    ("b", 1, "unknown", "outside", 500, 3, 1200),
    ("c", 5, "loose", "high", 2100, nan, 300),
)
AREAS = rows(
    "ward_code area_code area_name households",
    ("a", "a1", "一丁目", 45),
    ("a", "a2", "二丁目", 13),
    ("a", "a3", "三丁目", 5),
    ("z", "z1", "遠町", 9),
    ("b", "b1", "山町", 3),
    ("c", "c1", "浜町", nan),
)
OVERLAPS = rows(
    "part cell area_m2 households",
    *[(0, 0, 2500, 40), (0, 1, 800, 5), (1, 1, 1200, 5), (1, 2, 2400, 7), (1, 3, 2300, 1)],
    *[(2, 4, 2200, 5), (4, 5, 500, 3), (5, 6, 2100, 0)],
)
# Column 9 is a sliver that has no cell.
STOCK = rows(
    "ward_code part col buildings without_storeys without_height without_year factor least_factor",
    ("a", 0, 0, 900, 30, 20, 400, 800.0, 720.0),
    ("a", 0, 1, 2000, 3, 2, 1000, 1800.0, 1600.0),
    ("a", 1, 1, 50, 0, 0, 0, 40.0, 40.0),
    ("a", 1, 2, 11, 5, 4, 3, 9.0, 8.4),
    ("a", 1, 3, 6, 0, 0, 0, 6.0, 6.0),
    ("a", -1, 0, 4, 1, 0, 0, 3.2, 3.2),
    ("a", -1, 9, 2, 0, 0, 1, 2.0, 1.8),
    ("b", 4, 1, 1, 0, 0, 0, 1.0, 1.0),
)


def shares_of(cell):
    return cell and GROUND[cell["ground"]][1]


def plain_buildings(stock, is_covered):
    cell_at = {(cell["ward_code"], cell["col"]): cell for cell in CELLS}
    stock = [(some, cell_at.get((some["ward_code"], some["col"]))) for some in stock]
    known = [(some, shares_of(cell)) for some, cell in stock if shares_of(cell)]
    unknown = [(some["buildings"], cell) for some, cell in stock if not shares_of(cell)]
    row = {"buildings": sum(some["buildings"] for some, _ in stock)}
    row["unassessed"] = sum(count for count, _ in unknown)
    for name, rate in RATES.items():
        middle, low, high = (
            sum(rate * some[factor] * shares[end] for some, shares in known)
            for end, factor in enumerate(["factor", "least_factor", "factor"])
        )
        low, high = min(poisson.ppf(0.1, low), floor(low)), max(poisson.ppf(0.9, high), ceil(high))
        counts = (middle, low, high) if known or (is_covered and not stock) else [nan] * 3
        row |= dict(zip([name, f"{name}_low", f"{name}_high"], counts, strict=True))
    row["outside"] = sum(count for count, cell in unknown if cell and cell["tendency"] == "outside")
    return row | {name: sum(some[name] for some, _ in stock) for name in TALLIES}


def plain_ground(pieces):
    known = [(piece, shares_of(piece)) for piece in pieces if shares_of(piece)]

    def liquefied(name, end):
        return sum(piece[name] * shares[end] for piece, shares in known) if known else nan

    households = sum(piece["households"] for piece in pieces)
    row = {
        "assessed_km2": sum(piece["area_m2"] for piece, _ in known) / 1e6,
        "liquefied_km2": liquefied("area_m2", 0) / 1e6,
        "households": households,
        "households_unassessed": households - sum(piece["households"] for piece, _ in known),
        "households_liquefied": liquefied("households", 0),
        "households_liquefied_low": liquefied("households", 1),
        "households_liquefied_high": liquefied("households", 2),
        "farthest_station_m": max((piece["nearest_station_m"] for piece, _ in known), default=nan),
    }
    return row if pieces else dict.fromkeys(row, nan)


@cache
def expected():
    by_ward, by_area = [], []
    for code, name in WARDS.items():
        ward = {"ward_code": code, "ward_name": name}
        stock = [some for some in STOCK if some["ward_code"] == code]
        cells = [cell for cell in CELLS if cell["ward_code"] == code]
        by_ward.append(ward | plain_buildings(stock, bool(stock)) | plain_ground(cells))
        parts = {some["part"] for some in stock}
        for part in sorted(parts | {i for i, a in enumerate(AREAS) if a["ward_code"] == code}):
            area = AREAS[part] if part >= 0 else {"area_code": "", "area_name": ""}
            pieces = [CELLS[piece["cell"]] | piece for piece in OVERLAPS if piece["part"] == part]
            if np.isnan(area.get("households", 0)):
                pieces = [piece | {"households": nan} for piece in pieces]
            by_area.append(
                ward
                | {"area_code": area["area_code"], "area_name": area["area_name"], "part": part}
                | plain_buildings([some for some in stock if some["part"] == part], bool(stock))
                | plain_ground(pieces)
            )
    return {"damage": pd.DataFrame(by_ward), "damage_by_area": pd.DataFrame(by_area)}


def tables(stock, areas=AREAS, overlaps=OVERLAPS, without=()):
    cells = pd.DataFrame(CELLS).assign(row=7).drop(columns=list(without))
    cells[DAMAGE_CELL_COLUMNS] = [
        [*GROUND[cell["ground"]][0], (shares_of(cell) or [nan])[0]] for cell in CELLS
    ]
    wards = pd.DataFrame(WARDS.items(), columns=["ward_code", "ward_name"])
    areas, overlaps = (some and pd.DataFrame(some) for some in (areas, overlaps))
    stock = None if stock is None else pd.DataFrame(stock).assign(row=7)
    return damage_tables(cells, wards, areas, overlaps, stock, DamageSettings())


def test_every_figure_of_both_tables():
    found = tables(STOCK)
    assert list(found) == list(expected())
    for name, table in expected().items():
        pd.testing.assert_frame_equal(found[name], table)


def test_a_ward_by_hand():
    east, west, _ = tables(STOCK, areas=None)["damage"].to_dict("records")
    assert east["damaged"] == pytest.approx((803.2 * 0.325 + 1840 * 0.24) * 0.2294)
    assert (east["buildings"], east["unassessed"], east["outside"]) == (2973, 19, 6)
    assert np.isnan([west["damaged"], west["damaged_high"], west["liquefied_km2"]]).all()


@pytest.mark.parametrize(("stock", "buildings"), [(None, nan), ([], 0)])
def test_without_buildings_the_ground_is_still_summed(stock, buildings):
    for name, table in tables(stock, without=["nearest_station_m"]).items():
        whole = expected()[name]
        whole = whole[whole["part"] >= 0] if "part" in whole else whole
        np.testing.assert_allclose(table["liquefied_km2"], whole["liquefied_km2"])
        np.testing.assert_array_equal(table["buildings"], buildings)
        assert table[["damaged", "total_high", "farthest_station_m"]].isna().all(axis=None)


def test_without_a_census_there_is_no_table_by_area():
    assert list(tables(None, overlaps=None)) == ["damage"]


def test_the_worst_come_first_and_the_unknown_last():
    ordered = pd.DataFrame(
        [(5, 1, 1), (2, 9, 1), (2, 3, 8), (2, 3, 4), (2 + 1e-12, 3, 4), (0, 0, 0), (nan, 50, 9)],
        columns=["damaged", "households_liquefied", "liquefied_km2"],
    )
    found = worst_first(ordered.iloc[[6, 3, 5, 0, 4, 2, 1]])
    pd.testing.assert_frame_equal(found, ordered, check_exact=True)
