"""An interpolator's answer at each place, under that place's own shaking and water."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from liqmap.config.model import DEFAULT_WATER_DEPTH_M
from liqmap.mapping.evidence import Interpolator, Predictor, ranked_borings
from liqmap.mapping.interpolation.ground_model import EFFECT_COLUMNS, GroundModel
from liqmap.mapping.interpolation.water_model import WaterModel, WaterSpread
from liqmap.mapping.interpolators import ANSWER_COLUMNS, checked
from liqmap.mapping.ladder import at_rung, rung_shares


@dataclass
class Estimates:
    """What can be said of any place from these borings and wells."""

    borings: pd.DataFrame
    interpolator: Interpolator
    wells: pd.DataFrame | None = None
    default_water_depth_m: float = DEFAULT_WATER_DEPTH_M
    _predictors: dict[int, Predictor] = field(default_factory=dict, init=False)

    @cached_property
    def water(self) -> WaterModel:
        """The same whichever interpolator gives the ranks."""
        return WaterModel(self.borings, self.wells, self.default_water_depth_m)

    def at(self, places: pd.DataFrame, water: WaterSpread | None = None) -> pd.DataFrame:
        """`ANSWER_COLUMNS`; a place with a `pga_gal` mixes those of the rungs on either side."""
        ranked = ranked_borings(self.borings)
        # With no boring there is only the cautious start, which another interpolator lacks.
        if self.interpolator is GroundModel or ranked.empty:
            return GroundModel(ranked)(places, water or self.water.at(places))
        answer = np.zeros((len(places), len(ANSWER_COLUMNS)))
        for gal, share in rung_shares(places):
            rows = np.flatnonzero(share)
            found = self._predictor(gal)(places.iloc[rows].reset_index(drop=True))
            answer[rows] += share[rows, None] * found.to_numpy(float)
        return pd.DataFrame(answer, columns=list(ANSWER_COLUMNS))

    def with_effects(self, places: pd.DataFrame, water: WaterSpread) -> pd.DataFrame:
        """What `at` gives, and `EFFECT_COLUMNS`."""
        table = self.at(places, water)
        if EFFECT_COLUMNS[0] in table:
            return table
        return table.join(
            GroundModel(ranked_borings(self.borings))(places, water)[list(EFFECT_COLUMNS)]
        )

    def _predictor(self, gal: int) -> Predictor:
        if gal not in self._predictors:
            borings = ranked_borings(at_rung(self.borings, gal))
            borings = borings if len(borings) else ranked_borings(self.borings)
            self._predictors[gal] = checked(self.interpolator(borings))
        return self._predictors[gal]
