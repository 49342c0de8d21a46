"""The inhabited ground at a scale where a block can be found: key map, index and sheets."""

import math
import re
from typing import Any

import numpy as np
import shapely

from liqmap.publishing.cautions import shelter_cautions
from liqmap.publishing.drawing.canvas import (
    ACCENT,
    GREY,
    INK,
    MARGIN_MM,
    RULE,
    Page,
    path_of,
    path_of_boxes,
)
from liqmap.publishing.drawing.furniture import draw_furniture, furniture_boxes
from liqmap.publishing.drawing.labels import Labels
from liqmap.publishing.drawing.view import View
from liqmap.publishing.paper import map_frame, margins
from liqmap.publishing.paper.cell_painting import draw_cells
from liqmap.publishing.paper.sheet_grid import COLUMNS, ROWS, SHEET_MAP, SheetGrid, Square
from liqmap.publishing.paper.themes import Theme
from liqmap.publishing.paper.ward import Ward
from liqmap.publishing.wording import Words

_SIDE_MM = 66.0
_SIDE_LEFT_MM = margins.RIGHT_MM - _SIDE_MM
# The scale bar and the arrow stand beside the map, where they hide nobody's home.
_FURNITURE = (
    (_SIDE_LEFT_MM, SHEET_MAP[1] + SHEET_MAP[3] - 9, _SIDE_MM, 9.0),
    (margins.RIGHT_MM - 9, 44.0, 9.0, 15.0),
)
_INDEX_COLUMNS, _INDEX_ROWS, _INDEX_STEP_MM = 8, 62, 3.9
_NUMERALS = str.maketrans("一二三四五六七八九", "123456789")


def draw_atlas(
    page: Page, ward: Ward, theme: Theme, grid: SheetGrid, title: str, notice: str
) -> None:
    """The key map, the index if there are names, and then the sheets."""
    words, entries = ward.words, _index_entries(ward, grid)
    per_page = _INDEX_COLUMNS * _INDEX_ROWS
    pages_before, heading = 1 + math.ceil(len(entries) / per_page), (title, notice)
    bottom = _begin(page, ward, heading, words("atlas.key"), theme.about)
    _draw_key(page, ward, theme, grid, bottom, pages_before)
    _draw_index(page, ward, entries, heading, pages_before)
    for square in grid.squares:
        _draw_sheet(page, ward, theme, grid, square, heading, pages_before)


def _begin(
    page: Page, ward: Ward, heading: tuple[str, str], subtitle: str, footer: list[str]
) -> float:
    title, notice = heading
    page.begin(subtitle)
    margins.draw_heading(page, ward, f"{ward.name}　{title}", subtitle, notice)
    return margins.draw_footer(page, ward.words, [line for line in footer if line != notice])


def _draw_sheet(
    page: Page,
    ward: Ward,
    theme: Theme,
    grid: SheetGrid,
    square: Square,
    heading: tuple[str, str],
    pages_before: int,
) -> None:
    words = ward.words
    subtitle = words("atlas.sheet", number=grid.number(square), part=words(f"part.{theme.part}"))
    # A sheet is copied and handed on alone, so it carries the credits and the caution too.
    _begin(page, ward, heading, subtitle, theme.about)
    drawn = map_frame.draw_map(page, grid.view(square), ward, theme, _FURNITURE, _grid_lines())
    _draw_edges(page)
    depth = _draw_neighbours(page, ward, grid, square, pages_before)
    depth = margins.draw_legend(page, _SIDE_LEFT_MM, depth, _SIDE_MM, theme.legend, 8)
    depth = margins.draw_symbols(page, _SIDE_LEFT_MM, depth, _SIDE_MM, drawn, ward) + 1
    room = (_SIDE_LEFT_MM, depth, _SIDE_MM, _FURNITURE[0][1] - 1 - depth)
    margins.draw_notes(
        page, room, [words("atlas.mesh_note", size=ward.mesh_m)], theme.warnings, 7.5
    )


def _draw_key(
    page: Page, ward: Ward, theme: Theme, grid: SheetGrid, bottom: float, pages_before: int
) -> None:
    top, words = margins.BODY_TOP_MM, ward.words
    own = shapely.box(*np.array([grid.bounds(square) for square in grid.squares]).T)
    frame = (MARGIN_MM, top, _SIDE_LEFT_MM - 6 - MARGIN_MM, bottom - top)
    view = View.around(shapely.total_bounds([*own, ward.area]), frame, 1.03)
    with page.clipped(path_of_boxes([frame])):
        map_frame.draw_land(page, view, ward)
        with page.clipped(outline := view.path(ward.area)):
            draw_cells(page, view, theme.blocks)
        map_frame.draw_lines(page, view, ward, np.array([], object), is_close=False)
        page.draw(outline, line=INK, width=0.45)
        page.draw(view.path(own), line="#ffffff", width=1.0)
        page.draw(view.path(own), line=ACCENT, width=0.45)
        labels = Labels(page, frame)
        for box in furniture_boxes(view):
            labels.reserve(box)
        for number, (left, high, right, low) in enumerate(
            shapely.bounds(view.on_page(own)).tolist(), 1
        ):
            side = min(7.0, (low - high) / 4.5)
            tab = (left, high, 1.3 * side, side)
            page.box(tab, ACCENT)
            page.text(
                left + 0.65 * side,
                high + 0.78 * side,
                str(number),
                2.1 * side,
                "#ffffff",
                align=0.5,
                most_mm=1.2 * side,
                bold=True,
            )
            page.link((left, high, right - left, low - high), pages_before + number)
            labels.reserve(tab)
        areas = view.on_page(ward.small_areas["geometry"])
        drawn = map_frame.draw_points(page, labels, view, ward, False, areas)
    draw_furniture(page, view, *furniture_boxes(view))
    how = words("atlas.how", scale=1000 * grid.metres_per_mm, count=len(grid.squares))
    depth = page.paragraph(_SIDE_LEFT_MM, top, _SIDE_MM, how, 10) + 3
    depth = margins.draw_legend(page, _SIDE_LEFT_MM, depth, _SIDE_MM, theme.legend, 8)
    keys = [key for key, is_drawn in drawn.items() if is_drawn]
    depth = margins.draw_symbols(page, _SIDE_LEFT_MM, depth, _SIDE_MM, keys, ward) + 1
    margins.draw_notes(
        page, (_SIDE_LEFT_MM, depth, _SIDE_MM, bottom - depth), [], theme.warnings, 7.5
    )


