"""One theme of a ward on an A3 sheet."""

import shapely

from liqmap.publishing import palette
from liqmap.publishing.drawing.canvas import (
    ACCENT,
    GREY,
    INK,
    MARGIN_MM,
    Box,
    Page,
    path_of_boxes,
)
from liqmap.publishing.drawing.furniture import furniture_boxes
from liqmap.publishing.drawing.view import View
from liqmap.publishing.paper import margins
from liqmap.publishing.paper.cell_painting import draw_cells
from liqmap.publishing.paper.framing import Frame
from liqmap.publishing.paper.map_frame import draw_land, draw_map
from liqmap.publishing.paper.themes import Inset, Theme
from liqmap.publishing.paper.ward import Ward

_SIDE_MM, _GAP_MM = 104.0, 6.0
_LEAST_INSET_MM, _LEAST_NOTES_MM = 44.0, 30.0


def draw_sheets(
    page: Page,
    ward: Ward,
    theme: Theme,
    frame: Frame | None,
    is_in_atlas: bool,
    title: str,
    notice: str,
) -> None:
    """What a frame leaves out is on a second page, unless the atlas shows this theme."""
    words, beyond = ward.words, ""
    if frame:
        where = words("print.in_atlas" if is_in_atlas else "print.on_next_page")
        key = "print.beyond_people" if frame.beyond_pct else "print.beyond"
        beyond = words(key, where=where, share=frame.beyond_pct)
    _draw_sheet(page, ward, theme, frame, beyond, title, notice)
    if frame and not is_in_atlas:
        _draw_sheet(page, ward, theme, None, "", title, notice)


def _draw_sheet(
    page: Page, ward: Ward, theme: Theme, frame: Frame | None, beyond: str, title: str, notice: str
) -> None:
    """The map on the left; on the right, how to read it and the ward's figures."""
    words, top, left = ward.words, margins.BODY_TOP_MM, margins.RIGHT_MM - _SIDE_MM
    page.begin()
    margins.draw_heading(page, ward, f"{ward.name}　{title}", words(f"part.{theme.part}"), notice)
    bottom = margins.draw_footer(page, words, [line for line in theme.about if line != notice])
    bounds = frame.bounds if frame else ward.area.bounds
    view = View.around(bounds, (MARGIN_MM, top, left - _GAP_MM - MARGIN_MM, bottom - top))
    drawn = draw_map(page, view, ward, theme, furniture_boxes(view))

    figures = (
        "print.figures"
        if words("column.population") in theme.table[0] + theme.table[1]
        else "print.areas"
    )
    insets = bool(frame) + bool(theme.inset)
    size = 8.5 if insets else 10.0
    depth = page.paragraph(left, top - 0.8, _SIDE_MM, theme.introduction, min(size + 0.5, 9.5)) + 1
    depth = _section(page, left, depth, words("print.legend", size=ward.mesh_m))
    depth = margins.draw_legend(page, left, depth, _SIDE_MM, theme.legend, size)
    depth = margins.draw_symbols(page, left, depth, _SIDE_MM, drawn, ward)
    depth = _section(page, left, depth, words(figures, ward=ward.name))
    depth = margins.draw_table(page, left, depth - 1, _SIDE_MM, theme.table) + 1
    notes = theme.notes
    if "shelter" not in drawn and ward.has_atlas and ward.has_shelters:
        notes = [words("print.shelters_in_atlas"), *notes]
    rows = min(insets, max(int((bottom - depth - _LEAST_NOTES_MM) // _LEAST_INSET_MM), 1))
    room = (left, depth, _SIDE_MM, bottom - depth - rows * _LEAST_INSET_MM)
    depth = margins.draw_notes(page, room, notes, theme.warnings, min(size - 0.5, 8.5))
    height = (bottom - depth) / max(rows, 1)
    first, last = (left, depth, _SIDE_MM, height), (left, bottom - height, _SIDE_MM, height)
    if rows < insets:
        first, last = (left, depth, 58.0, height), (left + 60, depth, _SIDE_MM - 60, height)
    if theme.inset:
        _draw_inset(page, first, ward, theme.inset, bounds)
    if frame:
        _draw_whole(page, last, ward, theme, view, beyond)


def _draw_inset(page: Page, box: Box, ward: Ward, inset: Inset, bounds: tuple[float, ...]) -> None:
    left, top, width, height = box
    depth = _section(page, left, top, inset.heading, width)
    view = View.around(bounds, (left, depth, width - 27, top + height - depth), 1.02)
    with page.clipped(path_of_boxes([view.box])):
        with page.clipped(outline := view.path(ward.area)):
            page.paint(outline, palette.NOT_ASSESSED, view.box)
            draw_cells(page, view, inset.blocks)
        page.draw(outline, line=GREY)
    margins.draw_legend(page, left + width - 26, depth + 1, 26, inset.legend, 7.5)


def _draw_whole(page: Page, box: Box, ward: Ward, theme: Theme, large: View, beyond: str) -> None:
    """The whole ward, with the edge of the large map on it, and where to find the rest."""
    left, top, width, height = box
    depth = _section(page, left, top, ward.words("print.whole"), width)
    depth = page.paragraph(left, depth - 0.5, width, beyond, 8) + 0.8
    edge = shapely.box(*large.bounds)
    bounds = shapely.total_bounds([edge, ward.area])
    view = View.around(bounds, (left, depth, width, top + height - depth), 1.03)
    with page.clipped(path_of_boxes([view.box])):
        draw_land(page, view, ward)
        with page.clipped(outline := view.path(ward.area)):
            draw_cells(page, view, theme.blocks)
        page.draw(outline, line=INK, width=0.25)
        page.draw(view.path(edge), line="#ffffff", width=1.1)
        page.draw(view.path(edge), line=ACCENT, width=0.6)
    page.box(view.box, line=GREY)


def _section(page: Page, left: float, depth: float, heading: str, width: float = _SIDE_MM) -> float:
    page.box((left, depth + 1, width, 5.2), ACCENT)
    page.text(left + 2, depth + 4.8, heading, 9, "#ffffff", most_mm=width - 4, bold=True)
    return depth + 7.2
