"""The graph of N. Nothing is read from it, but the figures must agree with it."""

import re
from typing import NamedTuple

import numpy as np

from liqmap.arrays import Floats
from liqmap.readers.pdf.log_table import Column
from liqmap.readers.pdf.ruled_page import Word, words_by_row
from liqmap.readers.pdf.strip import Strip

POINT_SIGNS = re.compile("[○●◯〇◎•・□■◇◆×→⇒>]+")


class Graph(NamedTuple):
    """`points` has rows of N and depth; `ends` also has the loose ends of lines."""

    columns: list[Column]
    labels: list[Word]
    most: float
    slack: float
    points: Floats
    ends: Floats

    def agrees(self, top_m: float, bottom_m: float, values: list[float]) -> bool:
        """Whether one of a test's values is plotted between two depths, if anything is."""
        plotted = self.ends[(self.ends[:, 1] > top_m) & (self.ends[:, 1] < bottom_m), 0]
        # What is off the scale is drawn at its end, or at 50, or as an arrow.
        full = min(self.most, 50)
        if not len(plotted):
            return not len(self.points) or max(values) >= full or min(values) == 0
        if max(values) >= full and plotted.max() >= full - self.slack:
            return True
        return bool((np.abs(plotted[:, None] - np.array(values)) <= self.slack).any())


def find_graph(strip: Strip) -> Graph | None:
    """The graph under the first row of evenly spaced round numbers in a header of N."""
    columns, panel = strip.having("n"), strip.panels[0]
    if not columns:
        return None
    table, reach = panel.table, 6 * strip.point_m
    near = [
        word
        for word in map(panel.word, table.page.words_in((0, table.head, np.inf, table.top + 12)))
        if columns[0].left - reach < word.x < columns[-1].right + reach
        and re.fullmatch(r"\d?\d?[05]", word.text)
    ]
    for row in words_by_row(near):
        while len(row) > 1 and float(row[0].text) >= float(row[1].text):
            row = row[1:]
        values, x = np.array([(float(word.text), word.x) for word in row]).T
        if len(row) > 2 and len(set(np.diff(values))) == 1:
            inner = slice(1, -1) if len(row) > 3 else slice(None)
            per_blow, zero = np.polyfit(values[inner], x[inner], 1)
            spanned = [c for c in columns if c.right > zero + reach and c.left < x[-1] - reach]
            if per_blow > 0 and spanned:
                return _graph(strip, spanned, row, zero, per_blow)
    return None


def _graph(
    strip: Strip, columns: list[Column], labels: list[Word], zero: float, per_blow: float
) -> Graph:
    # Labels may stand to one side of their lines.
    panel = strip.panels[0]
    down = panel.table.page.down
    is_in_body = (down[:, 2] > panel.table.top + 1) & (down[:, 1] < panel.table.bottom)
    walls = np.array([panel.x_m(x) for x in down[is_in_body, 0]])
    nearest = walls[np.argmin(np.abs(walls - zero))]
    zero = nearest if abs(nearest - zero) < 1.2 * labels[0].size else zero
    area = columns[0]._replace(right=columns[-1].right)
    dots = strip.shapes(area, lambda panel: panel.table.page.dots)
    signs = [
        (w.x, w.y) for c in columns for w in strip.words(c) if re.fullmatch("[○●◯〇◎•]", w.text)
    ]
    lines = strip.shapes(area, lambda panel: panel.table.page.slanted)
    is_long = np.hypot(*(lines[:, 2:] - lines[:, :2]).T) > 8 * strip.point_m
    joints, counts = np.unique(lines[is_long].reshape(-1, 2).round(3), axis=0, return_counts=True)
    marks = np.concatenate([(dots[:, :2] + dots[:, 2:]) / 2, np.reshape(signs, (-1, 2))])
    # Without marks, equal values in a row leave only an upright line.
    upright = [
        (panel.x_m(x), y_m)
        for panel in strip.panels
        for x, top, bottom in panel.table.page.down.tolist()
        if not len(marks)
        and area.left - 0.01 < panel.x_m(x) < area.right + 0.01
        and top > panel.table.top - 1
        and bottom - top < panel.table.bottom - panel.table.top - 2
        for y_m in np.arange(panel.depth_m(top), panel.depth_m(bottom) + 0.1, 0.1)
    ]
    points = marks if len(marks) else joints[counts > 1]
    ends = np.concatenate([marks, lines.reshape(-1, 2), np.reshape(upright, (-1, 2))])
    points, ends = ((xy - (zero, 0)) / (per_blow, 1) for xy in (points, ends))
    slack = max(0.75, (2 if signs else 1) * strip.point_m / per_blow)
    return Graph(columns, labels, float(labels[-1].text), slack, points, ends)
