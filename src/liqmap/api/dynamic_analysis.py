"""Effective-stress analysis from Python."""

import warnings
from pathlib import Path
from typing import Any

import pandas as pd

from liqmap.api.arguments import Keys, PathLike, Paths, assessment_from
from liqmap.api.ranking import WATER_DEPTH_M
from liqmap.config.scenario import Scenario
from liqmap.errors import ConfigError, LiqmapWarning
from liqmap.ground.soils import Soils
from liqmap.ground.tables import Ground
from liqmap.language import msg


def dynamic(
    ground: Ground | Paths | None,
    scenario: Scenario | str | None = None,
    *,
    config: PathLike | None = None,
    landform: Paths | None = None,
    history: PathLike | None = None,
    soils: Soils | None = None,
    default_water_depth_m: float = WATER_DEPTH_M,
    layers: Keys | None = None,
    cache: PathLike | None = None,
    cores: int = 1,
    **scenario_keys: Any,
) -> dict[str, pd.DataFrame]:
    """The effective-stress analysis that the scenario's `dynamic` key describes.

    It gives the tables `dynamic`, `dynamic_profiles`, `dynamic_histories`, `dynamic_surface`,
    `dynamic_formula` and `dynamic_estimates`. Finished runs are kept in the folder `cache`, by
    default with those of the config's project, or without a config in the user's cache.
    """
    from liqmap.core.dynamic.column_runs import failures, shake
    from liqmap.core.dynamic.planning import borings_to_shake
    from liqmap.core.dynamic.run_store import RunStore, store_folder
    from liqmap.core.dynamic.run_tables import fitted_tables, run_tables

    if cores < 1:
        raise ConfigError(msg("cores: give 1 or more"))
    given = {"landform": landform, "default_water_depth_m": default_water_depth_m, "layers": layers}
    study, assessment = assessment_from(
        ground, scenario, scenario_keys, config, soils, history=history, **given
    )
    store = RunStore(Path(cache or store_folder(study.settings if config else None)))
    runs = shake(assessment, borings_to_shake(assessment), store, cores)
    for failure in failures(runs):
        warnings.warn(msg("no result for {failure}", failure), LiqmapWarning, stacklevel=2)
    tables = run_tables(assessment, runs)
    return tables | fitted_tables(tables["dynamic"], assessment)
