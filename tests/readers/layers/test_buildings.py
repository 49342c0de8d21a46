"""Buildings from layers, tables and CityGML."""

import io
import warnings
import zipfile

import geopandas as gpd
import numpy as np
import pytest
import shapely
from builders import write_files, write_layer, write_zip

from liqmap.config.model import Settings
from liqmap.core.buildings import buildings_in
from liqmap.errors import InputError, LiqmapWarning
from liqmap.ground.mesh import Mesh
from liqmap.readers.layers import centres
from liqmap.readers.layers.buildings import read_buildings
from liqmap.readers.tables.read_back import read_backs

NAN = np.nan
MODEL = """<?xml version="1.0" encoding="UTF-8"?>
<core:CityModel xmlns:core="urn:core" xmlns:gml="urn:gml" xmlns:bldg="urn:bldg">
<gml:boundedBy><gml:Envelope srsName="{system}" srsDimension="3"/></gml:boundedBy>
{members}
</core:CityModel>"""
PLATEAU = "http://www.opengis.net/def/crs/EPSG/0/6697"


def outline(north, east, tag="lod0FootPrint", side=0.0002):
    corners = [(0, 0), (0, side), (side, side), (side, 0), (0, 0)]
    numbers = " ".join(f"{north + up} {east + across} 0" for up, across in corners)
    ring = f"<gml:LinearRing><gml:posList>{numbers}</gml:posList></gml:LinearRing>"
    return (
        f"<bldg:{tag}><gml:Polygon><gml:exterior>{ring}</gml:exterior></gml:Polygon></bldg:{tag}>"
    )


def said(**values):
    return "".join(f"<bldg:{tag}>{value}</bldg:{tag}>" for tag, value in values.items())


def city(*buildings, system=PLATEAU):
    member = "<core:cityObjectMember><bldg:Building>{}</bldg:Building></core:cityObjectMember>"
    return MODEL.format(system=system, members="\n".join(map(member.format, buildings)))


def read(*paths, **keys):
    table = read_buildings(Settings(buildings=list(paths), **keys))
    return table[["lon", "lat", "storeys", "height_m", "year"]].to_numpy()


def read_text(tmp_path, text, name="a.gml", **keys):
    return read(write_files(tmp_path, {name: text}) / name, **keys)


@pytest.mark.parametrize(("code", "count", "with_storeys"), [(52397519, 13, 11), (64413325, 25, 0)])
def test_plateaus_samples_lie_in_the_mesh_that_names_them(shared, code, count, with_storeys):
    found = read(shared / f"data/formats/buildings/{code}_bldg_6697_op.gml")
    mesh = Mesh(1000)
    assert mesh.codes(*mesh.locate(found[:, 0], found[:, 1])).tolist() == [code] * count
    assert (~np.isnan(found[:, 2])).sum() == with_storeys


def test_values_outlines_parts_and_what_is_not_known(tmp_path):
    part = "<bldg:consistsOfBuildingPart><bldg:BuildingPart>{}</bldg:BuildingPart></bldg:consistsOfBuildingPart>"  # noqa: E501
    text = city(
        said(storeysAboveGround=2, measuredHeight=7.5, yearOfConstruction=1990) + outline(35, 139),
        said(storeysAboveGround=9999, measuredHeight=-9999, yearOfConstruction="0001")
        + outline(35.5, 139.5, "lod1Solid")
        + outline(35.1, 139.1, "lod0RoofEdge"),
        part.format(said(storeysAboveGround=1) + outline(35.2, 139.2))
        + part.format(said(storeysAboveGround=5) + outline(35.2, 139.2002)),
        said(yearOfConstruction="1955-04-01") + outline(35.3, 139.3, "lod1Solid"),
    )
    expected = [
        (139.0001, 35.0001, 2, 7.5, 1990),
        (139.1001, 35.1001, NAN, NAN, NAN),
        (139.2002, 35.2001, 5, NAN, NAN),
        (139.3001, 35.3001, NAN, NAN, 1955),
    ]
    np.testing.assert_allclose(read_text(tmp_path, text), expected, atol=1e-7, rtol=0)


