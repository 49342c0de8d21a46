"""A single site's zones (宅地全体の判定, guideline IV.2 (5))."""

import math
from dataclasses import dataclass

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from liqmap.assessment.ranks import labels, rank_codes
from liqmap.config.scenario import Scenario
from liqmap.ground.positions import JGD2011
from liqmap.mapping.cover import polygonal

# Commentary IV.1: one boring for 1,000 to 2,000 m² on uniform ground
AREA_PER_BORING_M2 = (1000, 2000)
# liqmap's own reading of "in or very near the site", and of how far a boring speaks
NEAR_M = 50.0
REACH_M = 100.0


@dataclass(frozen=True)
class Site:
    """A lot's `zones` by rank, with the `borings` and `slices` behind them."""

    zones: gpd.GeoDataFrame
    borings: gpd.GeoDataFrame
    slices: pd.DataFrame
    scenario: Scenario
    ground_level_m: float | None

    @property
    def area_m2(self) -> float:
        """The lot's area."""
        return float(self.zones["area_m2"].sum())

    @property
    def ranked_borings(self) -> int:
        """Borings with a rank; soundings only supplement them (commentary IV.1)."""
        return int(((self.borings["rank"] != "") & (self.borings["kind"] == "spt")).sum())

    @property
    def borings_needed(self) -> tuple[int, int]:
        """The guideline's count for this area, at one for 2,000 m² and one for 1,000 m²."""
        dense_m2, sparse_m2 = AREA_PER_BORING_M2
        return math.ceil(round(self.area_m2) / sparse_m2), math.ceil(round(self.area_m2) / dense_m2)


def distances_m(outline: shapely.Geometry, borings: gpd.GeoDataFrame) -> pd.Series:
    """Each boring's distance from the lot; 0 inside it."""
    lot = gpd.GeoSeries([outline], crs=JGD2011)
    crs = lot.estimate_utm_crs()
    return borings.geometry.to_crs(crs).distance(lot.to_crs(crs).iloc[0])


def zone_lot(outline: shapely.Geometry, borings: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """Each part takes the rank of its nearest boring; beyond that boring's reach it has none."""
    lot = gpd.GeoSeries([outline], crs=JGD2011)
    crs = lot.estimate_utm_crs()
    lot_m, points = lot.to_crs(crs).iloc[0], borings.geometry.to_crs(crs)
    near = pd.DataFrame({"x": points.x.round(2), "y": points.y.round(2)})
    worst = near.assign(rank=rank_codes(borings["rank"])).groupby(["x", "y"], as_index=False).max()
    sites = shapely.points(worst[["x", "y"]].to_numpy())
    reaches = shapely.buffer(sites, REACH_M)
    if len(sites) > 1:
        frame = lot_m.buffer(2 * NEAR_M).envelope
        nearest = shapely.voronoi_polygons(
            shapely.multipoints(sites), extend_to=frame, ordered=True
        )
        reaches = shapely.intersection(reaches, shapely.get_parts(nearest))
    beyond = lot_m.difference(shapely.union_all(shapely.buffer(sites, REACH_M)))
    parts = polygonal(np.append(shapely.intersection(reaches, lot_m), beyond))
    zones = gpd.GeoDataFrame(
        {"rank": labels(np.append(worst["rank"], -1))}, geometry=parts, crs=crs
    )
    zones = zones[zones.area > 0.01].dissolve("rank", as_index=False)
    zones = zones.to_crs(JGD2011)
    return zones.assign(area_m2=zones.to_crs("EPSG:6933").area)
