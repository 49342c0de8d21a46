"""How far a house sinks and tilts on liquefied ground. The results are indicative.

The method is that of MLIT's 2021 manual for liquefaction hazard maps, seen second-hand:
AIJ's layered elastic settlement, with the stiffness of liquefied soil after Yasuda et al. (2016).
"""

import numpy as np
import pandas as pd

from liqmap.arrays import Floats, Ints, sum_by
from liqmap.assessment.borings import Assessment
from liqmap.assessment.conditions import Conditions
from liqmap.assessment.indices import settlement_cm
from liqmap.assessment.ranks import NO_RANK, labels
from liqmap.assessment.safety import Safety, evaluate_safety
from liqmap.config.follow_up import HouseSettings
from liqmap.config.scenario import Scenario
from liqmap.ground.profiles import Profiles

DAMAGE_CLASSES = ("less_than_half", "half", "large_scale_half", "total")
_TILT_PERMILLE_PER_MM = {"dense": 0.13, "sparse": 0.07}
# The Cabinet Office's limits: 1/100, 1/60 and 1/20
_TILT_LIMITS_PERMILLE = (10, 1000 / 60, 50)
_LEAST_STIFFNESS_SHARE = 1 / 300
# liqmap's own: N = 0 is soft ground, not a void; rock and new fill have no N of their own.
_LEAST_N, _ROCK_N, _NEW_FILL_N = 1.0, 50.0, 10.0
# Mean over vertical effective stress, for K0 = 0.5
_CONFINING_SHARE = 2 / 3
# G1/σc, by RL from 0.15 to 0.50 (rows) and FL from 0 to 0.7 (columns)
_STIFFNESS_RATIOS = (
    (0.00100, 0.00110, 0.00129, 0.00160, 0.00205, 0.00274, 0.00422, 0.00861),
    (0.00393, 0.00459, 0.00562, 0.00698, 0.00964, 0.01510, 0.02944, 0.06871),
    (0.01000, 0.01153, 0.01486, 0.02208, 0.03648, 0.06486, 0.13335, 0.30761),
    (0.01905, 0.02399, 0.03236, 0.05012, 0.08770, 0.16368, 0.34754, 0.95060),
    (0.03631, 0.04539, 0.06683, 0.11092, 0.19409, 0.37154, 0.80538, 2.04174),
    (0.06531, 0.08610, 0.12445, 0.20654, 0.38905, 0.75858, 1.63305, 3.71535),
    (0.12023, 0.15382, 0.22387, 0.39355, 0.67608, 1.27350, 2.48313, 5.62341),
    (0.18621, 0.26792, 0.41976, 0.69663, 1.21619, 2.17771, 4.04576, 7.94328),
)


def influence_factor(depth_over_width: Floats, length_over_width: float, poisson: float) -> Floats:
    """Is under the corner of a loaded rectangle, for the ground down to a depth (Steinbrenner)."""
    d, side = depth_over_width, length_over_width
    diagonal, space = np.hypot(side, 1), np.sqrt(side**2 + d**2 + 1)
    f1 = side * np.log((1 + diagonal) * np.hypot(side, d) / (side * (1 + space)))
    f1 = (f1 + np.log((side + diagonal) * np.hypot(1, d) / (side + space))) / np.pi
    f2 = d / (2 * np.pi) * np.arctan2(side, d * space)
    return np.asarray((1 - poisson**2) * f1 + (1 - poisson - 2 * poisson**2) * f2, np.float64)


def liquefied_stiffness_ratio(fl: Floats, rl: Floats) -> Floats:
    """G1/σc, linear in its logarithm and level outside the table."""
    # Each tabulated value weighs 1 at its own place, falling to 0 at its neighbours'.
    by_rl, by_fl = (
        np.maximum(1 - np.abs(np.clip(steps, 0, 7)[:, None] - np.arange(8)), 0)
        for steps in ((rl - 0.15) / 0.05, fl / 0.1)
    )
    return np.asarray(np.exp((by_rl @ np.log(_STIFFNESS_RATIOS) * by_fl).sum(axis=1)))


