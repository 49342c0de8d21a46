"""Stages: set the limit on A, rank each tile's cells, and validate the map."""

import pandas as pd

from liqmap.core.map_model import MapModel, hidden_sites, mapped_cells
from liqmap.mapping.checks.hidden_sites import HiddenSites
from liqmap.mapping.checks.validation import cross_validate
from liqmap.mapping.interpolators import find_interpolator
from liqmap.stages.assessing import assessed_table, gather_assessed
from liqmap.stages.preparing import load_region
from liqmap.stages.project import Project
from liqmap.storage import read_json, read_tables, write_json, write_tables


def fit_map(project: Project, name: str) -> None:
    """Gather the borings, and find what A needs in this run."""
    gather_assessed(project, name)
    limit, _ = _hidden_sites(project, assessed_table(project, name, "evidence")).a_limit
    write_json(project.of_scenario(name, "a_limit.json"), limit)


def stored_model(project: Project, name: str) -> MapModel:
    """From what `fit_map` stored."""
    least_p_a = read_json(project.of_scenario(name, "a_limit.json"))["least_p_a"]
    evidence = assessed_table(project, name, "evidence")
    return MapModel.of(evidence, least_p_a, project.config.publish.borings)


def map_tile(project: Project, name: str, tile: str) -> None:
    """Rank the cells of one tile."""
    config, codes = project.config, read_json(project.plan)["ward_codes"]
    cells = read_tables(project.cells(codes, tile), ["cells"])["cells"]
    interpolator, water = (
        find_interpolator(config.map.interpolator),
        load_region(project).groundwater,
    )
    mapped = mapped_cells(cells, stored_model(project, name), config, interpolator, water)
    write_tables(project.of_scenario(name, f"tiles/{tile}.zip"), {"cells": mapped})


def validate_scenario(project: Project, name: str) -> None:
    """Write validation.json."""
    settings = project.config.map
    hidden = _hidden_sites(project, assessed_table(project, name, "evidence"))
    write_json(
        project.of_scenario(name, "validation.json"),
        {"interpolator": settings.interpolator, **cross_validate(hidden, settings.confidence)},
    )


def _hidden_sites(project: Project, evidence: pd.DataFrame) -> HiddenSites:
    config, codes = project.config, read_json(project.plan)["ward_codes"]
    interpolator = find_interpolator(config.map.interpolator)
    return hidden_sites(evidence, config, interpolator, load_region(project).groundwater, codes)
