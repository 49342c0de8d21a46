"""Which soil is assessed (guideline table IV.2). Only measured values enter the tests."""

from liqmap.arrays import Bools, Floats
from liqmap.assessment.codes import Code
from liqmap.ground.profiles import Pieces


def has_target_fines(fc_pct: Floats, ip: Floats) -> Bools:
    """The test that both codes share; false where it is not measured."""
    return (fc_pct <= 35) | (ip <= 15)


def is_target_soil(pieces: Pieces, code: Code) -> Bools:
    """Whether each piece is a target layer wherever it is saturated and above 20 m."""
    is_plastic = (pieces.fc_pct > 35) & (pieces.ip > 15)
    by_fines = has_target_fines(pieces.fc_pct, pieces.ip) | (pieces.target_by_name & ~is_plastic)
    return code.is_target(pieces, by_fines) & ~pieces.is_rock & ~pieces.is_old
