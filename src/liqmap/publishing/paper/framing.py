"""Which part of a ward its A3 sheets show large. The rule is liqmap's own."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Floats
from liqmap.ground.mesh import Mesh
from liqmap.publishing.drawing.view import metres_per_degree

# Of the people, and of the ground that has something to show
_LEAST_SHARE = 0.92
# The worst ground is the last to be left out.
_C_WEIGHT = 5
# A frame must enlarge the map this much to be worth leaving anything out.
_LEAST_GAIN = 1.4
# The width of a sheet's map over its height, about
_ASPECT = 1.15
_STEPS = 60


@dataclass(frozen=True)
class Frame:
    """West, south, east and north; and the percentage of the people beyond, if that is known."""

    bounds: tuple[float, ...]
    beyond_pct: int | None


def choose_frame(cells: pd.DataFrame, mesh: Mesh, area: Any) -> Frame | None:
    """The smallest that holds most people and most ranked or lowland ground; None for all."""
    lon, lat = mesh.centre(cells["row"].to_numpy(), cells["col"].to_numpy())
    people = cells["population"].fillna(0).to_numpy(float)
    has_class = (cells["rank"] != "") | (cells["basis"] == "landform")
    ground = has_class * cells["area_m2"] * np.where(cells["rank"] == "C", _C_WEIGHT, 1)
    weights = [weight for weight in (people, ground.to_numpy(float)) if weight.any()]
    if not weights:
        return None
    west, south, east, north = area.bounds
    lon_m, lat_m = metres_per_degree((west + east) / 2, (south + north) / 2)
    # A grid of the map's own shape, over the whole ward
    height_m = max((north - south) * lat_m, (east - west) * lon_m / _ASPECT) / _STEPS
    step = np.array([_ASPECT * height_m / lon_m, height_m / lat_m])
    square = ((np.column_stack([lon, lat]) - (west, south)) // step).clip(0, _STEPS - 1)
    running = np.array([_running_share(square, weight) for weight in weights])
    for size in range(_STEPS // 10, int(_STEPS / _LEAST_GAIN) + 1):
        strips = running[:, size:] - running[:, :-size]
        held = (strips[:, :, size:] - strips[:, :, :-size]).round(6)
        score = np.where(held.min(axis=0) >= _LEAST_SHARE, held.sum(axis=0), 0)
        if score.any():
            best = np.argwhere(score == score.max())
            corner = best[np.abs(best - best.mean(axis=0)).sum(axis=1).argmin()]
            low, high = ((west, south) + step * (corner + n) for n in (0, size))
            beyond_pct = 100 - int(100 * held[0, *corner] + 1e-6) if people.any() else None
            return Frame((*low.tolist(), *high.tolist()), beyond_pct)
    return None


def _running_share(square: Floats, weight: Floats) -> Floats:
    """For each corner of the grid, the share of the weight to its south-west."""
    edges = np.arange(_STEPS + 1)
    summed, _ = np.histogramdd(square, (edges, edges), weights=weight / weight.sum())
    return np.pad(summed.cumsum(axis=0).cumsum(axis=1), (1, 0))
