"""An earthquake record."""

from typing import NamedTuple

from liqmap.arrays import Floats

GAL_PER_G = 980.665


class Motion(NamedTuple):
    """Acceleration at even steps; `kind` is `outcrop` (2E) or `within` (E + F)."""

    name: str
    time_step_s: float
    acceleration_gal: Floats
    kind: str
