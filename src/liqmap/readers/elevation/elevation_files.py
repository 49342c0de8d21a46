"""Which elevation files there are in the named files, folders and zips, and where each lies."""

import io
import re
import shutil
import tempfile
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

import pandas as pd

from liqmap.errors import InputError, LiqmapWarning
from liqmap.language import msg
from liqmap.readers import limits
from liqmap.readers.elevation.gdal_rasters import raster_extent
from liqmap.readers.elevation.gsi_gml import HEAD_BYTES, gml_extent, is_dem
from liqmap.readers.elevation.png_tiles import PngTile
from liqmap.readers.files.zips import ZIP_ERRORS, member_name, zip_problem
from liqmap.storage.source_records import record_among_own

# What counts as a raster in a folder or zip. A file that the config names may be any other.
RASTER_SUFFIXES = (
    ".tif", ".tiff", ".img", ".asc", ".vrt", ".hgt", ".dem", ".bil", ".flt", ".nc", ".grd",
    ".jp2", ".xyz", ".sdat", ".dt1", ".dt2",
)  # fmt: skip
_GSI_NAME = re.compile(r"DEM\d+([A-Z])(?:-(\d{8}))?", re.IGNORECASE)
_GML_DEM_NAME = re.compile(r"fg-gml-[\d-]+dem\w+(-\d+)?\.xml")
_COARSE_M = 60.0
# GSI's figures for its laser survey and for DEM10B, which is drawn from contours; and liqmap's own
# for a model that does not say what it is
_LASER_ERROR_M, _CONTOUR_ERROR_M, _UNKNOWN_ERROR_M = 0.3, 5.0, 2.0
# DEM5A's heights are 6.2 m apart from south to north.
_LASER_PIXEL_M = 6.5
_CONTOUR_NAME = re.compile(r"dem10b|\bdem_png", re.IGNORECASE)
_OPEN_ZIPS = 6
_MOST_BYTES = 512 * limits.MEGABYTE


class ElevationFile(NamedTuple):
    """A file on disk, or one in a zip: `members` leads to it through any inner zips."""

    path: str
    members: tuple[str, ...] = ()
    # For messages, and for a tile's number
    label: str = ""

    @property
    def gdal_name(self) -> str:
        """The name under which GDAL opens it."""
        name = self.path
        for member in self.members:
            name = f"/vsizip/{{{name}}}/{member}"
        return name

    @property
    def tile(self) -> PngTile | None:
        """The tile that it is named as. The folders above the input may hold its zoom."""
        return PngTile.named("/".join([Path(self.path).absolute().as_posix(), *self.members]))