def sinking_mm(
    profiles: Profiles, conditions: Conditions, safety: Safety, house: HouseSettings
) -> Floats:
    """The elastic settlement of the ground down to 20 m or the log's end.

    Each layer has its own Poisson's ratio at its top and bottom; as printed, one can heave.
    """
    pieces, liquefies = profiles.pieces, safety.liquefies
    width_m, length_m = sorted((house.width_m, house.length_m))

    def compression(top_m: Floats, bottom_m: Floats, poisson: float) -> Floats:
        upper, lower = (
            influence_factor(np.maximum(depth_m, 0) / width_m, length_m / width_m, poisson)
            for depth_m in (top_m, np.maximum(top_m, bottom_m))
        )
        return lower - upper

    untested_n = np.where(pieces.is_rock, _ROCK_N, house.untested_n)
    n_value = np.maximum(np.where(np.isnan(pieces.n_value), untested_n, pieces.n_value), _LEAST_N)
    modulus_kpa = house.modulus_per_n_kpa * n_value
    solid_to_m = np.where(liquefies, safety.exposed_top_m, safety.bottom_m)
    top_m = pieces.top_m + conditions.fill_m[pieces.owner]
    flexibility = compression(top_m, solid_to_m, house.poisson_ratio) / modulus_kpa

    fl, shear_kpa = safety.fl[liquefies], modulus_kpa[liquefies] / (2 * (1 + house.poisson_ratio))
    confining_kpa = _CONFINING_SHARE * safety.effective_stress_kpa[liquefies]
    share = liquefied_stiffness_ratio(fl, safety.rl[liquefies]) * confining_kpa / shear_kpa
    share = np.clip(share, _LEAST_STIFFNESS_SHARE, 1)
    if house.above_fl_07 == "recover":
        share **= np.minimum((1 - fl) / 0.3, 1)
    poisson = house.liquefied_poisson_ratio
    softened = compression(safety.exposed_top_m[liquefies], safety.bottom_m[liquefies], poisson)
    flexibility[liquefies] += softened / (2 * (1 + poisson) * share * shear_kpa)

    of_fill = compression(np.zeros(len(profiles)), conditions.fill_m, house.poisson_ratio)
    total = sum_by(pieces.owner, flexibility, len(profiles))
    total += of_fill / (house.modulus_per_n_kpa * _NEW_FILL_N)
    return 1000 * house.load_kpa * width_m * total


def damage_class(sunk_mm: Floats, tilt_permille: Floats, house: HouseSettings) -> Ints:
    """Position in `DAMAGE_CLASSES`: the worse of that by tilt and that by sinking."""
    limits_m = np.sort([house.foundation_top_m - 0.25, house.floor_m, house.floor_m + 1])
    by_sinking = np.searchsorted(np.round(1000 * limits_m, 6), sunk_mm, side="right")
    by_tilt = np.searchsorted(_TILT_LIMITS_PERMILLE, tilt_permille, side="right")
    return np.where(np.isnan(sunk_mm), -1, np.maximum(by_sinking, by_tilt))


def for_settlement(scenario: Scenario) -> Scenario:
    """The commentary reads AIJ's cyclic strain as volumetric strain, so settlement is Dcy."""
    return scenario.with_method("aij-dcy")


def house_damage(assessment: Assessment, house: HouseSettings) -> pd.DataFrame:
    """Sinking, tilt and damage class at each ranked boring, and the ground's own settlement."""
    profiles, conditions, scenario = assessment.profiles, assessment.conditions, assessment.scenario
    has_result = (assessment.verdict.rank != NO_RANK) & (profiles.end_m > 0)
    sunk_mm = np.where(
        has_result, sinking_mm(profiles, conditions, assessment.verdict.safety, house), np.nan
    )
    tilt_permille = sunk_mm * (house.tilt_permille_per_mm or _TILT_PERMILLE_PER_MM[house.setting])
    by_aij = evaluate_safety(profiles, conditions, for_settlement(scenario))
    return pd.DataFrame(
        {
            "sinking_mm": sunk_mm,
            "tilt_permille": tilt_permille,
            "damage_class": labels(damage_class(sunk_mm, tilt_permille, house), DAMAGE_CLASSES),
            "settlement_cm": np.where(has_result, settlement_cm(profiles, by_aij), np.nan),
        }
    )
