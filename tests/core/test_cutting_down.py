"""The height from which a log is cut down to its lots follows the elevation model's accuracy."""

import numpy as np
import pytest
from builders import ground_of, hole
from relief import degrees, mapped, write_raster

import liqmap

SPAN = (0, 0, 2000, 1000)


def on_a_bank(height_m, top="粘土", east_m=1000):
    """A as bored, under a crust of over 5 m; cut down by a metre, its loose sand counts."""
    lon, lat = degrees(east_m, 500)
    sand = ((depth, "砂", 3) for depth in range(7, 21, 2))
    place = {"boring_id": f"B{east_m}", "lon": lon, "lat": lat, "elevation_m": 3 + height_m}
    return hole((0.5, top, 8), (5.2, "粘土", 8), *sand, water=5.2, **place)


def level(path, pixel_m, surface=lambda *_: 3):
    path.parent.mkdir(exist_ok=True)
    return write_raster(path, surface, pixel_m=pixel_m, span=SPAN)


def are_cut(elevation, *holes):
    borings = liqmap.assess(ground_of(*holes), elevation=elevation, uncertainty=False)
    assert set(borings["rank"]) == {"A"}
    return (borings.sort_values("lon")["lot_rank"] != "").tolist()


@pytest.mark.parametrize(
    ("name", "pixel_m", "top", "from_m"),
    [
        ("own.tif", 5, "粘土", 1),
        ("own.tif", 10, "粘土", 2),
        ("DEM10B.tif", 10, "粘土", 5),
        ("DEM10B.tif", 10, "盛土", 2),
        # A folder above the one that is named says nothing of the model.
        ("dem10b_trials/own.tif", 10, "粘土", 2),
    ],
)
def test_each_model_has_its_threshold(tmp_path, name, pixel_m, top, from_m):
    holes = on_a_bank(from_m - 0.1, top, 500), on_a_bank(from_m, top)
    assert are_cut(level(tmp_path / name, pixel_m), *holes) == [False, True]


def test_in_a_gap_of_the_fine_model_the_coarse_ones_threshold_holds(tmp_path):
    fine = level(tmp_path / "laser.tif", 5, lambda east_m, _: np.where(east_m < 1000, 3, np.nan))
    holes = [on_a_bank(1.5, east_m=east_m) for east_m in (500, 1030, 1500)]
    assert are_cut([level(tmp_path / "DEM10B.tif", 10), fine], *holes) == [True, True, False]


def test_a_log_that_is_not_cut_for_the_models_error_still_shows_no_ground_as_a(tmp_path):
    def ranks(height_m):
        ground = ground_of(*(on_a_bank(height_m, east_m=east) for east in range(700, 1300, 50)))
        borings = liqmap.assess(ground, elevation=elevation, uncertainty=False)
        return set(mapped(tmp_path, borings, elevation=elevation)["rank"])

    elevation = level(tmp_path / "DEM10B.tif", 10)
    assert "A" in ranks(0) and "A" not in ranks(3)
