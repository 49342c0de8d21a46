"""The logs fetched from KuniJiban: a folder for each hole, as the provider sent it.

The files say what has come, so a fetch that is killed loses none. The index adds where each hole
lies, and which files were asked for in vain.
"""

import random
import shutil
from datetime import date, timedelta
from pathlib import Path
from typing import Literal, NamedTuple

import shapely
import yaml
from pydantic import BaseModel, ValidationError

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.downloads.catalogue import PublicSource
from liqmap.readers.downloads.client import DownloadError, Progress, UnreachableError
from liqmap.readers.downloads.guest import Guest
from liqmap.readers.downloads.log_search import Listing
from liqmap.readers.exchange import boring_xml, lab_xml
from liqmap.readers.exchange.xml_document import Element, parse_xml
from liqmap.storage import PARTIAL_PREFIX, whole_file, write_text

INDEX_NAME = "index.yaml"
# Hidden, so that no run reads it
WITHDRAWN_NAME = ".withdrawn"
MISSING_FOR_DAYS = 30
# The number joins a lab summary to its log. A summary of several holes must not have it: it is
# then joined by each hole's name and position.
_LOG_NAME, _LAB_NAME, _SHARED_LAB_NAME = "BED0000.XML", "STB0000.XML", "SUMMARY.XML"
_ROOT_TAGS = {"log": boring_xml.ROOT_TAG, "lab": lab_xml.ROOT_TAG}
_FAILURES_TO_GIVE_UP, _MISSING_TO_DOUBT, _MISSING_TO_GIVE_UP = 5, 10, 100


class HoleFile(NamedTuple):
    """A hole's log or its lab summary."""

    hole: int
    kind: Literal["log", "lab"]

    def __str__(self) -> str:
        return f"{self.kind}-{self.hole}"


class _Index(BaseModel):
    # Longitude and latitude by the hole's id
    places: dict[int, tuple[float, float]] = {}
    # The day on which a file was found missing, and on which a hole failed or was withdrawn
    missing: dict[str, date] = {}
    failed: dict[int, date] = {}
    withdrawn: dict[int, date] = {}


def holes_in(folder: Path) -> set[int]:
    """The ids of the holes whose log is there."""
    names = (log.parent.name for log in folder.glob(f"*/{_LOG_NAME}"))
    return {int(name) for name in names if name.isdecimal()}


