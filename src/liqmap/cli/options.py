"""Options that several commands share, and the reading of the logs that they name."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from liqmap.cli.terminal import file_counts, progress_bar, say, usable_cores
from liqmap.config.methods import METHODS
from liqmap.errors import ConfigError

if TYPE_CHECKING:
    from liqmap.config.model import Config
    from liqmap.ground.tables import Ground

DEFAULT_CONFIG = Path("config/config.yaml")
_MOST_MESSAGES = 10

ConfigFile = Annotated[Path, typer.Option("--config", help="The config file.")]
Cores = Annotated[int | None, typer.Option(min=1, help="Cores to use; by default all.")]
Logs = Annotated[
    list[Path], typer.Argument(metavar="PATH...", help="Files, folders and zips of logs.")
]
LogsOrConfig = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[PATH]...", help="Files, folders and zips of logs; by default the config's."
    ),
]
Method = Annotated[str | None, typer.Option(help=f"{', '.join(METHODS)}; by default the first.")]
Khgl = Annotated[float | None, typer.Option(help="JRA's seismic coefficient; 0.20 by default.")]
PgaGal = Annotated[float | None, typer.Option(help="Surface acceleration; 200 by default.")]
Edition = Annotated[int | None, typer.Option(help="JRA 2012 or 2017; AIJ 2001 or 2019.")]
WaterDepth = Annotated[
    float,
    typer.Option(
        help="Water depth in m for a log with no reading and no neighbour within 1 km that has one."
    ),
]
SetKeys = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Any other key of a scenario, or of house: fill_m=2, house.load_kpa=15.",
    ),
]
Language = Annotated[str | None, typer.Option(help="ja (the default) or en.")]


def scenario_keys(
    assignments: list[str] | None, **options: Any
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The scenario's keys and the house's, from options and `--set`."""
    import yaml

    keys = {name: value for name, value in options.items() if value is not None}
    for assignment in assignments or []:
        name, is_complete, text = assignment.partition("=")
        if not is_complete:
            raise ConfigError(f"--set {assignment}: write it as KEY=VALUE")
        section, _, key = name.strip().rpartition(".")
        try:
            value = yaml.safe_load(text)
        except yaml.YAMLError as error:
            raise ConfigError(f"--set {assignment}: the value is not valid YAML") from error
        target = keys.setdefault(section, {}) if section else keys
        if not isinstance(target, dict):
            raise ConfigError(f"--set {assignment}: {section} is already set as a whole")
        target[key] = value
    return keys, keys.pop("house", {})


def read_logs(
    paths: list[Path],
    cores: int | None = None,
    config: "Config | None" = None,
    is_quiet: bool = False,
) -> "Ground":
    """Read logs, with the config's settings if there is one, and say what was not read."""
    from liqmap.api.reading import read

    settings: dict[str, Any] = {}
    if config:
        settings = config.tables.model_dump() | {
            "datum_grid": config.datum_grid,
            "corrections": config.corrections,
        }
    with progress_bar("Reading") as progress:
        ground = read(paths, cores=usable_cores(cores), progress=progress, **settings)
    inputs = ground.inputs
    rejected, warned = inputs[inputs["status"] == "rejected"], inputs[inputs["warnings"] != ""]
    for label, rows, column in (
        () if is_quiet else (("rejected", rejected, "reason"), ("warning", warned, "warnings"))
    ):
        shown = rows if label == "rejected" else rows.head(_MOST_MESSAGES)
        for source, text in zip(shown["source"], shown[column], strict=True):
            say(f"{label}: {source}: {text}")
        if len(rows) > len(shown):
            say(
                f"and {len(rows) - len(shown):,} more files with warnings; the column "
                "`flags` marks their borings"
            )
    say(file_counts(inputs["status"].value_counts().to_dict()))
    return ground


def refuse_overwriting(output: Path, inputs: list[Path]) -> None:
    """An output must not replace an input, nor land where the next run would read it."""
    for path in inputs:
        if output.resolve().is_relative_to(path.resolve()) or path.resolve().is_relative_to(
            output.resolve()
        ):
            raise ConfigError(f"'{output}' and the input '{path}' overlap; write elsewhere")
