"""Stages: read the logs shard by shard, then join them into the ground tables."""

import shutil
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import pandas as pd

from liqmap.arrays import stable_hash
from liqmap.core.log_reading import ground_from
from liqmap.errors import InputError
from liqmap.ground.tables import Ground
from liqmap.readers.batch import Units, group_units, read_units
from liqmap.readers.files.sources import list_sources, shown_path
from liqmap.readers.raw_tables import Batch, concatenate
from liqmap.stages.keeping import release, shards, stamps
from liqmap.stages.project import Project
from liqmap.storage import read_tables, whole_file, write_json, write_tables

# Taking out a few bad logs is ordinary work, however small the region.
_LEAST_LOSS_TO_STOP = 5


def read_shard(project: Project, number: int, cores: int) -> None:
    """Parse the shard's new and changed files; the rest come from earlier results."""
    units = group_units(shards.read_listing(project, number))
    batches, fresh = _parsed_before(units, _caches(project, number))
    print(f"parsing {sum(map(len, fresh.values()))} of {sum(map(len, units.values()))} files")
    batches.append(read_units(fresh, project.config.tables, cores, with_hashes=True))
    batch = concatenate(batches)
    shards.note_unopened(project, number, batch["inputs"].query("is_unopened")["source"])
    write_tables(project.shard(number), batch)
    # Snakemake deletes a job's output before running it, so the cache is a copy.
    with whole_file(_cache_folder(project) / f"{number}-{project.shard_count}.zip") as partial:
        shutil.copyfile(project.shard(number), partial)


def ground_without_running(
    project: Project, cores: int, progress: Callable[[int, int], None]
) -> Ground:
    """The ground that a run would read now, parsing only what the last one has not."""
    config = project.config
    units = group_units(list_sources(config.borings))
    try:
        batches, fresh = _parsed_before(units, sorted(_cache_folder(project).glob("[0-9]*.zip")))
    except FileNotFoundError:
        # A run at the same moment has tidied it away.
        batches, fresh = [], units
    batches.append(read_units(fresh, config.tables, cores, progress, with_hashes=True))
    return ground_from(concatenate(batches), config, config.borings)


def _parsed_before(units: Units, caches: Iterable[Path]) -> tuple[list[Batch], Units]:
    """What the caches hold of these units, and the units that they lack."""
    batches, fresh = [], dict(units)
    for cache in caches:
        cached = read_tables(cache)
        inputs = cached["inputs"]
        # A file that could not be opened may be readable now, though it has not changed.
        known = (set(inputs["unit"]) - set(inputs["unit"][inputs["is_unopened"]])) & fresh.keys()
        batches.append({name: table[table["unit"].isin(known)] for name, table in cached.items()})
        fresh = {unit: sources for unit, sources in fresh.items() if unit not in known}
    return batches, fresh


def _cache_folder(project: Project) -> Path:
    key = stable_hash(f"{stamps.program_digest()} {project.config.tables!r}")
    return project.work(f"cache/{key:x}")


def _caches(project: Project, number: int) -> Iterator[Path]:
    """The earlier results that can hold this shard's files, however many shards there were."""
    for path in sorted(_cache_folder(project).glob("[0-9]*.zip")):
        other, count = map(int, path.stem.split("-"))
        if (number - other) % min(count, project.shard_count) == 0:
            yield path


def _drop_outdated_caches(project: Project) -> None:
    current = _cache_folder(project)
    for path in project.work("cache").rglob("*.zip"):
        if path.parent != current or not path.stem.endswith(f"-{project.shard_count}"):
            path.unlink()


def join_shards(project: Project) -> None:
    """Merge, name and correct the holes, unless much of the input has vanished."""
    config = project.config
    _drop_outdated_caches(project)
    batch = concatenate([read_tables(project.shard(n)) for n in range(project.shard_count)])
    counts = {
        str(path): _logs_under(batch["borings"]["source"], shown_path(str(path)))
        for path in config.borings
    }
    _refuse_sudden_loss(
        release.last_manifest(project).get("logs", {}), counts, config.max_input_loss
    )
    ground = ground_from(batch, config, config.borings)
    write_json(project.work("logs.json"), {"logs": counts})
    ground.save(project.ground)
    print(
        f"{len(ground.borings)} borings; files: {ground.inputs['status'].value_counts().to_dict()}"
    )


def _logs_under(sources: pd.Series, path: str) -> int:
    return int(((sources == path) | sources.str.startswith(f"{path}/")).sum())


def _refuse_sudden_loss(before: dict[str, int], now: dict[str, int], most: float) -> None:
    """Each named path is judged alone: one lost share among several leaves a hole in the map."""
    for path in now.keys() & before.keys():
        lost = before[path] - now[path]
        if lost > most * before[path] and (lost >= _LEAST_LOSS_TO_STOP or not now[path]):
            raise InputError(
                f"'{path}' gave {before[path]:,} logs in the last run and gives {now[path]:,} now. "
                "Is a share unmounted, or a file damaged? The published results are unchanged. "
                f"If the loss is meant, set `max_input_loss: 1` (now {most:g}) for one run."
            )
