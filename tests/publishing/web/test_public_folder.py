import dataclasses
import json
import re
import zipfile
from pathlib import Path
from urllib.parse import unquote

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from builders import read_csv
from lxml import html
from PIL import Image
from playwright.sync_api import expect
from published_files import chunks_in, content_of

from benchmarks.site import enlarged, loaded_bytes, write_site
from liqmap.ground.surface.landmarks import Landmarks, landmark_tables
from liqmap.publishing.web.layout import places_of
from liqmap.publishing.web.web_map import write_web_map

ALLOWED = re.compile(
    r"index\.html|map-対策\.html|(standard|対策)/(pieces/[\w-]+\.js|print/9900[12](_\w+)?\.pdf|data/"
    r"(README\.txt|(wards|small_areas|borings)\.csv|9900[12]_(cells\.zip|zones\.(zip|geojson))))"
)


@pytest.fixture(scope="module")
def public(project):
    return project / "results/public"


def with_settings(results, **keys):
    publish = results.config.publish.model_copy(update=keys)
    return dataclasses.replace(
        results, config=results.config.model_copy(update={"publish": publish})
    )


def test_the_folder_holds_what_its_pages_link_and_nothing_else(public):
    files = {path.relative_to(public).as_posix() for path in public.rglob("*") if path.is_file()}
    assert [name for name in files if not ALLOWED.fullmatch(name)] == []
    links = {
        unquote(link)
        for page in public.glob("*.html")
        for link in html.parse(page).xpath("//a/@href")
    }
    assert links == {name for name in files if not re.search(r"/pieces/|\.geojson", name)}
    assert "standard/print/99001.pdf" in links


def test_no_input_file_is_named(project, public):
    content = content_of(public)
    sources = read_csv(project / "results/inputs.csv")["source"]
    names = {Path(source).name for source in sources} | {"invented_", "data/raw", project.name}
    assert [name for name in names if name.encode() in content] == []
    assert "架空26-4".encode() in content_of(public / "standard/pieces")


def test_the_open_data_is_the_map(public, cells):
    ward = cells[cells["ward_code"] == "99001"].set_index("mesh_code")
    with zipfile.ZipFile(public / "standard/data/99001_cells.zip") as archive:
        table = pd.read_csv(archive.open("99001_cells.csv"), dtype={"mesh_code": "str"})
    ward = ward.loc[table["mesh_code"]]
    assert table["rank"].fillna("").tolist() == ward["rank"].tolist()
    np.testing.assert_allclose(table["p_c"], ward["p_c"])
    zones = gpd.read_file(public / "standard/data/99001_zones.geojson")
    centres = gpd.GeoDataFrame(geometry=shapely.points(table[["lon", "lat"]]), crs=zones.crs)
    under = centres.sjoin(zones).sort_index()
    assert under["rank"].tolist() == ward["rank"].tolist()
    assert under["susceptibility"].fillna(0).tolist() == ward["susceptibility"].fillna(0).tolist()


def test_the_towns_terms_contacts_and_logo_are_shown(results, tmp_path):
    Image.new("RGB", (900, 300), "green").save(tmp_path / "logo.jpg")
    keys = {"terms": "CC BY 4.0 <b>", "contacts": ["防災課 0000"], "logo": tmp_path / "logo.jpg"}
    index = write_site(with_settings(results, **keys), tmp_path)
    page = html.parse(index).getroot()
    assert "CC BY 4.0 <b>" in page.get_element_by_id("guide").text_content()
    assert "防災課 0000" in page.get_element_by_id("guide").text_content()
    assert page.xpath("//h1/img/@src")[0].startswith("data:image/png")
    assert "CC BY 4.0" in (index.parent / "standard/data/README.txt").read_text("utf-8")


@pytest.mark.parametrize("keys", [{"site": False}, {"site_scenarios": ["対策"]}])
def test_a_scenario_can_be_kept_out_of_the_site(results, tmp_path, keys):
    results = with_settings(results, **keys)
    write_web_map(results, tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["map.html"]
    pdf = Path("print/99001.pdf")
    assert places_of(results.config, "standard", pdf) == [Path("standard/print/99001.pdf")]


def test_a_raster_base_map_is_drawn_where_it_lies(results, visit, tmp_path):
    picture = np.full((1, 500, 500), 255, np.uint8)
    picture[:, :, 249:252] = 0
    frame = rasterio.transform.from_bounds(137.605, 34.205, 137.615, 34.215, 500, 500)
    with rasterio.open(tmp_path / "b.tif", "w", "GTiff", 500, 500, 1, 6668, frame, "uint8") as file:
        file.write(picture)
    layers = [("background", "own", str(tmp_path / "b.tif"))]
    results = dataclasses.replace(results, landmarks=Landmarks(landmark_tables([], layers)))
    page = visit("#at=34.21,137.61001,16&show=landmarks", file=write_site(results, tmp_path))
    opacities = page.evaluate(
        """() => [-30, 0, 30].map((step) => {
          const map = document.getElementById("liqmap").getBoundingClientRect();
          const [x, y] = [map.left + map.width / 2 + step, map.top + map.height / 2];
          for (const tile of document.querySelectorAll(".marks canvas")) {
            const { left, top, right, bottom } = tile.getBoundingClientRect();
            if (x >= left && x < right && y >= top && y < bottom)
              return tile.getContext("2d").getImageData(x - left, y - top, 1, 1).data[3];
          }
        })"""
    )
    assert opacities[0] == opacities[2] == 0 < opacities[1]


def test_a_region_of_50_000_borings_opens_within_1_5_mb_and_leaves_none_out(
    results, visit, tmp_path, monkeypatch
):
    # The downloads and the logs' depths would only slow the test: no map loads them.
    monkeypatch.setattr("liqmap.publishing.web.web_map.write_open_data", lambda *_: [])
    results.tables.loaded["slices"] = results.tables["slices"].groupby("boring_id").head(1)
    results = enlarged(results, 50_000 // len(results.ward_borings) + 1, tmp_path)
    index, borings = write_site(results, tmp_path), results.ward_borings
    assert len(borings) > 50_000
    placed = [
        boring[0]
        for file in index.parent.glob("standard/pieces/borings-*")
        for boring in json.loads(chunks_in(file)[0])["borings"]
    ]
    assert sorted(placed) == sorted(borings["boring_id"])
    page = visit(file=index)
    assert 200_000 < loaded_bytes(page.loaded) < 1_500_000
    last = borings["boring_id"].iloc[-5]
    page.fill("#query", last)
    page.keyboard.press("Enter")
    expect(page.locator("#details h2")).to_contain_text(last)
