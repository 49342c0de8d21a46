"""Soil classes with their default values, and the user's changes to both."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.resources import files
from typing import Any

import numpy as np
import pandas as pd

from liqmap.errors import ConfigError, suggestion
from liqmap.ground.ages import is_old
from liqmap.ground.soil_names import SoilName, classify, comparable, names_fill, names_old_ground
from liqmap.ground.tables import GRAIN_RANGE_MM, PERCENT_RANGE, WEIGHT_RANGE_KN_M3
from liqmap.language import msg

KINDS = ("gravel", "sand", "fines", "rock")
# What a class must give, and the range of each; rock needs only the weights.
_RANGES = {
    "unit_weight_kn_m3": WEIGHT_RANGE_KN_M3,
    "saturated_unit_weight_kn_m3": WEIGHT_RANGE_KN_M3,
    "fc_pct": PERCENT_RANGE,
    "d50_mm": GRAIN_RANGE_MM,
}
_YES_OR_NO = {"yes": True, "no": False, True: True, False: False}


def default_soil_table() -> pd.DataFrame:
    """liqmap's defaults, indexed by class; docs/method.md gives their origin."""
    with files("liqmap.ground").joinpath("soil_defaults.csv").open("rb") as stream:
        table = pd.read_csv(stream, index_col="class")
    return table.assign(target=table["target"] == "yes")


@dataclass(frozen=True)
class Soils:
    """`defaults` by class, and `names` that override the rules: `{"ヘドロ": "silt"}`.

    `defaults` may also be what `calibrate` gives. Classes and columns that it lacks are liqmap's.
    """

    defaults: pd.DataFrame = field(default_factory=default_soil_table)
    names: Mapping[str, str] = field(default_factory=dict)

    def checked(self) -> "Soils":
        """The soils with a complete table; a value that cannot be meant raises `ConfigError`."""
        usual, given = default_soil_table(), self.defaults
        given = given.set_index("class") if "class" in given else given
        for column in given.columns.difference(usual.columns):
            hint = suggestion(str(column), usual.columns)
            warnings.warn(
                msg("soils: the column '{column}' is not used{hint}", column, hint), stacklevel=5
            )
        if given.index.has_duplicates:
            raise ConfigError(
                msg("soils: '{index}' is given twice", given.index[given.index.duplicated()][0])
            )
        rows = usual.to_dict("index")
        for name, values in given.to_dict("index").items():
            rows[name] = _checked_class(name, rows.get(name, {}) | values, usual)
        for name, soil_class in self.names.items():
            if soil_class not in rows:
                hint = suggestion(str(soil_class), rows)
                raise ConfigError(
                    msg(
                        "soils: '{name}': there is no class '{soil_class}'{hint}",
                        name,
                        soil_class,
                        hint,
                    )
                )
        return Soils(pd.DataFrame.from_dict(rows, orient="index").rename_axis("class"), self.names)

    def describe(self, strata: pd.DataFrame) -> dict[str, Any]:
        """For each stratum: `class_row` in `defaults`, `is_old`, and the rest of `SoilName`."""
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
        old = np.array([names_old_ground(name) for name in names], dtype=bool)[name_rows]
        old |= np.array([is_old(age) for age in ages], dtype=bool)[age_rows]
        class_rows = self.defaults.index.get_indexer([soil.soil_class for soil in found])
        return {
            "class_row": class_rows[name_rows],
            "is_fill": is_fill,
            "is_old": old & ~is_fill,
            "is_matched": np.array([soil.is_matched for soil in found], dtype=bool)[name_rows],
            "is_ambiguous": np.array([soil.is_ambiguous for soil in found], dtype=bool)[name_rows],
        }

    def unmatched(self, strata: pd.DataFrame, down_to_m: float = 20.0) -> pd.Series:
        """Logged thickness in metres of each name that matches no rule, thickest first."""
        thickness_m = strata["bottom_m"].clip(upper=down_to_m) - strata["top_m"]
        wanted = ~self.describe(strata)["is_matched"] & (thickness_m > 0)
        by_name = thickness_m[wanted].groupby(strata["soil"][wanted]).sum()
        return by_name.sort_values(ascending=False, kind="stable")


def _checked_class(name: Any, values: dict[str, Any], usual: pd.DataFrame) -> dict[str, Any]:
    def fault(column: str, wanted: str) -> ConfigError:
        hint = "" if name in usual.index else suggestion(str(name), usual.index)
        given = values.get(column)
        return ConfigError(
            msg(
                "soils: {column} of '{name}' must be {wanted}, not {given!r}{hint}",
                column,
                name,
                wanted,
                given,
                hint,
            )
        )

    if not isinstance(name, str):
        raise ConfigError(msg("soils: the defaults need a column or an index of classes"))
    if values.get("kind") not in KINDS:
        raise fault("kind", msg("one of {listed}", ", ".join(KINDS)))
    if values.get("target") not in _YES_OR_NO:
        raise fault("target", msg("True or False"))
    for column, (least, most) in list(_RANGES.items())[: 2 if values["kind"] == "rock" else None]:
        if not isinstance(values.get(column), int | float) or not least <= values[column] <= most:
            raise fault(column, msg("{least:g} to {most:g}", least, most))
    return values | {"target": _YES_OR_NO[values["target"]]}
