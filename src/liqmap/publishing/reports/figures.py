"""The report's figures, and the sums that need every cell.

They are made beside the other products, so that a run's last task has only to read them.
"""

import base64
import io
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd

from liqmap.publishing.drawing.canvas import Box, Page
from liqmap.publishing.drawing.pdf_file import write_pdf, write_png
from liqmap.publishing.effect_steps import EFFECT_STEPS
from liqmap.publishing.reports.region_maps import WIDTH_MM, RegionMaps
from liqmap.publishing.reports.validation_figure import draw_validation
from liqmap.publishing.results import Results
from liqmap.publishing.sections.section_drawing import draw_section
from liqmap.publishing.sections.section_files import draw_section_plan, sections_of
from liqmap.publishing.tables.csv_files import write_csv
from liqmap.publishing.tables.damage_tables import measure_of
from liqmap.storage import read_json, write_json

_FOLDER, _FACTS = "figures", "facts.json"
_PIXELS_PER_MM = 8
_MOST_SECTIONS = 6
_SECTION_MM, _PLAN_MM = 105.0, 85.0
_SUMMED_BY = ("landform", "water_basis")


class Figures:
    """What `write_figures` left in a scenario's folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder / _FOLDER
        facts = read_json(self._folder / _FACTS)
        # The side of the squares that the maps are drawn in
        self.square_m: int = facts["square_m"]
        # Whether the maps, but for that of the borings, leave out some of the region
        self.is_framed: bool = facts["is_framed"]
        # For each of `_SUMMED_BY`, the area that has each value
        self.area_km2: dict[str, dict[str, float]] = facts["area_km2"]
        # The title and the length of each section that was drawn, and how many more there are
        self.sections: list[tuple[str, float]] = facts["sections"]
        self.more_sections: int = facts["more_sections"]

    def picture(self, name: str) -> str:
        """A figure as a data URL; empty if it was not drawn."""
        if not (path := self._folder / f"{name}.png").exists():
            return ""
        return "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()


def write_figures(results: Results, folder: Path) -> None:
    """figures/ and wells.csv. The inputs and the sections are drawn for the first scenario."""
    maps, area_km2 = RegionMaps(results), {}
    drawings: dict[str, Callable[[Page], None]] = {"rank": maps.rank}
    if results.has_ranks():
        drawings |= {name: partial(maps.effect, column=name) for name in EFFECT_STEPS}
        if "damage_by_area" in results.tables and measure_of(results):
            drawings["damage"] = maps.damage
    if "baselines" in results.validation:
        drawings["validation"] = partial(
            draw_validation, report=results.validation, words=results.words
        )
    is_first = results.name == next(iter(results.config.scenarios))
    sections = sections_of(results) if is_first else []
    shown = sections[:_MOST_SECTIONS]
    for number, section in enumerate(shown, 1):
        draw = partial(draw_section, section=section, words=results.words)
        drawings[f"section_{number}"] = partial(_in_box, draw, _SECTION_MM)
    if shown:
        plan = partial(draw_section_plan, results=results, sections=shown)
        drawings["section_plan"] = partial(_in_box, plan, _PLAN_MM)
    if is_first:
        area_km2 = _areas_km2(results)
        drawings["water"] = maps.water
        if results.public(results.tables["borings"])["lon"].notna().any():
            drawings["borings"] = maps.borings
        if any(area_km2["landform"]):
            drawings["landform"] = maps.landform
    (folder / _FOLDER).mkdir(parents=True, exist_ok=True)
    for name, drawing in drawings.items():
        _write_picture(drawing, folder / _FOLDER / f"{name}.png")
    facts = {
        "square_m": maps.square_m,
        "is_framed": bool(maps.frame),
        "area_km2": area_km2,
        "sections": [(section.title, section.length_m) for section in shown],
        "more_sections": len(sections) - len(shown),
    }
    write_json(folder / _FOLDER / _FACTS, facts)
    if len(wells := results.tables["wells"]):
        write_csv(wells, folder / "wells.csv")


def _areas_km2(results: Results) -> dict[str, dict[str, float]]:
    keys = list(_SUMMED_BY)
    parts = results.tables.parts("cells", [*keys, "area_m2"])
    km2 = pd.concat(cells.fillna("").groupby(keys)["area_m2"].sum() / 1e6 for cells in parts)
    return {key: km2.groupby(key).sum().round(4).to_dict() for key in keys}


def _in_box(draw: Callable[[Page, Box], object], height_mm: float, page: Page) -> None:
    page.begin(size_mm=(WIDTH_MM, height_mm + 1))
    draw(page, (0.5, 0.5, WIDTH_MM - 1, height_mm))


def _write_picture(draw: Callable[[Page], None], path: Path) -> None:
    draw(page := Page())
    write_pdf(page.marks, pdf := io.BytesIO())
    write_png(pdf.getvalue(), path, _PIXELS_PER_MM, is_small=True)
