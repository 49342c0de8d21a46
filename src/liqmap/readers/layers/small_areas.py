"""Census small areas (町丁目) with their population."""

import math
import re
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd

from liqmap.config.input_settings import LayerSettings
from liqmap.config.model import Settings
from liqmap.language import msg
from liqmap.readers.layers.declared_inputs import read_parts
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec
from liqmap.readers.tables.headers import Row

_HARBOUR = "8154"


def _count(row: Row, name: str) -> float:
    """NaN where the census withholds it."""
    typed = re.sub(r"[,人]|世帯|^[x….]+$", "", typed_values.text(row, name))
    if typed and not re.fullmatch(r"\d+(\.\d*)?", typed):
        raise row.fault(name, msg("'{cell}' is not a count", typed[:40]))
    return float(typed) if typed else math.nan


# not a message
SMALL_AREAS = InputSpec(
    "small_areas",
    (
        ColumnSpec("area_code", "KEY_CODE area_code id code", msg("the area's code")),
        ColumnSpec(
            "area_name",
            "S_NAME area_name label name MOJI 町丁目名 町丁字名 名称",
            msg("the area's name"),
            if_missing=msg("the areas have no names"),
            looks_like="名|町|name",
        ),
        ColumnSpec(
            "population",
            "JINKO population 人口 総人口 人口総数",
            msg("residents"),
            _count,
            if_missing=msg("no residents are counted"),
            looks_like="人|pop",
        ),
        ColumnSpec(
            "households", "SETAI households 世帯数 世帯総数 世帯", msg("households"), _count
        ),
        ColumnSpec("hcode", "", msg("e-Stat's kind of area")),
    ),
    shapes="polygons",
    unwanted={msg("a harbour"): lambda rows: rows["hcode"] == _HARBOUR},
)


def read_small_areas(path: Path, settings: LayerSettings) -> gpd.GeoDataFrame:
    """`area_code`, `area_name`, `population` and `households`; NaN where a count is withheld."""
    chosen = {
        "area_name": settings.area_name_column,
        "population": settings.population_column,
        "households": settings.households_column,
    }
    parts = read_parts(SMALL_AREAS, path, Settings(layers=settings), chosen)
    areas = pd.concat(parts, ignore_index=True).drop(columns="hcode")
    # e-Stat's linked data gives the code as the end of an address.
    areas["area_code"] = areas["area_code"].str.replace(r"^https?://.*/S?", "", regex=True)
    areas["area_code"] = areas["area_code"].where(
        areas["area_code"] != "", areas.index.astype("str")
    )
    # The islands of one area are rows of their own, with its count on one of them or on all.
    counts = ["population", "households"]
    areas.loc[areas.duplicated(["area_code", "area_name", *counts]), counts] = np.nan
    totals = areas.groupby(["area_code", "area_name"])[counts].sum(min_count=1)
    return (
        areas.drop(columns=counts).dissolve(["area_code", "area_name"]).join(totals).reset_index()
    )
