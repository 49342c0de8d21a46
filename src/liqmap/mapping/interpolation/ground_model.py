"""liqmap's interpolator: what the logs give, weighted by place and mixed by water depth."""

import numpy as np
import pandas as pd

from liqmap.arrays import Floats
from liqmap.assessment.conditions import ASSESSED_DEPTH_M
from liqmap.assessment.ranks import (
    B1,
    B2,
    B3,
    NO_RANK,
    PL_CHANCE_COLUMNS,
    PROBABILITY_COLUMNS,
    THICK_CRUST_M,
    A,
    C,
    pl_class,
    rank_codes,
)
from liqmap.config.model import DEFAULT_WATER_DEPTH_M
from liqmap.config.scenario import GUIDELINE_PGA_GAL
from liqmap.mapping.evidence import from_cumulative, probability_table, tendency_codes
from liqmap.mapping.interpolation.water_model import WaterModel, WaterSpread
from liqmap.mapping.interpolation.weights import Weigher
from liqmap.mapping.ladder import AS_ASSESSED, MOVEMENTS, OWN_WATER, cases_of, rung_shares, rungs_in

# The chances of "A", "B1 or milder", "B2 or milder" and "B3 or milder", by tendency and then for
# unclassed ground. They follow the order of the guideline's table; the figures are liqmap's own,
# and none is mild enough to be shown as A.
_CAUTIOUS_START = np.array(
    [
        [0.60, 0.70, 0.78, 0.88],
        [0.55, 0.64, 0.72, 0.84],
        [0.35, 0.45, 0.55, 0.68],
        [0.20, 0.30, 0.40, 0.55],
        [0.33, 0.44, 0.55, 0.67],
    ]
)
# How far a log whose rank is in doubt is moved from that rank towards its own odds
_ODDS_SHARE = 0.2
_CERTAINTY_MARGIN = 0.01
# Eight in ten normal values lie within this many standard deviations.
_INTERVAL_Z = 1.2816
# The start is that of the guideline's shaking. Its chances of PL fade to none at this.
_HARMLESS_GAL = 50.0
# Whichever interpolator gives the ranks, these come from here.
EFFECT_COLUMNS = (*PL_CHANCE_COLUMNS, *MOVEMENTS)
# Where `_at_rung` has the chances of the ranks, the indices, the chances of PL and the movements
_PARTS = np.cumsum([C, 3, 3, len(MOVEMENTS), len(MOVEMENTS)])


def rank_weigher(borings: pd.DataFrame) -> Weigher:
    """Of ranked borings, which count as alike if both or neither are A, and likewise C."""
    return Weigher(borings, (rank_codes(borings["rank"])[:, None] == [A, C]).astype(float))


def _pl_over_of(no_worse_than: Floats) -> Floats:
    """The chances of PL over 0, 5 and 15 that go with those of the ranks.

    By the chart, any rank but A has liquefied and B2 and C have PL over 5. Half of those are taken
    to be over 15.
    """
    over_5 = no_worse_than[:, B2] - no_worse_than[:, B1] + 1 - no_worse_than[:, B3]
    return np.column_stack([1 - no_worse_than[:, A], over_5, over_5 / 2])


