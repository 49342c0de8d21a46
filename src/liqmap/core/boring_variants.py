"""What a map needs of each boring beyond its row in `borings.csv`.

It travels as more columns of that row, so that a user may filter or store the table that
`liqmap.assess` gives and still get the map that a run gives.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from liqmap.arrays import Floats
from liqmap.assessment.borings import Assessment
from liqmap.assessment.follow_up.uncertainty import rank_probabilities
from liqmap.assessment.ranks import NO_RANK, PROBABILITY_COLUMNS, labels
from liqmap.assessment.verdict import judge
from liqmap.core.study import Study
from liqmap.ground.tables import has_flag
from liqmap.mapping.evidence import stands_above_lots
from liqmap.mapping.ladder import LADDER_GAL, RESULT_COLUMNS, rung_prefix
from liqmap.mapping.variants import LOT, OTHERWISE, UNRECORDED, worse_of

_CHANGED_BY_WORKS = [
    "water_depth_m", "fill_m", "improved_to_m", "primary", "h1_m", "pl", "pl_class", "dcy_cm",
    "dcy_class", "rank", "status", "flags", *PROBABILITY_COLUMNS,
]  # fmt: skip
# A collar higher than this above the ground is likelier on another datum than on a bank.
_HIGHEST_BANK_M = 15.0


def with_evidence(study: Study, assessment: Assessment, table: pd.DataFrame) -> pd.DataFrame:
    """The table, with each boring at lot level, at other accelerations, and (un)treated.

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
    changed = unrecorded.filter(regex="(rank|primary|status|flags|h1_m|pl|dcy_cm|p_[abc].?)$")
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
    table = table.assign(soil_depth_m=_soil_depths_m(assessment))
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
    index = assessment.locations.index
    tables = [pd.DataFrame(index=index)]
    cut = _cut_down(assessment) if study.settings.elevation else None

    def at_lot_level(pga_gal: int | None) -> pd.DataFrame:
        assert cut is not None
        return _results(cut[1], pga_gal).set_axis(cut[0]).reindex(index).fillna({"rank": ""})

    if cut:
        tables.append(at_lot_level(None).add_prefix(LOT))
    for gal in LADDER_GAL if assessment.scenario.pga_map else ():
        results = _results(assessment, gal)
        results = worse_of(results, at_lot_level(gal)) if cut else results
        tables.append(results.add_prefix(rung_prefix(gal)))
    return pd.concat(tables, axis=1)


def _cut_down(assessment: Assessment) -> tuple[pd.Index, Assessment]:
    """The rows of the borings that stand above their lots, and those borings without the excess."""
    locations = assessment.locations
    above_m = locations["above_lots_m"]
    # A height within the model's error counts only if the log bears it out, by starting in fill.
    is_credible = (above_m >= locations["model_error_m"]) | (assessment.profiles.surface_fill_m > 0)
    is_raised = is_credible & stands_above_lots(locations) & (above_m <= _HIGHEST_BANK_M)
    raised = assessment.select(assessment.ground.borings["boring_id"][is_raised.to_numpy()])
    cut_m = raised.locations["above_lots_m"].to_numpy()
    return is_raised.index[is_raised], replace(
        raised, locations=raised.locations.assign(fill_m=-cut_m)
    )


def _results(assessment: Assessment, pga_gal: int | None) -> pd.DataFrame:
    """`RESULT_COLUMNS`, at one acceleration or at each boring's own."""
    conditions = assessment.conditions
    if pga_gal is not None:
        conditions = replace(conditions, pga_gal=np.full_like(conditions.pga_gal, pga_gal))
    verdict = judge(assessment.profiles, conditions, assessment.scenario)
    is_too_steep = has_flag(assessment.ground.borings["flags"], "too_inclined")
    indices = {name: getattr(verdict.indices, name) for name in RESULT_COLUMNS[1:]}
    return pd.DataFrame({"rank": labels(np.where(is_too_steep, NO_RANK, verdict.rank)), **indices})
