"""From the Tokyo datum to JGD2011."""

import re
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from liqmap.arrays import Floats
from liqmap.errors import InputError, LiqmapWarning
from liqmap.ground.mesh import Mesh
from liqmap.ground.positions import geocentric_m
from liqmap.language import msg

# The Tokyo datum is hundreds of metres off everywhere, and no earthquake moved land by ten.
_LEAST_SHIFT_M, _LEAST_SHIFT_SECONDS = 30.0, 1.0
# The three parameters are at worst 650 m off, on Minamidaitō.
_MOST_APART_M = 750.0
_PROBE_DEG, _NO_SHIFT_DEG, _FADING_WITHIN_DEG = 1e-5, 1e-10, 0.25
# West, south, east and north, and how many places along each side of a grid are sampled
_JAPAN, _SAMPLES = (122.0, 20.0, 154.0, 46.0), 200


def check_grid(grid: Path | None, logs: pd.DataFrame) -> None:
    """Refuse a patch, wherever the logs lie, and warn of a grid that shifts none of them."""
    if grid is None:
        return
    on_tokyo = logs[logs["is_tokyo_datum"] & logs["lon"].notna()]
    if not np.isfinite(
        _by_grid(on_tokyo["lon"].to_numpy(), on_tokyo["lat"].to_numpy(), grid)
    ).any():
        warnings.warn(
            msg(
                "{grid}: shifts no boring, as it covers none of the {count:,} on the Tokyo datum; "
                "those take the three national parameters",
                grid,
                len(on_tokyo),
            )
            if len(on_tokyo)
            else msg("{grid}: shifts no boring, as none is on the Tokyo datum", grid),
            LiqmapWarning,
            stacklevel=2,
        )


def tokyo_to_jgd(lon: Floats, lat: Floats, grid: Path | None = None) -> tuple[Floats, Floats]:
    """Shift by the grid where it reaches, and elsewhere by the three national parameters."""
    from pyproj import Transformer

    # One named operation, which takes latitude first. Left to choose, PROJ uses Korea's
    # parameters on Tsushima, and grids on the machines that have them.
    shifted = np.array(Transformer.from_pipeline("EPSG:15483").transform(lat, lon))[::-1]
    if grid is not None:
        by_grid = _by_grid(lon, lat, grid)
        _check_kind(grid, np.array([lon, lat]), by_grid, shifted)
        shifted = np.where(np.isfinite(by_grid), by_grid, shifted)
    return shifted[0], shifted[1]


def _by_grid(lon: Floats, lat: Floats, grid: Path) -> Floats:
    return (_par_shift if grid.suffix.lower() == ".par" else _proj_shift)(lon, lat, grid)


def _refuse_patch(grid: Path, shifts_seconds: Floats) -> None:
    """GSI's patches for earthquakes and crustal movement come in the same forms."""
    if not (np.hypot(*shifts_seconds) > _LEAST_SHIFT_SECONDS).any():
        raise InputError(
            msg(
                "{grid}: not a grid from the Tokyo datum, such as TKY2JGD: its shifts are metres, "
                "not about 10 seconds (400 m). Is it an earthquake's patch?",
                grid,
            )
        )


def _check_kind(grid: Path, given: Floats, by_grid: Floats, by_parameters: Floats) -> None:
    """What the grid does to each boring must be near what the parameters do."""
    rows = np.isfinite(by_grid).all(axis=0)
    moved_m, apart_m = (
        np.linalg.norm(geocentric_m(*by_grid[:, rows]) - geocentric_m(*other[:, rows]), axis=1)
        for other in (given, by_parameters)
    )
    if (moved_m < _LEAST_SHIFT_M).any():
        raise InputError(
            msg(
                "{grid}: not a grid from the Tokyo datum, such as TKY2JGD: it shifts a boring by "
                "{moved_m:.1f} m, not by about 10 seconds (400 m). Is it an earthquake's patch?",
                grid,
                moved_m.min(),
            )
        )
    if (apart_m > _MOST_APART_M).any():
        raise InputError(
            msg(
                "{grid}: not a grid from the Tokyo datum, such as TKY2JGD: it puts a boring "
                "{apart_m:.0f} m from where the national parameters do. Does it run backwards?",
                grid,
                apart_m.max(),
            )
        )


def _proj_shift(lon: Floats, lat: Floats, grid: Path) -> Floats:
    """NaN in a cell that has 0, 0 at a corner, as TKY2JGD has off the old shore."""
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    try:
        transformer = Transformer.from_pipeline(f'+proj=hgridshift +grids="{grid.resolve()}"')
    except ProjError as error:
        raise InputError(msg("{grid}: not a grid that PROJ can read", grid)) from error

    def shift(at_lon: Floats, at_lat: Floats) -> Floats:
        start, end = np.array([at_lon, at_lat]), np.array(transformer.transform(at_lon, at_lat))
        return np.where(np.isfinite(end), end - start, np.nan)

    # The grid is judged as a whole, since a patch's small shifts would all count as fading.
    _refuse_patch(grid, 3600 * np.hstack([shift(*_places_in(grid)), shift(lon, lat)]))
    # PROJ does not show a grid's nodes, but towards a node of 0, 0 the shift fades within a cell.
    here, step = shift(lon, lat), _PROBE_DEG
    probes = [
        shift(lon + east, lat + north)
        for east, north in ((step, 0), (-step, 0), (0, step), (0, -step))
    ]
    change = np.fmax.reduce([np.hypot(*(probe - here)) for probe in probes])
    size = np.hypot(*here)
    is_fading = (size < _NO_SHIFT_DEG) | (change / step > size / _FADING_WITHIN_DEG)
    return np.where(is_fading, np.nan, np.array([lon, lat]) + here)


def _places_in(grid: Path) -> Floats:
    """Longitudes and latitudes all over a grid, or over Japan if GDAL does not know its form."""
    import rasterio

    try:
        with rasterio.open(grid) as raster:
            west, south, east, north = raster.bounds
    except rasterio.errors.RasterioError:
        west, south, east, north = _JAPAN
    sides = np.linspace(west, east, _SAMPLES), np.linspace(south, north, _SAMPLES)
    return np.reshape(np.meshgrid(*sides), (2, -1))


def _par_shift(lon: Floats, lat: Floats, grid: Path) -> Floats:
    """GSI's text form: dB and dL in seconds at the south-west corner of each 1 km cell."""
    records = re.findall(rb"(?m)^(\d{8}) +(-?\d+\.\d+) +(-?\d+\.\d+)", grid.read_bytes())
    if not records:
        raise InputError(msg("{grid}: no line of the form 'mesh code, dB, dL'", grid))
    table = np.array(records).astype(float)
    table = table[(table[:, 1:] != 0).any(axis=1)]
    _refuse_patch(grid, table[:, 1:].T)
    table = np.vstack([table[np.argsort(table[:, 0])], [np.inf, np.nan, np.nan]])
    mesh = Mesh(1000)
    row, col = mesh.locate(lon, lat)
    east, north = (lon - 100) * mesh.cols_per_degree - col, lat * mesh.rows_per_degree - row
    seconds = np.zeros((2, len(lon)))
    for up, right in ((0, 0), (0, 1), (1, 0), (1, 1)):
        codes = mesh.codes(row + up, col + right)
        found = table[np.searchsorted(table[:, 0], codes)]
        weight = (north if up else 1 - north) * (east if right else 1 - east)
        seconds += weight * np.where(found[:, 0] == codes, found[:, [2, 1]].T, np.nan)
    return np.asarray(np.array([lon, lat]) + seconds / 3600, np.float64)
