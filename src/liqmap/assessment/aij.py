"""Resistance, load and strain after AIJ's 建築基礎構造設計指針 (commentary 4)(4)(i) and (6))."""

import numpy as np

from liqmap.arrays import Bools, Floats
from liqmap.config.scenario import Scenario
from liqmap.ground.profiles import Pieces

# 0.9 (1 + 2 K0) / 3, with K0 = 0.5
FIELD_FACTOR = 0.6
UNUSED_COLUMNS = ("d50_mm", "d10_mm", "rl", "de")
GRAVITY_GAL = 980.0
MAX_STRAIN_PCT = 8.0
_REFERENCE_STRESS_KPA = {2001: 98.0, 2019: 100.0}

# Figure 4.5.7 as read by ns03909/PileDesign_0: Na at five strains, each twice the one before.
_FIRST_STRAIN_PCT = 0.5 / np.sqrt(2)
_CHART_STRESS_RATIOS = (0.05, 0.08, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6)
_CHART_NA = (
    (0.0, 5.75, 8.45, 15.75, 20.35, 25.0, 27.25, 28.0, 28.0),
    (0.0, 5.25, 7.7, 13.0, 16.6, 20.75, 22.25, 22.75, 22.5),
    (0.0, 4.75, 6.95, 11.25, 13.85, 16.5, 17.25, 17.5, 17.0),
    (0.0, 4.25, 5.75, 8.5, 10.0, 11.05, 11.2, 11.1, 10.75),
    (0.0, 3.2, 4.5, 5.85, 6.5, 6.55, 6.25, 6.0, 5.7),
)


def is_target(pieces: Pieces, by_fines: Bools) -> Bools:
    """Guideline table IV.2: also soil with little clay."""
    return by_fines | (pieces.clay_pct <= 10)


def normalised_n(n_value: Floats, effective_stress_kpa: Floats, edition: int) -> Floats:
    """N1 = CN N."""
    return n_value * np.sqrt(_REFERENCE_STRESS_KPA[edition] / effective_stress_kpa)


def adjusted_n(n1: Floats, fc_pct: Floats) -> Floats:
    """Na = N1 + ΔNf, with ΔNf from figure 4.5.2."""
    return n1 + np.interp(fc_pct, (5, 10, 20, 50), (0, 6, 8, 11))


def resistance_ratio(na: Floats) -> Floats:
    """R, by the formula behind the 5 % curve of figure 4.5.1."""
    root = 16 * np.sqrt(na)
    r: Floats = 0.45 * 0.57 * (root / 100 + (root / 80) ** 14)
    return r


def resistance(
    n_value: Floats,
    effective_stress_kpa: Floats,
    fc_pct: Floats,
    d50_mm: Floats,
    scenario: Scenario,
) -> tuple[Floats, Floats, Floats]:
    """N1, Na and R."""
    n1 = normalised_n(n_value, effective_stress_kpa, scenario.edition_year)
    na = adjusted_n(n1, fc_pct)
    return n1, na, resistance_ratio(na)


def dynamic_strength_ratio(rl: Floats, scenario: Scenario) -> Floats:
    """AIJ allows for the motion in the load, not here."""
    return rl


def share_of_peak(scenario: Scenario) -> float:
    """γn, from the peak stress to an equivalent uniform one."""
    return 0.1 * (scenario.magnitude - 1)


def stress_ratio(
    pga_gal: Floats, rd: Floats, total_over_effective: Floats, scenario: Scenario
) -> Floats:
    """L, the equivalent cyclic shear stress ratio."""
    return share_of_peak(scenario) * pga_gal / GRAVITY_GAL * total_over_effective * rd


def cyclic_strain_pct(na: Floats, load: Floats) -> Floats:
    """γcy: Na is linear in L between the chart's rows, and log γcy in Na between its curves."""
    # The curves meet at L = 0.05; just above it they are still in order.
    load = np.maximum(load, _CHART_STRESS_RATIOS[0] + 1e-6)
    curves = np.array([np.interp(load, _CHART_STRESS_RATIOS, curve) for curve in _CHART_NA])
    left = np.clip((na < curves).sum(axis=0) - 1, 0, len(curves) - 2)
    points = np.arange(len(na))
    upper_na, lower_na = curves[left, points], curves[left + 1, points]
    doublings = np.minimum(left + (upper_na - na) / (upper_na - lower_na), 10)
    return np.asarray(np.minimum(_FIRST_STRAIN_PCT * 2**doublings, MAX_STRAIN_PCT), np.float64)


def formulas(scenario: Scenario) -> list[str]:
    """The above, as a sheet prints it."""
    reference_kpa = _REFERENCE_STRESS_KPA[scenario.edition_year]
    return [
        f"N1 = N √({reference_kpa:g} / σ'N),  Na = N1 + ΔNf,  "
        "(Fc, ΔNf) = (5, 0) (10, 6) (20, 8) (50, 11)",
        "R = 0.45 × 0.57 × [16 √Na / 100 + (16 √Na / 80)^14]",
        f"L = 0.1 (M − 1) (αmax / 980) (σ / σ') rd,  rd = 1 − 0.015 z,  M = {scenario.magnitude:g}",
        "Dcy = Σ γcy Δz;  γcy: {chart}",
    ]
