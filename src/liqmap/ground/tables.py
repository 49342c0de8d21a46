"""The ground tables: every reader ends in them, and every assessment starts from them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from itertools import chain
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from liqmap.arrays import Bools, Ints, depth_keys
from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.storage import read_tables, write_tables

GRADING_COLUMNS = ("fc_pct", "clay_pct", "ip", "d50_mm", "d10_mm")
WEIGHT_COLUMNS = ("unit_weight_kn_m3", "saturated_unit_weight_kn_m3")
LAB_COLUMNS = (*GRADING_COLUMNS, *WEIGHT_COLUMNS, "rl20")
# What a lab value or a default can be
WEIGHT_RANGE_KN_M3, PERCENT_RANGE, GRAIN_RANGE_MM = (8, 30), (0, 100), (1e-6, 999)
SOUNDING_COLUMNS = ("wsw_kn", "nsw", "srs_blows", "mrs_blows", "torque_nm")


def _numbers(*names: str) -> dict[str, str]:
    return dict.fromkeys(names, "float64")


# Columns and types of each table, after `boring_id`.
SCHEMAS: dict[str, dict[str, str]] = {
    "borings": {
        **dict.fromkeys(("name", "source", "surveyed_on", "job", "logged_mesh", "flags"), "str"),
        **_numbers("lon", "lat", "elevation_m", "water_depth_m", "water_spread_m", "dry_to_m"),
    },
    "strata": {**_numbers("top_m", "bottom_m"), "soil": "str", "age": "str"},
    "tests": _numbers("depth_m", "n_value", *SOUNDING_COLUMNS),
    "samples": _numbers("top_m", "bottom_m", *LAB_COLUMNS),
    "velocities": _numbers("top_m", "bottom_m", "vs_m_s"),
}
PART_TABLES = ("strata", "tests", "samples", "velocities")
# Columns of `inputs`. As they are read they hold messages, which keep their Japanese.
MESSAGE_COLUMNS = ("reason", "warnings")


@dataclass(frozen=True, repr=False)
class Ground:
    """Borings and their parts, joined by `boring_id` and sorted by it and by depth.

    `inputs` accounts for every file that was offered: `source`, `status`, `reason`,
    `warnings`, and in a run `sha256`. Tables given in another order are put in that of
    `borings`, and rows of a boring that is not there are dropped.
    """

    borings: pd.DataFrame
    strata: pd.DataFrame
    tests: pd.DataFrame
    samples: pd.DataFrame
    velocities: pd.DataFrame
    inputs: pd.DataFrame

    def __post_init__(self) -> None:
        # The assessment searches sorted arrays, and would misread any others in silence.
        ids = self.borings["boring_id"]
        if not ids.is_unique:
            raise InputError(
                msg("two borings have the id '{boring_id}'", ids[ids.duplicated()].iloc[0])
            )
        object.__setattr__(self, "borings", self.borings.reset_index(drop=True))
        for name in PART_TABLES:
            table = getattr(self, name)
            owner = self.owners(table)
            keys = depth_keys(owner, table[next(iter(SCHEMAS[name]))].to_numpy(float))
            if (owner < 0).any() or (keys[1:] < keys[:-1]).any():
                order = np.argsort(keys, kind="stable")
                table = table.iloc[order[owner[order] >= 0]]
            object.__setattr__(self, name, table.reset_index(drop=True))

    def __repr__(self) -> str:
        return (
            f"Ground({', '.join(f'{len(table):,} {name}' for name, table in vars(self).items())})"
        )

    def owners(self, table: pd.DataFrame) -> Ints:
        """For each row of a part table, the position of its boring."""
        ids, known = (
            pa.chunked_array(pa.array(t["boring_id"], pa.large_string())).combine_chunks()
            for t in (table, self.borings)
        )
        # A boring's rows lie together, so each id is looked up once, or not at all if in order.
        runs = pc.run_end_encode(ids)
        owner = (
            np.arange(len(known))
            if runs.values.equals(known)
            else pc.index_in(runs.values, known).fill_null(-1)
        )
        return np.asarray(owner, np.int64).repeat(np.diff(runs.run_ends, prepend=0))

    def select(self, boring_ids: Iterable[str]) -> Self:
        """The same tables with only these borings."""
        wanted = [boring_ids] if isinstance(boring_ids, str) else list(boring_ids)
        return replace(self, borings=self.borings[self.borings["boring_id"].isin(wanted)])

    def within(self, area: Any) -> Self:
        """The borings inside a shapely geometry given in longitude and latitude."""
        import shapely

        inside = shapely.intersects_xy(area, self.borings["lon"], self.borings["lat"])
        return self.select(self.borings["boring_id"][inside])

    def save(self, path: Path | str) -> None:
        """Store the tables in one versioned file."""
        write_tables(Path(path), vars(self) | {"inputs": in_english(self.inputs)})

    @classmethod
    def load(cls, path: Path | str) -> Self:
        """Open what `save` stored."""
        return cls(**read_tables(Path(path), [field.name for field in fields(cls)]))


def in_english(inputs: pd.DataFrame) -> pd.DataFrame:
    """`Ground.inputs` with plain text in place of its messages, as programs get it."""
    return inputs.astype({name: "str" for name in MESSAGE_COLUMNS if name in inputs})


def typed_table(rows: Sequence[Sequence[Any]], schema: Mapping[str, str]) -> pd.DataFrame:
    """A table with the schema's types, even when it is empty."""
    if set(schema.values()) == {"float64"}:
        values = np.fromiter(chain.from_iterable(rows), np.float64).reshape(-1, len(schema))
        return pd.DataFrame(values, columns=list(schema))
    columns = zip(*rows, strict=True) if rows else [()] * len(schema)
    return pd.DataFrame(
        {
            name: pd.array(values, dtype=kind) if kind == "str" else np.array(values, dtype=kind)
            for (name, kind), values in zip(schema.items(), columns, strict=True)
        }
    )


def add_flags(flags: pd.Series, masks: Mapping[str, Bools]) -> pd.Series:
    """Add each word to the `;`-joined flags of the rows where its mask is true."""
    words = list(masks)
    codes, known = pd.factorize(flags)
    combined = codes.astype(np.int64)
    for mask in masks.values():
        combined = combined * 2 + np.asarray(mask)
    distinct, inverse = np.unique(combined, return_inverse=True)
    texts = []
    for value in distinct.tolist():
        added = {word for bit, word in enumerate(reversed(words)) if value >> bit & 1}
        texts.append(";".join(sorted({*known[value >> len(words)].split(";"), *added} - {""})))
    return pd.Series(pd.array(texts, dtype="str").take(inverse), index=flags.index)


def has_flag(flags: pd.Series, word: str) -> Bools:
    """Which rows carry a flag."""
    codes, distinct = pd.factorize(flags)
    has_word = [word in text.split(";") for text in distinct.tolist()]
    return np.asarray(np.array([*has_word, False])[codes], dtype=bool)
