"""Heights from any raster that GDAL reads, a window at a time."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import rasterio
from rasterio.enums import Resampling
from rasterio.transform import Affine
from rasterio.warp import transform_bounds
from rasterio.windows import Window
from scipy import ndimage

from liqmap.errors import ConfigError, InputError
from liqmap.ground.positions import JGD2011, square_degree_m2
from liqmap.ground.surface.terrain import Bounds
from liqmap.language import msg
from liqmap.readers.elevation.grids import Extent, Grid, plausible

# Finer rasters are thinned to about this as they are read.
_FINEST_M = 4.0
_PROBE_PIXELS = 256
_GDAL_CACHE_BYTES = 64 << 20
_METRES_PER_UNIT = {"cm": 0.01, "mm": 0.001, "ft": 0.3048, "foot": 0.3048, "feet": 0.3048}


def raster_extent(name: str, default_crs: str | None) -> Extent:
    """Open the raster, and read its middle to see that it holds heights."""
    with _opened(name) as raster:
        if raster.transform.is_identity:
            raise InputError(msg("the raster does not say where it lies"))
        if raster.count >= 3 and raster.dtypes[0] == "uint8":
            raise InputError(msg("is a picture, not a raster of heights"))
        cols, rows = np.array([[0, 0, 1, 1], [0, 1, 0, 1]]) * [[raster.width], [raster.height]]
        x, y = raster.transform @ (cols, rows)
        west, south, east, north = transform_bounds(
            _crs(raster, default_crs), JGD2011, x.min(), y.min(), x.max(), y.max()
        )
        width, height = min(raster.width, _PROBE_PIXELS), min(raster.height, _PROBE_PIXELS)
        middle = Window((raster.width - width) // 2, (raster.height - height) // 2, width, height)
        _heights_m(raster, middle, (height, width))
        area_m2 = abs((east - west) * (north - south)) * square_degree_m2((south + north) / 2)
        return Extent((west, south, east, north), math.sqrt(area_m2 / raster.width / raster.height))


def raster_grid(name: str, default_crs: str | None, bounds: Bounds, pixel_m: float) -> Grid | None:
    """The part of the raster within the bounds, if there is one."""
    with _opened(name) as raster:
        crs = _crs(raster, default_crs)
        left, bottom, right, top = transform_bounds(JGD2011, crs, *bounds)
        cols, rows = ~raster.transform @ (
            np.array([left, left, right, right]),
            np.array([bottom, top, bottom, top]),
        )
        step = max(1, int(_FINEST_M / pixel_m))
        (first_col, end_col), (first_row, end_row) = (
            np.clip([int(ends.min()) - 3 * step, int(ends.max()) + 4 * step], 0, size).tolist()
            for ends, size in ((cols, raster.width), (rows, raster.height))
        )
        width, height = end_col - first_col, end_row - first_row
        if not (width and height):
            return None
        shape = (math.ceil(height / step), math.ceil(width / step))
        heights_m = _heights_m(raster, Window(first_col, first_row, width, height), shape)
        transform = (
            raster.transform
            @ Affine.translation(first_col, first_row)
            @ Affine.scale(width / shape[1], height / shape[0])
        )
    # An expanse of exactly 0 is sea. Land near sea level only touches 0 here and there.
    is_zero = heights_m == 0
    if is_zero.any():
        heights_m[ndimage.maximum_filter(ndimage.minimum_filter(is_zero, 3), 3)] = np.nan
    return Grid(heights_m, transform, crs)


@contextmanager
def _opened(name: str) -> Iterator[Any]:
    try:
        with warnings.catch_warnings(), rasterio.Env(GDAL_CACHEMAX=_GDAL_CACHE_BYTES):
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            with rasterio.open(name) as raster:
                if not raster.count:
                    raise InputError(
                        msg("holds several rasters or none; save the heights as a GeoTIFF")
                    )
                yield raster
    except rasterio.errors.RasterioError as error:
        raise InputError(
            msg("not a raster that can be read ({cause})", error.__cause__ or error)
        ) from error


def _crs(raster: Any, default_crs: str | None) -> Any:
    if raster.crs and (raster.crs.is_geographic or raster.crs.is_projected):
        return raster.crs
    if default_crs is None:
        raise InputError(msg("states no coordinate system; give `layers.crs`"))
    try:
        return rasterio.CRS.from_user_input(default_crs)
    except ValueError as error:
        raise ConfigError(
            msg("layers.crs: '{default_crs}' is not a coordinate system", default_crs)
        ) from error


def _heights_m(raster: Any, window: Window, shape: tuple[int, int]) -> np.ndarray:
    # Not an average, which would mix undeclared marks for missing data into the heights
    values = raster.read(
        1, window=window, out_shape=shape, masked=True, resampling=Resampling.nearest
    )
    with np.errstate(over="ignore"):
        values = values.astype(np.float32).filled(np.nan) * raster.scales[0] + raster.offsets[0]
    return plausible(values * _METRES_PER_UNIT.get((raster.units[0] or "").lower(), 1.0))