class Archives:
    """Opens files, keeping the last few zips open: neighbouring files lie in the same one."""

    def __init__(self) -> None:
        self._open: dict[tuple[str, ...], tuple[zipfile.ZipFile, ExitStack]] = {}

    def close(self) -> None:
        """Release the files."""
        while self._open:
            self._open.popitem()[1][1].close()

    def archive(self, path: str, members: tuple[str, ...]) -> zipfile.ZipFile:
        """The zip at the end of the members."""
        key = (path, *members)
        if key not in self._open:
            with ExitStack() as stack:
                source: Any = path
                if members:
                    # A zip is read by seeking, which inside another zip unpacks it over and over.
                    source = stack.enter_context(tempfile.TemporaryFile())
                    with self.stream(ElevationFile(path, members), limits.INNER_ZIP_BYTES) as inner:
                        shutil.copyfileobj(inner, source)
                self._open[key] = (stack.enter_context(zipfile.ZipFile(source)), stack.pop_all())
        self._open[key] = self._open.pop(key)
        while len(self._open) > _OPEN_ZIPS:
            self._open.pop(next(iter(self._open)))[1].close()
        return self._open[key][0]

    def stream(self, source: ElevationFile, most_bytes: int = _MOST_BYTES) -> IO[bytes]:
        """The source's bytes."""
        if not source.members:
            return Path(source.path).open("rb")
        archive = self.archive(source.path, source.members[:-1])
        if archive.getinfo(source.members[-1]).file_size > most_bytes:
            raise InputError(
                msg("unpacks to over {most_bytes:,} MB", most_bytes // limits.MEGABYTE)
            )
        return archive.open(source.members[-1])


@contextmanager
def blaming(source: ElevationFile) -> Iterator[None]:
    """Give any error in reading the source its name."""
    try:
        yield
    except InputError as error:
        raise InputError(msg("{label}: {error}", source.label, error)) from error
    except (*ZIP_ERRORS, RuntimeError, KeyError) as error:
        is_zip = source.members or source.path.lower().endswith(".zip")
        raise InputError(
            msg("{label}: {value}", source.label, zip_problem(error) if is_zip else error)
        ) from error


def list_elevation(paths: Iterable[Path], default_crs: str | None) -> pd.DataFrame:
    """A row for each file of heights, the best first: the finest, GSI's best grade, the newest.

    `input` is the number of the path that it was found under, and `error_m` how far its heights
    may be off.
    """
    rows, archives = [], Archives()
    try:
        for number, path in enumerate(paths):
            record = record_among_own(path)
            origin = " ".join(record.addresses) if record else ""
            found = [
                row | {"input": number, "error_m": _error_m(row, path, origin)}
                for source in _files(path, archives)
                if (row := _describe(source, archives, default_crs, source.label == str(path)))
            ]
            if not found:
                raise InputError(
                    msg(
                        "{path}: holds no elevation: no raster, no DEM in GSI's GML, and no PNG "
                        "tile named z/x/y.png or z_x_y.png",
                        path,
                    )
                )
            if (finest_m := min(row["pixel_m"] for row in found)) > _COARSE_M:
                warnings.warn(
                    msg(
                        "{path}: heights {finest_m:.0f} m apart show only part of the steep ground",
                        path,
                        finest_m,
                    ),
                    LiqmapWarning,
                    stacklevel=2,
                )
            rows += found
    finally:
        archives.close()
    table = pd.DataFrame(rows).assign(size=lambda table: table["pixel_m"].round())
    table = table.sort_values(
        ["size", "grade", "date"], ascending=[True, True, False], kind="stable"
    )
    return table.drop(columns=["size", "grade", "date"]).reset_index(drop=True)


def _error_m(file: dict[str, Any], path: Path, origin: str) -> float:
    """In doubt the smaller, as more logs are then cut down, which can only make a map worse."""
    if file["pixel_m"] <= _LASER_PIXEL_M:
        return _LASER_ERROR_M
    name = path.name + file["label"].removeprefix(str(path))
    is_contoured = _CONTOUR_NAME.search(f"{origin} {name}" if file["kind"] == "png" else name)
    return _CONTOUR_ERROR_M if is_contoured else _UNKNOWN_ERROR_M


def _files(path: Path, archives: Archives) -> Iterator[ElevationFile]:
    files = sorted(f for f in path.rglob("*") if f.is_file()) if path.is_dir() else [path]
    for file in files:
        if file == path or not any(part.startswith(".") for part in file.relative_to(path).parts):
            yield from _unzipped(ElevationFile(str(file), (), str(file)), archives)


def _unzipped(source: ElevationFile, archives: Archives) -> Iterator[ElevationFile]:
    if not source.label.lower().endswith(".zip"):
        yield source
        return
    with blaming(source):
        if len(source.members) >= limits.ZIP_DEPTH:
            raise InputError(msg("lies in more than {zip_depth} zips", limits.ZIP_DEPTH))
        entries = archives.archive(source.path, source.members).infolist()
    for entry in sorted(entries, key=member_name):
        name = member_name(entry)
        if not entry.is_dir() and not PurePosixPath(name).name.startswith("."):
            inner = ElevationFile(
                source.path, (*source.members, entry.filename), f"{source.label}/{name}"
            )
            yield from _unzipped(inner, archives)


def _describe(
    source: ElevationFile, archives: Archives, default_crs: str | None, is_named: bool
) -> dict[str, Any] | None:
    """None for the side files and notes that lie beside elevation files."""
    name = PurePosixPath(source.label.replace("\\", "/")).name.lower()
    gsi_name = _GSI_NAME.search(name)
    with blaming(source):
        if name.endswith((".xml", ".gml")):
            head = _checked_head(source, archives, b"Dataset>")
            if head is None or (_GML_DEM_NAME.fullmatch(name) and not is_dem(head)):
                raise InputError(msg("not a whole DEM in GSI's GML; download it again"))
            if not is_dem(head):
                return None
            kind, extent = "gml", gml_extent(head)
        elif tile := source.tile:
            head = _checked_head(source, archives, b"IEND\xaeB`\x82")
            if head is None or not head.startswith(b"\x89PNG"):
                raise InputError(msg("not a whole PNG; download it again"))
            kind, extent = "png", tile.extent
        elif is_named or name.endswith(RASTER_SUFFIXES) or name == "hdr.adf":
            if name.endswith(".png") and not _has_world_file(source):
                raise InputError(msg("name a tile z/x/y.png or z_x_y.png, to say where it lies"))
            kind, extent = "raster", raster_extent(source.gdal_name, default_crs)
        else:
            if name.endswith(".png"):
                warnings.warn(
                    msg(
                        "{label}: left out, as it is not named z/x/y.png or z_x_y.png", source.label
                    ),
                    LiqmapWarning,
                    stacklevel=2,
                )
            return None
        west, south, east, north = extent.bounds
        if not (west < 154 and east > 122 and south < 46 and north > 20):
            raise InputError(
                msg(
                    "lies at {west:.2f} E, {south:.2f} N, not in Japan; its coordinate system is "
                    "wrong or its axes are swapped",
                    west,
                    south,
                )
            )
    return {
        "path": source.path,
        "members": "\n".join(source.members),
        "label": source.label,
        "kind": kind,
        **dict(zip(("west", "south", "east", "north"), extent.bounds, strict=True)),
        "pixel_m": extent.pixel_m,
        "grade": gsi_name[1] if gsi_name else "a",
        "date": (gsi_name[2] or "") if gsi_name else "",
    }


def _has_world_file(source: ElevationFile) -> bool:
    path = Path(source.path)
    return any(path.with_suffix(end).exists() for end in (".pgw", ".wld", ".png.aux.xml"))


def _checked_head(source: ElevationFile, archives: Archives, ending: bytes) -> bytes | None:
    """The file's start; None for heights on disk that are cut off. A cut zip does not open."""
    with archives.stream(source) as stream:
        head = stream.read(HEAD_BYTES)
        if source.members or not (is_dem(head) or source.tile):
            return head
        stream.seek(max(0, stream.seek(0, io.SEEK_END) - 256))
        return head if ending in stream.read() else None
