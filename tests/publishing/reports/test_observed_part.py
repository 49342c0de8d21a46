"""Elevation and observations in a whole run."""

import geopandas as gpd
import numpy as np
import pandas as pd
import rasterio
from builders import TOWN, run_steps, write_layer
from lxml import html
from rasterio.transform import from_bounds
from small_project import configure, make_project

import liqmap


def cells_of(folder):
    return gpd.read_file(folder / "results/standard/map.gpkg", layer="cells")


def test_a_run_masks_as_the_api_does_and_observations_change_only_the_report(tmp_path, monkeypatch):
    folder = make_project(tmp_path)
    bounds = gpd.read_file(TOWN / "invented_wards.geojson").total_bounds
    bounds = np.add(bounds, [-0.01, -0.01, 0.01, 0.01])
    heights = np.maximum(100 - np.arange(300), 0)[:, None] * np.full(300, 8.0) + 2
    profile = {"crs": "EPSG:6668", "transform": from_bounds(*bounds, 300, 300), "dtype": "float32"}
    with rasterio.open(folder / "dem.tif", "w", width=300, height=300, count=1, **profile) as dem:
        dem.write(heights, 1)
    keys = {"landform": [], "elevation": "dem.tif", "language": "en"}
    configure(folder, **keys)
    run_steps(folder)
    before = cells_of(folder)
    assert 0 < (before["landform"] == "傾斜地").mean() < 0.5

    monkeypatch.chdir(folder)
    config = "config/config.yaml"
    api = liqmap.make_map(liqmap.assess(None, config=config), None, config=config)
    columns = ["mesh_code", "landform", "basis", "rank"]
    assert (
        api[columns].fillna("").to_numpy().tolist()
        == before[columns].fillna("").to_numpy().tolist()
    )

    # Liquefaction on the safest ground and none on the worst, which a leak would show at once
    ordered = before[before["basis"] == "interpolated"].sort_values("p_c")
    places = pd.concat([ordered.head(3), ordered.tail(4)]).representative_point()
    write_layer(folder / "quake.gpkg", places, liquefied=[1] * 3 + [0] * 4)
    configure(folder, **keys, observed="quake.gpkg")
    run_steps(folder)
    pd.testing.assert_frame_equal(cells_of(folder), before)
    report = html.parse(folder / "results/report.html")
    row = report.xpath("//tr[td='This map: chance of rank C']/td/text()")
    assert row[1:] == ["0.00", "0%"]
    text = report.getroot().text_content()
    assert "3 place(s) that liquefied were compared with 4" in text
    assert "hardly picks out" in text

    # The records stay out of the API's map too.
    again = liqmap.make_map(liqmap.assess(None, config=config), None, config=config)
    pd.testing.assert_frame_equal(again, api)
