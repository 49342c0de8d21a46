"""The cross-validation as a picture: skill, confusion and reliability."""

from typing import Any

import numpy as np

from liqmap.publishing.palette import RAMP
from liqmap.publishing.plotting import INK, Page, as_data_url, drawing_style
from liqmap.publishing.wording import Words

_LINES = {"A": ("#1565c0", "o"), "B": (RAMP[2], "s"), "C": (RAMP[4], "^")}
_LEAST_BORINGS_IN_BIN = 10


def validation_picture(report: dict[str, Any], words: Words) -> str:
    """The three panels as a data URL."""
    with drawing_style():
        page = Page(240, 74)
        skill, confusion, reliability = (
            page.axes(left, 8, width, 54) for left, width in ((48, 42), (110, 54), (182, 54))
        )
        scores = {"map": report, **report["baselines"]}
        values = [score["skill"] or 0 for score in scores.values()]
        skill.barh(
            [words(f"predictor.{name}") for name in scores],
            values,
            color=[RAMP[4]] + ["#8a949e"] * (len(values) - 1),
        )
        skill.axvline(0, color=INK, linewidth=0.6)
        skill.invert_yaxis()
        skill.set_title(words("column.skill"))

        ranks, counts = (
            report["confusion"]["ranks"],
            np.array(report["confusion"]["observed_by_shown"]),
        )
        shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
        confusion.imshow(shares, cmap="Blues", vmin=0, vmax=1)
        for (row, column), count in np.ndenumerate(counts):
            confusion.text(
                column,
                row,
                count,
                ha="center",
                va="center",
                color="white" if shares[row, column] > 0.55 else INK,
            )
        confusion.set_xticks(range(len(ranks)), ranks)
        confusion.set_yticks(range(len(ranks)), ranks)
        confusion.set(
            title=words("report.confusion"),
            xlabel=words("report.shown"),
            ylabel=words("report.found"),
        )

        reliability.plot([0, 1], [0, 1], color="#8a949e", linewidth=0.6)
        for rank, (colour, marker) in _LINES.items():
            bins = [b for b in report["reliability"][rank] if b["borings"] >= _LEAST_BORINGS_IN_BIN]
            points = [b["stated"] for b in bins], [b["observed"] for b in bins]
            reliability.plot(
                *points, color=colour, marker=marker, markersize=3.5, linewidth=0.8, label=rank
            )
        reliability.set(
            xlim=(0, 1),
            ylim=(0, 1),
            title=words("report.reliability"),
            xlabel=words("report.stated"),
            ylabel=words("report.observed"),
        )
        reliability.legend(frameon=False)
        return as_data_url(page.figure)
