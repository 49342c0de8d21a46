"""The letters and lines that a PDF page shows, turned so that its text is upright.

Lengths are in points, from the top left. This is the only module that calls PDFium, and it runs
in the process of `pdf_process`.
"""

import ctypes
import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from liqmap.readers import limits

Box = tuple[float, float, float, float]
Matrix = tuple[float, float, float, float, float, float]
# An object's kind and handle, and the matrix and the window of the page or form that holds it
Part = tuple[int, Any, Matrix, Box]
_SAME: Matrix = (1, 0, 0, 1, 0, 0)
# For each quarter turn of the text, from the page's axes to ours
_UPRIGHT = ((1, 0, 0, -1), (0, 1, 1, 0), (-1, 0, 0, 1), (0, -1, -1, 0))
_SPECK_PT, _MOST_RULE_PT, _MOST_MARK_PT = 1.2, 2.2, 12.0
# The middle of a letter lies this share of its size above its baseline.
MIDDLE = 0.36
_SCAN_SHARE, _BAND_PT = 0.4, 20.0
_HEADER_LETTERS = re.compile("(?=.*[深尺])(?=.*[質層岩])(?=.*[高厚柱値])", re.DOTALL)


class Glyph(NamedTuple):
    """A letter. `y` is its middle, and `run` numbers the pieces of text in order of drawing."""

    text: str
    left: float
    right: float
    y: float
    size: float
    run: int
    is_upright: bool
    is_painted_over: bool


class Ink(NamedTuple):
    """What a page shows. `kind` is `drawn`, or why not: scan, unreadable, other or crowded."""

    kind: str
    glyphs: tuple[Glyph, ...] = ()
    # From (x, y) to (x, y)
    lines: tuple[Box, ...] = ()
    # The boxes of small closed shapes, such as a graph's points
    dots: tuple[Box, ...] = ()
    turns: int = 0


class Document:
    """An open PDF."""

    def __init__(self, data: bytes) -> None:
        self._pdf = pdfium.PdfDocument(data)

    def page_count(self) -> int:
        """How many pages it has."""
        return len(self._pdf)

    def ink(self, index: int, may_lack_headers: bool) -> Ink:
        """A page's ink, unless a glance at its text shows that it is no log sheet."""
        page = self._pdf[index]
        # A correction that was pasted over the sheet is part of what a reader sees.
        if raw.FPDFPage_GetAnnotCount(page) and raw.FPDFPage_Flatten(page, 0) == 1:
            page.close()
            page = self._pdf[index]
        try:
            return _ink(page, may_lack_headers)
        finally:
            page.close()

    def picture(self, index: int, turns: int, most_pixels: int) -> tuple[float, int, int, bytes]:
        """The upright page in shades of grey: pixels to a point, width, height and the pixels."""
        page = self._pdf[index]
        page.set_rotation(90 * turns)
        scale = min(3.0, math.sqrt(most_pixels / math.prod(page.get_size())))
        bitmap = page.render(scale, grayscale=True)
        return scale, bitmap.stride, bitmap.height, bytes(bitmap.buffer)


def _ink(page: Any, may_lack_headers: bool) -> Ink:
    parts = list(islice(_objects(page.raw, _SAME, page.get_bbox()), limits.PDF_PAGE_SHAPES + 1))
    for kind, handle, _, _ in parts:
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            _keep_unshaped(handle)
    text_page = page.get_textpage()
    count = text_page.count_chars()
    text = "".join(
        unicodedata.normalize("NFKC", text_page.get_text_range(errors="replace")).split()
    )
    pictured = _picture_area(parts) / max(math.prod(page.get_size()), 1)
    if not (may_lack_headers or _HEADER_LETTERS.match(text)):
        return Ink(_kind_without_headers(text, pictured, len(parts)))
    if count > limits.PDF_PAGE_LETTERS or len(parts) > limits.PDF_PAGE_SHAPES:
        return Ink("crowded")
    turns = _turns(text_page.raw, count)
    corners = _moved_box(page.get_bbox(), (*_UPRIGHT[turns], 0, 0))
    to_upright: Matrix = (*_UPRIGHT[turns], -corners[0], -corners[1])
    drawing = _Drawing(to_upright)
    for order, part in enumerate(parts):
        drawing.add(order, *part)
    if len(drawing.lines) > limits.PDF_PAGE_SHAPES:
        return Ink("crowded")
    if len(drawing.lines) < 20 and pictured > _SCAN_SHARE:
        return Ink("scan")
    glyphs = sorted(drawing.glyphs(text_page.raw, count), key=lambda glyph: glyph.run)
    return Ink("drawn", tuple(glyphs), tuple(drawing.lines), tuple(drawing.dots), turns)


