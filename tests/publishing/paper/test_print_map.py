import re
from dataclasses import replace

import numpy as np
import pypdf
import pypdfium2
import pytest
import shapely
from builders import pdf_text
from PIL import Image
from seen import Paper, is_colour

from liqmap.config.scenario import Scenario
from liqmap.publishing import palette
from liqmap.publishing.paper.print_map import write_print_maps
from liqmap.storage.cache import Cache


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


def squeezed(pdf):
    return "".join(pdf_text(pdf).split())


def drawn(results, folder, code="99001", **publish):
    """The folder with a ward's documents; `publish` changes that section of the config."""
    config = results.config.model_copy(
        update={"publish": results.config.publish.changed(**publish)}
    )
    write_print_maps(replace(results, config=config), folder, [code])
    return folder / "print"


def names_in(folder):
    return sorted(file.name for file in folder.iterdir())


def change_cells(results, monkeypatch, change):
    select = results.tables.select
    monkeypatch.setattr(
        results.tables,
        "select",
        lambda name, **how: change(select(name, **how)) if name == "cells" else select(name, **how),
    )


def test_a_run_gives_each_ward_its_documents(standard):
    ends = (".pdf", ".png", "_atlas.pdf", "_guide.pdf", "_tendency.pdf", "_water.pdf")
    assert names_in(standard / "print") == [f"{w}{end}" for w in (99001, 99002) for end in ends]


def test_the_atlas_shows_each_cells_rank_where_its_ticks_of_degrees_say(results, tmp_path, cells):
    """A sheet is placed from its own printed degrees, and compared with the GeoPackage."""
    *_, sheet = pypdfium2.PdfDocument(drawn(results, tmp_path) / "99001_atlas.pdf")
    text, ticks = sheet.get_textpage(), {"E": {}, "N": {}}
    for found in re.finditer(r"(\d+\.?\d*)°([EN])", text.get_text_range()):
        boxes = np.array([text.get_charbox(i) for i in range(*found.span())])
        middle = (boxes[:, :2].min(axis=0) + boxes[:, 2:].max(axis=0)) / 2
        ticks[found[2]][float(found[1])] = middle["EN".index(found[2])]
    to_x, to_y = (np.polyfit(list(t), list(t.values()), 1) for t in ticks.values())
    assert 110_925 / (to_y[0] / 72 * 0.0254) == pytest.approx(15_000, rel=0.01)

    picture = np.asarray(sheet.render(2).to_pil().convert("RGB"), int)
    own = cells[(cells["ward_code"] == "99001") & (cells["rank"].fillna("") != "")]
    lon, lat = shapely.get_coordinates(shapely.centroid(own.geometry.to_numpy())).T
    x, y = 2 * np.polyval(to_x, lon), len(picture) - 2 * np.polyval(to_y, lat)
    is_on = (x > 100) & (x < 1890) & (y > 200) & (y < 1500)
    colours = {
        name: [swatch.rgb for key, swatch in palette.CLASSES.items() if key[0] == name]
        for name in "ABC"
    }
    pixels = picture[y[is_on].astype(int), x[is_on].astype(int)]
    seen = np.array(
        [
            next((k for k, of in colours.items() if (abs(p - of).max(axis=1) < 3).any()), "")
            for p in pixels
        ]
    )
    # The rest lie under a road, a name or a dot.
    assert (seen != "").mean() > 0.6
    assert len(set(seen)) >= 4
    assert (seen == own["rank"].str[0][is_on])[seen != ""].mean() > 0.995


def test_the_index_leads_to_the_sheet_that_names_a_station(results, tmp_path):
    pages = pypdf.PdfReader(drawn(results, tmp_path) / "99001_atlas.pdf").pages
    index = pages[1].extract_text()
    sheet = pages[1 + int(re.search(r"架空中央駅\s*(\d+)-[a-f][1-4]", index)[1])].extract_text()
    assert "架空中央駅" in sheet
    assert "架空測量" in sheet.replace("\n", "")
    # A station of the other ward
    assert "東田駅" not in index


def test_only_sites_for_earthquakes_are_offered(results, tmp_path):
    text = squeezed(drawn(results, tmp_path, "99002") / "99002_atlas.pdf")
    assert "架空第三小学校" in text
    assert "川端公民館" not in text


