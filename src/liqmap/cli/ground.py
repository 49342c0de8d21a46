"""Commands about the ground between the borings of the last run: `section`, and `sheet --cell`."""

import unicodedata
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from liqmap.cli import options
from liqmap.cli.terminal import say, warn
from liqmap.errors import ConfigError
from liqmap.language import msg

if TYPE_CHECKING:
    from liqmap.stages.release.last_run import LastRun


def section(
    points: Annotated[
        list[str],
        typer.Argument(metavar="LON,LAT LON,LAT...", help="The line's ends, and any bends."),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", help="A .pdf, .png, .csv or .dxf file.")
    ] = Path("section.pdf"),
    name: Annotated[str, typer.Option(help="The line's name, for the title.")] = "",
    config: options.ConfigFile = options.DEFAULT_CONFIG,
    scenario: options.ScenarioName = None,
    language: options.Language = None,
) -> None:
    """Draw a geological section along a line, from the last run."""
    import shapely

    from liqmap.actions.drawing import draw_section
    from liqmap.core.section_cutting import checked_line
    from liqmap.publishing.sections.section_files import SUFFIXES
    from liqmap.stages.release.last_run import LastRun

    if output.suffix.lower() not in SUFFIXES:
        raise ConfigError(msg("--output: '{output}' must end in .pdf, .png, .csv or .dxf", output))
    corners = list(map(_point, points))
    if len(corners) < 2:
        raise ConfigError(msg("a section needs two points or more, each as LON,LAT"))
    line = checked_line(shapely.LineString(corners), " ".join(points))
    run = LastRun.open(config, scenario, options.checked_language(language))
    _protect_inputs(run, output)
    cut = draw_section(run, line, name, output)
    if cut.is_blank:
        warn(msg("no boring that may be published is near the line, so its ground is left blank"))
    say(
        msg(
            "Section of {length_m:,.0f} m with {count} log(s): {output}",
            cut.length_m,
            len(cut.logs),
            output,
        )
    )


def _point(text: str) -> tuple[float, float]:
    from liqmap.ground.positions import in_japan

    try:
        lon, lat = map(float, unicodedata.normalize("NFKC", text).split(","))
    except ValueError:
        raise ConfigError(
            msg("'{text}' is not a point; write LON,LAT with no space, as 136.22,36.06", text)
        ) from None
    if not in_japan(lon, lat):
        raise ConfigError(msg("'{text}' is not in Japan; the longitude comes first", text))
    return lon, lat


def _protect_inputs(run: "LastRun", output: Path) -> None:
    from liqmap.config.loading import input_paths

    options.refuse_overwriting(output, list(input_paths(run.config.model_dump(exclude={"output"}))))


def write_cell_sheets(run: "LastRun", codes: list[str], output: Path) -> None:
    """The course of `sheet --cell`."""
    from liqmap.actions.drawing import draw_cell_sheets

    _protect_inputs(run, output)
    numbers = list(dict.fromkeys(_mesh_code(code, run.config.mesh_m) for code in codes))
    draw_cell_sheets(run, numbers, output)
    say(msg("Sheets of {count:,} cell(s): {output}", len(numbers), output))


def _mesh_code(text: str, mesh_m: int) -> int:
    from liqmap.ground.mesh import Mesh

    digits = unicodedata.normalize("NFKC", text).strip().replace("-", "")
    mesh = Mesh.of_code_length(len(digits)) if digits.isascii() and digits.isdigit() else None
    if mesh != Mesh(mesh_m):
        raise ConfigError(
            msg(
                "--cell: '{text}' is not a code of the map's {mesh_m} m mesh; see `mesh_code` in "
                "map.gpkg",
                text,
                mesh_m,
            )
        )
    return int(digits)
