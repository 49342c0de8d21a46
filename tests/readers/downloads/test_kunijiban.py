"""`fetch --kunijiban` against a mock of the viewer: each rule of courtesy, and what is kept."""

import os
from datetime import date, timedelta
from pathlib import Path

import mock_providers as mock
import numpy as np
import pytest
import shapely
import yaml
from builders import pdf_text, write_files, write_layer
from published_files import content_of

import liqmap
from liqmap.cli import app
from liqmap.config.loading import read_yaml
from liqmap.core.fetching import fetch_project
from liqmap.errors import ConfigError, LiqmapError
from liqmap.readers.downloads.client import Client
from liqmap.readers.downloads.guest import visit
from liqmap.version import __version__
from tools.exchange_xml import block, boring_log, lab_summary

CONFIG, LOGS = Path("config/config.yaml"), Path("data/fetched/kunijiban")
ROBOTS = f"{mock.KUNIJIBAN}robots.txt"
OTHERS = ("small_areas", "landform", "coarse_landform", "elevation", "pale_map", "railways")
OTHERS += ("shelters",)
CREDIT = "国土地盤情報検索サイト（KuniJiban）の地盤情報"
LAT = 36.063


def lon_of(hole):
    return 136.2 + hole / 5000


def log_of(hole, **more):
    tests = [(depth + 0.15, hole, 30) for depth in range(1, 9)]
    return boring_log(tests=tests, name=f"No.{hole}", lon=lon_of(hole), lat=LAT, **more)


def lab_of(hole, sand_pct):
    sample = {"上端深度": 2, "下端深度": 2.5, "砂分": sand_pct}
    return lab_summary([sample], name=f"No.{hole}", lon=lon_of(hole), lat=LAT)


def list_holes(server, holes):
    for hole in holes:
        server.viewer.add(hole, lon_of(hole), LAT, log_of(hole))


