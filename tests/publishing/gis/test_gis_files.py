import sqlite3
from contextlib import closing

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pytest
import rasterio
import shapely
from lxml import etree
from seen import darkens, rgb

from liqmap.errors import InputError
from liqmap.ground.mesh import Mesh
from liqmap.publishing.gis.cell_stream import write_cells
from liqmap.publishing.palette import SHOWN


def under(cells, path):
    with rasterio.open(path) as raster:
        rows, cols = rasterio.transform.rowcol(
            raster.transform, *cells.representative_point().get_coordinates().to_numpy().T
        )
        return raster.read(1)[rows, cols]


def test_the_raster_is_a_cog_with_each_cells_rank(standard, cells):
    with rasterio.open(standard / "rank.tif") as raster:
        assert raster.tags(ns="IMAGE_STRUCTURE")["LAYOUT"] == "COG"
        assert raster.colormap(1)[5] == (*SHOWN["C"].rgb, 255)
    values = {"A": 1, "B1": 2, "B2": 3, "B3": 4, "C": 5, "": 20}
    assert under(cells, standard / "rank.tif").tolist() == cells["rank"].map(values).tolist()


@pytest.mark.parametrize("name", ["p_a", "p_b1", "p_b2", "p_b3", "p_c"])
def test_a_raster_of_probability_has_each_cells_own(standard, cells, name):
    np.testing.assert_allclose(under(cells, standard / f"{name}.tif"), cells[name], atol=6e-4)


def test_qgis_labels_each_rank_and_paints_the_worse_darker(standard):
    ranks = ["A", "B1", "B2", "B3", "C"]
    entries = {e.get("value"): e for e in etree.parse(standard / "rank.qml").iter("paletteEntry")}
    assert [entries[value].get("label").split()[0] for value in "12345"] == ranks
    colours = [rgb(entries[value].get("color")) for value in "12345"]
    assert darkens(colours)
    with closing(sqlite3.connect(standard / "map.gpkg")) as database:
        styles = dict(database.execute("SELECT f_table_name, styleQML FROM layer_styles"))
    for layer in ("cells", "zones", "borings"):
        style = etree.fromstring(styles[layer])
        for rank, colour in zip(ranks, colours, strict=True):
            category = style.find(f".//category[@value='{rank}']")
            fill = style.find(f".//symbol[@name='{category.get('symbol')}']//Option[@name='color']")
            assert category.get("label").split()[0] == rank
            assert fill.get("value") == "{},{},{},255".format(*colour)


def test_the_geopackage_is_styled_and_holds_the_ground(standard, cells):
    with closing(sqlite3.connect(standard / "map.gpkg")) as database:
        styles = dict(
            database.execute("SELECT f_table_name, styleQML FROM layer_styles WHERE useAsDefault")
        )
        assert database.execute("SELECT soil FROM strata WHERE boring_id = 'typed'").fetchall() == [
            ("砂",)
        ]
    renderer = etree.fromstring(styles["cells"]).find("renderer-v2")
    assert set(cells[renderer.get("attr")]) <= {
        category.get("value") for category in renderer.iter("category")
    }


def test_the_rasters_legend_has_the_rasters_colours(standard):
    entries = etree.parse(standard / "rank.qml").iter("paletteEntry")
    legend = {int(entry.get("value")): entry.get("color") for entry in entries}
    with rasterio.open(standard / "rank.tif") as raster:
        for value in set(raster.read(1).ravel()) - {0}:
            assert legend[value] == "#" + bytes(raster.colormap(1)[value][:3]).hex()


def test_formats_on_request(standard, cells):
    zones = gpd.read_file(standard / "shapefile/zones.zip")
    assert zones.to_crs(6675).area.sum() == pytest.approx(cells["area_m2"].sum(), rel=1e-3)
    assert gpd.read_file(standard / "shapefile/wards.zip")["ward_name"].tolist() == [
        "架空市西区",
        "架空市東区",
    ]
    assert len(gpd.read_file(standard / "geojson/cells.geojson")) == len(cells)


def test_the_cells_index_is_sound_and_finds_what_a_scan_finds(standard, cells):
    with closing(sqlite3.connect(standard / "map.gpkg")) as database:
        assert database.execute("SELECT rtreecheck('rtree_cells_geom')").fetchone() == ("ok",)
    box = (137.6071, 34.2033, 137.6312, 34.2147)
    found = gpd.read_file(standard / "map.gpkg", layer="cells", bbox=box)
    assert len(found) > 500
    assert sorted(found["mesh_code"]) == sorted(
        cells["mesh_code"][cells.intersects(shapely.box(*box))]
    )
    info = pyogrio.read_info(standard / "map.gpkg", layer="cells")
    assert (info["features"], info["geometry_type"]) == (len(cells), "MultiPolygon")
    assert info["total_bounds"] == pytest.approx(tuple(cells.total_bounds), abs=1e-9)
    assert info["capabilities"]["fast_spatial_filter"]
    assert cells.to_crs(6675).area.to_numpy() == pytest.approx(cells["area_m2"], rel=2e-3, abs=0.1)


def some_cells(row, count):
    table = {"row": row, "col": 63_680 + np.arange(count), "clipped_wkb": None, "rank": "C"}
    return pd.DataFrame(table)


def test_cells_that_come_in_parts_are_all_written_and_indexed(tmp_path):
    parts = [some_cells(85_440, 3), some_cells(85_441, 0), some_cells(85_442, 2)]
    assert write_cells(tmp_path / "a.gpkg", iter(parts), Mesh(50)) == 5
    # A cell is 1/2400 of a degree tall, so the last part starts at 35.60083° N.
    found = gpd.read_file(tmp_path / "a.gpkg", bbox=(120, 35.6009, 150, 36))
    assert found.bounds["miny"].tolist() == pytest.approx([85_442 / 2400] * 2, abs=1e-9)


def test_a_part_that_cannot_be_read_stops_the_writing_with_its_own_error(tmp_path):
    def parts():
        yield some_cells(85_440, 3)
        raise InputError("damaged")

    with pytest.raises(InputError, match=r"^damaged$"):
        write_cells(tmp_path / "a.gpkg", parts(), Mesh(50))


@pytest.mark.parametrize("name", ["water_depth_m", "water_shallow_m", "water_deep_m"])
def test_a_raster_of_the_water_table_has_each_cells_depth_and_a_style(standard, cells, name):
    assert cells[name].nunique() > 3
    np.testing.assert_allclose(under(cells, standard / f"{name}.tif"), cells[name], atol=6e-3)
    steps = list(etree.parse(standard / f"{name}.qml").iter("item"))
    assert [float(step.get("value")) for step in steps] == [1, 2, 3, 5, np.inf]
    assert darkens(rgb(step.get("color")) for step in steps[::-1])


def test_a_raster_says_what_the_water_table_rests_on(standard, cells):
    values = cells["water_basis"].map({"readings": 1, "landform": 2, "assumed": 3}).fillna(0)
    assert under(cells, standard / "water_basis.tif").tolist() == values.tolist()
    assert "仮定" in etree.parse(standard / "water_basis.qml").find(".//*[@value='3']").get("label")
