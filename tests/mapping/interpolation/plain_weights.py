"""A place's weights over the logs, one log at a time and without liqmap's code.

Logs and places are dicts with the columns of their tables. A change to a rule goes here too.
"""

from collections import defaultdict
from functools import cache
from math import dist, exp, floor, isnan, log, nan
from statistics import median
from typing import NamedTuple

import numpy as np
from pyproj import Transformer

TENDENCIES = ["outside", "low", "medium", "high", ""]
KIND = {"outside": "hill", "low": "terrace", "medium": "lowland", "high": "lowland", "": ""}
_GEOCENTRIC = Transformer.from_pipeline("+proj=cart +ellps=GRS80")


class Variances(NamedTuple):
    regional: float
    within_landform: float
    range_m: float
    local: float
    local_range_m: float
    nugget: float

    def between(self, one, other):
        d = dist(one.xyz, other.xyz)
        sill = self.regional + (self.within_landform if one.ground == other.ground else 0)
        matern = (1 + 2 * d / self.range_m) * exp(-2 * d / self.range_m)
        return sill * matern + self.local * exp(-d / self.local_range_m)


ROUGH = Variances(0.006, 0.014, 900, 0.024, 100, 0.06)
EVEN = Variances(0.006, 0.014, 900, 0.024, 250, 0.005)
DISTRICT = Variances(0.55, 0.7, 4000, 0, 100, 1)


class Spot(NamedTuple):
    """A place, a log or a pool of logs. `shares` is by the log's number."""

    xyz: tuple
    ground: object
    noise: float = 1
    shares: dict | None = None
    row: dict | None = None


@cache
def _xyz(lon, lat):
    return _GEOCENTRIC.transform(lon, lat, 0)


def xyz(row):
    return _xyz(row["lon"], row["lat"])


def square(row, size_m):
    return floor(row["lon"] * 80_000 / size_m), floor(row["lat"] * 120_000 / size_m)


def centre(row, size_m):
    east, north = square(row, size_m)
    return _xyz((east + 0.5) * size_m / 80_000, (north + 0.5) * size_m / 120_000)


def spots(logs, ground, noises):
    return [Spot(xyz(row), row[ground], noises[i], {i: 1}, row) for i, row in enumerate(logs)]


def pooled(members, size_m):
    """One spot for each mesh square and kind of ground, where the less noisy count more."""
    groups, pools = defaultdict(list), []
    for spot in members:
        groups[square(spot.row, size_m), spot.ground].append(spot)
    for group in groups.values():
        total = sum(1 / spot.noise for spot in group)
        middle = tuple(sum(s.xyz[axis] / s.noise for s in group) / total for axis in range(3))
        shares = {i: part / s.noise / total for s in group for i, part in s.shares.items()}
        pools.append(group[0]._replace(xyz=middle, noise=1 / total, shares=shares))
    return pools


def masses(pools):
    """By log. However many share a square, they count as less than one."""
    return {i: share / (1 + pool.noise) for pool in pools for i, share in pool.shares.items()}


def simple_kriging(variances, known, place, most, within_m, shared_m):
    """The spots in reach, each with its weight."""
    anchor = [round(value / shared_m) * shared_m for value in place.xyz]
    near = sorted(known, key=lambda spot: dist(spot.xyz, anchor))[:most]
    near = [spot for spot in near if dist(spot.xyz, anchor) < within_m]
    if not near:
        return []
    matrix = [
        [variances.between(a, b) + (a is b) * variances.nugget * a.noise for b in near]
        for a in near
    ]
    weights = np.linalg.solve(matrix, [variances.between(spot, place) for spot in near])
    return list(zip(near, weights.tolist(), strict=True))


def kriging(*arguments):
    """With no weight below 0, and no sum above 1."""
    kept = [(spot, weight) for spot, weight in simple_kriging(*arguments) if weight > 0]
    total = max(sum(weight for _, weight in kept), 1)
    return [(spot, weight / total) for spot, weight in kept]


def noise_of(row):
    is_raised = "embankment" in row.get("flags", "") or row.get("above_lots_m", 0) >= 2
    return (1 if row.get("kind", "spt") == "spt" else 2) * (2 if is_raised else 1)


class PlainWeights:
    """`is_even` says whether neighbouring logs seldom differ."""

    def __init__(self, logs, is_even=False):
        self.logs, self.variances = logs, EVEN if is_even else ROUGH
        heights = [h for h in map(_height, logs) if not isnan(h)]
        self.usual_height = round(median(heights), 1) if heights else None
        self.settings = [self._setting(row) for row in logs]
        noises = [noise_of(row) for row in logs]
        near_noises = [
            10 if is_even and (noise > 1 or row.get("status") == "provisional") else noise
            for row, noise in zip(logs, noises, strict=True)
        ]
        self.sites = pooled(spots(logs, "landform", near_noises), 125 if is_even else 250)
        squares = pooled(spots(logs, "tendency", noises), 250)
        self.districts = [
            pool._replace(ground=KIND[pool.ground], noise=pool.noise + 0.2)
            for pool in pooled([s._replace(noise=(s.noise + 1) / 2) for s in squares], 1000)
        ]
        self.mass = masses(pooled(spots(logs, "landform", noises), 250))
        # Far away, logs of one landform in much the same setting are taken together.
        self.groups = defaultdict(dict)
        for i, row in enumerate(logs):
            self.groups[row["landform"], *(round(4 * s) for s in self.settings[i])][i] = self.mass[
                i
            ]

    def at(self, place):
        """Each log's weight, the part of that which it has as a log nearby, and the start's."""
        weights = np.zeros(len(self.logs))
        here = Spot(xyz(place), place["landform"])
        weights += self._tier(place, kriging(self.variances, self.sites, here, 32, 6000, 200))
        nearby = weights.copy()
        here = Spot(centre(place, 250), KIND[place["tendency"]])
        district = self._tier(place, kriging(DISTRICT, self.districts, here, 32, 8000, 500))
        weights += (1 - weights.sum()) * district

        mass, setting = np.zeros(len(self.logs)), [round(s, 1) for s in self._setting(place)]
        for group in self.groups.values():
            for i, own in group.items():
                mass[i] = own * exp(-2 * self._unlikeness(setting, group))
        for column, half in (("landform", 2), ("tendency", 1)) if place["landform"] else ():
            alike = mass * [row[column] == place[column] for row in self.logs]
            weights += (1 - weights.sum()) * alike / (alike.sum() + half)
        weights += (1 - weights.sum()) / 4 * mass / mass.sum()
        return weights, nearby, 1 - weights.sum()

    def _tier(self, place, kriged):
        weights = np.zeros(len(self.logs))
        for pool, weight in kriged:
            weight *= exp(-0.9 * self._unlikeness(self._setting(place), pool.shares))
            theirs, own = (TENDENCIES.index(row["tendency"]) for row in (pool.row, place))
            if place["landform"] and theirs < own:
                weight /= 5
            for i, share in pool.shares.items():
                weights[i] += weight * share
        return weights

    def _unlikeness(self, setting, shares):
        total = sum(shares.values())
        return sum(
            abs(own - sum(share * self.settings[i][k] for i, share in shares.items()) / total)
            for k, own in enumerate(setting)
        )

    def _setting(self, row):
        height = self.usual_height if isnan(_height(row)) else _height(row)
        around = [row.get(f"around_{name}", 0) for name in TENDENCIES[:4]]
        return [*around, height if self.usual_height else 0]


def _height(row):
    level_m = row.get("ground_level_m", nan)
    return nan if isnan(level_m) else log(max(level_m, 0) + 5)
