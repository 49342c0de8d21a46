"""What the Snakefile does before any rule: check the config, take the lock, work out the stamps."""

import os
import re
import shutil
import socket
import sys
from pathlib import Path
from typing import Any

import filelock

from liqmap.config.loading import DEFAULT_CONFIG_PATH, check_config, read_yaml
from liqmap.config.model import Config
from liqmap.errors import LiqmapError, explained
from liqmap.language import msg, shown
from liqmap.readers.files.sources import list_sources
from liqmap.stages import listings
from liqmap.stages.job import WORK_VARIABLE, end_with
from liqmap.stages.project import COMMAND_VARIABLE, CONFIG_VARIABLE, RUN_RECORD, Project
from liqmap.stages.release import swap
from liqmap.stages.stamps import scenarios_stamp, settings_stamp, stamp
from liqmap.stages.steps import end_marker, markers
from liqmap.storage import PARTIAL_PREFIX, write_json

# Of about 14,000 files
_MOST_SHARDS_IN_ONE_JOB = 6
_held: list[filelock.BaseFileLock] = []


def start(workflow: Any) -> Project:
    """The project of a Snakemake workflow. A user's mistake ends the process with its message."""
    if not workflow.is_main_process:
        # A cluster job must see the run as it started, not a config edited since.
        return Project.resume(os.environ[WORK_VARIABLE])
    if COMMAND_VARIABLE in os.environ:
        end_with(int(os.environ[COMMAND_VARIABLE]))
    files = workflow.config_settings.configfiles or [
        os.environ.get(CONFIG_VARIABLE, DEFAULT_CONFIG_PATH)
    ]
    try:
        content: dict[str, Any] = {}
        for file in files:
            content |= read_yaml(Path(file))
        project = begin(
            check_config(content | dict(workflow.config_settings.config), str(files[-1]))
        )
    except (LiqmapError, OSError) as error:
        print(f"liqmap: {shown(explained(error))}", file=sys.stderr, flush=True)
        # Snakemake would wrap any exception, even SystemExit, in a traceback.
        os._exit(error.exit_status if isinstance(error, LiqmapError) else 1)
    os.environ[WORK_VARIABLE] = str(project.config.work_folder.absolute())
    python = Path(sys.executable)
    if not re.fullmatch(r"[\w/\\:.+-]+", sys.executable):
        # Snakemake starts scripts with this path unquoted, which a space in it would break.
        os.environ["PATH"] = f"{python.parent}{os.pathsep}{os.environ.get('PATH', '')}"
        sys.executable = python.name
    # Or a `select.py` among the user's files would be run in place of Python's own.
    os.environ["PYTHONSAFEPATH"] = "1"
    return project


def is_one_job(project: Project, workflow: Any) -> bool:
    """Not for a large region, on a cluster, or where the user has picked out rules."""
    asked = workflow.dag_settings
    picks_rules = asked.forceall or asked.forcerun or asked.until or asked.omit_from
    is_small = project.shard_count <= _MOST_SHARDS_IN_ONE_JOB
    return is_small and not (picks_rules or workflow.non_local_exec)


def _run_lock(config: Config) -> filelock.BaseFileLock:
    # The system frees this lock when its process ends, however that happens.
    return filelock.FileLock(config.work_folder / "lock", thread_local=False)


def is_being_run(config: Config) -> bool:
    """Whether any run holds the project. If none does, results that one left aside are put back."""
    if not config.work_folder.is_dir():
        return False
    try:
        with _run_lock(config).acquire(timeout=0):
            if not config.output.exists():
                swap.recover(Project(config))
    except filelock.Timeout:
        return True
    except PermissionError:
        # Whoever may only read the project cannot take its lock.
        pass
    return False


def stamped(config: Config) -> tuple[Project, list[listings.Listing]]:
    """The project with the stamps of its inputs as they are now, and its shards."""
    sources, settings = list_sources(config.borings), settings_stamp(config)
    shards, returned_ns = listings.deal(sources), listings.last_return_ns(Project(config), sources)
    inputs = stamp(settings, shards, returned_ns)
    of_scenarios = {
        name: stamp(inputs, name, scenarios_stamp(config.for_scenario(name)))
        for name in config.scenarios
    }
    run_stamp = stamp(inputs, scenarios_stamp(config))
    return Project(config, settings, run_stamp, len(shards), of_scenarios), shards


def begin(config: Config) -> Project:
    """Make the work folder ready for a run, whatever became of the last one."""
    config.work_folder.mkdir(parents=True, exist_ok=True)
    lock = _run_lock(config)
    try:
        lock.acquire(timeout=0.5)
    except filelock.Timeout as error:
        raise LiqmapError(
            msg("another run is writing '{output}'; this one changed nothing", config.output)
        ) from error
    _held.append(lock)

    project, shards = stamped(config)
    swap.recover(project)
    swap.refuse_foreign_files(project)
    for leftover in [project.work("errors"), *config.work_folder.rglob(f"{PARTIAL_PREFIX}*")]:
        shutil.rmtree(leftover) if leftover.is_dir() else leftover.unlink(missing_ok=True)
    run = {"host": socket.gethostname(), "pid": os.getpid(), "folder": str(Path.cwd())}
    recorded = vars(project) | {"config": config.model_dump(mode="json")}
    write_json(project.work(RUN_RECORD), run | {"project": recorded})
    for number, listing in enumerate(shards):
        if not project.listing(number).exists():
            listings.write_listing(project, number, listing)
    if not swap.is_current(project):
        for marker in (str(end_marker(project)), *markers(project, "publish")):
            Path(marker).unlink(missing_ok=True)
    return project
