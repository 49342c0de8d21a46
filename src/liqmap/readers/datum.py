"""From the Tokyo datum to JGD2011."""

import re
from pathlib import Path

import numpy as np

from liqmap.arrays import Floats
from liqmap.errors import InputError
from liqmap.ground.mesh import Mesh


def tokyo_to_jgd(lon: Floats, lat: Floats, grid: Path | None = None) -> tuple[Floats, Floats]:
    """Shift by the grid where it reaches, and elsewhere by the three national parameters."""
    from pyproj import Transformer

    # One named operation, which takes latitude first. Left to choose, PROJ uses Korea's
    # parameters on Tsushima, and grids on the machines that have them.
    shifted = np.array(Transformer.from_pipeline("EPSG:15483").transform(lat, lon))[::-1]
    if grid is not None:
        by_grid = (
            _par_shift(lon, lat, grid)
            if grid.suffix.lower() == ".par"
            else _proj_shift(lon, lat, grid)
        )
        shifted = np.where(np.isfinite(by_grid), by_grid, shifted)
    return shifted[0], shifted[1]


def _proj_shift(lon: Floats, lat: Floats, grid: Path) -> Floats:
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    try:
        shift = Transformer.from_pipeline(f'+proj=hgridshift +grids="{grid.resolve()}"')
    except ProjError as error:
        raise InputError(f"{grid}: not a grid that PROJ can read") from error
    return np.array(shift.transform(lon, lat))


def _par_shift(lon: Floats, lat: Floats, grid: Path) -> Floats:
    """GSI's text form: dB and dL in seconds at the south-west corner of each 1 km cell."""
    records = re.findall(rb"(?m)^(\d{8}) +(-?\d+\.\d+) +(-?\d+\.\d+)", grid.read_bytes())
    if not records:
        raise InputError(f"{grid}: no line of the form 'mesh code, dB, dL'")
    table = np.array(records).astype(float)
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
