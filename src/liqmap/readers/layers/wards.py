"""Ward boundaries: 国土数値情報 N03 in either column layout, or the user's own."""

from pathlib import Path

import geopandas as gpd
import pandas as pd

from liqmap.config.input_settings import LayerSettings
from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.layers.vector import as_text, find_column, read_polygon_layers
from liqmap.readers.layers.ward_names import match_ward_codes

__all__ = ["match_ward_codes", "read_wards"]

_CODES = (
    "N03_007",
    "ward_code",
    "code",
    "行政区域コード",
    "市区町村コード",
    "団体コード",
    "コード",
    "jcode",
    "id",
)
_NAMES = ("N03_004", "ward_name", "name", "市区町村名", "名称", "区名", "地区名", "名前")


def read_wards(path: Path, settings: LayerSettings) -> gpd.GeoDataFrame:
    """One row a ward: `ward_code`, `ward_name` and its whole area."""
    layers = read_polygon_layers(path, settings.crs)
    # N03's zips also hold the outlines of prefectures.
    layers = [
        x
        for x in layers
        if not any(w in Path(x.attrs["origin"]).name for w in ("_prefecture", "_subprefecture"))
    ] or layers
    rows = pd.concat([_coded(layer, settings) for layer in layers], ignore_index=True)
    rows = rows[rows["ward_code"] != ""]
    if rows.empty:
        raise InputError(msg("{path}: no polygon has a ward code", path))
    return rows.dissolve("ward_code", as_index=False)[["ward_code", "ward_name", "geometry"]]


def _coded(layer: gpd.GeoDataFrame, settings: LayerSettings) -> gpd.GeoDataFrame:
    code_column = find_column(layer, settings.ward_code_column, _CODES)
    name_column = find_column(layer, settings.ward_name_column, _NAMES)
    if code_column is None and name_column is None and len(layer) > 1:
        raise InputError(
            msg(
                "{origin}: no column of ward codes or names; set `layers.ward_code_column` to one "
                "of {listed}",
                layer.attrs["origin"],
                ", ".join(map(str, layer.columns[:-1])),
            )
        )
    layer = layer.assign(_file=Path(layer.attrs["origin"]).stem)
    codes = as_text(layer[code_column or name_column or "_file"])
    names = as_text(layer[name_column or code_column or "_file"])
    if (code_column or "").upper() == "N03_007":
        codes = codes.where(codes == "", codes.str.zfill(5))
    if (name_column or "").upper() == "N03_004":
        # A designated city's ward: the city is in N03_003 up to 2023, the ward in N03_005 after.
        city, ward = (find_column(layer, None, (name,)) for name in ("N03_003", "N03_005"))
        if city:
            prefix = as_text(layer[city])
            names = prefix.where(prefix.str.endswith("市") & ~names.str.contains("市."), "") + names
        if ward:
            names += as_text(layer[ward])
    return gpd.GeoDataFrame({"ward_code": codes, "ward_name": names}, geometry=layer.geometry)
