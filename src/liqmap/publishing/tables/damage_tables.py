"""What the workbook and the report both say of expected damage."""

import pandas as pd

from liqmap.assessment.follow_up.damage import DAMAGE_COUNTS
from liqmap.mapping.sums.damage import DAMAGED
from liqmap.publishing.results import Results

HOUSEHOLDS = "households_liquefied"


def measure_of(results: Results) -> str:
    """The column that the lists are ordered by; empty with neither buildings nor households."""
    if results.config.buildings:
        return DAMAGED
    return HOUSEHOLDS if results.tables["damage"]["households"].notna().any() else ""


def damage_notes(results: Results) -> list[str]:
    """What the figures are, whose formula gives them, and what is not known."""
    words, settings = results.words, results.config.damage
    source = "published" if settings.is_as_published else "changed"
    notes = [
        words("damage.unproven"),
        words(
            "damage.shares", shares=", ".join(f"{100 * s:g}%" for s in settings.liquefied_shares)
        ),
    ]
    if results.config.buildings:
        sums = results.tables["damage"].sum(numeric_only=True)
        notes += [
            words("damage.formula", **settings.model_dump()),
            words("damage.unassessed_note", **sums[["buildings", "unassessed", "outside"]]),
            words(
                "damage.lacking",
                storey_m=settings.storey_height_m,
                **sums[["without_storeys", "without_height", "without_year"]],
            ),
        ]
    notes.append(words(f"damage.{source}"))
    notes += [words("damage.source", source=settings.source)] if settings.source else []
    if measure := measure_of(results):
        notes.append(words(f"damage.{measure}_range"))
    return notes


def damage_sheet(table: pd.DataFrame, results: Results) -> pd.DataFrame:
    """Under the reader's headings, and without the columns that this run cannot fill."""
    words = results.words
    headings = words.section("column") | words.section("damage_column")
    for name in (*DAMAGE_COUNTS, DAMAGED, HOUSEHOLDS):
        for end in ("low", "high"):
            headings[f"{name}_{end}"] = words(f"damage.{end}", measure=headings[name])
    table = named_areas(table, results).drop(columns="part", errors="ignore")
    return table.dropna(axis=1, how="all").round(2).rename(columns=headings)


def named_areas(table: pd.DataFrame, results: Results) -> pd.DataFrame:
    """With a name for the row of a ward's buildings that are in none of its small areas."""
    if "part" not in table:
        return table
    return table.assign(
        area_name=table["area_name"].mask(table["part"] < 0, results.words("damage.no_area"))
    )
