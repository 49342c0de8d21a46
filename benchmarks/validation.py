"""How true the map is on real data: `python -m benchmarks.validation DATA`.

DATA has the folders `fukui`, `tokyo` and `kobe`, and `case_histories.csv`.
"""

import argparse
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from scipy.stats import spearmanr

import liqmap
from benchmarks import case_histories, ground_by_metre
from liqmap.assessment.ranks import chart_rank, labels
from liqmap.config.model import Settings
from liqmap.core.map_model import hidden_sites
from liqmap.core.regions import on_landform, read_region
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.positions import geocentric_m
from liqmap.mapping.checks.observed import score_observed
from liqmap.mapping.checks.validation import cross_validate
from liqmap.mapping.evidence import ranked_borings
from liqmap.mapping.interpolation.ground_model import GroundModel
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
    print(f"Water: {report['water']}\nLimit on A: {report['a_limit']}")


def print_columns(cells):
    estimated = cells[cells["basis"] == "interpolated"]
    charted = labels(
        chart_rank(estimated["column_h1_m"].to_numpy(), estimated["column_pl"].to_numpy())
    )
    by_column = charted.to_numpy() == estimated["rank"].to_numpy()
    rules = estimated["column_rule"][~by_column].value_counts().to_dict()
    print(
        f"\nOf {len(estimated)} estimated cells, {by_column.sum()} have a column; the rest: {rules}"
    )


def scored_as_a_run(borings, wards, landform, codes=None):
    """The hidden sites of those wards, by default all with a boring, and their report."""
    settings = Settings(wards=wards, landform=[landform])
    region, _ = read_region(settings)
    placed = on_landform(borings, region.landform)
    placed["ward_code"] = ward_codes_at(placed, region.wards)
    codes = codes or sorted(set(placed["ward_code"]) - {""})
    hidden = hidden_sites(placed, settings, GroundModel, region.groundwater, codes)
    return hidden, cross_validate(hidden, settings.map.confidence)


def fukui(folder, ground):
    landform = folder / "landform.gpkg"
    borings = liqmap.assess(ground, landform=landform)
    kept = (borings["landform"] != "") & ground.borings["water_depth_m"].notna()
    kept &= borings["lon"].between(136.05, 136.40) & borings["lat"].between(35.95, 36.30)
    kept &= borings["rank"] != ""
    print_report("Fukui plain", liqmap.validate(borings[kept], landform=landform))

    scored = borings["boring_id"][kept]
    ground_by_metre.score(
        "Fukui plain, from those logs alone", ground.select(scored), scored, landform
    )
    ground_by_metre.score("Fukui plain, from all logs", ground, scored, landform)

    wards = folder / "wards.geojson"
    hidden, report = scored_as_a_run(borings, wards, landform, FUKUI_SAKAI_SABAE)
    print_report("Fukui, Sakai and Sabae, as a run scores them", report)
    print_columns(liqmap.make_map(borings, wards, landform=landform, ward_codes=FUKUI_SAKAI_SABAE))
    print_steadiness(borings, hidden.borings.sample(10, random_state=0), wards, landform)


def print_steadiness(borings, taken_away, wards, landform):
    def mapped(some):
        return liqmap.make_map(
            some, wards, landform=landform, ward_codes=FUKUI_SAKAI_SABAE, mesh_m=250
        )

    whole, shares = mapped(borings), []
    lon, lat = shapely.get_coordinates(shapely.centroid(whole.geometry.to_numpy())).T
    for boring in taken_away.itertuples():
        away_m = np.linalg.norm(
            geocentric_m(lon, lat) - geocentric_m([boring.lon], [boring.lat]), axis=1
        )
        changed = mapped(borings[borings["boring_id"] != boring.boring_id])["rank"] != whole["rank"]
        shares.append(changed[(away_m > 5000) & (whole["rank"] != "")].mean())
    usual, most = np.median(shares), max(shares)
    print(f"One boring less changes {usual:.2%} of the ranks over 5 km away; at most {most:.2%}")


def kobe(folder):
    """Nothing in the model was chosen on these logs."""
    ground, (landform,) = liqmap.read(folder / "borings"), folder.glob("landform.*")
    borings = liqmap.assess(ground, landform=landform)
    print_report("Kobe", liqmap.validate(borings, landform=landform))
    ground_by_metre.score("Kobe", ground, ranked_borings(borings)["boring_id"], landform)


def tokyo(folder, ground, elevation):
    layers = {"landform": folder / "landform.gpkg", "elevation": elevation}
    title = f"Tokyo, {'with' if elevation else 'without'} elevation"
    borings = liqmap.assess(ground, **layers)
    print_report(title, liqmap.validate(borings[borings["landform"] != ""], **layers))
    if not elevation:
        _, report = scored_as_a_run(borings, folder / "wards.zip", layers["landform"])
        print(f"\nEach ward alone:\n{pd.DataFrame(report['wards']).T.to_string()}")
    cells = liqmap.make_map(borings, folder / "wards.zip", **layers)
    print_columns(cells)
    row, col = MESH.decode(cells["mesh_code"].astype(int).to_numpy())
    cells = cells.assign(row=row, col=col)

    points = gpd.read_file(folder / "published_pl.gpkg")
    row, col = MESH.locate(points.geometry.x, points.geometry.y)
    by_cell = cells.groupby(cell_keys(cells["row"], cells["col"]))["pl"].first()
    points["pl"] = by_cell.reindex(cell_keys(row, col)).to_numpy()
    pairs = points[["pl", "pl_class"]].dropna()
    print(f"\nSpearman with {len(pairs)} published classes: {spearmanr(pairs)[0]:.3f}")
    observed = read_observations(folder / "observed_1923.gpkg", Settings())
    print(f"\n1923:\n{score_observed(cells, MESH, observed).to_string(index=False)}")
    medians = cells.groupby("landform")["pl"].median().dropna().round(1)
    print(f"\nMedian PL by landform: {medians.to_dict()}")


def main(data):
    fukui(data / "fukui", liqmap.read(sorted((data / "fukui").glob("*.zip"))))
    ground = liqmap.read(data / "tokyo/borings")
    for elevation in (None, data / "tokyo/elevation.tif"):
        tokyo(data / "tokyo", ground, elevation)
    kobe(data / "kobe")
    scores = case_histories.scores(pd.read_csv(data / "case_histories.csv"))
    print(f"\nThe methods on case histories:\n{scores.to_string(index=False)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    main(parser.parse_args().data)
