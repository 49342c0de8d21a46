"""From holes to a PDF: the title block, the headers, the pages, and the ways of spoiling them."""

import io
import math
import re
from functools import cache
from importlib.util import find_spec
from itertools import accumulate, groupby, pairwise
from pathlib import Path

import pypdfium2
import shapely
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import cidfonts, pdfmetrics, ttfonts
from reportlab.pdfgen.canvas import Canvas

from tools.log_sheets.body import Body, Text, columns_of

PEOPLE = {"主任技師": "架空太郎", "現場代理人": "仮名花子", "コア鑑定者": "虚構次郎"}
SPOILS = ("figure", "figure", "figure", "missing", "missing", "page", "scan")
_MARGIN, _HEADER, _TITLE = 24, 96, 110
_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7E)}


@cache
def _register_fonts():
    folder = Path(find_spec("matplotlib_fontja").origin).parent
    pdfmetrics.registerFont(ttfonts.TTFont("IPAexGothic", next(folder.rglob("*.ttf"))))
    for name in ("HeiseiMin-W3", "HeiseiKakuGo-W5"):
        pdfmetrics.registerFont(cidfonts.UnicodeCIDFont(name))


def draw(holes, style, edit=None):
    """A PDF of the holes. `edit` may change each `Body` before it is drawn."""
    _register_fonts()
    file = io.BytesIO()
    canvas = Canvas(file, invariant=True)
    for hole in holes:
        _Sheet(canvas, hole, style, edit)
    canvas.save()
    pdf = pypdfium2.PdfDocument(file.getvalue())
    for page in pdf:
        page.set_rotation(90 * style.turns * style.is_turned_back)
    return _saved(pdf)


def spoilt(hole, style, how, rng):
    """A sheet with a figure changed or left out, without one of its pages, or scanned."""

    def edit(body):
        tags = sorted({text.tag for text in body.texts} - {"", "name" * (how == "figure")})
        tag = rng.choice(tags)
        n = rng.choice([n for n, text in enumerate(body.texts) if text.tag == tag])
        text = body.texts[n].text
        # No depth on a sheet bears out a millimetre.
        cut = len(text) - (tag == "cm" and style.is_mm)
        text = _misprinted(text[:cut], rng) + text[cut:] if how == "figure" else ""
        body.texts[n] = body.texts[n]._replace(text=text)

    if how in ("figure", "missing"):
        return draw([hole], style, edit)
    if how == "scan":
        return scanned(draw([hole], style))
    pdf = pypdfium2.PdfDocument(draw([hole], style))
    if len(pdf) == 1:
        return _saved(pdf)[:2000]
    pdf.del_page(rng.randrange(len(pdf)))
    return _saved(pdf)


def scanned(data, hidden_text=""):
    """Pictures of the pages, perhaps with the unseen text that OCR adds."""
    file = io.BytesIO()
    canvas = Canvas(file)
    for page in pypdfium2.PdfDocument(data):
        canvas.setPageSize(page.get_size())
        canvas.drawImage(ImageReader(page.render(0.5).to_pil()), 0, 0, *page.get_size())
        canvas.setFont("HeiseiMin-W3", 8)
        canvas.drawString(50, 50, hidden_text, mode=3)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _saved(pdf):
    file = io.BytesIO()
    pdf.save(file)
    return file.getvalue()


def _misprinted(text, rng):
    """One digit is at least 2 off. A centimetre's is kept, which rounding may explain."""
    digits = re.match(r"\D*(\d*\.?\d)?", text)
    places = [n for n in range(digits.end()) if text[n].isdigit()]
    if not places:
        return text
    n = rng.choice(places)
    return f"{text[:n]}{(int(text[n]) + rng.randint(2, 8)) % 10}{text[n + 1 :]}"


