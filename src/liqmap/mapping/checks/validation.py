"""Spatially blocked cross-validation: how well the map foretells borings it has not seen."""

from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Floats, Ints
from liqmap.assessment.ranks import B1, NO_RANK, PROBABILITY_COLUMNS, RANKS, A, C, rank_codes
from liqmap.config.map_settings import MapSettings
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.ground.tables import has_flag
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.evidence import Interpolator, rank_indicators
from liqmap.mapping.interpolation import simple_interpolators as simple
from liqmap.mapping.ladder import rungs_in
from liqmap.mapping.shown import cautious_rank, published_shares
from liqmap.mapping.support import support_at
from liqmap.mapping.surroundings import PLACE_COLUMNS

FOLDS = 5
LEAST_BORINGS = 30
RELIABILITY_BINS = 10
BASELINES: dict[str, Interpolator] = {
    "nearest_boring": simple.nearest_boring,
    "idw_indices": simple.idw_indices,
    "idw_indicators": simple.idw_indicators,
    "landform_frequencies": simple.landform_frequencies,
    "landform_and_plain_kriging": simple.landform_and_plain_kriging,
}
_RESAMPLES = 200
_PLACE_COLUMNS = ["lon", "lat", "landform", "tendency", *PLACE_COLUMNS]


def cross_validate(
    borings: pd.DataFrame, is_scored: Bools, interpolator: Interpolator, settings: MapSettings
) -> dict[str, Any]:
    """Hide each fifth of the 1 km cells in turn, and score the `is_scored` borings in it.

    The skill is that of the probabilities. The shares are of what the map would show there, with
    its rules on reach and on evidence for A. `verdict` is `better` or `no_better` than regional
    frequencies, or `too_few_borings`. If the borings have a `ward_code`, `wards` judges each ward
    against its own frequencies.
    """
    row, col = Mesh(1000).locate(borings["lon"], borings["lat"])
    # 8000 columns lie between Greenwich and the mesh's origin, a multiple of five.
    fold = (row + 2 * col) % FOLDS
    report: dict[str, Any] = {
        "borings": int(is_scored.sum()),
        "folds": FOLDS,
        "confidence": settings.confidence,
    }
    if _are_too_few(fold[is_scored]):
        return report | {"verdict": "too_few_borings", "skill": None}

    # The baselines take each boring under its own shaking, as earlier maps did.
    plain = borings.filter(_PLACE_COLUMNS)
    shaken = plain.assign(pga_gal=borings["pga_gal"]) if len(rungs_in(borings)) > 1 else plain
    folds = [(fold != n, is_scored & (fold == n)) for n in np.unique(fold[is_scored])]
    is_in_reach, may_be_a = np.zeros((2, len(borings)), bool)
    for known, wanted in folds:
        is_in_reach[wanted], may_be_a[wanted] = support_at(shaken[wanted], borings[known], settings)

    def hidden(candidate: Interpolator, places: pd.DataFrame = plain) -> Floats:
        shares = np.zeros((len(borings), len(RANKS)))
        for known, wanted in folds:
            answer = Estimates(borings[known], candidate).at(places[wanted])
            shares[wanted] = answer[list(PROBABILITY_COLUMNS)]
        return shares[is_scored]

    def shown_ranks(shares: Floats) -> Ints:
        rank = cautious_rank(published_shares(shares), settings.confidence)
        is_shown = np.where(rank == A, may_be_a[is_scored], is_in_reach[is_scored])
        rank = np.where((rank == A) & has_flag(observed["flags"], "history"), B1, rank)
        return np.where(is_shown, rank, NO_RANK)

    observed = borings[is_scored]
    truth, indicators = rank_codes(observed["rank"]), rank_indicators(observed)
    # Borings that are not scored, such as mountains', would make this too easy to beat.
    reference = _scores_of_frequencies(indicators, fold[is_scored])

    def summary(shares: Floats) -> dict[str, float | None]:
        shown = shown_ranks(shares)
        scores = ranked_probability_scores(shares, indicators)
        return {
            "skill": _skill(scores, reference),
            "c_shown_as_a": _share(shown[truth == C] == A),
            "a_shown_as_a": _share(shown[truth == A] == A),
            "no_rank": _share(shown == NO_RANK),
        }

    shares = hidden(interpolator, shaken)
    scores, block = ranked_probability_scores(shares, indicators), cell_keys(row, col)[is_scored]
    interval = _skill_interval(scores, reference, block)
    if "ward_code" in observed:
        given = (scores, indicators, fold[is_scored], block)
        report["wards"] = {
            code: _of_ward(*(values[rows] for values in given))
            for code, rows in observed.groupby("ward_code").indices.items()
        }
    confusion = np.zeros((len(RANKS), len(RANKS) + 1), np.int64)
    np.add.at(confusion, (truth, shown_ranks(shares)), 1)
    return report | {
        "verdict": _verdict(interval),
        **summary(shares),
        "skill_interval_90": interval,
        "baselines": {name: summary(hidden(baseline)) for name, baseline in BASELINES.items()},
        "confusion": {
            "ranks": list(RANKS),
            "observed_by_shown": confusion[:, :NO_RANK].tolist(),
            "observed_with_no_rank": confusion[:, NO_RANK].tolist(),
        },
        "reliability": {
            "A": _reliability(shares[:, A], truth == A),
            "B": _reliability(1 - shares[:, A] - shares[:, C], (truth != A) & (truth != C)),
            "C": _reliability(shares[:, C], truth == C),
        },
    }


