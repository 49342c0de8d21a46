"""Ground that is known everywhere: a buried channel of sand in clay, and sloping water."""

import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from builders import ground_of, hole, read_bytes, write_layer

import liqmap
from liqmap.api.arguments import assessment_from
from liqmap.core.cell_grounds import cell_ground, map_model_of
from liqmap.core.ground_columns import column_assessment, with_surroundings

WEST, SOUTH, EAST, NORTH = 136.50, 36.00, 136.52, 36.01
# About 270 m wide
CHANNEL = (136.5085, 136.5115)
SAND = [(2, "粘土", 4), (8, "細砂", 4), (20, "粘土", 10)]
CLAY = [(20, "粘土", 10)]
SAND_FROM_THE_TOP = [(10, "細砂", 4), (20, "粘土", 10)]


def town(layers_at, water_at, step=0.001):
    lons, lats = np.arange(WEST + step / 2, EAST, step), np.arange(SOUTH + step / 2, NORTH, step)
    holes = [
        hole(*layers_at(lon), boring_id=f"B{i}-{j}", lon=lon, lat=lat, water=water_at(lon))
        for i, lon in enumerate(lons.round(6))
        for j, lat in enumerate(lats.round(6))
    ]
    return read_bytes(pd.concat(holes).to_csv(index=False))


def true_water_m(lon):
    return 0.5 + 300 * (lon - WEST)


def chart(h1_m, pl):
    return "A" if h1_m > 5 else ("C", "B3", "B2", "B1")[2 * (h1_m > 3) + (pl < 5)]


def mapped(borings, wards, **keys):
    cells = liqmap.make_map(borings, wards, **keys)
    return cells.assign(lon=shapely.get_x(shapely.centroid(cells.geometry.to_numpy())))


@pytest.fixture(scope="module")
def wards(tmp_path_factory):
    path = tmp_path_factory.mktemp("ground") / "wards.gpkg"
    return write_layer(path, [shapely.box(WEST, SOUTH, EAST, NORTH)], code=["a"])


@pytest.fixture(scope="module")
def channel():
    return town(lambda lon: SAND if CHANNEL[0] < lon < CHANNEL[1] else CLAY, lambda _: 1.0)


@pytest.fixture(scope="module")
def unread():
    return town(lambda _: SAND_FROM_THE_TOP, lambda _: None, step=0.004)


@pytest.fixture(scope="module")
def wells(wards):
    lon, lat = np.meshgrid(np.linspace(WEST, EAST, 9), np.linspace(SOUTH, NORTH, 3))
    table = pd.DataFrame({"lon": lon.ravel(), "lat": lat.ravel()})
    table.assign(water_depth_m=true_water_m(table["lon"]).round(2)).to_csv(
        path := wards.with_name("wells.csv"), index=False
    )
    return path


def test_a_column_between_logs_has_the_soil_that_is_there(channel):
    places = pd.DataFrame({"lon": [136.51, 136.504, 136.6], "lat": 36.005}, ["in", "out", "far"])
    found = liqmap.columns(channel, places).set_index(["place", "top_m"])
    assert len(found) == 60
    shares = found[["p_gravel", "p_sand", "p_fines", "p_rock"]].loc[["in", "out"]]
    np.testing.assert_allclose(shares.sum(axis=1), 1, atol=1e-3)
    for name in ("p_sand", "p_liquefies"):
        assert (found[name]["in"] > 0.7).tolist() == [2 <= top < 8 for top in range(20)]
        assert found[name]["out"].max() < 0.1
    assert found["n_value"]["in"][5.0] == pytest.approx(4, abs=1)
    assert found["n_value"]["out"][5.0] == pytest.approx(10, abs=1)
    assert found.loc["far", ["p_sand", "n_value", "p_liquefies"]].isna().all(axis=None)


def test_a_place_needs_a_position(channel):
    with pytest.raises(liqmap.ConfigError, match="row swapped has no lon"):
        liqmap.columns(channel, pd.DataFrame({"lon": [36.0], "lat": [136.5]}, ["swapped"]))


