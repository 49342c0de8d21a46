"""N from a standard penetration test or a sounding."""

import math
import re
from collections.abc import Iterable, Mapping

import numpy as np

from liqmap.arrays import Bools, Floats
from liqmap.language import msg

MAX_N = 300.0
# A test stands at the middle of its 30 cm.
START_TO_TEST_DEPTH_M = 0.15
# The last test often starts at the log's end; one further down has no known soil above it.
TEST_BELOW_END_M = 1.0
SRS_BLOWS_PER_NM = 0.04
SINKING = re.compile("自沈")
REFUSAL = re.compile("貫入不[能可]|反発")
# A test of fewer blows runs its full 30 cm.
_FULL_BLOWS = 50


def penetration_slip(tests: Iterable[tuple[float, float]]) -> float:
    """What a log's penetrations must be multiplied by to be in cm: 1, unless its unit is wrong.

    `tests` has each test's blows, and its penetration as read. The log is judged as a whole,
    since real ones have the odd short or long test. The limits are liqmap's own.
    """
    given = [(blows, length) for blows, length in tests if blows > 0 and length > 0]
    full = sorted(length for blows, length in given if blows < _FULL_BLOWS)
    if not full:
        return 0.1 if 2 * sum(length > 60 for _, length in given) > len(given) else 1.0
    short = [length for length in full if length < 10]
    slips = sum(map(_is_tenfold_short, short))
    if slips >= 2 or (3 * len(short) > 2 * len(full) and (slips or len(short) > 2)):
        return 100.0 if short[len(short) // 2] < 1 else 10.0
    return 0.1 if full[len(full) // 2] >= 250 else 1.0


def doubtful_penetration(tests: Iterable[tuple[float, float]]) -> str:
    """A warning of one test in a sound log that seems to be in another unit; or nothing."""
    for blows, length_cm in tests:
        if 0 < blows < _FULL_BLOWS / 2 and _is_tenfold_short(length_cm):
            return msg(
                "a test of {blows:g} blows over {length_cm:g} cm may be in another unit; it is "
                "used as it stands",
                blows,
                length_cm,
            )
    return ""


def _is_tenfold_short(penetration_cm: float) -> bool:
    """Whether it would be the usual 30 to 45 cm, were it ten or a hundred times longer."""
    return 3 <= penetration_cm <= 4.5 or 0.3 <= penetration_cm <= 0.45


def n_from_blows(blows: float, penetration_cm: float, remark: str = "") -> float:
    """Blows for 30 cm; NaN where there was no test. A blank is passed as NaN."""
    if blows > 0 and penetration_cm > 0:
        return min(blows * 30 / penetration_cm, MAX_N)
    refused = bool(REFUSAL.search(remark))
    if blows > 0:
        # A blank penetration is the standard 30 cm; reading it as refusal would look safe.
        return MAX_N if refused or penetration_cm == 0 else min(blows, MAX_N)
    if refused and not penetration_cm > 0:
        return MAX_N
    return 0.0 if blows == 0 or SINKING.search(remark) else math.nan


def n_values(tests: Mapping[str, Floats], in_fines: Bools, mrs_blows_per_nm: float) -> Floats:
    """Each test's N: as logged, or converted from the sounding that stands in its place."""
    n_value: Floats = tests["n_value"]
    if not np.isnan(n_value).any():
        return n_value
    load_kn, half_turns = tests["wsw_kn"], np.nan_to_num(tests["nsw"])
    torque_nm = np.nan_to_num(tests["torque_nm"])
    for converted in (
        # Inada's relations for the screw weight sounding
        np.where(in_fines, 3 * load_kn + 0.05 * half_turns, 2 * load_kn + 0.067 * half_turns),
        tests["srs_blows"] - SRS_BLOWS_PER_NM * torque_nm,
        # The mini ram delivers half the energy of the standard test.
        (tests["mrs_blows"] - mrs_blows_per_nm * torque_nm) / 2,
    ):
        n_value = np.where(np.isnan(n_value), np.clip(converted, 0, MAX_N), n_value)
    return n_value
