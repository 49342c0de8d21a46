"""What a sheet says of its holes outside the columns: above the header, or in a footnote."""

from collections.abc import Iterator, Mapping

from liqmap.readers.publication import FORBIDS
from liqmap.readers.tables.header_words import IF_ALONE, recognise
from liqmap.readers.tables.headers import Table
from liqmap.text import plain

_OF_ALL_HOLES = ("datum", "zone", "may_publish", "not_for_publication", "surveyed_on")
_OF_ONE_HOLE = ("boring_id", "lon", "lat", "x_m", "y_m", "elevation_m", "water_depth_m")


def with_title_block(table: Table, words: Mapping[str, str]) -> Table:
    """The table with a column for each labelled value outside it, such as 孔内水位: GL-1.2m."""
    ids = table.columns.get("boring_id")
    hole_count = len(
        {c[ids.position].strip() for _, c in table.body if ids.position < len(c)} - {""}
        if ids
        else ()
    )
    wanted = _OF_ALL_HOLES + (_OF_ONE_HOLE if hole_count <= 1 else ())
    found: dict[str, tuple[str, str, str]] = {}
    for label, value in _labelled(table.outside):
        name, unit = recognise(label, words)
        if name.rstrip(IF_ALONE) in wanted and not recognise(value, words)[0]:
            found.setdefault(name.rstrip(IF_ALONE), (label, unit, value))
    if FORBIDS.search(" ".join(table.notes)) and "may_publish" not in found:
        found["may_publish"] = ("公開不可", "", "公開不可")
    for name, (label, unit, value) in found.items():
        if name not in table.columns:
            table = table.with_constant(name, label, value, unit)
    return table


def _labelled(rows: list[list[str]]) -> Iterator[tuple[str, str]]:
    for cells in rows:
        filled = [text for cell in cells if (text := plain(cell))]
        for cell, following in zip(filled, [*filled[1:], ""], strict=True):
            label, _, value = cell.lstrip("※*").partition(":")
            if value := value.strip() or following:
                yield label, value