class LogFolder:
    """One fetch's work on the folder, with the files that `came`, are `missing`, or `failed`."""

    def __init__(self, path: Path, source: PublicSource, guest: Guest) -> None:
        self.path, self._source, self._guest = path, source, guest
        self._index = _read_index(path / INDEX_NAME)
        self._saved = self._index.model_copy(deep=True)
        self.came: list[HoleFile] = []
        self.missing: list[HoleFile] = []
        self.failed: list[HoleFile] = []

    def settled_holes(self) -> set[int]:
        """Those that need no request: here, set aside, or lately found missing."""
        missing = (h for h in self._index.places if self._is_missing(HoleFile(h, "log")))
        return {*holes_in(self.path), *missing, *filter(self._is_set_aside, self._index.withdrawn)}

    def wanted(self, listing: Listing, is_refresh: bool) -> list[HoleFile]:
        """What to ask for: the logs, their summaries, and last what failed before."""
        settled = set() if is_refresh else self.settled_holes()
        files = [HoleFile(hole, "log") for hole in sorted(listing.records.keys() - settled)]
        for hole, record in sorted(listing.records.items()):
            log, lab = HoleFile(hole, "log"), HoleFile(hole, "lab")
            is_settled = self._has_lab(hole) or self._is_missing(lab) or self._is_missing(log)
            if (record.soiltest_xml_url or 0) > 0 and (is_refresh or not is_settled):
                files.append(lab)
        return sorted(files, key=lambda file: self._index.failed.get(file.hole, date.min))

    def follow(self, listing: Listing) -> tuple[list[int], list[int]]:
        """Set aside the holes that the provider no longer lists, and bring back those it does."""
        index = self._index
        unlisted = [
            hole
            for hole in sorted(holes_in(self.path) & index.places.keys() - listing.records.keys())
            if shapely.intersects_xy(listing.reach, *index.places[hole])
        ]
        if unlisted and not listing.records:
            raise DownloadError(msg("the search lists none of the logs that it listed before"))
        withdrawn = [
            hole for hole in unlisted if listing.is_whole or not self._ask(HoleFile(hole, "log"))
        ]
        returned = list(filter(self._is_set_aside, listing.records))
        for hole in withdrawn:
            _move(self.path / str(hole), self._aside(hole))
            index.withdrawn[hole] = date.today()
        for hole in returned:
            _move(self._aside(hole), self.path / str(hole))
        for hole, record in listing.records.items():
            index.places[hole] = (record.longitude, record.latitude)
            index.withdrawn.pop(hole, None)
        self._save_index()
        return withdrawn, returned

    def download(self, files: list[HoleFile], progress: Progress) -> None:
        """Ask for each in turn. Whatever stops it, what has come is kept."""
        for partial in self.path.glob(f"*/{PARTIAL_PREFIX}*"):
            partial.unlink()
        failures = 0
        # Missing in a row, and not yet noted, as a viewer that is down answers in the same way
        doubted: list[HoleFile] = []
        try:
            for done, file in enumerate(files, start=1):
                if file.kind == "lab" and not (self.path / str(file.hole)).exists():
                    continue
                try:
                    if self._take(file):
                        self._note_missing(doubted)
                    else:
                        doubted.append(file)
                    failures = 0
                    self._index.failed.pop(file.hole, None)
                except DownloadError as error:
                    failures += 1
                    if isinstance(error, UnreachableError):
                        raise
                    self.failed.append(file)
                    self._index.failed[file.hole] = date.today()
                    if failures == _FAILURES_TO_GIVE_UP:
                        raise
                if len(doubted) == _MISSING_TO_DOUBT:
                    self._require_service(doubted)
                    self._note_missing(doubted)
                progress(done, len(files))
            self._note_missing(doubted)
        finally:
            self._save_index()

    def _take(self, file: HoleFile) -> bool:
        """Whether the provider has it."""
        answer = self._ask(file)
        if answer is None:
            return False
        content, root = answer
        is_shared = len({folder.text for folder in root.iter("フォルダ名")}) > 1
        name = _LOG_NAME if file.kind == "log" else _SHARED_LAB_NAME if is_shared else _LAB_NAME
        path = self.path / str(file.hole) / name
        if not path.exists() or path.read_bytes() != content:
            with whole_file(path) as partial:
                partial.write_bytes(content)
        for other in {_LAB_NAME, _SHARED_LAB_NAME} - {name} if file.kind == "lab" else ():
            path.with_name(other).unlink(missing_ok=True)
        self.came.append(file)
        self._index.missing.pop(str(file), None)
        return True

    def _ask(self, file: HoleFile) -> tuple[bytes, Element] | None:
        """None for a missing file, which comes as an HTML page with status 200."""
        address = self._source.addresses[file.kind].replace("{id}", str(file.hole))
        content = self._guest.page(address) or b""
        try:
            root = parse_xml(content)
        except InputError:
            return None
        return (content, root) if root.tag == _ROOT_TAGS[file.kind] else None

    def _require_service(self, doubted: list[HoleFile]) -> None:
        """Ask for a log that is known to exist; any, so that no single one can block a fetch."""
        known = sorted(holes_in(self.path) - {file.hole for file in doubted if file.kind == "log"})
        if known:
            is_served = bool(self._ask(HoleFile(random.choice(known), "log")))
        else:
            # Noted, or the next fetch would begin with the same ones and never get further
            self._note_missing(doubted)
            is_served = len(self.missing) < _MISSING_TO_GIVE_UP
        if not is_served:
            raise DownloadError(
                msg("every answer is an error page; the viewer may be down, or may be refusing")
            )

    def _note_missing(self, doubted: list[HoleFile]) -> None:
        self._index.missing |= dict.fromkeys(map(str, doubted), date.today())
        self.missing += doubted
        doubted.clear()

    def _is_missing(self, file: HoleFile) -> bool:
        noted = self._index.missing.get(str(file), date.min)
        return date.today() - noted < timedelta(MISSING_FOR_DAYS)

    def _has_lab(self, hole: int) -> bool:
        folder = self._aside(hole) if self._is_set_aside(hole) else self.path / str(hole)
        return any((folder / name).exists() for name in (_LAB_NAME, _SHARED_LAB_NAME))

    def _aside(self, hole: int) -> Path:
        return self.path / WITHDRAWN_NAME / str(hole)

    def _is_set_aside(self, hole: int) -> bool:
        return self._aside(hole).exists()

    def _save_index(self) -> None:
        """Only if it has changed, since any change in the folder makes the next run work."""
        if self._index != self._saved:
            content = self._index.model_dump(mode="json")
            write_text(self.path / INDEX_NAME, yaml.safe_dump(content, default_flow_style=None))
            self._saved = self._index.model_copy(deep=True)


def _move(folder: Path, target: Path) -> None:
    shutil.rmtree(target, ignore_errors=True)
    target.parent.mkdir(exist_ok=True)
    folder.rename(target)


def _read_index(path: Path) -> _Index:
    try:
        return _Index.model_validate(yaml.safe_load(path.read_bytes()) if path.exists() else {})
    except (yaml.YAMLError, ValidationError) as error:
        raise InputError(
            msg("{path}: is damaged; delete it and fetch again, and the logs stay", path)
        ) from error
