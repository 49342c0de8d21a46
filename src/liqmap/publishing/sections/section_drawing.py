"""A section in a rectangle of a page, with its legend and notes."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import shapely

from liqmap.mapping.interpolation.soil_model import SOIL_KINDS
from liqmap.mapping.sections.section import Section
from liqmap.mapping.sections.section_zones import KNOWN_STEPS, Zones
from liqmap.publishing.drawing.canvas import (
    GREY,
    INK,
    RULE,
    Box,
    Page,
    height_mm,
    path_of,
    path_of_boxes,
    width_mm,
)
from liqmap.publishing.drawing.charts import Chart, round_ticks
from liqmap.publishing.palette import WATER_COLOUR, Swatch
from liqmap.publishing.sections import section_parts as parts
from liqmap.publishing.wording import Words

_WHITE = "#ffffff"
_LEFT_MM, _AXIS_MM, _BAND_MM, _NAMES_MM, _KEY_ROW_MM = 13.0, 10.0, 4.0, 5.5, 4.2
_HATCHES = {"likely": "cross", "possible": "stripes"}
_WATER_LINES = {
    "water_shallow_m": (0.12, "0.5 0.6"),
    "water_deep_m": (0.12, "0.5 0.6"),
    "water_depth_m": (0.4, ""),
}
# Draws a legend's symbol into a box
_Symbol = Callable[[Box], Any]


def draw_section(page: Page, box: Box, section: Section, words: Words) -> Chart:
    """Everything but a title, in at least 170 mm by 100. Returns the axes, at round scales."""
    left, top, width, height = box
    size = 6.0 if width < 250 else 7.5
    key = list(_laid_out(_key_entries(page, section, words), width, size))
    key_mm = key[-1][1] + _KEY_ROW_MM + 1
    notes_mm = height_mm([" ".join(parts.section_notes(section, 888, words))], width, size)
    above_mm = 5 + 2 * _BAND_MM + _NAMES_MM
    frame_mm = height - above_mm - _AXIS_MM - key_mm - notes_mm
    chart = _axes(page, (left + _LEFT_MM, top + above_mm, width - _LEFT_MM, frame_mm), section)
    _draw_bands(chart, section, words, size)
    with page.clipped(path_of_boxes([chart.box])):
        _draw_ground(chart, Zones(section))
    _draw_logs(chart, section, words, size - 1.5)
    distances = round_ticks((0, section.length_m), 12)
    chart.x_axis(distances, words("section.distance"))
    chart.y_axis(round_ticks(chart.up, 10), parts.height_title(section, words))
    chart.frame()
    key_top = top + above_mm + frame_mm + _AXIS_MM
    for x, y, label, symbol in key:
        if symbol:
            symbol((left + x, key_top + y + 0.4, 6, 2.8))
        page.text(left + x + (7 if symbol else 0), key_top + y + 2.7, label, size)
    across_m, up_m = metres_per_mm(chart)
    notes = " ".join(parts.section_notes(section, across_m / up_m, words))
    page.paragraph(left, key_top + key_mm, width, notes, size)
    return chart


def metres_per_mm(chart: Chart) -> tuple[float, float]:
    """Across and up."""
    return float(np.ptp(chart.across) / chart.box[2]), float(np.ptp(chart.up) / chart.box[3])


def _axes(page: Page, frame: Box, section: Section) -> Chart:
    def rounded_up(metres: float, length_mm: float) -> float:
        step = 10 ** np.floor(np.log10(metres / length_mm) - 1)
        return float(np.ceil(metres / length_mm / step) * step * length_mm)

    room_m, (lowest_m, highest_m) = parts.log_room_m(section), parts.heights_shown(section)
    start_m = -0.4 * room_m
    across = start_m, start_m + rounded_up(section.length_m + 1.2 * room_m, frame[2])
    up = lowest_m, lowest_m + rounded_up(highest_m - lowest_m, frame[3])
    return Chart(page, frame, across, up)


def _draw_bands(chart: Chart, section: Section, words: Words, size: float) -> None:
    """The ends' letters, then the map's rank and the landform."""
    page, places = chart.page, section.places
    top = chart.box[1] - _NAMES_MM - 2 * _BAND_MM
    start, end = chart.xy((0, section.length_m), 0)[:, 0]
    for x, letter in ((start, section.letter), (end, f"{section.letter}′")):
        page.text(x, top - 1.2, letter, 11, align=0.5, bold=True)
    swatches = parts.rank_swatches(words)
    ranks = parts.rank_labels(places, words)
    landforms = places["landform" if words.language == "ja" else "landform_en"]
    for title, labels in (("rank", ranks), ("landform", landforms)):
        band, boxes = (start, top, end - start, _BAND_MM), dict[str, list[Box]]()
        for from_m, to_m, label in parts.stretches(section, labels):
            left, right = chart.xy((from_m, to_m), 0)[:, 0]
            boxes.setdefault(label, []).append((left, top, right - left, _BAND_MM))
        if title == "rank":
            page.paint_all([(path_of_boxes(b), swatches[k]) for k, b in boxes.items()], band)
        for label, own in boxes.items():
            if title == "landform":
                page.draw(path_of_boxes(own), line=RULE, width=0.1)
            for left, _, width, _ in own:
                if 0.8 * width_mm(label, size - 1) < width - 0.4:
                    ink = _WHITE if label == "C" else INK
                    halo = _WHITE if label in swatches and swatches[label].pattern else ""
                    place = left + width / 2, top + 2.9
                    page.text(*place, label, size - 1, ink, align=0.5, most_mm=width, halo=halo)
        page.box(band, line=GREY, width=0.15)
        page.text(start - 1.5, top + 2.9, words(f"section.{title}"), size, align=1)
        top += _BAND_MM


def _draw_ground(chart: Chart, zones: Zones) -> None:
    page = chart.page

    def path(area: Any) -> str:
        on_page = shapely.transform(area, lambda points: chart.xy(*points.T))
        return path_of(shapely.simplify(on_page, 0.03))

    for height_m in round_ticks(chart.up, 10):
        chart.curve(chart.across, height_m, "#dfe3e6", 0.1)
    for (kind, step), area in zones.soils().items():
        colour = parts.soil_colour(kind, step)
        page.draw(path(area), colour, colour, 0.06)
    for step, area in zones.liquefying().items():
        if not area.is_empty:
            _hatch(page, step, path(area), chart.box)
    for column, (width, dash) in _WATER_LINES.items():
        chart.curve(zones.distance_m, zones.water(column), WATER_COLOUR, width, dash)
    chart.curve(zones.distance_m, zones.surface("elevation"), INK, 0.35)
    chart.curve(zones.distance_m, zones.surface("collars"), INK, 0.35, "1.6 0.7")


def _hatch(page: Page, step: str, path: str, within: Box) -> None:
    page.pattern(path, _HATCHES[step], parts.LIQUEFYING_COLOUR, within)
    if step == "likely":
        page.pattern(path, "stripes", parts.LIQUEFYING_COLOUR, within)
        page.draw(path, line=parts.LIQUEFYING_COLOUR, width=0.25)


def _draw_logs(chart: Chart, section: Section, words: Words, size: float) -> None:
    """Each as a stick of its soils, with N to the right of it and its name above the frame."""
    page, room_m = chart.page, parts.log_room_m(section)
    room_mm, top = room_m / metres_per_mm(chart)[0], chart.box[1]
    for log, strata, liquefying, tests in parts.drawn_logs(section):
        bar_m, left_m, right_m, end_m = parts.log_edges_m(section, log)
        x, collar = chart.xy(log.distance_m, log.collar_m)[0]
        chart.curve(log.distance_m, (log.collar_m, chart.up[1]), RULE, 0.1)
        name = log.name or log.boring_id
        page.text(x, top - 2.9, name, size, align=0.5, most_mm=room_mm - 0.5)
        offset = parts.offset_label(log, words)
        page.text(x, top - 0.8, offset, size, GREY, align=0.5, most_mm=room_mm - 0.5)
        for stratum in strata.itertuples():
            heights = (stratum.top_m, stratum.bottom_m)
            chart.area((left_m, right_m), heights, parts.soil_colour(stratum.soil_kind), INK, 0.12)
        for piece in liquefying.itertuples():
            chart.area((bar_m, left_m), (piece.top_m, piece.bottom_m), parts.LIQUEFYING_COLOUR)
        if len(tests):
            lowest_m = strata["bottom_m"].min()
            chart.area((right_m, end_m), (log.collar_m, lowest_m), "", GREY, 0.07)
            page.text(chart.xy(end_m, 0)[0, 0], collar - 0.5, "50", size - 1, GREY, align=0.5)
            points = right_m + parts.n_shares(tests) * (end_m - right_m), tests["height_m"]
            chart.curve(*points, INK, 0.15)
            page.dots(chart.xy(*points), 0.045 * room_mm, INK)
        if (water_m := log.collar_m - log.water_depth_m) >= strata["bottom_m"].min():
            x, y = chart.xy(bar_m - 0.07 * room_m, water_m)[0]
            _water_mark(page, x, y, 0.06 * room_mm)


def _water_mark(page: Page, x: float, y: float, reach: float) -> None:
    corners = np.array([(0, 0), (-1, -1.7), (1, -1.7)]) * reach + (x, y)
    page.draw(path_of(shapely.Polygon(corners)), WATER_COLOUR, _WHITE, 0.1)


def _key_entries(page: Page, section: Section, words: Words) -> list[tuple[str, _Symbol | None]]:
    def chip(swatch: Swatch, box: Box) -> None:
        page.paint(path_of_boxes([box]), swatch, box)
        page.box(box, line=RULE, width=0.1)

    def hatch(step: str, box: Box) -> None:
        _hatch(page, step, path_of_boxes([box]), box)

    def line(colour: str, width: float, dash: str, heights: Any, box: Box) -> None:
        Chart(page, box, (0, 1), (0, 1)).curve(np.linspace(0, 1, 4), heights, colour, width, dash)

    def soil(kind: str, step: str = "well") -> _Symbol:
        return partial(chip, Swatch(parts.soil_colour(kind, step)))

    own, ranks = words.section("section"), set(parts.rank_labels(section.places, words))
    return [
        *((words(f"soil_kind.{kind}"), soil(kind)) for kind in SOIL_KINDS),
        (own["known"], None),
        *((own[step], soil("fines", step)) for step in KNOWN_STEPS),
        *((own[step], partial(hatch, step)) for step in _HATCHES),
        (own["water"], partial(line, WATER_COLOUR, *_WATER_LINES["water_depth_m"], 0.5)),
        (own["water_range"], partial(line, WATER_COLOUR, *_WATER_LINES["water_deep_m"], 0.5)),
        (own["log_water"], lambda box: _water_mark(page, box[0] + 4.5, box[1] + 2.3, 1)),
        (own["log_n"], partial(line, INK, 0.15, "", (0.1, 0.8, 0.3, 0.9))),
        (
            own["log_fl"],
            lambda box: page.box((box[0] + 4, box[1], 1, 2.8), parts.LIQUEFYING_COLOUR),
        ),
        (f"{own['rank']}:", None),
        *((k, partial(chip, s)) for k, s in parts.rank_swatches(words).items() if k in ranks),
    ]


def _laid_out(
    entries: list[tuple[str, _Symbol | None]], most_mm: float, size: float
) -> Iterator[tuple[float, float, str, _Symbol | None]]:
    """Each entry after its left and top. A heading, which has no symbol, never ends a row."""
    x, y = 0.0, 0.0
    for label, symbol in entries:
        width = width_mm(label, size) + (10 if symbol else 1.5)
        if x + width + (0 if symbol else 30) > most_mm:
            x, y = 0, y + _KEY_ROW_MM
        yield x, y, label, symbol
        x += width