def ranked_probability_scores(shares: Floats, indicators: Floats) -> Floats:
    """Each site's ranked probability score over A, B and C."""
    errors = shares - indicators
    return np.asarray((errors[:, A] ** 2 + errors[:, C] ** 2) / 2, np.float64)


def _are_too_few(fold: Ints) -> bool:
    return len(fold) < LEAST_BORINGS or len(set(fold)) < 2


def _scores_of_frequencies(indicators: Floats, fold: Ints) -> Floats:
    """Of the map that gives everywhere the shares of the ranks in the other folds."""
    shares = np.zeros_like(indicators)
    for number in np.unique(fold):
        shares[fold == number] = indicators[fold != number].mean(axis=0)
    return ranked_probability_scores(shares, indicators)


def _of_ward(scores: Floats, indicators: Floats, fold: Ints, block: Ints) -> dict[str, Any]:
    """A map can tell one ward from another, and yet nothing within either."""
    if _are_too_few(fold):
        return {"borings": len(fold), "verdict": "too_few_borings", "skill": None}
    reference = _scores_of_frequencies(indicators, fold)
    verdict = _verdict(_skill_interval(scores, reference, block))
    return {"borings": len(fold), "verdict": verdict, "skill": _skill(scores, reference)}


def _verdict(interval: list[float] | None) -> str:
    return "better" if interval and interval[0] > 0 else "no_better"


def _skill(scores: Floats, reference: Floats) -> float | None:
    return _rounded(1 - scores.sum() / reference.sum()) if reference.any() else None


def _skill_interval(scores: Floats, reference: Floats, block: Ints) -> list[float] | None:
    """By resampling whole 1 km cells, since borings of one site are not independent."""
    sums = pd.DataFrame({"map": scores, "reference": reference}).groupby(block).sum().to_numpy()
    picks = np.random.default_rng(0).integers(len(sums), size=(_RESAMPLES, len(sums)))
    totals = sums[picks].sum(axis=1)
    if not (totals[:, 1] > 0).all():
        return None
    return [_rounded(limit) for limit in np.quantile(1 - totals[:, 0] / totals[:, 1], [0.05, 0.95])]


def _reliability(stated: Floats, happened: Bools) -> list[dict[str, float]]:
    bins = np.clip((stated * RELIABILITY_BINS).astype(int), 0, RELIABILITY_BINS - 1)
    return [
        {
            "stated": _rounded(stated[bins == number].mean()),
            "observed": _rounded(happened[bins == number].mean()),
            "borings": int((bins == number).sum()),
        }
        for number in np.unique(bins)
    ]


def _share(mask: Bools) -> float | None:
    return _rounded(mask.mean()) if len(mask) else None


def _rounded(value: Any) -> float:
    return round(float(value), 3)
