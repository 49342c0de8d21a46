"""The spread of the water's depth at every place, against the plain method."""

from functools import cache
from math import nan

import numpy as np
import pandas as pd
import pytest
from mapping.interpolation import plain_ground as plain
from mapping.interpolation.seeded_ground import GROUNDS, UNBORED, place, scattered, seeded_logs

from liqmap.mapping.interpolation.water_model import WaterModel, WaterSpread, lot_readings_m

PLACES = [
    row | {"is_gap": not row["landform"] and i % 2 == 0, "mapped_water_m": nan if i % 7 else i / 3}
    for i, row in enumerate(
        [
            *scattered(1, 12, 3000, GROUNDS | UNBORED),
            *scattered(2, 24, 9000, GROUNDS | UNBORED),
            *(place(30_000, 0, ground) for ground in GROUNDS | UNBORED),
        ]
    )
]
WELLS = [row | {"water_depth_m": 0.3 + 4 * i} for i, row in enumerate(scattered(7, 4, 5000))]
# Logs, wells and the default depth
REGIONS = {
    "a town": (seeded_logs(3, 70, 3000), WELLS, 1),
    "shallower than the default": (seeded_logs(8, 15, 2500, ["低地", "台地"]), [], 6),
    "one well": ([place(0, water_reading_m=nan)], WELLS[:1], 2),
    "no reading": ([place(0, water_reading_m=nan)], [], 0),
}


@cache
def region(name):
    logs, wells, _ = REGIONS[name]
    bells, bases = zip(*map(plain.PlainWater(*REGIONS[name]).at, PLACES), strict=True)
    chances = {"water_depth_m": 0.5, "water_shallow_m": 0.1, "water_deep_m": 0.9}
    table = {key: [plain.depth_m(b, chance) for b in bells] for key, chance in chances.items()}
    expected = (
        [[plain.no_deeper(b, depth_m) for depth_m in plain.DEPTHS_M] for b in bells],
        [plain.step_shares(b) for b in bells],
        table | {"water_basis": list(bases)},
    )
    return pd.DataFrame(logs), pd.DataFrame(wells) if wells else None, expected


@pytest.mark.parametrize("name", REGIONS)
def test_the_spread(name):
    logs, wells, (no_deeper, steps, table) = region(name)
    found = WaterModel(logs, wells, REGIONS[name][2]).at(pd.DataFrame(PLACES))
    np.testing.assert_allclose(found.no_deeper, no_deeper, atol=1e-8)
    np.testing.assert_allclose(found.step_shares, steps, atol=1e-8)
    assert found.table().to_dict("list") == table
    some = found.take(slice(30, None)).table()
    assert some.to_dict("list") == {name: values[30:] for name, values in table.items()}


def test_the_default_of_1_m_gives_a_range_of_03_to_21_m():
    logs = pd.DataFrame([place(0, water_reading_m=nan)])
    found = WaterModel(logs, None, 1).at(logs).table()
    assert found.iloc[0].tolist() == [1, 0.3, 2.1, "assumed"]


def test_a_depth_stays_between_the_surface_and_100_m():
    no_deeper = np.outer([1, 0], np.ones(len(plain.DEPTHS_M)))
    assert WaterSpread(no_deeper, np.zeros(2, int)).depth_m().tolist() == [0, 100]


def test_a_table_of_an_earlier_release_gives_only_what_was_read_before_any_fill():
    flags = ["", "water_estimated", "water_default", "dry_hole", "", "embankment"]
    older = pd.DataFrame({"water_depth_m": 2.0, "flags": flags, "fill_m": [0, 0, 0, 0, 0.5, nan]})
    np.testing.assert_array_equal(lot_readings_m(older), [2, nan, nan, nan, nan, 2])
    assert lot_readings_m(older[["water_depth_m"]][2:4]).tolist() == [2, 2]
