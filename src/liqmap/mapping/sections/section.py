"""The ground along a line, as tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import geopandas as gpd
import pandas as pd

from liqmap.ground.positions import JGD2011

# A section has room for this many logs side by side.
MOST_LOGS = 22
_PARTS = ("places", "columns", "logs", "slices")


@dataclass(frozen=True)
class SectionLine:
    """`line` is in degrees. Only one that a run chose has a `ward_code`."""

    letter: str
    name: str
    ward_code: str
    line: Any

    @property
    def title(self) -> str:
        """Such as `福井市 A–A′`."""
        return f"{self.name} {self.letter}–{self.letter}′".strip()


@dataclass(frozen=True)
class Section(SectionLine):
    """A withheld boring counts only as the map shows it already: in ranks and in water.

    `places` are the middles of equal steps along the line: `distance_m`, `lon`, `lat`,
    `ground_level_m`, `surface` (what that level comes from: `elevation`, `collars` or `none`),
    and the map's `mesh_code`, `rank`, `tendency`, `landform` and `landform_en`.
    `columns` has the rows of `liqmap.columns` for them, in order.
    `logs` are the borings to draw, with `distance_m` along the line and `offset_m` to its right,
    and `slices` their calculation, by depth below the collar.
    """

    length_m: float
    places: pd.DataFrame
    columns: pd.DataFrame
    logs: pd.DataFrame
    slices: pd.DataFrame

    @property
    def is_blank(self) -> bool:
        """Whether nothing is known of the ground anywhere along it."""
        return bool(self.columns["p_sand"].isna().all() and self.logs.empty)


def section_tables(sections: Sequence[Section]) -> dict[str, pd.DataFrame]:
    """Tables to store; the rows of a section's parts have its number in `section`."""
    names = ("letter", "name", "ward_code", "length_m")
    lines = gpd.GeoDataFrame(
        {name: [getattr(section, name) for section in sections] for name in names},
        geometry=[section.line for section in sections],
        crs=JGD2011,
    )
    return {"sections": lines} | {
        f"section_{part}": pd.concat(
            [getattr(one, part).assign(section=n) for n, one in enumerate(sections)]
        )
        for part in (_PARTS if sections else ())
    }


def stored_sections(tables: Mapping[str, Any]) -> list[Section]:
    """The sections that `section_tables` gave the tables of."""

    def part_of(number: int, part: str) -> pd.DataFrame:
        rows = tables[f"section_{part}"]
        return rows[rows["section"] == number].drop(columns="section").reset_index(drop=True)

    return [
        Section(
            *(row.letter, row.name, row.ward_code, row.geometry, row.length_m),
            *(part_of(number, part) for part in _PARTS),
        )
        for number, row in enumerate(tables["sections"].itertuples())
    ]
