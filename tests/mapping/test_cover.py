import numpy as np
import pytest
import shapely

from liqmap.ground.mesh import Mesh
from liqmap.mapping.cover import Window, clipped_outlines, cover

MESH = Mesh(50)
WINDOW = Window(MESH, 85_440, 63_680, 85_470, 63_710)
RANDOM = np.random.default_rng(3)
BLOBS = shapely.union_all(
    shapely.buffer(shapely.points(RANDOM.random((25, 2)) * 36 - 3), 2.7, quad_segs=3)
)


@pytest.mark.parametrize(
    "shape",
    [
        BLOBS,
        shapely.box(1, 1, 29, 29).difference(BLOBS).reverse(),
        shapely.box(2, 3, 5, 4),
        shapely.box(2.2, 3.2, 2.3, 3.4),
        shapely.box(-9, -9, 99, 99),
        shapely.box(30, 0, 40, 9),
        shapely.Polygon([(1, 1), (9.01, 1), (1, 9.01)]),
    ],
    ids=["blobs", "holes", "on cell edges", "inside a cell", "all", "beside", "grazing corners"],
)
def test_the_areas_are_those_of_clipping(shape):
    area = shapely.transform(shape, lambda xy: xy / (1600, 2400) + WINDOW.bounds[:2])
    row, col, area_m2 = covered = cover(area, WINDOW)
    found = np.zeros((30, 30))
    # GRS80's area of a cell at 35.606° N
    found[row - WINDOW.south, col - WINDOW.west] = area_m2 / 2618.2
    y, x = np.mgrid[:30, :30]
    expected = shapely.area(shapely.intersection(shape, shapely.box(x, y, x + 1, y + 1)))
    np.testing.assert_allclose(found, expected, rtol=3e-4, atol=1e-8)
    assert len(row) == np.count_nonzero(expected)
    share = expected[row - WINDOW.south, col - WINDOW.west]
    outlines = clipped_outlines(area, WINDOW, covered)
    assert shapely.is_missing(outlines).tolist() == (share > 1 - 1e-9).tolist()
    assert np.nan_to_num(shapely.area(outlines) * 1600 * 2400, nan=1) == pytest.approx(
        share, abs=1e-8
    )
