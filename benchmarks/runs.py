"""The parts of the benchmark that time whole runs."""

import os
import shutil
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import geopandas as gpd
import yaml

import liqmap
from benchmarks import regions
from benchmarks.measure import best_seconds, command_cost, job_costs
from tools.exchange_xml import boring_log

LIQMAP = [sys.executable, "-m", "liqmap"]
THREE_WARDS = ["18201", "18210", "18207"]
LAST_RELEASE = "1ec4e59"
# In Fukui city, Sakai and Sabae
NEW_LOGS_AT = [(136.2235, 36.0621), (136.2310, 36.1672), (136.1846, 35.9566)]


def run(label, folder, cores=2, environment=None):
    since = time.time()
    cost = command_cost([*LIQMAP, "run", "--cores", cores], folder, cores, environment)
    seconds = Counter()
    for job, taken, _ in job_costs(folder, since):
        seconds[job.partition("-")[0]] += taken
    print(
        f"{label}: {cost.seconds:.1f} s, largest job {cost.job_gb:.2f} GB ({cost.largest_job}), "
        f"all together {cost.total_gb:.2f} GB\n  "
        + ", ".join(f"{rule} {taken:.1f}" for rule, taken in seconds.most_common()),
        flush=True,
    )
    return cost.seconds


def configured(folder, **keys):
    path = folder / "config/config.yaml"
    return regions.project(folder, **yaml.safe_load(path.read_text("utf-8")) | keys)


def with_every_product(folder, data, ward_codes):
    logs = [str(path) for path in sorted(data.glob("*.zip"))]
    (folder / "new").mkdir(parents=True)
    return configured(
        regions.fukui(folder, data, ward_codes),
        borings=[*logs, "new"],
        base_map=[str(data / f"{name}.geojson") for name in ("railways", "stations")],
        shelters=str(data / "shelters.geojson"),
    )


def add_logs_one_by_one(folder, cold_s, places):
    for number, (lon, lat) in enumerate(places):
        tests = [(depth + 0.15, 3 + number, 30) for depth in range(1, 10)]
        log = boring_log(tests=tests, lon=lon, lat=lat)
        (folder / f"new/{number}.xml").write_bytes(log.encode("cp932"))
        print(f"  {run('one new log', folder) / cold_s:.0%} of a cold run")


def update(data, scratch):
    folder = with_every_product(scratch / "two", data, THREE_WARDS)
    cold = run("Fukui, Sakai and Sabae, cold", folder)
    print(f"  map.gpkg {(folder / 'results/standard/map.gpkg').stat().st_size / 1e6:.0f} MB")
    print(f"nothing changed: {command_cost([*LIQMAP, 'run'], folder).seconds / cold:.0%} of that")
    checking = best_seconds(
        lambda: subprocess.run([*LIQMAP, "check"], cwd=folder, check=True, capture_output=True), 1
    )
    print(f"check after the run: {checking:.1f} s")
    add_logs_one_by_one(folder, cold, NEW_LOGS_AT)
    alone = run("on one core", with_every_product(scratch / "one", data, THREE_WARDS), cores=1)
    print(f"two cores are {alone / cold:.2f} times faster")


def last_release(data, scratch):
    archive, checkout = scratch / "release.tar", scratch / "release"
    git = ["git", "archive", "--output", archive, LAST_RELEASE]
    subprocess.run(git, cwd=Path(__file__).parent.parent, check=True)
    shutil.unpack_archive(archive, checkout)
    subprocess.run([sys.executable, "-m", "compileall", "-q", checkout / "src"], check=True)
    environment = os.environ | {"PYTHONPATH": str(checkout / "src")}
    # In turn, against the machine's drift
    for turn in range(2):
        then, now = (with_every_product(scratch / f"{n}{turn}", data, THREE_WARDS) for n in "ab")
        then_s = run(LAST_RELEASE, then, 2, environment)
        print(f"  {run('now', now) / then_s:.2f} times as long")


def prefecture(data, scratch):
    codes = gpd.read_file(data / "wards.geojson")["N03_007"].dropna()
    codes = sorted(code for code in set(codes) if code.startswith("18"))
    cold = run(f"Fukui Prefecture, {len(codes)} wards", with_every_product(scratch, data, codes))
    for name in ("results", "results/public", ".results.work"):
        size = sum(path.stat().st_size for path in (scratch / name).rglob("*") if path.is_file())
        print(f"  {name}: {size / 1e6:,.0f} MB")
    add_logs_one_by_one(scratch, cold, NEW_LOGS_AT[:1])


def tenfold(data, scratch):
    folders = {
        "Fukui, Sakai and Sabae": regions.fukui(scratch / "one", data, THREE_WARDS),
        "ten times that": regions.ten_fukuis(scratch / "ten", data, THREE_WARDS),
    }
    once, ten = (run(*case) for case in folders.items())
    counts = [len(liqmap.Ground.load(f / "results/ground.zip").borings) for f in folders.values()]
    print(f"{ten / once:.1f} times the time, for {counts[1] / counts[0]:.1f} times the borings")


def national(data, scratch):
    folder = regions.invented(scratch, 200_000)
    run("200,000 invented logs in 100 wards", folder)
    run("nothing changed", folder)


PARTS = (update, last_release, prefecture, tenfold, national)
