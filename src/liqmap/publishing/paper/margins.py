"""What stands around a map: the heading, the legend, the figures and the small print."""

import io

from PIL import Image, ImageOps

from liqmap.publishing.cautions import shelter_cautions
from liqmap.publishing.drawing import symbols
from liqmap.publishing.drawing.canvas import (
    ACCENT,
    ALERT,
    GREY,
    MARGIN_MM,
    Box,
    Page,
    height_mm,
    path_of_boxes,
    width_mm,
)
from liqmap.publishing.drawing.pdf_file import HEIGHT_MM, WIDTH_MM
from liqmap.publishing.paper.themes import SWATCHES, Entry
from liqmap.publishing.paper.ward import Ward
from liqmap.publishing.wording import Words

BODY_TOP_MM, RIGHT_MM = 28.0, WIDTH_MM - MARGIN_MM
_FULL_WIDTH_MM = RIGHT_MM - MARGIN_MM
_MOST_FOOTER_MM = 22.0
_LOGO_MM = (40.0, 13.0)


def draw_heading(page: Page, ward: Ward, title: str, subtitle: str, notice: str = "") -> None:
    """The ward and the part on the left, the publisher on the right."""
    right = RIGHT_MM
    if ward.logo:
        with Image.open(ward.logo) as file:
            logo = ImageOps.exif_transpose(file).convert("RGBA")
        logo.thumbnail((600, 200))
        scale = min(_LOGO_MM[0] / logo.width, _LOGO_MM[1] / logo.height)
        width, height = scale * logo.width, scale * logo.height
        logo.save(png := io.BytesIO(), "PNG", compress_level=1)
        page.picture(png.getvalue(), (right - width, 22.5 - height, width, height))
        right -= width + 3
    page.text(right, 21.5, ward.publisher, 13, ACCENT, align=1, most_mm=60, bold=True)
    page.text(right, 14, notice, 8, ALERT, align=1, most_mm=150)
    left = MARGIN_MM + page.text(MARGIN_MM, 21.5, title, 24, ACCENT, most_mm=170, bold=True) + 6
    page.text(left, 21.5, subtitle, 15, most_mm=right - 64 - left)
    page.box((MARGIN_MM, 24.4, _FULL_WIDTH_MM, 0.8), ACCENT)


def draw_footer(page: Page, words: Words, lines: list[str]) -> float:
    """The small print; returns the depth at which the page above it ends."""
    stop = "。" if words.language == "ja" else "."
    text = " ".join(line if line.endswith(("。", ".")) else line + stop for line in lines)
    size = fitting_size([text], _FULL_WIDTH_MM, _MOST_FOOTER_MM, 7)
    top = HEIGHT_MM - MARGIN_MM + 2 - height_mm([text], _FULL_WIDTH_MM, size)
    page.paragraph(MARGIN_MM, top, _FULL_WIDTH_MM, text, size, GREY)
    return top - 2


def fitting_size(paragraphs: list[str], most_mm: float, room_mm: float, size: float) -> float:
    """The largest size up to `size` at which the text has room: a warning is never cut off."""
    while size > 2 and height_mm(paragraphs, most_mm, size) + len(paragraphs) > room_mm:
        size -= 0.25
    return size


def draw_legend(
    page: Page, left: float, depth: float, width: float, legend: list[Entry], size: float
) -> float:
    """The classes; returns the depth at which they end."""
    chip = (size + 1, 0.48 * size)
    for entry in legend:
        if not entry.keys:
            if entry.label:
                depth += 0.62 * size
                page.text(left, depth, entry.label, size + 1.5, most_mm=width, bold=True)
            depth += 1.1
            if entry.note:
                depth = page.paragraph(left, depth - 0.3, width, entry.note, size - 1) + 0.3
            continue
        step = chip[0] if len(entry.keys) == 1 else 0.55 * chip[0]
        for number, key in enumerate(entry.keys):
            box: Box = (left + number * step, depth + 0.2, step, chip[1])
            page.paint(path_of_boxes([box]), SWATCHES[key], box)
            page.box(box, line=GREY, width=0.15)
        indent = len(entry.keys) * step + 2
        end = page.paragraph(left + indent, depth + 0.1, width - indent, entry.label, size)
        if entry.note:
            end = page.paragraph(left + indent, end, width - indent, entry.note, size - 2, GREY) + 1
        depth = max(end, depth + chip[1]) + 0.7
    return depth


def draw_symbols(
    page: Page, left: float, depth: float, width: float, keys: list[str], ward: Ward
) -> float:
    """The landmarks' symbols, as many to a row as fit, and the evacuation sites' cautions."""
    x, depth = left, depth + 2
    for key in keys:
        label = ward.words(f"landmark.{key}")
        needed = 9 + width_mm(label, 7.5)
        if x > left and x + needed > left + width:
            x, depth = left, depth + 4.4
        symbols.legend_symbol(page, key, (x, depth + 0.3, 7.5, 3))
        page.text(x + 9, depth + 2.8, label, 7.5, most_mm=width - 9)
        x += needed + 4
    depth += 4.4
    if "shelter" in keys:
        depth = page.paragraph(left, depth, width, " ".join(shelter_cautions(ward.words)), 6.5)
    return depth


def draw_table(page: Page, left: float, depth: float, width: float, rows: list[list[str]]) -> float:
    """Two rows of headings, the figures, and their total."""
    step = 19.0
    for number, row in enumerate(rows):
        depth += 4.1 if row else 0
        if row:
            page.text(left, depth, row[0], 8, most_mm=width - step * (len(row) - 1))
        for column, text in enumerate(row[1:], start=2):
            right = left + width - (len(row) - column) * step
            if number == 0:
                # An upper heading stands over two columns.
                page.text(right - 0.8 * step, depth, text, 8, align=0.5, most_mm=1.6 * step)
            else:
                page.text(right, depth, text, 8, align=1, most_mm=step - 1)
        if number in (1, len(rows) - 2):
            page.rule(left, left + width, depth + 1.05)
    return depth + 1.5


def draw_notes(page: Page, box: Box, notes: list[str], warnings: list[str], size: float) -> float:
    """Notes and then warnings, as large as the box allows."""
    left, depth, width, height = box
    warnings = [f"※ {warning}" for warning in warnings]
    size = fitting_size([*notes, *warnings], width, height, size)
    for text in notes:
        depth = page.paragraph(left, depth, width, text, size) + 1
    for text in warnings:
        depth = page.paragraph(left, depth, width, text, size, ALERT) + 1
    return depth
