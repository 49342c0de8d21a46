"""Buildings as points, with their storeys, height and year where those are known."""

import math
import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from liqmap.config.model import Settings
from liqmap.errors import InputError, warn_user
from liqmap.language import msg
from liqmap.readers.dates import iso_date
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.citygml import VALUES, citygml_streams, is_of_buildings, read_citygml
from liqmap.readers.layers.declared_inputs import read_parts
from liqmap.readers.layers.vector import files_of_layers
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec
from liqmap.readers.tables.headers import Row

# As PLATEAU marks what is not known
_UNKNOWN = (0, -1, 9999, -9999)
_STOREYS = typed_values.Quantity(1, 100, {"階": 1.0, "-": 1.0}, blanks=_UNKNOWN)
_HEIGHT = typed_values.Quantity(
    0, 700, {"m": 1.0, "cm": 0.01, "mm": 0.001}, usual=(1, 100), blanks=_UNKNOWN
)
# Temples are older than any date of a boring.
_YEARS = (600, 2100)
# About 10 cm
_SAME_PLACE_DECIMALS = 6


def _storeys(row: Row, name: str) -> float:
    typed = re.sub(r"^地上|階建て?$|f$", "", typed_values.text(row, name))
    typed = "1" if re.fullmatch("平[屋家](建て?)?", typed) else typed
    return typed_values.number(Row(row.place, {name: typed}, row.columns), name, _STOREYS)


def _year(row: Row, name: str) -> float:
    typed = typed_values.text(row, name)
    if re.fullmatch(r"|0*1(-01-01)?|0+|-1|-?9999", typed):
        return math.nan
    if typed.isdecimal() and _YEARS[0] <= int(typed) <= _YEARS[1]:
        return float(typed)
    # Five digits could be a day of Excel's, or an era's number with a year and a month.
    if (
        date := None if re.fullmatch(r"\d{5}", typed) else iso_date(typed.removesuffix("築"))
    ) is None:
        raise row.fault(name, msg("'{cell}' is not a year such as 1981 or 昭和56年", typed[:30]))
    return float(date[:4]) if date else math.nan


# not a message
BUILDINGS = InputSpec(
    "buildings",
    (
        ColumnSpec(
            "storeys",
            "storeysAboveGround storeysAbo 地上階数 階数 建物階数 階層 stories floors num_floors "
            "building:levels levels",
            msg("storeys above the ground"),
            _storeys,
            if_missing=msg("storeys are taken from the height, or else counted as few"),
            looks_like="階|stor|floor|level|kai",
        ),
        ColumnSpec(
            "height_m",
            "measuredHeight measuredHe 計測高さ 建物高さ 建物の高さ 高さ height",
            msg("the building's height"),
            _HEIGHT,
        ),
        ColumnSpec(
            "year",
            "yearOfConstruction yearOfCons 建築年 建築年次 建築年月 建築年月日 建設年 竣工年 "
            "新築年 year_built built start_date",
            msg("the year in which it was built"),
            _year,
            if_missing=msg("every building counts as an old one"),
            looks_like="年|year|built|nen",
        ),
    ),
    shapes="centres",
)


def read_buildings(settings: Settings) -> pd.DataFrame:
    """`lon`, `lat`, `storeys`, `height_m`, `year`, and the position of each one's `input`."""
    parts = [
        part.assign(input=number)
        for number, path in enumerate(settings.buildings)
        for part in _parts_of(path, settings)
    ]
    table = pd.concat(parts, ignore_index=True)
    # Two files may both have a building; in one file, an address may stand for several.
    file = pd.Series(np.repeat(np.arange(len(parts)), [len(part) for part in parts]))
    place = [table[axis].round(_SAME_PLACE_DECIMALS) for axis in ("lon", "lat")]
    if (is_repeated := file != file.groupby(place).transform("min")).any():
        warn_user(
            msg(
                "buildings: {count:,} stand where those of an earlier file do, and count once",
                is_repeated.sum(),
            )
        )
    return table[~is_repeated].reset_index(drop=True)


def _parts_of(path: Path, settings: Settings) -> list[pd.DataFrame]:
    if path.suffix.lower() == ".7z":
        raise InputError(msg("{path}: liqmap cannot open 7z; unpack it, and name the folder", path))
    files = files_of_layers(path, TABLE_SUFFIXES)
    if path.is_dir():
        # An unpacked PLATEAU city has roads, terrain and lists of codes beside its buildings.
        files = [file for file in files if is_of_buildings(file.as_posix())] or files
    parts = [part for file in files for part in _file_parts(file, settings) if len(part)]
    if not parts:
        raise InputError(msg("{path}: holds no building", path))
    return parts


def _file_parts(file: Path, settings: Settings) -> Iterator[pd.DataFrame]:
    is_citygml = False
    for origin, stream in citygml_streams(file):
        is_citygml = True
        yield _checked(read_citygml(stream, origin, settings.layers.crs), origin)
    for part in () if is_citygml else read_parts(BUILDINGS, file, settings):
        centres = shapely.centroid(part["geometry"].to_numpy())
        place = {"lon": shapely.get_x(centres), "lat": shapely.get_y(centres)}
        yield _placed(
            pd.DataFrame(place | {n: part[n].to_numpy(float) for n in VALUES}), part.attrs["origin"]
        )


def _checked(table: pd.DataFrame, origin: str) -> pd.DataFrame:
    """A CityGML file's buildings, without the values that no building has."""
    limits = {"storeys": _STOREYS[:2], "height_m": _HEIGHT[:2], "year": _YEARS}
    table["year"] = table["year"].mask(table["year"] == 1)
    for name, (least, most) in limits.items():
        if (is_odd := (table[name] < least) | (table[name] > most)).any():
            warn_user(
                msg(
                    "{origin}: <{tag}> is not plausible in {count:,} building(s), such as "
                    "{value:g}, and counts as not known",
                    origin,
                    VALUES[name],
                    is_odd.sum(),
                    table[name][is_odd].iloc[0],
                )
            )
            table[name] = table[name].mask(is_odd)
    return _placed(table, origin)


def _placed(table: pd.DataFrame, origin: str) -> pd.DataFrame:
    if count := int(table["lon"].isna().sum()):
        warn_user(
            msg("{origin}: {count:,} building(s) with no outline are left out", origin, count)
        )
    return table.dropna(subset="lon")
