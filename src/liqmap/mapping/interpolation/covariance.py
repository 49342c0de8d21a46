"""How alike two borings are, by distance and landform, and kriging with that."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from liqmap.arrays import Floats, Ints

_PLACES_PER_PASS = 1024
# Farther from everything on Earth than any covariance reaches
_NOWHERE_M = 1e9


class Covariance(NamedTuple):
    """Variances and ranges. The defaults are those of a rank indicator."""

    regional: float = 0.02
    within_landform: float = 0.014
    range_m: float = 1800.0
    local: float = 0.012
    local_range_m: float = 100.0
    nugget: float = 0.06

    @property
    def sill(self) -> float:
        """The variance of the ground, without that of a single boring about it."""
        return self.regional + self.within_landform + self.local

    def at(self, distance_m: Floats, is_same_landform: np.ndarray) -> Floats:
        """A Matérn 3/2 regional part, stronger within a landform, and a rough local one."""
        scaled = distance_m * (2 / self.range_m)
        sill = self.regional + self.within_landform * is_same_landform
        local = self.local * np.exp(distance_m * (-1 / self.local_range_m))
        return np.asarray(sill * (1 + scaled) * np.exp(-scaled) + local, np.float64)

    def among(self, points: "Points") -> Floats:
        """The covariance matrix of observations, with their noise."""
        matrix = self.at(
            cdist(points.xyz_m, points.xyz_m), points.landform[:, None] == points.landform
        )
        return matrix + np.diag(self.nugget * points.noise)


class Points(NamedTuple):
    """Positions with a number for each landform and a factor on each one's nugget."""

    xyz_m: Floats
    landform: Ints
    noise: Floats

    def take(self, rows: Ints) -> "Points":
        """Some of the points."""
        return Points(self.xyz_m[rows], self.landform[rows], self.noise[rows])


class Search(NamedTuple):
    """Which known points bear on a place: at most `most`, and none beyond `within_m`.

    Places that round to the same multiple of `shared_m` use the same ones, which spares most of
    the work.
    """

    most: int
    within_m: float
    shared_m: float


_NEAREST = Search(48, np.inf, 0.001)


def spatial_blocks(xyz_m: Floats, most: int) -> Iterator[Ints]:
    """Compact groups of at most `most` points, by halving along the longest side."""
    pending = [np.arange(len(xyz_m))]
    while pending:
        rows = pending.pop()
        if len(rows) > most:
            along = xyz_m[rows, np.ptp(xyz_m[rows], axis=0).argmax()]
            pending += np.array_split(rows[np.argsort(along, kind="stable")], 2)
        elif len(rows):
            yield rows


def krige(covariance: Covariance, known: Points, residuals: Floats, wanted: Points) -> Floats:
    """Simple kriging of each column of residuals from the nearest known points."""
    estimate = np.zeros((len(wanted.xyz_m), residuals.shape[1]))
    residuals = np.vstack([residuals, np.zeros((_NEAREST.most, residuals.shape[1]))])
    for rows, matrices, near, set_of, to_place in _systems(covariance, known, wanted, _NEAREST):
        weights = np.linalg.solve(matrices, residuals[near])
        estimate[rows] = (to_place[:, None, :] @ weights[set_of])[:, 0]
    return estimate


def kriging_weights(
    covariance: Covariance, known: Points, wanted: Points, search: Search
) -> csr_array:
    """By place and known point: simple kriging's weights, none negative and together at most 1."""
    size, count = len(known.xyz_m), len(wanted.xyz_m)
    weights, columns = np.zeros((count, search.most)), np.zeros((count, search.most), np.int32)
    for rows, matrices, neighbours, set_of, to_place in _systems(covariance, known, wanted, search):
        found = (np.linalg.inv(matrices)[set_of] @ to_place[:, :, None])[:, :, 0]
        width, near = found.shape[1], neighbours[set_of]
        weights[rows, :width], columns[rows, :width] = found * (near < size), near
    is_kept = weights > 0
    weights = np.maximum(weights, 0)
    weights /= np.maximum(weights.sum(axis=1, keepdims=True), 1)
    ends = np.append(0, np.cumsum(is_kept.sum(axis=1)))
    return csr_array((weights[is_kept], columns[is_kept], ends), (count, size))


def unexplained_variance(
    covariance: Covariance, known: Points, wanted: Points, search: Search
) -> Floats:
    """The kriging variance at each place, without the nugget."""
    variance = np.full(len(wanted.xyz_m), covariance.sill)
    for rows, matrices, _, set_of, to_place in _systems(covariance, known, wanted, search):
        weights = np.linalg.solve(matrices[set_of], to_place[:, :, None])[:, :, 0]
        variance[rows] -= (weights * to_place).sum(axis=1)
    return variance


def distinct_rows(table: np.ndarray) -> tuple[Ints, Ints]:
    """The first of each kind of row, and each row's kind."""
    table = np.ascontiguousarray(table)
    as_bytes = table.view(f"V{table.itemsize * table.shape[1]}")[:, 0]
    _, first, kind = np.unique(as_bytes, return_index=True, return_inverse=True)
    return first, kind


def _systems(
    covariance: Covariance, known: Points, wanted: Points, search: Search
) -> Iterator[tuple[Ints, Floats, Ints, Ints, Floats]]:
    """For each block of places: a matrix for each distinct set of neighbours, and the rest."""
    size = len(known.xyz_m)
    count = min(search.most, size)
    if not count:
        return
    tree = cKDTree(known.xyz_m)
    # Points that bear on nothing fill the sets that have too few.
    fillers = np.arange(count)
    known = Points(
        np.vstack([known.xyz_m, np.outer(1 + fillers, [_NOWHERE_M, 0, 0])]),
        np.append(known.landform, fillers),
        np.append(known.noise, np.ones(count)),
    )
    for rows in spatial_blocks(wanted.xyz_m, _PLACES_PER_PASS):
        anchors = np.rint(wanted.xyz_m[rows] / search.shared_m).astype(np.int64)
        first, anchor_of = distinct_rows(anchors)
        found = tree.query(
            anchors[first] * search.shared_m, k=count, distance_upper_bound=search.within_m
        )[1].reshape(len(first), count)
        width = int((found < size).sum(axis=1).max())
        if not width:
            continue
        found = np.sort(np.where(found < size, found, size + fillers)[:, :width], axis=1)
        first, set_of = distinct_rows(found)
        sets, set_of = found[first], set_of[anchor_of]
        used, local = np.unique(sets, return_inverse=True)
        near = known.take(used)
        if len(used) ** 2 <= len(sets) * width**2:
            matrices = covariance.among(near).ravel()[
                local[:, :, None] * len(used) + local[:, None, :]
            ]
        else:
            matrices = np.array([covariance.among(near.take(one)) for one in local])
        distance_m = np.take_along_axis(
            cdist(wanted.xyz_m[rows], near.xyz_m), local[set_of], axis=1
        )
        is_same = known.landform[sets][set_of] == wanted.landform[rows, None]
        yield rows, matrices, sets, set_of, covariance.at(distance_m, is_same)
