"""What lies along a section's line: its places, its surface and its logs."""

import math
from typing import Any

import numpy as np
import pandas as pd
import shapely
from pyproj import Proj
from scipy.ndimage import gaussian_filter1d

from liqmap.arrays import Bools, Floats
from liqmap.ground.neighbours import nearest_rows
from liqmap.ground.positions import geocentric_m
from liqmap.ground.surface.landmarks import WATER_LANDFORMS
from liqmap.mapping.sections.section import MOST_LOGS

LONGEST_M, SHORTEST_M = 100_000, 10
# Half the smallest cell, so that the ranks along the top miss none but at a corner
_LONGEST_STEP_M, _FEWEST_PLACES = 25.0, 100
_COLLARS, _COLLAR_REACH_M = 12, 2000.0
# An elevation model has no heights on a river.
_WIDEST_BRIDGE_M = 1000.0
# Collars that stand apart over a shorter stretch are taken to be on a bank, or beside the line.
_NARROWEST_RISE_M = 400.0
_SMOOTHING_M = {"elevation": 25.0, "collars": 100.0}
_OFFSET_RANGE_M = (100.0, 250.0)
# A collar further from the surface than half the log's length, within these limits, is on another
# datum or on a hill beside the line.
_COLLAR_GAP_RANGE_M = (4.0, 10.0)


def plane_at(lon: float, lat: float) -> Any:
    """From degrees to metres east and north of a point."""
    return Proj(proj="aeqd", lon_0=lon, lat_0=lat, ellps="GRS80")


class Course:
    """A line in degrees, measured in metres from its start."""

    def __init__(self, line: Any) -> None:
        self._plane = plane_at(*line.coords[0][:2])
        self._line_m = shapely.transform(line, self._plane, interleaved=False)
        self.length_m = float(self._line_m.length)

    def places(self) -> pd.DataFrame:
        """`distance_m`, `lon` and `lat` of the middles of equal steps."""
        count = max(math.ceil(self.length_m / _LONGEST_STEP_M), _FEWEST_PLACES)
        distance_m = (np.arange(count) + 0.5) * self.length_m / count
        lon, lat = self._plane(*self._at(distance_m).T, inverse=True)
        return pd.DataFrame({"distance_m": distance_m, "lon": lon, "lat": lat})

    def beside(self, points: pd.DataFrame) -> pd.DataFrame:
        """The points near the line, with `distance_m` along it and `offset_m` to its right."""
        reach_m = np.clip(self.length_m / 25, *_OFFSET_RANGE_M)
        xy_m = np.column_stack(self._plane(points["lon"].to_numpy(), points["lat"].to_numpy()))
        is_near = shapely.intersects_xy(self._line_m.buffer(reach_m), *xy_m.T)
        xy_m = xy_m[is_near]
        distance_m = shapely.line_locate_point(self._line_m, shapely.points(xy_m))
        away_m = xy_m - self._at(distance_m)
        ahead_m = self._at(distance_m + 1) - self._at(np.maximum(distance_m - 1, 0))
        is_left = ahead_m[:, 0] * away_m[:, 1] > ahead_m[:, 1] * away_m[:, 0]
        offset_m = np.hypot(*away_m.T) * np.where(is_left, -1, 1)
        return points[is_near].assign(distance_m=distance_m, offset_m=offset_m)

    def _at(self, distance_m: Floats) -> Floats:
        points = shapely.line_interpolate_point(self._line_m, distance_m)
        return np.asarray(shapely.get_coordinates(points), np.float64)


def is_hill(places: pd.DataFrame) -> Bools:
    """Mountain or steep ground with no rank, of which the logs in the valleys say nothing."""
    is_outside = (places["tendency"] == "outside") & (places["rank"] == "")
    return np.asarray(is_outside & ~places["landform"].isin(WATER_LANDFORMS))


