"""Tries to find withheld borings from what is published."""

import zipfile

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import yaml
from builders import TOWN, read_csv, run_steps, write_files
from published_files import content_of
from scipy import ndimage
from small_project import CONFIG, configure, make_project

import liqmap
from liqmap.ground.mesh import Mesh

RANKS = ["A", "B1", "B2", "B3", "C"]
CHANCES = ["p_a", "p_b1", "p_b2", "p_b3", "p_c"]
MESH = Mesh(50)


def guesses(cells):
    """Every set of cells that stands out in any one column, or against its own chances."""
    row, col = MESH.decode(cells["mesh_code"].astype("int64").to_numpy())
    place = (row - row.min(), col - col.min())
    ring = np.array([[1, 1, 1], [1, 0, 1], [1, 1, 1]])
    for name, values in cells.drop(columns=["mesh_code", "geometry"], errors="ignore").items():
        yield f"{name} empty", values.isna()
        yield f"{name} filled", values.notna()
        if values.nunique() < 30:
            yield from ((f"{name} {value}", values == value) for value in values.unique())
        is_number = pd.api.types.is_numeric_dtype(values)
        numbers = values.astype(float) if is_number else values.factorize(sort=True)[0]
        for sign in (1, -1):
            grid = np.full((np.ptp(row) + 1, np.ptp(col) + 1), np.nan)
            grid[place] = sign * numbers
            around = ndimage.maximum_filter(np.nan_to_num(grid, nan=-1e9), footprint=ring)
            yield f"{name} peak {sign}", (grid > around)[place]
    implied = (cells[CHANCES].cumsum(axis=1).iloc[:, :4] < 0.65 - 1e-9).sum(axis=1)
    shown = cells["rank"].map(RANKS.index, na_action="ignore")
    yield "worse than its chances", shown > implied
    yield "milder than its chances", shown < implied
    if "pl_low" in cells:
        yield "no doubt about PL", cells["pl_low"] == cells["pl_high"]


def located(cells, borings):
    """How many borings each guess finds, of the guesses that are right one time in four."""
    cells = cells.drop_duplicates("mesh_code").replace({"rank": {"": None}})
    codes = MESH.codes(*MESH.locate(borings["lon"], borings["lat"]))
    has_boring = cells["mesh_code"].astype("int64").isin(codes).to_numpy()
    hits = {name: has_boring[np.asarray(guess, bool)] for name, guess in guesses(cells)}
    return {name: int(hit.sum()) for name, hit in hits.items() if 4 * hit.sum() > len(hit)}


@pytest.fixture(scope="module")
def withheld(tmp_path_factory):
    """The sample's results under `borings: false`."""
    folder = tmp_path_factory.mktemp("withheld")
    config = {key: CONFIG[key] for key in ("landform", "wards", "small_areas")} | {
        "borings": str(TOWN / "invented_logs.zip"),
        "publish": {"borings": False, "print_maps": False},
    }
    write_files(folder, {"config/config.yaml": yaml.safe_dump(config)})
    run_steps(folder)
    return folder / "results"


def test_no_column_locates_a_withheld_boring(withheld, standard, cells):
    open_map = located(cells, read_csv(standard / "borings.csv").dropna(subset="lon"))
    assert open_map["basis boring"] > 300
    assert open_map["worse than its chances"] + open_map.get("milder than its chances", 0) > 10

    borings = read_csv(withheld / "standard/borings.csv")
    hidden = gpd.read_file(withheld / "standard/map.gpkg", layer="cells")
    open_data = []
    for file in (withheld / "public/standard/data").glob("*_cells.zip"):
        with zipfile.ZipFile(file) as archive:
            open_data.append(pd.read_csv(archive.open(archive.namelist()[0])))
    for table in (hidden, pd.concat(open_data, ignore_index=True)):
        # A guess of a few cells is now and then right by luck.
        assert {name: n for name, n in located(table, borings).items() if n > 3} == {}

    ranked = borings.dropna(subset="rank")
    codes = MESH.codes(*MESH.locate(ranked["lon"], ranked["lat"])).astype(str)
    shown = hidden.drop_duplicates("mesh_code").set_index("mesh_code")["rank"]
    shown = shown.reindex(codes, fill_value="")
    pairs = [pair for pair in zip(shown, ranked["rank"], strict=True) if pair[0]]
    assert len(pairs) > 250
    assert all(RANKS.index(cell) >= RANKS.index(boring) for cell, boring in pairs)

    products = [withheld / "standard" / name for name in ("map.html", "map.gpkg", "summary.xlsx")]
    content = content_of(withheld / "public", withheld / "report.html", *products)
    assert not [name for name in borings["boring_id"] if name.encode() in content]


def test_the_map_is_the_same_wherever_in_its_square_a_withheld_boring_is(town):
    borings = liqmap.assess(town).assign(flags="not_for_publication")
    # The 250 m mesh is 1/320 of a degree wide and 1/480 high.
    random = np.random.default_rng(1)
    moved = borings.assign(
        **{
            name: (np.floor(borings[name] * n) + random.uniform(0.01, 0.99, len(borings))) / n
            for name, n in (("lon", 320), ("lat", 480))
        }
    )
    first, second = (
        pd.DataFrame(liqmap.make_map(table, TOWN / "invented_wards.geojson", mesh_m=125))
        for table in (borings, moved)
    )
    pd.testing.assert_frame_equal(first, second)
    assert first["rank"].nunique() > 2


def test_a_marked_boring_counts_but_is_not_shown_and_a_scenario_may_be_called_public(tmp_path):
    rows = (
        "boring_id,lon,lat,water_depth_m,top_m,bottom_m,soil,n_value,not_for_publication\n"
        "secret-hole,137.60437,34.22213,0.5,0,20,sand,1,true\n"
        "open-hole,137.61,34.205,0.5,0,20,sand,1,false\n"
    )
    write_files(make_project(tmp_path), {"logs/own.csv": rows})
    configure(tmp_path, scenarios={"public": {}})
    run_steps(tmp_path)
    own, site = tmp_path / "results/public", tmp_path / "results/public_site"
    borings = read_csv(own / "borings.csv").set_index("boring_id")
    assert borings.loc["secret-hole", ["rank", "ward_code"]].astype(str).str[:5].tolist() == [
        "C",
        "99001",
    ]
    for path in (site, *(own / name for name in ("map.html", "map.gpkg", "summary.xlsx"))):
        content = content_of(path)
        assert b"open-hole" in content
        assert not any(trace in content for trace in (b"secret-hole", b"137.60437", b"34.22213"))
    assert b"secret-hole" not in content_of(tmp_path / "results/report.html")
    cell = gpd.read_file(own / "map.gpkg", layer="cells", bbox=(137.60437, 34.22213) * 2)
    assert cell["rank"].tolist() == ["C"]
    beyond = borings.index[~borings["ward_code"].astype(str).str.startswith("99001")]
    assert len(beyond) > 5
    content = content_of(site)
    assert not [name for name in beyond if name.encode() in content]
    assert (site / "index.html").is_file()
