"""All elevation files as one surface, of which only the part that is asked for is read."""

import warnings
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import rasterio
from rasterio.enums import Resampling
from rasterio.transform import Affine
from rasterio.warp import reproject

from liqmap.ground.positions import JGD2011
from liqmap.ground.surface.terrain import METRES_PER_DEGREE, Bounds
from liqmap.readers.elevation.elevation_files import (
    Archives,
    ElevationFile,
    blaming,
    list_elevation,
)
from liqmap.readers.elevation.gdal_rasters import raster_grid
from liqmap.readers.elevation.grids import Grid
from liqmap.readers.elevation.gsi_gml import gml_grid

# Neighbouring windows overlap, so the last files that were parsed are kept.
_KEPT_BYTES = 64 << 20


class Mosaic:
    """`ground.terrain.Heights` from the `files` that `list_elevation` found.

    Each pixel takes the first file that has a height there.
    """

    def __init__(self, files: pd.DataFrame, default_crs: str | None) -> None:
        self.files, self._default_crs = files, default_crs
        self._parsed: dict[ElevationFile, Grid] = {}
        # A window's heights and its errors are asked for in turn.
        self._window = lru_cache(1)(self._read)

    def __reduce__(self) -> tuple[Any, ...]:
        return Mosaic, (self.files, self._default_crs)

    @classmethod
    def open(cls, paths: Iterable[Path], default_crs: str | None) -> "Mosaic":
        """List the files, and parse one under each path to see that it holds heights."""
        mosaic, archives = cls(list_elevation(paths, default_crs), default_crs), Archives()
        whole = mosaic.files[mosaic.files["kind"] != "raster"]
        try:
            for file in whole.drop_duplicates(["input", "kind"]).itertuples():
                mosaic._grid(file, (0, 0, 0, 0), archives)
        finally:
            archives.close()
        return mosaic

    def __call__(self, bounds: Bounds, shape: tuple[int, int]) -> np.ndarray:
        """Each pixel's height in m: south row first, NaN where there is none."""
        return self._window(bounds, shape)[0]

    def errors_m(self, bounds: Bounds, shape: tuple[int, int]) -> np.ndarray:
        """Likewise, the error of the model that each height comes from."""
        return self._window(bounds, shape)[1]

    def _read(self, bounds: Bounds, shape: tuple[int, int]) -> tuple[np.ndarray, np.ndarray]:
        west, south, east, north = bounds
        width, height = (east - west) / shape[1], (north - south) / shape[0]
        files, archives = self.files, Archives()
        is_near = (files["west"] < east) & (files["east"] > west)
        is_near &= (files["south"] < north) & (files["north"] > south)
        heights_m, errors_m = np.full((2, *shape), np.nan, np.float32)
        try:
            with rasterio.Env():
                file: Any
                for file in files[is_near].itertuples():
                    rows = _span(north - file.north, north - file.south, height, shape[0])
                    cols = _span(file.west - west, file.east - west, width, shape[1])
                    part = heights_m[rows, cols]
                    is_empty = np.isnan(part)
                    grid = self._grid(file, bounds, archives) if is_empty.any() else None
                    if grid is not None:
                        corner = (west + cols.start * width, north - rows.start * height)
                        transform = Affine(width, 0, corner[0], 0, -height, corner[1])
                        is_finer = file.pixel_m < 0.7 * height * METRES_PER_DEGREE
                        part[is_empty] = _warped(grid, transform, part.shape, is_finer)[is_empty]
                        errors_m[rows, cols][is_empty & ~np.isnan(part)] = file.error_m
        finally:
            archives.close()
        return heights_m[::-1], errors_m[::-1]

    def _grid(self, file: Any, bounds: Bounds, archives: Archives) -> Grid | None:
        source = ElevationFile(file.path, tuple(filter(None, file.members.split("\n"))), file.label)
        with blaming(source):
            if file.kind == "raster":
                return raster_grid(source.gdal_name, self._default_crs, bounds, file.pixel_m)
            if source not in self._parsed:
                with archives.stream(source) as stream:
                    tile = source.tile
                    self._parsed[source] = (tile.grid if tile else gml_grid)(stream.read())
        grid = self._parsed[source] = self._parsed.pop(source)
        while sum(kept.heights_m.nbytes for kept in self._parsed.values()) > _KEPT_BYTES:
            del self._parsed[next(iter(self._parsed))]
        return grid


def _span(start: float, end: float, step: float, count: int) -> slice:
    """The pixels that lie between two distances from the edge, to a hundredth of one."""
    return slice(max(0, int(start / step + 0.01)), min(count, int(np.ceil(end / step - 0.01))))


def _warped(grid: Grid, transform: Affine, shape: tuple[int, ...], is_finer: bool) -> np.ndarray:
    heights_m = np.full(shape, np.nan, np.float32)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
        reproject(
            grid.heights_m,
            heights_m,
            src_transform=grid.transform,
            src_crs=grid.crs,
            src_nodata=np.nan,
            dst_transform=transform,
            dst_crs=JGD2011,
            dst_nodata=np.nan,
            resampling=Resampling.average if is_finer else Resampling.bilinear,
        )
    return heights_m
