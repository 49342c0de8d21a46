"""What goes into the engine; none of this needs it."""

import numpy as np
import pandas as pd
import pytest
from builders import ground_of, hole

import liqmap
from liqmap.api.arguments import assessment_from
from liqmap.assessment.dynamic import waves
from liqmap.assessment.dynamic.layering import layerings
from liqmap.assessment.dynamic.spanning import spanning
from liqmap.config.dynamic_settings import DynamicSettings
from liqmap.core.dynamic.planning import shakings, with_assumed_water
from liqmap.ground.motion import Motion

WEIGHTS = {"unit_weight_kn_m3": 17.658, "saturated_unit_weight_kn_m3": 19.62}
LOG = hole((4, "砂", 8, {"fc_pct": 5}), (9, "粘土", 0), (12, "砂礫", 60), water=2.0, **WEIGHTS)


def layering(table, **keys):
    return layerings(assessment_from(ground_of(table), None, keys)[1], 400.0)[0]


def test_column_ends_at_the_base_and_has_jras_strength_in_simple_shear():
    built = layering(LOG)
    elements = built.elements
    assert elements["bottom_m"].iloc[-1] == 9 and "no_base" not in built.flags
    assert (elements["is_saturated"] == (elements["top_m"] >= 2)).all()
    sand = elements[elements["is_sand"]]
    assert sand["top_m"].tolist() == [2, 3]
    # The test is at 2 m: N1 = 170 × 8 / (35.3 + 70) = 12.91, and RL = 0.0882 √(12.91 / 1.7).
    assert sand["stress_ratio"].tolist() == pytest.approx([0.2431 * 2 / 3] * 2, rel=1e-3)
    assert sand["relative_density"].iloc[0] == pytest.approx(0.575, abs=1e-3)
    # Vs = 80 × 8^(1/3), σ'v = 35.3 + 4.9, G0 = 2 × 160² / (101.3 √(0.75 × 40.2 / 101.3))
    assert sand["g0"].iloc[0] == pytest.approx(926, abs=1)
    assert built.strengths[0].cycles == 20
    assert built.strengths[0].stress_ratio == pytest.approx(0.162, rel=0.025)


def test_aijs_strength_is_taken_as_it_is_and_cw_is_left_out():
    r = liqmap.slices(ground_of(LOG), method="aij-pl")["r"].dropna().iloc[0]
    sand = layering(LOG, method="aij-pl").elements.query("is_sand").iloc[0]
    assert (sand["stress_ratio"], sand["cycles"]) == (pytest.approx(r, abs=1e-5), 15)
    assert layering(LOG, cw=0.8).strengths == layering(LOG).strengths


def test_works_change_the_column():
    elements = layering(LOG, fill_m=1.5, improve_to_m=4.5).elements
    assert elements["bottom_m"].iloc[-1] == 10.5
    assert elements.query("is_sand")[["top_m", "bottom_m"]].to_numpy().tolist() == [[4.5, 5.5]]


def test_a_sounding_makes_a_column_that_reaches_no_base():
    table = hole((3, "砂", None), (6, "粘土", None), wsw_kn=1.0, nsw=40).drop(columns="n_value")
    built = layering(table)
    assert "no_base" in built.flags and built.elements["bottom_m"].iloc[-1] == 6
    assert built.elements.query("is_sand")["thickness_m"].sum() == pytest.approx(2)


def test_measured_water_is_never_replaced_by_an_assumed_depth():
    unread = LOG.assign(boring_id="B-2", lon=139.95, water_depth_m=None)
    keys = {"dynamic": {"motions": "sine", "assumed_water_m": [3.5]}}
    _, assessment = assessment_from(ground_of(LOG, unread), None, keys)
    assert with_assumed_water(assessment).conditions.water_m.tolist() == [2, 3.5]


def test_strong_part_keeps_the_peak_and_ends_at_rest():
    time_s = np.arange(12_000) / 100
    gal = 300 * np.sin(13 * time_s) * np.exp(-(((time_s - 40) / 4) ** 2)) + 0.01
    kept = waves.strong_part(Motion("a", 0.01, gal, "outcrop")).acceleration_gal
    assert 1000 < len(kept) < 1600 and np.abs(kept).max() == pytest.approx(np.abs(gal).max())
    assert np.sum(kept**2) == pytest.approx(np.sum(gal**2), rel=0.01)
    assert kept.sum() == pytest.approx(0, abs=1e-6)


def test_made_motions_are_labelled_and_the_subduction_one_is_long():
    given = ["sine", "subduction", {"wave": "subduction", "seed": 2, "scale_to_gal": [150, 50]}]
    sine, long, other = shakings(DynamicSettings(motions=given))
    assert (sine.family, long.family, other.peaks_gal) == ("sine", "subduction", [50, 150])
    assert long.is_synthetic and "synthetic" in long.motion.name
    assert waves.strong_duration_s(long.motion) > 45 and long.peaks_gal == [200]
    assert abs(np.corrcoef(long.motion.acceleration_gal, other.motion.acceleration_gal)[0, 1]) < 0.2


@pytest.mark.parametrize(
    "settings",
    [
        {"motions": [{}]},
        {"motions": [{"wave": "sine", "seed": 3}]},
        {"motions": [{"wave": "subduction", "cycles": 3}]},
        {"motions": "sine", "borings": ["a"], "count": 3},
    ],
)
def test_a_key_that_would_do_nothing_is_refused(settings):
    with pytest.raises(liqmap.ConfigError):
        liqmap.slices(ground_of(LOG), dynamic=settings)


def test_a_few_borings_span_the_region_whatever_their_order():
    random = np.random.default_rng(1)
    region = pd.DataFrame(
        random.uniform((1, 0, 2), (15, 4, 25), (500, 3)),
        columns=["liquefiable_m", "water_depth_m", "mean_na"],
    ).assign(boring_id=[f"B{number:03}" for number in range(500)])
    ids = spanning(region, 30)
    chosen, every = (
        t.drop(columns="boring_id") for t in (region[region.boring_id.isin(ids)], region)
    )
    assert ((every >= chosen.min()) & (every <= chosen.max())).all(axis=1).mean() > 0.9
    assert len(set(ids)) == 30 and spanning(region[::-1], 12) == ids[:12]
