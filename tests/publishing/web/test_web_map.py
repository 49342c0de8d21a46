"""The page in a browser, as a resident uses it."""

import re
import shutil

import geopandas as gpd
import pytest
from axe_playwright_python.sync_playwright import Axe
from builders import TOWN, read_csv
from playwright.sync_api import expect

from liqmap.publishing import palette

C_VERDICT = "C（顕著な被害の可能性が高い）"


def at(place, zoom=16):
    return f"#at={place[0]},{place[1]},{zoom}"


def expect_centre(page, swatch):
    page.wait_for_function(
        """rgb => {
          const map = document.getElementById("liqmap").getBoundingClientRect();
          const [x, y] = [map.left + map.width / 2, map.top + map.height / 2];
          return [...document.querySelectorAll(".cells canvas")].some((tile) => {
            const { left, top, right, bottom } = tile.getBoundingClientRect();
            if (x < left || x >= right || y < top || y >= bottom) return false;
            return `${tile.getContext("2d").getImageData(x - left, y - top, 1, 1).data}` === rgb;
          });
        }""",
        arg=",".join(map(str, (*swatch.rgb, 255))),
    )


def seek(page, text):
    page.fill("#query", text)
    page.keyboard.press("Enter")


def test_a_link_keeps_the_place_the_layer_and_the_answer(visit, channel):
    page = visit(at(channel))
    expect_centre(page, palette.CLASSES["C"])
    legends = set()
    for theme in ("rank", "p_c", "pl", "h1", "basis", "susceptibility"):
        page.select_option("#theme", theme)
        legends.add(page.inner_text("#legend"))
    assert len(legends) == 6
    page.check("input[value=suggested]")
    page.check("input[value=houses]")
    page.click("#liqmap")
    expect(page.locator("#details")).to_be_visible()
    again = visit("#" + page.url.split("#")[1])
    expect(again.locator(".suggested")).to_have_count(20)
    expect(again.locator("#damage-legend")).to_contain_text("全壊")
    expect(again.locator("#tab-susceptibility")).to_have_attribute("aria-pressed", "true")
    expect(again.locator(".verdict").first).to_have_text("非常に液状化しやすい")
    expect_centre(again, palette.SUSCEPTIBILITY[1])


@pytest.mark.parametrize("name", ["standard/map.html", "public/index.html"])
def test_from_a_disk_a_click_explains_a_cell(visit, project, channel, name, tmp_path):
    file = project / "results" / name
    if name.endswith("map.html"):
        file = shutil.copy(file, tmp_path / "alone.html")
    page = visit(at(channel), file=file, is_served=False, offline=True)
    page.click("#liqmap")
    expect(page.locator("#details")).to_contain_text(C_VERDICT)
    expect(page.locator("#details")).to_contain_text("旧河道")
    labels = page.locator("#nearby button").all_inner_texts()
    metres = [int(label.split(" · ")[1].removesuffix(" m")) for label in labels]
    assert len(metres) == 3
    assert 90 <= metres[0] <= metres[1] <= metres[2]
    page.click("#nearby button")
    expect(page.locator("#details h2")).to_contain_text(labels[0].split(" · ")[2])
    expect(page.locator("#details svg")).to_contain_text("H1")


def test_the_answer_agrees_with_the_geopackage(visit, cells):
    whole = cells[cells["area_m2"] > 2600]
    page = visit()
    for cell in whole.groupby(["shown", "basis", "susceptibility"]).head(1).itertuples():
        centre = cell.geometry.centroid
        seek(page, f"{centre.y:.6f}, {centre.x:.6f}")
        page.wait_for_function("spot => location.hash.includes(spot)", arg=f"spot={centre.y:.6f}")
        text, verdict = page.inner_text("#details"), page.inner_text(".verdict")
        assert f"「{cell.landform}」" in text
        if cell.rank:
            assert verdict.startswith(f"{cell.rank[0]}（")
            assert f"C\xa0{round(100 * cell.p_c)}\xa0% です" in text
            assert ("地形からの推定" in text) == (cell.basis == "interpolated")
            said = re.search(r"10 本中 (\d) 本(..)", text)
            tenths = int(said[1]) + {"未満": -1, "ほど": 0, "以上": 1}[said[2]]
            assert abs(tenths - 10 * cell.p_c) < 0.56
            assert not re.search("表層|軽|浅いところ", text)
        else:
            assert verdict == ("判定の対象外" if cell.basis == "outside" else "未判定")
            assert "安全という意味ではありません" in text
        page.keyboard.press("Escape")
    seek(page, "35.0 137.0")
    expect(page.locator("#details h2")).to_have_text("この地図の範囲外です")