def _keep_unshaped(text: Any) -> None:
    """PDFium passes over text of no width, which is any letter that this machine has no font for.

    An outline gives it a width, so that a sheet reads the same on every machine.
    """
    left, _, right, _ = _bounds(text)
    if right - left < 0.02 and _is_visible(text):
        raw.FPDFTextObj_SetTextRenderMode(text, raw.FPDF_TEXTRENDERMODE_STROKE)
        raw.FPDFPageObj_SetStrokeWidth(text, 0.1)
        raw.FPDFPageObj_Transform(text, *_SAME)


def _is_visible(text: Any) -> bool:
    return bool(raw.FPDFTextObj_GetTextRenderMode(text) != raw.FPDF_TEXTRENDERMODE_INVISIBLE)


def _kind_without_headers(text: str, pictured: float, object_count: int) -> str:
    """A page with hardly any text that can be read may be a sheet all the same."""
    if pictured > (_SCAN_SHARE if len(text) < 40 else 2 * _SCAN_SHARE):
        return "scan"
    garbled = len(re.findall("[\x00-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd-\uffff]", text))
    is_textless = (len(text) < 10 or garbled > len(text) / 10) and not re.search("[ぁ-龥]", text)
    return "unreadable" if is_textless and object_count > 300 else "other"


def _picture_area(parts: list[Part]) -> float:
    boxes = (
        _moved_box(_bounds(handle), matrix)
        for kind, handle, matrix, _ in parts
        if kind == raw.FPDF_PAGEOBJ_IMAGE
    )
    return sum((right - left) * (bottom - top) for left, top, right, bottom in boxes)


