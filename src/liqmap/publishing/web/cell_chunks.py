"""The cells as squares of a byte each, which the page paints itself.

`cells-LEVEL-ROW-COL` colours the map, and at each level above 0 holds every other cell of the
level below. `spot-ROW-COL` holds what is told of a tapped cell.
"""

from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import positions_in
from liqmap.ground.mesh import cell_keys
from liqmap.mapping.shown import NO_RANK_REASONS
from liqmap.publishing.results import Results
from liqmap.publishing.web.chunks import Bins, Chunks, Content, bins_in
from liqmap.publishing.web.colourings import THEME_COLUMNS, THEMES, theme_codes

SIDE = 128
DISTANCE_STEP_M = 20
_UNKNOWN = 255
_SPOT_PLANES = ("p_a_pct", "p_c_pct", "distance", "reason", "history", "landform")
_COLUMNS = ["row", "col", *THEME_COLUMNS, "p_a", "nearest_boring_m", "no_rank_reason", "history"]
# The coarsest level still has this many cells across the mapped wards.
_LEAST_CELLS_ACROSS = 100


def add_cell_chunks(results: Results, chunks: Chunks) -> dict[str, Any]:
    """Returns what the page must know to read them."""
    mesh = results.mesh
    west, south, east, north = results.tables["wards"].total_bounds
    across = max((east - west) * mesh.cols_per_degree, (north - south) * mesh.rows_per_degree)
    levels = 1 + int(np.log2(max(across / _LEAST_CELLS_ACROSS, 1)))
    landforms = pd.Index(["", *sorted(set(results.tables["classes"]["landform"]) - {""})])
    with bins_in(chunks.folder) as bins:
        for cells in results.tables.parts("cells", _COLUMNS):
            # Plus one, as 0 is for no cell.
            colours = (np.array(theme_codes(cells)) + 1).astype(np.uint8)
            row, col = cells["row"].to_numpy(), cells["col"].to_numpy()
            _sort_into(bins, "spot", row, col, _spot_planes(cells, landforms))
            for level in range(levels):
                step = 1 << level
                kept = (row % step == step // 2) & (col % step == step // 2)
                where = row[kept] >> level, col[kept] >> level
                _sort_into(bins, f"cells-{level}", *where, colours[:, kept])
        for name in bins:
            parts = bins.take(name)
            square = np.zeros((len(parts[0][1]), SIDE * SIDE), np.uint8)
            for places, planes in parts:
                square[:, places] = planes
            chunks.add(name, _packed(square))
    return {
        "side": SIDE,
        "levels": levels,
        "planes": THEMES,
        "spotPlanes": _SPOT_PLANES,
        "rowsPerDegree": mesh.rows_per_degree,
        "colsPerDegree": mesh.cols_per_degree,
        "size_m": mesh.size_m,
        "distanceStep": DISTANCE_STEP_M,
        "reasons": ["", *(results.words(f"no_rank_reason.{key}") for key in NO_RANK_REASONS)],
        "landforms": results.landform_names(landforms.to_series()).tolist()[:_UNKNOWN],
    }


def _packed(square: np.ndarray) -> Content:
    return {}, square.tobytes()


def _spot_planes(cells: pd.DataFrame, landforms: pd.Index) -> np.ndarray:
    is_ranked = cells["rank"] != ""
    distance = (cells["nearest_boring_m"] / DISTANCE_STEP_M).round().where(is_ranked)
    planes = [
        *((100 * cells[name]).round().where(is_ranked, _UNKNOWN) for name in ("p_a", "p_c")),
        distance.fillna(_UNKNOWN).clip(1, _UNKNOWN),
        positions_in(NO_RANK_REASONS, cells["no_rank_reason"]) + 1,
        cells["history"],
        positions_in(landforms, cells["landform"]).clip(0, _UNKNOWN),
    ]
    return np.array([np.asarray(plane).astype(np.uint8) for plane in planes])


def _sort_into(bins: Bins, kind: str, row: np.ndarray, col: np.ndarray, planes: np.ndarray) -> None:
    places = (row % SIDE * SIDE + col % SIDE).astype(np.uint16)
    for rows in pd.Series(row).groupby(cell_keys(row // SIDE, col // SIDE)).indices.values():
        name = f"{kind}-{row[rows[0]] // SIDE}-{col[rows[0]] // SIDE}"
        bins.put(name, (places[rows], planes[:, rows]))
