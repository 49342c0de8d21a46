"""The palette as colour-blind readers and a grey photocopier see it."""

from itertools import combinations, product

import numpy as np
import pytest

from liqmap.publishing import palette

# On linear RGB. The three dichromacies are those of Machado, Oliveira and Fernandes (2009).
VISIONS = {
    "usual": np.eye(3),
    "protanopia": [
        [0.152286, 1.052583, -0.204868],
        [0.114503, 0.786281, 0.099216],
        [-0.003882, -0.048116, 1.051998],
    ],
    "deuteranopia": [
        [0.367322, 0.860646, -0.227968],
        [0.280085, 0.672501, 0.047413],
        [-0.011820, 0.042940, 0.968881],
    ],
    "tritanopia": [
        [1.255528, -0.076749, -0.178779],
        [-0.078411, 0.930809, 0.147602],
        [0.004733, 0.691367, 0.303900],
    ],
    "photocopy": [[0.2126, 0.7152, 0.0722]] * 3,
}
SRGB_TO_XYZ = np.array(
    [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]
)
# CIELAB distances: about three and four times the least that can be seen
LEAST_STEP, LEAST_BETWEEN_CLASSES = 7, 9
SCALES = {
    "rank": [palette.SHOWN[rank] for rank in ("A", "B1", "B2", "B3", "C")],
    "classes": [palette.CLASSES[key] for key in ("A", "B", "C_cautious", "C")],
    "tendency": [palette.SUSCEPTIBILITY[number] for number in (5, 4, 3, 2, 1)],
    "unranked": [palette.UNRANKED[key] for key in ("no_data", "prone")],
    "pl": [palette.PL_SHOWN[key] for key in ("very_low", "low", "high", "very_high")],
    "water": [palette.Swatch(colour) for colour in palette.DEPTH_RAMP[::-1]],
    "spread": list(palette.WATER_SPREAD.values())[:-1],
    "chance": [palette.Swatch(colour) for colour in palette.CHANCE_RAMP],
}


def lab(swatch, vision="usual"):
    srgb = np.array(swatch.rgb) / 255
    linear = np.where(srgb <= 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)
    xyz = SRGB_TO_XYZ @ np.clip(np.dot(VISIONS[vision], linear), 0, 1) / SRGB_TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def distance(one, other, vision):
    return np.linalg.norm(lab(one, vision) - lab(other, vision))


def test_the_simulation_confuses_what_such_readers_confuse():
    red, green = palette.Swatch("#c8643c"), palette.Swatch("#6e963c")
    assert distance(red, green, "usual") > 50
    assert distance(red, green, "deuteranopia") < 10
    assert lab(palette.Swatch("#ff0000")) == pytest.approx([53.2, 80.1, 67.2], abs=0.1)


@pytest.mark.parametrize(("scale", "vision"), list(product(SCALES, VISIONS)))
def test_a_scale_darkens_and_its_steps_stay_apart(scale, vision):
    assert (np.diff([lab(swatch, vision)[0] for swatch in SCALES[scale]]) < -3).all()
    assert min(distance(*pair, vision) for pair in combinations(SCALES[scale], 2)) >= LEAST_STEP


@pytest.mark.parametrize("vision", VISIONS)
def test_c_stands_further_from_b_than_the_steps_within_them(vision):
    lightest_c, darkest_b = palette.CLASSES["C_cautious"], palette.CLASSES["B"]
    assert distance(lightest_c, darkest_b, vision) >= LEAST_BETWEEN_CLASSES


@pytest.mark.parametrize("vision", ["usual", "protanopia", "deuteranopia", "tritanopia"])
def test_a_is_not_water(vision):
    assert lab(palette.SHOWN["A"])[2] > 5, "A must lean to yellow, away from blue"
    assert distance(palette.SHOWN["A"], palette.SEA, vision) >= LEAST_BETWEEN_CLASSES


def test_whatever_has_no_class_is_patterned_and_so_holds_in_grey():
    plain = [key for key, swatch in palette.FOR_RESIDENTS.items() if not swatch.pattern]
    assert plain == ["C", "C_cautious", "B", "A"]
