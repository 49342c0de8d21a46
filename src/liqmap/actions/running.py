"""Running a project, and what is known of its results without running."""

from pathlib import Path
from typing import Any, NamedTuple

from liqmap.actions.listening import Listener
from liqmap.actions.workflow import run_workflow
from liqmap.config.idle import all_idle_keys
from liqmap.config.loading import load_config
from liqmap.config.model import Config
from liqmap.language import unpacked
from liqmap.stages.project import RUN_RECORD, Project
from liqmap.stages.release import swap
from liqmap.storage import read_json


class Finished(NamedTuple):
    """A run that has left the published results current."""

    config: Config
    manifest: dict[str, Any]
    has_changed: bool


def run_project(
    config_file: Path, cores: int | None, snakemake_options: list[str], listener: Listener
) -> Finished | None:
    """Make or update the results. With options, Snakemake may stop short of them."""
    project = Project(load_config(config_file))
    for message in all_idle_keys(project.config):
        listener.warn(message)
    before = swap.last_manifest(project)
    noted = _task_warnings(project)
    run_workflow(project, config_file, cores, snakemake_options, listener)
    if not project.work(RUN_RECORD).exists():
        # Snakemake was only asked something, such as its version.
        return None
    project = Project.resume(project.config.work_folder)
    # A correction that is not applied matters until it is mended; the rest only when it happens.
    fresh = [
        message
        for marker, messages in _task_warnings(project).items()
        if marker not in noted or marker.is_relative_to(project.run_folder / "done/join")
        for message in messages
    ]
    for message in dict.fromkeys(fresh):
        listener.warn(unpacked(message))
    if not project.cautions.exists() or not swap.is_current(project):
        return None
    manifest = swap.last_manifest(project)
    return Finished(project.config, manifest, manifest != before)


def cautions_of(config: Config, manifest: dict[str, Any], language: str) -> dict[str, list[str]]:
    """The warnings of each published scenario; in English if the work folder is gone."""
    path = Project(config, run_stamp=manifest["run"]).cautions
    scenarios = manifest["summary"]["scenarios"]
    english = {name: summary["warnings"] for name, summary in scenarios.items()}
    return read_json(path)[language] if path.exists() else english


def _task_warnings(project: Project) -> dict[Path, list[str]]:
    markers = sorted(project.config.work_folder.glob("**/done/*/[!.]*.json"))
    return {marker: read_json(marker)["warnings"] for marker in markers}
