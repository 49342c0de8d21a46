"""Bytes to text and text to a comparable form, for every reader and the config."""

import codecs
import unicodedata

from liqmap.errors import InputError
from liqmap.language import msg

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_MINUS_SIGNS = str.maketrans(
    {"−": "-", "‐": "-", "‑": "-", "–": "-", "—": "-", "―": "-", "\u200b": "", "\ufeff": ""}
)


def decode(data: bytes, declared: str = "") -> str:
    """Decode by the byte-order mark, else as UTF-8, else as declared, else as CP932.

    A declaration comes after UTF-8 because most logs that declare Shift_JIS are UTF-8.
    """
    marked = [encoding for mark, encoding in _MARKS if data.startswith(mark)]
    head = data[:200]
    if not marked and head.count(0) * 8 > len(head):
        marked = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    fallback = "euc_jis_2004" if declared.lower().startswith("euc") else "cp932"
    furthest = 0
    for encoding in marked[:1] or ["utf-8", fallback]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            furthest = max(furthest, error.start)
    line = data.count(b"\n", 0, furthest) + 1
    raise InputError(
        msg(
            "line {line}: not UTF-8, UTF-16 or CP932 (Shift_JIS) text; the file is damaged, cut "
            "off or in another encoding",
            line,
        )
    )


def plain(text: str) -> str:
    """Half-width digits and letters, full-width kana, one kind of minus, no outer space."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFKC", text).translate(_MINUS_SIGNS).strip()


def guarded(text: str) -> str:
    """Text that a spreadsheet will not run as a formula: an apostrophe goes before it."""
    return f"'{text}" if text.lstrip("' \t\r\n").startswith(_FORMULA_STARTS) else text


def unguarded(text: str) -> str:
    """The text that `guarded` was given."""
    return text[1:] if text.startswith("'") and guarded(text) != text else text
