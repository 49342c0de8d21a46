"""Two tabs, the terminal and a sudden end, on one small project whose names are hostile."""

import time
from dataclasses import replace

import psutil
import pytest
from builders import HOSTILE, hole, run_liqmap, write_files
from playwright.sync_api import expect
from served_app import Tab, served
from small_project import assert_whole, make_project, manifest, start_run

from liqmap.config.yaml_file import read_yaml
from tools.log_sheets.drawing import draw
from tools.log_sheets.holes import HOLE
from tools.log_sheets.styles import standard_style

pytestmark = pytest.mark.xdist_group("side_by_side")
NAME = "<img src=x onerror=window.hacked=1>"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = make_project(tmp_path_factory.mktemp("side") / "町 一")
    table = hole((9, HOSTILE, 3), boring_id=HOSTILE, lon=137.61, lat=34.21, **{HOSTILE: NAME})
    sheet = draw([replace(HOLE, lon=137.612, lat=34.212)], standard_style())
    return write_files(folder, {f"logs/{NAME}.csv": table.to_csv(index=False), "logs/1.pdf": sheet})


@pytest.fixture(scope="module")
def server(folder):
    with served(folder) as process:
        yield process


@pytest.fixture
def tabs(browser, server):
    opened = []

    def open_tab(step, address=server.address):
        opened.append(Tab(browser, address, "en", step))
        return opened[-1]

    yield open_tab
    for tab in opened:
        assert tab.faults == [] and tab.page.evaluate("window.hacked") is None
        tab.page.close()


@pytest.fixture(scope="module")
def published(folder):
    """A run that has begun, for the first test that needs results."""
    return start_run(folder)


def publish_settings(folder):
    return read_yaml(folder / "config/config.yaml")["publish"]


def test_a_run_from_the_terminal_is_seen_and_edits_made_meanwhile_are_kept(folder, tabs, request):
    watching, editing = tabs("run"), tabs("settings")
    run = request.getfixturevalue("published")
    watching.sees("Another run, from a terminal")
    expect(watching.page.get_by_role("button", name="Start the run")).to_be_hidden()
    editing.type("Terms of your open data", "CC0")
    editing.sees("Saved")
    assert run.wait() == 0
    watching.sees("Results of")
    watching.sees("have changed since the last run")
    assert_whole(folder)
    assert publish_settings(folder)["terms"] == "CC0"


def test_two_tabs_lose_no_edit(folder, tabs):
    first, second = tabs("settings"), tabs("settings")
    second.page.get_by_label("Publisher").fill("Second")
    first.type("Publisher", HOSTILE)
    first.type("Whom residents can ask", "Desk 1")
    expect(second.page.get_by_label("Whom residents can ask")).to_have_value(
        "Desk 1", timeout=20_000
    )
    second.page.keyboard.press("Tab")
    second.sees("You had typed: Second")
    expect(second.page.get_by_label("Publisher")).to_have_value(HOSTILE)
    assert (
        publish_settings(folder).items() >= {"publisher": HOSTILE, "contacts": ["Desk 1"]}.items()
    )


def test_findings_are_mended_by_keyboard_and_names_stay_text(folder, tabs):
    tab = tabs("check")
    page = tab.page
    tab.sees("Ready to run")
    for summary in page.locator(".group:not([open], [hidden]) > summary").element_handles():
        summary.press("Enter")
    page.get_by_label(f"The class of {HOSTILE}").select_option("silt")
    page.locator("[data-kind=tables] .link", has_text=NAME).press("Enter")
    expect(page.locator("dialog th").last).to_be_visible()
    assert HOSTILE in page.locator("dialog th").all_inner_texts()
    page.keyboard.press("Escape")
    page.locator("[data-kind=sheets] .link").press("Enter")
    expect(page.frame_locator("iframe").locator("svg")).to_be_visible()
    tab.assert_accessible()
    page.get_by_role("button", name="It agrees with the sheet").press("Enter")
    expect(page.locator("[data-kind=sheets] .tag")).to_have_text("confirmed", timeout=20_000)
    page.get_by_label("Find a hole").fill("=1+1")
    for key in ("Tab", "Enter", "Tab", "Tab", "Tab", "Tab", "2", "Tab", "Space"):
        page.keyboard.press(key)
    tab.sees("This hole is left out")
    expect(page.locator(".panel h2")).to_have_text(HOSTILE)
    rows = (folder / "corrections.csv").read_text("utf-8-sig").splitlines()
    assert ",PDF " in rows[1] and rows[2] == f"'{HOSTILE},yes,,,2,"
    assert (folder / "soil_names.csv").read_text("utf-8").endswith(f"'{HOSTILE},silt\n")
    assert page.locator("img[src=x]").count() == 0


def test_a_published_page_cannot_reach_the_app_or_pass_on_its_address(server, published, tabs):
    published.wait()
    tab = tabs("results")
    tab.page.frame_locator("iframe").locator("body.ready").wait_for()
    frame, token = tab.page.frames[1], server.address.partition("token=")[2]
    known = frame.evaluate("[origin, location.href, document.referrer]")
    assert known[0] == "null" and token not in "".join(known) and known[2] == ""
    with pytest.raises(Exception, match="SecurityError"):
        frame.evaluate("parent.location.href")
    with tab.page.expect_request(lambda request: request.url.endswith("/rank.tif")) as asked:
        frame.evaluate("new Image().src = 'rank.tif'")
    assert not asked.value.all_headers().get("referer")


def test_stopping_or_killing_the_app_in_mid_run_leaves_the_results_whole(folder, published, tabs):
    published.wait()
    config = folder / "config/config.yaml"
    config.write_text(config.read_text("utf-8") + "default_water_depth_m: 2\n", "utf-8")
    before = manifest(folder)
    with served(folder) as app:
        tab = tabs("run", app.address)
        for is_killed in (False, True):
            tab.press("Start the run")
            tab.page.wait_for_selector(".stages .done")
            started = psutil.Process(app.pid).children(recursive=True)
            app.kill() if is_killed else tab.press("Stop")
            tab.sees("liqmap has ended" if is_killed else "Any earlier results are whole")
            assert manifest(folder) == before
            assert_whole(folder)
    deadline = time.monotonic() + 20
    while any(p.is_running() and p.status() != psutil.STATUS_ZOMBIE for p in started):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    run_liqmap("run", cwd=folder)
    assert manifest(folder)["config"]["default_water_depth_m"] == 2
    assert_whole(folder)
    tabs("results/changes").assert_accessible()
