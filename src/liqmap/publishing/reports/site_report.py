"""A single site's folder: the report, its sheets, and the zones for a GIS."""

from pathlib import Path

import pandas as pd
import shapely
from matplotlib.patches import Patch, PathPatch

from liqmap.mapping.lots import Site
from liqmap.publishing.cautions import scenario_cautions
from liqmap.publishing.pages import Part, grid, render
from liqmap.publishing.palette import NOT_ASSESSED, SHOWN
from liqmap.publishing.plotting import (
    INK,
    Page,
    as_data_url,
    drawing_style,
    frame_map,
    outline_of,
    scale_and_north,
    shortened,
)
from liqmap.publishing.reports.costs import cost_part
from liqmap.publishing.sheets.sheet import SheetContext, write_sheets
from liqmap.publishing.tables.csv_files import rounded, write_csv
from liqmap.publishing.wording import Words
from liqmap.storage import whole_file, write_text

_RANK_COLUMNS = [
    "name",
    "kind",
    "distance_m",
    "fill_m",
    "water_depth_m",
    "h1_m",
    "pl",
    "rank",
    "status",
    "flags",
]
_FOLLOW_UP_COLUMNS = [
    "name",
    "sinking_mm",
    "tilt_permille",
    "damage_class",
    "fill_for_b_m",
    "fill_for_a_m",
    "lower_water_for_a_m",
    "improve_for_a_m",
]


def write_site(site: Site, context: SheetContext, folder: Path) -> None:
    """report.html, sheets.pdf, site.gpkg and borings.csv."""
    words, borings = context.words, pd.DataFrame(site.borings.drop(columns="geometry"))
    named = borings.assign(name=borings["name"].where(borings["name"] != "", borings["boring_id"]))
    least, most = site.borings_needed
    level = (
        words("site.as_bored")
        if site.ground_level_m is None
        else words("site.level", level=site.ground_level_m)
    )
    density = words(
        "site.density", area=site.area_m2, count=site.ranked_borings, least=least, most=most
    )
    zones = grid(pd.DataFrame(site.zones[["rank", "area_m2"]]), words)
    sections = [
        Part(
            words("site.zones"), [zones], [density, words("site.zones_note")], _picture(site, words)
        ),
        Part(
            words("report.borings"),
            [grid(named[_RANK_COLUMNS], words), grid(named[_FOLLOW_UP_COLUMNS], words)],
        ),
        cost_part(words),
    ]
    warnings = [words("site.too_few")] * (site.ranked_borings < least) + scenario_cautions(
        site.scenario, borings, words
    )
    about = [level, words.conditions(site.scenario), *context.about]
    write_sheets(borings, site.slices, context, folder / "sheets.pdf")
    write_csv(borings, folder / "borings.csv")
    with whole_file(folder / "site.gpkg") as partial:
        for name, layer in (
            ("zones", site.zones),
            ("borings", site.borings.drop(columns="source")),
        ):
            rounded(layer).to_file(partial, layer=name)
    write_text(
        folder / "report.html",
        render("site.html", words=words, about=about, warnings=warnings, sections=sections),
    )


def _picture(site: Site, words: Words) -> str:
    with drawing_style():
        page = Page(200, 110)
        axes = page.axes(2, 2, 125, 106)
        bounds = shapely.total_bounds([*site.zones.geometry, *site.borings.geometry])
        scale = frame_map(axes, tuple(bounds), 125, 106, margin=1.4)
        handles = []
        for zone in site.zones.itertuples():
            style = {
                "facecolor": SHOWN.get(zone.rank, NOT_ASSESSED).colour,
                "edgecolor": INK,
                "hatch": None if zone.rank else "xx",
            }
            axes.add_artist(PathPatch(outline_of(zone.geometry), linewidth=0.6, **style))
            handles.append(Patch(label=words.rank(zone.rank), **style))  # type: ignore[arg-type]
        axes.scatter(
            site.borings["lon"], site.borings["lat"], 30, "white", edgecolors="black", zorder=5
        )
        backing = {
            "boxstyle": "round,pad=0.15",
            "facecolor": "white",
            "alpha": 0.85,
            "linewidth": 0,
        }
        for boring in site.borings.itertuples():
            label = f"{shortened(boring.name or boring.boring_id, 25, 8)} {boring.rank}"
            axes.annotate(
                label,
                (boring.lon, boring.lat),
                (0, 6),
                textcoords="offset points",
                ha="center",
                bbox=backing,
            )
        axes.legend(handles=handles[::-1], loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        scale_and_north(axes, scale, 125, 106)
        return as_data_url(page.figure)