@pytest.fixture(autouse=True)
def server(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_layer(Path("w.gpkg"), [shapely.box(136.20, 36.06, 136.21, 36.066)], name=["西地区"])
    write_files(tmp_path, {CONFIG: "wards: w.gpkg\nborings: []\n"})
    with mock.serving({}, {}, monkeypatch) as server:
        list_holes(server, (1, 2, 3))
        yield server


@pytest.fixture
def fetch(server, capsys):
    """Gives what was said; `server.asked` then holds that call's requests."""

    def call(*options, fails=False, flag=("--kunijiban",)):
        assert os.environ["HTTPS_PROXY"] == server.url
        server.asked.clear()
        skips = [word for name in OTHERS for word in ("--skip", name)]
        command = ["fetch", *flag, "--rate", "5000", *skips, *options]
        if fails:
            with pytest.raises(LiqmapError, match="not all of KuniJiban's logs"):
                app(command, standalone_mode=False)
        else:
            app(command, standalone_mode=False)
        return capsys.readouterr().err

    return call


def asked(server, kind="boring"):
    return [int(path.rpartition("=")[2]) for path in server.asked if f"data={kind}" in path]


def names():
    return sorted(liqmap.read(read_yaml(CONFIG)["borings"]).borings["name"])


def test_nothing_is_asked_of_it_without_the_flag(server, fetch):
    fetch(flag=())
    assert not server.asked
    fetch()
    assert names() == ["No.1", "No.2", "No.3"]
    fetch("--refresh", flag=())
    assert not server.asked
    with pytest.raises(ConfigError, match="not both"):
        fetch("--skip", "kunijiban")


def test_the_terms_come_before_any_request_and_the_count_and_time_before_any_log(server):
    list_holes(server, range(4, 41))
    heard = []
    fetch_project(
        CONFIG,
        Client(server.url, per_second=5000),
        skipped=OTHERS,
        with_kunijiban=True,
        tell=lambda message: heard.append((message, len(server.asked), len(asked(server)))),
    )
    assert [n for text, n, _ in heard if "kunijiban.pwri.go.jp/jp/terms.html" in text] == [0]
    assert [n for text, _, n in heard if "40 logs and 0 lab summaries, 1 min" in text] == [0]
    assert asked(server) == list(range(1, 41))


def test_a_dry_run_only_counts(server, fetch):
    assert "To fetch: 3 logs" in fetch("--dry-run")
    assert not asked(server) and not Path("data").exists() and not read_yaml(CONFIG)["borings"]


def test_without_a_mirror_no_option_makes_it_faster_and_it_says_who_it_is(
    server, fetch, monkeypatch
):
    """The mock is the provider itself here, and the waits are real."""
    monkeypatch.delenv("LIQMAP_MIRROR")
    refer = f"{server.url}/viewer/refer/?type=xml&data="
    addresses = {"log": refer + "boring&id={id}", "lab": refer + "soiltest&id={id}"}
    addresses["search"] = f"{server.url}/viewer/search?bbox={{box}}&page={{page}}"
    changes = yaml.safe_dump({"kunijiban": {"addresses": addresses}})
    write_files(Path(), {"config/sources.yaml": changes})
    del server.viewer.records[1:]
    server.faults["id=1"] = [(503, b"")]
    fetch()
    assert asked(server) == [1, 1] and min(np.diff(server.times_s)) > 1.9
    assert {headers["User-Agent"] for headers in server.headers} == {f"liqmap/{__version__}"}


def test_the_provider_named_as_its_own_mirror_gets_the_slow_pace_too(server, monkeypatch):
    monkeypatch.setattr("time.sleep", lambda _: None)
    with visit(Client(server.url, per_second=5000), f"{server.url}/viewer/") as guest:
        assert guest.per_second == 0.5


def test_two_fetches_never_ask_at_once(server, fetch):
    with visit(Client(server.url, per_second=5000), f"https:/{mock.KUNIJIBAN}"):
        assert "another fetch is asking" in fetch(fails=True)
    assert not server.asked


@pytest.mark.parametrize(
    ("rules", "requests"),
    [
        ("User-agent: *\nDisallow: /", 1),
        ("\ufeffUser-agent: liqmap\nDisallow: /viewer/\n\nUser-agent: *\nAllow: /", 1),
        ("User-agent: *\nDisallow: /*type=xml", 2),
    ],
)
def test_what_robots_txt_forbids_is_not_asked_for(server, fetch, rules, requests):
    server.files[ROBOTS] = rules.encode()
    assert "robots.txt of www.kunijiban.pwri.go.jp does not allow" in fetch(fails=True)
    assert server.asked[0] == ROBOTS and len(server.asked) == requests


@pytest.mark.parametrize("status", [403, 429, 500])
def test_without_an_answer_for_robots_txt_nothing_is_asked(server, fetch, status):
    server.faults[ROBOTS] = (status, b"")
    fetch("--retries", "0", fails=True)
    assert server.asked == [ROBOTS]


@pytest.mark.parametrize("rule", ["Crawl-delay: 40", "Request-rate: 3/2m"])
def test_a_slower_pace_in_robots_txt_holds_and_is_in_the_time(server, fetch, monkeypatch, rule):
    waits_s = []
    monkeypatch.setattr("time.sleep", waits_s.append)
    server.files[ROBOTS] = f"User-agent: *\n{rule}\nDisallow: /jp/".encode()
    assert "3 logs and 0 lab summaries, 2 min" in fetch()
    assert sum(wait_s > 35 for wait_s in waits_s) == len(server.asked) - 1 == 4


def test_a_redirect_leads_neither_past_robots_txt_nor_to_another_host(server, fetch):
    server.files[ROBOTS] = b"User-agent: *\nDisallow: /private"
    server.faults["id=1"] = (302, b"", {"Location": f"{server.url}/other.example/1"})
    server.faults["id=2"] = (302, b"", {"Location": f"{mock.KUNIJIBAN}private/2"})
    assert "does not allow /private/2" in fetch(fails=True)
    assert asked(server) == [1, 2] and len(server.asked) == 4


@pytest.mark.parametrize("status", [403, 429])
def test_the_first_refusal_stops_it_and_what_came_is_kept(server, fetch, capsys, status):
    server.faults["id=2"] = [(status, b"", {"Retry-After": 1})]
    said = fetch("--retries", "10", fails=True)
    assert f"refused with status {status}" in said and "1 logs and 0 lab summaries came" in said
    assert asked(server) == [1, 2] and server.asked[-1].endswith("id=2") and names() == ["No.1"]
    app(["check"], standalone_mode=False)
    assert "may lack logs" in capsys.readouterr().err
    fetch()
    assert asked(server) == [2, 3] and len(names()) == 3
    app(["check"], standalone_mode=False)
    assert "may lack logs" not in capsys.readouterr().err


@pytest.mark.parametrize(("count", "pages"), [(3000, 100), (3001, 101), (20_000, 1)])
def test_more_than_3000_logs_are_refused(server, fetch, count, pages):
    for hole in range(4, count + 1):
        server.viewer.add(hole, 136.205, LAT)
    if count == 3000:
        assert "To fetch: 3,000 logs" in fetch("--dry-run")
    else:
        assert "ask the provider for the data: https://www.kunijiban" in fetch(fails=True)
    assert not asked(server) and len(server.asked) == 1 + pages


def test_only_holes_with_a_log_within_the_margin_are_taken(server, fetch):
    # 1.8 km east; and 1.8 km east and north, which only the search's rectangle holds
    server.viewer.add(4, 136.23, LAT, log_of(4))
    server.viewer.add(5, 136.23, 36.082, log_of(5))
    server.viewer.records[0]["boring_xml_url"] = 0
    fetch()
    assert asked(server) == [2, 3, 4]


def test_a_later_fetch_asks_only_for_what_is_new_and_with_none_touches_nothing(server, fetch):
    def files():
        return {path: path.stat().st_mtime_ns for path in (CONFIG, *LOGS.rglob("*.*"))}

    fetch()
    record = LOGS / "source.yaml"
    record.write_text(record.read_text("utf-8").replace(str(date.today()), "2020-01-01"), "utf-8")
    before = files()
    fetch()
    assert not asked(server) and files() == before
    list_holes(server, [4])
    server.viewer.remove(1)
    server.viewer.add(1, lon_of(1), LAT, log_of(1), lab_of(1, 80))
    fetch()
    assert (asked(server), asked(server, "soiltest")) == ([4], [1])
    assert str(date.today()) in record.read_text("utf-8")
    fetch("--refresh")
    assert (asked(server), asked(server, "soiltest")) == ([1, 2, 3, 4], [1])


def test_a_missing_log_is_noted_and_not_asked_for_again_for_a_month(server, fetch):
    server.viewer.add(4, lon_of(4), LAT, None, lab_of(4, 80))
    assert "not asked for again for 30 days: log-4" in fetch()
    assert not (LOGS / "4").exists() and not asked(server, "soiltest")
    fetch()
    assert len(server.asked) == 2
    index, earlier = LOGS / "index.yaml", date.today() - timedelta(30)
    index.write_text(index.read_text().replace(str(date.today()), str(earlier)))
    server.viewer.files["boring", 4] = log_of(4).encode()
    fetch()
    assert asked(server) == asked(server, "soiltest") == [4] and "No.4" in names()


def test_a_viewer_that_is_down_is_left_alone_and_not_taken_for_missing_logs(server, fetch):
    fetch()
    list_holes(server, range(4, 30))
    server.faults["/refer/"] = (200, mock.ERROR_PAGE)
    assert "every answer is an error page" in fetch(fails=True) and len(asked(server)) == 11
    server.faults["/refer/"] = (500, b"")
    assert "status 500" in fetch("--retries", "0", fails=True) and len(asked(server)) == 5
    server.faults.clear()
    fetch()
    assert len(names()) == 29


def test_if_no_log_comes_at_all_it_stops_at_100(server, fetch):
    list_holes(server, range(4, 120))
    server.faults["/refer/"] = (200, mock.ERROR_PAGE)
    assert "every answer is an error page" in fetch(fails=True) and len(asked(server)) == 100


def test_many_missing_or_failing_logs_in_a_row_do_not_hold_up_the_rest(server, fetch):
    list_holes(server, range(4, 50))
    for hole in (*range(1, 11), *range(30, 45)):
        del server.viewer.files["boring", hole]
    server.faults = {f"id={hole}": (500, b"") for hole in range(20, 25)}
    for _ in range(2):
        fetch("--retries", "0", fails=True)
    assert len(names()) == 49 - 25 - 5


def test_a_withdrawn_log_is_reported_and_leaves_the_map_until_it_returns(server, fetch):
    fetch()
    server.viewer.remove(2)
    said = fetch()
    assert "1 log(s) withdrawn" in said and "reads them: 2\n" in said and not asked(server)
    assert names() == ["No.1", "No.3"] and "withdrawn" not in fetch()
    list_holes(server, [2])
    assert "put back: 2" in fetch() and not asked(server) and len(names()) == 3


def test_a_log_that_the_search_merely_misses_is_not_withdrawn(server, fetch):
    fetch()
    server.viewer.skipped = {2}
    assert "withdrawn" not in fetch() and asked(server) == [2]
    server.viewer.records.clear()
    assert "lists none of the logs" in fetch(fails=True)
    for answer in (mock.ERROR_PAGE, b'{"header": {"success": false}, "data": []}'):
        server.faults["search"] = (200, answer)
        assert "the search gave no list" in fetch(fails=True)
    server.faults.clear()
    write_layer(Path("w.gpkg"), [shapely.box(136.4, 36.06, 136.41, 36.066)], name=["西地区"])
    assert "withdrawn" not in fetch() and len(names()) == 3


def test_a_stop_keeps_what_came_with_its_credit_and_the_next_call_goes_on(server, fetch):
    def stop_at_the_second(title, done, total):
        if (done, total) == (2, 3):
            raise KeyboardInterrupt

    client = Client(server.url, per_second=5000)
    with pytest.raises(KeyboardInterrupt):
        fetch_project(
            CONFIG, client, skipped=OTHERS, with_kunijiban=True, progress=stop_at_the_second
        )
    assert names() == ["No.1", "No.2"] and CREDIT in (LOGS / "source.yaml").read_text("utf-8")
    # As a kill while writing leaves it
    write_files(LOGS, {"3/.partial-1-BED0000.XML": log_of(3)[:500]})
    fetch()
    assert asked(server) == [3] and [path.name for path in LOGS.glob("3/*")] == ["BED0000.XML"]


def test_each_lab_summary_is_joined_to_its_own_log(server, fetch):
    def part(hole, sand_pct):
        place = lab_of(hole, sand_pct).partition("<位置情報>")[2].partition("</位置情報>")[0]
        sample = f"<上端深度>2</上端深度><砂分>{sand_pct}</砂分>"
        return f"<試験情報><フォルダ名>BRG000{hole}</フォルダ名>{place}{sample}</試験情報>"

    # Version 2.10 has all of a delivery's holes in one file.
    shared = f"<SOILTESTLIST>{part(6, 60)}{part(7, 50)}</SOILTESTLIST>"
    for hole, lab in {4: lab_of(4, 80), 5: lab_of(5, 70), 6: shared, 7: shared}.items():
        server.viewer.add(hole, lon_of(hole), LAT, log_of(hole), lab)
    fetch()
    ground = liqmap.read(LOGS)
    samples = ground.samples.merge(ground.borings, on="boring_id").sort_values("name")
    assert samples[["name", "fc_pct"]].to_numpy().tolist() == [
        ["No.4", 20], ["No.5", 30], ["No.6", 40], ["No.7", 50],
    ]  # fmt: skip


def test_the_logs_join_the_users_own_and_a_hole_in_both_is_one(fetch):
    own = {"own/a.xml": log_of(2), "own/b.xml": log_of(9), "own/source.yaml": "from: the city"}
    write_files(Path(), own | {CONFIG: "wards: w.gpkg\nborings: own  # ours\n"})
    fetch()
    assert CONFIG.read_text().endswith("borings: [own, data/fetched/kunijiban]  # ours\n")
    assert names() == ["No.1", "No.2", "No.3", "No.9"]
    app(["check"], standalone_mode=False)


def test_a_sheet_and_an_export_give_the_credit_and_no_name(server, fetch, capsys):
    people = block("調査会社", 主任技師="架空花子", TEL="000-0000")
    server.viewer.files["boring", 1] = log_of(1, header=people).encode()
    fetch()
    CONFIG.write_text(CONFIG.read_text() + "publish: {credits: the city}\n")
    app(["sheet", str(LOGS / "1/BED0000.XML"), "-o", "one.pdf"], standalone_mode=False)
    app(["sheet", str(LOGS), "--config", str(CONFIG), "-o", "all.pdf"], standalone_mode=False)
    assert all(CREDIT in pdf_text(name).replace("\n", "") for name in ("one.pdf", "all.pdf"))
    app(["export", "--config", str(CONFIG), "-o", "tables"], standalone_mode=False)
    assert CREDIT in capsys.readouterr().err
    assert "架空花子".encode() not in content_of(Path("one.pdf"), Path("tables"))
