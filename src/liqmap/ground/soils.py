"""Soil classes with their default values, and the user's changes to both."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.resources import files

import numpy as np
import pandas as pd

from liqmap.ground.ages import is_old
from liqmap.ground.soil_names import SoilName, classify, comparable, names_fill

KINDS = ("gravel", "sand", "fines", "rock")


def default_soil_table() -> pd.DataFrame:
    """liqmap's defaults, indexed by class; docs/method.md gives their origin."""
    with files("liqmap.ground").joinpath("soil_defaults.csv").open("rb") as stream:
        table = pd.read_csv(stream, index_col="class")
    return table.assign(target=table["target"] == "yes")


@dataclass(frozen=True)
class Soils:
    """`defaults` by class, and `names` that override the rules: `{"ヘドロ": "silt"}`."""

    defaults: pd.DataFrame = field(default_factory=default_soil_table)
    names: Mapping[str, str] = field(default_factory=dict)

    def describe(self, strata: pd.DataFrame) -> pd.DataFrame:
        """For each stratum: `class_row` in `defaults`, `is_fill`, `is_old` and `is_matched`."""
        own = {comparable(name): soil_class for name, soil_class in self.names.items()}

        def look_up(name: str) -> SoilName:
            if name in self.defaults.index and name != "unknown":
                return SoilName(name, False, True)
            found = classify(name)
            if own and comparable(name) in own:
                return SoilName(own[comparable(name)], found.is_fill, True)
            return found

        name_rows, names = pd.factorize(strata["soil"])
        age_rows, ages = pd.factorize(strata["age"])
        found = [look_up(name) for name in names]
        is_fill = np.array([soil.is_fill for soil in found], dtype=bool)[name_rows]
        is_fill |= np.array([names_fill(age) for age in ages], dtype=bool)[age_rows]
        old = np.array([is_old(name) for name in names], dtype=bool)[name_rows]
        old |= np.array([is_old(age) for age in ages], dtype=bool)[age_rows]
        class_rows = self.defaults.index.get_indexer([soil.soil_class for soil in found])
        return pd.DataFrame(
            {
                "class_row": class_rows[name_rows],
                "is_fill": is_fill,
                "is_old": old & ~is_fill,
                "is_matched": np.array([soil.is_matched for soil in found], dtype=bool)[name_rows],
            }
        )

    def unmatched(self, strata: pd.DataFrame, down_to_m: float = 20.0) -> pd.Series:
        """Logged thickness in metres of each name that matches no rule, thickest first."""
        thickness_m = strata["bottom_m"].clip(upper=down_to_m) - strata["top_m"]
        wanted = ~self.describe(strata)["is_matched"].to_numpy() & (thickness_m > 0)
        by_name = thickness_m[wanted].groupby(strata["soil"][wanted]).sum()
        return by_name.sort_values(ascending=False, kind="stable")
