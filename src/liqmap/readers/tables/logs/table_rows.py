"""One boring from its rows, whichever tables they stand in."""

import math
import re
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise

from liqmap.errors import InputError
from liqmap.ground.ages import age_of_code
from liqmap.ground.penetration import START_TO_TEST_DEPTH_M
from liqmap.ground.tables import LAB_COLUMNS
from liqmap.language import message_of, msg
from liqmap.readers.records import Log, Sample, Stratum, Velocity
from liqmap.readers.tables import typed_values
from liqmap.readers.tables.headers import BadWordError, Row
from liqmap.readers.tables.logs import field_words
from liqmap.readers.tables.logs.boring_columns import BORINGS
from liqmap.readers.tables.logs.typed_tests import add_test, judge_tests, read_test
from liqmap.readers.tables.table_position import is_tokyo_datum, lon_lat
from liqmap.readers.tables.typed_values import DEPTH, number
from liqmap.text import plain, unguarded

_FIT_M = 0.0051
_READERS = {"ip": field_words.plasticity_index}
_TEST_COLUMNS = frozenset(
    ("n_value", "blows", "wsw_kn", "nsw", "half_turns", "turns", "srs_blows", "mrs_blows")
)
_WHOLE_HOLE_COLUMNS = frozenset(("lon", "lat", "x_m", "y_m", "water_depth_m", "dry_to_m", "datum"))


def log_from_rows(boring_id: str, rows: list[Row], default_zone: int | None) -> Log:
    """Build the boring, or raise an error that names the row at fault."""
    log = Log(name=boring_id, given_id=boring_id)
    layers: list[tuple[Stratum, Row]] = []
    for row in rows:
        row.check_width()
    intervals = _intervals(rows)
    logged: list[tuple[Row, float, float]] = []
    unread: list[str] = []
    for row, (top_m, bottom_m) in zip(rows, intervals, strict=True):
        has_depth = not math.isnan(bottom_m)
        if "soil" in row.columns and (
            has_depth or row.cells.keys() & {"soil", "top_m", "bottom_m"}
        ):
            _need_interval(row, top_m, bottom_m)
            soil = unguarded(plain(row.cells.get("soil", "")))
            if soil == '"' and layers:
                soil = layers[-1][0].soil
            layers.append((Stratum(top_m, bottom_m, soil, _age(row, log)), row))
        elif "soil" in row.columns and layers:
            # More tests of the stratum above, as when its cells were merged.
            top_m, bottom_m = layers[-1][0][:2]
        if not _TEST_COLUMNS.isdisjoint(row.cells):
            try:
                test, blows, length_cm = read_test(row, rows)
            except BadWordError as error:
                unread.append(message_of(error))
            else:
                logged.append((row, blows, length_cm))
                add_test(test, row, top_m, bottom_m, log)
        if not row.cells.keys().isdisjoint(LAB_COLUMNS):
            _add_sample(row, top_m, bottom_m, log)
        if not math.isnan(vs_m_s := _value(row, "vs_m_s", log, "bad_lab_value")):
            _need_interval(row, top_m, bottom_m)
            log.velocities.append(Velocity(top_m, bottom_m, vs_m_s))
    judge_tests(logged, unread, log)
    log.strata = _stacked(layers)
    for stratum, row in layers:
        if not stratum.soil:
            log.warnings.append(msg("{place}: no soil name; assessed as sand", row.place))
    _read_whole_hole(
        [r for r in rows if not _WHOLE_HOLE_COLUMNS.isdisjoint(r.cells)], log, default_zone
    )
    _read_labels(rows, log)
    return log.finish()


def _value(
    row: Row, name: str, log: Log, flag: str, read: Callable[[Row], float] | None = None
) -> float:
    """A number that the boring can do without: NaN, and a flag, if it cannot be read."""
    if name not in row.cells:
        return math.nan
    try:
        return float((read or BORINGS[name].read)(row))
    except BadWordError as error:
        _leave_out(message_of(error), flag, log)
        return math.nan


