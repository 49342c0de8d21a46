"""A printed map is placed by its own degrees and read by its own legend."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from builders import pdf_text
from pyproj import Geod
from seen import (
    Paper,
    assert_painted_as_the_legend_says,
    classes_of,
    darkens,
    extent_mm,
    legend_lines,
    resident_classes,
)

from liqmap.config.scenario import Scenario
from liqmap.publishing.paper.print_map import write_print_maps


def assert_shows(pdf, cells, labels, mildest_first):
    paper = Paper(pdf)
    (to_x, to_y), legend = paper.degrees(), {label: paper.chip(label) for label in mildest_first}
    is_read = (cells["ward_code"] == "99001") & (cells["area_m2"] > 2600)
    is_read &= labels.isin(mildest_first)
    lon, lat = shapely.get_coordinates(shapely.centroid(cells.geometry[is_read].to_numpy())).T
    assert_painted_as_the_legend_says(paper.at(to_x(lon), to_y(lat)), labels[is_read], legend)
    assert darkens(legend.values())


def drawn(results, folder, scenario=None):
    config = results.config
    changes = {"publish": config.publish.changed(atlas=False, hazard_map=bool(scenario))}
    changes |= {"scenarios": {"standard": scenario}} if scenario else {}
    write_print_maps(replace(results, config=config.model_copy(update=changes)), folder, ["99001"])
    return folder / "print"


def test_the_rank_map_shows_each_cells_class_with_the_chance_of_its_own_cells(standard, cells):
    lines = legend_lines(cells[cells["ward_code"] == "99001"])
    labels = resident_classes(cells).map(lines)
    assert_shows(standard / "print/99001.pdf", cells, labels, list(lines.values()))


def test_the_tendency_map_shows_each_cells_class(standard, cells):
    names = {
        5: "液状化しにくい",
        3: "やや液状化しやすい",
        2: "液状化しやすい",
        1: "非常に液状化しやすい",
    }
    labels = cells["susceptibility"].map(names)
    assert_shows(standard / "print/99001_tendency.pdf", cells, labels, list(names.values()))


def test_the_pl_map_shows_each_cells_pl_and_sums_its_area(results, tmp_path, cells):
    pdf = drawn(results, tmp_path, Scenario(pga_gal=350)) / "99001_pl.pdf"
    names = [
        "かなり低い（PL = 0）",
        "低い（0 < PL ≦ 5）",
        "高い（5 < PL ≦ 15）",
        "極めて高い（15 < PL）",
    ]
    labels = classes_of(cells["pl"], [0, 5, 15], names)
    assert_shows(pdf, cells, labels, names)
    own, text = cells[cells["ward_code"] == "99001"], "".join(pdf_text(pdf).split())
    for name in names[2:]:
        area_km2 = own["area_m2"][labels == name].sum() / 1e6
        assert f"{name.replace(' ', '')}{area_km2:.2f}" in text


@pytest.mark.parametrize(("name", "page"), [("99001.pdf", 0), ("99001_atlas.pdf", -1)])
def test_the_scale_bar_and_the_ratio_agree_with_the_degrees(standard, name, page):
    paper = Paper(standard / "print" / name, page)
    to_x, to_y = paper.degrees()
    east_m = Geod(ellps="GRS80").inv(137.6, 34.21, 137.61, 34.21)[2]
    north_m = Geod(ellps="GRS80").inv(137.6, 34.205, 137.6, 34.215)[2]
    metres_per_mm = east_m / (0.01 * to_x[1])
    assert north_m / (-0.01 * to_y[1]) == pytest.approx(metres_per_mm, rel=0.01)

    ratio, (ratio_left, top, _, bottom) = next(paper.find(r"1:([\d,]+) \(A3\)"))
    assert float(ratio[1].replace(",", "")) == pytest.approx(1000 * metres_per_mm, rel=0.01)
    label, (zero_left, *_) = next(paper.find(r"0\s+(\d+) (k?m)\s+1:"))
    middle = (top + bottom) / 2
    strip = paper.within(zero_left - 1, middle - 0.2, ratio_left - 1, middle + 0.2)
    left, _, right, _ = extent_mm(strip.max(axis=2) < 170)
    stated_m = int(label[1]) * {"m": 1, "km": 1000}[label[2]]
    assert right - left == pytest.approx(stated_m / metres_per_mm, abs=0.6)


def test_a_ward_whose_water_is_mostly_assumed_is_warned_of_it(results, tmp_path):
    borings = results.tables["borings"]
    own = borings.index[borings["ward_code"] == "99001"]
    borings.loc[own, "flags"] = np.resize(["water_estimated", "water_default", ""], len(own))
    warning = "ボーリングの 67% は地下水位が未測定"
    assert warning.replace(" ", "") in "".join(
        pdf_text(drawn(results, tmp_path) / "99001.pdf").split()
    )
    assert "地下水位が未測定" not in "".join(results.warnings(ward_code="99002"))


def test_the_water_map_shows_each_cells_depth(standard, cells):
    names = ["1 m 以下", "1〜2 m", "2〜3 m", "3〜5 m", "5 m 超"]
    labels = classes_of(cells["water_depth_m"], [1, 2, 3, 5], names)
    labels = labels.where(cells["water_basis"] == "readings", "")
    assert_shows(standard / "print/99001_water.pdf", cells, labels, names[::-1])
