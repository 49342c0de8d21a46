"""Reading many files into raw tables, on all cores. One bad file costs only itself."""

import gc
import hashlib
import multiprocessing
import pkgutil
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial

from liqmap.arrays import stable_hash
from liqmap.config.input_settings import TableSettings
from liqmap.errors import InputError
from liqmap.language import message_of, msg, unpacked
from liqmap.readers import limits
from liqmap.readers.files.opening import Opener, OpeningError, unpacked_zip
from liqmap.readers.files.sources import BESIDE_XML, Source
from liqmap.readers.formats import LOG_FORMATS
from liqmap.readers.raw_tables import Batch, RawTables, concatenate
from liqmap.readers.records import Outcome

Units = dict[int, list[Source]]
Task = list[tuple[int, list[Source]]]

_MOST_UNITS_PER_TASK, _LEAST_UNITS_PER_TASK = 2000, 150
_find_reader = cache(pkgutil.resolve_name)


def group_units(sources: Iterable[Source]) -> Units:
    """Sources that are read together, under a key that changes when any of them does."""
    grouped = defaultdict(list)
    for source in sources:
        grouped[source.unit].append(source)
    return {
        stable_hash(repr([(s.name, s.kind, s.signature, s.problem) for s in unit])): unit
        for unit in grouped.values()
    }


def read_units(
    units: Units,
    settings: TableSettings,
    cores: int = 1,
    progress: Callable[[int, int], None] | None = None,
    with_hashes: bool = False,
) -> Batch:
    """The raw tables of the units; `progress` hears how many of how many are done."""
    tasks, batches, done = list(_tasks(list(units.items()), cores)), [], 0
    read = partial(_read_task, settings=settings, with_hashes=with_hashes)
    for task, batch in zip(tasks, _map(read, tasks, cores), strict=True):
        batches.append(batch)
        done += len(task)
        if progress:
            progress(done, len(units))
    return concatenate(batches or [RawTables().batch()])


def _tasks(units: Task, cores: int) -> Iterator[Task]:
    """Large at first, as each has a fixed cost; small at last, so that the cores end together."""
    start = 0
    while start < len(units):
        share = (len(units) - start) // (2 * cores - 1 if cores > 1 else 1)
        size = min(max(share, _LEAST_UNITS_PER_TASK), _MOST_UNITS_PER_TASK)
        yield units[start : start + size]
        start += size


def _map(read: Callable[[Task], Batch], tasks: list[Task], cores: int) -> Iterator[Batch]:
    if cores > 1 and len(tasks) > 1 and not multiprocessing.current_process().daemon:
        # Frozen, a forked worker's collector leaves the pages shared with its parent alone.
        with ProcessPoolExecutor(min(cores, len(tasks)), initializer=gc.freeze) as pool:
            yield from pool.map(read, tasks)
    else:
        yield from map(read, tasks)


def _read_task(task: Task, settings: TableSettings, with_hashes: bool) -> Batch:
    reading = _Reading(settings, with_hashes)
    with Opener() as opener:
        for unit, sources in task:
            reading.read(unit, sources, opener)
    return reading.tables.batch()


def _why_unread(source: Source) -> str:
    if source.kind == BESIDE_XML:
        return msg("a PDF that comes with its XML; not opened")
    return msg("not XML, a table, a PDF or a zip")


class _Reading:
    """Hands each unit of files to the reader of its format."""

    def __init__(self, settings: TableSettings, with_hashes: bool) -> None:
        self.settings, self.with_hashes, self.tables = settings, with_hashes, RawTables()

    def read(self, unit: int, sources: list[Source], opener: Opener, zip_depth: int = 1) -> None:
        files = {}
        for source in sources:
            try:
                if source.problem:
                    raise InputError(unpacked(source.problem))
                if source.kind in LOG_FORMATS:
                    files[source.name] = b"".join(opener.blocks(source))
                elif source.kind == "zip":
                    self._read_inner_zip(unit, source, opener, zip_depth + 1)
                else:
                    self.tables.add(unit, Outcome(source.name, "ignored", _why_unread(source)))
            except InputError as error:
                outcome = Outcome(source.name, "rejected", message_of(error))
                is_unopened = isinstance(error, OpeningError) and zip_depth == 1
                self.tables.add(unit, outcome, is_unopened=is_unopened)
        if files:
            self._parse(unit, LOG_FORMATS[sources[0].kind].reader, files)

    def _parse(self, unit: int, reader: str, files: dict[str, bytes]) -> None:
        try:
            outcomes = list(_find_reader(reader)(files, self.settings))
        except InputError as error:
            outcomes = [Outcome(name, "rejected", message_of(error)) for name in files]
        for outcome in outcomes:
            is_hashed = self.with_hashes and outcome.status == "read"
            digest = hashlib.sha256(files[outcome.source]).hexdigest() if is_hashed else ""
            self.tables.add(unit, outcome, digest)

    def _read_inner_zip(self, unit: int, source: Source, opener: Opener, zip_depth: int) -> None:
        if zip_depth > limits.ZIP_DEPTH:
            raise InputError(msg("zips are nested more than {zip_depth} deep", limits.ZIP_DEPTH))
        with unpacked_zip(source, opener) as (members, copy):
            for sources in group_units(members).values():
                self.read(unit, sources, Opener(copy), zip_depth)
