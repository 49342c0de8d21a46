"""From a config, and the options or arguments that override it, to the settings in force."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from liqmap.config.base import Section
from liqmap.config.idle import idle_keys, idle_scenario_keys
from liqmap.config.loading import check_section, read_yaml
from liqmap.config.methods import METHODS
from liqmap.config.model import Settings
from liqmap.config.scenario import Scenario
from liqmap.errors import ConfigError, LiqmapWarning, suggestion
from liqmap.language import msg

_SHAKING_KEYS = {"pga_gal", "intensity", "khgl", "pga_map", "jra_level", "regional_factor"}


def choose_settings(config_file: Path | None, overrides: Mapping[str, Any]) -> Settings:
    """An override of None is not given; one for a section changes only the keys that it has."""
    content = {} if config_file is None else read_yaml(config_file)
    for key, value in overrides.items():
        if isinstance(value, Section):
            value = value.model_dump(exclude_unset=True)
        if isinstance(value, Mapping):
            given = {name: item for name, item in value.items() if item is not None}
            below = content.get(key)
            content[key] = below | given if isinstance(below, dict) else given
        elif value is not None:
            content[key] = value
    settings = check_section(Settings, content, str(config_file or ""))
    _warn(idle_keys(settings))
    return settings


def scenario_name(settings: Settings, name: str | None) -> str:
    """The name if the settings have such a scenario; by default their first."""
    if name is None:
        return next(iter(settings.scenarios))
    if name not in settings.scenarios:
        raise ConfigError(
            msg(
                "there is no scenario '{name}'{hint} (the scenarios are {listed})",
                name,
                suggestion(name, settings.scenarios),
                ", ".join(settings.scenarios),
            )
        )
    return name


def choose_scenario(
    settings: Settings, scenario: Scenario | str | None, keys: Mapping[str, Any], origin: str = ""
) -> Scenario:
    """A scenario, or one of the settings' by name, with some of its keys replaced."""
    if isinstance(scenario, Scenario):
        base = scenario.model_dump(exclude_unset=True)
    else:
        base = _giving_way(settings.scenarios[scenario_name(settings, scenario)], keys)
    chosen = check_section(Scenario, {**base, **keys}, origin)
    _warn(idle_scenario_keys(chosen))
    return chosen


def _giving_way(scenario: Scenario, keys: Mapping[str, Any]) -> dict[str, Any]:
    """A config's scenario, less what would outrank or contradict the keys that override it."""
    dropped = set()
    if keys.keys() & {"pga_gal", "intensity", "khgl", "jra_level"}:
        dropped |= _SHAKING_KEYS - ({"regional_factor"} if "jra_level" in keys else set())
    if "pga_map" in keys:
        dropped.add("intensity")
    method = keys.get("method")
    if isinstance(method, str) and method in METHODS and METHODS[method].code != scenario.code:
        dropped.add("edition")
    return scenario.model_dump(exclude_unset=True, exclude=dropped)


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, LiqmapWarning, stacklevel=5)
