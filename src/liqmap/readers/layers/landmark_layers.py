"""`base_map` and `shelters`: railways, stations, roads, water, named points and backgrounds."""

import re
import warnings
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from liqmap.config.model import Settings
from liqmap.config.publish_settings import BaseLayer
from liqmap.errors import InputError, LiqmapWarning
from liqmap.ground.surface.landmarks import FETCHED, Landmarks, landmark_tables
from liqmap.language import msg
from liqmap.readers.layers.declared_inputs import read_parts
from liqmap.readers.layers.shelters import GSI_NAME, read_shelters
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec
from liqmap.readers.tables.header_words import header_key
from liqmap.storage.source_records import read_record

RASTER_SUFFIXES = (".tif", ".tiff", ".png", ".jpg", ".jpeg", ".jp2", ".webp")
# not a message
_NAMES = f"{GSI_NAME} N02_005 N02_003 name 名称 駅名 路線名 施設名 名前"
BASE_MAP = InputSpec("base_map", (ColumnSpec("name", _NAMES, msg("the name to print")),))
# Words in a file's or layer's name, in the order in which they are tried
_KIND_WORDS = {
    "station": r"station|駅",
    "railway": r"rail|鉄道|軌道|線路",
    "road": r"road|street|highway|rdedg|rdcl|道路",
    "water": r"water|river|lake|coast|河川|水域|水涯|湖|海岸線",
    "sea": r"(?<![a-z])seas?(?![a-z])|ocean|海域",
    "land": r"(?<![a-z])land(?![a-z])|陸",
}
_KIND_DIMENSIONS = {"railway": (1,), "road": (1, 2), "water": (1, 2), "sea": (2,), "land": (2,)}
# Lines that call at one station lie up to this far apart, in degrees: about 700 m.
_ONE_STATION_DEG = 0.007
_LEAST_MARGIN_DEG = 0.08


def surroundings_of(wards: gpd.GeoDataFrame) -> shapely.Geometry:
    """All that a page about one of these wards can show, however oblong the ward."""
    west, south, east, north = wards.geometry.bounds.to_numpy().T
    reach = 0.9 * np.maximum(east - west, north - south) + _LEAST_MARGIN_DEG
    lon, lat = (west + east) / 2, (south + north) / 2
    return shapely.union_all(shapely.box(lon - reach, lat - reach, lon + reach, lat + reach))


def read_landmarks(settings: Settings, view: shapely.Geometry | None = None) -> Landmarks:
    """Open every layer and the logo. With a `view`, keep only the features that reach it."""
    features, layers = [], []
    for entry in settings.base_map:
        if _is_background(entry):
            _check_background(entry.path)
            layers.append(("background", _credit(entry.path, entry.credit, "own"), str(entry.path)))
            continue
        if _is_fetched_empty(entry.path):
            continue
        for layer in _distinct(
            read_parts(BASE_MAP, entry.path, settings, {"name": entry.name_column})
        ):
            found = _features(layer, entry, view)
            usual = "n02" if _has(layer, "N02_003", "N02_005") else "own"
            credit = _credit(entry.path, entry.credit, usual)
            layers += [(kind, credit, "") for kind in found["kind"].unique()]
            features.append(found)
    if settings.shelters and not _is_fetched_empty(settings.shelters):
        for layer in _distinct(read_shelters(settings.shelters, settings)):
            usual = "gsi_shelters" if _has(layer, GSI_NAME) else "own"
            credit = _credit(settings.shelters, settings.publish.shelters_credit, usual)
            features.append(_within(layer, np.full(len(layer), "shelter", object), view))
            layers += [("shelter", credit, "")] if len(features[-1]) else []
        if all(kind != "shelter" for kind, *_ in layers):
            warnings.warn(
                msg("{path}: nothing in it lies in or near the mapped wards", settings.shelters),
                LiqmapWarning,
                stacklevel=2,
            )
    if settings.publish.logo:
        _check_picture(settings.publish.logo)
    tables = landmark_tables(features, layers)
    return Landmarks(tables | {"features": _one_point_a_station(tables["features"])})


def _credit(path: Path, given: str, usual: str) -> str:
    return given or (f"{FETCHED}{path}" if read_record(path) else usual)


def _is_fetched_empty(path: Path) -> bool:
    return bool((record := read_record(path)) and record.is_empty)


def _distinct(layers: list[gpd.GeoDataFrame]) -> list[gpd.GeoDataFrame]:
    """N02's zip holds each layer twice, in two encodings."""
    return list(
        {(*x.attrs["header"], *x["name"], *x.geometry.to_wkb()): x for x in layers}.values()
    )


def _has(layer: gpd.GeoDataFrame, *headers: str) -> bool:
    return not set(map(header_key, headers)).isdisjoint(map(header_key, layer.attrs["header"]))


