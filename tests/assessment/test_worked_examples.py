from fractions import Fraction

import numpy as np
import pytest
from builders import assessed, ground_of
from worked_examples import JRA_PL, JRA_PRINTED, aij_example, jra_example

import liqmap
from liqmap.assessment import aij


def test_jra_2012_matches_every_printed_value():
    slices = liqmap.slices(ground_of(jra_example()), khgl=0.3)
    for name, printed in JRA_PRINTED.items():
        expected = [float(Fraction(text)) for text in printed]
        np.testing.assert_allclose(slices[name], expected, atol=0.00051, err_msg=name)


def test_jra_2012_indices():
    boring = assessed(jra_example(), khgl=0.3)
    assert boring["pl"] == pytest.approx(JRA_PL, abs=0.0005)
    assert (boring["h1_m"], boring["rank"], boring["pl_class"]) == (0, "C", "very_high")


def test_jra_2017_agrees_with_w_geo():
    assert assessed(jra_example(), khgl=0.3, edition=2017)["pl"] == pytest.approx(42.72, abs=0.005)


def test_acceleration_alone_gives_khgl():
    assert assessed(jra_example(), pga_gal=300)["pl"] == pytest.approx(JRA_PL, abs=0.0005)


@pytest.mark.parametrize("edition", [2001, 2019])
def test_aij_example(edition):
    slices = liqmap.slices(ground_of(aij_example()), method="aij-dcy", edition=edition)
    liquefied = slices[slices["fl"] <= 1]
    assert liquefied["test_depth_m"].tolist() == [3, 4, 5, 6, 7]
    assert np.abs(np.log2(liquefied["strain_pct"] / [4, 8, 1, 2, 0.5])).max() < 0.6
    boring = assessed(aij_example(), method="aij-dcy", edition=edition)
    assert boring["dcy_cm"] == pytest.approx(15.5, abs=1)
    assert (boring["dcy_class"], boring["rank"]) == ("medium", "C")


@pytest.mark.parametrize(("edition", "n1"), [(2001, 2.984), (2019, 3.015)])
def test_aij_by_hand_at_3_m(edition, n1):

    assert aij.normalised_n(np.array([2.0]), np.array([44.0]), edition) == pytest.approx(
        n1, abs=1e-3
    )
    # σ = 17 × 2 + 18 = 52, and σ' = 42
    layer = (
        liqmap.slices(ground_of(aij_example()), method="aij-pl").query("test_depth_m == 3").iloc[0]
    )
    assert layer["l"] == pytest.approx(0.65 * 200 / 980 * 52 / 42 * 0.955)
    assert layer["na"] == pytest.approx(2 * (98 / 42) ** 0.5 + 3.6)


def test_strain_passes_through_the_chart_and_stops_at_8():
    strain = aij.cyclic_strain_pct(
        np.array([20.35, 13.85, 6.5, 17.0, 0]), np.array([0.2, 0.2, 0.2, 0.9, 0.3])
    )
    np.testing.assert_allclose(strain, [0.354, 1.41, 5.66, 1.41, 8], rtol=0.005)


@pytest.mark.parametrize(
    ("keys", "factors"),
    [
        ({"cw": 0.8}, (0.8, 0.8)),
        ({"magnitude": 9}, (0.8, 0.8)),
        ({"ageing_factor": 1.4}, (1.4, 1.4)),
        ({"cw": "type2"}, (3.3 * 0.182 + 0.67, 2)),
    ],
)
def test_factors_on_fl(keys, factors):
    fl = liqmap.slices(ground_of(jra_example()), khgl=0.3, **keys)["fl"]
    np.testing.assert_allclose(fl[[0, 6]], np.array([0.272, 1.096]) * factors, rtol=0.003)
