"""From a YAML file to a checked config, with messages that name the key and the cause."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from liqmap.config.base import Section, missing_path_message
from liqmap.config.model import Config
from liqmap.errors import ConfigError, InputError
from liqmap.text import decode

DEFAULT_CONFIG_PATH = Path("config/config.yaml")
SectionT = TypeVar("SectionT", bound=Section)


class _Loader(yaml.SafeLoader):
    """YAML without two traps: a repeated key winning silently, and 01101 read as octal."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(
                    problem=f"'{key.value}' is given twice", problem_mark=key.start_mark
                )
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)

    def integer_or_code(self, node: yaml.ScalarNode) -> int | str:
        return int(node.value) if node.value.isdecimal() and node.value[0] != "0" else node.value


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.integer_or_code)


def load_config(path: Path | str = DEFAULT_CONFIG_PATH, **overrides: Any) -> Config:
    """Read and check a config file. Relative paths in it start at the working directory."""
    path = Path(path)
    return check_config(read_yaml(path) | overrides, str(path))


def read_yaml(path: Path) -> dict[str, Any]:
    """The keys of a config file, as Notepad or any other editor saved it."""
    if not path.is_file():
        cause = f"'{path}' is a folder" if path.exists() else missing_path_message(path)
        raise ConfigError(f"no config: {cause}\n`liqmap init DIR` makes a project with one.")
    try:
        lines = decode(path.read_bytes()).splitlines()
        content = yaml.load("\n".join(map(_ascii_layout, lines)), _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        hint = "; write Windows paths without double quotes" if "escape" in str(error) else ""
        raise ConfigError(f"{path}, line {line}: {error.problem}{hint}") from error
    except (yaml.YAMLError, InputError, OSError, ValueError) as error:
        raise ConfigError(f"{path}: {error}") from error
    if not isinstance(content, dict):
        raise ConfigError(f"{path}: expected lines such as `borings: [logs/]`")
    return {str(key): value for key, value in content.items()}


def _ascii_layout(line: str) -> str:
    """Tabs and full-width spaces before a key are indentation; after the value, nothing."""
    body = line.lstrip(" \t\u3000")
    indent = line[: len(line) - len(body)]
    return indent.replace("\t", "  ").replace("\u3000", "  ") + body.rstrip()


def check_config(content: Mapping[str, Any], origin: str) -> Config:
    """Check the keys, that every input exists, and that results cannot overwrite one."""
    config = check_section(Config, content, origin)
    output = config.output.resolve()
    if config.output.name in ("", "..") or Path.cwd().resolve().is_relative_to(output):
        raise ConfigError(f"{origin}: output: name a folder of its own, such as `results`")
    if set("{}") & set(str(config.output)):
        raise ConfigError(f"{origin}: output: Snakemake cannot use a path with braces")
    if output.is_file() or output.is_mount():
        kind = "file" if output.is_file() else "mount point; name a folder inside it"
        raise ConfigError(f"{origin}: output: '{config.output}' is a {kind}")
    for path in input_paths(config.model_dump(exclude={"output"})):
        if path.resolve().is_relative_to(output):
            raise ConfigError(f"{origin}: '{path}' lies in the output folder, which runs replace")
    for path in (*config.borings, *config.landform):
        if output.is_relative_to(path.resolve()):
            raise ConfigError(f"{origin}: the results would lie in the input folder '{path}'")
    if not config.borings and not config.landform:
        raise ConfigError(f"{origin}: with neither `borings` nor `landform` there is no map")
    return config


def check_section(section: type[SectionT], content: Mapping[str, Any], origin: str) -> SectionT:
    """Validate settings, raising one `ConfigError` that lists every fault."""
    try:
        return section.model_validate(dict(content), context={"check_paths": True})
    except ValidationError as error:
        faults = []
        for fault in error.errors():
            key = ".".join(str(part) for part in fault["loc"] if not isinstance(part, int))
            cause = fault["msg"].removeprefix("Value error, ")
            if fault["type"] == "missing":
                cause = "this key is required"
            elif fault["type"] != "value_error":
                cause += f", not {fault['input']!r}"
            faults += [": ".join(filter(None, [origin, key, line])) for line in cause.split("\n")]
        raise ConfigError("\n".join(faults)) from error


def input_paths(settings: Any) -> Iterator[Path]:
    """Every path among some settings, however deep."""
    if isinstance(settings, Path):
        yield settings
    elif isinstance(settings, BaseModel):
        yield from input_paths(settings.model_dump())
    elif isinstance(settings, dict | list | tuple):
        for value in settings.values() if isinstance(settings, dict) else settings:
            yield from input_paths(value)
