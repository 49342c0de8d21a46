"""A synthetic region with known truth, across a corner where four tiles meet."""

import numpy as np
import pandas as pd
import pytest
import shapely
from builders import write_layer
from pyproj import Geod
from scipy.special import expit

import liqmap
from liqmap.config.input_settings import LayerSettings
from liqmap.core.regions import on_landform
from liqmap.ground.mesh import Mesh
from liqmap.mapping.cells import Region, build_cells
from liqmap.mapping.cover import Window, tiles_of
from liqmap.mapping.evidence import places_m
from liqmap.mapping.interpolation import covariance
from liqmap.mapping.interpolation.ground_model import GroundModel
from liqmap.mapping.shown import cautious_rank
from liqmap.mapping.sums.drilling import candidate_sites, suggest_among
from liqmap.readers.layers.landform_layers import read_landform
from liqmap.readers.layers.wards import read_wards

WEST, SOUTH, EAST, NORTH = 136.47, 35.98, 136.53, 36.02
BORDER = 136.4903
# 100 m wide
CHANNEL = shapely.LineString([(136.475, SOUTH), (136.52, NORTH)]).buffer(0.0005)
# One boring in twenty on the plain is C by chance, which no map can foretell.
NO_LIMIT = {"most_c_shown_as_a": 1}
PROBABILITIES = ["p_a", "p_b1", "p_b2", "p_b3", "p_c"]


def borings_at(lon, lat, rank, status="decided", flags=""):
    table = pd.DataFrame({"lon": lon, "lat": lat, "rank": rank, "status": status, "flags": flags})
    return table.assign(
        h1_m=np.where(table["rank"] == "A", 10.0, 1.0), pl=np.where(table["rank"] == "C", 15.0, 0.0)
    )


def scattered(count, seed=0):
    random = np.random.default_rng(seed)
    lon, lat = random.uniform(WEST, EAST, count), random.uniform(SOUTH, NORTH, count)
    chance_of_c = np.where(shapely.contains_xy(CHANNEL, lon, lat), 0.9, 0.05)
    return borings_at(lon, lat, np.where(random.random(count) < chance_of_c, "C", "A"))


@pytest.fixture(scope="module")
def layers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("region")
    halves = [shapely.box(WEST, SOUTH, BORDER, NORTH), shapely.box(BORDER, SOUTH, EAST, NORTH)]
    plain = shapely.box(WEST - 0.01, SOUTH - 0.01, EAST + 0.01, NORTH + 0.01)
    return {
        "wards": write_layer(folder / "wards.gpkg", halves, code=["west", "east"]),
        "landform": write_layer(
            folder / "landform.gpkg", [plain - CHANNEL, CHANNEL], code=[10701, 10704]
        ),
    }


@pytest.fixture(scope="module")
def cells(layers):
    return liqmap.make_map(scattered(400), **NO_LIMIT, **layers)


def at(cells, lon, lat):
    return cells[cells.intersects(shapely.Point(lon, lat))].iloc[0]


def test_an_old_channel_100_m_wide_is_recovered(cells):
    centres = shapely.centroid(cells.geometry.to_numpy())
    assert (cells["rank"][shapely.contains(CHANNEL.buffer(-0.0001), centres)] == "C").mean() > 0.95
    assert (cells["rank"][~shapely.contains(CHANNEL.buffer(0.0003), centres)] == "A").mean() > 0.95


def test_cells_tile_the_wards_and_carry_probabilities(cells):
    assert len(tiles_of(np.array([shapely.box(WEST, SOUTH, EAST, NORTH)]))) == 4
    true_m2 = Geod(ellps="GRS80").geometry_area_perimeter(shapely.box(WEST, SOUTH, EAST, NORTH))[0]
    assert cells["area_m2"].sum() == pytest.approx(true_m2, rel=1e-5)
    assert not cells.duplicated(["mesh_code", "ward_code"]).any()
    np.testing.assert_allclose(cells[PROBABILITIES].sum(axis=1), 1)


