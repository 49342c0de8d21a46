"""Cyclic triaxial results that the user gives beside the logs."""

import math
import warnings
from dataclasses import replace
from pathlib import Path

import pandas as pd

from liqmap.errors import LiqmapWarning, suggestion
from liqmap.ground.tables import Ground
from liqmap.ground.twin_ids import holders
from liqmap.language import msg
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.logs.boring_columns import BORINGS
from liqmap.readers.tables.lookup_tables import lookup_rows
from liqmap.text import plain


def with_strengths(ground: Ground, path: Path) -> Ground:
    """The ground with a sample for each row of `boring_id`, `depth_m` and `rl20`."""
    known, samples = set(ground.borings["boring_id"]), []
    with lookup_rows(
        path, {name: BORINGS[name].headers for name in ("boring_id", "depth_m", "rl20")}, 3
    ) as rows:
        for row in rows:
            boring_id = plain(row.cells.get("boring_id", ""))
            depth_m = typed_values.number(row, "depth_m", typed_values.DEPTH)
            rl20 = typed_values.number(row, "rl20", typed_values.Quantity(0.01, 5, {"-": 1.0}))
            ids = (
                [boring_id]
                if boring_id in known
                else holders(boring_id, ground.borings["boring_id"])
            )
            if len(ids) > 1:
                fault = row.fault(
                    "boring_id",
                    msg(
                        "'{boring_id}' could now be any of {listed}; the row is not used",
                        boring_id,
                        ", ".join(ids),
                    ),
                )
                warnings.warn(msg("{path}: {fault}", path, fault), LiqmapWarning, stacklevel=2)
                continue
            if not ids:
                raise row.fault(
                    "boring_id",
                    msg(
                        "there is no boring '{boring_id}'{hint}",
                        boring_id,
                        suggestion(boring_id, known),
                    ),
                )
            if math.isnan(depth_m + rl20):
                raise row.fault("rl20", msg("give both the depth and RL20"))
            samples.append(
                {"boring_id": ids[0], "top_m": depth_m, "bottom_m": depth_m, "rl20": rl20}
            )
    joined = pd.concat([ground.samples, pd.DataFrame(samples)], ignore_index=True)
    return replace(ground, samples=joined)
