"""The calculation sheet: everything an engineer needs to check a boring's rank by hand."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

import pandas as pd

from liqmap.assessment.codes import code_of
from liqmap.assessment.indices import PL_FORMULA
from liqmap.config.follow_up import HouseSettings
from liqmap.config.scenario import Scenario
from liqmap.publishing.cautions import scenario_cautions
from liqmap.publishing.drawing.canvas import ALERT, GREY, RULE, Page, shortened
from liqmap.publishing.drawing.pdf_file import Mark, write_pdf
from liqmap.publishing.sheets.dynamic_page import draw_run, runs_of
from liqmap.publishing.sheets.sheet_plots import draw_chart, draw_log
from liqmap.publishing.wording import Words
from liqmap.storage import whole_file

_CONDITIONS = (
    "boring_id",
    "lon",
    "lat",
    "elevation_m",
    "kind",
    "depth_m",
    "landform",
    "water_depth_m",
    "pga_gal",
    "ground_type",
)
_IF_SET = {"fill_m": 0, "improved_to_m": 0, "ageing_factor": 1}
_RESULTS = (
    "primary",
    "h1_m",
    "pl",
    "dcy_cm",
    "lpi_ish",
    "lsn",
    "status",
    "p_c",
    "measure_next",
    "rank_before",
    "tertiary_rank",
)
_FOLLOW_UP = (
    (
        "sinking_mm",
        "tilt_permille",
        "damage_class",
        "settlement_cm",
        "pga_for_b_gal",
        "pga_for_c_gal",
    ),
    tuple(f"{name}_for_{goal}_m" for name in ("fill", "lower_water", "improve") for goal in "ba"),
)
# Each column's heading, its decimals, and the column that says whether it was measured
_COLUMNS = {
    "unit_weight_kn_m3": ("γ", 2, "weight_origin"),
    "test_depth_m": ("zN", 2, None),
    "n_value": ("N", 1, "n_origin"),
    "fc_pct": ("Fc", 1, "fc_origin"),
    "clay_pct": ("Cc", 1, None),
    "ip": ("Ip", 1, None),
    "d50_mm": ("D50", 3, "d50_origin"),
    "d10_mm": ("D10", 3, None),
    "test_effective_stress_kpa": ("σ'N", 2, None),
    "n1": ("N1", 3, None),
    "na": ("Na", 3, None),
    "rl": ("RL", 3, None),
    "r": ("R", 3, None),
    "load_depth_m": ("z", 2, None),
    "total_stress_kpa": ("σ", 2, None),
    "effective_stress_kpa": ("σ'", 2, None),
    "rd": ("rd", 3, None),
    "l": ("L", 3, None),
    "fl": ("FL", 3, None),
    "de": ("DE", 0, None),
    "strain_pct": ("γcy %", 2, None),
    "pl_share": ("ΔPL", 3, None),
}
_ROWS_PER_PAGE, _ROW_MM, _TABLE_SIZE = 30, 4.4, 6.5
UPRIGHT_MM, _SIDEWAYS_MM = (210, 297), (297, 210)


@dataclass(frozen=True)
class SheetContext:
    """What all sheets of a file share; `about` holds the lines for the foot of the first page."""

    scenario: Scenario
    house: HouseSettings
    words: Words
    about: list[str]
    # The tables of an effective-stress analysis; each run gets a page
    dynamic: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    # Of the cell whose column the boring is, with a water depth that is not its own
    mesh_code: str = ""


def write_sheets(
    borings: pd.DataFrame,
    slices: pd.DataFrame,
    context: SheetContext,
    path: Path,
    progress: Callable[[int, int], None] | None = None,
) -> None:
    """One PDF with the pages of each boring."""
    of_boring = slices.groupby("boring_id").indices
    words = context.words

    def marks() -> Iterator[Mark]:
        for done, (_, boring) in enumerate(borings.iterrows(), start=1):
            own = slices.iloc[of_boring.get(boring["boring_id"], [])]
            yield from boring_marks(boring, own, context)
            if progress:
                progress(done, len(borings))

    with whole_file(path) as partial:
        write_pdf(marks(), partial, words("sheet.title"), language=words.language)


def boring_marks(boring: pd.Series, slices: pd.DataFrame, context: SheetContext) -> list[Mark]:
    """The pages of one boring."""
    _draw_summary(page := Page(), boring, slices, context)
    _draw_tables(page, boring, slices, context)
    for run, tables in runs_of(context.dynamic, boring["boring_id"]):
        _begin(page, UPRIGHT_MM, boring, context)
        draw_run(page, run, tables, context.words)
    return page.marks


def _begin(
    page: Page, size_mm: tuple[float, float], boring: pd.Series, context: SheetContext
) -> None:
    """A boring's first page gets its bookmark."""
    words, name, width_mm = context.words, boring["name"] or boring["boring_id"], size_mm[0] - 30
    if context.mesh_code:
        name += f" ({words('cell_sheet.of_cell', code=context.mesh_code)})"
    page.begin("" if page.marks else name, size_mm)
    page.text(15, 16, f"{words('sheet.title')}　{name}", 14, most_mm=width_mm)
    page.box((15, 18.3, width_mm, 0.3), GREY)


