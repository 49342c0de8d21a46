"""The borings that may be published, by area.

`borings-ROW-COL` places them, `logs-ROW-COL-N` holds the results and logs of a few of them,
and `search-borings` their names.
"""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from liqmap.assessment.follow_up.houses import DAMAGE_CLASSES
from liqmap.assessment.ranks import rank_codes
from liqmap.publishing.results import Results
from liqmap.publishing.web.areas import area_of
from liqmap.publishing.web.chunks import Chunks, Content, bins_in
from liqmap.publishing.wording import Words

LOGS_PER_CHUNK = 100
_LOG_COLUMNS = ["top_m", "bottom_m", "soil", "soil_kind", "test_depth_m", "n_value", "fl"]
_DOT_COLUMNS = ["boring_id", "name", "lat", "lon", "rank", "damage_class"]
_FACTS = (
    "status", "primary", "h1_m", "pl", "dcy_cm", "water_depth_m", "p_c", "measure_next",
    "sinking_mm", "tilt_permille", "damage_class", "pga_for_c_gal", "rank_before",
    "tertiary_rank", "flags",
)  # fmt: skip


def add_boring_chunks(results: Results, chunks: Chunks) -> dict[str, Any]:
    """Returns what the page must know to read them."""
    borings = results.public(results.ward_borings).sort_values("boring_id", ignore_index=True)
    facts = [name for name in _FACTS if name in borings]
    row, col = (pd.Series(v).astype("str") for v in area_of(borings["lon"], borings["lat"]))
    area = row + "-" + col
    batch = area + "-" + (area.groupby(area).cumcount() // LOGS_PER_CHUNK).astype("str")
    for name, rows in borings[_DOT_COLUMNS].groupby(area):
        chunks.add(f"borings-{name}", _dots(rows))
    if len(borings):
        chunks.add("search-borings", _names(borings[["boring_id", "name"]], area))
    batch_of = batch.set_axis(borings["boring_id"])
    with bins_in(chunks.folder) as bins:
        for part in results.tables.parts("slices", ["boring_id", "n_origin", *_LOG_COLUMNS]):
            log = part[["boring_id", *_LOG_COLUMNS]].round(2)
            log["n_value"] = log["n_value"].where(part["n_origin"] == "measured")
            for name, rows in log.groupby(log["boring_id"].map(batch_of)):
                bins.put(name, rows)
        for name, rows in borings[["boring_id", *facts]].groupby(batch):
            chunks.add(f"logs-{name}", _logs(rows, bins.take(name), results.words))
    return {"count": len(borings), "facts": facts, "logsPerChunk": LOGS_PER_CHUNK}


def _dots(borings: pd.DataFrame) -> Content:
    table = (
        borings[_DOT_COLUMNS]
        .round(6)
        .assign(
            rank=rank_codes(borings["rank"]),
            damage_class=pd.Index(DAMAGE_CLASSES).get_indexer(borings["damage_class"]),
        )
    )
    return {"borings": table.to_numpy().tolist()}, b""


def _names(borings: pd.DataFrame, area: pd.Series) -> Content:
    return {"areas": {name: rows.to_numpy().tolist() for name, rows in borings.groupby(area)}}, b""


def _logs(borings: pd.DataFrame, parts: list[pd.DataFrame], words: Words) -> Content:
    log = pd.concat(parts) if parts else pd.DataFrame(columns=["boring_id", *_LOG_COLUMNS])
    of_boring = log.groupby("boring_id").indices
    slices = log[_LOG_COLUMNS].to_numpy(object, na_value=None)
    facts = borings.columns.drop("boring_id")
    # Most values recur, and putting flags into words is slow.
    in_words = cache(words.value)
    logs = {
        boring["boring_id"]: {
            "water": _rounded(boring["water_depth_m"]),
            "h1": _rounded(boring["h1_m"]),
            "facts": [in_words(name, boring[name]) for name in facts],
            "log": slices[of_boring.get(boring["boring_id"], [])].tolist(),
        }
        for boring in borings.to_dict("records")
    }
    return {"logs": logs}, b""


def _rounded(value: float) -> float | None:
    return round(value, 2) if np.isfinite(value) else None
