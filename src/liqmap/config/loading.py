"""From a YAML file to a checked config, with messages that name the key and the cause."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from liqmap.config.base import Section
from liqmap.config.faults import fault_lines
from liqmap.config.model import Config
from liqmap.config.yaml_file import read_yaml as read_yaml
from liqmap.errors import ConfigError
from liqmap.language import joined, msg

DEFAULT_CONFIG_PATH = Path("config/config.yaml")
SectionT = TypeVar("SectionT", bound=Section)


def load_config(path: Path | str = DEFAULT_CONFIG_PATH, **overrides: Any) -> Config:
    """Read and check a config file. Relative paths in it start at the working directory."""
    path = Path(path)
    return check_config(read_yaml(path) | overrides, str(path))


def check_config(content: Mapping[str, Any], origin: str) -> Config:
    """Check the keys, that every input exists, and that results cannot overwrite one."""
    config = check_section(Config, content, origin)
    output = config.output.resolve()
    if config.output.name in ("", "..") or Path.cwd().resolve().is_relative_to(output):
        raise ConfigError(
            msg("{origin}: output: name a folder of its own, such as `results`", origin)
        )
    if set("{}") & set(str(config.output)):
        raise ConfigError(msg("{origin}: output: Snakemake cannot use a path with braces", origin))
    if output.is_file() or os.path.ismount(output):
        kind = msg("file") if output.is_file() else msg("mount point; name a folder inside it")
        raise ConfigError(
            msg("{origin}: output: '{output}' is a {kind}", origin, config.output, kind)
        )
    for path in input_paths(config.model_dump(exclude={"output"})):
        if path.resolve().is_relative_to(output):
            raise ConfigError(
                msg(
                    "{origin}: '{path}' lies in the output folder, which runs replace", origin, path
                )
            )
    for path in (*config.borings, *config.landform):
        if output.is_relative_to(path.resolve()):
            raise ConfigError(
                msg("{origin}: the results would lie in the input folder '{path}'", origin, path)
            )
    if not config.borings and not config.landform:
        raise ConfigError(
            msg("{origin}: with neither `borings` nor `landform` there is no map", origin)
        )
    return config


def check_section(section: type[SectionT], content: Mapping[str, Any], origin: str) -> SectionT:
    """Validate settings, raising one `ConfigError` that lists every fault."""
    try:
        return section.model_validate(dict(content), context={"check_paths": True})
    except ValidationError as error:
        raise ConfigError(joined("\n", fault_lines(error, content, origin))) from error


def input_paths(settings: Any) -> Iterator[Path]:
    """Every path among some settings, however deep."""
    if isinstance(settings, Path):
        yield settings
    elif isinstance(settings, BaseModel):
        yield from input_paths(settings.model_dump())
    elif isinstance(settings, dict | list | tuple):
        for value in settings.values() if isinstance(settings, dict) else settings:
            yield from input_paths(value)
