"""The rank that each cell shows, and what that rests on. The rules are liqmap's own."""

from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Floats, Ints
from liqmap.assessment import ranks
from liqmap.assessment.ranks import (
    B1,
    NO_RANK,
    PL_CHANCE_COLUMNS,
    PROBABILITY_COLUMNS,
    A,
    C,
    labels,
    rank_codes,
)
from liqmap.config.map_settings import MapSettings
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.mapping import withholding
from liqmap.mapping.cell_columns import cell_columns
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.evidence import in_gap, is_raised, ranked_borings
from liqmap.mapping.ladder import MOVEMENTS
from liqmap.mapping.support import ground_kinds, speaks_for, support_at

BASES = ("boring", "interpolated", "landform", "outside", "no_data")
BORING, INTERPOLATED, LANDFORM, OUTSIDE, NO_DATA = range(len(BASES))
NO_RANK_REASONS = ("outside", "too_far", "landform_gap", "a_unproven", "no_motion")
_OUTSIDE, _TOO_FAR, _LANDFORM_GAP, _A_UNPROVEN, _NO_MOTION = range(len(NO_RANK_REASONS))
_HAS_RANK = -1
MOST_C_UNDER_A = 0.2
# What gives a cell its rank where no log does
COLUMN_RULES = ("withheld", "history", "limit_on_a", "cautious_start")
_WITHHELD, _HISTORY, _LIMIT_ON_A, _CAUTIOUS_START = range(len(COLUMN_RULES))
# Each index of a cell, and the boring's that replaces it where the cell holds one
_INDICES = {"h1_m": "h1_m", "pl": "pl", "pl_low": "pl", "pl_high": "pl"}


def cautious_rank(probabilities: Floats, confidence: float) -> Ints:
    """The mildest rank that the ground is `confidence` likely to be no worse than."""
    rank = (np.cumsum(probabilities, axis=1)[:, :-1] < confidence - 1e-9).sum(axis=1)
    return np.where((rank == A) & (probabilities[:, C] > MOST_C_UNDER_A + 1e-9), B1, rank)


def least_p_a(validation: dict[str, Any]) -> float:
    """The chance of A that an estimated cell needs, by a run's validation."""
    return float(validation["a_limit"]["least_p_a"])


def published_shares(probabilities: Floats) -> Floats:
    """Rounding the running sum keeps the total at 1, and the rank true to the published figures."""
    running = np.cumsum(probabilities.round(9), axis=1).round(3)
    return np.asarray(np.diff(running, axis=1, prepend=0).round(3), np.float64)


