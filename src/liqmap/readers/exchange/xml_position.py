"""The position in a boring log or a lab summary."""

import math

from liqmap.language import msg
from liqmap.readers.exchange.xml_document import Fields, number_of, text_of
from liqmap.readers.records import Log

_AXIS_TAGS = {axis: [f"{axis}_{part}" for part in "度分秒"] for axis in ("経度", "緯度")}
POSITION_TAGS = ("測地系", *_AXIS_TAGS["経度"], *_AXIS_TAGS["緯度"])


def read_position(block: Fields, log: Log) -> None:
    """Set the log's longitude, latitude and datum."""
    log.lon, log.lat = _degrees(block, "経度", log), _degrees(block, "緯度", log)
    datum = text_of(block, "測地系")
    log.is_tokyo_datum = datum in ("0", "00") or "旧" in datum or "日本測地系" in datum
    if datum.endswith(("2000", "2011", "2024")) or "世界" in datum:
        log.is_tokyo_datum = False
    elif not log.is_tokyo_datum and datum.lstrip("0") not in ("1", "2", "3") and log.lon > 0:
        log.warn(
            "datum_unknown",
            msg(
                "<測地系> is '{datum}': taken as JGD2011, which is 450 m off if it is Tokyo",
                datum[:20],
            ),
        )


def _degrees(block: Fields, axis: str, log: Log) -> float:
    degrees, minutes, seconds = [number_of(block, tag) for tag in _AXIS_TAGS[axis]]
    if degrees % 1 > 0 and not minutes > 0 and not seconds > 0:
        return degrees
    if not (0 <= minutes <= 60 and 0 <= seconds <= 60):
        if degrees > 0:
            log.warnings.append(
                msg("<{axis}_分> and <{axis}_秒> are not both between 0 and 60", axis)
            )
        return math.nan
    return degrees + minutes / 60 + seconds / 3600
