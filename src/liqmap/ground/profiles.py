"""All borings' ground in flat arrays: each stratum cut into pieces, one for each test."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from liqmap.arrays import (
    Bools,
    Floats,
    Ints,
    any_by,
    depth_keys,
    first_rows,
    nearest_by_depth,
    sum_above,
    sum_by,
    take_or_nan,
)
from liqmap.ground.penetration import n_values
from liqmap.ground.soils import Soils
from liqmap.ground.tables import GRADING_COLUMNS, WEIGHT_COLUMNS, Ground

# The last test often starts at the log's end; one further down has no known soil above it.
TEST_BELOW_END_M = 1.0


@dataclass(frozen=True)
class Pieces:
    """One row a piece, sorted by boring and depth. Lab values are NaN where not measured."""

    owner: Ints
    stratum: Ints
    class_row: Ints
    top_m: Floats
    bottom_m: Floats
    test_depth_m: Floats
    n_value: Floats
    is_borrowed: Bools
    is_fill: Bools
    is_old: Bools
    is_rock: Bools
    is_fines: Bools
    is_matched: Bools
    # Whether the piece is a target where its lab values do not settle that.
    target_by_name: Bools
    fc_pct: Floats
    clay_pct: Floats
    ip: Floats
    d50_mm: Floats
    d10_mm: Floats
    default_fc_pct: Floats
    default_d50_mm: Floats
    unit_weight_kn_m3: Floats
    saturated_unit_weight_kn_m3: Floats
    is_weight_measured: Bools
    # The weight of the ground above, were all of it moist or all of it saturated.
    moist_above_top_kpa: Floats
    saturated_above_top_kpa: Floats
    moist_above_test_kpa: Floats
    saturated_above_test_kpa: Floats

    def take(self, rows: Ints | Bools) -> Self:
        """Some of the pieces."""
        return replace(self, **{f.name: getattr(self, f.name)[rows] for f in fields(self)})


@dataclass(frozen=True)
class Profiles:
    """The pieces, and for each boring what holds for its whole log."""

    pieces: Pieces
    end_m: Floats
    # In bedrock or Pleistocene ground; concrete does not count, as anything may lie under it.
    ends_firm: Bools
    has_tests: Bools
    surface_fill_m: Floats

    def __len__(self) -> int:
        return len(self.end_m)

    def with_pieces(self, **columns: Any) -> Self:
        """The same borings with other values in their pieces."""
        return replace(self, pieces=replace(self.pieces, **columns))

    def take(self, borings: Ints) -> Self:
        """The borings at these positions, which may repeat."""
        starts = np.searchsorted(self.pieces.owner, np.arange(len(self) + 1))
        owner = np.repeat(np.arange(len(borings)), np.diff(starts)[borings])
        rows = starts[borings][owner] + np.arange(len(owner)) - first_rows(owner)
        whole_log = {f.name: getattr(self, f.name)[borings] for f in fields(self)[1:]}
        return replace(self, pieces=replace(self.pieces.take(rows), owner=owner), **whole_log)


class _Strata:
    """The strata as arrays, with the search from a depth to its stratum."""

    def __init__(self, ground: Ground) -> None:
        self.owner = ground.owners(ground.strata)
        self.top_m: Floats = ground.strata["top_m"].to_numpy()
        self.bottom_m: Floats = ground.strata["bottom_m"].to_numpy()
        self.end_m = np.zeros(len(ground.borings))
        np.maximum.at(self.end_m, self.owner, self.bottom_m)
        self._keys = depth_keys(self.owner, self.top_m)

    def holding(self, owner: Ints, depth_m: Floats) -> Ints:
        """The stratum at each depth: on a boundary the lower, below the end the last."""
        return np.searchsorted(self._keys, depth_keys(owner, depth_m), side="right") - 1

    def reach(self, owner: Ints, depth_m: Floats, below_end_m: float = 0.0) -> Bools:
        """Whether each depth lies within its boring's strata."""
        return depth_m <= np.where(self.end_m > 0, self.end_m + below_end_m + 1e-9, -np.inf)[owner]


