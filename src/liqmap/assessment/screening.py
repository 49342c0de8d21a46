"""Primary screening (guideline III, commentary 1)."""

import numpy as np

from liqmap.arrays import Ints, any_by
from liqmap.assessment.conditions import Conditions
from liqmap.assessment.ranks import THICK_CRUST_M
from liqmap.assessment.safety import Safety
from liqmap.ground.profiles import Profiles

# The first two go on to the secondary assessment; the others are screened out with rank A.
OUTCOMES = ("secondary", "history", "deep_water", "dense_landform", "no_target_layer")
SECONDARY, HISTORY, DEEP_WATER, DENSE_LANDFORM, NO_TARGET_LAYER = range(len(OUTCOMES))
DEEP_WATER_M = 5.0
DENSE_N = 30.0


def screen(profiles: Profiles, conditions: Conditions, safety: Safety) -> Ints:
    """Each boring's position in `OUTCOMES`."""
    pieces, count = profiles.pieces, len(profiles)
    # liqmap's own: a short log proves nothing about the ground below it.
    is_deep_enough = (
        np.round(profiles.end_m + conditions.fill_m, 6) > THICK_CRUST_M
    ) | profiles.ends_firm
    is_deep_enough &= profiles.end_m > 0
    is_soil = ~pieces.is_rock & (safety.bottom_m > pieces.top_m + conditions.fill_m[pieces.owner])
    may_be_loose = is_soil & (pieces.is_borrowed | ~(pieces.n_value >= DENSE_N))
    is_dense = conditions.is_coarse_landform & ~any_by(pieces.owner, may_be_loose, count)
    return np.select(
        [
            conditions.has_history,
            np.round(conditions.certain_water_m, 6) >= DEEP_WATER_M,
            is_deep_enough & is_dense,
            is_deep_enough & ~any_by(pieces.owner, safety.is_target, count),
        ],
        [HISTORY, DEEP_WATER, DENSE_LANDFORM, NO_TARGET_LAYER],
        SECONDARY,
    )
