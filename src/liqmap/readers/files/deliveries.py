"""Which PDFs only repeat the XML that comes with them, to judge by their names."""

import re

_LOG = re.compile(r"(.*?)(?:^|/)(?:data/)?bed(\d{1,9})\.xml")
# An electronic delivery has its sheets in LOG, and drawings, photographs and lab sheets beside it.
_SHEET = re.compile(r"(.*?)(?:^|/)(?:log/|data/)?(?:brg|bed)(\d{1,9})\.pdf")
_PART = re.compile(r"(?:^|/)(?:log|dra|pic|test)(?=/)")


def pdfs_with_xml(pdfs: list[str], xmls: list[str]) -> set[str]:
    """The PDFs that have an XML file of their name or number, or are part of its delivery."""
    stems = {name.lower().removesuffix(".xml") for name in xmls}
    holes = {
        (found[1], int(found[2])) for stem in stems if (found := _LOG.fullmatch(f"{stem}.xml"))
    }
    deliveries = {
        stem.rpartition("data/bed")[0].rstrip("/") for stem in stems if "data/bed" in stem
    }

    def has_xml(name: str) -> bool:
        if sheet := _SHEET.fullmatch(name):
            return (sheet[1], int(sheet[2])) in holes or name.removesuffix(".pdf") in stems
        is_part = any(name[: part.start()] in deliveries for part in _PART.finditer(name))
        return is_part or name.removesuffix(".pdf") in stems

    return {name for name in pdfs if has_xml(name.lower())}
