"""A config file as people type it: its keys, the line of each, and how to mend a slip."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from liqmap.config.base import missing_path_message
from liqmap.errors import ConfigError, InputError
from liqmap.language import msg
from liqmap.text import decode

_KEY = r"^\s*(?:- )?(?:[\w.-]+:\s+\{)?[\w.-]+"
# What a Japanese keyboard leaves in a line, and the mend
_SLIPS = {
    _KEY + r"\s*：": msg("the colon is full-width (：); type a half-width colon and a space (: )"),
    _KEY + ":\u3000": msg("the space after the colon is full-width; type a half-width space"),
    r"^\s*[a-z_]{2,}:[^\s/\\]": msg("put a space after the colon"),
    _KEY + r":\s*[［｛「]|[］｝]\s*$": msg(
        "the brackets are full-width; type [ ] or { } half-width"
    ),
    _KEY + r":\s*[\[{].*[、，]": msg(
        "the comma is full-width; type a half-width comma and a space"
    ),
    _KEY + r":\s*[“”＂]": msg(
        'the quotation marks are full-width; type " half-width, or leave them out'
    ),
}


class Loader(yaml.SafeLoader):
    """YAML without two traps: a repeated key winning silently, and 01101 read as octal."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        lines: dict[str, int] = {}
        for key, value in node.value:
            if (name := str(key.value)) in lines:
                problem = (
                    msg(
                        "'{name}' is given twice. Delete this line, and write its settings under "
                        "the `{name}:` of line {lines}, one to a line, indented by two spaces",
                        name,
                        lines[name],
                    )
                    if isinstance(value, yaml.MappingNode)
                    else msg(
                        "'{name}' is given twice. Delete this line or line {lines}",
                        name,
                        lines[name],
                    )
                )
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            lines[name] = key.start_mark.line + 1
        return super().construct_mapping(node, deep)

    def integer_or_code(self, node: yaml.ScalarNode) -> int | str:
        return int(node.value) if node.value.isdecimal() and node.value[0] != "0" else node.value


Loader.add_constructor("tag:yaml.org,2002:int", Loader.integer_or_code)


def read_yaml(path: Path) -> dict[str, Any]:
    """The keys of a config file, as Notepad or any other editor saved it."""
    if not path.is_file():
        cause = msg("'{path}' is a folder", path) if path.exists() else missing_path_message(path)
        raise ConfigError(
            msg(
                "no config: {cause}\nGo to the project's folder, or make one with `liqmap init "
                "DIR`.",
                cause,
            )
        )
    try:
        lines = _lines(path)
        content = yaml.load("\n".join(lines), Loader)
    except yaml.MarkedYAMLError as error:
        line, mend = _syntax_fault(error, lines)
        raise ConfigError(msg("{path}, line {line}: {mend}", path, line, mend)) from error
    except (yaml.YAMLError, InputError, OSError, ValueError) as error:
        raise ConfigError(msg("{path}: {error}", path, error)) from error
    if not isinstance(content, dict):
        for line, slip in _slips(lines)[:1]:
            raise ConfigError(msg("{path}, line {line}: {slip}", path, line, slip))
        raise ConfigError(msg("{path}: expected lines such as `borings: [logs/]`", path))
    return {str(key): value for key, value in content.items()}


def locate(path: Path, keys: Sequence[str | int]) -> tuple[int, str]:
    """The line of a key or item, as deep as it is written (0 if not), and any slip in it."""
    line, last, lines = 0, 0, []
    with suppress(yaml.YAMLError, InputError, OSError):
        node = yaml.compose("\n".join(lines := _lines(path)), Loader)
        for key in keys:
            children: dict[str | int, tuple[Any, Any]] = {}
            if isinstance(node, yaml.MappingNode):
                children = {str(name.value): (name, value) for name, value in node.value}
            elif isinstance(node, yaml.SequenceNode):
                children = {index: (item, item) for index, item in enumerate(node.value)}
            if key not in children:
                break
            start, node = children[key]
            line = start.start_mark.line + 1
            last = node.end_mark.line + 1 if isinstance(node, yaml.ScalarNode) else line
    return next(((at, slip) for at, slip in _slips(lines) if line <= at <= last), (line, ""))


def _lines(path: Path) -> list[str]:
    return [ascii_layout(line) for line in decode(path.read_bytes()).splitlines()]


def ascii_layout(line: str) -> str:
    """Tabs and full-width spaces before a key are indentation; after the value, nothing."""
    body = line.lstrip(" \t\u3000")
    indent = line[: len(line) - len(body)]
    return indent.replace("\t", "  ").replace("\u3000", "  ") + body.rstrip()


def _slips(lines: list[str]) -> list[tuple[int, str]]:
    return [
        (number, mend)
        for number, line in enumerate(lines, 1)
        for pattern, mend in _SLIPS.items()
        if re.search(pattern, re.sub(r"(^|\s)#.*", "", line))
    ]


def _syntax_fault(error: yaml.MarkedYAMLError, lines: list[str]) -> tuple[int, str]:
    """PyYAML notices a slip a line or more after it was made, and describes its own state."""
    noticed = error.problem_mark.line + 1 if error.problem_mark else 1
    if type(error) is yaml.MarkedYAMLError:
        return noticed, error.problem or ""
    begun = error.context_mark.line + 1 if error.context_mark else noticed
    problem, context = str(error.problem), str(error.context)
    if "escape" in problem:
        return noticed, msg("write Windows paths without double quotes")
    if slips := [slip for slip in _slips(lines) if slip[0] <= noticed]:
        return slips[-1]
    if "flow" in context:
        return begun, msg("a bracket opened here is not closed, or a comma is missing inside it")
    if "quoted" in context:
        return begun, msg("a quotation mark opened here is not closed")
    if "simple key" in context:
        return begun, msg("write each setting as `key: value`, or put # before a remark")
    if "token" in context or "alias" in context + problem or "tag" in problem:
        return noticed, msg(
            "put a value that starts with a symbol, or holds a tab, in single quotes"
        )
    return noticed, (
        msg(
            "the indentation does not fit the lines above. Indent the settings of one section by "
            "the same number of spaces, and put a value that holds a colon in single quotes"
        )
    )