def _facts(
    page: Page,
    left_mm: float,
    top_mm: float,
    boring: pd.Series,
    names: tuple[str, ...],
    context: SheetContext,
    label_mm: float = 34,
) -> float:
    words = context.words
    for name in names:
        if name not in boring or (boring[name] == "" and not name.endswith("rank_before")):
            continue
        text = words.value(name, boring[name])
        if name == "water_depth_m":
            is_assumed = "water_estimated" in boring["flags"] or "water_default" in boring["flags"]
            origin = "sheet.assumed" if is_assumed else "sheet.measured"
            text += f" ({words('cell_sheet.for_cell' if context.mesh_code else origin)})"
        page.text(left_mm, top_mm + 2.9, words(f"column.{name}"), 7.5, GREY, most_mm=label_mm - 1)
        top_mm = page.paragraph(
            left_mm + label_mm, top_mm, 88 - label_mm, shortened(text, 100, 7.5), 7.5
        )
    return top_mm


def _draw_summary(
    page: Page, boring: pd.Series, slices: pd.DataFrame, context: SheetContext
) -> None:
    words, scenario = context.words, context.scenario
    _begin(page, UPRIGHT_MM, boring, context)
    page.text(15, 25, words("sheet.conditions"), 10)
    names = (*_CONDITIONS, *(name for name, usual in _IF_SET.items() if boring[name] != usual))
    depth = _facts(
        page,
        15,
        page.paragraph(15, 27, 88, words.conditions(scenario), 7.5),
        boring,
        names,
        context,
    )
    page.text(108, 25, words("sheet.result"), 10)
    result_depth = page.paragraph(108, 27, 87, words.rank(boring["rank"]), 12) + 1.5
    results = tuple(name for name in _RESULTS if name != "dcy_cm" or scenario.code == "aij")
    result_depth = _facts(page, 108, result_depth, boring, results, context, 30)
    depth = max(
        depth,
        page.paragraph(108, result_depth, 87, words.value("flags", boring["flags"]), 7, ALERT),
    )

    page.text(15, depth + 7, words("sheet.log"), 10)
    draw_log(page, depth + 16, 152 - depth, boring, slices, words)
    draw_chart(page, (152, depth + 16, 43, 43), boring, scenario.severity, words)

    page.text(15, depth := 180, words("sheet.formulas"), 10)
    depth += 1
    for line in ("{stresses}", *code_of(scenario).formulas(scenario), PL_FORMULA, "{h1}"):
        depth = page.paragraph(15, depth + 0.3, 180, line.format_map(words.section("sheet")), 7)
    page.text(15, depth := depth + 7, words("sheet.follow_up"), 10)
    depth = max(
        _facts(page, left, depth + 2, boring, group, context, 46)
        for left, group in zip((15, 108), _FOLLOW_UP, strict=True)
    )
    house = context.house
    assumed = words(
        "sheet.house",
        width=house.width_m,
        length=house.length_m,
        load=house.load_kpa,
        modulus=house.modulus_per_n_kpa,
    )
    cautions = scenario_cautions(scenario, boring.to_frame().T.infer_objects(), words)
    cautions = [caution for caution in cautions if caution not in context.about]
    if boring["rank"] not in ("A", ""):
        cautions += [words("warning.fill"), words("warning.consolidation")]
    depth = (
        page.paragraph(15, depth + 1, 180, " ".join([assumed, *dict.fromkeys(cautions)]), 6.5) + 2
    )
    page.rule(15, 195, depth - 1)
    for line in context.about:
        depth = page.paragraph(15, depth + 0.2, 180, line, 6.5)


def _cell(row: pd.Series, name: str) -> str:
    _, decimals, origin = _COLUMNS[name]
    if pd.isna(row[name]):
        return ""
    if name == "de":
        return str(Fraction(row[name]).limit_denominator(6))
    if row[name] >= 1000:
        return "> 999"
    # The nudge rounds a half up, as by hand.
    return f"{'*' if origin and row[origin] != 'measured' else ''}{row[name] + 1e-9:.{decimals}f}"


def _draw_tables(
    page: Page, boring: pd.Series, slices: pd.DataFrame, context: SheetContext
) -> None:
    words = context.words
    names = [name for name in _COLUMNS if name not in code_of(context.scenario).UNUSED_COLUMNS]
    rights_mm = [62 + (number + 1) * 220 / len(names) for number in range(len(names))]
    for start in range(0, len(slices), _ROWS_PER_PAGE):
        _begin(page, _SIDEWAYS_MM, boring, context)
        page.text(15, 25, words("sheet.table"), 10)
        rows = [["z1", "z2", words("sheet.soil"), *(_COLUMNS[name][0] for name in names)]]
        for _, row in slices[start : start + _ROWS_PER_PAGE].iterrows():
            place = [
                f"{row['top_m']:.2f}",
                f"{row['bottom_m']:.2f}",
                shortened(row["soil"], 29, _TABLE_SIZE),
            ]
            rows.append(place + [_cell(row, name) for name in names])
        depth = 28.0
        for number, cells in enumerate(rows):
            depth += _ROW_MM
            for x_mm, text in zip([22, 31, 33, *rights_mm], cells, strict=True):
                page.text(x_mm, depth, text, _TABLE_SIZE, align=0 if x_mm == 33 else 1)
            page.box((15, depth + 1.3, 267, 0.06 if number else 0.25), RULE if number else GREY)
        if start + _ROWS_PER_PAGE >= len(slices):
            sums = f"PL = {words.value('pl', boring['pl'])}"
            if context.scenario.code == "aij":
                sums = f"Dcy = {words.value('dcy_cm', boring['dcy_cm'])} cm,  {sums}"
            page.text(282, depth := depth + 6, f"{words('sheet.sum')}  {sums}", 9, align=1)
        page.paragraph(
            15,
            page.paragraph(15, depth + 2, 267, words("sheet.origins"), 7),
            267,
            words("caution"),
            7,
        )
