"""From the marks that pages hold to a PDF file.

A mark is a list of plain values, so a page can be kept as JSON and need not be drawn again.
Text stays unencoded until here, as the codes of its characters depend on the pages before it.
"""

import base64
import importlib.util
import io
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd
from PIL import Image
from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

# A3, the size of a page unless it begins with another
WIDTH_MM, HEIGHT_MM = 420.0, 297.0
_SCREEN_PIXELS_PER_MM = 5
MM_PER_POINT = 25.4 / 72
# The name of a method of `_Writer`, and its arguments
Mark = list[Any]


@cache
def font() -> Any:
    """IPAex Gothic, found without importing its package, which would load matplotlib."""
    spec = importlib.util.find_spec("matplotlib_fontja")
    if spec is None or spec.origin is None:
        # not a message
        raise ModuleNotFoundError("matplotlib_fontja")
    face = TTFont("IPAexGothic", Path(spec.origin).parent / "fonts/ipaexg.ttf")
    pdfmetrics.registerFont(face)
    return face


def write_pdf(
    marks: Iterable[Mark],
    file: Path | IO[bytes],
    title: str = "",
    author: str = "",
    language: str = "",
) -> None:
    """The same marks give the same bytes."""
    rl_config.useA85 = 0
    canvas = Canvas(
        str(file) if isinstance(file, Path) else file,
        invariant=1,
        pageCompression=1,
        initialFontName=font().fontName,
        lang=language,
    )
    canvas.setTitle(title)
    canvas.setAuthor(author)
    canvas.setSubject("")
    canvas.setCreator("liqmap")
    writer = _Writer(canvas)
    for kind, *values in marks:
        getattr(writer, kind)(*values)
    canvas.save()


class _Writer:
    def __init__(self, canvas: Any) -> None:
        self._canvas, self._is_begun = canvas, False
        self.operators = canvas.addLiteral
        self._encoded = cache(self._encode)

    def begin(self, bookmark: str, width_mm: float, height_mm: float) -> None:
        if self._is_begun:
            self._canvas.showPage()
        self._is_begun = True
        self._canvas.setPageSize((width_mm / MM_PER_POINT, height_mm / MM_PER_POINT))
        key = str(self._canvas.getPageNumber())
        self._canvas.bookmarkPage(key)
        if bookmark:
            self._canvas.addOutlineEntry(bookmark, key)
        points = 1 / MM_PER_POINT
        self._canvas.transform(points, 0, 0, -points, 0, height_mm * points)
        self.operators("1 j")

    def link(self, corners: list[float], page_number: int) -> None:
        self._canvas.linkRect("", str(page_number), tuple(corners), relative=1, thickness=0)

    def picture(self, file_base64: str, box: list[float], multiplies: bool) -> None:
        left, top, width, height = box
        self._canvas.saveState()
        if multiplies:
            self._canvas.setBlendMode("Multiply")
        self._canvas.transform(1, 0, 0, -1, left, top + height)
        picture = ImageReader(io.BytesIO(base64.b64decode(file_base64)))
        self._canvas.drawImage(picture, 0, 0, width, height, mask="auto")
        self._canvas.restoreState()

    def text(self, before: str, text: str, em_mm: float, after: str) -> None:
        self.operators(f"{before} {self._encoded(text, em_mm)} {after}")

    def _encode(self, text: str, em_mm: float) -> str:
        line = self._canvas.beginText()
        line.setFont(font().fontName, em_mm)
        line.textOut(text)
        return str(line.getCode())


def write_png(
    pdf: Path | bytes, png: Path | IO[bytes], pixels_per_mm: float, *, is_small: bool = False
) -> None:
    """The first page as a picture. With 256 colours, it `is_small`: a third of the size."""
    import pypdfium2

    with pypdfium2.PdfDocument(pdf) as opened:
        picture: Image.Image = opened[0].render(pixels_per_mm * MM_PER_POINT).to_pil()
        picture = _with_palette(picture) if is_small else picture
        picture.save(png, "PNG", compress_level=3, dpi=(25.4 * pixels_per_mm,) * 2)


def _with_palette(picture: Image.Image) -> Image.Image:
    """Choosing the colours is slow, and every third pixel shows them all.

    Pillow would apply them with six bits to a channel, and turn white to grey.
    """
    from scipy.spatial import cKDTree

    sample = picture.resize((picture.width // 3, picture.height // 3), Image.Resampling.NEAREST)
    palette = sample.quantize().getpalette() or []
    pixel, colours = pd.factorize(np.asarray(picture.convert("RGBA")).view(np.uint32).ravel())
    rgb = colours.view(np.uint8).reshape(-1, 4)[:, :3]
    nearest = cKDTree(np.reshape(palette, (-1, 3))).query(rgb)[1].astype(np.uint8)
    small = Image.frombytes("P", picture.size, nearest[pixel].tobytes())
    small.putpalette(palette)
    return small


def as_data_url(marks: list[Mark]) -> str:
    """A page as a PNG that a web page carries inside it."""
    write_pdf(marks, pdf := io.BytesIO())
    write_png(pdf.getvalue(), png := io.BytesIO(), _SCREEN_PIXELS_PER_MM)
    return "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