def _features(layer: gpd.GeoDataFrame, entry: BaseLayer, view: Any) -> gpd.GeoDataFrame:
    origin, dimension = layer.attrs["origin"], shapely.get_dimensions(layer.geometry.to_numpy())
    kind = entry.kind or _kind_of(layer)
    if kind is None and (dimension > 0).any():
        raise InputError(
            msg(
                "{origin}: cannot tell what this layer shows; say so in `base_map`, as in `{{path: "
                "FILE, kind: road}}` (railway, station, road, water, place, sea or land)",
                origin,
            )
        )
    kinds = np.full(len(layer), kind or "place", object)
    if kind in _KIND_DIMENSIONS:
        # Points among railways are their stations; among anything else, named places.
        kinds[dimension == 0] = "station" if kind == "railway" else "place"
        if not np.isin(dimension, (0, *_KIND_DIMENSIONS[kind])).all():
            raise InputError(
                msg("{origin}: its shapes cannot be drawn as `kind: {kind}`", origin, kind)
            )
    if "name" not in layer.attrs["taken"] and (kinds == "place").all():
        raise InputError(
            msg("{origin}: no column of names; give `name_column` in `base_map`", origin)
        )
    return _within(layer, kinds, view)


def _kind_of(layer: gpd.GeoDataFrame) -> str | None:
    for kind, columns in (
        ("station", ("N02_005", "駅名")),
        ("railway", ("N02_003", "railway")),
        ("road", ("highway",)),
        ("water", ("waterway", "W05_004")),
    ):
        if _has(layer, *columns):
            return kind
    # The layer's own name counts before its file's; the folders above do not count.
    names = Path(layer.attrs["origin"]).name.lower().split(", layer ")[::-1]
    return next((k for n in names for k, words in _KIND_WORDS.items() if re.search(words, n)), None)


def _within(layer: Any, kinds: Any, view: Any) -> gpd.GeoDataFrame:
    geometry = layer.geometry.to_numpy().copy()
    is_point = np.isin(kinds, ("station", "shelter", "place"))
    geometry[is_point] = shapely.centroid(geometry[is_point])
    columns = {"kind": kinds, "name": layer["name"], "tsunami": layer.get("tsunami", False)}
    found = gpd.GeoDataFrame(columns, geometry=geometry, crs=layer.crs)
    found = found[~found.is_empty]
    return found if view is None else found[found.intersects(view)]


def _one_point_a_station(features: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """N02 has a station once for each line that calls there. Junctions are put first."""
    stations = features[(features["kind"] == "station") & (features["name"] != "")]
    points, names = stations.geometry.to_numpy(), stations["name"].str.removesuffix("駅").to_numpy()
    one, other = shapely.STRtree(points).query(points, "dwithin", _ONE_STATION_DEG)
    is_same = names[one] == names[other]
    lines = pd.Series(np.bincount(one[is_same], minlength=len(stations)), stations.index)
    order = (-lines).reindex(features.index, fill_value=0).sort_values(kind="stable").index
    repeated = stations.index[np.unique(one[is_same & (other < one)])]
    return features.loc[order].drop(repeated).reset_index(drop=True)


def _is_background(entry: BaseLayer) -> bool:
    path = entry.path
    is_background = path.suffix.lower() in RASTER_SUFFIXES or (
        path.is_dir() and any(_is_tile(file) for file in path.glob("*/*/*.*"))
    )
    if is_background and (entry.kind or entry.name_column):
        raise InputError(
            msg("{path}: `kind` and `name_column` are for vector layers, not pictures", path)
        )
    return is_background


def _is_tile(file: Path) -> bool:
    numbers = (*file.parts[-3:-1], file.stem)
    return file.suffix.lower() in RASTER_SUFFIXES and all(n.isdecimal() for n in numbers)


def _check_background(path: Path) -> None:
    if path.is_dir():
        _check_picture(min(filter(_is_tile, path.glob("*/*/*.*"))))
    else:
        _check_raster(path)


def _check_raster(path: Path) -> None:
    import rasterio

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            with rasterio.open(path) as raster:
                is_placed = raster.crs and not raster.transform.is_identity
                is_picture = raster.dtypes[0] == "uint8"
    except rasterio.errors.RasterioError as error:
        raise InputError(
            msg("{path}: not a raster that can be read ({error})", path, error)
        ) from error
    if not is_placed:
        raise InputError(
            msg("{path}: the raster does not state its place and coordinate system", path)
        )
    if not is_picture:
        raise InputError(msg("{path}: a base map must be a picture of 8 bits a band", path))


def _check_picture(path: Path) -> None:
    from PIL import Image

    try:
        with Image.open(path) as picture:
            picture.load()
    except (OSError, Image.DecompressionBombError) as error:
        raise InputError(msg("{path}: not a PNG or JPEG picture that can be read", path)) from error
