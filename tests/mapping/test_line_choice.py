import numpy as np
import pandas as pd
import pytest
import shapely

from liqmap.core.section_cutting import chosen_lines
from liqmap.ground.mesh import Mesh

MESH = Mesh(50)
SOUTH, WEST = (int(n) for n in MESH.locate(137.6, 35))
WARDS = pd.DataFrame({"ward_code": ["1", "2"], "ward_name": ["Bored", "Unbored"]})


def lines(rows, cols, tendency="high"):
    """In a plain of 100 cells by 100, with a river through it and a ridge as wide to its east."""
    row, col = (grid.ravel() for grid in np.mgrid[:100, :200])
    cells = pd.DataFrame({"row": SOUTH + row, "col": WEST + col, "rank": "B1"}).assign(
        ward_code=np.where(col < 150, "1", "2"), tendency=tendency, landform=""
    )
    cells.loc[(col >= 100) & (col < 110), ["tendency", "rank"]] = "outside", ""
    is_river = (row >= 50) & (row < 60)
    cells.loc[is_river, ["tendency", "rank", "landform"]] = "outside", "", "水部"
    lon, lat = MESH.centre(SOUTH + np.array(rows), WEST + np.array(cols))
    found = chosen_lines(
        WARDS, [cells[:7000], cells[7000:]], MESH, pd.DataFrame({"lon": lon, "lat": lat})
    )
    assert [line.title for line in found] == ["Bored A–A′", "Bored B–B′"]
    ends = (MESH.locate(*shapely.get_coordinates(line.line).T) for line in found)
    return [np.array([row - SOUTH, col - WEST]).T.ravel().tolist() for row, col in ends]


def test_two_lines_cross_the_plain_and_its_river_where_the_borings_are():
    along, across = np.arange(2, 130, 4), np.arange(10, 90, 5)
    first, second = lines([*[30] * len(along), *across], [*along, *[70] * len(across)])
    assert first == pytest.approx([30, 0, 30, 99], abs=1)
    assert second == pytest.approx([99, 70, 0, 70], abs=1)


@pytest.mark.parametrize("tendency", ["high", "low", ""])
def test_one_boring_is_enough_on_any_ranked_ground(tendency):
    for ends in lines([40], [60], tendency):
        line = shapely.LineString(np.reshape(ends, (2, 2)))
        assert line.distance(shapely.Point(40, 60)) < 1.5
        assert line.length > 70