def _fields(hole, style):
    def angle(degrees):
        minutes, seconds = divmod(round(degrees * 3600, 2), 60)
        marks = "度分秒" if style.position == "kanji" else "°'\""
        parts = (*map(int, divmod(minutes, 60)), f"{seconds:05.2f}")
        text = "".join(f"{part}{mark}" for part, mark in zip(parts, marks, strict=True))
        return f"{degrees:.6f}" if style.position == "decimal" else text if style.position else ""

    year, month, day = hole.date
    date = f"平成{year - 1988}年{month}月{day}日" if style.is_era else f"{year}/{month}/{day}"
    is_standard = style.title == "cells"
    fields = {"ボーリング名" if is_standard else "孔番": hole.name, **PEOPLE}
    if style.position == "together":
        fields["緯度・経度"] = f"N{hole.lat:.6f} E{hole.lon:.6f}"
    else:
        labels = ("北緯", "東経") if is_standard else ("緯度", "経度")
        fields |= {labels[0]: angle(hole.lat), labels[1]: angle(hole.lon)}
    fields["調査期間"] = date
    fields["孔口標高" if is_standard else "地盤高"] = f"T.P.{hole.collar_m:+.2f}m"
    fields["総削孔長" if style.is_mm else "総掘進長"] = f"{hole.strata[-1][0]:.2f}m"
    if style.water in ("title", "both"):
        fields["孔内水位"] = f"GL-{min(hole.water_m):.2f}m" if hole.water_m else ""
    return fields | ({"測地系": style.datum} if style.datum else {})


