"""Which class holds where layers overlap, and what each class means."""

from dataclasses import replace
from functools import cache
from math import nan

import geopandas as gpd
import numpy as np
import pytest
import shapely

from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.surface.landform import NO_CLASS, TENDENCIES, Landform, default_landform_classes
from liqmap.ground.surface.mesh_values import MeshValues

FILL = "盛土地・埋立地"


@cache
def classes():
    return default_landform_classes().query("tendency != ''").reset_index(drop=True)


def rows_of(*names):
    return np.array([[*classes()["landform"], ""].index(name) for name in names], int)


def landform_of(stacks):
    """The classes of the stack `i` all cover longitude `i`. A star marks a coarse layer."""
    rows = [
        (shapely.box(i - 0.4, -1, i + 0.4, 1), name.rstrip("*"), not name.endswith("*"))
        for i, stack in enumerate(stacks)
        for name in stack.split()
    ]
    columns = {"class_row": rows_of(*(r[1] for r in rows)), "is_detailed": [r[2] for r in rows]}
    return Landform(gpd.GeoDataFrame(columns, geometry=[r[0] for r in rows]), classes())


def holding(stacks, *is_steep):
    landform = landform_of(stacks)
    rows = landform.at(range(len(stacks)), [0] * len(stacks), *is_steep)
    return dict(zip(stacks, landform.describe(rows)["landform"], strict=True))


def test_the_worse_class_holds_and_detailed_lies_over_coarse():
    expected = {
        "旧河道 自然堤防 山地": "旧河道",
        "扇状地 旧河道*": "扇状地",
        "低地* 山地*": "低地",
        "傾斜地*": "傾斜地",
        "傾斜地 低地*": "傾斜地",
        "": "",
    }
    assert holding(list(expected)) == expected


def test_fill_holds_on_lowland_water_and_unmapped_ground():
    under = ["低地", "水部", "河道", "湖沼", "河川敷・浜", ""]
    expected = {f"{name} {FILL}": FILL for name in under}
    expected |= {f"{name} {FILL}": name for name in ("山地", "台地・段丘", "扇状地", "旧河道")}
    expected |= {"台地・段丘 盛土地": "台地・段丘", "低地 盛土地": "盛土地"}
    assert holding(list(expected)) == expected


def test_detailed_fill_holds_over_any_coarse_class():
    expected = {f"{name}* {FILL}": FILL for name in ("山地", "台地・段丘", "扇状地", "砂丘")}
    expected |= {f"山地* 台地・段丘 {FILL}": "台地・段丘", f"山地* {FILL}*": "山地"}
    assert holding(list(expected)) == expected


def test_steep_ground_is_masked_only_where_detailed_landform_is_lacking():
    expected = {"": "傾斜地", "低地*": "傾斜地", "低地": "低地", "山地*": "山地", FILL: FILL}
    assert holding(list(expected), True) == expected


def test_a_place_beside_a_polygon_or_without_a_position_has_no_class():
    landform = landform_of(["低地"])
    landform.polygons.loc[0, "geometry"] = shapely.Polygon([(0, 0), (1, 0), (0, 1)])
    rows = landform.at([0.9, None, 0.1], [0.9, None, 0.1])
    assert rows[:2].tolist() == [NO_CLASS] * 2
    assert landform.describe(rows).to_dict("index") == {
        0: {"landform": "", "tendency": "", "coarse": False},
        1: {"landform": "", "tendency": "", "coarse": False},
        2: {"landform": "低地", "tendency": "medium", "coarse": False},
    }


def test_a_gap_has_neither_landform_nor_elevation():
    rows, slope_pct = np.array([NO_CLASS, NO_CLASS, 3]), np.array([nan, 2, nan])
    assert landform_of(["低地"]).is_gap(rows, slope_pct).tolist() == [True, False, False]
    assert not landform_of([]).is_gap(rows, slope_pct).any()


@pytest.mark.parametrize(
    ("tendency", "names"),
    [
        ("high", "旧河道 旧池沼 落堀 旧水部 埋立地 盛土地 河川敷・浜 河原 砂丘・砂州間低地"),
        ("medium", "氾濫平野・海岸平野 三角州・海岸低地 低地 谷底低地 後背低地・湿地 自然堤防"),
        ("medium", "砂州・砂丘 砂州・砂礫州 干拓地 天井川等 凹地・浅い谷"),
        ("low", "扇状地 砂丘 台地・段丘 山麓地"),
        ("outside", "山地 丘陵 火山地 崖・段丘崖 地すべり地形 磯・岩礁 水部"),
    ],
)
def test_tendencies(tendency, names):
    assert set(classes()["tendency"][rows_of(*names.split())]) == {tendency}


def test_the_table_of_classes():
    table = default_landform_classes()
    coarse = {"扇状地", "砂丘", "砂州・砂丘", "砂州・砂礫州", "河川敷・浜", "河原"}
    assert set(table["landform"][table["coarse"]]) == coarse
    assert tuple(table["tendency"].unique()) == (*TENDENCIES, "")
    assert table.set_index("landform").loc[
        "埋立地", ["jshis_codes", "susceptibility"]
    ].tolist() == [
        "20",
        1,
    ]


def test_mlits_five_classes_part_fans_and_valley_floors_at_1_in_100():
    places = [("扇状地", 0.99), ("扇状地", 1), ("谷底低地", nan), ("自然堤防", 3), ("河道", 0)]
    rows = np.append(rows_of(*(name for name, _ in places)), NO_CLASS)
    found = landform_of([]).susceptibility(rows, np.array([*(pct for _, pct in places), 0]))
    assert (found.fillna(0).tolist(), found.dtype) == ([3, 4, 3, 2, 0, 0], "Int8")


def test_a_table_by_mesh_is_coarse_landform():
    mesh, lon, lat = Mesh(1000), np.array([139.0, 140, 141, 141, 142]), np.full(5, 35.0)
    rows = rows_of("低地", "山地", "旧河道", "扇状地")
    table = MeshValues.of(mesh, cell_keys(*mesh.locate(lon[:4], lat[:4]))[::-1], rows[::-1])
    landform = replace(landform_of([]), mesh_tables=(table,))
    found = landform.describe(landform.at([138, *lon, nan], [35, *lat, nan]))["landform"]
    assert found.tolist() == ["", "低地", "山地", "旧河道", "旧河道", "", ""]
    assert landform.is_gap(np.array([NO_CLASS]), np.array([nan])).all()
    empty = MeshValues.of(mesh, np.array([], int), np.array([]))
    assert empty.at([139, 140], [35, 35], -1).tolist() == [-1, -1]
