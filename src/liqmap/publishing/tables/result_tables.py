"""A scenario's tables: CSV for people and programs, and the zip that liqmap reads back."""

from pathlib import Path

import pandas as pd

from liqmap.publishing.results import Results
from liqmap.publishing.tables.csv_files import write_csv
from liqmap.storage import write_json, write_tables

RESULT_TABLES = "tables.zip"
# What the next run compares
CELL_COLUMNS = ["row", "col", "ward_code", "rank", "area_m2", "population"]
_CSV_TABLES = (
    "borings",
    "wards",
    "small_areas",
    "suggested_borings",
    "countermeasures",
    "damage",
    "damage_by_area",
    "stations",
    "observed",
    "tertiary",
    "tertiary_slices",
    "tertiary_profiles",
)


def write_result_tables(results: Results, folder: Path) -> None:
    """The CSV files, validation.json and tables.zip."""
    tables = results.tables
    for name in (name for name in _CSV_TABLES if name in tables):
        table = pd.DataFrame(tables[name]).drop(columns=["geometry", "part"], errors="ignore")
        write_csv(table, folder / f"{name}.csv")
    write_json(folder / "validation.json", results.validation)
    write_tables(
        folder / RESULT_TABLES,
        {
            "borings": tables["borings"],
            "slices": tables.parts("slices"),
            "cells": tables.parts("cells", CELL_COLUMNS),
        },
    )
