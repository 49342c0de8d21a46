"""Liquefaction hazard maps from Japanese boring logs.

    ground = liqmap.read("logs.zip")
    borings = liqmap.assess(ground, landform="landform.gpkg")
    cells = liqmap.make_map(borings, "wards.geojson", landform="landform.gpkg")

The names in `__all__` are the public API; docs/api.md describes them.
"""

import importlib
from typing import TYPE_CHECKING, Any

from liqmap.errors import ConfigError, InputError, LiqmapError
from liqmap.version import __version__

if TYPE_CHECKING:
    from liqmap.api.columns_at_places import columns
    from liqmap.api.dynamic_analysis import dynamic
    from liqmap.api.logs import calibrate, read
    from liqmap.api.maps import make_map, validate
    from liqmap.api.ranking import assess, slices, tertiary
    from liqmap.api.sites import site
    from liqmap.config.scenario import Scenario
    from liqmap.ground.soils import Soils
    from liqmap.ground.tables import Ground

# Loaded on first use, so that `liqmap --help` need not import pandas.
_HOMES = {
    "api.ranking": ("assess", "slices", "tertiary"),
    "api.columns_at_places": ("columns",),
    "api.dynamic_analysis": ("dynamic",),
    "api.sites": ("site",),
    "api.maps": ("make_map", "validate"),
    "api.logs": ("calibrate", "read"),
    "config.scenario": ("Scenario",),
    "ground.soils": ("Soils",),
    "ground.tables": ("Ground",),
}
__all__ = [
    "ConfigError", "Ground", "InputError", "LiqmapError", "Scenario", "Soils", "__version__",
    "assess", "calibrate", "columns", "dynamic", "make_map", "read", "site", "slices", "tertiary",
    "validate",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"liqmap.{module}"), name)
    # not a message
    raise AttributeError(f"module 'liqmap' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
