"""FL of the saturated part of every piece: stresses, resistance and load."""

from dataclasses import dataclass, replace

import numpy as np

from liqmap.arrays import Bools, Floats, sum_by
from liqmap.assessment.codes import code_of, depth_factor, magnitude_factor, standard_n
from liqmap.assessment.conditions import ASSESSED_DEPTH_M, FILL_KN_M3, Conditions
from liqmap.assessment.targets import is_target_soil
from liqmap.config.scenario import Scenario
from liqmap.ground.profiles import Pieces, Profiles

WATER_KN_M3 = 10.0
# Peat can weigh less than water, and a test can stand at the surface.
_LEAST_STRESS_KPA = 1e-3


@dataclass(frozen=True)
class Safety:
    """One row a piece, for its part below the water table and above 20 m.

    Depths are below the finished surface.
    """

    top_m: Floats
    # The top of what is not improved
    exposed_top_m: Floats
    bottom_m: Floats
    is_saturated: Bools
    is_target: Bools
    test_effective_stress_kpa: Floats
    n1: Floats
    na: Floats
    rl: Floats
    r: Floats
    load_depth_m: Floats
    total_stress_kpa: Floats
    effective_stress_kpa: Floats
    rd: Floats
    load: Floats
    # NaN unless the part is a target layer and has an N.
    fl: Floats

    @property
    def is_exposed(self) -> Bools:
        """Whether any of the piece is saturated, above 20 m and not improved."""
        return self.bottom_m - self.exposed_top_m > 1e-9

    @property
    def liquefies(self) -> Bools:
        """FL of 1 or less, in ground that is not improved."""
        return (self.fl <= 1) & self.is_exposed


def evaluate_safety(profiles: Profiles, conditions: Conditions, scenario: Scenario) -> Safety:
    """FL = Ch R / L for every saturated target piece."""
    pieces, owner = profiles.pieces, profiles.pieces.owner
    fill_m = conditions.fill_m[owner]
    top_m = np.maximum(pieces.top_m + fill_m, conditions.water_m[owner])
    bottom_m = np.minimum(pieces.bottom_m + fill_m, ASSESSED_DEPTH_M)
    is_saturated = bottom_m - top_m > 1e-9
    code = code_of(scenario)
    is_target = is_saturated & is_target_soil(pieces, code)

    _, test_effective_kpa = _stresses_kpa(
        profiles,
        conditions.bored_water_m,
        pieces.test_depth_m,
        pieces.moist_above_test_kpa,
        pieces.saturated_above_test_kpa,
    )
    # Resistance is that of the ground as it was when bored (guideline IV.2 (3)).
    blows = standard_n(pieces.n_value, pieces.test_depth_m, scenario)
    n1, na, rl = code.resistance(blows, test_effective_kpa, *grading_in_use(pieces), scenario)
    r = code.dynamic_strength_ratio(rl, scenario) * magnitude_factor(na, scenario)

    test_m = pieces.test_depth_m + fill_m
    holds_test = (test_m >= top_m - 1e-9) & (test_m <= bottom_m + 1e-9)
    depth_m = np.where(holds_test, test_m, (top_m + bottom_m) / 2)
    total_kpa, effective_kpa = stresses_within_kpa(profiles, conditions, depth_m)
    rd = depth_factor(np.minimum(depth_m, ASSESSED_DEPTH_M), scenario)
    at_rest = Safety(
        top_m=top_m,
        exposed_top_m=np.maximum(top_m, conditions.improve_to_m[owner]),
        bottom_m=bottom_m,
        is_saturated=is_saturated,
        is_target=is_target,
        test_effective_stress_kpa=test_effective_kpa,
        n1=n1,
        na=na,
        rl=rl,
        r=r,
        load_depth_m=depth_m,
        total_stress_kpa=total_kpa,
        effective_stress_kpa=effective_kpa,
        rd=rd,
        load=np.empty(0),
        fl=np.empty(0),
    )
    return shaken(at_rest, profiles, conditions, scenario)


def shaken(
    safety: Safety, profiles: Profiles, conditions: Conditions, scenario: Scenario
) -> Safety:
    """The load and FL under these conditions, which differ from its own in `pga_gal` alone."""
    pieces, ratio = profiles.pieces, safety.total_stress_kpa / safety.effective_stress_kpa
    load = code_of(scenario).stress_ratio(
        conditions.pga_gal[pieces.owner], safety.rd, ratio, scenario
    )
    ageing_factor = np.where(pieces.is_fill, 1.0, conditions.ageing_factor[pieces.owner])
    fl = np.where(safety.is_target, ageing_factor * safety.r / load, np.nan)
    return replace(safety, load=load, fl=fl)


def grading_in_use(pieces: Pieces) -> tuple[Floats, Floats]:
    """Fc and D50: measured, or else the default of the soil's class."""
    return (
        np.where(np.isnan(pieces.fc_pct), pieces.default_fc_pct, pieces.fc_pct),
        np.where(np.isnan(pieces.d50_mm), pieces.default_d50_mm, pieces.d50_mm),
    )


def stresses_within_kpa(
    profiles: Profiles, conditions: Conditions, depth_m: Floats
) -> tuple[Floats, Floats]:
    """Total and effective stress at one depth below the finished surface inside each piece."""
    pieces, fill_m = profiles.pieces, conditions.fill_m
    bored_depth_m = depth_m - fill_m[pieces.owner]
    into_m = bored_depth_m - pieces.top_m
    surcharge_kpa = FILL_KN_M3 * np.maximum(fill_m, 0)
    if (fill_m < 0).any():
        cut_m = np.maximum(np.minimum(-fill_m[pieces.owner], pieces.bottom_m) - pieces.top_m, 0)
        surcharge_kpa -= sum_by(pieces.owner, pieces.unit_weight_kn_m3 * cut_m, len(profiles))
    added_kpa = surcharge_kpa[pieces.owner]
    return _stresses_kpa(
        profiles,
        conditions.water_m - fill_m,
        bored_depth_m,
        added_kpa + pieces.moist_above_top_kpa + pieces.unit_weight_kn_m3 * into_m,
        added_kpa + pieces.saturated_above_top_kpa + pieces.saturated_unit_weight_kn_m3 * into_m,
    )


def _stresses_kpa(
    profiles: Profiles, water_m: Floats, depth_m: Floats, moist_kpa: Floats, saturated_kpa: Floats
) -> tuple[Floats, Floats]:
    pieces, owner = profiles.pieces, profiles.pieces.owner
    above_water_m = np.maximum(np.minimum(water_m[owner], pieces.bottom_m) - pieces.top_m, 0)
    lighter_kn_m3 = pieces.saturated_unit_weight_kn_m3 - pieces.unit_weight_kn_m3
    lighter_kpa = sum_by(owner, lighter_kn_m3 * above_water_m, len(profiles))[owner]
    head_m = np.maximum(depth_m - water_m[owner], 0)
    total_kpa = np.where(head_m > 0, saturated_kpa - lighter_kpa, moist_kpa)
    effective_kpa = total_kpa - WATER_KN_M3 * head_m
    return np.maximum(total_kpa, _LEAST_STRESS_KPA), np.maximum(effective_kpa, _LEAST_STRESS_KPA)
