import json
import re
import shutil
import zipfile
from pathlib import Path

import pandas as pd
import pytest
import shapely
from builders import HOSTILE, TOWN, hole, write_files, write_layer

import liqmap
from liqmap.cli.project_folder import check
from liqmap.text import decode


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Two holes in the ward, and one with a hostile name in the sea beside it."""
    monkeypatch.chdir(tmp_path)
    places = {"B-1": 139.902, "B-2": 139.905, HOSTILE + ',"</script>': 139.92}
    table = pd.concat([hole((20, "砂", 5), boring_id=name, lon=x) for name, x in places.items()])
    write_layer(tmp_path / "w.gpkg", [shapely.box(139.9, 35.64, 139.91, 35.66)], name=[HOSTILE])
    config = "borings: t.csv\nwards: w.gpkg\n"
    return write_files(tmp_path, {"t.csv": table.to_csv(index=False), "config/config.yaml": config})


def test_only_its_own_page_is_replaced():
    Path("check.html").write_text("the user's")
    check()
    first = Path("check-2.html").read_bytes()
    check()
    assert Path("check.html").read_text() == "the user's"
    assert sorted(path.name for path in Path().rglob("*.html")) == ["check-2.html", "check.html"]
    assert Path("check-2.html").read_bytes() == first


def test_a_stray_hole_is_shown_with_the_mesh_that_its_log_names(folder):
    with zipfile.ZipFile(TOWN / "invented_logs.zip") as logs:
        log = decode(logs.read(min(name for name in logs.namelist() if "BED" in name)))
    # The mesh of Tokyo Station
    for tag, digits in (("コード1次", "5339"), ("コード2次", "46"), ("コード3次", "11")):
        log = log.replace("</ボーリング情報>", f"<{tag}>{digits}</{tag}></ボーリング情報>")
    write_files(folder, {"a.xml": log, "config/config.yaml": "borings: a.xml\nwards: w.gpkg\n"})
    check()
    data = re.search('id="data">(.*?)</script>', Path("check.html").read_text("utf-8"))[1]
    (shown,) = json.loads(data)["holes"]
    assert shown["level"] == "misplaced"
    assert shown["expected"] == pytest.approx([35.679167, 139.76875])


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_rows_that_the_page_makes_offline_correct_the_holes(folder, language):
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    config = folder / "config/config.yaml"
    config.write_text(f"{config.read_text()}language: {language}\n")
    check()
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium)
        page, events = browser.new_page(offline=True), []
        page.on("pageerror", lambda error: events.append(error))
        page.on("request", lambda r: r.url.startswith(("file:", "blob:")) or events.append(r.url))
        page.goto((folder / "check.html").as_uri())
        # The stray hole is in the first view, where a click chooses it.
        for lon, keys in ((139.92, "#copy"), (139.902, "[name=move]"), (139.908, "")):
            x, y = page.evaluate(f"Object.values(map.latLngToContainerPoint([35.65, {lon}]))")
            page.click("#map", position={"x": x, "y": y})
            if keys:
                page.click(keys)
        page.fill("[name=water]", "2.5")
        page.click("#copy")
        page.evaluate("document.body.append(document.createElement('textarea'))")
        page.press("body > textarea", "ControlOrMeta+v")
        pasted = page.input_value("body > textarea")
        with page.expect_download() as download:
            page.click("#save")
        download.value.save_as("corrections.csv")
        assert not events and page.evaluate("window.hacked") is None
        browser.close()
    assert Path("corrections.csv").read_text("utf-8-sig").partition("\n")[2] == pasted
    mended = liqmap.read("t.csv", corrections="corrections.csv").borings.set_index("boring_id")
    assert sorted(mended.index) == ["B-1", "B-2"]
    assert mended.loc["B-1", ["lon", "water_depth_m"]].tolist() == pytest.approx(
        [139.908, 2.5], abs=2e-4
    )
