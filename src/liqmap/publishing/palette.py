"""One palette for every product.

Ranks darken step by step, so they stay apart in grey print and for colour-blind readers.
Whatever has no rank is patterned, and so cannot be taken for A.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Ints
from liqmap.assessment.ranks import RANKS, rank_codes
from liqmap.publishing.wording import Words


class Swatch(NamedTuple):
    """A fill colour, and perhaps `stripes`, `dots` or `cross` over it."""

    colour: str
    pattern: str = ""

    @property
    def rgb(self) -> tuple[int, ...]:
        """The colour's three bytes."""
        return tuple(bytes.fromhex(self.colour[1:]))


RAMP = ("#d6eef8", "#f7d560", "#f0993a", "#d2552f", "#7f1238")
PATTERN_INK = "#4e4e58"
PATTERN_PERIOD = 8
NOT_ASSESSED = Swatch("#c4c4c4", "cross")
# What a cell can show, with its value in rank.tif
SHOWN = {
    **{rank: Swatch(colour) for rank, colour in zip(RANKS, RAMP, strict=True)},
    "low": Swatch("#dcd5e8", "stripes"),
    "medium": Swatch("#bfb1db", "stripes"),
    "high": Swatch("#9780c6", "stripes"),
    "outside": Swatch("#e2e2de", "dots"),
    "no_data": NOT_ASSESSED,
}
RASTER_VALUES = dict(zip(SHOWN, (1, 2, 3, 4, 5, 11, 12, 13, 20, 21), strict=True))
# The columns that `shown_codes` reads
SHOWN_BY = ("rank", "tendency")
LEGEND_ORDER = (*reversed(RANKS), "high", "medium", "low", "outside", "no_data")
DAMAGE_COLOURS = (RAMP[0], *RAMP[2:])
SOIL_COLOURS = {"gravel": "#d9a066", "sand": "#f6e7a1", "fines": "#a9c7d9", "rock": "#9a9a9a"}
WATER_COLOUR = "#1565c0"


def shown_codes(cells: pd.DataFrame) -> Ints:
    """Each cell's position in `SHOWN`."""
    without_rank = pd.Index(list(SHOWN)).get_indexer(cells["tendency"].replace("", "no_data"))
    return np.where(cells["rank"] != "", rank_codes(cells["rank"]), without_rank)


def shown_label(key: str, words: Words) -> str:
    """The legend's text for a key of `SHOWN`."""
    return words.rank(key) if key in RANKS else words(f"shown.{key}")


def pattern_mask(pattern: str, x: Ints, y: Ints) -> Bools:
    """Which pixels a pattern inks; map.js draws the same."""
    rising, falling = (x + y) % PATTERN_PERIOD == 0, (x - y) % PATTERN_PERIOD == 0
    if pattern == "dots":
        return np.asarray(rising & falling)
    return np.asarray(rising | falling if pattern == "cross" else rising & bool(pattern))