def _index_entries(ward: Ward, grid: SheetGrid) -> list[tuple[str, int, str]]:
    """Name, sheet and square; a heading has sheet 0."""
    entries = []
    for kind in ("station", "place", "small_area", "shelter"):
        rows = ward.small_areas if kind == "small_area" else ward.of_kind(kind).query("is_own")
        points = shapely.get_coordinates(shapely.point_on_surface(rows["geometry"].to_numpy()))
        found = {
            (_index_name(ward.words, kind, row), *grid.reference(*point))
            for row, point in zip(rows.itertuples(), points.tolist(), strict=True)
            if row.name
        }
        listed = sorted((entry for entry in found if entry[1]), key=lambda e: (_order(e[0]), e))
        entries += [(ward.words(f"landmark.{kind}"), 0, ""), *listed] if listed else []
    return entries


def _index_name(words: Words, kind: str, row: Any) -> str:
    if kind == "shelter" and row.tsunami:
        return words("shelter.marked", name=row.name)
    return words.station(row.name) if kind == "station" else str(row.name)


def _order(name: str) -> str:
    """The data has no readings, so names go by their characters, with 丁目 by number."""
    name = re.sub(
        r"[一二三四五六七八九](?=丁目)", lambda found: found[0].translate(_NUMERALS), name
    )
    return re.sub(r"\d+", lambda found: f"{int(found[0]):04}", name)


def _draw_index(
    page: Page,
    ward: Ward,
    entries: list[tuple[str, int, str]],
    heading: tuple[str, str],
    pages_before: int,
) -> None:
    step = (margins.RIGHT_MM - MARGIN_MM + 4) / _INDEX_COLUMNS
    notes = [ward.words("atlas.index_note")]
    notes += shelter_cautions(ward.words) if ward.has_shelters else []
    for position, (name, number, square) in enumerate(entries):
        col, row = divmod(position % (_INDEX_COLUMNS * _INDEX_ROWS), _INDEX_ROWS)
        if not (col or row):
            _begin(page, ward, heading, ward.words("atlas.index"), notes)
        box = (
            MARGIN_MM + col * step,
            margins.BODY_TOP_MM + 1 + row * _INDEX_STEP_MM,
            step - 4,
            _INDEX_STEP_MM,
        )
        left, baseline = box[0] + 1, box[1] + 3
        if not number:
            page.box(box, ACCENT)
            page.text(left, baseline, name, 8, "#ffffff", most_mm=box[2] - 2, bold=True)
            continue
        if row % 2:
            page.box(box, "#eef1f4")
        page.text(left, baseline, name, 8, most_mm=box[2] - 13)
        page.text(left + box[2] - 2, baseline, f"{number}-{square}", 8, align=1)
        page.link(box, pages_before + number)


def _grid_lines() -> str:
    left, top, width, height = SHEET_MAP
    upright = [
        [(x, top), (x, top + height)] for x in np.linspace(left, left + width, len(COLUMNS) + 1)
    ]
    level = [[(left, y), (left + width, y)] for y in np.linspace(top, top + height, len(ROWS) + 1)]
    return path_of(shapely.MultiLineString([*upright, *level]))


def _draw_edges(page: Page) -> None:
    left, top, width, height = SHEET_MAP
    for number, letter in enumerate(COLUMNS):
        x = left + (number + 0.5) * width / len(COLUMNS)
        page.text(x, top - 1.4, letter, 11, ACCENT, align=0.5, bold=True)
    for number, digit in enumerate(ROWS):
        y = top + (number + 0.5) * height / len(ROWS) + 1.4
        for x in (left - 2.3, left + width + 2.3):
            page.text(x, y, digit, 11, ACCENT, align=0.5, bold=True)


def _draw_neighbours(
    page: Page, ward: Ward, grid: SheetGrid, square: Square, pages_before: int
) -> float:
    """This sheet among those that adjoin it; returns the depth at which that ends."""
    top, (width, height) = margins.BODY_TOP_MM + 4, (13.0, 9.0)
    for down in (-1, 0, 1):
        for across in (-1, 0, 1):
            number = grid.number(Square(square.row + down, square.col + across))
            box = (_SIDE_LEFT_MM + (across + 1) * width, top + (down + 1) * height, width, height)
            is_this = not (down or across)
            page.box(box, ACCENT if is_this else "#ffffff" if number else "#eef1f4", RULE)
            if number:
                size, colour = (17, "#ffffff") if is_this else (11, INK)
                baseline = box[1] + height / 2 + 0.13 * size
                page.text(
                    box[0] + width / 2,
                    baseline,
                    str(number),
                    size,
                    colour,
                    align=0.5,
                    most_mm=12,
                    bold=is_this,
                )
                page.link(box, pages_before + number)
    left = _SIDE_LEFT_MM + 3 * width + 2
    page.paragraph(left, top, margins.RIGHT_MM - left, ward.words("atlas.neighbours"), 7.5, GREY)
    return top + 3 * height + 2
