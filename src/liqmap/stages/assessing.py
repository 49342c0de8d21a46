"""Stages: assess every boring under a scenario, and some of them by site response."""

from dataclasses import replace
from typing import get_args

import pandas as pd

from liqmap.api.assessing import assessment_of, full_table
from liqmap.api.mapping import on_landform
from liqmap.arrays import stable_hash
from liqmap.assessment.borings import Assessment
from liqmap.assessment.ranks import labels
from liqmap.assessment.uncertainty import rank_probabilities
from liqmap.config.scenario import Method
from liqmap.ground.tables import Ground
from liqmap.mapping.cells import Region
from liqmap.mapping.sites import ward_codes_at
from liqmap.mapping.surroundings import AROUND_COLUMNS
from liqmap.readers.soil_tables import read_soils
from liqmap.stages.project import Project
from liqmap.stages.regions import load_region
from liqmap.storage import read_json, read_tables, write_tables

_BORINGS_PER_PASS = 25_000


def assess_scenario(project: Project, name: str) -> None:
    """`borings` and `slices` to publish, and the `evidence` that the map is drawn from."""
    config, region = project.config, load_region(project, planned_only=False)
    whole = _assessment(project, name, region)
    ids = whole.ground.borings["boring_id"]
    passes = [
        _tables(whole.select(ids[start : start + _BORINGS_PER_PASS]), project)
        for start in range(0, max(len(ids), 1), _BORINGS_PER_PASS)
    ]
    tables = {
        key: pd.concat([one.pop(key) for one in passes], ignore_index=True)
        for key in list(passes[0])
    }
    borings = tables["borings"]
    ward_code = ward_codes_at(borings, region.wards)
    borings.insert(borings.columns.get_loc("landform"), "ward_code", ward_code)
    around = on_landform(borings, region.landform)[list(AROUND_COLUMNS)]
    for key in tables.keys() & {"evidence", "treated_evidence"}:
        tables[key] = tables[key].assign(ward_code=ward_code, **around)
    write_tables(project.of_scenario(name, "assessed.zip"), tables)
    print(f"{config.scenarios[name].method}: {borings['rank'].value_counts().to_dict()}")


def _tables(assessment: Assessment, project: Project) -> dict[str, pd.DataFrame]:
    config = project.config
    borings = full_table(assessment, config.uncertainty, config.house, config.countermeasure_limits)
    tables = {"borings": borings, "slices": assessment.slice_table(), "evidence": borings}
    if assessment.scenario.has_countermeasure:
        for key, is_treated in (("evidence", False), ("treated_evidence", True)):
            variant = replace(assessment, sites=assessment.sites.assign(is_treated=is_treated))
            is_same = is_treated and assessment.scenario.countermeasure_area is None
            tables[key] = (
                borings
                if is_same
                else variant.boring_table().join(rank_probabilities(variant, config.uncertainty))
            )
        tables["borings"] = borings.assign(rank_before=tables["evidence"]["rank"])
    # For the report's comparison of the guideline's three methods
    methods = {
        method: replace(assessment, scenario=assessment.scenario.with_method(method)).verdict.rank
        for method in get_args(Method)
    }
    tables["methods"] = pd.DataFrame({method: labels(rank) for method, rank in methods.items()})
    return tables


def assess_tertiary_batch(project: Project, name: str, batch: int) -> None:
    """The site response of this batch's share of the chosen borings."""
    from liqmap.api.tertiary_batches import chosen_borings, tertiary_tables

    scenario = project.config.scenarios[name]
    assert scenario.tertiary is not None
    borings = read_tables(project.of_scenario(name, "assessed.zip"), ["borings"])["borings"]
    if not scenario.tertiary.borings:
        borings = borings[borings["ward_code"].isin(read_json(project.plan)["ward_codes"])]
    ids = [
        i
        for i in chosen_borings(borings, scenario)
        if stable_hash(i) % scenario.tertiary.batches == batch
    ]
    assessment = _assessment(project, name, load_region(project, planned_only=False))
    write_tables(
        project.of_scenario(name, f"tertiary/{batch}.zip"), tertiary_tables(assessment, ids)
    )


def _assessment(project: Project, name: str, region: Region) -> Assessment:
    config = project.config
    return assessment_of(
        Ground.load(project.ground),
        config.scenarios[name],
        read_soils(config.soil_names, config.soil_defaults),
        config.default_water_depth_m,
        region.landform,
        region.history,
        config.layers.crs,
    )
