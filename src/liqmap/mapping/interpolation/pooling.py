"""Borings of one mesh cell and landform, taken together as one better observation.

Logs come in clusters. Pooled, a row of holes along a levee cannot use up a place's neighbours.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from liqmap.arrays import Floats, Ints
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.positions import geocentric_m
from liqmap.mapping.interpolation.covariance import Points, distinct_rows


class Pools(NamedTuple):
    """Where each pool lies, and each boring's share in it."""

    points: Points
    lon: Floats
    lat: Floats
    shares: csr_array

    def mean(self, values: Floats) -> Floats:
        """Each pool's mean of the borings' rows, the less noisy counting more."""
        return np.asarray(self.shares @ values, np.float64)


def at_centres(places: pd.DataFrame, landform: Ints, mesh: Mesh) -> tuple[Points, Ints]:
    """One point for each mesh cell and landform, and each place's; for what varies only slowly."""
    row, col = mesh.locate(places["lon"], places["lat"])
    first, point = distinct_rows(np.column_stack([row, col, landform]))
    xyz_m = geocentric_m(*mesh.centre(row[first], col[first]))
    return Points(xyz_m, landform[first], np.ones(len(first))), point


def shares_in(member_of: Ints, weights: Floats, count: int) -> csr_array:
    """By group and member: the member's share of its group's weight."""
    shares = weights / np.bincount(member_of, weights, count)[member_of]
    return csr_array((shares, (member_of, np.arange(len(weights)))), (count, len(weights)))


def pool(points: Points, lon: Floats, lat: Floats, mesh: Mesh) -> Pools:
    """The pools in the order of the mesh, so that none depends on borings elsewhere."""
    cell = np.unique(cell_keys(*mesh.locate(lon, lat)), return_inverse=True)[1]
    keys = cell * (points.landform.max(initial=0) + 2) + points.landform + 1
    _, first, member_of = np.unique(keys, return_index=True, return_inverse=True)
    weights = 1 / points.noise
    totals = np.bincount(member_of, weights, len(first))
    shares = shares_in(member_of, weights, len(first))
    pooled = Points(shares @ points.xyz_m, points.landform[first], 1 / totals)
    # Of a member, since a mean may round to the far side of the cell's edge.
    return Pools(pooled, lon[first], lat[first], shares)
