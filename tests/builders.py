"""Small inputs for tests, written as a user would write them."""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pypdf
from warm_start import can_start_warm, run_warm

import liqmap

ROOT = Path(__file__).parent.parent
TOWN = ROOT / "data/raw"
HOSTILE = "=1+1<img src=x onerror=window.hacked=1>"


def hole(*layers, water=1.0, **columns):
    """A one-sheet table from layers of (bottom, soil, N[, more columns])."""
    rows, top_m = [], 0
    for bottom_m, soil, n_value, *more in layers:
        place = {"boring_id": "B-1", "lon": 139.9, "lat": 35.65, "water_depth_m": water, **columns}
        rows.append(
            {
                **place,
                "top_m": top_m,
                "bottom_m": bottom_m,
                "soil": soil,
                "n_value": n_value,
                **dict(*more),
            }
        )
        top_m = bottom_m
    return pd.DataFrame(rows)


def read_bytes(content, name="table.csv", **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return liqmap.read(path, **options)


def ground_of(*tables):
    return read_bytes(pd.concat(tables).to_csv(index=False))


def assessed(table, **keys):
    """The result of a table's one boring."""
    return liqmap.assess(ground_of(table), **{"uncertainty": False, **keys}).iloc[0]


def write_layer(path, geometries, crs=6668, **columns):
    gpd.GeoDataFrame(columns, geometry=list(geometries), crs=crs).to_file(path)
    return path


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def write_zip(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def run_liqmap(*arguments, cwd=None, status=0, is_cold=False, with_snakemake=True):
    """A start that `is_cold` loads the libraries anew, as a user's does."""
    arguments = list(map(str, arguments))
    if is_cold or not can_start_warm():
        command = [sys.executable, "-m", "liqmap", *arguments]
        done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
    else:
        done = run_warm(arguments, cwd, with_snakemake)
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    return done


def run_steps(folder, status=0):
    """`liqmap run`, for a test of what the tasks do and not of how Snakemake starts them."""
    return run_liqmap("run", cwd=folder, status=status, with_snakemake=False)


def read_csv(path):
    return pd.read_csv(path, dtype={"ward_code": str, "area_code": str}).fillna({"rank": ""})


def pdf_text(path):
    return "\n".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
