"""The base map's rasters and tiles as see-through pictures: `ink-SPLIT-ROW-COL`."""

import io
from pathlib import Path

import numpy as np
import pandas as pd

from liqmap.publishing.results import Results
from liqmap.publishing.web.areas import areas_over
from liqmap.publishing.web.chunks import Chunks, Content

# Close up, an area is this many pictures wide: about 2 m a pixel.
CLOSE_SPLIT = 4
_PIXELS = 640
# Four greys are enough for lines and lettering, and make a picture a fifth of the size.
_OPACITIES = bytes((0, 62, 124, 186))


def add_ink_chunks(results: Results, chunks: Chunks) -> bool:
    """Returns whether the base map has any raster or tiles."""
    layers = results.landmarks.layers
    layers = layers[layers["kind"] == "background"]
    for split in (1, CLOSE_SPLIT) if len(layers) else ():
        for name, box in areas_over(results.tables["wards"].geometry.to_numpy(), 1e-6, split):
            chunks.add(f"ink-{split}-{name}", _picture(layers, box.bounds))
    return bool(len(layers))


def _picture(layers: pd.DataFrame, bounds: tuple[float, ...]) -> Content:
    from PIL import Image

    from liqmap.publishing.paper.backgrounds import background_ink

    ink = background_ink([Path(path) for path in layers["path"]], bounds, _PIXELS, _PIXELS)
    if ink is None:
        return {}, b""
    steps = np.rint((255 - ink) / _OPACITIES[1]).clip(max=len(_OPACITIES) - 1)
    picture, file = Image.fromarray(steps.astype(np.uint8)), io.BytesIO()
    picture.putpalette(bytes(3 * len(_OPACITIES)))
    picture.save(file, "PNG", bits=2, transparency=_OPACITIES)
    return {}, file.getvalue()
