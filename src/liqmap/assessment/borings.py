"""The assessment of a region's borings under one scenario, as tables."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Floats, Ints, any_by
from liqmap.assessment import ranks
from liqmap.assessment.conditions import Conditions
from liqmap.assessment.outcomes import LOG_FLAGS, outcomes
from liqmap.assessment.screening import OUTCOMES
from liqmap.assessment.shaking import GROUND_TYPES, ground_types, jra_acceleration_gal
from liqmap.assessment.slices import slice_table
from liqmap.assessment.surface_damage import surface_damage
from liqmap.assessment.verdict import Verdict, judge
from liqmap.config.scenario import Scenario
from liqmap.ground.flat_logs import FlatLogs
from liqmap.ground.joining import build_profiles
from liqmap.ground.profiles import Profiles
from liqmap.ground.soils import Soils
from liqmap.ground.tables import Ground, add_flags, has_flag
from liqmap.ground.water import WaterTable

STATUSES = ("decided", "provisional", "undetermined")
KINDS = ("spt", "sws", "srs", "mrs")
# Arrays this long stay in the processor's cache.
_ROWS_PER_RUN = 30_000


@dataclass(frozen=True)
class Assessment:
    """Ground, its surroundings and a scenario; each result is worked out when first asked for.

    `locations` has a row for each boring: `landform`, `tendency`, `coarse` and `history`. It may
    also have `pga_gal`, `is_aged`, `is_treated` and `fill_m`, where those differ by place.
    """

    ground: Ground
    soils: Soils
    water: WaterTable
    locations: pd.DataFrame
    scenario: Scenario

    def select(self, boring_ids: Iterable[str]) -> "Assessment":
        """Some of the borings, each with the water and surroundings that it has among all."""
        ids = list(boring_ids)
        kept = self.ground.borings["boring_id"].isin(ids).to_numpy()
        water = WaterTable(**{name: values[kept] for name, values in vars(self.water).items()})
        locations = self.locations[kept].reset_index(drop=True)
        return replace(self, ground=self.ground.select(ids), water=water, locations=locations)

    @cached_property
    def profiles(self) -> Profiles:
        """The ground in flat arrays."""
        return build_profiles(self._logs, self.scenario.mrs_torque_coefficient)

    @cached_property
    def untreated(self) -> Conditions:
        """What the scenario and the surroundings do to each boring, without any countermeasure."""
        scenario, count, by_place = self.scenario, len(self.ground.borings), self._by_place
        pga_gal = by_place("pga_gal", scenario.acceleration_gal)
        if scenario.jra_level:
            pga_gal = jra_acceleration_gal(self._ground_types[0], scenario)
        return Conditions(
            bored_water_m=self.water.depth_m,
            water_at_least_m=self.water.at_least_m,
            water_rise_m=np.full(count, scenario.water_rise_m),
            pga_gal=pga_gal,
            ageing_factor=np.where(by_place("is_aged", True), scenario.ageing_factor, 1.0),
            is_coarse_landform=self.locations["coarse"].to_numpy(bool),
            has_history=self.locations["history"].to_numpy(bool),
            fill_m=by_place("fill_m", 0.0),
            lower_water_to_m=np.zeros(count),
            improve_to_m=np.zeros(count),
            had_rank=np.zeros(count, dtype=bool),
        )

    @cached_property
    def conditions(self) -> Conditions:
        """The same with the scenario's countermeasure."""
        scenario, untreated = self.scenario, self.untreated
        if not scenario.has_countermeasure:
            return untreated
        is_treated = self._by_place("is_treated", True)
        return replace(
            untreated,
            fill_m=untreated.fill_m + scenario.fill_m * is_treated,
            lower_water_to_m=scenario.lower_water_to_m * is_treated,
            improve_to_m=scenario.improve_to_m * is_treated,
            had_rank=judge(self.profiles, untreated, scenario).rank != ranks.NO_RANK,
        )

    def _by_place(self, name: str, everywhere: float) -> Floats:
        return np.full(len(self.ground.borings), self.locations.get(name, everywhere), np.float64)

    @cached_property
    def verdict(self) -> Verdict:
        """The guideline's answer. A steep hole, or one with no acceleration, has none."""
        verdict = judge(self.profiles, self.conditions, self.scenario)
        return replace(verdict, rank=np.where(self._is_unassessable, ranks.NO_RANK, verdict.rank))

    def boring_table(self) -> pd.DataFrame:
        """One row a boring: indices, rank, status and flags."""
        found, logged = self._outcomes(), self.ground.borings
        is_assessed = ~self._is_unassessable
        h1_m, pl, dcy_cm = (
            np.where(is_assessed, found[n], np.nan) for n in ("h1_m", "pl", "dcy_cm")
        )
        rank, primary = (np.where(is_assessed, found[n], -1) for n in ("rank", "primary"))
        ground_type = self._ground_types[0] if self.scenario.jra_level else np.full(len(logged), -1)
        doubts = {name: found[name] & is_assessed for name in found if name.startswith("doubt_")}
        # The test that could not be read may have been the loosest.
        doubts["doubt_test"] = (
            has_flag(logged["flags"], "bad_test") & (rank >= 0) & (rank != ranks.C)
        )
        is_doubted = np.logical_or.reduce(list(doubts.values()))
        return pd.DataFrame(
            {
                **logged[["boring_id", "name", "source", "lon", "lat", "elevation_m"]],
                "surveyed_on": logged["surveyed_on"],
                "kind": ranks.labels(self._kinds(), KINDS),
                "depth_m": found["depth_m"],
                "landform": self.locations["landform"],
                "tendency": self.locations["tendency"],
                "water_depth_m": self.conditions.water_m,
                "fill_m": self.conditions.fill_m,
                "improved_to_m": self.conditions.improve_to_m,
                "ageing_factor": self.conditions.ageing_factor,
                "pga_gal": self.conditions.pga_gal,
                "ground_type": ranks.labels(ground_type, GROUND_TYPES),
                "primary": ranks.labels(primary, OUTCOMES),
                "h1_m": h1_m,
                "pl": pl,
                "pl_class": ranks.labels(ranks.pl_class(pl), ranks.PL_CLASSES),
                "dcy_cm": dcy_cm,
                "dcy_class": ranks.labels(ranks.dcy_class(dcy_cm), ranks.DCY_CLASSES),
                **self._foreign_indices(),
                "rank": ranks.labels(rank),
                "status": ranks.labels(
                    np.where(rank == ranks.NO_RANK, 2, 1 * is_doubted), STATUSES
                ),
                "flags": add_flags(
                    logged["flags"],
                    self._flags() | {name: found[name] for name in LOG_FLAGS} | doubts,
                ),
            }
        )

    def slice_table(self) -> pd.DataFrame:
        """One row a slice, with every value between the log and FL."""
        return slice_table(
            self.ground,
            self.soils,
            self.profiles,
            self.conditions,
            self.scenario,
            self.verdict.safety,
        )

    @cached_property
    def _logs(self) -> FlatLogs:
        return FlatLogs.of(self.ground, self.soils)

    def _outcomes(self) -> dict[str, Any]:
        """Run by run, unless the profiles of all borings have been worked out already."""
        conditions, scenario = self.conditions, self.scenario
        is_sandy_silt = np.asarray(self.soils.defaults.index == "sandy_silt")
        if "profiles" in vars(self):
            return outcomes(self.profiles, conditions, scenario, self.verdict, is_sandy_silt)
        parts = []
        for rows, logs in self._logs.runs(_ROWS_PER_RUN):
            acting = (
                build_profiles(logs, scenario.mrs_torque_coefficient),
                conditions.take(rows),
                scenario,
            )
            parts.append(outcomes(*acting, judge(*acting), is_sandy_silt))
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}

    @cached_property
    def _is_unassessable(self) -> Bools:
        is_too_steep = has_flag(self.ground.borings["flags"], "too_inclined")
        return is_too_steep | np.isnan(self.conditions.pga_gal)

    @cached_property
    def _ground_types(self) -> tuple[Ints, Bools]:
        return ground_types(self.ground, self.profiles)

    def _foreign_indices(self) -> dict[str, Floats]:
        if self.scenario.code != "boulanger_idriss":
            return {}
        found = surface_damage(self.profiles, self.verdict)
        return {name: np.where(self._is_unassessable, np.nan, found[name]) for name in found}

    def _kinds(self) -> Ints:
        tests, count = self._logs.tests, self._logs.count
        rows = np.flatnonzero(np.isnan(tests["n_value"]))
        columns = ("wsw_kn", "srs_blows", "mrs_blows")
        found = [
            any_by(tests["owner"][rows], ~np.isnan(tests[name][rows]), count) for name in columns
        ]
        return np.select(found, [1, 2, 3], 0)

    def _flags(self) -> dict[str, Bools]:
        count = len(self.ground.borings)
        reaches_base = self._ground_types[1] if self.scenario.jra_level else np.ones(count, bool)
        return {
            "water_estimated": self.water.is_estimated,
            "water_default": self.water.is_default,
            "dry_hole": ~self.water.is_measured & (self.water.at_least_m > 0),
            "no_motion": np.isnan(self.conditions.pga_gal),
            "no_base": ~reaches_base,
            "history": self.conditions.has_history,
        }
