"""A section's columns as areas and lines, in metres of distance and of height."""

from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from contourpy import contour_generator

from liqmap.arrays import Floats
from liqmap.mapping.interpolation.soil_model import METRES, SOIL_KINDS
from liqmap.mapping.sections.section import Section

# The least `known` of ground that logs nearby speak for: well, a little, and hardly at all
KNOWN_STEPS = {"well": 0.4, "partly": 0.15, "barely": 0.0}
LIQUEFYING_STEPS = {"likely": 0.5, "possible": 0.25}


class Zones:
    """Values run straight from the middle of one metre and place to the next."""

    def __init__(self, section: Section) -> None:
        self._section, count = section, len(section.places)
        self.distance_m = np.linspace(0, section.length_m, 2 * count + 1)
        self._level_m = _with_edges(section.places["ground_level_m"].to_numpy())

    def soils(self) -> dict[tuple[str, str], Any]:
        """Where each soil is the likeliest, for each of `KNOWN_STEPS`."""
        chances = np.array([self._field(f"p_{kind}") for kind in SOIL_KINDS])
        leads = [own - chances[n + 1 :].max(axis=0, initial=-1) for n, own in enumerate(chances)]
        soils = _each_without_earlier([self._where(lead, 0) for lead in leads])
        known = self._steps("known", KNOWN_STEPS)
        return {
            (kind, step): _areas(soil & area)
            for kind, soil in zip(SOIL_KINDS, soils, strict=True)
            for step, area in known.items()
        }

    def liquefying(self) -> dict[str, Any]:
        """For each of `LIQUEFYING_STEPS`."""
        return self._steps("p_liquefies", LIQUEFYING_STEPS)

    def surface(self, source: str) -> Floats:
        """The height at each `distance_m`; NaN where it does not come from this source."""
        places = self._section.places
        is_own = ~np.isnan(_with_edges(np.where(places["surface"] == source, 0, np.nan)))
        return np.where(is_own, self._level_m, np.nan)

    def water(self, column: str = "water_depth_m") -> Floats:
        """The same for the water table, as far as anything is known of the soil."""
        top = self._section.columns[::METRES]
        depth_m = top[column].where(top["p_sand"].notna() & (top[column] <= METRES)).to_numpy()
        return self._level_m - _with_edges(depth_m)

    def _field(self, column: str) -> Floats:
        values = self._section.columns[column].to_numpy(float).reshape(-1, METRES)
        return _with_edges(_with_edges(values).T)

    def _steps(self, column: str, steps: dict[str, float]) -> dict[str, Any]:
        field = self._field(column)
        areas = [self._where(field, least) for least in steps.values()]
        return dict(zip(steps, _each_without_earlier(areas), strict=True))

    def _where(self, field: Floats, least: float) -> Any:
        height_m = self._level_m - np.linspace(0, METRES, len(field))[:, None]
        contours: Any = contour_generator(
            np.broadcast_to(self.distance_m, field.shape),
            height_m,
            np.ma.masked_invalid(field),
            corner_mask=False,
            fill_type="OuterOffset",
        )
        polygons = []
        for xy, starts in zip(*contours.filled(least - 1e-6, np.inf), strict=True):
            shell, *holes = (xy[start:end] for start, end in pairwise(starts))
            polygons.append(shapely.Polygon(shell, holes))
        return _areas(shapely.union_all(shapely.make_valid(polygons)))


def _with_edges(values: Floats) -> Floats:
    """Along the first axis, a value before and after each: the mean of those known beside it."""
    padded = np.concatenate([values[:1], values, values[-1:]])
    finer = np.empty((2 * len(values) + 1, *values.shape[1:]))
    finer[::2] = (np.fmin(padded[:-1], padded[1:]) + np.fmax(padded[:-1], padded[1:])) / 2
    finer[1::2] = values
    return finer


def _areas(geometry: Any) -> Any:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return shapely.MultiPolygon(list(parts[shapely.area(parts) > 1e-4]))


def _each_without_earlier(areas: list[Any]) -> list[Any]:
    return [_areas(area - shapely.union_all(areas[:n])) for n, area in enumerate(areas)]
