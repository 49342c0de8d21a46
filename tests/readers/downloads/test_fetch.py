import hashlib
import os
import shutil
import socket
import ssl
import subprocess
import time
from datetime import date
from pathlib import Path

import geopandas as gpd
import mock_providers as mock
import pytest
import shapely
import yaml
from builders import write_files, write_layer

from liqmap.cli import app
from liqmap.config.loading import load_config, read_yaml
from liqmap.errors import ConfigError, LiqmapError
from liqmap.ground.surface.terrain import Terrain
from liqmap.readers.downloads.client import Client, DownloadError
from liqmap.readers.elevation.mosaic import Mosaic
from liqmap.storage.source_records import read_record

CONFIG = Path("config/config.yaml")
FETCHED = Path("data/fetched")
EVERYTHING = {
    "wards": "data/fetched/wards",
    "small_areas": "data/fetched/small_areas",
    "landform": ["data/fetched/landform", "data/fetched/coarse_landform"],
    "elevation": ["data/fetched/laser_elevation", "data/fetched/elevation"],
    "base_map": ["data/fetched/railways", "data/fetched/pale_map"],
    "shelters": "data/fetched/shelters",
}
ALL = ("wards", "small_areas", "landform", "coarse_landform", "elevation", "pale_map")
ALL += ("railways", "shelters")


@pytest.fixture(scope="module")
def hamlet():
    return mock.hamlet()