def test_the_weights_on_a_cells_sheet_give_its_chance_of_c(wards, tmp_path):
    """One sand hole among clay is withheld, and a strip of terrace crosses some cells' centres."""
    places = [(lon, lat) for lon in np.arange(136.501, EAST, 0.004) for lat in (36.002, 36.008)]
    clay = [hole(*CLAY, boring_id=f"B{n}", lon=x, lat=y) for n, (x, y) in enumerate(places)]
    secret = hole(*SAND_FROM_THE_TOP, lon=136.5101, lat=36.0051, not_for_publication=True)
    ground = ground_of(*clay, secret)
    strip = shapely.box(136.51277, SOUTH, 136.51286, NORTH)
    areas = [shapely.box(WEST, SOUTH, EAST, NORTH) - strip, strip]
    landform = write_layer(tmp_path / "landform.gpkg", areas, code=[10701, 10301])
    cells = mapped(liqmap.assess(ground, landform=landform), wards, landform=landform)
    study, assessment = assessment_from(ground, None, {}, landform=landform)
    assessment = with_surroundings(study, assessment)
    model = map_model_of(study, assessment, 0.0)
    lat = shapely.get_y(shapely.centroid(cells.geometry.to_numpy()))
    row = cells[(abs(lat - 36.0052) < 1e-4) & cells["lon"].between(136.507, 136.516)]
    assert len(row) > 10
    for _, cell in row[::3].iterrows():
        found = cell_ground(study, assessment, model, cell)
        assert min(*found.weights["weight"], found.start_weight) >= 0
        withheld = 1 - found.weights["weight"].sum() - found.start_weight
        # No clay hole is C, and the cautious start of this lowland is C about one time in three.
        assert cell["p_c"] == pytest.approx(withheld + found.start_weight / 3, abs=0.04)


def test_wells_find_the_water_table_and_change_the_ranks(unread, wards, wells):
    borings = liqmap.assess(unread, groundwater=wells, uncertainty=False)
    assert borings["flags"].str.contains("water_estimated").all()
    assert (borings["water_depth_m"] - true_water_m(borings["lon"])).abs().max() < 0.4
    cells = mapped(borings, wards)
    truth_m = true_water_m(cells["lon"])
    assert (cells["water_depth_m"] - truth_m).abs().mean() < 0.2
    assert truth_m.between(cells["water_shallow_m"], cells["water_deep_m"]).mean() > 0.8
    assert set(cells["water_basis"]) == {"readings"}
    assert set(cells["rank"][truth_m < 2]) == {"C"}
    assert set(cells["rank"][truth_m > 6]) == {"A"}


def test_without_any_reading_the_water_is_a_spread_about_the_default(unread, wards):
    cells = mapped(liqmap.assess(unread, default_water_depth_m=2, uncertainty=False), wards)
    assert set(cells["water_basis"]) == {"assumed"}
    assert set(cells["water_depth_m"]) == {2}
    assert cells["water_shallow_m"].max() < 1.5 < 2.5 < cells["water_deep_m"].min()


def test_a_raster_gives_the_water_where_it_has_a_value(unread, wards, tmp_path):
    frame = rasterio.transform.from_bounds(WEST, SOUTH, 136.51, NORTH, 2, 2)
    with rasterio.open(
        path := tmp_path / "d.tif", "w", "GTiff", 2, 2, 1, 6668, frame, "float32"
    ) as f:
        f.write(np.full((1, 2, 2), 4, "float32"))
    cells = mapped(liqmap.assess(unread, groundwater=path, uncertainty=False), wards)
    assert cells["water_depth_m"][cells["lon"] < 136.51].between(3.7, 4).all()
    assert set(cells["water_basis"][cells["lon"] > 136.51]) == {"assumed"}


def test_a_log_with_no_reading_carries_no_guess_into_the_map(wards):
    def chances(default_m):
        ground = town(lambda _: SAND_FROM_THE_TOP, lambda lon: 4 if lon < 136.503 else None, 0.004)
        borings = liqmap.assess(ground, default_water_depth_m=default_m, uncertainty=False)
        assert borings["flags"].str.contains("water_default").any()
        return mapped(borings.assign(default_water_depth_m=1.0), wards)["p_c"]

    pd.testing.assert_series_equal(chances(0), chances(3.5))


@pytest.mark.parametrize("keys", [{}, {"pga_gal": 350, "water_rise_m": 0.4, "fill_m": 0.5}])
def test_a_cells_column_assessed_anew_gives_the_cells_rank(unread, wards, wells, keys):
    cells = mapped(liqmap.assess(unread, groundwater=wells, uncertainty=False, **keys), wards)
    cells = cells[cells["rank"] != ""]
    assert cells["rank"].nunique() >= 3
    assert ((cells["column_id"] == "") == (cells["column_rule"] != "")).all()
    with_log = cells[cells["column_id"] != ""]
    assert len(with_log) > 0.8 * len(cells)
    _, assessment = assessment_from(unread, None, keys)
    for _, cell in with_log.drop_duplicates(["column_water_m", "rank"]).iterrows():
        typed = hole(*SAND_FROM_THE_TOP, water=cell["column_water_m"]).to_csv(index=False)
        anew = liqmap.assess(read_bytes(typed), uncertainty=False, **keys).iloc[0]
        assert cell["rank"] == anew["rank"] == chart(cell["column_h1_m"], cell["column_pl"])
        assert cell["column_pl"] == pytest.approx(anew["pl"], abs=1e-3)
        assert column_assessment(assessment, cell).boring_table()["rank"].item() == cell["rank"]


