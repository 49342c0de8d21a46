"""Borings assessed at ladders of accelerations and water depths, for each place to take its own."""

import base64
from collections.abc import Iterator

import numpy as np
import pandas as pd

from liqmap.arrays import Floats, Ints
from liqmap.assessment.ranks import PROBABILITY_COLUMNS, rank_codes

# Closest where ranks change most. Shaking beyond either end counts as that end.
LADDER_GAL = (10, 50, 100, 125, 150, 200, 250, 300, 350, 400, 500, 600, 800, 1000, 1500, 3000)
# In place of a rung: each boring under the shaking at its own site
AS_ASSESSED = 0
RESULT_COLUMNS = ("rank", "h1_m", "pl", "dcy_cm")
# 3.1 and 5.1 lie just past the chart's limits for H1, where a rank changes.
WATER_STEPS_M = (0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.1, 4.0, 5.1)
# The water depths at which one step gives way to the next
WATER_EDGES_M = (0.25, 0.75, 1.25, 1.75, 2.25, 3.0, 3.5, 5.0)
# After the steps comes each boring at its own water.
OWN_WATER = len(WATER_STEPS_M)
MOVEMENTS = ("settlement_cm", "sinking_mm")
# Of one calculation: the rank's code, and the height that was cut off a raised log
CASE_VALUES = (*RESULT_COLUMNS, "water_m", "cut_m", *MOVEMENTS)
# A boring's calculations by rung and step, as text that any table format can hold
CASES = "cases"


def rung_prefix(gal: int) -> str:
    """Before each of `RESULT_COLUMNS`: its value at this rung."""
    return f"at_{gal}_gal_"


def rungs_in(borings: pd.DataFrame) -> list[int]:
    """`AS_ASSESSED`, and the rungs that the borings carry."""
    return [AS_ASSESSED, *(gal for gal in LADDER_GAL if f"{rung_prefix(gal)}rank" in borings)]


def at_rung(borings: pd.DataFrame, gal: int) -> pd.DataFrame:
    """The borings as if all were shaken at `gal`. Their odds hold for their own shaking only."""
    if gal == AS_ASSESSED:
        return borings
    results = {name: borings[rung_prefix(gal) + name] for name in RESULT_COLUMNS}
    odds = dict.fromkeys(borings.filter(PROBABILITY_COLUMNS), np.nan)
    return borings.assign(**results, **odds, pga_gal=float(gal))


def packed_cases(cases: Floats) -> pd.Series:
    """The column `CASES`, from an array by boring, rung, step and `CASE_VALUES`."""
    rows = cases.astype("<f4")
    return pd.Series([base64.b64encode(row.tobytes()).decode() for row in rows], dtype="str")


def cases_of(borings: pd.DataFrame) -> np.ndarray:
    """By boring, `rungs_in`, step and `CASE_VALUES`.

    A row that an earlier release stored, or whose rank the user has changed, has only its own
    water, and counts as that at every step.
    """
    rungs, table = rungs_in(borings), borings.reindex(columns=["water_depth_m", CASES])
    cases = np.zeros((len(borings), len(rungs), OWN_WATER + 1, len(CASE_VALUES)), np.float32)
    for number, gal in enumerate(rungs):
        own = at_rung(borings, gal).reindex(columns=list(RESULT_COLUMNS))
        own = own.assign(rank=rank_codes(own["rank"]), water_m=table["water_depth_m"], cut_m=0)
        moved = borings.reindex(columns=list(MOVEMENTS)) * (1 if gal == AS_ASSESSED else np.nan)
        cases[:, number] = np.hstack([own.to_numpy(float), moved.to_numpy(float)])[:, None]
    size = 4 * int(np.prod(cases.shape[1:]))
    packed = [base64.b64decode(text) if isinstance(text, str) else b"" for text in table[CASES]]
    rows = np.flatnonzero([len(content) == size for content in packed])
    stored = np.frombuffer(b"".join(packed[row] for row in rows), "<f4")
    stored = stored.reshape(-1, *cases.shape[1:])
    is_unchanged = stored[:, 0, OWN_WATER, 0] == cases[rows, 0, OWN_WATER, 0]
    cases[rows[is_unchanged]] = stored[is_unchanged]
    return cases


def rung_shares(places: pd.DataFrame) -> Iterator[tuple[int, Floats]]:
    """Each rung that any place takes, and each place's share of it."""
    lower, upper, towards_upper = rungs_around(places)
    for gal in np.union1d(lower, upper).tolist():
        yield gal, (lower == gal) * (1 - towards_upper) + (upper == gal) * towards_upper


def rungs_around(places: pd.DataFrame) -> tuple[Ints, Ints, Floats]:
    """The rungs below and above each place's `pga_gal`, and how far it is towards the upper."""
    pga_gal = np.full(len(places), places.get("pga_gal", np.nan), np.float64)
    ladder, is_shaken = np.array(LADDER_GAL), ~np.isnan(pga_gal)
    logarithm = np.log(np.fmax(pga_gal, ladder[0]))
    height = np.interp(logarithm, np.log(ladder), np.arange(len(ladder))).round(6)
    lower, upper = (
        np.where(is_shaken, ladder[step(height).astype(np.int64)], AS_ASSESSED)
        for step in (np.floor, np.ceil)
    )
    return lower, upper, height % 1
