"""H1, PL and Dcy of every boring (guideline IV.2 (4))."""

from dataclasses import dataclass

import numpy as np

from liqmap.arrays import Bools, Floats, min_by, sum_by
from liqmap.assessment import aij
from liqmap.assessment.conditions import ASSESSED_DEPTH_M, Conditions
from liqmap.assessment.safety import Safety
from liqmap.config.scenario import Scenario
from liqmap.ground.profiles import Profiles

SOFT_FILL_N = 2.0
PL_FORMULA = (
    "FL = Ch R / L;  PL = Σ ΔPL,  ΔPL = (1 − FL) (10 − 0.5 zm) Δz  (FL ≦ 1),  "
    "zm = (z1 + z2) / 2,  Δz = z2 − z1"
)


@dataclass(frozen=True)
class Indices:
    """One row a boring; NaN where the log does not give the index."""

    h1_m: Floats
    pl: Floats
    dcy_cm: Floats
    # Whether weak ground ends H1, and not merely the end of the log.
    crust_is_bounded: Bools

    def severity(self, scenario: Scenario) -> Floats:
        """The index on the chart's other axis."""
        return self.dcy_cm if scenario.severity == "dcy_cm" else self.pl


def pl_between(fl: Floats | float, top_m: Floats, bottom_m: Floats | float) -> Floats:
    """F w(Z) ΔZ, with Z at the middle."""
    return (1 - fl) * (10 - 0.5 * (top_m + bottom_m) / 2) * (bottom_m - top_m)


def pl_shares(safety: Safety) -> Floats:
    """What each piece adds to PL."""
    return np.where(
        safety.liquefies, pl_between(safety.fl, safety.exposed_top_m, safety.bottom_m), 0
    )


def cyclic_strains_pct(safety: Safety) -> Floats:
    """γcy of each piece from AIJ's Na and L; 0 where it does not liquefy."""
    liquefies = safety.liquefies
    strain_pct = np.zeros(len(liquefies))
    strain_pct[liquefies] = aij.cyclic_strain_pct(safety.na[liquefies], safety.load[liquefies])
    return strain_pct


def settlement_cm(profiles: Profiles, safety: Safety) -> Floats:
    """Dcy, from AIJ's factors of safety; NaN for a log with no test."""
    # One per cent of a metre is a centimetre.
    shares_cm = cyclic_strains_pct(safety) * (safety.bottom_m - safety.exposed_top_m)
    dcy_cm = sum_by(profiles.pieces.owner, shares_cm, len(profiles))
    return np.where(profiles.has_tests, dcy_cm, np.nan)


def compute_indices(
    profiles: Profiles, conditions: Conditions, safety: Safety, scenario: Scenario
) -> Indices:
    """Sum the pieces of each boring."""
    pieces, count = profiles.pieces, len(profiles)
    is_soft_fill = pieces.is_fill & pieces.is_fines & (pieces.n_value <= SOFT_FILL_N)
    is_untested = safety.is_target & np.isnan(safety.fl)
    ends_crust = safety.is_exposed & ((safety.fl <= 1) | is_soft_fill | is_untested)
    weak_top_m = min_by(pieces.owner, safety.exposed_top_m, ends_crust, count)
    known_to_m = np.where(profiles.ends_firm, np.inf, conditions.known_to_m(profiles.end_m))
    h1_m = np.minimum(np.minimum(weak_top_m, known_to_m), ASSESSED_DEPTH_M)
    pl = sum_by(pieces.owner, pl_shares(safety), count)
    return Indices(
        h1_m=np.where(profiles.end_m > 0, h1_m, np.nan),
        pl=np.where(profiles.has_tests, pl, np.nan),
        dcy_cm=settlement_cm(profiles, safety)
        if scenario.code == "aij"
        else np.full(count, np.nan),
        crust_is_bounded=np.isfinite(weak_top_m),
    )
