"""Census small areas (町丁目) with their population."""

from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd

from liqmap.config.input_settings import LayerSettings
from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.layers.vector import as_text, find_column, read_polygon_layers

_CODES = ("KEY_CODE", "area_code", "id", "code")
_NAMES = ("S_NAME", "area_name", "label", "name", "MOJI", "町丁目名", "町丁字名", "名称")
_POPULATIONS = ("JINKO", "population", "人口", "総人口", "人口総数")
_HOUSEHOLDS = ("SETAI", "households", "世帯数", "世帯総数", "世帯")


def read_small_areas(path: Path, settings: LayerSettings) -> gpd.GeoDataFrame:
    """`area_code`, `area_name`, `population` and `households`; NaN where a count is withheld."""
    layers = read_polygon_layers(path, settings.crs)
    areas = pd.concat([_named(layer, settings) for layer in layers], ignore_index=True)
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


def _named(layer: gpd.GeoDataFrame, settings: LayerSettings) -> gpd.GeoDataFrame:
    def texts(chosen: str | None, usual: tuple[str, ...]) -> pd.Series:
        column = find_column(layer, chosen, usual)
        return as_text(layer[column]) if column else pd.Series("", index=layer.index, dtype="str")

    def counts(chosen: str | None, usual: tuple[str, ...]) -> pd.Series:
        typed = texts(chosen, usual).str.replace(r"[,人]|世帯|^[-xX*…]+$", "", regex=True)
        values = pd.to_numeric(typed, errors="coerce").astype(float)
        is_bad = (typed != "") & ~(values >= 0)
        if is_bad.any():
            raise InputError(
                msg(
                    "{origin}, feature {number}, column '{column}': '{value}' is not a count",
                    layer.attrs["origin"],
                    is_bad.idxmax() + 1,
                    find_column(layer, chosen, usual),
                    typed[is_bad].iloc[0],
                )
            )
        return values

    return gpd.GeoDataFrame(
        {
            # e-Stat's linked data gives the code as the end of an address.
            "area_code": texts(None, _CODES).str.replace(r"^https?://.*/S?", "", regex=True),
            "area_name": texts(settings.area_name_column, _NAMES),
            "population": counts(settings.population_column, _POPULATIONS),
            "households": counts(settings.households_column, _HOUSEHOLDS),
        },
        geometry=layer.geometry,
    )