def _leave_out(fault: str, flag: str, log: Log) -> None:
    log.warn(flag, msg("{fault}; the value is not used", fault))


def _intervals(rows: list[Row]) -> list[tuple[float, float]]:
    """Each row's top and bottom. With no column of tops, a row starts at the bottom above."""
    bottoms_m = []
    for row in rows:
        # A layer table's or a sounding's bare 深度 is where the row ends.
        is_bottom = "soil" in row.columns and "bottom_m" not in row.columns
        bottoms_m.append(number(row, "depth_m" if is_bottom else "bottom_m", DEPTH))
    intervals = []
    for row, bottom_m in zip(rows, bottoms_m, strict=True):
        top_m = number(row, "top_m", DEPTH)
        if "top_m" not in row.columns and "soil" in row.columns:
            above = zip(rows, bottoms_m, strict=True)
            top_m = max(
                (b for r, b in above if r.columns is row.columns and b < bottom_m), default=0.0
            )
        intervals.append((top_m, bottom_m))
    return intervals


def _need_interval(row: Row, top_m: float, bottom_m: float) -> None:
    if math.isnan(top_m) or math.isnan(bottom_m):
        raise row.fault("top_m" if math.isnan(top_m) else "bottom_m", msg("the depth is missing"))
    if bottom_m < top_m:
        raise row.fault(
            "bottom_m", msg("{bottom_m:g} m is above the top at {top_m:g} m", bottom_m, top_m)
        )


def _age(row: Row, log: Log) -> str:
    age = unguarded(plain(row.cells.get("age", "")))
    # A layer's own number, 1 or 2, is no code.
    named = age_of_code(age) if age.isdecimal() and len(age) > 2 else age
    if named is None:
        log.warnings.append(msg("{place}: the age code '{age}' is not known", row.place, age[:20]))
    return age if named is None else named


def _add_sample(row: Row, top_m: float, bottom_m: float, log: Log) -> None:
    values = {
        name: _value(row, name, log, "bad_lab_value", _READERS.get(name)) for name in LAB_COLUMNS
    }
    own_m = number(row, "test_depth_m", DEPTH)
    if math.isnan(own_m):
        own_m = number(row, "start_m", DEPTH) + START_TO_TEST_DEPTH_M
    if math.isnan(top_m):
        top_m = bottom_m = number(row, "depth_m", DEPTH) if math.isnan(own_m) else own_m
    elif top_m <= own_m < bottom_m:
        top_m = bottom_m = own_m
    bottom_m = top_m if math.isnan(bottom_m) else bottom_m
    sample = Sample(top_m, bottom_m, **values)
    if sample.has_results:
        _need_interval(row, top_m, bottom_m)
        log.samples.append(sample)


def _stacked(layers: list[tuple[Stratum, Row]]) -> list[Stratum]:
    """The strata in order of depth, with no gap and no overlap from the surface down."""
    rows = {stratum: row for stratum, row in reversed(layers) if stratum.bottom_m > stratum.top_m}
    strata = sorted(rows)
    if strata and strata[0].top_m > _FIT_M:
        raise InputError(
            msg(
                "{place}: the first layer starts at {top_m:g} m; give the ground from 0 m, with "
                "the soil 不明 if it is not known",
                rows[strata[0]].place,
                strata[0].top_m,
            )
        )
    for upper, lower in pairwise(strata):
        if abs(lower.top_m - upper.bottom_m) > _FIT_M or lower.bottom_m <= upper.bottom_m:
            fault = msg("a gap") if lower.top_m > upper.bottom_m else msg("an overlap")
            raise InputError(
                msg(
                    "{place}: {fault}: this layer starts at {top_m:g} m, but the one above "
                    "({above}) ends at {bottom_m:g} m",
                    rows[lower].place,
                    fault,
                    lower.top_m,
                    rows[upper].place,
                    upper.bottom_m,
                )
            )
    tops_m = [0.0, *(stratum.bottom_m for stratum in strata)]
    return [s._replace(top_m=top_m) for s, top_m in zip(strata, tops_m, strict=False)]


