"""Publishing loses nothing of the user's, and leaves nothing outdated among the results."""

import hashlib
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from builders import hole, run_steps, write_files
from small_project import configure

from liqmap import LiqmapError
from liqmap.config.model import Config
from liqmap.errors import LiqmapWarning
from liqmap.stages.project import Project
from liqmap.stages.release import swap
from liqmap.storage import whole_file, write_json, write_tables


@pytest.fixture
def town_hall(tmp_path):
    return Project(Config(borings=[], wards=".", output=tmp_path / "results"))


def publish(project, files):
    staged = write_files(project.work("next"), files)
    for name in ("ground.zip", "standard/tables.zip"):
        write_tables(staged / name, {})
    hashes = {
        path.relative_to(staged).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in staged.rglob("*.*")
    }
    write_json(staged / "manifest.json", {"outputs": hashes})
    swap.swap_in(project)
    return project.config.output


def kept(output, name):
    (path,) = output.with_name("results.kept").glob(f"*/{name}")
    return path


@pytest.mark.parametrize("name", ["index.html", "manifest.json"])
def test_a_first_run_refuses_to_replace_the_users_file(tmp_path, name):
    write_files(tmp_path, {f"results/{name}": '{"name": "ours"}'})
    configure(tmp_path, borings=[])
    assert f"{name}' was not written by liqmap" in run_steps(tmp_path, status=1).stderr
    assert (tmp_path / "results" / name).read_text() == '{"name": "ours"}'


@pytest.mark.parametrize("name", ["strong/map.html", "strong", "strong/map.html/notes.txt"])
def test_nor_does_a_new_product_replace_one(town_hall, name):
    output = write_files(publish(town_hall, {}), {name: "mine"})
    with pytest.raises(LiqmapError, match="not written by liqmap"):
        publish(town_hall, {"strong/map.html": "new"})
    assert (output / name).read_text() == "mine"


def test_an_edit_in_an_open_geopackage_is_kept_and_does_not_corrupt_the_new_one(
    town_hall, tmp_path
):
    def package(rank):
        with closing(sqlite3.connect(path := tmp_path / f"{rank}.gpkg")) as database:
            database.executescript(f"pragma journal_mode=wal; create table t as select '{rank}' r")
        return {"standard/map.gpkg": path.read_bytes()}

    def rank_in(path):
        with closing(
            sqlite3.connect(
                shutil.copytree(path.parent, tmp_path / "x", dirs_exist_ok=True) / path.name
            )
        ) as database:
            return database.execute("select r from t").fetchone()[0]

    output = publish(town_hall, package("A"))
    with closing(sqlite3.connect(output / "standard/map.gpkg", isolation_level=None)) as qgis:
        qgis.execute("update t set r = 'edited'")
        with pytest.warns(LiqmapWarning, match="results.kept"):
            publish(town_hall, package("C"))
        assert rank_in(output / "standard/map.gpkg") == "C"
        assert rank_in(kept(output, "standard/map.gpkg")) == "edited"


def test_an_edited_table_is_kept_and_old_overviews_go(town_hall):
    products = {"standard/wards.csv": "old", "standard/rank.tif": "old", "standard/cells.shp": ""}
    output = publish(town_hall, products)
    added = [
        "standard/rank.tif.ovr",
        "standard/cells.qix",
        "standard/~$wards.csv",
        "standard/my.qgz",
    ]
    write_files(output, dict.fromkeys(["standard/wards.csv", *added], "mine"))
    (output / "empty").mkdir()
    with pytest.warns(LiqmapWarning, match="1 file"):
        publish(town_hall, dict.fromkeys(products, "new"))
    assert [name for name in added if (output / name).exists()] == ["standard/my.qgz"]
    assert (output / "empty").is_dir()
    assert kept(output, "standard/wards.csv").read_text() == "mine"


@pytest.mark.filterwarnings("ignore::liqmap.errors.LiqmapWarning")
@pytest.mark.parametrize("has_work_folder", [True, False])
def test_an_old_product_goes_although_the_manifest_was_deleted(town_hall, has_work_folder):
    output = publish(town_hall, {"index.html": "old", "standard/borings.geojson": "private"})
    write_files(output, {"notes.txt": "mine", "standard/notes.txt": "mine"})
    (output / "manifest.json").unlink()
    if not has_work_folder:
        shutil.rmtree(town_hall.config.work_folder)
    publish(town_hall, {"index.html": "new"})
    assert not list(output.rglob("borings.geojson"))
    assert (output / "notes.txt").read_text() == "mine"
    mine = output / "standard/notes.txt" if has_work_folder else kept(output, "standard/notes.txt")
    assert mine.read_text() == "mine"


@pytest.fixture
def excel(monkeypatch):
    """Windows lets nobody write, replace or move the folder of a file that Excel has open."""
    held, real = [], {name: getattr(Path, name) for name in ("open", "rename", "replace")}

    def guarded(name, is_barred):
        def call(self, *arguments, **options):
            if any(is_barred(file, self, *arguments) for file in held):
                raise PermissionError(13, "Access is denied", os.fspath(self))
            return real[name](self, *arguments, **options)

        monkeypatch.setattr(Path, name, call)

    guarded("open", lambda file, path, mode="r", *_: path == file and mode[-1] == "+")
    guarded("rename", lambda file, path, _: file.is_relative_to(path))
    guarded("replace", lambda file, _, target: target == file)
    monkeypatch.setattr(swap, "_exchange", lambda *_: False)
    return held


def test_a_results_file_open_in_excel_is_named_and_nothing_is_lost(town_hall, excel):
    output = publish(town_hall, {"inputs.csv": "old", "standard/wards.csv": "old"})
    excel.append(output / "standard/wards.csv")
    with pytest.raises(LiqmapError, match=r"^'[^']*wards\.csv' is open in another program"):
        publish(town_hall, {"inputs.csv": "new", "standard/wards.csv": "new"})
    with pytest.raises(LiqmapError, match=r"wards\.csv' is open"), whole_file(excel[0]) as partial:
        hole((1, "砂", 1)).to_csv(partial)
    assert {path.read_text() for path in output.rglob("*.csv")} == {"old"}
