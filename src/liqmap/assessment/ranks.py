"""The chart from H1 and PL or Dcy to a rank (guideline table IV.1), and the indices' classes."""

import numpy as np
import pandas as pd

from liqmap.arrays import Floats, Ints, positions_in

# In order of severity; arrays hold a rank as its position here.
RANKS = ("A", "B1", "B2", "B3", "C")
A, B1, B2, B3, C = range(len(RANKS))
NO_RANK = -1
PROBABILITY_COLUMNS = tuple(f"p_{rank.lower()}" for rank in RANKS)
THIN_CRUST_M = 3.0
THICK_CRUST_M = 5.0
INDEX_LIMIT = 5.0
PL_CLASSES = ("very_low", "low", "high", "very_high")
PL_CHANCE_COLUMNS = tuple(f"p_pl_{name}" for name in PL_CLASSES)
DCY_CLASSES = ("none", "slight", "small", "medium", "large", "very_large")


def chart_rank(h1_m: Floats, index: Floats) -> Ints:
    """The rank for H1 and PL, or H1 and Dcy in cm. An unknown index gives only A or no rank."""
    h1_m, index = np.round(h1_m, 6), np.round(index, 9)
    is_severe = index >= INDEX_LIMIT
    rank = np.where(h1_m <= THIN_CRUST_M, B3, B1) + is_severe
    rank = np.where(np.isnan(index) | np.isnan(h1_m), NO_RANK, rank)
    return np.where(h1_m > THICK_CRUST_M, A, rank)


def labels(codes: Ints, names: tuple[str, ...] = RANKS) -> pd.Series:
    """The name of each code; empty for -1."""
    return pd.Series(pd.array([*names, ""], dtype="str").take(codes))


def rank_codes(ranks: pd.Series) -> Ints:
    """The code of each rank's name; `NO_RANK` for any other text."""
    return positions_in(RANKS, ranks)


def pl_class(pl: Floats) -> Ints:
    """Position in `PL_CLASSES`: 0, up to 5, up to 15, above; -1 where unknown."""
    return np.where(np.isnan(pl), -1, np.searchsorted([0, 5, 15], pl))


def dcy_class(dcy_cm: Floats) -> Ints:
    """Position in `DCY_CLASSES` (AIJ table 4.5.1); a limit belongs to the class above it."""
    above_zero = 1 + np.searchsorted([5, 10, 20, 40], dcy_cm, side="right")
    return np.where(np.isnan(dcy_cm), -1, np.where(dcy_cm > 0, above_zero, 0))
