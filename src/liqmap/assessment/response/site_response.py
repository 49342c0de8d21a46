"""One-dimensional equivalent-linear site response, by pystrata."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from liqmap.arrays import Floats
from liqmap.errors import ConfigError
from liqmap.ground.motion import GAL_PER_G, Motion
from liqmap.language import msg

_BASE_KN_M3, _BASE_DAMPING = 20.0, 0.02
# pystrata takes the change between iterations in per cent.
_TOLERANCE_PCT, _MAX_ITERATIONS = 0.5, 30


class Response(NamedTuple):
    """The peak shear stress at the depths asked for, and how far to trust it."""

    stress_kpa: Floats
    surface_gal: float
    max_strain_pct: float
    has_converged: bool


def load_pystrata() -> Any:
    """pystrata is an extra, as it brings numba."""
    try:
        import pystrata
    except ImportError as error:
        raise ConfigError(
            msg(
                "a tertiary assessment needs pystrata: in liqmap's folder, "
                '`pip install ".[tertiary]"`'
            )
        ) from error
    return pystrata


def respond(layers: pd.DataFrame, base_vs_m_s: float, motion: Motion, depths_m: Floats) -> Response:
    """Shake layers of `thickness_m`, `vs_m_s`, `unit_weight_kn_m3`, `ip` and `mean_stress_kpa`.

    Soil follows Darendeli's curves; a layer with a `damping` stays linear with that ratio.
    """
    pystrata = load_pystrata()
    site = pystrata.site

    def soil(layer: Any) -> Any:
        if not np.isnan(layer.damping):
            return site.SoilType("linear", layer.unit_weight_kn_m3, None, layer.damping)
        return site.DarendeliSoilType(
            layer.unit_weight_kn_m3, layer.ip, stress_mean=layer.mean_stress_kpa
        )

    base = site.Layer(site.SoilType("base", _BASE_KN_M3, None, _BASE_DAMPING), 0, base_vs_m_s)
    profile = site.Profile(
        [*(site.Layer(soil(x), x.thickness_m, x.vs_m_s) for x in layers.itertuples()), base]
    )
    # Quiet time after the record, or the ringing at its end wraps round to its start
    padded_length = 1 << int(1.5 * len(motion.acceleration_gal)).bit_length()
    record = pystrata.motion.TimeSeriesMotion(
        motion.name, "", motion.time_step_s, motion.acceleration_gal / GAL_PER_G, padded_length
    )
    source = profile.location(motion.kind, index=-1)
    calculator = pystrata.propagation.EquivalentLinearCalculator(
        tolerance=_TOLERANCE_PCT, max_iterations=_MAX_ITERATIONS
    )
    calculator(record, profile, source)
    stress_kpa = [
        record.calc_peak(
            calculator.calc_stress_tf(source, profile.location("within", depth=z), True)
        )
        for z in depths_m
    ]
    surface_g = record.calc_peak(
        calculator.calc_accel_tf(source, profile.location("within", index=0))
    )
    return Response(
        stress_kpa=np.array(stress_kpa, dtype=np.float64),
        surface_gal=float(surface_g * GAL_PER_G),
        max_strain_pct=100 * float(max(layer.strain_max for layer in profile[:-1])),
        has_converged=bool(max(profile.max_error) < _TOLERANCE_PCT),
    )
