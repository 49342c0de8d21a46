"""Writes docs/config.md from the config's model: `python -m tools.config_reference`."""

import json
from pathlib import Path

from liqmap.config.dynamic_settings import DynamicMotion, DynamicSettings
from liqmap.config.follow_up import (
    CountermeasureLimits,
    HouseSettings,
    MotionSettings,
    TertiarySettings,
)
from liqmap.config.input_settings import LayerSettings, TableSettings
from liqmap.config.map_settings import MapSettings, UncertaintySettings
from liqmap.config.model import Config
from liqmap.config.publish_settings import BaseLayer, PublishSettings
from liqmap.config.scenario import Scenario

PATH = Path(__file__).parent.parent / "docs/config.md"
SECTIONS = {
    "Top level": Config,
    "`scenarios.NAME`": Scenario,
    "`scenarios.NAME.tertiary`": TertiarySettings,
    "`scenarios.NAME.tertiary.motions`": MotionSettings,
    "`scenarios.NAME.dynamic`": DynamicSettings,
    "`scenarios.NAME.dynamic.motions`": DynamicMotion,
    "`base_map` entries": BaseLayer,
    "`tables`": TableSettings,
    "`layers`": LayerSettings,
    "`map`": MapSettings,
    "`uncertainty`": UncertaintySettings,
    "`house`": HouseSettings,
    "`countermeasure_limits`": CountermeasureLimits,
    "`publish`": PublishSettings,
}
INTRODUCTION = """# The config

<!-- Made by `python -m tools.config_reference`; edit the model in src/liqmap/config. -->

liqmap reads `config/config.yaml` in the working directory, or the file that `--config` names.
Relative paths start at the working directory, and may use `\\` or `/`. An unknown or repeated
key, or a path that does not exist, is an error that names its line. A key that changes nothing,
such as `pga_gal` beside `khgl` under JRA, gets a warning. A list of one needs no brackets.

```yaml
borings: [data/raw/invented_logs.zip]
wards: data/raw/invented_wards.geojson
scenarios:
  standard: {method: jra-pl}
  great_earthquake: {method: aij-dcy, magnitude: 9.0}
```
"""


def values_of(schema):
    """The choices or the range that a key's schema allows."""
    for option in schema.get("anyOf", [schema]):
        if "enum" in option:
            return ", ".join(f"`{choice}`" for choice in option["enum"])
        if "maximum" in option:
            least = option.get("minimum", option.get("exclusiveMinimum"))
            return f"{least:g} to {option['maximum']:g}"
    return ""


def reference():
    lines = [INTRODUCTION]
    for heading, model in SECTIONS.items():
        lines += [
            f"## {heading}\n",
            f"{model.__doc__}\n",
            "| key | default | values | meaning |",
            "|---|---|---|---|",
        ]
        schemas = model.model_json_schema()["properties"]
        for name, field in model.model_fields.items():
            if field.description:
                default = (
                    "`standard`"
                    if name == "scenarios"
                    else f"`{json.dumps(field.default, default=str)}`"
                )
                default = (
                    "required"
                    if field.is_required()
                    else default
                    if field.default not in (None, "", [], {})
                    else ""
                )
                lines.append(
                    f"| `{name}` | {default} | {values_of(schemas[name])} | {field.description} |"
                )
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PATH.write_text(reference(), encoding="utf-8")
