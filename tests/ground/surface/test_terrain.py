import numpy as np
import pandas as pd
import pytest
from builders import ground_of, hole, write_files, write_layer
from relief import box_m, degrees, mapped, valley, write_raster

import liqmap
from liqmap.config.model import Settings
from liqmap.core.regions import on_landform, read_region
from liqmap.core.study import read_overlays
from liqmap.ground.mesh import Mesh
from liqmap.mapping.cells import build_cells
from liqmap.mapping.cover import Window, tiles_of

ALL, WEST_HALF = box_m(-99, -99, 2400, 1400), box_m(-99, -99, 1000, 1400)


def described(east_m, collar_m=np.nan, **keys):
    lon, lat = degrees(east_m, [500] * len(east_m))
    places = pd.DataFrame({"lon": lon, "lat": lat, "elevation_m": collar_m})
    return on_landform(places, read_overlays(Settings(**keys))[0])


@pytest.mark.parametrize("mesh_m", [50, 125])
def test_hillsides_are_masked_and_the_valley_floor_is_not(tmp_path, mesh_m):
    cells = mapped(tmp_path, elevation=write_raster(tmp_path / "a.tif", valley), mesh_m=mesh_m)
    from_axis_m = (cells["east_m"] - 1000).abs()
    assert set(cells["basis"][from_axis_m < 150]) == {"no_data"}
    sides = cells[from_axis_m > 280]
    assert sides[["basis", "landform", "susceptibility"]].drop_duplicates().to_numpy().tolist() == [
        ["outside", "傾斜地", 5]
    ]


def test_elevation_masks_coarse_landform_but_never_detailed(tmp_path):
    layer = write_layer(tmp_path / "l.gpkg", [WEST_HALF, ALL], code=[10701, 51])
    keys = {"landform": [layer], "elevation": [write_raster(tmp_path / "a.tif", valley)]}
    expected = ["氾濫平野・海岸平野", "低地", "傾斜地"]
    assert described([300, 1100, 1700], **keys)["landform"].tolist() == expected
    cells = mapped(tmp_path, **keys)
    nearest = [(cells["east_m"] - east_m).abs().idxmin() for east_m in (300, 1100, 1700)]
    assert cells["landform"][nearest].tolist() == expected


def test_a_boring_on_a_hillside_is_assessed_as_lying_there(tmp_path):
    lon, lat = degrees(1700, 500)
    ground = ground_of(hole((10, "砂", 5), lon=float(lon), lat=float(lat)))
    elevation = write_raster(tmp_path / "a.tif", valley)
    found = liqmap.assess(ground, elevation=elevation, uncertainty=False)
    assert found["tendency"].tolist() == ["outside"]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("coarse", ["gsi", "one file", "jshis"])
def test_detailed_landform_lies_over_coarse_in_any_order(tmp_path, coarse, order):
    paths = [write_layer(tmp_path / "detailed.gpkg", [WEST_HALF], code=[10101])]
    if coarse == "gsi":
        paths.append(write_layer(tmp_path / "coarse.gpkg", [ALL], code=[51]))
    elif coarse == "one file":
        paths = [
            write_layer(tmp_path / "b.gpkg", [WEST_HALF, ALL][::order], code=[10101, 51][::order])
        ]
    else:
        codes = [f"533936{km}{a}{b}" for km in (24, 25, 34, 35) for a in "1234" for b in "1234"]
        table = "CODE,JCODE\n" + "".join(f"{code},20\n" for code in codes)
        paths.append(write_files(tmp_path, {"z.csv": table}) / "z.csv")
    expected = ["山地斜面等", "埋立地" if coarse == "jshis" else "低地"]
    assert described([500, 1500], landform=paths[::order])["landform"].tolist() == expected
    cells = mapped(tmp_path, landform=paths[::order])
    assert set(cells["landform"][cells["east_m"] < 950]) == {expected[0]}
    assert set(cells["landform"][cells["east_m"] > 1050]) == {expected[1]}