def test_no_seam_at_ward_or_tile_borders(cells, layers):
    alone = liqmap.make_map(scattered(400), **NO_LIMIT, **layers, ward_codes=["west"]).set_index(
        "mesh_code"
    )
    values = ["rank", "landform", *PROBABILITIES]
    together = cells[cells["ward_code"] == "west"].set_index("mesh_code")
    pd.testing.assert_frame_equal(alone[values], together.loc[alone.index, values])
    on_border = (
        cells[cells.duplicated("mesh_code", keep=False)].groupby("mesh_code")[values].nunique()
    )
    assert len(on_border) > 50
    assert (on_border == 1).all(axis=None)
    row, col = Mesh(50).decode(cells["mesh_code"].astype(int).to_numpy())
    steps = (
        cells["p_c"]
        .where(cells["landform"] != "旧河道")
        .groupby([row, col])
        .first()
        .unstack()
        .diff(axis=1)
        .abs()
        .mean()
    )
    assert steps[Mesh(50).locate([136.5], [36])[1][0]] < 1.5 * steps.quantile(0.9)


@pytest.mark.parametrize(
    ("shares", "rank"),
    [
        ([0.65, 0.15, 0, 0, 0.2], 0),
        ([0.64, 0.16, 0, 0, 0.2], 1),
        ([0.79, 0, 0, 0, 0.21], 1),
        ([0.3, 0.1, 0.25, 0, 0.35], 2),
        ([0.64, 0, 0, 0, 0.36], 4),
    ],
)
def test_the_shown_rank_is_cautious(shares, rank):
    assert cautious_rank(np.array([shares]), 0.65)[0] == rank


def everywhere(shares):
    return lambda borings: (
        lambda places: pd.DataFrame([shares] * len(places), columns=PROBABILITIES)
    )


def test_what_a_boring_does_to_its_cell(layers):
    tried = borings_at(
        136.4803 + 0.006 * np.array([0, 0, 1, 2, 3]),
        36.0102,
        ["A", "C", "A", "A", "A"],
        ["decided"] * 3 + ["provisional", "decided"],
        ["", "", "", "", "embankment"],
    )
    around = scattered(300).assign(rank="C")
    around = around[(around["lat"] - 36.0102).abs() > 0.001]
    cells = liqmap.make_map(pd.concat([tried, around]), **layers)
    found = [at(cells, lon, 36.0102) for lon in tried["lon"][1:]]
    assert [cell["rank"] for cell in found] == ["C", "A", "C", "C"]
    assert {cell["basis"] for cell in found} == {"boring"}


def test_only_ground_with_evidence_is_painted_a(layers, tmp_path):
    boxes = [shapely.box(WEST, SOUTH, 136.52, 36.0), shapely.box(WEST, 36.0, 136.48, 36.01)]
    landform = write_layer(tmp_path / "l.gpkg", boxes, code=[10701, 10101])
    history = write_layer(tmp_path / "h.gpkg", [shapely.box(136.4851, 35.9901, 136.4852, 35.9902)])
    cells = liqmap.make_map(
        borings_at([136.4801, 136.4825, 136.4845], [35.9951, 35.9921, 35.9911], "A"),
        layers["wards"],
        landform=landform,
        history=history,
        ward_codes=["west", "east"],
    )
    places = [
        (136.4811, 35.9951),
        (136.48515, 35.99015),
        (136.4751, 36.0051),
        (136.5151, 35.9851),
        (136.5251, 36.0151),
        (136.4851, 36.0051),
    ]
    assert [tuple(at(cells, *place)[["basis", "rank"]]) for place in places] == [
        ("interpolated", "A"),
        ("interpolated", "B1"),
        ("outside", ""),
        ("landform", ""),
        ("no_data", ""),
        ("no_data", ""),
    ]
    assert (cells["p_a"].isna() == (cells["basis"] == "no_data")).all()


def test_safe_borings_on_one_landform_do_not_clear_an_unbored_channel(layers):
    borings = scattered(300).assign(rank="A")
    borings = borings[~shapely.contains_xy(CHANNEL.buffer(0.001), borings["lon"], borings["lat"])]
    cells = liqmap.make_map(borings, **layers)
    assert (cells["rank"][cells["landform"] == "旧河道"] != "A").all()


@pytest.mark.parametrize("interpolator", ["kriging", "nearest", "idw"])
@pytest.mark.parametrize("has_landform", [True, False])
def test_five_borings_at_one_point(layers, interpolator, has_landform):
    borings = borings_at([136.5001] * 5, 36.0001, list("CCCAC"))
    cells = liqmap.make_map(
        borings,
        layers["wards"],
        landform=layers["landform"] if has_landform else None,
        mesh_m=250,
        interpolator=interpolator,
    )
    assert at(cells, 136.5041, 36.0001)["rank"] in ("B3", "C")
    assert liqmap.validate(borings)["verdict"] == "too_few_borings"


