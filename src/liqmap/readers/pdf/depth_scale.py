"""The depth scale of a table, from its column of metres."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from liqmap.language import msg
from liqmap.readers.pdf.log_table import LogTable
from liqmap.readers.pdf.ruled_page import fault, rows


class Scale(NamedTuple):
    """Where depth 0 is or would be on a page, and the points to a metre."""

    zero: float
    per_m: float


def with_scale(table: LogTable, before: tuple[LogTable, Scale] | None) -> tuple[LogTable, Scale]:
    """The table, with its column of metres named, and its scale.

    The last page of a log may be too short to show one; it then goes on from the page `before`.
    """
    depths = table.having("depth")
    unnamed = [c for c in table.columns if not c.role and not c.header.strip(" m()")]
    for column in table.having("scale") or [*(depths if len(depths) > 1 else []), *unnamed]:
        labels = [
            (float(row.text.rstrip("m")), row.y)
            for row in rows(table.words_in(column))
            if re.fullmatch(r"-?\d{1,3}(\.\d\d?)?m?", row.text)
        ]
        if rough := _through(labels, before[1].per_m if before else None):
            columns = [c._replace(role="scale") if c is column else c for c in table.columns]
            table = replace(table, columns=columns)
            return table, _on_lines(table, rough)
    if before and table.bottom - table.top < 5 * before[1].per_m:
        return table, before[1]._replace(zero=before[1].zero + table.top - before[0].bottom)
    raise fault(table.page.number, msg("no depth scale (標尺) with evenly spaced metres is found"))


def _through(labels: list[tuple[float, float]], known_per_m: float | None) -> Scale | None:
    """The line through the labels, of which the first and the last may be moved inwards."""
    if len(labels) < (1 if known_per_m else 2):
        return None
    metres, y = np.abs(np.array(labels)).T
    if not (np.diff(metres) > 0).all():
        return None
    inner = slice(1, -1) if len(labels) > 3 else slice(None)
    is_few = known_per_m and len(labels) < 4
    per_m = known_per_m if is_few else np.polyfit(metres[inner], y[inner], 1)[0]
    zero = np.median(y - per_m * metres)
    off = np.abs(y - zero - per_m * metres)
    is_even = off[inner].max() < (8 if len(labels) < 4 else 1.5) and off.max() < 12
    return Scale(float(zero), float(per_m or 0)) if is_even and (per_m or 0) > 2 else None


def _on_lines(table: LogTable, rough: Scale) -> Scale:
    """Labels stand above, on or below their metres; the ticks and the strata's lines say which."""
    y, left, right = table.page.across.T
    offsets, weights = [], []
    inside = (y > table.top - 0.5) & (y < table.bottom + 0.5)
    for column in table.having("scale", "depth", "symbol")[:4]:
        share = (np.minimum(right, column.right) - np.maximum(left, column.left)) / (
            column.right - column.left
        )
        if column.role == "scale":
            # A grid of half metres must not outvote the line at which the log begins.
            metres: list[float] = list(
                range(round((table.bottom - rough.zero) / rough.per_m) + 1)[-500:]
            )
            offsets.append(np.array([table.top - rough.zero]))
            weights.append(np.array([1.5]))
        else:
            figures = (word.text for word in table.words_in(table.having("depth", "scale")[-1]))
            metres = [float(t) for t in figures if re.fullmatch(r"\d+\.\d+", t)]
        is_line = inside & (share > (0.02 if column.role == "scale" else 0.9))
        apart = y[is_line, None] - rough.zero - rough.per_m * np.array(metres)
        offsets.append(apart.ravel())
        weights.append(
            np.repeat(share[is_line] * (0.3 if column.role == "symbol" else 1), len(metres))
        )
    offset, weight = np.concatenate(offsets), np.concatenate(weights)
    is_near = np.abs(offset) < min(max(0.55 * rough.per_m, 6), 0.9 * rough.per_m)
    offset, weight = offset[is_near][:3000], weight[is_near][:3000]
    if not len(offset):
        return rough
    agrees = np.abs(offset[:, None] - offset) < 0.35
    best = np.argmax(agrees @ weight - 0.01 * np.abs(offset))
    return rough._replace(zero=rough.zero + float(np.median(offset[agrees[best]])))
