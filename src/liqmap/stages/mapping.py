"""Stages: rank each tile's cells, validate the map, and sum it up."""

import numpy as np
import pandas as pd

from liqmap.arrays import sum_by
from liqmap.ground.mesh import Mesh
from liqmap.mapping import summaries
from liqmap.mapping.drilling import suggest_borings
from liqmap.mapping.evidence import ranked_borings
from liqmap.mapping.interpolators import find_interpolator
from liqmap.mapping.people import COUNTS, settle
from liqmap.mapping.surroundings import AROUND_COLUMNS
from liqmap.mapping.tiles import Works, map_cells
from liqmap.mapping.validation import cross_validate
from liqmap.readers.zones import read_zone
from liqmap.stages.project import Project
from liqmap.stages.regions import load_region
from liqmap.storage import read_json, read_tables, write_json, write_tables


def map_tile(project: Project, name: str, tile: str) -> None:
    """Every tile is fitted to all borings, so tiles meet without a seam."""
    config, scenario = project.config, project.config.scenarios[name]
    cells = read_tables(project.cells(read_json(project.plan)["key"], tile), ["cells"])["cells"]
    works = None
    if scenario.has_countermeasure:
        area = scenario.countermeasure_area and read_zone(
            scenario.countermeasure_area, config.layers.crs
        )
        works = Works(_assessed(project, name, "treated_evidence"), area)
    evidence, interpolator = (
        _assessed(project, name, "evidence"),
        find_interpolator(config.map.interpolator),
    )
    mapped = map_cells(cells, Mesh(config.mesh_m), evidence, interpolator, config.map, works)
    write_tables(
        project.of_scenario(name, f"tiles/{tile}.zip"),
        {"cells": mapped.drop(columns=list(AROUND_COLUMNS))},
    )


def validate_scenario(project: Project, name: str) -> None:
    """Score the borings on ground that the map ranks: in its wards, and not mountain or water."""
    config, scenario = project.config, project.config.scenarios[name]
    is_all_treated = scenario.has_countermeasure and not scenario.countermeasure_area
    evidence = ranked_borings(
        _assessed(project, name, "treated_evidence" if is_all_treated else "evidence")
    )
    is_scored = evidence["ward_code"].isin(read_json(project.plan)["ward_codes"]) & (
        evidence["tendency"] != "outside"
    )
    report = cross_validate(
        evidence,
        is_scored.to_numpy(),
        find_interpolator(config.map.interpolator),
        config.map.confidence,
    )
    write_json(
        project.of_scenario(name, "validation.json"),
        {"interpolator": config.map.interpolator, **report},
    )


def summarise_scenario(project: Project, name: str) -> None:
    """Join the tiles, and add people, sums by ward and small area, and where to drill."""
    config, plan, region = project.config, read_json(project.plan), load_region(project)
    scenario = config.scenarios[name]
    tiles = [
        read_tables(project.of_scenario(name, f"tiles/{tile}.zip"))["cells"]
        for tile in plan["tiles"]
    ]
    cells = pd.concat(tiles, ignore_index=True).assign(
        **dict.fromkeys([*COUNTS, "census_area_m2"], np.nan)
    )
    del tiles
    tables = {}
    if region.small_areas is not None:
        overlays = [
            read_tables(project.cells(plan["key"], tile), ["overlay"])["overlay"]
            for tile in plan["tiles"]
        ]
        pieces = settle(pd.concat(overlays, ignore_index=True), region.small_areas, cells)
        # A ward that the census layer does not reach has an unknown population, not none.
        for count in COUNTS:
            is_counted = cells["ward_code"].isin(
                region.small_areas.dropna(subset=count)["ward_code"]
            )
            sums = sum_by(pieces["cell"].to_numpy(), pieces[count].to_numpy(), len(cells))
            cells[count] = np.where(is_counted, sums, np.nan)
        covered_m2 = sum_by(pieces["cell"].to_numpy(), pieces["area_m2"].to_numpy(), len(cells))
        cells["census_area_m2"] = np.where(cells["population"].notna(), covered_m2, np.nan)
        by_area = summaries.small_area_summary(region.small_areas, pieces, cells)
        tables["small_areas"] = region.small_areas[["geometry"]].join(by_area)
    by_ward = summaries.ward_summary(region.wards, cells, _assessed(project, name, "borings"))
    evidence = ranked_borings(_assessed(project, name, "evidence"))
    tables |= {
        "cells": cells.drop(columns="census_area_m2"),
        "wards": region.wards[["geometry"]].join(by_ward),
        "suggested_borings": suggest_borings(
            cells, Mesh(config.mesh_m), evidence, config.map.suggested_borings
        ),
    }
    if scenario.has_countermeasure:
        tables["countermeasures"] = summaries.before_and_after(cells)
    if scenario.tertiary:
        batches = [
            read_tables(project.of_scenario(name, f"tertiary/{n}.zip"))
            for n in range(scenario.tertiary.batches)
        ]
        for key in batches[0]:
            joined = pd.concat([batch[key] for batch in batches])
            tables[key] = joined.sort_values("boring_id", kind="stable", ignore_index=True)
    write_tables(project.of_scenario(name, "summary.zip"), tables)


def _assessed(project: Project, name: str, table: str) -> pd.DataFrame:
    return read_tables(project.of_scenario(name, "assessed.zip"), [table])[table]
