"""The sheet's page for one run of an effective-stress analysis."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from liqmap.publishing.palette import RAMP, WATER_COLOUR
from liqmap.publishing.plotting import INK, Page, shortened
from liqmap.publishing.wording import Words

_FACTS = (
    ("input_gal", "surface_gal", "max_ru", "max_strain_pct", "water_depth_m"),
    ("settlement_cm", "dcy_cm", "lateral_cm", "residual_cm", "base_depth_m"),
)
_DECIMALS = {"input_gal": 0, "surface_gal": 0, "max_ru": 2}
_GREY = "#8a949e"
_LEFT_MM, _WIDTH_MM = 28, 152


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
    page.text(15, 25, shortened(title, 180, 10), 10)
    for left_mm, names in zip((15, 108), _FACTS, strict=True):
        for row, name in enumerate(names):
            value = "-" if np.isnan(run[name]) else f"{run[name]:.{_DECIMALS.get(name, 1)}f}"
            page.text(left_mm, 31 + 4 * row, words(f"shaken.{name}"), 7.5, color="#454e57")
            page.text(left_mm + 82, 31 + 4 * row, value, 7.5, ha="right")
    depth_mm = page.paragraph(15, 48.5, 180, words.value("flags", run["flags"]), 7, color="#a3341a")
    if np.isnan(run["settlement_cm"]):
        page.paragraph(15, depth_mm + 4, 180, words("shaken.no_result"), 9)
        return
    _draw_peaks(page, tables["dynamic_profiles"], run, words)
    _draw_histories(page, tables, run, words)
    page.rule(15, 195, 269)
    depth_mm = page.paragraph(15, 269.5, 180, words("shaken.method"), 6.5)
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
        axes = page.axes(_LEFT_MM + 34 * number, 67, 29, 62)
        for sand in profile[profile["model"] == "pm4sand"].itertuples():
            axes.axhspan(sand.top_m, sand.bottom_m, color="#f6ecc9", linewidth=0)
        if name in ("lateral", "settlement"):
            axes.plot(np.append(values, 0), edges_m, color=INK, linewidth=0.9)
        else:
            axes.stairs(values, edges_m, orientation="horizontal", baseline=None, color=INK)
        axes.axhline(run["water_depth_m"], color=WATER_COLOUR, linewidth=0.8, linestyle="--")
        most = 1.05 if name == "max_ru" else 1.08 * max(values.max(), 0.1)
        axes.set(xlim=(0, most), ylim=(edges_m[-1], 0))
        axes.set_title(words(f"shaken.axis_{name}"), size=7.5, y=1.07, pad=0)
        axes.locator_params(axis="x", nbins=3)
        axes.tick_params(top=True, labeltop=True, bottom=False, labelbottom=False)
        axes.tick_params(labelleft=not number, labelsize=7, length=2, pad=1)
        axes.set_ylabel("" if number else words("sheet.depth"))
    page.text(_LEFT_MM, 133, words("shaken.key"), 6.5)


def _draw_histories(
    page: Page, tables: Mapping[str, pd.DataFrame], run: pd.Series, words: Words
) -> None:
    surface, profile = tables["dynamic_surface"], tables["dynamic_profiles"]
    by_depth = {
        name: tables["dynamic_histories"].pivot(index="depth_m", columns="time_s", values=name)
        for name in ("ru", "strain_pct")
    }
    rows = {"gal": (139, 24), "ru": (167, 38), "strain": (209, 22), "displacement": (235, 22)}
    axes: dict[str, Any] = {}
    for name, (top_mm, height_mm) in rows.items():
        axes[name] = page.axes(_LEFT_MM, top_mm, _WIDTH_MM, height_mm)
        axes[name].set_xlim(0, surface["time_s"].max())
        axes[name].set_ylabel(words(f"shaken.time_{name}"), size=7)
        axes[name].tick_params(labelsize=7, length=2, pad=1, labelbottom=name == "displacement")
    axes["displacement"].set_xlabel(words("shaken.time"), size=7.5)
    for name, colour in (("base", _GREY), ("surface", RAMP[-1])):
        line = surface["time_s"], surface[f"{name}_gal"]
        axes["gal"].plot(*line, color=colour, linewidth=0.5, label=words(f"shaken.{name}"))
    axes["gal"].legend(loc="upper right", ncols=2, frameon=False, fontsize=7)
    axes["displacement"].plot(surface["time_s"], surface["displacement_cm"], color=INK, lw=0.6)
    worst = by_depth["strain_pct"].iloc[int(profile["max_strain_pct"].argmax())]
    axes["strain"].plot(worst.index, worst, color=INK, linewidth=0.6)
    label = words("shaken.at_depth", depth=run["max_strain_depth_m"])
    axes["strain"].text(0.01, 0.95, label, size=7, va="top", transform=axes["strain"].transAxes)

    ru, sand_to_m = by_depth["ru"], profile["bottom_m"][profile["model"] == "pm4sand"].max()
    edges_m = np.append(profile["top_m"], profile["bottom_m"].iloc[-1])
    edges_s = np.append(ru.columns, 2 * ru.columns[-1] - ru.columns[-2])
    # As a picture: so many cells would make the PDF slow to open.
    cells = axes["ru"].pcolormesh(edges_s, edges_m, ru, cmap="YlOrRd", vmin=0, vmax=1)
    cells.set_rasterized(True)
    axes["ru"].set_ylim(np.fmin(sand_to_m + 1, edges_m[-1]), 0)
    bar = page.figure.colorbar(cells, cax=page.axes(_LEFT_MM + _WIDTH_MM + 2, 167, 2.5, 38))
    bar.ax.tick_params(labelsize=7, length=2, pad=1)
    bar.set_label("ru", size=7.5, labelpad=1)
