"""A section for CAD: x is the distance in metres, and y the height times a round number."""

from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
import shapely
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from liqmap.mapping.interpolation.soil_model import SOIL_KINDS
from liqmap.mapping.sections.section import Section
from liqmap.mapping.sections.section_zones import LIQUEFYING_STEPS, Zones
from liqmap.publishing.drawing.charts import round_ticks
from liqmap.publishing.palette import WATER_COLOUR, Swatch
from liqmap.publishing.sections import section_parts as parts
from liqmap.publishing.wording import Words

_STRETCHES = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
_HATCHES = {"likely": "ANSI37", "possible": "ANSI31"}
_ALIGN = {
    0: TextEntityAlignment.MIDDLE_LEFT,
    0.5: TextEntityAlignment.MIDDLE_CENTER,
    1: TextEntityAlignment.MIDDLE_RIGHT,
}


class _Drawing:
    """Takes distances and true heights. A layer is made when it is first drawn on."""

    def __init__(self, section: Section) -> None:
        self.file = new("R2010", units=6)
        self.file.styles.get("Standard").dxf.font = "msgothic.ttc"
        self.file.linetypes.add("DASHED", [section.length_m * n for n in (0.006, 0.004, -0.002)])
        self.up = parts.heights_shown(section)
        fitting = 0.4 * section.length_m / (self.up[1] - self.up[0])
        self.stretch = max(times for times in _STRETCHES if times <= max(fitting, 1))
        # A letter's height, as a distance and as a height
        self.em_m = section.length_m / 200
        self.row_m = 1.8 * self.em_m / self.stretch
        self._space: Any = self.file.modelspace()

    def _on(self, layer: str) -> dict[str, Any]:
        if layer not in self.file.layers:
            self.file.layers.add(layer)
        return {"layer": layer}

    def _xy(self, points: Any) -> Any:
        return (np.asarray(points, float) * (1, self.stretch)).round(3).tolist()

    def line(self, layer: str, points: Any, colour: str = "", is_dashed: bool = False) -> None:
        points = np.asarray(points, float)
        for run in np.split(points, np.flatnonzero(np.isnan(points[:, 1]))):
            if len(run := run[~np.isnan(run[:, 1])]) > 1:
                style = self._on(layer) | ({"linetype": "DASHED"} if is_dashed else {})
                drawn = self._space.add_lwpolyline(self._xy(run), "xy", dxfattribs=style)
                if colour:
                    drawn.rgb = Swatch(colour).rgb

    def fill(self, layer: str, area: Any, colour: str, pattern: str = "") -> None:
        for polygon in shapely.get_parts(shapely.simplify(area, 0.01)):
            if polygon.is_empty:
                continue
            hatch = self._space.add_hatch(dxfattribs=self._on(layer))
            if pattern:
                hatch.set_pattern_fill(pattern, scale=self.em_m / 4)
            hatch.rgb = Swatch(colour).rgb
            for number, ring in enumerate(shapely.get_rings(polygon)):
                hatch.paths.add_polyline_path(self._xy(ring.coords[:-1]), flags=int(number == 0))

    def box(self, layer: str, corners: tuple[float, ...], colour: str, pattern: str = "") -> None:
        self.fill(layer, area := shapely.box(*corners), colour, pattern)
        self.line(layer, area.exterior.coords)

    def text(
        self, layer: str, x: float, y: float, text: str, size: float = 1, align: float = 0
    ) -> None:
        # CAD would read %%d, \U+ and ^ as codes.
        text = " ".join(text.split()).translate(str.maketrans("\\^", "＼＾")).replace("%%", "％％")
        drawn = self._space.add_text(text, height=size * self.em_m, dxfattribs=self._on(layer))
        drawn.set_placement(self._xy((x, y)), align=_ALIGN[align])


def write_dxf(section: Section, words: Words, about: list[str], path: Path) -> None:
    """The same section gives the same bytes."""
    options = ezdxf.options  # type: ignore[attr-defined]
    was_fixed = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        drawing = _Drawing(section)
        _draw_ground(drawing, Zones(section))
        _draw_logs(drawing, section, words)
        _draw_margins(drawing, section, words, about)
        # ezdxf would add these in the order of a set.
        for name in sorted(drawing.file.entitydb.dxf_types_in_use()):
            drawing.file.classes.add_class(name)
        drawing.file.set_modelspace_vport(0.8 * section.length_m, (section.length_m / 2, 0))
        drawing.file.saveas(path)
    finally:
        options.write_fixed_meta_data_for_testing = was_fixed


