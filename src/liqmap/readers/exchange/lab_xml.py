"""Lab results: the summary file of a delivery, and the samples inside a version 1.10 log."""

import math
import re

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers import limits
from liqmap.readers.exchange.xml_document import Element, Fields, fields_of, number_of, text_of
from liqmap.readers.exchange.xml_position import read_position
from liqmap.readers.records import GRAVITY_M_S2, NAN, Log, Sample

ROOT_TAG = "SOILTESTLIST"
_FRACTIONS = ("石", "礫", "砂", "シルト", "粘土")
_NAMES = ("上端深度", "下端深度", "塑性指数", "D50", "D10", "湿潤密度")
_SUMMARY_TAGS = {name: f"{name}分" for name in _FRACTIONS} | {name: name for name in _NAMES}
_IN_LOG_TAGS = {name: f"土質試験結果_粒度_{name}" for name in _FRACTIONS} | {
    name: f"土質試験結果_{name}" for name in _NAMES
}


def read_lab_summary(root: Element, file_name: str) -> dict[int, Log]:
    """Each hole by its number. Version 2.10 has all of a delivery's holes in one file."""
    numbered = re.fullmatch(r"(?i)stb(\d{1,9})\.xml", file_name)
    holes: dict[int, Log] = {}
    header = fields_of(root)
    for test in root.iter("試験情報"):
        block = fields_of(test)
        block = block if "フォルダ名" in block else header
        folder = numbered or re.fullmatch(r"(?i)brg(\d{1,9})", text_of(block, "フォルダ名"))
        if not folder:
            continue
        if int(folder[1]) not in holes:
            holes[int(folder[1])] = place = Log(name=text_of(block, "地点名"))
            read_position(block, place)
            place.warnings.clear()
        _add_sample(test, _SUMMARY_TAGS, holes[int(folder[1])])
    return {number: place for number, place in holes.items() if place.samples}


def read_sample_in_log(result: Element, log: Log) -> None:
    """Add one 土質試験結果 to its log."""
    _add_sample(result, _IN_LOG_TAGS, log)


def _add_sample(test: Element, tags: dict[str, str], log: Log) -> None:
    fields = fields_of(test)
    value = {name: _measured(fields, tag, log) for name, tag in tags.items()}
    extras = [fields_of(extra) for extra in test.iter("その他")]

    def extra(pattern: str) -> float:
        found = [item for item in extras if re.search(pattern, text_of(item, "項目名"))]
        return _measured(found[0], "試験値", log) if found else NAN

    # Silt and clay are often merged or written twice, so Fc comes from the coarse side.
    coarse = [value[name] for name in ("石", "礫", "砂") if not math.isnan(value[name])]
    fc_pct = round(100 - sum(coarse), 6)
    if math.isnan(value["砂"]) or not (any(coarse) or value["シルト"] > 0 or value["粘土"] > 0):
        fc_pct = extra("細粒分")
    if fc_pct < -1 or fc_pct > 100:
        log.warn(
            "bad_lab_value",
            msg("line {line}: the fractions add up to over 100 %", test.sourceline),
        )
        fc_pct = NAN
    is_split = value["シルト"] > 0 and value["粘土"] > 0
    is_split = is_split and abs(value["シルト"] + value["粘土"] - fc_pct) <= 1
    density_g_cm3 = value["湿潤密度"] if 1 <= value["湿潤密度"] <= 3 else NAN
    top_m, bottom_m = value["上端深度"], value["下端深度"]
    sample = Sample(
        top_m=top_m,
        bottom_m=bottom_m if bottom_m >= top_m else top_m,
        fc_pct=0.0 if fc_pct < 0 else fc_pct,
        clay_pct=value["粘土"] if is_split else NAN,
        ip=value["塑性指数"],
        d50_mm=value["D50"] or NAN,
        d10_mm=value["D10"] or NAN,
        unit_weight_kn_m3=round(density_g_cm3 * GRAVITY_M_S2, 6),
        saturated_unit_weight_kn_m3=round(density_g_cm3 * GRAVITY_M_S2, 6),
        rl20=extra("RL ?20") or NAN,
    )
    if sample.has_results and math.isnan(top_m):
        log.warn(
            "bad_lab_value",
            msg("line {line}: a sample has no depth and is not used", test.sourceline),
        )
    elif sample.has_results and sample.bottom_m <= limits.DEPTH_M:
        log.samples.append(sample)


def _measured(fields: Fields, tag: str, log: Log) -> float:
    """A lab value, in which -1 means missing and NP no plasticity."""
    if text_of(fields, tag).upper().replace(".", "") == "NP":
        return 0.0
    try:
        value = number_of(fields, tag)
    except InputError as error:
        log.warn("bad_lab_value", msg("{error}; it is not used", error))
        return NAN
    return value if value >= 0 else NAN
