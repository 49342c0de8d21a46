"""Making a project folder: for a real city, or with the invented town."""

import os
import shutil
from importlib.resources import files
from pathlib import Path

import yaml

from liqmap.config.base import missing_path_message
from liqmap.config.loading import DEFAULT_CONFIG_PATH
from liqmap.config.municipalities import Municipality
from liqmap.errors import ConfigError
from liqmap.language import msg
from liqmap.publishing.wording import Words
from liqmap.storage import write_text

TEMPLATE_NAME = "boring_template.xlsx"


def start_sample(folder: Path) -> None:
    """A project with the invented town as its data."""
    from liqmap.stages.project import BUNDLE

    names = [
        path.relative_to(BUNDLE)
        for part in ("config", "data/raw")
        for path in sorted((BUNDLE / part).iterdir())
    ]
    refuse_existing(folder, *names)
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(BUNDLE / name, folder / name)
    _write_template(folder)


def start_city(
    folder: Path, cities: list[Municipality], borings: list[Path], language: str
) -> None:
    """A project for these places. The comments of its config are in `language`."""
    refuse_existing(folder)
    write_text(folder / DEFAULT_CONFIG_PATH, _city_config(cities, borings, Words(language)))
    _write_template(folder)


def refuse_existing(folder: Path, *names: Path) -> None:
    """Stop if a new project would replace a file: its config, its template, or one of these."""
    for name in (DEFAULT_CONFIG_PATH, *names, Path(TEMPLATE_NAME)):
        if (folder / name).exists():
            raise ConfigError(msg("'{folder}' exists already; nothing was written", folder / name))


def typed_path(typed: str) -> Path:
    """A path as a user pastes it."""
    # Explorer's "Copy as path" adds quotes, and cmd.exe leaves one after a final backslash.
    return Path(typed if os.path.exists(typed) else typed.strip().strip("\"'")).expanduser()


def named_from(folder: Path, given: Path) -> Path:
    """An input as the config names it: from the project's folder if it lies inside it."""
    # Not resolved: that would turn a mapped drive into its server's name.
    path, project = Path(os.path.abspath(given)), Path(os.path.abspath(folder))
    return path.relative_to(project) if path.is_relative_to(project) else path


def named_logs(typed: str, folder: Path) -> Path:
    """Logs as the config of the project in `folder` names them."""
    given = typed_path(typed)
    if not given.exists():
        raise ConfigError(msg("the boring logs: {cause}", missing_path_message(given)))
    if folder.resolve().is_relative_to(given.resolve()):
        raise ConfigError(
            msg(
                "the project '{folder}' would lie inside the folder of logs, and its results would "
                "be read as logs; make it elsewhere",
                folder,
            )
        )
    return named_from(folder, given)


def _write_template(folder: Path) -> None:
    from liqmap.publishing.tables.ground_files import write_template

    write_template(folder / TEMPLATE_NAME)


def _city_config(cities: list[Municipality], borings: list[Path], words: Words) -> str:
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