def build_profiles(ground: Ground, soils: Soils, mrs_blows_per_nm: float) -> Profiles:
    """Join strata, tests, samples and defaults, as docs/method.md describes."""
    count = len(ground.borings)
    strata = _Strata(ground)
    named = {name: column.to_numpy() for name, column in soils.describe(ground.strata).items()}
    default = {name: column.to_numpy() for name, column in soils.defaults.items()}
    class_row = named["class_row"]
    is_rock, is_fines = ((default["kind"] == kind)[class_row] for kind in ("rock", "fines"))

    test_owner = ground.owners(ground.tests)
    usable = strata.reach(test_owner, ground.tests["depth_m"].to_numpy(), TEST_BELOW_END_M)
    tests, test_owner = ground.tests if usable.all() else ground.tests[usable], test_owner[usable]
    test_depth_m = tests["depth_m"].to_numpy()
    test_stratum = strata.holding(test_owner, test_depth_m)
    n_value = n_values(tests, is_fines[test_stratum], mrs_blows_per_nm)

    stratum, top_m, bottom_m, test, is_own = _cut(strata, test_owner, test_depth_m, test_stratum)
    depth_m = take_or_nan(test_depth_m, test)
    samples = _samples_by_stratum(ground, strata)
    weights, is_weight_measured = _stratum_weights(samples, soils.defaults, class_row)
    overburden: dict[str, Any] = {}
    for state, weight in zip(("moist", "saturated"), weights.values(), strict=True):
        above_kpa = sum_above(strata.owner, weight * (strata.bottom_m - strata.top_m))
        at_zero_kpa = above_kpa - weight * strata.top_m
        overburden[f"{state}_above_top_kpa"] = at_zero_kpa[stratum] + weight[stratum] * top_m
        at_test_kpa = at_zero_kpa[test_stratum] + weight[test_stratum] * test_depth_m
        overburden[f"{state}_above_test_kpa"] = take_or_nan(at_test_kpa, test)

    piece_class = class_row[stratum]
    of_strata: dict[str, Any] = {
        name: values[stratum] for name, values in (named | weights).items()
    }
    pieces = Pieces(
        owner=strata.owner[stratum],
        stratum=stratum,
        top_m=top_m,
        bottom_m=bottom_m,
        test_depth_m=depth_m,
        n_value=take_or_nan(n_value, test),
        is_borrowed=~is_own & (test >= 0),
        is_rock=is_rock[stratum],
        is_fines=is_fines[stratum],
        target_by_name=default["target"].astype(bool)[piece_class],
        default_fc_pct=default["fc_pct"].astype(float)[piece_class],
        default_d50_mm=default["d50_mm"].astype(float)[piece_class],
        is_weight_measured=is_weight_measured[stratum],
        **of_strata,
        **_grading(samples, stratum, np.where(is_own, depth_m, (top_m + bottom_m) / 2)),
        **overburden,
    )
    is_last = strata.bottom_m == strata.end_m[strata.owner]
    is_firm = (is_rock & ~named["is_fill"]) | named["is_old"]
    is_surface_fill = named["is_fill"] & (sum_above(strata.owner, 1.0 * ~named["is_fill"]) == 0)
    return Profiles(
        pieces=pieces,
        end_m=strata.end_m,
        ends_firm=any_by(strata.owner, is_last & is_firm, count),
        has_tests=np.bincount(test_owner, minlength=count) > 0,
        surface_fill_m=sum_by(
            strata.owner, (strata.bottom_m - strata.top_m) * is_surface_fill, count
        ),
    )


