"""A project's downloads: a folder for each source, with its data and its record."""

import hashlib
import shutil
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import geopandas as gpd
import shapely

from liqmap.config.input_settings import LayerSettings
from liqmap.errors import InputError, LiqmapError
from liqmap.language import msg
from liqmap.readers.downloads import tiles
from liqmap.readers.downloads.catalogue import PublicSource
from liqmap.readers.downloads.client import Client, DownloadError, Progress, without_password
from liqmap.readers.layers.small_areas import read_small_areas
from liqmap.readers.layers.vector import read_layers
from liqmap.readers.layers.wards import read_wards
from liqmap.storage import file_sha256, whole_file
from liqmap.storage.source_records import RECORD_NAME, SourceRecord, read_record, write_record

_TILE_CHECKS = {
    "landform_tiles": tiles.has_landform,
    "shelter_tiles": tiles.has_shelters,
    "picture_tiles": tiles.has_picture,
}


@dataclass(frozen=True)
class Place:
    """What to fetch for. `area` is None until the ward boundaries are at hand."""

    ward_codes: list[str]
    area: shapely.Geometry | None = None

    @property
    def prefectures(self) -> list[str]:
        """The two-digit codes; none if the wards are the user's own."""
        is_national = all(
            len(code) == 5 and code.isdecimal() and "01" <= code[:2] <= "47"
            for code in self.ward_codes
        )
        return sorted({code[:2] for code in self.ward_codes}) if is_national else []


