"""Speed and memory, as ratios within one run: `python -m benchmarks.speed DATA [PART...]`.

DATA has the folder `fukui`. Run it on an idle machine with two cores or more.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from pykrige.ok import OrdinaryKriging

import liqmap
from benchmarks import damage, runs
from benchmarks.measure import best_seconds, paired_seconds
from benchmarks.runs import LIQMAP
from liqmap.api.arguments import assessment_from
from liqmap.mapping.interpolation import covariance
from liqmap.mapping.interpolation.weights import NEAR_SEARCH as SEARCH
from tests.worked_examples import jra_example

BARE_PARSE = """
import sys, zipfile
from lxml import etree
parser = etree.XMLParser(encoding="utf-8")
with zipfile.ZipFile(sys.argv[1]) as archive:
    for name in archive.namelist():
        etree.fromstring(archive.read(name), parser)
"""


def quietly(*command):
    return lambda: subprocess.run(command, check=True, capture_output=True)


def assess(data, scratch):
    logs = data / "borings_flat.zip"
    commands = (
        quietly(sys.executable, "-c", BARE_PARSE, logs),
        quietly(*LIQMAP, "assess", logs, "--cores", "1"),
    )
    bare, ours, ratio = paired_seconds(*commands, 11)
    print(f"assess {ours:.1f} s, bare parsing {bare:.1f} s: {ratio:.2f} times")
    print(f"--help {best_seconds(quietly(*LIQMAP, '--help')):.2f} s")


def cores(data, scratch):
    logs = sorted(data.glob("*.zip"))
    two, one, ratio = paired_seconds(*(lambda n=n: liqmap.read(logs, cores=n) for n in (2, 1)), 7)
    print(f"reading on one core {one:.1f} s, on two {two:.1f} s: {ratio:.2f} times faster")


def in_memory(data, scratch):
    example, count = jra_example(), 50_000
    example.to_csv(scratch / "example.csv", index=False)
    one = liqmap.read(scratch / "example.csv")
    ids = pd.array([f"{n:05}" for n in range(count)], dtype="str")
    tables = {name: getattr(one, name) for name in ("borings", "strata", "tests", "samples")}
    many = replace(
        one,
        **{
            name: t.iloc[np.tile(t.index, count)]
            .reset_index(drop=True)
            .assign(boring_id=ids.repeat(len(t)))
            for name, t in tables.items()
        },
    )
    keys = {"khgl": 0.3, "edition": 2017}

    # w-geo divides N60 by 1.2 and weighs water at 9.81, so it is given N × 1.2 and the stresses.
    slices = liqmap.slices(one, **keys)
    names = {
        "top_m": "depthStart",
        "bottom_m": "depthEnd",
        "fc_pct": "FC",
        "ip": "PI",
        "d50_mm": "D50",
        "d10_mm": "D10",
    }
    names |= {
        "total_stress_kpa": "sv",
        "effective_stress_kpa": "svpUsual",
        "unit_weight_kn_m3": "rsat",
    }
    rows = slices[list(names)].rename(columns=names)
    rows = rows.assign(
        N60=1.2 * slices["n_value"],
        svpDesign=rows["svpUsual"],
        soilClassification=np.where(rows["D50"] < 2, "SM", "GP"),
    )
    options = {
        "unitSvSvp": "kPa",
        "methods": ["sptNJRA2017"],
        "waterLevelUsual": 0,
        "waterLevelDesign": 0,
        "PGA": 0.3,
        "Mw": 7.5,
        "vibrationType": 1,
    }
    (scratch / "package.json").write_text(
        json.dumps({"dependencies": {"w-geo": "1.1.60"}, "overrides": {"xlsx": "0.18.5"}})
    )
    subprocess.run(
        [shutil.which("npm"), "install", "--silent", "--ignore-scripts"], cwd=scratch, check=True
    )
    script = shutil.copy(Path(__file__).with_name("w_geo.mjs"), scratch)
    request = json.dumps({"rows": rows.to_dict("records"), "options": options, "repeats": 300})
    rates = []
    for _ in range(7):
        peer = json.loads(subprocess.check_output(["node", script], input=request.encode()))
        seconds = best_seconds(lambda: assessment_from(many, None, keys)[1].boring_table(), 1)
        rates.append((count / seconds, peer["perSecond"]))
    rate, peer_rate = np.median(rates, axis=0)
    # It does not assess a layer with N60 of 50 or more.
    gap = (
        (slices["fl"] - [row["sptNJRA2017-FS"] for row in peer["result"]])[rows["N60"] < 50]
        .abs()
        .max()
    )
    print(
        f"{rate:,.0f} borings/s, w-geo {peer_rate:.0f} (with settlement): "
        f"{rate / peer_rate:.0f} times faster; FL differs by at most {gap:.1e}"
    )


def interpolation(data, scratch):
    random, quantities = np.random.default_rng(0), 4
    known_m = random.uniform(0, 22_000, (1500, 2))
    cells_m = np.indices((500, 400)).reshape(2, -1).T * 50.0
    values = random.normal(size=(len(known_m), quantities))
    known, wanted = (
        covariance.Points(np.pad(xy, [(0, 0), (0, 1)]), np.zeros(len(xy), int), np.ones(len(xy)))
        for xy in (known_m, cells_m)
    )
    peer = OrdinaryKriging(
        *known_m.T, values[:, 0], "exponential", {"sill": 1, "range": 4000, "nugget": 0.6}
    )
    theirs = best_seconds(
        lambda: peer.execute("points", *cells_m.T, backend="C", n_closest_points=SEARCH.most),
        1,
    )
    one, all_four = (
        best_seconds(
            lambda n=n: (
                covariance.kriging_weights(covariance.Covariance(), known, wanted, SEARCH)
                @ values[:, :n]
            ),
            2,
        )
        for n in (1, quantities)
    )
    print(
        f"200,000 cells: PyKrige {theirs:.1f} s a quantity; liqmap {one:.1f} s for one "
        f"({theirs / one:.1f} times faster), {all_four:.1f} s for its four "
        f"({theirs * quantities / all_four:.1f} times)"
    )


PARTS = {
    part.__name__: part
    for part in (assess, cores, in_memory, interpolation, *runs.PARTS, *damage.PARTS)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
    arguments = parser.parse_args()
    for name in arguments.parts or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            PARTS[name](arguments.data.resolve() / "fukui", Path(folder))
