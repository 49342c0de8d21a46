"""Real logs of Urayasu and Edogawa under two records and the synthetic long motion.

    python -m benchmarks.effective_stress ../shared/data CACHE_FOLDER

It takes some 26 minutes of CPU the first time. The cache keeps each run with its CPU time.
"""

import sys
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import pandas as pd

import liqmap
from liqmap.api.arguments import assessment_from
from liqmap.assessment.borings import Assessment
from liqmap.assessment.dynamic.formula import formula_tables
from liqmap.assessment.dynamic.spanning import traits
from liqmap.assessment.dynamic.waves import duration_s
from liqmap.core.dynamic.column_runs import shake
from liqmap.core.dynamic.planning import borings_to_shake
from liqmap.core.dynamic.run_store import RunStore
from liqmap.core.dynamic.run_tables import run_tables

WARD_CODES = ("12227", "13123")
RECORDS = ("NIS090.AT2", "AA06EA01.csv")
# These logs have no water readings.
DESIGN = {"amplitudes": "one", "assumed_water_m": [0.5, 1, 2, 3]}
LONG_MOTION_BORINGS = 12


def region(data: Path) -> Assessment:
    """The two wards' logs under the default scenario."""
    wards = gpd.read_file(data / "tokyo/wards.zip", encoding="cp932")
    area = wards[wards["N03_007"].isin(WARD_CODES)].union_all()
    return assessment_from(liqmap.read(data / "tokyo/borings").within(area), None, {})[1]


def studies(data: Path) -> list[dict[str, object]]:
    """The `dynamic` key of each of the two studies."""
    peaks_gal = [100, 150, 200, 250, 300, 350]
    records = [{"path": data / "motions" / name, "scale_to_gal": peaks_gal} for name in RECORDS]
    long_motion = {"wave": "subduction", "scale_to_gal": peaks_gal[:3]}
    return [
        {"motions": records, "count": 50, **DESIGN},
        {"motions": [long_motion], "count": LONG_MOTION_BORINGS, **DESIGN},
    ]


def measured(assessment: Assessment, study: dict[str, object], store: RunStore) -> pd.DataFrame:
    """The study's runs with their CPU time, after printing what the calibrations took."""
    assessment = replace(assessment, scenario=assessment.scenario.changed(dynamic=study))
    runs = shake(assessment, borings_to_shake(assessment), store)
    sands = {strength for run in runs if run.layering for strength in run.layering.strengths}
    seconds = sum(store.calibration(strength)["cpu_s"] for strength in sands)
    print(f"{len(sands)} sands calibrated in {seconds:.0f} s of CPU")
    return run_tables(assessment, runs)["dynamic"].assign(
        cpu_s=[run.kept["cpu_s"] for run in runs],
        motion_s=[duration_s(run.shaking.motion) for run in runs],
    )


def report(runs: pd.DataFrame, assessment: Assessment) -> None:
    """Convergence and speed, and then each family's formula and its reach."""
    borings = traits(assessment).assign(rank=assessment.boring_table()["rank"])
    for family, own in runs.groupby("family"):
        per_25_s = 25 * own["cpu_s"] / own["motion_s"]
        print(f"\n{family}: {own['settlement_cm'].notna().sum()} of {len(own)} runs converged")
        print(
            f"CPU for 25 s of motion: median {per_25_s.median():.1f} s, most {per_25_s.max():.1f}"
        )
        print(f"CPU in all: {own['cpu_s'].sum():.0f} s")
        print(own["flags"].str.split(";").explode().value_counts().to_dict())
        print(own.describe().loc[["min", "50%", "mean", "max"]].T.round(2).to_string())
    formulas, estimates = formula_tables(runs, borings)
    print(formulas.set_index(["family", "quantity"]).round(3).T.to_string())
    print(f"\nOf {len(borings)} borings, {(borings['rank'] != '').sum()} ranked:")
    print(estimates.groupby(["family", "input_gal"])["settlement_cm"].describe().round(1))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    folder, kept = Path(sys.argv[1]), RunStore(Path(sys.argv[2]))
    whole = region(folder)
    tables = [measured(whole, study, kept) for study in studies(folder)]
    report(pd.concat(tables, ignore_index=True), whole)
