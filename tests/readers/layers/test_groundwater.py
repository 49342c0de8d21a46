"""Wells and rasters of the water's depth."""

import numpy as np
import pytest
import rasterio
import shapely
from builders import write_layer

from liqmap.config.model import Settings
from liqmap.errors import InputError, LiqmapWarning
from liqmap.ground.surface.terrain import Terrain
from liqmap.readers.layers.groundwater_layers import raster_depths_m, read_groundwater
from liqmap.storage import read_tables, write_tables

AT = "136.2,36.1"
FLAT_AT_8_M = Terrain(lambda bounds, shape: np.full(shape, 8.0))


def read(path, terrain=None, **settings):
    return read_groundwater(Settings(groundwater=[path], **settings), terrain)


def wells_of(tmp_path, header, *rows, terrain=None, **settings):
    path = tmp_path / "wells.csv"
    lines = [f"経度,緯度,{header}", *(f"{AT},{row}" for row in rows)]
    path.write_text("\n".join(lines), encoding="cp932")
    return read(path, terrain, **settings).wells


def raster(path, values, bounds=(136.0, 36.0, 136.2, 36.1), crs=6668):
    values = np.array(values, "float32", ndmin=2)
    frame = rasterio.transform.from_bounds(*bounds, *values.shape[::-1])
    with rasterio.open(path, "w", "GTiff", *values.shape[::-1], 1, crs, frame, "float32") as file:
        file.write(values, 1)
    return path


@pytest.mark.parametrize(
    ("header", "row", "depth_m"),
    [
        ("water_depth_m", "1.5", 1.5),
        ("地下水位(GL-m)", "1.5", 1.5),
        ("地下水位（GL m）", "-1.5", 1.5),
        ("地下水位", "ＧＬ－１．５ｍ", 1.5),
        ("地下水位", "GL+0.3", 0),
        ("地下水位", "自噴", 0),
        ("地下水位深度(cm)", "150", 1.5),
        ("water_level_m,ground_level_m", "3.5,5", 1.5),
        ("地下水位(T.P.m),地盤高(T.P.m)", "-2.5,-1", 1.5),
        ("地下水位（標高m）,地盤高", "T.P.+3.5,5", 1.5),
        ("水位標高(m),標高", "5.2,5", 0),
        ("地下水位(T.P.m),地下水位(GL-m)", "3.5,1.5", 1.5),
    ],
)
def test_a_reading_as_people_type_it(tmp_path, header, row, depth_m):
    assert wells_of(tmp_path, header, row)["water_depth_m"].tolist() == [depth_m]


def test_a_series_gives_its_highest_water_and_says_when(tmp_path):
    rows = ["W1,R2.2.1,2.4", "W1,R2.7.1,0.9", "W1,R2.9.1,欠測", "W1,R3.1.5,枯渇", "W1,R3.2.1,-9999"]
    wells = wells_of(tmp_path, "観測井名,測定日,地下水位(GL-m)", *rows, "W2,,3")
    told = ["name", "water_depth_m", "measured_on", "readings", "first_on", "last_on", "source"]
    assert wells[told].to_numpy().tolist() == [
        ["W1", 0.9, "2020-07-01", 3, "2020-02-01", "2021-01-05", "wells.csv"],
        ["W2", 3, "", 1, "", "", "wells.csv"],
    ]


@pytest.mark.parametrize(("count", "depth_m"), [(20, 0.1), (21, 0.2), (100, 0.5)])
def test_a_long_series_passes_over_its_highest_twentieth(tmp_path, count, depth_m):
    wells = wells_of(tmp_path, "water_depth_m", *(n / 10 for n in range(count, 0, -1)))
    assert wells["water_depth_m"].tolist() == [depth_m]


def test_a_level_takes_the_wells_own_ground_before_the_models(tmp_path):
    rows = ["own,3,5", "own,4,", "other,6.5,"]
    wells = wells_of(tmp_path, "name,水位標高,地盤高", *rows, terrain=FLAT_AT_8_M)
    assert wells[["water_depth_m", "depth_from"]].to_numpy().tolist() == [
        [1.5, "elevation_model"],
        [1, "ground_level"],
    ]
    with pytest.raises(InputError, match=r"not known at other; add a column ground_level_m"):
        wells_of(tmp_path, "name,水位標高,地盤高", *rows)


