"""OpenSees in a process of its own: it holds one global model, and it can hang or crash."""

import importlib.metadata
import importlib.util
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

from liqmap.errors import ConfigError
from liqmap.language import msg

_WORKER = Path(__file__).with_name("worker.py")
_POLL_S, _GRACE_S = 0.2, 30
# A process that gets no CPU for this long is stuck, not slow.
STALLED_S = 300.0


class Finished(NamedTuple):
    """What a script wrote to `answer.txt`. `fault` is empty, `timed_out` or `engine_failed`."""

    answer: str
    cpu_s: float
    fault: str
    last_words: str


def engine_version() -> str:
    """The version of OpenSees, which is an extra because of its licence."""
    if importlib.util.find_spec("opensees") is None:
        raise ConfigError(
            msg(
                "an effective-stress analysis needs OpenSees: in liqmap's folder, "
                '`pip install ".[dynamic]"`. '
                "Its licence restricts commercial use: see docs/dynamic.md"
            )
        )
    if importlib.util.find_spec("_tkinter") is None:
        raise ConfigError(
            msg("OpenSees needs Python's tkinter: install it, as with `apt install python3-tk`")
        )
    return importlib.metadata.version("opensees")


def run_script(script: str, cpu_limit_s: float) -> Finished:
    """Run Tcl until it ends, has used its CPU time, or has stalled."""
    with tempfile.TemporaryDirectory(prefix="liqmap-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "job.tcl").write_text(script, encoding="ascii")
        with (folder / "log.txt").open("wb") as log:
            process = subprocess.Popen(
                [sys.executable, "-P", str(_WORKER), str(round(min(cpu_limit_s, 1e9) + _GRACE_S))],
                cwd=folder,
                env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
            try:
                cpu_s, has_ended = _watch(process, cpu_limit_s)
            finally:
                _end(process)
        said = (folder / "log.txt").read_bytes()[-400:].decode("utf-8", "replace").strip()
        answer = folder / "answer.txt"
        if not has_ended:
            return Finished("", cpu_s, "timed_out", said)
        if process.returncode or not answer.exists():
            return Finished("", cpu_s, "engine_failed", said)
        return Finished(answer.read_text(encoding="ascii"), cpu_s, "", said)


def _watch(process: "subprocess.Popen[bytes]", cpu_limit_s: float) -> tuple[float, bool]:
    """The CPU time used, to within one poll, and whether the process ended by itself."""
    cpu_s, moved_at = 0.0, time.monotonic()
    while cpu_s <= cpu_limit_s and time.monotonic() - moved_at <= STALLED_S:
        try:
            process.wait(_POLL_S)
            return cpu_s, True
        except subprocess.TimeoutExpired:
            pass
        try:
            used_s = sum(sum(member.cpu_times()[:2]) for member in _family(process))
        except psutil.Error:
            continue
        if used_s > cpu_s:
            cpu_s, moved_at = used_s, time.monotonic()
    return cpu_s, False


def _family(process: "subprocess.Popen[bytes]") -> list[psutil.Process]:
    # On Windows a virtual environment's Python is a launcher, and its child does the work.
    parent = psutil.Process(process.pid)
    return [*(parent.children() if sys.platform == "win32" else []), parent]


def _end(process: "subprocess.Popen[bytes]") -> None:
    if process.poll() is None:
        try:
            for member in _family(process):
                member.kill()
        except psutil.Error:
            process.kill()
    process.wait()
