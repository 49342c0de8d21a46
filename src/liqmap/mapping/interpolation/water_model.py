"""The depth of the water table at any place, as a spread of depths. The method is liqmap's own.

Readings nearby take their share of the weight. The rest lies with a spread for the landform, which
starts from the default depth.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from scipy.special import ndtr

from liqmap.arrays import Floats, Ints, positions_in
from liqmap.ground.mesh import Mesh
from liqmap.ground.neighbours import nearest_rows
from liqmap.ground.tables import has_flag
from liqmap.mapping.evidence import (
    TENDENCY_CODES,
    height_above_lots_m,
    in_gap,
    places_m,
    tendency_codes,
)
from liqmap.mapping.interpolation.covariance import Covariance, Points, Search, kriging_weights
from liqmap.mapping.interpolation.pooling import at_centres, pool
from liqmap.mapping.interpolation.weights import log_noise
from liqmap.mapping.ladder import WATER_EDGES_M

WATER_COLUMNS = ("water_depth_m", "water_shallow_m", "water_deep_m", "water_basis")
WATER_BASES = ("readings", "landform", "assumed")
READINGS, LANDFORM, ASSUMED = range(len(WATER_BASES))
# The column of places that holds what a groundwater raster gives there
MAPPED = "mapped_water_m"
_NEAR_READING_M, _NEAR_WELL_M = 1000.0, 3000.0
_COVARIANCE = Covariance(0.02, 0.06, range_m=3600, local=0.006, local_range_m=100, nugget=0.04)
_SEARCH, _POOL, _LATTICE = Search(32, 6000.0, 200.0), Mesh(250), Mesh(125)
# A well's water has settled, and is not that of a hole being drilled.
_WELL_NOISE = 0.1
_RASTER_WEIGHT = 0.8
# With less on the readings, the spread is as good as the default's.
_LEAST_WEIGHT = 0.1
# Standard deviations of ln(1 + depth): about one reading, and about the default
_READING_SD, _ASSUMED_SD = 0.12, 0.35
# With so many sites, a landform's spread is halfway from its start to its readings.
_HALFWAY_SITES = 3.0
_DEPTHS_M = np.union1d(
    [*np.arange(0, 3, 0.25), *np.arange(3, 8, 0.5), 8, 9, 10, 12, 15, 20, 30, 50, 100],
    WATER_EDGES_M,
)


@dataclass(frozen=True)
class WaterSpread:
    """For each place, the chance that the water is no deeper than each of some depths."""

    no_deeper: Floats
    basis: Ints

    def take(self, rows: Ints | slice) -> Self:
        """Of some of the places."""
        return type(self)(self.no_deeper[rows], self.basis[rows])

    @property
    def step_shares(self) -> Floats:
        """The chance of each of `WATER_STEPS_M`."""
        edges = self.no_deeper[:, np.searchsorted(_DEPTHS_M, WATER_EDGES_M)]
        return np.asarray(np.diff(edges, prepend=0, append=1), np.float64)

    def depth_m(self, chance: float = 0.5) -> Floats:
        """The depth that the water is so likely to be no deeper than, to 10 cm."""
        upper = np.clip((self.no_deeper < chance).sum(axis=1), 1, len(_DEPTHS_M) - 1)
        low, high = (self.no_deeper[np.arange(len(upper)), at] for at in (upper - 1, upper))
        share = np.clip((chance - low) / np.maximum(high - low, 1e-12), 0, 1)
        depth_m = _DEPTHS_M[upper - 1] + share * np.diff(_DEPTHS_M)[upper - 1]
        return np.asarray(depth_m.round(7).round(1), np.float64)

    def table(self) -> pd.DataFrame:
        """`WATER_COLUMNS`. Eight in ten readings should lie between the shallow and the deep."""
        basis = pd.array(WATER_BASES, dtype="str").take(self.basis)
        values = (self.depth_m(), self.depth_m(0.1), self.depth_m(0.9), basis)
        return pd.DataFrame(dict(zip(WATER_COLUMNS, values, strict=True)))


def lot_readings_m(borings: pd.DataFrame) -> Floats:
    """Each boring's own reading, below the lots around it; NaN if it has none."""
    if "water_reading_m" in borings:
        reading_m = borings["water_reading_m"].to_numpy(float)
    else:
        # A table of an earlier release gives the water after any works.
        older = borings.reindex(columns=["water_depth_m", "fill_m"]).astype(float)
        flags = borings["flags"] if "flags" in borings else pd.Series("", borings.index)
        is_guess = [has_flag(flags, f) for f in ("water_estimated", "water_default", "dry_hole")]
        is_read = ~np.any(is_guess, axis=0) & ~(older["fill_m"] > 0)
        reading_m = np.where(is_read, older["water_depth_m"], np.nan)
    return np.asarray(np.maximum(reading_m - height_above_lots_m(borings), 0), np.float64)


