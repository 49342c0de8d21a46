"""Buildings counted by ward, small area and cell."""

from math import nan

import pandas as pd
import pytest
import shapely

from liqmap.config.follow_up import DamageSettings
from liqmap.ground.mesh import Mesh
from liqmap.mapping.sums.stock import count_stock

# Strips from west to east. Ward b's overlaps the first two of ward a.
AREAS = pd.DataFrame(
    {
        "ward_code": ["b", "a", "a", "a"],
        "geometry": shapely.box(
            [139.0, 139.0, 139.01, 139.03], 35, [139.02, 139.01, 139.02, 139.04], 36
        ),
    }
)


def counted(buildings, areas=None):
    table = pd.DataFrame(buildings, columns=["ward_code", "lon", "storeys", "height_m", "year"])
    return count_stock(table.assign(lat=35.501), areas, Mesh(1000), DamageSettings())


def test_the_tallies_and_factors_of_a_cell():
    kinds = [(2, nan, 1950), (2, nan, 1990), (nan, 6, nan), (nan, nan, 1990), (nan, 15, nan)]
    found = counted([*(("a", 139.001, *kind) for kind in kinds), ("a", 139.02, 5, 15, 1950)])
    where = {"ward_code": "a", "part": -1, "row": 35.5 * 120, "col": 39 * 80}
    tallies = {"buildings": 5, "without_storeys": 3, "without_height": 1, "without_year": 2}
    factors = {"factor": 1 + 0.8 + 1 + 0.8, "least_factor": 1 + 0.8 + 0.8 + 0.8}
    assert found.iloc[0].to_dict() == pytest.approx(where | tallies | factors)
    assert found[["col", "buildings", "factor"]][1:].to_numpy().tolist() == [[39 * 80 + 1, 1, 0]]


@pytest.mark.parametrize(
    ("ward", "lon", "part"),
    [
        ("a", 139.005, 1),
        ("a", 139.0101, 2),
        ("b", 139.005, 0),
        # On the line between two areas, it counts once.
        ("a", 139.01, 2),
        ("a", 139.0209, 2),
        ("a", 139.0211, -1),
        ("b", 139.035, -1),
        ("0", 139.005, -1),
    ],
)
def test_a_building_is_in_the_area_of_its_own_ward_that_holds_it_or_is_beside_it(ward, lon, part):
    others = [("a", 139.035, 5, nan, 1990), ("a", 139.05, 5, nan, 1990)]
    found = counted([*others, (ward, lon, 2, nan, 1950)], AREAS)
    assert found.query("factor > 0")[["ward_code", "part"]].to_numpy().tolist() == [[ward, part]]
    assert sorted(found["part"]) == sorted([3, -1, part])


def test_an_area_holds_only_what_is_within_its_outline():
    triangle = shapely.Polygon([(139, 35), (139.1, 35), (139, 36)])
    areas = pd.DataFrame({"ward_code": ["a"], "geometry": [triangle]})
    found = counted([("a", lon, 2, nan, 1950) for lon in (139.04, 139.06)], areas)
    assert found.sort_values("col")["part"].tolist() == [0, -1]
