"""The lines along which a user wants sections."""

from pathlib import Path
from typing import Any

import shapely

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.layers.vector import as_text, find_column, read_layers

_NAME_COLUMNS = (
    "name",
    "名称",
    "名前",
    "測線名",
    "測線",
    "断面名",
    "断面",
    "section",
    "title",
    "label",
)


def read_section_lines(path: Path, default_crs: str | None) -> list[tuple[str, Any, str]]:
    """Each line's name, its shape in JGD2011, and where a message finds it."""
    lines = []
    for layer in read_layers(path, default_crs):
        column = find_column(layer, None, _NAME_COLUMNS)
        names = as_text(layer[column]) if column else [""] * len(layer)
        for number, (name, shape) in enumerate(zip(names, layer.geometry, strict=True), start=1):
            origin = msg("{origin}, feature {number}", layer.attrs["origin"], number)
            if shape.geom_type == "MultiLineString":
                shape = shapely.line_merge(shape, directed=True)
            if shape.geom_type != "LineString":
                raise InputError(msg("{origin}: a section needs one unbroken line", origin))
            lines.append((name, shapely.force_2d(shape), origin))
    if not lines:
        raise InputError(msg("{path}: holds no line to draw a section along", path))
    return lines
