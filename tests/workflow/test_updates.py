"""One project through a month of scheduled runs. Each test starts where the last one ended."""

import os
import random
import shutil
import subprocess
import sys
import time

import psutil
import pyogrio
import pytest
from builders import ROOT, read_csv, run_liqmap, write_files, write_zip
from filelock import FileLock
from small_project import (
    IN_ZIP,
    assert_whole,
    configure,
    content,
    kill,
    log_times,
    make_project,
    manifest,
    start_run,
    tasks_since,
)

from liqmap.config.loading import load_config
from liqmap.config.model import Config
from liqmap.stages.project import Project
from liqmap.stages.release import swap
from liqmap.storage import write_json
from tools.exchange_xml import boring_log


@pytest.fixture(scope="module")
def nightly(tmp_path_factory):
    nightly = make_project(tmp_path_factory.mktemp("nightly"))
    run_liqmap("run", cwd=nightly)
    return nightly


def test_nothing_changed_runs_nothing(nightly):
    times = log_times(nightly)
    assert "Nothing has changed" in run_liqmap("run", cwd=nightly).stderr
    assert tasks_since(nightly, times) == set()


def test_added_edited_and_deleted_logs_give_a_cold_runs_result(nightly, tmp_path):
    before = read_csv(nightly / "results/standard/borings.csv").set_index("source")
    edited = before.query(
        "rank == 'A' and ward_code == '99001' and source.str.startswith('logs')"
    ).index[0]
    loose = {"tests": [(2.15, 1, 30)], "strata": [(20, "砂")]}
    place = before.loc[edited]
    write_files(
        nightly,
        {
            "logs/deep/er/new.xml": boring_log(lon=137.61, lat=34.21, **loose),
            edited: boring_log(lon=place["lon"], lat=place["lat"], **loose),
        },
    )
    write_zip(
        nightly / "more.zip",
        {name: text for name, text in IN_ZIP.items() if name != "0001/DATA/BED0002.XML"},
    )
    write_files(nightly, {"results/notes/mine.txt": "keep"})
    times = log_times(nightly)
    run_liqmap("run", cwd=nightly)

    assert not tasks_since(nightly, times) & {"store_layers", "store_landmarks", "cut_cells"}
    assert (nightly / "results/notes/mine.txt").read_text() == "keep"
    changes = read_csv(nightly / "results/standard/changes.csv").set_index("change")
    assert changes.loc["reranked", ["rank_before", "rank_after"]].tolist() == ["A", "C"]
    assert (
        changes.loc["removed", "boring_id"] == before["boring_id"]["more.zip/0001/DATA/BED0002.XML"]
    )
    assert changes.loc["added", "rank_after"] == "C"
    assert changes.loc[["cells"], "population"].sum() > 0

    cold = shutil.copytree(
        nightly, tmp_path / "cold", ignore=shutil.ignore_patterns("results", ".*")
    )
    snakemake = [sys.executable, "-m", "snakemake", "-s", ROOT / "Snakefile", "--cores", "1"]
    subprocess.run(snakemake, cwd=cold, check=True, capture_output=True)
    assert content(cold) == content(nightly)


def test_a_setting_parses_no_log_again_and_can_withhold_borings(nightly):
    configure(nightly, language="en", publish={"print_maps": False, "borings": False})
    run_liqmap("run", cwd=nightly)
    assert "parsing" not in (nightly / ".results.work/logs/read_shard-0.log").read_text()
    results = nightly / "results"
    assert "Significant damage is likely" in (results / "standard/map.html").read_text("utf-8")
    assert not {"borings", "strata"} & set(pyogrio.list_layers(results / "standard/map.gpkg")[:, 0])
    pages = "".join(page.read_text("utf-8") for page in results.rglob("*.html"))
    assert not any(
        boring_id in pages for boring_id in read_csv(results / "standard/borings.csv")["boring_id"]
    )


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash, which Snakemake starts jobs in")
def test_jobs_that_start_in_another_folder(nightly, tmp_path, monkeypatch):
    """As cmd.exe starts them, for a project on a network share."""
    (tmp_path / "windows").mkdir()
    write_files(tmp_path, {"leave.sh": f"cd '{tmp_path}/windows'; touch ../left"})
    monkeypatch.setenv("BASH_ENV", str(tmp_path / "leave.sh"))
    configure(nightly, default_water_depth_m=2, tables={"zone": 7})
    run_liqmap("run", cwd=nightly)
    assert (tmp_path / "left").exists()
    assert not list((tmp_path / "windows").iterdir())
    assert manifest(nightly)["config"]["default_water_depth_m"] == 2


