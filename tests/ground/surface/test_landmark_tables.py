from pathlib import Path

import geopandas as gpd
import shapely

from liqmap.ground.surface.landmarks import Landmarks, landmark_tables


def points(kind, *lons):
    names = [f"{kind} {lon}" for lon in lons]
    columns = {"kind": kind, "name": names}
    return gpd.GeoDataFrame(columns, geometry=[shapely.Point(lon, 35) for lon in lons], crs=6668)


def test_features_by_kind_and_place():
    parts = [points("station", 139, 140), points("place"), points("shelter", 139)]
    landmarks = Landmarks(landmark_tables(parts, []))
    assert landmarks.of("station")["name"].tolist() == ["station 139", "station 140"]
    assert landmarks.of("station", (139.5, 34, 141, 36))["name"].tolist() == ["station 140"]
    assert landmarks.features.index.tolist() == [0, 1, 2]


def test_each_layer_is_listed_once_and_backgrounds_keep_their_order():
    low, high = (("background", "市", name) for name in ("z.tif", "a.tif"))
    landmarks = Landmarks(landmark_tables([], [low, ("road", "県", ""), low, high]))
    assert landmarks.backgrounds == [Path("z.tif"), Path("a.tif")]
    assert landmarks.layers["credit"].tolist() == ["市", "県", "市"]


def test_no_landmarks_are_empty_tables_of_the_same_types():
    none = Landmarks()
    assert (none.features.crs.to_epsg(), len(none.of("road")), none.backgrounds) == (6668, 0, [])
    assert (none.features[["kind", "name"]].dtypes == "str").all()
    assert (none.layers.dtypes == "str").all()
