"""The config's `observed`, which only ever meets a map that is finished."""

import pandas as pd

from liqmap.config.model import Settings
from liqmap.ground.mesh import Mesh
from liqmap.mapping.checks.observed import score_observed
from liqmap.readers.layers.observations import read_observations


def read_observed(settings: Settings) -> pd.DataFrame | None:
    """The places with `liquefied`, or None if the config names none."""
    if settings.observed is None:
        return None
    places: pd.DataFrame = read_observations(settings.observed, settings)
    return places


def observed_scores(cells: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """`score_observed` of mapped cells against the config's `observed`."""
    observed = read_observed(settings)
    assert observed is not None
    return score_observed(cells, Mesh(settings.mesh_m), observed)
