"""The pictures on a calculation sheet: the log, and the boring's point on the chart."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.patches import Patch, Rectangle

from liqmap.assessment.ranks import INDEX_LIMIT, THICK_CRUST_M, THIN_CRUST_M
from liqmap.publishing.palette import RAMP, SHOWN, SOIL_COLOURS, WATER_COLOUR
from liqmap.publishing.plotting import INK, Page, shortened
from liqmap.publishing.wording import Words

_MOST_N, _MOST_FL = 50, 2


def draw_log(
    page: Page,
    top_mm: float,
    height_mm: float,
    boring: pd.Series,
    slices: pd.DataFrame,
    words: Words,
) -> None:
    """Soil, N and FL side by side, with the water table and H1."""
    soil, blows, safety = (
        page.axes(left, top_mm, width, height_mm) for left, width in ((26, 36), (65, 31), (100, 31))
    )
    deepest_m = max(5, 5 * math.ceil(slices["bottom_m"].max() / 5)) if len(slices) else 5
    strata = slices.groupby((slices["soil"] != slices["soil"].shift()).cumsum()).agg(
        {"top_m": "min", "bottom_m": "max", "soil": "first", "soil_kind": "first"}
    )
    for stratum in strata.itertuples():
        soil.axhspan(
            stratum.top_m,
            stratum.bottom_m,
            facecolor=SOIL_COLOURS[stratum.soil_kind],
            edgecolor="#5b6670",
            linewidth=0.4,
        )
        if (stratum.bottom_m - stratum.top_m) / deepest_m * height_mm > 2.4:
            soil.text(
                0.5,
                (stratum.top_m + stratum.bottom_m) / 2,
                shortened(stratum.soil, 34, 6.5),
                size=6.5,
                ha="center",
                va="center",
            )
    tests = slices[slices["n_origin"] == "measured"].drop_duplicates("test_depth_m")
    tests = tests[tests["test_depth_m"].between(0, deepest_m)]
    blows.plot(
        tests["n_value"].clip(upper=_MOST_N),
        tests["test_depth_m"],
        "o-",
        color=INK,
        markersize=2.5,
        linewidth=0.6,
        clip_on=False,
    )
    assessed = slices.dropna(subset="fl")
    colours = np.where(assessed["fl"] <= 1, RAMP[-1], "#5b6670")
    safety.vlines(
        assessed["fl"].clip(upper=_MOST_FL),
        assessed["top_m"],
        assessed["bottom_m"],
        colours,
        linewidth=2,
        clip_on=False,
    )
    safety.axvline(1, color=RAMP[-1], linewidth=0.5)
    titles = (words("sheet.soil"), words("sheet.n_value"), "FL")
    for axes, title, ticks in zip(
        (soil, blows, safety), titles, ([], [0, 25, _MOST_N], [0, 1, _MOST_FL]), strict=True
    ):
        axes.set(xlim=(0, max(ticks, default=1)), xticks=ticks, ylim=(deepest_m, 0))
        axes.set_title(title, size=8, y=1 + 5 / height_mm, pad=0)
        axes.tick_params(
            top=True,
            labeltop=True,
            bottom=False,
            labelbottom=False,
            labelleft=axes is soil,
            labelsize=7,
            length=2,
            pad=1,
        )
    soil.set_ylabel(words("sheet.depth"))
    for depth_m, label, colour, x in (
        (boring["water_depth_m"], "▽", WATER_COLOUR, 2.06),
        (boring["h1_m"], "H1", RAMP[-1], 2.26),
    ):
        if depth_m <= deepest_m:
            for axes in (blows, safety):
                axes.axhline(depth_m, color=colour, linewidth=0.8, linestyle="--")
            safety.text(x, depth_m, label, color=colour, va="center")
    handles = [
        Patch(facecolor=colour, label=words(f"soil_kind.{kind}"))
        for kind, colour in SOIL_COLOURS.items()
    ]
    soil.legend(
        handles=handles, loc="upper left", bbox_to_anchor=(0, 0), ncols=4, frameon=False, fontsize=7
    )


def draw_chart(axes: Any, boring: pd.Series, index: str, words: Words) -> None:
    """The guideline's figure IV.1, with the boring on it."""
    h1_m, value = boring["h1_m"], boring[index]
    widest_m, highest = 8.0, max(15.0, 1.15 * value if value > 0 else 0)
    fields = {
        "C": (0, INDEX_LIMIT, THIN_CRUST_M, highest),
        "B3": (0, 0, THIN_CRUST_M, INDEX_LIMIT),
        "B2": (THIN_CRUST_M, INDEX_LIMIT, THICK_CRUST_M, highest),
        "B1": (THIN_CRUST_M, 0, THICK_CRUST_M, INDEX_LIMIT),
        "A": (THICK_CRUST_M, 0, widest_m, highest),
    }
    for rank, (left, bottom, right, top) in fields.items():
        axes.add_patch(
            Rectangle(
                (left, bottom),
                right - left,
                top - bottom,
                facecolor=SHOWN[rank].colour,
                edgecolor="white",
            )
        )
        axes.text(
            (left + right) / 2,
            (bottom + top) / 2,
            rank,
            ha="center",
            va="center",
            color="white" if rank in ("C", "B3") else INK,
        )
    axes.plot(
        min(h1_m, widest_m),
        value,
        "o",
        color="white",
        markeredgecolor="black",
        markeredgewidth=1.2,
        markersize=7,
        clip_on=False,
        zorder=5,
    )
    if h1_m > widest_m:
        axes.text(widest_m - 0.4, 0.06 * highest, f"{h1_m:.1f} m →", ha="right", size=7)
    axes.set(
        xlim=(0, widest_m),
        ylim=(0, highest),
        xticks=[0, THIN_CRUST_M, THICK_CRUST_M],
        xlabel="H1 (m)",
        ylabel=words(f"column.{index}"),
    )
    axes.tick_params(labelsize=7)
