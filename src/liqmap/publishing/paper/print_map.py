"""A ward's documents. Each is drawn again only if what it shows has changed."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

from liqmap.publishing.drawing.canvas import document
from liqmap.publishing.drawing.pdf_file import write_png
from liqmap.publishing.paper.atlas import draw_atlas
from liqmap.publishing.paper.documents import ward_parts
from liqmap.publishing.paper.framing import choose_frame
from liqmap.publishing.paper.guide import draw_guide
from liqmap.publishing.paper.sheet_grid import SheetGrid
from liqmap.publishing.paper.sheet_map import draw_sheets
from liqmap.publishing.paper.themes import CELL_COLUMNS, THEMES
from liqmap.publishing.paper.ward import Ward
from liqmap.publishing.results import Results

_PNG_PIXELS_PER_MM = 6


def write_print_maps(results: Results, folder: Path, ward_codes: list[str] | None = None) -> None:
    """The files in print/ of some wards, or of all."""
    wards = results.tables["wards"]
    for _, row in wards.iterrows():
        if ward_codes is None or row["ward_code"] in ward_codes:
            _write_ward(results, row, folder)


def _write_ward(results: Results, row: pd.Series, folder: Path) -> None:
    publish, paths = results.config.publish, ward_parts(results, row["ward_code"])
    own = [("ward_code", "==", row["ward_code"])]
    cells = results.tables.select("cells", columns=CELL_COLUMNS, filters=own)
    ward = Ward.of(results, row)
    themes = {part: THEMES[part](results, row, cells) for part in paths if part in THEMES}
    main = "rank" if "rank" in themes else "tendency"
    heading = (publish.title or results.words("print.title"), publish.notice)
    frame = choose_frame(cells, results.mesh, ward.area)
    drawings: dict[str, tuple[Callable[..., None], tuple[Any, ...]]] = {
        part: (draw_sheets, (theme, frame, publish.atlas and part == main, *heading))
        for part, theme in themes.items()
    }
    if "guide" in paths:
        drawings["guide"] = (draw_guide, (*heading, list(paths)))
    if "atlas" in paths:
        grid = SheetGrid.over(cells, results.mesh, publish.atlas_scale, ward)
        # The atlas prints neither figures nor notes, so a change in those leaves it alone.
        theme = replace(themes[main], table=[], notes=[], inset=None)
        drawings["atlas"] = (draw_atlas, (theme, grid, *heading))

    (folder / "print").mkdir(parents=True, exist_ok=True)
    for part, (draw, shown) in drawings.items():
        title = f"{ward.name} {heading[0]} {results.words(f'part.{part}')}"
        files = results.cache.call(_drawn, draw, ward, shown, title, part == main)
        for suffix, content in files.items():
            (folder / paths[part]).with_suffix(suffix).write_bytes(content)


def _drawn(
    draw: Callable[..., None], ward: Ward, shown: tuple[Any, ...], title: str, has_png: bool
) -> dict[str, bytes]:
    """The content of a document's files, by their suffixes."""
    with TemporaryDirectory() as folder:
        pdf = Path(folder, "document.pdf")
        with document(pdf, title, ward.publisher, ward.words.language) as page:
            draw(page, ward, *shown)
        if has_png:
            write_png(pdf, pdf.with_suffix(".png"), _PNG_PIXELS_PER_MM)
        return {file.suffix: file.read_bytes() for file in pdf.parent.iterdir()}
