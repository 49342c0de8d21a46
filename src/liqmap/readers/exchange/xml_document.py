"""Safe parsing of XML, and the values inside elements."""

import math
import re
from functools import lru_cache
from typing import Any

from lxml import etree

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.text import decode, plain

Element = Any
Fields = dict[str, Element]
# An element that a log repeats, then the raw texts of up to four of its children, or None.
Part = list[Any]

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
# Nearly every log starts so, and such a document type has no room to declare an entity.
_PLAIN_PROLOG = re.compile(rb'<\?xml[^<>]*\?>\s*<!DOCTYPE [^\s"\'<>\[]+ SYSTEM "[^"]*">')
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?")
_MARKS_A_BLANK = re.compile(r"[-ー~/*]*")
_HAS_ENTITIES = msg("uses XML entities, which logs do not need and liqmap does not expand")
_PROLOG_BYTES = 4096
_LONGEST_TEXT = 1000
_MAX_ELEMENTS = 1_000_000


def parse_xml(data: bytes) -> Element:
    """The root element. No DTD is loaded and no entity expanded."""
    if not data or data.isspace():
        raise InputError(msg("the file is empty"))
    head = data[:600].lower()
    if b"<html" in head or b"<!doctype html" in head:
        raise InputError(msg("an HTML page, not XML; it may be an error page saved by a download"))
    if len(data) > 4 * _MAX_ELEMENTS and data.count(b"<") > _MAX_ELEMENTS:
        raise InputError(msg("has more than {max_elements:,} tags", _MAX_ELEMENTS))
    try:
        # Most files are UTF-8 whatever they declare, and libxml2 checks that as it goes.
        return _parse_utf8(data)
    except etree.XMLSyntaxError:
        declared = _DECLARED_ENCODING.search(data[:200])
        text = decode(data, declared[1].decode() if declared else "")
    try:
        return _parse_utf8(text.lstrip().rstrip("\x1a\0 \r\n").encode("utf-8"))
    except etree.XMLSyntaxError as error:
        raise InputError(msg("not well-formed XML, perhaps cut off: {cause}", error.msg)) from error


def _parse_utf8(data: bytes) -> Element:
    # The file is refused before parsing; were that missed, the parser would still expand nothing.
    is_plain = _PLAIN_PROLOG.match(data)
    if not is_plain and data.find(b"<!ENTITY", 0, _PROLOG_BYTES) >= 0:
        raise InputError(_HAS_ENTITIES)
    root = etree.fromstring(data, _PARSER)
    declarations = None if is_plain else root.getroottree().docinfo.internalDTD
    is_declared = declarations is not None and declarations.entities()
    # Where a DTD is named, the use of an undeclared entity is only a warning.
    if is_declared or any("ENTITY" in warning.type_name for warning in _PARSER.error_log):
        raise InputError(_HAS_ENTITIES)
    if root.tag.startswith("{"):
        for element in root.iter(etree.Element):
            element.tag = etree.QName(element).localname
    return root


def fields_of(parent: Element) -> Fields:
    """The element and all inside it by tag; of several with one tag, the first."""
    return {element.tag: element for element in reversed(list(parent.iter(etree.Element)))}


def text_of(fields: Fields, tag: str) -> str:
    """A field's tidied text; empty if there is none."""
    element = fields.get(tag)
    return "" if element is None else as_text(element.text)


def number_of(fields: Fields, tag: str) -> float:
    """A field's number; NaN if it is blank or absent."""
    element = fields.get(tag)
    number = math.nan if element is None else as_number(element.text)
    if number is None:
        raise InputError(
            msg("{place}: '{text}' is not a number", place_of(element), text_of(fields, tag)[:30])
        )
    return number


# Logs repeat the same few texts endlessly.
@lru_cache(maxsize=16384)
def as_text(raw: str | None) -> str:
    """An element's text, tidied."""
    return plain((raw or "")[:_LONGEST_TEXT])


@lru_cache(maxsize=16384)
def as_number(raw: str | None) -> float | None:
    """The number that an element's text gives: NaN if it is blank, None if it is no number."""
    text = as_text(raw)
    if len(text) < 30 and _NUMBER.fullmatch(text):
        return float(text)
    return math.nan if _MARKS_A_BLANK.fullmatch(text) else None


def place_of(element: Element) -> str:
    """Where an element stands, for a message."""
    return msg("line {line}, <{tag}>", element.sourceline, element.tag)
