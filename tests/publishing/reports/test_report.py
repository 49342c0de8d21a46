import io
import json
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pypdfium2
import pytest
from builders import read_csv, write_files
from lxml import html
from seen import Paper, assert_painted_as_the_legend_says, resident_classes

from liqmap.config.model import Settings
from liqmap.ground.mesh import Mesh
from liqmap.publishing.drawing.canvas import Page
from liqmap.publishing.drawing.pdf_file import write_pdf
from liqmap.publishing.reports import region_maps
from liqmap.publishing.reports.figures import write_figures
from liqmap.publishing.reports.region_maps import RegionMaps
from liqmap.publishing.reports.report import RunReport, write_report
from liqmap.publishing.reports.validation_parts import earning_of_a
from liqmap.publishing.results import Results
from liqmap.readers.layers.groundwater_layers import read_groundwater


def test_the_index_links_only_to_what_exists(project):
    from urllib.parse import unquote

    links = html.parse(project / "results/index.html").xpath("//a/@href")
    assert len(links) > 10
    assert [
        link for link in links if not (project / "results" / unquote(link.split("#")[0])).exists()
    ] == []


def test_the_run_accounts_for_itself(project, standard):
    log = (project / "run.log").read_text("utf-8")
    assert "1 rejected" in log
    assert "map.html" in log
    manifest = json.loads((project / "results/manifest.json").read_text("utf-8"))
    assert "data/raw/invented_wards.geojson" in manifest["inputs"]
    assert json.loads((standard / "validation.json").read_text("utf-8"))["verdict"] == "better"


def report_of(results, folder, **changes):
    """The report of this one scenario, in English."""
    changes = {"language": "en", "scenarios": {"standard": results.scenario}} | changes
    results = replace(results, config=results.config.model_copy(update=changes))
    write_figures(results, folder / "standard")
    inputs, findings = pd.DataFrame({"status": ["read"]}), pd.DataFrame({"kind": []})
    write_report(RunReport([results], inputs, findings, {"standard": None}), folder)
    return html.parse(folder / "report.html").getroot()


def row_of(report, first_cell):
    return [cell.text_content() for cell in report.xpath("//tr[td[1]=$t]/td", t=first_cell)]


def test_the_report_prints_on_a4_with_the_method_on_one_page(project, browser):
    page = browser.new_page()
    page.goto((project / "results/report.html").as_uri())
    figures = page.eval_on_selector_all("figure img", "all => all.map(i => i.naturalWidth)")
    # Three maps of the inputs, a plan with its sections, and each scenario's result and test
    assert len(figures) >= 3 + 2 + 2 * 2
    assert min(figures) > 1400
    pages = list(pypdfium2.PdfDocument(page.pdf(prefer_css_page_size=True)))
    assert {tuple(round(side * 25.4 / 72) for side in p.get_size()) for p in pages} == {(210, 297)}
    # A table that is too wide would make the browser shrink every page.
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round(180 / 25.4 * 96), "height": 900})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    texts = [re.sub(r"\s", "", p.get_textpage().get_text_range()) for p in pages]
    (method,) = (text for text in texts if "liqmap独自" in text and "一次判定" in text)
    assert "Aの条件" in method


def test_the_report_sums_the_cells_and_says_what_it_took_of_each_well(results, cells, tmp_path):
    rows = [("W<b>", "2020-02-01", 2), ("W<b>", "2020-07-01", 0.8), ("once", "", 1.5)]
    lines = [f"137.62,34.21,{name},{date},{depth}" for name, date, depth in rows]
    write_files(tmp_path, {"w.csv": "\n".join(["lon,lat,name,date,water_depth_m", *lines])})
    found = read_groundwater(Settings(groundwater=[tmp_path / "w.csv"]), None)
    results.tables.loaded["wells"] = found.wells
    report = report_of(results, tmp_path)
    assert row_of(report, "1")[1:7] == [
        "W<b>", "2", "2020-02-01 – 2020-07-01", "0.80", "The highest (2020-07-01)", "As recorded",
    ]  # fmt: skip
    assert read_csv(tmp_path / "standard/wells.csv")["water_depth_m"].tolist() == [0.8, 1.5]
    for label, is_counted, column in (
        ("C　Significant damage is likely", cells["rank"] == "C", 1),
        ("Former channel", cells["landform"] == "旧河道", 2),
        ("Estimated from readings nearby", cells["water_basis"] == "readings", 1),
    ):
        area_km2 = cells["area_m2"][is_counted].sum() / 1e6
        assert float(row_of(report, label)[column]) == pytest.approx(area_km2, abs=0.006)
    assert "is assumed, not measured" not in report.text_content()


