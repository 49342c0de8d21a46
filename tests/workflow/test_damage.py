"""Expected damage through the whole workflow, in a ward where PL is surely over 15."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
import yaml
from builders import HOSTILE, hole, read_csv, run_liqmap, run_steps, write_files, write_layer
from small_project import assert_as_from_nothing, log_times

pytestmark = pytest.mark.xdist_group("damage")
WEST, SOUTH, SIDE = 139.9, 35.65, 0.01
COUNTS = ["total", "large_scale_half", "half"]
# 1,000 two-storey houses of 1990 on such ground, from the source's worksheet
OUTSIDE_ANSWER = [3.12, 41.39, 74.78]
INDEX = Path("results/public/index.html")
CONFIG = {
    "borings": "logs.csv",
    "wards": "wards.gpkg",
    "ward_codes": ["1", "2", "3"],
    "small_areas": "areas.gpkg",
    "buildings": "houses.gpkg",
    "observed": "seen.gpkg",
    "layers": {"ward_code_column": "code", "ward_name_column": "name"},
    "mesh_m": 125,
    "language": "en",
    "uncertainty": {"draws": 10},
    "publish": {"print_maps": False},
}


def strip(west, east, north=1.0):
    return shapely.box(WEST + west * SIDE, SOUTH, WEST + east * SIDE, SOUTH + north * SIDE)


def houses(count, west, storeys):
    random = np.random.default_rng(count)
    lon, lat = random.uniform(0.02, 0.2, count) + west, random.uniform(0.1, 0.9, count)
    points = shapely.points(WEST + SIDE * lon, SOUTH + SIDE * lat)
    return pd.DataFrame({"at": points, "storeys": storeys, "year": 1990.0})


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Ward 1 has the thousand houses, ward 2 is far from any boring, and ward 3 has no houses."""
    folder, steps = tmp_path_factory.mktemp("damage"), np.linspace(0.05, 0.95, 4) * SIDE
    layers = [(metre, "細砂", 2) for metre in range(1, 21)]
    logs = [
        hole(*layers, boring_id=f"{east}-{north}", lon=WEST + east, lat=SOUTH + north)
        for east in steps
        for north in steps
    ]
    pd.concat(logs).to_csv(folder / "logs.csv", index=False)
    wards = [strip(0, 1), strip(8, 9), strip(1, 1.5)]
    write_layer(folder / "wards.gpkg", wards, code=["1", "2", "3"], name=["near", "far", "bare"])
    areas = [strip(0, 0.25), strip(0.25, 0.5), strip(8, 9), strip(1, 1.5)]
    names = ["few", HOSTILE, "remote", "fields"]
    write_layer(
        folder / "areas.gpkg", areas, name=names, population=500, households=[100, 200, 50, 10]
    )
    stock = [houses(200, 0, 2), houses(700, 0.25, 2), houses(100, 0.75, 2), houses(30, 0, 10)]
    stock = pd.concat([*stock, houses(7, 8, np.nan).assign(year=np.nan)])
    write_layer(folder / "houses.gpkg", stock.pop("at"), **stock.to_dict("list"))
    write_layer(folder / "seen.gpkg", [strip(0, 0.3, 0.3)])
    write_files(folder, {"config/config.yaml": yaml.safe_dump(CONFIG)})
    run_liqmap("run", cwd=folder)
    return folder


def test_the_outside_answer(folder):
    wards = read_csv(folder / "results/standard/damage.csv").set_index("ward_code")
    near = wards.loc["1"]
    assert near[COUNTS].tolist() == pytest.approx(OUTSIDE_ANSWER, abs=0.005)
    assert near[["buildings", "unassessed", "without_storeys"]].tolist() == [1030, 0, 0]
    assert all(near[f"{name}_low"] < near[name] < near[f"{name}_high"] for name in COUNTS)
    assert near["households_liquefied"] == pytest.approx(0.65 * 300)


def test_unassessed_ground_and_a_ward_without_buildings_get_no_zero(folder):
    wards = read_csv(folder / "results/standard/damage.csv").set_index("ward_code")
    tallies = ["buildings", "unassessed", "without_storeys", "without_height", "without_year"]
    assert wards.loc["2", tallies].tolist() == [7] * 5
    assert wards.loc["3", "buildings"] == 0
    assert wards.loc[["2", "3"], COUNTS].isna().all(axis=None)
    assert np.isnan(wards.at["2", "households_liquefied"])
    assert wards.at["2", "households_unassessed"] == 50


