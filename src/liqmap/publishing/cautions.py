"""What a reader must be told about a scenario's results."""

import numpy as np
import pandas as pd

from liqmap.config.scenario import GUIDELINE_PGA_GAL, Scenario
from liqmap.ground.stations import REACH_M, left_out_factors
from liqmap.ground.tables import has_flag
from liqmap.publishing.wording import Words

_LEAST_STATIONS_TO_TEST = 3


def scenario_cautions(scenario: Scenario, borings: pd.DataFrame, words: Words) -> list[str]:
    """Warnings about the method, the shaking and about countermeasures."""
    cautions = [] if scenario.is_guideline else [words("sheet.not_guideline")]
    strongest_gal = borings["pga_gal"].max()
    if strongest_gal > GUIDELINE_PGA_GAL + 1e-6:
        cautions.append(words("warning.strong_motion", gal=strongest_gal))
    if unshaken := int(has_flag(borings["flags"], "no_motion").sum()):
        cautions.append(words("warning.no_motion", count=unshaken))
    has_fill = scenario.fill_m or (borings["fill_m"] > 0).any()
    if has_fill:
        cautions.append(words("warning.fill"))
    if has_fill or scenario.lower_water_to_m:
        cautions.append(words("warning.consolidation"))
    return cautions


def station_cautions(stations: pd.DataFrame, farthest_m: float, words: Words) -> list[str]:
    """How far off the stations are, and how well one that is left out is predicted."""
    if np.isnan(farthest_m):
        return []
    factors = left_out_factors(stations)
    count = int((stations["to_wards_m"] <= REACH_M).sum())
    said = words("warning.stations", count=count, km=farthest_m / 1000)
    if len(factors) < _LEAST_STATIONS_TO_TEST:
        return [f"{said} {words('warning.stations_untested')}"]
    usual, worst = np.median(factors), factors.max()
    return [f"{said} {words('warning.stations_error', usual=usual, worst=worst)}"]


def shelter_cautions(words: Words) -> list[str]:
    """What goes with evacuation sites wherever they are shown."""
    return [words("shelter.tsunami"), words("shelter.cautions")]


def data_date(borings: pd.DataFrame, given: str, words: Words) -> str:
    """The line that dates the data: as the config gives it, or by the newest log."""
    newest = borings["surveyed_on"].max() if len(borings) else ""
    date = given or (words("about.newest_log", date=newest) if newest else words("about.undated"))
    return words("about.date", date=date)
