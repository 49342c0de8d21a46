"""Stages: assess every boring under a scenario, and some of them by site response."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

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
from liqmap.mapping.locations import ward_codes_at
from liqmap.mapping.variants import published_columns
from liqmap.stages.preparing import load_region
from liqmap.stages.project import Project
from liqmap.storage import read_json, read_tables, write_tables
from liqmap.storage.stored_tables import StoredTables

_BORINGS_AT_ONCE = 20_000


def assess_part(project: Project, name: str, number: int) -> None:
    """For a share of the borings: `borings` and `slices`, and the `evidence` for the map."""
    own = read_tables(project.batches, filters=[("part", "==", number)])["batches"]
    whole = stored_assessment(project, name, stored_study(project), own["boring_id"].tolist())
    # It lists every file, so any new log would change every batch.
    whole = replace(whole, ground=replace(whole.ground, inputs=pd.DataFrame()))
    batches = [ids for _, ids in own["boring_id"].groupby(own["batch"])] or [own["boring_id"]]
    parts = [project.cache.call(_tables, project.lasting, whole.select(i)) for i in batches]
    tables = {key: pd.concat([part[key] for part in parts]) for key in parts[0]}
    write_tables(project.of_scenario(name, f"assessed/{number}.zip"), tables)


def _tables(project: Project, assessment: Assessment) -> dict[str, pd.DataFrame]:
    print(f"assessing {len(assessment.ground.borings)} borings")
    region = load_region(project)
    study = Study.over(region, project.config, assessment.soils)
    evidence = with_evidence(study, assessment, study.table(assessment))
    borings, ward_code = published_columns(evidence), ward_codes_at(evidence, region.wards)
    borings.insert(borings.columns.get_loc("landform"), "ward_code", ward_code)
    around = on_landform(borings, region.landform)[list(BORING_PLACE_COLUMNS)]
    # For the report's comparison of the methods
    methods = {
        method: replace(assessment, scenario=assessment.scenario.with_method(method)).verdict.rank
        for method, described in METHODS.items()
        if described.is_guideline or method == assessment.scenario.method
    }
    return {
        "borings": borings,
        "slices": assessment.slice_table(),
        "evidence": evidence.assign(ward_code=ward_code, **around),
        "methods": pd.DataFrame({method: labels(rank) for method, rank in methods.items()}),
    }


def gather_assessed(project: Project, name: str) -> None:
    """Join the parts, in the order of the borings' ids."""
    numbers = range(read_json(project.plan)["parts"])
    parts = StoredTables().add([project.of_scenario(name, f"assessed/{n}.zip") for n in numbers])
    ids = parts["borings"]["boring_id"].sort_values()
    some_ids = np.array_split(ids.to_numpy(), 1 + len(ids) // _BORINGS_AT_ONCE)
    slices = (
        parts.select("slices", filters=_of(some)).sort_values("boring_id", kind="stable")
        for some in some_ids
    )
    tables = {key: parts[key].loc[ids.index] for key in ("borings", "evidence", "methods")}
    write_tables(project.assessed(name), tables | {"slices": slices})


def assessed_table(project: Project, name: str, table: str) -> pd.DataFrame:
    """One of the tables of `assess_part`, for all borings."""
    return read_tables(project.assessed(name), [table])[table]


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
    return Study.over(load_region(project), project.config, soils_of(project.config))


def stored_assessment(project: Project, name: str, study: Study, ids: list[str]) -> Assessment:
    """Every hole, for the water table; but strata and tests for these alone."""
    ground = Ground(
        **read_tables(project.ground, ["borings", "inputs"]),
        **read_tables(project.ground, PART_TABLES, filters=_of(ids)),
    )
    return study.assess(ground, project.config.scenarios[name])


def _of(ids: Iterable[str]) -> Any:
    return pc.field("boring_id").isin(pa.array(ids, pa.large_string()))
