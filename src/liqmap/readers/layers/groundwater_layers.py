"""Observation wells and rasters of depth. Water that is read too deep makes ground look safe."""

import math
import re
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Floats
from liqmap.config.model import Settings
from liqmap.errors import InputError, warn_user
from liqmap.ground.groundwater import Groundwater, high_ends
from liqmap.ground.positions import JGD2011
from liqmap.ground.surface.terrain import Terrain, terrain_at
from liqmap.language import msg
from liqmap.readers import levels
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.accelerations import raster_values
from liqmap.readers.layers.declared_inputs import read_parts
from liqmap.readers.layers.vector import files_of_layers
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, date
from liqmap.readers.tables.headers import Row, header_key
from liqmap.text import plain

_RASTER_SUFFIXES = (".tif", ".tiff", ".asc", ".img")
# A deeper well may tap confined water, whose head is not the water table.
_DEEPEST_WELL_M = 30
# Limits on the middle depth of a file: beyond the first it is doubted, beyond the others refused.
_USUAL_M, _MOST_M, _LEAST_M = 10, 30, -2
_PROBE_PIXELS = 512
# not a message
_MISSING = re.compile("欠測?|欠損|未測|未観測|休止|測定不[能可]|[×x]|missing|nd")
_DRY = re.compile("枯渇|[枯涸]れ?|井戸[枯涸]れ|水(なし|無し?)|空")
_FLOWING = re.compile("自噴|湧水|溢水|冠水|artesian|flowing")
_SAYS_DEPTH = re.compile(r"深|地表|地盤面|g\.?l|depth|dtw")
_SAYS_HEIGHT = re.compile(r"標高|海抜|(?<![a-z])([a-z]\.?p|e\.?l)\.?m?(?![a-z])")
# not a message
_LEVEL_NAMES = "最高水位 最高地下水位 地下水位 孔内水位 観測水位 測定水位 自然水位 静水位 水位"


class _Depth(NamedTuple):
    metres: float
    # Whether the header or the cell says that it is a depth: 地下水位 may as well be a height.
    is_stated: bool


def _without_number(cell: str) -> float | None:
    """NaN for a missing reading and infinity for a dry one; None for anything else."""
    if not cell or _MISSING.fullmatch(cell):
        return math.nan
    return math.inf if levels.is_dry(cell) or _DRY.fullmatch(cell) else None


def _depth(row: Row, name: str) -> _Depth | None:
    cell = typed_values.text(row, name).replace(" ", "")
    if (depth_m := 0.0 if _FLOWING.fullmatch(cell) else _without_number(cell)) is not None:
        return None if math.isnan(depth_m) else _Depth(depth_m, True)
    said = f"{plain(row.columns[name].header).lower()} {cell}"
    if _SAYS_HEIGHT.search(said):
        raise row.fault(
            name,
            msg("'{cell}' is a height, not a depth; heights above T.P. go in water_level_m", cell),
        )
    depth_m = typed_values.water_depth_m(row)
    return None if math.isnan(depth_m) else _Depth(depth_m, bool(_SAYS_DEPTH.search(said)))


def _height_m(row: Row, name: str) -> float:
    """Above Tokyo Peil; a dry well's water is infinitely low."""
    cell = typed_values.text(row, name).replace(" ", "")
    if (mark := _without_number(cell)) is not None:
        return -mark if name == "water_level_m" else math.nan
    height_m = levels.elevation_m(cell, row.columns[name].unit)
    if height_m is None or (name == "water_level_m" and "gl" in header_key(cell)):
        raise row.fault(name, msg("'{cell}' is not a height in metres above T.P.", cell[:40]))
    return height_m