def test_a_withheld_boring_is_on_no_map(results):
    borings = results.tables["borings"]
    is_secret = borings.index == results.ward_borings.query("rank == 'C' and flags == ''").index[0]

    def drawn(flags, shift):
        results.tables.loaded["borings"] = borings.assign(
            flags=borings["flags"].mask(is_secret, flags), lon=borings["lon"] + shift * is_secret
        )
        maps, pages = RegionMaps(replace(results)), [Page() for _ in range(4)]
        for draw, page in zip(
            (maps.borings, maps.water, maps.landform, maps.rank), pages, strict=True
        ):
            draw(page)
        return [page.marks for page in pages]

    assert drawn("not_for_publication", 0) == drawn("not_for_publication", 0.003)
    here, there = drawn("", 0), drawn("", 0.003)
    assert here[0] != there[0]
    assert here[1] != there[1]


@pytest.mark.parametrize(("most_cells", "square_m"), [(300_000, 50), (2_000, 250)])
def test_the_result_is_painted_as_its_legend_says(
    results, cells, monkeypatch, most_cells, square_m
):
    monkeypatch.setattr(region_maps, "_MOST_CELLS", most_cells)
    (maps := RegionMaps(results)).rank(page := Page())
    assert maps.square_m == square_m
    write_pdf(page.marks, pdf := io.BytesIO())
    paper = Paper(pdf.getvalue())
    # A number that has no room beside its tick is moved, so those near a corner are not read.
    to_x = paper.axis("x", (15, 0, 110, 9), r"([\d.]+)°E")
    to_y = paper.axis("y", (0, 9, 20, 110), r"([\d.]+)°N")
    codes = cells["mesh_code"].astype("int64").to_numpy()
    (row, col), side = Mesh(50).decode(codes), square_m // 50
    lon, lat = Mesh(50).centre(row, col)
    is_read = (row % side == side // 2) & (col % side == side // 2) & (cells["area_m2"] > 2600)
    is_read &= (np.abs(to_x(lon) - 64) < 62) & (np.abs(to_y(lat) - 62) < 60)
    # Each class's own colour stands under its heading.
    legend = {}
    for found, (left, _, _, bottom) in paper.find(r"^([ABC])\s+顕著"):
        legend[found[1]] = tuple(paper.at(left + 4, bottom + 3))
    labels = resident_classes(cells)[is_read]
    assert_painted_as_the_legend_says(paper.at(to_x(lon), to_y(lat))[is_read], labels, legend)


@pytest.mark.parametrize(
    ("least", "before", "after", "said", "unsaid"),
    [
        (0.65, None, None, "too few to test", "were shown as A"),
        (0.65, 0.06, 0.06, "6% of the 50 hidden C sites.*left as it is", "raised"),
        (0.8, 0.26, 0.08, "26% of the 50.*from 65% to 80%.*the share is 8%", "misses"),
        (0.8, 0.26, 0.14, "the share is 14%.*misses the aim", "left as it is"),
        (1.05, 0.26, 0.0, "no cell between borings is shown as A", "105%"),
    ],
)
def test_the_report_says_what_it_took_to_earn_a(least, before, after, said, unsaid):
    limit = {"asked": 0.65, "most_c_shown_as_a": 0.1, "c_sites": 50}
    limit |= {"least_p_a": least, "before": before, "after": after}
    results = Results("standard", Settings(language="en"), None, {"a_limit": limit})
    text = " ".join(earning_of_a(results))
    assert re.search(said, text)
    assert unsaid not in text
