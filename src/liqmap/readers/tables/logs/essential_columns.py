"""The checks that stop a boring table, where reading around a column would change a result."""

import re
from contextlib import suppress

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers import levels
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.headers import BadWordError, Table
from liqmap.readers.tables.judging import check_missing, check_unit, no_column
from liqmap.readers.tables.logs import field_words
from liqmap.readers.tables.logs.boring_columns import BORINGS, DEPTHS, SOUNDINGS, TESTS
from liqmap.readers.tables.table_position import POSITIONS
from liqmap.readers.tables.typed_values import Quantity
from liqmap.text import plain


def _words(japanese: str, english: str) -> re.Pattern[str]:
    return re.compile(f"{japanese}|(?<![a-z])(?:{english})(?![a-z])")


# What a header looks like, and the columns that it may have been meant for
# not a message
_LOOKS = (
    (_words("測地|座標系", "datum|epsg|crs"), "datum, zone"),
    (
        _words("[経緯]度|東経|北緯|座標|^[(]?[度分秒][)]?$", "lon[g]?|lat|l..g?itude|lng|^[xy]"),
        "lon, lon_minutes, lon_seconds, lat, lat_minutes, lat_seconds, x_m, y_m",
    ),
    (_words("水位|地下水|水深|水面|孔内水", "(ground)?water|g?wl|gwt?"), "water_depth_m"),
    (
        _words("n値|打撃|打数|回転|回数|荷重|貫入[量長]", "blows?|spt|n|n[adm]|[nw]sw|turns?|load"),
        "n_value, blows, penetration_cm, wsw_kn, half_turns, nsw",
    ),
    (
        _words("深度|深さ|[上下]端|[上下]限深", "depth|top|bottom"),
        "top_m, bottom_m, start_m, test_depth_m, depth_m",
    ),
)
# Beside the essentials, never in their place
_HARMLESS = _words(
    "日$|日付|日時|年月|時刻|時間|備考|記事|種別|種類|区分$|方法|状[況態]|コード|精度|含水|音|感触|ハンマ"
    "|(掘[削進]|削孔|孔底|調査|最終|最大|予定|計画|ケーシング|支持層|基礎|改良)(貫入)?深[度さ]",
    "date|time|notes?|remarks?|method|type|content|(total|hole|final|casing)[ _]depth",
)
# Worked out from a column, or a step of it: harmless where that column is there too
_DERIVED = (
    (_words("換算|補正|修正|設計|平均|代表|n'", "n1|na|nc|nd|n60|corrected|converted"), TESTS),
    (
        re.compile(r"\d+\s?[-~〜_]\s?\d+|\d+\s?[cm]m|[123]回目|予備打|後打"),
        frozenset(("n_value", "blows")),
    ),
    (_words("水位.*標高|標高.*水位", "water[ _]elevation"), frozenset(("water_depth_m",))),
    (_words("[上下]端.*標高|標高.*[上下]端", "(top|bottom)[ _]elevation"), DEPTHS),
    (re.compile("終了深度"), frozenset(("start_m",))),
)
_SHARE = re.compile(r"0|1|0?\.\d*[1-9]\d*")
_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_USUAL_STEP_CM = (5, 100)
_LEAST_SHARES = 2
_FULL_LOAD_KN = 0.98


def check_table(table: Table) -> None:
    """Raise an error that says which column is missing or not understood, and how to map it."""
    _check_needed(table)
    check_unused(table)
    _check_units(table)
    _check_degrees(table)
    _check_half_turns(table)
    _check_percentages(table)


def _check_needed(table: Table) -> None:
    has = table.columns.keys()
    needed = ["boring_id"]
    if "soil" in has and "depth_m" not in has:
        needed.append("bottom_m")
    if has & TESTS and has & POSITIONS and "bottom_m" in has:
        needed.append("soil")
    if has & TESTS and not has & DEPTHS:
        needed.append("start_m")
    if "wsw_kn" in has and not has & {"half_turns", "turns"}:
        needed.append("nsw")
    if has & {"nsw", "half_turns", "turns"} and not has & (TESTS - SOUNDINGS):
        needed.append("wsw_kn")
    for group in (("lon", "lat"), ("x_m", "y_m")):
        needed += group if has & set(group) else ()
    for part in ("minutes", "seconds"):
        if has & {f"lon_{part}", f"lat_{part}"}:
            needed += ("lon", "lat", "lon_minutes", "lat_minutes", f"lon_{part}", f"lat_{part}")
    for name in needed:
        if name not in has:
            raise no_column(BORINGS, table, [name])


def check_consent(table: Table) -> None:
    """Stop at an unknown column that may say whether a log can be published."""
    if "not_for_publication" not in table.columns:
        check_missing(BORINGS, table, lambda position: set(table.cells(position)))


