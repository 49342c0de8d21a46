"""A `pga_map` that is a table or a layer of stations, each with what it recorded."""

import re
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath

import numpy as np
import pandas as pd
import pyogrio
import shapely
from pyogrio.errors import DataSourceError

from liqmap.config.intensity import gal_of_intensity, split_class
from liqmap.config.model import Settings
from liqmap.errors import InputError
from liqmap.ground.stations import Stations
from liqmap.language import msg
from liqmap.readers.files.zips import ZIP_ERRORS
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.declared_inputs import read_parts
from liqmap.readers.layers.mesh_tables import head_of
from liqmap.readers.layers.shaking_values import (
    GAL,
    MESH_CODE,
    SHAKING_COLUMNS,
    SHAKING_NAMES,
    gal_of_intensity_cell,
)
from liqmap.readers.layers.vector import SUFFIXES
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, Naming
from liqmap.readers.tables.headers import Row, find_tables
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.readers.tables.table_position import POSITION_COLUMNS, POSITIONS
from liqmap.text import plain

# The strongest shaking on record is about 41 m/s², so no table in m/s² or g reaches this.
_LEAST_PEAK_GAL = 50
_GAL, _INTENSITY, _CLASS = SHAKING_COLUMNS


def _intensity(row: Row, name: str) -> str:
    """A class's name or a number, as text: whether 7 is a class depends on the other rows."""
    typed = typed_values.text(row, name)
    if not typed or np.isnan(gal_of_intensity_cell(row, name, has_classes=False)):
        return ""
    number = Row(row.place, {name: typed.removeprefix("震度")}, row.columns)
    return split_class(typed) or f"{typed_values.number(number, name):g}"


# not a message
STATIONS = InputSpec(
    "pga_map",
    (
        ColumnSpec(
            "station",
            "station_name 観測点名 観測点 観測地点 観測所名 地点名 名称 name 観測点コード "
            "station_code site code id",
            msg("the station's name"),
        ),
        replace(_GAL, values=GAL._replace(usual=None, blanks=(-1, -999, -9999, 9999))),
        # In a list of stations, SI is a velocity.
        replace(_INTENSITY, headers=_INTENSITY.headers.removesuffix(" SI"), values=_intensity),
        replace(_CLASS, values=_intensity),
    ),
    one_of=SHAKING_NAMES,
)


def read_stations(path: Path, settings: Settings) -> Stations | None:
    """None if the file is a raster or a table by mesh. Of rows at one place, the strongest."""
    if not _holds_stations(path, settings):
        return None
    parts = [_in_gal(part, settings) for part in read_parts(STATIONS, path, settings)]
    table = pd.concat(parts, ignore_index=True).dropna(subset="pga_gal")
    if table.empty:
        raise InputError(msg("{path}: no station has recorded any shaking", path))
    table = table.sort_values("pga_gal", ascending=False, kind="stable")
    return Stations(table.drop_duplicates(["lon", "lat"], ignore_index=True))


def _in_gal(part: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    origin, shapes = part.attrs["origin"], part["geometry"].to_numpy()
    if (shapely.get_num_coordinates(shapes) != 1).any():
        raise InputError(
            msg("{origin}: stations must be points; give shaking by mesh as a table", origin)
        )
    # A station that recorded 0 was out of order.
    gal = part["pga_gal"].where(part["pga_gal"] > 0)
    is_confirmed = any("(" in meant for meant in settings.layers.columns_of(STATIONS.key).values())
    if gal.max() < _LEAST_PEAK_GAL and not is_confirmed:
        header = part.attrs["taken"]["pga_gal"]
        raise InputError(
            msg(
                "{origin}: column '{header}': the strongest station has only {largest:g} gal. Are "
                "the values in m/s² or g? Say which in the config, as in {line}, with (m/s2), (g) "
                "or (gal)",
                origin,
                header,
                gal.max(),
                STATIONS.config_line({header: "pga_gal (m/s2)"}),
            )
        )
    for name in SHAKING_NAMES[1:]:
        gal = gal.fillna(_gal_of_intensities(part[name].fillna(""), part["station"], origin))
    lon, lat = shapely.get_coordinates(shapes).T
    return pd.DataFrame({"station": part["station"], "lon": lon, "lat": lat, "pga_gal": gal})


def _gal_of_intensities(typed: pd.Series, names: pd.Series, origin: str) -> pd.Series:
    has_classes = typed.map(split_class).notna().any()
    if has_classes and (is_unclear := typed.isin(["5", "6"])).any():
        value = float(typed[is_unclear].iloc[0])
        cause = msg("write {value:g}弱 or {value:g}強, as in the other rows", value)
        raise InputError(
            msg("{origin}: station '{name}': {cause}", origin, names[is_unclear].iloc[0], cause)
        )
    gal = {
        text: gal_of_intensity(
            text if split_class(text) or (has_classes and text == "7") else float(text)
        )
        for text in set(typed) - {""}
    }
    return typed.map(gal).astype(float)


def _holds_stations(path: Path, settings: Settings) -> bool:
    """What cannot be told here is left to the readers of meshes and rasters, which say why."""
    suffix = path.suffix.lower()
    with suppress(InputError, DataSourceError, RuntimeError, *ZIP_ERRORS):
        if suffix in TABLE_SUFFIXES:
            with path.open("rb") as stream:
                return _is_station_table(head_of(stream)[0], settings)
        if suffix != ".zip":
            return suffix in SUFFIXES and (suffix != ".gpkg" or len(pyogrio.list_layers(path)) > 0)
        with zipfile.ZipFile(path) as archive:
            members = {PurePosixPath(name).suffix.lower(): name for name in archive.namelist()}
            if members.keys() & set(SUFFIXES):
                return True
            for suffix in members.keys() & set(TABLE_SUFFIXES) - {".txt"}:
                with archive.open(members[suffix]) as member:
                    return _is_station_table(head_of(member)[0], settings)
    return False


def _is_station_table(head: bytes, settings: Settings) -> bool:
    """It has positions and no mesh codes. `code` may head a station's own."""
    either = replace(STATIONS, columns=(*STATIONS.columns, *POSITION_COLUMNS, MESH_CODE))
    naming = Naming(either, settings.layers.columns_of(STATIONS.key))
    for table in find_tables(read_sheets(head), naming.words, by_rank=True):
        if MESH_CODE.name not in table.columns:
            return bool(table.columns.keys() & {*POSITIONS, "station"})
        codes = table.cells(table.columns[MESH_CODE.name].position)
        has_codes = any(
            re.fullmatch(r"\d{8,12}(N|\.0)?", plain(code).replace("-", "")) for code in codes
        )
        return bool(table.columns.keys() & POSITIONS) and not has_codes
    return False
