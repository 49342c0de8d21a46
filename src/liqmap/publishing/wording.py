"""The products' words in Japanese or English."""

import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import yaml

from liqmap.config.intensity import class_of
from liqmap.config.methods import METHODS
from liqmap.config.scenario import GAL_PER_KHGL, Scenario

_LANGUAGES = ("ja", "en")
# Columns whose values are words of the wording, and its section for each
_CODED_COLUMNS = {
    **{name: name for name in ("status", "primary", "kind", "damage_class", "measure_next")},
    **{name: name for name in ("pl_class", "no_rank_reason", "water_basis", "column_rule")},
    "lowering_target": "target",
    "grid_wall_target": "target",
}
_DECIMALS = {"lon": 6, "lat": 6, "pl": 3, "area_km2": 2, "tilt_permille": 1, "settlement_cm": 1}
_WHOLE = (
    "_gal",
    "_mm",
    "_m2",
    "to_wards_m",
    "population",
    "households",
    "borings",
    "guideline_borings_per_km2",
    "cells",
    "order",
    "count",
)


def packaged_text(name: str) -> str:
    """A file that ships with the publishing package."""
    return files("liqmap.publishing").joinpath(name).read_text(encoding="utf-8")


@cache
def _entries() -> dict[str, Any]:
    """The shared words, and those that each kind of product keeps in its own folder."""
    package = files("liqmap.publishing")
    folders = [package, *sorted(package.iterdir(), key=lambda entry: entry.name)]
    entries: dict[str, Any] = {}
    for file in (f for folder in folders if (f := folder / "wording.yaml").is_file()):
        text = file.read_text(encoding="utf-8")
        for name, words in yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)).items():
            entries[name] = entries.get(name, {}) | words if isinstance(words, dict) else words
    return entries


@dataclass(frozen=True)
class Words:
    """Call it with a key such as `rank.A`, and the values of any blanks."""

    language: str

    def __call__(self, key: str, **values: Any) -> str:
        section, _, name = key.partition(".")
        text: str = (_entries()[section][name] if name else _entries()[section])[
            _LANGUAGES.index(self.language)
        ]
        return text.format(**values) if values else text

    def section(self, name: str) -> dict[str, str]:
        """All the words of a section, with their blanks still open."""
        return {key: self(f"{name}.{key}") for key in _entries()[name]}

    def station(self, name: str) -> str:
        """N02 leaves off the 駅, without which a station reads as a town."""
        is_whole = not name or name.lower().endswith(("駅", "停留場", "停留所", "station", "sta."))
        return name if is_whole else self("station", name=name)

    def method(self, name: str) -> str:
        """A method's title."""
        return METHODS[name].title_ja if self.language == "ja" else METHODS[name].title_en

    def rank(self, rank: str) -> str:
        """A rank with its meaning."""
        return f"{rank}  {self(f'rank.{rank}')}" if rank else self("unranked")

    def value(self, column: str, value: Any) -> str:
        """A table's value as a reader should see it."""
        if column == "flags":
            known = self.section("flag")
            return self("comma").join(known.get(flag, flag) for flag in value.split(";") if flag)
        if column in ("rank", "rank_before", "rank_after") or column.endswith("_rank"):
            return str(value) if isinstance(value, str) and value else self("unranked")
        if isinstance(value, str):
            return (
                self(f"{_CODED_COLUMNS[column]}.{value}")
                if value and column in _CODED_COLUMNS
                else value
            )
        if value is None or math.isnan(value):
            return "-"
        if column.startswith("p_"):
            return f"{value:.0%}"
        return f"{value:,.{0 if column.endswith(_WHOLE) else _DECIMALS.get(column, 2)}f}"

    def intensity(self, intensity: str | float) -> str:
        """A JMA intensity as the news gives it."""
        name = self(f"intensity.{class_of(intensity)}")
        if isinstance(intensity, str):
            return name
        return self("about.instrumental", name=name, number=intensity)

    def conditions(self, scenario: Scenario) -> str:
        """A scenario's method, shaking and works in one line."""
        parts = [
            self.method(scenario.method),
            self("about.edition", year=scenario.edition_year),
        ]
        if scenario.jra_level:
            parts.append(
                self("about.jra_level", level=scenario.jra_level, factor=scenario.regional_factor)
            )
        elif scenario.pga_map:
            parts.append(self("about.pga_map"))
        elif scenario.intensity:
            shaking = self.intensity(scenario.intensity)
            parts.append(self("about.intensity", shaking=shaking, gal=scenario.acceleration_gal))
        elif scenario.code == "jra":
            parts.append(f"khgL {scenario.acceleration_gal / GAL_PER_KHGL:.3f}".removesuffix("0"))
        else:
            parts.append(f"{scenario.acceleration_gal:g} gal")
        if scenario.code != "jra":
            parts.append(f"M {scenario.magnitude:.1f}")
        elif isinstance(scenario.motion_factor, float) and scenario.motion_factor != 1:
            parts.append(f"cw {scenario.motion_factor:g}")
        elif scenario.motion_factor != 1:
            parts.append("cw II")
        for key in ("ageing_factor", "water_rise_m", "fill_m", "lower_water_to_m", "improve_to_m"):
            if getattr(scenario, key) != Scenario.model_fields[key].default:
                parts.append(self(f"about.{key}", value=getattr(scenario, key)))
        parts += [self("about.in_area")] if scenario.countermeasure_area else []
        return self("comma").join(parts)
