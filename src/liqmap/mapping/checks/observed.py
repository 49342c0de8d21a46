"""How well a finished map picks out the places that a real earthquake liquefied."""

import numpy as np
import pandas as pd
import shapely

from liqmap.arrays import Bools, Floats
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.mapping.cover import Window, cell_areas_m2, cover

# What `score_observed` needs of the cells
SCORED_COLUMNS = [
    "row",
    "col",
    "area_m2",
    "tendency",
    "susceptibility",
    "p_c",
    "pl",
    "liquefied_share",
]
WORST_SHARE = 0.1
# A line counts as points about 20 m apart.
_LINE_STEP_DEGREES = 0.0002


def score_observed(cells: pd.DataFrame, mesh: Mesh, observed: pd.DataFrame) -> pd.DataFrame:
    """A row for each `predictor`: `p_c`, `pl`, `landform` alone, and `liquefied_share`.

    `observed` has `geometry` and `liquefied`. `auc` is the chance that a place that liquefied is
    mapped as worse than one that did not; with no such records, than ground with no record.
    `caught` is the share of the liquefied ground, or points, in the worst tenth of the area.
    Mountain and water are no part of that area, or any map would do well; a place that lies
    wholly there counts as the mildest, and so as missed if it liquefied.
    """
    by_cell = cells[SCORED_COLUMNS].groupby(cell_keys(cells["row"], cells["col"]))
    # A cell on a border has a row in each ward.
    cells = by_cell.first().assign(area_m2=by_cell["area_m2"].sum())
    cells = cells[cells["p_c"].notna()]
    is_assessed = (cells["tendency"] != "outside").to_numpy()
    area_m2 = cells["area_m2"].to_numpy() * is_assessed

    overlaps = _overlaps(observed["geometry"].to_numpy(), cells, mesh)
    overlaps["is_assessed"] = is_assessed[overlaps["cell"]]
    has_assessed = overlaps.groupby("place")["is_assessed"].transform("any")
    overlaps = overlaps[overlaps["is_assessed"] | ~has_assessed]
    places, place = np.unique(overlaps["place"], return_inverse=True)
    cell, weight = overlaps["cell"].to_numpy(), overlaps["area_m2"].to_numpy()
    is_yes = observed["liquefied"].to_numpy(bool)[places]
    liquefied_m2 = np.bincount(cell, weight * is_yes[place], len(cells)).astype(float)

    predictors = {
        "p_c": cells["p_c"].to_numpy(float),
        "pl": cells["pl"].to_numpy(float),
        "landform": -cells["susceptibility"].to_numpy(float, na_value=np.nan),
        "liquefied_share": cells["liquefied_share"].to_numpy(float),
    }
    rows = []
    for name, values in predictors.items():
        is_known = is_assessed & ~np.isnan(values)
        auc = caught = np.nan
        if is_known.any() and is_yes.any():
            usual = np.average(values[is_known], weights=area_m2[is_known])
            values = np.where(is_known, values, usual)
            values[~is_assessed] = values.min() - 1
            caught = _caught(values, area_m2, liquefied_m2)
            if is_yes.all():
                auc = _auc(values, liquefied_m2, np.maximum(area_m2 - liquefied_m2, 0))
            else:
                means = np.bincount(place, weight * values[cell]) / np.bincount(place, weight)
                auc = _auc(means.round(9), is_yes, ~is_yes)
        rows.append((name, round(auc, 3), round(caught, 3)))
    return pd.DataFrame(rows, columns=["predictor", "auc", "caught"]).assign(
        liquefied=is_yes.sum(),
        not_liquefied=(~is_yes).sum(),
        off_the_map=len(observed) - len(places),
    )


def _overlaps(geometries: np.ndarray, cells: pd.DataFrame, mesh: Mesh) -> pd.DataFrame:
    """The `area_m2` that each `place` has in each `cell`. A point counts as a whole cell."""
    if cells.empty:
        return pd.DataFrame({"place": [], "cell": [], "area_m2": []}, dtype=np.int64)
    window = Window.around(mesh, cells["row"].to_numpy(), cells["col"].to_numpy())
    is_area = shapely.area(geometries) > 0
    thin = np.flatnonzero(~is_area)
    points, owner = shapely.get_coordinates(
        shapely.segmentize(geometries[thin], _LINE_STEP_DEGREES), return_index=True
    )
    row, col = mesh.locate(*points.T)
    found = [(thin[owner], cell_keys(row, col), cell_areas_m2(mesh, row))]
    for place in np.flatnonzero(
        is_area & shapely.intersects(geometries, shapely.box(*window.bounds))
    ):
        row, col, area_m2 = cover(geometries[place], window)
        found.append((np.full(len(row), place), cell_keys(row, col), area_m2))
    places, keys, area_m2 = (np.concatenate(column) for column in zip(*found, strict=True))
    overlaps = pd.DataFrame(
        {"place": places, "cell": cells.index.get_indexer(pd.Index(keys)), "area_m2": area_m2}
    )
    return overlaps[overlaps["cell"] >= 0].drop_duplicates(["place", "cell"])


def _by_value(values: Floats, *weights: Floats | Bools) -> list[Floats]:
    """Each weight summed over equal values, from the mildest to the worst."""
    level = np.unique(values, return_inverse=True)[1]
    return [np.asarray(np.bincount(level, weight), float) for weight in weights]


def _auc(values: Floats, yes: Floats | Bools, no: Floats | Bools) -> float:
    """The area under the ROC curve; a tie counts half."""
    yes, no = _by_value(values, yes, no)
    if not no.any():
        return np.nan
    return float((yes * (np.cumsum(no) - no / 2)).sum() / (yes.sum() * no.sum()))


def _caught(values: Floats, area_m2: Floats, liquefied_m2: Floats) -> float:
    """Ground that ties at the edge of the worst tenth counts in proportion."""
    area, liquefied = (
        np.cumsum([0, *sums[::-1]]) / sums.sum()
        for sums in _by_value(values, area_m2, liquefied_m2)
    )
    return float(np.interp(WORST_SHARE, area, liquefied))
