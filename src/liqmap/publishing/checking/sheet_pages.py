"""A page for each PDF that was read: its sheets, with the reading beside them to the same scale."""

import base64
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from liqmap.publishing.wording import Words, packaged_text
from liqmap.storage import write_text

SHEET_FOLDER = "check_sheets"
_OURS = re.compile(r"[0-9a-f]{16}\.html")
_LETTER_PX = 20


def remove_other_pages(folder: Path, wanted: set[str]) -> None:
    """Remove the pages of PDFs that have changed or gone."""
    for path in folder.glob("*.html"):
        if _OURS.fullmatch(path.name) and path.name not in wanted:
            path.unlink()


def write_sheet_page(
    source: str, holes: Sequence[tuple[Any, Sequence[Any]]], words: Words, path: Path
) -> None:
    """`holes` has each log as it was read, before any correction, and its pictures."""
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    page = environment.from_string(packaged_text("checking/sheets.html")).render(
        words=words,
        source=source,
        holes=[(log, [_figure(log, picture) for picture in pictures]) for log, pictures in holes],
        known=pd.notna,
    )
    write_text(path, page.encode("utf-8", "replace").decode())


def _figure(log: Any, picture: Any) -> dict[str, Any]:
    """What was read of the depths that a page shows, each at its row of pixels."""

    def shown(items: list[tuple[float, str]]) -> list[tuple[float, float, str]]:
        placed, free = [], 0.0
        for depth_m, text in items:
            y = picture.zero + depth_m * picture.pixels_per_m
            if picture.top - _LETTER_PX < y < picture.height + _LETTER_PX:
                # The labels of thin strata make room for each other.
                free = max(y, free + _LETTER_PX)
                placed.append((round(y, 1), round(free, 1), text))
        return placed

    water_m = [log.water_depth_m] if log.water_depth_m >= 0 else []
    # not a message
    return {
        "picture": picture,
        "png": base64.b64encode(picture.png).decode(),
        "strata": shown([(s.bottom_m, f"{s.bottom_m:.2f} {s.soil}") for s in log.strata]),
        "tests": shown([(t.depth_m, f"N {round(t.n_value, 1):g}") for t in log.tests]),
        "water": shown([(m, f"▽ {m:.2f}") for m in water_m]),
    }
