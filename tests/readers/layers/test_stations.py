"""A `pga_map` of stations."""

import numpy as np
import pandas as pd
import pytest
import shapely
from builders import write_files, write_layer, write_zip

from liqmap.config.model import Settings
from liqmap.errors import InputError, LiqmapWarning
from liqmap.ground.stations import Stations, left_out_factors
from liqmap.readers.layers.accelerations import accelerations_at
from liqmap.readers.layers.station_tables import read_stations

TWO = "{}\nA,139.80,35.6,{}\nB,139.90,35.6,{}\n"
LON = np.array([139.8, 139.85, 139.9])


def along(tmp_path, header, *values, **keys):
    path = write_files(tmp_path, {"s.csv": TWO.format(header, *values)}) / "s.csv"
    return accelerations_at(path, LON, np.full(3, 35.6), Settings(**keys))


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("station,lon,lat,pga_gal", (100, 400)),
        ("code,lon,lat,pga", (100, 400)),
        ("観測点名,経度,緯度,最大加速度(gal)", ("１００", "400gal")),
        ("station,lon,lat,pga (m/s²)", (1, 4)),
        ("station,lon,lat,pga (g)", (0.10197, 0.40789)),
        ("観測点,経度,緯度,計測震度", (4.37, 5.508)),
    ],
)
def test_each_station_keeps_its_value_and_half_way_lies_their_geometric_mean(
    tmp_path, header, values
):
    assert along(tmp_path, header, *values) == pytest.approx([100, 200, 400], rel=0.002)


def test_classes_of_intensity(tmp_path):
    found = along(tmp_path, "name,lon,lat,震度", "震度５弱", 7)
    assert found[[0, 2]] == pytest.approx([159, 1817], rel=0.002)
    with pytest.raises(InputError, match="station 'B': write 6弱 or 6強"):
        along(tmp_path, "name,lon,lat,震度", "5弱", 6)


@pytest.mark.parametrize("values", [(1.6, 29.3), (0.16, 0.5)])
def test_other_units_are_refused_until_the_config_names_them(tmp_path, values):
    with pytest.raises(InputError, match=r"s\.csv: column 'pga_gal'.*m/s² or g"):
        along(tmp_path, "station,lon,lat,pga_gal", *values)
    layers = {"columns": {"pga_map": {"pga_gal": "pga_gal (m/s2)"}}}
    found = along(tmp_path, "station,lon,lat,pga_gal", *values, layers=layers)
    assert found[0] == pytest.approx(100 * values[0])


def test_a_station_with_no_record_is_left_out_and_is_not_calm_ground(tmp_path):
    for missing in ("", 0, -9999):
        assert along(tmp_path, "station,lon,lat,pga_gal", missing, 400) == pytest.approx([400] * 3)
    with pytest.warns(LiqmapWarning, match="row 2"):
        assert along(tmp_path, "station,lon,lat,震度", "未入電", "6弱")[0] == pytest.approx(537.2)


def test_layers_and_zips(tmp_path):
    points = shapely.points([139.8, 139.9], 35.6)
    paths = [
        write_layer(tmp_path / f"s.{kind}", points, pga=[100, 400]) for kind in ("gpkg", "geojson")
    ]
    paths.append(write_zip(tmp_path / "s.zip", {"a.csv": TWO.format("name,lon,lat,pga", 100, 400)}))
    for path in paths:
        assert accelerations_at(path, LON, np.full(3, 35.6), Settings())[1] == pytest.approx(200)
    squares = write_layer(tmp_path / "mesh.geojson", shapely.buffer(points, 0.01), pga=[100, 400])
    with pytest.raises(InputError, match="stations must be points"):
        read_stations(squares, Settings())


def test_a_mesh_table_with_positions_is_still_one(tmp_path):
    write_files(tmp_path, {"m.csv": "code,lon,lat,pga\n53393624,139.806,35.604,300\n"})
    assert read_stations(tmp_path / "m.csv", Settings()) is None


def test_of_two_instruments_at_one_place_the_stronger_counts(tmp_path):
    write_files(tmp_path, {"s.csv": "lon,lat,pga\n139.8,35.6,60\n139.8,35.6,240\n"})
    assert read_stations(tmp_path / "s.csv", Settings()).table["pga_gal"].tolist() == [240]


def test_shaking_ends_30_km_from_the_stations(tmp_path):
    path = write_files(tmp_path, {"s.csv": "lon,lat,pga\n139.8,35.6,240\n"}) / "s.csv"
    found = accelerations_at(path, np.full(2, 139.8), np.array([35.86, 35.88]), Settings())
    np.testing.assert_allclose(found, [240, np.nan])
    with pytest.raises(InputError, match="the nearest station is 111 km from any boring"):
        accelerations_at(path, np.array([139.8]), np.array([36.6]), Settings())


def test_a_station_that_is_left_out_has_no_say_in_its_own_estimate():
    table = pd.DataFrame({"lon": [139.7, 139.8, 139.9, 142.0], "lat": 35.6})
    stations = Stations(table.assign(pga_gal=[100, 1000, 400, 50]))
    left_out = stations.left_out(np.array([shapely.box(139.75, 35.5, 139.85, 35.7)]))
    assert left_out["left_out_gal"][1] == pytest.approx(200)
    assert left_out["next_station_m"][1] == pytest.approx(9062, abs=5)
    assert left_out["to_wards_m"][:3].tolist() == [4500, 0, 4500]
    assert len(factors := left_out_factors(left_out)) == 3
    assert factors[1] == pytest.approx(5)


def test_the_stations_of_2011_beat_their_mean(shared):
    stations = read_stations(shared / "data/tokyo/stations_2011.csv", Settings())
    table = stations.left_out(np.array([shapely.box(139, 35, 141, 36)]))
    recorded = np.log(table["pga_gal"])
    assert len(table) == 53
    assert (np.log(table["left_out_gal"]) - recorded).std() < 0.8 * recorded.std()
