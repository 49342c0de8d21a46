import geopandas as gpd
import pandas as pd
import pytest
import shapely
from builders import write_layer
from PIL import Image

from liqmap.config.input_settings import LayerSettings
from liqmap.config.model import Settings
from liqmap.errors import InputError
from liqmap.readers.layers.coast import with_sea
from liqmap.readers.layers.landmark_layers import read_landmarks, surroundings_of
from liqmap.readers.layers.wards import read_wards

LINE = shapely.LineString([(136.22, 36.06), (136.221, 36.061)])
POINT = shapely.Point(136.22, 36.06)


def read(**keys):
    return read_landmarks(Settings.model_validate(keys))


def found(landmarks):
    return landmarks.features[["kind", "name"]].to_numpy().tolist()


def test_n02_is_recognised_and_a_station_is_one_point(tmp_path):
    far = shapely.affinity.translate(LINE, 0.5)
    names = ["森田", "福井", "福井駅", "福井"]
    write_layer(tmp_path / "a.gpkg", [LINE, LINE, LINE, far], N02_003=["線"] * 4, N02_005=names)
    write_layer(tmp_path / "b.gpkg", [LINE], N02_003=["北陸線"])
    landmarks = read(base_map=[tmp_path / "a.gpkg", tmp_path / "b.gpkg"])
    stations = [["station", name] for name in ("福井", "森田", "福井")]
    assert found(landmarks) == [*stations, ["railway", "北陸線"]]
    assert set(landmarks.of("station").geom_type) == {"Point"}
    assert set(landmarks.layers["credit"]) == {"n02"}


@pytest.mark.parametrize(
    ("stem", "shape", "kind"),
    [
        ("道路中心線", LINE, "road"),
        ("Rivers", LINE, "water"),
        ("railway_stations", POINT, "station"),
        ("research_schools", POINT, "place"),
    ],
)
def test_a_layers_name_tells_its_kind(tmp_path, stem, shape, kind):
    write_layer(tmp_path / f"{stem}.gpkg", [shape], name=["甲"])
    assert found(read(base_map=tmp_path / f"{stem}.gpkg")) == [[kind, "甲"]]


def test_a_layer_that_could_be_anything_is_refused_until_it_is_described(tmp_path):
    write_layer(path := tmp_path / "a.gpkg", [LINE], label=["国道8号"])
    with pytest.raises(InputError, match=r"a\.gpkg: cannot tell.*kind: road"):
        read(base_map=path)
    with pytest.raises(InputError, match="cannot be drawn as `kind: sea`"):
        read(base_map={"path": path, "kind": "sea"})
    landmarks = read(
        base_map={"path": path, "kind": "road", "name_column": "label", "credit": "市"}
    )
    assert found(landmarks) == [["road", "国道8号"]]
    assert list(landmarks.layers["credit"]) == ["市"]


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig"])
def test_shelters_from_csv_are_those_for_earthquakes(tmp_path, encoding):
    text = "施設・場所名,洪水,地震,緯度,経度\n髙木公園,,1,36.1,136.2\n公民館,1,,36.1,136.3\n"
    (path := tmp_path / "sites.csv").write_text(text, encoding)
    assert found(read(shelters=path)) == [["shelter", "髙木公園"]]
    path.write_text("避難場所一覧\n\n" + text.replace(",", "\t"), encoding)
    assert found(read(shelters=path)) == [["shelter", "髙木公園"]]


def test_pictures_that_cannot_be_drawn_are_refused(tmp_path):
    Image.new("RGB", (8, 8)).save(tmp_path / "scan.png")
    with pytest.raises(InputError, match=r"scan\.png: the raster does not state its place"):
        read(base_map=tmp_path / "scan.png")
    (tmp_path / "logo.png").write_text("<svg/>")
    with pytest.raises(InputError, match=r"logo\.png: not a PNG or JPEG"):
        read(publish={"logo": tmp_path / "logo.png"})
    (tmp_path / "empty").mkdir()
    with pytest.raises(InputError, match="empty: holds no map feature"):
        read(base_map=tmp_path / "empty")


@pytest.mark.parametrize(
    ("file", "code", "sea", "land"),
    [
        # Off Kasai and in the mouth of the Arakawa; Matsudo and Funabashi, beyond the layer
        (
            "tokyo/wards.zip",
            "13123",
            [(139.86, 35.62), (139.842, 35.645)],
            [(139.92, 35.79), (139.99, 35.72)],
        ),
        ("hachioji/wards.geojson", "13201", [], [(139.3, 35.58), (139.42, 35.7)]),
    ],
)
def test_sea_is_told_from_a_neighbours_land(shared, file, code, sea, land):
    wards = read_wards(shared / "data" / file, LayerSettings())
    view = surroundings_of(wards[wards["ward_code"] == code])
    landform = gpd.GeoDataFrame({"class_row": pd.Series(dtype=int)}, geometry=[])
    landmarks = with_sea(read(), view, wards, landform, pd.DataFrame({"landform": []}))
    water = shapely.union_all(landmarks.of("sea").geometry)
    assert (water & wards.union_all().buffer(-1e-4)).is_empty
    is_sea = [water.contains(shapely.Point(point)) for point in [*sea, *land]]
    assert is_sea == [True] * len(sea) + [False] * len(land)


def test_real_shelters_and_stations(shared):
    folder = shared / "data/fukui"
    landmarks = read(base_map=folder / "stations.geojson", shelters=folder / "shelters.geojson")
    sites = gpd.read_file(folder / "shelters.geojson")
    assert len(landmarks.of("shelter")) == (sites["地震"] == "1").sum()
    stations = landmarks.of("station")
    (fukui,) = stations[stations["name"].isin(["福井", "福井駅"])].geometry
    assert (fukui.x, fukui.y) == pytest.approx((136.223, 36.062), abs=0.003)