def _check_units(table: Table) -> None:
    for name, found in table.columns.items():
        if not isinstance(quantity := BORINGS[name].values, Quantity) or name == "elevation_m":
            continue
        typed = [plain(cell) for cell in table.cells(found.position)]
        numbers = [float(cell) for cell in typed if _NUMBER.fullmatch(cell)]
        if name == "water_depth_m":
            _check_water_sign(table, [n for n in numbers if not levels.is_all_nines(str(n))])
            continue
        if name == "penetration_cm" and "wsw_kn" in table.columns:
            quantity = quantity._replace(usual=_USUAL_STEP_CM)
        check_unit(BORINGS, name, found, quantity, numbers)


def _check_water_sign(table: Table, numbers: list[float]) -> None:
    column = table.columns["water_depth_m"]
    if 2 * sum(number < 0 for number in numbers) > len(
        numbers
    ) and not typed_values.FROM_GROUND.fullmatch(column.unit):
        raise InputError(
            msg(
                "{label}column '{header}': most water levels are negative. If they are below the "
                "ground, as GL-1.5 is, put {line} in the config",
                table.label,
                column.header,
                BORINGS.config_line({column.header: "water_depth_m (GL)"}),
            )
        )


def check_unused(table: Table) -> None:
    """Stop at a column that looks like part of a position, a depth, a count or a water level."""
    names = {column.position: name for name, column in table.columns.items()}
    for position, cell in enumerate(table.header):
        header = " ".join(cell.split())
        if position in names or (header and header not in table.unused):
            continue
        cells = [
            plain(c[position]) for _, c in table.body if position < len(c) and c != table.header
        ]
        has_numbers = any(re.search(r"\d", cell) for cell in cells)
        if not header:
            if has_numbers and names.get(position - 1) in POSITIONS | DEPTHS | TESTS:
                raise InputError(
                    msg(
                        "{label}the column after '{header}' has numbers but no header; give it "
                        "one, such as 経度(分) or 下端深度",
                        table.label,
                        table.header[position - 1],
                    )
                )
            continue
        meant = _looks_like(plain(header).lower(), table)
        if meant and (has_numbers or (meant.startswith("datum") and any(cells))):
            raise InputError(
                msg(
                    "{label}the column '{header}' is not understood, and the result may depend on "
                    "it. In the config, map it with `tables.columns: {{'{header}': NAME}}`, where "
                    "NAME is one of {meant}, or ignore if it is not needed",
                    table.label,
                    header,
                    meant,
                )
            )


def _looks_like(header: str, table: Table) -> str:
    if _HARMLESS.search(header) and not _LOOKS[0][0].search(header):
        return ""
    if any(words.search(header) and table.columns.keys() & given for words, given in _DERIVED):
        return ""
    return next((meant for words, meant in _LOOKS if words.search(header)), "")


def _check_degrees(table: Table) -> None:
    if not table.unused or "lon" not in table.columns or "lon_minutes" in table.columns:
        return
    rows = [row for _, row in table.numbered_rows() if "lon" in row.cells]
    typed = [typed_values.text(row, name) for row in rows for name in ("lon", "lat")]
    if rows and all(re.fullmatch(r"\d{2,3}[°度]?", cell) for cell in typed):
        raise rows[0].fault(
            "lon",
            msg(
                "positions are in whole degrees. If minutes and seconds stand in other columns, "
                "map those to lon_minutes, lon_seconds, lat_minutes and lat_seconds in "
                "`tables.columns`"
            ),
        )


def _check_half_turns(table: Table) -> None:
    if "wsw_kn" not in table.columns:
        return
    rows = [row for _, row in table.numbered_rows() if "wsw_kn" in row.cells]
    given = [name for name in ("nsw", "half_turns", "turns") if name in table.columns]
    # The rod is turned as soon as it stands under the full load.
    if not any(name in row.cells for row in rows for name in given):
        for row in rows:
            with suppress(BadWordError):
                if field_words.load_kn(row) >= _FULL_LOAD_KN:
                    raise row.fault(
                        given[0], msg("no row has half turns; write 0 where the rod sank")
                    )
    if given == ["turns"]:
        # Over steps of 25 cm, Nsw is four times a whole number.
        counts = {int(t) for row in rows if (t := typed_values.text(row, "turns")).isdecimal()} - {
            0
        }
        if counts and 3 * sum(count % 4 == 0 for count in counts) >= 2 * len(counts):
            raise rows[0].fault(
                "turns",
                msg("are these per step or per metre? Head the column 半回転数Na or Nsw"),
            )


def _check_percentages(table: Table) -> None:
    """A cell shown as 35 % holds 0.35, and .xls and .ods files do not tell how it is shown."""
    rows = table.numbered_rows() if "fc_pct" in table.columns else ()
    typed = [(row, cell) for _, row in rows if (cell := typed_values.text(row, "fc_pct"))]
    is_share = [_SHARE.fullmatch(cell) for _, cell in typed]
    if all(is_share) and sum("." in cell for _, cell in typed) >= _LEAST_SHARES:
        raise typed[0][0].fault(
            "fc_pct",
            msg(
                "no value is over 1; write 35 for 35 % and 0.5% for half a per cent, or save cells "
                "formatted as percentages in .xlsx"
            ),
        )
