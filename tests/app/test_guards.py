"""The app reads and writes its user's files, and so must let in nobody else."""

import http.client
import io
import json
import re
import zipfile
from urllib.parse import urlsplit

import psutil
import pytest
from builders import run_liqmap, write_files
from served_app import served

from liqmap.app.drops import MOST_BYTES


def files_under(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def every_request(app, token):
    for rule in app.client.application.url_map.iter_rules():
        path = re.sub("<.*?>", "x", rule.rule.replace("<token>", token))
        yield from ((method, path) for method in rule.methods)


def publish(app, files, listed=()):
    config = {"borings": [], "wards": "."}
    manifest = {"format_version": 2, "run": "", "config": config}
    manifest["outputs"] = dict.fromkeys([*files, *listed], "")
    write_files(app.folder / "results", files | {"manifest.json": json.dumps(manifest)})


@pytest.mark.parametrize("token", ["x", "", "%E8%A1%A8"])
def test_no_route_answers_without_the_token(app, token):
    asked = list(every_request(app, token))
    assert len(asked) > 50
    headers = {"Project": app.desk.viewing_token}
    assert {app.open(path, method, headers=headers).status_code for method, path in asked} == {403}
    assert app.open(f"/?token={token}").status_code == 403
    assert app.open(f"/?token={app.desk.token}").status_code == 200


def test_the_token_that_published_pages_know_opens_nothing_else(app):
    asked = [r for r in every_request(app, app.desk.viewing_token) if "/view/" not in r[1]]
    assert {app.open(path, method).status_code for method, path in asked} == {403}
    assert app.open(f"/?token={app.desk.viewing_token}").status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "evil.example:8000"},
        {"Host": "127.0.0.1.evil.example:8000"},
        {"Host": "127.0.0.1:8001"},
        {"Origin": "http://evil.example"},
        {"Origin": "http://127.0.0.1:8001"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(app, headers):
    before = files_under(app.folder)
    assert app.open(f"/?token={app.desk.token}", headers=headers).status_code == 403
    app.ask("DELETE", "inputs/borings", {"path": "logs/a.csv"}, 403, headers=headers)
    assert files_under(app.folder) == before


def test_only_published_files_within_the_project_are_served(app):
    outside = app.folder.parent
    escapes = ["link.html", "linked/secret.txt", "../../secret.txt", "../config/config.yaml"]
    publish(app, {"index.html": "PUBLISHED"}, escapes)
    write_files(outside, {"1/2/3.png": "SECRET", "町/results/own.txt": "SECRET"})
    for name in ("results/link.html", "check_sheets/0123456789abcdef.html", "tiles/1/2/3.png"):
        (app.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (app.folder / name).symlink_to(outside / "secret.txt")
    (app.folder / "results/linked").symlink_to(outside)
    (app.folder / "boring_template.xlsx").symlink_to(outside / "secret.txt")
    assert app.view("results/index.html").text == "PUBLISHED"
    paths = [f"results/{name}" for name in (*escapes, "own.txt", "..%2f..%2fsecret.txt")]
    paths += ["sheets/0123456789abcdef.html", "tiles/tiles/1/2/3.png", "tiles/../1/2/3.png"]
    paths += [f"tiles/%2f{outside.as_posix()[1:]}/1/2/3.png", "tiles/config/config.yaml"]
    assert {app.view(path, follow_redirects=True).status_code for path in paths} <= {403, 404}
    app.get("template", status=404)
    assert app.open(f"/{app.desk.token}/static/../desk.py").status_code == 404


def test_results_outside_the_project_are_not_served(app):
    publish(app, {"public/index.html": "SECRET"})
    (app.folder / "results").rename(app.folder.parent / "elsewhere")
    app.set("output", None, "../elsewhere")
    assert app.view("results/public/index.html").status_code == 404
    for path in ("results", "public.zip?outdated"):
        assert "outside the project" in app.get(path, status=400)["error"]


def test_the_zip_holds_the_site_alone_and_an_outdated_one_must_be_asked_for(app):
    publish(app, {"public/index.html": "site", "report.html": "SECRET"})
    (app.folder / "results/public/link.html").symlink_to(app.folder / "results/report.html")
    assert "have changed" in app.get("public.zip", status=400)["error"]
    names = zipfile.ZipFile(io.BytesIO(app.get("public.zip?outdated"))).namelist()
    assert names == ["public/index.html"]


@pytest.mark.parametrize(
    "name",
    [
        *("../a.csv", "../../../config/config.yaml", "x/../../a.csv", "/a.csv", "", ".", "x//a"),
        *("..\\a.csv", "C:a.csv", "a.csv:stream", "NUL.csv", "a.csv.", "a\0.csv", "あ" * 90),
    ],
)
def test_a_dropped_file_cannot_leave_its_folder(app, name):
    before, drop = files_under(app.folder.parent), app.post("drops/borings")
    said = app.ask(
        "PUT", f"drops/borings/{drop}", status=400, query_string={"name": name}, data="x"
    )
    assert "rename it" in said["error"]
    assert files_under(app.folder.parent) == before


def test_a_dropped_file_replaces_no_other(app):
    first, second = (app.drop({"a.csv": text}) for text in ("first", "second"))
    drop = app.post("drops/borings")
    app.ask("PUT", f"drops/borings/{drop}?name=b.csv", data="third")
    app.ask("PUT", f"drops/borings/{drop}?name=b.csv", status=400, data="fourth")
    # A drop that has ended is an input like any other.
    ended = first.split("/")[2]
    app.ask("PUT", f"drops/borings/{ended}?name=new.csv", status=400, data="fifth")
    app.ask("DELETE", f"drops/borings/{ended}", status=400)
    assert sorted(files_under(app.folder / "data").values()) == [b"first", b"second", b"third"]
    named = [entry["path"] for entry in app.get("inputs")["named"]["borings"]]
    assert named == ["logs/a.csv", first, second]


def test_nothing_is_dropped_through_a_link(app):
    (outside := app.folder.parent / "outside").mkdir()
    drop = app.post("drops/borings")
    (app.folder / "data/added" / drop / "link").symlink_to(outside)
    app.ask("PUT", f"drops/borings/{drop}?name=link/a.csv", status=400, data="x")
    (app.folder / "data").rename(app.folder / "old")
    (app.folder / "data").symlink_to(outside)
    assert "leads out" in app.post("drops/borings", status=400)["error"]
    assert list(outside.iterdir()) == []


def test_a_tab_of_another_project_changes_nothing(app):
    old = app.desk.viewing_token
    app.post("projects", {"city": "府中町", "folder": ""})
    before = files_under(app.folder.parent)
    said = app.ask("DELETE", "inputs/borings", {"path": "x"}, 400, headers={"Project": old})
    assert "reload" in said["error"] and files_under(app.folder.parent) == before


def test_the_server_is_on_loopback_alone_and_refuses_a_huge_file_before_it_is_sent(tmp_path):
    with served(tmp_path) as process:
        address = urlsplit(process.address)
        listening = [
            c for c in psutil.Process(process.pid).net_connections() if c.status == "LISTEN"
        ]
        assert [tuple(c.laddr) for c in listening] == [("127.0.0.1", address.port)]
        token = address.query.removeprefix("token=")
        assert len(token) >= 32
        connection = http.client.HTTPConnection("127.0.0.1", address.port, timeout=20)
        headers = {"Content-Length": str(MOST_BYTES + 1)}
        connection.request("PUT", f"/{token}/api/drops/borings/x?name=a.zip", headers=headers)
        assert connection.getresponse().status == 413
        taken = run_liqmap("app", "--port", address.port, "--no-browser", cwd=tmp_path, status=1)
        assert "leave out --port" in taken.stderr
        connection.close()
        connection.request("POST", f"/{token}/api/quit")
        assert connection.getresponse().status == 200
        assert process.wait(20) == 0
    assert list(tmp_path.iterdir()) == []
