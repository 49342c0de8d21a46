"""The strata of a sheet: their depths, checked by its other figures."""

import math
from itertools import pairwise

import numpy as np

from liqmap.language import msg
from liqmap.readers.pdf.ruled_page import Word, fault
from liqmap.readers.pdf.stratum_names import MOST_PUSHED, read_names
from liqmap.readers.pdf.strip import Strip, misplaced
from liqmap.readers.records import Stratum

# A figure is rounded to a centimetre. An elevation and its collar may both be.
ROUNDING_M = 0.0051


def read_strata(strip: Strip, collar_m: float, length_m: float, dip: float) -> list[Stratum]:
    """`dip` is the fall in elevation for each metre along the hole."""
    columns = strip.having("depth")
    if len(columns) != 1 or len(strip.having("name")) != 1:
        raise fault(strip.page_at(0), msg("the columns of depths and soil names are not clear"))
    depths = _once([(abs(value), word) for value, word in strip.figures(columns[0]) if value])
    if not depths:
        raise fault(strip.page_at(0), msg("no stratum has a depth"))
    bottoms_m = [value for value, _ in depths]
    is_checked = _check_thicknesses(strip, depths) | _check_elevations(strip, depths, collar_m, dip)
    if abs(bottoms_m[-1] - length_m) > ROUNDING_M:
        raise fault(
            depths[-1][1].page,
            msg(
                "the last depth is {depth:.2f}, but the hole's length is {length:.2f}",
                bottoms_m[-1],
                length_m,
            ),
        )
    _check_places(strip, depths, is_checked)
    names = read_names(strip, strip.having("name")[0], bottoms_m)
    return [Stratum(*row) for row in zip([0.0, *bottoms_m], bottoms_m, names, strict=False)]


def _once(figures: list[tuple[float, Word]]) -> list[tuple[float, Word]]:
    """A figure at the foot of a page may be repeated at the head of the next."""
    return figures[:1] + [
        (value, word)
        for (last, before), (value, word) in pairwise(figures)
        if not (value == last and word.page != before.page and word.y - before.y < 2 * word.size)
    ]


def _beside(
    strip: Strip, role: str, depths: list[tuple[float, Word]], surface: float
) -> list[tuple[float, Word]]:
    """A column's figure for each stratum, or none. It may begin with that of the `surface`."""
    figures = [figure for column in strip.having(role)[:1] for figure in strip.figures(column)]
    if len(figures) > len(depths):
        figures = _once(figures)
    if len(figures) == len(depths) + 1 and not abs(figures[0][0] - surface) > 2 * ROUNDING_M:
        figures = figures[1:] if figures[0][1].y < figures[0][1].size else figures
    if figures and len(figures) != len(depths):
        odd = next(
            (
                a if a.y < b.y else b
                for (_, a), (_, b) in zip(figures, depths, strict=False)
                if abs(a.y - b.y) > a.size
            ),
            max(figures[-1][1], depths[-1][1], key=lambda word: word.y),
        )
        raise fault(odd.page, msg("a stratum near {depth:.1f} m lacks one of its figures", odd.y))
    return figures


def _check_thicknesses(strip: Strip, depths: list[tuple[float, Word]]) -> bool:
    figures, top_m = _beside(strip, "thickness", depths, 0), 0.0
    for (thickness_m, word), (bottom_m, _) in zip(figures, depths, strict=False):
        if abs(bottom_m - top_m - thickness_m) > ROUNDING_M:
            raise fault(
                word.page,
                msg(
                    "the thickness {value:.2f} is not the step from {top:.2f} to {bottom:.2f}",
                    thickness_m,
                    top_m,
                    bottom_m,
                ),
            )
        top_m = bottom_m
    return bool(figures)


def _check_elevations(
    strip: Strip, depths: list[tuple[float, Word]], collar_m: float, dip: float
) -> bool:
    figures = _beside(strip, "elevation", depths, collar_m)
    if not figures:
        return False
    collars_m = np.array([e for e, _ in figures]) + np.outer((dip, 1), [d for d, _ in depths])
    expected_m = np.median(collars_m, axis=1, keepdims=True) if math.isnan(collar_m) else collar_m
    # Some programs pay no heed to the hole's angle.
    is_off = min(np.abs(collars_m - expected_m) > 2 * ROUNDING_M, key=np.sum)
    for n in np.flatnonzero(is_off)[:1]:
        raise fault(
            figures[n][1].page,
            msg(
                "the elevation {value:.2f} is not the collar less the depth {depth:.2f}",
                figures[n][0],
                depths[n][0],
            ),
        )
    return len(figures) > 1 or not math.isnan(collar_m)


def _check_places(strip: Strip, depths: list[tuple[float, Word]], is_checked: bool) -> None:
    """A depth has a line at its place. If arithmetic bears it out, its figure there will do."""
    lines_m = [m for panel in strip.panels for m in panel.span_m]
    for column in strip.having("depth", "name"):
        leaders = strip.shapes(column, lambda panel: panel.table.page.slanted)
        lines_m += [*strip.rules(column, 0.9)[:, 0], *leaders[:, 1::2].ravel()]
    # The pattern of a clay is full of lines.
    for column in strip.having("symbol") if is_checked else ():
        lines_m += strip.rules(column, 0.9)[:, 0].tolist()
    top_m = 0.0
    for value_m, word in depths:
        has_line = np.abs(np.array(lines_m) - value_m).min() < max(0.8 * strip.point_m, 0.012)
        is_near = top_m - 1.5 * word.size < word.y < value_m + 1.5 * word.size
        is_pushed = top_m - MOST_PUSHED * word.size < word.y < value_m + MOST_PUSHED * word.size
        if not (value_m > top_m and (is_pushed if has_line else is_checked and is_near)):
            raise misplaced(value_m, word)
        top_m = value_m
