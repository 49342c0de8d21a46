"""Borings that count in the map but may not be published. The rules are liqmap's own.

Blanking columns is not enough: probabilities peak at a boring, and ranks end in a circle round
it. So the map is made from each such boring moved to the centre and the corners of its 250 m
square, and then holds nothing that could tell where in the square it is.
"""

from itertools import product

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from liqmap.arrays import Bools, Floats, Ints
from liqmap.assessment.ranks import NO_RANK, rank_codes
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.positions import geocentric_m
from liqmap.ground.tables import has_flag

FLAG = "not_for_publication"
SQUARE = Mesh(250)
# From a square's centre to just inside its edge, in sides
_TO_EDGE = 0.499


def is_withheld(borings: pd.DataFrame, may_publish: bool = True) -> Bools:
    """Which borings are flagged; all of them if none `may_publish` (`publish.borings`)."""
    if may_publish and "flags" in borings:
        return has_flag(borings["flags"], FLAG)
    return np.full(len(borings), not may_publish)


def published(
    rows: pd.DataFrame, borings: pd.DataFrame, may_publish: bool, column: str = "boring_id"
) -> pd.DataFrame:
    """The rows of any table whose `column` names no withheld one of the `borings`."""
    if not may_publish:
        return rows.iloc[:0]
    return rows[~rows[column].isin(borings["boring_id"][is_withheld(borings)])]


def displaced(evidence: pd.DataFrame, may_publish: bool = True) -> pd.DataFrame:
    """The evidence with each withheld boring flagged, and at the centre of its square."""
    moves = is_withheld(evidence, may_publish) & evidence["lon"].notna().to_numpy()
    if not moves.any():
        return evidence
    lon, lat = (evidence[name].to_numpy(float, copy=True) for name in ("lon", "lat"))
    lon[moves], lat[moves] = SQUARE.centre(*SQUARE.locate(lon[moves], lat[moves]))
    flags = evidence["flags"]
    flagged = (flags + f";{FLAG}").str.removeprefix(";")
    return evidence.assign(
        lon=lon, lat=lat, flags=flags.mask(moves & ~is_withheld(evidence), flagged)
    )


def placings(centred: pd.DataFrame) -> list[pd.DataFrame]:
    """What `displaced` gave, then the same with the withheld borings at each corner in turn."""
    step = _TO_EDGE * is_withheld(centred)
    corners = [
        centred.assign(
            lon=centred["lon"] + east * step / SQUARE.cols_per_degree,
            lat=centred["lat"] + north * step / SQUARE.rows_per_degree,
        )
        for east, north in (product((-1, 1), repeat=2) if step.any() else ())
    ]
    return [centred, *corners]


def rank_floor(cells: pd.DataFrame, mesh: Mesh, borings: pd.DataFrame) -> Ints:
    """The worst rank of the withheld borings in each cell's square, or `NO_RANK`.

    No cell of the square may show a milder one, since the boring could be in any of them.
    """
    withheld = borings[is_withheld(borings)]
    square = mesh if mesh.size_m > SQUARE.size_m else SQUARE
    worst = (
        pd.Series(rank_codes(withheld["rank"]))
        .groupby(cell_keys(*square.locate(withheld["lon"], withheld["lat"])))
        .max()
    )
    side = mesh.cells_per_km // square.cells_per_km
    keys = cell_keys(cells["row"] // side, cells["col"] // side)
    return np.asarray(worst.reindex(keys, fill_value=NO_RANK), np.int64)


def nearest_published_m(places: pd.DataFrame, borings: pd.DataFrame) -> Floats:
    """From each place to the nearest boring that may be published; NaN if there is none."""
    shown = borings[~is_withheld(borings)]
    if shown.empty:
        return np.full(len(places), np.nan)
    tree = cKDTree(geocentric_m(shown["lon"], shown["lat"]))
    return np.asarray(tree.query(geocentric_m(places["lon"], places["lat"]))[0].round(), np.float64)
