"""What a command was asked for: its options laid over a config. Each is honoured or refused."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import yaml

from liqmap.assessment.borings import Assessment
from liqmap.cli import options
from liqmap.config.loading import input_paths, read_yaml
from liqmap.config.model import Settings
from liqmap.config.scenario import Scenario
from liqmap.core.choices import choose_scenario, choose_settings
from liqmap.core.study import Study
from liqmap.errors import ConfigError
from liqmap.language import msg

# The config's keys that bear on an assessment; the others belong to a run.
_SETTABLE = {
    "landform", "history", "corrections", "soil_names", "soil_defaults", "datum_grid",
    "default_water_depth_m", "tables", "layers", "uncertainty", "house", "countermeasure_limits",
}  # fmt: skip


@dataclass(frozen=True)
class Request:
    """The logs, settings and scenario in force."""

    paths: list[Path] | None
    config_file: Path | None
    settings: Settings
    scenario: Scenario

    @classmethod
    def of(
        cls,
        paths: list[Path] | None,
        config_file: Path | None,
        scenario: str | None = None,
        assignments: list[str] | None = None,
        **given: Any,
    ) -> Self:
        """`given` holds options by their keys in a scenario or the config; None is not given.

        Named logs are taken as they are, unless `--config` or `--scenario` asks for a config.
        """
        if config_file is None and (scenario or not paths):
            config_file = options.DEFAULT_CONFIG
        keys = _with_assignments(given, assignments or [])
        overrides = {key: keys.pop(key) for key in list(keys) if key in Settings.model_fields}
        settings = choose_settings(config_file, overrides)
        chosen = choose_scenario(settings, scenario, keys)
        return cls(paths or None, config_file, settings, chosen)

    def protect_inputs(self, *outputs: Path, others: tuple[Path, ...] = ()) -> None:
        """Refuse to write over anything that this command or a run of its config reads."""
        named: list[Any] = [
            self.settings.model_dump(exclude={"output"}),
            self.scenario,
            self.config_file,
        ]
        if self.config_file is None:
            named.append(_project_inputs())
        for output in outputs:
            options.refuse_overwriting(output, [*input_paths([*named, self.paths]), *others])

    def assess(self, cores: int | None = None) -> tuple[Study, Assessment]:
        """Read the logs and all that the settings name."""
        study = Study.open(self.settings)
        ground = options.read_logs(self.settings, self.paths, cores)
        return study, study.assess(ground, self.scenario)


def _project_inputs() -> list[Path]:
    """The files that the config of this folder names, although the command does not use it."""
    try:
        settings = Settings.model_validate(read_yaml(options.DEFAULT_CONFIG))
    except (ConfigError, ValueError):
        return []
    named = input_paths(settings.model_dump(exclude={"output"}))
    return [options.DEFAULT_CONFIG, *(path for path in named if path.is_file())]


def _with_assignments(given: dict[str, Any], assignments: list[str]) -> dict[str, Any]:
    keys = {name: value for name, value in given.items() if value is not None}
    for assignment in assignments:
        name, is_complete, text = assignment.partition("=")
        if not is_complete:
            raise ConfigError(msg("--set {assignment}: write it as KEY=VALUE", assignment))
        *sections, key = path = name.strip().split(".")
        if path[0] in Settings.model_fields.keys() - _SETTABLE:
            raise ConfigError(
                msg(
                    "--set {assignment}: `{path}` does not bear on this command",
                    assignment,
                    path[0],
                )
            )
        try:
            value = yaml.safe_load(text)
        except yaml.YAMLError as error:
            raise ConfigError(
                msg("--set {assignment}: the value is not valid YAML", assignment)
            ) from error
        target = keys
        for section in sections:
            target = target.setdefault(section, {})
            if not isinstance(target, dict):
                raise ConfigError(
                    msg(
                        "--set {assignment}: {section} is already set as a whole",
                        assignment,
                        section,
                    )
                )
        target[key] = value
    return keys
