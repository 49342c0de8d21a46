"""Stamps: short hashes that change when anything that they stand for does.

A run's files lie in folders named after them, so what was made from other inputs is never found.
They are coarse on purpose, and no list says which stage reads which key.
"""

import os
import re
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from liqmap.config.loading import input_paths
from liqmap.config.model import Config
from liqmap.stages.own_code import interpolator_files
from liqmap.storage import file_sha256
from liqmap.storage.cache import content_key
from liqmap.storage.side_files import files_of

# Short, as Windows limits the length of a path
_STAMP_LENGTH = 12


def stamp(*things: Any) -> str:
    """The stamp of any values."""
    return content_key(*things)[:_STAMP_LENGTH]


def reading_stamp(config: Config) -> str:
    """The program, and all that the readers of logs are given beside the logs."""
    return stamp(
        program_stamp(), config.tables.model_dump(), signatures(input_paths(config.tables))
    )


def settings_stamp(config: Config) -> str:
    """The program, the project's folder, the config and its files, but for logs and scenarios."""
    config = config.with_only()
    paths = [
        *input_paths(config.model_dump(exclude={"borings", "output"})),
        *interpolator_files(config.map.interpolator),
    ]
    return stamp(program_stamp(), os.getcwd(), config.model_dump(), signatures(paths))


def scenarios_stamp(config: Config) -> str:
    """What `settings_stamp` leaves out of the config, and the files that the scenarios name."""
    scenarios = config.model_dump(include={"scenarios": True, "publish": {"site_scenarios"}})
    return stamp(scenarios, signatures(input_paths(scenarios)))


@cache
def program_stamp() -> str:
    """Changes with any edit to liqmap, and with the version of any library that it asks for."""
    package = Path(__file__).parent.parent
    files = [file for file in files_of(package) if "__pycache__" not in file.parts]
    names = sorted({re.split(r"[^\w.-]", line)[0] for line in metadata.requires("liqmap") or ()})
    # Snakemake's jobs have folders twice on their path, and must still get the same stamp.
    versions = [sorted({found.version for found in metadata.distributions(name=n)}) for n in names]
    return stamp([file.read_bytes() for file in files], versions)


def signatures(paths: Iterable[Path]) -> list[tuple[Any, ...]]:
    """Name, size and times of each file of the inputs."""
    return [(str(file), *_signature(file)) for path in paths for file in files_of(path)]


def _signature(file: Path) -> tuple[Any, ...]:
    if file.name.endswith("-wal"):
        # Merely reading a GeoPackage can touch its journal.
        return (file_sha256(file),)
    status = os.stat(file)
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns
