"""Every place's weights over the real logs: none negative, and with the cautious start adding to 1.

The logs nearby take their share first, and those of the district a share of the rest. What is left
lies with all logs of the same landform, and last with the cautious start. docs/ground-model.md
gives the reasons; every figure here is liqmap's own.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.sparse import csr_array, hstack, vstack
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from liqmap.arrays import Floats, Ints, positions_in
from liqmap.ground.mesh import Mesh
from liqmap.mapping.evidence import is_raised, places_m, tendency_codes
from liqmap.mapping.interpolation.covariance import (
    Covariance,
    Points,
    Search,
    distinct_rows,
    kriging_weights,
)
from liqmap.mapping.interpolation.pooling import Pools, at_centres, pool, shares_in
from liqmap.mapping.surroundings import AROUND_COLUMNS

# Where neighbouring logs often disagree, as in every real region so far, and where they seldom do
_ROUGH = Covariance(0.006, 0.014, range_m=900, local=0.024, local_range_m=100, nugget=0.06)
_EVEN = _ROUGH._replace(local_range_m=250, nugget=0.005)
# Even there, a log that is raised or in doubt may well differ from the lots around it.
_DOUBTFUL_NOISE = 10.0
_NEIGHBOUR_M, _LEAST_NEIGHBOURS, _EVEN_DISAGREEMENT = 300.0, 30, 0.1
_DISTRICT = Covariance(0.55, 0.7, range_m=4000, local=0, nugget=1)
NEAR_SEARCH, _DISTRICT_SEARCH = Search(32, 6000.0, 200.0), Search(32, 8000.0, 500.0)
_SITE, _SQUARE, _DISTRICT_SQUARE = Mesh(125), Mesh(250), Mesh(1000)
# By tendency: hill or water, terrace or fan, lowland twice, and unclassed
_KIND_OF_GROUND = np.array([0, 1, 2, 2, 3])
# A log's weight falls by e to these times the difference in `_settings`.
_UNLIKE_NEARBY, _UNLIKE_ELSEWHERE = 0.9, 2.0
# What remains of a log's weight at a place of a more liquefiable tendency than its own
_FROM_MILDER_GROUND = 0.2
# With so many sites, a class takes half of what is left, and so does a tendency.
_HALF_FOR_CLASS, _HALF_FOR_TENDENCY = 2.0, 1.0
# Of the last remainder. More would let a region of safe terraces clear an unbored old channel.
_SHARE_OF_ANY_LOG = 0.25
_PLACES_PER_PASS = 40_000


@dataclass(frozen=True)
class Weights:
    """Of some places. `units` are the means of logs that `Weigher.means` gives."""

    # By place and unit
    local: csr_array
    # The weight of the logs nearby alone, by place and unit
    nearby: csr_array
    # What is left for each place, how its kind shares that out among the last units, and its kind
    rest: Floats
    by_kind: Floats
    kind: Ints

    def sum(self, means: Floats) -> Floats:
        """Each place's weighted sum over the logs, without the cautious start."""
        split = self.local.shape[1]
        elsewhere = (self.by_kind @ means[split:])[self.kind]
        return np.asarray(self.local @ means[:split] + self.rest[:, None] * elsewhere, np.float64)

    def sum_nearby(self, means: Floats) -> Floats:
        """The part of that which the logs nearby give."""
        return np.asarray(self.nearby @ means[: self.nearby.shape[1]], np.float64)

    @property
    def start(self) -> Floats:
        """The weight of the cautious start."""
        return np.asarray(self.rest * (1 - self.by_kind.sum(axis=1))[self.kind], np.float64)


