"""The GeoPackage's layer of cells, which is nearly all of the file, as one Arrow stream.

GDAL packs the spatial index of a new layer in one go; rows appended later enter it one by one.
"""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyogrio
import shapely

from liqmap.ground.mesh import Mesh
from liqmap.ground.positions import JGD2011
from liqmap.mapping.cover import polygonal

_ROWS_AT_ONCE = 50_000
# Little-endian WKB of a MultiPolygon of one Polygon of one ring of five points
_SQUARE = (
    b"\x01" + np.array([6, 1], "<u4").tobytes() + b"\x01" + np.array([3, 1, 5], "<u4").tobytes()
)


def write_cells(path: Path, parts: Iterator[pd.DataFrame], mesh: Mesh, **options: Any) -> int:
    """Write cells, which have `row`, `col`, `clipped_wkb` and the layer's columns; count them."""
    tables = (_with_geometry(cells, mesh) for cells in parts)
    first, count = next(tables), 0
    faults: list[BaseException] = []

    def batches() -> Iterator[Any]:
        nonlocal count
        try:
            for table in chain([first], tables):
                count += len(table)
                yield from table.to_batches(_ROWS_AT_ONCE)
        except BaseException as fault:  # noqa: BLE001 (Arrow would keep only its text)
            faults.append(fault)

    pyogrio.write_arrow(
        pa.RecordBatchReader.from_batches(first.schema, batches()),
        path,
        layer="cells",
        geometry_name="geometry",
        geometry_type="MultiPolygon",
        crs=JGD2011,
        **options,
    )
    if faults:
        raise faults[0]
    return count


def _with_geometry(cells: pd.DataFrame, mesh: Mesh) -> Any:
    # Whole cells skip shapely, with which the file takes a third longer.
    bounds = np.column_stack(mesh.bounds(cells["row"].to_numpy(), cells["col"].to_numpy()))
    corners = np.ascontiguousarray(bounds[:, [2, 1, 2, 3, 0, 3, 0, 1, 2, 1]], "<f8")
    start = np.tile(np.frombuffer(_SQUARE, np.uint8), (len(cells), 1))
    squares = np.hstack([start, corners.view(np.uint8)])
    outlines = squares.view(f"V{squares.shape[1]}").ravel().astype(object)
    is_clipped = cells["clipped_wkb"].notna().to_numpy()
    clipped = polygonal(shapely.from_wkb(cells["clipped_wkb"].to_numpy()[is_clipped]))
    parts, of_cell = shapely.get_parts(clipped, return_index=True)
    outlines[is_clipped] = shapely.to_wkb(shapely.multipolygons(parts, indices=of_cell))
    columns = cells.drop(columns=["row", "col", "clipped_wkb"])
    table = pa.Table.from_pandas(columns, preserve_index=False)
    return table.append_column("geometry", pa.array(outlines, pa.binary()))
