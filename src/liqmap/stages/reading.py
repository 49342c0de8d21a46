"""Stages: read the logs shard by shard, join them, plan the run, and list what deserves a look."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from liqmap.config.input_settings import TableSettings
from liqmap.core.log_reading import ground_from
from liqmap.core.regions import choose_wards
from liqmap.core.study import soils_of
from liqmap.errors import InputError
from liqmap.ground.tables import Ground
from liqmap.language import msg
from liqmap.mapping.checks.findings import examine
from liqmap.mapping.cover import tiles_of
from liqmap.readers.batch import group_units, read_units
from liqmap.readers.files.sources import Source, list_sources, shown_path
from liqmap.readers.raw_tables import Batch, concatenate
from liqmap.stages import listings
from liqmap.stages.preparing import layer_warnings, load_region
from liqmap.stages.project import Project, task_count
from liqmap.stages.release import swap
from liqmap.stages.stamps import reading_stamp
from liqmap.storage import read_json, read_tables, write_json, write_tables
from liqmap.storage.cache import Cache, batch_numbers

# Taking out a few bad logs is ordinary work, however small the region.
_LEAST_LOSS_TO_STOP = 5
_BORINGS_PER_BATCH = 256


def read_shard(project: Project, number: int) -> None:
    """Parse the batches that have a new or changed file; the rest come from the cache."""
    cache, settings = _reading_cache(project), project.config.tables
    # A file that could not be opened may be readable next time, though it has not changed.
    batches = [
        cache.call(_parsed, sources, settings, may_keep=lambda batch: not _unopened(batch))
        for sources in listings.read_listing(project, number)
    ]
    shard = concatenate(batches or [_parsed([], settings)])
    listings.note_unopened(project, number, _unopened(shard))
    write_tables(project.shard(number), shard)


def _parsed(sources: list[Source], settings: TableSettings) -> Batch:
    print(f"parsing {len(sources)} files")
    return read_units(group_units(sources), settings, with_hashes=True)


def _unopened(batch: Batch) -> list[str]:
    return list(batch["inputs"]["source"][batch["inputs"]["is_unopened"]])


def _reading_cache(project: Project) -> Cache:
    return Cache(project.cache.folder, reading_stamp(project.config))


def ground_without_running(
    project: Project, cores: int, progress: Callable[[int, int], None]
) -> Ground:
    """The ground that a run would read now, parsing only what the last one has not."""
    config, cache = project.config, _reading_cache(project)
    batches, fresh = [], []
    for sources in listings.in_batches(list_sources(config.borings)):
        if (kept := cache.kept(_parsed, sources, config.tables)) is None:
            fresh += sources
        else:
            batches.append(kept)
    batches.append(read_units(group_units(fresh), config.tables, cores, progress, with_hashes=True))
    return ground_from(concatenate(batches), config, config.borings)


def join_logs(project: Project) -> None:
    """Merge, name and correct the holes, unless much of the input has vanished; then plan."""
    config = project.config
    batch = concatenate([read_tables(project.shard(n)) for n in range(project.shard_count)])
    counts = {
        str(path): _logs_under(batch["borings"]["source"], shown_path(str(path)))
        for path in config.borings
    }
    _refuse_sudden_loss(swap.last_manifest(project).get("logs", {}), counts, config.max_input_loss)
    ground = ground_from(batch, config, config.borings)
    ground.save(project.ground)
    wards = read_tables(project.layers, ["wards"])["wards"]
    codes = choose_wards(wards, config.ward_codes, ground.borings)
    tiles = tiles_of(wards.geometry[wards["ward_code"].isin(codes)].to_numpy())
    write_tables(project.batches, {"batches": (batches := _boring_batches(ground.borings))})
    parts = max(batches["part"].nunique(), 1)
    write_json(project.plan, {"logs": counts, "ward_codes": codes, "tiles": tiles, "parts": parts})
    print(
        f"{len(ground.borings)} borings; files: {ground.inputs['status'].value_counts().to_dict()}"
    )


def _boring_batches(borings: pd.DataFrame) -> pd.DataFrame:
    """Each boring's `batch`, and the `part` of the assessment that takes that batch."""
    # Neighbours stay together, since a new log can change the water estimated for them.
    table = borings.sort_values("lat", kind="stable")[["boring_id"]]
    batch = batch_numbers(table["boring_id"], _BORINGS_PER_BATCH)
    part = np.searchsorted(batch, batch) * task_count(len(table)) // max(len(table), 1)
    return table.assign(batch=batch, part=pd.factorize(part)[0])


def examine_inputs(project: Project) -> None:
    """The rows of findings.csv."""
    region = load_region(project)
    findings = examine(
        Ground.load(project.ground),
        soils_of(project.config),
        region.wards,
        read_json(project.plan)["ward_codes"],
        region.landform,
        layer_warnings(project),
    )
    write_tables(project.findings, {"findings": findings})


def _logs_under(sources: pd.Series, path: str) -> int:
    return int(((sources == path) | sources.str.startswith(f"{path}/")).sum())


def _refuse_sudden_loss(before: dict[str, int], now: dict[str, int], most: float) -> None:
    """Each named path is judged alone: one lost share among several leaves a hole in the map."""
    for path in now.keys() & before.keys():
        lost = before[path] - now[path]
        if lost > most * before[path] and (lost >= _LEAST_LOSS_TO_STOP or not now[path]):
            raise InputError(
                msg(
                    "'{path}' gave {before:,} logs in the last run and gives {now:,} now. Is a "
                    "share unmounted, or a file damaged? The published results are unchanged. If "
                    "the loss is meant, set `max_input_loss: 1` (now {most:g}) for one run.",
                    path,
                    before[path],
                    now[path],
                    most,
                )
            )
