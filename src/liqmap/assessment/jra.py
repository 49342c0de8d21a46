"""Resistance and load after JRA's 道路橋示方書 V (guideline IV.2, commentary 4)(4)(ii))."""

import numpy as np

from liqmap.arrays import Bools, Floats
from liqmap.config.scenario import GAL_PER_KHGL, Scenario
from liqmap.ground.profiles import Pieces

# RL is itself a triaxial strength.
FIELD_FACTOR = 1.0
UNUSED_COLUMNS = ("clay_pct", "strain_pct")
GRAVEL_D50_MM = 2.0


def is_target(pieces: Pieces, by_fines: Bools) -> Bools:
    """Guideline table IV.2: but not coarse gravel."""
    return by_fines & ~((pieces.d50_mm > 10) | (pieces.d10_mm > 1))


def normalised_n(n_value: Floats, effective_stress_kpa: Floats) -> Floats:
    """N1, the blow count at 100 kPa of overburden."""
    return 170 * n_value / (effective_stress_kpa + 70)


def adjusted_n(n1: Floats, fc_pct: Floats, d50_mm: Floats, edition: int) -> Floats:
    """Na, which allows for grain size."""
    if edition == 2012:
        c1 = np.where(fc_pct < 60, np.maximum((fc_pct + 40) / 50, 1), fc_pct / 20 - 1)
        # The commentary prints FC + 10; the worked example needs FC - 10.
        c2 = np.maximum((fc_pct - 10) / 18, 0)
        in_sand = c1 * n1 + c2
    else:
        c_fc = np.where(fc_pct < 40, np.maximum((fc_pct + 20) / 30, 1), (fc_pct - 16) / 12)
        in_sand = c_fc * (n1 + 2.47) - 2.47
    in_gravel = (1 - 0.36 * np.log10(d50_mm / 2)) * n1
    return np.maximum(np.where(d50_mm >= GRAVEL_D50_MM, in_gravel, in_sand), 0)


def triaxial_strength_ratio(na: Floats, edition: int) -> Floats:
    """RL. The commentary prints the power term inside the root; the worked example has it out."""
    under_root = na if edition == 2012 else np.where(na < 14, 0.85 * na + 2.1, na)
    excess = np.maximum(na - 14, 0)
    # The power of 4.5, several times faster
    rl: Floats = 0.0882 * np.sqrt(under_root / 1.7) + 1.6e-6 * np.square(excess**2) * np.sqrt(
        excess
    )
    return rl


def resistance(
    n_value: Floats,
    effective_stress_kpa: Floats,
    fc_pct: Floats,
    d50_mm: Floats,
    scenario: Scenario,
) -> tuple[Floats, Floats, Floats]:
    """N1, Na and RL."""
    n1 = normalised_n(n_value, effective_stress_kpa)
    na = adjusted_n(n1, fc_pct, d50_mm, scenario.edition_year)
    return n1, na, triaxial_strength_ratio(na, scenario.edition_year)


def dynamic_strength_ratio(rl: Floats, scenario: Scenario) -> Floats:
    """R = cw RL. Under level 2 type II motion, cw grows with RL."""
    if isinstance(scenario.motion_factor, str):
        return np.where(rl > 0.4, 2.0, np.maximum(3.3 * rl + 0.67, 1)) * rl
    return scenario.motion_factor * rl


def stress_ratio(
    pga_gal: Floats, rd: Floats, total_over_effective: Floats, scenario: Scenario
) -> Floats:
    """L = rd khgL σ / σ'."""
    return rd * (pga_gal / GAL_PER_KHGL) * total_over_effective


def share_of_peak(scenario: Scenario) -> float:
    """JRA's L is that of the peak stress."""
    return 1.0


def reduction_factor(fl: Floats, depth_m: Floats, r: Floats, level: int = 1) -> Floats:
    """DE, the factor on soil constants in liquefied ground, for level 1 or level 2 motion."""
    # By FL (to 1/3, to 2/3, to 1, above), depth (to 10 m, deeper) and R (to 0.3, above); sixths.
    sixths = {
        1: [[[1, 2], [4, 4]], [[4, 6], [6, 6]], [[6, 6], [6, 6]], [[6, 6], [6, 6]]],
        2: [[[0, 1], [2, 2]], [[2, 4], [4, 4]], [[4, 6], [6, 6]], [[6, 6], [6, 6]]],
    }
    band = np.searchsorted([1 / 3, 2 / 3, 1], fl)
    # Calculation sheets judge R as printed, to three places.
    factor = np.array(sixths[level])[band, 1 * (depth_m > 10), 1 * (np.round(r, 3) > 0.3)] / 6
    return np.where(np.isnan(fl), np.nan, factor)


def formulas(scenario: Scenario) -> list[str]:
    """The above, as a sheet prints it."""
    na = (
        "c1 N1 + c2;  c1 = 1 (Fc < 10), (Fc + 40) / 50 (Fc < 60), Fc / 20 − 1;  "
        "c2 = 0 (Fc < 10), (Fc − 10) / 18"
    )
    loose = "Na"
    if scenario.edition_year != 2012:
        na = "cFC (N1 + 2.47) − 2.47;  cFC = 1 (Fc < 10), (Fc + 20) / 30 (Fc < 40), (Fc − 16) / 12"
        loose = "(0.85 Na + 2.1)"
    cw = str(scenario.motion_factor).replace("type2", "1 (RL ≦ 0.1), 3.3 RL + 0.67 (RL ≦ 0.4), 2")
    return [
        "N1 = 170 N / (σ'N + 70);  {gravel} (D50 ≧ 2): Na = [1 − 0.36 log10(D50 / 2)] N1",
        f"{{sand}}: Na = {na}",
        f"RL = 0.0882 √({loose} / 1.7) (Na < 14),  0.0882 √(Na / 1.7) + 1.6 × 10^−6 (Na − 14)^4.5",
        f"R = cw RL,  cw = {cw};  L = rd khgL σ / σ',  rd = 1 − 0.015 z,  khgL = gal / 1000",
        "{de}",
    ]
