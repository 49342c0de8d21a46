"""Cloud-Optimised GeoTIFFs on the mesh itself: one pixel is one cell."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import rasterio.shutil
from rasterio.io import MemoryFile
from rasterio.transform import from_bounds

from liqmap.arrays import positions_in
from liqmap.assessment.ranks import PL_CHANCE_COLUMNS, PROBABILITY_COLUMNS
from liqmap.ground.positions import JGD2011
from liqmap.mapping.cover import Window
from liqmap.mapping.interpolation.water_model import WATER_BASES
from liqmap.publishing.effect_steps import EFFECT_STEPS
from liqmap.publishing.pages import render
from liqmap.publishing.palette import (
    AMOUNT_RAMP,
    DEPTH_RAMP,
    LEGEND_ORDER,
    RASTER_VALUES,
    SHOWN,
    SHOWN_BY,
    WATER_TABLE,
    Swatch,
    shown_codes,
    shown_label,
)
from liqmap.publishing.results import Results
from liqmap.publishing.water_classes import DEPTH_LIMITS_M, WATER_DEPTHS, step_labels
from liqmap.storage import whole_file, write_text

_BLOCK = 512
_BASIS_SWATCHES = ("readings_1", "readings_3", "assumed")
# Each class's whole number, or each step's upper limit as a float; its label; and its colour
_Legend = Sequence[tuple[float, str, Swatch]]


def write_rasters(results: Results, folder: Path) -> None:
    """Ranks, water and effects, with legends for QGIS; on request the chances of each class."""
    words, window = results.words, _window(results)
    tags = {
        "TIFFTAG_DOCUMENTNAME": results.title,
        "ABOUT": " ".join(results.about() + results.warnings()),
    }

    def write(
        name: str, columns: Iterable[str], value: Callable[[pd.DataFrame], Any], legend: _Legend
    ) -> None:
        parts = results.tables.parts("cells", ["row", "col", *columns])
        values = (cells.assign(value=value(cells)) for cells in parts)
        is_classes = bool(legend) and isinstance(legend[0][0], int)
        _write(folder / f"{name}.tif", window, values, legend if is_classes else [], tags)
        if legend:
            style = render("raster_style.qml", entries=legend, is_classes=is_classes)
            write_text(folder / f"{name}.qml", style)

    values = np.array(list(RASTER_VALUES.values()), np.uint8)
    ranks = [(RASTER_VALUES[key], shown_label(key, words), SHOWN[key]) for key in LEGEND_ORDER]
    write("rank", SHOWN_BY, lambda cells: values[shown_codes(cells)], ranks)
    bases = [
        (value, words(f"water_basis.{key}"), WATER_TABLE[swatch])
        for value, (key, swatch) in enumerate(zip(WATER_BASES, _BASIS_SWATCHES, strict=True), 1)
    ]
    write(
        "water_basis",
        ["water_basis"],
        lambda cells: positions_in(WATER_BASES, cells["water_basis"]) + 1,
        bases,
    )
    labels, swatches = step_labels(DEPTH_LIMITS_M, words), map(Swatch, DEPTH_RAMP)
    depths = list(zip((*DEPTH_LIMITS_M, np.inf), labels, swatches, strict=True))
    for name in WATER_DEPTHS:
        write(name, [name], itemgetter(name), depths)
    for name, steps in EFFECT_STEPS.items():
        legend = zip(
            (*map(float, steps.limits), np.inf),
            steps.labels(words),
            map(Swatch, AMOUNT_RAMP),
            strict=True,
        )
        write(name, [name], itemgetter(name), list(legend))
    if "probability_rasters" in results.config.publish.formats:
        for name in (*PROBABILITY_COLUMNS, *PL_CHANCE_COLUMNS):
            write(name, [name], itemgetter(name), [])


def _window(results: Results) -> Window:
    ends = pd.concat(
        cells.agg(["min", "max"]) for cells in results.tables.parts("cells", ["row", "col"])
    )
    return Window.around(results.mesh, ends["row"].to_numpy(), ends["col"].to_numpy())


def _write(
    path: Path,
    window: Window,
    parts: Iterable[pd.DataFrame],
    classes: _Legend,
    tags: dict[str, str],
) -> None:
    """Each part has some cells' `row`, `col` and `value`; without `classes`, that is a float."""
    height, width = window.shape
    dtype, nodata = (np.uint8, 0) if classes else (np.float32, np.nan)
    profile = {
        "height": height,
        "width": width,
        "count": 1,
        "dtype": dtype,
        "nodata": nodata,
    }
    layout = {"tiled": True, "blockxsize": _BLOCK, "blockysize": _BLOCK, "compress": "deflate"}
    transform = from_bounds(*window.bounds, width, height)
    with MemoryFile() as memory, MemoryFile() as finished:
        with memory.open(
            driver="GTiff", crs=JGD2011, transform=transform, **profile, **layout
        ) as raster:
            if classes:
                colours = {value: (*swatch.rgb, 255) for value, _, swatch in classes}
                raster.write_colormap(1, {0: (0, 0, 0, 0), **colours})
            raster.update_tags(**tags, **{f"VALUE_{value}": text for value, text, _ in classes})
            for (down, across), block in sorted(_blocks(window, parts, dtype, nodata).items()):
                place = raster.block_window(1, down, across)
                raster.write(block[: place.height, : place.width], 1, window=place)
        # Any other resampling would invent ranks between the real ones.
        rasterio.shutil.copy(
            memory.name,
            finished.name,
            driver="COG",
            compress="deflate",
            overview_resampling="nearest",
        )
        # Python writes the file, as GDAL only warns when a disk is full.
        with whole_file(path) as partial:
            partial.write_bytes(bytes(finished.getbuffer()))


def _blocks(
    window: Window, parts: Iterable[pd.DataFrame], dtype: type, nodata: float
) -> dict[tuple[int, int], np.ndarray]:
    """Only those with cells: a ward with distant islands spans a huge, nearly empty rectangle."""
    blocks: dict[tuple[int, int], np.ndarray] = defaultdict(
        lambda: np.full((_BLOCK, _BLOCK), nodata, dtype)
    )
    for cells in parts:
        down, line = np.divmod(window.north - 1 - cells["row"].to_numpy(), _BLOCK)
        across, pixel = np.divmod(cells["col"].to_numpy() - window.west, _BLOCK)
        for block, rows in cells.groupby([down, across]).indices.items():
            blocks[block][line[rows], pixel[rows]] = cells["value"].to_numpy()[rows]
    return blocks
