"""A cell's sheet: what the map shows there and why, before the calculation of its column."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from liqmap.assessment.ranks import PROBABILITY_COLUMNS, RANKS
from liqmap.ground.positions import geocentric_m
from liqmap.publishing.drawing import symbols
from liqmap.publishing.drawing.canvas import ALERT, GREY, INK, RULE, Box, Page
from liqmap.publishing.drawing.key_plan import KeyPlan
from liqmap.publishing.drawing.pdf_file import write_pdf
from liqmap.publishing.palette import SHOWN, shown_label
from liqmap.publishing.results import Results
from liqmap.publishing.sheets.sheet import UPRIGHT_MM, SheetContext, boring_marks
from liqmap.publishing.wording import Words
from liqmap.storage import whole_file

_MOST_LOGS = 12
_ROW_MM = 4.4
# Each column of the table of logs: its right or left edge, its width, and its alignment
_LOG_COLUMNS = ((19, 5, 1), (21, 27, 0), (49, 21, 0), (80, 10, 1), (91, 10, 1), (93, 8, 0))


@dataclass(frozen=True)
class CellGround:
    """`cell` has the `lon` and `lat` of its centre; `column` is a row like a boring's."""

    cell: pd.Series
    weights: pd.DataFrame
    start_weight: float
    column: pd.Series | None = None
    slices: pd.DataFrame | None = None


def write_cell_sheets(grounds: Sequence[CellGround], results: Results, path: Path) -> None:
    """One PDF with the pages of each cell."""
    words, marks = results.words, []
    about = [line for line in results.about() if line not in results.landmark_credits()]
    context = SheetContext(results.scenario, results.config.house, words, about)
    for ground in grounds:
        _draw_cell(page := Page(), ground, results)
        marks += page.marks
        if ground.column is not None and ground.slices is not None:
            own = replace(context, mesh_code=ground.cell["mesh_code"])
            marks += boring_marks(ground.column, ground.slices, own)
    with whole_file(path) as partial:
        write_pdf(marks, partial, words("cell_sheet.title"), language=words.language)


def _draw_cell(page: Page, ground: CellGround, results: Results) -> None:
    cell, words = ground.cell, results.words
    page.begin(cell["mesh_code"], UPRIGHT_MM)
    page.text(15, 16, f"{words('cell_sheet.title')}　{cell['mesh_code']}", 14, most_mm=180)
    page.box((15, 18.3, 180, 0.3), GREY)
    page.text(15, 25, words("cell_sheet.shown"), 10)
    rank = cell["rank"]
    heading = shown_label(rank or cell["tendency"] or "no_data", words)
    depth = _facts(page, page.paragraph(15, 26.5, 180, heading, 13) + 1, _shown(cell, results))
    if rank:
        _draw_chances(page, (120, 38, 75, 20), cell, words)

    page.text(15, depth := max(depth, 62) + 7, words("cell_sheet.why"), 10)
    if cell["basis"] == "interpolated":
        rule = words("cell_sheet.rule", confidence=results.config.map.confidence)
        depth = page.paragraph(15, depth + 1.5, 180, rule, 8)
    depth = page.paragraph(15, depth + 1.5, 180, _why(ground, results), 8)
    if ground.column is not None:
        depth = _facts(page, depth + 1.5, _of_column(cell, ground.column, results))
    has_weights = rank and results.config.map.interpolator == "kriging"
    if has_weights:
        page.text(15, depth := depth + 7, words("cell_sheet.weights"), 10)
        depth = page.paragraph(15, depth + 1.5, 180, words("cell_sheet.weights_note"), 8) + 2
    else:
        ground = replace(ground, weights=ground.weights[:0])
        depth += 4
    logs = ground.weights[:_MOST_LOGS].merge(
        results.tables["borings"][["boring_id", "name", "rank"]], "left", "boring_id"
    )
    if has_weights:
        _draw_weights(page, depth, logs, ground, words)
    _draw_plan(page, (105, depth, 90, 80), logs, ground, results)
    depth = page.paragraph(105, depth + 80.5, 90, words("cell_sheet.plan"), 6.5, GREY) + 3
    page.rule(15, 195, depth - 1)
    for line in results.about(cell["ward_code"]):
        depth = page.paragraph(15, depth + 0.2, 180, line, 6.5)
    for line in results.warnings(ward_code=cell["ward_code"]):
        depth = page.paragraph(15, depth + 0.2, 180, line, 6.5, ALERT)


def _facts(page: Page, depth: float, facts: dict[str, str]) -> float:
    for label, text in facts.items():
        page.text(15, depth + 2.9, label, 7.5, GREY, most_mm=35)
        depth = page.paragraph(51, depth, 62, text, 7.5)
    return depth


def _shown(cell: pd.Series, results: Results) -> dict[str, str]:
    words, wards = results.words, results.tables["wards"].set_index("ward_code")
    facts = {
        words("column.ward_name"): wards["ward_name"][cell["ward_code"]],
        words("cell_sheet.centre"): f"{cell['lon']:.5f}, {cell['lat']:.5f}",
        words("cell_sheet.size"): f"{results.mesh.size_m} m",
        words("column.landform"): results.landform_names(pd.Series([cell["landform"]]))[0] or "-",
        words("layer.basis"): words(f"basis.{cell['basis']}"),
    }
    if pd.notna(cell["water_depth_m"]):
        facts[words("column.water_depth_m")] = words(
            "cell_sheet.water",
            middle=cell["water_depth_m"],
            shallow=cell["water_shallow_m"],
            deep=cell["water_deep_m"],
            basis=words(f"cell_sheet.water_{cell['water_basis']}"),
        )
    return facts


