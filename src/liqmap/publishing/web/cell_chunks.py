"""The cells as squares of a byte each, which the page paints itself.

`cells-LEVEL-ROW-COL` colours the map, and at each level above 0 holds every other cell of the
level below. `spot-ROW-COL` holds what is told of a tapped cell, and `column-ROW-COL` the
column behind its rank.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import positions_in
from liqmap.ground.mesh import cell_keys
from liqmap.mapping.shown import NO_RANK_REASONS
from liqmap.publishing.results import Results
from liqmap.publishing.water_classes import WATER_DEPTHS, has_water_table
from liqmap.publishing.web.areas import area_of
from liqmap.publishing.web.chunks import Bins, Chunks, Content, bins_in
from liqmap.publishing.web.colourings import THEME_COLUMNS, THEMES, theme_codes

SIDE = 128
DISTANCE_STEP_M = 20
_UNKNOWN = 255
_SPOT_PLANES = ("p_a_pct", "p_c_pct", "distance", "reason", "history", "landform", *WATER_DEPTHS)
_WATER_STEP_M = 0.1
_FACTS = [
    "column_water_m", "column_cut_m", "column_pga_gal", "column_h1_m", "column_pl", "column_dcy_cm",
]  # fmt: skip
_OF_COLUMN = ["column_id", "rank", "column_rule", *_FACTS]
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
    logs = _published_logs(results)
    with bins_in(chunks.folder) as bins, bins_in(chunks.folder) as columns:
        for cells in results.tables.parts("cells", list(dict.fromkeys(_COLUMNS + _OF_COLUMN))):
            # Plus one, as 0 is for no cell.
            colours = (np.array(theme_codes(cells)) + 1).astype(np.uint8)
            row, col = cells["row"].to_numpy(), cells["col"].to_numpy()
            _sort_into(bins, "spot", row, col, _spot_planes(cells, landforms))
            ranked = cells.loc[cells["rank"] != "", ["row", "col", *_OF_COLUMN]]
            for key, rows in _squares(ranked["row"].to_numpy(), ranked["col"].to_numpy()):
                columns.put(f"column-{key}", ranked.iloc[rows])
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
            chunks.add(name, ({}, square.tobytes()))
        for name in columns:
            chunks.add(name, _columns(pd.concat(columns.take(name)), logs))
    return {
        "side": SIDE,
        "levels": levels,
        "planes": THEMES,
        "spotPlanes": _SPOT_PLANES,
        "rowsPerDegree": mesh.rows_per_degree,
        "colsPerDegree": mesh.cols_per_degree,
        "size_m": mesh.size_m,
        "waterStep": _WATER_STEP_M,
        "columnFacts": _FACTS,
        "distanceStep": DISTANCE_STEP_M,
        "reasons": ["", *(results.words(f"no_rank_reason.{key}") for key in NO_RANK_REASONS)],
        "landforms": results.landform_names(landforms.to_series()).tolist()[:_UNKNOWN],
    }


def _published_logs(results: Results) -> dict[str, list[str]]:
    """The id and the area of each boring that the site may name."""
    borings = results.public(results.ward_borings)
    places = zip(borings["boring_id"], *area_of(borings["lon"], borings["lat"]), strict=True)
    return {name: [name, f"{row}-{col}"] for name, row, col in places}


def _columns(cells: pd.DataFrame, logs: dict[str, list[str]]) -> Content:
    """The square's distinct columns, and two bytes for each cell that count to its own from 1."""
    table = cells[_OF_COLUMN].astype(dict.fromkeys(_FACTS, float)).round(2)
    number = table.groupby(_OF_COLUMN, sort=False, dropna=False).ngroup().to_numpy()
    distinct = table.iloc[np.unique(number, return_index=True)[1]]
    square = np.zeros(SIDE * SIDE, "<u2")
    square[_places(cells["row"].to_numpy(), cells["col"].to_numpy())] = number + 1
    rows = distinct.to_numpy(object, na_value=None).tolist()
    return {"columns": [[logs.get(name), *rest] for name, *rest in rows]}, square.tobytes()


def _spot_planes(cells: pd.DataFrame, landforms: pd.Index) -> np.ndarray:
    is_ranked = cells["rank"] != ""
    distance = (cells["nearest_boring_m"] / DISTANCE_STEP_M).round().where(is_ranked)
    water = (cells[list(WATER_DEPTHS)] / _WATER_STEP_M).round().clip(0, _UNKNOWN - 1)
    planes = [
        *((100 * cells[name]).round().where(is_ranked, _UNKNOWN) for name in ("p_a", "p_c")),
        distance.fillna(_UNKNOWN).clip(1, _UNKNOWN),
        positions_in(NO_RANK_REASONS, cells["no_rank_reason"]) + 1,
        cells["history"],
        positions_in(landforms, cells["landform"]).clip(0, _UNKNOWN),
        *(water[name].where(has_water_table(cells), _UNKNOWN) for name in water),
    ]
    return np.array([np.asarray(plane).astype(np.uint8) for plane in planes])


def _sort_into(bins: Bins, kind: str, row: np.ndarray, col: np.ndarray, planes: np.ndarray) -> None:
    places = _places(row, col)
    for key, rows in _squares(row, col):
        bins.put(f"{kind}-{key}", (places[rows], planes[:, rows]))


def _places(row: np.ndarray, col: np.ndarray) -> np.ndarray:
    return np.asarray(row % SIDE * SIDE + col % SIDE, np.uint16)


def _squares(row: np.ndarray, col: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    """Each square's `ROW-COL`, and the positions of its cells."""
    for rows in pd.Series(row).groupby(cell_keys(row // SIDE, col // SIDE)).indices.values():
        yield f"{row[rows[0]] // SIDE}-{col[rows[0]] // SIDE}", rows
