"""matplotlib set up for Japanese text that stays text."""

import base64
import io
import math
import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import matplotlib.lines
import matplotlib.patches
import matplotlib_fontja
import numpy as np
import shapely
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline

from liqmap.ground.positions import geocentric_m

INK = "#1d2329"
MM_PER_INCH = 25.4
MM_PER_POINT = MM_PER_INCH / 72
PDF_METADATA = {"CreationDate": None, "Creator": "liqmap"}


@contextmanager
def drawing_style() -> Iterator[None]:
    """Draw inside this: a `$` in a name stays a `$`, and a PDF's text can be searched."""
    style = {
        "pdf.fonttype": 42,
        "text.parse_math": False,
        "text.color": INK,
        "font.size": 8,
        "axes.linewidth": 0.6,
    }
    with matplotlib.rc_context(style), warnings.catch_warnings():  # type: ignore[arg-type]
        matplotlib_fontja.japanize()
        # A rare character in a name prints as a box; that should not flood the log.
        warnings.filterwarnings("once", "Glyph .* missing")
        yield


class Page:
    """A figure that is laid out in millimetres from its top left corner."""

    def __init__(self, width_mm: float, height_mm: float) -> None:
        self.width_mm, self.height_mm = width_mm, height_mm
        self.figure = Figure((width_mm / MM_PER_INCH, height_mm / MM_PER_INCH))

    def axes(self, left_mm: float, top_mm: float, width_mm: float, height_mm: float) -> Any:
        """Axes over a rectangle of the page."""
        bottom = 1 - (top_mm + height_mm) / self.height_mm
        return self.figure.add_axes(
            (left_mm / self.width_mm, bottom, width_mm / self.width_mm, height_mm / self.height_mm)
        )

    def text(
        self, left_mm: float, baseline_mm: float, text: str, size: float = 8, **style: Any
    ) -> None:
        """One line of text."""
        self.figure.text(
            left_mm / self.width_mm, 1 - baseline_mm / self.height_mm, text, size=size, **style
        )

    def paragraph(
        self,
        left_mm: float,
        top_mm: float,
        width_mm: float,
        text: str,
        size: float = 8,
        **style: Any,
    ) -> float:
        """Wrapped text; returns the depth on the page at which it ends."""
        for line in wrapped(text, width_mm, size):
            top_mm += 1.45 * size * MM_PER_POINT
            self.text(left_mm, top_mm, line, size, **style)
        return top_mm

    def rule(self, left_mm: float, right_mm: float, depth_mm: float, width: float = 0.4) -> None:
        """A horizontal line."""
        ends = (
            [left_mm / self.width_mm, right_mm / self.width_mm],
            [1 - depth_mm / self.height_mm] * 2,
        )
        self.figure.add_artist(matplotlib.lines.Line2D(*ends, color="#8a949e", linewidth=width))


def text_width_mm(text: str, size: float) -> float:
    """A slightly generous estimate, which needs no renderer."""
    ems = sum(
        1
        if unicodedata.east_asian_width(c) in "WFA"
        else 0.64
        if c.isupper() or c.isdigit()
        else 0.53
        for c in text
    )
    return ems * size * MM_PER_POINT


def wrapped(text: str, width_mm: float, size: float) -> list[str]:
    """Break English at spaces, and Japanese anywhere but before closing punctuation."""
    lines = [""]
    for piece in re.findall(r"(?:[!-~]{1,30}|\S)[、。）」]*\s*", text):
        if lines[-1] and text_width_mm(lines[-1] + piece.rstrip(), size) > width_mm:
            lines.append("")
        lines[-1] += piece
    return [" ".join(line.split()) for line in lines]


def shortened(text: str, width_mm: float, size: float) -> str:
    """Text cut to a width."""
    text = " ".join(text.split())[:300]
    while text_width_mm(text, size) > width_mm and len(text) > 1:
        text = text[:-2] + "…"
    return text


def outline_of(area: shapely.Geometry) -> Outline:
    """A polygon as a path that matplotlib can fill or clip with."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area)))
    return Outline.make_compound_path(
        *(Outline(shapely.get_coordinates(ring), closed=True) for ring in rings)
    )


def frame_map(
    axes: Any, bounds: tuple[float, ...], width_mm: float, height_mm: float, margin: float = 1.08
) -> float:
    """Show the bounds undistorted in axes of this size; returns metres for each mm of paper."""
    west, south, east, north = bounds
    lon, lat = (west + east) / 2, (south + north) / 2
    centre, eastward, northward = geocentric_m([lon, lon + 0.01, lon], [lat, lat, lat + 0.01])
    lon_m, lat_m = (100 * float(np.linalg.norm(step - centre)) for step in (eastward, northward))
    scale = margin * max((east - west) * lon_m / width_mm, (north - south) * lat_m / height_mm)
    half_lon, half_lat = scale * width_mm / lon_m / 2, scale * height_mm / lat_m / 2
    axes.set(
        xlim=(lon - half_lon, lon + half_lon),
        ylim=(lat - half_lat, lat + half_lat),
        xticks=[],
        yticks=[],
    )
    return scale


def scale_and_north(axes: Any, metres_per_mm: float, width_mm: float, height_mm: float) -> None:
    """A scale bar at the bottom left and a north arrow at the top right."""
    most_m = metres_per_mm * width_mm / 4
    power = 10 ** math.floor(math.log10(most_m))
    length_m = max(step * power for step in (1, 2, 5) if step * power <= most_m)
    left, length = 8 / width_mm, length_m / metres_per_mm / width_mm
    on_axes = {"transform": axes.transAxes, "zorder": 20}
    backing = (3 / width_mm, 3 / height_mm), length + 13 / width_mm, 10 / height_mm
    axes.add_patch(
        matplotlib.patches.Rectangle(*backing, color="white", alpha=0.85, linewidth=0, **on_axes)
    )
    for half, colour in enumerate((INK, "white")):
        box = (left + half * length / 2, 5 / height_mm), length / 2, 1.6 / height_mm
        axes.add_patch(
            matplotlib.patches.Rectangle(
                *box, facecolor=colour, edgecolor=INK, linewidth=0.6, **on_axes
            )
        )
    label = f"{length_m / 1000:g} km" if length_m >= 1000 else f"{length_m:g} m"
    for at, text in ((left, "0"), (left + length, label)):
        axes.text(at, 8 / height_mm, text, ha="center", size=9, **on_axes)
    x, tip = 1 - 9 / width_mm, 1 - 10 / height_mm
    arrow = [
        (x, tip),
        (x + 2.5 / width_mm, tip - 11 / height_mm),
        (x, tip - 8 / height_mm),
        (x - 2.5 / width_mm, tip - 11 / height_mm),
    ]
    axes.add_patch(matplotlib.patches.Polygon(arrow, facecolor=INK, edgecolor="white", **on_axes))
    axes.text(x, tip + 1.5 / height_mm, "N", ha="center", size=11, **on_axes)


def as_data_url(figure: Figure) -> str:
    """The figure as a PNG that a page carries inside it."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=130)
    return "data:image/png;base64," + base64.b64encode(buffer.getvalue()).decode()
