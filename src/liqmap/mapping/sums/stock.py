"""The building stock: how many buildings stand in each cell of each small area, and how frail."""

import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Ints
from liqmap.assessment.follow_up.damage import building_factors
from liqmap.config.follow_up import DamageSettings
from liqmap.ground.mesh import Mesh

NO_AREA = -1
# What is counted of the buildings. One with no height lacks its storeys too.
TALLIES = ("buildings", "without_storeys", "without_height", "without_year")
# About 100 m. Census and ward outlines differ by slivers, and houses stand in those too.
_SLIVER_DEGREES = 0.001


def count_stock(
    buildings: pd.DataFrame, small_areas: pd.DataFrame | None, mesh: Mesh, settings: DamageSettings
) -> pd.DataFrame:
    """`TALLIES`, and the sums of `factor` and `least_factor`, by `ward_code`, `part` and cell.

    The buildings have a `ward_code`; `part` is a position among the small areas, or `NO_AREA`.
    """
    storeys, height_m, year = buildings[["storeys", "height_m", "year"]].to_numpy(float).T
    factor, least_factor = building_factors(storeys, height_m, year, settings)
    row, col = mesh.locate(buildings["lon"], buildings["lat"])
    tallies = (1, np.isnan(storeys), np.isnan(storeys) & np.isnan(height_m), np.isnan(year))
    table = pd.DataFrame(
        {
            "ward_code": buildings["ward_code"].array,
            "part": NO_AREA if small_areas is None else _parts(buildings, small_areas),
            "row": row,
            "col": col,
            **dict(zip(TALLIES, tallies, strict=True)),
            "factor": factor,
            "least_factor": least_factor,
        }
    )
    return table.groupby(["ward_code", "part", "row", "col"], as_index=False).sum()


def _parts(buildings: pd.DataFrame, small_areas: pd.DataFrame) -> Ints:
    """The small area of its own ward that holds each building, or else one just beside it."""
    part, outlines = np.full(len(buildings), NO_AREA), small_areas["geometry"].to_numpy()
    areas_of = small_areas.groupby("ward_code").indices
    for code, rows in buildings.groupby("ward_code").indices.items():
        if (own := areas_of.get(code)) is None:
            continue
        points = shapely.points(buildings[["lon", "lat"]].to_numpy()[rows])
        area, point = shapely.STRtree(points).query(outlines[own], predicate="intersects")
        np.maximum.at(part, rows[point], own[area])
        rest = np.flatnonzero(part[rows] == NO_AREA)
        point, area = shapely.STRtree(outlines[own]).query_nearest(
            points[rest], _SLIVER_DEGREES, all_matches=False
        )
        part[rows[rest[point]]] = own[area]
    return part