def test_a_click_on_a_boring_draws_its_log_and_its_name_does_nothing(visit):
    page = visit("#at=34.205,137.61,17")
    page.click("#liqmap")
    expect(page.locator("#details h2")).to_contain_text("=1+1<img src=x")
    expect(page.locator("#details svg")).to_contain_text("H1")
    expect(page.locator("#details svg circle")).to_have_count(1)
    page.fill("#query", "=1+1")
    expect(page.locator("#matches button")).to_have_count(1)
    assert page.evaluate("window.hacked") is None


def test_search_takes_what_people_type(visit):
    page = visit(width=390)
    for text, found in {
        "梅町三丁目": "架空梅町3丁目",
        "静岡県架空市　架空梅町３－１２－５": "架空梅町3丁目",
        "137.61 34.205": "北緯 34.20500 度、東経 137.61000 度",
        "北緯34度12分36秒 東経137度36分0秒": "北緯 34.21000 度、東経 137.60000 度",
        "どこにもない": "見つかりませんでした",
    }.items():
        page.fill("#query", "")
        expect(page.locator("#matches li")).to_have_count(0)
        page.fill("#query", text)
        expect(page.locator("#matches li").first).to_contain_text(found)


def test_search_and_explain_by_keyboard_alone(visit):
    page = visit()
    page.keyboard.press("Tab")
    page.keyboard.insert_text("梅町三丁目")
    expect(page.locator("#match-count")).to_contain_text("候補が")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("#liqmap")).to_be_focused()
    expect(page.locator(".place span", has_text="架空梅町3丁目").first).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.locator("#spoken")).to_contain_text("架空")
    page.keyboard.press("Escape")
    expect(page.locator("#details")).to_be_hidden()
    before = page.url
    page.keyboard.press("ArrowLeft")
    page.wait_for_function("before => location.href !== before", arg=before)


def test_on_a_phone_where_i_am_gives_the_answer(visit, channel):
    here = {"latitude": channel[0], "longitude": channel[1], "accuracy": 300}
    page = visit(width=390, geolocation=here, permissions=["geolocation"])
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.locator("#liqmap").bounding_box()["height"] > 430
    expect(page.locator("#short-legend")).to_contain_text("C 高い")
    page.tap("#locate")
    expect(page.locator(".verdict").first).to_have_text(C_VERDICT)
    expect(page.locator(".verdict").first).to_be_in_viewport()
    expect(page.locator("#details")).to_contain_text("約 300 m の誤差")
    page.context.set_geolocation({"latitude": 43.0, "longitude": 141.3})
    page.tap("#locate")
    expect(page.locator("#status")).to_contain_text("範囲外")
    expect(page.locator("#details")).to_be_hidden()
    expect(page.locator("#theme")).to_be_hidden()
    page.tap("#menu")
    expect(page.locator("#theme")).to_be_visible()


def test_a_refused_location_is_explained(visit):
    page = visit(width=390, permissions=[])
    page.tap("#locate")
    expect(page.locator("#status")).to_contain_text("現在地を取得できませんでした")


