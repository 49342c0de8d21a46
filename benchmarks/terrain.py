"""The figures of docs/layers.md on real data: `python -m benchmarks.terrain DATA`."""

import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import rasterio
from rasterio.warp import Resampling, calculate_default_transform, reproject

from liqmap.config.model import Settings
from liqmap.core.regions import read_region
from liqmap.ground.mesh import Mesh, cell_keys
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


if __name__ == "__main__":
    data = Path(sys.argv[1])
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as temporary:
        masking(data / "hachioji", Path(temporary))
