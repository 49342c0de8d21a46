"""Which readings bear on the water at a place."""

import pandas as pd
import pytest
from pyproj import Geod

from liqmap.mapping.interpolation.water_model import WaterModel

PLAIN, TERRACE = ("低地", "medium"), ("台地・段丘", "low")


def at(east_m, depth_m=None, ground=PLAIN, **more):
    lon, lat, _ = Geod(ellps="GRS80").fwd(139.9, 35.65, 90, east_m)
    own = {"lon": lon, "lat": lat, "water_reading_m": depth_m, "water_depth_m": depth_m}
    return own | dict(zip(("landform", "tendency"), ground, strict=True)) | more


def water(*readings, wells=()):
    borings = pd.DataFrame([at(0), *readings]).astype({"water_reading_m": float})
    model = WaterModel(borings, pd.DataFrame(wells), 1.0)
    return model.at(borings[:1]).table().iloc[0]


def test_a_reading_is_near_within_1_km_and_a_well_within_3():
    assert [water(at(m, 3))["water_basis"] for m in (999.5, 1000.5)] == ["readings", "landform"]
    bases = [water(wells=[at(m, 3)])["water_basis"] for m in (2999, 3001)]
    assert bases == ["readings", "landform"]


def test_a_reading_without_a_position_counts_for_nothing():
    found = water(at(10, 6, lon=float("nan"), lat=float("nan")))
    assert found[["water_depth_m", "water_basis"]].tolist() == [1, "assumed"]


def test_deep_water_under_distant_terraces_does_not_lower_that_of_the_plain():
    terraces = [at(10_000 + 300 * step, 9, TERRACE) for step in range(30)]
    assert water(*terraces)[["water_depth_m", "water_basis"]].tolist() == [1, "assumed"]


def test_a_well_counts_for_more_than_a_reading_in_a_hole():
    assert water(at(300, 5), wells=[at(-300, 2)])["water_depth_m"] == pytest.approx(2, abs=0.3)


def test_a_reading_on_a_bank_is_brought_to_the_level_of_the_lots():
    on_bank = [at(300 * step, 6, above_lots_m=4.0) for step in (-1, 1)]
    assert water(*on_bank)["water_depth_m"] == pytest.approx(2, abs=0.2)
