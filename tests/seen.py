"""Reading a rendered page as a person does: by its printed words, and with a ruler."""

import base64
import io
import re

import numpy as np
import pandas as pd
import pypdfium2
from PIL import Image

PIXELS_PER_MM = 5


def rgb(colour):
    return tuple(bytes.fromhex(colour[1:]))


def is_colour(pixels, colour):
    return np.abs(np.asarray(pixels, int) - colour).max(axis=-1) <= 2


def commonest(pixels):
    colours, counts = np.unique(np.reshape(pixels, (-1, 3)), axis=0, return_counts=True)
    return tuple(colours[counts.argmax()].tolist())


def darkens(colours):
    return bool((np.diff(np.dot(list(colours), (0.3, 0.59, 0.11))) < 0).all())


def extent_mm(is_found):
    """Left, top, right and bottom of the pixels that are marked."""
    rows, cols = np.nonzero(is_found)
    return np.array([cols.min(), rows.min(), cols.max() + 1, rows.max() + 1]) / PIXELS_PER_MM


def pixels_of(png):
    """Of a PNG's bytes, or of the first that a page carries inside it."""
    if isinstance(png, str):
        png = base64.b64decode(re.search(r"image/png;base64,([^\"]+)", png)[1])
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), int)


def classes_of(values, limits, labels):
    """A limit belongs to the class below it."""
    return pd.cut(values, [-np.inf, *limits, np.inf], labels=labels).astype("str")


def resident_classes(cells):
    """A, B, C, or C_cautious where an estimated C is less likely than not."""
    is_cautious = (cells["rank"] == "C") & (cells["p_c"] < 0.5) & (cells["basis"] != "boring")
    return cells["rank"].str[0].mask(is_cautious, "C_cautious")


def legend_lines(cells):
    """What a legend must say of each class, mildest first, by its estimated cells' chances."""
    cells, lines = cells[cells["basis"] == "interpolated"], {}
    for key in ("A", "B", "C_cautious", "C"):
        own = cells[resident_classes(cells) == key]
        tenths = round(10 * np.average(own["p_c"], weights=own["area_m2"]))
        often = {0: "1 本未満", 10: "9 本以上"}.get(tenths, f"{tenths} 本ほど")
        lines[key] = "念のため C：" * (key == "C_cautious") + f"10 本中 {often}が C"
    return lines


def assert_painted_as_the_legend_says(pixels, labels, legend):
    """Each class on its own, so that a rare one counts. The rest lie under names and lines."""
    shows = {label: is_colour(pixels, colour) for label, colour in legend.items()}
    is_clear = np.any(list(shows.values()), axis=0)
    present = [label for label in legend if (labels == label).sum() >= 10]
    assert len(present) >= 3
    for label in present:
        is_shown, is_of_class = shows[label], np.asarray(labels == label)
        assert is_shown[is_of_class].mean() > 0.3, label
        assert is_shown[is_of_class & is_clear].mean() > 0.97, label


class Paper:
    """A page of a PDF, in millimetres from its top left corner."""

    def __init__(self, pdf, number=0):
        document = pypdfium2.PdfDocument(pdf)
        self._page = document[number % len(document)]
        self._text = self._page.get_textpage()
        picture = self._page.render(PIXELS_PER_MM * 25.4 / 72).to_pil()
        self.pixels = np.asarray(picture.convert("RGB"), int)

    def find(self, pattern):
        """Each match in the text, with its left, top, right and bottom."""
        height = self._page.get_height()
        for found in re.finditer(pattern, self._text.get_text_range().replace("\r", "\n"), re.M):
            boxes = np.array([self._text.get_charbox(i) for i in range(*found.span())])
            (left, bottom), (right, top) = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
            yield found, np.array([left, height - top, right, height - bottom]) * 25.4 / 72

    def at(self, x, y):
        rows, cols = (np.asarray(np.multiply(mm, PIXELS_PER_MM), int) for mm in (y, x))
        return self.pixels[rows, cols]

    def within(self, left, top, right, bottom):
        left, top, right, bottom = (int(mm * PIXELS_PER_MM) for mm in (left, top, right, bottom))
        return self.pixels[top:bottom, left:right]

    def chip(self, label):
        """The colour to the left of the line of a legend that starts so."""
        _, (left, top, _, bottom) = next(self.find("^" + re.escape(label)))
        return commonest(self.within(left - 6, top, left - 3, bottom))

    def axis(self, direction, within=(0, 0, 999, 999), pattern=r"(?<!\S)(−?[\d.]+)(?!\S)"):
        """From a value to its x or y, by the numbers that are printed in a rectangle."""
        values, places = [], []
        for found, box in self.find(pattern):
            if (box[:2] > within[:2]).all() and (box[2:] < within[2:]).all():
                values.append(float(found[1].replace("−", "-")))
                places.append(box["xy".index(direction) :: 2].mean())
        line = np.poly1d(np.polyfit(values, places, 1))
        assert np.abs(line(values) - places).max() < 0.4
        return line

    def degrees(self):
        """From longitude to x, and from latitude to y."""
        return self.axis("x", pattern=r"([\d.]+)°E"), self.axis("y", pattern=r"([\d.]+)°N")
