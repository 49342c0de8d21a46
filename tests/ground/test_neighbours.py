import numpy as np
import pytest

from liqmap.ground.neighbours import nearest_rows


@pytest.mark.parametrize("count", [1, 5, 60])
def test_it_equals_a_stable_sort_by_distance(count):
    random = np.random.default_rng(count)
    known = random.uniform(0, 100, (15, 3))[random.integers(15, size=50)]
    wanted = random.uniform(0, 100, (40, 3))
    distances = np.linalg.norm(wanted[:, None] - known, axis=2)
    distances = np.pad(
        np.where(distances < 45, distances, np.inf), ((0, 0), (0, 10)), constant_values=np.inf
    )
    order = np.argsort(distances, axis=1, kind="stable")[:, :count]
    expected = np.take_along_axis(distances, order, axis=1)
    found, rows = nearest_rows(known, wanted, count, 45)
    np.testing.assert_allclose(found, expected)
    np.testing.assert_array_equal(rows, np.where(np.isinf(expected), 50, order))