def rank_cells(
    cells: pd.DataFrame,
    mesh: Mesh,
    estimates: Estimates,
    settings: MapSettings,
    least_for_a: float = 0.0,
) -> pd.DataFrame:
    """`basis`, `rank`, chances, indices, water and column.

    The cells have `row`, `col`, `history`, and what an interpolator takes of a place.
    """
    places = cells.drop(columns=["row", "col", "history"])
    borings = ranked_borings(estimates.borings)
    public = borings[~withholding.is_withheld(borings)].reset_index(drop=True)
    held = _borings_in_cells(cells, mesh, public)
    support = support_at(places, estimates.borings, settings)
    has_boring, has_class = held["count"].to_numpy() > 0, (places["landform"] != "").to_numpy()
    is_outside = (places["tendency"] == "outside").to_numpy()
    is_unshaken = np.isnan(np.full(len(places), places.get("pga_gal", 0.0), np.float64))
    reason = np.select(
        [has_boring, is_outside, is_unshaken, support.is_in_reach, in_gap(places)],
        [_HAS_RANK, _OUTSIDE, _NO_MOTION, _HAS_RANK, _LANDFORM_GAP],
        _TOO_FAR,
    )
    floor = withholding.rank_floor(cells, mesh, borings)
    # Published, the boring would rank its cell on any ground; and `outside` reads as safe.
    is_warned = (floor == C) | ((floor > A) & (reason == _OUTSIDE))
    known = np.flatnonzero(has_class | (reason == _HAS_RANK) | is_warned)
    water = estimates.water.at(places)
    table = estimates.with_effects(places.iloc[known], water.take(known))
    table = table.set_axis(known).reindex(range(len(cells)))
    shares = published_shares(table[list(PROBABILITY_COLUMNS)].to_numpy())

    worst = held["worst"].to_numpy()
    rank = np.maximum(cautious_rank(shares, settings.confidence), worst)
    rank = np.where(held["has_firm"], worst, rank)
    # Before anything raises the rank: B1 reassures too, and unproven ground must not get it.
    is_unproven = (reason == _HAS_RANK) & (rank == A) & ~support.may_be_a & ~held["has_proof"]
    reason = np.where(is_unproven, _A_UNPROVEN, reason)
    reason = np.where(is_warned, _HAS_RANK, reason)
    is_floored, rank = floor > rank, np.maximum(rank, floor)
    by_history = (rank == A) & cells["history"].to_numpy()
    by_limit = (rank == A) & ~held["has_firm"].to_numpy() & (shares[:, A] < least_for_a - 1e-9)
    rank = np.where(by_history | by_limit, B1, rank)
    basis = np.select(
        [(reason == _HAS_RANK) & has_boring, reason == _HAS_RANK, is_outside, has_class],
        [BORING, INTERPOLATED, OUTSIDE, LANDFORM],
        NO_DATA,
    )

    table[list(PROBABILITY_COLUMNS)] = np.where((basis == NO_DATA)[:, None], np.nan, shares)
    # As with the rank, a boring above the lots can only make their PL worse.
    is_own = has_boring & ~(held["is_raised"] & (table["pl"] > held["pl"]))
    for index, own in _INDICES.items():
        table[index] = table[index].mask(is_own, held[own]).where(basis <= INTERPOLATED).round(3)
    effects = table[[*PL_CHANCE_COLUMNS, *MOVEMENTS]].where(
        pd.Series(basis <= INTERPOLATED), axis=0
    )
    effects[list(PL_CHANCE_COLUMNS)] = published_shares(effects[list(PL_CHANCE_COLUMNS)].to_numpy())
    table = table.drop(columns=effects.columns)
    rank = np.where(basis <= INTERPOLATED, rank, NO_RANK)
    table.insert(0, "rank", labels(rank))
    table.insert(0, "basis", labels(basis, BASES))
    columns = cell_columns(places, rank, water.step_shares, public, held["own"].to_numpy())
    near_withheld = support_at(places, borings[withholding.is_withheld(borings)], settings)
    rule = np.select(
        [is_floored, by_history, by_limit, near_withheld.is_in_reach],
        [_WITHHELD, _HISTORY, _LIMIT_ON_A, _WITHHELD],
        _CAUTIOUS_START,
    )
    has_rule = (rank != NO_RANK) & columns["column_cut_m"].isna().to_numpy()
    # An unranked gap is most often mountain too.
    is_hill = (basis == OUTSIDE) | (in_gap(places) & (rank == NO_RANK))
    water_table = water.table().mask(pd.Series(is_hill), axis=0)
    return table.assign(
        pl_class=labels(ranks.pl_class(table["pl"].to_numpy()), ranks.PL_CLASSES),
        no_rank_reason=labels(reason, NO_RANK_REASONS),
        borings=held["count"],
        **water_table.fillna({"water_basis": ""}),
        **columns,
        column_rule=labels(np.where(has_rule, rule, -1), COLUMN_RULES),
        **effects.round(3),
    )


def more_cautious(first: pd.DataFrame, second: pd.DataFrame) -> pd.DataFrame:
    """Of two results of `rank_cells`, each cell's less reassuring row; the first on a tie.

    Having no rank reassures less than A or B, unless the cell is outside the guideline.
    """

    def caution(table: pd.DataFrame) -> Floats:
        rank = rank_codes(table["rank"])
        return np.where((rank == NO_RANK) & (table["basis"] != BASES[OUTSIDE]), C - 0.5, rank)

    is_second = caution(second) > caution(first)
    return pd.concat([first[~is_second], second[is_second]]).reindex(first.index)


def _borings_in_cells(cells: pd.DataFrame, mesh: Mesh, borings: pd.DataFrame) -> pd.DataFrame:
    """For each cell: its worst boring's rank and indices, and whether any may clear the cell."""
    keys = cell_keys(cells["row"], cells["col"])
    # A cell on a ward's border comes twice.
    distinct, first, kind = np.unique(keys, return_index=True, return_inverse=True)
    cell = pd.Index(distinct).get_indexer(cell_keys(*mesh.locate(borings["lon"], borings["lat"])))
    borings, cell = borings[cell >= 0], cell[cell >= 0]
    raised = is_raised(borings)
    table = borings[["h1_m", "pl"]].assign(
        cell=cell, worst=rank_codes(borings["rank"]), own=borings.index
    )
    worst = (
        table.sort_values(["worst", "pl", "h1_m"], ascending=[False, False, True])
        .drop_duplicates("cell")
        .set_index("cell")
        .reindex(kind)
        .reset_index(drop=True)
    )

    def count(is_counted: np.ndarray) -> Ints:
        return np.bincount(cell[is_counted], minlength=len(distinct))[kind]

    return worst.assign(
        worst=worst["worst"].fillna(NO_RANK).astype(np.int64),
        own=worst["own"].fillna(-1).astype(np.int64),
        count=count(cell >= 0),
        has_firm=count((borings["status"] == "decided").to_numpy() & ~raised) > 0,
        is_raised=count(~raised) == 0,
        has_proof=count(speaks_for(borings, ground_kinds(cells.iloc[first[cell]]))) > 0,
    )
