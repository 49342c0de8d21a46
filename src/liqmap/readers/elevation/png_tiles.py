"""GSI's elevation tiles: web map tiles whose colours are heights."""

import io
import math
import re
from typing import NamedTuple

import numpy as np
from PIL import Image
from rasterio.transform import from_bounds

from liqmap.errors import InputError
from liqmap.ground.surface.terrain import METRES_PER_DEGREE
from liqmap.language import msg
from liqmap.readers.elevation.grids import Extent, Grid, plausible

_NAME = re.compile(r"(?<!\d)(\d{1,2})[/_-](\d+)[/_-](\d+)(?: ?\(\d+\))?\.png$", re.IGNORECASE)
_HALF_WORLD_M = math.pi * 6_378_137
_NO_DATA = 1 << 23
_PIXELS = 256


class PngTile(NamedTuple):
    """A tile's place in the usual XYZ scheme."""

    zoom: int
    x: int
    y: int

    @classmethod
    def named(cls, name: str) -> "PngTile | None":
        """The tile of a path that ends in `z/x/y.png` or `z_x_y.png`."""
        found = _NAME.search(name)
        tile = cls(*map(int, found.groups())) if found else None
        return tile if tile and max(tile.x, tile.y) < 2**tile.zoom else None

    @property
    def extent(self) -> Extent:
        """Known from the name alone."""
        count = 2**self.zoom
        west, east = (x / count * 360 - 180 for x in (self.x, self.x + 1))
        south, north = (
            math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * y / count))))
            for y in (self.y + 1, self.y)
        )
        return Extent((west, south, east, north), (north - south) / _PIXELS * METRES_PER_DEGREE)

    def grid(self, data: bytes) -> Grid:
        """65536 R + 256 G + B is the height in cm, as a signed 24-bit number."""
        try:
            with Image.open(io.BytesIO(data), formats=["PNG"]) as image:
                red, green, blue, alpha = np.asarray(image.convert("RGBA"), np.int32).T
        except (OSError, SyntaxError, Image.DecompressionBombError) as error:
            raise InputError(msg("not a PNG that can be read")) from error
        coded = red << 16 | green << 8 | blue
        heights_m = np.where(coded > _NO_DATA, coded - (1 << 24), coded) / 100
        heights_m = plausible(np.where((coded == _NO_DATA) | (alpha == 0), np.nan, heights_m).T)
        side_m = 2 * _HALF_WORLD_M / 2**self.zoom
        west, north = self.x * side_m - _HALF_WORLD_M, _HALF_WORLD_M - self.y * side_m
        transform = from_bounds(west, north - side_m, west + side_m, north, *heights_m.shape[::-1])
        return Grid(heights_m, transform, "EPSG:3857")
