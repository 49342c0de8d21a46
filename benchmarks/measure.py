"""Time and memory of a function or a command."""

import re
import subprocess
import time
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import psutil


class Cost(NamedTuple):
    seconds: float
    # Of the largest process, and of all of them at one moment
    job_gb: float
    total_gb: float
    largest_job: str


def best_seconds(work, repeats=3):
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def paired_seconds(first, second, rounds):
    """Each one's median time and the median of second over first, run in turn against drift."""
    times = np.array([[best_seconds(work, 1) for work in (first, second)] for _ in range(rounds)])
    return *np.median(times, axis=0), np.median(times[:, 1] / times[:, 0])


def _script_name(process):
    script = re.search(r"(\w+)\.py$", " ".join(process.cmdline()))
    return script[1] if script else "Snakemake"


def command_cost(command, cwd=None):
    started, largest, total = time.perf_counter(), (0, ""), 0
    process = psutil.Popen(
        list(map(str, command)), cwd=cwd, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while process.poll() is None:
        with suppress(psutil.Error):
            sizes = [
                (p.memory_info().rss, _script_name(p))
                for p in (process, *process.children(recursive=True))
            ]
            largest, total = max(largest, *sizes), max(total, sum(size for size, _ in sizes))
        with suppress(psutil.TimeoutExpired):
            process.wait(0.2)
    if process.returncode:
        raise SystemExit(f"failed in {cwd}: {command}")
    return Cost(time.perf_counter() - started, largest[0] / 1e9, total / 1e9, largest[1])
