"""How sure of A a cell must be in this run, so that few hidden C sites would be shown as A."""

from typing import Any

import numpy as np

from liqmap.arrays import Floats, Ints
from liqmap.config.map_settings import MapSettings

_STEP = 0.05
# With fewer, one site is more than a twentieth of them.
_LEAST_C_SITES = 20


def a_limit(
    p_a: Floats, fold: Ints, folds: int, settings: MapSettings
) -> tuple[dict[str, Any], Floats]:
    """The entry of validation.json, and for each fold the limit that the other folds would set.

    There is a value for each hidden C site that gets a rank: its chance of A if the map would show
    it as A, or else 0.
    """
    most, asked = settings.most_c_shown_as_a, settings.confidence
    # The last is out of any cell's reach.
    steps_up = np.arange(0.5, 1.06, _STEP).round(2)
    limits = np.array([asked, *steps_up[steps_up > asked]])
    is_a = p_a[:, None] >= limits - 1e-9
    entry = {"asked": asked, "most_c_shown_as_a": most, "c_sites": len(p_a)}
    if len(p_a) < _LEAST_C_SITES:
        return entry | {"least_p_a": asked, "before": None, "after": None}, np.full(folds, asked)

    def least_step(sites: np.ndarray, share: float) -> int:
        return int((sites.sum(axis=0) <= share * len(sites) + 1e-9).argmax())

    # A limit that just suits four folds may fail the fifth, so the aim is lowered until none does.
    after, steps, aim = 0.0, np.zeros(folds, np.int64), most
    for aim in np.linspace(most, 0, 11):
        steps = np.array([least_step(is_a[fold != number], aim) for number in range(folds)])
        after = is_a[np.arange(len(fold)), steps[fold]].mean()
        if after <= most:
            break
    if is_a[:, 0].mean() <= most:
        steps, after, aim = steps * 0, is_a[:, 0].mean(), most
    shares = {"before": round(float(is_a[:, 0].mean()), 3), "after": round(float(after), 3)}
    return entry | {"least_p_a": float(limits[least_step(is_a, aim)]), **shares}, limits[steps]