def test_areas_come_worst_first_and_add_up_to_the_ward(folder):
    areas = read_csv(folder / "results/standard/damage_by_area.csv")
    assert areas["area_name"].fillna("").tolist() == [f"'{HOSTILE}", "few", "", "fields", "remote"]
    assert areas["buildings"].tolist() == [700, 230, 100, 0, 7]
    assert areas[COUNTS].sum().tolist() == pytest.approx(OUTSIDE_ANSWER, abs=0.005)
    assert areas["half"][0] == pytest.approx(0.7 * 74.78, abs=0.005)


def test_the_workbook_and_the_report(folder):
    sheets = pd.read_excel(
        folder / "results/standard/summary.xlsx", sheet_name=None, engine="calamine"
    )
    assert sheets["Damage by ward"]["Half collapse"][0] == 74.78
    assert sheets["Damage by neighbourhood"]["Neighbourhood"][0] == HOSTILE
    report = (folder / "results/report.html").read_text("utf-8").replace("&#39;", "'")
    for text in (report, " ".join([*sheets.values()][-1].iloc[:, 0])):
        assert "Yokohama's 2012 damage estimate" in text
        assert "have not been compared with a real earthquake's" in text
        assert "Of 1,037 buildings, 7 stand on ground that is not assessed" in text
        assert "7 buildings lack storeys" in text
    # Poisson's quantiles around 74.78
    assert "75 (64–86)" in report
    assert HOSTILE not in report
    observed = read_csv(folder / "results/standard/observed.csv")
    assert "liquefied_share" in observed["predictor"].tolist()


def test_the_rasters(folder):
    with rasterio.open(folder / "results/standard/liquefied_share.tif") as raster:
        places = [(WEST + n * SIDE, SOUTH + SIDE / 2) for n in (0.5, 8.5)]
        np.testing.assert_allclose(np.ravel(list(raster.sample(places))), [0.65, np.nan])


def public_files(folder):
    files = (path for path in (folder / "results/public").rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


def test_last_nights_stations_leave_the_other_scenarios_alone(folder):
    """And the site is the same, byte for byte, with and without buildings."""
    stations = f"lon,lat,pga_gal\n{WEST},{SOUTH},20\n{WEST + SIDE},{SOUTH},20\n139.5,35.6,300\n"
    scenarios = {"standard": {}, "six": {"intensity": "6弱"}, "last_night": {"pga_map": "s.csv"}}
    publish = {"print_maps": False, "site_scenarios": ["standard", "six"]}
    config = CONFIG | {"scenarios": scenarios, "publish": publish}
    write_files(
        folder, {"s.csv": stations, "config/config.yaml": yaml.safe_dump(config, sort_keys=False)}
    )
    before = log_times(folder)
    said = run_steps(folder).stderr
    again = {task for task, time in before.items() if log_times(folder)[task] != time}
    assert {task for task in again if "standard" in task} == {"write_products-standard-web"}
    assert not again & {"store_layers", "store_stock"}
    assert re.search(r"from 2 station.*up to 1\.\d km away\. They are too few", said)
    assert read_csv(folder / "results/last_night/damage.csv")["half"].max() < 1
    assert len(read_csv(folder / "results/last_night/stations.csv")) == 3
    assert_as_from_nothing(folder)
    menu = re.search('<nav id="scenarios".*?</nav>', public_files(folder)[INDEX].decode(), re.S)[0]
    assert re.findall(">([^<]+)</a>", menu) == ["Standard (about intensity 5)", "Intensity 6 lower"]

    with_buildings = public_files(folder)
    del config["buildings"], scenarios["last_night"]
    write_files(folder, {"config/config.yaml": yaml.safe_dump(config, sort_keys=False)})
    run_steps(folder)
    assert public_files(folder) == with_buildings
    areas = read_csv(folder / "results/standard/damage_by_area.csv")
    assert areas["households_liquefied"][:3].tolist() == pytest.approx([130, 65, 6.5])
    assert areas[["buildings", *COUNTS]].isna().all(axis=None)
