"""Drawings of the ground between the borings of the last run: sections, and cells' sheets."""

from pathlib import Path
from typing import Any

from liqmap.core.cell_grounds import cell_ground
from liqmap.core.section_cutting import cut_sections
from liqmap.errors import ConfigError, LiqmapError
from liqmap.language import msg
from liqmap.mapping.sections.section import Section, SectionLine
from liqmap.publishing.sections.section_files import write_section
from liqmap.publishing.sheets.cell_sheet import write_cell_sheets
from liqmap.stages.release.last_run import LastRun


def draw_section(run: LastRun, line: Any, name: str, output: Path) -> Section:
    """Along a line that `checked_line` has passed, in the format that the file's name gives."""
    [cut] = cut_sections(run.study, run.assessment, [SectionLine("A", name, "", line)], run.cells)
    write_section(cut, run.results, output)
    return cut


def draw_cell_sheets(run: LastRun, mesh_codes: list[int], output: Path) -> None:
    """For each cell, a page on what it shows and then the calculation of its column."""
    cells = run.cells(mesh_codes)
    if "column_id" not in cells:
        raise LiqmapError(msg("an earlier liqmap made these results; run `liqmap run` first"))
    grounds = []
    for number in mesh_codes:
        own = cells[cells["mesh_code"] == str(number)]
        if own.empty:
            raise ConfigError(msg("the map has no cell {code}", number))
        grounds.append(
            cell_ground(run.study, run.assessment, run.model, own.iloc[own["area_m2"].argmax()])
        )
    write_cell_sheets(grounds, run.results, output)
