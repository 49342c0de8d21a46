"""A scenario's JMA intensity."""

import pytest
from builders import assessed, hole, write_files
from pydantic import ValidationError

from liqmap.config.scenario import Scenario
from liqmap.publishing.wording import Words


# By hand, from I = 0.59 + 1.89 log10(gal) at the middle of each class
@pytest.mark.parametrize(
    ("given", "gal", "label"),
    [
        ("5弱", 159, "震度5弱"),
        ("震度５強", 292, "震度5強"),
        ("6-", 537, "震度6弱"),
        ("6 Upper", 988, "震度6強"),
        (7, 1817, "震度7"),
        ("7", 1817, "震度7"),
        (4, 63.7, "震度4"),
        (5.4, 351, "震度5強（計測震度 5.4）"),
        ("5.5", 396, "震度6弱（計測震度 5.5）"),
        (6, 729, "震度6強（計測震度 6）"),
    ],
)
def test_an_intensity_is_an_acceleration_with_a_name(given, gal, label):
    scenario = Scenario(intensity=given)
    assert scenario.acceleration_gal == pytest.approx(gal, rel=0.002)
    assert Words("ja").intensity(scenario.intensity) == label
    assert Scenario.model_validate(scenario.model_dump(mode="json")) == scenario


@pytest.mark.parametrize("given", ["7強", "5中", 8, 0, 200, True, [5], "", "-5.5"])
def test_what_is_no_intensity_is_refused(given):
    with pytest.raises(ValidationError, match="is no JMA intensity"):
        Scenario(intensity=given)


@pytest.mark.parametrize(
    "other", [{"pga_gal": 300}, {"khgl": 0.3}, {"pga_map": "a"}, {"jra_level": 1}]
)
def test_two_kinds_of_shaking_are_refused(other):
    with pytest.raises(ValidationError, match="intensity takes no"):
        Scenario(intensity="6弱", **other)


def test_an_argument_replaces_the_configs_kind_of_shaking(tmp_path):
    text = "scenarios: {a: {intensity: 6弱}, b: {pga_gal: 100}}"
    config, log = write_files(tmp_path, {"c.yaml": text}) / "c.yaml", hole((10, "砂", 12))
    assert assessed(log, config=config)["pga_gal"] == pytest.approx(537, abs=0.5)
    assert assessed(log, config=config, pga_gal=250)["pga_gal"] == 250
    assert assessed(log, config=config, scenario="b", intensity="5弱")["pga_gal"] == 158.9