@pytest.fixture(autouse=True)
def providers(hamlet, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_files(tmp_path, {CONFIG: "ward_codes: [18201]  # ours\nborings: [on/another/network]\n"})
    with mock.serving(*hamlet, monkeypatch) as server:
        yield server


def fetch(*options, only=ALL):
    assert os.environ["LIQMAP_MIRROR"].startswith("http://127.0.0.1:")
    skips = [word for name in ALL if name not in only for word in ("--skip", name)]
    app(["fetch", "--rate", "5000", "--retries", "0", *skips, *options], standalone_mode=False)


def named():
    return {key: value for key, value in read_yaml(CONFIG).items() if key in EVERYTHING}


def test_all_is_announced_fetched_recorded_and_named_and_then_nothing_is_asked(providers, capsys):
    before = CONFIG.read_text()
    fetch("--dry-run")
    assert "3 requests" in capsys.readouterr().err
    assert (providers.asked, CONFIG.read_text(), Path("data").exists()) == ([], before, False)

    fetch()
    said = capsys.readouterr().err
    assert said.index("3 requests") < said.index("saved")
    assert said.index(f"{len(providers.asked) - 3} requests") < said.index("[landform]: saved")
    assert len(set(providers.asked)) == len(providers.asked)
    assert {headers["User-Agent"][:7] for headers in providers.headers} == {"liqmap/"}
    assert named() == EVERYTHING and CONFIG.read_text().startswith(before)
    assert load_config(CONFIG, borings=[]).ward_codes == ["18201"]

    record = read_record(FETCHED / "wards")
    assert record.addresses == ["https:/" + mock.N03] and record.mirror == providers.url
    assert list(record.sha256.values()) == [hashlib.sha256(providers.files[mock.N03]).hexdigest()]
    assert (record.date, record.terms["en"]) == (date.today().isoformat(), "CC BY 4.0")
    codes = {f.stem: set(gpd.read_file(f)["code"]) for f in FETCHED.glob("*landform/*.gpkg")}
    assert codes == {"natural": {"10701"}, "artificial": {"11004"}, "coarse": {"11"}}
    sites = gpd.read_file(FETCHED / "shelters/earthquake.gpkg")
    assert sites[["施設・場所名", "地震", "津波"]].to_numpy().tolist() == [["西公園", "1", "1"]]
    assert (FETCHED / "elevation/14/14390/6430.png").read_bytes() == mock.picture((0, 2, 0))

    after, providers.asked[:] = CONFIG.read_text(), []
    shutil.rmtree(FETCHED / ".cache")
    fetch()
    assert (providers.asked, CONFIG.read_text()) == ([], after)


@pytest.mark.parametrize(
    ("part", "name", "fault"),
    [
        (mock.N02, "railways", (200, mock.ERROR_PAGE)),
        (mock.E_STAT, "small_areas", (503, b"")),
        ("/dem_png/", "elevation", (200, mock.ERROR_PAGE)),
        ("/dem_png/", "elevation", (200, mock.picture("red")[:-30])),
        ("/dem_png/", "elevation", (404, b"")),
        ("/skhb04/", "shelters", (200, b'{"error": "busy"}')),
        ("classification2/", "landform", (403, b"")),
    ],
    ids=range(7),
)
def test_a_failed_source_is_no_data_and_loses_no_other(providers, capsys, part, name, fault):
    providers.faults[part] = fault
    with pytest.raises(LiqmapError, match=f"not fetched: {name}\\."):
        fetch("--skip", "laser_elevation", only=("wards", name, "coarse_landform"))
    assert "To get it by hand, see https://" in capsys.readouterr().err
    assert named() == {"wards": "data/fetched/wards", "landform": ["data/fetched/coarse_landform"]}
    assert not (FETCHED / name).exists()

    providers.faults, providers.asked[:] = {}, []
    fetch("--skip", "laser_elevation", only=("wards", name, "coarse_landform"))
    assert providers.asked and all(part in path for path in providers.asked)
    assert f"data/fetched/{name}" in CONFIG.read_text()


def test_the_laser_survey_holds_and_the_older_model_fills_its_gaps(providers):
    def levels_and_errors():
        mosaic = Mosaic.open(map(Path, named()["elevation"]), None)
        found = Terrain(mosaic, mosaic.errors_m).at([136.202, 136.214], [36.063] * 2)
        return found[["ground_level_m", "model_error_m"]].to_numpy().tolist()

    # As a project that was fetched before the laser survey was
    fetch("--skip", "laser_elevation", only=("wards", "elevation"))
    assert levels_and_errors() == [[5.12, 5], [5.12, 5]]
    providers.asked.clear()
    fetch(only=("wards", "elevation"))
    assert all("/dem5a_png/15/" in path for path in providers.asked)
    assert levels_and_errors() == [[4.5, 0.3], [5.12, 5]]


def test_another_data_set_is_not_taken_for_the_one_asked_for(providers):
    providers.files[mock.N02] = providers.files[mock.E_STAT] = providers.files[mock.N03]
    with pytest.raises(LiqmapError, match="not fetched: small_areas, railways"):
        fetch(only=("wards", "small_areas", "railways"))


def test_without_wards_the_tiles_still_come_and_a_file_saved_by_hand_is_taken(providers, capsys):
    wards = providers.files.pop(mock.N03)
    with pytest.raises(LiqmapError, match=r"not fetched: wards\."):
        fetch(only=("wards", "small_areas", "landform"))
    path = FETCHED / "wards/N03-20250101_18_GML.zip"
    assert f"Save the file as {path}" in capsys.readouterr().err
    assert list(named()) == ["small_areas", "landform"]

    write_files(Path(), {path: wards})
    providers.asked.clear()
    fetch(only=("wards", "small_areas", "landform"))
    assert not providers.asked and "wards" in named() and read_record(path.parent).is_by_hand


def test_an_added_ward_gets_its_tiles_and_a_failed_refresh_keeps_the_old(providers):
    def east_edge():
        return gpd.read_file(FETCHED / "landform/natural.gpkg").total_bounds[2]

    fetch(only=("wards", "landform"))
    first, providers.asked[:] = set(providers.asked), []
    assert east_edge() == pytest.approx(136.21)
    CONFIG.write_text(CONFIG.read_text().replace("18201", "18201, 鯖江市"), "utf-8")
    fetch(only=("wards", "landform"))
    assert east_edge() == pytest.approx(136.31) and not first & set(providers.asked)

    providers.faults["/"] = (404, b"")
    with pytest.raises(LiqmapError, match="not fetched: wards, landform"):
        fetch("--refresh", only=("wards", "landform"))
    assert east_edge() == pytest.approx(136.31) and load_config(CONFIG, borings=[])


def test_where_only_coarse_landform_exists_it_is_taken_from_the_zoom_that_has_it(providers, capsys):
    providers.faults = {"/14/": (404, b""), "/13/": (404, b"")}
    fetch(only=("wards", "landform", "coarse_landform"))
    assert "[landform]: the provider has none" in capsys.readouterr().err
    assert named()["landform"] == ["data/fetched/coarse_landform"]
    assert "/12/" in providers.asked[-1]


def test_a_network_that_answers_404_to_all_is_not_remembered_as_no_landform(providers):
    providers.faults[mock.GSI] = (404, mock.ERROR_PAGE)
    with pytest.raises(LiqmapError, match="not fetched: coarse_landform"):
        fetch(only=("wards", "landform", "coarse_landform"))
    providers.faults.clear()
    fetch(only=("wards", "landform", "coarse_landform"))
    assert named()["landform"] == EVERYTHING["landform"]


def test_what_a_bad_copy_damaged_is_fetched_again(providers):
    fetch(only=("wards", "elevation"))
    wards, tile = next(FETCHED.glob("wards/*.zip")), next(FETCHED.glob("elevation/*/*/*.png"))
    wards.write_bytes(wards.read_bytes()[:100])
    tile.unlink()
    fetch(only=("wards", "elevation"))
    assert wards.read_bytes() == providers.files[mock.N03] and tile.exists()


def test_with_no_network_each_source_says_what_to_do_and_no_password_shows(capsys):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(LiqmapError, match="wards, small_areas, railways, landform"):
            fetch("--mirror", f"http://me:secret@127.0.0.1:{deaf.getsockname()[1]}")
    said = capsys.readouterr().err
    assert said.count("fetch on a computer with the internet") == said.count("Save the file") == 3
    assert "secret" not in said and not named()


def test_the_users_own_files_are_left_alone(providers):
    write_layer(Path("w.gpkg"), [shapely.box(136.20, 36.06, 136.21, 36.066)], name=["西地区"])
    own = {"wards": "w.gpkg", "landform": ["w.gpkg"], "base_map": "w.gpkg", "elevation": "w.gpkg"}
    CONFIG.write_text(yaml.safe_dump(own | {"borings": []}))
    fetch()
    assert named() == own | {"shelters": "data/fetched/shelters"}
    assert all("/skhb04/" in path for path in providers.asked)


def test_a_user_changes_an_address_beside_the_config(providers):
    providers.files["/new.example/18.zip"] = providers.files[mock.N03]
    changes = "wards:\n  addresses: {'n{prefecture}.zip': 'https://new.example/{prefecture}.zip'}"
    fetch(only=("wards",))
    write_files(Path(), {"config/sources.yaml": changes})
    fetch(only=("wards",))
    assert providers.asked == [mock.N03, "/new.example/18.zip"]
    assert sorted(f.name for f in (FETCHED / "wards").iterdir()) == ["n18.zip", "source.yaml"]


@pytest.mark.parametrize(
    ("files", "options", "message"),
    [
        ({CONFIG: "borings: []"}, [], "say which city"),
        ({}, ["--skip", "pale"], "did you mean 'pale_map'"),
        ({}, ["--mirror", ""], "must start with"),
        ({"config/sources.yaml": "ward: {}"}, [], "did you mean 'wards'"),
        ({"config/sources.yaml": "elevation: {addresses: {a: 'http://a/'}}"}, [], "z, x and y"),
    ],
)
def test_a_mistake_is_refused_before_any_request(providers, files, options, message):
    write_files(Path(), files)
    with pytest.raises(ConfigError, match=message):
        fetch(*options)
    assert not providers.asked


@pytest.mark.parametrize("is_changed", [False, True])
def test_a_broken_download_goes_on_only_if_the_file_is_the_same(providers, is_changed):
    old, new = b"0123456789" * 40_000, b"abcdefghij" * 40_000
    providers.files["/a.example/f"], providers.faults["/f"] = old, ["cut"]
    client, part = Client(providers.url, 5000, retries=0), Path("f")
    with pytest.raises(DownloadError, match="broke off"):
        client.download("https://a.example/f", part, lambda *_: None)
    have = part.stat().st_size
    providers.files["/a.example/f"] = new if is_changed else old
    client.download("https://a.example/f", part, lambda *_: None)
    assert have > 0 and providers.headers[1]["Range"] == f"bytes={have}-"
    assert part.read_bytes() == (new if is_changed else old)


def test_it_keeps_its_pace_and_waits_or_stops_when_told_to(providers, monkeypatch):
    waits = []
    monkeypatch.setattr(time, "sleep", waits.append)
    monkeypatch.setattr("liqmap.readers.downloads.client.time.monotonic", lambda: 0.0)
    providers.faults["/t"] = [
        (429, b"", {"Retry-After": 7}),
        None,
        (429, b"", {"Retry-After": 900}),
    ]
    client = Client(providers.url)
    assert client.tile("https://a.example/t") is None and waits == [0, 7, 0.25]
    for _ in range(2):
        with pytest.raises(DownloadError, match="asks for a rest"):
            client.tile("https://a.example/t")
    assert len(providers.asked) == 3


def test_a_ward_that_was_not_fetched_for_is_warned_of(capsys):
    CONFIG.write_text("ward_codes: [18201]\nborings: []\n")
    fetch(only=("wards", "landform"))
    CONFIG.write_text(CONFIG.read_text().replace("18201", "18201, 18207"))
    app(["check"], standalone_mode=False)
    assert "was not fetched for the wards 18207" in capsys.readouterr().err


def test_the_systems_proxy_is_used(providers, hamlet, monkeypatch):
    with mock.serving(*hamlet, monkeypatch) as proxy:
        monkeypatch.setenv("no_proxy", "")
        monkeypatch.setenv("NO_PROXY", "")
        Client(providers.url).tile("https://a.example/t")
    assert (proxy.asked, providers.asked) == ([f"{providers.url}/a.example/t"], [])


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the test's certificate")
@pytest.mark.skipif(not Path("/proc").exists(), reason="SSL_CERT_FILE is the store on Linux only")
def test_a_certificate_is_trusted_only_once_the_system_trusts_it(monkeypatch, tmp_path):
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj "
    command += "/CN=office -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out office.pem"
    subprocess.run(command.split(), check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain("office.pem", "key.pem")
    with mock.serving({"/a.example/t": b"tile"}, {}, monkeypatch, tls) as server:
        with pytest.raises(DownloadError, match="no secure connection"):
            Client(server.url).tile("https://a.example/t")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "office.pem"))
        assert Client(server.url).tile("https://a.example/t") == b"tile"
