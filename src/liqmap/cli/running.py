"""The command `run`."""

from typing import Annotated

import typer

from liqmap.actions.listening import file_counts, rank_counts, usable_cores
from liqmap.cli import options
from liqmap.cli.terminal import Terminal, say
from liqmap.language import msg, terminal_language


def run(
    snakemake_options: Annotated[
        list[str] | None,
        typer.Argument(metavar="[-- SNAKEMAKE OPTIONS]", help="Passed to Snakemake."),
    ] = None,
    config: options.ConfigFile = options.DEFAULT_CONFIG,
    cores: options.Cores = None,
) -> None:
    """Make or update the maps. Only what changed is done again."""
    from liqmap.actions.running import cautions_of, run_project
    from liqmap.publishing.web.layout import site_folder

    extra = snakemake_options or []
    cores = cores or (None if "--profile" in extra else usable_cores(None))
    with Terminal() as terminal:
        finished = run_project(config, cores, extra, terminal)
    if finished is None:
        return
    settings, manifest, output = finished.config, finished.manifest, finished.config.output
    if not finished.has_changed:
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
        for warning in cautions_of(settings, manifest, terminal_language())[name]:
            say(msg("  warning: {warning}", warning))
        say(msg("  map: {output}", output / name / "map.html"))
        if settings.buildings:
            listed = "damage_by_area.csv" if settings.small_areas else "damage.csv"
            say(msg("  expected damage: {output}", output / name / listed))
    say(msg("Everything is linked from {output}", output / "index.html"))
    if settings.publish.site:
        site = output / site_folder(settings)
        say(
            msg(
                "To publish, upload the folder {site} and nothing else. Look at its index.html "
                "first.",
                site,
            )
        )
