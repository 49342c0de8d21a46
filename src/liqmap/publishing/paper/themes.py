"""What the tendency, rank, PL and water maps of a ward show: cells, legend and figures.

A theme holds only what is seen, rounded as it is printed, so it also says when to draw again.
"""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from liqmap.arrays import Floats, Ints, positions_in
from liqmap.assessment.ranks import PL_CLASSES
from liqmap.ground.mesh import Mesh
from liqmap.ground.surface.landmarks import WATER_LANDFORMS
from liqmap.mapping.interpolation.water_model import WATER_COLUMNS
from liqmap.mapping.sums.summaries import by_class
from liqmap.publishing import palette
from liqmap.publishing.effect_steps import Steps
from liqmap.publishing.palette import Swatch
from liqmap.publishing.resident_classes import (
    CLASS_COLUMNS,
    class_chances,
    class_codes,
    rule_for_a,
    unranked_codes,
)
from liqmap.publishing.results import Results
from liqmap.publishing.water_classes import (
    DEPTH_LIMITS_M,
    SPREAD_LIMITS_M,
    WATER_DEPTHS,
    depth_codes,
    has_water_table,
    spread_codes,
    step_labels,
)
from liqmap.publishing.wording import Words

CELL_COLUMNS = ["row", "col", *CLASS_COLUMNS, *WATER_COLUMNS, "population", "tendency", "pl_class"]
_MOST_LANDFORMS_NAMED = 5
_MOSTLY = 0.6
# Every swatch of every theme; a cell holds its position here.
SWATCHES = {
    **palette.FOR_RESIDENTS,
    **{f"tendency_{n}": swatch for n, swatch in palette.SUSCEPTIBILITY.items()},
    **palette.PL_SHOWN,
    **palette.WATER_TABLE,
    **palette.WATER_SPREAD,
    **{f"chance_{n}": Swatch(colour) for n, colour in enumerate(palette.CHANCE_RAMP)},
    **{f"amount_{n}": Swatch(colour) for n, colour in enumerate(palette.AMOUNT_RAMP)},
}
_RESIDENTS_KEYS = np.array(list(palette.FOR_RESIDENTS), object)
# What is written on a swatch, close up
TAGS = {key: key[0] for key in palette.CLASSES}


@dataclass(frozen=True)
class Entry:
    """A row of a legend: a heading if it has no `keys`, a strip of swatches if it has several."""

    keys: tuple[str, ...]
    label: str
    note: str = ""


@dataclass(frozen=True)
class Inset:
    """A small second map of the same ground."""

    heading: str
    blocks: Floats
    legend: list[Entry]


@dataclass(frozen=True)
class Theme:
    """`blocks` has west, south, east and north of rectangles of cells, and their swatch."""

    part: str
    introduction: str
    blocks: Floats
    legend: list[Entry]
    # The rows of text under the legend; the first two are headings and the last is the total.
    table: list[list[str]]
    notes: list[str]
    warnings: list[str]
    about: list[str]
    borings: pd.DataFrame = field(default_factory=lambda: pd.DataFrame({"lon": [], "lat": []}))
    inset: Inset | None = None


def rank_theme(results: Results, ward: pd.Series, cells: pd.DataFrame) -> Theme:
    """The manual's three classes, with how likely each cell's is."""
    words, code = results.words, ward["ward_code"]
    keys, chances = _RESIDENTS_KEYS[class_codes(cells)], class_chances([cells], words)
    legend = [Entry((), "", words("chance.how"))]
    for name in reversed(palette.RANK_CLASSES):
        legend.append(Entry((), f"{name}　{words(f'rank_class.{name}')}"))
        legend += [Entry((key,), text) for key, text in chances.items() if TAGS[key] == name]
    legend += _unranked_legend(words)
    borings = results.public(results.ward_borings)
    borings = borings[(borings["ward_code"] == code) & (borings["rank"] != "")]
    counts = {name: borings["rank"].isin(of).sum() for name, of in palette.RANK_CLASSES.items()}
    notes = [words("print.unranked_note")] if ward["area_km2_not_assessed"] > 0 else []
    notes += [rule_for_a(results), words("print.expected_note")]
    notes += [words("print.borings_note", count=len(borings), **counts)] if len(borings) else []
    return Theme(
        "rank",
        words("print.rank_introduction"),
        _blocks(cells, keys, results.mesh),
        legend,
        _rank_table(ward, words),
        notes,
        results.warnings(ward_code=code),
        results.about(code),
        borings[["lon", "lat", "rank"]].sort_values(["rank", "lon", "lat"], ignore_index=True),
        _chance_inset(cells, results.mesh, words),
    )


