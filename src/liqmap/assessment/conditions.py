"""What acts on each boring beside its log: water, shaking, and works on the ground."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from liqmap.arrays import Bools, Floats, Ints

ASSESSED_DEPTH_M = 20.0
# New fill is taken as compacted sandy soil that stays above the water; liqmap's own value.
FILL_KN_M3 = 18.0


@dataclass(frozen=True)
class Conditions:
    """One row a boring."""

    # Below the surface as bored: the water in use, and the shallowest that it can have been.
    bored_water_m: Floats
    water_at_least_m: Floats
    water_rise_m: Floats
    pga_gal: Floats
    ageing_factor: Floats
    is_coarse_landform: Bools
    has_history: Bools
    # Negative for a cut. The two depths that follow are below the finished surface.
    fill_m: Floats
    lower_water_to_m: Floats
    improve_to_m: Floats
    # A countermeasure that cures all of a short log must not cost that log its rank.
    had_rank: Bools

    def take(self, borings: Ints | slice) -> Self:
        """The conditions at these positions, which may repeat."""
        return replace(self, **{f.name: getattr(self, f.name)[borings] for f in fields(self)})

    @property
    def water_m(self) -> Floats:
        """The water table below the finished surface."""
        return self._after_works(self.bored_water_m)

    @property
    def certain_water_m(self) -> Floats:
        """The depth that measurement or drainage shows the water to be at or below."""
        return self._after_works(self.water_at_least_m)

    def known_to_m(self, end_m: Floats) -> Floats:
        """How far below the finished surface the ground is logged, drained or improved."""
        return np.maximum(end_m + self.fill_m, np.maximum(self.improve_to_m, self.lower_water_to_m))

    def _after_works(self, water_m: Floats) -> Floats:
        risen_m = np.maximum(water_m - self.water_rise_m, 0)
        return np.maximum(risen_m + self.fill_m, self.lower_water_to_m)
