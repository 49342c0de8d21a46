import numpy as np
import pytest
import shapely
from builders import ground_of, hole, read_bytes, write_files, write_layer

import liqmap
from liqmap.ground.mesh import MESH_SIZES_M, Mesh
from tools.exchange_xml import boring_log, lab_summary


def test_slices_are_cut_halfway_at_the_water_and_at_20_m():
    tests = [(1.15, 2, 30), (2.15, 4, 30), (6.15, 9, 30)]
    slices = liqmap.slices(
        read_bytes(boring_log([(4, "砂"), (5, "細砂"), (25, "粘土")], tests), "a.xml")
    )
    assert slices[
        ["top_m", "bottom_m", "test_depth_m", "n_value", "n_origin"]
    ].to_numpy().tolist() == [
        [0, 1, 1.3, 2, "measured"],
        [1, 1.8, 1.3, 2, "measured"],
        [1.8, 4, 2.3, 4, "measured"],
        [4, 5, 6.3, 9, "borrowed"],
        [5, 20, 6.3, 9, "measured"],
    ]
    borrowed = slices.iloc[3]
    assert (borrowed["load_depth_m"], borrowed["fc_pct"]) == (4.5, 9)
    assert borrowed["test_effective_stress_kpa"] == pytest.approx(17.5 + 9.5 * 4 + 7 * 1.3)


def test_tests_take_the_nearest_sample_of_their_stratum(tmp_path):
    samples = [
        {"上端深度": 1, "下端深度": 1.4, "砂分": 80, "湿潤密度": 1.8},
        {"上端深度": 3.4, "下端深度": 3.8, "砂分": 40, "塑性指数": 25, "湿潤密度": 2.0},
    ]
    log = boring_log(
        [(4, "砂"), (8, "細砂")], [(1.15, 2, 30), (3.15, 2, 30), (4.15, 2, 30)], [(0, "12")]
    )
    write_files(tmp_path, {"DATA/BED0001.XML": log, "TEST/STB0001.XML": lab_summary(samples)})
    slices = liqmap.slices(tmp_path)
    assert slices["fc_pct"].tolist() == [20, 60, 9]
    assert slices["fc_origin"].tolist() == ["measured", "measured", "default"]
    assert slices["is_target"].tolist() == [True, False, True]
    np.testing.assert_allclose(slices["unit_weight_kn_m3"], [1.9 * 9.81, 1.9 * 9.81, 19.5])


def test_missing_water_comes_from_the_same_landform_first(tmp_path):
    places = {
        "gap": (139.9, None),
        "near": (139.9005, 4),
        "alike": (139.895, 2),
        "far": (139.95, None),
    }
    ground = ground_of(
        *(
            hole((10, "砂", 3), boring_id=name, lon=lon, water=water)
            for name, (lon, water) in places.items()
        )
    )
    boxes = [shapely.box(139.8, 35, 139.9002, 36), shapely.box(139.9002, 35, 140, 36)]
    landform = write_layer(tmp_path / "l.gpkg", boxes, code=[10701, 10301])
    borings = liqmap.assess(ground, landform=landform, default_water_depth_m=0.7).set_index(
        "boring_id"
    )
    assert borings["water_depth_m"][["gap", "far"]].tolist() == pytest.approx([2, 0.7], abs=0.11)
    assert borings["flags"][["gap", "far"]].tolist() == ["water_estimated", "water_default"]
    assert liqmap.assess(ground).set_index("boring_id")["water_depth_m"]["gap"] == pytest.approx(
        3, abs=0.3
    )


@pytest.mark.parametrize(
    ("size_m", "code"),
    [(1000, 53394611), (500, 533946113), (250, 5339461132), (125, 53394611323), (50, 533946111407)],
)
def test_mesh_code_of_tokyo_station(size_m, code):
    mesh = Mesh(size_m)
    assert mesh.codes(*mesh.locate([139.767125], [35.681236]))[0] == code


@pytest.mark.parametrize("size_m", MESH_SIZES_M)
def test_a_corner_is_in_its_own_cell_and_codes_decode(size_m):
    mesh, random = Mesh(size_m), np.random.default_rng(0)
    cells = mesh.locate(random.uniform(123, 153, 5000), random.uniform(24, 45, 5000))
    np.testing.assert_array_equal(mesh.locate(*mesh.corner(*cells)), cells)
    np.testing.assert_array_equal(mesh.decode(mesh.codes(*cells)), cells)


def test_ground_is_stored_whole_and_queried_by_place(town, tmp_path):
    town.save(tmp_path / "ground.zip")
    west = liqmap.Ground.load(tmp_path / "ground.zip").within(shapely.box(137, 34, 137.62, 35))
    expected = town.borings["boring_id"][town.borings["lon"] <= 137.62]
    assert 0 < len(west.borings) == len(expected) < len(town.borings)
    assert set(west.tests["boring_id"]) == set(expected)
