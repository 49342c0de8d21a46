"""Which soil is assessed (guideline table IV.2). Only measured values enter the tests."""

from liqmap.arrays import Bools
from liqmap.ground.profiles import Pieces


def is_target_soil(pieces: Pieces, code: str) -> Bools:
    """Whether each piece is a target layer wherever it is saturated and above 20 m."""
    passes = (pieces.fc_pct <= 35) | (pieces.ip <= 15)
    if code == "aij":
        passes |= pieces.clay_pct <= 10
    is_plastic = (pieces.fc_pct > 35) & (pieces.ip > 15)
    is_target = passes | (pieces.target_by_name & ~is_plastic)
    if code == "jra":
        is_target &= ~((pieces.d50_mm > 10) | (pieces.d10_mm > 1))
    return is_target & ~pieces.is_rock & ~pieces.is_old
