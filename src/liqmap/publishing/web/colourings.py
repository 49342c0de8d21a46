"""The ways of colouring the cells: each cell's code, and the legend, worst first."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Ints, positions_in
from liqmap.assessment.ranks import PL_CLASSES, RANKS, THICK_CRUST_M, THIN_CRUST_M
from liqmap.ground.surface.landmarks import WATER_LANDFORMS
from liqmap.mapping.shown import BASES
from liqmap.publishing import palette
from liqmap.publishing.palette import GRADED, NOT_ASSESSED, RAMP, SHOWN, Swatch
from liqmap.publishing.wording import Words

THEMES = ("rank", "susceptibility", "pl", "p_c", "h1", "basis")
THEME_COLUMNS = [
    *palette.SHOWN_BY, "susceptibility", "landform", "basis", "p_c", "pl_class", "h1_m",
]  # fmt: skip
_WATER, _OUTSIDE, _UNKNOWN = 20, 21, 22
# On the map of ranks, ground without one has this code plus its `susceptibility`.
_UNRANKED = 30
_P_C_BREAKS = (0.2, 0.35, 0.5, 0.7)
_P_C_LABELS = ("≦ 20 %", "20 – 35 %", "35 – 50 %", "50 – 70 %", "> 70 %")
_H1_LABELS = ("H1 > 5 m", "3 m < H1 ≦ 5 m", "H1 ≦ 3 m")


def theme_codes(cells: pd.DataFrame) -> list[Ints]:
    """The cells' codes in each of `THEMES`."""
    is_outside, has_rank = cells["basis"] == "outside", cells["rank"] != ""
    is_water = cells["landform"].isin(WATER_LANDFORMS)
    blank = np.where(is_outside, np.where(is_water, _WATER, _OUTSIDE), _UNKNOWN)
    pl = positions_in(PL_CLASSES, cells["pl_class"])
    h1 = 2 - np.searchsorted([THIN_CRUST_M, THICK_CRUST_M], cells["h1_m"])
    classes = cells["susceptibility"].fillna(0).to_numpy(np.int64)
    unranked = np.where((blank == _UNKNOWN) & (classes > 0), _UNRANKED + classes, blank)
    return [
        np.where(has_rank, palette.graded_codes(cells), unranked),
        np.where(classes > 0, classes, np.where(is_water, _WATER, _UNKNOWN)),
        np.where(has_rank & (pl >= 0), pl, blank),
        np.where(has_rank, np.searchsorted(_P_C_BREAKS, cells["p_c"]), blank),
        np.where(has_rank & cells["h1_m"].notna(), h1, blank),
        positions_in(BASES, cells["basis"]),
    ]


def entry(code: int, label: str, swatch: Swatch, short: str = "", key: str = "") -> dict[str, Any]:
    """A line of a legend. On a phone, neighbours with one `short` label share it."""
    return {"code": code, "label": label, "short": short or label, "key": key, **swatch._asdict()}


def legends(words: Words) -> dict[str, list[dict[str, Any]]]:
    """The legend of each of `THEMES`."""
    short = words.section("web_short")
    water = entry(_WATER, words("landmark.water"), palette.INLAND_WATER, short["outside"], "water")
    blanks = [
        entry(_UNKNOWN, words("unranked"), NOT_ASSESSED),
        entry(_OUTSIDE, words("shown.outside"), SHOWN["outside"], short["outside"]),
        water,
    ]

    def ranked(key: str) -> dict[str, Any]:
        label = f"{key}  {words(f'rank_meaning.{key}')}" if key in RANKS else ""
        return entry(
            list(GRADED).index(key),
            label or palette.shown_label(key, words),
            GRADED[key],
            short[key[0]],
            key,
        )

    def scale(labels: Sequence[str], colours: Sequence[str]) -> list[dict[str, Any]]:
        pairs = enumerate(zip(labels, map(Swatch, colours), strict=True))
        return [*reversed([entry(code, *pair) for code, pair in pairs]), *blanks]

    rank_order = (*reversed(palette.C_SHADES), "B3", "B2", "B1", "A")
    unranked = [
        entry(
            _UNRANKED + code,
            words("web.unranked_by", tendency=words(f"susceptibility.{code}")),
            swatch,
            words("unranked"),
        )
        for code, swatch in palette.UNRANKED.items()
    ]
    bases = (Swatch("#3d3d3d"), Swatch("#b9c4a5"), SHOWN["medium"], SHOWN["outside"], NOT_ASSESSED)
    return {
        "rank": [*map(ranked, rank_order), *unranked, *blanks],
        "susceptibility": [
            *(
                entry(code, words(f"susceptibility.{code}"), swatch, short[str(code)], str(code))
                for code, swatch in palette.SUSCEPTIBILITY.items()
            ),
            entry(_UNKNOWN, words("susceptibility.no_data"), NOT_ASSESSED, short["no_landform"]),
            water | {"label": words("susceptibility.water")},
        ],
        "pl": [
            *(
                entry(code, words(f"pl_class.{key}"), palette.PL_SHOWN[key], key=key)
                for code, key in reversed(list(enumerate(PL_CLASSES)))
            ),
            *blanks,
        ],
        "p_c": scale(_P_C_LABELS, palette.CHANCE_RAMP),
        "h1": scale(_H1_LABELS, RAMP[::2]),
        "basis": [entry(i, words(f"basis.{k}"), bases[i], key=k) for i, k in enumerate(BASES)],
    }