class Weigher:
    """Gives places their weights over `logs`; `traits` tells how alike any two logs are."""

    def __init__(self, logs: pd.DataFrame, traits: Floats) -> None:
        self._classes = sorted(set(logs["landform"]))
        lon, lat = logs["lon"].to_numpy(float), logs["lat"].to_numpy(float)
        points = self.locate(logs)._replace(noise=log_noise(logs))
        is_even = _is_even(points, traits)
        self._covariance = _EVEN if is_even else _ROUGH
        is_doubtful = (points.noise > 1) | (logs.get("status", "") == "provisional")
        noise = np.where(is_even & is_doubtful, _DOUBTFUL_NOISE, points.noise)
        self.sites = pool(points._replace(noise=noise), lon, lat, _SITE if is_even else _SQUARE)
        self._districts = _districts(points._replace(landform=tendency_codes(logs)), lon, lat)
        heights = _log_heights(logs)
        known = heights[~np.isnan(heights)]
        self._usual_height = float(np.median(known).round(1)) if len(known) else None
        settings = self._settings(logs)
        # A row of holes at one site counts as at most one log.
        squares = pool(points, lon, lat, _SQUARE)
        mass = squares.shares.T @ (1 / (1 + squares.points.noise))
        first, group = distinct_rows(
            np.column_stack([points.landform, np.rint(4 * settings) + 0.0])
        )
        self._groups = (points.landform[first], tendency_codes(logs)[first])
        self._group_mass = np.bincount(group, mass, len(first))
        shares = [self.sites.shares, self._districts.shares, shares_in(group, mass, len(first))]
        self._shares = csr_array(vstack(shares))
        self._settings_of = [np.asarray(some @ settings) for some in shares]
        self._tendency_of = [np.rint(some @ tendency_codes(logs)) for some in shares]

    def means(self, values: Floats) -> Floats:
        """From a row for each log to what `Weights.sum` takes."""
        return np.asarray(self._shares @ values, np.float64)

    def locate(self, places: pd.DataFrame) -> Points:
        """The places as the covariance sees them."""
        landform = positions_in(self._classes, places["landform"])
        return Points(places_m(places), landform, np.ones(len(places)))

    def in_passes(self, places: pd.DataFrame) -> Iterator[tuple[slice, Weights]]:
        """The weights of a bounded number of places at a time."""
        for start in range(0, len(places), _PLACES_PER_PASS):
            rows = slice(start, start + _PLACES_PER_PASS)
            yield rows, self._at(places.iloc[rows])

    def of_each_log(self, place: pd.DataFrame) -> tuple[Floats, float]:
        """One place's weight on each log, and on the cautious start."""
        found = self._at(place)
        by_unit = np.append(found.local.toarray()[0], found.rest[0] * found.by_kind[0])
        return np.asarray(self._shares.T @ by_unit, np.float64), float(found.start[0])

    def _at(self, places: pd.DataFrame) -> Weights:
        wanted, settings = self.locate(places), self._settings(places)
        # -1 stands for unclassed ground, of which logs elsewhere say little.
        tendency = np.where(places["landform"] == "", -1, tendency_codes(places))
        nearby = kriging_weights(self._covariance, self.sites.points, wanted, NEAR_SEARCH)
        nearby = self._by_likeness(nearby, 0, settings, tendency)
        centres, centre = at_centres(places, _kinds(places), _SQUARE)
        district = kriging_weights(_DISTRICT, self._districts.points, centres, _DISTRICT_SEARCH)
        district = self._by_likeness(district[centre], 1, settings, tendency)
        district.data *= np.repeat(1 - nearby.sum(axis=1), np.diff(district.indptr))
        local = csr_array(hstack([nearby, district], format="csr"))
        described = np.column_stack([wanted.landform, tendency, settings.round(1) + 0.0])
        first, kind = distinct_rows(described)
        rest = np.maximum(1 - local.sum(axis=1), 0)
        return Weights(local, nearby, rest, self._elsewhere(described[first]), kind)

    def _by_likeness(
        self, weights: csr_array, tier: int, settings: Floats, tendency: Ints
    ) -> csr_array:
        place, unit = np.repeat(np.arange(len(settings)), np.diff(weights.indptr)), weights.indices
        unlikeness = np.zeros(len(place))
        for own, other in zip(settings.T, self._settings_of[tier].T, strict=True):
            unlikeness += np.abs(own[place] - other[unit])
        is_milder = self._tendency_of[tier][unit] < tendency[place]
        weights.data *= np.exp(-_UNLIKE_NEARBY * unlikeness) * np.where(
            is_milder, _FROM_MILDER_GROUND, 1
        )
        return weights

    def _elsewhere(self, kinds: Floats) -> Floats:
        landform, tendency = kinds[:, :1], kinds[:, 1:2]
        unlikeness = cdist(kinds[:, 2:], self._settings_of[2], "cityblock")
        mass = self._group_mass * np.exp(-_UNLIKE_ELSEWHERE * unlikeness)
        weights = np.zeros_like(mass)
        for is_alike, half in (
            ((landform == self._groups[0]) & (tendency >= 0), _HALF_FOR_CLASS),
            (tendency == self._groups[1], _HALF_FOR_TENDENCY),
        ):
            alike = mass * is_alike
            left = 1 - weights.sum(axis=1, keepdims=True)
            weights += left * alike / (alike.sum(axis=1, keepdims=True) + half)
        left = 1 - weights.sum(axis=1, keepdims=True)
        return np.asarray(weights + left * _SHARE_OF_ANY_LOG * mass / mass.sum(axis=1)[:, None])

    def _settings(self, places: pd.DataFrame) -> Floats:
        """The mix of landform around each place, and how high it lies."""
        around = places.reindex(columns=list(AROUND_COLUMNS), fill_value=0.0).to_numpy(float)
        usual = self._usual_height
        height = np.nan_to_num(_log_heights(places), nan=usual) if usual else np.zeros(len(places))
        return np.column_stack([around, height])


