"""The map's skill on real data: `python -m benchmarks.validation DATA`.

DATA has `fukui/*.zip`, `tokyo/borings/` and each region's `landform.gpkg`.
"""

import argparse
from pathlib import Path

import liqmap

LEAST_IN_BIN = 100


def protocol_borings(data, region):
    """The ranked borings on mapped landform; in Fukui, those of the plain with a water reading."""
    folder = data / region
    ground = liqmap.read(sorted(folder.glob("*.zip")) if region == "fukui" else folder / "borings")
    borings = liqmap.assess(ground, landform=folder / "landform.gpkg")
    kept = (borings["rank"] != "") & (borings["landform"] != "")
    if region == "fukui":
        kept &= ground.borings["water_depth_m"].notna()
        kept &= borings["lon"].between(136.05, 136.40) & borings["lat"].between(35.95, 36.30)
    return borings[kept]


def main(data):
    for region in ("fukui", "tokyo"):
        report = liqmap.validate(
            protocol_borings(data, region), landform=data / region / "landform.gpkg"
        )
        print(f"\n{region}: {report['borings']} borings\n")
        print("| predictor | skill | C shown as A | A shown as A |\n|---|---|---|---|")
        for name, scores in {"liqmap": report, **report["baselines"]}.items():
            print(
                f"| {name} | {scores['skill']:+.3f} | {scores['c_shown_as_a']:.0%} | "
                f"{scores['a_shown_as_a']:.0%} |"
            )
        bins = [
            b
            for curve in report["reliability"].values()
            for b in curve
            if b["borings"] >= LEAST_IN_BIN
        ]
        gap = max(abs(b["stated"] - b["observed"]) for b in bins)
        print(f"\n90 % interval of the skill: {report['skill_interval_90']}")
        print(
            f"Widest gap between stated and observed, of {len(bins)} bins of {LEAST_IN_BIN} "
            f"or more: {gap:.3f}"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    main(parser.parse_args().data)
