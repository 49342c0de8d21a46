"""Commands about a project folder: `init` and `check`."""

from pathlib import Path
from typing import Annotated

import typer

from liqmap.cli import options
from liqmap.cli.terminal import say
from liqmap.language import msg, terminal_language


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to make.")],
    city: Annotated[
        list[str] | None,
        typer.Option(
            metavar="CODE_OR_NAME", help="The city to map, such as 福井市, 東京都府中市 or 18201."
        ),
    ] = None,
    borings: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="A file, folder or zip of its boring logs."),
    ] = None,
) -> None:
    """Make a project folder: for your city with --city, or else with an invented town."""
    if city or borings:
        _init_city(folder, city or [], borings or [])
    else:
        _init_sample(folder)


def _init_sample(folder: Path) -> None:
    from liqmap.actions.starting import start_sample

    start_sample(folder)
    say(
        msg(
            "Made {folder}, with an invented town as its data. In that folder, `liqmap run` maps "
            "it.",
            folder,
        )
    )


def _init_city(folder: Path, typed_cities: list[str], typed_borings: list[Path]) -> None:
    from liqmap.actions.starting import refuse_existing, start_city
    from liqmap.cli.city import chosen_borings, chosen_cities

    refuse_existing(folder)
    cities = chosen_cities(typed_cities)
    borings = chosen_borings(typed_borings, folder)
    start_city(folder, cities, borings, terminal_language())
    named = ", ".join(f"{city.full_name} ({city.code})" for city in cities)
    say(msg("Made {folder} for {named}.", folder, named))
    if not borings:
        say(
            msg(
                "With no boring logs the map shows landform alone; name them later under "
                "`borings:`, or get KuniJiban's with `liqmap fetch --kunijiban`."
            )
        )
    for path in filter(Path.is_absolute, borings):
        say(
            msg(
                "The logs stay in {path}; a copy of the project on another computer needs them "
                "too.",
                path,
            )
        )
    say(msg('Next: `cd "{folder}"`, then `liqmap fetch`, then `liqmap run`.', folder))


def check(
    config: options.ConfigFile = options.DEFAULT_CONFIG,
    every: Annotated[
        bool, typer.Option("--all", help="List every finding, not five of each kind.")
    ] = False,
    cores: options.Cores = None,
) -> None:
    """Check the config and every input, say what to look at, and map it in check.html."""
    from liqmap.cli.findings import check_project
    from liqmap.config.loading import load_config

    check_project(load_config(config), every, cores)
