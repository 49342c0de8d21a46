"""What a Snakemake job does: run tasks, log them, and end if the run is killed."""

import atexit
import gc
import multiprocessing
import os
import pkgutil
import socket
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import Any

import psutil

from liqmap.errors import LiqmapError, LiqmapWarning, explained
from liqmap.language import message_of, msg, packed, shown
from liqmap.stages.project import RUN_RECORD, Project
from liqmap.stages.steps import STEPS, Task, end_marker
from liqmap.storage import read_json, write_json

WORK_VARIABLE = "LIQMAP_WORK"
# Windows allows a pool no more.
_MOST_WORKERS = 61


def run_one_task(snakemake: Any) -> None:
    """The task of the job's step that leaves the job's output."""
    with _running(snakemake) as (project, _):
        tasks = STEPS[snakemake.rule](project)
        run_task(snakemake.rule, next(t for t in tasks if t.name == snakemake.wildcards.task))


def run_all_steps(snakemake: Any) -> None:
    """Every task that is not done, in workers that load the libraries once."""
    # Snakemake allows each library all the job's threads. One gives the same sums everywhere.
    os.environ |= {name: "1" for name in os.environ if name.endswith("_THREADS")}
    # Spawned on every system, so that all take the path that Windows must.
    context = multiprocessing.get_context("spawn")
    with (
        _running(snakemake) as (project, run),
        ProcessPoolExecutor(
            min(snakemake.threads, _MOST_WORKERS), context, _begin_process, (run,)
        ) as pool,
    ):
        for number, step in enumerate(STEPS, start=1):
            _run_step(project, step, pool)
            print(f"{number} of {len(STEPS)} steps done", file=sys.stderr, flush=True)
        end_marker(project).touch()


def _run_step(project: Project, step: str, pool: Executor) -> None:
    tasks = [task for task in STEPS[step](project) if not task.marker(step).exists()]
    try:
        for future in as_completed([pool.submit(run_task, step, task) for task in tasks]):
            future.result()
    except BrokenProcessPool as error:
        raise LiqmapError(
            msg(
                "a worker was ended from outside, as when memory runs out, and the run published "
                "nothing; fewer `--cores` need less memory"
            )
        ) from error
    except BaseException:
        pool.shutdown(cancel_futures=True)
        raise


def run_task(step: str, task: Task) -> None:
    """Call the task with its output going to its log, and mark it done."""
    log_path, started, cpu_s = task.project.log(task.name), time.monotonic(), time.process_time()
    log_path.parent.mkdir(exist_ok=True)
    with (
        log_path.open("w", encoding="utf-8") as log,
        redirect_stdout(log),
        redirect_stderr(log),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always", LiqmapWarning)
        try:
            pkgutil.resolve_name(f"liqmap.stages.{task.function}")(task.project, *task.arguments)
        except Exception:
            traceback.print_exc()
            raise
        for warning in caught:
            print(f"warning: {warning.message}")
        seconds, cpu_s = time.monotonic() - started, time.process_time() - cpu_s
        print(f"{task.name} finished in {seconds:.1f} s{_peak()}, {cpu_s:.1f} s of CPU")
    ours = [packed(message_of(w.message)) for w in caught if isinstance(w.message, LiqmapWarning)]
    write_json(task.marker(step), {"warnings": ours})


@contextmanager
def _running(snakemake: Any) -> Iterator[tuple[Project, dict[str, Any]]]:
    """The project and the record of its run. A user's mistake is left for `liqmap run`."""
    work = Path(os.environ.get(WORK_VARIABLE) or snakemake.params.work)
    run, project = read_json(work / RUN_RECORD), Project.resume(work)
    _begin_process(run)
    try:
        yield project, run
    except (LiqmapError, OSError) as error:
        status = error.exit_status if isinstance(error, LiqmapError) else 1
        print(f"liqmap: {shown(explained(error))}", file=sys.stderr)
        # On a full disk even this fails; the message above still reaches the user.
        with suppress(OSError):
            write_json(
                project.work(f"errors/{snakemake.rule}-{os.getpid()}.json"),
                {"message": packed(explained(error)), "status": status},
            )
        sys.exit(status)


def _begin_process(run: dict[str, Any]) -> None:
    # On a network share, cmd.exe starts every job in the Windows folder.
    os.chdir(run["folder"])
    # Loading pandas and SciPy makes many objects and little garbage, which need no last walk.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    if run["host"] == socket.gethostname():
        end_with(run["pid"], os.getppid())


def end_with(*pids: int) -> None:
    """End this process and its workers as soon as one of those has ended.

    One that outlived a killed run would hold the lock, or write among the next run's files.
    """
    threading.Thread(target=_watch, args=pids, daemon=True).start()


def _watch(*pids: int) -> None:
    with suppress(psutil.NoSuchProcess):
        watched = [psutil.Process(pid) for pid in pids]
        while all(p.is_running() and p.status() != psutil.STATUS_ZOMBIE for p in watched):
            time.sleep(0.1)
    for worker in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            worker.kill()
    os._exit(1)


def _peak() -> str:
    """The most memory that the process has held, for sizing a cluster's jobs."""
    with suppress(OSError):
        status = Path("/proc/self/status").read_text("ascii", "replace")
        return f", {int(status.split('VmHWM:')[1].split()[0]) * 1024 / 1e9:.2f} GB"
    return ""
