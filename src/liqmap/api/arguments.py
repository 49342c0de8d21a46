"""What the public functions share: their arguments checked, and laid over a config."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar, cast

from liqmap.assessment.borings import Assessment
from liqmap.config.base import missing_path_message
from liqmap.config.model import Settings
from liqmap.config.scenario import Scenario
from liqmap.core.choices import choose_scenario, choose_settings
from liqmap.core.log_reading import read_ground
from liqmap.core.study import Study
from liqmap.errors import ConfigError
from liqmap.ground.soils import Soils
from liqmap.ground.tables import Ground
from liqmap.language import joined, msg

PathLike = str | os.PathLike[str]
Paths = PathLike | Iterable[PathLike]
Keys = Mapping[str, Any]
ValueT = TypeVar("ValueT", int, float, str)


class _Default:
    """Marks an argument that the caller left out, so that a config's value can take its place."""


def default(value: ValueT) -> ValueT:
    """The value, as the default of an argument that a config may also set."""
    return cast(ValueT, type("Default", (_Default, type(value)), {})(value))


def given(value: Any) -> Any:
    """The argument, or None if it was left out."""
    return None if isinstance(value, _Default) else value


def settings_from(config: PathLike | None, **arguments: Any) -> Settings:
    """The config's settings, or liqmap's, with each argument that was given in its key's place."""
    overrides = {key: given(value) for key, value in arguments.items()}
    for key in overrides.keys() & {"landform", "elevation", "groundwater"}:
        overrides[key] = None if overrides[key] is None else existing(overrides[key])
    for key in overrides.keys() & {"history", "wards", "datum_grid", "corrections", "observed"}:
        overrides[key] = None if overrides[key] is None else existing(overrides[key])[0]
    return choose_settings(None if config is None else Path(config), overrides)


def assessment_from(
    ground: Ground | Paths | None,
    scenario: Scenario | str | None,
    scenario_keys: Keys,
    config: PathLike | None = None,
    soils: Soils | None = None,
    **arguments: Any,
) -> tuple[Study, Assessment]:
    """Check the arguments of an assessment, and read what they name."""
    is_name = isinstance(scenario, str) and config is not None
    if not (scenario is None or is_name or isinstance(scenario, Scenario)):
        raise ConfigError(
            msg(
                "scenario: give a `liqmap.Scenario`, or its keys, as in method='aij-pl', or its "
                "name together with `config`"
            )
        )
    settings = settings_from(config, **arguments)
    chosen = choose_scenario(settings, scenario, scenario_keys, "scenario")
    study = Study.open(settings, checked_soils(soils))
    return study, study.assess(as_ground(ground, settings), chosen)


def as_ground(ground: Ground | Paths | None, settings: Settings) -> Ground:
    """The ground, read first if it is given as paths or left to the config."""
    if isinstance(ground, Ground):
        return ground
    return read_ground(settings, None if ground is None else existing(ground))


def checked_soils(soils: Soils | None) -> Soils | None:
    """The caller's soils, if any."""
    if soils is not None and not isinstance(soils, Soils):
        raise ConfigError(
            msg("soils: give `liqmap.Soils(defaults)`, not a {name}", type(soils).__name__)
        )
    return None if soils is None else soils.checked()


def existing(paths: Paths | None) -> list[Path]:
    """One path or many as a list, all of which exist."""
    listed = [Path(p) for p in ([paths] if isinstance(paths, str | os.PathLike) else paths or [])]
    if missing := [missing_path_message(path) for path in listed if not path.exists()]:
        raise ConfigError(joined("\n", missing))
    return listed
