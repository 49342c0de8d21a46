"""Stages: choose the borings of an effective-stress analysis, shake them, and fit the formula."""

import warnings

import numpy as np
import pandas as pd

from liqmap.core.dynamic.column_runs import failures, shake
from liqmap.core.dynamic.planning import borings_to_shake, dynamic_settings, try_dynamic
from liqmap.core.dynamic.run_store import RunStore, store_folder
from liqmap.core.dynamic.run_tables import fitted_tables, run_tables
from liqmap.errors import LiqmapWarning
from liqmap.ground.tables import Ground
from liqmap.language import msg
from liqmap.mapping.locations import ward_codes_at
from liqmap.publishing.dynamic_files import write_dynamic_files
from liqmap.stages.assessing import stored_assessment, stored_study
from liqmap.stages.preparing import load_region
from liqmap.stages.project import Project, empty_folder
from liqmap.storage import read_json, read_tables, write_json, write_tables


def plan_dynamic(project: Project, name: str) -> None:
    """The ids to analyse: those named, or some that span the mapped wards."""
    assessment = stored_study(project).assess(
        Ground.load(project.ground), project.config.scenarios[name]
    )
    try_dynamic(assessment)
    ids = borings_to_shake(assessment, _mapped_ids(project))
    write_json(project.of_scenario(name, "dynamic/plan.json"), {"boring_ids": ids})


def shake_batch(project: Project, name: str, batch: int) -> None:
    """The runs of this batch's share of the borings; those finished before cost nothing."""
    batches = dynamic_settings(project.config.scenarios[name]).batches
    ids = read_json(project.of_scenario(name, "dynamic/plan.json"))["boring_ids"][batch::batches]
    assessment = stored_assessment(project, name, stored_study(project), ids)
    runs = shake(
        assessment,
        ids,
        RunStore(store_folder(project.config)),
        progress=lambda done, total: print(f"{done} of {total} runs", flush=True),
    )
    for failure in failures(runs):
        warnings.warn(msg("no result for {failure}", failure), LiqmapWarning, stacklevel=1)
    write_tables(project.of_scenario(name, f"dynamic/{batch}.zip"), run_tables(assessment, runs))


def gather_dynamic(project: Project, name: str) -> None:
    """Join the batches, fit the formulas, and write the scenario's `dynamic*` files."""
    numbers = range(dynamic_settings(project.config.scenarios[name]).batches)
    batches = [read_tables(project.of_scenario(name, f"dynamic/{n}.zip")) for n in numbers]
    tables = {
        key: pd.concat([batch[key] for batch in batches]).sort_values(
            "boring_id", kind="stable", ignore_index=True
        )
        for key in batches[0]
    }
    ids = sorted({*_mapped_ids(project), *tables["dynamic"]["boring_id"]})
    assessment = stored_assessment(project, name, stored_study(project), ids).select(ids)
    fitted = fitted_tables(tables["dynamic"], assessment)
    write_dynamic_files(tables | fitted, empty_folder(project.products(name, "dynamic")))


def _mapped_ids(project: Project) -> list[str]:
    borings = read_tables(project.ground, ["borings"])["borings"]
    codes = ward_codes_at(borings, load_region(project).wards)
    is_mapped = np.isin(codes, read_json(project.plan)["ward_codes"])
    return list(borings["boring_id"][is_mapped])
