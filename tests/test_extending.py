"""docs/contributing.md's promise: a format, a method or an output is one file and one line."""

import shutil
from io import StringIO

import pandas as pd
import pytest
from builders import ROOT, hole, run_liqmap, write_files
from pypdf import PdfReader
from small_project import configure

READER = """
import json

from liqmap.readers.records import Log, Outcome, Penetration, Stratum


def read(files, settings):
    for name, data in files.items():
        depth_m, n_value = json.loads(data)
        log = Log(given_id="J-1", lon=137.61, lat=34.21, water_depth_m=1.0)
        log.strata, log.tests = [Stratum(0, depth_m, "砂")], [Penetration(depth_m / 2, n_value)]
        yield Outcome(name, "read", "a JSON log", logs=[log.finish()])
"""
METHOD = """
from liqmap.assessment.jra import *


def dynamic_strength_ratio(rl, scenario):
    return rl / 2


def formulas(scenario):
    return ["R = RL / 2 in {sand}"]
"""
OUTPUT = """
def write(results, folder):
    (folder / "ranks.txt").write_text(" ".join(results.tables["borings"]["boring_id"]))
"""
ADDITIONS = {
    "readers/json_log.py": (
        READER,
        "readers/formats.py",
        "LOG_FORMATS = {",
        '"json": LogFormat((".json",), "liqmap.readers.json_log:read", 1000),',
    ),
    "assessment/half.py": (
        METHOD,
        "config/methods.py",
        "METHODS = {",
        '"half-pl": Method("half", "pl", (2012,), "半分法", "Half"),',
    ),
    "publishing/ranks_text.py": (
        OUTPUT,
        "publishing/products.py",
        "PRODUCTS = (",
        'Product("tables", "liqmap.publishing.ranks_text:write"),',
    ),
}


def test_one_new_file_and_one_line_each(tmp_path, monkeypatch):
    copy = tmp_path / "copy"
    for name in ("src", "workflow", "profiles"):
        shutil.copytree(ROOT / name, copy / name)
    shutil.copy(ROOT / "Snakefile", copy)
    for name, (code, list_file, opening, line) in ADDITIONS.items():
        listed = (copy / "src/liqmap" / list_file).read_text("utf-8")
        write_files(
            copy / "src/liqmap", {name: code, list_file: listed.replace(opening, opening + line)}
        )
    monkeypatch.setenv("PYTHONPATH", str(copy / "src"))
    town = write_files(tmp_path / "town", {"logs/a.json": "[8, 5]"})
    hole((8, "砂", 5)).to_csv(town / "same.csv", index=False)

    def fl(*arguments):
        printed = run_liqmap("assess", "--slices", *arguments, cwd=town).stdout
        return pd.read_csv(StringIO(printed))["fl"].dropna().item()

    assert fl("logs", "--method", "half-pl") == pytest.approx(fl("same.csv") / 2, abs=1e-3)
    configure(town, borings=["logs"], scenarios={"new": {"method": "half-pl"}})
    run_liqmap("run", cwd=town)
    assert (town / "results/new/ranks.txt").read_text() == "J-1"
    assert "半分法" in (town / "results/new/map.html").read_text("utf-8")
    run_liqmap("sheet", cwd=town)
    assert "R = RL / 2 in 砂" in PdfReader(town / "sheets.pdf").pages[0].extract_text()
