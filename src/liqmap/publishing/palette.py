"""One palette for every product.

Each scale darkens step by step, so that it holds in grey print and for colour-blind readers.
Blue is kept for water. Whatever has no class is patterned, and so cannot be taken for A.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from liqmap.arrays import Ints, positions_in
from liqmap.assessment.ranks import PL_CLASSES, RANKS, rank_codes
from liqmap.publishing.wording import Words


class Swatch(NamedTuple):
    """A fill colour, and perhaps `stripes`, `dots` or `cross` over it."""

    colour: str
    pattern: str = ""

    @property
    def rgb(self) -> tuple[int, ...]:
        """The colour's three bytes."""
        return tuple(bytes.fromhex(self.colour[1:]))


# A is green, B1 to B3 are yellows, and C is red: the manual's three classes.
RAMP = ("#e9f6d9", "#fadb6b", "#f1bd4a", "#e3a035", "#b93a32")
RANK_CLASSES = {"A": ("A",), "B": ("B1", "B2", "B3"), "C": ("C",)}
PATTERN_INK = "#4e4e58"
PATTERN_PERIOD = 8
NOT_ASSESSED = Swatch("#d4d4d4", "cross")
# What a cell can show, with its value in rank.tif
SHOWN = {
    **{rank: Swatch(colour) for rank, colour in zip(RANKS, RAMP, strict=True)},
    "low": Swatch("#e9e2ee", "stripes"),
    "medium": Swatch("#c9b3dc", "stripes"),
    "high": Swatch("#a283c4", "stripes"),
    "outside": Swatch("#e6e4dc", "dots"),
    "no_data": NOT_ASSESSED,
}
RASTER_VALUES = dict(zip(SHOWN, (1, 2, 3, 4, 5, 11, 12, 13, 20, 21), strict=True))
# The columns that `shown_codes` reads
SHOWN_BY = ("rank", "tendency")
LEGEND_ORDER = (*reversed(RANKS), "high", "medium", "low", "outside", "no_data")

# For residents, worst first. The paler C is shown out of caution: its chance is under a half.
CLASSES = {
    "C": Swatch(RAMP[4]),
    "C_cautious": Swatch("#dc7268"),
    "B": Swatch(RAMP[2]),
    "A": Swatch(RAMP[0]),
}
# The chance of C by itself, in steps that suit a ward
CHANCE_RAMP = ("#fde9e0", "#f5b49f", "#e2796d", "#b93a32", "#74142c")

# By `susceptibility`. Purples, as on the striped ground without a rank: neither is a rank.
SUSCEPTIBILITY = {
    1: Swatch("#6f3a91"),
    2: Swatch("#a06cba"),
    3: Swatch("#cb9fd3"),
    4: Swatch("#e8cce0"),
    5: Swatch("#fbf6e6"),
}
PL_SHOWN = dict(
    zip(PL_CLASSES, map(Swatch, ("#f8f3d4", "#e6c47c", "#bf813a", "#7a4314")), strict=True)
)

# For amounts: a share, a settlement, a count. Browns, like PL, as none of them is a rank.
AMOUNT_RAMP = ("#f8f3d4", "#ebcf8e", "#d19c4e", "#a3632a", "#5f3210")

SEA_COLOUR, SHORE_COLOUR, OTHER_LAND_COLOUR = "#c3e0f5", "#5b93bf", "#f4f4f2"
SEA = Swatch(SEA_COLOUR)
INLAND_WATER = Swatch(SEA_COLOUR, "dots")
# Ground without a rank: on a landform that is prone to liquefy, on any other, and out of scope
UNRANKED = {
    "prone": Swatch("#ad82c4", "stripes"),
    "no_data": NOT_ASSESSED,
    "outside": SHOWN["outside"],
    "water": INLAND_WATER,
}
FOR_RESIDENTS = CLASSES | UNRANKED
# The water's depth, shallowest first. Teal, so that rivers and the sea stand out.
DEPTH_RAMP = ("#12565c", "#2f8085", "#62aaa6", "#a3d0c6", "#e2f1ea")
_ASSUMED = Swatch("#e8cf9c", "cross")
WATER_TABLE = {
    **{f"readings_{n}": Swatch(colour) for n, colour in enumerate(DEPTH_RAMP)},
    **{f"landform_{n}": Swatch(colour, "stripes") for n, colour in enumerate(DEPTH_RAMP)},
    "assumed": _ASSUMED,
}
# The less sure, the darker
_SPREAD_RAMP = ("#f0ecf4", "#c0b5d6", "#8b7bb0", "#54447e")
WATER_SPREAD = {
    **{f"spread_{n}": Swatch(colour) for n, colour in enumerate(_SPREAD_RAMP)},
    "assumed": _ASSUMED,
}
TSUNAMI_COLOUR = "#0041a8"
RAILWAY_COLOUR, ROAD_COLOUR, SHELTER_COLOUR, HISTORY_COLOUR = (
    "#24282c",
    "#ffffff",
    "#00753f",
    "#111111",
)
DAMAGE_COLOURS = (RAMP[0], RAMP[1], RAMP[3], RAMP[4])
SOIL_COLOURS = {"gravel": "#d9a066", "sand": "#f6e7a1", "fines": "#a9c7d9", "rock": "#9a9a9a"}
WATER_COLOUR = "#1565c0"


def shown_codes(cells: pd.DataFrame) -> Ints:
    """Each cell's position in `SHOWN`."""
    without_rank = positions_in(SHOWN, cells["tendency"].replace("", "no_data"))
    return np.where(cells["rank"] != "", rank_codes(cells["rank"]), without_rank)


def shown_label(key: str, words: Words) -> str:
    """The legend's text for a key of `SHOWN`. A cell's rank says nothing of its layers."""
    return f"{key}  {words(f'rank_class.{key[0]}')}" if key in RANKS else words(f"shown.{key}")
