"""The real `liqmap` command in a process of its own, forked from one that has its libraries loaded.

Loading them takes longer than most of the commands that the tests run.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import liqmap

_PACKAGE = Path(liqmap.__file__).parent
_LOADED = ("api", "cli", "core", "publishing", "readers", "stages")


@cache
def _server():
    files = [file for name in _LOADED for file in sorted((_PACKAGE / name).rglob("[!_]*.py"))]
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(
        [".".join(file.relative_to(_PACKAGE.parent).with_suffix("").parts) for file in files]
    )
    return context


def can_start_warm():
    """Not on Windows, nor for a test that has changed what a start depends on."""
    is_usual = os.environ.get("LIQMAP_LANG") == "en" and "src" not in os.environ.get(
        "PYTHONPATH", ""
    )
    return is_usual and "forkserver" in multiprocessing.get_all_start_methods()


def run_warm(arguments, cwd, with_snakemake):
    with tempfile.TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("stdout", "stderr")]
        given = (arguments, os.path.abspath(cwd or "."), dict(os.environ), streams, with_snakemake)
        process = _server().Process(target=_command, args=given)
        process.start()
        process.join()
        said = (stream.read_text("utf-8") for stream in streams)
        return subprocess.CompletedProcess(arguments, process.exitcode, *said)


def _command(arguments, cwd, environment, streams, with_snakemake):
    from liqmap.actions import running
    from liqmap.cli import main

    for number, stream in enumerate(streams, start=1):
        os.dup2(os.open(stream, os.O_WRONLY | os.O_CREAT), number)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = ["liqmap", *arguments]
    if not with_snakemake:
        running.run_workflow = _run_steps
    main()


def _run_steps(project, *_):
    """All that the one job of a small region does, less Snakemake and the workers."""
    from liqmap.stages import job, start

    project = project.resume(start.begin(project.config).config.work_folder)
    with ThreadPoolExecutor(1) as in_turn:
        for step in job.STEPS:
            job._run_step(project, step, in_turn)
