"""The ranks of some cells, a square at a time, each from the borings within its reach."""

import numpy as np
import pandas as pd

from liqmap.config.map_settings import MapSettings
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.positions import geocentric_m
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.evidence import places_m
from liqmap.mapping.interpolation.kriging import REACH_M
from liqmap.mapping.shown import rank_cells

# In 1 km cells, fixed on the national mesh
_SQUARE_KM = 10
# Less than a degree of latitude anywhere, and than one of longitude at Japan's northern end
_LEAST_DEGREE_M = {"lat": 110_000.0, "lon": 77_000.0}


def map_cells(
    cells: pd.DataFrame, mesh: Mesh, estimates: Estimates, settings: MapSettings
) -> pd.DataFrame:
    """What `rank_cells` gives, under the cells' own index.

    Only kriging is known to have a bounded reach, so any other interpolator maps all at once.
    """
    if not estimates.fits or cells.empty:
        whole = rank_cells(cells.reset_index(drop=True), mesh, estimates, settings)
        return whole.set_axis(cells.index)
    side = _SQUARE_KM * mesh.cells_per_km
    squares = []
    for _, square in cells.groupby(cell_keys(cells["row"] // side, cells["col"] // side)):
        some = square.reset_index(drop=True)
        near = _within(estimates.borings, some, max(REACH_M, settings.max_distance_m + mesh.size_m))
        local = Estimates(near, estimates.interpolator, estimates.fits)
        squares.append(rank_cells(some, mesh, local, settings).set_axis(square.index))
    return pd.concat(squares).reindex(cells.index)


def _within(borings: pd.DataFrame, places: pd.DataFrame, reach_m: float) -> pd.DataFrame:
    """The borings within reach of the rectangle that holds the places."""
    limits = {name: (places[name].min(), places[name].max()) for name in _LEAST_DEGREE_M}
    for name, (least, most) in limits.items():
        margin = reach_m / _LEAST_DEGREE_M[name]
        borings = borings[borings[name].between(least - margin, most + margin)]
    edge_m = geocentric_m(borings["lon"].clip(*limits["lon"]), borings["lat"].clip(*limits["lat"]))
    is_near = np.linalg.norm(places_m(borings) - edge_m, axis=1) <= reach_m
    return borings[is_near].reset_index(drop=True)
