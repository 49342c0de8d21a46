import numpy as np
import pytest
import shapely
from builders import assessed, ground_of, hole, write_layer

import liqmap
from liqmap.assessment import ranks

AROUND = shapely.box(139.8, 35.6, 140, 35.7)


@pytest.mark.parametrize(
    ("h1_m", "index", "rank"),
    [
        (0, 5, "C"),
        (3, 5, "C"),
        (3, 4.999, "B3"),
        (3.001, 5, "B2"),
        (3.001, 4.999, "B1"),
        (5, 5, "B2"),
        (5, 0, "B1"),
        (5.001, 50, "A"),
        (3 + 1e-12, 5, "C"),
        (5 + 1e-12, 0, "B1"),
        (6, np.nan, "A"),
        (4, np.nan, ""),
    ],
)
def test_each_boundary_of_the_chart(h1_m, index, rank):
    assert ranks.labels(ranks.chart_rank(np.array([h1_m]), np.array([index])))[0] == rank


def test_classes():
    assert ranks.pl_class(np.array([0, 0.1, 5, 5.1, 15, 15.1, np.nan])).tolist() == [
        0,
        1,
        1,
        2,
        2,
        3,
        -1,
    ]
    assert ranks.dcy_class(np.array([0, 4.9, 5, 10, 20, 40])).tolist() == [0, 1, 2, 3, 4, 5]


@pytest.mark.parametrize(
    ("water", "primary", "rank"),
    [(5, "deep_water", "A"), (4.99, "secondary", "B2"), ("なし", "deep_water", "A")],
)
def test_deep_water(water, primary, rank):
    boring = assessed(hole((20, "砂", 2), water=water))
    assert (boring["primary"], boring["rank"]) == (primary, rank)


def test_assumed_deep_water_does_not_screen():
    boring = assessed(hole((20, "砂", 2), water=None), default_water_depth_m=6)
    assert (boring["primary"], boring["status"]) == ("secondary", "provisional")
    assert {"water_default", "doubt_water"} <= set(boring["flags"].split(";"))


@pytest.mark.parametrize(
    ("code", "layers", "primary"),
    [
        (10501, [(10, "砂礫", 30)], "dense_landform"),
        (10501, [(9, "砂礫", 40), (10, "砂", 29)], "secondary"),
        (10501, [(1, "砂", None), (10, "砂礫", 40)], "secondary"),
        (10501, [(5, "砂礫", 40)], "secondary"),
        (10501, [(2, "砂礫", 40), (3, "花崗岩", None)], "dense_landform"),
        (10701, [(10, "砂礫", 40)], "secondary"),
    ],
)
def test_dense_landform(tmp_path, code, layers, primary):
    landform = write_layer(tmp_path / "landform.gpkg", [AROUND], code=[code])
    assert assessed(hole(*layers), landform=landform)["primary"] == primary


@pytest.mark.parametrize(
    ("layers", "primary", "rank"),
    [
        ([(6, "粘土", 2)], "no_target_layer", "A"),
        ([(5, "粘土", 2)], "secondary", ""),
        ([(1, "粘土", 2), (2, "泥岩", 50)], "no_target_layer", "A"),
        ([(1, "粘土", 2), (2, "コンクリート", 50)], "secondary", ""),
        ([(10, "砂", 2, {"age": "洪積層"})], "no_target_layer", "A"),
        ([(10, "砂", 2, {"age": "第四紀"})], "secondary", "C"),
    ],
)
def test_no_target_layer(layers, primary, rank):
    boring = assessed(hole(*layers))
    assert (boring["primary"], boring["rank"]) == (primary, rank)


def test_history_overrides_screening(tmp_path):
    history = write_layer(tmp_path / "history.gpkg", [shapely.Point(139.9003, 35.65)])
    boring = assessed(hole((20, "砂", 2), water=5), history=history)
    assert (boring["primary"], boring["rank"]) == ("history", "B2")


@pytest.mark.parametrize(
    ("soil", "lab", "jra", "aij"),
    [
        ("粘土", {"fc_pct": 35}, True, True),
        ("砂", {"fc_pct": 36, "ip": 16}, False, False),
        ("粘土", {"fc_pct": 80, "ip": 15}, True, True),
        ("粘土", {"fc_pct": 80, "ip": "NP"}, True, True),
        ("粘土", {"fc_pct": 80, "ip": 20, "clay_pct": 10}, False, True),
        ("砂", {"fc_pct": 50}, True, True),
        ("砂質シルト", {"fc_pct": 50}, False, False),
        ("シルト質砂", {}, True, True),
        ("砂礫", {"d50_mm": 10.1}, False, True),
        ("砂礫", {"d10_mm": 1.1}, False, True),
        ("砂礫", {"d50_mm": 10, "d10_mm": 1}, True, True),
    ],
)
def test_target_layers(soil, lab, jra, aij):
    ground = ground_of(hole((10, soil, 3, lab), water=0))
    assert [liqmap.slices(ground, method=m)["is_target"][0] for m in ("jra-pl", "aij-pl")] == [
        jra,
        aij,
    ]


@pytest.mark.parametrize(("n_value", "h1_m"), [(2, 1), (3, 6)])
def test_soft_clayey_fill_ends_the_crust(n_value, h1_m):
    assert assessed(hole((6, "盛土(粘土)", n_value), (20, "砂", 2)))["h1_m"] == h1_m


@pytest.mark.parametrize(
    ("layers", "rank", "status", "flag"),
    [
        ([(20, "砂", 2)], "C", "decided", ""),
        ([(4, "砂", 40)], "", "undetermined", ""),
        ([(10, "砂", None)], "", "undetermined", "no_tests"),
        ([(6, "粘土", None), (10, "砂", None)], "A", "decided", "no_tests"),
        ([(1.5, "砂", 1), (8, "粘土", 9)], "B3", "provisional", "doubt_depth"),
        ([(3, "砂", None), (20, "砂礫", 50)], "A", "provisional", "borrowed_n;doubt_n"),
        ([(6, "砂質シルト", 1), (20, "粘土", 5)], "A", "provisional", "doubt_silt"),
        ([(3, "盛土(砂)", 30), (20, "粘土", 5)], "A", "decided", "embankment"),
    ],
)
def test_incomplete_logs(layers, rank, status, flag):
    boring = assessed(hole(*layers))
    assert (boring["rank"], boring["status"], boring["flags"]) == (rank, status, flag)


def test_ageing_never_applies_to_fill():
    ground = ground_of(hole((3, "埋土(砂)", 5), (6, "砂", 5), water=0))
    ratio = liqmap.slices(ground, ageing_factor=1.4)["fl"] / liqmap.slices(ground)["fl"]
    np.testing.assert_allclose(ratio, [1, 1.4])
