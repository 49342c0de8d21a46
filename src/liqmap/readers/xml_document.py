"""Safe parsing of XML, and the values inside elements."""

import math
import re
from typing import Any

from lxml import etree

from liqmap.errors import InputError
from liqmap.text import decode, plain

Element = Any

_PARSER = etree.XMLParser(
    encoding="utf-8",
    resolve_entities=False,
    load_dtd=False,
    no_network=True,
    remove_blank_text=True,
    remove_comments=True,
    remove_pis=True,
    collect_ids=False,
)
_DECLARED_ENCODING = re.compile(rb"""encoding\s*=\s*["']([\w-]+)""")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?")
_MARKS_A_BLANK = re.compile(r"[-ー~/*]*")
_MAX_ELEMENTS = 1_000_000


def parse_xml(data: bytes) -> Element:
    """The root element. No DTD is loaded and no entity expanded."""
    if not data.strip():
        raise InputError("the file is empty")
    if re.search(rb"(?i)<!doctype\s+html|<html", data[:600]):
        raise InputError("an HTML page, not XML; it may be an error page saved by a download")
    if len(data) > 4 * _MAX_ELEMENTS and data.count(b"<") > _MAX_ELEMENTS:
        raise InputError(f"has more than {_MAX_ELEMENTS:,} tags")
    try:
        # Most files are UTF-8 whatever they declare, and libxml2 checks that as it goes.
        return _parse_utf8(data)
    except etree.XMLSyntaxError:
        declared = _DECLARED_ENCODING.search(data[:200])
        text = decode(data, declared[1].decode() if declared else "")
    try:
        return _parse_utf8(text.lstrip().rstrip("\x1a\0 \r\n").encode("utf-8"))
    except etree.XMLSyntaxError as error:
        raise InputError(f"not well-formed XML, perhaps cut off: {error.msg}") from error


def _parse_utf8(data: bytes) -> Element:
    root_start = re.search(rb"<[^?!]", data)
    has_entities = b"<!ENTITY" in data[: root_start.start() if root_start else None]
    root = None if has_entities else etree.fromstring(data, _PARSER)
    subset = None if root is None else root.getroottree().docinfo.internalDTD
    if root is None or (subset is not None and subset.entities()):
        raise InputError("declares XML entities, which logs do not use and liqmap does not expand")
    if root.tag.startswith("{"):
        for element in root.iter(etree.Element):
            element.tag = etree.QName(element).localname
    return root


def find(parent: Element, *tags: str) -> Element | None:
    """The first descendant with one of the tags."""
    return next(parent.iter(*tags), None)


def text_of(parent: Element, *tags: str) -> str:
    """The tidied text of the first descendant with one of the tags; empty if there is none."""
    element = next(parent.iter(*tags), None)
    return "" if element is None else plain(element.text or "")


def number_of(parent: Element, *tags: str) -> float:
    """The number in the first descendant with one of the tags; NaN if it is blank or absent."""
    return number_in(next(parent.iter(*tags), None))


def number_in(element: Element | None) -> float:
    """The number in an element; NaN if it is blank or absent."""
    if element is None or not (raw := element.text):
        return math.nan
    if raw.isascii() and len(raw) < 20 and raw.replace(".", "", 1).isdigit():
        return float(raw)
    text = plain(raw)
    if len(text) < 30 and _NUMBER.fullmatch(text):
        return float(text)
    if _MARKS_A_BLANK.fullmatch(text):
        return math.nan
    raise InputError(f"{place_of(element)}: '{text[:30]}' is not a number")


def place_of(element: Element) -> str:
    """Where an element stands, for a message."""
    return f"line {element.sourceline}, <{element.tag}>"
