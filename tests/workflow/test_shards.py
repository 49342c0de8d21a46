"""A region too large for one job, and files that cannot be read for a while."""

import re

import pytest
from builders import run_liqmap, run_steps, write_files, write_zip
from small_project import CONFIG, LOGS, configure, content, log_times, make_project, tasks_since

import liqmap
from liqmap.config.model import Config
from liqmap.stages import start
from liqmap.stages.preparing import store_layers
from liqmap.stages.reading import join_logs, read_shard
from tools.exchange_xml import boring_log
from tools.invented_town import logs


def test_a_large_region_is_many_jobs_and_a_new_log_redoes_only_its_batches(tmp_path):
    folder = make_project(tmp_path)
    write_zip(folder / "many.zip", dict(logs(600, seed=3)))
    write_zip(folder / "logs/photos.zip", {f"{number}.jpg": "" for number in range(14_000)})
    configure(folder, borings=[*CONFIG["borings"], "many.zip"], uncertainty={"draws": 10})

    def jobs():
        (log,) = sorted(folder.glob(".snakemake/log/*"))[-1:]
        return log.read_text("utf-8").count("Finished jobid")

    run_liqmap("run", cwd=folder)
    in_jobs, count = content(folder), jobs()
    (folder / "logs/photos.zip").unlink()
    run_liqmap("run", cwd=folder)
    assert count > 20 > 2 == jobs()
    differing = {name for name, found in content(folder).items() if found != in_jobs[name]}
    assert differing <= {"inputs.csv", "ground.zip", "index.html"}

    write_files(folder, {"logs/new.xml": boring_log(lon=137.61, lat=34.21)})
    times = log_times(folder)
    run_steps(folder)
    assert not tasks_since(folder, times) & {"store_layers", "store_landmarks", "cut_cells"}
    logs_of_run = [name for name, time in log_times(folder).items() if time != times.get(name)]
    said = "".join((folder / f".results.work/logs/{name}.log").read_text() for name in logs_of_run)
    for verb in ("parsing", "assessing"):
        assert 0 < sum(map(int, re.findall(rf"{verb} (\d+)", said))) < 600


@pytest.fixture
def begin(tmp_path):
    write_files(tmp_path / "logs", LOGS)
    config = Config(**CONFIG | {"borings": [tmp_path / "logs"], "output": tmp_path / "results"})

    def begin():
        project = start.begin(config)
        start._held.pop().release()
        return project

    return begin


def rejected(project):
    store_layers(project), read_shard(project, 0), join_logs(project)
    return (liqmap.Ground.load(project.ground).inputs["status"] == "rejected").sum()


def test_files_lost_during_a_run_are_read_when_they_are_back(begin, tmp_path):
    first, folder = begin(), tmp_path / "logs/0002"
    # Moving a folder leaves the dates of the files in it as they were, as an unmounted share does.
    folder.rename(tmp_path / "away")
    lost = rejected(first)
    (tmp_path / "away").rename(folder)
    assert lost == len(list(folder.rglob("*.XML"))) > 0
    assert (second := begin()).run_stamp != first.run_stamp
    assert rejected(second) == 0
    assert begin().run_stamp == second.run_stamp
