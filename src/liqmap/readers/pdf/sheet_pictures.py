"""Pictures of the sheets that were read. All but what was read is blank, so they show no name."""

import io
from typing import NamedTuple

from PIL import Image

from liqmap.readers.pdf.page_ink import Box
from liqmap.readers.pdf.pdf_files import Sheet, read_pdf
from liqmap.readers.pdf.pdf_process import ask
from liqmap.readers.pdf.strip import Panel
from liqmap.readers.records import Log

_MOST_PIXELS = 6_000_000


class Picture(NamedTuple):
    """A page of a sheet. The log begins at the row of pixels `top`; depth 0 would be at `zero`."""

    page: int
    png: bytes
    width: int
    height: int
    top: float
    zero: float
    pixels_per_m: float


def pictured_logs(data: bytes) -> list[tuple[Log, list[Picture]]]:
    """Each log of a PDF, with its pages."""
    return [
        (log, [_picture(sheet, panel, log) for panel in sheet.panels])
        for log, sheet in read_pdf(data).holes
    ]


def _picture(sheet: Sheet, panel: Panel, log: Log) -> Picture:
    table, per_m = panel.table, panel.scale.per_m
    end_m = log.strata[-1].bottom_m / log.depth_scale + 1.5
    bottom = min(table.bottom, max(panel.scale.zero + end_m * per_m, table.top))
    boxes: list[Box] = [
        (c.left - 1, table.head - 1, c.right + 1, bottom + 1)
        for c in table.columns
        if c.role not in ("", "aside")
    ]
    if panel is sheet.panels[0]:
        boxes += [
            (w.left - 1, w.y - 0.6 * w.size, w.right + 1, w.y + 0.6 * w.size)
            for w in sheet.title.words_read()
        ]
    scale, width, height, pixels = ask(
        "picture", table.page.number - 1, table.page.turns, _MOST_PIXELS
    )
    whole = Image.frombytes("L", (width, height), pixels)
    shown = Image.new("L", whole.size, 255)
    in_pixels = [
        (round(a * scale), round(b * scale), round(c * scale), round(d * scale))
        for a, b, c, d in boxes
    ]
    for box in in_pixels:
        shown.paste(whole.crop(box), box[:2])
    lefts, tops, rights, bottoms = zip(*in_pixels, strict=True)
    shown = shown.crop((min(lefts), min(tops), max(rights), max(bottoms)))
    file = io.BytesIO()
    shown.save(file, "png")
    top, zero = (y * scale - min(tops) for y in (table.top, panel.scale.zero))
    # The log's depths are vertical, and the sheet's run along the hole.
    return Picture(
        table.page.number, file.getvalue(), *shown.size, top, zero, per_m * scale / log.depth_scale
    )
