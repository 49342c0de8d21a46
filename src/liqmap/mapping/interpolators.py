"""The interpolators that `map.interpolator` can name."""

import importlib
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from liqmap.assessment.ranks import PROBABILITY_COLUMNS
from liqmap.errors import ConfigError, LiqmapError, suggestion
from liqmap.language import msg
from liqmap.mapping.evidence import Interpolator, Predictor
from liqmap.mapping.interpolation.ground_model import GroundModel
from liqmap.mapping.interpolation.simple_interpolators import idw_indices, nearest_of_landform

INTERPOLATORS: dict[str, Interpolator] = {
    "kriging": GroundModel,
    "nearest": nearest_of_landform,
    "idw": idw_indices,
}
ANSWER_COLUMNS = (*PROBABILITY_COLUMNS, "h1_m", "pl", "pl_low", "pl_high")


def find_interpolator(name: str) -> Interpolator:
    """A built-in one, or `module:function` from an installed package or the working directory."""
    if name in INTERPOLATORS:
        return INTERPOLATORS[name]
    module, _, function = name.partition(":")
    if not function:
        raise ConfigError(
            msg(
                "map.interpolator: there is none called '{name}'{hint}",
                name,
                suggestion(name, INTERPOLATORS),
            )
        )
    if str(Path.cwd()) not in sys.path:
        sys.path.append(str(Path.cwd()))
    try:
        found: Interpolator = getattr(importlib.import_module(module), function)
    except (ImportError, AttributeError) as error:
        raise ConfigError(
            msg("map.interpolator: cannot load '{name}' ({error})", name, error)
        ) from error
    return found


def checked(predictor: Predictor) -> Predictor:
    """The predictor, giving `ANSWER_COLUMNS` or an error."""

    def predict(places: pd.DataFrame) -> pd.DataFrame:
        answer = pd.DataFrame(predictor(places)).reindex(columns=list(ANSWER_COLUMNS))
        shares = answer[list(PROBABILITY_COLUMNS)].to_numpy(float)
        if (
            len(answer) != len(places)
            or (shares < -1e-9).any()
            or not np.allclose(shares.sum(axis=1), 1)
        ):
            raise LiqmapError(
                msg(
                    "the interpolator must give each place {listed}, adding up to 1",
                    ", ".join(PROBABILITY_COLUMNS),
                )
            )
        return answer.reset_index(drop=True)

    return predict
