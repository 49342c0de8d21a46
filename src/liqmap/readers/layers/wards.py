"""Ward boundaries: 国土数値情報 N03 in either column layout, or the user's own."""

from pathlib import Path

import geopandas as gpd
import pandas as pd

from liqmap.config.input_settings import LayerSettings
from liqmap.config.model import Settings
from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.layers.declared_inputs import read_parts
from liqmap.readers.layers.ward_names import match_ward_codes
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec

__all__ = ["match_ward_codes", "read_wards"]

# not a message
WARDS = InputSpec(
    "wards",
    (
        ColumnSpec(
            "ward_code",
            "N03_007 ward_code code 行政区域コード 市区町村コード 団体コード コード jcode id",
            msg("the ward's code"),
        ),
        ColumnSpec(
            "ward_name",
            "N03_004 ward_name name 市区町村名 名称 区名 地区名 名前",
            msg("the ward's name"),
        ),
        # A designated city's ward: the city is in N03_003 up to 2023, the ward in N03_005 after.
        ColumnSpec("n03_003", "", msg("N03's district or city")),
        ColumnSpec("n03_005", "", msg("N03's ward of a city")),
    ),
    shapes="polygons",
)


def read_wards(path: Path, settings: LayerSettings) -> gpd.GeoDataFrame:
    """One row a ward: `ward_code`, `ward_name` and its whole area."""
    chosen = {"ward_code": settings.ward_code_column, "ward_name": settings.ward_name_column}
    layers = read_parts(WARDS, path, Settings(layers=settings), chosen)
    # N03's zips also hold the outlines of prefectures.
    layers = [
        x
        for x in layers
        if not any(w in Path(x.attrs["origin"]).name for w in ("_prefecture", "_subprefecture"))
    ] or layers
    rows = pd.concat([_coded(layer) for layer in layers], ignore_index=True)
    rows = rows[rows["ward_code"] != ""]
    if rows.empty:
        raise InputError(msg("{path}: no polygon has a ward code", path))
    return rows.dissolve("ward_code", as_index=False)[["ward_code", "ward_name", "geometry"]]


def _coded(layer: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    taken = layer.attrs["taken"]
    given = [name for name in ("ward_code", "ward_name") if name in taken]
    if not given and len(layer) > 1:
        raise InputError(
            msg(
                "{origin}: no column of ward codes or names; set `layers.ward_code_column` to one "
                "of {listed}",
                layer.attrs["origin"],
                ", ".join(layer.attrs["header"]),
            )
        )
    layer = layer.assign(_file=Path(layer.attrs["origin"]).stem)
    codes, names = (layer[(given or ["_file"])[end]] for end in (0, -1))
    if taken.get("ward_code", "").upper() == "N03_007":
        codes = codes.where(codes == "", codes.str.zfill(5))
    if taken.get("ward_name", "").upper() == "N03_004":
        city = layer["n03_003"]
        is_ward = city.str.endswith("市") & ~names.str.contains("市.")
        names = city.where(is_ward, "") + names + layer["n03_005"]
    return gpd.GeoDataFrame({"ward_code": codes, "ward_name": names}, geometry=layer.geometry)
