"""From an empty folder to Fukui's zip in a browser, with the real samples served by the mocks."""

import io
import zipfile

import mock_providers as mock
import pandas as pd
import pytest
from builders import hole, pdf_text, read_csv, run_liqmap
from playwright.sync_api import expect
from served_app import Tab, served

from liqmap.config.yaml_file import read_yaml

# As a browser hands over files that are dropped on it
DROP = """([name, text]) => {
  const files = new DataTransfer();
  files.items.add(new File([text], name));
  const options = { dataTransfer: files, bubbles: true, cancelable: true };
  document.querySelector("[data-drop=borings]").dispatchEvent(new DragEvent("drop", options));
}"""


def some_deliveries(data):
    """One job in ten, to save time, and the job with a hole in the sea."""
    packed = io.BytesIO()
    with zipfile.ZipFile(data / "deliveries.zip") as every, zipfile.ZipFile(packed, "w") as some:
        for name in every.namelist():
            if (job := name.partition("/")[0]).endswith("0") or job == "18000230961302767":
                some.writestr(name, every.read(name))
    return {"name": "deliveries.zip", "mimeType": "application/zip", "buffer": packed.getvalue()}


def start_and_fetch(tab, data):
    page = tab.page
    tab.assert_accessible()
    page.get_by_label("市区町村の名前").fill("福井")
    tab.press("福井県福井市")
    page.keyboard.press("Enter")
    page.wait_for_selector("[data-shown=inputs]")
    table = hole((12, "細砂", 4), (20, "砂礫", 50), boring_id="R5-1", lon=136.22, lat=36.07)
    page.evaluate(DROP, ["R5.csv", table.rename(columns={"soil": "なまえ"}).to_csv(index=False)])
    tab.sees("表 1 件")
    page.set_input_files("[data-drop=borings] input[multiple]", some_deliveries(data))
    tab.sees("deliveries.zip")
    tab.assert_accessible()

    tab.go("fetch")
    # Fewer sources, coarser cells and no printed sheets only save time.
    for name in ("elevation", "laser_elevation", "pale_map", "coarse_landform", "railways"):
        page.uncheck(f"[name={name}]")
    page.get_by_text("取得の設定").click()
    page.fill("[name=rate]", "5000")
    tab.press("取得を始める")
    tab.go("settings")
    tab.type("発行者", "福井市 防災課")
    page.click("[data-key=more]")
    page.select_option("[data-key=mesh_m]", "250")
    page.click("summary[data-key=publish]")
    page.uncheck("[data-key='publish.print_maps']")
    tab.assert_accessible()
    tab.go("fetch")
    tab.sees("選んだデータがそろいました")
    tab.assert_accessible()


def move_a_hole_and_name_a_column(tab):
    page = tab.page
    tab.go("check")
    tab.sees("本で計算できます")
    page.click("[data-kind=far_from_job] summary")
    page.locator("[data-kind=far_from_job] .link").first.click()
    moved = page.inner_text(".panel h2")
    tab.press("点線の先を拡大する")
    tab.drag(".pin", 30, 20)
    tab.sees("位置を保存しました")
    place = [float(page.input_value(f"[name={name}]")) for name in ("lon", "lat")]
    tab.assert_accessible()
    page.click("[data-kind=refused_tables] .link")
    page.get_by_label("列「なまえ」の意味").select_option("soil")
    tab.assert_accessible()
    tab.press("保存して確認し直す")
    expect(page.locator("dialog")).to_have_count(0)
    return moved, place


def draw_a_sheet_and_a_section(tab):
    page, site = tab.page, tab.page.frame_locator("iframe")
    site.locator("body.ready").wait_for()
    site.locator("#query").fill("36.07, 136.22")
    site.locator("#query").press("Enter")
    tab.press("計算書を見る")
    page.wait_for_selector(".drawing img")
    tab.assert_accessible()
    with page.expect_download() as sheet:
        tab.press("PDF で保存")
    page.keyboard.press("Escape")
    tab.press("断面の線を引く")
    site.locator(".leaflet-crosshair").press("Enter")
    page.mouse.click(1200, 400)
    tab.press("断面図を見る")
    page.wait_for_selector(".drawing img")
    with page.expect_download() as section:
        tab.press("CSV で保存")
    page.keyboard.press("Escape")
    return pdf_text(sheet.value.path()), pd.read_csv(section.value.path())


def test_from_an_empty_folder_to_the_zip_for_fukui(shared, browser, tmp_path, monkeypatch):
    data = shared / "data/fukui"
    with mock.serving(*mock.fukui_holdings(data), monkeypatch), served(tmp_path) as app:
        tab = Tab(browser, app.address)
        page = tab.page
        start_and_fetch(tab, data)
        moved, place = move_a_hole_and_name_a_column(tab)
        tab.go("run")
        tab.press("計算を始める")
        tab.sees("計算は済んでいます")
        tab.assert_accessible()
        tab.go("results")
        sheet, section = draw_a_sheet_and_a_section(tab)
        page.get_by_role("link", name="住民向けサイト").click()
        page.frame_locator("iframe[src$='index.html']").locator("body.ready").wait_for()
        expect(page.frame_locator("iframe").locator("#status")).not_to_contain_text(
            "読み込めません"
        )
        page.get_by_role("link", name="公表する").click()
        with page.expect_download() as download:
            tab.press("公表用の zip を保存")
        tab.assert_accessible()
        saved = zipfile.ZipFile(io.BytesIO(download.value.path().read_bytes()))
    assert tab.faults == []

    results = tmp_path / "results"
    public = [path for path in (results / "public").rglob("*") if path.is_file()]
    assert {name: saved.read(name) for name in saved.namelist()} == {
        path.relative_to(results).as_posix(): path.read_bytes() for path in public
    }
    assert "福井市 防災課" in saved.read("public/index.html").decode()
    borings = read_csv(results / "standard/borings.csv").set_index("boring_id")
    assert borings.loc[moved, ["lon", "lat"]].tolist() == pytest.approx(place, abs=1e-6)
    # Its log puts it in the sea, one degree north of the rest of its job.
    assert place == pytest.approx([136.353, 35.929], abs=0.01)
    assert borings["rank"]["R5-1"] == "C" and "R5-1" in sheet
    assert section[["lon", "lat"]].iloc[0].tolist() == pytest.approx([136.22, 36.07], abs=0.005)
    assert read_yaml(tmp_path / "config/config.yaml")["tables"] == {"columns": {"なまえ": "soil"}}
    assert "Nothing has changed since the last run" in run_liqmap("run", cwd=tmp_path).stderr
