"""Messages, which are English to programs and Japanese on a Japanese terminal."""

import gettext
import io
import json
import locale
import os
import sys
from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path
from string import Formatter
from typing import Any, Literal, Self

LANGUAGE_VARIABLE = "LIQMAP_LANG"
CATALOGUES = Path(__file__).with_name("ja")


class Message(str):
    """English text that knows its Japanese. `+` keeps both; other string operations do not."""

    __slots__ = ("_japanese",)
    # A function, so that the catalogue is read only once somebody needs it
    _japanese: Callable[[], str]

    def __new__(cls, english: str, japanese: Callable[[], str]) -> Self:
        message = super().__new__(cls, english)
        message._japanese = japanese
        return message

    def __add__(self, other: str) -> str:
        return joined("", [self, other]) if isinstance(other, str) else NotImplemented

    def __radd__(self, other: str) -> str:
        return joined("", [other, self]) if isinstance(other, str) else NotImplemented

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return unpacked, (packed(self),)


def msg(template: str, *values: object) -> str:
    """A message: `msg("{path}: no column '{name}'", path, name)`.

    The values fill the blanks in order. Only one that is a message, or an error that holds one,
    is translated too.
    """
    values = tuple([message_of(v) if isinstance(v, BaseException) else v for v in values])
    return Message(_filled(template, template, values), partial(_translated, template, values))


def joined(separator: str, parts: Iterable[str]) -> str:
    """`separator.join(parts)` for messages."""
    parts = list(parts)

    def japanese() -> str:
        texts = [in_japanese(part) for part in parts]
        if separator == "; ":
            return "。".join([text.removesuffix("。") for text in texts[:-1]] + texts[-1:])
        return separator.join(texts)

    return Message(separator.join(parts), japanese)


def message_of(error: BaseException) -> str:
    """`str(error)`, but a message stays one."""
    is_ours = len(error.args) == 1 and isinstance(error.args[0], Message)
    return error.args[0] if is_ours else str(error)


def packed(message: str) -> str:
    """Both languages as plain text, for a working file in JSON or Parquet."""
    return json.dumps([message, in_japanese(message)]) if message else ""


def unpacked(text: str) -> str:
    """The message that was `packed`."""
    english, japanese = json.loads(text) if text else ("", "")
    return Message(english, lambda: japanese)


def shown(message: str) -> str:
    """A message in the terminal's language."""
    return in_japanese(message) if terminal_language() == "ja" else message


def in_japanese(message: str) -> str:
    """A message's Japanese. Any other text stays as it is."""
    return message._japanese() if isinstance(message, Message) else message


def terminal_language() -> Literal["ja", "en"]:
    """`LIQMAP_LANG`, or else the system's language."""
    chosen = os.environ.get(LANGUAGE_VARIABLE, "").strip() or _system_language()
    return "ja" if chosen.lower().startswith("ja") else "en"


def _system_language() -> str:
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    names = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    return next((value for name in names if (value := os.environ.get(name))), "")


@cache
def blanks(template: str) -> tuple[str, ...]:
    """The names of a template's blanks, in the order in which they first come."""
    return tuple({name: None for _, name, _, _ in Formatter().parse(template) if name})


def _filled(text: str, template: str, values: tuple[Any, ...]) -> str:
    return text.format_map(dict(zip(blanks(template), values, strict=True))) if values else text


def _translated(template: str, values: tuple[Any, ...]) -> str:
    text = template and _catalogue().gettext(template)
    return _filled(text, template, tuple(map(in_japanese, values)))


@cache
def _catalogue() -> gettext.GNUTranslations:
    """Compiled in memory, so that there is no .mo file to go stale."""
    import polib

    whole = polib.POFile()
    # not a message
    whole.metadata = {"Content-Type": "text/plain; charset=UTF-8"}
    for path in sorted(CATALOGUES.glob("*.po")):
        whole += polib.pofile(path.read_text("utf-8"))
    return gettext.GNUTranslations(io.BytesIO(whole.to_binary()))