@pytest.mark.parametrize("width", [390, 1400])
def test_axe_finds_nothing_serious(visit, channel, width):
    def serious():
        found = Axe().run(page).response["violations"]
        return [
            (fault["id"], [node["target"] for node in fault["nodes"]])
            for fault in found
            if fault["impact"] in ("serious", "critical")
        ]

    page = visit(f"{at(channel)}&spot={channel[0]},{channel[1]}", width=width)
    page.fill("#query", "梅")
    expect(page.locator("#matches button").first).to_be_visible()
    assert serious() == []
    page.click("#nearby button")
    expect(page.locator("#details svg")).to_be_visible()
    assert serious() == []
    if width < 700:
        page.click("#menu")
        assert serious() == []
    page.click("#tab-guide")
    expect(page.locator("#guide")).to_contain_text("日ごろの備え")
    assert serious() == []
    page.evaluate("document.querySelector('#locate').replaceChildren()")
    assert [name for name, _ in serious()] == ["button-name"]


def test_a_chunk_that_does_not_load_is_reported_and_asked_for_again(visit, channel):
    page = visit(at(channel))
    page.route("**/spot-*", lambda route: route.fulfill(body=""))
    page.click("#liqmap")
    expect(page.locator("#status")).to_contain_text("読み込めませんでした")
    page.unroute("**/spot-*")
    seek(page, f"{channel[0]},{channel[1]}")
    expect(page.locator("#details")).to_contain_text(C_VERDICT)


def test_another_scenario_opens_at_the_same_place(visit):
    lot = gpd.read_file(TOWN / "invented_lot.geojson").geometry[0].centroid
    page = visit(f"#spot={lot.y},{lot.x}")
    expect(page.locator(".verdict").first).not_to_contain_text("A（")
    page.click("#scenarios a:has-text('対策')")
    expect(page.locator(".verdict").first).to_contain_text("A（")


def test_an_unreachable_base_map_leaves_the_page_working(visit, channel):
    page = visit(at(channel))
    # Answer the tiles with a broken image inside the page, so that no request is made.
    page.evaluate("L.TileLayer.prototype.getTileUrl = () => 'data:image/png,broken'")
    page.check("input[value=base]")
    page.click("#liqmap")
    expect(page.locator("#details")).to_contain_text("旧河道")


def test_the_details_give_a_cells_water_and_its_column(visit, project, cells):
    borings = read_csv(project / "results/standard/borings.csv").set_index("boring_id")
    whole = cells[(cells["area_m2"] > 2600) & (cells["rank"] != "")]
    is_mapped = whole["column_id"].map(borings["ward_code"]).astype(str).str.match("9900[12]")
    page = visit()
    for label, cell in whole.groupby(["rank", "column_rule", is_mapped]).head(1).iterrows():
        centre = cell.geometry.centroid
        seek(page, f"{centre.y:.6f}, {centre.x:.6f}")
        page.wait_for_function("spot => location.hash.includes(spot)", arg=f"spot={centre.y:.6f}")
        said = re.search(
            r"約 ([\d.]+) m\n.*?([\d.]+)〜([\d.]+) m", page.inner_text("#details"), re.S
        )
        depths = cell[["water_depth_m", "water_shallow_m", "water_deep_m"]].tolist()
        assert list(map(float, said.groups())) == pytest.approx(depths, abs=0.06)
        page.click("#details summary")
        column = page.locator("#details details")
        expect(column).to_contain_text(
            "規則による" if cell["column_rule"] else "安全側に選んだ一例"
        )
        assert cell["rank"] in column.inner_text()
        if not cell["column_rule"]:
            facts = dict(
                zip(*(column.locator(t).all_inner_texts() for t in ("dt", "dd")), strict=True)
            )
            names = ("計算に用いた地下水位 (m)", "代表柱状図の H1 (m)", "代表柱状図の PL")
            own = cell[["column_water_m", "column_h1_m", "column_pl"]].tolist()
            assert [float(facts[name]) for name in names] == pytest.approx(own, abs=0.011)
            assert column.locator("button").count() == is_mapped[label]
        if is_mapped[label]:
            column.locator("button").click()
            expect(page.locator("#details h2")).to_contain_text(cell["column_id"])
        page.keyboard.press("Escape")