class WaterModel:
    """From borings and wells, both with their `landform` and `tendency`."""

    def __init__(
        self, borings: pd.DataFrame, wells: pd.DataFrame | None, default_depth_m: float
    ) -> None:
        where = ["lon", "lat", "landform", "tendency"]
        tables = [borings[where].assign(depth_m=lot_readings_m(borings), noise=log_noise(borings))]
        if wells is not None and len(wells):
            tables.append(wells[where].assign(depth_m=wells["water_depth_m"], noise=_WELL_NOISE))
        readings = pd.concat(tables, ignore_index=True).dropna(subset=["lon", "depth_m"])
        self._classes, self._default = sorted(set(readings["landform"])), np.log1p(default_depth_m)
        points = self._locate(readings)._replace(noise=readings["noise"].to_numpy(float))
        lon, lat, depth_m = (readings[name].to_numpy(float) for name in ("lon", "lat", "depth_m"))
        self._pools, logarithm = pool(points, lon, lat, _POOL), np.log1p(depth_m)
        self._no_deeper = self._pools.mean(_no_deeper(logarithm, _READING_SD))
        self._reaches = [
            (points.xyz_m, _NEAR_READING_M),
            (points.xyz_m[points.noise == _WELL_NOISE], _NEAR_WELL_M),
        ]
        mass = self._pools.shares.T @ (1 / (1 + self._pools.points.noise))
        self._spreads = self._by_landform(
            logarithm, mass, points.landform, tendency_codes(readings)
        )

    def at(self, places: pd.DataFrame) -> WaterSpread:
        """The spread at each place."""
        wanted = self._locate(places)
        centres, centre = at_centres(places, wanted.landform, _LATTICE)
        weights = kriging_weights(_COVARIANCE, self._pools.points, centres, _SEARCH)
        # A gap is most often mountain, whose readings must not speak for a valley in it.
        row = np.where(
            wanted.landform < 0, tendency_codes(places), TENDENCY_CODES + wanted.landform
        )
        row = np.where(in_gap(places), -1, row)
        rest = (1 - weights.sum(axis=1))[centre, None] * _no_deeper(*self._spreads[:, :2].T)[row]
        no_deeper = (weights @ self._no_deeper)[centre] + rest
        mapped_m = np.full(len(places), places.get(MAPPED, np.nan), np.float64)
        is_near = ~np.isnan(mapped_m)
        mapped = _no_deeper(np.log1p(mapped_m[is_near]), _READING_SD)
        no_deeper[is_near] += _RASTER_WEIGHT * (mapped - no_deeper[is_near])
        for known_m, reach_m in self._reaches:
            if len(known_m):
                is_near |= np.isfinite(nearest_rows(known_m, wanted.xyz_m, 1, reach_m)[0][:, 0])
        is_informed = (self._spreads[row, 2] > 0) | (weights.sum(axis=1) > _LEAST_WEIGHT)[centre]
        basis = np.select([is_near, is_informed], [READINGS, LANDFORM], ASSUMED)
        return WaterSpread(np.asarray(no_deeper), basis)

    def _locate(self, places: pd.DataFrame) -> Points:
        landform = positions_in(self._classes, places["landform"])
        return Points(places_m(places), landform, np.ones(len(places)))

    def _by_landform(self, values: Floats, mass: Floats, landform: Ints, tendency: Ints) -> Floats:
        """Mean and deviation of ln(1 + depth), and the sites behind them.

        A row for each tendency, then for each class, and last the start.
        """

        def learnt(start: Floats, is_own: np.ndarray) -> Floats:
            weights = np.append(mass[is_own], _HALFWAY_SITES)
            own = np.append(values[is_own], start[0])
            mean = np.average(own, weights=weights)
            squares = np.append((own[:-1] - mean) ** 2 + _READING_SD**2, start[1] ** 2)
            return np.array(
                [mean, np.sqrt(np.average(squares, weights=weights)), weights[:-1].sum()]
            )

        start = np.array([self._default, _ASSUMED_SD, 0])
        # Readings on other ground may raise the water of an unread landform, and never lower it.
        start[0] = min(start[0], learnt(start, np.ones(len(values), bool))[0])
        rows = [learnt(start, tendency == code) for code in range(TENDENCY_CODES)]
        for code in range(len(self._classes)):
            rows.append(learnt(rows[tendency[landform == code][0]], landform == code))
        spreads = np.array([*rows, start])
        # Far more coarsely than one reading moves them, so that an update leaves distant logs be
        spreads[:, 0] = self._default + (spreads[:, 0] - self._default).round(1)
        spreads[:, 1] = _ASSUMED_SD + (spreads[:, 1] - _ASSUMED_SD).round(1)
        return spreads


def _no_deeper(log_depths: Floats, deviation: Floats | float) -> Floats:
    """Normal in ln(1 + depth)."""
    deviations = np.reshape(deviation, (-1, 1))
    return np.asarray(ndtr((np.log1p(_DEPTHS_M) - log_depths[:, None]) / deviations), np.float64)
