"""Each boring's rank as probabilities: seeded draws of what is unknown, judged as a log is.

The sizes of the errors are liqmap's own; docs/method.md says what each rests on.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.special import expit, logit, ndtri

from liqmap.arrays import Floats, Ints, first_rows, stable_hash
from liqmap.assessment.borings import Assessment
from liqmap.assessment.conditions import ASSESSED_DEPTH_M, Conditions
from liqmap.assessment.follow_up import draws
from liqmap.assessment.ranks import NO_RANK, PROBABILITY_COLUMNS, RANKS, labels
from liqmap.assessment.verdict import judge
from liqmap.config.map_settings import UncertaintySettings
from liqmap.ground.profiles import Profiles

# What could be measured to remove each unknown.
UNKNOWNS = ("water_level", "n_value", "lab_test", "deeper_boring")
WATER_READING_SD_M = 0.3
# Standard deviations of ln(1 + depth) and ln(1 + N)
WATER_GUESS_LOG_SD = 0.55
N_LOG_SD = 0.15
BORROWED_N_LOG_SD = 1.0
# The least chance of another rank for which a measurement is worth naming
WORTH_MEASURING = 0.1
_PIECES_PER_PASS = 100_000
_QUARTILE_Z = 0.6745


def rank_probabilities(assessment: Assessment, settings: UncertaintySettings) -> pd.DataFrame:
    """`p_a` to `p_c` of each ranked boring, and the measurement that would best settle it."""
    rank = assessment.verdict.rank
    ranked = np.flatnonzero(rank != NO_RANK)
    probabilities = np.full((len(rank), len(RANKS)), np.nan)
    probabilities[ranked] = _simulate(assessment, ranked, UNKNOWNS, settings.draws, settings.seed)
    unsure = ranked[probabilities[ranked, rank[ranked]] <= 1 - WORTH_MEASURING]
    draws_each = max(settings.draws // 3, 10)
    chance_unchanged = [
        _simulate(assessment, unsure, [unknown], draws_each, settings.seed)[
            np.arange(len(unsure)), rank[unsure]
        ]
        for unknown in UNKNOWNS
    ]
    best = np.full(len(rank), -1)
    best[unsure] = np.where(
        np.min(chance_unchanged, axis=0) < 1, np.argmin(chance_unchanged, axis=0), -1
    )
    table = pd.DataFrame(probabilities, columns=list(PROBABILITY_COLUMNS))
    return table.assign(measure_next=labels(best, UNKNOWNS))


def _simulate(
    assessment: Assessment, borings: Ints, unknowns: Iterable[str], draw_count: int, seed: int
) -> Floats:
    """The share of draws that give each rank, with only these unknowns varied."""
    ids = assessment.ground.borings["boring_id"].to_numpy()[borings]
    keys = np.array([stable_hash(f"{seed} {boring_id}") for boring_id in ids], np.uint64)
    pieces_each = len(assessment.profiles.pieces.owner) / max(len(assessment.profiles), 1)
    step = max(int(_PIECES_PER_PASS / (draw_count * (pieces_each + 1))), 1)
    shares = np.zeros((len(borings), len(RANKS)))
    for start in range(0, len(borings), step):
        rows = np.repeat(borings[start : start + step], draw_count)
        draw_keys = draws.derive(
            np.repeat(keys[start : start + step], draw_count), np.arange(len(rows)) % draw_count
        )
        rank = _draw_ranks(assessment, rows, draw_keys, set(unknowns))
        is_rank = rank.reshape(-1, draw_count, 1) == np.arange(len(RANKS))
        shares[start : start + step] = is_rank.mean(axis=1)
    return shares


def _draw_ranks(assessment: Assessment, rows: Ints, keys: draws.Keys, unknowns: set[str]) -> Ints:
    profiles, conditions = assessment.profiles.take(rows), assessment.conditions.take(rows)
    if "deeper_boring" in unknowns:
        profiles = _deepened(profiles, keys)
    pieces = profiles.pieces
    first = first_rows(pieces.owner)
    stratum_keys = draws.derive(keys[pieces.owner], pieces.stratum - pieces.stratum[first])
    if "water_level" in unknowns:
        conditions = _drawn_water(assessment, rows, conditions, keys)
    if "n_value" in unknowns:
        noise = draws.normal(draws.derive(stratum_keys, np.arange(len(first)) - first), 2)
        log_sd = np.where(pieces.is_borrowed, BORROWED_N_LOG_SD, N_LOG_SD)
        n_value = np.maximum((1 + pieces.n_value) * np.exp(log_sd * noise) - 1, 0)
        profiles = profiles.with_pieces(n_value=n_value)
    if "lab_test" in unknowns:
        profiles = _drawn_soil(profiles, assessment.soils.defaults, stratum_keys)
    rank = judge(profiles, conditions, assessment.scenario).rank
    # A draw that the log cannot decide says nothing against the plain rank.
    return np.where(rank == NO_RANK, assessment.verdict.rank[rows], rank)


def _drawn_water(
    assessment: Assessment, rows: Ints, conditions: Conditions, keys: draws.Keys
) -> Conditions:
    water, noise = assessment.water, draws.normal(keys, 1)
    depth_m, is_measured = water.depth_m[rows], water.is_measured[rows]
    # The plain depth is the shallowest reading, so the spread of the others lies below it.
    spread_m = np.minimum(water.spread_m[rows], 1.0) * (noise > 0)
    near_reading_m = depth_m + noise * np.hypot(WATER_READING_SD_M, spread_m)
    near_guess_m = (1 + depth_m) * np.exp(WATER_GUESS_LOG_SD * noise) - 1
    near_guess_m = np.maximum(near_guess_m, water.at_least_m[rows])
    drawn_m = np.maximum(np.where(is_measured, near_reading_m, near_guess_m), 0)
    at_least_m = np.where(is_measured, drawn_m, conditions.water_at_least_m)
    return replace(conditions, bored_water_m=drawn_m, water_at_least_m=at_least_m)


def _drawn_soil(profiles: Profiles, defaults: pd.DataFrame, stratum_keys: draws.Keys) -> Profiles:
    """One draw a stratum sets both Fc and plasticity: the coarser end of a class is its target."""
    pieces = profiles.pieces
    fineness = draws.uniform(stratum_keys, 3)
    median, low, high = (
        logit(defaults[name].to_numpy(float).clip(0.5, 99.5) / 100)
        for name in ("fc_pct", "lab_fc_q25", "lab_fc_q75")
    )
    logit_sd = np.nan_to_num((high - low) / (2 * _QUARTILE_Z))
    fc_pct = 100 * expit(median[pieces.class_row] + logit_sd[pieces.class_row] * ndtri(fineness))
    share = defaults["lab_share_target"].to_numpy(float)[pieces.class_row]
    is_target = np.where(np.isnan(share), pieces.target_by_name, fineness < share)
    return profiles.with_pieces(default_fc_pct=fc_pct, target_by_name=is_target)


def _deepened(profiles: Profiles, keys: draws.Keys) -> Profiles:
    """Carry each short log down to 20 m with one piece drawn from its lower half."""
    pieces = profiles.pieces
    short = np.flatnonzero(
        ~profiles.ends_firm & profiles.has_tests & (profiles.end_m < ASSESSED_DEPTH_M)
    )
    start, stop = (np.searchsorted(pieces.owner, short, side=side) for side in ("left", "right"))
    model = stop - 1 - (draws.uniform(keys[short], 4) * (stop - start) / 2).astype(np.int64)
    source = np.insert(np.arange(len(pieces.owner)), stop, model)
    added = stop + np.arange(len(short))
    deeper = pieces.take(source)
    last = pieces.take(stop - 1)
    thickness_m = last.bottom_m - last.top_m
    deeper.top_m[added], deeper.bottom_m[added] = last.bottom_m, ASSESSED_DEPTH_M
    deeper.moist_above_top_kpa[added] = (
        last.moist_above_top_kpa + last.unit_weight_kn_m3 * thickness_m
    )
    deeper.saturated_above_top_kpa[added] = (
        last.saturated_above_top_kpa + last.saturated_unit_weight_kn_m3 * thickness_m
    )
    deeper.stratum[added], deeper.is_borrowed[added] = last.stratum + 1, True
    end_m = profiles.end_m.copy()
    end_m[short] = ASSESSED_DEPTH_M
    return replace(profiles, pieces=deeper, end_m=end_m)
