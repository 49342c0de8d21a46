"""Shaking as a table gives it, by mesh or by station: in gal, or as JMA intensity."""

import numpy as np

from liqmap.config.intensity import gal_of_intensity, split_class
from liqmap.language import msg
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.declarations import ColumnSpec
from liqmap.readers.tables.headers import Row

LEAST_PEAK_GAL = 20
GAL = typed_values.Quantity(
    0, 5000, {"gal": 1.0, "cm/s2": 1.0, "m/s2": 100.0, "g": 980.665}, usual=(LEAST_PEAK_GAL, 5000)
)
_INTENSITY = typed_values.Quantity(
    0, 7.5, {"-": 1.0, "jma": 1.0}, msg("; this is no JMA intensity")
)
# not a message
MESH_CODE = ColumnSpec(
    "mesh_code",
    "code mesh メッシュコード メッシュ番号 メッシュ 地域メッシュコード 250mメッシュコード",
    msg("the mesh code"),
    is_required=True,
    looks_like="メッシュ|mesh|code|コード",
)
# not a message
SHAKING_COLUMNS = (
    ColumnSpec(
        "pga_gal",
        "pga 加速度 最大加速度 地表加速度 地表最大加速度",
        msg("peak acceleration"),
        GAL,
        looks_like="加速|pga|gal|acc",
    ),
    ColumnSpec(
        "intensity",
        # AVE_SI and SI are J-SHIS's.
        "jma_intensity jma ijma 計測震度 地表計測震度 地表の計測震度 AVE_SI SI",
        msg("JMA instrumental intensity"),
        looks_like="震度|intens|(?<![a-z])si(?![a-z])",
    ),
    ColumnSpec("intensity_class", "shindo 震度 地表震度 震度階 震度階級", msg("JMA intensity")),
)
# Of these, a table's first is read.
SHAKING_NAMES = tuple(column.name for column in SHAKING_COLUMNS)


def gal_of_intensity_cell(row: Row, name: str, has_classes: bool) -> float:
    """A class such as 6弱 stands for the middle of its range; NaN for a blank or 0."""
    if found := split_class(typed_values.text(row, name)):
        return gal_of_intensity(found)
    typed = Row(row.place, {name: row.cells[name].removeprefix("震度")}, row.columns)
    value = typed_values.number(typed, name, _INTENSITY)
    if has_classes and value in (5, 6):
        raise row.fault(name, msg("write {value:g}弱 or {value:g}強, as in the other rows", value))
    return gal_of_intensity("7" if has_classes and value == 7 else value) if value else np.nan
