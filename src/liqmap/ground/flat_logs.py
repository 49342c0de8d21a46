"""The ground tables as bare arrays, from which a run of borings can be cut at no cost."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from liqmap.ground.soils import Soils
from liqmap.ground.tables import GRADING_COLUMNS, SCHEMAS, WEIGHT_COLUMNS, Ground

Columns = dict[str, Any]


@dataclass(frozen=True)
class FlatLogs:
    """Each table's columns, with `owner` for the position of a row's boring.

    `strata` also has what `Soils.describe` says, and `defaults` has a row for each soil class.
    """

    count: int
    strata: Columns
    tests: Columns
    samples: Columns
    defaults: Columns

    @classmethod
    def of(cls, ground: Ground, soils: Soils) -> "FlatLogs":
        """All of the ground's borings."""

        def columns(table: pd.DataFrame, names: Iterable[str]) -> Columns:
            return {"owner": ground.owners(table)} | {n: table[n].to_numpy(float) for n in names}

        depths = ("top_m", "bottom_m")
        return cls(
            len(ground.borings),
            columns(ground.strata, depths) | soils.describe(ground.strata),
            columns(ground.tests, SCHEMAS["tests"]),
            columns(ground.samples, (*depths, *GRADING_COLUMNS, *WEIGHT_COLUMNS)),
            {name: column.to_numpy() for name, column in soils.defaults.items()},
        )

    def runs(self, rows_in_each: int) -> Iterator[tuple[slice, "FlatLogs"]]:
        """All borings in runs with about this many strata or tests: their positions and logs."""
        rows = max(len(self.strata["owner"]), len(self.tests["owner"]))
        limits = np.linspace(0, self.count, rows // rows_in_each + 2).astype(int).tolist()
        for start, stop in pairwise(limits):
            tables = {
                n: _between(getattr(self, n), start, stop) for n in ("strata", "tests", "samples")
            }
            yield slice(start, stop), replace(self, count=stop - start, **tables)


def _between(table: Columns, start: int, stop: int) -> Columns:
    rows = slice(*np.searchsorted(table["owner"], (start, stop)))
    part = {name: values[rows] for name, values in table.items()}
    return part | {"owner": part["owner"] - start}
