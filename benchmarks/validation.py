"""How true the map is on real data: `python -m benchmarks.validation DATA`.

DATA has the folders `fukui` and `tokyo`, and `case_histories.csv`.
"""

import argparse
from pathlib import Path

import geopandas as gpd
import pandas as pd
from scipy.stats import spearmanr

import liqmap
from benchmarks import case_histories
from liqmap.config.model import Settings
from liqmap.core.regions import on_landform, read_region
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.mapping.checks.observed import score_observed
from liqmap.mapping.checks.validation import cross_validate
from liqmap.mapping.evidence import ranked_borings
from liqmap.mapping.interpolation.kriging import Fit, Kriging
from liqmap.mapping.locations import ward_codes_at
from liqmap.readers.layers.observations import read_observations

LEAST_IN_BIN = 100
FUKUI_SAKAI_SABAE = ["18201", "18210", "18207"]
MESH = Mesh(50)


def print_report(title, report):
    print(f"\n{title}: {report['borings']} borings\n")
    print("| predictor | skill | C shown as A | A shown as A | no rank |\n|---|---|---|---|---|")
    for name, scores in {"liqmap": report, **report["baselines"]}.items():
        print(
            f"| {name} | {scores['skill']:+.3f} | {scores['c_shown_as_a']:.1%} | "
            f"{scores['a_shown_as_a']:.0%} | {scores['no_rank']:.0%} |"
        )
    bins = [b for bs in report["reliability"].values() for b in bs if b["borings"] >= LEAST_IN_BIN]
    gap = max(abs(b["stated"] - b["observed"]) for b in bins)
    print(f"\n90 % interval of the skill: {report['skill_interval_90']}")
    print(f"Widest gap between stated and observed, in bins of {LEAST_IN_BIN} or more: {gap:.3f}")


def fukui(folder, ground):
    landform = folder / "landform.gpkg"
    borings = liqmap.assess(ground, landform=landform)
    kept = (borings["landform"] != "") & ground.borings["water_depth_m"].notna()
    kept &= borings["lon"].between(136.05, 136.40) & borings["lat"].between(35.95, 36.30)
    print_report("Fukui plain", liqmap.validate(borings[kept], landform=landform))

    settings = Settings(wards=folder / "wards.geojson", landform=[landform])
    region, _ = read_region(settings)
    borings = on_landform(ranked_borings(borings), region.landform)
    is_scored = ward_codes_at(borings, region.wards).isin(FUKUI_SAKAI_SABAE)
    is_scored &= borings["tendency"] != "outside"
    report = cross_validate(borings, is_scored.to_numpy(), Kriging, settings.map)
    print_report("Fukui, Sakai and Sabae, as a run scores them", report)

    whole, one_each = Fit.of(borings), borings[is_scored].sample(40, random_state=0).index
    is_same = [Fit.of(borings.drop(row)) == whole for row in one_each]
    print(f"\nOne boring less leaves the shared fit as it was in {sum(is_same)} of 40 trials")


def tokyo(folder, ground, elevation):
    layers = {"landform": folder / "landform.gpkg", "elevation": elevation}
    title = f"Tokyo, {'with' if elevation else 'without'} elevation"
    borings = liqmap.assess(ground, **layers)
    print_report(title, liqmap.validate(borings[borings["landform"] != ""], **layers))
    cells = liqmap.make_map(borings, folder / "wards.zip", **layers)
    row, col = MESH.decode(cells["mesh_code"].astype(int).to_numpy())
    cells = cells.assign(row=row, col=col)

    points = gpd.read_file(folder / "published_pl.gpkg")
    row, col = MESH.locate(points.geometry.x, points.geometry.y)
    by_cell = cells.groupby(cell_keys(cells["row"], cells["col"]))["pl"].first()
    points["pl"] = by_cell.reindex(cell_keys(row, col)).to_numpy()
    # The model's parts were chosen on the points of some 1 km cells only.
    is_seen = (row // 20 * 7 + col // 20 * 3) // 2 % 2 == 0
    print()
    for name, some in {"all": points, "seen": points[is_seen], "unseen": points[~is_seen]}.items():
        pairs = some[["pl", "pl_class"]].dropna()
        print(f"Spearman with {len(pairs)} published classes ({name}): {spearmanr(pairs)[0]:.3f}")
    observed = read_observations(folder / "observed_1923.gpkg", Settings())
    print(f"\n1923:\n{score_observed(cells, MESH, observed).to_string(index=False)}")
    medians = cells.groupby("landform")["pl"].median().dropna().round(1)
    print(f"\nMedian PL by landform: {medians.to_dict()}")


def main(data):
    fukui(data / "fukui", liqmap.read(sorted((data / "fukui").glob("*.zip"))))
    ground = liqmap.read(data / "tokyo/borings")
    for elevation in (None, data / "tokyo/elevation.tif"):
        tokyo(data / "tokyo", ground, elevation)
    scores = case_histories.scores(pd.read_csv(data / "case_histories.csv"))
    print(f"\nThe methods on case histories:\n{scores.to_string(index=False)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    main(parser.parse_args().data)
