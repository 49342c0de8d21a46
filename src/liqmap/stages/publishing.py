"""The last stage: gather the products, compare them with the last run's, and publish."""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import pandas as pd

from liqmap.config.loading import input_paths
from liqmap.mapping.sums import changes
from liqmap.publishing.reports.report import RunReport, write_report
from liqmap.publishing.results import Results
from liqmap.publishing.tables.csv_files import write_csv
from liqmap.publishing.tables.result_tables import CELL_COLUMNS, RESULT_TABLES
from liqmap.publishing.web.layout import places_of
from liqmap.stages.project import Project
from liqmap.stages.release import swap
from liqmap.stages.writing import load_results
from liqmap.storage import file_sha256, read_json, read_parts, read_tables, write_json
from liqmap.storage.side_files import files_of
from liqmap.version import __version__

_FILES_AT_ONCE = 8
# Where releases up to 0.2.0 kept most of their work
_FORMER_WORK = ("cache", "cells", "scenarios", "shards", "terrain")


def publish(project: Project) -> None:
    """Replace the published results, unless a run killed at its very end already has."""
    scenarios = [load_results(project, name) for name in project.config.scenarios]
    cautions = {lang: {r.name: r.warnings(lang) for r in scenarios} for lang in ("en", "ja")}
    write_json(project.cautions, cautions)
    if not swap.is_current(project):
        staged = project.work("next")
        shutil.rmtree(staged, ignore_errors=True)
        try:
            _stage(project, scenarios, staged)
            swap.swap_in(project)
        finally:
            shutil.rmtree(staged, ignore_errors=True)
        _tidy(project)


def _stage(project: Project, scenarios: list[Results], staged: Path) -> None:
    config, inputs = project.config, read_tables(project.ground, ["inputs"])["inputs"]
    findings = read_tables(project.findings)["findings"]
    write_csv(inputs, staged / "inputs.csv")
    write_csv(findings, staged / "findings.csv")
    shutil.copyfile(project.ground, staged / "ground.zip")
    changed = {}
    for results in scenarios:
        name = results.name
        for folder in project.all_products(name):
            for file in (path for path in folder.rglob("[!.]*") if path.is_file()):
                for place in places_of(config, name, file.relative_to(folder)):
                    (staged / place).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(file, staged / place)
        changed[name] = _changes(project, results)
        write_csv(
            pd.DataFrame(columns=changes.COLUMNS) if changed[name] is None else changed[name],
            staged / name / "changes.csv",
        )
    write_report(RunReport(scenarios, inputs, findings, changed), staged)
    files = sorted(path for path in staged.rglob("*") if path.is_file())
    # The site has many small files, and a disk takes their waits together.
    with ThreadPoolExecutor(_FILES_AT_ONCE) as pool:
        digests = pool.map(_settled_sha256, files)
        manifest = _manifest(project, inputs, scenarios)
        names = (file.relative_to(staged).as_posix() for file in files)
        manifest["outputs"] = dict(zip(names, digests, strict=True))
    write_json(staged / swap.MANIFEST, manifest)


def _settled_sha256(path: Path) -> str:
    # Or a power cut could leave the new folder in place with empty files in it.
    with path.open("rb+") as stream:
        os.fsync(stream.fileno())
    return file_sha256(path)


def _changes(project: Project, results: Results) -> pd.DataFrame | None:
    """None if the last run did not have this scenario."""
    path = project.config.output / results.name / RESULT_TABLES
    if not path.exists():
        return None
    return changes.compare(
        (read_tables(path, ["borings"])["borings"], results.tables["borings"]),
        (read_parts(path, "cells"), results.tables.parts("cells", CELL_COLUMNS)),
    )


def _manifest(project: Project, inputs: pd.DataFrame, scenarios: list[Results]) -> dict[str, Any]:
    config = project.config
    others = [
        file
        for path in input_paths(config.model_dump(exclude={"output", "borings"}))
        for file in files_of(path)
    ]
    logs = inputs[inputs["sha256"] != ""]
    return {
        "liqmap_version": __version__,
        "run": project.run_stamp,
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        "config": config.model_dump(mode="json"),
        "logs": read_json(project.plan)["logs"],
        "summary": {
            "files": inputs["status"].value_counts().to_dict(),
            "scenarios": {
                results.name: {
                    "ranks": results.tables["borings"]["rank"].value_counts().to_dict(),
                    "skill": results.validation["skill"],
                    "warnings": results.warnings("en"),
                }
                for results in scenarios
            },
        },
        "inputs": {file.as_posix(): file_sha256(file) for file in others}
        | dict(zip(logs["source"], logs["sha256"], strict=True)),
    }


def _tidy(project: Project) -> None:
    """Remove the work of earlier runs, of other wards and scenarios, and of other liqmaps."""
    wards = project.of_wards(read_json(project.plan)["ward_codes"])
    kept = {project.run_folder, project.settings_folder, wards}
    kept |= set(map(project.of_scenario, project.config.scenarios))
    for parent in {own.parent for own in kept}:
        for other in set(parent.iterdir()) - kept:
            shutil.rmtree(other, ignore_errors=True)
    for name in _FORMER_WORK:
        shutil.rmtree(project.work(name), ignore_errors=True)
    project.cache.drop_unused(project.listing(0).stat().st_mtime_ns)