def surface_along(places: pd.DataFrame, borings: pd.DataFrame) -> pd.DataFrame:
    """`ground_level_m` as the elevation model gave it, or else from the collars; and `surface`.

    Where there is neither, the level is carried along the line, or is 0 throughout.
    """
    distance_m, model_m = places[["distance_m", "ground_level_m"]].to_numpy().T
    step_m = 2 * distance_m[0]
    has_model = _bridged(distance_m, ~np.isnan(model_m))
    collars_m = pd.Series(_collars_m(places, borings)).mask(places["tendency"] == "outside")
    has_collars = ~has_model & ~is_hill(places) & _bridged(distance_m, collars_m.notna().to_numpy())
    window = 2 * round(_NARROWEST_RISE_M / step_m) + 1
    collars_m = collars_m.rolling(window, 1, center=True).median().to_numpy()

    def smoothed(level_m: Floats, source: str) -> Floats:
        sigma = _SMOOTHING_M[source] / step_m
        return np.asarray(gaussian_filter1d(_carried(distance_m, level_m), sigma, mode="nearest"))

    sources = [has_model, has_collars]
    levels_m = [smoothed(model_m, "elevation"), smoothed(collars_m, "collars")]
    return places.assign(
        ground_level_m=_carried(distance_m, np.select(sources, levels_m, np.nan)).round(2),
        surface=np.select(sources, ["elevation", "collars"], "none"),
    )


def _carried(distance_m: Floats, level_m: Floats) -> Floats:
    is_known = ~np.isnan(level_m)
    if not is_known.any():
        return np.zeros(len(level_m))
    return np.asarray(np.interp(distance_m, distance_m[is_known], level_m[is_known]))


def _bridged(distance_m: Floats, is_known: Bools) -> Bools:
    known_m = pd.Series(np.where(is_known, distance_m, np.nan))
    return np.asarray(known_m.bfill() - known_m.ffill() <= _WIDEST_BRIDGE_M)


def _collars_m(places: pd.DataFrame, borings: pd.DataFrame) -> Floats:
    """The median of the nearest collars by inverse distance: one on a bank hardly counts."""
    borings = borings[borings["tendency"] != "outside"]
    borings = borings.dropna(subset="elevation_m").sort_values("elevation_m", kind="stable")
    if borings.empty:
        return np.full(len(places), np.nan)
    points_m = (geocentric_m(table["lon"], table["lat"]) for table in (borings, places))
    away_m, rows = nearest_rows(next(points_m), next(points_m), _COLLARS, _COLLAR_REACH_M)
    rising = np.argsort(rows, axis=1)
    weights = np.take_along_axis(1 / (away_m + _SMOOTHING_M["collars"]), rising, 1).cumsum(axis=1)
    middle = (weights < weights[:, -1:] / 2).sum(axis=1)
    row = np.sort(rows, axis=1)[np.arange(len(rows)), middle]
    return np.asarray(np.append(borings["elevation_m"], np.nan)[row], np.float64)


def logs_to_draw(near: pd.DataFrame, places: pd.DataFrame, length_m: float) -> pd.DataFrame:
    """Of the borings beside a line, as many as have room: the near and deep ones first.

    `collar_m` is the height at which each is drawn: its own, or the surface's if it has none.
    """
    level_m = np.interp(near["distance_m"], places["distance_m"], places["ground_level_m"])
    near = near.assign(collar_m=near["elevation_m"].where(near["elevation_m"].notna(), level_m))
    most_gap_m = (near["depth_m"] / 2).clip(*_COLLAR_GAP_RANGE_M)
    near = near[(near["collar_m"] - level_m).abs() <= most_gap_m]
    cost = (near["offset_m"].abs() + 50) / near["depth_m"].clip(0.1, 20)
    distance_m, kept = near["distance_m"].to_numpy(), list[int]()
    for row in np.argsort(cost.to_numpy(), kind="stable"):
        if (np.abs(distance_m[kept] - distance_m[row]) >= length_m / MOST_LOGS).all():
            kept.append(row)
    return near.iloc[kept].sort_values("distance_m", ignore_index=True)
