"""The sheet's page for one run of an effective-stress analysis."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from liqmap.publishing.drawing.canvas import ALERT, GREY, RULE, Page
from liqmap.publishing.drawing.charts import Chart, draw_key, range_of, round_ticks
from liqmap.publishing.palette import RAMP, WATER_COLOUR
from liqmap.publishing.wording import Words

_FACTS = (
    ("input_gal", "surface_gal", "max_ru", "max_strain_pct", "water_depth_m"),
    ("settlement_cm", "dcy_cm", "lateral_cm", "residual_cm", "base_depth_m"),
)
_DECIMALS = {"input_gal": 0, "surface_gal": 0, "max_ru": 2}
_RU_RAMP = ("#fffbd6", "#fcd36a", "#f58a3a", "#d9261f", "#74142c")
_LEFT_MM, _WIDTH_MM, _LABELS_MM = 28, 152, 6.5


def runs_of(
    tables: Mapping[str, pd.DataFrame], boring_id: str
) -> Iterator[tuple[pd.Series, dict[str, pd.DataFrame]]]:
    """Each run of a boring, with its rows of the other tables."""
    own = {name: table[table["boring_id"] == boring_id] for name, table in tables.items()
           if "motion" in table}  # fmt: skip
    for _, run in own.pop("dynamic", pd.DataFrame()).iterrows():
        rows = {
            name: table[
                (table["motion"] == run["motion"]) & (table["input_gal"] == run["input_gal"])
            ]
            for name, table in own.items()
        }
        yield run, rows


def draw_run(page: Page, run: pd.Series, tables: Mapping[str, pd.DataFrame], words: Words) -> None:
    """The run's figures, its peaks by depth, and its histories."""
    title = f"{words('shaken.title')}　{run['motion']}"
    page.text(15, 25, title, 10, most_mm=180)
    for left_mm, names in zip((15, 108), _FACTS, strict=True):
        for row, name in enumerate(names):
            value = "-" if np.isnan(run[name]) else f"{run[name]:.{_DECIMALS.get(name, 1)}f}"
            page.text(left_mm, 31 + 4 * row, words(f"shaken.{name}"), 7.5, GREY)
            page.text(left_mm + 82, 31 + 4 * row, value, 7.5, align=1)
    depth_mm = page.paragraph(15, 49.5, 180, words.value("flags", run["flags"]), 7, ALERT)
    if np.isnan(run["settlement_cm"]):
        page.paragraph(15, depth_mm + 4, 180, words("shaken.no_result"), 9)
        return
    _draw_peaks(page, tables["dynamic_profiles"], run, words)
    _draw_histories(page, tables, run, words)
    page.rule(15, 195, 269)
    depth_mm = page.paragraph(15, 270.5, 180, words("shaken.method"), 6.5)
    page.paragraph(15, depth_mm, 180, words("shaken.caution"), 6.5)


def _draw_peaks(page: Page, profile: pd.DataFrame, run: pd.Series, words: Words) -> None:
    edges_m = np.append(profile["top_m"], profile["bottom_m"].iloc[-1])
    below_cm = profile["settlement_cm"][::-1].cumsum()[::-1]
    curves = {
        "vs": profile["vs_m_s"],
        "max_ru": profile["max_ru"].clip(lower=0),
        "strain": profile["max_strain_pct"],
        "lateral": profile["lateral_cm"],
        "settlement": below_cm,
    }
    for number, (name, values) in enumerate(curves.items()):
        most = 1.05 if name == "max_ru" else 1.08 * np.fmax(values.max(), 0.1)
        chart = Chart(page, (_LEFT_MM + 34 * number, 67, 29, 62), (0, most), (edges_m[-1], 0))
        for sand in profile[profile["model"] == "pm4sand"].itertuples():
            chart.area(chart.across, (sand.top_m, sand.bottom_m), "#f6ecc9", "#f6ecc9", 0.05)
        if name in ("lateral", "settlement"):
            chart.curve(np.append(values, 0), edges_m, width=0.32)
        else:
            chart.curve(np.repeat(values, 2), np.repeat(edges_m, 2)[1:-1], width=0.32)
        if run["water_depth_m"] <= edges_m[-1]:
            chart.curve(chart.across, run["water_depth_m"], WATER_COLOUR, 0.28, "1 0.5")
        chart.x_axis(round_ticks(chart.across, 4), words(f"shaken.axis_{name}"), on_top=True)
        depths = round_ticks(chart.up, 8)
        if number:
            chart.y_axis(dict.fromkeys(depths, ""))
        else:
            chart.y_axis(depths, words("sheet.depth"), _LABELS_MM)
        chart.frame()
    page.text(_LEFT_MM, 133, words("shaken.key"), 6.5)


def _draw_histories(
    page: Page, tables: Mapping[str, pd.DataFrame], run: pd.Series, words: Words
) -> None:
    surface, profile = tables["dynamic_surface"], tables["dynamic_profiles"]
    ru, strains = (
        tables["dynamic_histories"].pivot(index="depth_m", columns="time_s", values=name)
        for name in ("ru", "strain_pct")
    )
    worst = strains.iloc[int(profile["max_strain_pct"].argmax())]
    edges_m = np.append(profile["top_m"], profile["bottom_m"].iloc[-1])
    sand_to_m = profile["bottom_m"][profile["model"] == "pm4sand"].max()
    rows = {
        "gal": (139, 24, range_of(surface["base_gal"], surface["surface_gal"])),
        "ru": (167, 38, (np.fmin(sand_to_m + 1, edges_m[-1]), 0)),
        "strain": (209, 22, range_of(worst)),
        "displacement": (235, 22, range_of(surface["displacement_cm"])),
    }
    time_s = surface["time_s"]
    charts = {
        name: Chart(page, (_LEFT_MM, top_mm, _WIDTH_MM, height_mm), (0, time_s.max()), up)
        for name, (top_mm, height_mm, up) in rows.items()
    }
    colours = {"base": RULE, "surface": RAMP[-1]}
    for name, colour in colours.items():
        charts["gal"].curve(time_s, surface[f"{name}_gal"], colour, 0.18)
    draw_key(page, 142, 136.7, {words(f"shaken.{name}"): colours[name] for name in colours})
    edges_s = np.append(ru.columns, 2 * ru.columns[-1] - ru.columns[-2])
    charts["ru"].field(edges_s, edges_m, ru, _RU_RAMP)
    charts["strain"].curve(worst.index, worst)
    label = words("shaken.at_depth", depth=run["max_strain_depth_m"])
    page.text(_LEFT_MM + 1.5, 212.5, label, 7, halo="#ffffff")
    charts["displacement"].curve(time_s, surface["displacement_cm"])
    times = round_ticks((0, time_s.max()), 10)
    for name, chart in charts.items():
        if name == "displacement":
            chart.x_axis(times, words("shaken.time"))
        else:
            chart.x_axis(dict.fromkeys(times, ""))
        ticks = round_ticks(chart.up, round(chart.box[3] / 4.5))
        chart.y_axis(ticks, words(f"shaken.time_{name}"), _LABELS_MM)
        chart.frame()

    key = Chart(page, (_LEFT_MM + _WIDTH_MM + 9, 167, 2.5, 38), (0, 1), (0, 1))
    key.field((0, 1), np.linspace(0, 1, 101), np.linspace(0, 1, 100)[:, None], _RU_RAMP)
    key.y_axis(round_ticks(key.up, 5))
    key.label(0.5, 1.06, "ru")
    key.frame()
