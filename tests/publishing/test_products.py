import json
import re
import sqlite3
import warnings
import zipfile
from contextlib import closing

import geopandas as gpd
import numpy as np
import openpyxl
import pypdf
import pytest
import rasterio
import yaml
from builders import ROOT, read_csv, run_liqmap
from lxml import etree, html
from worked_examples import JRA_PRINTED, aij_example, jra_example

from liqmap.publishing import palette, web_data, web_map
from liqmap.publishing.drawing import Page, drawing_style
from liqmap.stages.products import load_results
from liqmap.stages.project import Project

HOSTILE = "=1+1<img src=x onerror=window.hacked=1>"
SUFFIXES = ["a", "b1", "b2", "b3", "c"]


def pdf_text(path):
    return "\n".join(page.extract_text() for page in pypdf.PdfReader(path).pages)


@pytest.fixture(scope="module")
def standard(project):
    return project / "results/standard"


@pytest.fixture(scope="module")
def cells(standard):
    return gpd.read_file(standard / "map.gpkg", layer="cells")


def test_the_sheet_shows_the_published_numbers(tmp_path):
    jra_example().to_csv(tmp_path / "b.csv", index=False)
    run_liqmap("sheet", "b.csv", "--khgl", 0.3, cwd=tmp_path)
    text = pdf_text(tmp_path / "sheets.pdf")
    rows = [
        line.split()
        for line in text.splitlines()
        if "質土" in line and line[0].isdigit() and len(line) > 80
    ]
    assert len(rows) == 20
    for row, (_, printed) in zip(rows, JRA_PRINTED.iterrows(), strict=True):
        assert row[-12:-9] == printed[["n1", "na", "rl"]].tolist()
        assert (
            row[-7:]
            == printed[
                ["total_stress_kpa", "effective_stress_kpa", "rd", "l", "fl", "de", "pl_share"]
            ].tolist()
        )
    assert "PL = 47.639" in text
    assert "顕著な被害の可能性が高い" in text


def test_an_english_aij_sheet_marks_what_is_assumed(tmp_path):
    aij_example().drop(columns="fc_pct").to_csv(tmp_path / "b.csv", index=False)
    run_liqmap("sheet", "b.csv", "--method", "aij-dcy", "--language", "en", cwd=tmp_path)
    text = pdf_text(tmp_path / "sheets.pdf")
    assert "*9.0" in text
    assert "Dcy =" in text
    assert "guarantees nothing" in text


def test_the_font_has_every_character_of_the_wording():
    wording = yaml.safe_load((ROOT / "src/liqmap/publishing/wording.yaml").read_text("utf-8"))
    characters = set(
        str(wording)
        + "".join(
            (ROOT / f"src/liqmap/{name}.py").read_text("utf-8")
            for name in (
                "publishing/sheet",
                "assessment/jra",
                "assessment/aij",
                "assessment/indices",
            )
        )
    ) - {"\n"}
    with drawing_style(), warnings.catch_warnings(action="error"):
        page = Page(50, 50)
        page.text(0, 10, "".join(characters))
        page.figure.draw_without_rendering()
    assert len(characters) > 300


def test_the_palette_darkens_with_rank_and_patterns_all_else():
    greys = [
        np.dot(palette.SHOWN[rank].rgb, [0.299, 0.587, 0.114])
        for rank in ("A", "B1", "B2", "B3", "C")
    ]
    assert (np.diff(greys) < -20).all()
    assert [key for key, swatch in palette.SHOWN.items() if not swatch.pattern] == [
        "A",
        "B1",
        "B2",
        "B3",
        "C",
    ]


def test_the_raster_is_a_cog_with_each_cells_rank(standard, cells):
    with rasterio.open(standard / "rank.tif") as raster:
        assert raster.tags(ns="IMAGE_STRUCTURE")["LAYOUT"] == "COG"
        assert raster.colormap(1)[5] == (0x7F, 0x12, 0x38, 255)
        some = cells[cells["rank"] != ""][::37]
        values = [
            v[0] for v in raster.sample(some.representative_point().get_coordinates().to_numpy())
        ]
    assert values == some["rank"].map({"A": 1, "B1": 2, "B2": 3, "B3": 4, "C": 5}).tolist()


def test_totals_are_conserved(project, standard, cells):
    census = gpd.read_file(project / "data/raw/invented_small_areas.geojson")
    wards, areas = read_csv(standard / "wards.csv"), read_csv(standard / "small_areas.csv")
    for measure, total in (
        ("population", census["JINKO"].sum()),
        ("households", census["SETAI"].sum()),
        ("area_km2", census.to_crs(6675).area.sum() / 1e6),
    ):
        for table in (wards, areas):
            for prefix in ("", "expected_"):
                parts = [
                    *(f"{prefix}{measure}_{suffix}" for suffix in SUFFIXES),
                    f"{measure}_unranked",
                ]
                assert table[parts].to_numpy().sum() == pytest.approx(
                    total, rel=3e-4 if measure == "area_km2" else 1e-6
                )
    assert wards["area_km2_c"].sum() == pytest.approx(
        cells["area_m2"][cells["rank"] == "C"].sum() / 1e6, abs=1e-4
    )