def test_warnings_and_figures_are_the_wards_own(results, tmp_path):
    wards = results.tables["wards"]
    wards.loc[wards["ward_code"] == "99002", ["census_share", "landform_share"]] = 0.3
    results.validation["wards"] |= {
        "99001": {"verdict": "better"},
        "99002": {"verdict": "no_better"},
    }
    assert any("架空市東区では、検証の結果" in warning for warning in results.warnings())
    west, east = (
        squeezed(drawn(results, tmp_path, code, atlas=False, hazard_map=False) / f"{code}.pdf")
        for code in ("99001", "99002")
    )
    for warning in ("架空市東区の人口は", "70%は地形データがありません", "上回りませんでした"):
        assert warning in east
        assert warning not in west
    row = wards.set_index("ward_code").loc["99001"]
    assert f"C{row['area_km2_c']:.2f}{row['expected_area_km2_c']:.2f}" in west
    assert f"対象外{row['area_km2_outside']:.2f}" in west
    assert row["area_km2_outside"] > 1
    assert row["area_km2_outside"] + row["area_km2_not_assessed"] == pytest.approx(
        row["area_km2_unranked"]
    )


def test_a_withheld_boring_leaves_no_trace_on_a_page(results, tmp_path):
    borings = results.tables["borings"]
    hidden = borings.index[(borings["ward_code"] == "99001") & (borings["rank"] != "")][:20]
    shown = drawn(results, tmp_path / "shown")
    borings.loc[hidden, "flags"] += ";not_for_publication"
    here = drawn(results, tmp_path / "here")
    borings.loc[hidden, "lon"] += 0.002
    borings.loc[hidden, "rank"] = "B2"
    moved = drawn(results, tmp_path / "moved")
    assert (shown / "99001.pdf").read_bytes() != (here / "99001.pdf").read_bytes()
    for file in here.iterdir():
        assert file.read_bytes() == (moved / file.name).read_bytes()
    for file in shown.glob("*.pdf"):
        assert not re.search(r"invented_|\.zip|\.XML|\.geojson|hostile", squeezed(file))


def test_a_page_is_drawn_again_only_if_what_it_shows_changes(results, tmp_path, monkeypatch):
    results = replace(results, cache=Cache(tmp_path / "kept"))

    def redrawn(step):
        before = set(tmp_path.glob("kept/*"))
        drawn(results, tmp_path / step)
        return len(set(tmp_path.glob("kept/*")) - before)

    assert redrawn("cold") == 5
    results.tables["wards"]["expected_area_km2_c"] += 1e-7
    change_cells(results, monkeypatch, lambda cells: cells.assign(p_c=cells["p_c"] + 1e-9))
    assert redrawn("nudged") == 0
    results.tables["wards"]["expected_area_km2_c"] += 1
    assert redrawn("figure") == 1
    change_cells(results, monkeypatch, lambda cells: cells.replace({"rank": {"B1": "C"}}))
    assert redrawn("ranks") == 2
    for file in drawn(replace(results, cache=Cache()), tmp_path / "afresh").iterdir():
        assert file.read_bytes() == (tmp_path / "ranks/print" / file.name).read_bytes()


def test_a_ward_without_ranks_gets_the_tendency_map_as_its_main_sheet(
    results, tmp_path, monkeypatch
):
    wards = results.tables["wards"]
    wards[wards.filter(regex="^area_km2_[abc]").columns] = 0.0
    change_cells(results, monkeypatch, lambda cells: cells.assign(rank=""))
    folder = drawn(results, tmp_path)
    assert names_in(folder) == ["99001.pdf", "99001.png", "99001_atlas.pdf", "99001_guide.pdf"]
    for file in folder.glob("*.pdf"):
        assert "地域の液状化発生傾向図" in squeezed(file)
        assert "顕著な被害" not in squeezed(file)


def test_a_scenario_with_its_own_shaking_gets_a_pl_map(results, tmp_path):
    config = results.config.model_copy(update={"scenarios": {"standard": Scenario(pga_gal=350)}})
    folder = drawn(replace(results, config=config), tmp_path, atlas=False)
    assert "極めて高い" in squeezed(folder / "99001_pl.pdf")


def test_the_town_adds_its_contacts_and_logo(results, tmp_path):
    Image.new("RGBA", (90, 40), "teal").save(tmp_path / "logo.png")
    town = {"contacts": ["防災課 (内線 12) <b>"], "logo": tmp_path / "logo.png", "atlas": False}
    guide = drawn(results, tmp_path, **town) / "99001_guide.pdf"
    for words in ("防災課(内線12)<b>", "液状化とは", "見方", "建てる前", "備え", "相談先"):
        assert words in squeezed(guide)
    assert [image.image.size for image in pypdf.PdfReader(guide).pages[0].images] == [(90, 40)]


