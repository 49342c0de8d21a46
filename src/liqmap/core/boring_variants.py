"""What a map needs of each boring beyond its row in `borings.csv`.

It travels as more columns of that row, so that a user may filter or store the table that
`liqmap.assess` gives and still get the map that a run gives.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from liqmap.arrays import Floats, Ints
from liqmap.assessment.borings import Assessment
from liqmap.assessment.conditions import Conditions
from liqmap.assessment.follow_up.houses import for_settlement, sinking_mm
from liqmap.assessment.follow_up.uncertainty import rank_probabilities
from liqmap.assessment.indices import settlement_cm
from liqmap.assessment.ranks import NO_RANK, PROBABILITY_COLUMNS, labels
from liqmap.assessment.safety import evaluate_safety, shaken
from liqmap.assessment.verdict import judge_safety
from liqmap.config.follow_up import HouseSettings
from liqmap.core.study import Study
from liqmap.ground.tables import has_flag
from liqmap.mapping.evidence import height_above_lots_m
from liqmap.mapping.ladder import (
    AS_ASSESSED,
    CASE_VALUES,
    CASES,
    LADDER_GAL,
    OWN_WATER,
    RESULT_COLUMNS,
    WATER_STEPS_M,
    packed_cases,
    rung_prefix,
)
from liqmap.mapping.variants import LOT, OTHERWISE, UNRECORDED, worse_of

_CHANGED_BY_WORKS = [
    "water_depth_m", "fill_m", "improved_to_m", "primary", "h1_m", "pl", "pl_class", "dcy_cm",
    "dcy_class", "rank", "status", "flags", *PROBABILITY_COLUMNS,
]  # fmt: skip


def with_evidence(study: Study, assessment: Assessment, table: pd.DataFrame) -> pd.DataFrame:
    """The table, with each boring at lot level, at other shaking and water, and (un)treated.

    A boring on ground that has liquefied also has all of these without that history.
    """
    evidence = _with_variants(study, assessment, table)
    has_history = assessment.locations["history"].to_numpy(bool)
    if not has_history.any():
        return evidence
    some = assessment.select(table["boring_id"][has_history])
    some = replace(some, locations=some.locations.assign(history=False))
    results = _results_with_odds(study, some, table)
    unrecorded = _with_variants(study, some, results).set_axis(table.index[has_history])
    changed = unrecorded.filter(regex="(rank|primary|status|flags|h1_m|pl|dcy_cm|p_[abc].?|cases)$")
    return evidence.join(changed.add_prefix(UNRECORDED))


def _results_with_odds(study: Study, assessment: Assessment, like: pd.DataFrame) -> pd.DataFrame:
    """The boring table, with each rank's probability if the table `like` has those."""
    table = assessment.boring_table()
    if PROBABILITY_COLUMNS[0] not in like:
        return table
    return table.join(rank_probabilities(assessment, study.settings.uncertainty))


def _with_variants(study: Study, assessment: Assessment, table: pd.DataFrame) -> pd.DataFrame:
    scenario, locations = assessment.scenario, assessment.locations
    table = table.join(_other_results(study, assessment))
    table = table.assign(
        soil_depth_m=_soil_depths_m(assessment),
        water_reading_m=assessment.ground.borings["water_depth_m"],
        default_water_depth_m=study.settings.default_water_depth_m,
        groundwater="\n".join(str(path.resolve()) for path in study.settings.groundwater),
    )
    if scenario.pga_map:
        off_map_gal = scenario.acceleration_gal if scenario.pga_gal or scenario.khgl else np.nan
        table = table.assign(pga_map=str(scenario.pga_map.resolve()), pga_off_map_gal=off_map_gal)
    if not scenario.has_countermeasure:
        return table
    is_treated = np.full(len(table), locations.get("is_treated", True), dtype=bool)
    opposite = replace(assessment, locations=locations.assign(is_treated=~is_treated))
    other = _results_with_odds(study, opposite, table)
    other = other.filter(_CHANGED_BY_WORKS).join(_other_results(study, opposite))
    area = scenario.countermeasure_area
    return table.assign(
        rank_before=other["rank"].where(is_treated, table["rank"]),
        is_treated=is_treated,
        countermeasure_area=str(area.resolve()) if area else "",
    ).join(other.add_prefix(OTHERWISE))


def _soil_depths_m(assessment: Assessment) -> Floats:
    """The depth to the rock in which each log ends; NaN if it ends in soil."""
    profiles = assessment.profiles
    pieces, depth_m = profiles.pieces, np.zeros(len(profiles))
    np.maximum.at(depth_m, pieces.owner, np.where(pieces.is_rock, 0, pieces.bottom_m))
    return np.where(profiles.ends_firm & (depth_m < profiles.end_m), depth_m, np.nan)