def _draw_chances(page: Page, box: Box, cell: pd.Series, words: Words) -> None:
    left, top, width, height = box
    page.text(left, top, words("cell_sheet.chances"), 7.5, GREY, most_mm=width)
    for number, (rank, column) in enumerate(zip(RANKS, PROBABILITY_COLUMNS, strict=True)):
        y, length = top + 2 + number * height / len(RANKS), cell[column] * (width - 18)
        page.text(left, y + 2.5, rank, 7.5)
        page.box((left + 7, y, length, 3), SHOWN[rank].colour, GREY, 0.1)
        page.text(left + 8 + length, y + 2.5, words.value(column, cell[column]), 7.5)


def _why(ground: CellGround, results: Results) -> str:
    cell, column, words = ground.cell, ground.column, results.words
    if not cell["rank"]:
        reason = words(f"no_rank_reason.{cell['no_rank_reason']}")
        return words("cell_sheet.no_rank", reason=reason)
    if column is None:
        return f"{words(f'cell_rule.{cell.column_rule}')} {words('cell_sheet.no_column')}"
    place = results.mesh.locate(column["lon"], column["lat"])
    is_own = cell["basis"] == "boring" and place == (cell["row"], cell["col"])
    return words(f"cell_sheet.{'own_column' if is_own else 'cautious_column'}")


def _of_column(cell: pd.Series, column: pd.Series, results: Results) -> dict[str, str]:
    words = results.words
    there, here = geocentric_m([column["lon"], cell["lon"]], [column["lat"], cell["lat"]])
    facts = {
        words("column.boring_id"): column["boring_id"],
        words("column.name"): column["name"] or "-",
        words("cell_sheet.distance"): f"{np.linalg.norm(there - here):,.0f}",
        words("cell_sheet.column_water"): words.value("column_water_m", cell["column_water_m"]),
    }
    if cell["column_cut_m"] > 0:
        facts[words("cell_sheet.cut")] = words.value("column_cut_m", cell["column_cut_m"])
    names = ("pga_gal", "h1_m", results.scenario.severity, "rank")
    return facts | {words(f"column.{name}"): words.value(name, column[name]) for name in names}


def _draw_weights(
    page: Page, depth: float, logs: pd.DataFrame, ground: CellGround, words: Words
) -> None:
    own = words.section("cell_sheet")
    rows = [
        (
            "",
            words("column.boring_id"),
            words("column.name"),
            own["away"],
            own["weight"],
            own["own_rank"],
        )
    ]
    for number, log in enumerate(logs.itertuples(), start=1):
        figures = f"{log.distance_m:,.0f}", f"{log.weight:.1%}"
        rows.append((str(number), log.boring_id, log.name, *figures, log.rank or "-"))
    rest = max(1 - ground.start_weight - logs["weight"].sum(), 0)
    rows.append(("", own["other_logs"], "", "", f"{rest:.1%}", ""))
    rows.append(("", own["start"], "", "", f"{ground.start_weight:.1%}", ""))
    for number, texts in enumerate(rows):
        depth += _ROW_MM
        for (x, most_mm, align), text in zip(_LOG_COLUMNS, texts, strict=True):
            page.text(x, depth - 1.3, text, 7, align=align, most_mm=most_mm)
        page.box((15, depth, 85, 0.06 if number else 0.25), RULE if number else GREY)


def _draw_plan(
    page: Page, box: Box, logs: pd.DataFrame, ground: CellGround, results: Results
) -> None:
    cell, column, tables = ground.cell, ground.column, results.tables
    square = shapely.box(*results.mesh.bounds(cell["row"], cell["col"]))
    points = [*shapely.points(logs[["lon", "lat"]].to_numpy(float)), square.buffer(0.002)]
    points += [] if column is None else [shapely.Point(column["lon"], column["lat"])]
    bounds, borings = shapely.total_bounds(points), results.public(tables["borings"])
    plan = KeyPlan(page, box, bounds, tables["all_wards"], results.landmarks, borings)
    page.draw(plan.view.path(square), INK, INK, 0.4)
    middle = plan.view.xy([cell["lon"]], [cell["lat"]])[0]
    half_mm = results.mesh.size_m / plan.view.metres_per_mm / 2
    if column is not None:
        symbols.rings(page, plan.view.xy([column["lon"]], [column["lat"]]), 4.2)
    xy = plan.view.xy(logs["lon"], logs["lat"])
    page.dots(xy, 1.2, GREY)
    is_ranked = (logs["rank"] != "").to_numpy()
    symbols.borings(page, xy[is_ranked], logs["rank"].to_numpy()[is_ranked], 2.2)
    for (x, y), reach_mm in [(middle, half_mm), *((point, 0.9) for point in xy)]:
        plan.labels.reserve((x, y, 0, 0), reach_mm)
    for number, (x, y) in enumerate(xy, start=1):
        any(plan.labels.beside(x, y, gap_mm, str(number), 7) for gap_mm in (1.1, 2.6))
    plan.finish(results.words)
