"""Numbers, blow counts, water levels and angles as people type them."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from liqmap.ground.tables import GRAIN_RANGE_MM, PERCENT_RANGE, WEIGHT_RANGE_KN_M3
from liqmap.language import msg
from liqmap.readers import levels, limits
from liqmap.readers.answers import answer
from liqmap.readers.records import GRAVITY_M_S2
from liqmap.readers.tables.headers import Row
from liqmap.text import plain

_DECIMAL = r"[+-]?(?:\d{1,15}(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d{1,2})?"
_GROUPED = re.compile(r"[+-]?\d{1,3}(?:,\d{3})+\.\d*|[+-]?\d{1,3}(?:,\d{3}){2,}")
# The unit of a column of heights from the ground
FROM_GROUND = re.compile(r"g\.?l\.?±?,?m?")
_DMS = re.compile(
    r"(\d{1,3})[°度:\s-]+(\d{1,2}(?:\.\d+)?)(?:[′'’分:\s-]+(\d{1,2}(?:\.\d*)?))?[′'’\"”分秒]*"
)


class Quantity(NamedTuple):
    """The range that a column's values can have, and the factor for each unit it may be in."""

    least: float
    most: float
    units: Mapping[str, float]
    hint: str = ""
    # Where the middle value of a whole column lies, if that is narrower than the range
    usual: tuple[float, float] | None = None
    # Numbers that stand for no value, such as -9999
    blanks: tuple[float, ...] = ()

    @property
    def unit(self) -> str:
        """liqmap's unit, which is assumed where none is given."""
        return next(iter(self.units))


_METRES = {"m": 1.0, "gl-m": 1.0, "glm": 1.0, "gl-": 1.0, "gl": 1.0, "cm": 0.01, "mm": 0.001}
_METRES |= dict.fromkeys(("gl,m", "gl-,m", "mbgl", "gl±m", "gl±"), 1.0)
DEPTH = Quantity(0, limits.DEPTH_M, _METRES, msg("; a depth is positive downwards"))
PLANE = Quantity(-1e6, 1e6, {"m": 1.0})
COUNT = Quantity(0, 999, {"回": 1.0, "-": 1.0, "blows": 1.0, "回/m": 1.0})
PERCENT = Quantity(*PERCENT_RANGE, {"%": 1.0})
GRAIN = Quantity(*GRAIN_RANGE_MM, {"mm": 1.0, "μm": 0.001, "um": 0.001})
PLAIN = Quantity(-math.inf, math.inf, {"-": 1.0})
_KN_M3 = {"kn/m3": 1.0, "kn/m^3": 1.0, **dict.fromkeys(("g/cm3", "t/m3", "tf/m3"), GRAVITY_M_S2)}
WEIGHT = Quantity(*WEIGHT_RANGE_KN_M3, _KN_M3, msg("; for g/cm3, put (g/cm3) in the header"))
PENETRATION = Quantity(
    0, 200, {"cm": 1.0, "mm": 0.1, "m": 100.0}, msg("; for mm, put (mm) in the header")
)
_SIXTIETHS = Quantity(0, 60, dict.fromkeys(("分", "秒", "′", "′′", "'", '"', "min", "sec"), 1.0))
LOAD = Quantity(
    0, 1.05, {"kn": 1.0, "n": 0.001, "kgf": 0.00981, "kg": 0.00981}, msg("; Wsw is in kN")
)
WATER = Quantity(
    0,
    999,
    _METRES,
    msg("; write 1.5 or GL-1.5 for water below the ground, and 0 for water above it"),
)


def text(row: Row, name: str) -> str:
    """A cell in lower case, without differences of width; empty for the marks of a blank."""
    cell = plain(row.cells.get(name, "")).lower().lstrip("'")
    return "" if levels.is_blank(cell) else cell


