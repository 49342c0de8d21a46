"""The course of `fetch`: what the config lacks, the plan, each source in turn, and the account."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from itertools import filterfalse
from pathlib import Path

import pandas as pd
from pydantic import ValidationError

from liqmap.config.base import missing_path_message
from liqmap.config.editing import add_path
from liqmap.config.loading import check_section, read_yaml
from liqmap.config.model import Settings
from liqmap.config.municipalities import municipalities
from liqmap.core.log_fetching import fetch_logs
from liqmap.core.log_reading import read_ground
from liqmap.core.regions import choose_wards
from liqmap.errors import ConfigError, LiqmapError, suggestion
from liqmap.language import message_of, msg
from liqmap.readers.downloads.catalogue import CATALOGUE_NAME, PublicSource, read_catalogue
from liqmap.readers.downloads.client import Client, Progress, without_password
from liqmap.readers.downloads.log_folder import holes_in
from liqmap.readers.downloads.store import Place, Store
from liqmap.readers.layers.small_areas import read_small_areas
from liqmap.readers.layers.ward_names import match_ward_codes
from liqmap.readers.layers.wards import read_wards


def fetched_folder(config_file: Path) -> Path:
    """Each config of a project has its own, as each may be for another city."""
    name = "fetched" if config_file.stem == "config" else f"fetched_{config_file.stem}"
    return Path("data", "".join(c if c.isalnum() else "_" for c in name))


def fetch_project(
    config_file: Path,
    client: Client,
    *,
    skipped: Collection[str] = (),
    with_kunijiban: bool = False,
    is_refresh: bool = False,
    is_dry: bool = False,
    language: str = "en",
    tell: Callable[[str], None] = lambda message: None,
    progress: Callable[[str, int, int], None] = lambda title, done, total: None,
) -> None:
    """Download what the config lacks and name it there; raise `LiqmapError` if any is left.

    `tell` gets each message, and `progress` a source's title in `language` with how many of how
    many steps are done. If `progress` raises, the fetch stops, and the next call resumes it.
    """
    fetching = _Fetching(config_file, client, is_refresh, is_dry, language, tell, progress)
    fetching.choose_sources(skipped, with_kunijiban)
    fetching.run()


@dataclass
class _Fetching:
    """One call of `fetch`. A source that fails is reported, and the others go on."""

    config_file: Path
    client: Client
    is_refresh: bool
    is_dry: bool
    language: str
    tell: Callable[[str], None]
    progress: Callable[[str, int, int], None]

    def __post_init__(self) -> None:
        self.settings = _settings(self.config_file)
        self.store = Store(fetched_folder(self.config_file), self.client)
        self.failed: list[PublicSource] = []

    def choose_sources(self, skipped: Collection[str], with_kunijiban: bool) -> None:
        """Logs are fetched only on request, and then beside any that the config names."""
        catalogue = read_catalogue(self.config_file.with_name(CATALOGUE_NAME))
        names = [source.name for source in catalogue]
        for name in set(skipped) - set(names):
            hint, listed = suggestion(name, names), ", ".join(names)
            raise ConfigError(
                msg("--skip: there is no source '{name}' among {listed}{hint}", name, listed, hint)
            )
        kept = [s for s in catalogue if not {s.name, s.part_of} & set(skipped)]
        self.sources = [s for s in kept if s.kind != "logs" and self._is_wanted(s)]
        self.log_sources = [s for s in kept if s.kind == "logs" and with_kunijiban]
        if with_kunijiban and not self.log_sources:
            raise ConfigError(msg("give --kunijiban or --skip kunijiban, not both"))

    def run(self) -> None:
        """Whole files come first, since the wards decide which tiles are needed."""
        is_fetching_wards = any(source.key == "wards" for source in self.sources)
        place = Place(self._named_codes()) if is_fetching_wards else self._own_place()
        if not place.prefectures:
            self._leave_out_those_by_prefecture()
        files = self._lacking([s for s in self.sources if not s.is_tiled], place)
        tiled = [source for source in self.sources if source.is_tiled]
        if is_fetching_wards and all(source.key != "wards" for source in files):
            place = self._fetched_place(place)
        if self.client.mirror:
            self.tell(
                msg(
                    "Asking the mirror {address}",
                    without_password(self.client.mirror),
                )
            )
        for source in self.log_sources:
            self.tell(
                msg(
                    "{title}: read the terms at {terms_url}. The logs are counted once the other "
                    "sources are here.",
                    self._title(source),
                    source.terms_url,
                )
            )
        if place.area is None:
            self._announce(files, place)
            if tiled:
                self.tell(msg("Tiles follow; they are counted once the ward boundaries are here."))
            if self.is_dry:
                return
            self._fetch_each(files, place)
            files, place = [], self._fetched_place(place)
        tiled = self._lacking(tiled, place)
        if place.area is None and (waiting := tiled + self.log_sources):
            listed = ", ".join(map(self._title, waiting))
            self.tell(msg("These must wait for the ward boundaries: {listed}", listed))
            self.failed += waiting
        else:
            self._announce(files + tiled, place)
            self._fetch_each(([] if self.is_dry else files + tiled) + self.log_sources, place)
        if self.failed or not self.is_dry:
            self._close_account()

    def _warn(self, message: str) -> None:
        self.tell(msg("warning: {message}", message))

    def _progress_of(self, source: PublicSource) -> Progress:
        return partial(self.progress, source.title[self.language])

    def _named(self, source: PublicSource) -> list[Path]:
        named = getattr(self.settings, source.key)
        entries = named if isinstance(named, list) else [named] if named else []
        return [entry if isinstance(entry, Path) else entry.path for entry in entries]

    def _is_wanted(self, source: PublicSource) -> bool:
        """A key that names a file of the user's own is the user's: nothing is added to it."""
        own = list(filterfalse(self._is_fetched, self._named(source)))
        if not own or self._is_named(source):
            return True
        self.tell(
            msg(
                "{title}: left out, as `{key}` names your own {own}",
                self._title(source),
                source.key,
                own[0],
            )
        )
        if not own[0].exists():
            self._warn(
                msg(
                    "'{own}' does not exist; delete it from the config to have the data fetched",
                    own[0],
                )
            )
        return False

    def _is_fetched(self, path: Path) -> bool:
        return path.resolve().parent == self.store.root.resolve()

    def _is_named(self, source: PublicSource) -> bool:
        return self.store.folder(source).resolve() in map(Path.resolve, self._named(source))

    def _title(self, source: PublicSource) -> str:
        return f"{source.title[self.language]} [{source.name}]"

    def _named_codes(self) -> list[str]:
        if not self.settings.ward_codes:
            raise ConfigError(
                msg(
                    "{config_file}: say which city to fetch for, with a line such as ward_codes: "
                    '["18201"]',
                    self.config_file,
                )
            )
        known = pd.DataFrame(
            [(m.code, m.name) for m in municipalities() if m.ward_codes == (m.code,)],
            columns=["ward_code", "ward_name"],
        )
        codes: set[str] = set()
        for typed in self.settings.ward_codes:
            try:
                codes.update(match_ward_codes(known, [typed]))
            except ConfigError:
                # It may be newer than liqmap's table; the boundaries will tell.
                if not Place([typed]).prefectures:
                    raise
                codes.add(typed)
        return sorted(codes)

    def _own_place(self) -> Place:
        settings = self.settings
        if settings.wards is None or not settings.wards.exists():
            raise ConfigError(
                msg("{config_file}: wards: nothing can be fetched without them", self.config_file)
            )
        borings = pd.DataFrame({"lon": [], "lat": []})
        if settings.borings and not settings.ward_codes:
            for path in filterfalse(Path.exists, settings.borings):
                raise ConfigError(missing_path_message(path))
            # Fetched logs lie beyond the wards too, and would draw in ever more of them.
            own = [path for path in settings.borings if not self._is_fetched(path)]
            reading = partial(self.progress, msg("Reading"))
            borings = read_ground(settings, own or settings.borings, progress=reading).borings
        return self._place_in(settings.wards, borings)

    def _place_in(self, wards_path: Path, borings: pd.DataFrame) -> Place:
        wards = read_wards(wards_path, self.settings.layers)
        codes = choose_wards(wards, self.settings.ward_codes, borings)
        return Place(codes, wards[wards["ward_code"].isin(codes)].union_all())

    def _fetched_place(self, place: Place) -> Place:
        """The wards' area; if they failed, the census areas of the same wards do for the tiles."""
        folders = {
            source.key: self.store.folder(source)
            for source in self.sources
            if not source.is_tiled and self.store.current_record(source, place)
        }
        if "wards" in folders:
            return self._place_in(folders["wards"], pd.DataFrame())
        if "small_areas" in folders:
            areas = read_small_areas(folders["small_areas"], self.settings.layers)
            codes = areas["area_code"].str[:5]
            if set(place.ward_codes) <= set(codes):
                return Place(place.ward_codes, areas[codes.isin(place.ward_codes)].union_all())
        return place

    def _leave_out_those_by_prefecture(self) -> None:
        for source in [s for s in self.sources if not s.is_tiled and not s.files([])]:
            self.sources.remove(source)
            self._warn(
                msg(
                    "{title}: left out, as your wards' codes name no prefecture",
                    self._title(source),
                )
            )
            self.tell(
                msg(
                    "  Download it from {page} and name it under `{key}:`.", source.page, source.key
                )
            )

    def _lacking(self, sources: list[PublicSource], place: Place) -> list[PublicSource]:
        """Those not here in full; one that is here but not in the config needs only naming."""
        return [
            source
            for source in sources
            if self.is_refresh
            or (record := self.store.current_record(source, place)) is None
            or not (record.is_empty or self._is_named(source))
        ]

    def _announce(self, sources: list[PublicSource], place: Place) -> None:
        counts = [self.store.requests_left(source, place, self.is_refresh) for source in sources]
        if not sum(counts):
            return
        megabytes = sum(n * source.megabytes for n, source in zip(counts, sources, strict=True))
        minutes = math.ceil(sum(counts) / self.client.per_second / 60)
        self.tell(
            msg(
                "To fetch: {total:,} requests, roughly {amount:,} MB, {minutes:,} min or more. If "
                "it "
                "is interrupted, the same command resumes it.",
                sum(counts),
                math.ceil(megabytes),
                minutes,
            )
        )
        for source, count in zip(sources, counts, strict=True):
            if source.is_tiled:
                self.tell(msg("  {title}: {count:,} tile(s)", self._title(source), count))
            else:
                self.tell(msg("  {title}: {count:,} file(s)", self._title(source), count))

    def _fetch_each(self, sources: list[PublicSource], place: Place) -> None:
        for source in sources:
            try:
                (self._fetch_logs if source.kind == "logs" else self._fetch)(source, place)
            except ConfigError as error:
                self.failed.append(source)
                self.tell(message_of(error))
            except (LiqmapError, OSError) as error:
                self.failed.append(source)
                self.tell(msg("{title}: failed: {error}", self._title(source), error))
                self._tell_how_by_hand(source, place)

    def _fetch(self, source: PublicSource, place: Place) -> None:
        folder = self.store.folder(source)
        record = None if self.is_refresh else self.store.current_record(source, place)
        if record is None:
            record = self.store.fetch(source, place, self._progress_of(source), self.is_refresh)
        if record.is_empty:
            self._warn(msg("{title}: the provider has none for these wards", self._title(source)))
            return
        for layer in source.addresses if source.kind == "landform_tiles" else ():
            if f"{layer}.gpkg" not in record.sha256:
                self._warn(
                    msg(
                        "{title}: the provider has no layer '{layer}' for these wards",
                        self._title(source),
                        layer,
                    )
                )
        self._name(source)
        self.tell(msg("{title}: saved in {folder}", self._title(source), folder))

    def _fetch_logs(self, source: PublicSource, place: Place) -> None:
        try:
            fetch_logs(
                source,
                self.store,
                place,
                is_refresh=self.is_refresh,
                is_dry=self.is_dry,
                tell=self.tell,
                progress=self._progress_of(source),
            )
        finally:
            if holes_in(self.store.folder(source)) and not self.is_dry:
                self._name(source)

    def _name(self, source: PublicSource) -> None:
        if not self._is_named(source):
            is_list = isinstance(getattr(self.settings, source.key), list)
            add_path(self.config_file, source.key, self.store.folder(source).as_posix(), is_list)

    def _tell_how_by_hand(self, source: PublicSource, place: Place) -> None:
        if source.kind == "logs":
            return
        self.tell(msg("  To get it by hand, see {page}", source.page))
        if source.is_tiled:
            self.tell(
                msg(
                    "  and name what you download under `{key}:` in {config_file}.",
                    source.key,
                    self.config_file,
                )
            )
            return
        for name, address in source.files(place.prefectures).items():
            path = self.store.folder(source) / name
            self.tell(msg("  or open {address} in a browser.", without_password(address)))
            self.tell(msg("  Save the file as {path}, and run `liqmap fetch` again.", path))

    def _close_account(self) -> None:
        if any(source.is_tiled for source in self.failed):
            # A proxy that answers 404 to everything must not pass for a provider with no data.
            for source in self.sources:
                self.store.forget_if_empty(source)
        if self.failed and self.failed == self.log_sources:
            raise LiqmapError(
                msg(
                    "not all of KuniJiban's logs were fetched. What has come is kept, and `liqmap "
                    "fetch --kunijiban` asks only for the rest"
                )
            )
        if self.failed:
            listed = ", ".join(source.name for source in self.failed)
            raise LiqmapError(
                msg(
                    "not fetched: {listed}. The rest is kept, and `liqmap fetch` tries only these "
                    "again; until then a run must do without them",
                    listed,
                )
            )
        self.tell(
            msg(
                "{config_file} lacks nothing that was asked for. Next: `liqmap run`",
                self.config_file,
            )
        )


def _settings(config_file: Path) -> Settings:
    """The files need not exist: the logs may be on another network, and the rest is to come."""
    content = read_yaml(config_file)
    try:
        return Settings.model_validate(content)
    except ValidationError:
        return check_section(Settings, content, str(config_file))
