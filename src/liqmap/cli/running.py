"""The command `run`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from liqmap.cli import options
from liqmap.cli.terminal import file_counts, rank_counts, say, usable_cores, warn
from liqmap.language import msg, terminal_language, unpacked

if TYPE_CHECKING:
    from liqmap.stages.project import Project


def run(
    snakemake_options: Annotated[
        list[str] | None,
        typer.Argument(metavar="[-- SNAKEMAKE OPTIONS]", help="Passed to Snakemake."),
    ] = None,
    config: options.ConfigFile = options.DEFAULT_CONFIG,
    cores: options.Cores = None,
) -> None:
    """Make or update the maps. Only what changed is done again."""
    from liqmap.cli.workflow import run_workflow
    from liqmap.config.idle import all_idle_keys
    from liqmap.config.loading import load_config
    from liqmap.publishing.web.layout import site_folder
    from liqmap.stages.project import RUN_RECORD, Project
    from liqmap.stages.release import swap
    from liqmap.storage import read_json

    project = Project(load_config(config))
    for message in all_idle_keys(project.config):
        warn(message)
    before = swap.last_manifest(project)
    noted = _task_warnings(project)
    run_workflow(
        project,
        config,
        cores
        or (None if snakemake_options and "--profile" in snakemake_options else usable_cores(None)),
        snakemake_options or [],
    )
    if not project.work(RUN_RECORD).exists():
        # Snakemake was only asked something, such as its version.
        return
    project = Project.resume(project.config.work_folder)
    # A correction that is not applied matters until it is mended; the rest only when it happens.
    fresh = [
        message
        for marker, messages in _task_warnings(project).items()
        if marker not in noted or marker.is_relative_to(project.run_folder / "done/join")
        for message in messages
    ]
    for message in dict.fromkeys(fresh):
        warn(unpacked(message))
    if not project.cautions.exists() or not swap.is_current(project):
        return
    manifest, output = swap.last_manifest(project), project.config.output
    if manifest == before:
        say(msg("Nothing has changed since the last run."))
    say(msg("{counts} ({path})", file_counts(manifest["summary"]["files"]), output / "inputs.csv"))
    for name, summary in manifest["summary"]["scenarios"].items():
        say(msg("{name}: {counts}", name, rank_counts(summary["ranks"])))
        if summary["skill"] is not None:
            say(
                msg(
                    "  skill in cross-validation: {skill:+.2f} (0 is no better than regional "
                    "frequencies)",
                    summary["skill"],
                )
            )
        for warning in read_json(project.cautions)[terminal_language()][name]:
            say(msg("  warning: {warning}", warning))
        say(msg("  map: {output}", output / name / "map.html"))
    say(msg("Everything is linked from {output}", output / "index.html"))
    if project.config.publish.site:
        site = output / site_folder(project.config)
        say(
            msg(
                "To publish, upload the folder {site} and nothing else. Look at its index.html "
                "first.",
                site,
            )
        )


def _task_warnings(project: "Project") -> dict[Path, list[str]]:
    from liqmap.storage import read_json

    markers = sorted(project.config.work_folder.glob("**/done/*/[!.]*.json"))
    return {marker: read_json(marker)["warnings"] for marker in markers}
