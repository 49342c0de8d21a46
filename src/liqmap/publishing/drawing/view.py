"""A rectangle of the ground on a rectangle of the page."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from liqmap.arrays import Floats
from liqmap.ground.positions import geocentric_m
from liqmap.publishing.clipping import within_box
from liqmap.publishing.drawing.canvas import Box, path_of

# Finer than a printer's dot
_DETAIL_MM = 0.06


def metres_per_degree(lon: float, lat: float) -> tuple[float, float]:
    """Eastward and northward."""
    centre, east, north = geocentric_m([lon, lon + 0.01, lon], [lat, lat, lat + 0.01])
    return 100 * float(np.linalg.norm(east - centre)), 100 * float(np.linalg.norm(north - centre))


@dataclass(frozen=True)
class View:
    """North is up, and both axes have one scale at the middle."""

    box: Box
    bounds: tuple[float, float, float, float]
    metres_per_mm: float

    @classmethod
    def around(cls, bounds: Any, box: Box, margin: float = 1.06) -> "View":
        """All of `bounds`, at the largest round scale that holds them."""
        west, south, east, north = map(float, bounds)
        lon, lat = (west + east) / 2, (south + north) / 2
        lon_m, lat_m = metres_per_degree(lon, lat)
        scale = margin * max((east - west) * lon_m / box[2], (north - south) * lat_m / box[3])
        step = 10 ** np.floor(np.log10(scale) - 1)
        scale = float(np.ceil(scale / step) * step)
        across, up = scale * box[2] / lon_m / 2, scale * box[3] / lat_m / 2
        return cls(box, (lon - across, lat - up, lon + across, lat + up), scale)

    def xy(self, lon: Any, lat: Any) -> Floats:
        """A row of page coordinates for each point."""
        (left, top, width, height), (west, south, east, north) = self.box, self.bounds
        x = left + (np.asarray(lon, float) - west) / (east - west) * width
        return np.column_stack(
            [x, top + (north - np.asarray(lat, float)) / (north - south) * height]
        )

    def holds(self, lon: Any, lat: Any) -> Any:
        """Which points are in view."""
        west, south, east, north = self.bounds
        return (lon >= west) & (lon <= east) & (lat >= south) & (lat <= north)

    def on_page(self, geometry: Any, beyond_mm: float = 2) -> Any:
        """Each geometry in millimetres, without what is out of view or too fine to see."""
        west, south, east, north = self.bounds
        across, up = (east - west) / self.box[2], (north - south) / self.box[3]
        x, y = beyond_mm * across, beyond_mm * up
        around = (west - x, south - y, east + x, north + y)
        seen = within_box(np.array(geometry, object, ndmin=1), around)
        moved = shapely.transform(seen, lambda points: self.xy(*points.T))
        return shapely.simplify(moved, _DETAIL_MM, preserve_topology=False)

    def path(self, geometry: Any) -> str:
        """PDF's operators for lines and areas in degrees."""
        return path_of(self.on_page(geometry))
