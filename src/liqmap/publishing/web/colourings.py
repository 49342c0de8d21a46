"""The ways of colouring the cells: each cell's code, and the legend, worst first."""

from collections.abc import Iterable
from itertools import starmap
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Ints, positions_in
from liqmap.assessment.ranks import PL_CLASSES, THICK_CRUST_M, THIN_CRUST_M
from liqmap.ground.surface.landmarks import WATER_LANDFORMS
from liqmap.mapping.interpolation.water_model import WATER_COLUMNS
from liqmap.mapping.shown import BASES
from liqmap.publishing import palette
from liqmap.publishing.palette import NOT_ASSESSED, RAMP, SHOWN, Swatch
from liqmap.publishing.resident_classes import (
    CLASS_COLUMNS,
    class_chances,
    class_codes,
    unranked_codes,
)
from liqmap.publishing.results import Results
from liqmap.publishing.water_classes import (
    DEPTH_LIMITS_M,
    SPREAD_LIMITS_M,
    depth_codes,
    spread_codes,
    step_labels,
)

THEMES = ("rank", "susceptibility", "pl", "p_c", "h1", "basis", "water", "water_spread")
THEME_COLUMNS = [*CLASS_COLUMNS, *WATER_COLUMNS, "pl_class", "column_h1_m"]
# In every theme, ground without a class has its code in `FOR_RESIDENTS`; the steps come after.
_CODE = {key: code for code, key in enumerate(palette.FOR_RESIDENTS)}
_FIRST_STEP = len(_CODE)
_P_C_BREAKS = (0.2, 0.35, 0.5, 0.7)
_P_C_LABELS = ("≦ 20 %", "20 – 35 %", "35 – 50 %", "50 – 70 %", "> 70 %")
_H1_LABELS = ("H1 > 5 m", "3 m < H1 ≦ 5 m", "H1 ≦ 3 m")


def theme_codes(cells: pd.DataFrame) -> list[Ints]:
    """The cells' codes in each of `THEMES`."""
    has_rank, unranked = cells["rank"] != "", unranked_codes(cells)
    pl = positions_in(PL_CLASSES, cells["pl_class"])
    h1 = 2 - np.searchsorted([THIN_CRUST_M, THICK_CRUST_M], cells["column_h1_m"])
    h1 = np.where(cells["column_h1_m"].isna(), len(_H1_LABELS), h1)
    no_water = np.where(unranked == _CODE["prone"], _CODE["no_data"], unranked)
    classes = cells["susceptibility"].fillna(0).to_numpy(np.int64)
    no_class = np.where(cells["landform"].isin(WATER_LANDFORMS), _CODE["water"], _CODE["no_data"])
    return [
        class_codes(cells),
        np.where(classes > 0, _FIRST_STEP + classes, no_class),
        np.where(has_rank & (pl >= 0), _FIRST_STEP + pl, unranked),
        np.where(has_rank, _FIRST_STEP + np.searchsorted(_P_C_BREAKS, cells["p_c"]), unranked),
        np.where(has_rank, _FIRST_STEP + h1, unranked),
        positions_in(BASES, cells["basis"]),
        *(
            np.where(codes < 0, no_water, _FIRST_STEP + codes)
            for codes in (depth_codes(cells), spread_codes(cells))
        ),
    ]


def entry(code: int, label: str, swatch: Swatch, short: str = "", key: str = "") -> dict[str, Any]:
    """A line of a legend. Entries with one label share a line, and on a phone one `short`."""
    return {"code": code, "label": label, "short": short or label, "key": key, **swatch._asdict()}


def legends(results: Results) -> dict[str, list[dict[str, Any]]]:
    """The legend of each of `THEMES`."""
    words = results.words
    short = words.section("web_short")

    def fixed(key: str, label: str, short_label: str) -> dict[str, Any]:
        return entry(_CODE[key], label, palette.FOR_RESIDENTS[key], short_label, key)

    def unranked_entry(key: str) -> dict[str, Any]:
        kind = short["outside"] if key in ("outside", "water") else words("unranked")
        return fixed(
            key, words("web.unranked", kind=kind, what=words(f"unranked_kind.{key}")), kind
        )

    def class_entry(key: str, chance: str) -> dict[str, Any]:
        name = short[key[0]]
        return fixed(key, words("web.kind", kind=name, what=chance), name)

    unranked = [unranked_entry(key) for key in palette.UNRANKED]

    def scale(labels: Iterable[str], swatches: Iterable[Swatch]) -> list[dict[str, Any]]:
        steps = enumerate(zip(labels, swatches, strict=True), _FIRST_STEP)
        return [*reversed([entry(code, *step, key="step") for code, step in steps]), *unranked]

    def water(labels: list[str], swatches: dict[str, Swatch]) -> list[dict[str, Any]]:
        steps = enumerate(zip(labels, swatches.items(), strict=True), _FIRST_STEP)
        return [
            *(
                entry(code, label, swatch, short.get(key.partition("_")[0], ""), key)
                for code, (label, (key, swatch)) in steps
            ),
            fixed("no_data", words("water_table.none"), ""),
            *unranked[2:],
        ]

    depths, basis = step_labels(DEPTH_LIMITS_M, words), words.section("water_basis")
    no_column = entry(_FIRST_STEP + len(_H1_LABELS), words("web.no_column"), SHOWN["low"])
    chances = class_chances(results.tables.parts("cells", CLASS_COLUMNS), words)
    bases = (Swatch("#3d3d3d"), Swatch("#b9c4a5"), SHOWN["medium"], SHOWN["outside"], NOT_ASSESSED)
    return {
        "rank": [*starmap(class_entry, chances.items()), *unranked],
        "susceptibility": [
            *(
                entry(_FIRST_STEP + n, words(f"susceptibility.{n}"), swatch, short[str(n)], str(n))
                for n, swatch in palette.SUSCEPTIBILITY.items()
            ),
            fixed("no_data", words("susceptibility.no_data"), short["no_landform"]),
            fixed("water", words("susceptibility.water"), short["outside"]),
        ],
        "pl": scale((words(f"pl_class.{key}") for key in PL_CLASSES), palette.PL_SHOWN.values()),
        "p_c": scale(_P_C_LABELS, map(Swatch, palette.CHANCE_RAMP)),
        "h1": [*scale(_H1_LABELS, map(Swatch, RAMP[::2])), no_column],
        "basis": [entry(i, words(f"basis.{k}"), bases[i], key=k) for i, k in enumerate(BASES)],
        "water": water(
            [*depths, *[basis["landform"]] * len(depths), basis["assumed"]], palette.WATER_TABLE
        ),
        "water_spread": water(
            [*step_labels(SPREAD_LIMITS_M, words), basis["assumed"]], palette.WATER_SPREAD
        ),
    }
