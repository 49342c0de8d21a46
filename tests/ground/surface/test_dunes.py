"""The landforms that once showed too mild: a dune's foot, a river bed, fill over coarse ground."""

import numpy as np
import pytest
from builders import ground_of, hole, write_files, write_layer
from relief import box_m, degrees, mapped, write_raster

import liqmap

FOOT = "砂丘末端緩斜面"
# From west to east: plain, a dune from 600 m to 1,700 m, a beach, and the sea
BELTS = [(-999, 600), (600, 1700), (1700, 1850), (1850, 2999)]


def coast(folder, plain=10702, dune=3050101):
    belts = [box_m(west, -999, east, 1999) for west, east in BELTS]
    return write_layer(folder / "l.gpkg", belts, code=[plain, dune, 10803, 10901])


def rising(slope, most_m):
    """A plain at 2 m, and a dune that rises at this slope from both its edges."""
    return lambda east_m, _: 2 + np.clip(slope * np.minimum(east_m - 600, 1700 - east_m), 0, most_m)


def foot_span_m(cells):
    foot = cells[cells["landform"] == FOOT]
    assert set(foot["susceptibility"]) <= {1}
    assert set(foot["tendency"]) <= {"high"}
    return [foot["east_m"].min(), foot["east_m"].max()] if len(foot) else []


@pytest.mark.parametrize(("plain", "dune"), [(10702, 3050101), (11008, 10504), (51, 61)])
def test_without_elevation_the_foot_is_a_strip_along_the_lowland(tmp_path, plain, dune):
    cells = mapped(tmp_path, landform=coast(tmp_path, plain, dune))
    assert foot_span_m(cells) == pytest.approx([625, 700], abs=30)


@pytest.mark.parametrize(
    ("slope", "most_m", "span_m"),
    [(0.0125, 20, [625, 895]), (0.2, 20, [625, 625]), (0.0125, 3, [])],
)
def test_with_elevation_it_is_under_4_m_where_the_dune_rises_higher(
    tmp_path, slope, most_m, span_m
):
    elevation = write_raster(tmp_path / "a.tif", rising(slope, most_m))
    cells = mapped(tmp_path, landform=coast(tmp_path), elevation=elevation)
    assert foot_span_m(cells) == pytest.approx(span_m, abs=30)


def test_a_bar_does_not_take_the_height_of_the_terrace_behind_it(tmp_path):
    belts = [box_m(west, -999, east, 1999) for west, east in [(-999, 600), (600, 999), (999, 2999)]]
    layer = write_layer(tmp_path / "l.gpkg", belts, code=[10702, 3050101, 10301])
    cliff = write_raster(tmp_path / "a.tif", lambda east_m, _: np.where(east_m > 930, 20, 2))
    assert foot_span_m(mapped(tmp_path, landform=layer, elevation=cliff)) == []


@pytest.mark.parametrize(("plain", "dune"), [(10301, 3050101), (10702, 10505)])
def test_no_foot_beside_a_terrace_or_on_what_gsi_codes_as_a_bar(tmp_path, plain, dune):
    assert foot_span_m(mapped(tmp_path, landform=coast(tmp_path, plain, dune))) == []


def test_fill_on_a_dune_makes_no_foot_and_a_user_can_turn_the_foot_off(tmp_path):
    fill = write_layer(tmp_path / "f.gpkg", [box_m(1100, 300, 1300, 600)], code=[11005])
    layers = [coast(tmp_path), fill]
    assert foot_span_m(mapped(tmp_path, landform=layers))[1] < 750
    write_files(tmp_path, {"c.csv": f"landform,tendency\n{FOOT},\n"})
    off = {"landform_classes": tmp_path / "c.csv"}
    assert foot_span_m(mapped(tmp_path, landform=layers, layers=off)) == []


@pytest.mark.parametrize("has_elevation", [False, True])
def test_a_place_is_foot_whatever_else_is_asked_for(tmp_path, has_elevation):
    # The dune's western edge crosses 139.8125° E, where two blocks of the mesh meet.
    plain, dune = box_m(-999, -999, 2999, 1999), box_m(1080, 150, 2999, 1999)
    keys = {
        "landform": write_layer(tmp_path / "l.gpkg", [plain, dune], code=[51, 10504]),
        "elevation": has_elevation
        and [write_raster(tmp_path / "a.tif", lambda e, _: 2 + np.clip(0.02 * (e - 1080), 0, 20))],
    }
    keys = {name: value for name, value in keys.items() if value}
    cells = mapped(tmp_path, **keys).set_index("mesh_code")
    corner = write_layer(tmp_path / "w.gpkg", [box_m(1140, 400, 1400, 600)], name=["corner"])
    lon, lat = degrees([1090, 1160, 1500], [500] * 3)
    logs = [
        hole((20, "砂", 35), boring_id=f"B-{n}", lon=x, lat=y)
        for n, (x, y) in enumerate(zip(lon, lat, strict=True))
    ]
    borings = liqmap.assess(ground_of(*logs), uncertainty=False, **keys)
    assert borings["landform"].tolist() == [FOOT, FOOT, "砂州・砂丘"]
    assert borings["primary"].tolist() == ["secondary", "secondary", "dense_landform"]
    assert liqmap.assess(ground_of(logs[1]), uncertainty=False, **keys)["landform"][0] == FOOT
    few = liqmap.make_map(borings, corner, **keys).set_index("mesh_code")["landform"]
    assert set(few) == {FOOT, "砂州・砂丘"}
    assert few.to_dict() == cells["landform"][few.index].to_dict()


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        ([10802], ["河川敷・浜", "high", 1]),
        ([10701], ["氾濫平野・海岸平野", "medium", 3]),
        ([10702], ["氾濫平野・海岸平野", "medium", 2]),
        ([3030101], ["氾濫平野・海岸平野", "medium", 2]),
        (["氾濫平野・海岸平野"], ["氾濫平野・海岸平野", "medium", 2]),
        ([11, 11005], ["盛土地・埋立地", "high", 1]),
        ([41, 4010201], ["盛土地・埋立地", "high", 1]),
    ],
)
def test_the_class_of_gsis_codes(tmp_path, codes, expected):
    everywhere = [box_m(-999, -999, 2999, 1999)] * len(codes)
    layer = write_layer(tmp_path / "l.gpkg", everywhere, code=codes)
    cells = mapped(tmp_path, landform=layer, mesh_m=250)
    found = cells[["landform", "tendency", "susceptibility"]].drop_duplicates()
    assert found.to_numpy().tolist() == [expected]


def test_a_users_class_replaces_every_code_of_that_name(tmp_path):
    write_files(tmp_path, {"c.csv": "landform,tendency,susceptibility\n氾濫平野・海岸平野,大,1\n"})
    keys = {"layers": {"landform_classes": tmp_path / "c.csv"}, "mesh_m": 250}
    cells = mapped(tmp_path, landform=coast(tmp_path, 10701, 10702), **keys)
    assert set(cells["susceptibility"][cells["east_m"] < 1500]) == {1}