def test_plane_coordinates_have_north_first(tmp_path):
    text = city(outline(-11095, 0, side=10), system="urn:ogc:def:crs:EPSG::6677")
    # Zone IX has its origin at 36 N, 139° 50′ E.
    assert read_text(tmp_path, text)[0, :2] == pytest.approx([139.8334, 35.9], abs=1e-4)


def test_a_city_as_it_is_shipped_zipped_or_unpacked(tmp_path):
    inner = io.BytesIO()
    write_zip(inner, {"bldg/3_bldg_6697.gml": city(outline(35.3, 139))})
    files = {
        "city/udx/bldg/1_bldg_6697_op.gml": city(outline(35.1, 139)),
        "city/udx/bldg/2_bldg_6697_op.gml": city(outline(35.2, 139), outline(35.25, 139)),
        "city/udx/bldg.zip": inner.getvalue(),
        "city/udx/bldg/._1_bldg_6697_op.gml": "a Mac's note",
        "city/udx/tran/1_tran_6697_op.gml": "<cut off",
        "city/codelists/Building_usage.xml": "<a/>",
        "city/metadata/list.csv": "a,b",
    }
    for path in (write_zip(tmp_path / "city.zip", files), write_files(tmp_path / "in", files)):
        assert sorted(read(path)[:, 1].round(2)) == [35.1, 35.2, 35.25, 35.3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (city(outline(35, 139), outline(35, 139.1))[:-150], "perhaps cut off.*line 5"),
        (city(outline(35, 139))[: -len("</core:CityModel>")], "perhaps cut off"),
        ("", "perhaps cut off"),
        (city(outline(35, 139), outline(139, 35)), "line 5: the building is not in Japan"),
        (city(outline(35, 139), system=""), "states no coordinate system"),
        (
            city(said(storeysAboveGround="two")),
            "line 4, <storeysAboveGround>: 'two' is not a number",
        ),
        (city(outline(35, 139).replace(" 0<", "<")), "line 4: an outline's coordinates"),
        (city(), "holds no building"),
    ],
)
def test_bad_citygml_names_its_file_and_the_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=rf"1_bldg_6697\.gml: .*{cause}"):
        read_text(tmp_path, text, "1_bldg_6697.gml")


def test_a_zip_that_is_cut_off_or_holds_such_a_file(tmp_path):
    path = write_zip(tmp_path / "a.zip", {"udx/bldg/1.gml": city(outline(35, 139))[:-40]})
    with pytest.raises(InputError, match=r"a\.zip/udx/bldg/1\.gml: .*perhaps cut off"):
        read(path)
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(InputError, match=r"a\.zip: the zip is damaged or cut off"):
        read(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("udx/bldg/1.gml", city(said(storeysAboveGround=2) + outline(35, 139)))
    path.write_bytes(path.read_bytes().replace(b">2<", b">5<"))
    with pytest.raises(InputError, match="damaged"):
        read(path)


def test_an_entity_is_not_expanded(tmp_path):
    secret = write_files(tmp_path, {"secret": "3"}) / "secret"
    text = city(said(storeysAboveGround="&s;") + outline(35, 139))
    text = text.replace("?>", f'?><!DOCTYPE a [<!ENTITY s SYSTEM "{secret.as_uri()}">]>')
    assert np.isnan(read_text(tmp_path, text)[0, 2])


def test_odd_values_and_missing_outlines_are_told(tmp_path):
    text = city(said(storeysAboveGround=250) + outline(35, 139), said(storeysAboveGround=2))
    with pytest.warns(LiqmapWarning) as told:
        found = read_text(tmp_path, text)
    assert (len(found), np.isnan(found[0, 2])) == (1, True)
    assert "<storeysAboveGround> is not plausible in 1 building(s), such as 250" in str(
        told[0].message
    )
    assert "1 building(s) with no outline" in str(told[1].message)


def test_a_table_as_a_tax_office_types_it(tmp_path):
    rows = [
        "2階建,6.5,昭和56年",
        "平屋,,S34.4.1",
        "地上５階,15m,1990年築",
        "3F,9999,不明",
        "0,0,1650",
    ]
    text = "経度,緯度,階数,高さ,建築年\n" + "".join(f"139.8,35.6,{row}\n" for row in rows)
    np.testing.assert_array_equal(
        read_text(tmp_path, text.encode("cp932"), "a.csv")[:, 2:],
        [(2, 6.5, 1981), (1, NAN, 1959), (5, 15, 1990), (3, NAN, NAN), (NAN, NAN, 1650)],
    )


def test_years_without_their_era_and_heights_in_another_unit_are_refused(tmp_path):
    for column, value, cause in (("year", 56, "not a year"), ("height", 650, "not plausible")):
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path, f"lon,lat,{column}\n" + f"139.8,35.6,{value}\n" * 3, "a.csv")


