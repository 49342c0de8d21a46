"""The `liqmap` command. Each command imports what it needs, so that `--help` is quick."""

import gc
import io
import os
import sys
import warnings
from typing import Annotated, Any

import typer

from liqmap.cli import (
    browser_app,
    data,
    dynamic,
    fetch,
    ground,
    project_folder,
    running,
    single_borings,
)
from liqmap.cli.terminal import say, warn
from liqmap.cli.usage import Command, Group, from_typer
from liqmap.errors import ConfigError, LiqmapError, LiqmapWarning, explained
from liqmap.language import LANGUAGE_VARIABLE, message_of, msg, terminal_language
from liqmap.version import __version__

app = typer.Typer(
    help="Liquefaction hazard maps from Japanese boring logs.",
    cls=Group,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command(cls=Command)(browser_app.app)
app.command(cls=Command)(project_folder.init)
app.command(cls=Command)(fetch.fetch)
app.command(cls=Command)(project_folder.check)
app.command(cls=Command)(running.run)
app.command(cls=Command)(single_borings.assess)
app.command(cls=Command)(single_borings.sheet)
app.command(cls=Command)(ground.section)
app.command(cls=Command)(single_borings.site)
app.command(cls=Command)(dynamic.dynamic)
app.command(cls=Command)(data.export)
app.command(cls=Command)(data.calibrate)
app.command(cls=Command)(fetch.fetch_landform)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(f"liqmap {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    pass


def _show_warnings_as_messages() -> None:
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if issubclass(category, LiqmapWarning):
            warn(message_of(message) if isinstance(message, Warning) else message)
        else:
            usual(message, category, *place, **more)

    warnings.showwarning = show


def _run_command() -> None:
    asked = os.environ.get(LANGUAGE_VARIABLE, "").strip()
    if asked and not asked.lower().startswith(("ja", "en")):
        raise ConfigError(
            msg("{language_variable}: '{asked}' is neither ja nor en", LANGUAGE_VARIABLE, asked)
        )
    if terminal_language() == "en":
        app()
    try:
        sys.exit(app(standalone_mode=False))
    except typer.Abort:
        raise LiqmapError(msg("stopped at your request")) from None
    except typer.TyperException as error:
        context = getattr(error, "ctx", None)
        say(from_typer(error.format_message()))
        if context and len(sys.argv) > 1:
            say(msg("`{command_path} --help` shows how to use it.", context.command_path))
        sys.exit(error.exit_code)


def main() -> None:
    """Run a command; a user's mistake ends in a message, not a traceback."""
    # Windows would otherwise write a redirected CSV in CP932, and fail on rarer characters.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing pandas and listing files make many objects and little garbage.
    gc.set_threshold(200_000)
    _show_warnings_as_messages()
    try:
        _run_command()
    except (LiqmapError, OSError) as error:
        say(msg("liqmap: {cause}", explained(error)))
        sys.exit(error.exit_status if isinstance(error, LiqmapError) else 1)
    finally:
        # Spares the interpreter a last walk through every object of pandas and SciPy.
        gc.freeze()
