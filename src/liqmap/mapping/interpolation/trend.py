"""What to expect of a place from its landform alone, as learnt from all the borings."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from liqmap.arrays import Floats, Ints, positions_in
from liqmap.ground.surface.landform import TENDENCIES
from liqmap.mapping.interpolation.fitting import in_steps
from liqmap.mapping.surroundings import AROUND_COLUMNS

# The last is unmapped ground.
_TENDENCIES = (*TENDENCIES, "")


def tendency_codes(places: pd.DataFrame) -> Ints:
    """Each place's position in `TENDENCIES`; one more for unmapped ground."""
    return positions_in(_TENDENCIES, places["tendency"]) % len(_TENDENCIES)


def class_codes(places: pd.DataFrame, classes: list[str]) -> Ints:
    """Each place's position among the classes, or -1."""
    return positions_in(classes, places["landform"])


def _around(places: pd.DataFrame) -> Floats:
    return np.asarray(places.reindex(columns=list(AROUND_COLUMNS), fill_value=0.0), np.float64)


class Leeway(NamedTuple):
    """The variances by which each of these may stray from what was expected before any boring.

    A rare class thus stays near its tendency, and borings on a terrace say little about an old
    channel.
    """

    region: float
    tendency: float
    landform: float
    surroundings: float

    def design(self, borings: pd.DataFrame, classes: list[str]) -> Floats:
        """Columns scaled so that each effect has a standard normal prior."""
        columns = [
            np.ones(len(borings)),
            tendency_codes(borings)[:, None] == np.arange(len(_TENDENCIES)),
            class_codes(borings, classes)[:, None] == np.arange(len(classes)),
            _around(borings),
        ]
        return np.column_stack(columns) * self.scales(classes)

    def scales(self, classes: list[str]) -> Floats:
        """The standard deviation of each column's effect."""
        return np.repeat(np.sqrt(self), [1, len(_TENDENCIES), len(classes), len(AROUND_COLUMNS)])


@dataclass(frozen=True)
class Trend:
    """A row of expected values for each tendency and each bored class, and for the mix around."""

    by_tendency: list[list[float]]
    by_class: dict[str, list[float]]
    around: list[list[float]]

    @classmethod
    def of(
        cls, borings: pd.DataFrame, prior: Floats, leeway: Leeway, effects: Floats, step: float
    ) -> Self:
        """From a prior by tendency and the effects of `leeway.design`, rounded to `step`."""
        classes = sorted(set(borings["landform"]))
        region, tendency, landform, around = np.split(
            effects * leeway.scales(classes)[:, None],
            np.cumsum([1, len(_TENDENCIES), len(classes)]),
        )
        by_tendency = prior + region + tendency
        tendency_of = np.zeros(len(classes), np.int64)
        tendency_of[class_codes(borings, classes)] = tendency_codes(borings)
        by_class = in_steps(by_tendency[tendency_of] + landform, step)
        return cls(
            in_steps(by_tendency, step).tolist(),
            dict(zip(classes, by_class.tolist(), strict=True)),
            in_steps(around, step).tolist(),
        )

    def at(self, places: pd.DataFrame) -> Floats:
        """The expected values at each place."""
        code = class_codes(places, list(self.by_class))
        row = np.where(code < 0, tendency_codes(places), len(_TENDENCIES) + code)
        table = np.array([*self.by_tendency, *self.by_class.values()])
        return np.asarray(table[row] + _around(places) @ np.array(self.around), np.float64)