class _Sheet:
    """Draws one hole. `y` runs down the page."""

    def __init__(self, canvas, hole, style, edit):
        self.canvas, self.style, self.columns = canvas, style, columns_of(style)
        widths = [column.letters * style.size for column in self.columns]
        self.xs = list(accumulate(widths, initial=_MARGIN))
        self.edges = {c.key: span for c, span in zip(self.columns, pairwise(self.xs), strict=True)}
        self.width, self.height = max(style.paper[0], self.xs[-1] + _MARGIN), style.paper[1]
        pages = self._pages(hole.strata[-1][0] + 1.5)
        body = Body(hole, style, self.edges, [end for _, _, end in pages])
        if edit:
            edit(body)
        for number, (top, start, end) in enumerate(pages):
            self._begin()
            if not number or style.repeats == "title":
                self._title(_fields(hole, style))
            if not number or style.repeats != "nothing":
                self._headers(top)
            self._body(body, top, start, end)
            self.text(Text(self.width - 60, self.height - 12, "作成者 架空太郎"))
            self._end()

    def _pages(self, depth_m):
        """For each page: where its body begins, and the part of the endless page that it shows."""
        pages, end, style = [], 0, self.style
        while end < depth_m * style.per_m:
            above = {"title": _TITLE + _HEADER, "headers": _HEADER, "nothing": 0}
            top = _MARGIN + above[style.repeats if pages else "title"]
            start = end - style.per_m * (bool(pages) and style.pages == "clipped")
            end = start + (self.height - _MARGIN - top) // style.per_m * style.per_m
            pages.append((top, start, end))
        return pages

    def _begin(self):
        canvas, turns, width, height = self.canvas, self.style.turns, self.width, self.height
        canvas.setPageSize((height, width) if turns % 2 else (width, height))
        canvas.translate(*[(0, 0), (height, 0), (width, height), (0, width)][turns])
        canvas.rotate(90 * turns)
        if self.style.is_in_form:
            canvas.beginForm(f"page{canvas.getPageNumber()}", 0, 0, width, height)
        canvas.setLineWidth(0.3)

    def _end(self):
        if self.style.is_in_form:
            self.canvas.endForm()
            self.canvas.doForm(f"page{self.canvas.getPageNumber()}")
        self.canvas.showPage()

    def text(self, item, size=None, is_turned=False):
        canvas, style, size, text = self.canvas, self.style, size or self.style.size, item.text
        text = text.translate(_WIDE) if style.letters == "wide" and len(text) < 3 else text
        canvas.saveState()
        canvas.setFont(style.font, size)
        canvas.translate(item.x, self.height - item.y)
        canvas.rotate(90 * is_turned)
        x = -item.align * canvas.stringWidth(text)
        for piece in text if style.letters == "single" else [text]:
            for offset in (0, 0.15) if style.letters == "bold" else (0,):
                canvas.drawString(x + offset, -0.35 * size, piece)
            x += canvas.stringWidth(piece)
        canvas.restoreState()

    def lines(self, lines):
        pieces = [
            (a, self.height - b, c, self.height - d)
            for line in lines
            for (a, b), (c, d) in pairwise(line)
        ]
        if self.style.rules == "one_path":
            self.canvas.lines(pieces)
            return
        for a, b, c, d in pieces:
            if self.style.rules == "oblongs" and (a == c or b == d):
                box = (min(a, c) - 0.2, min(b, d) - 0.2, abs(a - c) + 0.4, abs(b - d) + 0.4)
                self.canvas.rect(*box, stroke=0, fill=1)
            else:
                self.canvas.line(a, b, c, d)

    def box(self, left, top, right, bottom):
        self.lines([[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]])

    def _title(self, fields):
        self.text(Text(self.width / 2, _MARGIN + 4, "ボーリング柱状図"), 12)
        count = 4 if self.style.title == "stacked" else 2
        width = (self.xs[-1] - _MARGIN) / count
        for n, (label, value) in enumerate(fields.items()):
            left, top = _MARGIN + n % count * width, _MARGIN + 16 + n // count * 7.5 * count
            if self.style.title == "inline":
                self.text(Text(left, top + 7, f"{label}：{value}", align=0))
                continue
            boxes = [(left, top, left + 60, top + 15), (left + 60, top, left + width, top + 15)]
            if self.style.title == "stacked":
                boxes = [(left, y, left + width, y + 15) for y in (top, top + 15)]
            for box, text in zip(boxes, (label, value), strict=True):
                self.box(*box)
                self.text(Text(box[0] + 3, box[1] + 7.5, text, align=0))

    def _headers(self, bottom):
        style, top = self.style, bottom - _HEADER
        for level in (0, 1):
            for group, columns in groupby(self.columns, lambda c, n=level: c.groups[: n + 1]):
                if len(group) > level:
                    spans = [self.edges[column.key] for column in columns]
                    box = (spans[0][0], top + 12 * level, spans[-1][1], top + 12 + 26 * level)
                    self.box(*box)
                    self._header(group[-1], box, "level")
        for column in self.columns:
            left, right = self.edges[column.key]
            start, end = top + (0, 12, 38)[len(column.groups)], bottom - 11
            has_row = style.has_unit_row and column.key != "graph"
            self.box(left, start, right, end if has_row else bottom)
            if has_row:
                self.box(left, end, right, bottom)
            is_level = column.key == "graph" or column.key.startswith("step")
            self._header(
                column.header, (left, start, right, end), "level" if is_level else style.headers
            )
            self.text(Text((left + right) / 2, bottom - 5.5, column.unit))
        if "graph" in self.edges:
            for n, x in self._grid():
                align = 0.5 if 0 < n < style.most_n else 1.1 if n else -0.2
                self.text(Text(x, bottom - 4.5, str(n), align=align), style.size - 1)

    def _grid(self):
        left, right = self.edges["graph"]
        most = self.style.most_n
        return [(n, left + n * (right - left) / most) for n in range(0, most + 1, 10)]

    def _header(self, text, box, way):
        left, top, right, bottom = box
        size, x = self.style.size, (left + right) / 2
        if way == "turned":
            self.text(Text(x, (top + bottom) / 2, text), is_turned=True)
            return
        width = 1 if way == "upright" else max(1, math.floor((right - left - 1) / size))
        parts = (
            re.split("(~)", text)
            if "~" in text
            else [text[n : n + width] for n in range(0, len(text), width)]
        )
        for n, part in enumerate(parts):
            self.text(Text(x, top + (n + 0.5) * (bottom - top) / len(parts), part))

    def _body(self, body, top, start, end):
        canvas, shift = self.canvas, top - start
        bottom, is_clipped = end + shift, self.style.pages == "clipped"
        self.box(self.xs[0], top, self.xs[-1], bottom)
        grid = [x for _, x in self._grid()] if "graph" in self.edges else []
        self.lines([[(x, top), (x, bottom)] for x in [*self.xs, *grid]])
        canvas.saveState()
        lines, reach = body.lines, math.inf if is_clipped else 0
        if is_clipped:
            window = canvas.beginPath()
            window.rect(0, self.height - bottom, self.width, bottom - top)
            canvas.clipPath(window, stroke=0)
        else:
            pieces = shapely.linestrings([piece for line in lines for piece in pairwise(line)])
            cut = shapely.get_parts(shapely.clip_by_rect(pieces, 0, start, self.width, end + 1e-6))
            lines = [piece.coords for piece in cut]
        self.lines([[(x, y + shift) for x, y in line] for line in lines])
        for x, y in body.dots:
            if start - reach < y <= end + reach:
                canvas.circle(x, self.height - y - shift, 1.5, fill=1)
        for item in body.texts:
            if (start - reach < item.y or not start) and item.y <= end + reach:
                self.text(item._replace(y=item.y + shift))
        canvas.restoreState()
