"""The cells of a tile, with what holds in every scenario: ward, area, landform and history."""

from dataclasses import dataclass, field

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Ints, positions_in
from liqmap.ground.groundwater import Groundwater
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.positions import JGD2011
from liqmap.ground.surface.landform import NO_CLASS, Landform
from liqmap.ground.surface.terrain import TERRAIN_COLUMNS, terrain_at
from liqmap.mapping.cover import Window, clipped_outlines, cover
from liqmap.mapping.surroundings import PLACE_COLUMNS, landform_rasters, surroundings


@dataclass(frozen=True)
class Region:
    """The wards to map and the layers over them, all in JGD2011."""

    wards: gpd.GeoDataFrame
    landform: Landform
    history: shapely.Geometry | None = None
    # One row for each part of a small area in a ward, from `people.split_by_ward`
    small_areas: gpd.GeoDataFrame | None = None
    groundwater: Groundwater = field(default_factory=Groundwater)


def build_cells(region: Region, tile: Window) -> pd.DataFrame:
    """One row for each cell of each ward; a cell on a border has a row in both wards."""
    covers = [cover(area, tile) for area in region.wards.geometry]
    row, col, area_m2 = (np.concatenate(column) for column in zip(*covers, strict=True))
    pairs = zip(region.wards.geometry, covers, strict=True)
    clipped = np.concatenate([clipped_outlines(area, tile, covered) for area, covered in pairs])
    codes = np.repeat(region.wards["ward_code"].to_numpy(), [len(c.row) for c in covers])
    class_row, has_history = np.zeros(0, np.int64), np.zeros(0, bool)
    if len(row):
        window = Window.around(tile.mesh, row, col)
        in_window = (row - window.south, col - window.west)
        class_row = _landform_rows(region.landform, window, *in_window)
        has_history = np.zeros(len(row), bool)
        if region.history is not None and not region.history.is_empty:
            has_history = window.burn([(region.history, 1)], all_touched=True)[in_window] > 0
    landform = region.landform.describe(class_row)
    lon, lat = tile.mesh.centre(row, col)
    measures = terrain_at(region.landform.terrain, lon, lat)
    gradient_pct, slope_pct = measures[["gradient_pct", "slope_pct"]].to_numpy().T
    return pd.DataFrame(
        {
            "row": row,
            "col": col,
            "ward_code": pd.array(codes, dtype="str"),
            "area_m2": area_m2,
            "landform": landform["landform"],
            "tendency": landform["tendency"],
            "susceptibility": region.landform.susceptibility(class_row, gradient_pct),
            **surroundings(region.landform, lon, lat),
            **measures[list(TERRAIN_COLUMNS)],
            "is_gap": region.landform.is_gap(class_row, slope_pct),
            "history": has_history,
            "clipped_wkb": shapely.to_wkb(clipped),
        }
    )


def _landform_rows(landform: Landform, window: Window, row: Ints, col: Ints) -> Ints:
    """Each cell's commonest class, the worse on a tie.

    Mountain, steep ground and water hold only where together they cover most of the cell.
    """
    samples = 3 if window.mesh.size_m == 50 else 7
    by_cell = (window.shape[0], samples, window.shape[1], samples)
    natural, fill = (
        raster.reshape(by_cell)[row, :, col, :]
        for raster in landform_rasters(landform, window, samples)
    )
    steps = (np.arange(samples) + 0.5) / samples
    lon, lat = window.mesh.corner(
        (row + window.south)[:, None] + steps, (col + window.west)[:, None] + steps
    )
    is_steep = landform.terrain is not None and landform.terrain.steep_at(lon, lat)
    sampled = landform.with_dune_feet(
        landform.resolve(natural, fill, is_steep), lon[:, None, :], lat[:, :, None]
    ).reshape(len(row), -1)
    is_outside = np.append(landform.classes["tendency"] == "outside", False)
    mostly_outside = is_outside[sampled].mean(axis=1) > 0.5
    best, most = np.full(len(row), NO_CLASS), np.zeros(len(row), np.int64)
    for class_row in np.unique(sampled):
        count = (sampled == class_row).sum(axis=1) * (mostly_outside == is_outside[class_row])
        wins = (count >= most) & (count > 0)
        best[wins], most[wins] = class_row, count[wins]
    return best


def cell_places(cells: pd.DataFrame, mesh: Mesh) -> pd.DataFrame:
    """What an interpolator needs of each cell. Both halves of a border cell get the same."""
    lon, lat = mesh.centre(cells["row"].to_numpy(), cells["col"].to_numpy())
    return cells.filter(["landform", "tendency", *PLACE_COLUMNS]).assign(lon=lon, lat=lat)


def with_outlines(cells: pd.DataFrame, mesh: Mesh) -> gpd.GeoDataFrame:
    """The cells with their mesh codes and their outlines, clipped to the ward."""
    row, col = cells["row"].to_numpy(), cells["col"].to_numpy()
    outline = shapely.box(*mesh.bounds(row, col))
    is_clipped = cells["clipped_wkb"].notna().to_numpy()
    outline[is_clipped] = shapely.from_wkb(cells["clipped_wkb"].to_numpy()[is_clipped])
    table = cells.drop(columns=["row", "col", "clipped_wkb"])
    table.insert(0, "mesh_code", pd.Series(mesh.codes(row, col), index=cells.index).astype("str"))
    return gpd.GeoDataFrame(table, geometry=outline, crs=JGD2011)


def point_layer(table: pd.DataFrame) -> gpd.GeoDataFrame:
    """A table with `lon` and `lat` as points; a row with no position has no geometry."""
    points = shapely.points(table[["lon", "lat"]].to_numpy(float))
    return gpd.GeoDataFrame(
        table, geometry=np.where(table["lon"].isna(), None, points), crs=JGD2011
    )


def cell_positions(cells: pd.DataFrame, wanted: pd.DataFrame) -> Ints:
    """For each wanted `row`, `col` and `ward_code`, its position among the cells, or -1."""
    wards = cells["ward_code"].unique()

    def keys(table: pd.DataFrame) -> Ints:
        ward = positions_in(wards, table["ward_code"]) + 1
        return np.asarray(cell_keys(table["row"], table["col"]) * (len(wards) + 1) + ward, np.int64)

    return np.asarray(pd.Index(keys(cells)).get_indexer(keys(wanted)), np.int64)
