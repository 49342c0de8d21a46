"""The mesh cells that a polygon covers, tile by tile."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from rasterio.features import rasterize
from rasterio.transform import Affine

from liqmap.arrays import Floats, Ints
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.positions import square_degree_m2

# In 1 km cells. Tiles are fixed on the national mesh, so other wards never move them.
TILE_KM = 40
_BLOCK_CELLS, _FEW_VERTICES = 16, 100
_INTERIORS_MEET = "T********"
_LEAST_SHARE = 1e-9


class Window(NamedTuple):
    """A rectangle of cells, from `south` and `west` up to but without `north` and `east`."""

    mesh: Mesh
    south: int
    west: int
    north: int
    east: int

    @classmethod
    def of_tile(cls, mesh: Mesh, tile: str) -> "Window":
        """The cells of a tile that `tiles_of` named."""
        side = TILE_KM * mesh.cells_per_km
        south, west = (int(part) * side for part in tile.split("_"))
        return cls(mesh, south, west, south + side, west + side)

    @classmethod
    def around(cls, mesh: Mesh, row: Ints, col: Ints) -> "Window":
        """The least window with these cells."""
        return cls(mesh, int(row.min()), int(col.min()), int(row.max()) + 1, int(col.max()) + 1)

    @property
    def shape(self) -> tuple[int, int]:
        """Rows and columns."""
        return self.north - self.south, self.east - self.west

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """West, south, east and north in degrees."""
        lon, lat = self.mesh.corner([self.south, self.north], [self.west, self.east])
        return float(lon[0]), float(lat[0]), float(lon[1]), float(lat[1])

    def burn(self, shapes: Any, samples: int = 1, all_touched: bool = False) -> Ints:
        """Rasterise (geometry, value) pairs, south row first; -1 where there is none.

        Many polygons go much faster as `burnable` gives them.
        """
        west, south, _, _ = self.bounds
        width, height = (
            1 / (n * samples) for n in (self.mesh.cols_per_degree, self.mesh.rows_per_degree)
        )
        raster: Ints = rasterize(
            shapes,
            out_shape=(self.shape[0] * samples, self.shape[1] * samples),
            transform=Affine(width, 0, west, 0, height, south),
            fill=-1,
            all_touched=all_touched,
            dtype="int16",
        )
        return raster


class Cover(NamedTuple):
    """Cells and the area of each that is covered."""

    row: Ints
    col: Ints
    area_m2: Floats


def burnable(areas: np.ndarray, values: np.ndarray) -> list[tuple[dict[str, Any], int]]:
    """Each part of the areas as GeoJSON, with its value. rasterio would convert point by point."""
    parts, owner = shapely.get_parts(polygonal(areas), return_index=True)
    is_kept = ~shapely.is_empty(parts)
    if not is_kept.any():
        return []
    _, points, (ring_ends, part_ends) = shapely.to_ragged_array(parts[is_kept])
    listed = list(zip(*points.T.tolist(), strict=True))
    rings = [listed[start:end] for start, end in pairwise(ring_ends.tolist())]
    return [
        ({"type": "Polygon", "coordinates": rings[start:end]}, value)
        for (start, end), value in zip(
            pairwise(part_ends.tolist()), values[owner[is_kept]].tolist(), strict=True
        )
    ]


def tiles_of(areas: np.ndarray) -> list[str]:
    """The names of the tiles that the polygons reach into."""
    mesh, tiles = Mesh(1000), set()
    for area in shapely.get_parts(areas):
        rows, cols = (km // TILE_KM for km in mesh.locate(area.bounds[::2], area.bounds[1::2]))
        for row in range(rows[0], rows[1] + 1):
            for col in range(cols[0], cols[1] + 1):
                name = f"{row}_{col}"
                if name not in tiles and shapely.relate_pattern(
                    area, shapely.box(*Window.of_tile(mesh, name).bounds), _INTERIORS_MEET
                ):
                    tiles.add(name)
    return sorted(tiles)


def polygonal(geometries: np.ndarray) -> np.ndarray:
    """The geometries without the stray points and lines that an intersection can leave."""
    geometries, kinds = geometries.copy(), shapely.get_type_id(geometries)
    for index in np.flatnonzero((kinds != 3) & (kinds != 6)):
        parts = shapely.get_parts(shapely.get_parts(geometries[index]))
        geometries[index] = shapely.MultiPolygon(list(parts[shapely.area(parts) > 0]))
    return geometries


def _part_within(area: shapely.Geometry, window: Window) -> shapely.Geometry:
    """The area's polygons, as far as they lie in the window."""
    box = shapely.box(*window.bounds)
    area = area if box.contains(area.envelope) else shapely.intersection(area, box)
    return polygonal(np.array([area]))[0]


