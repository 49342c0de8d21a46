"""What is known of the water table beside the logs: observation wells, and maps of its depth."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

# Of a long series, one reading in so many may be higher than the one taken. liqmap's own choice:
# the guideline asks for the highest level to be expected, and a logger's spikes are not that.
HIGHER_ONE_IN = 20

_WELL_COLUMNS = {
    "name": "str",
    "lon": "float64",
    "lat": "float64",
    # The high end of the series, below the ground, and the date of that reading
    "water_depth_m": "float64",
    "measured_on": "str",
    "readings": "int64",
    # How many of the readings were passed over as higher
    "higher_readings": "int64",
    "first_on": "str",
    "last_on": "str",
    # `depth` as typed, or a level taken from the well's `ground_level` or the `elevation_model`
    "depth_from": "str",
    "source": "str",
}


def _no_wells() -> pd.DataFrame:
    return pd.DataFrame(columns=list(_WELL_COLUMNS)).astype(_WELL_COLUMNS)


@dataclass(frozen=True)
class Groundwater:
    """A row for each well, and the `path` of each raster. `Groundwater()` has neither."""

    wells: pd.DataFrame = field(default_factory=_no_wells)
    rasters: pd.DataFrame = field(default_factory=lambda: pd.DataFrame({"path": []}, dtype="str"))


def high_ends(readings: pd.DataFrame) -> pd.DataFrame:
    """A row for each name and position, from a row for each reading.

    A dry reading is infinitely deep, and so is a well that was dry at every reading.
    """
    readings = readings.sort_values(["water_depth_m", "measured_on"], ignore_index=True)
    well = readings.groupby(["name", "lon", "lat"]).ngroup()
    series = readings["water_depth_m"].groupby(well)
    wet = np.isfinite(readings["water_depth_m"]).groupby(well).transform("sum")
    dates = readings["measured_on"].where(readings["measured_on"] != "").groupby(well)
    readings = readings.assign(
        readings=series.transform("size"),
        higher_readings=(wet - 1).clip(lower=0) // HIGHER_ONE_IN,
        first_on=dates.transform("min").fillna(""),
        last_on=dates.transform("max").fillna(""),
    )
    taken = readings[series.cumcount() == readings["higher_readings"]]
    taken = taken.sort_values(["name", "lon", "lat"], ignore_index=True)
    return taken[list(_WELL_COLUMNS)].astype(_WELL_COLUMNS)
