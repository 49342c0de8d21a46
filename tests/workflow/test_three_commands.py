"""From Fukui's name to its public map, with the real samples served by a mock of the providers."""

import json
import re
import shutil
import zipfile

import geopandas as gpd
import mock_providers as mock
import pandas as pd
import pytest
from builders import pdf_text, run_liqmap, run_steps
from published_files import all_content, content_of
from scipy.spatial import KDTree

import liqmap
from liqmap.ground.positions import geocentric_m
from liqmap.storage import read_tables

PERSON = "架空花子"


def fukui_viewer(data):
    """The real records, each with the nearest of Fukui's logs within 5 m; the rest are missing.

    The logs' blanked names are filled in again.
    """
    records = json.loads((data / "kunijiban/records_fukui.json").read_bytes())
    flat = data / "fukui/borings_flat.zip"
    logs = liqmap.read(flat).borings.dropna(subset="lon")
    listed = pd.DataFrame(records).astype({"longitude": float, "latitude": float})
    apart_m, nearest = KDTree(geocentric_m(logs["lon"], logs["lat"])).query(
        geocentric_m(listed["longitude"], listed["latitude"])
    )
    blank = re.compile(r"<(調査会社_\w+)(?:/>|></\1>)")
    files = {}
    with zipfile.ZipFile(flat) as archive:
        for hole, source in zip(
            listed["id"][apart_m < 5], logs["source"].iloc[nearest[apart_m < 5]], strict=True
        ):
            text = archive.read(source.partition(".zip/")[2]).decode()
            files["boring", hole] = blank.sub(rf"<\1>{PERSON}</\1>", text).encode()
    return mock.Viewer(records, files)


def test_fukui_gets_a_ranked_map_from_its_name_alone(shared, tmp_path, monkeypatch):
    project, config = tmp_path / "福井", tmp_path / "福井/config/config.yaml"
    with mock.serving(*mock.fukui_holdings(shared / "data/fukui"), monkeypatch) as providers:
        providers.viewer = fukui_viewer(shared / "data")
        run_liqmap("init", "福井", "--city", "福井市", cwd=tmp_path)
        skips = ("--skip", "elevation", "--skip", "pale_map")
        run_liqmap("fetch", "--kunijiban", "--rate", 5000, *skips, cwd=project)
    # Those skips, coarser cells and no atlas only save time.
    text = config.read_text("utf-8").replace("mesh_m: 50 ", "mesh_m: 250 ")
    config.write_text(text.replace("publish:\n", "publish:\n  atlas: false\n"), "utf-8")
    run_steps(project)
    run_liqmap("check", cwd=project)

    results = project / "results"
    cells = gpd.read_file(results / "standard/map.gpkg", layer="cells", ignore_geometry=True)
    assert {"C", "B3"} <= set(cells["rank"]) and (cells["rank"] != "").sum() > 500
    products = [
        *results.glob("standard/*.xlsx"),
        *results.glob("standard/*.tif"),
        *results.glob("**/README.txt"),
        results / "standard/map.gpkg",
        results / "public/index.html",
        project / "check.html",
    ]
    credit = "国土地盤情報検索サイト（KuniJiban）の地盤情報"
    assert [p for p in products if credit.encode() not in all_content(p)] == []
    assert any(credit in pdf_text(path).replace("\n", "") for path in results.rglob("*.pdf"))
    assert PERSON.encode() in content_of(project / "data/fetched/kunijiban")
    assert PERSON.encode() not in content_of(results, project / "check.html")
    assert not any(PERSON in t.to_csv() for t in read_tables(results / "ground.zip").values())


def test_three_commands_take_fukui_to_its_public_map(shared, tmp_path, monkeypatch):
    data, project = shared / "data/fukui", tmp_path / "福井"
    (project / "柱状図").mkdir(parents=True)
    shutil.copy(data / "deliveries.zip", project / "柱状図")
    with mock.serving(*mock.fukui_holdings(data), monkeypatch) as providers:
        run_liqmap("init", "福井", "--city", "福井市", "--borings", "福井/柱状図", cwd=tmp_path)
        assert "liqmap fetch" in run_liqmap("run", cwd=project, status=2).stderr
        assert not providers.asked
        run_liqmap("fetch", "--rate", 5000, cwd=project)

        # The run is made on a copy, with the first folder gone and every request counted.
        copy = tmp_path / "別の PC"
        shutil.copytree(project, copy, ignore=shutil.ignore_patterns(".*"))
        shutil.rmtree(project)
        providers.asked.clear()
        config = copy / "config/config.yaml"
        # Coarser cells and no printed sheets only save time.
        text = config.read_text("utf-8").replace("mesh_m: 50 ", "mesh_m: 250 ")
        config.write_text(text.replace("publish:\n", "publish:\n  print_maps: false\n"), "utf-8")
        run_liqmap("run", cwd=copy)
        assert not providers.asked

    page = (copy / "results/public/index.html").read_text("utf-8")
    assert "福井市" in page and "架空" not in page
    assert all(name in page for name in ("行政区域データ", "e-Stat", "ベクトルタイル提供実験"))
    cells = gpd.read_file(copy / "results/standard/map.gpkg", layer="cells", ignore_geometry=True)
    assert set(cells["ward_code"]) == {"18201"} and (cells["landform"] != "").all()
    assert {"A", "C"} <= set(cells["rank"])
    ward = pd.read_csv(copy / "results/standard/wards.csv").iloc[0]
    # GSI's survey of areas, and the census of 2015
    assert ward["area_km2"] == pytest.approx(536.4, rel=0.02)
    assert ward["population"] == pytest.approx(265_904, rel=0.03)
