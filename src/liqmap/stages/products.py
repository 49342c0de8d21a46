"""Stages: write each scenario's files, each kind into a folder that is whole or absent."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from liqmap.publishing.csv_files import write_csv
from liqmap.publishing.results import Results
from liqmap.stages.project import Project
from liqmap.storage import PARTIAL_PREFIX, read_json, read_tables, write_tables

RESULT_TABLES = "tables.zip"
_CSV_TABLES = (
    "wards",
    "small_areas",
    "suggested_borings",
    "countermeasures",
    "tertiary",
    "tertiary_slices",
    "tertiary_profiles",
)


def load_results(project: Project, name: str, with_slices: bool = False) -> Results:
    """All that a scenario's products are made from."""
    wanted = ["borings", "methods", *(["slices"] if with_slices else [])]
    tables = read_tables(project.of_scenario(name, "summary.zip")) | read_tables(
        project.of_scenario(name, "assessed.zip"), wanted
    )
    if "tertiary" in tables:
        tables["borings"] = (
            tables["borings"]
            .merge(
                tables["tertiary"][["boring_id", "tertiary_rank", "tertiary_h1_m", "tertiary_pl"]],
                "left",
                "boring_id",
            )
            .fillna({"tertiary_rank": ""})
        )
    layers = read_tables(project.layers, ["classes", "wards"])
    tables |= {"classes": layers["classes"], "all_wards": layers["wards"]}
    return Results(
        name, project.config, tables, read_json(project.of_scenario(name, "validation.json"))
    )


def write_products(project: Project, name: str, kind: str) -> None:
    """Write one kind of product. Each imports its own libraries, as they are slow to load."""
    results = load_results(project, name, with_slices=kind in ("tables", "web"))
    with _whole_folder(project.products(name, kind)) as folder:
        {"tables": _tables, "gis": _gis, "web": _web, "print": _print}[kind](
            project, results, folder
        )


def _tables(project: Project, results: Results, folder: Path) -> None:
    from liqmap.publishing.workbook import write_workbook

    tables = results.tables
    for name in ("borings", *(name for name in _CSV_TABLES if name in tables)):
        write_csv(
            pd.DataFrame(tables[name]).drop(columns="geometry", errors="ignore"),
            folder / f"{name}.csv",
        )
    shutil.copyfile(
        project.of_scenario(results.name, "validation.json"), folder / "validation.json"
    )
    cells = tables["cells"][["row", "col", "ward_code", "rank", "area_m2", "population"]]
    write_tables(
        folder / RESULT_TABLES,
        {"borings": tables["borings"], "slices": tables["slices"], "cells": cells},
    )
    write_workbook(results, folder / "summary.xlsx")


def _gis(project: Project, results: Results, folder: Path) -> None:
    from liqmap.publishing.rasters import write_rasters
    from liqmap.publishing.vector_files import write_vector_files

    write_vector_files(results, read_tables(project.ground, ["strata", "tests", "samples"]), folder)
    write_rasters(results, folder)


def _web(project: Project, results: Results, folder: Path) -> None:
    from liqmap.publishing.web_map import write_web_map

    write_web_map(results, folder / "map.html")


def _print(project: Project, results: Results, folder: Path) -> None:
    from liqmap.publishing.print_map import write_print_maps

    write_print_maps(results, folder / "print")


@contextmanager
def _whole_folder(path: Path) -> Iterator[Path]:
    partial = path.with_name(PARTIAL_PREFIX + path.name)
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir(parents=True)
    try:
        yield partial
        shutil.rmtree(path, ignore_errors=True)
        partial.rename(path)
    finally:
        shutil.rmtree(partial, ignore_errors=True)
