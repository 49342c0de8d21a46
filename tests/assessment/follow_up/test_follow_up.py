import numpy as np
import pytest
import rasterio
import shapely
from builders import TOWN, assessed, ground_of, hole, read_bytes, write_layer
from scipy import integrate
from worked_examples import jra_example

import liqmap
from liqmap.api.arguments import assessment_from
from liqmap.assessment.follow_up import houses
from liqmap.config.follow_up import HouseSettings


def corner_settlement_m(layers, load_kpa, width_m, length_m):
    """Boussinesq's point load, integrated numerically over the footing and through each layer."""

    def strain(depth_m, modulus_kpa, poisson):
        def along_ray(angle):
            reach_m = min(width_m / np.cos(angle), length_m / np.sin(angle))

            def ring(radius_m):
                distance_m = np.hypot(radius_m, depth_m)
                vertical = 3 * depth_m**3 / distance_m**5
                all_three = 2 * (1 + poisson) * depth_m / distance_m**3
                return ((1 + poisson) * vertical - poisson * all_three) * radius_m

            return integrate.quad(ring, 0, reach_m)[0]

        corner = np.arctan2(length_m, width_m)
        return (
            load_kpa
            / (2 * np.pi * modulus_kpa)
            * integrate.quad(along_ray, 0, np.pi / 2, points=[corner])[0]
        )

    return sum(
        integrate.fixed_quad(np.vectorize(strain), top, bottom, (e, nu), n=12)[0]
        for top, bottom, e, nu in layers
    )


def test_influence_factor_of_a_square_on_deep_ground():
    assert houses.influence_factor(np.array([1e6]), 1, 0)[0] == pytest.approx(0.561, abs=0.0005)


def test_sinking_agrees_with_numerical_integration():
    # The sand's FL is far under 0.7, so its shear modulus is at the floor of 1/300.
    table = hole((2, "粘土", 4), (7, "砂", 2, {"fc_pct": 5}), (15, "粘土", 8), water=2)
    liquefied_kpa = 2 * 1.5 * (2800 * 2 / (2 * 1.33)) / 300
    layers = [(0, 2, 2800 * 4, 0.33), (2, 7, liquefied_kpa, 0.5), (7, 15, 2800 * 8, 0.33)]
    boring = assessed(table, pga_gal=300, house={"width_m": 12, "length_m": 7, "setting": "sparse"})
    assert boring["sinking_mm"] == pytest.approx(
        1000 * corner_settlement_m(layers, 10, 7, 12), rel=0.01
    )
    assert boring["tilt_permille"] == pytest.approx(0.07 * boring["sinking_mm"])


def test_stiffness_table_is_interpolated_in_its_logarithm():
    ratio = houses.liquefied_stiffness_ratio(
        np.array([0.5, 0.55, 0.9]), np.array([0.25, 0.25, 0.1])
    )
    np.testing.assert_allclose(ratio, [0.06486, (0.06486 * 0.13335) ** 0.5, 0.00861])


def test_damage_is_the_worse_of_tilt_and_sinking():
    sunk_mm, tilt = np.array([[0, 0, 0, 0, 149, 150, 550, 1550], [9.9, 10, 16.7, 50, 0, 0, 0, 0]])
    assert houses.damage_class(sunk_mm, tilt, HouseSettings()).tolist() == [0, 1, 2, 3, 0, 1, 2, 3]


def test_fill_keeps_resistance_and_moves_the_load():
    layer = liqmap.slices(ground_of(jra_example()), khgl=0.3, fill_m=2).iloc[0]
    assert (layer["top_m"], layer["total_stress_kpa"], layer["effective_stress_kpa"]) == (2, 45, 40)
    assert layer["rl"] == pytest.approx(0.182, abs=0.0005)
    assert layer["l"] == pytest.approx((1 - 0.015 * 2.5) * 0.3 * 45 / 40)


def test_improvement_removes_the_printed_shares():
    boring = assessed(jra_example(), khgl=0.3, improve_to_m=4)
    assert boring["pl"] == pytest.approx(47.639 - 7.099 - 4.812 - 5.058 - 5.075, abs=0.002)
    assert (boring["h1_m"], boring["rank"]) == (4, "B2")
    assert (boring["lowering_target"], boring["grid_wall_target"]) == ("mitigation", "not_met")


def test_a_limit_too_low_gives_no_countermeasure():
    boring = assessed(jra_example(), khgl=0.3, countermeasure_limits={"improve_to_m": 4})
    assert boring["improve_for_b_m"] == 3.1
    assert np.isnan(boring["improve_for_a_m"])


def test_a_seasonal_rise_undoes_screening():
    boring = assessed(hole((20, "砂", 2), water=5), water_rise_m=2.5)
    assert (boring["water_depth_m"], boring["rank"]) == (2.5, "C")


@pytest.fixture(scope="module")
def plain(fukui):
    return liqmap.assess(fukui, uncertainty=False)


def test_countermeasures_on_real_ground(fukui, plain):
    def run(**keys):
        return assessment_from(fukui, None, keys)[1].boring_table()

    is_ranked, is_bad = plain["rank"] != "", plain["rank"].str.match("B|C")
    lowered = run(lower_water_to_m=3.1)["rank"]
    assert not lowered.isin(["C", "B3"]).any()
    assert (lowered[is_ranked] != "").all()
    assert (run(improve_to_m=5.1)["rank"][is_ranked] == "A").all()
    assert ((run(fill_m=2)["h1_m"] - plain["h1_m"])[is_bad] >= 2 - 1e-9).all()
    assert plain["sinking_mm"][is_ranked].gt(0).all()


