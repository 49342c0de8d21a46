"""Two lines across a ward's lowland, through well-bored ground. The rule is liqmap's own."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Bools, Floats, Ints
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.surface.landmarks import WATER_LANDFORMS
from liqmap.mapping.sections.along_line import plane_at

_ANGLES_DEG = range(0, 180, 10)
_LEAST_CROSSING_DEG = 60
# A line scores once for each stretch of this length that has a boring within half that of it.
_STRETCH_M = 250.0
_TRIED_FOR_EACH_ANGLE = 8
_STEP_M = 50.0
_WIDEST_RIVER_M, _WIDEST_HILL_M = 1000.0, 150.0
# How far a line may run beyond its last boring
_BEYOND_M = 3000.0
# What any stretch of lowland adds to the score, so that a line crosses the ward and not a corner
_LENGTH_SCORE = 0.12


class _Candidate(NamedTuple):
    score: float
    angle_deg: int
    ends_m: Floats


def ground_keys(cells: Iterable[pd.DataFrame]) -> dict[tuple[str, str], Ints]:
    """From the map in parts: the keys of each ward's `lowland`, `water` and `ranked` cells."""
    keys: dict[tuple[str, str], list[Ints]] = {}
    for part in cells:
        grounds = {
            "lowland": part["tendency"].isin(["high", "medium"]),
            "water": part["landform"].isin(WATER_LANDFORMS),
            "ranked": part["rank"] != "",
        }
        for ground, is_own in grounds.items():
            for code, own in part[is_own].groupby("ward_code"):
                keys.setdefault((code, ground), []).append(cell_keys(own["row"], own["col"]))
    return {name: np.concatenate(parts) for name, parts in keys.items()}


def lines_across(keys: Ints, water_keys: Ints, mesh: Mesh, borings: pd.DataFrame) -> list[Any]:
    """For the cells with these keys: the best line, and the best that runs across it.

    Each starts in the west or, if it runs nearer north and south, in the north.
    """
    ground, water = pd.Index(keys), pd.Index(water_keys)

    def is_on(lon: Any, lat: Any, cells: pd.Index = ground) -> Bools:
        return np.asarray(cells.get_indexer(cell_keys(*mesh.locate(lon, lat))) >= 0)

    borings = borings[is_on(borings["lon"], borings["lat"])]
    if borings.empty:
        return []
    plane = plane_at(borings["lon"].mean(), borings["lat"].mean())
    xy_m = np.column_stack(plane(borings["lon"].to_numpy(), borings["lat"].to_numpy()))

    def candidates(angle_deg: int) -> Iterator[_Candidate]:
        radians = np.radians(angle_deg if angle_deg <= 45 else angle_deg - 180)
        cos, sin = np.cos(radians), np.sin(radians)
        axes = np.array([(cos, sin), (-sin, cos)])
        along_m, across_m = axes @ xy_m.T
        for offset_m in _best_offsets_m(along_m, across_m):
            near_m = along_m[np.abs(across_m - offset_m) <= _STRETCH_M / 2]
            steps_m = np.arange(near_m.min() - _BEYOND_M, near_m.max() + _BEYOND_M + 1, _STEP_M)
            points_m = steps_m[:, None] * axes[0] + offset_m * axes[1]
            lon, lat = plane(*points_m.T, inverse=True)
            for run_m in _runs(steps_m, is_on(lon, lat), is_on(lon, lat, water)):
                if len(run_m) > 1:
                    passed_m = near_m[(near_m >= run_m[0]) & (near_m <= run_m[-1])]
                    # Borings crowd along rivers, which a line should cross and not follow.
                    on_land = len(run_m) / (np.ptp(run_m) / _STEP_M + 1)
                    bored = len(np.unique(passed_m // _STRETCH_M))
                    score = (bored + _LENGTH_SCORE * len(run_m) * _STEP_M / _STRETCH_M) * on_land**3
                    ends_m = run_m[[0, -1], None] * axes[0] + offset_m * axes[1]
                    yield _Candidate(score, angle_deg, ends_m)

    found = [one for angle_deg in _ANGLES_DEG for one in candidates(angle_deg)]
    found.sort(key=lambda one: -one.score)
    crossing = [
        one
        for one in found
        if _LEAST_CROSSING_DEG
        <= abs(one.angle_deg - found[0].angle_deg)
        <= 180 - _LEAST_CROSSING_DEG
    ]
    return [
        shapely.LineString(np.column_stack(plane(*one.ends_m.T, inverse=True)).round(5))
        for one in found[:1] + crossing[:1]
    ]


def _runs(steps_m: Floats, is_ground: Bools, is_water: Bools) -> list[Floats]:
    """The steps on the ground, parted at each hill and at wide water."""
    hill_m = np.cumsum(~is_ground & ~is_water)[is_ground] * _STEP_M
    is_parted = (np.diff(hill_m) > _WIDEST_HILL_M) | (np.diff(steps_m[is_ground]) > _WIDEST_RIVER_M)
    return np.split(steps_m[is_ground], np.flatnonzero(is_parted) + 1)


def _best_offsets_m(along_m: Floats, across_m: Floats) -> Floats:
    """The middles of the strips that have borings in the most stretches; the strips overlap."""
    half_m = _STRETCH_M / 2
    strip = np.concatenate([np.floor(across_m / half_m), np.floor(across_m / half_m) + 1])
    bored = np.unique(np.column_stack([strip, np.tile(along_m // _STRETCH_M, 2)]), axis=0)
    strips, counts = np.unique(bored[:, 0], return_counts=True)
    best = strips[np.argsort(-counts, kind="stable")[:_TRIED_FOR_EACH_ANGLE]]
    held_m = [np.sort(np.tile(across_m, 2)[strip == one]) for one in best]
    # Through a strip's middle boring, so that a lone one is met
    return np.array([some_m[len(some_m) // 2] for some_m in held_m])
