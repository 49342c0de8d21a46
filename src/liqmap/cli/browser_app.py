"""The command `app`."""

from pathlib import Path
from typing import Annotated

import typer

from liqmap.cli.terminal import say
from liqmap.language import msg


def app(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="A project, or the folder for new ones.")
    ] = Path(),
    port: Annotated[
        int, typer.Option(min=0, max=65535, help="The port on this computer; 0 takes a free one.")
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Do the whole job in your browser, from a city's name to its map."""
    say(msg("Starting. The page is at the address below; its Quit button or Ctrl+C ends the app."))
    from liqmap.app.serving import serve

    serve(folder, port, not no_browser)
