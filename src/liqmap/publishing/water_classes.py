"""The steps in which every product shows the water table and its spread."""

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Ints, positions_in
from liqmap.mapping.interpolation.water_model import WATER_BASES, WATER_COLUMNS
from liqmap.publishing.effect_steps import Steps
from liqmap.publishing.wording import Words

WATER_DEPTHS = WATER_COLUMNS[:3]
DEPTH_LIMITS_M, SPREAD_LIMITS_M = (1.0, 2.0, 3.0, 5.0), (2.0, 4.0, 6.0)


def has_water_table(cells: pd.DataFrame) -> Bools:
    """Where maps show one: not on ground with no landform and no rank, most often a mountain."""
    return np.asarray(cells["water_depth_m"].notna() & (cells["basis"] != "no_data"))


def depth_codes(cells: pd.DataFrame) -> Ints:
    """Each cell's position in the palette's `WATER_TABLE`; -1 where it has no water table."""
    step = np.searchsorted(DEPTH_LIMITS_M, cells["water_depth_m"])
    basis = positions_in(WATER_BASES, cells["water_basis"])
    code = basis * (len(DEPTH_LIMITS_M) + 1) + np.where(cells["water_basis"] == "assumed", 0, step)
    return np.where(has_water_table(cells), code, -1)


def spread_codes(cells: pd.DataFrame) -> Ints:
    """Each cell's position in `WATER_SPREAD`, which ends with assumed water; or -1."""
    spread_m = (cells["water_deep_m"] - cells["water_shallow_m"]).round(6)
    step = np.searchsorted(SPREAD_LIMITS_M, spread_m)
    step = np.where(cells["water_basis"] == "assumed", len(SPREAD_LIMITS_M) + 1, step)
    return np.where(has_water_table(cells), step, -1)


def step_labels(limits_m: tuple[float, ...], words: Words) -> list[str]:
    """Of steps in metres."""
    return Steps(limits_m, " m").labels(words)
