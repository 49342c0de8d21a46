"""What pydantic finds wrong, said so that a user can mend it."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from liqmap.config.base import FaultsError, UnknownKeysError
from liqmap.config.yaml_file import locate
from liqmap.language import joined, message_of, msg

Keys = tuple[str | int, ...]


def fault_lines(error: ValidationError, content: Mapping[str, Any], origin: str) -> list[str]:
    """A line for each fault. `origin` is the config file, or else a word for the settings."""
    lines = []
    for keys, shown, cause in each_fault(error, content):
        line, slip = locate(Path(origin), keys) if Path(origin).suffix else (0, "")
        place = msg("{origin}, line {line}", origin, line) if line else origin
        key = ".".join(part for part in shown if isinstance(part, str))
        lines.append(joined(": ", filter(None, [place, slip] if slip else [place, key, cause])))
    return list(dict.fromkeys(lines))


def each_fault(error: ValidationError, content: Any) -> Iterator[tuple[Keys, Keys, str]]:
    """The keys to look up, the keys to show, and the cause."""
    # A value that may take several forms fails once for each.
    forms: dict[Keys, tuple[list[str], Any]] = {}
    for fault in error.errors():
        keys, context = _typed_keys(fault["loc"], content), fault.get("ctx", {})
        raised: Any = context.get("error")
        if isinstance(raised, UnknownKeysError):
            yield from (((*keys, key), keys, cause) for key, cause in raised.causes.items())
        elif fault["type"] == "value_error":
            causes = raised.causes if isinstance(raised, FaultsError) else [message_of(raised)]
            yield from ((keys, keys, cause) for cause in causes)
        elif fault["type"] == "missing":
            yield keys, fault["loc"], _missing(fault["loc"])
        else:
            wanted = _wanted(fault["type"], context) or fault["msg"]
            forms.setdefault(keys, ([], fault["input"]))[0].append(wanted)
    for keys, (choices, given) in forms.items():
        wanted = choices[0]
        for other in list(dict.fromkeys(choices))[1:]:
            wanted = _either(wanted, other)
        yield keys, keys, msg("write {wanted}, not {given!r}", wanted, given)


def _either(first: str, second: str) -> str:
    return msg("{first}, or else {second}", first, second)


def _typed_keys(place: Keys, content: Any) -> Keys:
    """Pydantic's place of a fault, less its own labels, such as `constrained-float`."""
    keys = []
    for part in place:
        if isinstance(content, Mapping) and part in (named := {str(k): k for k in content}):
            content = content[named[str(part)]]
        elif isinstance(content, list | tuple) and isinstance(part, int):
            content = content[part]
        else:
            continue
        keys.append(part)
    return tuple(keys)


def _missing(keys: Keys) -> str:
    if keys == ("wards",):
        return msg(
            "this key is required. Run `liqmap fetch` to download the wards, or name your file"
        )
    if keys == ("borings",):
        return msg(
            "this key is required. Add `borings: [your folder]`, or `borings: []` for no logs"
        )
    return msg("this key is required; add it")


def _wanted(kind: str, limits: dict[str, Any]) -> str:
    match kind.partition("_")[0], limits:
        case "greater", {"gt": least}:
            return msg("a number above {least:g}", least)
        case "greater", {"ge": least}:
            return msg("a number of at least {least:g}", least)
        case "less", {"lt": most}:
            return msg("a number below {most:g}", most)
        case "less", {"le": most}:
            return msg("a number of at most {most:g}", most)
        case "literal", {"expected": choices}:
            listed = choices.replace(" or ", ", ")
            return msg("one of {listed}", listed) if ", " in listed else str(listed)
        case "too", {"min_length": least}:
            return msg("at least {least} item(s)", least)
        case "too", {"max_length": most}:
            return msg("at most {most} item(s)", most)
    return {
        "float": msg("a number in half-width digits, with no unit"),
        "finite": msg("a number in half-width digits, with no unit"),
        "int": msg("a whole number in half-width digits, with no unit"),
        "bool": msg("true or false"),
        "string": msg("text, in single quotes if need be"),
        "path": msg("the path of a file or folder"),
        "list": msg("a list in [ ]"),
        "tuple": msg("a list in [ ]"),
        "dict": msg("settings as `key: value`, indented on the lines below"),
        "model": msg("settings as `key: value`, indented on the lines below"),
    }.get(kind.partition("_")[0], "")
