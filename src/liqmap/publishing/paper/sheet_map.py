"""One theme of a whole ward on an A3 sheet."""

from liqmap.publishing import palette
from liqmap.publishing.drawing.canvas import (
    ACCENT,
    GREY,
    MARGIN_MM,
    Page,
)
from liqmap.publishing.drawing.furniture import furniture_boxes
from liqmap.publishing.drawing.view import View
from liqmap.publishing.paper import margins
from liqmap.publishing.paper.cell_painting import draw_cells
from liqmap.publishing.paper.map_frame import draw_map
from liqmap.publishing.paper.themes import Theme
from liqmap.publishing.paper.ward import Ward

_SIDE_MM, _GAP_MM = 104.0, 6.0
_LEAST_INSET_MM = 42.0


def draw_sheet(page: Page, ward: Ward, theme: Theme, title: str, notice: str) -> None:
    """The map on the left; on the right, how to read it and the ward's figures."""
    words, top, left = ward.words, margins.BODY_TOP_MM, margins.RIGHT_MM - _SIDE_MM
    page.begin()
    margins.draw_heading(page, ward, f"{ward.name}　{title}", words(f"part.{theme.part}"), notice)
    bottom = margins.draw_footer(page, words, [line for line in theme.about if line != notice])
    view = View.around(ward.area.bounds, (MARGIN_MM, top, left - _GAP_MM - MARGIN_MM, bottom - top))
    drawn = draw_map(page, view, ward, theme, furniture_boxes(view))

    figures = (
        "print.figures"
        if words("column.population") in theme.table[0] + theme.table[1]
        else "print.areas"
    )
    size = 8.0 if theme.part == "rank" else 10.0
    depth = page.paragraph(left, top - 0.8, _SIDE_MM, theme.introduction, min(size + 0.5, 9.5)) + 1
    depth = _section(page, left, depth, words("print.legend", size=ward.mesh_m))
    depth = margins.draw_legend(page, left, depth, _SIDE_MM, theme.legend, size)
    depth = margins.draw_symbols(page, left, depth, _SIDE_MM, drawn, ward)
    depth = _section(page, left, depth, words(figures, ward=ward.name))
    depth = margins.draw_table(page, left, depth - 1, _SIDE_MM, theme.table) + 1
    notes = theme.notes
    if "shelter" not in drawn and ward.of_kind("shelter")["is_own"].any():
        notes = [words("print.shelters_in_atlas"), *notes]
    inset_mm = 0 if theme.inset_blocks is None else _LEAST_INSET_MM
    room = (left, depth, _SIDE_MM, bottom - depth - inset_mm)
    depth = margins.draw_notes(page, room, notes, theme.warnings, min(size - 0.5, 8.5))
    if theme.inset_blocks is not None:
        depth = _section(page, left, depth, words("print.chance"))
        view = View.around(ward.area.bounds, (left, depth, _SIDE_MM - 32, bottom - depth), 1.02)
        with page.clipped(outline := view.path(ward.area)):
            page.paint(outline, palette.NOT_ASSESSED, view.box)
            draw_cells(page, view, theme.inset_blocks)
        page.draw(outline, line=GREY)
        margins.draw_legend(page, left + _SIDE_MM - 30, depth + 1, 30, theme.inset_legend, 7.5)


def _section(page: Page, left: float, depth: float, heading: str) -> float:
    page.box((left, depth + 1, _SIDE_MM, 5.2), ACCENT)
    page.text(left + 2, depth + 4.8, heading, 9, "#ffffff", most_mm=_SIDE_MM - 4, bold=True)
    return depth + 7.2