def _cut(
    strata: _Strata, test_owner: Ints, test_depth_m: Floats, test_stratum: Ints
) -> tuple[Ints, Floats, Floats, Ints, Bools]:
    """Each piece's stratum, top, bottom and test, and whether that test lies in it."""
    inside = np.flatnonzero(strata.reach(test_owner, test_depth_m))
    own_tests = np.bincount(test_stratum[inside], minlength=len(strata.owner))
    stratum = np.repeat(np.arange(len(own_tests)), np.maximum(own_tests, 1))
    is_own = own_tests[stratum] > 0
    top_m, bottom_m = strata.top_m[stratum], strata.bottom_m[stratum]
    test = np.empty(len(stratum), dtype=np.int64)
    test[is_own] = inside
    test[~is_own] = nearest_by_depth(
        test_owner, test_depth_m, strata.owner[stratum[~is_own]], (top_m + bottom_m)[~is_own] / 2
    )
    upper = np.flatnonzero(stratum[1:] == stratum[:-1])
    halfway_m = np.round((test_depth_m[test[upper]] + test_depth_m[test[upper + 1]]) / 2, 6)
    bottom_m[upper] = top_m[upper + 1] = halfway_m
    return stratum, top_m, bottom_m, test, is_own


def _samples_by_stratum(ground: Ground, strata: _Strata) -> pd.DataFrame:
    owner = ground.owners(ground.samples)
    depth_m = ((ground.samples["top_m"] + ground.samples["bottom_m"]) / 2).to_numpy()
    samples = ground.samples[[*GRADING_COLUMNS, *WEIGHT_COLUMNS]].assign(
        stratum=strata.holding(owner, depth_m), depth_m=depth_m
    )
    keys, is_inside = depth_keys(owner, depth_m), strata.reach(owner, depth_m)
    # They are nearly always in order already, and a copy is costly.
    if is_inside.all() and (keys[1:] >= keys[:-1]).all():
        return samples
    order = np.argsort(keys, kind="stable")
    return samples.iloc[order[is_inside[order]]]


def _stratum_weights(
    samples: pd.DataFrame, defaults: pd.DataFrame, class_row: Ints
) -> tuple[dict[str, Floats], Bools]:
    """The mean measured unit weights of each stratum; one that is given serves for both."""
    stratum, means = samples["stratum"].to_numpy(), []
    for values in (samples[name].to_numpy() for name in WEIGHT_COLUMNS):
        is_given = ~np.isnan(values)
        counts = np.bincount(stratum[is_given], minlength=len(class_row))
        means.append(
            sum_by(stratum[is_given], values[is_given], len(counts))
            / np.where(counts, counts, np.nan)
        )
    moist, saturated = means
    either = np.fmax(moist, saturated)
    fallback = {
        name: np.where(np.isnan(either), defaults[name].to_numpy(float)[class_row], either)
        for name in WEIGHT_COLUMNS
    }
    weights = {
        name: np.where(np.isnan(given), fallback[name], given)
        for name, given in zip(WEIGHT_COLUMNS, (moist, saturated), strict=True)
    }
    return weights, ~np.isnan(either)


def _grading(samples: pd.DataFrame, stratum: Ints, depth_m: Floats) -> dict[str, Any]:
    """The values of the nearest sample in each piece's stratum.

    They come from one sample, with a fines content if any has: the Ip of a clayey seam must
    not clear the sand beside it.
    """
    of_stratum = samples["stratum"].to_numpy()
    has_fc = samples["fc_pct"].notna().to_numpy()
    has_any = np.logical_or.reduce([samples[name].notna().to_numpy() for name in GRADING_COLUMNS])
    stratum_has_fc = any_by(of_stratum, has_fc, of_stratum.max(initial=0) + 1)[of_stratum]
    graded = np.flatnonzero(has_fc | (has_any & ~stratum_has_fc))
    rows = nearest_by_depth(
        of_stratum[graded], samples["depth_m"].to_numpy()[graded], stratum, depth_m
    )
    rows = np.append(graded, -1)[rows]
    return {name: take_or_nan(samples[name].to_numpy(), rows) for name in GRADING_COLUMNS}
