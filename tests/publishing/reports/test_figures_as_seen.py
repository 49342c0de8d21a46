"""The figures of the reports, measured in their pixels."""

import json
from itertools import groupby

import geopandas as gpd
import numpy as np
import pytest
from builders import TOWN, read_csv, run_liqmap
from seen import PIXELS_PER_MM, classes_of, darkens, extent_mm, is_colour, pixels_of, rgb

from liqmap.publishing.drawing.canvas import Page
from liqmap.publishing.drawing.pdf_file import as_data_url
from liqmap.publishing.reports.validation_figure import draw_validation
from liqmap.publishing.wording import Words

ZONE_COLOURS = {"A": rgb("#e9f6d9"), "B2": rgb("#f1bd4a"), "C": rgb("#b93a32")}


def test_a_sites_zones_have_their_areas_by_the_scale_bar(tmp_path):
    lot, logs = TOWN / "invented_lot.geojson", TOWN / "invented_logs.zip"
    said = run_liqmap("site", lot, logs, "--ground-level", 3.5, cwd=tmp_path).stderr
    assert "A 1,352 m², B2 4,045 m², C 2,599 m²" in said
    frame = pixels_of((tmp_path / "site/report.html").read_text("utf-8"))[15:530, 15:630]
    left, _, right, _ = extent_mm(frame[503:506, 15:150].max(axis=2) < 120)
    # The bar is labelled 20 m. Names hide a little of each zone.
    pixel_m2 = (20 / (right - left) / PIXELS_PER_MM) ** 2
    found = {rank: is_colour(frame, colour) for rank, colour in ZONE_COLOURS.items()}
    for rank, area_m2 in {"A": 1352, "B2": 4045, "C": 2599}.items():
        assert 0.85 * area_m2 < found[rank].sum() * pixel_m2 < area_m2
    # A is the lot's north-west corner.
    lot_mm = extent_mm(np.any(list(found.values()), axis=0))
    assert extent_mm(found["A"])[:2] == pytest.approx(lot_mm[:2], abs=0.5)


def test_the_validation_figure_draws_its_numbers():
    counts = np.zeros((5, 5), int)
    # Every boring of rank C is shown as A; half of those of rank A are shown as C.
    counts[4, 0], counts[0, 0], counts[0, 4] = 9, 3, 3
    report = {
        "skill": 0.6,
        "baselines": {"nearest_boring": {"skill": -0.2}},
        "confusion": {"ranks": ["A", "B1", "B2", "B3", "C"], "observed_by_shown": counts.tolist()},
        "reliability": {"A": [], "B": [], "C": [{"stated": 0.8, "observed": 0.3, "borings": 10}]},
    }
    draw_validation(page := Page(), report, Words("en"))
    pixels = pixels_of(as_data_url(page.marks))
    skill, confusion, reliability = (
        pixels[40:310, PIXELS_PER_MM * left : PIXELS_PER_MM * right]
        for left, right in ((48, 90), (110, 164), (182, 236))
    )
    zero, _, own, _ = extent_mm(is_colour(skill, ZONE_COLOURS["C"]))
    baseline = extent_mm(is_colour(skill[150:260, 3:-3], rgb("#9aa3ab")))[0] + 0.6
    assert (own - zero) / (baseline - zero) == pytest.approx(-3, rel=0.05)
    assert darkens([confusion[-10, -10], confusion[10, -10], confusion[-10, 10]])
    mark = extent_mm(is_colour(reliability[100:], ZONE_COLOURS["C"])).reshape(2, 2).mean(axis=0)
    assert (mark + np.array([0, 20])) / 54 == pytest.approx([0.8, 1 - 0.3], abs=0.015)


def assert_steps_have_their_areas(png, cells, values, limits):
    """By the five chips at the top of the legend, which runs from worst to mildest."""
    pixels = pixels_of(png.read_bytes())
    # The figure has 8 pixels to the millimetre; its map ends at 128 mm and the chips follow.
    runs = [
        (tuple(colour), len(list(rows))) for colour, rows in groupby(pixels[:, 8 * 136].tolist())
    ]
    chips = [colour for colour, height in runs if height > 20 and colour != (255, 255, 255)][4::-1]
    assert darkens(chips)
    painted = np.array([is_colour(pixels[:, : 8 * 128], colour).sum() for colour in chips])
    area_m2 = cells["area_m2"].groupby(classes_of(values, limits, range(5))).sum()
    expected = area_m2.reindex(list("01234"), fill_value=0)
    assert (expected > 0).sum() >= 3
    assert painted / painted.sum() == pytest.approx(expected / expected.sum(), abs=0.03)


@pytest.mark.parametrize(
    ("name", "limits"),
    [
        ("liquefied_share", (0.02, 0.1, 0.2, 0.4)),
        ("settlement_cm", (5, 10, 20, 40)),
        ("sinking_mm", (25, 50, 100, 200)),
    ],
)
def test_the_maps_of_effects_paint_each_step_where_it_is_due(standard, name, limits):
    cells = gpd.read_file(standard / "map.gpkg", layer="cells").dropna(subset=name)
    assert_steps_have_their_areas(standard / f"figures/{name}.png", cells, cells[name], limits)


def test_the_map_of_damage_paints_each_area_by_its_count(standard):
    cells = gpd.read_file(standard / "map.gpkg", layer="cells").dropna(subset="liquefied_share")
    areas = gpd.read_file(standard / "map.gpkg", layer="small_areas")[["area_code", "geometry"]]
    counts = read_csv(standard / "damage_by_area.csv").set_index("area_code")[
        "households_liquefied"
    ]
    cells = cells.set_geometry(cells.representative_point()).sjoin(areas).reset_index(drop=True)
    limits = [limit for limit in (5, 10, 20, 50, 100, 200, 500, 1000) if limit < counts.max()][-4:]
    values = cells["area_code"].map(counts)
    assert_steps_have_their_areas(standard / "figures/damage.png", cells, values, limits)


def test_the_skill_counts_no_boring_on_a_mountain_or_beyond_the_wards(standard):
    borings = read_csv(standard / "borings.csv").query("rank != ''")
    is_mountain = borings["landform"] == "山地斜面等"
    assert (is_mountain & borings["ward_code"].notna()).any()
    assert borings["ward_code"].isna().any()
    scored = borings[~is_mountain].dropna(subset="ward_code")
    report = json.loads((standard / "validation.json").read_text("utf-8"))
    assert report["borings"] == len(scored)
    by_ward = {code: own["borings"] for code, own in report["wards"].items()}
    assert by_ward == scored["ward_code"].value_counts().to_dict()
    by_rank = np.sum(report["confusion"]["observed_by_shown"], axis=1)
    assert by_rank.tolist() == scored["rank"].value_counts().sort_index().tolist()
