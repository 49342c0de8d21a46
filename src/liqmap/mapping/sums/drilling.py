"""Where a new boring would teach the most about the ranks."""

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.mapping.cells import cell_places
from liqmap.mapping.interpolation.covariance import Covariance, unexplained_variance
from liqmap.mapping.interpolation.ground_model import rank_weigher
from liqmap.mapping.interpolation.weights import NEAR_SEARCH

_MOST_CANDIDATES = 2500
# Where nothing is known, A and C are each taken as one chance in three.
_UNKNOWN_DOUBT = 4 / 9
_COLUMNS = ["order", "lon", "lat", "ward_code", "landform", "rank", "benefit"]


def candidate_sites(cells: pd.DataFrame, has_people: bool) -> pd.DataFrame:
    """A bounded number of cells that stand for all, each with its `weight`."""
    limits = cells[["p_a", "p_c"]]
    doubt = (limits * (1 - limits)).sum(axis=1, min_count=1).fillna(_UNKNOWN_DOUBT)
    weight = (
        doubt * cells["population" if has_people else "area_m2"] * (cells["tendency"] != "outside")
    )
    sites = cells[["row", "col", "ward_code", "landform", "tendency", "rank"]].assign(weight=weight)
    return _candidates(sites[weight > 0])


def suggest_among(
    candidates: pd.DataFrame, mesh: Mesh, borings: pd.DataFrame, count: int
) -> pd.DataFrame:
    """The best of a region's `candidate_sites`, each as if those before it had been drilled.

    A site's `benefit` is the share of the kriging variance that it removes, with each cell
    weighted by how doubtful its rank is and by its population, or by its area if none is given.
    """
    sites = _candidates(candidates.reset_index(drop=True))
    if not count or sites.empty:
        return pd.DataFrame(columns=_COLUMNS).astype({"lon": float, "lat": float})

    model = rank_weigher(borings)
    places = cell_places(sites, mesh)
    points, covariance = model.locate(places), Covariance()
    variance = unexplained_variance(covariance, model.sites.points, points, NEAR_SEARCH)
    classes = pd.factorize(places["landform"])[0]
    prior = covariance.at(cdist(points.xyz_m, points.xyz_m), classes[:, None] == classes)
    squared_correlation = (prior / prior[0, 0]) ** 2
    weights = sites["weight"].to_numpy() / (sites["weight"].to_numpy() @ variance)
    chosen: list[int] = []
    benefits = []
    for _ in range(min(count, len(sites))):
        learned = variance / (variance + covariance.nugget)
        gain = learned * (squared_correlation @ (weights * variance))
        gain[chosen] = -1
        chosen.append(best := int(gain.argmax()))
        benefits.append(gain[best])
        variance = variance * (1 - learned[best] * squared_correlation[best])
    table = sites.assign(lon=places["lon"].round(6), lat=places["lat"].round(6)).iloc[chosen]
    return table.assign(order=range(1, len(chosen) + 1), benefit=np.round(benefits, 4))[
        _COLUMNS
    ].reset_index(drop=True)


def _candidates(cells: pd.DataFrame) -> pd.DataFrame:
    """The weightiest cell of each block, with the block's weight; blocks grow until few enough."""
    side = max(int(np.sqrt(len(cells) / _MOST_CANDIDATES)), 1)
    while True:
        block = cell_keys(cells["row"] // side, cells["col"] // side)
        if len(pd.unique(block)) <= _MOST_CANDIDATES:
            break
        side += side // 4 + 1
    weights = cells["weight"].groupby(block)
    return (
        cells.loc[weights.idxmax()].assign(weight=weights.sum().to_numpy()).reset_index(drop=True)
    )
