"""Shake chosen borings: calibrate each column's sands, and run it under each motion."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import NamedTuple

from liqmap.assessment.borings import Assessment
from liqmap.assessment.dynamic.element_test import is_matched
from liqmap.assessment.dynamic.layering import Layering, layerings
from liqmap.assessment.dynamic.soil_column import Column
from liqmap.assessment.dynamic.waves import duration_s, scaled
from liqmap.core.dynamic.engine import engine_version
from liqmap.core.dynamic.planning import (
    Shaking,
    can_be_shaken,
    dynamic_settings,
    shakings,
    with_assumed_water,
    with_lab_strengths,
)
from liqmap.core.dynamic.run_store import Kept, RunStore
from liqmap.language import msg

Progress = Callable[[int, int], None]
_LIMIT_IS_FOR_S = 25.0


class Run(NamedTuple):
    """One boring under one motion at one peak. It has results if `kept["fault"]` is empty."""

    boring_id: str
    shaking: Shaking
    input_gal: float
    layering: Layering | None
    column: Column | None
    kept: Kept
    flags: tuple[str, ...]


def as_shaken(assessment: Assessment, boring_ids: list[str]) -> Assessment:
    """These borings with the water and strengths that their columns have."""
    return with_assumed_water(with_lab_strengths(assessment).select(boring_ids))


def shake(
    assessment: Assessment,
    boring_ids: list[str],
    store: RunStore,
    cores: int = 1,
    progress: Progress | None = None,
) -> list[Run]:
    """Every run of these borings, in their order. One that fails does not stop the rest."""
    engine_version()
    settings = dynamic_settings(assessment.scenario)
    motions = shakings(settings)
    if not boring_ids:
        return []
    is_fit = can_be_shaken(assessment.select(boring_ids))
    layered = {
        layering.boring_id: layering
        for layering in layerings(as_shaken(assessment, boring_ids), settings.base_vs_m_s)
        if is_fit[layering.boring_id]
    }

    def run(boring_id: str, shaking: Shaking, peak_gal: float) -> Run:
        layering = layered.get(boring_id)
        column, kept, flags = _calibrated(layering, store)
        if column is not None:
            motion = scaled(shaking.motion, peak_gal)
            limit_s = settings.cpu_limit_s * max(duration_s(motion) / _LIMIT_IS_FOR_S, 1)
            kept = store.run(column, motion, limit_s)
        return Run(boring_id, shaking, peak_gal, layering, column, kept, flags)

    # Each thread only waits for a process of the engine.
    pool = ThreadPoolExecutor(cores)
    try:
        futures = [
            pool.submit(run, boring_id, shaking, peak_gal)
            for boring_id in boring_ids
            for shaking in motions
            for peak_gal in shaking.peaks_for(boring_id, settings)
        ]
        report = progress or (lambda done, total: None)
        report(0, len(futures))
        for done, future in enumerate(as_completed(futures), 1):
            future.result()
            report(done, len(futures))
    finally:
        pool.shutdown(cancel_futures=True)
    return [future.result() for future in futures]


def failures(runs: list[Run]) -> list[str]:
    """A line for each run that gave no result."""
    return [
        msg(
            "{boring_id}, {name}, {input_gal:g} gal: {fault}",
            run.boring_id,
            run.shaking.motion.name,
            run.input_gal,
            run.kept["fault"],
        )
        + (f"\n{run.kept['last_words']}" if run.kept["fault"] == "engine_failed" else "")
        for run in runs
        if run.kept["fault"]
    ]


def _calibrated(
    layering: Layering | None, store: RunStore
) -> tuple[Column | None, Kept, tuple[str, ...]]:
    """The column, or else why there is none; and its flags."""
    if layering is None:
        return None, {"fault": "not_analysed", "last_words": ""}, ()
    strengths = layering.strengths
    fits = []
    for strength in strengths:
        fits.append(store.calibration(strength))
        if fits[-1]["fault"]:
            return None, fits[-1], layering.flags
    is_off = not all(map(is_matched, strengths, [fit["cycles"] for fit in fits]))
    flags = layering.flags + ("calibration_off",) * is_off
    return layering.column([fit["hpo"] for fit in fits]), {}, flags
