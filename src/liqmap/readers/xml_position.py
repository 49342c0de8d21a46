"""The position in a boring log or a lab summary."""

import math

from liqmap.readers.records import Log
from liqmap.readers.xml_document import Fields, number_of, text_of

POSITION_TAGS = ("測地系", *(f"{axis}_{part}" for axis in ("経度", "緯度") for part in "度分秒"))


def read_position(block: Fields, log: Log) -> None:
    """Set the log's longitude, latitude and datum."""
    log.lon, log.lat = (_degrees(block, axis, log) for axis in ("経度", "緯度"))
    datum = text_of(block, "測地系")
    log.is_tokyo_datum = datum in ("0", "00") or any(word in datum for word in ("旧", "日本測地系"))
    if datum.endswith(("2000", "2011", "2024")) or "世界" in datum:
        log.is_tokyo_datum = False
    elif not log.is_tokyo_datum and datum.lstrip("0") not in ("1", "2", "3") and log.lon > 0:
        log.warn(
            "datum_unknown",
            f"<測地系> is '{datum[:20]}': taken as JGD2011, which is 450 m off if it is Tokyo",
        )


def _degrees(block: Fields, axis: str, log: Log) -> float:
    degrees, minutes, seconds = (number_of(block, f"{axis}_{part}") for part in "度分秒")
    if degrees % 1 > 0 and not minutes > 0 and not seconds > 0:
        return degrees
    if not (0 <= minutes <= 60 and 0 <= seconds <= 60):
        if degrees > 0:
            log.warnings.append(f"<{axis}_分> and <{axis}_秒> are not both between 0 and 60")
        return math.nan
    return degrees + minutes / 60 + seconds / 3600