def number(row: Row, name: str, quantity: Quantity = PLAIN) -> float:
    """A cell's number in liqmap's unit; NaN if it is blank."""
    if name not in row.cells or not (cell := text(row, name).replace(" ", "")):
        return math.nan
    if quantity.units is _METRES:
        cell = cell.replace("ー", "-")
        cell = re.sub(r"^g\.?l\.?(-|(?=[±+]?0(\.0*)?m?$)[±+]?)", "", cell)
    unit = row.columns[name].unit.replace("g.l.", "gl")
    if not re.fullmatch(_DECIMAL, cell):
        own = max((u for u in quantity.units if u != "-" and cell.endswith(u)), key=len, default="")
        cell, unit = cell.removesuffix(own), own or unit
    if unit and unit not in quantity.units and re.search("[a-z%]|標高|海抜", unit):
        raise row.fault(
            name,
            msg("the unit '{unit}' is not known; use {usual}", unit, quantity.unit),
        )
    if _GROUPED.fullmatch(cell):
        cell = cell.replace(",", "")
    elif quantity is PLANE and re.fullmatch(r"[+-]?\d{1,3},\d{3}", cell):
        raise row.fault(
            name, msg("the comma in '{cell}' could mark thousands or decimals; remove it", cell)
        )
    if not re.fullmatch(_DECIMAL, cell):
        raise row.bad_word(name, msg("'{cell}' is not a number", row.cells[name][:40]))
    if (value := float(cell.replace(",", "."))) in quantity.blanks:
        return math.nan
    value *= quantity.units.get(unit, 1.0)
    if not quantity.least <= value <= quantity.most:
        span = msg("{least:g} to {most:g}", quantity.least, quantity.most)
        raise row.bad_word(
            name, msg("{value:g} is outside {span}{hint}", value, span, quantity.hint)
        )
    return round(value, 9)


def water_depth_m(row: Row) -> float:
    """The water's depth, 0 if above the ground; infinite for a hole noted as dry, NaN if blank."""
    depth_m, _ = water_reading_m(row)
    return 0.0 if depth_m < 0 else depth_m


def water_reading_m(row: Row) -> tuple[float, bool]:
    """The water's depth, and whether it is only roughly given.

    It is negative above the ground, infinite for a hole noted as dry, and NaN if blank.
    """
    name = "water_depth_m"
    cell = text(row, name).replace(" ", "")
    if levels.is_dry(cell):
        return math.inf, False
    if not cell or levels.is_all_nines(cell):
        return math.nan, False
    cell, is_rough = levels.tidied_water(cell)
    # Under a header such as 水位(GL), the sign is that of a height.
    if cell.startswith(("+", "-")) and FROM_GROUND.fullmatch(row.columns[name].unit):
        cell = f"gl{cell}"
    if "+" in cell and (depth_m := levels.depth_from_ground_m(cell)) is not None:
        return depth_m, is_rough
    return number(Row(row.place, {name: cell}, row.columns), name, WATER), is_rough


def degrees(row: Row, name: str) -> float:
    """A longitude or latitude, in decimal degrees or degrees, minutes and seconds."""
    cell = re.sub(r"^(東経|北緯|[en])\s*|\s*[en]$", "", text(row, name))
    if not cell:
        return math.nan
    if f"{name}_minutes" in row.columns:
        return _from_three_columns(row, name, cell)
    if decimal := re.fullmatch(r"([+-]?\d{1,3}(?:[.,]\d*)?(?:e[+-]?\d{1,2})?)[°度]?", cell):
        if not re.search("分|秒|dms|mm|60進", row.columns[name].unit):
            return float(decimal[1].replace(",", "."))
        raise row.fault(
            name, msg("write '{cell}' as 139°45′30″, or take 度分秒 out of the header", cell)
        )
    parts = _DMS.fullmatch(cell) or re.fullmatch(r"(\d{2,3})(\d\d)(\d\d(?:\.\d*)?)", cell)
    if not parts or float(parts[2]) >= 60 or float(parts[3] or 0) > 60:
        raise row.bad_word(
            name,
            msg("'{cell}' is not an angle such as 139.75 or 139°45′30″", row.cells[name][:40]),
        )
    return int(parts[1]) + float(parts[2]) / 60 + float(parts[3] or 0) / 3600


def _from_three_columns(row: Row, name: str, cell: str) -> float:
    whole = re.fullmatch(r"(\d{1,3}(?:\.\d*)?)[°度]?", cell)
    if not whole:
        raise row.fault(name, msg("'{cell}' is not a number of degrees", row.cells[name][:40]))
    angle = float(whole[1])
    is_complete = not angle.is_integer()
    for part, per_degree in ((f"{name}_minutes", 60), (f"{name}_seconds", 3600)):
        value = number(row, part, _SIXTIETHS)
        if is_complete and value > 0:
            raise row.fault(
                part, msg("the column before it has decimals, so this one must be blank")
            )
        if not is_complete and math.isnan(value) and part in row.columns:
            raise row.fault(part, msg("this part of the angle is missing; write 0 if it is 0"))
        angle += value / per_degree if value > 0 else 0
        is_complete |= value % 1 > 0
    return angle


def yes_or_no(row: Row, name: str) -> bool:
    """A cell that says yes or no; blank is no."""
    cell = text(row, name)
    if (said := answer(cell) if cell else False) is None:
        raise row.fault(name, msg("'{cell}' is neither yes nor no", row.cells[name][:40]))
    return said
