import warnings

import geopandas as gpd
import pytest
import shapely
from builders import write_files, write_layer, write_zip

import liqmap
from liqmap.config.input_settings import LayerSettings
from liqmap.readers.layers.landform_layers import read_landform
from liqmap.readers.layers.small_areas import read_small_areas
from liqmap.readers.layers.wards import match_ward_codes, read_wards

WEST, EAST = shapely.box(139.80, 35.6, 139.81, 35.61), shapely.box(139.81, 35.6, 139.82, 35.61)


def wards_of(path, **settings):
    return read_wards(path, LayerSettings(**settings))


@pytest.mark.parametrize("encoding", ["cp932", "utf-8"])
def test_a_zipped_shapefile_in_plane_coordinates_with_no_cpg(tmp_path, encoding):
    layer = gpd.GeoDataFrame(
        {"N03_004": ["髙表区"] * 2 + ["所属未定地"], "N03_007": ["01101", "01101", None]},
        geometry=[WEST, EAST, WEST],
        crs=6668,
    )
    layer.to_crs(6677).to_file(tmp_path / "a.shp", encoding=encoding)
    write_zip(
        tmp_path / "a.zip",
        {
            f"境界/N03{s.upper()}": (tmp_path / f"a{s}").read_bytes()
            for s in (".shp", ".shx", ".dbf", ".prj")
        },
    )
    (ward,) = wards_of(tmp_path / "a.zip").itertuples()
    assert (ward.ward_code, ward.ward_name) == ("01101", "髙表区")
    assert ward.geometry.bounds == pytest.approx((139.8, 35.6, 139.82, 35.61))


@pytest.mark.parametrize(
    "columns",
    [
        {"N03_003": ["札幌市"], "N03_004": ["中央区"]},
        {"N03_003": [None], "N03_004": ["札幌市"], "N03_005": ["中央区"]},
    ],
)
def test_both_n03_layouts(tmp_path, columns):
    wards = wards_of(write_layer(tmp_path / "w.gpkg", [WEST], N03_007=[1101], **columns))
    assert wards[["ward_code", "ward_name"]].to_numpy().tolist() == [["01101", "札幌市中央区"]]
    assert match_ward_codes(wards, ["1101", "011011", "０１１０１", "札幌市中央区"]) == ["01101"]
    with pytest.raises(liqmap.ConfigError, match="no ward '01102'"):
        match_ward_codes(wards, ["01102"])


def test_a_missing_crs_is_an_error_unless_given_and_a_bow_tie_is_repaired(tmp_path):
    bow_tie = shapely.Polygon([(139.8, 35.6), (139.9, 35.7), (139.9, 35.6), (139.8, 35.7)])
    with warnings.catch_warnings(action="ignore"):
        path = write_layer(tmp_path / "own.shp", [bow_tie], crs=None, name=["north"])
    with pytest.raises(liqmap.InputError, match=r"own\.shp.*coordinate system"):
        wards_of(path)
    (area,) = wards_of(path, crs="EPSG:6668").geometry
    assert area.is_valid
    assert area.area == pytest.approx(0.005)


@pytest.mark.parametrize("crs", [4301, 30169])
def test_layers_on_the_tokyo_datum_are_shifted(tmp_path, crs):
    gpd.GeoDataFrame(
        {"code": ["1"]}, geometry=[shapely.box(139.75, 35.68, 139.76, 35.69)], crs=4301
    ).to_crs(crs).to_file(tmp_path / "w.gpkg")
    assert wards_of(tmp_path / "w.gpkg").total_bounds[:2] == pytest.approx(
        [139.74677, 35.68324], abs=2e-5
    )


def classes_at(paths, lons, **settings):
    landform, messages = read_landform(paths, LayerSettings(**settings))
    return landform.describe(landform.at(lons, [35.605] * len(lons))), messages


@pytest.mark.parametrize(
    ("natural", "artificial", "expected"),
    [
        (10701, 11005, "盛土地・埋立地"),
        (10301, 11005, "台地・段丘"),
        (10704, 4010201, "旧河道"),
        (10701, 11001, "氾濫平野・海岸平野"),
        (5010201, 11008, "干拓地"),
        (10802, 11005, "盛土地・埋立地"),
    ],
)
def test_artificial_over_natural_landform(tmp_path, natural, artificial, expected):
    paths = [
        write_layer(tmp_path / f"{code}.gpkg", [WEST], code=[code])
        for code in (artificial, natural)
    ]
    assert classes_at(paths, [139.805, 139.815])[0]["landform"].tolist() == [expected, ""]


def test_jshis_mesh(tmp_path):
    write_files(
        tmp_path,
        {"z.csv": "# VER. = 1.0\n#\n# CODE, JCODE, AVS, ARV\n5339362433, 20, 150.0, 2.3\n"},
    )
    landform, _ = read_landform([tmp_path / "z.csv"], LayerSettings())
    assert landform.describe(landform.at([139.801], [35.607])).iloc[0].tolist() == [
        "埋立地",
        "high",
        False,
    ]


def test_own_classes_and_unknown_codes(tmp_path):
    path = write_layer(tmp_path / "l.gpkg", [WEST, EAST], 区分=["沼", "11"])
    write_files(
        tmp_path, {"m.csv": "code,landform\n沼,湿田\n", "c.csv": "landform,tendency\n湿田,大\n"}
    )
    found, messages = classes_at(
        [path],
        [139.805, 139.815],
        landform_column="区分",
        landform_mapping=tmp_path / "m.csv",
        landform_classes=tmp_path / "c.csv",
    )
    assert found["tendency"].tolist() == ["high", ""]
    assert "'11' (1)" in messages[0]


def test_every_gsi_code_is_known(shared, tmp_path):
    codes = [
        line.split(",")[0]
        for line in (shared / "data/gsi_landform_codes.csv").read_text("utf-8").split()[1:]
    ]
    assert (
        classes_at([write_layer(tmp_path / "l.gpkg", [WEST] * len(codes), code=codes)], [139.805])[
            1
        ]
        == []
    )


def test_population_as_text(tmp_path):
    path = write_layer(tmp_path / "a.gpkg", [WEST, EAST], name=["a", "b"], 人口=["1,200", "-"])
    assert read_small_areas(path, LayerSettings())["population"].fillna(-1).tolist() == [1200, -1]


def test_a_feature_with_no_shape_is_reported(tmp_path):
    path = write_layer(tmp_path / "w.geojson", [WEST, None, EAST], code=["1", "2", "3"])
    with pytest.warns(UserWarning, match=r"w.geojson: 1 feature.*the first no. 2"):
        assert read_wards(path, LayerSettings())["ward_code"].tolist() == ["1", "3"]