def test_footprints_in_metres_and_the_same_building_in_two_files(tmp_path):
    square = gpd.GeoSeries([shapely.box(139, 35, 139.0002, 35.0002)], crs=6668).to_crs(6677)
    layer = write_layer(tmp_path / "a.shp", square, 6677, storeysAbo=[2], yearOfCons=[1990])
    assert read(layer)[0, :3] == pytest.approx([139.0001, 35.0001, 2], abs=1e-7)
    other = write_files(tmp_path, {"b.gml": city(outline(35, 139), outline(35.1, 139))}) / "b.gml"
    with pytest.warns(LiqmapWarning, match="1 stand where those of an earlier file do"):
        assert len(read(layer, other)) == 2


@pytest.mark.parametrize("kind", ["gpkg", "shp", "geojson", "parquet", "fgb"])
def test_a_layer_longer_than_a_batch(tmp_path, monkeypatch, kind):
    monkeypatch.setattr(centres, "_FEATURES_AT_ONCE", 4)
    lon, path = 139 + np.arange(14) / 100, tmp_path / f"a.{kind}"
    columns = {"階数": ["平屋", "2階"] * 7, "所有者": "山田", "note": "x", "year": [None, 1990] * 7}
    layer = gpd.GeoDataFrame(columns, geometry=shapely.box(lon, 35, lon + 0.002, 35.002), crs=6668)
    encoding = {"encoding": "cp932"} if kind == "shp" else {}
    layer.to_parquet(path) if kind == "parquet" else layer.to_file(path, **encoding)
    with read_backs() as accounts:
        found = read(path)
    expected = np.column_stack([lon + 0.001, [1, 2] * 7, [NAN, 1990] * 7])
    np.testing.assert_allclose(found[found[:, 0].argsort()][:, [0, 2, 4]], expected)
    (account,) = accounts.values()
    assert (account.unused, account.preview[0][1:3]) == (["所有者", "note"], ["山田", "x"])


def test_buildings_that_miss_the_wards(tmp_path):
    outlines = [shapely.box(139, 35, 139.1, 35.1), shapely.box(139.1, 35, 139.2, 35.1)]
    wards = gpd.GeoDataFrame(
        {"ward_code": ["1", "2"], "ward_name": ["西", "東"]}, geometry=outlines
    )

    def placed(codes, *layers):
        paths = [
            write_layer(
                tmp_path / f"{n}.gpkg",
                shapely.points(lon, 35.05),
                storeys=2,
                year=[1990] * len(lon),
            )
            for n, lon in enumerate(layers)
        ]
        with warnings.catch_warnings(record=True) as told:
            warnings.simplefilter("always")
            found = buildings_in(Settings(buildings=paths), wards, codes)
        return found["ward_code"].tolist(), " ".join(str(each.message) for each in told)

    codes, told = placed(["1", "2"], [139.05, 139.5])
    assert codes == ["1"]
    assert "1 of 2 buildings stand outside" in told
    assert "none in 1 ward(s), whose damage is left blank: 東" in told
    assert placed(["1"], [139.05], [139.15])[0] == ["1"]
    with pytest.raises(
        InputError, match=r"1\.gpkg: none of its 1 .* 35\.050 N 140\.500 E.*coordinate"
    ):
        placed(["1"], [139.05], [140.5])
    with pytest.raises(InputError, match=r"0\.gpkg: none of its"):
        placed(["1"], [139.15])
