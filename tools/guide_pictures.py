"""Take the guides' pictures of the app and the invented town: `python -m tools.guide_pictures`.

Needs chromium and pdftoppm. Nothing is fetched.
"""

import io
import os
import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from benchmarks.site import QUIET_CHROMIUM
from tests.served_app import Tab, served

PICTURES = Path(__file__).parent.parent / "docs/pictures"
WINDOW = {"width": 1200, "height": 680}
TABLE = "孔名,経度,緯度,下端深度,地層のなまえ,N値,孔内水位\n" + "".join(
    f"庁舎-1,137.62,34.21,{layer},1.2\n"
    for layer in ("2,盛土,4", "8,細砂,6", "12,粘土,2", "21,砂礫,40")
)
# The temporary folder is shown as one that a reader might have.
RENAME = """(folder) => {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let text; (text = texts.nextNode()); ) {
    if (!text.data.includes(folder)) continue;
    text.data = text.data.replace(folder, "D:").replaceAll("/", "\\\\");
  }
}"""


def save(png, name):
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.quantize(128, Image.Quantize.FASTOCTREE).save(PICTURES / f"{name}.png", optimize=True)


def mistype_a_latitude(logs):
    content = io.BytesIO(logs.read_bytes())
    with zipfile.ZipFile(content) as old, zipfile.ZipFile(logs, "w") as new:
        for member in old.namelist():
            log = old.read(member)
            if member.endswith("0002/DATA/BED0001.XML"):
                for encoding in ("cp932", "utf-8"):
                    tag = re.escape("<緯度_分>".encode(encoding))
                    log = re.sub(b"(" + tag + rb")\d+", rb"\g<1>9", log)
            new.writestr(member, log)


def before_the_run(tab, home, shoot):
    page = tab.page
    page.get_by_label("市区町村の名前").fill("福井")
    shoot("start")
    tab.press("始める")
    page.wait_for_selector("[data-shown=inputs]")
    tab.go("fetch")
    shoot("fetch")
    tab.go("project")
    tab.press("架空の町で練習する")
    page.wait_for_selector("[data-shown=check]")
    tab.go("inputs")
    mistype_a_latitude(home / "練習/data/raw/invented_logs.zip")
    table = {"name": "庁舎の調査.csv", "mimeType": "text/csv", "buffer": TABLE.encode()}
    page.set_input_files("[data-drop=borings] input[multiple]", table)
    tab.sees("表 1 件")
    shoot("logs")
    tab.go("check")
    page.click("[data-kind=refused_tables] .link")
    shoot("columns")
    page.get_by_label("列「地層のなまえ」の意味").select_option("soil")
    tab.press("保存して確認し直す")
    page.wait_for_selector("[data-kind=refused_tables]", state="detached")
    page.locator(".group[open] .link").first.click()
    shoot("check")
    page.check("[name=drop]")
    tab.go("settings")
    shoot("settings")


def the_results(tab, shoot):
    page = tab.page
    tab.go("run")
    tab.press("計算を始める")
    page.wait_for_selector(".stages .done >> nth=3")
    shoot("run", wait_ms=0)
    tab.sees("計算は済んでいます")
    tab.go("results")
    page.frame_locator("iframe").locator("body.ready").wait_for()
    page.mouse.click(880, 400)
    shoot("map")
    tab.press("断面の線を引く")
    page.frame_locator("iframe").locator(".leaflet-crosshair").wait_for()
    for x in (640, 940):
        page.mouse.click(x, 400)
    tab.press("断面図を見る")
    page.wait_for_selector(".drawing img")
    shoot("section")
    page.keyboard.press("Escape")
    page.get_by_role("link", name="公表する").click()
    shoot("publish")


def main():
    os.environ["LIQMAP_MIRROR"] = "no-network"
    with sync_playwright() as driver, tempfile.TemporaryDirectory() as folder:
        home = Path(folder, "液状化")
        (home / "資料").mkdir(parents=True)
        browser = driver.chromium.launch(
            executable_path=shutil.which("chromium"), args=QUIET_CHROMIUM
        )

        def shoot(name, wait_ms=2000):
            tab.page.wait_for_timeout(wait_ms)
            tab.page.evaluate(RENAME, folder)
            save(tab.page.screenshot(), name)

        with served(home) as app:
            tab = Tab(browser, app.address, viewport=WINDOW, timezone_id="Asia/Tokyo")
            before_the_run(tab, home, shoot)
            the_results(tab, shoot)
            tab = Tab(browser, app.address, "en", "results", viewport=WINDOW)
            tab.page.frame_locator("iframe").locator("body.ready").wait_for()
            shoot("app")
        sheet = min((home / "練習/results/public").rglob("[0-9][0-9][0-9][0-9][0-9].pdf"))
        command = ["pdftoppm", "-png", "-singlefile", "-scale-to", "1100", sheet]
        save(subprocess.run(command, check=True, capture_output=True).stdout, "print")


if __name__ == "__main__":
    main()
