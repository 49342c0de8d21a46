"""What every interpolator takes and gives."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Floats, Ints, positions_in
from liqmap.assessment.ranks import PROBABILITY_COLUMNS, RANKS, rank_codes
from liqmap.ground.positions import geocentric_m
from liqmap.ground.surface.landform import TENDENCIES
from liqmap.ground.tables import has_flag

# From places (`lon`, `lat`, `landform`, `tendency`) to `p_a` … `p_c`, and perhaps `h1_m` and `pl`.
Predictor = Callable[[pd.DataFrame], pd.DataFrame]
# From ranked borings, with the columns of borings.csv, to a predictor.
Interpolator = Callable[[pd.DataFrame], Predictor]
# The least and the most height above the lots from which a collar counts as raised. Between them
# it is the elevation model's error; on level ground even an exact model and a collar differ.
_RAISED_FROM_M = (1.0, 2.0)
# A collar higher than this above the ground is likelier on another datum than on a bank.
_HIGHEST_BANK_M = 15.0
# The last is that of unclassed ground.
TENDENCY_CODES = len(TENDENCIES) + 1


def ranked_borings(borings: pd.DataFrame) -> pd.DataFrame:
    """The borings that a map can rest on: those with a rank and a position."""
    usable = borings["rank"].isin(RANKS) & borings["lon"].notna()
    return pd.DataFrame(borings[usable]).reset_index(drop=True)


def stands_above_lots(borings: pd.DataFrame) -> Bools:
    """Which collars the elevation model shows above the ground around them."""
    heights = borings.reindex(columns=["above_lots_m", "model_error_m"]).to_numpy(np.float64)
    above_m, error_m = heights.T
    return np.asarray(above_m >= np.nan_to_num(error_m, nan=np.inf).clip(*_RAISED_FROM_M))


def height_above_lots_m(borings: pd.DataFrame) -> Floats:
    """How high each collar stands on a bank; 0 if the elevation model shows none."""
    above_m = np.full(len(borings), borings.get("above_lots_m", np.nan), np.float64)
    return np.where(stands_above_lots(borings) & (above_m <= _HIGHEST_BANK_M), above_m, 0.0)


def in_gap(places: pd.DataFrame) -> Bools:
    """Where a landform layer was given, and nothing says what the ground is."""
    return np.full(len(places), places.get("is_gap", False), dtype=bool)


def tendency_codes(places: pd.DataFrame) -> Ints:
    """Each place's position in `TENDENCIES`; one more for unclassed ground."""
    return positions_in(TENDENCIES, places["tendency"]) % TENDENCY_CODES


def is_raised(borings: pd.DataFrame) -> Bools:
    """Which borings may stand above the lots around them: by their log, or by the terrain."""
    is_on_bank = "flags" in borings and has_flag(borings["flags"], "embankment")
    return stands_above_lots(borings) | is_on_bank


def places_m(table: pd.DataFrame) -> Floats:
    """The rows' positions, for measuring distances."""
    return geocentric_m(table["lon"], table["lat"])


def rank_indicators(borings: pd.DataFrame) -> Floats:
    """For each boring, 1 under its rank and 0 under the others."""
    return np.eye(len(RANKS))[rank_codes(borings["rank"])]


def probability_table(probabilities: Floats, **indices: Floats) -> pd.DataFrame:
    """A predictor's answer."""
    return pd.DataFrame(probabilities, columns=list(PROBABILITY_COLUMNS)).assign(**indices)


def from_cumulative(no_worse_than: Floats, margin: float = 0.0) -> Floats:
    """Probabilities from estimates of "no worse than A, B1, B2, B3" that may be out of order."""
    ordered = np.sort(np.clip(no_worse_than, margin, 1 - margin), axis=1)
    return np.diff(ordered, axis=1, prepend=0, append=1)
