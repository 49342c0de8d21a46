"""Which of a boring's variants the map takes: by works, by history, and by the lots' level."""

import numpy as np
import pandas as pd

from liqmap.assessment.ranks import NO_RANK, PROBABILITY_COLUMNS, rank_codes
from liqmap.ground.tables import has_flag
from liqmap.mapping.ladder import CASES, RESULT_COLUMNS

# Before a column's name: its value had the boring been on the other side of the works' edge
OTHERWISE = "otherwise_"
# And its value with the log cut down to the level of the lots around it
LOT = "lot_"
# And, for a boring on ground that has liquefied, its value had there been no record of that
UNRECORDED = "unrecorded_"
_OF_WORKS = f"{OTHERWISE}.*|is_treated"
_OF_PLACE = (
    rf"({LOT}|at_\d+_gal_)({'|'.join(RESULT_COLUMNS)})|{CASES}|soil_depth_m|water_reading_m"
    "|countermeasure_area|default_water_depth_m|groundwater|pga_map|pga_off_map_gal"
)


def published_columns(evidence: pd.DataFrame) -> pd.DataFrame:
    """The columns of `borings.csv`."""
    return _without(evidence, f"{_OF_WORKS}|{_OF_PLACE}|{UNRECORDED}.*")


def has_works(evidence: pd.DataFrame) -> bool:
    """Whether the borings were assessed under a countermeasure."""
    return "is_treated" in evidence


def has_lot_levels(evidence: pd.DataFrame) -> bool:
    """Whether the borings were assessed with an elevation model."""
    return f"{LOT}rank" in evidence


def history_readings(evidence: pd.DataFrame) -> list[pd.DataFrame]:
    """The borings as assessed and, if a history touches any, as they would be without it."""
    assessed = _without(evidence, f"{UNRECORDED}.*")
    names = [name for name in assessed if f"{UNRECORDED}{name}" in evidence]
    if not names:
        return [assessed]
    is_kept = ~has_flag(evidence["flags"], "history")
    swapped = {n: evidence[n].where(is_kept, evidence[f"{UNRECORDED}{n}"]) for n in names}
    return [assessed, assessed.assign(**swapped)]


def as_if(evidence: pd.DataFrame, *, is_treated: bool) -> pd.DataFrame:
    """The borings as the map takes them: as if all, or none, had been treated, and at lot level."""
    if has_works(evidence):
        is_kept = evidence["is_treated"] == is_treated
        names = [name for name in evidence if f"{OTHERWISE}{name}" in evidence]
        swapped = {n: evidence[n].where(is_kept, evidence[f"{OTHERWISE}{n}"]) for n in names}
        evidence = _without(evidence, _OF_WORKS).assign(**swapped)
    if not has_lot_levels(evidence):
        return evidence
    cut = evidence[[LOT + name for name in RESULT_COLUMNS]].set_axis(RESULT_COLUMNS, axis=1)
    worse = worse_of(evidence, cut)
    is_same = worse["rank"] == evidence["rank"]
    odds = evidence.filter(PROBABILITY_COLUMNS).where(is_same, axis=0)
    return _without(evidence, f"{LOT}.*").assign(**worse, **odds)


def _without(evidence: pd.DataFrame, pattern: str) -> pd.DataFrame:
    return evidence.drop(columns=evidence.filter(regex=f"^({pattern})$").columns)


def worse_of(bored: pd.DataFrame, cut: pd.DataFrame) -> pd.DataFrame:
    """The worse of each result, wherever the log has a rank both as bored and cut down."""
    rank, cut_rank = rank_codes(bored["rank"]), rank_codes(cut["rank"])
    has_both = pd.Series((rank != NO_RANK) & (cut_rank != NO_RANK), bored.index)
    worse = {"h1_m": np.fmin, "pl": np.fmax, "dcy_cm": np.fmax}
    return pd.DataFrame(
        {
            "rank": bored["rank"].mask(has_both & (cut_rank > rank), cut["rank"]),
            **{n: bored[n].mask(has_both, of(bored[n], cut[n])) for n, of in worse.items()},
        }
    )
