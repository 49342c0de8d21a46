"""The user's soil names and soil defaults."""

import math
from pathlib import Path

import pandas as pd

from liqmap.errors import suggestion
from liqmap.ground.soils import KINDS, Soils, default_soil_table
from liqmap.language import msg
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.lookup_tables import lookup_rows
from liqmap.text import unguarded

NAME_COLUMNS = {"name": "soil 土質名", "class": "soil_class 分類"}
_NUMBERS = {
    "unit_weight_kn_m3": typed_values.WEIGHT,
    "saturated_unit_weight_kn_m3": typed_values.WEIGHT,
    "fc_pct": typed_values.PERCENT,
    "d50_mm": typed_values.GRAIN,
    "lab_samples": typed_values.PLAIN,
    "lab_fc_q25": typed_values.PERCENT,
    "lab_fc_q75": typed_values.PERCENT,
    "lab_share_target": typed_values.Quantity(0, 1, {"-": 1.0, "%": 0.01}),
}


def read_soils(names_path: Path | None = None, defaults_path: Path | None = None) -> Soils:
    """liqmap's soils with the user's changes."""
    defaults = default_soil_table() if defaults_path is None else _defaults(defaults_path)
    names = {}
    if names_path is not None:
        with lookup_rows(names_path, NAME_COLUMNS, 2) as rows:
            for row in rows:
                soil_class = typed_values.text(row, "class")
                if soil_class and soil_class not in defaults.index:
                    hint = suggestion(soil_class, defaults.index)
                    raise row.fault(
                        "class",
                        msg("there is no soil class '{soil_class}'{hint}", soil_class, hint),
                    )
                if soil_class:
                    names[unguarded(row.cells.get("name", ""))] = soil_class
    return Soils(defaults, names)


def _defaults(path: Path) -> pd.DataFrame:
    """A row changes the values that it gives; a new class must give all that matter."""
    classes = default_soil_table().to_dict("index")
    aliases = {"class": "soil_class 分類", "kind": "", "target": "", **dict.fromkeys(_NUMBERS, "")}
    with lookup_rows(path, aliases, 1) as rows:
        for row in rows:
            name = typed_values.text(row, "class")
            values = classes.setdefault(name, {})
            for column, quantity in _NUMBERS.items():
                if not math.isnan(value := typed_values.number(row, column, quantity)):
                    values[column] = value
            if typed_values.text(row, "target"):
                values["target"] = typed_values.yes_or_no(row, "target")
            values["kind"] = typed_values.text(row, "kind") or values.get("kind")
            needed = ["kind", "target", *list(_NUMBERS)[: 2 if values["kind"] == "rock" else 4]]
            if missing := [column for column in needed if pd.isna(values.get(column))]:
                hint = suggestion(name, default_soil_table().index)
                raise row.fault(
                    "class",
                    msg(
                        "the new class '{name}' lacks {listed}{hint}",
                        name,
                        ", ".join(missing),
                        hint,
                    ),
                )
            if values["kind"] not in KINDS:
                raise row.fault("kind", msg("must be one of {listed}", ", ".join(KINDS)))
    return pd.DataFrame.from_dict(classes, orient="index").rename_axis("class")
