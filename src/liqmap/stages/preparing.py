"""Stages that no log bears on: read the map layers and the landmarks, and cut wards into cells."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import geopandas as gpd
import pandas as pd

from liqmap.core.regions import read_region
from liqmap.ground.groundwater import Groundwater
from liqmap.ground.mesh import Mesh
from liqmap.ground.positions import JGD2011
from liqmap.ground.surface.landform import Landform
from liqmap.ground.surface.mesh_values import MeshValues
from liqmap.ground.surface.terrain import Terrain
from liqmap.language import packed, unpacked
from liqmap.mapping.cells import Region, build_cells
from liqmap.mapping.cover import Window
from liqmap.mapping.sums.people import overlay_cells
from liqmap.mapping.sums.stock import count_stock
from liqmap.readers.elevation.mosaic import Mosaic
from liqmap.stages.project import Project
from liqmap.storage import read_tables, table_names, write_tables
from liqmap.storage.cache import Cache

_MESH_TABLE = "landform_mesh-"


def store_layers(project: Project) -> None:
    """Read the layers once for all later stages."""
    region, warnings = read_region(project.config)
    tables = {
        "wards": region.wards,
        "landform": region.landform.polygons,
        "classes": region.landform.classes,
        "wells": region.groundwater.wells,
        "water_rasters": region.groundwater.rasters,
        "history": gpd.GeoDataFrame(geometry=[region.history], crs=JGD2011),
        "warnings": pd.DataFrame({"message": list(map(packed, warnings))}, dtype="str"),
    }
    for number, table in enumerate(region.landform.mesh_tables):
        tables[f"{_MESH_TABLE}{number}-{table.mesh.size_m}"] = pd.DataFrame(
            {"key": table.keys, "class_row": table.values}
        )
    if region.landform.terrain is not None:
        heights = region.landform.terrain.heights
        assert isinstance(heights, Mosaic)
        tables["elevation"] = heights.files
    write_tables(
        project.layers,
        tables | ({} if region.small_areas is None else {"small_areas": region.small_areas}),
    )
    print(
        "\n".join(
            [
                f"{len(region.wards)} wards, {len(region.landform.polygons)} landform polygons",
                *warnings,
            ]
        )
    )


def layer_warnings(project: Project) -> list[str]:
    """What reading the layers warned of."""
    return list(map(unpacked, read_tables(project.layers, ["warnings"])["warnings"]["message"]))


def load_region(project: Project, is_read_only: bool = False) -> Region:
    """What `store_layers` stored."""
    cache = replace(project.cache, is_read_only=is_read_only)
    return _stored_region(project.layers, cache, project.config.layers.crs)


# The path holds the stamp, so what it names never changes.
@lru_cache(1)
def _stored_region(path: Path, cache: Cache, default_crs: str | None) -> Region:
    tables, terrain = read_tables(path), None
    if "elevation" in tables:
        mosaic = Mosaic(tables["elevation"], default_crs)
        terrain = Terrain(mosaic, mosaic.errors_m, cache)
    mesh_tables = tuple(
        MeshValues(
            Mesh(int(name.split("-")[-1])), table["key"].to_numpy(), table["class_row"].to_numpy()
        )
        for name, table in tables.items()
        if name.startswith(_MESH_TABLE)
    )
    landform = Landform(tables["landform"], tables["classes"], terrain, mesh_tables)
    return Region(
        tables["wards"],
        landform,
        tables["history"].geometry.iloc[0],
        tables.get("small_areas"),
        Groundwater(tables["wells"], tables["water_rasters"]),
    )


def cut_cells(project: Project, ward_codes: list[str], tile: str) -> None:
    """A tile's cells, and the small areas' shares of them."""
    region, window = load_region(project), Window.of_tile(Mesh(project.config.mesh_m), tile)
    tables = {"cells": build_cells(replace(region, wards=_of(region.wards, ward_codes)), window)}
    if region.small_areas is not None:
        tables["overlay"] = overlay_cells(_of(region.small_areas, ward_codes), window)
    write_tables(project.cells(ward_codes, tile), tables)


def store_stock(project: Project, ward_codes: list[str]) -> None:
    """Count the buildings once for all scenarios."""
    from liqmap.core.buildings import buildings_in

    config = project.config
    layers = read_tables(
        project.layers, {"wards", "small_areas"} & set(table_names(project.layers))
    )
    areas = _of(layers["small_areas"], ward_codes) if config.small_areas else None
    buildings = buildings_in(config, layers["wards"], ward_codes)
    stock = count_stock(buildings, areas, Mesh(config.mesh_m), config.damage)
    write_tables(project.stock(ward_codes), {"stock": stock})
    print(f"{len(buildings)} buildings")


def store_landmarks(project: Project, ward_codes: list[str]) -> None:
    """Keep only what lies around the mapped wards: N02 covers all Japan."""
    from liqmap.readers.layers.coast import with_sea
    from liqmap.readers.layers.landmark_layers import read_landmarks, surroundings_of

    region = load_region(project)
    view, landform = surroundings_of(_of(region.wards, ward_codes)), region.landform
    landmarks = read_landmarks(project.config, view)
    landmarks = with_sea(landmarks, view, region.wards, landform.polygons, landform.classes)
    write_tables(project.landmarks(ward_codes), dict(landmarks.tables))
    print(landmarks.features["kind"].value_counts().to_string())


def _of(table: gpd.GeoDataFrame, ward_codes: list[str]) -> gpd.GeoDataFrame:
    return table[table["ward_code"].isin(ward_codes)].reset_index(drop=True)
