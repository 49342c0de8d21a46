"""Calibrations and runs, each computed once and kept under a key of the engine's whole input."""

import hashlib
import os
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from filelock import FileLock

from liqmap.assessment.dynamic.column_script import Shaken, column_script, read_answer
from liqmap.assessment.dynamic.element_test import calibration_script
from liqmap.assessment.dynamic.soil_column import Column, Strength
from liqmap.config.model import Config, Settings
from liqmap.core.dynamic.engine import engine_version, run_script
from liqmap.ground.motion import Motion
from liqmap.storage import whole_file

# Of `SAMPLE_S`. Peaks are taken before the histories by depth are thinned.
KEPT_EVERY = 5
_CALIBRATION_CPU_S = 120.0
# Raise it when what is kept of a run changes.
_LAYOUT = 1

# Named arrays. Each has `fault`, `cpu_s` and `last_words`; the rest only if `fault` is empty.
Kept = dict[str, Any]


def store_folder(project: Settings | None) -> Path:
    """Where runs are kept: in a project's work folder, or without one in the user's cache."""
    if project is not None:
        return Config.model_construct(output=project.output).work_folder / "dynamic"  # type: ignore[call-arg]
    named = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(named or Path.home() / ".cache") / "liqmap" / "dynamic"


@dataclass(frozen=True)
class RunStore:
    """Any number of processes may share the folder."""

    folder: Path

    def calibration(self, strength: Strength) -> Kept:
        """`hpo`, and the `cycles` in which it liquefies."""

        def read(answer: str) -> Kept:
            return dict(zip(("hpo", "cycles"), map(float, answer.split()), strict=True))

        return self._once("sands", calibration_script([strength]), _CALIBRATION_CPU_S, read)

    def run(self, column: Column, motion: Motion, cpu_limit_s: float) -> Kept:
        """Histories and peaks of the column under the motion."""

        def read(answer: str) -> Kept:
            return _kept(read_answer(answer, column, motion))

        return self._once("runs", column_script(column, motion), cpu_limit_s, read)

    def _once(self, shelf: str, script: str, limit_s: float, read: Callable[[str], Kept]) -> Kept:
        key = _key(_LAYOUT, engine_version(), script)
        path = self.folder / shelf / key[:2] / f"{key}.npz"
        if kept := _load(path, limit_s):
            return kept
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(path.with_suffix(".lock")):
            if kept := _load(path, limit_s):
                return kept
            finished = run_script(script, limit_s)
            kept = {name: getattr(finished, name) for name in ("fault", "cpu_s", "last_words")}
            if not finished.fault:
                kept |= read(finished.answer)
            # A crash may be the machine's fault, and is tried again next time.
            if finished.fault != "engine_failed":
                with whole_file(path) as partial, partial.open("wb") as stream:
                    np.savez_compressed(stream, **kept)
        return kept


def _key(*given: int | str) -> str:
    """The same in every release, as users' stores hold hours of runs."""
    parts = ((type(part).__name__.encode(), repr(part).encode()) for part in given)
    listed = b"".join(b"<%s>%d:%s" % (kind, len(text), text) for kind, text in parts)
    return hashlib.sha256(b"<tuple>%d%s" % (len(given), listed)).hexdigest()[:32]


def _load(path: Path, limit_s: float) -> Kept:
    """Nothing if the file is missing or damaged, or ran out of less time than is now allowed."""
    try:
        with path.open("rb") as stream, np.load(stream) as stored:
            kept = {name: a.item() if not a.ndim else a for name, a in stored.items()}
    except (OSError, ValueError, EOFError, zipfile.BadZipFile):
        return {}
    return {} if kept["fault"] == "timed_out" and kept["cpu_s"] <= limit_s else kept


def _kept(shaken: Shaken) -> Kept:
    if not shaken.has_converged:
        return {"fault": "not_converged"}
    arrays = {
        "surface_gal": shaken.surface_gal,
        "displacement_cm": shaken.displacement_cm,
        "ru": shaken.ru[::KEPT_EVERY],
        "strain_pct": shaken.strain_pct[::KEPT_EVERY],
        "max_ru": shaken.ru.max(axis=0),
        "max_strain_pct": np.abs(shaken.strain_pct).max(axis=0),
        "max_displacement_cm": shaken.max_displacement_cm,
    }
    return {name: values.astype(np.float32) for name, values in arrays.items()}
