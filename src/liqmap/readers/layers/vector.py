"""Any vector layer that GDAL reads, as valid geometry in JGD2011 with its text intact."""

import io
import re
import shutil
import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any

import geopandas as gpd
import pandas as pd
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError
from pyproj.exceptions import CRSError

from liqmap.errors import ConfigError, InputError, LiqmapWarning, suggestion
from liqmap.ground.positions import JGD2011
from liqmap.language import msg
from liqmap.readers import limits
from liqmap.readers.files.zips import ZIP_ERRORS, member_name, zip_problem
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.centres import Centres
from liqmap.readers.tables.headers import header_key
from liqmap.text import decode, plain

# A zip often holds one layer in several formats; the first of these that it has is read.
SUFFIXES = (
    ".gpkg",
    ".shp",
    ".geojson",
    ".json",
    ".parquet",
    ".fgb",
    ".gml",
    ".kml",
    ".tab",
    ".mif",
)
_SAFE_SUFFIX = re.compile(r"\.[a-z0-9]{1,8}")


def read_layers(path: Path, default_crs: str | None) -> list[gpd.GeoDataFrame]:
    """Every layer in a file, a zip or a folder. `attrs["origin"]` names each for messages."""
    return [layer.reset_index(drop=True) for _, layer in layers_and_tables(path, default_crs)]


def layers_and_tables(
    path: Path, default_crs: str | None, with_tables: bool = False, centres: Centres | None = None
) -> Iterator[tuple[str, Any]]:
    """Each layer, and if asked each table's bytes, with its name for messages.

    A layer's index counts its features as stored; `attrs` has their number and their `crs`.
    """
    try:
        for origin, layer in _raw_layers(
            path, str(path), TABLE_SUFFIXES if with_tables else (), centres
        ):
            if isinstance(layer, bytes):
                yield origin, layer
            elif isinstance(layer, gpd.GeoDataFrame) and len(layer):
                yield origin, _in_jgd2011(layer.reset_index(drop=True), default_crs, origin)
    except (DataSourceError, DataLayerError, ValueError, OSError) as error:
        raise InputError(
            msg("{path}: not a map layer that can be read ({error})", path, error)
        ) from error


def files_of_layers(path: Path, more_suffixes: tuple[str, ...] = ()) -> list[Path]:
    """The file itself, or those in a folder that hold layers."""
    if not path.is_dir() or path.suffix.lower() == ".gdb":
        return [path]
    suffixes = (*SUFFIXES, ".zip", *more_suffixes)
    return [
        file
        for file in sorted(path.rglob("*"))
        if file.suffix.lower() in suffixes and not file.name.startswith((".", "~$"))
    ]


