"""Which logs are the same hole, and what each hole is called."""

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from liqmap.arrays import Floats, Ints, stable_hash
from liqmap.ground.mesh import Mesh
from liqmap.ground.positions import geocentric_m
from liqmap.ground.tables import has_flag
from liqmap.readers.records import FROM_PDF

SAME_HOLE_M = 10.0
# A sheet seldom states its datum, and the Tokyo datum is up to this far off on the main islands.
_OTHER_DATUM_M = 600.0


def find_originals(logs: pd.DataFrame) -> Ints:
    """For each log, the first that is the same hole: within 10 m, with equal strata and tests.

    Two borings of one table are never the same hole, as their owner told them apart.
    """
    original = np.arange(len(logs))
    # Logs with no position can only match each other; those with no content only exactly.
    xyz_m = np.nan_to_num(geocentric_m(logs["lon"], logs["lat"]))
    is_vague = (logs["profile"] == "") | logs["lon"].isna()
    content, _ = pd.factorize(logs["profile"].where(~is_vague, logs["profile"] + logs["name"]))
    points = np.column_stack([xyz_m, content * 3 * SAME_HOLE_M])
    pairs = cKDTree(points).query_pairs(SAME_HOLE_M, output_type="ndarray")
    pairs = np.concatenate([pairs, _pairs_with_sheets(logs, xyz_m)])
    source = logs["source"].to_numpy()
    taken: set[tuple[int, str]] = set()
    for first, later in pairs[np.lexsort(pairs.T[::-1])].tolist():
        is_free = original[first] == first and original[later] == later
        if is_free and source[first] != source[later] and (first, source[later]) not in taken:
            original[later] = first
            taken.add((first, source[later]))
    return original


def _pairs_with_sheets(logs: pd.DataFrame, xyz_m: Floats) -> Ints:
    """A PDF sheet may lack its position or its datum, and may print less than the XML holds."""
    is_sheet = has_flag(logs["flags"], FROM_PDF)
    if not is_sheet.any():
        return np.empty((0, 2), np.int64)
    name = logs["name"].str.lower().str.replace(r"[\W_]", "", regex=True)
    keys = logs.assign(row=np.arange(len(logs)), name=name.where(name != ""))
    keys["tested_profile"] = logs["profile"].where(logs["test_count"] > 2)
    is_unplaced, found = logs["lon"].isna().to_numpy(), []
    for same, reach_m in (
        (["tested_profile"], _OTHER_DATUM_M),
        (["name", "profile"], _OTHER_DATUM_M),
        (["name", "end_m", "elevation_m"], _OTHER_DATUM_M),
        (["name", "end_m"], SAME_HOLE_M),
    ):
        known = keys[[*same, "row"]]
        pairs = known[is_sheet].dropna().merge(known, on=same)[["row_x", "row_y"]].to_numpy()
        is_near = np.linalg.norm(xyz_m[pairs[:, 0]] - xyz_m[pairs[:, 1]], axis=1) <= reach_m
        lacks_place = is_unplaced[pairs].any(axis=1)
        found.append(pairs[np.where(lacks_place, reach_m > SAME_HOLE_M, is_near)])
    return np.sort(np.concatenate(found), axis=1)


def boring_ids(holes: pd.DataFrame) -> pd.Series:
    """A table's own id, or else the 1 km mesh code and a hash of the strata and tests.

    Neither depends on a file's name or on which copy of a hole was kept. Only different holes
    that would share an id get a suffix, from their position.
    """
    is_placed = holes["lon"].notna().to_numpy()
    mesh_codes = np.zeros(len(holes), dtype=np.int64)
    mesh = Mesh(1000)
    mesh_codes[is_placed] = mesh.codes(
        *mesh.locate(holes["lon"][is_placed], holes["lat"][is_placed])
    )
    places = [
        place_suffix(lon, lat, profile)
        for lon, lat, profile in holes[["lon", "lat", "profile"]].itertuples(index=False)
    ]
    place = pd.Series(places, index=holes.index, dtype="str")
    # Without tests, neighbouring holes are often logged alike, and only the place parts them.
    content = holes["profile"].str[-8:].where(holes["test_count"] > 2, place)
    made = pd.Series(mesh_codes, index=holes.index).astype("str").str.zfill(8) + "-" + content
    ids = holes["given_id"].where(holes["given_id"] != "", made)
    ids = ids.where(~ids.duplicated(keep=False), ids + "@" + place)
    repeat = ids.groupby(ids).cumcount()
    return ids.where(repeat == 0, ids + "-" + (repeat + 1).astype("str"))


def place_suffix(lon: float, lat: float, profile: str) -> str:
    """Eight digits that tell a hole from others that are logged alike."""
    return f"{stable_hash(f'{lon:.5f} {lat:.5f} {profile}'):016x}"[-8:]
