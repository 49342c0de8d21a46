"""The water table from a log's repeated and often meaningless readings."""

import math
import re
from functools import lru_cache

from liqmap.language import msg
from liqmap.readers import levels
from liqmap.readers.exchange.xml_document import Part, as_number, as_text, fields_of, place_of
from liqmap.readers.records import Log

# Version 1.10 gives the kind of a reading in words, in the last of these.
WATER_TAGS = tuple(
    f"孔内水位_{name}" for name in ("孔内水位", "水位種別コード", "水位種別備考", "水位種別")
)
_CODE_OF_WATER_MET = re.compile("[12][23459]|9[2345]")
_WORDS_OF_WATER_MET = re.compile("清水|泥水|[不被]圧|自噴|宙水|湧水|地表|満水|[湛冠]水")


def read_water(readings: list[Part], end_m: float, has_kind_codes: bool, log: Log) -> None:
    """Set the shallowest valid reading, or the depth to which the hole was dry."""
    depths_m, is_dry, has_bare_zero = [], False, False
    for element, *texts in readings:
        depth_m, says_dry, is_bare_zero, is_rough = _as_logged(*texts)
        if is_rough:
            log.flags.add("water_rough")
        if depth_m is None:
            log.warn(
                "bad_water_reading",
                msg(
                    "{place}: '{value}' is not a number; the reading is not used",
                    place_of(fields_of(element)[WATER_TAGS[0]]),
                    as_text(texts[0])[:30],
                ),
            )
        elif not math.isnan(depth_m):
            depths_m.append(depth_m)
        is_dry |= says_dry
        has_bare_zero |= is_bare_zero and not (
            has_kind_codes and WATER_TAGS[1] in fields_of(element)
        )
    log.set_water(depths_m, is_dry, end_m)
    if has_bare_zero and log.water_depth_m != 0:
        log.warn(
            "water_zero", msg("a water level of 0.00 may be a reading or a blank; it is not used")
        )


# Logs repeat the same few levels and remarks.
@lru_cache(maxsize=16384)
def _as_logged(*raw: str | None) -> tuple[float | None, bool, bool, bool]:
    """A reading's depth, and whether it says that the hole was dry, is a bare 0.00, or is rough.

    The depth is NaN if there is none, and None if it cannot be read.
    """
    level, code, *remarks = map(as_text, raw)
    remark = " ".join(remarks)
    is_dry = code.endswith("1") or bool(levels.NO_WATER.search(f"{level} {remark}"))
    depth_m = as_number(level)
    if depth_m is None and (levels.NO_WATER.search(level) or levels.is_dry(level)):
        return math.nan, True, False, False
    is_rough = False
    if depth_m is None and levels.is_blank(level):
        depth_m = math.nan
    elif depth_m is None:
        # Words that put the water at the surface are no bare 0.00.
        remark += level
        exact, is_rough = levels.tidied_water(level.lower())
        depth_m = levels.depth_from_ground_m(f"gl{exact}" if exact[:1].isdigit() else exact)
    if depth_m is None or levels.is_all_nines(str(depth_m)):
        return depth_m and math.nan, is_dry, False, False
    was_met = _CODE_OF_WATER_MET.fullmatch(code) if code else _WORDS_OF_WATER_MET.search(remark)
    if depth_m == 0 and (not was_met or (is_dry and not code)):
        return math.nan, is_dry, not (is_dry or code), False
    return depth_m, is_dry, False, is_rough
