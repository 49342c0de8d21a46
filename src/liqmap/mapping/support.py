"""Whether the borings give a place the right to a rank, and to A. The rules are liqmap's own."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from liqmap.arrays import Bools, Floats, Ints, positions_in
from liqmap.assessment.ranks import INDEX_LIMIT
from liqmap.config.map_settings import MapSettings
from liqmap.ground.surface.landform import TENDENCIES
from liqmap.mapping.evidence import in_gap, is_raised, places_m
from liqmap.mapping.ladder import at_rung, rungs_around

HILLSIDE_SOIL_M = 10.0
# Kinds of ground: the tendencies, then ground with no class, then a gap in the landform
_UNCLASSED, _GAP = len(TENDENCIES), len(TENDENCIES) + 1
# Whether a boring on the ground of a row can show that of a column to be A. Ground with no class
# might be the most liquefiable under a place, and a terrace or a mountain under a boring.
_SPEAKS_FOR = np.array(
    [
        # outside, low, medium, high, unclassed, gap
        [1, 0, 0, 0, 0, 0],
        [1, 1, 0, 0, 0, 0],
        [1, 1, 1, 0, 0, 0],
        [1, 1, 1, 1, 1, 1],
        [1, 0, 0, 0, 1, 1],
        [1, 0, 0, 0, 0, 1],
    ],
    dtype=bool,
)


class Support(NamedTuple):
    """For each place: whether a ranked boring is in reach, and one that is evidence for A."""

    is_in_reach: Bools
    may_be_a: Bools


def _is_hillside(borings: pd.DataFrame) -> Bools:
    """Logs in a gap with shallow rock or deep water, and little that liquefies."""
    logs = borings.reindex(columns=["soil_depth_m", "primary", "pl"])
    is_high = (logs["soil_depth_m"] <= HILLSIDE_SOIL_M) | (logs["primary"] == "deep_water")
    return np.asarray(in_gap(borings) & is_high & ~(logs["pl"] >= INDEX_LIMIT))


def ground_kinds(places: pd.DataFrame) -> Ints:
    """Each place's kind of ground, for `speaks_for`."""
    tendency = positions_in(TENDENCIES, places["tendency"])
    return np.where(tendency >= 0, tendency, np.where(in_gap(places), _GAP, _UNCLASSED))


def speaks_for(borings: pd.DataFrame, kinds: Ints | int) -> Bools:
    """Which borings are evidence that ground of these kinds is A."""
    is_clear = (borings["rank"] == "A").to_numpy() & ~is_raised(borings)
    return np.asarray(is_clear & _SPEAKS_FOR[ground_kinds(borings), kinds])


def support_at(places: pd.DataFrame, borings: pd.DataFrame, settings: MapSettings) -> Support:
    """Where places have a `pga_gal`, the borings count as they are at the next rung up."""
    gap_m = min(settings.gap_distance_m, settings.max_distance_m)
    places_xyz_m, kinds, rungs = places_m(places), ground_kinds(places), rungs_around(places)[1]
    support = Support(np.zeros(len(places), bool), np.zeros(len(places), bool))
    for gal in np.unique(rungs):
        shaken = at_rung(borings, int(gal))
        known_m, is_ranked = places_m(shaken), (shaken["rank"].fillna("") != "").to_numpy()
        for kind in np.unique(kinds[rungs == gal]):
            rows = np.flatnonzero((rungs == gal) & (kinds == kind))
            reach_m = gap_m if kind == _GAP else settings.max_distance_m
            # Such a log shows that the gap is a mountain, where the guideline does not apply.
            counts = is_ranked & ~_is_hillside(shaken) if kind == _GAP else is_ranked
            rows = rows[is_within(known_m[counts], places_xyz_m[rows], reach_m)]
            support.is_in_reach[rows] = True
            clear_m = known_m[counts & speaks_for(shaken, int(kind))]
            support.may_be_a[rows] = is_within(clear_m, places_xyz_m[rows], reach_m)
    return support


def is_within(known_m: Floats, wanted_m: Floats, reach_m: Floats | float) -> Bools:
    """Which wanted points have a known one in reach."""
    distance_m = cKDTree(known_m).query(wanted_m, distance_upper_bound=np.max(reach_m, initial=0))[
        0
    ]
    return np.asarray(distance_m < reach_m)
