"""The map itself: sea and land, a theme's cells, landmarks and names, bottom to top."""

import io
from typing import Any

import pandas as pd
import shapely
from PIL import Image

from liqmap.publishing import palette
from liqmap.publishing.drawing import symbols
from liqmap.publishing.drawing.canvas import (
    ACCENT,
    GREY,
    INK,
    Box,
    Page,
    path_of,
    path_of_boxes,
)
from liqmap.publishing.drawing.furniture import draw_degrees, draw_furniture
from liqmap.publishing.drawing.labels import Labels
from liqmap.publishing.drawing.view import View
from liqmap.publishing.paper.backgrounds import background_ink
from liqmap.publishing.paper.cell_painting import draw_cells, tag_classes
from liqmap.publishing.paper.themes import Theme
from liqmap.publishing.paper.ward import Ward

# At up to this many metres a millimetre, single blocks and every name have room.
_CLOSE_SCALE = 30
# Beyond this, the outlines of 町丁目 would hide the classes of a town's centre.
_FAR_SCALE = 90
_MOST_FAR_SHELTERS, _FEW_SHELTERS = 150, 15
_BACKGROUND_PIXELS_PER_MM = 6
_SHELTER_INK, _FAINT = "#005a30", "#a3aab1"


def draw_map(
    page: Page,
    view: View,
    ward: Ward,
    theme: Theme,
    furniture: tuple[Box, Box],
    grid: str = "",
    *,
    is_printed: bool = True,
) -> list[str]:
    """Returns the keys in `symbols.SYMBOLS` of what it drew, for the legend."""
    is_close = view.metres_per_mm <= _CLOSE_SCALE
    with page.clipped(path_of_boxes([view.box])):
        drawn = draw_land(page, view, ward)
        outline = view.path(ward.area)
        with page.clipped(outline):
            draw_cells(page, view, theme.blocks)
        _draw_background(page, view, ward)
        areas = view.on_page(ward.small_areas["geometry"])
        drawn |= draw_lines(page, view, ward, areas, is_close)
        page.draw(grid, line=ACCENT, width=0.12, dash="2 1")
        page.draw(outline, line="#ffffff", width=0.9)
        page.draw(outline, line=INK, width=0.45)
        if theme.part == "tendency" or is_close:
            with page.clipped(outline):
                drawn["history"] = symbols.history(page, view.on_page(ward.history, 9), view.box)
        borings = theme.borings[view.holds(theme.borings["lon"], theme.borings["lat"])]
        if len(borings):
            diameter_mm = 1.5 if is_close else 1.2 if len(borings) < 600 else 0.75
            xy = view.xy(borings["lon"], borings["lat"])
            symbols.borings(page, xy, borings["rank"].to_numpy(), diameter_mm)
        drawn["boring"] = len(borings) > 0
        labels = Labels(page, view.box)
        for box in furniture:
            labels.reserve(box)
        draw_degrees(page, labels, view)
        drawn |= draw_points(page, labels, view, ward, is_close, areas)
        if is_close:
            tag_classes(labels, view, theme.blocks)
    draw_furniture(page, view, *furniture, is_printed=is_printed)
    return [key for key in symbols.SYMBOLS if drawn.get(key)]


def draw_land(page: Page, view: View, ward: Ward) -> dict[str, bool]:
    """What lies around the ward."""
    page.box(view.box, palette.OTHER_LAND_COLOUR)
    sea = view.path(ward.of_kind("sea")["geometry"])
    page.draw(
        view.path(ward.neighbours["geometry"]), line="#9aa3ab", width=0.25, dash="1.6 .5 .3 .5"
    )
    page.paint(sea, palette.SEA, view.box)
    page.draw(sea, line=palette.SHORE_COLOUR, width=0.2)
    return {"sea": bool(sea)}


def _draw_background(page: Page, view: View, ward: Ward) -> None:
    if not ward.backgrounds:
        return
    width, height = (round(mm * _BACKGROUND_PIXELS_PER_MM) for mm in view.box[2:])
    ink = background_ink(ward.backgrounds, view.bounds, width, height)
    if ink is not None:
        jpeg = io.BytesIO()
        Image.fromarray(ink).save(jpeg, "JPEG", quality=60)
        page.picture(jpeg.getvalue(), view.box, multiplies=True)


