"""The Excel workbook of wards, neighbourhoods and borings."""

import re
from pathlib import Path

import pandas as pd

from liqmap.publishing.results import Results
from liqmap.publishing.tables.csv_files import rounded
from liqmap.publishing.tables.damage_tables import damage_notes, damage_sheet
from liqmap.publishing.tables.excel import write_workbook_of
from liqmap.publishing.wording import Words

_BY_RANK = re.compile(
    r"(expected_)?(area_km2|population|households)_(a|b[123]|c|unranked|outside|not_assessed)"
)


def write_workbook(results: Results, folder: Path) -> None:
    """The summaries under the reader's own headings, with the notes on a sheet of their own."""
    words = results.words
    tables: dict[str, pd.DataFrame] = {
        name: results.tables[name] for name in ("wards", "small_areas") if name in results.tables
    }
    if results.config.publish.borings:
        borings = results.public(results.ward_borings).drop(columns="source")
        tables["borings"] = borings.assign(landform=results.landform_names(borings["landform"]))
    sheets = {words(f"report.{name}"): _translated(table, words) for name, table in tables.items()}
    notes = results.about() + results.warnings()
    if results.has_ranks():
        for name in (n for n in ("damage", "damage_by_area") if n in results.tables):
            sheets[words(f"damage.{name}_sheet")] = damage_sheet(results.tables[name], results)
        notes += damage_notes(results)
    sheets[words("report.notes")] = pd.DataFrame({results.title: notes})
    write_workbook_of(folder / "summary.xlsx", sheets)


def _translated(table: pd.DataFrame, words: Words) -> pd.DataFrame:
    known, columns = words.section("column"), {}
    for name, values in rounded(pd.DataFrame(table)).items():
        if by_rank := _BY_RANK.fullmatch(name):
            measure = (
                words("column.expected", measure=known[by_rank[2]])
                if by_rank[1]
                else known[by_rank[2]]
            )
            part = words.section("workbook_part").get(by_rank[3], by_rank[3].upper())
            columns[f"{measure} {part}"] = values
        elif name in known and values.dtype == "str":
            columns[known[name]] = values.map(
                {v: words.value(name, v) for v in values.dropna().unique()}
            )
        elif name in known:
            columns[known[name]] = values
    return pd.DataFrame(columns)
