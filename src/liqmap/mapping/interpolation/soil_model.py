"""The soil, N and chance of liquefying at each depth, by the weights that give the ranks."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from liqmap.arrays import Bools, Floats
from liqmap.mapping.interpolation.water_model import WaterSpread
from liqmap.mapping.interpolation.weights import Weigher
from liqmap.mapping.ladder import rung_shares

METRES = 20
SOIL_KINDS = ("gravel", "sand", "fines", "rock")
N_CLASS_LIMITS = (0.5, 2.5, 4.5, 7.5, 11.5, 17.5, 26.5, 39.5)
_COLUMNS = [*(f"p_{kind}" for kind in SOIL_KINDS), "n_value", "p_liquefies", "known"]


class SoilModel:
    """By log and metre: thickness of each kind, and of each class of N with its sum of ln(1 + N).

    At each depth, the logs that do not reach it pass their weight to those that do.
    """

    def __init__(self, logs: pd.DataFrame, soil_m: Floats, tested_m: Floats, log_n: Floats) -> None:
        self._count, self._values = len(logs), np.dstack([soil_m, tested_m, log_n])
        is_sand = np.where(soil_m.sum(axis=2) > 0, soil_m[..., SOIL_KINDS.index("sand")], np.nan)
        self._weigher = Weigher(logs, is_sand)

    def at(
        self,
        places: pd.DataFrame,
        water: WaterSpread,
        is_treated: Bools,
        liquefies: Callable[[int, bool], Floats],
    ) -> pd.DataFrame:
        """A row for each place and metre.

        Given a rung and whether the ground is treated, `liquefies` gives the thickness that does,
        by log, water step and metre.
        """
        found = np.full((len(places), METRES, len(_COLUMNS)), np.nan)
        for rows, weights in self._weigher.in_passes(places) if self._count else ():
            means = self._weigher.means(self._values.reshape(self._count, -1))
            sums, nearby = (
                add(means).reshape(-1, *self._values.shape[1:])
                for add in (weights.sum, weights.sum_nearby)
            )
            liquefied, steps = np.zeros(sums.shape[:2]), water.take(rows).step_shares
            for gal, share in rung_shares(places.iloc[rows]):
                for treated in np.unique(is_treated[rows]).tolist():
                    means = self._weigher.means(liquefies(gal, treated).reshape(self._count, -1))
                    by_step = weights.sum(means).reshape(len(steps), -1, METRES)
                    own = share * (is_treated[rows] == treated)
                    liquefied += own[:, None] * np.einsum("ps,psm->pm", steps, by_step)
            soil, n_value = sums[..., :4], _middle_n(*np.split(sums[..., 4:], 2, axis=2))
            logged = np.where(soil.any(axis=2), soil.sum(axis=2), np.nan)
            known = nearby[..., :4].sum(axis=2)
            found[rows] = np.dstack([soil / logged[..., None], n_value, liquefied / logged, known])
        table = pd.DataFrame(found.reshape(-1, len(_COLUMNS)), columns=_COLUMNS)
        return table.round(dict.fromkeys(_COLUMNS, 4) | {"n_value": 1})


def _middle_n(weights: Floats, log_n: Floats) -> Floats:
    """The mean N of the class that holds the middle. A mean of soft and hard would be neither."""
    running = np.cumsum(weights, axis=2)
    middle = (running < running[..., -1:] / 2).sum(axis=2, keepdims=True)
    weight, summed = (np.take_along_axis(v, middle, axis=2)[..., 0] for v in (weights, log_n))
    return np.asarray(np.expm1(summed / np.where(weight > 0, weight, np.nan)), np.float64)
