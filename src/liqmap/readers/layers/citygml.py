"""PLATEAU's CityGML, read as a stream: one city runs to gigabytes."""

import math
import re
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path, PurePosixPath
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

import numpy as np
import pandas as pd
import shapely
from lxml import etree
from pyproj import CRS, Transformer
from pyproj.exceptions import CRSError

from liqmap.errors import InputError
from liqmap.ground.positions import JGD2011, in_japan
from liqmap.language import message_of, msg
from liqmap.readers import limits
from liqmap.readers.files.zips import ZIP_ERRORS, member_name, zip_problem

# Each of a building's values, by its element
VALUES = {
    "storeys": "storeysAboveGround",
    "height_m": "measuredHeight",
    "year": "yearOfConstruction",
}
# The best outline first; the last stands for any surface at all.
_OUTLINES = ("{*}lod0FootPrint", "{*}lod0RoofEdge", "{*}GroundSurface", "{*}Building")
# The children of the model, and of its list of textures, which are dropped as they end
_MEMBERS = ("{*}cityObjectMember", "{*}surfaceDataMember", "{*}appearanceMember")
_HEAD_BYTES, _BUILDINGS_AT_ONCE = 1 << 14, 20_000
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001}


class _Building(NamedTuple):
    line: int
    # Each with a row of two coordinates for each corner
    rings: list[Any]
    values: tuple[float, ...]


def is_of_buildings(name: str) -> bool:
    """Whether PLATEAU's name for a file says that it holds buildings, not roads or terrain."""
    return bool(
        re.search(
            r"(^|/)bldg/[^.][^/]*\.gml$|(^|/)[^./][^/]*_bldg_[^/]*\.gml$|(^|/)bldg\.zip$",
            name.lower(),
        )
    )


def is_citygml(stream: IO[bytes]) -> bool:
    """By its root element."""
    return bool(re.search(rb"<(\w+:)?CityModel\b", stream.read(_HEAD_BYTES)))


def citygml_streams(path: Path) -> Iterator[tuple[str, IO[bytes]]]:
    """The file if it is CityGML, or a zip's files of buildings, each with its name."""
    with path.open("rb") as stream:
        if path.suffix.lower() == ".zip":
            yield from _zipped(stream, str(path), limits.ZIP_DEPTH)
        elif path.suffix.lower() in (".gml", ".xml") and (
            is_citygml(stream) or is_of_buildings(path.name)
        ):
            stream.seek(0)
            yield str(path), stream


def _zipped(stream: IO[bytes], origin: str, depth: int) -> Iterator[tuple[str, IO[bytes]]]:
    try:
        with zipfile.ZipFile(stream) as archive:
            entries = {member_name(entry): entry for entry in archive.infolist()}
            names = sorted(filter(is_of_buildings, entries))
            for name in names or sorted(
                n for n in entries if PurePosixPath(n).suffix.lower() == ".gml"
            ):
                with archive.open(entries[name]) as member:
                    if name.lower().endswith(".zip") and depth:
                        with TemporaryFile() as copy:
                            shutil.copyfileobj(member, copy)
                            yield from _zipped(copy, f"{origin}/{name}", depth - 1)
                    elif names or is_citygml(member):
                        member.seek(0)
                        yield f"{origin}/{name}", member
    except (*ZIP_ERRORS, RuntimeError) as error:
        raise InputError(msg("{path}: {cause}", origin, zip_problem(error))) from error


def read_citygml(stream: IO[bytes], origin: str, default_crs: str | None) -> pd.DataFrame:
    """Each building's `lon` and `lat`, which are NaN without an outline, and `VALUES` as given."""
    systems: list[str] = []
    try:
        buildings, parts = _buildings(stream, systems), []
        while some := list(islice(buildings, _BUILDINGS_AT_ONCE)):
            parts.append(_table(some, systems[0] if systems else default_crs))
    except etree.XMLSyntaxError as error:
        cause = msg("not well-formed XML, perhaps cut off: {cause}", error.msg)
        raise InputError(msg("{path}: {cause}", origin, cause)) from error
    except InputError as error:
        raise InputError(msg("{path}: {cause}", origin, message_of(error))) from error
    except ZIP_ERRORS as error:
        raise InputError(msg("{path}: {cause}", origin, zip_problem(error))) from error
    empty = pd.DataFrame(columns=["lon", "lat", *VALUES], dtype=float)
    return pd.concat(parts or [empty], ignore_index=True)