def _turns(text_page: Any, count: int) -> int:
    """How most of the text is turned. The page's own rotation does not always say."""
    matrix, votes = raw.FS_MATRIX(), Counter([0])
    for index in range(0, count, 1 + count // 300):
        if not raw.FPDFText_IsGenerated(text_page, index):
            raw.FPDFText_GetMatrix(text_page, index, matrix)
            votes[round(math.atan2(matrix.b, matrix.a) / (math.pi / 2)) % 4] += 1
    return votes.most_common(1)[0][0]


def _objects(parent: Any, matrix: Matrix, window: Box, depth: int = 0) -> Iterator[Part]:
    """Each object, in order of drawing."""
    count, child = (
        (raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject)
        if depth
        else (raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject)
    )
    for index in range(count(parent)):
        handle = child(parent, index)
        kind = raw.FPDFPageObj_GetType(handle)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            inner = _clipped(handle, matrix, window)
            yield from _objects(handle, _matrix(handle, matrix), inner, depth + 1)
        else:
            yield kind, handle, matrix, window


class _Drawing:
    """Gathers what can be seen: not what is clipped away or invisible."""

    def __init__(self, to_upright: Matrix) -> None:
        self._to_upright = to_upright
        self.lines: list[Box] = []
        self.dots: list[Box] = []
        self._runs: dict[int, int] = {}
        # For each band of the page, the blank oblongs in it and their order
        self._covers: dict[float, list[tuple[int, Box]]] = defaultdict(list)

    def add(self, order: int, kind: int, handle: Any, matrix: Matrix, window: Box) -> None:
        left, top, right, bottom = box = _bounds(handle)
        speck = _SPECK_PT / (abs(matrix[0]) + abs(matrix[1]) or 1)
        if right - left < speck > bottom - top and kind == raw.FPDF_PAGEOBJ_PATH:
            return
        matrix = _product(matrix, self._to_upright)
        window = _clipped(handle, matrix, _moved_box(window, self._to_upright))
        box = _moved_box(box, matrix)
        if not (shown := _overlap(box, window)):
            return
        if kind == raw.FPDF_PAGEOBJ_PATH:
            self._add_path(order, handle, _matrix(handle, matrix), window)
        elif kind == raw.FPDF_PAGEOBJ_TEXT and _is_visible(handle):
            self._runs[ctypes.addressof(handle.contents)] = order
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            self._add_bar(shown)

    def _add_path(self, order: int, handle: Any, matrix: Matrix, window: Box) -> None:
        fill, stroke = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(handle, fill, stroke)
        count = min(raw.FPDFPath_CountSegments(handle), limits.PDF_PAGE_SHAPES)
        segments = (raw.FPDFPath_GetPathSegment(handle, n) for n in range(count))
        for points, is_curved in _figures(segments, matrix):
            left, top, right, bottom = box = _box_of(points)
            if not (shown := _overlap(box, window)):
                continue
            short, long = sorted((right - left, bottom - top))
            is_closed = len(points) > 3 and (fill.value or math.dist(points[0], points[-1]) < 0.2)
            if is_closed and _SPECK_PT < long < min(_MOST_MARK_PT, 1.5 * short):
                self.dots.append(box)
            is_oblong = len(points) in (4, 5) and all(
                min(x - left, right - x) + min(y - top, bottom - y) < 0.1 for x, y in points
            )
            is_oblong &= len({(round(x), round(y)) for x, y in points}) != 3
            if fill.value and is_oblong and short > _MOST_RULE_PT and _is_opaque(handle):
                for band in range(int(shown[1] // _BAND_PT), int(shown[3] // _BAND_PT) + 1):
                    self._covers[band].append((order, shown))
            if fill.value and short <= _MOST_RULE_PT:
                self._add_bar(shown)
            elif not is_curved and (stroke.value or (fill.value and not is_oblong)):
                ends = [*points[1:], points[0]] if fill.value else points[1:]
                for start, end in zip(points, ends, strict=False):
                    self._add_line((*start, *end), window)

    def _add_bar(self, box: Box) -> None:
        """Spreadsheets and some printer drivers draw a rule as a thin oblong."""
        left, top, right, bottom = box
        if bottom - top <= _MOST_RULE_PT < right - left:
            self.lines.append((left, (top + bottom) / 2, right, (top + bottom) / 2))
        elif right - left <= _MOST_RULE_PT < bottom - top:
            self.lines.append(((left + right) / 2, top, (left + right) / 2, bottom))

    def _add_line(self, line: Box, window: Box) -> None:
        if shown := _overlap(_box_of([line[:2], line[2:]]), window):
            is_slanted = min(abs(line[2] - line[0]), abs(line[3] - line[1])) > 0.3
            self.lines.append(line if is_slanted else shown)

    def glyphs(self, text_page: Any, count: int) -> Iterator[Glyph]:
        rect, matrix, to_upright = raw.FS_RECTF(), raw.FS_MATRIX(), self._to_upright
        x, y = ctypes.c_double(), ctypes.c_double()
        for index in range(count):
            text = _letter(raw.FPDFText_GetUnicode(text_page, index))
            handle = raw.FPDFText_GetTextObject(text_page, index)
            run = self._runs.get(ctypes.addressof(handle.contents)) if handle else None
            if run is None or text.isspace() or raw.FPDFText_IsGenerated(text_page, index):
                continue
            raw.FPDFText_GetLooseCharBox(text_page, index, rect)
            raw.FPDFText_GetMatrix(text_page, index, matrix)
            raw.FPDFText_GetCharOrigin(text_page, index, x, y)
            size = abs(raw.FPDFText_GetFontSize(text_page, index)) * math.hypot(matrix.c, matrix.d)
            box = _moved_box((rect.left, rect.bottom, rect.right, rect.top), to_upright)
            along, across = _moved(matrix.a, matrix.b, (*to_upright[:4], 0, 0))
            is_upright = along > abs(across)
            baseline = _moved(x.value, y.value, to_upright)[1]
            middle = baseline - MIDDLE * size if is_upright else (box[1] + box[3]) / 2
            centre = (box[0] + box[2]) / 2
            is_covered = any(
                order > run and left < centre < right and top < middle < bottom
                for order, (left, top, right, bottom) in self._covers.get(middle // _BAND_PT, ())
            )
            if size > 0.5:
                yield Glyph(text, box[0], box[2], middle, size, run, is_upright, is_covered)


def _letter(code: int) -> str:
    # PDFium gives 2 for a hyphen at a line's end.
    is_letter = 31 < code < 0xD800 or 0xDFFF < code <= 0x10FFFF
    return chr(code) if is_letter else "-" if code == 2 else "\ufffd"


def _is_opaque(handle: Any) -> bool:
    """A highlighter's or a shading's colour lets the text through, or may."""
    channels = [ctypes.c_uint() for _ in "rgba"]
    raw.FPDFPageObj_GetFillColor(handle, *channels)
    red, green, blue, alpha = (channel.value for channel in channels)
    return alpha == 255 and red == green == blue and red in (0, 255)


def _figures(
    segments: Iterator[Any], matrix: Matrix
) -> Iterator[tuple[list[tuple[float, float]], bool]]:
    """The points of each unbroken part of a path, and whether it has a curve."""
    x, y = ctypes.c_float(), ctypes.c_float()
    points: list[tuple[float, float]] = []
    is_curved = False
    for segment in segments:
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO and points:
            yield points, is_curved
            points, is_curved = [], False
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        points.append(_moved(x.value, y.value, matrix))
        is_curved |= kind == raw.FPDF_SEGMENT_BEZIERTO
    if points:
        yield points, is_curved


def _clipped(handle: Any, matrix: Matrix, window: Box) -> Box:
    clip = raw.FPDFPageObj_GetClipPath(handle)
    for path in range(raw.FPDFClipPath_CountPaths(clip) if clip else 0):
        count = raw.FPDFClipPath_CountPathSegments(clip, path)
        segments = (raw.FPDFClipPath_GetPathSegment(clip, path, n) for n in range(count))
        if points := [point for figure, _ in _figures(segments, matrix) for point in figure]:
            window = _overlap(window, _box_of(points)) or (-1e9,) * 4
    return window


_EDGES = [ctypes.c_float() for _ in range(4)]


def _bounds(handle: Any) -> Box:
    raw.FPDFPageObj_GetBounds(handle, *_EDGES)
    return _EDGES[0].value, _EDGES[1].value, _EDGES[2].value, _EDGES[3].value


def _matrix(handle: Any, outer: Matrix) -> Matrix:
    own = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(handle, own)
    return _product((own.a, own.b, own.c, own.d, own.e, own.f), outer)


def _product(inner: Matrix, outer: Matrix) -> Matrix:
    turn = (*outer[:4], 0, 0)
    return (*_moved(*inner[:2], turn), *_moved(*inner[2:4], turn), *_moved(*inner[4:], outer))


def _moved(x: float, y: float, m: Matrix) -> tuple[float, float]:
    return m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]


def _moved_box(box: Box, matrix: Matrix) -> Box:
    return _box_of([_moved(box[0], box[1], matrix), _moved(box[2], box[3], matrix)])


def _box_of(points: list[tuple[float, float]]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _overlap(a: Box, b: Box) -> Box | None:
    box = max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])
    return box if box[0] <= box[2] + 0.2 and box[1] <= box[3] + 0.2 else None
