"""A small plan that says where something lies: boundaries, railways, stations and borings."""

from typing import Any

import pandas as pd
import shapely

from liqmap.ground.surface.landmarks import Landmarks
from liqmap.publishing.drawing import symbols
from liqmap.publishing.drawing.canvas import GREY, RULE, Box, Page, path_of_boxes
from liqmap.publishing.drawing.furniture import draw_furniture, furniture_boxes
from liqmap.publishing.drawing.labels import Labels
from liqmap.publishing.drawing.view import View
from liqmap.publishing.palette import OTHER_LAND_COLOUR
from liqmap.publishing.wording import Words


class KeyPlan:
    """Draws the ground at once. Draw on it through `view` and `labels`, then `finish` it."""

    def __init__(
        self,
        page: Page,
        box: Box,
        bounds: Any,
        wards: pd.DataFrame,
        landmarks: Landmarks,
        borings: pd.DataFrame,
    ) -> None:
        self._page, self._wards, self.labels = page, wards, Labels(page, box)
        self.view = view = View.around(bounds, box, margin=1.45)
        self._stations = landmarks.of("station", view.bounds)
        self._furniture = furniture_boxes(view, is_printed=False)
        for taken in self._furniture:
            self.labels.reserve(taken)
        borings = borings[view.holds(borings["lon"], borings["lat"])]
        with page.clipped(path_of_boxes([box])):
            page.draw(view.path(wards["geometry"].to_numpy()), OTHER_LAND_COLOUR, GREY, 0.25)
            railways = landmarks.of("railway", view.bounds)["geometry"].to_numpy()
            symbols.railway(page, view.path(railways), 0.4)
            page.dots(view.xy(borings["lon"], borings["lat"]), 0.6, RULE)

    def finish(self, words: Words) -> None:
        """Name what there is still room for, and add the frame, the scale and north."""
        page, view = self._page, self.view
        for name, area in zip(self._wards["ward_name"], self._wards["geometry"], strict=True):
            seen = shapely.clip_by_rect(area, *view.bounds)
            if seen.area > 0.1 * shapely.box(*view.bounds).area:
                self.labels.inside(shapely.make_valid(view.on_page(area, 0)[0]), name, 8, GREY)
        for name, point in zip(self._stations["name"], self._stations["geometry"], strict=True):
            x, y = view.xy([point.x], [point.y])[0]
            if self.labels.beside(x, y, 0.6, words.station(name), 5.5, GREY, clear_mm=4):
                symbols.station(page, x, y, 0.7)
        draw_furniture(page, view, *self._furniture, is_printed=False)
