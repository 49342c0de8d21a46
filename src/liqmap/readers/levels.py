"""Elevations and water levels as they are written, in XML and in tables alike."""

import math
import re

_NUMBER = r"(\d{1,6}(?:[.,]\d*)?|\.\d+)(e[+-]?\d\d?)?"
_PLAIN_NUMBER = re.compile(r"\d+(\.\d+)?")
BLANK = re.compile(r"[-ー~/*]*|n/?a|nan|null|none|不明|未測定|未実施")
# Tokyo Peil is the national datum of heights; A.P., O.P. or a site's bench mark are others.
_ABOVE_SEA = r"(?:孔口標高|地盤高|標高|海抜|t\.?p\.?|e\.?l\.?|g\.?h\.?|g\.?l\.?=|h|[=:()])*"
_ELEVATION = re.compile(rf"{_ABOVE_SEA}([-+±▲△]?){_NUMBER}m?{_ABOVE_SEA}")
_ELEVATION_UNIT = re.compile(rf"(?:{_ABOVE_SEA}[+±,]?){{1,2}}m?,?{_ABOVE_SEA}|メートル")
_PLAIN_ELEVATION = re.compile(r"-?[0-8]?\d\.\d+|0?[0-8]\d\d\.\d+")
_ELEVATION_RANGE_M = (-5000, 3800)
_FROM_GROUND = re.compile(rf"g\.?l\.?([-+±]?){_NUMBER}m?|{_NUMBER}m")
_ALL_NINES = re.compile(r"-?(99+\.9+0*|999+(\.0*)?)")
NO_WATER = re.compile("水位は?(無し?|なし|認め(られ)?ず|確認(でき|され)ず)")
_OVERFLOWING = re.compile(r"(被圧)?自噴(あり|有り?|水|中)?|湛水|冠水|満水|地表面?|g\.?l\.?")
_RANGE = re.compile(r"(g\.?l\.?-)?([\d.]+)m?[~〜](?:g\.?l\.?)?-?([\d.]+)(m?)")
_ROUGHLY = re.compile(r"^(約|およそ|推定|≒|~|ca\.)|(付近|附近|程度|前後|くらい|位|\?|\(推定\))+$")
_KIND_OF_WATER = re.compile(
    r"\((清水|泥水|無水|自然|孔内|初期|[不被]圧|宙水|掘[削進]|作業|翌)\D*\)$"
)
# A level a little below the end is a reading of a hole that was drilled on.
WATER_BELOW_END_M = 1.0


def is_blank(text: str) -> bool:
    """Whether tidied, lower-case text is one of the marks for no value."""
    return bool(BLANK.fullmatch(text))


def is_dry(text: str) -> bool:
    """Whether tidied, lower-case text in place of a water level says that there was no water."""
    return text in ("なし", "無し", "無", "dry") or bool(NO_WATER.fullmatch(text))


def tidied_water(text: str) -> tuple[str, bool]:
    """A lower-case water level without its words, and whether they call it rough.

    Of a range, the shallower end counts. Water that flows out stands just above the ground.
    """
    text = _KIND_OF_WATER.sub("", text.replace(" ", "").replace("ー", "-"))
    exact = _ROUGHLY.sub("", text)
    if _OVERFLOWING.fullmatch(exact) or exact.endswith("(自噴)"):
        return ("gl+0.001" if "自噴" in exact else "gl-0"), exact != text
    if (ends := _RANGE.fullmatch(exact)) and all(map(_PLAIN_NUMBER.fullmatch, ends.group(2, 3))):
        return f"{ends[1] or ''}{min(ends.group(2, 3), key=float)}{ends[4]}", True
    return exact, exact != text


def is_all_nines(text: str) -> bool:
    """Whether a water level is the mark for no value, such as -99.99."""
    return bool(_ALL_NINES.fullmatch(text))


def elevation_m(text: str, unit: str = "") -> float | None:
    """The height above Tokyo Peil: NaN if it is blank, None if it is none or on another datum."""
    if not unit and _PLAIN_ELEVATION.fullmatch(text):
        return float(text)
    text = text.lower().replace(" ", "").lstrip("'")
    # Ground does stand at 99.99 m.
    if is_blank(text) or (is_all_nines(text) and not text.startswith("99.")):
        return math.nan
    found = _ELEVATION.fullmatch(re.sub(r"(?<=\d),(?=\d{3}\.)", "", text))
    # To an accountant, (1.25) is negative.
    if not found or re.match(r"\([\d.]", text) or not _ELEVATION_UNIT.fullmatch(unit):
        return None
    size = float(found[2].replace(",", ".") + (found[3] or ""))
    value = -size if found[1] in ("-", "▲", "△") else size
    return value if _ELEVATION_RANGE_M[0] <= value <= _ELEVATION_RANGE_M[1] else None


def depth_from_ground_m(text: str) -> float | None:
    """The depth that GL-1.5, GL+0.3 or 1.5m gives, negative above the ground; else None."""
    found = _FROM_GROUND.fullmatch(text.lower().replace(" ", ""))
    if not found:
        return None
    size = float((found[2] or found[4]).replace(",", ".") + (found[3] or found[5] or ""))
    return -size if found[1] == "+" else size
