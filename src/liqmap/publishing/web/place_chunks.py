"""Outlines, landmarks and names: `overview` for the far view, `area-ROW-COL`, and `search`."""

from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from liqmap.publishing.clipping import within_box
from liqmap.publishing.results import Results
from liqmap.publishing.web.areas import areas_over, paths
from liqmap.publishing.web.chunks import Chunks, Content

# About 2 m, 15 m and 2 km
_NEAR_DETAIL_DEG, _FAR_DETAIL_DEG, _MARGIN_DEG = 2e-5, 1.5e-4, 0.02
# With about 3 bytes each, this bounds the first view's outlines whatever the region's size.
_MOST_FAR_VERTICES = 40_000
_MOST_FAR_NAMES = 1500
_POINTS = ("station", "place", "shelter")


def add_place_chunks(results: Results, chunks: Chunks) -> list[dict[str, Any]]:
    """Returns the wards, in the order by which the chunks refer to them."""
    wards = results.tables["wards"]
    contents = results.cache.call(_contents, _features(results), wards.geometry.to_numpy())
    for name, content in contents.items():
        chunks.add(name, content)
    return [
        {
            "name": ward.ward_name,
            "centre": _centre(ward.geometry),
            "bounds": _bounds(max(shapely.get_parts(ward.geometry), key=shapely.area)),
            "warnings": results.warnings(ward_code=ward.ward_code),
        }
        for ward in wards.itertuples()
    ]


def _contents(features: pd.DataFrame, outlines: np.ndarray) -> dict[str, Content]:
    kind = features["kind"]
    # From afar, the neighbours' stations would crowd out the wards themselves.
    is_beyond = kind.isin(_POINTS) & (features["ward"] < 0)
    is_far = ~kind.isin(["town", "shelter", "road"]) & ~is_beyond
    is_sought = kind.isin([*_POINTS, "town"]) & (features["name"] != "") & (features["ward"] >= 0)
    contents = {"overview": _overview(features[is_far]), "search": _search(features[is_sought])}
    tree = shapely.STRtree(features["geometry"].to_numpy())
    for name, box in areas_over(outlines, _MARGIN_DEG):
        contents[f"area-{name}"] = _drawn(features.iloc[np.sort(tree.query(box))], box), b""
    return contents


def _features(results: Results) -> pd.DataFrame:
    """All that is drawn or sought, with the number of the ward that it lies in, or -1."""
    tables = results.tables
    wards, others = tables["wards"], tables["all_wards"]
    view = shapely.box(*wards.total_bounds).buffer(10 * _MARGIN_DEG, join_style="mitre")
    others = others[~others["ward_code"].isin(wards["ward_code"]) & others.intersects(view)]

    def layer(kind: Any, table: gpd.GeoDataFrame, name: Any = "", ward: Any = -1) -> pd.DataFrame:
        columns = {"kind": kind, "name": name, "ward": ward, "geometry": table.geometry.to_numpy()}
        return pd.DataFrame(columns, index=table.index)

    landmarks = results.landmarks.features
    landmarks = landmarks[landmarks["kind"] != "land"]
    names, is_station = landmarks["name"].copy(), landmarks["kind"] == "station"
    names[is_station] = [results.words.station(name) for name in names[is_station]]
    in_ward = np.full(len(landmarks), -1)
    points = np.flatnonzero(landmarks["kind"].isin(_POINTS))
    outlines = wards.geometry.to_numpy()
    found = shapely.STRtree(landmarks.geometry.to_numpy()[points]).query(outlines, "intersects")
    in_ward[points[found[1]]] = found[0]
    layers = [
        layer("ward", wards, wards["ward_name"], np.arange(len(wards))),
        layer("neighbour", others, others["ward_name"]),
        layer(landmarks["kind"], landmarks, names, in_ward).assign(tsunami=landmarks["tsunami"]),
    ]
    if "small_areas" in tables:
        towns = tables["small_areas"]
        number = pd.Index(wards["ward_code"]).get_indexer(towns["ward_code"])
        layers.append(layer("town", towns, towns["area_name"], number))
    history = gpd.GeoDataFrame(geometry=shapely.get_parts(shapely.get_parts(results.history)))
    layers.append(layer("history", history[history.intersects(view)]))
    features = pd.concat([layer for layer in layers if len(layer)], ignore_index=True)
    features = features[shapely.get_num_coordinates(features["geometry"].to_numpy()) > 0]
    features = features.assign(tsunami=features.get("tsunami", False)).fillna({"tsunami": False})
    return features.astype({"kind": "str", "name": "str"}).fillna({"name": ""})


