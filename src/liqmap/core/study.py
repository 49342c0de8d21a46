"""Settings with the files that they name opened: all that an assessment needs beside the logs."""

import warnings
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import pandas as pd

from liqmap.assessment.borings import Assessment
from liqmap.assessment.follow_up.houses import house_damage
from liqmap.assessment.follow_up.thresholds import threshold_table
from liqmap.config.model import Settings
from liqmap.config.scenario import Scenario
from liqmap.errors import ConfigError, LiqmapWarning, suggestion
from liqmap.ground.groundwater import Groundwater
from liqmap.ground.soils import Soils
from liqmap.ground.surface.landform import Landform
from liqmap.ground.surface.terrain import Terrain
from liqmap.ground.tables import Ground
from liqmap.ground.water import water_table
from liqmap.language import msg
from liqmap.mapping.evidence import height_above_lots_m
from liqmap.mapping.locations import describe_locations, inside
from liqmap.readers.tables.soil_tables import read_soils
from liqmap.text import plain

if TYPE_CHECKING:
    from liqmap.mapping.cells import Region


@dataclass(frozen=True)
class Study:
    """The API, every command and every stage make their `Assessment` through this."""

    settings: Settings
    soils: Soils
    landform: Landform | None = None
    # Where the ground has liquefied before, as a shapely geometry
    history: Any = None
    groundwater: Groundwater = field(default_factory=Groundwater)

    @classmethod
    def open(cls, settings: Settings, soils: Soils | None = None) -> Self:
        """Read the soil tables, unless `soils` replaces them, and the layers."""
        landform, history = None, None
        if settings.landform or settings.elevation or settings.history:
            landform, history, messages = read_overlays(settings)
            for message in messages:
                warnings.warn(message, LiqmapWarning, stacklevel=4)
        return cls(
            settings,
            soils or soils_of(settings),
            landform,
            history,
            open_groundwater(settings, landform),
        )

    @classmethod
    def over(cls, region: "Region", settings: Settings, soils: Soils) -> Self:
        """With layers that have been read already."""
        return cls(settings, soils, region.landform, region.history, region.groundwater)

    def assess(self, ground: Ground, scenario: Scenario) -> Assessment:
        """Look up everything that differs by place, so that the assessment needs no coordinates."""
        borings, crs = ground.borings, self.settings.layers.crs
        locations = describe_locations(borings, self.landform, self.history)
        if scenario.pga_map:
            locations["pga_gal"] = shaking_at(borings, scenario, self.settings)
        locations["is_aged"] = self._may_be_aged(locations["landform"], scenario)
        for column, path in (
            ("is_aged", scenario.ageing_area),
            ("is_treated", scenario.countermeasure_area),
        ):
            if path:
                from liqmap.readers.layers.zones import read_zone

                is_inside = inside(read_zone(path, crs), borings)
                locations[column] = locations.get(column, True) & is_inside
        estimates_m = self._water_estimates_m(borings, locations)
        water = water_table(borings, estimates_m, self.settings.default_water_depth_m)
        return Assessment(ground, self.soils, water, locations, scenario)

    def table(
        self, assessment: Assessment, *, with_odds: bool = True, with_thresholds: bool = True
    ) -> pd.DataFrame:
        """Every column for each boring. Odds and thresholds each take many assessments."""
        from liqmap.assessment.follow_up.uncertainty import rank_probabilities

        settings = self.settings
        limits = settings.countermeasure_limits
        searches = [threshold_table(assessment, limits)] if with_thresholds else []
        odds = [rank_probabilities(assessment, settings.uncertainty)] if with_odds else []
        # Before the boring table, which then reuses the profiles that this builds.
        houses = house_damage(assessment, settings.house)
        return pd.concat([assessment.boring_table(), *odds, houses, *searches], axis=1)

    def _water_estimates_m(self, borings: pd.DataFrame, locations: pd.DataFrame) -> np.ndarray:
        """For logs with no reading, the map's water below their collars, if readings are near."""
        estimates_m, reading_m = np.full(len(borings), np.nan), borings["water_depth_m"]
        placed = locations.join(borings[["lon", "lat"]]).assign(water_reading_m=reading_m)
        unread = placed[reading_m.isna() & placed["lon"].notna()]
        if len(unread) and (reading_m.notna().any() or self.settings.groundwater):
            from liqmap.mapping.interpolation.water_model import READINGS, WaterModel

            model = WaterModel(placed, self.groundwater.wells, self.settings.default_water_depth_m)
            spread = model.at(with_mapped_water(unread, self.groundwater, self.settings))
            depth_m = (spread.depth_m() + height_above_lots_m(unread)).round(2)
            estimates_m[unread.index] = np.where(spread.basis == READINGS, depth_m, np.nan)
        return estimates_m

    def _may_be_aged(self, landform: pd.Series, scenario: Scenario) -> pd.Series:
        # Reclaimed ground is young even where the log does not call it fill.
        is_natural = ~landform.str.contains("盛土|埋立|旧水部")
        if not scenario.ageing_landforms:
            return is_natural
        named = list(map(plain, scenario.ageing_landforms))
        known = [] if self.landform is None else self.landform.classes["landform"].tolist()
        for name in set(named) - set(known):
            raise ConfigError(
                msg(
                    "ageing_landforms: the landform has no class '{name}'{hint}",
                    name,
                    suggestion(name, known),
                )
            )
        return is_natural & landform.isin(named)