def test_a_ward_whose_edges_are_those_of_a_tile(layers, tmp_path):
    wards = write_layer(
        tmp_path / "w.gpkg", [shapely.box(136.4875, 35.975, 136.5, 36.0)], code=["a"]
    )
    assert len(liqmap.make_map(scattered(20), wards, landform=layers["landform"])) == 20 * 60


def test_fifty_thousand_borings(layers):
    cells = liqmap.make_map(scattered(50_000), **layers, mesh_m=125)
    assert cells["p_c"][cells["landform"] != "旧河道"].mean() == pytest.approx(0.05, abs=0.02)


def test_kriging_agrees_with_the_full_system():
    borings, places = scattered(40), scattered(700, seed=1)
    known, wanted = (
        covariance.Points(places_m(t), np.zeros(len(t), int), np.ones(len(t)))
        for t in (borings, places)
    )
    model = covariance.Covariance(
        regional=0, within_landform=0, local=1, local_range_m=800, nugget=0.5
    )
    values = borings[["pl"]].to_numpy()

    def exponential(first, second):
        return np.exp(-np.linalg.norm(first.xyz_m[:, None] - second.xyz_m, axis=2) / 800)

    expected = exponential(wanted, known) @ np.linalg.solve(
        exponential(known, known) + 0.5 * np.eye(40), values
    )
    np.testing.assert_allclose(covariance.krige(model, known, values, wanted), expected, atol=1e-8)


def test_validation_tells_signal_from_noise_and_never_sees_the_hidden(layers):
    borings = scattered(1500)
    report = liqmap.validate(borings, landform=layers["landform"])
    assert report["verdict"] == "better"
    assert np.sum(report["confusion"]["observed_by_shown"]) == 1500
    noise = scattered(300).assign(rank=np.random.default_rng(1).choice(["A", "C"], 300))
    assert liqmap.validate(noise)["verdict"] == "no_better"

    def blocks(table):
        return set(zip(np.floor(120 * table["lat"]), np.floor(80 * table["lon"]), strict=True))

    def spy(training):
        def predict(places):
            assert not blocks(training) & blocks(places)
            assert "rank" not in places
            return everywhere([1, 0, 0, 0, 0])(training)(places)

        return predict

    assert liqmap.validate(noise, interpolator=spy, **NO_LIMIT)["c_shown_as_a"] == 1


def test_suggested_borings_beat_random_ones(layers):
    mesh, wards = Mesh(125), read_wards(layers["wards"], LayerSettings())
    landform = read_landform([], LayerSettings())[0]
    tiles = [
        build_cells(Region(wards, landform), Window.of_tile(mesh, tile))
        for tile in tiles_of(wards.geometry.to_numpy())
    ]
    cells = pd.concat(tiles, ignore_index=True)
    lon, lat = mesh.centre(cells["row"], cells["col"])
    places = cells.assign(lon=lon, lat=lat)
    errors = []
    for seed in range(12):
        random = np.random.default_rng(seed)
        waves, phases = random.normal(0, 90, (2, 8)), random.uniform(0, 7, 8)

        def truth(table, waves=waves, phases=phases):
            return expit(
                2.5 * np.sin(table[["lon", "lat"]].to_numpy() @ waves + phases).sum(axis=1)
            )

        def drilled(table, random=random, truth=truth):
            ranks = np.where(random.random(len(table)) < truth(table), "C", "A")
            return on_landform(borings_at(table["lon"], table["lat"], ranks), landform)

        # As in a real town, the first borings crowd along one side.
        first = drilled(places[places["lon"] < 136.5].sample(40, random_state=seed))
        before = cells.join(GroundModel(first)(places)).assign(rank="")
        choices = [
            suggest_among(candidate_sites(before, has_people=False), mesh, first, 12),
            *(places.sample(12, random_state=99 * seed + n) for n in range(3)),
        ]
        errors.append(
            [
                np.mean(
                    (
                        GroundModel(pd.concat([first, drilled(c)], ignore_index=True))(places)[
                            "p_c"
                        ]
                        - truth(places)
                    )
                    ** 2
                )
                for c in choices
            ]
        )
    suggested, *at_random = np.mean(errors, axis=0)
    assert suggested < 0.95 * np.mean(at_random)
