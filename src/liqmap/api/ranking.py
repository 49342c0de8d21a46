"""Assessing borings from Python."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from liqmap.api.arguments import Keys, PathLike, Paths, assessment_from, default
from liqmap.config.model import DEFAULT_WATER_DEPTH_M
from liqmap.config.scenario import Scenario
from liqmap.core.boring_variants import with_evidence
from liqmap.ground.soils import Soils
from liqmap.ground.tables import Ground

if TYPE_CHECKING:
    import geopandas as gpd

WATER_DEPTH_M = default(DEFAULT_WATER_DEPTH_M)


def assess(
    ground: Ground | Paths | None,
    scenario: Scenario | str | None = None,
    *,
    config: PathLike | None = None,
    landform: Paths | None = None,
    elevation: Paths | None = None,
    history: PathLike | None = None,
    groundwater: Paths | None = None,
    soils: Soils | None = None,
    default_water_depth_m: float = WATER_DEPTH_M,
    layers: Keys | None = None,
    uncertainty: Keys | bool = True,
    house: Keys | None = None,
    countermeasure_limits: Keys | None = None,
    **scenario_keys: Any,
) -> "gpd.GeoDataFrame":
    """Rank every boring: the rows and columns of `borings.csv`, and what `make_map` needs.

    Give a `Scenario`, its keys (`method="aij-pl"`), or its name in `config`. Every other
    argument overrides the config's key of that name; `uncertainty=False` skips the rank
    probabilities.
    """
    from liqmap.mapping.cells import point_layer

    study, assessment = assessment_from(
        ground,
        scenario,
        scenario_keys,
        config,
        soils,
        landform=landform,
        elevation=elevation,
        history=history,
        groundwater=groundwater,
        default_water_depth_m=default_water_depth_m,
        layers=layers,
        uncertainty=None if isinstance(uncertainty, bool) else uncertainty,
        house=house,
        countermeasure_limits=countermeasure_limits,
    )
    table = study.table(assessment, with_odds=uncertainty is not False)
    return point_layer(with_evidence(study, assessment, table))


def slices(
    ground: Ground | Paths | None,
    scenario: Scenario | str | None = None,
    *,
    config: PathLike | None = None,
    landform: Paths | None = None,
    soils: Soils | None = None,
    default_water_depth_m: float = WATER_DEPTH_M,
    layers: Keys | None = None,
    **scenario_keys: Any,
) -> pd.DataFrame:
    """The calculation behind `assess`: a row for each slice, with every value up to FL."""
    given = {"landform": landform, "default_water_depth_m": default_water_depth_m, "layers": layers}
    _, assessment = assessment_from(ground, scenario, scenario_keys, config, soils, **given)
    return assessment.slice_table()


def tertiary(
    ground: Ground | Paths | None,
    scenario: Scenario | str | None = None,
    *,
    config: PathLike | None = None,
    landform: Paths | None = None,
    history: PathLike | None = None,
    soils: Soils | None = None,
    default_water_depth_m: float = WATER_DEPTH_M,
    layers: Keys | None = None,
    **scenario_keys: Any,
) -> dict[str, pd.DataFrame]:
    """The tertiary assessment that the scenario's `tertiary` key describes.

    It gives the tables `tertiary`, `tertiary_slices` and `tertiary_profiles`.
    """
    from liqmap.core.tertiary_batches import chosen_borings, tertiary_tables

    given = {"landform": landform, "default_water_depth_m": default_water_depth_m, "layers": layers}
    _, assessment = assessment_from(
        ground, scenario, scenario_keys, config, soils, history=history, **given
    )
    return tertiary_tables(
        assessment, chosen_borings(assessment.boring_table(), assessment.scenario)
    )
