"""The shaking between the stations that recorded an earthquake. The method is liqmap's own."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import cKDTree

from liqmap.arrays import Floats
from liqmap.ground.positions import geocentric_m

_NEIGHBOURS = 12
_CORNERS_APART_DEGREES = 0.001
# K-NET's stations stand about 20 km apart, so ground within the network is nearer than this to one.
REACH_M = 30_000.0


@dataclass(frozen=True)
class Stations:
    """`table` has a row for each position: `station`, `lon`, `lat` and `pga_gal`."""

    table: pd.DataFrame

    def at(self, lon: ArrayLike, lat: ArrayLike) -> Floats:
        """The acceleration in gal; NaN with no station in reach."""
        return self._between(geocentric_m(lon, lat), skipped=0)[0]

    def nearest_m(self, lon: ArrayLike, lat: ArrayLike) -> Floats:
        """The distance to the nearest station."""
        return np.asarray(self._tree().query(geocentric_m(lon, lat))[0], np.float64)

    def left_out(self, areas: np.ndarray) -> pd.DataFrame:
        """The table, with what the others give at each station, and how far off it stands.

        `to_wards_m` is its distance from the polygons `areas`.
        """
        lon, lat = self.table["lon"].to_numpy(), self.table["lat"].to_numpy()
        corners = shapely.get_coordinates(shapely.segmentize(areas, _CORNERS_APART_DEGREES))
        to_wards_m = cKDTree(geocentric_m(*corners.T)).query(geocentric_m(lon, lat))[0]
        to_wards_m[shapely.STRtree(areas).query(shapely.points(lon, lat), "intersects")[0]] = 0
        gal, next_m = self._between(self._tree().data, skipped=1)
        return self.table.assign(
            left_out_gal=gal.round(1),
            next_station_m=next_m.round(),
            to_wards_m=to_wards_m.round(-2),
        )

    def _tree(self) -> cKDTree:
        return cKDTree(geocentric_m(self.table["lon"], self.table["lat"]))

    def _between(self, wanted_m: Floats, skipped: int) -> tuple[Floats, Floats]:
        """Inverse distance squared on the logarithm, as shaking varies by factors."""
        ranks = list(range(1 + skipped, 2 + skipped + _NEIGHBOURS))
        distance_m, near = self._tree().query(wanted_m, ranks)
        # A station's weight has faded to nothing where the next one takes its place, so that the
        # map has no seams.
        edge_m = np.minimum(distance_m[:, -1:] + 1, REACH_M)
        weights = np.maximum(np.maximum(distance_m, 1) ** -2.0 - edge_m**-2.0, 0)
        logarithms = np.append(np.log(self.table["pga_gal"]), 0)[near]
        total = weights.sum(axis=1)
        mean = (weights * logarithms).sum(axis=1) / np.where(total > 0, total, np.nan)
        return np.exp(mean), np.where(np.isinf(distance_m[:, 0]), np.nan, distance_m[:, 0])


def left_out_factors(left_out: pd.DataFrame) -> Floats:
    """By how many times the others miss each station in reach of the wards, either way."""
    near = left_out[left_out["to_wards_m"] <= REACH_M].dropna(subset="left_out_gal")
    return np.asarray(np.exp(np.abs(np.log(near["left_out_gal"] / near["pga_gal"]))), np.float64)