def _buildings(stream: IO[bytes], systems: list[str]) -> Iterator[_Building]:
    """`systems` gets the name of each coordinate system that is met."""
    for _, element in etree.iterparse(
        stream,
        tag=("{*}Envelope", "{*}Building", *_MEMBERS),
        resolve_entities=False,
        no_network=True,
        remove_blank_text=True,
        remove_comments=True,
        collect_ids=False,
    ):
        if element.tag.endswith("}Envelope"):
            systems += [] if systems else filter(None, [element.get("srsName")])
        elif element.tag.endswith("}Building"):
            systems += [] if systems else element.xpath(".//@srsName")[:1]
            values = tuple(_value(element, tag) for tag in VALUES.values())
            yield _Building(element.sourceline, _rings(element), values)
        else:
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]


def _value(building: Any, tag: str) -> float:
    """Its own, or else the greatest of its parts'."""
    own = building.find(f"{{*}}{tag}")
    numbers = []
    for element in building.iter(f"{{*}}{tag}") if own is None else [own]:
        text = (element.text or "").strip()
        try:
            # A year may come as a whole date.
            number = float(
                text[:4] if tag == VALUES["year"] and text[4:5] == "-" else text or "nan"
            )
            numbers.append(number * _METRES[element.get("uom", "m").rpartition(":")[2] or "m"])
        except (ValueError, KeyError) as error:
            place = msg("line {line}, <{tag}>", element.sourceline, tag)
            shown = f"{text[:30]} {element.get('uom', '')}".strip()
            raise InputError(msg("{place}: '{text}' is not a number", place, shown)) from error
    return max((number for number in numbers if 0 < number < 9999), default=math.nan)


def _rings(building: Any) -> list[Any]:
    for tag in _OUTLINES:
        outer = (e for outline in building.iter(tag) for e in outline.iter("{*}exterior"))
        # A solid has an exterior too, around those of its faces.
        if rings := [_corners(ring) for e in outer for ring in e.iterchildren("{*}LinearRing")]:
            return rings
    return []


def _corners(ring: Any) -> Any:
    with suppress(ValueError, IndexError):
        numbers = np.array(" ".join(ring.itertext()).split(), float)
        corners = numbers.reshape(-1, int(ring[0].get("srsDimension", 3)))
        if len(corners) > 3 and corners.shape[1] > 1 and np.isfinite(corners).all():
            return corners[:, :2]
    raise InputError(msg("line {line}: an outline's coordinates cannot be read", ring.sourceline))


def _table(buildings: list[_Building], system: str | None) -> pd.DataFrame:
    table = pd.DataFrame([building.values for building in buildings], columns=list(VALUES))
    table.insert(0, "lon", np.nan)
    table.insert(1, "lat", np.nan)
    rows = [row for row, building in enumerate(buildings) if building.rings]
    if not rows:
        return table
    rings = [ring for building in buildings for ring in building.rings]
    of_ring = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    of_building = np.repeat(np.arange(len(rows)), [len(buildings[row].rings) for row in rows])
    faces = shapely.polygons(shapely.linearrings(np.vstack(rings), indices=of_ring))
    centres = shapely.centroid(shapely.multipolygons(faces, indices=of_building))
    # GML keeps the order of its system's axes: in Japan's, north comes first.
    lat, lon = Transformer.from_crs(_crs(system), JGD2011).transform(
        *shapely.get_coordinates(centres).T
    )
    if (is_astray := ~np.vectorize(in_japan)(lon, lat)).any():
        raise InputError(
            msg(
                "line {line}: the building is not in Japan; the coordinate system is wrong or its "
                "axes are swapped",
                buildings[rows[is_astray.argmax()]].line,
            )
        )
    table.loc[rows, "lon"], table.loc[rows, "lat"] = lon, lat
    return table


def _crs(system: str | None) -> CRS:
    code = re.search(r"EPSG\D+(?:0/)?(\d{4,5})\b", system or "", re.IGNORECASE)
    with suppress(CRSError):
        if system:
            return CRS(f"EPSG:{code[1]}" if code else system).to_2d()
    raise InputError(
        msg("states no coordinate system that is known; PLATEAU's is EPSG:6697, in `srsName`")
    )
