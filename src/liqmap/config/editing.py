"""Changing a config's values, while its comments, layout and encoding stay as they are."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import yaml

from liqmap.config.yaml_file import read_yaml
from liqmap.config.yaml_text import rewritten
from liqmap.errors import ConfigError, LiqmapError
from liqmap.language import msg
from liqmap.storage.edited_files import edit_text


def edit_config(config_file: Path, change: Callable[[dict[str, Any]], None]) -> None:
    """`change` alters the config's content as it is at this moment, or raises to leave it so."""

    def edited(text: str) -> str:
        change(content := read_yaml(config_file))
        try:
            return rewritten(text, content)
        except (ValueError, yaml.YAMLError) as error:
            raise ConfigError(
                msg(
                    "{config_file} is laid out in a way that liqmap cannot safely edit, and is as "
                    "it was; make this change in a text editor",
                    config_file,
                )
            ) from error

    edit_text(config_file, edited)


def named_under(content: dict[str, Any], key: str) -> list[Any]:
    """What a key names, which may be nothing, one thing or a list."""
    named = content.get(key) or []
    return named if isinstance(named, list) else [named]


def add_path(config_file: Path, key: str, path: str, is_list: bool) -> None:
    """Name a path under a key: as its value, or at the end of its list."""

    def add(content: dict[str, Any]) -> None:
        content[key] = [*named_under(content, key), path] if is_list else path

    try:
        edit_config(config_file, add)
    except (LiqmapError, OSError) as error:
        raise ConfigError(
            msg(
                "{config_file} could not be changed and is as it was; name {path} under `{key}:` "
                "in it yourself",
                config_file,
                path,
                key,
            )
        ) from error
