"""Exchange XML files, told apart by their root element."""

import re
from collections.abc import Iterator, Mapping

from liqmap.config.input_settings import TableSettings
from liqmap.language import msg
from liqmap.readers.exchange import boring_xml, lab_xml
from liqmap.readers.exchange.xml_document import Element, parse_xml
from liqmap.readers.records import Outcome

_LOG_NAME = re.compile(r"(?i)bed(\d{1,9})\.xml$")
_DELIVERY_PARTS = ("data", "test")


def read_xml_files(files: Mapping[str, bytes], settings: TableSettings) -> Iterator[Outcome]:
    """Each file's boring log or lab summary."""
    for name, data in files.items():
        root = parse_xml(data)
        if root.tag == boring_xml.ROOT_TAG:
            yield _boring_log(name, root)
        elif root.tag == lab_xml.ROOT_TAG:
            yield _lab_summary(name, root)
        else:
            yield Outcome(
                name, "ignored", msg("<{tag}> is not a boring log or lab summary", root.tag[:40])
            )


def _boring_log(name: str, root: Element) -> Outcome:
    log = boring_xml.read_boring_xml(root)
    if number := _LOG_NAME.search(name):
        log.delivery_hole = _delivery_hole(name, int(number[1]))
    version = root.get("DTD_version", "")[:10] or msg("not stated")
    return Outcome(name, "read", msg("boring log, version {version}", version), log.warnings, [log])


def _lab_summary(name: str, root: Element) -> Outcome:
    holes = lab_xml.read_lab_summary(root, name.rpartition("/")[2])
    if not holes:
        return Outcome(name, "ignored", msg("a lab summary with no usable result from a boring"))
    for number, hole in holes.items():
        hole.given_id, hole.delivery_hole = str(number), _delivery_hole(name, number)
    warnings = [warning for hole in holes.values() for warning in hole.warnings]
    return Outcome(name, "read", msg("lab summary"), warnings, lab_holes=list(holes.values()))


def _delivery_hole(name: str, number: int) -> str:
    """DATA/BED0001.XML and TEST/STB0001.XML share this, as do the two in one folder."""
    folders = name.lower().split("/")[:-1]
    while folders and folders[-1] in _DELIVERY_PARTS:
        folders.pop()
    return f"{'/'.join(folders)}#{number}"