@dataclass(frozen=True)
class Store:
    """Downloads wait in a cache, and reach a source's folder only when all of it has come."""

    root: Path
    client: Client

    def folder(self, source: PublicSource) -> Path:
        """What the config names."""
        return self.root / source.name

    def current_record(self, source: PublicSource, place: Place) -> SourceRecord | None:
        """The source's record, if its folder holds all that is wanted now."""
        record = read_record(self.folder(source))
        if record is None:
            return None
        wanted = source.addresses if source.is_tiled else source.files(place.prefectures)
        is_same = record.addresses == [without_password(a) for a in wanted.values()]
        is_wide = not source.is_tiled or set(place.ward_codes) <= set(record.ward_codes)
        is_whole = all(
            _is_intact(self.folder(source) / name, sha256) for name, sha256 in record.sha256.items()
        )
        is_same &= (record.zooms, record.margin_m) == (source.zooms, source.margin_m)
        return record if is_same and is_wide and is_whole else None

    def requests_left(self, source: PublicSource, place: Place, is_refresh: bool) -> int:
        """How many files or tiles must be asked for."""
        if not is_refresh and self.current_record(source, place):
            return 0
        if not source.is_tiled:
            files = source.files(place.prefectures).items()
            return sum(not self._has_file(source, *file, is_refresh) for file in files)
        zooms = source.zooms if source.kind == "picture_tiles" else source.zooms[:1]
        groups = self._tile_addresses(source, place, zooms).values()
        return sum(is_refresh or not path.exists() for group in groups for path in group)

    def fetch(
        self, source: PublicSource, place: Place, progress: Progress, is_refresh: bool = False
    ) -> SourceRecord:
        """Download what is missing, check it, and put it in the source's folder."""
        staged = self._cache(source) / "staged"
        shutil.rmtree(self._cache(source) if is_refresh else staged, ignore_errors=True)
        staged.mkdir(parents=True)
        if source.is_tiled:
            is_by_hand, addresses = False, source.addresses
            hashes = self._stage_tiles(source, place, staged, progress)
        else:
            addresses = source.files(place.prefectures)
            is_by_hand = self._stage_files(source, addresses, staged, progress, is_refresh)
            hashes = {name: file_sha256(staged / name) for name in addresses}
        record = self.new_record(source, addresses, hashes)
        record.ward_codes = place.ward_codes if source.is_tiled else []
        record.is_empty, record.is_by_hand = not hashes, is_by_hand
        self._swap_in(source, staged, record)
        return record

    def new_record(
        self, source: PublicSource, addresses: dict[str, str], hashes: dict[str, str]
    ) -> SourceRecord:
        """The source as fetched today."""
        return SourceRecord(
            **source.model_dump(
                include={"name", "credit", "terms", "terms_url", "zooms", "margin_m"}
            ),
            addresses=[without_password(address) for address in addresses.values()],
            mirror=without_password(self.client.mirror),
            date=date.today().isoformat(),
            sha256=hashes,
        )

    def forget_if_empty(self, source: PublicSource) -> None:
        """Ask again next time whether the provider really has nothing."""
        record = read_record(self.folder(source))
        if record is not None and record.is_empty:
            (self.folder(source) / RECORD_NAME).unlink()

    def _cache(self, source: PublicSource) -> Path:
        return self.root / ".cache" / source.name

    def _cache_of(self, source: PublicSource, address: str) -> Path:
        """By address, so that what a wrong address lacked is not held against the right one."""
        located = without_password(self.client.located(address))
        return self._cache(source) / hashlib.sha256(located.encode()).hexdigest()[:8]

    def _swap_in(self, source: PublicSource, staged: Path, record: SourceRecord) -> None:
        """Replace what the last record names; anything else in the folder is the user's."""
        folder = self.folder(source)
        before = read_record(folder)
        folder.mkdir(parents=True, exist_ok=True)
        for name in [*record.sha256, *(before.sha256 if before else ())]:
            old = folder / Path(name).name
            if old.is_dir() and old.name.isdecimal():
                shutil.rmtree(old)
            elif old.is_file() and name not in record.sha256:
                old.unlink()
        for name in record.sha256:
            (staged / name).replace(folder / name)
        write_record(folder, record)

    def _has_file(self, source: PublicSource, name: str, address: str, is_refresh: bool) -> bool:
        """Whether it lies in the folder, fetched from this address or saved there by hand."""
        before = read_record(self.folder(source))
        path = self.folder(source) / name
        if not path.exists() or before is None or name not in before.sha256:
            return path.exists()
        if is_refresh or without_password(address) not in before.addresses:
            return False
        # One that has changed is the user's newer copy, or else damaged.
        try:
            if not _is_intact(path, before.sha256[name]):
                _check_file(source, path)
        except InputError:
            return False
        return True

    def _stage_files(
        self,
        source: PublicSource,
        addresses: dict[str, str],
        staged: Path,
        progress: Progress,
        is_refresh: bool,
    ) -> bool:
        """Whether any of the files was saved in the folder by the user."""
        before = read_record(self.folder(source))
        is_by_hand = False
        for name, address in addresses.items():
            present = self.folder(source) / name
            if self._has_file(source, name, address, is_refresh):
                _check_file(source, present)
                shutil.copyfile(present, staged / name)
                is_by_hand |= (
                    before is None
                    or before.is_by_hand
                    or before.sha256.get(name) != file_sha256(present)
                )
                continue
            part = self._cache_of(source, address) / name
            self.client.download(address, part, progress)
            try:
                _check_file(source, part)
            except InputError as error:
                part.unlink()
                raise DownloadError(
                    msg(
                        "the answer is not the data set, but perhaps an error page ({error})", error
                    )
                ) from error
            part.replace(staged / name)
        return is_by_hand

    def _tile_addresses(
        self, source: PublicSource, place: Place, zooms: list[int]
    ) -> dict[str, dict[Path, str]]:
        """For each of the source's layers, the address of each tile by its path in the cache."""
        places = [
            (z, *xy) for z in zooms for xy in tiles.tiles_over(place.area, z, source.reach_m(z))
        ]
        suffix = "png" if source.kind == "picture_tiles" else "geojson"
        caches = {name: self._cache_of(source, a) for name, a in source.addresses.items()}
        return {
            name: {
                caches[name] / f"{z}/{x}/{y}.{suffix}": address.replace("{z}", str(z))
                .replace("{x}", str(x))
                .replace("{y}", str(y))
                for z, x, y in places
            }
            for name, address in source.addresses.items()
        }

    def _stage_tiles(
        self, source: PublicSource, place: Place, staged: Path, progress: Progress
    ) -> dict[str, str]:
        """The hash of each file or zoom folder made; none if the provider has nothing here."""
        is_picture = source.kind == "picture_tiles"
        for zooms in [source.zooms] if is_picture else [[zoom] for zoom in source.zooms]:
            layers = self._tile_addresses(source, place, zooms)
            every = {path: address for layer in layers.values() for path, address in layer.items()}
            tiles.fetch_tiles(every, self.client, _TILE_CHECKS[source.kind], progress)
            filled = {
                name: [path for path in layer if not _is_empty(path)]
                for name, layer in layers.items()
            }
            if any(filled.values()):
                return (_stage_pictures if is_picture else _stage_layers)(source, filled, staged)
        # Nothing at all may as well mean a wrong address, so these answers are not kept.
        shutil.rmtree(self._cache(source))
        before = read_record(self.folder(source))
        if not source.has_gaps or (before is not None and not before.is_empty):
            raise LiqmapError(
                msg("there is no tile at all for these wards; the address may have moved")
            )
        return {}


