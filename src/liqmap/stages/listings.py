"""Which files each reading task gets. They are listed once, as a run starts."""

import time
from collections import defaultdict
from collections.abc import Iterable

from liqmap.readers.files.opening import can_be_read
from liqmap.readers.files.sources import Source
from liqmap.readers.files.zips import Member
from liqmap.stages.project import Project, task_count
from liqmap.storage import read_json, write_json
from liqmap.storage.cache import batch_numbers

# Batches of files, each of which is parsed and cached as one
Listing = list[list[Source]]
_UNITS_PER_BATCH = 256


def in_batches(sources: list[Source]) -> Listing:
    """Files that lie together stay together, so that a new delivery changes few batches."""
    units = list(dict.fromkeys(source.unit for source in sources))
    number_of = dict(zip(units, batch_numbers(units, _UNITS_PER_BATCH).tolist(), strict=True))
    batches = defaultdict(list)
    for source in sources:
        batches[number_of[source.unit]].append(source)
    return list(batches.values())


def deal(sources: list[Source]) -> list[Listing]:
    """The shards, about equal in size."""
    shards: list[Listing] = [[] for _ in range(task_count(len(sources)))]
    dealt = 0
    for batch in in_batches(sources):
        shards[(dealt + len(batch) // 2) * len(shards) // len(sources)].append(batch)
        dealt += len(batch)
    return shards


def write_listing(project: Project, number: int, listing: Listing) -> None:
    """Hand a shard's files to its task."""
    write_json(project.listing(number), {"batches": listing}, indent=None)


def read_listing(project: Project, number: int) -> Listing:
    """What `write_listing` wrote."""
    batches = (map(Source._make, rows) for rows in read_json(project.listing(number))["batches"])
    return [[s._replace(member=s.member and Member(*s.member)) for s in b] for b in batches]


def note_unopened(project: Project, number: int, names: Iterable[str]) -> None:
    """Remember the files whose bytes a task could not get, as when a share drops out."""
    write_json(project.work(f"unopened/{number}.json"), {"names": sorted(names)})


def last_return_ns(project: Project, sources: list[Source]) -> int:
    """When such a file last became readable again, which its size and dates do not show."""
    notes, path = list(project.work("unopened").glob("[!.]*.json")), project.work("returned.json")
    names = {name for note in notes for name in read_json(note)["names"]}
    if any(can_be_read(source) for source in sources if source.name in names):
        write_json(path, {"time_ns": time.time_ns()})
        for note in notes:
            note.unlink()
    return int(read_json(path)["time_ns"]) if path.exists() else 0