def draw_lines(page: Page, view: View, ward: Ward, areas: Any, is_close: bool) -> dict[str, bool]:
    """Water, the outlines of `areas` (in millimetres), roads and railways."""
    waters = view.on_page(ward.of_kind("water")["geometry"])
    is_area = shapely.get_dimensions(waters) == 2
    page.paint(path_of(waters[is_area]), palette.INLAND_WATER, view.box)
    page.draw(path_of(waters), line=palette.SHORE_COLOUR, width=0.25)
    paths = {
        "small_area": path_of(areas) if view.metres_per_mm <= _FAR_SCALE else "",
        **{kind: view.path(ward.of_kind(kind)["geometry"]) for kind in ("road", "railway")},
    }
    # What lies outside the ward stays in the background.
    page.draw(paths["road"], line="#cfd3d7", width=0.3)
    page.draw(paths["railway"], line=_FAINT, width=0.5 if is_close else 0.3)
    with page.clipped(view.path(ward.area)):
        for kind, path in paths.items():
            symbols.LINES[kind](page, path, 1.0 if is_close else 0.65)
    return {kind: bool(path) for kind, path in paths.items()}


def draw_points(
    page: Page, labels: Labels, view: View, ward: Ward, is_close: bool, areas: Any
) -> dict[str, bool]:
    """Symbols first, so that no name hides one; then the names, the most useful first."""
    points = {kind: _points(view, ward, kind) for kind in ("shelter", "place", "station")}
    shelters = points["shelter"][points["shelter"]["is_own"] | is_close]
    # Hundreds of them would hide a whole city's classes, and the atlas has them all.
    is_crowded = not is_close and len(shelters) > _MOST_FAR_SHELTERS
    points["shelter"] = shelters.iloc[:0] if is_crowded and ward.has_atlas else shelters
    is_far = view.metres_per_mm > _FAR_SCALE
    reach_mm = 1.3 if is_close else 0.7 if is_far else 0.9
    for kind, rows in points.items():
        for x, y, is_own, tsunami in rows[["x", "y", "is_own", "tsunami"]].to_numpy():
            if kind == "station" and not is_own:
                symbols.station(page, x, y, 0.8 * reach_mm, _FAINT)
            else:
                symbols.POINTS["tsunami_shelter" if tsunami else kind](page, x, y, reach_mm)
            labels.reserve((x - reach_mm, y - reach_mm, 2 * reach_mm, 2 * reach_mm))

    def name_points(kind: str, is_own: bool, size: float, colour: str) -> None:
        for point in points[kind][points[kind]["is_own"] == is_own].itertuples():
            name = ward.words.station(point.name) if kind == "station" else point.name
            is_boxed = kind == "station" and is_own
            labels.beside(
                point.x,
                point.y,
                reach_mm,
                name,
                size,
                colour,
                is_boxed=is_boxed,
                clear_mm=2.5 * is_far,
            )

    name_points("station", True, 9 if is_close else 6.5, INK)
    name_points("place", True, 8 if is_close else 6.5, INK)
    _name_areas(
        labels, view.on_page(ward.neighbours["geometry"], 0), ward.neighbours, 150, 11, GREY
    )
    seas = view.on_page(ward.of_kind("sea")["geometry"], 0)
    names = pd.DataFrame({"name": [ward.words("landmark.sea")] * len(seas)})
    _name_areas(labels, seas, names, 1500, 12, "#2d6491")
    name_points("station", False, 7 if is_close else 5.5, GREY)
    name_points("place", False, 7 if is_close else 5.5, GREY)
    if len(points["shelter"]) <= _FEW_SHELTERS:
        name_points("shelter", True, 6.5, _SHELTER_INK)
    least_mm2, clear_mm = (4, 0.2) if is_close else (20, 4.5 if is_far else 3)
    _name_areas(labels, areas, ward.small_areas, least_mm2, 8 if is_close else 6.5, INK, clear_mm)
    if is_close and len(points["shelter"]) > _FEW_SHELTERS:
        name_points("shelter", True, 6, _SHELTER_INK)
    drawn = {kind: len(rows) > 0 for kind, rows in points.items()}
    return drawn | {"tsunami_shelter": bool(points["shelter"]["tsunami"].any())}


def _points(view: View, ward: Ward, kind: str) -> pd.DataFrame:
    rows = ward.of_kind(kind)
    lon, lat = shapely.get_coordinates(rows["geometry"].to_numpy()).T
    x, y = view.xy(lon, lat).T
    return rows.assign(x=x, y=y)[view.holds(lon, lat)]


def _name_areas(
    labels: Labels,
    areas: Any,
    rows: pd.DataFrame,
    least_mm2: float,
    size: float,
    colour: str,
    clear_mm: float = 0.2,
) -> None:
    is_large = shapely.area(areas) >= least_mm2
    for area, name in zip(areas[is_large], rows["name"][is_large], strict=True):
        largest = max(shapely.get_parts(shapely.make_valid(area)), key=lambda part: part.area)
        # Close up, a name in small type is better than none.
        if not labels.inside(largest, name, size, colour, clear_mm) and clear_mm < 1:
            labels.inside(largest, name, 0.72 * size, colour, clear_mm)