def test_the_sample_map_shows_its_geology(cells):
    commonest = cells.groupby("landform")["rank"].agg(lambda ranks: ranks.mode()[0])
    assert commonest[["旧河道", "旧水部", "台地・段丘", "山地斜面等"]].tolist() == [
        "C",
        "C",
        "A",
        "",
    ]


def test_a_countermeasure_changes_only_its_area(project, cells):
    treated = gpd.read_file(project / "results/対策/map.gpkg", layer="cells")
    lot = gpd.read_file(project / "data/raw/invented_lot.geojson").geometry[0]
    assert treated["rank_before"].tolist() == cells["rank"].tolist()
    changed = treated[treated["rank"] != treated["rank_before"]]
    assert len(changed)
    assert changed.intersects(lot).all()
    assert set(changed["rank"]) == {"A"}
    table = read_csv(project / "results/対策/countermeasures.csv").groupby("rank").sum()
    assert table["population_after"]["A"] > table["population_before"]["A"]


def test_tertiary_stands_beside_secondary(standard):
    assert read_csv(standard / "tertiary.csv")[
        ["boring_id", "secondary_rank"]
    ].to_numpy().tolist() == [["typed", "C"]]
    assert read_csv(standard / "borings.csv")["tertiary_rank"].notna().sum() == 1


def test_the_geopackage_is_styled_and_holds_the_ground(standard, cells):
    with closing(sqlite3.connect(standard / "map.gpkg")) as database:
        styles = dict(
            database.execute("SELECT f_table_name, styleQML FROM layer_styles WHERE useAsDefault")
        )
        assert database.execute("SELECT soil FROM strata WHERE boring_id = 'typed'").fetchall() == [
            ("砂",)
        ]
    renderer = etree.fromstring(styles["cells"]).find("renderer-v2")
    assert set(cells[renderer.get("attr")]) <= {
        category.get("value") for category in renderer.iter("category")
    }


def test_the_rasters_legend_has_the_rasters_colours(standard):
    entries = etree.parse(standard / "rank.qml").iter("paletteEntry")
    legend = {int(entry.get("value")): entry.get("color") for entry in entries}
    with rasterio.open(standard / "rank.tif") as raster:
        for value in set(raster.read(1).ravel()) - {0}:
            assert legend[value] == "#" + bytes(raster.colormap(1)[value][:3]).hex()


def test_a_web_map_with_too_many_borings_leaves_them_out_and_says_so(
    project, tmp_path, monkeypatch
):
    monkeypatch.chdir(project)
    monkeypatch.setattr(web_data, "MOST_BORINGS", 10)
    web_map.write_web_map(load_results(Project.resume(".results.work"), "standard"), tmp_path)
    page = (tmp_path / "map.html").read_text("utf-8")
    assert '"list":[]' in page
    assert re.search(r"ボーリングが \d+ 本と多いため", page)


def test_formats_on_request(standard, cells):
    zones = gpd.read_file(standard / "shapefile/zones.zip")
    assert zones.to_crs(6675).area.sum() == pytest.approx(cells["area_m2"].sum(), rel=1e-3)
    assert gpd.read_file(standard / "shapefile/wards.zip")["ward_name"].tolist() == [
        "架空市西区",
        "架空市東区",
    ]
    assert len(gpd.read_file(standard / "geojson/cells.geojson")) == len(cells)
    with rasterio.open(standard / "p_c.tif") as raster:
        assert np.nanmax(raster.read(1)) == pytest.approx(cells["p_c"].max())


def test_the_print_map_is_a3_and_its_text_is_text(standard):
    box = pypdf.PdfReader(standard / "print/99001.pdf").pages[0].mediabox
    assert (round(box.width / 72 * 25.4), round(box.height / 72 * 25.4)) == (420, 297)
    text = "".join(pdf_text(standard / "print/99001.pdf").split())
    for words in (
        "架空市西区",
        "顕著な被害の可能性が比較的低い",
        "道示H1-PL法",
        "保証するものではありません",
        "データの時点",
        "丁目",
        "$x^2$",
    ):
        assert words in text


def test_users_text_stays_text(project, standard, tmp_path):
    assert (standard / "borings.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert f"'{HOSTILE}" in read_csv(standard / "borings.csv")["boring_id"].tolist()
    book = openpyxl.load_workbook(standard / "summary.xlsx")
    assert {
        cell.data_type for row in book["ボーリング"] for cell in row if cell.value == HOSTILE
    } == {"s"}
    for page in ("report.html", "index.html", "standard/map.html"):
        document = html.parse(project / "results" / page)
        assert "{{ 7 * 7 }} </script> $x^2$" in document.getroot().text_content()
        assert not document.xpath("//img[@onerror]")
    run_liqmap("sheet", "--boring", HOSTILE, "-o", tmp_path / "s.pdf", cwd=project)
    assert HOSTILE in pdf_text(tmp_path / "s.pdf")


def test_no_company_or_person_reaches_an_output(project):
    for path in (project / "results").rglob("*.*"):
        contents = [path.read_bytes()]
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                contents = [archive.read(name) for name in archive.namelist()]
        assert not any("秘密".encode() in content for content in contents), path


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
