"""The standard penetration tests of a boring log."""

import math
from functools import lru_cache

from liqmap.errors import InputError
from liqmap.ground.penetration import (
    REFUSAL,
    SINKING,
    START_TO_TEST_DEPTH_M,
    doubtful_penetration,
    n_from_blows,
    penetration_slip,
)
from liqmap.language import message_of, msg
from liqmap.readers.exchange.xml_document import (
    Fields,
    Part,
    as_number,
    as_text,
    fields_of,
    number_of,
    place_of,
    text_of,
)
from liqmap.readers.records import Log, Penetration

SPT = "標準貫入試験"
SPT_TAGS = tuple(f"{SPT}_{name}" for name in ("開始深度", "合計打撃回数", "合計貫入量", "備考"))
_FIRST_STEP_TAGS = (f"{SPT}_0_10貫入量", f"{SPT}_0_100貫入量")


def read_tests(parts: list[Part], is_mm_by_version: bool, log: Log) -> None:
    """Set the log's tests. From version 4.00, penetration is in mm."""
    units_per_cm = 10 if _is_in_mm(parts, is_mm_by_version) else 1
    logged, unread = [], []
    for element, start, count, penetration, remark in parts:
        test, blows, penetration_cm = _as_logged(start, count, penetration, remark, units_per_cm)
        if test is None:
            try:
                _explain_unused(fields_of(element), log)
            except InputError as error:
                unread.append(message_of(error))
            continue
        log.tests.append(test)
        logged.append((blows, penetration_cm))
    if (slip := penetration_slip(logged)) != 1:
        raise InputError(
            msg(
                "<{tag}> seems to be in {seeming}, but this version has it in {unit}",
                SPT_TAGS[2],
                {0.1: "mm", 1: "cm"}.get(slip / units_per_cm, "m"),
                "mm" if units_per_cm == 10 else "cm",
            )
        )
    if doubt := doubtful_penetration(logged):
        log.warnings.append(doubt)
    if unread and len(unread) >= len(logged):
        raise InputError(unread[0])
    for fault in unread:
        log.warn("bad_test", msg("{fault}; the value is not used", fault))


def _is_in_mm(parts: list[Part], by_version: bool) -> bool:
    """The tags of a test's steps show the unit, whatever version the log declares."""
    for part in parts[:1]:
        for step in part[0].iter(*_FIRST_STEP_TAGS):
            return "_100" in step.tag
    return by_version


# Most tests have the same few depths, counts and penetrations.
@lru_cache(maxsize=65536)
def _as_logged(
    start: str | None, blows: str | None, penetration: str | None, remark: str | None, per_cm: int
) -> tuple[Penetration | None, float, float]:
    """A usable test, or None, with its blows and its penetration in cm."""
    start_m, count, length = as_number(start), as_number(blows), as_number(penetration)
    if count is None and (SINKING.search(word := as_text(blows)) or REFUSAL.search(word)):
        count, length, remark = math.nan, math.nan, word
    if start_m is None or count is None or length is None or count < 0 or length < 0:
        return None, 0, 0
    n_value = n_from_blows(count, length / per_cm, as_text(remark))
    if math.isnan(n_value) or math.isnan(start_m):
        return None, 0, 0
    return Penetration(round(start_m + START_TO_TEST_DEPTH_M, 6), n_value), count, length / per_cm


def _explain_unused(fields: Fields, log: Log) -> None:
    """Warn of a negative test, and raise at an unreadable one; an empty row is passed over."""
    start_tag, blows_tag, penetration_tag, remark_tag = SPT_TAGS
    blows, penetration = number_of(fields, blows_tag), number_of(fields, penetration_tag)
    if blows < 0 or penetration < 0:
        log.warn(
            "bad_test",
            msg("{place}: a negative count or penetration; not used", place_of(fields[SPT])),
        )
    elif not math.isnan(n_from_blows(blows, penetration, text_of(fields, remark_tag))):
        number_of(fields, start_tag)
        raise InputError(
            msg("{place}: the test has blows but no start depth", place_of(fields[SPT]))
        )