def _is_empty(path: Path) -> bool:
    return path.stat().st_size == len(tiles.NO_TILE) and path.read_bytes() == tiles.NO_TILE


def _stage_pictures(_: PublicSource, layers: dict[str, list[Path]], staged: Path) -> dict[str, str]:
    by_zoom: dict[str, list[Path]] = {}
    for path in next(iter(layers.values())):
        copy = staged.joinpath(*path.parts[-3:])
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
        by_zoom.setdefault(path.parts[-3], []).append(path)
    return {zoom: _tiles_sha256(paths) for zoom, paths in by_zoom.items()}


def _stage_layers(
    source: PublicSource, layers: dict[str, list[Path]], staged: Path
) -> dict[str, str]:
    hashes = {}
    for name, paths in layers.items():
        if paths:
            is_shelters = source.kind == "shelter_tiles"
            layer = _shelters(paths) if is_shelters else tiles.as_layer(paths, ["code"])
            with whole_file(staged / f"{name}.gpkg") as partial:
                layer.to_file(partial, layer=name)
            hashes[f"{name}.gpkg"] = file_sha256(staged / f"{name}.gpkg")
    return hashes


def _shelters(paths: list[Path]) -> gpd.GeoDataFrame:
    """The tiles' sites under the headings of GSI's own table of them."""
    headings = {"name": "施設・場所名", "address": "住所", "disaster5": "津波"}
    sites = tiles.as_layer(paths, list(headings)).drop_duplicates()
    return sites.rename(columns=headings).assign(地震="1")


def _check_file(source: PublicSource, path: Path) -> None:
    """Read it as a run would, so that no error page or other data set is taken for it."""
    if source.kind == "wards":
        read_wards(path, LayerSettings())
    elif source.kind == "small_areas":
        if read_small_areas(path, LayerSettings())["population"].isna().all():
            raise InputError(msg("{path}: no area has a population", path))
    elif not any("N02_005" in layer for layer in read_layers(path, None)):
        raise InputError(msg("{path}: holds no stations", path))


def _is_intact(path: Path, sha256: str) -> bool:
    if path.is_dir():
        return _tiles_sha256(list(path.glob("*/*.png"))) == sha256
    # Merely opening a GeoPackage in a GIS can change its bytes.
    return path.exists() and (path.suffix == ".gpkg" or file_sha256(path) == sha256)


def _tiles_sha256(paths: list[Path]) -> str:
    lines = sorted(f"{'/'.join(path.parts[-3:])} {file_sha256(path)}\n" for path in paths)
    return hashlib.sha256("".join(lines).encode()).hexdigest()