# not a message
WELLS = InputSpec(
    "groundwater",
    (
        ColumnSpec(
            "name",
            "観測井名 観測井 井戸名 井戸名称 観測所名 観測所 観測地点 観測地点名 地点名 名称 孔名 "
            "well well_name well_id 観測井番号 井戸番号 地点番号 孔番 地点 id",
            msg("the well's name"),
        ),
        ColumnSpec(
            "water_depth_m",
            "地下水位深度 地下水深度 地下水面深度 水位深度 地下水位の深さ 水面までの深さ "
            f"water_depth depth_to_water dtw groundwater_depth {_LEVEL_NAMES} water_level "
            "water_table groundwater_level gwl",
            msg("depth of the water below the ground, in m"),
            _depth,
            looks_like="水|water|depth",
        ),
        ColumnSpec(
            "water_level_m",
            "地下水位標高 地下水標高 水位標高 地下水面標高 水面標高 標高水位 water_elevation "
            + " ".join(
                f"{name}{unit}"
                for name in (*_LEVEL_NAMES.split(), "water_level")
                for datum in ("TP", "TP+", "EL", "標高")
                for unit in (f"({datum}m)", f"({datum})", f"(m,{datum})", datum, f"{datum}(m)")
            ),
            msg("height of the water above T.P., in m"),
            _height_m,
        ),
        ColumnSpec(
            "ground_level_m",
            "地盤高 地盤標高 地表標高 地表面標高 孔口標高 標高 "
            "ground_level elevation_m elevation gh",
            msg("height of the ground above T.P., in m"),
            _height_m,
        ),
        ColumnSpec(
            "measured_on",
            "測定日 観測日 測定年月日 観測年月日 測定日時 観測日時 調査日 年月日 日付 日時 "
            "観測年月 測定年月 年月 date datetime",
            msg("date of the reading"),
            date,
        ),
        ColumnSpec(
            "well_depth_m",
            "井戸深度 井戸の深さ 井戸深さ 井戸深 掘削深度 井深 well_depth",
            msg("depth of the well"),
            typed_values.Quantity(0, 3000, typed_values.DEPTH.units),
        ),
    ),
    one_of=("water_depth_m", "water_level_m"),
)


def read_groundwater(settings: Settings, terrain: Terrain | None) -> Groundwater:
    """The wells and rasters of `groundwater`. `terrain` turns levels into depths where needed."""
    readings, rasters = [], []
    for path in settings.groundwater:
        for file in files_of_layers(path, (*TABLE_SUFFIXES, *_RASTER_SUFFIXES)) or [path]:
            if file.suffix.lower() in _RASTER_SUFFIXES:
                _check_raster(file, settings.layers.crs)
                rasters.append(str(file))
            else:
                parts = read_parts(WELLS, file, settings)
                readings += [
                    _readings(part, settings, terrain).assign(source=file.name) for part in parts
                ]
    wells = high_ends(pd.concat(readings)) if readings else Groundwater().wells
    is_dry = np.isinf(wells["water_depth_m"])
    for source, dry in wells[is_dry].groupby("source"):
        warn_user(msg("{origin}: left out, as dry at every reading: {wells}", source, _listed(dry)))
    return Groundwater(
        wells[~is_dry].reset_index(drop=True), pd.DataFrame({"path": rasters}, dtype="str")
    )


def raster_depths_m(
    groundwater: Groundwater, lon: Floats, lat: Floats, default_crs: str | None
) -> Floats:
    """The shallowest that any raster gives at each place; NaN off them all."""
    depths_m, placed = np.full(len(lon), np.nan), ~np.isnan(lon)
    for path in groundwater.rasters["path"]:
        values = raster_values(Path(path), lon[placed], lat[placed], default_crs)
        depths_m[placed] = np.fmin(depths_m[placed], _without_marks(values))
    return np.asarray(np.maximum(depths_m, 0), np.float64)


def _readings(part: Any, settings: Settings, terrain: Terrain | None) -> pd.DataFrame:
    """One sheet's or layer's readings, as depths below the ground."""
    origin, headers = part.attrs["origin"], part.attrs["taken"]
    if (shapely.get_num_coordinates(part.geometry) != 1).any():
        raise InputError(
            msg("{origin}: wells must be points; give contours or areas as a raster", origin)
        )
    lon, lat = shapely.get_coordinates(part.geometry).round(7).T
    rows = pd.DataFrame(part.drop(columns="geometry")).assign(lon=lon, lat=lat)
    # A series often gives these in its first row alone.
    fixed = ["ground_level_m", "well_depth_m"]
    rows[fixed] = rows[fixed].fillna(rows.groupby(["name", "lon", "lat"])[fixed].transform("first"))
    if (is_deep := rows["well_depth_m"] > _DEEPEST_WELL_M).any():
        warn_user(
            msg(
                "{origin}: left out, as a well over {most} m deep may not show the water table: "
                "{wells}",
                origin,
                _DEEPEST_WELL_M,
                _listed(rows[is_deep]),
            )
        )
        rows = rows[~is_deep]
    modelled_m = terrain_at(terrain, rows["lon"], rows["lat"])["ground_level_m"].to_numpy()
    has_ground = rows["ground_level_m"].notna()
    ground_m = rows["ground_level_m"].where(has_ground, modelled_m)
    typed = [
        depth if isinstance(depth, _Depth) else (np.nan, True) for depth in rows["water_depth_m"]
    ]
    typed_m, is_stated = np.array(typed, float).reshape(-1, 2).T
    is_level = np.isnan(typed_m)
    if (lacks_ground := is_level & ground_m.isna()).any():
        raise InputError(
            msg(
                "{origin}: a level above T.P. needs the height of the ground, which is not known "
                "at {wells}; add a column ground_level_m (地盤高), or `elevation` to the config",
                origin,
                _listed(rows[lacks_ground]),
            )
        )
    named = map(header_key, settings.layers.columns_of(WELLS.key))
    header = headers.get("water_depth_m", "")
    if (is_bare := is_stated == 0).any() and not header_key(header).startswith(tuple(named)):
        _doubt(origin, header, typed_m[is_bare], ground_m.to_numpy()[is_bare])
    depth_m = np.where(is_level, ground_m - rows["water_level_m"], typed_m)
    for of_one_kind in (depth_m[is_level], depth_m[~is_level]):
        _check_middle(origin, of_one_kind)
    return rows.assign(
        water_depth_m=depth_m.clip(0).round(3),
        depth_from=np.select([~is_level, has_ground], ["depth", "ground_level"], "elevation_model"),
    )