def test_each_least_countermeasure_reaches_its_rank_and_less_does_not(fukui, plain):
    from dataclasses import replace

    _, assessment = assessment_from(fukui, None, {})
    for key, name in (
        ("fill_m", "fill"),
        ("lower_water_to_m", "lower_water"),
        ("improve_to_m", "improve"),
    ):
        for goal, worst in (("b", 3), ("a", 0)):
            least_m = plain[f"{name}_for_{goal}_m"]
            assert least_m[plain["rank"] != ""].notna().all()
            for amount_m, ids in plain["boring_id"][least_m > 0].groupby(least_m):
                some = assessment.select(ids)
                enough, less = (
                    replace(some, scenario=liqmap.Scenario(**{key: round(m, 1)})).verdict.rank
                    for m in (amount_m, amount_m - 0.1)
                )
                assert ((enough >= 0) & (enough <= worst)).all()
                assert (less > worst).all()


def test_critical_accelerations_are_where_the_rank_turns():
    table = hole((3, "砂", 6), (12, "砂", 14))
    boring = assessed(table)
    b_gal, c_gal = boring["pga_for_b_gal"], boring["pga_for_c_gal"]
    assert [
        assessed(table, pga_gal=gal)["rank"][0] for gal in (b_gal - 1, b_gal, c_gal - 1, c_gal)
    ] == list("ABBC")


@pytest.mark.parametrize(
    ("thickness_m", "ground_type", "gal"),
    # Vs = 80 × 8^(1/3) = 160 m/s, so TG = H / 40
    [(7.9, "I", 800), (8, "II", 700), (23.9, "II", 700), (24, "III", 600)],
)
def test_jra_ground_types(thickness_m, ground_type, gal):
    boring = assessed(
        hole((thickness_m, "砂", 8), (30, "砂礫", 50)), jra_level="2-II", regional_factor=0.85
    )
    assert (boring["ground_type"], boring["pga_gal"]) == (ground_type, 0.85 * gal)


def test_ps_logging_comes_before_n():
    table = hole((10, "砂", 8, {"vs_m_s": 60}), (30, "砂礫", 50))
    assert assessed(table, jra_level=1)["ground_type"] == "III"


def test_acceleration_from_a_mesh_table_and_a_raster(tmp_path):
    (tmp_path / "pga.csv").write_text(
        "メッシュコード,最大加速度(gal)\n53393782,300\n", encoding="cp932"
    )
    transform = rasterio.transform.from_bounds(139.8, 35.6, 140, 35.8, 1, 2)
    with rasterio.open(
        tmp_path / "pga.tif", "w", "GTiff", 1, 2, 1, "EPSG:4326", transform, "int16"
    ) as raster:
        raster.write(np.array([[[100], [300]]], "int16"))
    ground = ground_of(jra_example(), jra_example().assign(boring_id="outside", lon=135))
    for name in ("pga.csv", "pga.tif"):
        inside, outside = liqmap.assess(ground, pga_map=tmp_path / name).itertuples()
        assert inside.pl == pytest.approx(47.639, abs=0.001)
        assert (outside.rank, outside.flags) == ("", "no_motion")


def test_ageing_by_landform_and_polygon(town, tmp_path):
    west = write_layer(tmp_path / "west.gpkg", [shapely.box(137, 34, 137.64, 35)])
    borings = liqmap.assess(
        town,
        landform=TOWN / "invented_landform.geojson",
        uncertainty=False,
        ageing_factor=1.3,
        ageing_landforms=["自然堤防", "旧河道"],
        ageing_area=west,
    )
    expected = borings["landform"].isin(["自然堤防", "旧河道"]) & (borings["lon"] < 137.64)
    assert expected.any()
    assert ((borings["ageing_factor"] == 1.3) == expected).all()


@pytest.mark.parametrize(
    ("headers", "values", "soil", "n_value", "kind"),
    [
        ("荷重Wsw(kN),1m当たりの半回転数", "1.0,40", "砂", 2 + 0.067 * 40, "sws"),
        ("wsw_kn,nsw", "0.75,0", "砂", 1.5, "sws"),
        ("荷重(kgf),Nsw", "100,20", "盛土(粘土)", 3 * 0.981 + 1, "sws"),
        ("SRS打撃回数,トルク(N・m)", "6,25", "砂", 5, "srs"),
        ("ミニラム打撃回数,torque_nm", "12,25", "砂", 4, "mrs"),
    ],
)
def test_a_sounding_is_a_boring_with_the_same_n(headers, values, soil, n_value, kind):
    rows = "".join(f"S,139.9,35.65,1,{step / 4},{soil},{values}\n" for step in range(1, 33))
    ground = read_bytes(f"測点番号,経度,緯度,地下水位,貫入深さ(m),土質,{headers}\n{rows}")
    sounding = liqmap.assess(ground).iloc[0]
    np.testing.assert_allclose(liqmap.slices(ground)["n_value"], n_value)
    assert sounding["pl"] == pytest.approx(
        assessed(hole(*((step / 4, soil, n_value) for step in range(1, 33))))["pl"]
    )
    assert (sounding["kind"], sounding["depth_m"]) == (kind, 8)


def test_a_shallow_sounding_has_no_rank():
    boring = assessed(hole((4, "粘土", None, {"wsw_kn": 1, "nsw": 40})))
    assert (boring["kind"], boring["status"]) == ("sws", "undetermined")
