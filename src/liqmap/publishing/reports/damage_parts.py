"""The report's chapter on what a scenario's earthquake does to the ground and to buildings."""

import math
from collections.abc import Iterator

import pandas as pd

from liqmap.assessment.follow_up.damage import DAMAGE_COUNTS
from liqmap.mapping.sums.damage import DAMAGED
from liqmap.publishing.effect_steps import EFFECT_STEPS
from liqmap.publishing.pages import Grid, Part, grid
from liqmap.publishing.reports.figures import Figures
from liqmap.publishing.reports.ground_parts import map_caption
from liqmap.publishing.results import Results
from liqmap.publishing.tables.damage_tables import HOUSEHOLDS, damage_notes, measure_of, named_areas

_MOST_AREAS, _MOST_STATIONS = 30, 10


def damage_parts(results: Results, figures: Figures) -> Iterator[Part]:
    """The counts by ward and by small area, and the maps that they rest on."""
    words, tables, measure = results.words, results.tables, measure_of(results)
    first, *rest = damage_notes(results)
    yield Part(
        words("damage.by_ward"),
        [_counts(tables["damage"], ["ward_name"], results)],
        rest,
        text=[words("damage.conditions", conditions=words.conditions(results.scenario)), first],
    )
    if measure and "damage_by_area" in tables:
        areas = named_areas(tables["damage_by_area"], results)
        names = ["order", *["ward_name"] * (len(tables["damage"]) > 1), "area_name"]
        worst = areas.assign(order=areas.index + 1).head(_MOST_AREAS)
        yield Part(
            words("damage.by_area"),
            [_counts(worst, names, results)],
            [words("damage.more", count=len(areas), blank=areas[measure].isna().sum())],
            figures.picture("damage"),
            map_caption("damage_map", results, figures),
        )
    if "stations" in tables:
        nearest = tables["stations"].sort_values("to_wards_m", kind="stable").head(_MOST_STATIONS)
        table = nearest[["station", "to_wards_m", "pga_gal", "left_out_gal"]]
        yield Part(words("damage.stations"), [grid(table, words)], [words("damage.stations_note")])
    for name in EFFECT_STEPS:
        yield Part(
            words(f"report.{name}_map").rstrip("。."),
            picture=figures.picture(name),
            caption=map_caption(f"{name}_map", results, figures),
            text=[words(f"damage.{name}_text")],
        )


def _counts(table: pd.DataFrame, names: list[str], results: Results) -> Grid:
    words = results.words
    plain, ranged = {
        DAMAGED: (["buildings", "unassessed"], [*DAMAGE_COUNTS, DAMAGED]),
        HOUSEHOLDS: (["households", "households_unassessed"], [HOUSEHOLDS]),
        "": (["assessed_km2", "liquefied_km2"], []),
    }[measure_of(results)]

    def with_range(row: pd.Series, name: str) -> str:
        if math.isnan(row[name]):
            return words("unranked")
        middle, low, high = (_rough(row[name + end]) for end in ("", "_low", "_high"))
        return words("damage.with_range", middle=middle, low=low, high=high)

    rows = [
        [
            *(str(row[name]) for name in names),
            *(words.value("area_km2" if "km2" in n else "count", row[n]) for n in plain),
            *(with_range(row, name) for name in ranged),
        ]
        for _, row in table.iterrows()
    ]
    headings = words.section("column") | words.section("damage_column")
    numeric = [name == "order" for name in names] + [True] * (len(plain) + len(ranged))
    return Grid([headings[name] for name in (*names, *plain, *ranged)], rows, numeric)


def _rough(count: float) -> str:
    """Two figures, as no more are known."""
    return "< 0.1" if 0 < count < 0.05 else f"{float(f'{round(count, 1):.2g}'):,.7g}"
