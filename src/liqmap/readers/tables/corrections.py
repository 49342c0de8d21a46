"""The user's corrections to holes, applied on every run; the raw files stay as they are."""

import math
import re
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from liqmap.errors import LiqmapWarning, suggestion
from liqmap.ground.positions import in_japan
from liqmap.ground.tables import Ground, add_flags
from liqmap.ground.twin_ids import plain_ids
from liqmap.language import msg
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.headers import Row
from liqmap.readers.tables.logs.boring_columns import BORINGS
from liqmap.readers.tables.lookup_tables import lookup_rows
from liqmap.readers.twins import DROPPED_BY, FormerIds
from liqmap.text import plain, unguarded

CORRECTION_COLUMNS = {
    "boring_id": "ボーリングid id source ファイル",
    "drop": "除外 削除",
    **{name: BORINGS[name].headers for name in ("lon", "lat", "water_depth_m")},
    # Which PDF the hole was compared with. It changes no result.
    "confirmed": "照合済み",
}
_POSITION_FLAGS = r"(^|;)(no_position|position_swapped|datum_unknown|tokyo_datum)\b"
_WATER_FLAGS = r"(^|;)(water_zero|water_scaled|water_below_log|water_above_ground|water_rough)\b"


def apply_corrections(ground: Ground, path: Path, former: FormerIds, is_partial: bool) -> Ground:
    """Drop, move or set the water of each hole named by its id or its source file.

    With `is_partial`, the ground is only some of that for which the corrections were written.
    """
    borings, inputs = ground.borings.copy(), ground.inputs.copy()
    is_dropped, is_corrected = np.zeros((2, len(borings)), dtype=bool)
    with lookup_rows(path, CORRECTION_COLUMNS, 1) as rows:
        named = [plain(_key(row)) for row in rows]
        for row in rows:
            hole = _named_hole(row, ground.borings, is_partial)
            if isinstance(hole, pd.DataFrame):
                hole = _among_twins(row, hole, former, named, path)
            if hole is None:
                continue
            lon, lat = typed_values.degrees(row, "lon"), typed_values.degrees(row, "lat")
            water_m = typed_values.water_depth_m(row)
            is_moved = not (math.isnan(lon) and math.isnan(lat))
            is_dropped[hole] |= typed_values.yes_or_no(row, "drop")
            is_corrected[hole] |= is_moved or math.isfinite(water_m)
            if not (
                is_dropped[hole] or is_corrected[hole] or row.cells.keys() & {"drop", "confirmed"}
            ):
                raise row.fault("boring_id", msg("give drop, or lon and lat, or water_depth_m"))
            if is_moved:
                if not in_japan(lon, lat):
                    raise row.fault(
                        "lon",
                        msg("{lon:g}, {lat:g} is not a longitude and latitude in Japan", lon, lat),
                    )
                borings.loc[hole, ["lon", "lat", "logged_mesh"]] = lon, lat, ""
                borings.loc[hole, "flags"] = re.sub(_POSITION_FLAGS, "", borings["flags"][hole])
            if math.isfinite(water_m):
                borings.loc[hole, "flags"] = re.sub(_WATER_FLAGS, "", borings["flags"][hole])
                borings.loc[hole, ["water_depth_m", "water_spread_m", "dry_to_m"]] = (
                    water_m,
                    0,
                    math.nan,
                )
    borings["flags"] = add_flags(borings["flags"], {"corrected": is_corrected})
    dropped = borings[is_dropped].groupby("source")["boring_id"].agg(", ".join)
    note = (f"{DROPPED_BY} {path.name}: " + inputs["source"].map(dropped).astype("str")).fillna("")
    is_emptied = (note != "") & ~inputs["source"].isin(borings["source"][~is_dropped])
    inputs["reason"] = inputs["reason"].where(
        note == "", inputs["reason"].astype("str") + "; " + note
    )
    inputs.loc[is_emptied, "status"] = "ignored"
    return replace(ground, borings=borings[~is_dropped], inputs=inputs)


def _key(row: Row) -> str:
    return unguarded(row.cells.get("boring_id", ""))


def _named_hole(row: Row, borings: pd.DataFrame, is_partial: bool) -> int | pd.DataFrame | None:
    """The hole's position; or, for an id that has gained or lost a suffix, the holes it can be."""
    key = _key(row)
    found = np.flatnonzero(borings["boring_id"] == plain(key))
    if not len(found):
        found = np.flatnonzero(
            ("/" + borings["source"]).str.endswith("/" + key.replace("\\", "/").lstrip("/"))
        )
    if len(found) > 1:
        raise row.fault(
            "boring_id",
            msg("'{key}' fits {count} borings; give the id from borings.csv", key, len(found)),
        )
    if len(found):
        return int(found[0])
    twins = borings[plain_ids(borings["boring_id"]) == plain_ids(pd.Series([plain(key)]))[0]]
    if len(twins):
        return twins
    if is_partial:
        return None
    hint = suggestion(key, borings["boring_id"])
    raise row.fault("boring_id", msg("no boring has the id or source '{key}'{hint}", key, hint))


def _among_twins(
    row: Row, twins: pd.DataFrame, former: FormerIds, named: list[str], path: Path
) -> int | None:
    key, choices = plain(_key(row)), ", ".join(twins["boring_id"] + " (" + twins["source"] + ")")
    if not (plain_ids(twins["boring_id"]) == key).all():
        for position, hole in twins.iterrows():
            if former.is_suffix_of(key, hole):
                return int(position)
        message = msg(
            "the hole '{key}' is gone, so this row is not applied; only {choices} is left",
            key,
            choices,
        )
        meant = twins.iloc[:0]
    elif len(meant := former.meant(key, twins, named)) == 1:
        message = msg(
            "another hole now has the id '{key}' too. This row is applied to the same hole as in "
            "the last run; write its new id, {new_id}",
            key,
            meant["boring_id"].iloc[0],
        )
    else:
        message = msg(
            "'{key}' can mean any of {choices}, so this row is not applied; write one of them",
            key,
            choices,
        )
    warnings.warn(
        msg("{path}: {fault}", path, row.fault("boring_id", message)), LiqmapWarning, stacklevel=2
    )
    return int(meant.index[0]) if len(meant) == 1 else None
