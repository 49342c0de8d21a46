"""What the readers gave, as tables: one row a file or log, before duplicates are merged."""

from collections import defaultdict
from operator import attrgetter
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import stable_hash
from liqmap.ground.tables import PART_TABLES, SCHEMAS, typed_table
from liqmap.language import joined, msg, packed
from liqmap.readers.records import Log, Outcome

Batch = dict[str, pd.DataFrame]

_KEYS = {"unit": "int64", "log": "int64"}
_DERIVED = {"source": "str", "flags": "str", "profile": "str"}
_AS_LOGGED = {name: kind for name, kind in SCHEMAS["borings"].items() if name not in _DERIVED} | {
    "given_id": "str",
    "is_tokyo_datum": "bool",
    "depth_scale": "float64",
    "delivery_hole": "str",
}
_SCHEMAS = {
    "inputs": {
        "unit": "int64",
        **dict.fromkeys(("source", "status", "reason", "warnings", "sha256"), "str"),
        "is_unopened": "bool",
    },
    "borings": _KEYS | _DERIVED | _AS_LOGGED,
    "lab_holes": _KEYS | _DERIVED | _AS_LOGGED,
    **{name: SCHEMAS[name] for name in PART_TABLES},
}
_logged_values, _parts = attrgetter(*_AS_LOGGED), attrgetter(*PART_TABLES)
_MOST_WARNINGS = 20


class RawTables:
    """Rows that grow file by file. Each carries the key of the `unit` of files that gave it."""

    def __init__(self) -> None:
        self._rows: dict[str, list[tuple[Any, ...]]] = defaultdict(list)
        # Each log's keys, and how many rows it has in each part table
        self._part_counts: list[tuple[int, ...]] = []

    def add(self, unit: int, outcome: Outcome, sha256: str = "", is_unopened: bool = False) -> None:
        """Account for a file, and take its logs. Its reason and warnings are `packed`."""
        warnings = list(outcome.warnings[:_MOST_WARNINGS])
        if more := len(outcome.warnings) - len(warnings):
            warnings.append(msg("and {more} more", more))
        account = (outcome.status, packed(outcome.reason), packed(joined("; ", warnings)))
        self._rows["inputs"].append((unit, outcome.source, *account, sha256, is_unopened))
        for table, logs in (("borings", outcome.logs), ("lab_holes", outcome.lab_holes)):
            for position, log in enumerate(logs):
                self._add_log(table, unit, outcome.source, position, log)

    def _add_log(self, table: str, unit: int, source: str, position: int, log: Log) -> None:
        keys = (unit, stable_hash(f"{source}#{log.given_id or '#' * position}"))
        derived = (source, ";".join(sorted(log.flags)), log.profile_hash())
        self._rows[table].append(keys + derived + _logged_values(log))
        self._part_counts.append(keys + tuple(map(len, _parts(log))))
        for name, rows in zip(PART_TABLES, _parts(log), strict=True):
            self._rows[name] += rows

    def batch(self) -> Batch:
        """The tables so far."""
        counts = np.array(self._part_counts, np.int64).reshape(-1, len(_KEYS) + len(PART_TABLES))
        batch = {name: typed_table(self._rows[name], schema) for name, schema in _SCHEMAS.items()}
        for column, name in enumerate(PART_TABLES, start=len(_KEYS)):
            for position, key in enumerate(_KEYS):
                batch[name].insert(position, key, counts[:, position].repeat(counts[:, column]))
        return batch


def concatenate(batches: list[Batch]) -> Batch:
    """One batch from several."""
    return {name: pd.concat([b[name] for b in batches], ignore_index=True) for name in _SCHEMAS}
