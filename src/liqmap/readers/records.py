"""What a reader makes of one hole and one file, and the checks that hold for every format."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from liqmap.arrays import stable_hash
from liqmap.errors import InputError
from liqmap.ground.penetration import TEST_BELOW_END_M
from liqmap.ground.positions import in_japan
from liqmap.language import msg
from liqmap.readers import levels, limits
from liqmap.readers.dates import iso_date
from liqmap.readers.publication import NOT_FOR_PUBLICATION, forbids_publication

NAN = math.nan
GRAVITY_M_S2 = 9.81
MAX_INCLINATION_DEG = 30.0
FROM_PDF, WATER_SCALED = "from_pdf", "water_scaled"


class Stratum(NamedTuple):
    """A row of the `strata` table."""

    top_m: float
    bottom_m: float
    soil: str
    age: str = ""


class Penetration(NamedTuple):
    """A row of the `tests` table: an N, or the readings of a sounding."""

    depth_m: float
    n_value: float
    wsw_kn: float = NAN
    nsw: float = NAN
    srs_blows: float = NAN
    mrs_blows: float = NAN
    torque_nm: float = NAN


class Sample(NamedTuple):
    """A row of the `samples` table."""

    top_m: float
    bottom_m: float
    fc_pct: float = NAN
    clay_pct: float = NAN
    ip: float = NAN
    d50_mm: float = NAN
    d10_mm: float = NAN
    unit_weight_kn_m3: float = NAN
    saturated_unit_weight_kn_m3: float = NAN
    rl20: float = NAN

    @property
    def has_results(self) -> bool:
        """Whether it gives anything that liqmap uses."""
        return not all(map(math.isnan, self[2:]))


class Velocity(NamedTuple):
    """A row of the `velocities` table."""

    top_m: float
    bottom_m: float
    vs_m_s: float


@dataclass
class Log:
    """One hole as its file gives it. `given_id` is empty where the format has no unique id."""

    name: str = ""
    given_id: str = ""
    surveyed_on: str = ""
    job: str = ""
    logged_mesh: str = ""
    lon: float = NAN
    lat: float = NAN
    elevation_m: float = NAN
    water_depth_m: float = NAN
    water_spread_m: float = NAN
    dry_to_m: float = NAN
    is_tokyo_datum: bool = False
    # Vertical depth for each metre along the hole.
    depth_scale: float = 1.0
    # A delivery's folder and a hole's number in it: what joins a lab summary to its log.
    delivery_hole: str = ""
    strata: list[Stratum] = field(default_factory=list)
    tests: list[Penetration] = field(default_factory=list)
    samples: list[Sample] = field(default_factory=list)
    velocities: list[Velocity] = field(default_factory=list)
    flags: set[str] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)

    def warn(self, flag: str, message: str) -> None:
        """Mark the boring, and say why in the account of its file."""
        self.flags.add(flag)
        self.warnings.append(message)

    def set_date(self, place: str, typed: str) -> None:
        """Take the survey's date. No rank depends on it, so a bad one does not cost the log."""
        date = iso_date(typed)
        if date is None:
            self.warn(
                "bad_date",
                msg("{place}: '{typed}' is not a date such as 2001-05-07", place, typed[:30]),
            )
        self.surveyed_on = max(date or "", self.surveyed_on)

    def read_elevation_m(self, place: str, typed: str, unit: str = "") -> float:
        """The elevation that a tidied text gives; NaN, and a flag, if it gives none."""
        elevation_m = levels.elevation_m(typed, unit)
        if elevation_m is None:
            self.warn(
                "bad_elevation",
                msg(
                    "{place}: '{typed}' is not an elevation in metres above T.P.; it is not used",
                    place,
                    typed[:30],
                ),
            )
        return NAN if elevation_m is None else elevation_m

    def set_water(self, depths_m: list[float], is_dry: bool, end_m: float) -> None:
        """Take the shallowest reading that the hole can have given, or else that it was dry."""
        inside_m = [d for d in sorted(depths_m) if not d > end_m + levels.WATER_BELOW_END_M]
        if len(inside_m) < len(depths_m):
            self.warn(
                "water_below_log",
                msg(
                    "water at {depths_m:g} m is below the log's end at {end_m:g} m; not used",
                    max(depths_m),
                    end_m,
                ),
            )
        if inside_m:
            if inside_m[0] < 0:
                self.flags.add("water_above_ground")
            middle = len(inside_m) // 2
            median_m = (inside_m[middle] + inside_m[~middle]) / 2
            self.water_depth_m = max(0.0, inside_m[0])
            self.water_spread_m = max(0.0, median_m) - self.water_depth_m
        elif is_dry:
            self.dry_to_m = end_m

    def mark_publication(self, place: str, answer: str, asks_if_private: bool = False) -> None:
        """Flag a log that may not be published. What is published cannot be taken back."""
        forbids = forbids_publication(answer.lower(), asks_if_private)
        if forbids is None:
            self.warn(
                NOT_FOR_PUBLICATION,
                msg(
                    "{place}: '{answer}' is neither 公開可 nor 公開不可; not published",
                    place,
                    answer[:30],
                ),
            )
        elif forbids:
            self.flags.add(NOT_FOR_PUBLICATION)

    def make_vertical(self, angle_deg: float) -> None:
        """Depths run along the hole."""
        if not abs(angle_deg) > 0:
            return
        if angle_deg == 90 and self.tests:
            self.warn(
                "angle_from_horizontal", msg("90° with penetration tests: taken as a vertical hole")
            )
        elif abs(angle_deg) > MAX_INCLINATION_DEG:
            self.warn(
                "too_inclined",
                msg("drilled at {angle_deg:g}° from the vertical: no rank", angle_deg),
            )
            self.water_depth_m = self.water_spread_m = self.dry_to_m = math.nan
        else:
            self.flags.add("inclined")
            self.scale_depths(math.cos(math.radians(angle_deg)))

    def scale_depths(self, scale: float) -> None:
        """Turn lengths along an inclined hole into depths."""
        self.depth_scale = scale
        self.water_depth_m = round(self.water_depth_m * scale, 3)
        self.dry_to_m = round(self.dry_to_m * scale, 3)
        self.tests = [t._replace(depth_m=round(t.depth_m * scale, 3)) for t in self.tests]
        for rows in (self.strata, self.samples, self.velocities):
            _scale_intervals(rows, scale)

    def profile_hash(self) -> str:
        """The same for every copy of a hole: its depths and blows; empty if it has none.

        Ids are made from this, so it must never change.
        """
        bottoms = [stratum.bottom_m for stratum in self.strata]
        tests = [_spt_text(t[0], t[1]) if t[1] >= 0 else repr(t[:]) for t in self.tests]
        profile = f"({bottoms!r}, [{', '.join(tests)}])"
        return f"{stable_hash(profile):016x}" if bottoms or tests else ""

    def finish(self) -> "Log":
        """Apply the checks that all formats share."""
        self._check_position()
        end_m = self.strata[-1].bottom_m if self.strata else limits.DEPTH_M
        if end_m > limits.DEPTH_M:
            raise InputError(
                msg("a stratum ends at {end_m:g} m, which cannot be a depth in metres", end_m)
            )
        deepest_m = end_m + TEST_BELOW_END_M
        if stray := [t for t in self.tests if not 0 <= t.depth_m <= deepest_m]:
            self.warn(
                "tests_outside_log",
                msg(
                    "{count} test(s) lie outside the strata and are not used, the first at "
                    "{depth_m:g} m",
                    len(stray),
                    stray[0].depth_m,
                ),
            )
            self.tests = [t for t in self.tests if 0 <= t.depth_m <= deepest_m]
        # Of two tests at one depth the looser is kept.
        self.tests.sort()
        by_depth = {test.depth_m: test for test in reversed(self.tests)}
        if len(by_depth) < len(self.tests):
            self.warn("repeated_test", msg("two tests have the same depth; the lower N is used"))
            self.tests = sorted(by_depth.values())
        return self

    def _check_position(self) -> None:
        if in_japan(self.lat, self.lon):
            self.lon, self.lat = self.lat, self.lon
            self.warn(
                "position_swapped", msg("longitude and latitude were swapped and are put right")
            )
        elif not in_japan(self.lon, self.lat):
            is_blank = math.isnan(self.lon) and math.isnan(self.lat)
            cause = (
                msg("no position")
                if is_blank
                else msg("{lon:g}, {lat:g} is not in Japan", self.lon, self.lat)
            )
            self.warn("no_position", msg("{cause}: assessed, but left off the map", cause))
            self.lon = self.lat = NAN


@lru_cache(maxsize=65536)
def _spt_text(depth_m: float, n_value: float) -> str:
    # Adding 0.0 gives one text to the numbers that the cache takes as equal: 5 and 5.0, -0 and 0.
    return repr((depth_m + 0.0, round(n_value + 0.0, 1)))


def _scale_intervals(rows: list[Any], scale: float) -> None:
    rows[:] = [
        row._replace(top_m=round(row.top_m * scale, 3), bottom_m=round(row.bottom_m * scale, 3))
        for row in rows
    ]


class Outcome(NamedTuple):
    """What became of one file: its row of `inputs.csv`, and what it gave.

    `status` is `read`, `ignored` or `rejected`. `lab_holes` hold only samples, for logs that
    other files give.
    """

    source: str
    status: str
    reason: str
    warnings: Sequence[str] = ()
    logs: Sequence[Log] = ()
    lab_holes: Sequence[Log] = ()
