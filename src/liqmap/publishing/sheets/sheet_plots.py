"""The pictures on a calculation sheet: the log, and the boring's point on the chart."""

import math

import pandas as pd

from liqmap.assessment.ranks import INDEX_LIMIT, THICK_CRUST_M, THIN_CRUST_M
from liqmap.publishing.drawing import symbols
from liqmap.publishing.drawing.canvas import GREY, INK, Box, Page, shortened
from liqmap.publishing.drawing.charts import Chart, draw_key, round_ticks
from liqmap.publishing.palette import RAMP, SHOWN, SOIL_COLOURS, WATER_COLOUR
from liqmap.publishing.wording import Words

_MOST_N, _MOST_FL, _MOST_H1_M = 50, 2, 8.0


def draw_log(
    page: Page,
    top_mm: float,
    height_mm: float,
    boring: pd.Series,
    slices: pd.DataFrame,
    words: Words,
) -> None:
    """Soil, N and FL side by side, with the water table and H1."""
    deepest_m = max(5, 5 * math.ceil(slices["bottom_m"].max() / 5)) if len(slices) else 5
    soil, blows, safety = (
        Chart(page, (left, top_mm, width, height_mm), (0, most), (deepest_m, 0))
        for left, width, most in ((26, 36, 1), (65, 31, _MOST_N), (100, 31, _MOST_FL))
    )
    strata = slices.groupby((slices["soil"] != slices["soil"].shift()).cumsum()).agg(
        {"top_m": "min", "bottom_m": "max", "soil": "first", "soil_kind": "first"}
    )
    for top_m, bottom_m, name, kind in strata.itertuples(index=False):
        soil.area((0, 1), (top_m, bottom_m), SOIL_COLOURS[kind], GREY, 0.15)
        if (bottom_m - top_m) / deepest_m * height_mm > 2.4:
            soil.label(0.5, (top_m + bottom_m) / 2, shortened(name, 34, 6.5), 6.5)
    depths = round_ticks(soil.up, 10)
    soil.y_axis(depths, words("sheet.depth"))
    soil.x_axis({}, words("sheet.soil"), on_top=True)
    soil.frame()
    for chart, title in ((blows, words("sheet.n_value")), (safety, "FL")):
        most = chart.across[1]
        chart.x_axis({value: f"{value:g}" for value in (0, most / 2, most)}, title, on_top=True)
        chart.y_axis(dict.fromkeys(depths, ""))
        chart.frame()

    tests = slices[slices["n_origin"] == "measured"].drop_duplicates("test_depth_m")
    tests = tests[tests["test_depth_m"].between(0, deepest_m)].dropna(subset="n_value")
    points = tests["n_value"].clip(upper=_MOST_N), tests["test_depth_m"]
    blows.curve(*points)
    page.dots(blows.xy(*points), 1.2, INK)
    safety.curve(1, safety.up, RAMP[-1], 0.18)
    for piece in slices.dropna(subset="fl").itertuples():
        colour = RAMP[-1] if piece.fl <= 1 else GREY
        safety.curve(min(piece.fl, _MOST_FL), (piece.top_m, piece.bottom_m), colour, 0.7)
    # The dashes differ, so that both lines show where H1 is the water table.
    for depth_m, label, colour, x, dash in (
        (boring["water_depth_m"], "▽", WATER_COLOUR, 2.06, "2.4 0.6"),
        (boring["h1_m"], "H1", RAMP[-1], 2.26, "0.9 0.6"),
    ):
        if depth_m <= deepest_m:
            for chart in (blows, safety):
                chart.curve(chart.across, depth_m, colour, 0.28, dash)
            safety.label(x, depth_m, label, 8, colour, align=0)
    kinds = {words(f"soil_kind.{kind}"): colour for kind, colour in SOIL_COLOURS.items()}
    draw_key(page, 26, top_mm + height_mm + 3.5, kinds)


def draw_chart(page: Page, box: Box, boring: pd.Series, index: str, words: Words) -> None:
    """The guideline's figure IV.1, with the boring on it."""
    h1_m, value = boring["h1_m"], boring[index]
    highest = max(15.0, 1.15 * value if value > 0 else 0)
    chart = Chart(page, box, (0, _MOST_H1_M), (0, highest))
    fields = {
        "C": ((0, THIN_CRUST_M), (INDEX_LIMIT, highest)),
        "B3": ((0, THIN_CRUST_M), (0, INDEX_LIMIT)),
        "B2": ((THIN_CRUST_M, THICK_CRUST_M), (INDEX_LIMIT, highest)),
        "B1": ((THIN_CRUST_M, THICK_CRUST_M), (0, INDEX_LIMIT)),
        "A": ((THICK_CRUST_M, _MOST_H1_M), (0, highest)),
    }
    for rank, (across, up) in fields.items():
        chart.area(across, up, SHOWN[rank].colour, "#ffffff", 0.35)
        chart.label(sum(across) / 2, sum(up) / 2, rank, 8, "#ffffff" if rank == "C" else INK)
    chart.x_axis({m: f"{m:g}" for m in (0, THIN_CRUST_M, THICK_CRUST_M)}, "H1 (m)")
    chart.y_axis(round_ticks(chart.up, 7), words(f"column.{index}"))
    chart.frame()
    if pd.notna(h1_m) and pd.notna(value):
        symbols.rings(page, chart.xy(min(h1_m, _MOST_H1_M), value), 2.9)
    if h1_m > _MOST_H1_M:
        chart.label(_MOST_H1_M - 0.4, 0.08 * highest, f"{h1_m:.1f} m →", 7, align=1)
