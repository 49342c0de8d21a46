"""A regional plan's shaking: acceleration from a raster or by mesh cell, or JMA intensity."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Floats
from liqmap.errors import InputError
from liqmap.ground.mesh import cell_keys
from liqmap.ground.positions import JGD2011
from liqmap.ground.surface.mesh_values import MeshValues
from liqmap.language import msg
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.mesh_tables import read_mesh_table
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.headers import Row

# not a message
_COLUMNS = {
    "mesh_code": "code mesh メッシュコード メッシュ番号",
    "pga_gal": "pga 加速度 最大加速度 地表加速度 地表最大加速度",
    "intensity": "jma_intensity jma ijma 計測震度 地表計測震度 地表の計測震度",
    "intensity_class": "shindo 震度 地表震度 震度階 震度階級",
}
_GAL = typed_values.Quantity(0, 5000, {"gal": 1.0, "cm/s2": 1.0, "m/s2": 100.0})
_INTENSITY = typed_values.Quantity(
    0, 7.5, {"-": 1.0, "jma": 1.0}, msg("; this is no JMA intensity")
)
_CLASS = re.compile(r"(?:震度)?([56]) ?(?:(弱|-|lower)|強|\+|upper)")
# Class 7 is open above 6.5, and is taken to be as wide as its neighbours.
_CLASS_7 = 6.75
_LEAST_PEAK_GAL = 20
_WINDOW_PIXELS = 1024


def gal_of_intensity(intensity: float) -> float:
    """By I = 0.59 + 1.89 log10(gal), customary in damage estimates. Unverified."""
    return float(round(10 ** ((intensity - 0.59) / 1.89), 1))


def accelerations_at(
    path: Path, lon: Floats, lat: Floats, default_crs: str | None, is_part: bool = False
) -> Floats:
    """The acceleration in gal at each place; NaN where the map gives none.

    A map that misses every place is an error, unless the places are only part of a region.
    """
    placed = ~np.isnan(lon)
    pga_gal = np.full(len(lon), np.nan)
    if path.suffix.lower() in TABLE_SUFFIXES:
        pga_gal[placed] = _table(path).at(lon[placed], lat[placed], np.nan)
    else:
        pga_gal[placed] = raster_values(path, lon[placed], lat[placed], default_crs)
        if not is_part:
            _require_gal(path, pga_gal)
    pga_gal[~(pga_gal > 0)] = np.nan
    if placed.any() and not is_part and np.isnan(pga_gal).all():
        raise InputError(msg("{path}: gives no acceleration at any boring", path))
    return pga_gal


def _require_gal(path: Path, values: Floats) -> None:
    if 0 < (largest := np.nanmax(values, initial=0)) < _LEAST_PEAK_GAL:
        raise InputError(
            msg(
                "{path}: the largest value is {largest:g}; the map must be in gal, not g or m/s²; "
                "give JMA intensity as a table with the columns mesh_code and intensity",
                path,
                largest,
            )
        )


def _table(path: Path) -> MeshValues:
    mesh, keys, positions, rows = read_mesh_table(path, _COLUMNS, lambda row: row)
    try:
        if "pga_gal" in rows[0].columns:
            gal = np.array([typed_values.number(row, "pga_gal", _GAL) for row in rows])
        else:
            gal = np.array([gal_of_intensity(i) if i else np.nan for i in _intensities(rows)])
    except InputError as error:
        raise InputError(msg("{path}: {error}", path, error)) from error
    if "pga_gal" in rows[0].columns:
        _require_gal(path, gal)
    is_given = ~np.isnan(gal)[positions]
    return MeshValues.of(mesh, keys[is_given], gal[positions[is_given]])


def _intensities(rows: list[Row]) -> list[float]:
    """Instrumental intensities; a class such as 6弱 stands for the middle of its range."""
    name = "intensity" if "intensity" in rows[0].columns else "intensity_class"
    classes = [_CLASS.fullmatch(typed_values.text(row, name)) for row in rows]
    has_classes, intensities = any(classes), []
    for row, found in zip(rows, classes, strict=True):
        if found:
            intensities.append(int(found[1]) + (-0.25 if found[2] else 0.25))
            continue
        typed = Row(row.place, {name: row.cells[name].removeprefix("震度")}, row.columns)
        value = typed_values.number(typed, name, _INTENSITY)
        if has_classes and value in (5, 6):
            raise row.fault(
                name, msg("write {value:g}弱 or {value:g}強, as in the other rows", value)
            )
        intensities.append(_CLASS_7 if has_classes and value == 7 else value)
    return intensities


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
            col, row = np.floor(~raster.transform * to_raster.transform(lon, lat))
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