def _read_whole_hole(rows: list[Row], log: Log, default_zone: int | None) -> None:
    """Values that hold for the whole hole may be given once or repeated, but must agree."""
    first: dict[str, tuple[float, Row]] = {}
    for row in rows:
        values = {
            **dict(zip(("lon", "lat"), _position(row, log, default_zone), strict=True)),
            "water_depth_m": _water_m(row, log),
            "water_spread_m": number(row, "water_spread_m", DEPTH),
            "dry_to_m": number(row, "dry_to_m", DEPTH),
        }
        log.is_tokyo_datum |= is_tokyo_datum(row)
        for name, value in values.items():
            if math.isnan(value):
                continue
            earlier, earlier_row = first.setdefault(name, (value, row))
            if not math.isclose(earlier, value, abs_tol=1e-7):
                raise row.fault(
                    name,
                    msg(
                        "{value:.10g} differs from {earlier:.10g} in {place}",
                        value,
                        earlier,
                        earlier_row.place,
                    ),
                )
    given = defaultdict(lambda: math.nan, {name: value for name, (value, _) in first.items()})
    log.lon, log.lat = given["lon"], given["lat"]
    end_m = log.strata[-1].bottom_m if log.strata else math.nan
    water_m = given["water_depth_m"]
    log.dry_to_m = end_m if given["dry_to_m"] > end_m else given["dry_to_m"]
    log.set_water([water_m] if math.isfinite(water_m) else [], math.isinf(water_m), end_m)
    log.water_spread_m = given["water_spread_m"]


def _position(row: Row, log: Log, default_zone: int | None) -> tuple[float, float]:
    try:
        return lon_lat(row, default_zone)
    except BadWordError as error:
        # The log is flagged later, if no other row places it.
        log.warnings.append(msg("{fault}; the value is not used", error))
        return math.nan, math.nan


def _water_m(row: Row, log: Log) -> float:
    try:
        depth_m, is_rough = typed_values.water_reading_m(row)
    except BadWordError as error:
        if "bad_water_reading" not in log.flags:
            _leave_out(message_of(error), "bad_water_reading", log)
        return math.nan
    log.flags |= {"water_rough"} if is_rough else set()
    return depth_m


def _read_labels(rows: list[Row], log: Log) -> None:
    names = [unguarded(row.cells.get("name", "")) for row in rows if "name" in row.columns]
    log.name = next(filter(None, names), "" if names else log.name)
    for _, typed in _distinct(rows, "flags"):
        log.flags.update(re.findall("[a-z_]+", typed))
    for name in ("may_publish", "not_for_publication"):
        for row, typed in _distinct(rows, name):
            log.mark_publication(row.place, typed.strip("-ー"), name != "may_publish")
    for row, typed in _distinct(rows, "surveyed_on"):
        log.set_date(row.place, typed)
    elevations_m = {
        log.read_elevation_m(row.place, typed, row.columns["elevation_m"].unit): row
        for row, typed in _distinct(rows, "elevation_m")
    }
    given = {value: row for value, row in elevations_m.items() if not math.isnan(value)}
    if len(given) > 1:
        place = list(given.values())[1].place
        log.warn(
            "bad_elevation",
            msg("{place}: the hole has more than one elevation; none is used", place),
        )
    elif given:
        (log.elevation_m,) = given


def _distinct(rows: list[Row], name: str) -> list[tuple[Row, str]]:
    """Each text in a column, tidied, with the first row that has it."""
    first: dict[str, Row] = {}
    for row in rows:
        if name in row.cells:
            first.setdefault(row.cells[name], row)
    return [(row, plain(typed)) for typed, row in first.items()]
