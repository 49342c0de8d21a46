"""Every log's weight at every place, against the plain method."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from mapping.interpolation.plain_weights import PlainWeights
from mapping.interpolation.seeded_ground import GROUNDS, UNBORED, place, scattered, seeded_logs

from liqmap.ground.mesh import Mesh
from liqmap.mapping.interpolation import pooling, weights
from liqmap.mapping.interpolation.covariance import Points
from liqmap.mapping.interpolation.weights import Weigher


def bare(rows):
    return [{name: row[name] for name in ("lon", "lat", "landform", "tendency")} for row in rows]


PLACES = [*scattered(1, 12, 2000, GROUNDS | UNBORED), *scattered(2, 9, 12_000)]
# The logs, and whether they are many, close and alike enough to count as even ground
REGIONS = {
    "a town": (seeded_logs(3, 75, 3000), False),
    "even ground": (seeded_logs(4, 60, 900), True),
    "a few, far apart": (seeded_logs(5, 9, 9000), False),
    "only positions and landform": (bare(seeded_logs(6, 14, 1500)), False),
    "one log": ([place(0, ground_level_m=2)], False),
}


@cache
def region(name):
    logs, is_even = REGIONS[name]
    plain = PlainWeights(logs, is_even)
    expected = [np.array(part) for part in zip(*map(plain.at, PLACES), strict=True)]
    traits = np.zeros((len(logs), 1)) if is_even else np.arange(len(logs))[:, None] % 2.0
    return pd.DataFrame(logs), traits, pd.DataFrame(PLACES), expected


@pytest.mark.parametrize("name", REGIONS)
def test_weights(monkeypatch, name):
    monkeypatch.setattr(weights, "_PLACES_PER_PASS", 12)
    logs, traits, places, (of_logs, nearby, start) = region(name)
    weigher, seen = Weigher(logs, traits), []
    means = weigher.means(np.eye(len(logs)))
    for rows, found in weigher.in_passes(places):
        np.testing.assert_allclose(found.sum(means), of_logs[rows], atol=1e-8)
        np.testing.assert_allclose(found.sum_nearby(means), nearby[rows], atol=1e-8)
        np.testing.assert_allclose(found.start, start[rows], atol=1e-8)
        seen += list(places.index[rows])
    assert seen == list(places.index)


def test_the_weights_of_one_place():
    logs, traits, places, (of_logs, _, start) = region("a few, far apart")
    found, of_start = Weigher(logs, traits).of_each_log(places[3:4])
    assert [*found, of_start] == pytest.approx([*of_logs[3], start[3]])


@pytest.mark.parametrize(
    ("ground", "expected"),
    [
        # Alone in its square, the log is half a site. It takes 0.5 / 2.5 for its class, then
        # 0.5 / 1.5 of the rest for its tendency, and then a quarter of the rest.
        ("台地", 1 - 4 / 5 * 2 / 3 * 3 / 4),
        ("扇状地", 1 - 2 / 3 * 3 / 4),
        ("旧河道", 1 / 4),
        ("", 1 / 4),
    ],
)
def test_the_weight_of_a_distant_log_by_hand(ground, expected):
    weigher = Weigher(pd.DataFrame([place(0, 0, "台地")]), np.zeros((1, 1)))
    found, start = weigher.of_each_log(pd.DataFrame([place(20_000, 0, ground)]))
    assert [*found, start] == pytest.approx([expected, 1 - expected])


@pytest.mark.parametrize(
    ("pairs", "apart_m", "unlike", "is_even"),
    [
        (15, 299.5, 0, True),
        (15, 300.5, 0, False),
        (14, 200, 0, False),
        (20, 200, 1, True),
        (20, 200, 2, False),
        # Holes at one site say nothing of how far the ground stays the same.
        (15, 5, 0, False),
    ],
)
def test_ground_is_even_if_under_a_tenth_of_30_neighbours_differ(pairs, apart_m, unlike, is_even):
    logs = [place(1000 * i, north_m) for i in range(pairs) for north_m in (0, apart_m)]
    traits = np.full((len(logs), 2), [0, np.nan])
    traits[: 2 * unlike : 2, 0] = 1
    found, _ = Weigher(pd.DataFrame(logs), traits).of_each_log(pd.DataFrame([place(30)]))
    assert found == pytest.approx(PlainWeights(logs, is_even).at(place(30))[0])


def test_a_pool_is_of_one_square_and_one_landform():
    lon = np.array([139.9051, 139.9001, 139.9002, 139.9003, 139.9052])
    xyz_m = np.outer([50, 0, 8, 20, 60], [1, 0, 0])
    points = Points(xyz_m, np.array([-1, 1, 1, 0, 1]), np.array([1, 1, 3, 2, 1]))
    pools = pooling.pool(points, lon, np.full(5, 35.6501), Mesh(250))
    assert pools.points.landform.tolist() == [0, 1, -1, 1]
    assert pools.points.xyz_m[:, 0] == pytest.approx([20, 2, 50, 60])
    assert pools.points.noise == pytest.approx([2, 0.75, 1, 1])
    assert pools.mean(np.array([1, 2, 6, 4, 5])) == pytest.approx([4, 3, 1, 5])
