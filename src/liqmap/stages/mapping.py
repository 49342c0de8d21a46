"""Stages: fit the map to the borings, rank each tile's cells, and validate the map."""

import pandas as pd
from pydantic import TypeAdapter

from liqmap.core.map_model import MapModel, Sources, mapped_cells, validated_borings
from liqmap.mapping.checks.validation import cross_validate
from liqmap.mapping.estimates import Fits
from liqmap.mapping.evidence import ranked_borings
from liqmap.mapping.interpolators import find_interpolator
from liqmap.stages.assessing import assessed_table, gather_assessed
from liqmap.stages.project import Project
from liqmap.storage import read_json, read_tables, write_json, write_tables

_SHARED = TypeAdapter(tuple[dict[str, Fits], Sources])


def fit_map(project: Project, name: str) -> None:
    """Once for all tiles, so that they meet without a seam."""
    config = project.config
    gather_assessed(project, name)
    interpolator = find_interpolator(config.map.interpolator)
    model = MapModel.of(
        assessed_table(project, name, "evidence"), interpolator, config.publish.borings
    )
    shared = pd.DataFrame({"json": [_SHARED.dump_json((model.fits, model.sources)).decode()]})
    write_tables(project.of_scenario(name, "model.zip"), {"shared": shared, **model.borings})


def stored_model(project: Project, name: str) -> MapModel:
    """What `fit_map` stored."""
    tables = read_tables(project.of_scenario(name, "model.zip"))
    fits, sources = _SHARED.validate_json(tables.pop("shared")["json"].item())
    return MapModel(tables, fits, sources)


def map_tile(project: Project, name: str, tile: str) -> None:
    """Rank the cells of one tile."""
    config, codes = project.config, read_json(project.plan)["ward_codes"]
    cells = read_tables(project.cells(codes, tile), ["cells"])["cells"]
    interpolator = find_interpolator(config.map.interpolator)
    mapped = mapped_cells(cells, stored_model(project, name), config, interpolator)
    write_tables(project.of_scenario(name, f"tiles/{tile}.zip"), {"cells": mapped})


def validate_scenario(project: Project, name: str) -> None:
    """Score the borings on ground that the map may rank: in its wards, not mountain or water."""
    config = project.config
    evidence = ranked_borings(validated_borings(assessed_table(project, name, "evidence")))
    is_scored = evidence["ward_code"].isin(read_json(project.plan)["ward_codes"]) & (
        evidence["tendency"] != "outside"
    )
    report = cross_validate(
        evidence, is_scored.to_numpy(), find_interpolator(config.map.interpolator), config.map
    )
    write_json(
        project.of_scenario(name, "validation.json"),
        {"interpolator": config.map.interpolator, **report},
    )
