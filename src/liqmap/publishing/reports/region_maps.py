"""The paper maps' themes for all the wards at once, at the width of an A4 page."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Bools, Floats
from liqmap.assessment.ranks import RANKS
from liqmap.ground.mesh import MESH_SIZES_M, Mesh
from liqmap.ground.tables import has_flag
from liqmap.publishing import palette
from liqmap.publishing.drawing import symbols
from liqmap.publishing.drawing.canvas import ACCENT, GREY, INK, Page, path_of_boxes, width_mm
from liqmap.publishing.drawing.furniture import draw_furniture, furniture_boxes
from liqmap.publishing.drawing.view import View
from liqmap.publishing.effect_steps import EFFECT_STEPS, Steps
from liqmap.publishing.paper import margins
from liqmap.publishing.paper.framing import choose_frame
from liqmap.publishing.paper.map_frame import draw_map
from liqmap.publishing.paper.themes import CELL_COLUMNS, THEMES, Theme, amount_theme
from liqmap.publishing.paper.ward import Ward
from liqmap.publishing.results import Results
from liqmap.publishing.tables.damage_tables import measure_of

WIDTH_MM = 180.0
_MAP_BOX, _WIDE_BOX = (0.5, 0.5, 128.0, 124.0), (0.5, 0.5, 150.0, 150.0)
_LEGEND_PT = 7.5
# About as many as the map has room to tell apart
_MOST_CELLS = 300_000
_NAMES_APART_MM = 32
MOST_NUMBERED_WELLS, NUMBERED_AREAS = 60, 10

# A mark of the legend, as a function of the page and its centre, and its label
_Mark = tuple[Callable[[Page, Floats], None], str]


class RegionMaps:
    """Each method draws one page. A large region is drawn from the middle cell of each square."""

    def __init__(self, results: Results) -> None:
        self._words, self._borings = results.words, results.public(results.tables["borings"])
        wards = results.tables["wards"]
        sums = wards.select_dtypes("number").sum(min_count=1)
        self._region = pd.Series(
            {
                **sums,
                "ward_code": None,
                "ward_name": wards["ward_name"].iloc[0],
                "geometry": shapely.union_all(wards["geometry"].to_numpy()),
            }
        )
        self.square_m = _square_m(results.mesh, sums["area_km2"])
        self._cells = _middle_cells(results, Mesh(self.square_m))
        coarse = results.config.model_copy(update={"mesh_m": self.square_m})
        self._results = replace(results, config=coarse)
        # Of several wards, each is named as a neighbour is.
        own = {"ward_code": wards["ward_code"].iloc[0]} if len(wards) == 1 else {}
        ward = Ward.of(results, pd.Series({**self._region, **own}))
        self._ward = replace(ward, small_areas=ward.small_areas[:0])
        self.frame = choose_frame(self._cells, self._results.mesh, self._ward.area)
        self._view = View.around((self.frame or self._ward.area).bounds, _MAP_BOX)

    def borings(self, page: Page) -> None:
        """The whole region, with each boring that may be shown, and the edge of the other maps."""
        view, words = View.around(self._ward.area.bounds, _WIDE_BOX), self._words
        shown = self._borings[view.holds(self._borings["lon"], self._borings["lat"])]
        xy, ranks = view.xy(shown["lon"], shown["lat"]), shown["rank"].to_numpy()
        marks: list[_Mark] = [
            (partial(_boring, rank=rank), rank or words("unranked"))
            for rank in (*reversed(RANKS), "")
        ]
        marks += [(_edge, words("report.frame"))] if self.frame else []
        self._draw(page, Theme("borings", "", np.empty((0, 5)), [], [], [], [], []), view, marks)
        diameter_mm = 2.2 if len(shown) < 300 else 1.6 if len(shown) < 3000 else 1.1
        with _under_furniture(page, view):
            for rank in ("", *RANKS):
                _boring(page, xy[ranks == rank], rank, diameter_mm)
            if self.frame:
                page.draw(view.path(shapely.box(*self._view.bounds)), line=ACCENT, width=0.4)

    def landform(self, page: Page) -> None:
        """The five classes of tendency, with the landforms in each."""
        self._draw(page, self._theme("tendency"), self._view)

    def water(self, page: Page) -> None:
        """The depth of the water, with the readings and the wells that it rests on."""
        view, wells, words = self._view, self._results.tables["wells"], self._words
        read = self._borings[has_water_reading(self._borings)]
        read = read[view.holds(read["lon"], read["lat"])]
        marks: list[_Mark] = [(_reading, words("report.reading"))] if len(read) else []
        marks += [(_well, words("report.well"))] if len(wells) else []
        self._draw(page, self._theme("water"), view, marks)
        with _under_furniture(page, view):
            _reading(page, view.xy(read["lon"], read["lat"]))
            _well(page, xy := view.xy(wells["lon"], wells["lat"]))
            for number, (x, y) in enumerate(xy if len(xy) <= MOST_NUMBERED_WELLS else (), 1):
                page.text(x + 1.5, y - 0.8, str(number), 7, bold=True, halo="#ffffff")

    def rank(self, page: Page) -> None:
        """The result, as residents get it."""
        self._draw(page, self._theme("rank"), self._view)

    def effect(self, page: Page, column: str) -> None:
        """One of `EFFECT_STEPS`."""
        values, heading = self._cells[column].to_numpy(), self._words(f"column.{column}")
        theme = amount_theme(self._results, self._cells, values, EFFECT_STEPS[column], heading)
        self._draw(page, theme, self._view)

    def damage(self, page: Page) -> None:
        """Each small area's count on its assessed ground, with the worst areas numbered."""
        measure, table = measure_of(self._results), self._results.tables["damage_by_area"]
        outlines = self._results.tables["small_areas"]["geometry"].to_numpy()
        table = table[table["part"] >= 0]
        row, col = self._cells["row"].to_numpy(), self._cells["col"].to_numpy()
        centres = shapely.points(*self._results.mesh.centre(row, col))
        area, cell = shapely.STRtree(centres).query(outlines[table["part"]], "intersects")
        values = np.full(len(centres), np.nan)
        values[cell] = table[measure].to_numpy()[area]
        values[self._cells["liquefied_share"].isna()] = np.nan
        heading = self._words(f"damage.{measure}_legend")
        theme = amount_theme(self._results, self._cells, values, _count_steps(values), heading)
        self._draw(page, theme, self._view)
        worst = table[table[measure] > 0].head(NUMBERED_AREAS)
        spots = shapely.get_coordinates(shapely.point_on_surface(outlines[worst["part"]]))
        with _under_furniture(page, self._view):
            page.draw(self._view.path(outlines[worst["part"]]), line=INK, width=0.15)
            for number, (x, y) in zip(worst.index + 1, self._view.xy(*spots.T), strict=True):
                page.dots(np.array([(x, y)]), 4.0, INK)
                page.dots(np.array([(x, y)]), 3.6, "#ffffff")
                page.text(x - width_mm(str(number), 7) / 2, y + 0.9, str(number), 7, bold=True)

    def _theme(self, part: str) -> Theme:
        return THEMES[part](self._results, self._region, self._cells)

    def _draw(self, page: Page, theme: Theme, view: View, marks: Sequence[_Mark] = ()) -> None:
        ward = replace(self._ward, features=_few_features(self._ward.features, view))
        body, furniture = Page(), furniture_boxes(view, is_printed=False)
        borders = view.path(self._results.tables["wards"]["geometry"].to_numpy())
        drawn = draw_map(body, view, ward, theme, furniture, borders, is_printed=False)
        left = view.box[2] + 3.5
        width = WIDTH_MM - 0.5 - left
        depth = margins.draw_legend(body, left, 0, width, theme.legend, _LEGEND_PT) + 1
        for draw, label in marks:
            draw(body, np.array([(left + 4, depth + 2)]))
            depth = body.paragraph(left + 9, depth, width - 9, label, _LEGEND_PT) + 1
        depth = margins.draw_symbols(body, left, depth, width, drawn, ward)
        page.begin(size_mm=(WIDTH_MM, max(depth, view.box[3] + 1)))
        page.marks += body.marks


