"""Whatever happened on the nights before, an update gives exactly what a cold run gives.

`LIQMAP_SEEDS=1,2,3` tries other sequences.
"""

import os
import random

import pytest
from builders import TOWN, run_steps, write_files
from small_project import assert_as_from_nothing, configure, content, make_project

from tools.exchange_xml import boring_log

NIGHTS = 2
# Both wards and every product, with an atlas of few sheets
START = {
    "ward_codes": [],
    "base_map": [str(TOWN / "invented_stations.geojson")],
    "publish": {"atlas_scale": 50_000},
}
SETTINGS = {
    "default_water_depth_m": [0.5, 4],
    "ward_codes": [[99001], [99002], []],
    "mesh_m": [250, 500],
    "language": ["ja", "en"],
    "history": [None, str(TOWN / "invented_lot.geojson")],
    "landform": [[], str(TOWN / "invented_landform.geojson")],
    "small_areas": [None, str(TOWN / "invented_small_areas.geojson")],
    "base_map": [[], START["base_map"]],
    "map": [{"confidence": 0.8}, {"max_distance_m": 600}, {"interpolator": "nearest"}],
    "uncertainty": [{"seed": 1}, {"draws": 30}],
    "house": [{"load_kpa": 30}],
    "scenarios": [{"standard": {"pga_gal": 350}}, {"standard": {"method": "aij-dcy", "fill_m": 1}}],
    "publish": [START["publish"] | keys for keys in ({"borings": False}, {"title": "改訂"})],
}


def invented_log(chance):
    return boring_log(
        [(chance.uniform(1, 6), "シルト"), (chance.choice([8, 20]), "細砂")],
        [(depth + 0.15, chance.randint(1, 25), 30) for depth in range(1, 8)],
        chance.choice([[], [(round(chance.uniform(0.5, 6), 2), "12")]]),
        lon=chance.uniform(137.605, 137.67),
        lat=chance.uniform(34.205, 34.24),
    )


def change_logs(folder, chance, name):
    logs = sorted(folder.glob("logs/**/*BED*"))
    match chance.choice(["add", "edit", "remove"]):
        case "add":
            write_files(folder, {f"logs/new/BED{name}.XML": invented_log(chance)})
        case "edit":
            chance.choice(logs).write_text(invented_log(chance), encoding="utf-8")
        case "remove":
            chance.choice(logs).unlink()


@pytest.mark.parametrize("seed", os.environ.get("LIQMAP_SEEDS", "0").split(","))
def test_an_update_equals_a_cold_run(seed, tmp_path):
    chance, settings, folder = (
        random.Random(int(seed)),
        dict(START),
        make_project(tmp_path / "kept"),
    )
    configure(folder, **settings)
    run_steps(folder)
    for night in range(NIGHTS):
        before = content(folder)
        # Nights with only new logs are those on which most is kept.
        if night % 2:
            for key in chance.sample(sorted(SETTINGS), 2):
                settings[key] = chance.choice(SETTINGS[key])
            configure(folder, **settings)
        for number in range(chance.randint(1, 3)):
            change_logs(folder, chance, f"{night}{number}")
        run_steps(folder)
        assert content(folder) != before
        assert_as_from_nothing(folder)
