"""Reading many files into raw tables, on all cores. One bad file costs only itself."""

import hashlib
import multiprocessing
import re
import shutil
import tempfile
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import stable_hash
from liqmap.config.reading import TableSettings
from liqmap.errors import InputError
from liqmap.ground.tables import PART_TABLES, SCHEMAS, typed_table
from liqmap.readers import boring_xml, lab_xml, limits
from liqmap.readers.boring_tables import read_table_files
from liqmap.readers.records import Log
from liqmap.readers.sources import ZIP_ERRORS, Opener, Source, zip_members, zip_problem
from liqmap.readers.xml_document import parse_xml

Batch = dict[str, pd.DataFrame]
Units = dict[int, list[Source]]

_KEYS = {"unit": "int64", "log": "int64"}
_HOLE = {
    **SCHEMAS["borings"],
    "given_id": "str",
    "is_tokyo_datum": "bool",
    "depth_scale": "float64",
    # A delivery's folder and a hole's number in it: what joins a lab summary to its log.
    "delivery_hole": "str",
    "profile": "str",
}
RAW_SCHEMAS = {
    "inputs": {
        "unit": "int64",
        **dict.fromkeys(("source", "status", "reason", "warnings", "sha256"), "str"),
    },
    "borings": _KEYS | _HOLE,
    "lab_holes": _KEYS | _HOLE,
    **{name: _KEYS | SCHEMAS[name] for name in PART_TABLES},
}
_UNITS_PER_TASK = 400