def test_a_gap_is_where_a_given_layer_and_the_elevation_are_both_silent(tmp_path):
    layer = write_layer(tmp_path / "l.gpkg", [box_m(0, 0, 600, 1000)], code=[10701])
    flat = write_raster(tmp_path / "a.tif", lambda *_: 5, span=(0, 0, 1200, 1000))
    places = [300, 900, 1700]
    assert described(places)["is_gap"].tolist() == [False] * 3
    assert described(places, landform=[layer])["is_gap"].tolist() == [False, True, True]
    found = described(places, landform=[layer], elevation=[flat])
    assert found["is_gap"].tolist() == [False, False, True]


def test_height_above_the_lots_and_above_the_low_ground(tmp_path):
    def levee_and_terrace(east_m, _):
        return 2 + 4 * (np.abs(east_m - 300) < 20) + 9 * (east_m > 1000)

    elevation = write_raster(tmp_path / "a.tif", levee_and_terrace, pixel_m=5)
    found = described([300, 600, 1300, 1900], [6, np.nan, 11, 11.5], elevation=[elevation])
    assert found["above_lots_m"].fillna(-1).tolist() == [4, -1, 0, 0.5]
    assert found["above_low_m"].tolist()[1:] == [0, 9, 0]


@pytest.mark.parametrize(
    ("landform", "fall", "expected"),
    [
        ("旧河道", None, 1),
        ("自然堤防", 0.02, 2),
        ("扇状地", None, 3),
        ("扇状地", 0.008, 3),
        ("扇状地", 0.012, 4),
        ("山地", None, 5),
        ("湖沼", None, 0),
    ],
)
def test_the_five_classes(tmp_path, landform, fall, expected):
    layer = write_layer(tmp_path / "l.gpkg", [ALL], code=[landform])
    elevation = fall and write_raster(tmp_path / "a.tif", lambda _, north_m: 30 + fall * north_m)
    cells = mapped(tmp_path, landform=layer, elevation=elevation, mesh_m=250)
    assert set(cells["susceptibility"].fillna(0)) == {expected}


def test_a_level_valley_floor_does_not_take_the_slope_of_its_sides(tmp_path):
    layer = write_layer(tmp_path / "l.gpkg", [box_m(850, -99, 1150, 1099)], code=["谷底低地"])
    cells = mapped(tmp_path, landform=layer, elevation=write_raster(tmp_path / "a.tif", valley))
    assert set(cells["susceptibility"][cells["landform"] == "谷底低地"]) == {3}


def test_a_user_replaces_the_five_classes(tmp_path):
    halves = [WEST_HALF, box_m(1000, -99, 2400, 1400)]
    layer = write_layer(tmp_path / "l.gpkg", halves, code=["砂丘", "湿田"])
    classes = tmp_path / "c.csv"
    keys = {"landform": layer, "layers": {"landform_classes": classes}, "mesh_m": 250}
    write_files(tmp_path, {"c.csv": "landform,tendency,susceptibility\n砂丘,小,1\n湿田,中,\n"})
    found = mapped(tmp_path, **keys).groupby("landform")["susceptibility"].max()
    assert found.to_dict() == {"砂丘": 1, "砂丘末端緩斜面": 1, "湿田": 2}
    write_files(tmp_path, {"c.csv": "landform,tendency,susceptibility\n砂丘,小,6\n"})
    with pytest.raises(liqmap.InputError, match="row 2, column 'susceptibility'"):
        mapped(tmp_path, **keys)


def test_hachioji_s_mountains_are_masked_and_its_lowland_is_not(shared):
    def cells(**keys):
        region, _ = read_region(Settings(wards=folder / "wards.geojson", **keys))
        tiles = tiles_of(region.wards.geometry.to_numpy())
        return pd.concat([build_cells(region, Window.of_tile(Mesh(50), tile)) for tile in tiles])

    folder = shared / "data/hachioji"
    gsi = cells(landform=[folder / "landform.gpkg"])
    is_masked = cells(elevation=[folder / "elevation.tif"])["tendency"] == "outside"
    assert is_masked[gsi["landform"] == "山地斜面等"].mean() >= 0.55
    assert is_masked[gsi["tendency"].isin(["medium", "high"])].mean() <= 0.03