def soils_of(settings: Settings) -> Soils:
    """liqmap's soils with the settings' names and defaults."""
    return read_soils(settings.soil_names, settings.soil_defaults)


def read_overlays(settings: Settings) -> tuple[Landform, Any, list[str]]:
    """The landform with its terrain, the area that has liquefied, and warnings of unknown codes."""
    from liqmap.readers.layers.landform_layers import read_landform
    from liqmap.readers.layers.observations import read_history

    layers = settings.layers
    landform, messages = read_landform(settings.landform, layers)
    if settings.elevation:
        from liqmap.readers.elevation.mosaic import Mosaic

        mosaic = Mosaic.open(settings.elevation, layers.crs)
        landform = replace(landform, terrain=Terrain(mosaic, mosaic.errors_m))
    history = settings.history and read_history(settings.history, settings)
    return landform, history, messages


def open_groundwater(settings: Settings, landform: Landform | None) -> Groundwater:
    """The settings' wells, each with its landform, and their rasters."""
    if not settings.groundwater:
        return Groundwater()
    from liqmap.readers.layers.groundwater_layers import read_groundwater

    found = read_groundwater(settings, landform.terrain if landform else None)
    located = describe_locations(found.wells, landform)[["landform", "tendency"]]
    return replace(found, wells=found.wells.join(located))


def with_mapped_water(
    places: pd.DataFrame, groundwater: Groundwater, settings: Settings
) -> pd.DataFrame:
    """The places, with what any groundwater raster gives at each."""
    if groundwater.rasters.empty:
        return places
    from liqmap.mapping.interpolation.water_model import MAPPED
    from liqmap.readers.layers.groundwater_layers import raster_depths_m

    lon, lat = places["lon"].to_numpy(float), places["lat"].to_numpy(float)
    return places.assign(**{MAPPED: raster_depths_m(groundwater, lon, lat, settings.layers.crs)})


def shaking_at(
    places: pd.DataFrame, scenario: Scenario, settings: Settings, is_part: bool = False
) -> np.ndarray:
    """The scenario's `pga_map` in gal; off the map, its own acceleration if it gives one.

    `is_part` says that the places, such as one tile's cells, may all lie off the map.
    """
    from liqmap.readers.layers.accelerations import accelerations_at

    assert scenario.pga_map is not None
    pga_gal = accelerations_at(
        scenario.pga_map, places["lon"].to_numpy(), places["lat"].to_numpy(), settings, is_part
    )
    has_fallback = scenario.pga_gal or scenario.khgl
    return np.nan_to_num(pga_gal, nan=scenario.acceleration_gal) if has_fallback else pga_gal