def test_an_emptied_folder_stops_the_run(nightly):
    before = manifest(nightly)
    (nightly / "logs").rename(nightly / "away")
    (nightly / "logs").mkdir()
    assert "gives 0 now" in run_liqmap("run", cwd=nightly, status=1).stderr
    assert manifest(nightly) == before
    (nightly / "logs").rmdir()
    (nightly / "away").rename(nightly / "logs")


def test_two_runs_at_once_do_not_mix(nightly):
    configure(nightly)
    runs = [start_run(nightly) for _ in range(2)]
    messages = [run.communicate()[1] for run in runs]
    assert sorted(run.returncode for run in runs) == [0, 1]
    assert sum("another run" in message for message in messages) == 1
    assert_whole(nightly)


def test_killed_at_twelve_moments_then_recovers(nightly):
    expected, moments = content(nightly), random.Random(7)
    # Each run takes up where the killed one stopped, so the kills move through every stage.
    configure(nightly, default_water_depth_m=3.5, tables={"zone": 9})
    for _ in range(12):
        run = start_run(nightly)
        time.sleep(moments.uniform(1.5, 8))
        kill(run)
        assert_whole(nightly)
        if (
            manifest(nightly)["config"]["tables"]["zone"]
            == load_config(nightly / "config/config.yaml", borings=[]).tables.zone
        ):
            configure(nightly, tables={"zone": moments.randint(1, 19)})
    configure(nightly)
    run_liqmap("run", cwd=nightly)
    assert content(nightly) == expected


def test_jobs_end_with_a_killed_snakemake(nightly, monkeypatch):
    monkeypatch.chdir(nightly)
    configure(nightly, uncertainty={"draws": 10000})
    run, times = start_run(nightly), log_times(nightly)
    while "assess_part" not in tasks_since(nightly, times):
        assert run.poll() is None
        time.sleep(0.05)
    (snakemake,) = psutil.Process(run.pid).children()
    jobs = snakemake.children(recursive=True)
    snakemake.kill()
    assert "published nothing" in run.communicate()[1]
    assert jobs
    assert (
        not Project.resume(nightly / ".results.work").of_scenario("standard", "assessed").exists()
    )


def test_a_run_that_is_told_to_end_frees_the_lock(nightly):
    run = start_run(nightly)
    while len(started := psutil.Process(run.pid).children(recursive=True)) < 3:
        time.sleep(0.05)
    # As `timeout` or a scheduler does it
    for process in (psutil.Process(run.pid), *started):
        process.terminate()
    run.wait()
    with FileLock(nightly / ".results.work/lock", timeout=30):
        assert_whole(nightly)


@pytest.mark.skipif(os.name != "posix", reason="needs a limit on the size of files")
def test_failed_writes_leave_the_results_whole(nightly):
    import resource

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (250_000, 250_000))

    before = manifest(nightly)
    configure(nightly, mesh_m=125)
    done = subprocess.run(
        [sys.executable, "-m", "liqmap", "run"],
        cwd=nightly,
        capture_output=True,
        text=True,
        preexec_fn=limit_files,
    )
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    assert manifest(nightly) == before
    assert_whole(nightly)


def test_a_death_between_the_two_renames_is_undone(tmp_path, monkeypatch):
    project = Project(Config(borings=[], wards=".", output=tmp_path / "results"))
    write_files(
        tmp_path, {".results.work/previous/a.csv": "old", ".results.work/next/a.csv": "new"}
    )
    swap.recover(project)
    assert (tmp_path / "results/a.csv").read_text() == "old"
    monkeypatch.setattr(swap, "_exchange", lambda *_: False)
    write_json(tmp_path / "results/manifest.json", {"outputs": {"a.csv": ""}})
    write_files(tmp_path, {".results.work/next/a.csv": "new"})
    swap.swap_in(project)
    assert (tmp_path / "results/a.csv").read_text() == "new"
