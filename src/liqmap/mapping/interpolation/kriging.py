"""liqmap's interpolator: a surface for the ranks' probabilities, and one for PL and H1."""

from dataclasses import dataclass

import pandas as pd

from liqmap.assessment.ranks import B2, B3, INDEX_LIMIT
from liqmap.mapping.evidence import from_cumulative, probability_table
from liqmap.mapping.interpolation.fitting import in_steps
from liqmap.mapping.interpolation.index_surface import (
    IndexFit,
    IndexSurface,
    chance_of_exceeding,
    fit_indices,
)
from liqmap.mapping.interpolation.rank_surface import (
    LEAST_BORINGS_TO_FIT,
    RankFit,
    RankSurface,
    fit_ranks,
)

# Beyond this a boring bears on a place only through the `Fit`: the broad search from a pool in
# the fine one, with the width of the pools.
REACH_M = 11_500.0
# The chance of C takes a hint from the PL surface, which sees farther: a tenth of the height's
# effect on ln(1 + PL), or with no elevation model a fifth of the way to the chance that PL implies.
_HEIGHT_WEIGHT, _PL_WEIGHT = 0.1, 0.2
_CERTAINTY_MARGIN = 0.01


@dataclass(frozen=True)
class Fit:
    """What all borings together say, in figures so round that one more seldom changes any."""

    ranks: RankFit
    indices: IndexFit
    # The share of C among borings with a PL of 5 or more; None if they are few
    c_if_severe: float | None

    @classmethod
    def of(cls, borings: pd.DataFrame) -> "Fit":
        """Fit to ranked borings."""
        is_c = borings["rank"][borings["pl"] >= INDEX_LIMIT] == "C"
        share = float(in_steps(is_c.mean(), 0.1)) if len(is_c) >= LEAST_BORINGS_TO_FIT else None
        return cls(fit_ranks(borings), fit_indices(borings), share)


class Kriging:
    """Fitted to ranked borings; called with places, it gives their probabilities and indices.

    Given the `fit` to all borings, it needs only those within `REACH_M` of the places.
    """

    def __init__(self, borings: pd.DataFrame, fit: Fit | None = None) -> None:
        self._fit = fit or Fit.of(borings)
        self._ranks = RankSurface(borings, self._fit.ranks)
        self._indices = IndexSurface(borings, self._fit.indices)

    def __call__(self, places: pd.DataFrame) -> pd.DataFrame:
        no_worse_than, indices = self._ranks(places), self._indices(places)
        if self._fit.indices.per_log_height:
            no_worse_than[:, B2:] -= _HEIGHT_WEIGHT * self._indices.height_effect(places)[:, None]
        elif self._fit.c_if_severe is not None:
            is_severe = chance_of_exceeding(INDEX_LIMIT, indices["pl"], indices["pl_high"])
            more_c = is_severe * self._fit.c_if_severe - (1 - no_worse_than[:, B3])
            no_worse_than[:, B2:] -= _PL_WEIGHT * more_c[:, None]
        return probability_table(from_cumulative(no_worse_than, _CERTAINTY_MARGIN), **indices)