def _chance_inset(cells: pd.DataFrame, mesh: Mesh, words: Words) -> Inset | None:
    """Where most is C: its chance in five steps over the ward's own range, to show the worst."""
    cells = cells[(cells["rank"] != "") & cells["p_c"].notna()]
    if not (cells["rank"] == "C").mean() > _MOSTLY:
        return None
    percent = (100 * cells["p_c"].to_numpy()).round(6)
    low, high = np.quantile(percent, [0.1, 0.97])
    step = next(step for step in (2, 5, 10, 20) if 4 * step >= high - low or step == 20)
    top = min(max(int(high // step), 4) * step, 100 - step)
    edges = [0, *range(top - 3 * step, top + 1, step), 100]
    keys = np.array([f"chance_{n}" for n in range(len(edges) - 1)], object)
    legend = [
        Entry((key,), words("print.chance_step", low=low, high=high))
        for key, low, high in zip(keys, edges, edges[1:], strict=False)
    ]
    blocks = _blocks(cells, keys[np.digitize(percent, edges[1:-1])], mesh)
    return Inset(words("print.chance"), blocks, legend[::-1])


def tendency_theme(results: Results, ward: pd.Series, cells: pd.DataFrame) -> Theme:
    """Five classes by landform. Nothing here depends on a boring or a scenario."""
    words = results.words
    of_class = np.array(["no_data", *(f"tendency_{n}" for n in palette.SUSCEPTIBILITY)], object)
    keys = of_class[cells["susceptibility"].fillna(0).to_numpy(np.int64)]
    keys = np.where(cells["landform"].isin(WATER_LANDFORMS), "water", keys)
    classes = {f"tendency_{n}": words(f"susceptibility.{n}") for n in palette.SUSCEPTIBILITY}
    classes |= {key: words(f"susceptibility.{key}") for key in ("water", "no_data")}
    area_m2 = cells.groupby([keys, "landform"])["area_m2"].sum().sort_values(ascending=False)
    legend = []
    for key, label in classes.items():
        found = pd.Series([name for of, name in area_m2.index if of == key], dtype="str")
        names = results.landform_names(found[:_MOST_LANDFORMS_NAMED])
        is_class = key.startswith("tendency")
        legend.append(Entry((key,), label, words("comma").join(names) if is_class else ""))
    named = [name for key, name in area_m2.index if key.startswith("tendency")]
    glossary = [
        text
        for term, text in words.section("landform_term").items()
        if any(term in n for n in named)
    ]
    is_ranked = (cells["rank"] != "").any()
    return Theme(
        "tendency",
        words("print.tendency_introduction"),
        _blocks(cells, keys, results.mesh),
        legend,
        _class_table(cells, keys, classes, words),
        [
            words("print.see_rank" if is_ranked else "print.no_rank"),
            words("print.fill_note"),
            *glossary,
        ],
        results.coverage_warnings(words, ward["ward_code"]),
        [
            *filter(None, [results.config.publish.notice]),
            words("print.tendency_method"),
            words("about.credits", credits=words("comma").join(results.credits(borings=False))),
            *results.landmark_credits(),
            words("caution"),
        ],
    )


def pl_theme(results: Results, ward: pd.Series, cells: pd.DataFrame) -> Theme:
    """The four classes of the prefectures' damage estimates."""
    words, code = results.words, ward["ward_code"]
    # Where the evidence gives no rank, it gives no reassuring PL either.
    has_class = (cells["pl_class"] != "") & (cells["rank"] != "")
    keys = np.where(has_class, cells["pl_class"], _RESIDENTS_KEYS[unranked_codes(cells)])
    classes = {key: words(f"pl_class.{key}") for key in reversed(PL_CLASSES)}
    legend = [
        *(Entry((key,), label) for key, label in classes.items()),
        *_unranked_legend(words),
    ]
    rest = np.where(np.isin(keys, ("water", "outside")), "outside", "unranked")
    classes |= {"unranked": words("unranked"), "outside": words("tendency.outside")}
    return Theme(
        "pl",
        words("print.pl_introduction", conditions=words.conditions(results.scenario)),
        _blocks(cells, keys, results.mesh),
        legend,
        _class_table(cells, np.where(has_class, keys, rest), classes, words),
        [words("print.pl_note")],
        results.warnings(ward_code=code),
        results.about(code),
    )


def water_theme(results: Results, ward: pd.Series, cells: pd.DataFrame) -> Theme:
    """The depth of the water table, what that rests on, and its spread in the inset."""
    words, code = results.words, ward["ward_code"]
    basis, nothing = words.section("water_basis"), words("water_table.none")
    blank = _RESIDENTS_KEYS[unranked_codes(cells)]
    blank[blank == "prone"] = "no_data"

    def blocks(swatches: dict[str, Swatch], codes: Ints) -> Floats:
        keys = np.where(codes < 0, blank, np.array(list(swatches), object)[codes])
        return _blocks(cells, keys, results.mesh)

    depths = list(enumerate(step_labels(DEPTH_LIMITS_M, words)))
    legend = [
        Entry((), basis["readings"]),
        *(Entry((f"readings_{n}",), label) for n, label in depths),
        Entry((), words("print.without_readings")),
        Entry(tuple(f"landform_{n}" for n, _ in depths), basis["landform"]),
        Entry(("assumed",), basis["assumed"]),
        Entry(("no_data",), nothing),
        *_unranked_legend(words)[-3:],
    ]
    spreads = [*step_labels(SPREAD_LIMITS_M, words), words("print.assumed")]
    inset = Inset(
        words("water_table.spread"),
        blocks(palette.WATER_SPREAD, spread_codes(cells)),
        [Entry((key,), label) for key, label in zip(palette.WATER_SPREAD, spreads, strict=True)],
    )
    kinds = np.where(has_water_table(cells), cells["water_basis"], "none")
    assumed, warnings = cells[kinds == "assumed"], []
    if len(assumed):
        middle, shallow, deep = assumed[list(WATER_DEPTHS)].median()
        warnings = [words("print.assumed_water", middle=middle, shallow=shallow, deep=deep)]
    error_m = results.validation["water"]["error_m"]
    has_spread = len(assumed) < (kinds != "none").sum()
    notes = [words("water_table.spread_meaning")] if has_spread else []
    notes += [] if error_m is None else [words("print.water_error", error=error_m)]
    return Theme(
        "water",
        words("water_table.meaning"),
        blocks(palette.WATER_TABLE, depth_codes(cells)),
        legend,
        _class_table(
            cells,
            kinds,
            basis | {"none": nothing + words("comma") + words("tendency.outside")},
            words,
        ),
        notes,
        warnings + results.coverage_warnings(words, code),
        results.about(code),
        inset=inset if has_spread else None,
    )


def amount_theme(
    results: Results, cells: pd.DataFrame, values: Floats, steps: Steps, heading: str
) -> Theme:
    """Any amount by cell, which is NaN on ground that is not assessed."""
    words, amounts = results.words, [f"amount_{n}" for n in range(len(steps.limits) + 1)]
    keys = np.array(amounts, object)[np.searchsorted(steps.limits, np.nan_to_num(values))]
    keys = np.where(np.isnan(values), _RESIDENTS_KEYS[unranked_codes(cells)], keys)
    legend = [Entry((key,), label) for key, label in zip(amounts, steps.labels(words), strict=True)]
    legend = [Entry((), "", heading), *legend[::-1], *_unranked_legend(words)]
    return Theme("amount", "", _blocks(cells, keys, results.mesh), legend, [], [], [], [])


THEMES = {"tendency": tendency_theme, "rank": rank_theme, "pl": pl_theme, "water": water_theme}


def _unranked_legend(words: Words) -> list[Entry]:
    entries = [Entry((key,), words(f"unranked_kind.{key}")) for key in palette.UNRANKED]
    return [
        Entry((), words("print.unranked_heading")),
        *entries[:2],
        Entry((), words("tendency.outside")),
        *entries[2:],
    ]


def _blocks(cells: pd.DataFrame, keys: np.ndarray, mesh: Mesh) -> Floats:
    """Join like cells along rows, and then like runs across them: a twentieth as much to draw."""
    code = positions_in(SWATCHES, pd.Series(keys, dtype=object))
    row, col = cells["row"].to_numpy(np.int64), cells["col"].to_numpy(np.int64)
    (code, row), west, east = _runs([code, row], col)
    (code, west, east), south, north = _runs([code, west, east], row)
    return np.column_stack([*mesh.corner(south, west), *mesh.corner(north, east), code])


def _runs(alike: list[Ints], along: Ints) -> tuple[list[Ints], Ints, Ints]:
    order = np.lexsort([along, *reversed(alike)])
    alike, along = [values[order] for values in alike], along[order]
    is_first = np.ones(len(along), bool)
    is_first[1:] = (np.diff(along) != 1) | np.diff(alike, axis=1).any(axis=0)
    return [values[is_first] for values in alike], along[is_first], along[np.roll(is_first, -1)] + 1


def _figure(value: float, measure: str, total: float) -> str:
    """Population is shared out by area, so its last digits mean nothing."""
    if measure == "area_km2":
        return f"{value:,.{1 if total >= 30 else 2}f}"
    step = 100 if total >= 10_000 else 10
    return f"< {step}" if 0.5 <= value < step / 2 else f"{round(value / step) * step:,}"


def _rank_table(ward: pd.Series, words: Words) -> list[list[str]]:
    measures = [name for name in ("area_km2", "population") if pd.notna(ward[name])]
    rows = {
        name: [f"_{rank.lower()}" for rank in ranks]
        for name, ranks in reversed(palette.RANK_CLASSES.items())
    }
    rows |= {words("unranked"): ["_not_assessed"], words("tendency.outside"): ["_outside"]}
    table = [
        ["", *(text for name in measures for text in ("", words(f"column.{name}")))],
        ["", *[words("print.shown"), words("print.expected")] * len(measures)],
    ]
    for label, suffixes in (rows | {words("total"): [""]}).items():
        table.append([label])
        for name in measures:
            columns = [name + suffix for suffix in suffixes]
            shown = sum(ward[column] for column in columns)
            expected = sum(ward.get(f"expected_{column}", ward[column]) for column in columns)
            table[-1] += [_figure(value, name, ward[name]) for value in (shown, expected)]
    return table


def _class_table(
    cells: pd.DataFrame, keys: np.ndarray, labels: dict[str, str], words: Words
) -> list[list[str]]:
    sums = by_class(cells, keys, list(labels)).dropna(axis=1)
    total = sums.sum()
    rows = [
        *zip(labels.values(), (row for _, row in sums.iterrows()), strict=True),
        (words("total"), total),
    ]
    return [
        [],
        ["", *(words(f"column.{name}") for name in sums)],
        *([label, *(_figure(row[n], n, total[n]) for n in sums)] for label, row in rows),
    ]
