"""The engine against answers from outside liqmap."""

import numpy as np
import pytest

from liqmap.assessment.dynamic.column_script import SAMPLE_S
from liqmap.assessment.dynamic.element_test import _CYCLES_TO_FAIL, _answering, _words
from liqmap.assessment.dynamic.soil_column import Column, Element, Sand, Strength
from liqmap.assessment.dynamic.waves import sine_wave
from liqmap.assessment.strains import volumetric_strain
from liqmap.config.follow_up import MotionSettings
from liqmap.core.dynamic.engine import run_script
from liqmap.core.dynamic.run_store import RunStore
from liqmap.ground.motion import GAL_PER_G
from liqmap.readers.motions import read_motion

pytest.importorskip("opensees", reason="the extra `dynamic` is not installed")

LOOSE, MEDIUM, DENSE = Sand(0.35, 476, 0.53), Sand(0.55, 677, 0.40), Sand(0.75, 890, 0.63)


def element_script(sand, effective_stress_kpa, stress_ratio, failure_strain):
    """Tcl that answers with the cycles to this single-amplitude strain, at most 100."""
    values = (*sand, effective_stress_kpa, stress_ratio, failure_strain, 100, 100)
    return _CYCLES_TO_FAIL + _answering(["cycles_to_fail " + _words(values)])


@pytest.mark.parametrize(("sand", "stress_ratio"), [(LOOSE, 0.09), (MEDIUM, 0.147), (DENSE, 0.312)])
def test_element_fails_as_pm4sands_published_calibration_does(sand, stress_ratio):
    finished = run_script(element_script(sand, 101.3, stress_ratio, 0.03), 120)
    assert float(finished.answer) == pytest.approx(15, abs=1.5)


def test_calibration_finds_the_published_hpo(tmp_path):
    fit = RunStore(tmp_path).calibration(Strength(0.35, 476, 101.3, 0.09, 15))
    assert fit["hpo"] == pytest.approx(LOOSE.hpo, rel=0.12)


def test_calibrated_sand_has_the_strength_asked_for(tmp_path):
    hpo = RunStore(tmp_path).calibration(Strength(0.45, 500, 64, 0.14, 20))["hpo"]
    finished = run_script(element_script(Sand(0.45, 500, hpo), 64, 0.14, 0.0375), 120)
    assert float(finished.answer) == pytest.approx(20, rel=0.1)


@pytest.mark.parametrize(
    ("kind", "hertz", "damping", "ratio"),
    [
        # At resonance, the ratio of the impedances: 2.0 × 350 / (1.7 × 150)
        ("outcrop", 1.875, 0.0, 2.745),
        # On a base that moves as given, 1 / cos(ω H / Vs); damping ends the free vibration.
        ("within", 1.0, 0.02, 1.494),
    ],
)
def test_elastic_layer_amplifies_as_in_closed_form(tmp_path, kind, hertz, damping, ratio):
    column = Column((Element(1.0, 1.7, 150.0, False),) * 20, 350.0, 2.0, damping)
    kept = RunStore(tmp_path).run(column, sine_wave(hertz, 12, kind), 120)
    steady = slice(round(11 / hertz / SAMPLE_S), round(14 / hertz / SAMPLE_S))
    assert np.abs(kept["surface_gal"][steady]).max() / 200 == pytest.approx(ratio, rel=0.02)


def test_liquefying_column_agrees_with_a_separate_script(shared, tmp_path):
    """That script was run in xara and in openseespy, which share their source."""
    elements = (
        *[Element(1.0, 1.8, 0.0, False, sand=MEDIUM)] * 2,
        *[Element(1.0, 1.9, 0.0, True, sand=LOOSE)] * 8,
        *[Element(1.0, 1.7, 150.0, True, is_fines=True, cohesion_kpa=50.0)] * 4,
        *[Element(1.0, 1.9, 0.0, True, sand=DENSE)] * 6,
    )
    path = shared / "data/motions/NIS090.AT2"
    motion = read_motion(MotionSettings(path=path, scale_to_gal=0.2 * GAL_PER_G))
    motion = motion._replace(acceleration_gal=motion.acceleration_gal[:2500])
    kept = RunStore(tmp_path).run(Column(elements, 350.0), motion, 600)

    sands = np.r_[2:10, 14:20]
    density = np.array([elements[row].sand.relative_density for row in sands])
    settlement_cm = 100 * volumetric_strain(density, kept["max_strain_pct"][sands] / 100).sum()
    found = [
        np.nanmax(kept["max_ru"]),
        kept["max_strain_pct"].max(),
        kept["max_strain_pct"].argmax() + 0.5,
        np.abs(kept["surface_gal"]).max() / GAL_PER_G,
        settlement_cm,
    ]
    assert found == pytest.approx([0.986, 4.68, 6.5, 0.168, 6.5], rel=0.1)
