"""The wards to map, the layers over them, and where each boring lies among those."""

import pandas as pd

from liqmap.config.model import Settings
from liqmap.core.study import open_groundwater, read_overlays
from liqmap.errors import ConfigError
from liqmap.ground.surface.landform import Landform
from liqmap.language import msg
from liqmap.mapping.cells import Region
from liqmap.mapping.locations import describe_locations, ward_codes_at
from liqmap.mapping.sums.people import split_by_ward
from liqmap.mapping.surroundings import PLACE_COLUMNS, surroundings
from liqmap.readers.layers.small_areas import read_small_areas
from liqmap.readers.layers.wards import match_ward_codes, read_wards

BORING_PLACE_COLUMNS = (*PLACE_COLUMNS, "above_lots_m", "model_error_m")


def read_region(settings: Settings) -> tuple[Region, list[str]]:
    """Every ward of the layer with what lies over it, and the landform's warnings."""
    if settings.wards is None:
        raise ConfigError(msg("wards: name the ward boundaries, or a config that has them"))
    wards = read_wards(settings.wards, settings.layers)
    landform, history, warnings = read_overlays(settings)
    areas = (
        split_by_ward(read_small_areas(settings.small_areas, settings.layers), wards)
        if settings.small_areas
        else None
    )
    return Region(wards, landform, history, areas, open_groundwater(settings, landform)), warnings


def choose_wards(all_wards: pd.DataFrame, named: list[str], borings: pd.DataFrame) -> list[str]:
    """The codes of the named wards, or else of those with borings, or else of all."""
    if named:
        return match_ward_codes(all_wards, named)
    return sorted(set(ward_codes_at(borings, all_wards)) - {""} or set(all_wards["ward_code"]))


def on_landform(borings: pd.DataFrame, landform: Landform) -> pd.DataFrame:
    """The borings with the landform and terrain at and around each, as interpolators take them."""
    borings = pd.DataFrame(borings).reset_index(drop=True)
    around = surroundings(landform, borings["lon"].to_numpy(), borings["lat"].to_numpy())
    found = describe_locations(borings, landform).join(around)
    return borings.assign(**found[["landform", "tendency", *BORING_PLACE_COLUMNS]])
