"""Spatially blocked cross-validation: how well the map foretells borings it has not seen."""

from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Floats, Ints
from liqmap.assessment.ranks import NO_RANK, RANKS, A, C
from liqmap.mapping.checks.hidden_sites import FOLDS, HiddenSites, are_too_few
from liqmap.mapping.evidence import Interpolator, rank_indicators
from liqmap.mapping.interpolation import simple_interpolators as simple
from liqmap.mapping.interpolation.water_model import lot_readings_m

RELIABILITY_BINS = 10
BASELINES: dict[str, Interpolator] = {
    "nearest_boring": simple.nearest_boring,
    "idw_indices": simple.idw_indices,
    "idw_indicators": simple.idw_indicators,
    "landform_frequencies": simple.landform_frequencies,
    "landform_and_plain_kriging": simple.landform_and_plain_kriging,
}
_RESAMPLES = 200
# Beyond this, how deep the water lies no longer matters.
_DEEP_WATER_M = 10.0


def cross_validate(hidden: HiddenSites, confidence: float) -> dict[str, Any]:
    """The content of validation.json.

    The skill is that of the probabilities, and the shares are of what the map would show. `verdict`
    is `better` or `no_better` than regional frequencies, or `too_few_borings`. If the borings have
    a `ward_code`, `wards` judges each ward against its own frequencies.
    """
    observed, fold, truth, (limit, fold_limits) = (
        hidden.borings,
        hidden.fold,
        hidden.truth,
        hidden.a_limit,
    )
    report: dict[str, Any] = {
        "borings": len(observed),
        "folds": FOLDS,
        "confidence": confidence,
        "a_limit": limit,
        "water": _water_error(hidden),
    }
    if hidden.are_too_few:
        return report | {"verdict": "too_few_borings", "skill": None}
    indicators = rank_indicators(observed)
    # Borings that are not scored, such as mountains', would make this too easy to beat.
    reference = _scores_of_frequencies(indicators, fold)

    def summary(shares: Floats, least_for_a: Floats | float = 0.0) -> dict[str, float | None]:
        shown = hidden.shown_ranks(shares, least_for_a)
        scores = ranked_probability_scores(shares, indicators)
        return {
            "skill": _skill(scores, reference),
            "c_shown_as_a": _share(shown[truth == C] == A),
            "a_shown_as_a": _share(shown[truth == A] == A),
            "no_rank": _share(shown == NO_RANK),
        }

    shares, least_for_a = hidden.shares, fold_limits[fold]
    scores, block = ranked_probability_scores(shares, indicators), hidden.block
    interval = _skill_interval(scores, reference, block)
    if "ward_code" in observed:
        given = (scores, indicators, fold, block)
        report["wards"] = {
            code: _of_ward(*(values[rows] for values in given))
            for code, rows in observed.groupby("ward_code").indices.items()
        }
    confusion = np.zeros((len(RANKS), len(RANKS) + 1), np.int64)
    np.add.at(confusion, (truth, hidden.shown_ranks(shares, least_for_a)), 1)
    return report | {
        "verdict": _verdict(interval),
        **summary(shares, least_for_a),
        "skill_interval_90": interval,
        "baselines": {
            name: summary(hidden.shares_by(baseline)) for name, baseline in BASELINES.items()
        },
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


def _water_error(hidden: HiddenSites) -> dict[str, Any]:
    reading_m = lot_readings_m(hidden.borings)
    is_read, error_m = ~np.isnan(reading_m), None
    if not are_too_few(hidden.fold[is_read]):
        hidden_m, read_m = np.minimum([hidden.water_m[is_read], reading_m[is_read]], _DEEP_WATER_M)
        error_m = _rounded(np.abs(hidden_m - read_m).mean())
    return {"readings": int(is_read.sum()), "error_m": error_m}


def ranked_probability_scores(shares: Floats, indicators: Floats) -> Floats:
    """Each site's ranked probability score over A, B and C."""
    errors = shares - indicators
    return np.asarray((errors[:, A] ** 2 + errors[:, C] ** 2) / 2, np.float64)


def _scores_of_frequencies(indicators: Floats, fold: Ints) -> Floats:
    """Of the map that gives everywhere the shares of the ranks in the other folds."""
    shares = np.zeros_like(indicators)
    for number in np.unique(fold):
        shares[fold == number] = indicators[fold != number].mean(axis=0)
    return ranked_probability_scores(shares, indicators)


def _of_ward(scores: Floats, indicators: Floats, fold: Ints, block: Ints) -> dict[str, Any]:
    """A map can tell one ward from another, and yet nothing within either."""
    if are_too_few(fold):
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
