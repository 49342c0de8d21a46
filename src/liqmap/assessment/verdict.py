"""From profiles to ranks: the one path that a boring, a region and a random draw all take."""

from dataclasses import dataclass

import numpy as np

from liqmap.arrays import Ints
from liqmap.assessment.conditions import Conditions
from liqmap.assessment.indices import Indices, compute_indices
from liqmap.assessment.ranks import NO_RANK, A, chart_rank
from liqmap.assessment.safety import Safety, evaluate_safety
from liqmap.assessment.screening import DEEP_WATER, screen
from liqmap.config.scenario import Scenario
from liqmap.ground.profiles import Profiles


@dataclass(frozen=True)
class Verdict:
    """Every step's result, by piece (`safety`) and by boring (the rest)."""

    safety: Safety
    indices: Indices
    primary: Ints
    rank: Ints


def judge(profiles: Profiles, conditions: Conditions, scenario: Scenario) -> Verdict:
    """Screen and rank every boring."""
    safety = evaluate_safety(profiles, conditions, scenario)
    return judge_safety(profiles, conditions, scenario, safety)


def judge_safety(
    profiles: Profiles, conditions: Conditions, scenario: Scenario, safety: Safety
) -> Verdict:
    """Screen and rank every boring from factors of safety that are already known."""
    indices = compute_indices(profiles, conditions, safety, scenario)
    primary = screen(profiles, conditions, safety)
    rank = chart_rank(indices.h1_m, indices.severity(scenario))
    # A short log in which nothing liquefies has a small H1 only because it is short.
    rank = np.where(indices.crust_is_bounded | (rank == A) | conditions.had_rank, rank, NO_RANK)
    return Verdict(safety, indices, primary, np.where(primary >= DEEP_WATER, A, rank))
