"""Assessing a single site from Python."""

from typing import Any

from liqmap.api.arguments import Keys, PathLike, Paths, assessment_from, existing
from liqmap.api.ranking import WATER_DEPTH_M
from liqmap.config.scenario import Scenario
from liqmap.core.lot_assessment import assess_lot
from liqmap.ground.soils import Soils
from liqmap.ground.tables import Ground
from liqmap.mapping.lots import Site


def site(
    outline: PathLike,
    ground: Ground | Paths | None,
    scenario: Scenario | str | None = None,
    *,
    config: PathLike | None = None,
    ground_level_m: float | None = None,
    landform: Paths | None = None,
    history: PathLike | None = None,
    soils: Soils | None = None,
    default_water_depth_m: float = WATER_DEPTH_M,
    layers: Keys | None = None,
    house: Keys | None = None,
    **scenario_keys: Any,
) -> Site:
    """Zone a lot by the borings within 50 m of it, assessed at its planned ground level."""
    given = {"landform": landform, "history": history, "layers": layers, "house": house}
    study, assessment = assessment_from(
        ground,
        scenario,
        scenario_keys,
        config,
        soils,
        default_water_depth_m=default_water_depth_m,
        **given,
    )
    return assess_lot(existing(outline)[0], study, assessment, ground_level_m)
