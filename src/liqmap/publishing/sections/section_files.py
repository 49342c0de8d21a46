"""A section's files: an A3 sheet as PDF or PNG, a DXF drawing, and a table."""

import io
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from liqmap.mapping.interpolation.soil_model import SOIL_KINDS
from liqmap.mapping.sections.section import Section, stored_sections
from liqmap.publishing.drawing.canvas import ALERT, GREY, INK, Box, Page, printable
from liqmap.publishing.drawing.key_plan import KeyPlan
from liqmap.publishing.drawing.pdf_file import write_pdf, write_png
from liqmap.publishing.pages import file_stem
from liqmap.publishing.results import Results
from liqmap.publishing.sections.section_drawing import draw_section, metres_per_mm
from liqmap.publishing.tables.csv_files import write_csv
from liqmap.storage import whole_file

SUFFIXES = (".pdf", ".png", ".csv", ".dxf")
_PIXELS_PER_MM = 8
_MOST_POINTS_LISTED = 8


def sections_of(results: Results) -> list[Section]:
    """The run's sections."""
    return stored_sections(results.tables) if "sections" in results.tables else []


def section_file(section: Section, suffix: str = ".pdf") -> str:
    """Where a run puts it, within the scenario's folder."""
    if section.ward_code:
        return f"sections/{file_stem(section.ward_code)}_{section.letter}{suffix}"
    name = re.sub(r"[^\w-]+", "_", section.name)[:40]
    return f"sections/{section.letter}_{name}".rstrip("_") + suffix


def write_sections(results: Results, folder: Path) -> None:
    """The user's lines in every format, and those that the run chose as PDF."""
    for section in sections_of(results):
        for suffix in SUFFIXES[:1] if section.ward_code else SUFFIXES:
            write_section(section, results, folder / section_file(section, suffix))


def write_section(section: Section, results: Results, path: Path) -> None:
    """In the format of one of the `SUFFIXES`."""
    suffix, words = path.suffix.lower(), results.words
    if suffix == ".csv":
        write_csv(section_table(section), path)
        return
    about = [_line_in_words(section, results), *results.about(section.ward_code or None)]
    with whole_file(path) as partial:
        if suffix == ".dxf":
            from liqmap.publishing.sections.section_dxf import write_dxf

            write_dxf(section, words, about, partial)
            return
        title = printable(f"{words('section.title')}　{section.title}")
        marks, pdf = _sheet(section, results, title, about).marks, io.BytesIO()
        write_pdf(marks, pdf, title, printable(results.config.publish.publisher), words.language)
        if suffix == ".png":
            write_png(pdf.getvalue(), partial, _PIXELS_PER_MM)
        else:
            partial.write_bytes(pdf.getvalue())


def section_table(section: Section) -> pd.DataFrame:
    """A row for each place and metre."""
    columns = section.columns
    places = section.places.drop(columns="landform_en").iloc[columns["place"]]
    places = places.reset_index(drop=True)
    level_m = places["ground_level_m"].where(places["surface"] != "none")
    chances = columns[[f"p_{kind}" for kind in SOIL_KINDS]].to_numpy()
    soil = np.where(np.isnan(chances[:, 0]), "", np.array(SOIL_KINDS)[chances.argmax(axis=1)])
    table = places.assign(ground_level_m=level_m).join(columns.drop(columns="place"))
    table.insert(table.columns.get_loc("p_gravel"), "soil", soil)
    return table


def draw_section_plan(page: Page, box: Box, results: Results, sections: Sequence[Section]) -> None:
    """A plan of where the lines run, among the published borings."""
    tables, bounds = results.tables, shapely.total_bounds([section.line for section in sections])
    # Enough ground around a short line to tell where it is
    bounds = bounds + 0.004 * np.array([-1, -1, 1, 1])
    borings = results.public(tables["borings"])
    plan = KeyPlan(page, box, bounds, tables["all_wards"], results.landmarks, borings)
    for section in sections:
        path, logs = plan.view.path(section.line), section.logs
        page.draw(path, line="#ffffff", width=1.0)
        page.draw(path, line=ALERT, width=0.55)
        page.dots(plan.view.xy(logs["lon"], logs["lat"]), 0.9, INK)
        for x, y in plan.view.xy(section.places["lon"], section.places["lat"])[::3]:
            plan.labels.reserve((x, y, 0, 0), 0.3)
    for section in sections:
        ends = plan.view.xy(*shapely.get_coordinates(section.line)[[0, -1]].T)
        for (x, y), letter in zip(ends, (section.letter, f"{section.letter}′"), strict=True):
            any(plan.labels.beside(x, y, gap_mm, letter, 9, ALERT) for gap_mm in (0.6, 2, 4))
    plan.finish(results.words)


def _line_in_words(section: Section, results: Results) -> str:
    points = [f"{lon:.5f},{lat:.5f}" for lon, lat in shapely.get_coordinates(section.line)]
    if len(points) > _MOST_POINTS_LISTED:
        points = [points[0], "…", points[-1]]
    return results.words("section.line", points=" ".join(points), length=section.length_m)


def _sheet(section: Section, results: Results, title: str, about: list[str]) -> Page:
    page, words = Page(), results.words
    page.begin(title)
    page.text(12, 18, title, 16, most_mm=280)
    page.box((12, 20.5, 396, 0.3), GREY)
    across_m, up_m = metres_per_mm(draw_section(page, (12, 23, 396, 188), section, words))
    page.text(408, 18, words("section.scale", across=1000 * across_m, up=1000 * up_m), 9, align=1)
    page.text(298, 218, words("section.plan"), 9)
    page.text(408, 218, words("section.plan_key"), 7, GREY, align=1)
    draw_section_plan(page, (298, 220, 110, 67), results, [section])
    page.text(12, 218, results.title, 9, most_mm=278)
    depth = 220.0
    for line in about:
        depth = page.paragraph(12, depth + 0.5, 278, line, 7.5)
    for line in results.warnings(ward_code=section.ward_code or None):
        depth = page.paragraph(12, depth + 0.5, 278, line, 7.5, ALERT)
    return page