def _overview(features: pd.DataFrame) -> Content:
    shapes, detail = features["geometry"].to_numpy(), _FAR_DETAIL_DEG
    is_point = shapely.get_dimensions(shapes) == 0
    is_kept = features["kind"].isin(["ward", "history"]).to_numpy() | is_point
    size = np.ptp(shapely.bounds(shapes).reshape(-1, 2, 2), axis=1).max(axis=1)
    for _ in range(8):
        shown = is_kept | (size > 3 * detail)
        simple = shapely.simplify(shapes[shown], detail, preserve_topology=False)
        if shapely.get_num_coordinates(simple).sum() - is_point.sum() <= _MOST_FAR_VERTICES:
            break
        detail *= 1.6
    # What is too small to draw is still marked.
    is_lost = shapely.is_empty(simple)
    simple[is_lost] = shapely.point_on_surface(shapes[shown][is_lost])
    features = features[shown].assign(geometry=simple)
    header = _drawn(features, None)
    header["names"] = [name for name in header["names"] if name[0] != "ward"][:_MOST_FAR_NAMES]
    return header, b""


def _drawn(features: pd.DataFrame, box: shapely.Polygon | None) -> dict[str, Any]:
    """Areas to fill, lines to draw and points to mark, by kind; cut to the box if there is one."""

    def cut(shapes: np.ndarray) -> np.ndarray:
        if box is None:
            return shapes
        return np.asarray(shapely.simplify(within_box(shapes, box.bounds), _NEAR_DETAIL_DEG))

    drawn: dict[str, Any] = {"fills": {}, "lines": {}, "wards": [], "towns": [], "names": []}
    for kind, rows in features.groupby("kind"):
        shapes = rows["geometry"].to_numpy()
        dimensions = shapely.get_dimensions(shapes)
        areas, lines = shapes[dimensions == 2], shapes[dimensions == 1]
        if kind == "town":
            # Whole, so that a search can outline one.
            simple = shapely.simplify(shapes, _NEAR_DETAIL_DEG)
            drawn["towns"] = [[n, paths(s)] for n, s in zip(rows["name"], simple, strict=True)]
        elif kind == "ward":
            drawn["wards"] = [[n, paths(s)] for n, s in zip(rows["ward"], cut(shapes), strict=True)]
        elif kind != "neighbour":
            drawn["fills"][kind] = [paths(shape) for shape in cut(areas)]
        if kind != "town":
            drawn["lines"][kind] = paths(cut(np.append(lines, shapely.boundary(areas))))
        if kind in (*_POINTS, "town", "neighbour", "history"):
            marked = rows[dimensions == 0] if kind == "history" else rows
            for name, shape, tsunami in marked[["name", "geometry", "tsunami"]].to_numpy():
                lat, lon = _centre(shape)
                if box is None or shapely.intersects_xy(box, lon, lat):
                    drawn["names"].append([kind, name, lat, lon] + [True] * bool(tsunami))
    return drawn


def _search(features: pd.DataFrame) -> Content:
    places, every = [], features["geometry"].to_numpy()
    for (kind, ward, name), rows in features.groupby(["kind", "ward", "name"]).indices.items():
        shapes = every[rows]
        if kind == "town":
            whole = shapely.GeometryCollection(list(shapes))
            places.append([kind, int(ward), name, _centre(whole), _bounds(whole)])
        else:
            # Several lines' stations of one name are one place to seek.
            shapes = shapes[:1] if kind == "station" else shapes
            places += [[kind, int(ward), name, _centre(shape)] for shape in shapes]
    return {"places": places}, b""


def _centre(shape: shapely.Geometry) -> list[float]:
    """A place on the shape; of several areas, GEOS takes the widest."""
    centre: list[float] = (
        shapely.get_coordinates(shape.point_on_surface())[0, ::-1].round(5).tolist()
    )
    return centre


def _bounds(shape: shapely.Geometry) -> list[list[float]]:
    corners: list[list[float]] = np.reshape(shape.bounds, (2, 2))[:, ::-1].round(5).tolist()
    return corners
