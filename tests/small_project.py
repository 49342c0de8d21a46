"""A project small enough to run many times."""

import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import geopandas as gpd
import psutil
import yaml
from builders import TOWN, run_steps, write_files, write_zip

from tools.invented_town import logs

LOGS = dict(logs(45, seed=2))
CONFIG = {
    "borings": ["logs", "more.zip"],
    "landform": str(TOWN / "invented_landform.geojson"),
    "wards": str(TOWN / "invented_wards.geojson"),
    "small_areas": str(TOWN / "invented_small_areas.geojson"),
    "ward_codes": [99001],
    "mesh_m": 250,
    "publish": {"print_maps": False},
}
IN_ZIP = {name: text for name, text in LOGS.items() if name < "0005"}


def make_project(folder):
    write_files(folder / "logs", {name: text for name, text in LOGS.items() if name not in IN_ZIP})
    write_zip(folder / "more.zip", IN_ZIP)
    configure(folder)
    return folder


def configure(folder, **changes):
    write_files(folder, {"config/config.yaml": yaml.safe_dump(CONFIG | changes)})


def start_run(folder):
    command = [sys.executable, "-m", "liqmap", "run"]
    return subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, encoding="utf-8")


def kill(run):
    """End a run and all that it started, with no chance to clean up."""
    with suppress(psutil.NoSuchProcess):
        processes = [psutil.Process(run.pid), *psutil.Process(run.pid).children(recursive=True)]
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.kill()
    run.communicate()


def manifest(folder):
    return json.loads((folder / "results/manifest.json").read_text("utf-8"))


def assert_whole(folder):
    """Every published file is the one that the manifest describes."""
    for name, digest in manifest(folder)["outputs"].items():
        assert hashlib.sha256((folder / "results" / name).read_bytes()).hexdigest() == digest, name


def content(folder):
    """The results, less what tells of the run before and the GeoPackage's timestamps."""
    timed = ("changes.csv", "report.html", "map.gpkg")
    digests = {
        name: digest
        for name, digest in manifest(folder)["outputs"].items()
        if not name.endswith(timed)
    }
    return digests | {
        "cells": gpd.read_file(folder / "results/standard/map.gpkg", layer="cells").to_json()
    }


def assert_as_from_nothing(folder):
    with tempfile.TemporaryDirectory() as scratch:
        inputs = shutil.ignore_patterns("results*", ".*", "__pycache__")
        cold = shutil.copytree(folder, Path(scratch, "cold"), ignore=inputs)
        run_steps(cold)
        assert content(folder) == content(cold)


def log_times(folder):
    return {log.stem: log.stat().st_mtime_ns for log in (folder / ".results.work/logs").iterdir()}


def tasks_since(folder, times):
    return {job.split("-")[0] for job, time in log_times(folder).items() if time != times.get(job)}
