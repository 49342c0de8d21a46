"""GSI's 基盤地図情報 DEM: GML with one mesh cell's heights as a list."""

import io
import re

import numpy as np
import pyarrow as pa
from pyarrow import csv
from rasterio.transform import from_bounds

from liqmap.errors import InputError
from liqmap.ground.positions import JGD2011
from liqmap.ground.surface.terrain import METRES_PER_DEGREE, Bounds
from liqmap.language import msg
from liqmap.readers.elevation.grids import Extent, Grid, plausible

# Enough of a file's start to hold everything before the list
HEAD_BYTES = 8192
# DEM1A, the finest, has 1125 x 750.
_MOST_PIXELS = 30_000_000
_LIST_START = re.compile(rb"<(?:\w+:)?tupleList[^>]*>")
_SEA = [word.encode(encoding) for word in ("海水面", "海水底面") for encoding in ("utf-8", "cp932")]


def is_dem(head: bytes) -> bool:
    """Whether XML that starts so is a DEM, and not the metadata or the map that comes with it."""
    return re.search(rb"<(?:\w+:)?DEM[\s>]", head) is not None


def gml_extent(head: bytes) -> Extent:
    """From the start of the file."""
    bounds, (rows, _) = _layout(head)
    return Extent(bounds, (bounds[3] - bounds[1]) / rows * METRES_PER_DEGREE)


def gml_grid(data: bytes) -> Grid:
    """The list runs from `startPoint` eastwards and then southwards, and may end early."""
    bounds, (rows, cols) = _layout(data[:HEAD_BYTES])
    opening, closing = _LIST_START.search(data), data.rfind(b"tupleList>")
    if opening is None or not data.rstrip().endswith(b"Dataset>"):
        raise InputError(msg("the file is cut off"))
    tail = data[closing:]
    order = re.search(rb'order="([^"]*)"', tail)
    if order and order[1] != b"+x-y":
        raise InputError(msg("the heights are not in GSI's order, +x-y"))
    col, row = _pair(tail, "startPoint") if b"startPoint" in tail else (0, 0)
    values = _values(data[opening.end() : data.rfind(b"<", 0, closing)].strip())
    start = int(row) * cols + int(col)
    if start < 0 or start + len(values) > rows * cols:
        raise InputError(
            msg(
                "lists {count:,} heights, too many for its {cols} x {rows} grid",
                len(values),
                cols,
                rows,
            )
        )
    heights_m = np.full(rows * cols, np.nan, np.float32)
    heights_m[start : start + len(values)] = plausible(values)
    # JGD2000, 2011 and 2024 differ by a few metres at most.
    return Grid(heights_m.reshape(rows, cols), from_bounds(*bounds, cols, rows), JGD2011)


def _values(listed: bytes) -> np.ndarray:
    if not listed:
        return np.zeros(0)
    try:
        table = csv.read_csv(
            io.BytesIO(listed),
            csv.ReadOptions(column_names=["kind", "height"], use_threads=False),
            convert_options=csv.ConvertOptions(
                column_types={
                    "kind": pa.dictionary(pa.int32(), pa.binary()),
                    "height": pa.float32(),
                }
            ),
        )
    except pa.ArrowInvalid as error:
        raise InputError(msg("the list of heights has a line that is not `kind,height`")) from error
    kinds = table["kind"].combine_chunks()
    is_sea = np.array([kind.strip() in _SEA for kind in kinds.dictionary.to_pylist()])
    return np.where(is_sea[kinds.indices.to_numpy()], np.nan, table["height"].to_numpy())


def _layout(head: bytes) -> tuple[Bounds, tuple[int, int]]:
    (south, west), (north, east) = _pair(head, "lowerCorner"), _pair(head, "upperCorner")
    (first_col, first_row), (last_col, last_row) = _pair(head, "low"), _pair(head, "high")
    rows, cols = int(last_row - first_row) + 1, int(last_col - first_col) + 1
    if not (west < east and south < north and rows > 0 and 0 < rows * cols <= _MOST_PIXELS):
        raise InputError(msg("the corners or the size of the grid make no sense"))
    return (west, south, east, north), (rows, cols)


def _pair(text: bytes, tag: str) -> tuple[float, float]:
    number = rb"(-?\d+(?:\.\d*)?)"
    found = re.search(rb"<(?:\w+:)?%b>\s*%b\s+%b\s*<" % (tag.encode(), number, number), text)
    if found is None:
        raise InputError(msg("the DEM has no {tag} of two numbers", tag))
    return float(found[1]), float(found[2])
