"""The course of fetching KuniJiban's logs: the terms, the count, the logs, and the account."""

import math
from collections.abc import Callable, Iterable
from pathlib import Path

from liqmap.errors import LiqmapError
from liqmap.language import msg
from liqmap.readers.downloads.catalogue import PublicSource
from liqmap.readers.downloads.client import Progress
from liqmap.readers.downloads.guest import visit
from liqmap.readers.downloads.log_folder import (
    INDEX_NAME,
    MISSING_FOR_DAYS,
    WITHDRAWN_NAME,
    HoleFile,
    LogFolder,
    holes_in,
)
from liqmap.readers.downloads.log_search import search
from liqmap.readers.downloads.store import Place, Store
from liqmap.storage.source_records import read_record, write_record

_MOST_IDS_SHOWN = 20


def fetch_logs(
    source: PublicSource,
    store: Store,
    place: Place,
    *,
    is_refresh: bool,
    is_dry: bool,
    tell: Callable[[str], None],
    progress: Progress,
) -> None:
    """Bring the source's folder up to date. Whatever stops it, what has come is kept."""
    path = store.folder(source)
    with visit(store.client, source.addresses["search"]) as guest:
        folder = LogFolder(path, source, guest)
        had = set() if is_refresh else folder.settled_holes()
        listing = search(guest, source, place.area, had, progress)
        files = folder.wanted(listing, is_refresh)
        tell(
            msg(
                "KuniJiban lists {count:,} logs within {margin_m:,.0f} m of the wards. To fetch: "
                "{logs:,} logs and {labs:,} lab summaries, {minutes:,} min or more.",
                len(listing.records),
                source.margin_m,
                _count(files, "log"),
                _count(files, "lab"),
                math.ceil(len(files) / guest.per_second / 60),
            )
        )
        if is_dry:
            return
        withdrawn, returned = folder.follow(listing)
        _tell_of_changes(withdrawn, returned, path, tell)
        # Before the first log, so that none ever lies there without its credit
        _record(source, store, None, bool(files or withdrawn or returned))
        try:
            folder.download(files, progress)
        finally:
            _tell_what_came(folder, tell)
    if folder.failed:
        raise LiqmapError(msg("no answer for {listed}", _listed(folder.failed)))
    _record(source, store, place.ward_codes, False)


def _record(source: PublicSource, store: Store, ward_codes: list[str] | None, is_new: bool) -> None:
    """The date is that of the last change, and the wards those of the last whole fetch."""
    before = read_record(store.folder(source))
    record = store.new_record(source, source.addresses, {})
    record.ward_codes = ward_codes or (before.ward_codes if before else [])
    if before and not is_new:
        record.date = before.date
    if record != before:
        write_record(store.folder(source), record)


def _tell_of_changes(
    withdrawn: list[int], returned: list[int], path: Path, tell: Callable[[str], None]
) -> None:
    if withdrawn:
        tell(
            msg(
                "{count:,} log(s) withdrawn by the provider, and moved to {folder}, where no run "
                "reads them: {listed}",
                len(withdrawn),
                path / WITHDRAWN_NAME,
                _listed(withdrawn),
            )
        )
    if returned:
        tell(
            msg(
                "{count:,} log(s) listed again, and put back: {listed}",
                len(returned),
                _listed(returned),
            )
        )


def _tell_what_came(folder: LogFolder, tell: Callable[[str], None]) -> None:
    if folder.missing:
        tell(
            msg(
                "{count:,} file(s) listed but missing, noted in {index} and not asked for again "
                "for {days} days: {listed}",
                len(folder.missing),
                folder.path / INDEX_NAME,
                MISSING_FOR_DAYS,
                _listed(folder.missing),
            )
        )
    tell(
        msg(
            "{logs:,} logs and {labs:,} lab summaries came and are kept; {folder} has {count:,} "
            "logs.",
            _count(folder.came, "log"),
            _count(folder.came, "lab"),
            folder.path,
            len(holes_in(folder.path)),
        )
    )


def _count(files: list[HoleFile], kind: str) -> int:
    return sum(file.kind == kind for file in files)


def _listed(items: Iterable[object]) -> str:
    names = list(map(str, items))
    return ", ".join(names[:_MOST_IDS_SHOWN]) + (", …" if len(names) > _MOST_IDS_SHOWN else "")
