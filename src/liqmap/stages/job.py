"""The frame around every workflow script: its log, its errors, and its end if the run is killed."""

import gc
import os
import socket
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import Any

import psutil

from liqmap.errors import LiqmapError
from liqmap.stages.project import Project
from liqmap.storage import read_json, write_json


@contextmanager
def running(snakemake: Any) -> Iterator[Project]:
    """Give the project to a script, with its output going to the rule's log."""
    project, log_path = Project.resume(snakemake.params.work), Path(snakemake.log[0])
    _end_with_the_run(read_json(project.work("run.json")))
    started = time.monotonic()
    try:
        with (
            log_path.open("w", encoding="utf-8") as log,
            redirect_stdout(log),
            redirect_stderr(log),
        ):
            try:
                yield project
            except Exception:
                traceback.print_exc()
                raise
            print(f"{snakemake.rule} finished in {time.monotonic() - started:.1f} s")
        # Spares the interpreter a last walk through every object of pandas and SciPy.
        gc.freeze()
    except (LiqmapError, OSError) as error:
        status = error.exit_status if isinstance(error, LiqmapError) else 1
        print(f"liqmap: {error}", file=sys.stderr)
        # On a full disk even this fails; the message above still reaches the user.
        with suppress(OSError):
            write_json(
                project.work(f"errors/{log_path.stem}.json"),
                {"message": str(error), "status": status},
            )
        sys.exit(status)


def _end_with_the_run(run: dict[str, Any]) -> None:
    """A job that outlived a killed run would write among the next run's files."""
    if run["host"] != socket.gethostname():
        return

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            snakemake = psutil.Process(run["pid"])
            while snakemake.is_running() and snakemake.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.1)
        for worker in psutil.Process().children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                worker.kill()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
