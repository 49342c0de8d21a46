"""The whole config."""

import re
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from liqmap.config.base import AnyPath, InputPath, OneOrMany, QuotedInteger, Section, Text
from liqmap.config.follow_up import CountermeasureLimits, DamageSettings, HouseSettings
from liqmap.config.input_settings import LayerSettings, TableSettings
from liqmap.config.map_settings import MapSettings, UncertaintySettings
from liqmap.config.publish_settings import BaseMap, Language, PublishSettings
from liqmap.config.scenario import Scenario
from liqmap.errors import suggestion
from liqmap.language import msg

MeshSize = Literal[50, 125, 250, 500, 1000]
DEFAULT_WATER_DEPTH_M = 1.0
_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


class Settings(Section):
    """A config's keys, none of them required: enough to assess logs that are named elsewhere."""

    borings: Annotated[list[InputPath], OneOrMany] = Field([])
    landform: Annotated[list[InputPath], OneOrMany] = Field(
        [], description="Landform layers, natural and artificial, or folders of them."
    )
    elevation: Annotated[list[InputPath], OneOrMany] = Field(
        [], description="Elevation: rasters, GSI's GML or PNG tiles, or zips or folders of them."
    )
    groundwater: Annotated[list[InputPath], OneOrMany] = Field(
        [], description="Observation wells, as tables or layers, and rasters of the water's depth."
    )
    wards: InputPath | None = None
    ward_codes: Annotated[list[Text], OneOrMany] = Field(
        [], description="Wards to map; by default those with borings, or all if none has any."
    )
    small_areas: InputPath | None = Field(
        None, description="Census areas (町丁目) with population."
    )
    buildings: Annotated[list[InputPath], OneOrMany] = Field(
        [], description="Footprints, points or PLATEAU's CityGML, to count [damage](damage.md)."
    )
    history: InputPath | None = Field(None, description="Where the ground has liquefied before.")
    observed: InputPath | None = Field(
        None, description="Where an earthquake did liquefy the ground: scored, never used."
    )
    sections: InputPath | None = Field(
        None,
        description="Named lines to draw [sections](hazard-map.md#sections) along.",
    )
    base_map: BaseMap = Field(
        [], description="Railways, stations, roads, water, named points, rasters or tiles."
    )
    shelters: InputPath | None = Field(None, description="Evacuation sites (指定緊急避難場所).")
    corrections: InputPath | None = Field(None, description="CSV of holes to drop, move or mend.")
    soil_names: InputPath | None = Field(None, description="CSV of your soil names and classes.")
    soil_defaults: InputPath | None = Field(None, description="CSV that replaces soil defaults.")
    datum_grid: InputPath | None = Field(
        None, description="TKY2JGD grid (`.par`, `.gsb` or `.tif`) for the Tokyo datum."
    )
    default_water_depth_m: float = Field(
        DEFAULT_WATER_DEPTH_M,
        ge=0,
        le=100,
        description="For a log with no reading, and no reading within 1 km or well within 3 km.",
    )
    mesh_m: Annotated[MeshSize, QuotedInteger] = Field(50, description="Size of the map's cells.")
    output: AnyPath = Field(Path("results"), description="The folder of results.")
    language: Language = Field("ja", description="The language of maps and reports.")
    max_input_loss: float = Field(
        0.2, ge=0, le=1, description="Stop if more than this share of the last run's input is gone."
    )
    scenarios: dict[Text, Scenario] = Field(
        {"standard": Scenario()}, min_length=1, description="Each gets a folder of results."
    )
    tables: TableSettings = TableSettings()
    layers: LayerSettings = LayerSettings()
    map: MapSettings = MapSettings()
    uncertainty: UncertaintySettings = UncertaintySettings()
    house: HouseSettings = HouseSettings()
    damage: DamageSettings = DamageSettings()
    countermeasure_limits: CountermeasureLimits = CountermeasureLimits()
    publish: PublishSettings = PublishSettings()

    @field_validator("scenarios")
    @classmethod
    def _names_suit_folders(cls, scenarios: dict[str, Scenario]) -> dict[str, Scenario]:
        for name in scenarios:
            is_file = name.lower().endswith((".csv", ".json", ".html", ".zip", ".xlsx", "."))
            if not re.fullmatch(r"\w[\w.-]*", name) or is_file or _WINDOWS_DEVICES.fullmatch(name):
                raise ValueError(
                    msg("'{name}' cannot name a folder: use letters, digits, _ and -", name)
                )
        if len({name.casefold() for name in scenarios}) < len(scenarios):
            raise ValueError(
                msg("two names differ only in case, and would share a folder on Windows")
            )
        return scenarios

    @model_validator(mode="after")
    def _site_scenarios_exist(self) -> Self:
        for name in self.publish.site_scenarios:
            if name not in self.scenarios:
                hint = suggestion(name, self.scenarios)
                raise ValueError(
                    msg("publish.site_scenarios: there is no scenario '{name}'{hint}", name, hint)
                )
        return self


class Config(Settings):
    """One region's inputs, scenarios and outputs."""

    borings: Annotated[list[InputPath], OneOrMany] = Field(
        description="Files, folders and zips of logs; `[]` for a map of landform alone."
    )
    wards: InputPath = Field(description="Ward boundaries: N03, or your own.")

    def with_only(self, *names: str) -> Self:
        """With no other scenarios, for work that a change to those must not set off again."""
        publish = self.publish.model_copy(update={"site_scenarios": []})
        scenarios = {name: self.scenarios[name] for name in names}
        return self.model_copy(update={"scenarios": scenarios, "publish": publish})

    def for_scenario(self, name: str) -> Self:
        """With that scenario and the first, which alone has the figures of the inputs."""
        return self.with_only(next(iter(self.scenarios)), name)

    @property
    def work_folder(self) -> Path:
        """Where a run keeps its stages: beside the results, so that they can be swapped in."""
        return self.output.with_name(f".{self.output.name}.work")
