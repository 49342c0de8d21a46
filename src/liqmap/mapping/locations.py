"""What lies around each boring: its ward, its landform and any liquefaction history."""

import numpy as np
import pandas as pd
import shapely

from liqmap.ground.surface.landform import NO_CLASS, Landform, default_landform_classes
from liqmap.ground.surface.terrain import TERRAIN_COLUMNS, is_steep, terrain_at


def describe_locations(
    borings: pd.DataFrame,
    landform: Landform | None = None,
    history: shapely.Geometry | None = None,
) -> pd.DataFrame:
    """`landform`, `tendency`, `coarse`, `history`, `is_gap` and the terrain at each boring.

    `above_lots_m` is how far the collar stands above the ground within about 100 m, and
    `model_error_m` how well the elevation model knows that ground.
    """
    lon, lat = borings["lon"], borings["lat"]
    measures = terrain_at(landform.terrain if landform else None, lon, lat)
    if landform is None:
        landform = Landform((), default_landform_classes())
        class_row = np.full(len(borings), NO_CLASS)
    else:
        class_row = landform.at(lon, lat, is_steep(measures))
    collar_m = np.asarray(borings.get("elevation_m", np.nan), float)
    return landform.describe(class_row).assign(
        history=history is not None and inside(history, borings),
        **measures[list(TERRAIN_COLUMNS)],
        is_gap=landform.is_gap(class_row, measures["slope_pct"].to_numpy()),
        above_lots_m=(collar_m - measures["lots_level_m"]).round(2),
        model_error_m=measures["model_error_m"],
    )


def inside(area: shapely.Geometry, points: pd.DataFrame) -> np.ndarray:
    """Which points lie in the area or on its edge."""
    return np.asarray(shapely.intersects_xy(area, points["lon"], points["lat"]))


def ward_codes_at(points: pd.DataFrame, wards: pd.DataFrame) -> pd.Series:
    """The code of the ward at each point; empty outside all wards."""
    placed = np.where(points["lon"].isna(), None, shapely.points(points[["lon", "lat"]].to_numpy()))
    ward, point = shapely.STRtree(placed).query(
        wards["geometry"].to_numpy(), predicate="intersects"
    )
    position = np.full(len(points), -1)
    np.maximum.at(position, point, ward)
    codes = pd.array([*wards["ward_code"], ""], dtype="str")
    return pd.Series(codes.take(position), index=points.index)
