"""The shaking between stations, against a sum over them one by one."""

from math import dist, exp, log, nan

import numpy as np
import pandas as pd
import pytest
import shapely
from mapping.interpolation.plain_weights import xyz
from mapping.interpolation.seeded_ground import place, scattered

from liqmap.ground.stations import Stations, left_out_factors

STATIONS = [
    row | {"pga_gal": 60 + 37 * (i * 7 % 20)} for i, row in enumerate(scattered(1, 20, 15_000))
]


def plain_gal(stations, here):
    """Twelve stations count, each by how much 1/distance² exceeds that of the thirteenth."""
    near = sorted((dist(xyz(row), xyz(here)), row["pga_gal"]) for row in stations)
    edge_m = min(near[12][0] + 1, 30_000) if len(near) > 12 else 30_000
    weighted = [(max(m, 1) ** -2 - edge_m**-2, gal) for m, gal in near[:13] if m < edge_m]
    total = sum(weight for weight, _ in weighted) or nan
    return exp(sum(weight * log(gal) for weight, gal in weighted) / total), near[0][0]


@pytest.mark.parametrize("count", [1, 5, 20])
def test_the_shaking_and_the_distance_at_any_place(count):
    places = [*scattered(2, 20, 45_000), STATIONS[0]]
    lon, lat = pd.DataFrame(places)[["lon", "lat"]].to_numpy().T
    stations = Stations(pd.DataFrame(STATIONS[:count]))
    found = np.column_stack([stations.at(lon, lat), stations.nearest_m(lon, lat)])
    expected = [plain_gal(STATIONS[:count], here) for here in places]
    np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-6)


def test_each_station_is_estimated_from_the_others():
    found = Stations(pd.DataFrame(STATIONS)).left_out(np.array([shapely.box(139, 35, 139.1, 35.1)]))
    others = [plain_gal([s for s in STATIONS if s is not own], own) for own in STATIONS]
    assert found["left_out_gal"].tolist() == [round(gal, 1) for gal, _ in others]
    assert found["next_station_m"].tolist() == [round(m) for _, m in others]


def test_a_lone_station_has_no_estimate():
    ward = shapely.box(139.8, 35.6, place(0)["lon"], 35.7)
    found = Stations(pd.DataFrame([place(1234, pga_gal=200)])).left_out(np.array([ward]))
    np.testing.assert_array_equal(found.iloc[:, -3:], [[nan, nan, 1200]])


def test_a_station_beside_a_slanting_border_is_not_in_the_ward():
    ward = shapely.Polygon([(139.8, 35.6), (140, 35.6), (139.8, 35.8)])
    table = pd.DataFrame({"lon": [139.98, 139.85], "lat": [35.78, 35.65], "pga_gal": 200})
    found = Stations(table).left_out(np.array([ward]))
    assert found["to_wards_m"].tolist() == pytest.approx([11_200, 0], abs=100)
    assert found["next_station_m"].tolist() == pytest.approx([18_600] * 2, abs=100)


def test_only_stations_in_reach_of_the_wards_tell_how_far_estimates_miss():
    table = {"left_out_gal": [50, 300, nan, 900], "to_wards_m": [0, 30_000, 0, 30_001]}
    table = pd.DataFrame(table).assign(pga_gal=100, station=None)
    assert left_out_factors(table) == pytest.approx([2, 3])
