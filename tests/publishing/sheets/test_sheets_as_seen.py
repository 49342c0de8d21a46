"""The plots of a sheet, measured against the numbers on their own axes."""

import numpy as np
import pandas as pd
import pytest
from builders import hole, pdf_text, run_liqmap
from seen import Paper, commonest, darkens, extent_mm, is_colour, rgb

from liqmap.publishing.drawing.canvas import document
from liqmap.publishing.sheets.dynamic_page import draw_run
from liqmap.publishing.wording import Words

RED, BLUE = rgb("#b93a32"), rgb("#1565c0")


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    """Water at 1.5 m, and clay to 4 m over loose sand: H1 is 4 m. The second has no water level."""
    folder = tmp_path_factory.mktemp("sheet")
    layers = (4, "粘土", 10), (9, "細砂", 2), (14, "砂礫", 40)
    holes = [hole(*layers, water=1.5), hole(*layers, water=None, boring_id="B-2", lon=139.0)]
    pd.concat(holes).to_csv(folder / "b.csv", index=False)
    run_liqmap("sheet", "b.csv", "--language", "en", "--water-depth", 2, cwd=folder)
    return folder / "sheets.pdf"


def is_inked(paper, x, y):
    return paper.within(x - 0.4, y - 0.4, x + 0.4, y + 0.4).max(axis=2).min() < 150


def test_the_log_has_each_soil_n_and_level_at_its_depth(sheets):
    paper = Paper(sheets)
    _, (_, top, _, _) = next(paper.find("3. Log"))
    to_y = paper.axis("y", (19, top + 6, 26, 171))
    to_n = paper.axis("x", (62, top + 6, 98.5, top + 12))
    to_fl = paper.axis("x", (98.5, top + 6, 134, top + 12))
    for soil, depths_m in {
        "Fine soil": (0.1, 3.9),
        "Sand": (4.1, 8.9),
        "Gravel": (9.1, 13.9),
    }.items():
        _, (left, top, _, bottom) = next(paper.find(soil))
        colour = commonest(paper.within(left - 6, top, left - 3, bottom))
        assert is_colour(paper.at(28, to_y(depths_m)), colour).all()
    for depth_m, n_value in ((2, 10), (6.5, 2), (11.5, 40)):
        assert is_inked(paper, to_n(n_value), to_y(depth_m))
    for colour, depth_m in ((BLUE, 1.5), (RED, 4)):
        is_line = np.abs(paper.within(to_n(42), 0, to_n(49), 170) - colour).max(axis=2) < 70
        assert extent_mm(is_line)[-1] == pytest.approx(to_y(depth_m), abs=0.5)
    liquefied = extent_mm(is_colour(paper.within(to_fl(0), 0, to_fl(0.9), 167), RED))
    assert liquefied[1::2] == pytest.approx(to_y([4, 9]), abs=0.5)


def test_the_boring_stands_on_the_chart_at_its_h1_and_pl_in_its_ranks_field(sheets):
    paper = Paper(sheets)
    _, (_, top, _, _) = next(paper.find("3. Log"))
    to_x = paper.axis("x", (151, top + 55, 196, top + 60))
    to_y = paper.axis("y", (145, top + 8, 151, top + 57))
    pl = float(next(paper.find(r"^PL ([\d.]+)"))[0][1])
    assert pl > 5
    x, y = to_x(4), to_y(pl)
    assert is_colour(paper.at(x, y), rgb("#ffffff"))
    fields = [(7, 2), (4.8, 1), (4.8, pl), (0.5, 1), (0.5, 7)]
    assert darkens(paper.at(to_x(h1_m), to_y(value)) for h1_m, value in fields)
    _, box = next(found for found in paper.find("B2") if found[1][0] > 152)
    assert to_x(3) < box[0] < to_x(5) and box[3] < to_y(5)


def test_assumed_water_is_called_so(sheets):
    text = pdf_text(sheets)
    assert "1.50 (measured)" in text
    assert "2.00 (assumed)" in text


def test_a_run_is_plotted_at_its_depths_and_times(tmp_path):
    """Sand from 2 to 5 m liquefies after 6 s of 10."""
    time_s, depths_m = np.arange(101) / 10, [1, 3.5, 6.5]
    profile = pd.DataFrame(
        {"top_m": [0, 2, 5], "bottom_m": [2, 5, 8], "model": ["clay", "pm4sand", "pm4sand"]}
    ).assign(
        vs_m_s=[100, 150, 200],
        max_ru=[np.nan, 1, 0.2],
        max_strain_pct=[0.1, 4, 0.5],
        lateral_cm=[14, 13, 1],
        settlement_cm=[0, 7, 2],
    )
    histories = pd.concat(
        pd.DataFrame({"depth_m": depth_m, "time_s": time_s, "ru": ru, "strain_pct": 0.0})
        for depth_m, ru in zip(depths_m, (np.nan, 1.0 * (time_s > 6), 0.2), strict=True)
    )
    surface = pd.DataFrame({"time_s": time_s, "base_gal": 0.0, "displacement_cm": 0.0})
    surface["surface_gal"] = np.interp(time_s, [2, 3, 4], [0, 120, 0])
    figures = "input_gal surface_gal max_ru max_strain_pct water_depth_m settlement_cm dcy_cm "
    figures += "lateral_cm residual_cm base_depth_m max_strain_depth_m"
    run = pd.Series({**dict.fromkeys(figures.split(), 2.0), "motion": "sine", "flags": ""})
    tables = {
        "dynamic_profiles": profile,
        "dynamic_histories": histories,
        "dynamic_surface": surface,
    }
    with document(tmp_path / "run.pdf", "", "", "en") as page:
        page.begin(size_mm=(210, 297))
        draw_run(page, run, tables, Words("en"))

    paper = Paper(tmp_path / "run.pdf")
    to_y, to_cm = paper.axis("y", (20, 65, 27, 131)), paper.axis("x", (162, 62, 196, 66.5))
    assert is_inked(paper, to_cm(9), to_y(1))
    assert is_inked(paper, to_cm(2), to_y(5))
    to_x, to_gal = paper.axis("x", (26, 257, 184, 262.5)), paper.axis("y", (19, 137, 27, 164))
    redness = paper.within(0, 139, 181, 163) @ (1, -1, 0)
    assert 139 + extent_mm(redness > 40)[1] == pytest.approx(to_gal(120), abs=0.5)
    to_y, to_ru = paper.axis("y", (20, 165, 27, 207)), paper.axis("y", (181, 165, 188.5, 207))
    for second, depth_m, ru in ((5.8, 2.2, 0.01), (6.3, 2.2, 0.99), (9, 4.8, 0.99), (9, 5.2, 0.2)):
        assert paper.at(to_x(second), to_y(depth_m)) == pytest.approx(
            paper.at(190.2, to_ru(ru)), abs=15
        )
    assert is_colour(paper.at(to_x(9), to_y(1.8)), rgb("#ffffff"))
