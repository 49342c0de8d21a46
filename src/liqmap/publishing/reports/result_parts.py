"""The report's account of one scenario's result, and of what changed since the last run."""

from collections.abc import Iterator

import pandas as pd

from liqmap.assessment.ranks import RANKS
from liqmap.publishing.pages import Grid, Part, grid
from liqmap.publishing.reports.costs import cost_part
from liqmap.publishing.reports.figures import Figures
from liqmap.publishing.reports.ground_parts import map_caption
from liqmap.publishing.results import Results
from liqmap.publishing.wording import Words

_MOST_ROWS = 30


def result_parts(results: Results, figures: Figures) -> Iterator[Part]:
    """The map, its sums, and whatever else the scenario asks for."""
    words, tables = results.words, results.tables
    yield Part(
        words("report.map"),
        picture=figures.picture("rank"),
        caption=map_caption("rank_map", results, figures),
        text=[words("report.map_text", size=results.mesh.size_m)],
    )
    wards = pd.DataFrame(tables["wards"])
    for heading, measure in (("area", "area_km2"), ("population", "population")):
        if wards[measure].notna().any():
            columns = {f"{measure}_{rank.lower()}": rank for rank in RANKS} | {
                f"{measure}_not_assessed": words("unranked"),
                f"{measure}_outside": words("tendency.outside"),
                measure: words("total"),
            }
            yield Part(
                words(f"report.{heading}"),
                [grid(wards[["ward_name", *columns]].rename(columns=columns), words, measure)],
                [words("report.b_note")] * (heading == "area"),
            )
    if len(results.ward_borings):
        methods = tables["methods"].loc[results.ward_borings.index]
        order = sorted(methods, key=lambda method: method != results.scenario.method)
        yield Part(
            words("report.methods"),
            [compared({words.method(m): methods[m] for m in order}, words)],
        )
    if "countermeasures" in tables:
        yield _countermeasure_part(results)
        yield cost_part(words)
    if "tertiary" in tables and len(tertiary := results.public(tables["tertiary"])):
        columns_shown = [
            "boring_id",
            *(f"{s}_{v}" for v in ("rank", "h1_m", "pl") for s in ("secondary", "tertiary")),
            "surface_gal",
            "max_strain_pct",
            "flags",
        ]
        yield Part(
            words("report.tertiary"),
            [grid(tertiary[columns_shown].head(_MOST_ROWS), words)],
            _more(tertiary, words),
        )


def drilling_part(results: Results) -> Part:
    """The ten places where a new boring would help the map most."""
    words, suggested = results.words, results.tables["suggested_borings"].head(10)
    table = _named(suggested, results).assign(
        landform=results.landform_names(suggested["landform"])
    )
    columns = ["order", "ward_name", "lon", "lat", "landform", "rank"]
    return Part(words("report.suggested"), [grid(table[columns], words)])


def compared(ranks: dict[str, pd.Series], words: Words) -> Grid:
    """The borings of each rank under each label, and how many differ from the first."""
    reference = next(iter(ranks.values()))
    rows = [
        [
            label,
            *(f"{(column == rank).sum():,}" for rank in (*RANKS, "")),
            f"{(column != reference).mean():.0%}" if len(column) else "-",
        ]
        for label, column in ranks.items()
    ]
    return Grid(
        [words("column.method"), *RANKS, words("unranked"), words("column.differs")],
        rows,
        [False] + [True] * 7,
    )


def _named(table: pd.DataFrame, results: Results) -> pd.DataFrame:
    names = results.tables["all_wards"].set_index("ward_code")["ward_name"]
    return table.assign(ward_name=table["ward_code"].map(names).fillna("-"))


def _more(table: pd.DataFrame, words: Words) -> list[str]:
    return [words("report.more", count=len(table) - _MOST_ROWS)] if len(table) > _MOST_ROWS else []


def _countermeasure_part(results: Results) -> Part:
    words, grids = results.words, []
    table = _named(results.tables["countermeasures"], results)
    for measure in ("area_km2", "population"):
        headings = {
            f"{measure}_{stage}": words(f"column.{stage}", measure=words(f"column.{measure}"))
            for stage in ("before", "after")
        }
        if table[f"{measure}_after"].notna().any():
            grids.append(
                grid(
                    table[["ward_name", "rank", *headings]].rename(columns=headings), words, measure
                )
            )
    return Part(words("report.countermeasures"), grids)


def changes_part(results: Results, changes: pd.DataFrame | None, heading: str) -> Part:
    """`changes` is None for a scenario's first run."""
    words = results.words
    if changes is None or changes.empty:
        return Part(
            heading,
            notes=[words("report.first_run" if changes is None else "report.nothing")],
        )
    changes = _named(changes, results).astype({"cells": float})
    of_borings, of_cells = (
        changes[changes["change"] != "cells"],
        changes[changes["change"] == "cells"],
    )
    counts = of_borings.groupby(["change", "ward_name"]).size().reset_index(name="count")
    counts["change"] = counts["change"].map(words.section("change"))
    moves = of_cells[["ward_name", "rank_before", "rank_after", "cells", "area_km2", "population"]]
    return Part(heading, [grid(table, words) for table in (counts, moves) if len(table)])
