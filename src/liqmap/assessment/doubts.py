"""What the log leaves open that would make its rank worse. The tests are liqmap's own."""

from dataclasses import replace

import numpy as np

from liqmap.arrays import Bools, Ints, any_by
from liqmap.assessment import aij
from liqmap.assessment.conditions import ASSESSED_DEPTH_M, Conditions
from liqmap.assessment.indices import pl_between
from liqmap.assessment.ranks import NO_RANK, C, chart_rank
from liqmap.assessment.screening import DEEP_WATER
from liqmap.assessment.verdict import Verdict, judge
from liqmap.config.scenario import Scenario
from liqmap.ground.profiles import Profiles


def find_doubts(
    profiles: Profiles,
    conditions: Conditions,
    scenario: Scenario,
    verdict: Verdict,
    is_sandy_silt: Bools,
) -> dict[str, Bools]:
    """For each doubt, the borings whose rank it alone would make worse."""
    pieces, count = profiles.pieces, len(profiles)
    can_worsen = (verdict.rank != NO_RANK) & (verdict.rank != C)

    def worsens(affected: Bools, changed: Profiles, changed_conditions: Conditions) -> Bools:
        rows = np.flatnonzero(affected & can_worsen)
        is_worse = np.zeros(count, dtype=bool)
        if len(rows):
            rank = judge(changed.take(rows), changed_conditions.take(rows), scenario).rank
            is_worse[rows] = (rank > verdict.rank[rows]) | (rank == NO_RANK)
        return is_worse

    shallowest_water = replace(conditions, bored_water_m=conditions.water_at_least_m)
    lacks_n = pieces.is_borrowed | np.isnan(pieces.n_value)
    return {
        "doubt_water": worsens(
            shallowest_water.water_m < conditions.water_m, profiles, shallowest_water
        ),
        "doubt_depth": can_worsen
        & (_rank_over_liquid(profiles, conditions, scenario, verdict) > verdict.rank),
        "doubt_n": worsens(
            any_by(pieces.owner, lacks_n, count),
            profiles.with_pieces(n_value=np.where(lacks_n, 0.0, pieces.n_value)),
            conditions,
        ),
        "doubt_silt": worsens(
            any_by(pieces.owner, is_sandy_silt, count),
            profiles.with_pieces(target_by_name=pieces.target_by_name | is_sandy_silt),
            conditions,
        ),
    }


def _rank_over_liquid(
    profiles: Profiles, conditions: Conditions, scenario: Scenario, verdict: Verdict
) -> Ints:
    """The rank if the saturated ground below the log's end had FL 0."""
    top_m = np.minimum(
        np.maximum(conditions.known_to_m(profiles.end_m), conditions.water_m), ASSESSED_DEPTH_M
    )
    if scenario.severity == "dcy_cm":
        added = aij.MAX_STRAIN_PCT * (ASSESSED_DEPTH_M - top_m)
    else:
        added = pl_between(0.0, top_m, ASSESSED_DEPTH_M)
    rank = chart_rank(verdict.indices.h1_m, verdict.indices.severity(scenario) + added)
    return np.where(profiles.ends_firm | (verdict.primary >= DEEP_WATER), verdict.rank, rank)
