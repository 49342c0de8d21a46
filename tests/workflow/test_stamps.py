"""The stamp changes with every file that is read with an input, and with the program."""

import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
import shapely
from builders import write_files, write_layer

from liqmap.actions.workflow import _keeping_default_resources
from liqmap.config.model import Config
from liqmap.stages import stamps
from liqmap.stages.project import BUNDLE


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(write_files(tmp_path, {"w.geojson": "", "other.csv": ""}))
    return tmp_path


def stamped(**keys):
    config = Config(**{"borings": [], "wards": "w.geojson"} | keys)
    return stamps.settings_stamp(config), stamps.scenarios_stamp(config)


def test_a_new_liqmap_changes_the_stamp(monkeypatch):
    before = stamped()
    monkeypatch.setattr(stamps, "program_stamp", lambda: "next")
    assert stamped() != before


def test_a_job_with_a_folder_twice_on_its_path_has_the_commands_stamp(monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path * 2)
    doubled = stamps.program_stamp.__wrapped__()
    monkeypatch.undo()
    assert doubled == stamps.program_stamp.__wrapped__()


def test_an_edit_in_an_open_geopackage_counts_and_merely_opening_it_does_not(folder):
    path = write_layer(folder / "history.gpkg", [shapely.box(139, 35, 140, 36)] * 2)
    with closing(sqlite3.connect(path, isolation_level=None)) as qgis:
        qgis.execute("pragma journal_mode=wal")
        before = stamped(history=path)
        qgis.execute("select * from history").fetchall()
        assert stamped(history=path) == before
        qgis.execute("delete from history where fid = 1")
        edited = stamped(history=path)
        assert edited != before
        # In another process, as SQLite's locks do not hold within one
        reading = "import pyogrio; assert len(pyogrio.read_bounds('history.gpkg')[0]) == 1"
        subprocess.run([sys.executable, "-c", reading], check=True)
        assert stamped(history=path) == edited


VRT = '<VRTDataset><SourceFilename relativeToVRT="1">tiles/a.tif</SourceFilename></VRTDataset>'


@pytest.mark.parametrize(
    ("named", "edited", "counts"),
    [
        ("pga.tif", "pga.tfw", True),
        ("pga.tif", "PGA.TFW", True),
        ("pga.tif", "pga.tif.aux.xml", True),
        ("pga.png", "pga.pgw", True),
        ("pga.bil", "pga.hdr", True),
        ("pga.asc", "pga.prj", True),
        ("all.vrt", "tiles/a.tif", True),
        ("all.vrt", "tiles/a.tfw", True),
        ("pga.tif", "pga.log", False),
    ],
)
def test_side_files_count(folder, named, edited, counts):
    write_files(folder, {named: VRT, "tiles/a.tif": "1", edited: "1"})
    keys = {"scenarios": {"standard": {"pga_map": named}}}
    before = stamped(**keys)
    write_files(folder, {edited: "22"})
    assert (stamped(**keys) != before) == counts


@pytest.mark.parametrize(
    "edited", ["own/__init__.py", "own/deep/part.py", "own/weights.csv", "beside.py"]
)
def test_all_of_a_users_interpolator_counts(folder, edited):
    files = {"own/__init__.py": "from .deep import part", "own/deep/part.py": "import beside"}
    write_files(folder, files | {"own/weights.csv": "", "beside.py": ""})
    before = stamped(map={"interpolator": "own:fit"})
    write_files(folder, {"own/__pycache__/a.pyc": ""})
    assert stamped(map={"interpolator": "own:fit"}) == before
    write_files(folder, {edited: (folder / edited).read_text() + "\n"})
    assert stamped(map={"interpolator": "own:fit"}) != before


@pytest.mark.parametrize(("own", "runtime"), [([], "120"), (["runtime=5"], "5")])
def test_naming_a_slurm_account_keeps_the_profiles_runtime(own, runtime):
    from snakemake.cli import parse_args

    words = ["--profile", str(BUNDLE / "profiles/slurm"), "--default-resources", "slurm_account=a"]
    _, parsed = parse_args(_keeping_default_resources([*words, *own]))
    resources = parsed.default_resources
    assert "slurm_account" in resources
    assert str(resources["runtime"].raw) == runtime