def _doubt(origin: str, header: str, values_m: Floats, ground_m: Floats) -> None:
    """Numbers under a bare 地下水位 are depths, unless they make shallower water as heights."""
    below_m = (ground_m - values_m)[~np.isnan(ground_m)]
    middle_m = np.median(values_m)
    fits_heights = (
        len(below_m) and np.quantile(below_m, 0.2) > -0.5 and np.median(below_m) < middle_m
    )
    question = msg(
        "{origin}, column '{header}': the header does not say whether these are depths or heights "
        "above T.P. Put {line} or {other_line} in the config",
        origin,
        header,
        WELLS.config_line({header: "water_depth_m"}),
        WELLS.config_line({header: "water_level_m"}),
    )
    if fits_heights or middle_m > _USUAL_M:
        raise InputError(question)
    warn_user(msg("{question}; they are taken as depths", question))


def _check_middle(origin: str, depths_m: Floats, least_m: float = _LEAST_M) -> None:
    depths_m = depths_m[np.isfinite(depths_m) & (depths_m != 0)]
    middle_m = float(np.median(depths_m)) if len(depths_m) else 0.0
    if not least_m <= middle_m <= _MOST_M:
        raise InputError(
            msg(
                "{origin}: the water would lie about {middle:g} m below the ground, which is not "
                "plausible; depths must be in metres and positive downwards, and heights "
                "above T.P.",
                origin,
                round(middle_m, 1),
            )
        )
    if middle_m > _USUAL_M:
        warn_user(
            msg(
                "{origin}: the water lies about {middle:g} m below the ground, so little will "
                "liquefy there; check that it is the water table, and not a height or a "
                "deep aquifer",
                origin,
                round(middle_m, 1),
            )
        )


def _check_raster(path: Path, default_crs: str | None) -> None:
    import rasterio
    from rasterio.warp import transform_bounds

    # This names a file that is no raster, or has no coordinate system.
    with warnings.catch_warnings(action="ignore", category=rasterio.errors.NotGeoreferencedWarning):
        raster_values(path, np.empty(0), np.empty(0), default_crs)
        with rasterio.open(path) as raster:
            west, south, east, north = transform_bounds(
                raster.crs or default_crs, JGD2011, *raster.bounds
            )
            shape = np.minimum(raster.shape, _PROBE_PIXELS)
            values = raster.read(1, out_shape=tuple(shape), masked=True).astype(float)
            values = values.filled(np.nan) * raster.scales[0] + raster.offsets[0]
            bands, unit = raster.count, raster.units[0] or "m"
    if not (west < 154 and east > 122 and min(south, north) < 46 and max(south, north) > 20):
        raise InputError(msg("{path}: does not lie in Japan; check its coordinate system", path))
    if bands > 1 or not re.fullmatch("m|met(re|er)s?", unit.lower()):
        raise InputError(msg("{path}: must have one band, of depths in metres", path))
    if np.isnan(depths_m := _without_marks(values)).all():
        raise InputError(msg("{path}: holds no depth in metres", path))
    _check_middle(str(path), depths_m, least_m=0)


def _without_marks(values: Floats) -> Floats:
    """Marks for no data that the file does not declare, such as -9999, as NaN."""
    return np.where((values > -99) & (values < 999), values, np.nan)


def _listed(rows: pd.DataFrame) -> str:
    wells = rows.drop_duplicates(["name", "lon", "lat"])[["name", "lon", "lat"]]
    names = [name or f"({lon:.5f}, {lat:.5f})" for name, lon, lat in wells.head(5).to_numpy()]
    return ", ".join(names) + ", …" * (len(wells) > len(names))
