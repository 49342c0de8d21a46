"""Positions that the rest of the data speaks against. The distances are liqmap's own."""

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import cKDTree

from liqmap.arrays import Bools, Floats
from liqmap.ground.mesh import Mesh
from liqmap.ground.positions import geocentric_m

_FAR_FROM_MESH_M = 2000.0
_FAR_FROM_JOB_M, _COMPACT_JOB_M, _LEAST_JOB_HOLES = 5000.0, 1000.0, 3
# Titles such as 道路改良工事 come again each year, for other sites.
_SAME_JOB = pd.Timedelta(days=90)
# A slip in one number leaves the other coordinate as at the job's site.
_SAME_LINE_DEG = 0.003
_WITNESS_M, _SAME_HEIGHT_M = 500.0, 10.0
_OFFSHORE_DEG, _SHORE_HEIGHT_M, _COMPANY_M = 0.01, 5.0, 10_000.0


def far_from_mesh_code(borings: pd.DataFrame) -> pd.DataFrame:
    """The holes far from the mesh cell that their log names: its `lon`, `lat` and `distance_m`."""
    coded, mesh = borings[borings["logged_mesh"] != ""], Mesh(1000)
    lon, lat = mesh.centre(*mesh.decode(coded["logged_mesh"].to_numpy().astype(np.int64)))
    homes = _homes(coded, lon, lat)
    return homes[homes["distance_m"] > _FAR_FROM_MESH_M]


def far_from_job(borings: pd.DataFrame) -> pd.DataFrame:
    """The holes astray from their job's site: its `lon`, `lat` and `distance_m`.

    A job may have a second site. A hole is taken to be at one if another job has a hole there at
    its elevation, or its own job has one and the two sites share neither latitude nor longitude.
    """
    placed = borings[borings["lon"].notna()]
    holes = placed[placed["job"] != ""]
    middle = holes.groupby("job")[["lon", "lat"]].transform("median")
    homes = _homes(holes, middle["lon"].to_numpy(), middle["lat"].to_numpy())
    is_compact = homes["distance_m"].groupby(holes["job"]).transform("median") <= _COMPACT_JOB_M
    dated = holes[["job"]].assign(day=_days(holes["surveyed_on"])).reset_index(names="row")
    pairs = dated[(is_compact & (homes["distance_m"] > _FAR_FROM_JOB_M)).to_numpy()].merge(
        dated[(homes["distance_m"] <= 2 * _COMPACT_JOB_M).to_numpy()], on="job", suffixes=("", "2")
    )
    mates = pairs["row"][~((pairs["day"] - pairs["day2"]).abs() > _SAME_JOB)].value_counts()
    far = holes.loc[sorted(mates.index[mates >= _LEAST_JOB_HOLES - 1])]
    homes = homes.loc[far.index]
    is_in_line = ((far[["lon", "lat"]] - homes[["lon", "lat"]]).abs() < _SAME_LINE_DEG).any(axis=1)
    pairs = _neighbours(far, placed, _COMPACT_JOB_M)
    is_own = pairs["job"] == pairs["job2"]
    is_level = (pairs["elevation_m"] - pairs["elevation_m2"]).abs() < _SAME_HEIGHT_M
    is_witness = ~is_own & is_level & (pairs["apart_m"] < _WITNESS_M)
    has_mate = far.index.isin(pairs["row"][is_own])
    return homes[~far.index.isin(pairs["row"][is_witness]) & (is_in_line | ~has_mate)]


def is_doubtfully_outside(outside: pd.DataFrame, wards: pd.DataFrame) -> Bools:
    """Of the holes in no ward, those that are neither harbour borings nor among other jobs' holes.

    Databases are cut by a box, so most such holes are rightly in the next prefecture.
    """
    is_near = is_within(outside, wards, _OFFSHORE_DEG)
    xyz_m = geocentric_m(outside["lon"], outside["lat"])
    # A hole from a table has no job, and stands for itself.
    jobs = pd.factorize(outside["job"].where(outside["job"] != "", outside["boring_id"]))[0]
    _, rows = cKDTree(xyz_m).query(xyz_m, k=32, distance_upper_bound=_COMPANY_M)
    nearby = np.append(jobs, -1)[rows]
    has_company = ((nearby >= 0) & (nearby != jobs[:, None])).any(axis=1) | (nearby[:, -1] >= 0)
    is_low = outside["elevation_m"].to_numpy() <= _SHORE_HEIGHT_M
    return np.asarray(np.where(is_near, ~is_low, ~has_company), dtype=bool)


def is_within(places: pd.DataFrame, wards: pd.DataFrame, distance_deg: float) -> Bools:
    """Which places lie in the wards or near them."""
    outlines = shapely.simplify(
        np.asarray(wards["geometry"]), distance_deg / 20, preserve_topology=False
    )
    points = shapely.points(places["lon"].to_numpy(float), places["lat"].to_numpy(float))
    placed = np.flatnonzero(places["lon"].notna())
    near = shapely.STRtree(points[placed]).query(outlines, "dwithin", distance_deg)[1]
    return np.isin(np.arange(len(places)), placed[near])


def _homes(holes: pd.DataFrame, lon: Floats, lat: Floats) -> pd.DataFrame:
    apart_m = geocentric_m(holes["lon"], holes["lat"]) - geocentric_m(lon, lat)
    return pd.DataFrame(
        {"lon": lon, "lat": lat, "distance_m": np.linalg.norm(apart_m, axis=1)}, index=holes.index
    )


def _days(dates: pd.Series) -> pd.Series:
    """A year alone is too rough to part two jobs."""
    return pd.to_datetime(dates.where(dates.str.len() > 4), format="ISO8601", errors="coerce")


def _neighbours(some: pd.DataFrame, every: pd.DataFrame, within_m: float) -> pd.DataFrame:
    """Each pair of one of `some` and another hole near it; the other's columns end in 2."""
    first, second = (cKDTree(geocentric_m(t["lon"], t["lat"])) for t in (some, every))
    near = first.sparse_distance_matrix(second, within_m, output_type="ndarray")
    left, right = (
        table[["job", "elevation_m"]].iloc[near[key]].reset_index(names="row")
        for table, key in ((some, "i"), (every, "j"))
    )
    pairs = left.join(right.add_suffix("2")).assign(apart_m=near["v"])
    return pairs[pairs["row"] != pairs["row2"]]
