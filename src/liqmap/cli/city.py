"""`init --city`: a config for a real city, from the options or from the user's answers."""

import os
import sys
from importlib.resources import files
from pathlib import Path

import yaml

from liqmap.cli.terminal import say, terminal_words
from liqmap.config.base import missing_path_message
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
        return [_borings(str(path), folder) for path in typed]
    while True:
        say(
            msg(
                "Where are the boring logs? Give a folder or a file, or just Enter if you have "
                "none."
            )
        )
        answer = _answer()
        try:
            return [_borings(answer, folder)] if answer else []
        except ConfigError as error:
            say(message_of(error))


def city_config(cities: list[Municipality], borings: list[Path]) -> str:
    """The config's text, with its comments in the terminal's language."""
    words = terminal_words()
    texts = yaml.safe_load((files("liqmap.config") / "city_config.yaml").read_bytes())
    codes = sorted({code for city in cities for code in city.ward_codes})
    text: str = texts[words.language].format(
        cities=words("comma").join(city.full_name for city in cities),
        ward_codes=_as_list(codes, '"'),
        # Within single quotes a user can later paste a Windows path as it is.
        borings=_as_list([path.as_posix() for path in borings], "'"),
    )
    return text


def _as_list(texts: list[str], quote: str) -> str:
    return "[" + ", ".join(quote + text.replace("'", "''") + quote for text in texts) + "]"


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


def _borings(typed: str, folder: Path) -> Path:
    # Explorer's "Copy as path" adds quotes, and cmd.exe leaves one after a final backslash.
    given = Path(typed if Path(typed).exists() else typed.strip("\"'")).expanduser()
    if not given.exists():
        raise ConfigError(msg("the boring logs: {cause}", missing_path_message(given)))
    # Not resolved: that would turn a mapped drive into its server's name.
    path, project = Path(os.path.abspath(given)), Path(os.path.abspath(folder))
    if project.resolve().is_relative_to(path.resolve()):
        raise ConfigError(
            msg(
                "the project '{folder}' would lie inside the folder of logs, and its results would "
                "be read as logs; make it elsewhere",
                folder,
            )
        )
    return path.relative_to(project) if path.is_relative_to(project) else path
