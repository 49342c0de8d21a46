"""A ward's documents. A document or an atlas sheet is drawn again only if its content changes."""

import json
from collections.abc import Callable
from dataclasses import is_dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from liqmap.publishing.drawing.canvas import Page, document
from liqmap.publishing.drawing.pdf_file import Mark, write_png
from liqmap.publishing.pages import file_stem
from liqmap.publishing.paper.atlas import draw_atlas
from liqmap.publishing.paper.documents import ward_parts
from liqmap.publishing.paper.guide import draw_guide
from liqmap.publishing.paper.sheet_grid import SheetGrid
from liqmap.publishing.paper.sheet_map import draw_sheet
from liqmap.publishing.paper.themes import CELL_COLUMNS, THEMES
from liqmap.publishing.paper.ward import Ward
from liqmap.publishing.results import Results
from liqmap.storage.keys import content_key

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
    drawings: dict[str, tuple[Callable[..., None], tuple[Any, ...]]] = {
        part: (draw_sheet, (theme, *heading)) for part, theme in themes.items()
    }
    ward_key = content_key(vars(ward))

    def key_of(shown: tuple[Any, ...]) -> str:
        """A drawing is given nothing but what its key is made of."""
        return content_key(ward_key, [vars(x) if is_dataclass(x) else x for x in shown])

    def kept_marks(name: str, draw: Callable[..., None], shown: tuple[Any, ...]) -> list[Mark]:
        def drawn() -> bytes:
            draw(page := Page(), ward, *shown)
            return json.dumps(page.marks).encode()

        name = f"sheets/{file_stem(row['ward_code'])}/{name}"
        return list(json.loads(results.remade.content(name, key_of(shown), drawn)))

    if "guide" in paths:
        drawings["guide"] = (draw_guide, (*heading, list(paths)))
    if "atlas" in paths:
        grid = SheetGrid.over(cells, results.mesh, publish.atlas_scale, ward)
        # The sheets print neither figures nor notes, so a change in those leaves them alone.
        drawings["atlas"] = (
            partial(draw_atlas, keep=kept_marks),
            (
                replace(themes[main], table=[], notes=[], inset_blocks=None, inset_legend=[]),
                grid,
                *heading,
            ),
        )

    def write(part: str, target: Path) -> None:
        (draw, shown), pdf = drawings[part], target / Path(paths[part]).name
        title = f"{ward.name} {heading[0]} {results.words(f'part.{part}')}"
        with document(pdf, title, ward.publisher, results.config.language) as page:
            draw(page, ward, *shown)
        if part == main:
            write_png(pdf, pdf.with_suffix(".png"), _PNG_PIXELS_PER_MM)

    for part, (_, shown) in drawings.items():
        name = paths[part].removesuffix(".pdf")
        results.remade.files(name, key_of(shown), folder / "print", partial(write, part))