def _other_results(study: Study, assessment: Assessment) -> pd.DataFrame:
    rungs = [AS_ASSESSED, *(LADDER_GAL if assessment.scenario.pga_map else ())]
    bored = _cases(assessment, rungs, study.settings.house)
    cut = np.full_like(bored, np.nan)
    cut[..., 0] = NO_RANK
    tables = []
    if study.settings.elevation:
        rows, raised = cut_down(assessment)
        cut[rows] = _cases(raised, rungs, study.settings.house)
        tables.append(_at_own_water(cut[:, 0]).add_prefix(LOT))
    for number, gal in list(enumerate(rungs))[1:]:
        worse = worse_of(_at_own_water(bored[:, number]), _at_own_water(cut[:, number]))
        tables.append(worse.add_prefix(rung_prefix(gal)))
    rank, cut_rank, pl = bored[..., 0], cut[..., 0], CASE_VALUES.index("pl")
    is_worse = (cut_rank > rank) | ((cut_rank == rank) & (cut[..., pl] > bored[..., pl]))
    cases = np.where((is_worse & (rank != NO_RANK))[..., None], cut, bored)
    return pd.concat([*tables, packed_cases(cases).rename(CASES)], axis=1)


def _at_own_water(cases: Floats) -> pd.DataFrame:
    table = pd.DataFrame(cases[:, OWN_WATER, : len(RESULT_COLUMNS)], columns=list(RESULT_COLUMNS))
    return table.assign(rank=labels(table["rank"].to_numpy(np.int64)))


def cut_down(assessment: Assessment) -> tuple[Ints, Assessment]:
    """The rows of the borings that stand above their lots, and those borings without the excess."""
    locations = assessment.locations
    above_m = locations["above_lots_m"]
    # A height within the model's error counts only if the log bears it out, by starting in fill.
    is_credible = (above_m >= locations["model_error_m"]) | (assessment.profiles.surface_fill_m > 0)
    is_raised = is_credible & (height_above_lots_m(locations) > 0)
    raised = assessment.select(assessment.ground.borings["boring_id"][is_raised.to_numpy()])
    cut_m = raised.locations["above_lots_m"].to_numpy()
    return np.flatnonzero(is_raised), replace(
        raised, locations=raised.locations.assign(fill_m=-cut_m)
    )


def at_step(assessment: Assessment, pga_gal: float, water_m: float | None) -> Conditions:
    """The conditions at a rung, with the water at a depth below the surface after any cut."""
    conditions = assessment.conditions
    if pga_gal != AS_ASSESSED:
        conditions = replace(conditions, pga_gal=np.full_like(conditions.pga_gal, pga_gal))
    if water_m is None:
        return conditions
    bored_m = water_m - assessment.untreated.fill_m
    return replace(conditions, bored_water_m=bored_m, water_at_least_m=bored_m)


def _cases(assessment: Assessment, rungs: list[int], house: HouseSettings) -> Floats:
    """By boring, rung, water step and `CASE_VALUES`."""
    profiles, scenario = assessment.profiles, assessment.scenario
    by_aij, cut_m = for_settlement(scenario), 0.0 - assessment.untreated.fill_m
    is_too_steep = has_flag(assessment.ground.borings["flags"], "too_inclined")
    cases = np.empty((len(profiles), len(rungs), OWN_WATER + 1, len(CASE_VALUES)))
    for step, water_m in enumerate((*WATER_STEPS_M, None)):
        conditions = at_step(assessment, AS_ASSESSED, water_m)
        safety, aij_safety = (evaluate_safety(profiles, conditions, s) for s in (scenario, by_aij))
        below_cut_m = np.maximum(conditions.bored_water_m - cut_m, 0)
        for number, gal in enumerate(rungs):
            acting = at_step(assessment, gal, water_m)
            verdict = judge_safety(
                profiles, acting, scenario, shaken(safety, profiles, acting, scenario)
            )
            rank = np.where(is_too_steep | np.isnan(acting.pga_gal), NO_RANK, verdict.rank)
            indices = (getattr(verdict.indices, name) for name in RESULT_COLUMNS[1:])
            movements = [
                settlement_cm(profiles, shaken(aij_safety, profiles, acting, by_aij)),
                np.where(
                    profiles.end_m > 0, sinking_mm(profiles, acting, verdict.safety, house), np.nan
                ),
            ]
            cases[:, number, step] = np.column_stack(
                [rank, *indices, below_cut_m, cut_m, *movements]
            )
    return cases
