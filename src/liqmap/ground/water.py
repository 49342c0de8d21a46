"""The water table of each boring: measured, or estimated from the readings around it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Floats
from liqmap.ground.tables import has_flag


@dataclass(frozen=True)
class WaterTable:
    """For each boring: the depth in use, and what is known about it."""

    depth_m: Floats
    # The water is known to be no shallower than this: the reading, a dry hole's end, or 0.
    at_least_m: Floats
    # Between a boring's shallowest and median readings.
    spread_m: Floats
    is_measured: Bools
    is_estimated: Bools
    is_default: Bools


def water_table(borings: pd.DataFrame, estimate_m: Floats, default_depth_m: float) -> WaterTable:
    """Fill in missing readings with the estimates, or where those are NaN with the default."""
    reading_m = borings["water_depth_m"].to_numpy()
    is_measured = ~np.isnan(reading_m)
    at_least_m = np.where(is_measured, reading_m, borings["dry_to_m"].fillna(0).to_numpy())
    guess_m = np.where(np.isnan(estimate_m), default_depth_m, estimate_m)
    is_guessed = ~is_measured & (guess_m >= at_least_m)
    return WaterTable(
        depth_m=np.where(is_guessed, guess_m, at_least_m),
        # A level of 0.00 that was passed over may have been a reading.
        at_least_m=np.where(has_flag(borings["flags"], "water_zero"), 0.0, at_least_m),
        spread_m=borings["water_spread_m"].fillna(0).to_numpy(),
        is_measured=is_measured,
        is_estimated=is_guessed & ~np.isnan(estimate_m),
        is_default=is_guessed & np.isnan(estimate_m),
    )
