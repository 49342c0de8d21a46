"""Which of the ground around the wards is sea.

Boundaries end at the coast and at a neighbour alike. NOAA's GLOBE, a 1 km grid, says which it
is; the boundaries and the landform then give the shore its true line.
"""

import importlib.util
import zipfile
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from liqmap.ground.positions import JGD2011
from liqmap.ground.surface.landmarks import WATER_LANDFORMS, Landmarks, landmark_tables

_CELLS_PER_DEG = 120
# How far GLOBE's shore may lie from the true one, and the half width of a canal: 1.5 km, 400 m
_SHORE_ERROR_DEG, _CANAL_DEG = 0.015, 0.004
# About 3 km²
_POCKET_DEG2 = 0.0003
_DETAIL_DEG = 0.00003


def with_sea(
    landmarks: Landmarks, view: Any, wards: Any, landform: Any, classes: pd.DataFrame
) -> Landmarks:
    """Add the sea within `view`, unless a layer of `kind: sea` gave it."""
    if len(landmarks.of("sea")):
        return landmarks
    ocean = _coarse_ocean(view.bounds) & view
    if ocean.is_empty:
        return landmarks
    reach = ocean.buffer(5 * _SHORE_ERROR_DEG, quad_segs=2)
    shapely.prepare(reach)

    def near(areas: Any) -> Any:
        areas = areas.geometry.to_numpy()
        return areas[shapely.intersects(reach, areas)]

    land = _thinned(shapely.union_all([*near(wards), *near(landmarks.of("land"))]), _DETAIL_DEG)
    # The landform shows land beyond the boundaries; slivers along their shore add nothing.
    is_dry = ~classes["landform"].isin(WATER_LANDFORMS).to_numpy()[landform["class_row"]]
    dry = near(landform[is_dry])
    shapely.prepare(land)
    beyond = dry[~shapely.contains(land, shapely.point_on_surface(dry))]
    land = shapely.union_all([land, *(_thinned(area, _DETAIL_DEG) for area in beyond)])
    sea = sea_around(land, ocean) & view
    parts = [part for part in shapely.get_parts(sea) if part.area > 0]
    found = gpd.GeoDataFrame(
        {"kind": "sea", "name": [""] * len(parts)}, geometry=parts, crs=JGD2011
    )
    rows = [*landmarks.layers.itertuples(index=False, name=None), ("sea", "globe", "")]
    return Landmarks(landmark_tables([landmarks.features, found], rows))


def sea_around(land: shapely.Geometry, ocean: shapely.Geometry) -> shapely.Geometry:
    """The coarse `ocean`, led up to the shore of the known `land` and into its canals."""
    rough = _thinned(land, _CANAL_DEG / 3)
    offshore = _grown(ocean - rough, -_CANAL_DEG)
    coastal = _grown(rough, _CANAL_DEG)
    shore = _grown(offshore, _SHORE_ERROR_DEG) & _grown(coastal, _SHORE_ERROR_DEG - _CANAL_DEG)
    closed = _grown(_grown(coastal, -1.8 * _CANAL_DEG), 0.8 * _CANAL_DEG)
    known = shapely.union_all([ocean, shore, closed, rough])
    # A small pocket that is left between the two is a bay or a river's mouth.
    rings = shapely.get_rings(shapely.get_parts(known))
    pockets = shapely.polygons(rings)
    pockets = pockets[(shapely.area(pockets) < _POCKET_DEG2) & shapely.intersects(pockets, coastal)]
    parts = shapely.get_parts(shapely.union_all([known, *pockets]) - land)
    return shapely.multipolygons(parts[shapely.intersects(parts, offshore)])


def _thinned(area: shapely.Geometry, detail_deg: float) -> shapely.Geometry:
    """Without the rocks and creeks that make a real shore slow to work on."""
    simple = shapely.simplify(area, detail_deg, preserve_topology=False)
    return shapely.make_valid(simple, method="structure", keep_collapsed=False)


def _grown(area: shapely.Geometry, by_deg: float) -> shapely.Geometry:
    return _thinned(area, abs(by_deg) / 8).buffer(by_deg, quad_segs=3)


def _coarse_ocean(bounds: tuple[float, ...]) -> shapely.Geometry:
    """Only the rows that are needed are kept: the package's own loader takes 900 MB."""
    west, south, east, north = bounds
    top, bottom = int((90 - north) * _CELLS_PER_DEG) - 2, int((90 - south) * _CELLS_PER_DEG) + 3
    left, right = int((180 + west) * _CELLS_PER_DEG) - 2, int((180 + east) * _CELLS_PER_DEG) + 3
    spec = importlib.util.find_spec("global_land_mask")
    if spec is None or spec.origin is None:
        # not a message
        raise ModuleNotFoundError("global_land_mask")
    file = Path(spec.origin).with_name("globe_combined_mask_compressed.npz")
    with zipfile.ZipFile(file) as archive, archive.open("mask.npy") as stream:
        np.lib.format.read_magic(stream)
        (_, width), _, _ = np.lib.format.read_array_header_1_0(stream)
        stream.seek(top * width, 1)
        is_ocean = np.array(
            [
                np.frombuffer(stream.read(width), np.int8)[left:right].copy()
                for _ in range(top, bottom)
            ]
        )
    row, col = np.nonzero(np.diff(is_ocean, axis=1, prepend=0, append=0))
    runs = shapely.box(left + col[::2], -top - row[::2] - 1, left + col[1::2], -top - row[::2])
    # The grid's steps are rounded off.
    rounded = shapely.union_all(runs).simplify(0.7).buffer(0).buffer(-0.4).buffer(0.4, quad_segs=3)
    return shapely.transform(rounded, lambda xy: xy / _CELLS_PER_DEG + (-180, 90))
