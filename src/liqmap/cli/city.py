"""`init --city`: the city and its logs, from the options or from the user's answers."""

import sys
from pathlib import Path

from liqmap.actions.starting import named_logs
from liqmap.cli.terminal import say
from liqmap.config.municipalities import Municipality, find_municipality
from liqmap.errors import ConfigError
from liqmap.language import message_of, msg


def chosen_cities(typed: list[str]) -> list[Municipality]:
    """The places that were named; on a terminal, what is missing or unclear is asked for."""
    if not typed and not _can_ask():
        raise ConfigError(msg("--borings needs --city too, as in --city 福井市"))
    return list(dict.fromkeys(_city(text) for text in typed or [""]))


def chosen_borings(typed: list[Path], folder: Path) -> list[Path]:
    """The logs as the config names them: from the project's folder if they lie inside it."""
    if typed or not _can_ask():
        return [named_logs(str(path), folder) for path in typed]
    while True:
        say(
            msg(
                "Where are the boring logs? Give a folder or a file, or just Enter if you have "
                "none."
            )
        )
        answer = _answer()
        try:
            return [named_logs(answer, folder)] if answer else []
        except ConfigError as error:
            say(message_of(error))


def _can_ask() -> bool:
    return bool(sys.stdin) and sys.stdin.isatty() and sys.stderr.isatty()


def _answer() -> str:
    print("> ", end="", file=sys.stderr, flush=True)
    line = sys.stdin.readline()
    if not line:
        raise ConfigError(msg("no answer was given; nothing was written"))
    return line.strip()


def _city(text: str) -> Municipality:
    while True:
        try:
            if text or not _can_ask():
                return find_municipality(text)
        except ConfigError as error:
            if not _can_ask():
                raise
            say(message_of(error))
        say(msg("Which city, town or village? Give its name or its code."))
        text = _answer()
