"""The figures of docs/terrain.md on real data: `python -m benchmarks.terrain DATA`."""

import sys
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import rasterio
from rasterio.warp import Resampling, calculate_default_transform, reproject
from scipy.spatial import cKDTree

import liqmap
from liqmap.arrays import Bools, Floats
from liqmap.config.model import Settings
from liqmap.core.regions import read_region
from liqmap.core.study import Study
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.positions import geocentric_m
from liqmap.ground.water import NEIGHBOURS, SEARCH_RADIUS_M, water_table
from liqmap.mapping.cells import build_cells
from liqmap.mapping.cover import Window, tiles_of


def _cells(folder: Path, mesh_m: int, **keys: Any) -> pd.DataFrame:
    region, _ = read_region(Settings(wards=folder / "wards.geojson", **keys))
    tiles = tiles_of(region.wards.geometry.to_numpy())
    return pd.concat([build_cells(region, Window.of_tile(Mesh(mesh_m), tile)) for tile in tiles])


def _coarsened(source: Path, target: Path, pixel_m: int) -> Path:
    with rasterio.open(source) as fine:
        transform, width, height = calculate_default_transform(
            fine.crs, "EPSG:6677", fine.width, fine.height, *fine.bounds, resolution=pixel_m
        )
        shape = {"crs": "EPSG:6677", "transform": transform, "width": width, "height": height}
        with rasterio.open(target, "w", **(fine.profile | shape)) as coarse:
            reproject(
                rasterio.band(fine, 1), rasterio.band(coarse, 1), resampling=Resampling.average
            )
    return target


def masking(folder: Path, scratch: Path) -> None:
    """With the landform hidden, the shares of its mountain and lowland that are masked."""
    given, landform = folder / "elevation.tif", [folder / "landform.gpkg"]
    trials = [(given, mesh_m) for mesh_m in (50, 125, 250)]
    trials += [(_coarsened(given, scratch / f"{m}m.tif", m), 50) for m in (30, 50, 90)]
    gsi = {mesh_m: _cells(folder, mesh_m, landform=landform) for mesh_m in (50, 125, 250)}
    for elevation, mesh_m in trials:
        cells = _cells(folder, mesh_m, elevation=[elevation]).query("tendency == 'outside'")
        for truth_m in sorted({mesh_m, 50}, reverse=True):
            truth = gsi[truth_m]
            centres = Mesh(truth_m).centre(truth["row"].to_numpy(), truth["col"].to_numpy())
            is_masked = np.isin(
                cell_keys(*Mesh(mesh_m).locate(*centres)), cell_keys(cells["row"], cells["col"])
            )
            mountain, lowland = (
                np.average(is_masked, weights=truth["area_m2"] * kind)
                for kind in (
                    truth["landform"] == "山地斜面等",
                    truth["tendency"].isin(["medium", "high"]),
                )
            )
            print(
                f"{elevation.name}, mesh {mesh_m} m, GSI's classes by {truth_m} m: "
                f"mountain {mountain:.1%}, lowland {lowland:.1%}"
            )


def _estimates(borings: pd.DataFrame, landform: pd.Series, hidden: Bools) -> dict[str, Floats]:
    depth_m = borings["water_depth_m"].mask(hidden)
    water = water_table(borings.assign(water_depth_m=depth_m, dry_to_m=np.nan), landform, 1.0)
    usual_m = np.where(water.is_estimated, water.depth_m, np.nan)[hidden]
    collar_m = borings["elevation_m"].replace(0, np.nan).to_numpy()
    xyz_m, known = geocentric_m(borings["lon"], borings["lat"]), np.isfinite(depth_m + collar_m)
    distance_m, rows = cKDTree(xyz_m[known]).query(
        xyz_m[hidden], 3 * NEIGHBOURS, distance_upper_bound=SEARCH_RADIUS_M
    )
    near_m = np.append(depth_m[known], np.nan)[rows]
    rise_m = collar_m[hidden, None] - np.append(collar_m[known], np.nan)[rows]
    alike = np.argsort(np.hypot(distance_m, 100 * rise_m))[:, :NEIGHBOURS]
    lower_m = np.nanmedian(rise_m[:, :NEIGHBOURS], axis=1).clip(-5, 0)
    return {
        "in use": usual_m,
        "level water": np.nanmedian((near_m + rise_m)[:, :NEIGHBOURS], axis=1).clip(0),
        "like height": np.nanmedian(np.take_along_axis(near_m, alike, 1), axis=1),
        "shallower if low": (usual_m + lower_m / 2).clip(0),
        "0.3 m shallower": (usual_m - 0.3).clip(0),
    }


def water_from_heights(ground: liqmap.Ground, landform: list[Path]) -> None:
    """Hide readings in five folds by 250 m cell, estimate them, and rank the borings again."""
    ground = ground.select(ground.borings["boring_id"][ground.borings["lon"].notna()])
    assessment = Study.open(Settings(landform=landform)).assess(ground, liqmap.Scenario())
    borings, locations, rank = ground.borings, assessment.locations, assessment.verdict.rank
    row, col = Mesh(250).locate(borings["lon"], borings["lat"])
    folds = [(row + 2 * col) % 5 == fold for fold in range(5)]
    estimates = pd.concat(
        pd.DataFrame(_estimates(borings, locations["landform"], fold), np.flatnonzero(fold))
        for fold in folds
    ).sort_index()
    errors_m = estimates.sub(borings["water_depth_m"], axis=0)
    is_scored = errors_m.notna().all(axis=1).to_numpy() & (rank >= 0)
    is_scored &= locations["tendency"].isin(["low", "medium", "high"]).to_numpy()
    for name in estimates:
        water = replace(
            assessment.water,
            depth_m=np.where(is_scored, estimates[name], assessment.water.depth_m),
            at_least_m=np.zeros(len(rank)),
            is_measured=~is_scored,
        )
        change = (replace(assessment, water=water).verdict.rank - rank)[is_scored]
        error_m = errors_m[name][is_scored].abs().mean()
        print(
            f"{name}: {is_scored.sum()} borings, error {error_m:.2f} m, "
            f"same rank {(change == 0).mean():.1%}, too mild {(change < 0).mean():.1%}"
        )


if __name__ == "__main__":
    data = Path(sys.argv[1])
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as temporary:
        masking(data / "hachioji", Path(temporary))
    logs = liqmap.read(sorted((data / "fukui").glob("*.zip")))
    water_from_heights(logs, sorted((data / "fukui").glob("landform*")))
