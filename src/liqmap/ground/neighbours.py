"""Nearest neighbours that do not depend on which other points are there."""

import numpy as np
from scipy.spatial import cKDTree

from liqmap.arrays import Floats, Ints


def nearest_rows(
    known_m: Floats, wanted_m: Floats, count: int, within_m: float = np.inf
) -> tuple[Floats, Ints]:
    """Distances to the nearest known points, and their rows; where none, inf and `len(known_m)`.

    Many holes share one position. Of such, the earlier rows are taken, where a k-d tree would
    choose by its shape, and so by holes far away.
    """
    places_m, place, sizes = np.unique(known_m, axis=0, return_inverse=True, return_counts=True)
    by_place = np.append(np.argsort(place, kind="stable"), len(known_m))
    starts, sizes = np.append(np.cumsum(sizes) - sizes, len(known_m)), np.append(sizes, count)
    distance_m, near = cKDTree(places_m).query(
        wanted_m, list(range(1, count + 1)), distance_upper_bound=within_m
    )
    # Deal out each place's rows in turn until there are enough.
    ends = np.cumsum(sizes[near], axis=1)
    turn = np.column_stack([(ends <= slot).sum(axis=1) for slot in range(count)])
    distance_m, near, ends = (np.take_along_axis(a, turn, axis=1) for a in (distance_m, near, ends))
    in_place = np.arange(count) - (ends - sizes[near])
    return distance_m, by_place[np.minimum(starts[near] + in_place, len(known_m))]
