import zipfile

import geopandas as gpd
import openpyxl
import pytest
import yaml
from builders import HOSTILE, ROOT, pdf_text, read_csv, run_liqmap
from lxml import html

from liqmap.publishing.drawing.canvas import printable

SUFFIXES = ["a", "b1", "b2", "b3", "c"]


def test_the_font_has_every_character_of_the_wording():
    wording = [yaml.safe_load(p.read_text("utf-8")) for p in ROOT.glob("src/**/wording.yaml")]
    characters = set(
        str(wording)
        + "".join(
            (ROOT / f"src/liqmap/{name}.py").read_text("utf-8")
            for name in (
                "publishing/sheets/sheet",
                "assessment/jra",
                "assessment/aij",
                "assessment/indices",
            )
        )
    ) - {"\n"}
    assert {c for c in characters if printable(c) == "〓"} == set()
    assert len(characters) > 300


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
