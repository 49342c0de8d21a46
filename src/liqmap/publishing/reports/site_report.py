"""A single site's folder: the report, its sheets, and the zones for a GIS."""

from pathlib import Path

import pandas as pd
import shapely

from liqmap.mapping.lots import Site
from liqmap.publishing.cautions import scenario_cautions
from liqmap.publishing.drawing import symbols
from liqmap.publishing.drawing.canvas import INK, Page, path_of_boxes, shortened
from liqmap.publishing.drawing.furniture import draw_furniture, furniture_boxes
from liqmap.publishing.drawing.labels import Labels
from liqmap.publishing.drawing.pdf_file import as_data_url
from liqmap.publishing.drawing.view import View
from liqmap.publishing.pages import Part, grid, render
from liqmap.publishing.palette import NOT_ASSESSED, SHOWN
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
    page = Page()
    page.begin(size_mm=(200, 110))
    bounds = shapely.total_bounds([*site.zones.geometry, *site.borings.geometry])
    view, depth = View.around(bounds, (2, 2, 125, 106), margin=1.4), 3.0
    for zone in site.zones[::-1].itertuples():
        chip = (131, depth + 0.4, 7, 3.4)
        for path, within in ((view.path(zone.geometry), view.box), (path_of_boxes([chip]), chip)):
            page.paint(path, SHOWN.get(zone.rank, NOT_ASSESSED), within)
            page.draw(path, line=INK)
        depth = page.paragraph(140, depth, 58, words.rank(zone.rank)) + 1.5
    furniture, labels = furniture_boxes(view, is_printed=False), Labels(page, view.box)
    draw_furniture(page, view, *furniture, is_printed=False)
    points = view.xy(site.borings["lon"], site.borings["lat"])
    symbols.rings(page, points, 2.4)
    for box in (*furniture, *((x - 1, y - 1, 2, 2) for x, y in points)):
        labels.reserve(box)
    for (x, y), boring in zip(points, site.borings.itertuples(), strict=True):
        name = shortened(boring.name or boring.boring_id, 25, 8)
        labels.beside(x, y, 1.2, f"{name} {boring.rank}", 8, is_boxed=True)
    return as_data_url(page.marks)