def test_the_column_is_the_nearest_log_that_gives_the_rank_and_is_never_withheld(channel, wards):
    borings = liqmap.assess(channel, uncertainty=False)
    is_private = borings["lat"] > 36.005
    cells = mapped(borings.assign(flags=np.where(is_private, "not_for_publication", "")), wards)
    assert not set(cells["column_id"]) & set(borings["boring_id"][is_private])
    in_clay = cells[(cells["rank"] == "A") & (cells["lon"] < 136.506)]
    lon = borings.set_index("boring_id")["lon"][in_clay["column_id"]].to_numpy()
    assert np.abs(lon - in_clay["lon"]).max() < 0.00051
    private = mapped(borings.assign(flags="not_for_publication"), wards, most_c_shown_as_a=1)
    assert set(private["column_rule"][private["rank"] != ""]) == {"withheld"}


def test_a_table_of_an_earlier_release_or_with_edited_ranks_still_maps(channel, wards, tmp_path):
    borings = liqmap.assess(channel, uncertainty=False)
    older = borings.drop(
        columns=["cases", "water_reading_m", "default_water_depth_m", "groundwater"]
    )
    cells = mapped(older, wards)
    assert set(cells["rank"][cells["lon"].between(136.509, 136.511)]) == {"C"}
    assert set(cells["water_depth_m"]) == {1}
    assert set(mapped(borings.assign(rank="C", h1_m=1.0, pl=9.0), wards)["rank"]) == {"C"}
    borings.drop(columns="geometry").to_csv(tmp_path / "stored.csv", index=False)
    again = mapped(pd.read_csv(tmp_path / "stored.csv"), wards)
    pd.testing.assert_series_equal(again["p_c"], mapped(borings, wards)["p_c"])


def test_a_is_tightened_until_few_hidden_c_sites_would_be_shown_as_a(wards, tmp_path):
    random = np.random.default_rng(0)
    lon, lat = random.uniform(136.5, 136.7, 900), random.uniform(36.0, 36.05, 900)
    # C is sure in the east, one in six in the middle, and absent in the west.
    is_c = random.random(900) < np.select([lon > 136.67, lon > 136.58], [0.9, 0.17], 0)
    borings = pd.DataFrame({"lon": lon, "lat": lat, "rank": np.where(is_c, "C", "A")}).assign(
        status="decided", flags="", h1_m=np.where(is_c, 1.0, 9.0), pl=15.0 * is_c
    )
    loose, report = liqmap.validate(borings, most_c_shown_as_a=1), liqmap.validate(borings)
    assert loose["c_shown_as_a"] > 0.1 >= report["c_shown_as_a"]
    assert loose["a_limit"]["least_p_a"] == 0.65 < (least := report["a_limit"]["least_p_a"]) < 1

    region = write_layer(tmp_path / "w.gpkg", [shapely.box(136.5, 36.0, 136.7, 36.05)], code=["a"])
    before, after = (mapped(borings, region, mesh_m=125, most_c_shown_as_a=m) for m in (1, 0.1))
    lost = after[before["rank"] != after["rank"]]
    assert set(zip(before["rank"][lost.index], lost["rank"], strict=True)) == {("A", "B1")}
    assert set(lost["column_rule"]) == {"limit_on_a"}
    assert after.query("rank == 'A' and basis == 'interpolated'")["p_a"].min() >= least
    assert (after["rank"][after["lon"] < 136.55] == "A").mean() > 0.95
    few = liqmap.validate(borings[~is_c | (np.cumsum(is_c) < 15)])["a_limit"]
    assert (few["least_p_a"], few["after"]) == (0.65, None)


def test_the_limit_is_scored_on_sites_that_did_not_set_it():
    from liqmap.config.map_settings import MapSettings
    from liqmap.mapping.checks.a_limit import a_limit

    # The only sites shown as A lie in one fold, so the others see no need for a limit.
    fold = np.arange(50) % 5
    entry, limits = a_limit(np.where(fold == 0, 0.82, 0.0), fold, 5, MapSettings())
    assert limits.tolist() == [0.65, 0.85, 0.85, 0.85, 0.85]
    assert (entry["least_p_a"], entry["before"], entry["after"]) == (0.85, 0.2, 0.2)
