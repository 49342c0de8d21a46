"""The cross-validation as a picture: skill, confusion and reliability."""

from typing import Any

import numpy as np
import shapely

from liqmap.publishing.drawing.canvas import INK, RULE, Box, Page, path_of
from liqmap.publishing.drawing.charts import Chart, range_of, round_ticks
from liqmap.publishing.palette import RAMP, WATER_COLOUR
from liqmap.publishing.wording import Words

# Each class's colour, and the corners of its mark
_LINES = {"A": (WATER_COLOUR, 16), "B": (RAMP[3], 4), "C": (RAMP[4], 3)}
_SHARE_RAMP = ("#f5f9fd", "#74aed6", "#0d3670")
_LEAST_BORINGS_IN_BIN = 10


def draw_validation(page: Page, report: dict[str, Any], words: Words) -> None:
    """A page of three panels."""
    page.begin(size_mm=(240, 74))
    for draw, left, width, title in (
        (_draw_skill, 48, 42, "column.skill"),
        (_draw_confusion, 110, 54, "report.confusion"),
        (_draw_reliability, 182, 54, "report.reliability"),
    ):
        page.text(left + width / 2, 5.8, words(title), 9.5, align=0.5, most_mm=width + 6)
        draw(page, (left, 8, width, 54), report, words)


def _draw_skill(page: Page, box: Box, report: dict[str, Any], words: Words) -> None:
    scores = {"map": report, **report["baselines"]}
    values = [score["skill"] or 0 for score in scores.values()]
    chart = Chart(page, box, range_of(values), (len(values) - 0.3, -0.7))
    for row, (name, value) in enumerate(zip(scores, values, strict=True)):
        chart.area((0, value), (row - 0.4, row + 0.4), RULE if row else RAMP[4])
        baseline = chart.xy(0, row)[0, 1] + 1
        page.text(box[0] - 2, baseline, words(f"predictor.{name}"), align=1, most_mm=box[0] - 3)
    chart.curve(0, chart.up)
    chart.x_axis(round_ticks(chart.across, 5))
    chart.frame()


def _draw_confusion(page: Page, box: Box, report: dict[str, Any], words: Words) -> None:
    ranks, counts = report["confusion"]["ranks"], np.array(report["confusion"]["observed_by_shown"])
    shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    edges = np.arange(len(ranks) + 1) - 0.5
    chart = Chart(page, box, (edges[0], edges[-1]), (edges[-1], edges[0]))
    chart.field(edges, edges, shares, _SHARE_RAMP)
    for (row, column), count in np.ndenumerate(counts):
        chart.label(column, row, str(count), 8, "#ffffff" if shares[row, column] > 0.6 else INK)
    chart.x_axis(dict(enumerate(ranks)), words("report.shown"))
    chart.y_axis(dict(enumerate(ranks)), words("report.found"))
    chart.frame()


def _draw_reliability(page: Page, box: Box, report: dict[str, Any], words: Words) -> None:
    chart = Chart(page, box, (0, 1), (0, 1))
    chart.curve((0, 1), (0, 1), RULE)
    chart.x_axis(round_ticks((0, 1), 5), words("report.stated"))
    chart.y_axis(round_ticks((0, 1), 5), words("report.observed"))
    chart.frame()
    for row, (rank, (colour, corners)) in enumerate(_LINES.items()):
        bins = [b for b in report["reliability"][rank] if b["borings"] >= _LEAST_BORINGS_IN_BIN]
        stated, observed = [b["stated"] for b in bins], [b["observed"] for b in bins]
        key_y = 0.93 - 0.075 * row
        chart.curve(stated, observed, colour, 0.3)
        chart.curve((0.04, 0.16), key_y, colour, 0.3)
        chart.label(0.19, key_y, rank, align=0)
        turns = np.linspace(0, 2 * np.pi, corners, endpoint=False)
        mark = np.column_stack([np.sin(turns), -np.cos(turns)]) * (0.7 + 1.2 / corners)
        centres = chart.xy([*stated, 0.1], [*observed, key_y])
        page.draw(path_of(shapely.polygons(centres[:, None] + mark)), colour)