def test_the_new_documents_can_be_turned_off(results, tmp_path):
    folder = drawn(results, tmp_path, atlas=False, hazard_map=False)
    assert names_in(folder) == ["99001.pdf", "99001.png"]


def test_where_most_is_c_the_sheet_still_shows_the_worst(results, tmp_path, monkeypatch):
    def all_c(cells):
        return cells.assign(rank="C", p_c=np.linspace(0.82, 0.99, len(cells)))

    change_cells(results, monkeypatch, all_c)
    text = squeezed(drawn(results, tmp_path, atlas=False, hazard_map=False) / "99001.pdf")
    assert "95〜100%90〜95%85〜90%" in text


def test_no_map_for_residents_speaks_of_layers(standard):
    for name in ("99001.pdf", "99001_atlas.pdf"):
        assert not re.search("B[123]|表層|軽", squeezed(standard / "print" / name))


@pytest.mark.parametrize(
    ("least", "words"),
    [
        (0.65, "推定でAとするのは、Aの見込みが65%以上"),
        (0.85, "基準を厳しくし、推定でAとするのは、Aの見込みが85%以上"),
        (1.01, "推定によるAを表示していません"),
    ],
)
def test_the_sheet_states_the_runs_limit_on_a(results, tmp_path, least, words):
    results.validation["a_limit"] = {"least_p_a": least}
    text = squeezed(drawn(results, tmp_path, atlas=False, hazard_map=False) / "99001.pdf")
    assert words in text
    assert ("検証の結果を受けて" in text) == (least == 0.85)


@pytest.mark.parametrize("has_atlas", [True, False])
def test_a_sheet_is_framed_on_the_town_and_says_where_the_rest_is(
    results, tmp_path, monkeypatch, has_atlas
):
    def town_in_a_corner(cells):
        """But for a hamlet at the far end, with 5 % of the people."""
        place = cells[["row", "col"]]
        is_town = (place < place.min() + 15).all(axis=1)
        people = 95.0 * is_town / is_town.sum() + 5.0 * (cells.index == cells["row"].idxmax())
        rank, basis = np.where(is_town, "C", ""), np.where(is_town, "interpolated", "no_data")
        return cells.assign(population=people, rank=rank, basis=basis, p_c=0.6)

    def scales(pdf):
        return [int(n.replace(",", "")) for n in re.findall(r"1:([\d,]+) \(A3", pdf_text(pdf))]

    (whole,) = scales(drawn(results, tmp_path / "all", atlas=False, hazard_map=False) / "99001.pdf")
    change_cells(results, monkeypatch, town_in_a_corner)
    folder = drawn(results, tmp_path, atlas=has_atlas)
    for name, is_in_atlas in (("99001.pdf", has_atlas), ("99001_tendency.pdf", False)):
        framed, *rest = scales(folder / name)
        assert framed < whole / 2
        assert rest == ([] if is_in_atlas else [whole])
        where = "「詳細図」" if is_in_atlas else "次のページ"
        assert f"（住民の5%以下）。{where}をご覧ください" in squeezed(folder / name)
        assert "全体図" in squeezed(folder / name)


def test_assumed_water_is_called_so_and_not_painted_as_a_depth(results, tmp_path, monkeypatch):
    assumed = {"water_depth_m": 1.5, "water_shallow_m": 0.5, "water_deep_m": 3.0}
    change_cells(results, monkeypatch, lambda cells: cells.assign(**assumed, water_basis="assumed"))
    pdf = drawn(results, tmp_path, atlas=False) / "99001_water.pdf"
    assert "測定されたものではなく、深さ約1.5m（幅0.5〜3.0m）と仮定" in squeezed(pdf)
    paper = Paper(pdf)
    on_map = paper.within(15, 35, 295, 270)
    assert is_colour(on_map, paper.chip("仮定値（")).mean() > 0.1
    assert is_colour(on_map, paper.chip("1〜2 m")).mean() < 0.001


def test_unknown_ground_is_given_no_water_table(results, tmp_path, monkeypatch):
    unknown = {"basis": "no_data", "rank": "", "water_basis": "readings", "water_depth_m": 1.5}
    change_cells(results, monkeypatch, lambda cells: cells.assign(**unknown))
    paper = Paper(drawn(results, tmp_path, atlas=False) / "99001_water.pdf")
    assert is_colour(paper.within(15, 35, 295, 270), paper.chip("1〜2 m")).mean() < 0.001