def cell_areas_m2(mesh: Mesh, row: Ints) -> Floats:
    """The area of a whole cell in each row."""
    lat = mesh.centre(row, row)[1]
    return square_degree_m2(lat) / (mesh.rows_per_degree * mesh.cols_per_degree)


def cover(area: shapely.Geometry, within: Window) -> Cover:
    """The window's cells that the area covers, in whole or in part.

    By Green's theorem, each stretch of the outline adds the strip between itself and the western
    edge: part of its own cell, and all of that height in every cell to the west.
    """
    mesh, area = within.mesh, _part_within(area, within)
    if area.is_empty:
        return Cover(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))
    window = Window.around(mesh, *mesh.locate(area.bounds[::2], area.bounds[1::2]))
    # This turns outer rings clockwise, and holes the other way.
    rings = shapely.get_rings(shapely.get_parts(shapely.normalize(area)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    points = (points - window.bounds[:2]) * (mesh.cols_per_degree, mesh.rows_per_degree)
    is_edge = ring[1:] == ring[:-1]
    start, end = _cut_at_cell_edges(points[:-1][is_edge], points[1:][is_edge])
    middle, fall = (start + end) / 2, start[:, 1] - end[:, 1]
    col, row = np.clip(middle.astype(np.int64), 0, np.array(window.shape[::-1]) - 1).T
    own, strips = np.zeros(window.shape), np.zeros(window.shape)
    np.add.at(own, (row, col), fall * (middle[:, 0] - col))
    np.add.at(strips, (row, col), fall)
    share = own + np.cumsum(strips[:, ::-1], axis=1)[:, ::-1] - strips
    row, col = np.nonzero(share > _LEAST_SHARE)
    area_m2 = share[row, col] * cell_areas_m2(mesh, row + window.south)
    return Cover(row + window.south, col + window.west, area_m2)


def _cut_at_cell_edges(start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """The segments, cut wherever either coordinate passes a whole number."""
    every = np.arange(len(start))
    segments, shares = [every, every], [np.zeros(len(start)), np.ones(len(start))]
    for a, b in zip(start.T, end.T, strict=True):
        first = np.floor(np.minimum(a, b)) + 1
        count = np.maximum(np.ceil(np.maximum(a, b)) - first, 0).astype(np.int64)
        cut = np.repeat(every, count)
        line = first[cut] + np.arange(len(cut)) - (np.cumsum(count) - count)[cut]
        segments.append(cut)
        shares.append((line - a[cut]) / (b - a)[cut])
    segment, share = np.concatenate(segments), np.concatenate(shares)
    order = np.lexsort((share, segment))
    segment, share = segment[order], share[order, None]
    points = start[segment] * (1 - share) + end[segment] * share
    is_stretch = segment[1:] == segment[:-1]
    return points[:-1][is_stretch], points[1:][is_stretch]


def clipped_outlines(area: shapely.Geometry, within: Window, covered: Cover) -> np.ndarray:
    """The area's part of each cell of its `cover`; None for a whole cell."""
    row, col, area_m2 = covered
    is_cut = area_m2 < (1 - _LEAST_SHARE) * cell_areas_m2(within.mesh, row)
    outlines = np.full(len(row), None)
    outlines[is_cut] = _clip(_part_within(area, within), within.mesh, row[is_cut], col[is_cut])
    return outlines


def _clip(area: shapely.Geometry, mesh: Mesh, row: Ints, col: Ints) -> np.ndarray:
    """Clip to blocks first: a coastline has too many vertices to meet every cell."""
    cells = shapely.box(*mesh.bounds(row, col))
    if shapely.get_num_coordinates(area) <= _FEW_VERTICES:
        return polygonal(shapely.intersection(area, cells))
    south, west = row // _BLOCK_CELLS * _BLOCK_CELLS, col // _BLOCK_CELLS * _BLOCK_CELLS
    _, first, block = np.unique(cell_keys(south, west), return_index=True, return_inverse=True)
    south, west = south[first], west[first]
    blocks = shapely.box(
        *mesh.corner(south, west), *mesh.corner(south + _BLOCK_CELLS, west + _BLOCK_CELLS)
    )
    parts = polygonal(shapely.intersection(area, blocks))
    return polygonal(shapely.intersection(parts[block], cells))
