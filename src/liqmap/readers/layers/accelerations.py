"""A scenario's `pga_map`: acceleration from a raster, by mesh cell or between stations."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Floats
from liqmap.config.intensity import split_class
from liqmap.config.model import Settings
from liqmap.errors import InputError
from liqmap.ground.mesh import cell_keys
from liqmap.ground.positions import JGD2011
from liqmap.ground.stations import REACH_M
from liqmap.ground.surface.mesh_values import MeshValues
from liqmap.language import msg
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.mesh_tables import read_mesh_table, warn_of_rows
from liqmap.readers.layers.shaking_values import (
    GAL,
    LEAST_PEAK_GAL,
    MESH_CODE,
    SHAKING_COLUMNS,
    SHAKING_NAMES,
    gal_of_intensity_cell,
)
from liqmap.readers.layers.station_tables import read_stations
from liqmap.readers.layers.vector import layers_and_tables
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.declarations import InputSpec, Naming
from liqmap.readers.tables.headers import BadWordError, Row
from liqmap.readers.tables.judging import check_unit
from liqmap.text import plain

_WINDOW_PIXELS = 1024
PGA_MAP = InputSpec("pga_map", (MESH_CODE, *SHAKING_COLUMNS), one_of=SHAKING_NAMES)


def accelerations_at(
    path: Path, lon: Floats, lat: Floats, settings: Settings, is_part: bool = False
) -> Floats:
    """The acceleration in gal at each place; NaN where the map gives none.

    A map that misses every place is an error, unless the places are only part of a region.
    """
    placed = ~np.isnan(lon)
    pga_gal = np.full(len(lon), np.nan)
    if stations := read_stations(path, settings):
        pga_gal[placed] = stations.at(lon[placed], lat[placed])
        if placed.any() and not is_part and np.isnan(pga_gal).all():
            raise InputError(
                msg(
                    "{path}: the nearest station is {nearest_km:,.0f} km from any boring, and a "
                    "station reaches {reach_km:g} km; check the positions",
                    path,
                    stations.nearest_m(lon[placed], lat[placed]).min() / 1000,
                    REACH_M / 1000,
                )
            )
    elif path.suffix.lower() in (*TABLE_SUFFIXES, ".zip"):
        for table in _tables(path, settings):
            pga_gal[placed] = np.fmax(pga_gal[placed], table.at(lon[placed], lat[placed], np.nan))
    else:
        pga_gal[placed] = raster_values(path, lon[placed], lat[placed], settings.layers.crs)
        if not is_part:
            _require_gal(path, pga_gal)
    pga_gal[~(pga_gal > 0)] = np.nan
    if placed.any() and not is_part and np.isnan(pga_gal).all():
        raise InputError(msg("{path}: gives no acceleration at any boring", path))
    return pga_gal


def _require_gal(path: Path, values: Floats) -> None:
    if 0 < (largest := np.nanmax(values, initial=0)) < LEAST_PEAK_GAL:
        raise InputError(
            msg(
                "{path}: the largest value is {largest:g}; the map must be in gal, not g or m/s²; "
                "give JMA intensity as a table with the columns mesh_code and intensity",
                path,
                largest,
            )
        )


def _tables(path: Path, settings: Settings) -> Iterator[MeshValues]:
    naming = Naming(PGA_MAP, settings.layers.columns_of(PGA_MAP.key))
    if path.suffix.lower() != ".zip":
        yield _table(path, naming, str(path))
        return
    for origin, content in layers_and_tables(path, settings.layers.crs, with_tables=True):
        if isinstance(content, bytes) and not origin.lower().endswith(".txt"):
            yield _table(content, naming, origin)


def _table(source: Path | bytes, naming: Naming, origin: str) -> MeshValues:
    mesh, keys, positions, rows = read_mesh_table(source, naming, lambda row: row, origin)
    has_classes = any(split_class(typed_values.text(row, _value_of(row))) for row in rows)
    gal, faults = np.full(len(rows), np.nan), {}
    try:
        _check_gal(rows)
        for at, row in enumerate(rows):
            try:
                gal[at] = _gal(row, has_classes)
            except BadWordError as error:
                faults[at] = error
        if 2 * (lost := int(np.isin(positions, list(faults)).sum())) > len(positions):
            raise next(iter(faults.values()))
    except InputError as error:
        raise InputError(msg("{path}: {error}", origin, error)) from error
    if lost:
        warn_of_rows(origin, next(iter(faults.values())), lost)
    is_given = ~np.isnan(gal)[positions]
    return MeshValues.of(mesh, keys[is_given], gal[positions[is_given]])


def _value_of(row: Row) -> str:
    return next(name for name in PGA_MAP.one_of if name in row.cells)


def _check_gal(rows: list[Row]) -> None:
    """A wide map is mostly far from the fault, so the unit is judged by its strongest shaking."""
    typed = pd.Series([plain(row.cells.get("pga_gal", "")) for row in rows])
    numbers = pd.to_numeric(typed, errors="coerce")
    if (largest := numbers[numbers <= GAL.most].max()) > 0:
        column = rows[int(numbers.idxmax())].columns["pga_gal"]
        check_unit(PGA_MAP, "pga_gal", column, GAL, [largest])


def _gal(row: Row, has_classes: bool) -> float:
    if (name := _value_of(row)) == "pga_gal":
        return typed_values.number(row, name, GAL)
    return gal_of_intensity_cell(row, name, has_classes)


def raster_values(path: Path, lon: Floats, lat: Floats, default_crs: str | None) -> Floats:
    """The first band at each place; NaN off the raster, and where it has no data."""
    import rasterio
    from pyproj import Transformer

    try:
        with rasterio.open(path) as raster:
            if not (raster.crs or default_crs):
                raise InputError(
                    msg("{path}: states no coordinate system; give `layers.crs`", path)
                )
            to_raster = Transformer.from_crs(JGD2011, raster.crs or default_crs, always_xy=True)
            col, row = np.floor(~raster.transform @ to_raster.transform(lon, lat))
            values = _pixels(raster, row, col)
            return np.asarray(values * raster.scales[0] + raster.offsets[0], np.float64)
    except rasterio.errors.RasterioError as error:
        raise InputError(
            msg("{path}: not a raster that can be read ({error})", path, error)
        ) from error


def _pixels(raster: Any, row: Floats, col: Floats) -> Floats:
    """The first band at each row and column, read a window at a time."""
    values = np.full(len(row), np.nan)
    on = np.flatnonzero((row >= 0) & (row < raster.height) & (col >= 0) & (col < raster.width))
    rows, cols = row[on].astype(int), col[on].astype(int)
    windows = cell_keys(rows // _WINDOW_PIXELS, cols // _WINDOW_PIXELS)
    for here in pd.Series(on).groupby(windows).indices.values():
        down, across = rows[here], cols[here]
        window = ((down.min(), down.max() + 1), (across.min(), across.max() + 1))
        pixels = raster.read(1, window=window, masked=True).astype(float).filled(np.nan)
        values[on[here]] = pixels[down - down.min(), across - across.min()]
    return values