def _raw_layers(
    path: Path, origin: str, tables: tuple[str, ...], centres: Centres | None
) -> Iterator[tuple[str, Any]]:
    suffix = path.suffix.lower()
    if path.is_dir() and suffix != ".gdb":
        for file in files_of_layers(path, tables):
            yield from _raw_layers(file, str(file), tables, centres)
    elif suffix in tables:
        if path.stat().st_size > limits.TABLE_BYTES:
            raise InputError(
                msg("{path}: is over {limit_mb} MB", origin, limits.TABLE_BYTES // limits.MEGABYTE)
            )
        yield origin, path.read_bytes()
    elif suffix == ".zip":
        yield from _zipped_layers(path, tables, centres)
    elif suffix in (".parquet", ".geoparquet"):
        yield origin, centres.of_parquet(path) if centres else gpd.read_parquet(path)
    elif suffix == ".shp":
        yield origin, _shapefile(path, centres)
    elif suffix in (".geojson", ".json") and centres and _is_utf8(path):
        yield origin, _read(path, centres)
    elif suffix in (".geojson", ".json"):
        try:
            text = decode(path.read_bytes())
        except InputError as error:
            raise InputError(msg("{origin}: {error}", origin, error)) from error
        yield origin, _read(io.BytesIO(text.encode()), centres)
    else:
        names = [name for name, kind in pyogrio.list_layers(path) if kind]
        for name in names:
            yield (
                origin if len(names) == 1 else msg("{origin}, layer {name}", origin, name),
                _read(path, centres, layer=name),
            )


def _is_utf8(path: Path) -> bool:
    with suppress(UnicodeDecodeError), path.open(encoding="utf-8") as file:
        return all("\0" not in block for block in iter(lambda: file.read(limits.MEGABYTE), ""))
    return False


def _read(source: Any, centres: Centres | None, **options: Any) -> Any:
    pyogrio.set_gdal_config_options({"GML_DOWNLOAD_SCHEMA": False})
    with warnings.catch_warnings():
        # GDAL warns of open rings and the like, which are repaired below.
        warnings.simplefilter("ignore", RuntimeWarning)
        if centres:
            return centres.of_layer(source, **options)
        return pyogrio.read_dataframe(source, force_2d=True, on_invalid="fix", **options)


def _shapefile(path: Path, centres: Centres | None) -> Any:
    """Read the attributes' bytes untouched, as the stated encoding is often absent or wrong."""
    # The names are not decoded yet, so any that is not ASCII may be wanted.
    undecoded = centres and Centres(lambda name: not name.isascii() or centres.is_wanted(name))
    layer = _read(path, undecoded, encoding="ISO-8859-1")
    text_columns = [name for name in layer if pd.api.types.is_string_dtype(layer[name])]
    texts = [
        *layer.columns,
        *(text for name in text_columns for text in layer[name].dropna().unique()),
    ]
    # The last bytes are left out, as a field's width can cut a character in two.
    wholes = [text.encode("latin-1") for text in texts]
    is_utf8 = all("\ufffd" not in raw.decode("utf-8", "replace").rstrip("\ufffd") for raw in wholes)
    is_utf8 = is_utf8 and any(not raw.decode("utf-8", "ignore").isascii() for raw in wholes)
    decoded = {
        text: raw.decode("utf-8" if is_utf8 else "cp932", "replace")
        for text, raw in zip(texts, wholes, strict=True)
    }
    for name in text_columns:
        layer[name] = layer[name].map(decoded)
    return layer.rename(columns=decoded)


def _zipped_layers(
    path: Path, tables: tuple[str, ...], centres: Centres | None
) -> Iterator[tuple[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        try:
            copies = _unpack_layers(path, Path(folder), tables)
        except (*ZIP_ERRORS, RuntimeError) as error:
            raise InputError(msg("{path}: {cause}", path, zip_problem(error))) from error
        for name, copy in copies.items():
            yield from _raw_layers(copy, f"{path}/{name}", tables, centres)


def _unpack_layers(path: Path, folder: Path, tables: tuple[str, ...]) -> dict[str, Path]:
    """Copy each layer with its side files, under numbers: no name from the zip is used.

    Tables are taken only from a zip with no layer.
    """
    with zipfile.ZipFile(path) as archive:
        members = {PurePosixPath(member_name(entry)): entry for entry in archive.infolist()}
        members = {name: entry for name, entry in members.items() if not name.name.startswith(".")}
        present = {name.suffix.lower() for name in members}
        wanted = [suffix for suffix in SUFFIXES if suffix in present][:1] or present & set(tables)
        if not wanted:
            raise InputError(
                msg("{path}: the zip holds none of {listed}", path, ", ".join(SUFFIXES + tables))
            )
        allowance = max(limits.ZIP_FLOOR_BYTES, limits.ZIP_RATIO * path.stat().st_size)
        if sum(entry.file_size for entry in members.values()) > allowance:
            raise InputError(
                msg("{path}: unpacks to over {allowance:,} MB", path, allowance // limits.MEGABYTE)
            )
        mains = sorted(name for name in members if name.suffix.lower() in wanted)
        numbers = {str(name.with_suffix("")).lower(): number for number, name in enumerate(mains)}
        for name, entry in members.items():
            number = numbers.get(str(name).lower().removesuffix(name.suffix.lower()))
            if number is not None and _SAFE_SUFFIX.fullmatch(name.suffix.lower()):
                copy = folder / f"{number}{name.suffix.lower()}"
                with archive.open(entry) as source, copy.open("wb") as target:
                    shutil.copyfileobj(source, target)
    return {
        str(name): folder / f"{numbers[str(name.with_suffix('')).lower()]}{name.suffix.lower()}"
        for name in mains
    }


def _in_jgd2011(layer: gpd.GeoDataFrame, default_crs: str | None, origin: str) -> gpd.GeoDataFrame:
    is_shapeless = (layer.geometry.isna() | layer.geometry.is_empty).to_numpy()
    if is_shapeless.any():
        count, first = is_shapeless.sum(), is_shapeless.argmax() + 1
        message = msg(
            "{origin}: {count:,} feature(s) with no shape are left out, the first no. {first}",
            origin,
            count,
            first,
        )
        warnings.warn(message, LiqmapWarning, stacklevel=2)
    features, layer = len(layer), layer[~is_shapeless]
    # GeoJSON claims degrees whatever it holds.
    is_metres_as_degrees = (
        layer.crs and layer.crs.is_geographic and layer.bounds.abs().max(axis=1).median() > 360
    )
    if not layer.crs or is_metres_as_degrees or "undefined" in layer.crs.name.lower():
        if default_crs is None:
            raise InputError(
                msg(
                    "{origin}: the layer does not state its coordinate system; give it in the "
                    "config, as in `layers: {{crs: EPSG:6668}}`",
                    origin,
                )
            )
        try:
            layer = layer.set_crs(default_crs, allow_override=True)
        except CRSError as error:
            raise ConfigError(
                msg("layers.crs: '{default_crs}' is not a coordinate system", default_crs)
            ) from error
    crs, layer = layer.crs.name, layer.to_crs(JGD2011)
    west, south, east, north = layer.total_bounds
    if len(layer) and not (west < 154 and east > 122 and south < 46 and north > 20):
        raise InputError(
            msg(
                "{origin}: lies at {west:.2f} E, {south:.2f} N, not in Japan; its coordinate "
                "system is wrong or its axes are swapped",
                origin,
                west,
                south,
            )
        )
    geometry = layer.geometry.to_numpy().copy()
    is_broken = ~shapely.is_valid(geometry)
    geometry[is_broken] = shapely.make_valid(
        geometry[is_broken], method="structure", keep_collapsed=False
    )
    table = pd.DataFrame(layer.drop(columns=layer.geometry.name))
    result = gpd.GeoDataFrame(table, geometry=geometry, crs=JGD2011)
    result.attrs.update(origin=origin, crs=crs, features=features)
    return result


def find_column(layer: pd.DataFrame, chosen: str | None, usual: tuple[str, ...]) -> str | None:
    """The column that the config names, or else the first of the usual ones."""
    columns = {header_key(str(name)): str(name) for name in layer.columns}
    if chosen is not None and header_key(chosen) not in columns:
        hint = suggestion(chosen, columns.values())
        raise InputError(
            msg(
                "{origin}: there is no column '{chosen}'{hint}", layer.attrs["origin"], chosen, hint
            )
        )
    wanted = usual if chosen is None else (chosen,)
    return next((columns[header_key(name)] for name in wanted if header_key(name) in columns), None)


def as_text(values: pd.Series) -> pd.Series:
    """Codes or names as text, whether they were stored as text, integers or floats."""
    codes, distinct = pd.factorize(values)
    texts = [re.sub(r"^(\d+)\.0$", r"\1", plain(str(value))) for value in distinct]
    return pd.Series(pd.array([*texts, ""], dtype="str").take(codes), index=values.index)
