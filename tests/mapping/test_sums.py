"""Six cells and three census areas, with every sum worked out by hand."""

import numpy as np
import pandas as pd
import pytest

from liqmap.mapping.sums.people import people_by_cell, settle
from liqmap.mapping.sums.summaries import before_and_after, small_area_summary, ward_summary

UNKNOWN = [np.nan] * 5
CELLS = pd.DataFrame(
    [
        (0, 100_000, "台地", "low", "A", "A", 0.8, 0.2, 0, 0, 0),
        (1, 300_000, "旧河道", "high", "C", "C", 0.1, 0, 0, 0.2, 0.7),
        (2, 200_000, "山地", "outside", "", "", *UNKNOWN),
        (3, 100_000, "", "", "", "", *UNKNOWN),
        (4, 50_000, "水部", "outside", "", "", *UNKNOWN),
        (5, 250_000, "平野", "medium", "B2", "C", 0, 0, 1, 0, 0),
    ],
    columns=[
        *("col", "area_m2", "landform", "tendency", "rank", "rank_before"),
        *("p_a", "p_b1", "p_b2", "p_b3", "p_c"),
    ],
).assign(row=7, ward_code="1")
AREAS = pd.DataFrame(
    {"area_name": ["town", "hill", "edge"], "population": [600, 30, 80], "households": [300, 9, 40]}
).assign(ward_code="1", area_code="")
# The town reaches onto the mountain and the water; the hill is mountain alone.
OVERLAY = pd.DataFrame(
    [
        *((0, 0, 100_000), (0, 1, 200_000), (0, 2, 150_000), (0, 4, 50_000)),
        (1, 2, 50_000),
        *((2, 1, 100_000), (2, 3, 100_000)),
    ],
    columns=["part", "col", "area_m2"],
).assign(row=7, ward_code="1")


@pytest.fixture
def overlaps():
    return settle(OVERLAY, AREAS, CELLS)


@pytest.fixture
def peopled(overlaps):
    return CELLS.assign(**people_by_cell(overlaps, AREAS, CELLS))


def test_nobody_lives_on_mountain_or_water_whose_area_has_other_ground(peopled):
    assert peopled["population"].tolist() == pytest.approx([200, 400 + 40, 30, 40, 0, 0])
    assert peopled["households"].tolist() == pytest.approx([100, 200 + 20, 9, 20, 0, 0])


def test_a_wards_sums(peopled):
    borings = pd.DataFrame(
        {"rank": ["A", "C", "C", "A", ""], "tendency": ["low", "high", "high", "outside", "low"]}
    ).assign(ward_code="1")
    wards = pd.DataFrame({"ward_code": ["1"], "ward_name": [""]})
    expected = {
        "area_km2": 1,
        "area_km2_a": 0.1,
        "area_km2_b1": 0,
        "area_km2_b2": 0.25,
        "area_km2_c": 0.3,
        "area_km2_unranked": 0.35,
        "area_km2_outside": 0.25,
        "area_km2_not_assessed": 0.1,
        "expected_area_km2_a": 0.8 * 0.1 + 0.1 * 0.3,
        "expected_area_km2_c": 0.7 * 0.3,
        "population": 710,
        "population_a": 200,
        "population_c": 440,
        "population_outside": 30,
        "population_not_assessed": 40,
        "expected_population_b3": 0.2 * 440,
        "households_not_assessed": 20,
        "landform_share": 0.9,
        "census_share": 0.75,
        "borings": 5,
        "ranked_borings": 4,
        "borings_per_km2": 3 / 0.75,
    }
    ward = ward_summary(wards, peopled, borings).iloc[0]
    assert ward[list(expected)].to_dict() == pytest.approx(expected)


def test_the_sums_of_small_areas(overlaps):
    table = small_area_summary(AREAS, overlaps, CELLS)
    for column, expected in {
        "population_c": [400, 0, 40],
        "population_outside": [0, 30, 0],
        "population_not_assessed": [0, 0, 40],
        "expected_population_a": [0.8 * 200 + 0.1 * 400, 0, 0.1 * 40],
        "area_km2_outside": [0.2, 0.05, 0],
        "area_km2_not_assessed": [0, 0, 0.1],
    }.items():
        assert table[column].tolist() == pytest.approx(expected), column


def test_the_area_before_and_after_a_countermeasure(peopled):
    table = before_and_after(peopled).set_index("rank").loc[["B2", "C"]]
    assert table["area_km2_before"].tolist() == pytest.approx([0, 0.55])
    assert table["area_km2_after"].tolist() == pytest.approx([0.25, 0.3])
