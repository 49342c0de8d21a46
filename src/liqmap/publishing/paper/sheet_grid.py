"""How a ward's inhabited ground is cut into the sheets of its atlas."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Floats, Ints
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.publishing.drawing.canvas import Box
from liqmap.publishing.drawing.view import View, metres_per_degree
from liqmap.publishing.paper.ward import Ward

SHEET_MAP: Box = (14.0, 32.0, 324.0, 236.0)
COLUMNS, ROWS = "abcdef", "1234"
# Neighbouring sheets share a strip, so that no block is only ever seen cut in two.
_OVERLAP_MM = 8.0
_SHIFTS, _CLEAR_OF_EDGE = 6, 0.35


class Square(NamedTuple):
    """A sheet's place in the grid, counted from the north-west."""

    row: int
    col: int


@dataclass(frozen=True)
class SheetGrid:
    """Equal sheets over a ward; only `squares` are drawn, and they are numbered from 1."""

    west: float
    north: float
    width_deg: float
    height_deg: float
    metres_per_mm: float
    squares: tuple[Square, ...]

    @classmethod
    def over(cls, cells: pd.DataFrame, mesh: Mesh, scale: int, ward: Ward) -> "SheetGrid":
        """Placed so that there are few sheets, and the town's centre is not cut by their edges."""
        lon, lat, people = _inhabited(cells, mesh, ward)
        per_degree = metres_per_degree((lon.min() + lon.max()) / 2, (lat.min() + lat.max()) / 2)
        width, height = (
            (mm - 2 * _OVERLAP_MM) * scale / 1000 / metres
            for mm, metres in zip(SHEET_MAP[2:], per_degree, strict=True)
        )
        x, y, crowding = (lon - lon.min()) / width, (lat.max() - lat) / height, people**2

        def shifts(along: Floats) -> list[tuple[float, Ints, float]]:
            """Each shift, with the points' sheets and the share of the crowding at an edge."""
            centred, found = (1 - along.max() % 1) / 2, []
            for shift in (centred + np.arange(_SHIFTS) / _SHIFTS) % 1:
                sheet, within = np.divmod(along + shift, 1)
                cut = crowding @ (abs(within - 0.5) > _CLEAR_OF_EDGE) / (crowding.sum() or 1)
                found.append((float(shift), sheet.astype(np.int64), round(float(cut), 3)))
            return found

        choices = []
        for (across, col, cut_x), (down, row, cut_y) in product(shifts(x), shifts(y)):
            keys = np.sort(pd.unique(cell_keys(row, col)))
            choices.append((len(keys) * (1 + (cut_x + cut_y) / 2), across, down, keys))
        _, across, down, keys = min(choices, key=lambda choice: choice[0])
        squares = tuple(Square(*divmod(int(key), int(cell_keys(1, 0)))) for key in keys)
        west, north = float(lon.min() - across * width), float(lat.max() + down * height)
        return cls(west, north, width, height, scale / 1000, squares)

    def bounds(self, square: Square, beyond_mm: float = 0) -> tuple[float, float, float, float]:
        """The ground that is a sheet's own, or that and a strip around it."""
        west, north = (
            self.west + square.col * self.width_deg,
            self.north - square.row * self.height_deg,
        )
        across = beyond_mm * self.width_deg / (SHEET_MAP[2] - 2 * _OVERLAP_MM)
        up = beyond_mm * self.height_deg / (SHEET_MAP[3] - 2 * _OVERLAP_MM)
        return (
            west - across,
            north - self.height_deg - up,
            west + self.width_deg + across,
            north + up,
        )

    def view(self, square: Square) -> View:
        """A sheet's map."""
        return View(SHEET_MAP, self.bounds(square, _OVERLAP_MM), self.metres_per_mm)

    def number(self, square: Square) -> int:
        """0 if there is no such sheet."""
        return self.squares.index(square) + 1 if square in self.squares else 0

    def reference(self, lon: float, lat: float) -> tuple[int, str]:
        """The number of a point's sheet, and its square on that, such as `c2`."""
        square = Square(
            int((self.north - lat) // self.height_deg), int((lon - self.west) // self.width_deg)
        )
        ((x, y),) = (self.view(square).xy([lon], [lat]) - SHEET_MAP[:2]) / SHEET_MAP[2:]
        return self.number(square), COLUMNS[int(x * len(COLUMNS))] + ROWS[int(y * len(ROWS))]


def _inhabited(cells: pd.DataFrame, mesh: Mesh, ward: Ward) -> tuple[Floats, Floats, Floats]:
    """Longitude, latitude and people of the points that a sheet must cover.

    Ground counts unless it is mountain or water, or the census says that nobody lives there: a
    gap in the census is not such a statement. So does every station and evacuation site.
    """
    lon, lat = mesh.centre(cells["row"].to_numpy(), cells["col"].to_numpy())
    people = cells["population"].fillna(0).to_numpy(float)
    is_counted = (cells["tendency"] != "outside").to_numpy() | (people > 0)
    is_counted &= (people > 0) | ~shapely.contains_xy(ward.uninhabited, lon, lat)
    is_counted |= ~is_counted.any()
    sites = ward.features[
        ward.features["kind"].isin(("station", "shelter")) & ward.features["is_own"]
    ]
    site_lon, site_lat = shapely.get_coordinates(sites["geometry"].to_numpy()).T
    return (
        np.append(lon[is_counted], site_lon),
        np.append(lat[is_counted], site_lat),
        np.append(people[is_counted], np.zeros(len(sites))),
    )
