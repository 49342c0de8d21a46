"""The least countermeasure that reaches a rank, and the published targets."""

from dataclasses import replace

import numpy as np
import pandas as pd

from liqmap.arrays import Floats, Ints
from liqmap.assessment.borings import Assessment
from liqmap.assessment.conditions import Conditions
from liqmap.assessment.ranks import B3, NO_RANK, THICK_CRUST_M, THIN_CRUST_M, A, labels
from liqmap.assessment.verdict import judge
from liqmap.config.follow_up import CountermeasureLimits
from liqmap.config.scenario import Scenario
from liqmap.ground.profiles import Profiles

# Each scenario key, and the start of its columns' names
MEASURES = {"fill_m": "fill", "lower_water_to_m": "lower_water", "improve_to_m": "improve"}
STEPS_PER_M = 10
# A few logs try many amounts at once, as each calculation has a fixed cost.
_PIECES_AT_ONCE = 4000
TARGETS = ("not_met", "mitigation", "prevention")


def least_countermeasures(assessment: Assessment, limits: CountermeasureLimits) -> pd.DataFrame:
    """Columns such as `fill_for_b_m`: 0 if the rank is met, NaN if nothing in the limit does."""
    columns: dict[str, Floats] = {}
    for key, name in MEASURES.items():
        for_b_m, for_a_m = _least_m(assessment, key, getattr(limits, key))
        columns |= {f"{name}_for_b_m": for_b_m, f"{name}_for_a_m": for_a_m}
    return pd.DataFrame(columns)


def _least_m(assessment: Assessment, key: str, limit_m: float) -> tuple[Floats, Floats]:
    """Try every 0.1 m in turn: more of a measure can make PL worse, so bisection could miss."""
    rank = assessment.verdict.rank
    for_b_m, for_a_m = (
        np.where((rank != NO_RANK) & (rank <= goal), 0.0, np.nan) for goal in (B3, A)
    )
    rows = np.flatnonzero(rank > A)
    profiles = assessment.profiles.take(rows)
    conditions = replace(assessment.conditions.take(rows), had_rank=np.ones(len(rows), bool))
    waiting_m = np.arange(1, int(limit_m * STEPS_PER_M + 1e-9) + 1) / STEPS_PER_M
    while len(rows) and len(waiting_m):
        count = max(_PIECES_AT_ONCE // (len(profiles.pieces.owner) + 1), 1)
        amounts_m, waiting_m = waiting_m[:count], waiting_m[count:]
        reached = _ranks_with(profiles, conditions, assessment.scenario, key, amounts_m)
        for least_m, goal in ((for_b_m, B3), (for_a_m, A)):
            is_enough = (reached != NO_RANK) & (reached <= goal)
            is_new = is_enough.any(axis=0) & np.isnan(least_m[rows])
            least_m[rows[is_new]] = amounts_m[is_enough.argmax(axis=0)[is_new]]
        if len(left := np.flatnonzero(np.isnan(for_a_m[rows]))) < len(rows):
            rows, profiles, conditions = rows[left], profiles.take(left), conditions.take(left)
    return for_b_m, for_a_m


def _ranks_with(
    profiles: Profiles, conditions: Conditions, scenario: Scenario, key: str, amounts_m: Floats
) -> Ints:
    """By amount and boring."""
    amount_m = np.repeat(amounts_m, len(profiles))
    if len(amounts_m) > 1:
        copies = np.tile(np.arange(len(profiles)), len(amounts_m))
        profiles, conditions = profiles.take(copies), conditions.take(copies)
    # Fill comes on top of what is planned; the other two are depths to reach.
    planned_m = getattr(conditions, key)
    total_m = planned_m + amount_m if key == "fill_m" else np.maximum(planned_m, amount_m)
    rank = judge(profiles, replace(conditions, **{key: total_m}), scenario).rank
    return rank.reshape(len(amounts_m), -1)


def targets_met(assessment: Assessment) -> pd.DataFrame:
    """MLIT's 2014 targets for whole districts, whose limits of 3 and 5 m fall on the mild side."""
    rank, h1_m = assessment.verdict.rank, assessment.verdict.indices.h1_m.round(6)
    prevents = (rank == A) | (h1_m >= THICK_CRUST_M)
    lowering = np.where(prevents, 2, 1 * (h1_m >= THIN_CRUST_M))
    return pd.DataFrame(
        {
            "lowering_target": labels(np.where(rank == NO_RANK, -1, lowering), TARGETS),
            "grid_wall_target": labels(np.where(rank == NO_RANK, -1, 2 * prevents), TARGETS),
        }
    )
