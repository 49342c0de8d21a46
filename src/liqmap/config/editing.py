"""Naming more files in a config, while its comments, layout and encoding stay as they are."""

import codecs
import re
import shutil
from pathlib import Path

from liqmap.config.loading import read_yaml
from liqmap.errors import ConfigError
from liqmap.language import msg
from liqmap.storage import whole_file

_MARKED = ((codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be"))
_NOTHING = ("", "~", "null", "[]")


def add_path(config_file: Path, key: str, path: str, is_list: bool) -> None:
    """Name a path under a key: as its value, or at the end of its list.

    The file is replaced only if it then reads as before, but for that key.
    """
    before = read_yaml(config_file)
    named = before.get(key) or []
    value = [*(named if isinstance(named, list) else [named]), path] if is_list else path
    content = config_file.read_bytes()
    encoding = _encoding(content)
    edited = _with_path(content.decode(encoding), key, path, is_list)
    target = config_file.resolve()
    try:
        with whole_file(target) as partial:
            partial.write_bytes(edited.encode(encoding))
            if read_yaml(partial) != before | {key: value} or not target.stat().st_mode & 0o200:
                raise ValueError(key)
            shutil.copymode(target, partial)
    except (ConfigError, ValueError, OSError) as error:
        raise ConfigError(
            msg(
                "{config_file} could not be changed and is as it was; name {path} under `{key}:` "
                "in it yourself",
                config_file,
                path,
                key,
            )
        ) from error


def _encoding(content: bytes) -> str:
    """One that gives the same bytes back; a byte-order mark stays as the first character."""
    for mark, encoding in _MARKED:
        if content.startswith(mark):
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "cp932"
    return "utf-8"


def _with_path(text: str, key: str, path: str, is_list: bool) -> str:
    newline = "\r\n" if "\r\n" in text else "\n"
    alone = f"[{path}]" if is_list else path
    found = re.search(
        rf"^\ufeff?{key}[ \t]*:(?P<value>[^\r\n]*?)(?:[ \t\u3000]+#[^\r\n]*|[ \t\u3000]*)\r?$",
        text,
        re.MULTILINE,
    )
    if not found:
        return f"{text}{'' if text.endswith(chr(10)) else newline}{key}: {alone}{newline}"
    value = found["value"].strip()
    items = re.match(
        r"(?:(?:\n[ \t]*(?:#[^\n]*|\r)?)*\n(?P<dash>[ \t]*- )[^\n]*)+", text[found.end() :]
    )
    if items and not value:
        end = len(text[: found.end() + items.end()].removesuffix("\r"))
        return f"{text[:end]}{newline}{items['dash']}{path}{text[end:]}"
    if value in _NOTHING:
        value = alone
    else:
        value = f"[{value.removeprefix('[').removesuffix(']').rstrip(', ')}, {path}]"
    return f"{text[: found.start('value')]} {value}{text[found.end('value') :]}"