def _draw_ground(drawing: _Drawing, zones: Zones) -> None:
    for (kind, step), area in zones.soils().items():
        drawing.fill(f"SOIL_{kind}_{step}_KNOWN".upper(), area, parts.soil_colour(kind, step))
    for step, area in zones.liquefying().items():
        drawing.fill(f"LIQUEFIES_{step}".upper(), area, parts.LIQUEFYING_COLOUR, _HATCHES[step])
    for layer, height_m, colour, is_dashed in (
        ("WATER", zones.water(), WATER_COLOUR, False),
        ("WATER_RANGE", zones.water("water_shallow_m"), WATER_COLOUR, True),
        ("WATER_RANGE", zones.water("water_deep_m"), WATER_COLOUR, True),
        ("SURFACE", zones.surface("elevation"), "", False),
        ("SURFACE", zones.surface("collars"), "", True),
    ):
        drawing.line(layer, np.column_stack([zones.distance_m, height_m]), colour, is_dashed)


def _draw_logs(drawing: _Drawing, section: Section, words: Words) -> None:
    for log, strata, liquefying, tests in parts.drawn_logs(section):
        bar_m, left_m, right_m, end_m = parts.log_edges_m(section, log)
        for number, text in enumerate((parts.offset_label(log, words), log.name or log.boring_id)):
            height_m = log.collar_m + (0.6 + 0.7 * number) * drawing.row_m
            drawing.text("LOG_NAMES", log.distance_m, height_m, text, 0.6, 0.5)
        for stratum in strata.itertuples():
            corners = left_m, stratum.bottom_m, right_m, stratum.top_m
            drawing.box("LOGS", corners, parts.soil_colour(stratum.soil_kind))
        for piece in liquefying.itertuples():
            bar = shapely.box(bar_m, piece.bottom_m, left_m, piece.top_m)
            drawing.fill("LOG_FL", bar, parts.LIQUEFYING_COLOUR)
        blows_m = right_m + parts.n_shares(tests) * (end_m - right_m)
        drawing.line("LOG_N", np.column_stack([blows_m, tests["height_m"]]))
        for x, test in zip(blows_m, tests.itertuples(), strict=True):
            drawing.text("LOG_N", x + 0.2 * drawing.em_m, test.height_m, f"{test.n_value:.0f}", 0.4)
        if (water_m := log.collar_m - log.water_depth_m) >= strata["bottom_m"].min():
            drawing.text("LOG_WATER", bar_m, water_m + 0.2 * drawing.row_m, "▼", 0.6, 1)


def _draw_margins(drawing: _Drawing, section: Section, words: Words, about: list[str]) -> None:
    (bottom_m, top_m), length_m = drawing.up, section.length_m
    em_m, row_m = drawing.em_m, drawing.row_m
    drawing.line("AXES", shapely.box(0, bottom_m, length_m, top_m).exterior.coords)
    for height_m, label in round_ticks(drawing.up, 10).items():
        drawing.line("AXES", [(-em_m / 2, height_m), (0, height_m)])
        drawing.text("AXES", -em_m, height_m, label, align=1)
    for distance_m, label in round_ticks((0, length_m), 12).items():
        drawing.line("AXES", [(distance_m, bottom_m), (distance_m, bottom_m - row_m / 4)])
        drawing.text("AXES", distance_m, bottom_m - 0.8 * row_m, label, align=0.5)
    drawing.text("AXES", -em_m, top_m + 0.7 * row_m, parts.height_title(section, words), align=1)
    drawing.text("AXES", length_m / 2, bottom_m - 2 * row_m, words("section.distance"), align=0.5)

    swatches, band_m = parts.rank_swatches(words), top_m + 2 * row_m
    drawing.text("RANK", -em_m, band_m + row_m / 2, words("section.rank"), align=1)
    for from_m, to_m, label in parts.stretches(section, parts.rank_labels(section.places, words)):
        drawing.box("RANK", (from_m, band_m, to_m, band_m + row_m), swatches[label].colour)
        drawing.text("RANK", (from_m + to_m) / 2, band_m + 1.4 * row_m, label, 0.5, 0.5)
    for x, letter in ((0, section.letter), (length_m, f"{section.letter}′")):
        drawing.text("NOTES", x, band_m + 2.6 * row_m, letter, 1.6, 0.5)
    drawing.text("NOTES", 0, band_m + 5 * row_m, f"{words('section.title')} {section.title}", 2)

    key = [(words(f"soil_kind.{kind}"), parts.soil_colour(kind), "") for kind in SOIL_KINDS]
    key += [(words(f"section.{s}"), parts.LIQUEFYING_COLOUR, _HATCHES[s]) for s in LIQUEFYING_STEPS]
    key += [(words("section.water"), WATER_COLOUR, "")]
    key += [(words("section.log_fl"), parts.LIQUEFYING_COLOUR, "")]
    x, y = 0.0, bottom_m - 4 * row_m
    for label, colour, pattern in key:
        drawing.box("NOTES", (x, y - row_m / 3, x + 3 * em_m, y + row_m / 3), colour, pattern)
        drawing.text("NOTES", x + 4 * em_m, y, label)
        x += (7 + len(label.encode()) * 0.6) * em_m
    for number, note in enumerate([*parts.section_notes(section, drawing.stretch, words), *about]):
        drawing.text("NOTES", 0, y - (1.5 + number) * row_m, note, 0.8)