def has_water_reading(borings: pd.DataFrame) -> Bools:
    """Which logs give their own water level, or a dry hole's least depth to it."""
    flags = borings["flags"]
    return ~(has_flag(flags, "water_estimated") | has_flag(flags, "water_default"))


@contextmanager
def _under_furniture(page: Page, view: View) -> Iterator[None]:
    """Draw on a finished map, without hiding its scale bar and north arrow."""
    with page.clipped(path_of_boxes([view.box])):
        yield
    draw_furniture(page, view, *furniture_boxes(view, is_printed=False), is_printed=False)


def _few_features(features: pd.DataFrame, view: View) -> pd.DataFrame:
    """The lines, and just enough named points to find one's way by."""
    is_point = features["kind"].isin(list(symbols.POINTS))
    named = features[is_point & features["is_own"] & (features["kind"] != "shelter")]
    xy, kept = view.xy(*shapely.get_coordinates(named["geometry"].to_numpy()).T), list[int]()
    for number, place in enumerate(xy):
        if (np.hypot(*(xy[kept] - place).T) > _NAMES_APART_MM).all():
            kept.append(number)
    return pd.concat([features[~is_point], named.iloc[kept]])


def _boring(page: Page, xy: Floats, rank: str, diameter_mm: float = 2.2) -> None:
    if rank:
        symbols.borings(page, xy, np.full(len(xy), rank), diameter_mm)
    else:
        page.dots(xy, 0.5 * diameter_mm, GREY)


def _edge(page: Page, xy: Floats) -> None:
    page.box((xy[0, 0] - 1.5, xy[0, 1] - 1.5, 3, 3), line=ACCENT, width=0.4)


def _reading(page: Page, xy: Floats) -> None:
    page.dots(xy, 0.85, "#ffffff")
    page.dots(xy, 0.6, INK)


def _well(page: Page, xy: Floats) -> None:
    symbols.rings(page, xy, 2.4)
    page.dots(xy, 0.9, palette.WATER_COLOUR)


def _count_steps(values: Floats) -> Steps:
    """Round limits, of which the highest lies just under the worst area's count."""
    ladder = [digit * 10.0**power for power in range(-1, 6) for digit in (1, 2, 5)]
    top = max(int(np.searchsorted(ladder, np.nanmax(values, initial=0))), 4)
    return Steps(tuple(ladder[top - 4 : top]))


def _square_m(mesh: Mesh, area_km2: float) -> int:
    """The finest mesh of whole cells of which the region has few enough squares."""
    sizes = [size for size in MESH_SIZES_M if size % mesh.size_m == 0]
    return next((size for size in sizes if area_km2 * 1e6 / size**2 <= _MOST_CELLS), sizes[-1])


def _middle_cells(results: Results, squares: Mesh) -> pd.DataFrame:
    side, parts = squares.size_m // results.mesh.size_m, []
    for cells in results.tables.parts("cells", [*CELL_COLUMNS, *EFFECT_STEPS]):
        cells = cells[(cells["row"] % side == side // 2) & (cells["col"] % side == side // 2)]
        parts.append(cells.assign(row=cells["row"] // side, col=cells["col"] // side))
    # A cell on a border has a row for each ward.
    cells = pd.concat(parts, ignore_index=True)
    return cells.drop_duplicates(["row", "col"], ignore_index=True)
