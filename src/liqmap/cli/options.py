"""Options that several commands share, and the reading of the logs that they name."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from liqmap.actions.listening import file_counts, usable_cores
from liqmap.cli.terminal import progress_bar, say
from liqmap.config.methods import METHODS
from liqmap.errors import ConfigError
from liqmap.language import joined, msg

if TYPE_CHECKING:
    from liqmap.config.model import Settings
    from liqmap.ground.tables import Ground

DEFAULT_CONFIG = Path("config/config.yaml")
_MOST_MESSAGES = 10

ConfigFile = Annotated[Path, typer.Option("--config", help="The config file.")]
Cores = Annotated[int | None, typer.Option(min=1, help="Cores to use; by default all.")]
LogsOrConfig = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[PATH]...", help="Files, folders and zips of logs; by default the config's."
    ),
]
Method = Annotated[
    str | None, typer.Option(metavar="|".join(METHODS), help="By default the first.")
]
Khgl = Annotated[float | None, typer.Option(help="JRA's seismic coefficient; 0.20 by default.")]
PgaGal = Annotated[float | None, typer.Option(help="Surface acceleration; 200 by default.")]
Edition = Annotated[int | None, typer.Option(help="JRA 2012 or 2017; AIJ 2001 or 2019.")]
WaterDepth = Annotated[
    float | None,
    typer.Option(
        help="Water depth in m for a log with no reading and no neighbour within 1 km that has "
        "one; 1 by default."
    ),
]
Zone = Annotated[int | None, typer.Option(help="Plane rectangular zone of a table's X and Y.")]
OptionalConfig = Annotated[
    Path | None,
    typer.Option("--config", help="A config whose corrections, soils, layers and scenarios apply."),
]
ScenarioName = Annotated[
    str | None, typer.Option("--scenario", help="One of the config's; by default its first.")
]
SetKeys = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Any other key of a scenario or the config: fill_m=2, house.load_kpa=15.",
    ),
]
Language = Annotated[str | None, typer.Option(help="ja (the default) or en.")]


def checked_language(language: str | None) -> str | None:
    """The value of `--language`."""
    if language not in (None, "ja", "en"):
        raise ConfigError(msg("--language: '{language}' is neither ja nor en", language))
    return language


def read_logs(
    settings: "Settings",
    paths: list[Path] | None = None,
    cores: int | None = None,
    is_quiet: bool = False,
) -> "Ground":
    """Read the named logs or the config's, and say what was not read."""
    from liqmap.config.base import missing_path_message
    from liqmap.core.log_reading import read_ground

    if missing := [missing_path_message(path) for path in paths or [] if not path.exists()]:
        raise ConfigError(joined("\n", missing))
    with progress_bar(msg("Reading")) as progress:
        ground = read_ground(settings, paths or None, usable_cores(cores), progress)
    inputs = ground.inputs
    rejected, warned = inputs[inputs["status"] == "rejected"], inputs[inputs["warnings"] != ""]
    for label, rows, column in (
        () if is_quiet else (("rejected", rejected, "reason"), ("warning", warned, "warnings"))
    ):
        shown = rows if label == "rejected" else rows.head(_MOST_MESSAGES)
        for source, text in zip(shown["source"], shown[column], strict=True):
            say(
                msg("rejected: {source}: {text}", source, text)
                if label == "rejected"
                else msg("warning: {source}: {text}", source, text)
            )
        if len(rows) > len(shown):
            say(
                msg(
                    "and {count:,} more files with warnings; the column `flags` marks their "
                    "borings",
                    len(rows) - len(shown),
                )
            )
    say(file_counts(inputs["status"].value_counts().to_dict()))
    return ground


def refuse_overwriting(output: Path, inputs: list[Path]) -> None:
    """An output must not replace an input, nor land where the next run would read it."""
    for path in inputs:
        written, read = output.resolve(), path.resolve()
        # A second name for one file: another case on Windows, or a hard link
        is_same = output.is_file() and path.is_file() and output.samefile(path)
        if is_same or written.is_relative_to(read) or read.is_relative_to(written):
            raise ConfigError(
                msg("'{output}' and the input '{path}' overlap; write elsewhere", output, path)
            )