class GroundModel:
    """Made from ranked borings; called with places and their water, gives chances and indices."""

    def __init__(self, borings: pd.DataFrame) -> None:
        self._rungs, self._cases = rungs_in(borings), cases_of(borings)
        self._borings, self._weigher = borings, rank_weigher(borings)
        odds = borings.reindex(columns=list(PROBABILITY_COLUMNS[:-1])).to_numpy(float)
        self._odds = np.cumsum(odds, axis=1)
        self._means: dict[int, Floats] = {}

    def __call__(self, places: pd.DataFrame, water: WaterSpread | None = None) -> pd.DataFrame:
        water = water or WaterModel(self._borings, None, DEFAULT_WATER_DEPTH_M).at(places)
        sums, start = np.zeros((len(places), _PARTS[-1])), np.ones(len(places))
        for rows, weights in self._weigher.in_passes(places) if len(self._cases) else ():
            start[rows], steps = weights.start, water.take(rows).step_shares
            for gal, share in rung_shares(places.iloc[rows]):
                by_step = weights.sum(self._at_rung(gal)).reshape(len(steps), OWN_WATER, -1)
                sums[rows] += share[:, None] * np.einsum("ps,psv->pv", steps, by_step)
        of_start = _CAUTIOUS_START[tendency_codes(places)]
        no_worse_than = sums[:, :C] + start[:, None] * of_start
        # The start has no indices, so these are means over the logs alone.
        means = sums / np.where(start < 1, 1 - start, np.nan)[:, None]
        _, indices, pl_over, moved, has_moved = np.split(means, _PARTS[:-1], axis=1)
        log_h1, log_pl, square = indices.T
        # The start can only worsen the chances of PL: it says nothing of how bad the worst is.
        feared = _pl_over_of(of_start) * self._strength(places)[:, None]
        pl_over = pl_over + start[:, None] * np.maximum(feared - pl_over, 0)
        effects = np.hstack(
            [from_cumulative(1 - pl_over), moved / np.where(has_moved > 0, has_moved, np.nan)]
        )
        reach = _INTERVAL_Z * np.sqrt(np.maximum(square - log_pl**2, 0).round(12))
        return probability_table(
            from_cumulative(no_worse_than, _CERTAINTY_MARGIN),
            h1_m=np.minimum(np.expm1(log_h1), ASSESSED_DEPTH_M),
            pl=np.expm1(log_pl),
            pl_low=np.expm1(np.maximum(log_pl - reach, 0)),
            pl_high=np.expm1(log_pl + reach),
            **dict(zip(EFFECT_COLUMNS, effects.T, strict=True)),
        )

    def _strength(self, places: pd.DataFrame) -> Floats:
        """From 0 under harmless shaking to 1 under the guideline's."""
        pga_gal = np.full(len(places), places.get("pga_gal", np.nan), np.float64)
        known = self._borings.reindex(columns=["pga_gal"])["pga_gal"].dropna()
        pga_gal[np.isnan(pga_gal)] = known.median() if len(known) else GUIDELINE_PGA_GAL
        return np.interp(pga_gal, (_HARMLESS_GAL, GUIDELINE_PGA_GAL), (0, 1))

    def _at_rung(self, gal: int) -> Floats:
        """By unit and water step, in the order of `_PARTS`.

        The indices are ln(1 + H1), ln(1 + PL) and its square, and the chances of PL those of being
        over 0, 5 and 15. The movements are followed by whether the log gives each.
        """
        if gal not in self._means:
            cases = self._cases[:, self._rungs.index(gal)].astype(float)
            own, steps = cases[:, OWN_WATER], cases[:, :OWN_WATER]
            # A short log has no rank once nothing in it liquefies. It keeps the last that it had.
            last = np.where(own[:, :1] == NO_RANK, self._cases[:, 0, OWN_WATER], own)
            for step in range(OWN_WATER):
                last = steps[:, step] = np.where(
                    steps[:, step, :1] == NO_RANK, last, steps[:, step]
                )
            rank, h1_m, pl = (steps[..., value] for value in range(3))
            chances = (rank[..., None] <= np.arange(C)).astype(float)
            if gal == AS_ASSESSED:
                has_odds = (rank == own[:, :1]) & ~np.isnan(self._odds[:, :1])
                chances += _ODDS_SHARE * np.where(
                    has_odds[..., None], self._odds[:, None] - chances, 0
                )
            # Only a boring of rank A can lack an index.
            log_h1, log_pl = np.log1p([np.nan_to_num(h1_m, nan=THICK_CRUST_M), np.nan_to_num(pl)])
            pl_over = pl_class(np.nan_to_num(pl))[..., None] > np.arange(3)
            moved = steps[..., -len(MOVEMENTS) :]
            values = np.dstack(
                [
                    chances,
                    log_h1,
                    log_pl,
                    log_pl**2,
                    pl_over,
                    np.nan_to_num(moved),
                    ~np.isnan(moved),
                ]
            )
            self._means[gal] = self._weigher.means(values.reshape(len(values), -1))
        return self._means[gal]