def test_a_bare_header_is_not_read_as_depths_where_heights_fit(tmp_path):
    with pytest.raises(InputError, match="'地下水位': water_level_m"):
        wells_of(tmp_path, "地下水位", "6.5", terrain=FLAT_AT_8_M)
    for meant, depth_m in (("water_level_m", 1.5), ("water_depth_m", 6.5)):
        layers = {"columns": {"groundwater": {"地下水位": meant}}}
        wells = wells_of(tmp_path, "地下水位", "6.5", terrain=FLAT_AT_8_M, layers=layers)
        assert wells["water_depth_m"].tolist() == [depth_m]
    with pytest.warns(LiqmapWarning, match="taken as depths"):
        wells = wells_of(tmp_path, "地下水位", "1.5", terrain=FLAT_AT_8_M)
    assert wells["water_depth_m"].tolist() == [1.5]


@pytest.mark.parametrize(
    ("header", "row", "cause"),
    [
        ("water_depth_m", "150", "not plausible"),
        ("water_depth_m", "-1.5", "GL-1.5"),
        ("地下水位", "25", "depths or heights"),
        ("地下水位", "T.P.+3.5", "is a height"),
        ("地下水位(A.P.m)", "3.5", "is a height"),
        ("地下水位(管頭下m)", "3.5", "unit"),
        ("水位標高(O.P.m),地盤高", "3.5,5", "above T.P."),
        ("水位標高,地盤高", "35,5", "not plausible"),
        ("水温", "15", "no column water_depth_m"),
    ],
)
def test_what_could_be_misread_is_refused(tmp_path, header, row, cause):
    with pytest.raises(InputError, match=f"wells.csv.*{cause}"):
        wells_of(tmp_path, header, row, row, row)


@pytest.mark.parametrize(("row", "cause"), [("dry,5", "dry at every"), ("9,120", "over 30 m deep")])
def test_a_dry_well_and_a_deep_one_are_left_out_by_name(tmp_path, row, cause):
    with pytest.warns(LiqmapWarning, match=f"{cause}.*: W2"):
        wells = wells_of(tmp_path, "name,water_depth_m,井戸深度", "W1,1,5", f"W2,{row}")
    assert wells["name"].tolist() == ["W1"]


def test_a_layer_of_points_is_read_and_contours_are_refused(tmp_path):
    path = tmp_path / "wells.geojson"
    write_layer(path, shapely.points([136.2, 136.3], [36.1, 36.1]), water_depth_m=[2.0, None])
    assert read(path).wells[["lon", "water_depth_m"]].to_numpy().tolist() == [[136.2, 2]]
    write_layer(path, [shapely.LineString([(136.2, 36.1), (136.3, 36.1)])], water_depth_m=[2])
    with pytest.raises(InputError, match="must be points"):
        read(path)


def test_rasters_give_the_shallowest_depth_and_can_be_stored(tmp_path):
    raster(tmp_path / "a.tif", [1, 3, -9999, -0.2])
    raster(tmp_path / "b.tif", [2, 2, -9999, 2])
    found = read(tmp_path)
    write_tables(tmp_path / "stored", vars(found))
    found = type(found)(**read_tables(tmp_path / "stored"))
    lon = np.array([136.02, 136.07, 136.12, 136.17, 137, np.nan])
    depths_m = raster_depths_m(found, lon, np.full(6, 36.05), None)
    np.testing.assert_array_equal(depths_m, [1, 2, np.nan, 0, np.nan, np.nan])


@pytest.mark.parametrize(
    ("values", "options", "cause"),
    [
        ([-1, -1.5, 0, 0, 0], {}, "positive downwards"),
        ([150, 220], {}, "in metres"),
        ([-9999], {}, "no depth"),
        ([1], {"crs": None}, "layers.crs"),
        ([1], {"bounds": (36, 36, 37, 37)}, "not lie in Japan"),
    ],
)
def test_an_implausible_raster_is_refused(tmp_path, values, options, cause):
    with pytest.raises(InputError, match=f"depth.tif.*{cause}"):
        read(raster(tmp_path / "depth.tif", values, **options))
