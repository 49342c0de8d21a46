"""Each ranked cell's own column: a real log and a water depth that give the cell's rank."""

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from liqmap.arrays import Floats, Ints, positions_in
from liqmap.assessment.ranks import NO_RANK, chart_rank
from liqmap.mapping.evidence import places_m
from liqmap.mapping.interpolation.covariance import distinct_rows
from liqmap.mapping.interpolation.weights import NEAR_SEARCH
from liqmap.mapping.ladder import (
    AS_ASSESSED,
    CASE_VALUES,
    OWN_WATER,
    cases_of,
    rungs_around,
    rungs_in,
)

# A water step bears weight at a cell from this chance up.
_LEAST_STEP_SHARE = 0.05
_NONE = -1
_SHOWN = ("water_m", "h1_m", "pl", "dcy_cm", "cut_m")


def cell_columns(
    places: pd.DataFrame, rank: Ints, step_shares: Floats, borings: pd.DataFrame, own: Ints
) -> pd.DataFrame:
    """`column_id` and its figures, empty where no log gives the rank.

    `borings` are ranked and may be published; `own` is the row of the worst that a cell holds.
    The column is that one if it gives the rank. Otherwise it is the nearest log that does at a
    water step which bears weight, on the same landform where there is one.
    """
    cases, rungs = _as_published(cases_of(borings)), rungs_in(borings)
    log, rung, step = np.full((3, len(places)), _NONE)
    held = np.flatnonzero((own != _NONE) & (rank != NO_RANK))
    held = held[cases[own[held], 0, OWN_WATER, 0] == rank[held]]
    log[held], rung[held], step[held] = own[held], 0, OWN_WATER

    classes = sorted(set(borings["landform"]))
    known_m, known_class = places_m(borings), positions_in(classes, borings["landform"])
    wanted_m, wanted_class = places_m(places), positions_in(classes, places["landform"])
    bears_weight = step_shares >= _LEAST_STEP_SHARE
    lower, upper, _ = rungs_around(places)
    for is_same_landform, gal in ((True, upper), (True, lower), (False, upper), (False, lower)):
        rows = np.flatnonzero((log == _NONE) & (rank != NO_RANK))
        alike = np.column_stack([rank, gal, wanted_class * is_same_landform, bears_weight])[rows]
        for some in pd.Series(rows).groupby(distinct_rows(alike)[1]).indices.values():
            here, first = rows[some], rows[some[0]]
            number = rungs.index(gal[first])
            gives = (cases[:, number, :OWN_WATER, 0] == rank[first]) & bears_weight[first]
            is_allowed = known_class == wanted_class[first] if is_same_landform else True
            allowed = np.flatnonzero(gives.any(axis=1) & is_allowed)
            reach_m = np.inf if is_same_landform else NEAR_SEARCH.within_m
            found = cKDTree(known_m[allowed]).query(wanted_m[here], distance_upper_bound=reach_m)[1]
            here, found = here[found < len(allowed)], allowed[found[found < len(allowed)]]
            log[here], rung[here] = found, number
            step[here] = (gives[found] * step_shares[here].round(9)).argmax(axis=1)

    has = np.flatnonzero(log != _NONE)
    values = pd.DataFrame(cases[log[has], rung[has], step[has]], has, list(CASE_VALUES))
    gal = np.array(rungs)[rung[has]]
    own_gal = np.full(len(borings), borings.get("pga_gal", np.nan), np.float64)[log[has]]
    ids = borings["boring_id"] if "boring_id" in borings else pd.Series("", borings.index)
    table = values[list(_SHOWN)].assign(pga_gal=np.where(gal == AS_ASSESSED, own_gal, gal))
    table = table.reindex(range(len(places)))
    table.insert(0, "id", pd.array([*ids, ""], dtype="str").take(log))
    return table.add_prefix("column_")


def _as_published(cases: np.ndarray) -> Floats:
    """Rounded, and with no rank unless the chart gives that rank from the rounded figures."""
    rounded = cases.astype(float).round(3)
    rank, h1_m, pl, dcy_cm = (rounded[..., value] for value in range(4))
    by_pl, by_dcy = chart_rank(h1_m, pl) == rank, chart_rank(h1_m, dcy_cm) == rank
    # Which index gave the ranks shows in how they agree with it.
    rounded[..., 0] = np.where(by_dcy if by_dcy.sum() > by_pl.sum() else by_pl, rank, NO_RANK)
    return rounded
