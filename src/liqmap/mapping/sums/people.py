"""Census counts shared out over wards and cells, so that every total is kept."""

from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import sum_by
from liqmap.mapping.cells import cell_positions
from liqmap.mapping.cover import Window, cover, polygonal

COUNTS = ("population", "households")
# Census and ward outlines are drawn by different hands, and differ by slivers.
_WHOLLY_INSIDE = 0.9


def split_by_ward(areas: gpd.GeoDataFrame, wards: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """The part of each small area in each ward, with its share of the counts.

    An area whose code starts with a ward's code, or that lies nine tenths in one ward, counts
    wholly there. Any other is shared by area.
    """
    outlines = areas.geometry.to_numpy()
    ward, area = shapely.STRtree(outlines).query(wards.geometry.to_numpy(), predicate="intersects")
    parts, borders = outlines[area], wards.geometry.to_numpy()[ward]
    shapely.prepare(borders)
    # Most areas lie wholly in one ward, and clipping to a ward's outline is slow.
    is_cut = ~shapely.contains_properly(borders, parts)
    parts[is_cut] = shapely.intersection(parts[is_cut], borders[is_cut])
    parts = polygonal(parts)
    share = shapely.area(parts) / shapely.area(outlines[area])
    ward_code = wards["ward_code"].to_numpy()[ward]
    census_code = areas["area_code"].str.extract(r"^(\d{5})\d{4,6}$")[0].fillna("").to_numpy()[area]
    # A code that fits no ward here, as after a merger of towns, says nothing.
    is_home = (ward_code == census_code) & (share > 0)
    is_home |= (share >= _WHOLLY_INSIDE) & ~np.isin(area, area[is_home])
    is_census_sliver = (census_code != "") & (share < 1 - _WHOLLY_INSIDE)
    share = np.where(np.isin(area, area[is_home]), is_home, share * ~is_census_sliver)
    table = areas.iloc[area].assign(ward_code=ward_code, geometry=parts)
    table[list(COUNTS)] *= share[:, None]
    table = table[share > 0].astype({"ward_code": "str"})
    return table.sort_values(["ward_code", "area_code", "area_name"], ignore_index=True)


def overlay_cells(small_areas: gpd.GeoDataFrame, tile: Window) -> pd.DataFrame:
    """The area that each `part` (a row of `small_areas`) has in each cell of the tile."""
    near = np.flatnonzero(small_areas.intersects(shapely.box(*tile.bounds)))
    covers = [cover(area, tile) for area in [shapely.Polygon(), *small_areas.geometry.iloc[near]]]
    row, col, area_m2 = (np.concatenate(column) for column in zip(*covers, strict=True))
    part = np.repeat(near, [len(c.row) for c in covers[1:]])
    ward_code = small_areas["ward_code"].array.take(part)
    return pd.DataFrame(
        {"part": part, "row": row, "col": col, "ward_code": ward_code, "area_m2": area_m2}
    )


def settle(overlay: pd.DataFrame, small_areas: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    """Give each overlap its `cell` and its people.

    They live evenly on the ground that is not mountain, cliff or water, if their area has any.
    """
    overlaps = overlay[["part", "area_m2"]].assign(cell=cell_positions(cells, overlay))
    overlaps = overlaps[overlaps["cell"] >= 0].reset_index(drop=True)
    part, area_m2 = overlaps["part"].to_numpy(), overlaps["area_m2"].to_numpy()
    is_habitable = (cells["tendency"] != "outside").to_numpy()[overlaps["cell"]]
    has_habitable = sum_by(part, is_habitable, len(small_areas)) > 0
    weight = area_m2 * (is_habitable | ~has_habitable[part])
    share = weight / sum_by(part, weight, len(small_areas))[part]
    return overlaps.assign(**{n: share * small_areas[n].fillna(0).to_numpy()[part] for n in COUNTS})


def people_by_cell(
    overlaps: pd.DataFrame, small_areas: pd.DataFrame, cells: pd.DataFrame
) -> dict[str, Any]:
    """Each cell's counts, and its `census_area_m2`, from the overlaps that `settle` gives."""

    def summed(column: str, counted: str) -> Any:
        sums = sum_by(overlaps["cell"].to_numpy(), overlaps[column].to_numpy(), len(cells))
        # A ward that the census layer does not reach has an unknown population, not none.
        is_counted = cells["ward_code"].isin(small_areas.dropna(subset=counted)["ward_code"])
        return np.where(is_counted, sums, np.nan)

    return {name: summed(name, name) for name in COUNTS} | {
        "census_area_m2": summed("area_m2", "population")
    }
