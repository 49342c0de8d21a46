"""The ground between the borings, from Python."""

from typing import Any

import pandas as pd

from liqmap.api.arguments import Keys, PathLike, Paths, assessment_from
from liqmap.api.ranking import WATER_DEPTH_M
from liqmap.config.scenario import Scenario
from liqmap.core.ground_columns import columns_at
from liqmap.errors import ConfigError
from liqmap.ground.positions import in_japan
from liqmap.ground.soils import Soils
from liqmap.ground.tables import Ground
from liqmap.language import msg


def columns(
    ground: Ground | Paths | None,
    places: pd.DataFrame,
    scenario: Scenario | str | None = None,
    *,
    config: PathLike | None = None,
    landform: Paths | None = None,
    elevation: Paths | None = None,
    groundwater: Paths | None = None,
    soils: Soils | None = None,
    default_water_depth_m: float = WATER_DEPTH_M,
    layers: Keys | None = None,
    **scenario_keys: Any,
) -> pd.DataFrame:
    """Soil, N and the chance of liquefying at each place: a row for each metre to 20 m.

    `places` has `lon` and `lat`. The other arguments are those of `assess`.
    """
    if not isinstance(places, pd.DataFrame) or not {"lon", "lat"} <= set(places.columns):
        raise ConfigError(msg("places: give a table with the columns lon and lat"))
    degrees = pd.DataFrame(places[["lon", "lat"]]).apply(pd.to_numeric, errors="coerce")
    degrees = degrees.astype(float)
    for label, lon, lat in degrees.itertuples():
        if not in_japan(lon, lat):
            raise ConfigError(msg("places: row {label} has no lon and lat in Japan", label))
    study, assessment = assessment_from(
        ground,
        scenario,
        scenario_keys,
        config,
        soils,
        landform=landform,
        elevation=elevation,
        groundwater=groundwater,
        default_water_depth_m=default_water_depth_m,
        layers=layers,
    )
    return columns_at(study, assessment, degrees, is_public=False)