def log_noise(logs: pd.DataFrame) -> Floats:
    """A sounding, or a hole above the lots, says half as much about them as another boring."""
    is_sounding = logs["kind"] != "spt" if "kind" in logs else False
    return np.where(is_sounding, 2.0, 1.0) * np.where(is_raised(logs), 2.0, 1.0)


def _kinds(places: pd.DataFrame) -> Ints:
    return _KIND_OF_GROUND[tendency_codes(places)]


def _log_heights(places: pd.DataFrame) -> Floats:
    """A metre matters more near the sea, where the ground is youngest, than on a terrace."""
    level_m = np.full(len(places), places.get("ground_level_m", np.nan), np.float64)
    return np.asarray(np.log(np.maximum(level_m, 0) + 5), np.float64)


def _is_even(points: Points, traits: Floats) -> bool:
    """Whether a log and the next one, at another site close by, seldom differ."""
    first = distinct_rows(np.rint(points.xyz_m / 30) + 0.0)[0]
    xyz_m, traits = points.xyz_m[first], traits[first]
    other = cKDTree(xyz_m).query(xyz_m, [2], distance_upper_bound=_NEIGHBOUR_M)[1][:, 0]
    paired = np.flatnonzero(other < len(first))
    differences = np.abs(traits[paired] - traits[other[paired]])
    differences = differences[~np.isnan(differences)]
    return len(paired) >= _LEAST_NEIGHBOURS and differences.sum() < _EVEN_DISAGREEMENT * len(
        differences
    )


def _districts(points: Points, lon: Floats, lat: Floats) -> Pools:
    """Squares are pooled again, so that a place sees far past a cluster of logs."""
    squares = pool(points, lon, lat, _SQUARE)
    noisy = squares.points._replace(noise=0.5 * squares.points.noise + 0.5)
    pools = pool(noisy, squares.lon, squares.lat, _DISTRICT_SQUARE)
    return pools._replace(
        points=pools.points._replace(
            landform=_KIND_OF_GROUND[pools.points.landform], noise=pools.points.noise + 0.2
        ),
        shares=pools.shares @ squares.shares,
    )
