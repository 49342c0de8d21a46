"""The landform around a place: a plain beside hills is not like the middle of a delta."""

import math

import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Bools, Floats, Ints
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.surface.landform import TENDENCIES, Landform
from liqmap.ground.surface.terrain import TERRAIN_COLUMNS
from liqmap.mapping.cover import TILE_KM, Window, burnable

AROUND_COLUMNS = tuple(f"around_{tendency}" for tendency in TENDENCIES)
# What interpolators get of cells and of borings alike, beside position, landform and tendency
PLACE_COLUMNS = (*AROUND_COLUMNS, *TERRAIN_COLUMNS, "is_gap")
_MESH = Mesh(50)
# About 500 m
_RADIUS_CELLS = 10


def landform_rasters(landform: Landform, window: Window, samples: int = 1) -> list[Ints]:
    """The `precedence` of natural ground and of fill, `samples` to the side of a cell."""
    rasters = []
    for tree, precedence in landform.split_trees:
        near = np.sort(tree.query(shapely.box(*window.bounds)))
        shapes = burnable(tree.geometries[near], precedence[near])
        rasters.append(window.burn(shapes, samples))
    rows, cols = (
        start + (np.arange(count * samples) + 0.5) / samples
        for start, count in zip((window.south, window.west), window.shape, strict=True)
    )
    lon, lat = window.mesh.corner(rows[:, None], cols)
    return [landform.with_mesh_tables(rasters[0], lon, lat), rasters[1]]


def _sums_in_disc(mask: Bools) -> Ints:
    """How many cells are true around each cell that has a whole disc inside the raster."""
    radius = _RADIUS_CELLS
    height, width = (side - 2 * radius for side in mask.shape)
    running = np.pad(np.cumsum(mask, axis=1), ((0, 0), (1, 0)))
    sums = np.zeros((height, width), np.int64)
    for line in range(2 * radius + 1):
        half = math.isqrt(radius**2 - (line - radius) ** 2)
        band = running[line : line + height]
        sums += band[:, radius + half + 1 :][:, :width] - band[:, radius - half :][:, :width]
    return sums


def surroundings(landform: Landform, lon: Floats, lat: Floats) -> pd.DataFrame:
    """The share of each tendency in the mapped ground around each place."""
    counts = np.zeros((len(lon), len(TENDENCIES)))
    placed = np.flatnonzero(~np.isnan(lon))
    row, col = _MESH.locate(lon[placed], lat[placed])
    tendency_of = np.append(pd.Index(TENDENCIES).get_indexer(landform.classes["tendency"]), -1)
    side = TILE_KM * _MESH.cells_per_km
    tiles = cell_keys(row // side, col // side)
    for tile in np.unique(tiles) if landform.is_given else []:
        here = tiles == tile
        inner = Window.around(_MESH, row[here], col[here])
        margins = np.array([-1, -1, 1, 1]) * _RADIUS_CELLS
        window = Window(_MESH, *(np.array(inner[1:]) + margins).tolist())
        natural, fill = landform_rasters(landform, window)
        raster = tendency_of[landform.resolve(natural, fill)]
        for tendency in np.unique(raster[raster >= 0]):
            summed = _sums_in_disc(raster == tendency)
            counts[placed[here], tendency] = summed[row[here] - inner.south, col[here] - inner.west]
    shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    return pd.DataFrame(shares.round(3) + 0.0, columns=list(AROUND_COLUMNS))
