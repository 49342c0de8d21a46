"""Two lines across a ward's lowland, through well-bored ground. The rule is liqmap's own."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Bools, Floats, Ints
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.mapping.sections.along_line import plane_at

_ANGLES_DEG = range(0, 180, 10)
_LEAST_CROSSING_DEG = 60
# A line scores once for each stretch of this length that has a boring within half that of it.
_STRETCH_M = 250.0
_TRIED_FOR_EACH_ANGLE = 4
_STEP_M = 50.0
# A line crosses a river or a hill up to this wide, and runs this far beyond its last boring.
_WIDEST_GAP_M, _BEYOND_M = 1000.0, 3000.0
# What any stretch of lowland adds to the score, so that a line crosses the ward and not a corner
_LENGTH_SCORE = 0.2


class _Candidate(NamedTuple):
    score: float
    angle_deg: int
    ends_m: Floats


def is_lowland(cells: pd.DataFrame) -> Bools:
    """By the landform; where there is none, whatever the map ranks."""
    tendency = cells["tendency"]
    return np.asarray(tendency.isin(["high", "medium"]) | (tendency == "") & (cells["rank"] != ""))


def lines_across(keys: Ints, mesh: Mesh, borings: pd.DataFrame) -> list[Any]:
    """For the cells with these keys: the best line, and the best that runs across it.

    Each starts in the west or, if it runs nearer north and south, in the north.
    """
    ground = pd.Index(keys)

    def is_on(lon: Any, lat: Any) -> Bools:
        return np.asarray(ground.get_indexer(cell_keys(*mesh.locate(lon, lat))) >= 0)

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
            steps_m = steps_m[is_on(*plane(*points_m.T, inverse=True))]
            for run_m in np.split(steps_m, np.flatnonzero(np.diff(steps_m) > _WIDEST_GAP_M) + 1):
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
