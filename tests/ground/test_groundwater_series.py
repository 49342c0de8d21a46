"""The reading that is taken from a well's series."""

from math import inf

import pandas as pd
import pytest

from liqmap.ground.groundwater import Groundwater, high_ends


def series(depths_m, dates="", name="W", lon=139.0, lat=35.0):
    where = {"name": name, "lon": lon, "lat": lat, "depth_from": "depth", "source": "wells.csv"}
    return pd.DataFrame({"water_depth_m": depths_m, "measured_on": dates} | where)


@pytest.mark.parametrize(
    ("wet", "dry", "passed_over"), [(1, 0, 0), (20, 30, 0), (21, 0, 1), (40, 0, 1), (41, 2, 2)]
)
def test_one_wet_reading_in_twenty_may_be_higher_than_the_one_taken(wet, dry, passed_over):
    found = high_ends(series([inf] * dry + list(range(wet, 0, -1))))
    counts = found[["water_depth_m", "higher_readings", "readings"]].to_numpy().tolist()
    assert counts == [[1 + passed_over, passed_over, wet + dry]]


def test_a_well_is_a_name_at_a_position_and_keeps_its_dates():
    dates = ["2021-03-01", "", "2020-09-01", "2019-06-01", "2022-01-01"]
    readings = [
        series([2, 3, 2, 4, inf], dates),
        series([inf, inf], lat=35.1),
        series([0.5], lon=139.1),
        series([9], name="A"),
    ]
    found = high_ends(pd.concat(readings))
    expected = {
        "name": ["A", "W", "W", "W"],
        "lon": [139, 139, 139, 139.1],
        "lat": [35, 35, 35.1, 35],
        "water_depth_m": [9, 2, inf, 0.5],
        "measured_on": ["", "2020-09-01", "", ""],
        "readings": [1, 5, 2, 1],
        "higher_readings": 0,
        "first_on": ["", "2019-06-01", "", ""],
        "last_on": ["", "2022-01-01", "", ""],
        "depth_from": "depth",
        "source": "wells.csv",
    }
    pd.testing.assert_frame_equal(found, pd.DataFrame(expected))
    pd.testing.assert_frame_equal(Groundwater().wells, found[:0])
    pd.testing.assert_frame_equal(Groundwater().rasters, pd.DataFrame({"path": ["a.tif"]})[:0])
