"""The tests and soundings in a boring's rows."""

import math

from liqmap.errors import InputError
from liqmap.ground.penetration import START_TO_TEST_DEPTH_M, doubtful_penetration, penetration_slip
from liqmap.language import msg
from liqmap.readers.records import Log, Penetration
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.headers import Row
from liqmap.readers.tables.logs import field_words
from liqmap.readers.tables.logs.boring_columns import BORINGS
from liqmap.readers.tables.typed_values import DEPTH, number
from liqmap.text import plain

_SWS_STEP_M, _RAM_STEP_M = 0.25, 0.2
_LONGEST_STEP_M = 1.0
_HALF_TURNS = ("nsw", "half_turns", "turns")


def _half_turns_per_m(row: Row, rows: list[Row]) -> float:
    """Nsw as given, or else from the half turns of the step, Na, and its length."""
    if field_words.has_stopped(row, *_HALF_TURNS, "wsw_kn", "penetration_cm"):
        return field_words.MOST_HALF_TURNS
    if not math.isnan(nsw := field_words.count(row, "nsw")):
        return nsw
    name = "half_turns" if "half_turns" in row.columns else "turns"
    if not (count := field_words.count(row, name)) > 0:
        return count
    step_m = number(row, "penetration_cm", typed_values.PENETRATION) / 100
    if math.isnan(step_m):
        end = next((n for n in ("bottom_m", "depth_m", "test_depth_m") if n in row.cells), "")
        end_m, start_m = number(row, end, DEPTH), number(row, "top_m", DEPTH)
        if math.isnan(start_m):
            ends_m = (number(other, end, DEPTH) for other in rows if other.columns is row.columns)
            start_m = max((depth for depth in ends_m if depth < end_m), default=0.0)
        step_m = end_m - start_m
    if not 0.005 < step_m <= _LONGEST_STEP_M:
        raise row.fault(name, msg("the length of this step is not clear; give 貫入量(cm), or Nsw"))
    return round(count / step_m, 6)


def read_test(row: Row, rows: list[Row]) -> tuple[Penetration, float, float]:
    """A row's readings, with no depth yet; and a standard test's blows and penetration in cm."""
    n_value, blows, length_cm = field_words.standard_test(row)
    is_screwed = "wsw_kn" in row.columns and math.isnan(n_value)
    test = Penetration(
        depth_m=math.nan,
        n_value=n_value,
        wsw_kn=field_words.load_kn(row),
        nsw=_half_turns_per_m(row, rows) if is_screwed or "nsw" in row.cells else math.nan,
        srs_blows=field_words.count(row, "srs_blows"),
        mrs_blows=field_words.count(row, "mrs_blows"),
        torque_nm=BORINGS["torque_nm"].read(row),
    )
    if test.nsw == field_words.MOST_HALF_TURNS and math.isnan(test.wsw_kn):
        test = test._replace(wsw_kn=field_words.FULL_LOAD_KN)
    return test, blows, length_cm


def add_test(test: Penetration, row: Row, top_m: float, bottom_m: float, log: Log) -> None:
    test = test._replace(depth_m=number(row, "test_depth_m", DEPTH))
    if test.nsw > 0 and math.isnan(test.wsw_kn):
        raise row.fault("wsw_kn", msg("the load is missing"))
    if all(map(math.isnan, test[1:6])) or (test.nsw == 0 and math.isnan(test.wsw_kn)):
        return
    is_sounding = math.isnan(test.n_value)
    if not is_sounding and "torque_nm" in row.columns and "n_value" not in row.columns:
        raise row.fault(
            "blows", msg("is the ram SRS or MRS? Head the column SRS打撃回数 or MRS打撃回数")
        )
    step_m = _RAM_STEP_M if math.isnan(test.wsw_kn) else _SWS_STEP_M
    bare_m = number(row, "depth_m", DEPTH)
    if (
        not is_sounding
        and not math.isnan(bare_m)
        and math.isnan(test.depth_m)
        and math.isnan(bottom_m)
    ):
        raise row.fault(
            "depth_m", msg("is this the test's start or middle? Head it 開始深度 or 試験深度")
        )
    candidates_m = (
        test.depth_m,
        number(row, "start_m", DEPTH) + START_TO_TEST_DEPTH_M,
        bare_m if "bottom_m" in row.columns else math.nan,
        (top_m + bottom_m) / 2,
        bare_m - step_m / 2,
    )
    depth_m = next((depth for depth in candidates_m if not math.isnan(depth)), None)
    if depth_m is None:
        raise row.fault("start_m", msg("the test has no depth"))
    if "soil" in row.columns and not top_m - 0.5 <= depth_m <= bottom_m + 0.5:
        raise InputError(
            msg(
                "{place}: the test at {depth_m:g} m is not in its row, {top_m:g} to {bottom_m:g} m",
                row.place,
                depth_m,
                top_m,
                bottom_m,
            )
        )
    log.tests.append(test._replace(depth_m=round(depth_m, 6)))


def judge_tests(logged: list[tuple[Row, float, float]], unread: list[str], log: Log) -> None:
    """Refuse a log whose penetrations are in another unit, or that has lost half its tests."""
    if unread and len(unread) >= len(log.tests):
        raise InputError(unread[0])
    for fault in unread:
        log.warn("bad_test", msg("{fault}; the value is not used", fault))
    pairs = [(blows, length_cm) for _, blows, length_cm in logged]
    if (slip := penetration_slip(pairs)) != 1:
        row = next(row for row, _, length_cm in logged if length_cm > 0)
        name = "n_value" if "n_value" in row.cells else "blows"
        name = name if "/" in plain(row.cells[name]) else "penetration_cm"
        column, units = row.columns[name], typed_values.PENETRATION.units
        times = round(slip * units.get(column.unit, 1.0), 3)
        seeming = next((unit for unit in units if units[unit] == times), "m")
        if not column.is_unit_certain:
            raise row.fault(
                name,
                msg(
                    "the penetration seems to be in {seeming}. Give the unit in the header, or "
                    "put {line} in the config",
                    seeming,
                    BORINGS.config_line({column.header: f"{name} ({seeming})"}),
                ),
            )
    elif doubt := doubtful_penetration(pairs):
        log.warnings.append(doubt)
