"""Blows and half turns as field sheets give them: in numbers, or in words."""

import math
import re

from liqmap.ground.penetration import MAX_N, REFUSAL, SINKING, n_from_blows
from liqmap.language import msg
from liqmap.readers.tables.headers import Row
from liqmap.readers.tables.typed_values import (
    COUNT,
    LOAD,
    PENETRATION,
    Quantity,
    number,
    text,
)

_BOUND = re.compile(r"[>≧≥]=?(\d{1,4})|(\d{1,4})回?(?:以上|超|\+|<)")
_RATIO = re.compile(r"(\d{1,3})回?/(\d{0,3}\.?\d+)(cm|mm|m)?")
# The sound or the feel may be noted after a count: 12(ジャリジャリ)
_COUNT_AND_REMARK = re.compile(r"([\d.]+)(?:\([^\d()]+\)|[ぁ-ヿ]{2,}|打撃|自沈)")
_SANK = re.compile(
    "自沈|沈下|ストン|スルスル|ユックリ|ジンワリ|すとん|するする|ゆっくり|じんわり|無回転"
)
_STOPPED = re.compile(
    f"{REFUSAL.pattern}|(回転|掘進)不[能可]|貫入(せず|困難|でき)|空転|障害物?|[石礫岩]に?当た?り"
)
MOST_HALF_TURNS = 9999.0
_HALF_TURNS = Quantity(0, MOST_HALF_TURNS, {**COUNT.units, "半回転/m": 1.0, "1/m": 1.0, "/m": 1.0})
FULL_LOAD_KN = 1.0


def plasticity_index(row: Row) -> float:
    """Ip, with NP as 0."""
    is_non_plastic = text(row, "ip").replace(".", "") in ("np", "非塑性")
    return 0.0 if is_non_plastic else number(row, "ip", Quantity(0, 999, {"%": 1.0, "-": 1.0}))


def standard_test(row: Row) -> tuple[float, float, float]:
    """N, or NaN for no test; and the blows and the penetration in cm, where both are given."""
    name = "n_value" if text(row, "n_value") else "blows"
    if name not in row.columns:
        return math.nan, math.nan, math.nan
    cell = text(row, name).replace(" ", "")
    if ratio := _RATIO.fullmatch(cell):
        unit = ratio[3] or row.columns[name].unit.rpartition("/")[2]
        blows, length_cm = float(ratio[1]), float(ratio[2]) * PENETRATION.units.get(unit, 1.0)
        if length_cm >= 100 and unit not in PENETRATION.units and blows > 1:
            raise row.fault(
                name, msg("is the penetration of '{cell}' in cm or mm? Add the unit", cell)
            )
        return n_from_blows(blows, length_cm), blows, length_cm
    if bound := _BOUND.fullmatch(cell):
        return min(float(bound[1] or bound[2]), MAX_N), math.nan, math.nan
    if SINKING.search(cell) or REFUSAL.search(cell):
        return 0.0 if SINKING.search(cell) else MAX_N, math.nan, math.nan
    if re.match(r"\d{4}-\d\d-\d\d|\d+月\d+日", cell):
        raise row.fault(
            name,
            msg("'{cell}' is a date; Excel turns 1/30 into one, so type '1/30", row.cells[name]),
        )
    blows = number(_without_remark(row, name), name, COUNT)
    if name == "n_value":
        return min(blows, MAX_N), math.nan, math.nan
    remark = text(row, "penetration_cm")
    is_word = SINKING.search(remark) or REFUSAL.search(remark)
    length_cm = math.nan if is_word else number(row, "penetration_cm", PENETRATION)
    return n_from_blows(blows, length_cm, remark), blows, length_cm


def has_stopped(row: Row, *names: str) -> bool:
    """Whether one of these cells says, in place of a number, that the rod would not go on."""
    cells = [text(_without_remark(row, name), name) for name in names if name in row.cells]
    return any(map(_STOPPED.search, cells))


def load_kn(row: Row) -> float:
    """The load on a screw weight sounding."""
    if has_stopped(row, "wsw_kn"):
        return FULL_LOAD_KN
    return number(_without_remark(row, "wsw_kn"), "wsw_kn", LOAD)


def count(row: Row, name: str) -> float:
    """Half turns or a ram's blows: 0 where the rod sank, the most there are where it stopped."""
    if name not in row.cells:
        return math.nan
    quantity = COUNT if name.endswith("blows") else _HALF_TURNS
    row = _without_remark(row, name)
    cell = text(row, name).replace(" ", "")
    if bound := _BOUND.fullmatch(cell):
        return float(bound[1] or bound[2])
    if _SANK.search(cell):
        return 0.0
    return quantity.most if _STOPPED.search(cell) else number(row, name, quantity)


def _without_remark(row: Row, name: str) -> Row:
    found = name in row.cells and _COUNT_AND_REMARK.fullmatch(text(row, name).replace(" ", ""))
    return Row(row.place, {name: found[1]}, row.columns) if found else row
