"""Distances between JGD2011 longitudes and latitudes, with no projection to choose."""

import numpy as np
from numpy.typing import ArrayLike

from liqmap.arrays import Floats

JGD2011 = "EPSG:6668"
# GRS80
_SEMI_MAJOR_M = 6_378_137.0
_ECCENTRICITY_SQUARED = 0.00669438002290


def in_japan(lon: float, lat: float) -> bool:
    """Whether a position lies in the box around all of Japan's islands."""
    return 122 <= lon <= 154 and 20 <= lat <= 46


def geocentric_m(lon: ArrayLike, lat: ArrayLike) -> Floats:
    """Earth-centred x, y, z: straight distances between them hold in every region."""
    lam, phi = np.radians(np.asarray(lon, float)), np.radians(np.asarray(lat, float))
    radius_m = _SEMI_MAJOR_M / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(phi) ** 2)
    return np.column_stack(
        [
            radius_m * np.cos(phi) * np.cos(lam),
            radius_m * np.cos(phi) * np.sin(lam),
            radius_m * (1 - _ECCENTRICITY_SQUARED) * np.sin(phi),
        ]
    )


def square_degree_m2(lat: ArrayLike) -> Floats:
    """The area of one degree by one, at the scale of a latitude."""
    phi = np.radians(np.asarray(lat, float))
    curvature = (1 - _ECCENTRICITY_SQUARED) / (1 - _ECCENTRICITY_SQUARED * np.sin(phi) ** 2) ** 2
    return np.asarray(np.radians(_SEMI_MAJOR_M) ** 2 * curvature * np.cos(phi), np.float64)
