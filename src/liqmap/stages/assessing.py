"""Stages: assess every boring under a scenario, and some of them by site response."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from liqmap.arrays import stable_hash
from liqmap.assessment.borings import Assessment
from liqmap.assessment.ranks import labels
from liqmap.config.methods import METHODS
from liqmap.core.boring_variants import with_evidence
from liqmap.core.regions import BORING_PLACE_COLUMNS, on_landform
from liqmap.core.study import Study, soils_of
from liqmap.ground.tables import PART_TABLES, Ground
from liqmap.mapping.cells import Region
from liqmap.mapping.locations import ward_codes_at
from liqmap.mapping.variants import published_columns
from liqmap.stages.keeping.kept_borings import assessed_once
from liqmap.stages.project import Project
from liqmap.stages.regions import load_region
from liqmap.storage import read_json, read_tables, write_tables
from liqmap.storage.keys import content_key
from liqmap.storage.stored_tables import StoredTables


def assess_part(project: Project, name: str, number: int) -> None:
    """For a share of the borings: `borings` and `slices`, and the `evidence` for the map."""
    config, region = project.config, load_region(project, planned_only=False)
    every_id = read_tables(project.ground, ["borings"], columns=["boring_id"])["borings"]
    ids = np.array_split(every_id["boring_id"].to_numpy(), project.part_count)[number].tolist()
    study = Study(config, soils_of(config), region.landform, region.history)
    whole = stored_assessment(project, name, study, ids)
    stamps = [read_json(project.stamp(stage))["digest"] for stage in (f"assess-{name}", "layers")]
    cache = project.of_scenario(name, f"kept/{number}/{content_key(stamps)}.zip")
    for outdated in set(cache.parent.glob("*.zip")) - {cache}:
        outdated.unlink()
    tables = assessed_once(whole.select(ids), cache, lambda some: _tables(some, study, region))
    write_tables(project.assessed(name, number), tables)
    print(f"{config.scenarios[name].method}: {tables['borings']['rank'].value_counts().to_dict()}")


def _tables(assessment: Assessment, study: Study, region: Region) -> dict[str, pd.DataFrame]:
    evidence = with_evidence(study, assessment, study.table(assessment))
    borings, ward_code = published_columns(evidence), ward_codes_at(evidence, region.wards)
    borings.insert(borings.columns.get_loc("landform"), "ward_code", ward_code)
    around = on_landform(borings, region.landform)[list(BORING_PLACE_COLUMNS)]
    tables = {
        "borings": borings,
        "slices": assessment.slice_table(),
        "evidence": evidence.assign(ward_code=ward_code, **around),
    }
    # For the report's comparison of the methods
    methods = {
        method: replace(assessment, scenario=assessment.scenario.with_method(method)).verdict.rank
        for method, described in METHODS.items()
        if described.is_guideline or method == assessment.scenario.method
    }
    tables["methods"] = pd.DataFrame({method: labels(rank) for method, rank in methods.items()})
    return tables


def assessed_table(project: Project, name: str, table: str) -> pd.DataFrame:
    """One of the tables of `assess_part`, for all borings."""
    return StoredTables().add(project.assessed_parts(name))[table]


def assess_tertiary_batch(project: Project, name: str, batch: int) -> None:
    """The site response of this batch's share of the chosen borings."""
    from liqmap.core.tertiary_batches import chosen_borings, tertiary_tables

    scenario = project.config.scenarios[name]
    assert scenario.tertiary is not None
    borings = assessed_table(project, name, "borings")
    if not scenario.tertiary.borings:
        borings = borings[borings["ward_code"].isin(read_json(project.plan)["ward_codes"])]
    ids = [
        i
        for i in chosen_borings(borings, scenario)
        if stable_hash(i) % scenario.tertiary.batches == batch
    ]
    assessment = stored_assessment(project, name, stored_study(project), ids)
    write_tables(
        project.of_scenario(name, f"tertiary/{batch}.zip"), tertiary_tables(assessment, ids)
    )


def stored_study(project: Project) -> Study:
    """The run's settings, with the layers that it has read already."""
    region = load_region(project, planned_only=False)
    return Study(project.config, soils_of(project.config), region.landform, region.history)


def stored_assessment(project: Project, name: str, study: Study, ids: list[str]) -> Assessment:
    """Every hole, for the water table; but strata and tests for these alone."""
    wanted = pc.field("boring_id").isin(pa.array(ids, pa.large_string()))
    ground = Ground(
        **read_tables(project.ground, ["borings", "inputs"]),
        **read_tables(project.ground, PART_TABLES, filters=wanted),
    )
    return study.assess(ground, project.config.scenarios[name])
