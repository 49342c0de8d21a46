"""JMA's classes of intensity, and the shaking that each stands for."""

import pytest

from liqmap.config.intensity import as_intensity, class_of, gal_of_intensity

# The first and the last instrumental intensity of each class
CLASSES = {
    "3": (2.5, 3.4),
    "4": (3.5, 4.4),
    "5弱": (4.5, 4.9),
    "5強": (5.0, 5.4),
    "6弱": (5.5, 5.9),
    "6強": (6.0, 6.4),
    "7": (6.5, 7.1),
}


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_holds_its_intensities_and_stands_for_their_middle(name):
    first, last = CLASSES[name]
    assert [class_of(as_intensity(given)) for given in (first, last, f"震度 {name}")] == [name] * 3
    assert as_intensity(str(last)) == last
    middle = 6.75 if name == "7" else (first + last + 0.1) / 2
    assert gal_of_intensity(name) == pytest.approx(10 ** ((middle - 0.59) / 1.89), abs=0.05)


def test_a_class_may_be_typed_in_other_ways():
    typed = ["５-", "5+", "6 Lower", "震度6upper", 7, 6]
    assert [as_intensity(given) for given in typed] == ["5弱", "5強", "6弱", "6強", "7", 6]


@pytest.mark.parametrize("given", [2.4, 7.2, "5中", "5e0"])
def test_a_refusal_says_what_may_be_given(given):
    with pytest.raises(ValueError, match="intensity") as error:
        as_intensity(given)
    assert str(error.value) == (
        f"'{given}' is no JMA intensity; give 5弱, 5強, 6弱, 6強 or 7, or a number from 2.5 to 7.1"
    )