def group_units(sources: Iterable[Source]) -> Units:
    """Sources that are read together, under a key that changes when any of them does."""
    grouped = defaultdict(list)
    for source in sources:
        grouped[source.unit].append(source)
    return {
        stable_hash(repr([(s.name, s.signature, s.problem) for s in unit])): unit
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
    items = list(units.items())
    tasks = [items[i : i + _UNITS_PER_TASK] for i in range(0, len(items), _UNITS_PER_TASK)] or [[]]
    batches = []
    for batch in _map(
        partial(_read_task, settings=settings, with_hashes=with_hashes), tasks, cores
    ):
        batches.append(batch)
        if progress:
            progress(min(len(batches) * _UNITS_PER_TASK, len(items)), len(items))
    return concatenate(batches)


def concatenate(batches: list[Batch]) -> Batch:
    """One batch from several."""
    return {name: pd.concat([b[name] for b in batches], ignore_index=True) for name in RAW_SCHEMAS}


# Listing a large zip is slow, so each worker process keeps its last one open between tasks.
_WORKER_OPENER = Opener()


def _map(read: Callable[..., Batch], tasks: list[Any], cores: int) -> Iterator[Batch]:
    if cores > 1 and len(tasks) > 1 and not multiprocessing.current_process().daemon:
        with ProcessPoolExecutor(min(cores, len(tasks))) as pool:
            yield from pool.map(read, tasks)
    else:
        with Opener() as opener:
            yield from (read(task, opener=opener) for task in tasks)


def _read_task(
    units: list[tuple[int, list[Source]]],
    settings: TableSettings,
    with_hashes: bool,
    opener: Opener | None = None,
) -> Batch:
    collector = _Collector(settings, with_hashes)
    for collector.unit, sources in units:
        collector.read(sources, opener or _WORKER_OPENER)
    return collector.tables()


class _Collector:
    """Rows of the raw tables, growing file by file."""

    def __init__(self, settings: TableSettings, with_hashes: bool) -> None:
        self.settings, self.with_hashes = settings, with_hashes
        self.unit = 0
        # Each log's keys, and how many rows it has in each part table
        self.part_counts: list[tuple[int, ...]] = []
        self.rows: dict[str, list[tuple[Any, ...]]] = defaultdict(list)

    def tables(self) -> Batch:
        counts = np.array(self.part_counts, np.int64).reshape(-1, len(_KEYS) + len(PART_TABLES))
        batch = {
            name: typed_table(self.rows[name], SCHEMAS[name] if name in PART_TABLES else schema)
            for name, schema in RAW_SCHEMAS.items()
        }
        for column, name in enumerate(PART_TABLES, start=len(_KEYS)):
            for position, key in enumerate(_KEYS):
                batch[name].insert(position, key, counts[:, position].repeat(counts[:, column]))
        return batch

    def read(self, sources: list[Source], opener: Opener, zip_depth: int = 1) -> None:
        tables = {}
        for source in sources:
            try:
                if source.problem:
                    raise InputError(source.problem)
                if source.kind == "xml":
                    self._read_xml(source.name, opener.read(source))
                elif source.kind == "table":
                    tables[source.name] = opener.read(source)
                elif source.kind == "zip":
                    self._read_inner_zip(source, opener, zip_depth + 1)
                else:
                    self._account(source.name, "ignored", "not XML, a table or a zip")
            except InputError as error:
                self._account(source.name, "rejected", str(error))
        if tables:
            self._read_tables(tables)

    def _read_xml(self, name: str, data: bytes) -> None:
        root = parse_xml(data)
        if root.tag == boring_xml.ROOT_TAG:
            log = boring_xml.read_boring_xml(root)
            number = re.search(r"(?i)bed(\d{1,9})\.xml$", name)
            self._add(log, name, _delivery_hole(name, int(number[1])) if number else "")
            version = root.get("DTD_version", "not stated")[:10]
            self._account(name, "read", f"boring log, version {version}", log.warnings, data)
        elif root.tag == lab_xml.ROOT_TAG:
            summaries = lab_xml.read_lab_summary(root, name.rpartition("/")[2])
            for hole_number, place in summaries:
                place.given_id = str(hole_number)
                self._add(place, name, _delivery_hole(name, hole_number), "lab_holes")
            warnings = [warning for _, place in summaries for warning in place.warnings]
            if summaries:
                self._account(name, "read", "lab summary", warnings, data)
            else:
                self._account(name, "ignored", "a lab summary with no usable result from a boring")
        else:
            self._account(name, "ignored", f"<{root.tag[:40]}> is not a boring log or lab summary")

    def _read_tables(self, files: dict[str, bytes]) -> None:
        for name, file in read_table_files(files, self.settings).items():
            refusals = [f"boring {key}: {cause}" for key, cause in file.refused.items()]
            if file.problem or (refusals and not file.borings):
                self._account(name, "rejected", file.problem or "; ".join(refusals[:20]))
            elif not file.borings:
                cause = (
                    "no rows to use"
                    if file.tables
                    else "no header such as boring_id or ボーリング名"
                )
                self._account(name, "ignored", f"not a boring table: {cause}")
            else:
                for log in file.logs:
                    self._add(log, name, "")
                for boring_id, cause in file.refused.items():
                    self._account(f"{name}#{boring_id}", "rejected", cause)
                warnings = [f"{log.given_id}: {w}" for log in file.logs for w in log.warnings]
                reason = f"table of {file.borings} boring(s)"
                self._account(name, "read", reason, file.warnings + warnings, files[name])

    def _read_inner_zip(self, source: Source, opener: Opener, zip_depth: int) -> None:
        if zip_depth > limits.ZIP_DEPTH:
            raise InputError(f"zips are nested more than {limits.ZIP_DEPTH} deep")
        try:
            with tempfile.SpooledTemporaryFile(64 * limits.MEGABYTE) as copy:
                with opener.open(source) as stream:
                    shutil.copyfileobj(stream, copy)
                with zipfile.ZipFile(copy) as archive:
                    for sources in group_units(zip_members(archive, source)).values():
                        self.read(sources, Opener(archive), zip_depth)
        except ZIP_ERRORS as error:
            raise InputError(zip_problem(error)) from error

    def _add(self, log: Log, source: str, delivery_hole: str, table: str = "borings") -> None:
        keys = (self.unit, stable_hash(f"{source}#{log.given_id}"))
        values = vars(log) | {
            "source": source,
            "flags": ";".join(sorted(log.flags)),
            "delivery_hole": delivery_hole,
            "profile": log.profile_hash(),
        }
        self.rows[table].append((*keys, *(values[name] for name in _HOLE)))
        self.part_counts.append((*keys, *(len(getattr(log, name)) for name in PART_TABLES)))
        for name in PART_TABLES:
            self.rows[name] += getattr(log, name)

    def _account(
        self, name: str, status: str, reason: str, warnings: Iterable[str] = (), data: bytes = b""
    ) -> None:
        listed = list(warnings)
        more = [f"and {len(listed) - 20} more"] if len(listed) > 20 else []
        digest = hashlib.sha256(data).hexdigest() if data and self.with_hashes else ""
        row = (self.unit, name, status, reason, "; ".join(listed[:20] + more), digest)
        self.rows["inputs"].append(row)


def _delivery_hole(name: str, number: int) -> str:
    """DATA/BED0001.XML and TEST/STB0001.XML share this, as do the two in one folder."""
    folder = re.sub(r"((^|/)(data|test))*$", "", name.rpartition("/")[0].lower())
    return f"{folder}#{number}"
