"""The tables of an effective-stress analysis."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from liqmap.assessment.borings import Assessment
from liqmap.assessment.dynamic.column_script import SAMPLE_S
from liqmap.assessment.dynamic.formula import formula_tables
from liqmap.assessment.dynamic.spanning import TRAITS, traits
from liqmap.assessment.dynamic.waves import scaled
from liqmap.assessment.strains import volumetric_strain
from liqmap.assessment.verdict import judge
from liqmap.core.dynamic.column_runs import Run, as_shaken
from liqmap.core.dynamic.planning import dynamic_settings, with_lab_strengths
from liqmap.core.dynamic.run_store import KEPT_EVERY
from liqmap.ground.tables import add_flags

Tables = dict[str, pd.DataFrame]
# Beyond it a mesh that does not follow the deformation means little; liqmap's own limit
LARGE_STRAIN_PCT = 20.0
_KEYS = ["boring_id", "motion", "input_gal"]
_TEXTS = ("boring_id", "motion", "family", "rank", "soil", "model", "r_origin", "flags")
_COLUMNS = {
    "dynamic": (
        "surface_gal", "max_ru", "max_strain_pct", "max_strain_depth_m", "settlement_cm",
        "lateral_cm", "residual_cm", "rank", "dcy_cm", "family", *TRAITS, "base_depth_m", "flags",
    ),
    "dynamic_profiles": (
        "top_m", "bottom_m", "soil", "model", "max_ru", "max_strain_pct", "lateral_cm",
        "settlement_cm", "vs_m_s", "density_t_m3", "effective_stress_kpa", "cohesion_kpa",
        "relative_density", "stress_ratio", "cycles", "r_origin", "g0", "hpo",
    ),
    "dynamic_histories": ("depth_m", "time_s", "ru", "strain_pct"),
    "dynamic_surface": ("time_s", "base_gal", "surface_gal", "displacement_cm"),
}  # fmt: skip


def run_tables(assessment: Assessment, runs: Iterable[Run]) -> Tables:
    """A row for each run; and its results by depth, by depth and time, and at the surface."""
    parts: dict[str, list[pd.DataFrame]] = {name: [] for name in _COLUMNS}
    for run in runs:
        key = dict(zip(_KEYS, (run.boring_id, run.shaking.motion.name, run.input_gal), strict=True))
        for name, table in _of_run(run).items():
            parts[name].append(table.assign(**key))
    tables = {name: _joined(parts[name], columns) for name, columns in _COLUMNS.items()}
    return tables | {"dynamic": _beside_the_rank(tables["dynamic"], assessment)}


def fitted_tables(runs: pd.DataFrame, assessment: Assessment) -> Tables:
    """The formulas of these runs, and their values at every boring of the assessment."""
    borings = traits(with_lab_strengths(assessment)).assign(rank=assessment.boring_table()["rank"])
    formulas, estimates = formula_tables(runs, borings)
    return {"dynamic_formula": formulas, "dynamic_estimates": estimates}


def _joined(parts: list[pd.DataFrame], columns: tuple[str, ...]) -> pd.DataFrame:
    table = pd.concat(parts, ignore_index=True) if parts else pd.DataFrame()
    table = table.reindex(columns=[*_KEYS, *columns])
    return table.astype({name: "str" if name in _TEXTS else float for name in table})


def _of_run(run: Run) -> Tables:
    kept = run.kept
    flags = [*run.flags, kept["fault"], "synthetic_motion" * run.shaking.is_synthetic]
    row: dict[str, Any] = {"family": run.shaking.family}
    tables = {}
    if not kept["fault"]:
        profile = _profile(run)
        middle_m = ((profile["top_m"] + profile["bottom_m"]) / 2).to_numpy()
        row |= {
            "surface_gal": np.abs(kept["surface_gal"]).max(),
            **profile[["max_ru", "max_strain_pct"]].max(),
            "max_strain_depth_m": middle_m[kept["max_strain_pct"].argmax()],
            "settlement_cm": profile["settlement_cm"].sum(),
            "lateral_cm": kept["max_displacement_cm"][0],
            "residual_cm": abs(kept["displacement_cm"][-1]),
            "base_depth_m": profile["bottom_m"].max(),
        }
        flags.append("large_strain" if row["max_strain_pct"] > LARGE_STRAIN_PCT else "")
        time_s = np.arange(len(kept["surface_gal"])) * SAMPLE_S
        motion = scaled(run.shaking.motion, run.input_gal)
        recorded_s = np.arange(len(motion.acceleration_gal)) * motion.time_step_s
        histories = {
            "depth_m": middle_m.repeat(len(kept["ru"])),
            "time_s": np.tile(time_s[::KEPT_EVERY], len(middle_m)),
            **{name: kept[name].T.ravel() for name in ("ru", "strain_pct")},
        }
        surface = {
            "time_s": time_s,
            "base_gal": np.interp(time_s, recorded_s, motion.acceleration_gal),
            **{name: kept[name] for name in ("surface_gal", "displacement_cm")},
        }
        tables = {
            "dynamic_profiles": profile,
            "dynamic_histories": pd.DataFrame(histories),
            "dynamic_surface": pd.DataFrame(surface),
        }
    row["flags"] = ";".join(sorted(filter(None, flags)))
    return tables | {"dynamic": pd.DataFrame([row])}


def _profile(run: Run) -> pd.DataFrame:
    assert run.layering is not None and run.column is not None
    elements, kept = run.layering.elements, run.kept
    is_sand = elements["is_sand"]
    strain = volumetric_strain(elements["relative_density"], kept["max_strain_pct"] / 100)
    return elements.assign(
        model=np.where(is_sand, "pm4sand", "multi_yield"),
        max_ru=kept["max_ru"],
        max_strain_pct=kept["max_strain_pct"],
        lateral_cm=kept["max_displacement_cm"],
        settlement_cm=100 * np.nan_to_num(strain) * elements["thickness_m"],
        cohesion_kpa=elements["cohesion_kpa"].mask(is_sand),
        cycles=elements["cycles"].where(elements["stress_ratio"].notna()),
        r_origin=np.select([elements["is_tested"] & is_sand, is_sand], ["triaxial", "from_n"], ""),
        g0=elements["g0"].where(is_sand),
        hpo=[element.sand.hpo if element.sand else np.nan for element in run.column.elements],
    )


def _beside_the_rank(runs: pd.DataFrame, assessment: Assessment) -> pd.DataFrame:
    """Add the scenario's rank, the column's traits, and Dcy at each run's peak and water."""
    if runs.empty:
        return runs
    ids = runs["boring_id"].unique().tolist()
    shaken, ranked = as_shaken(assessment, ids), assessment.select(ids).boring_table()
    rows = pd.Index(ranked["boring_id"]).get_indexer(runs["boring_id"])
    acting = replace(shaken.conditions.take(rows), pga_gal=runs["input_gal"].to_numpy())
    by_aij = judge(shaken.profiles.take(rows), acting, shaken.scenario.with_method("aij-dcy"))
    water, is_dealt = shaken.water, bool(dynamic_settings(shaken.scenario).assumed_water_m)
    flags = {
        "water_assumed": ~water.is_measured[rows] & is_dealt,
        "water_estimated": water.is_estimated[rows] & (not is_dealt),
        "water_default": water.is_default[rows] & (not is_dealt),
    }
    return runs.assign(
        rank=ranked["rank"].array.take(rows),
        dcy_cm=by_aij.indices.dcy_cm,
        **traits(shaken)[list(TRAITS)].iloc[rows].reset_index(drop=True),
        flags=add_flags(runs["flags"], flags),
    )
