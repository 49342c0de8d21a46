from math import nan

import pytest
from assessment.plain_logs import assessment_of, log

from liqmap.ground import penetration


@pytest.mark.parametrize(
    ("blows", "penetration_cm", "remark", "n"),
    [
        (7, 30, "", 7),
        (1, 45, "", 2 / 3),
        (50, 10, "反発", 150),
        (50, 4, "", 300),
        (1, 0.5, "", 60),
        (50, 0, "", 300),
        (1, 0, "", 300),
        (7, nan, "", 7),
        (400, nan, "", 300),
        (50, nan, "貫入不能", 300),
        (nan, nan, "貫入不能", 300),
        (nan, 0, "貫入不可", 300),
        (0, 0, "反発", 300),
        (0, 0.5, "反発", 0),
        (0, 30, "", 0),
        (0, nan, "", 0),
        (nan, 45, "自沈", 0),
        (nan, nan, "ハンマー自沈", 0),
        (nan, 30, "", nan),
        (nan, nan, "", nan),
    ],
)
def test_n_from_blows(blows, penetration_cm, remark, n):
    assert penetration.n_from_blows(blows, penetration_cm, remark) == pytest.approx(n, nan_ok=True)


def test_a_test_stands_at_the_middle_of_its_30_cm():
    assert penetration.START_TO_TEST_DEPTH_M == 0.30 / 2


SOUNDINGS = [
    ("砂", {"n_value": 7, "wsw_kn": 1, "nsw": 40}, 7, "spt"),
    ("砂", {"wsw_kn": 0.75, "nsw": 40}, 1.5 + 0.067 * 40, "sws"),
    ("粘土", {"wsw_kn": 0.75, "nsw": 40}, 2.25 + 0.05 * 40, "sws"),
    ("砂", {"wsw_kn": 0.25}, 0.5, "sws"),
    ("砂", {"wsw_kn": 1, "nsw": 9000}, 300, "sws"),
    ("砂", {"srs_blows": 6, "torque_nm": 25}, 5, "srs"),
    ("砂", {"srs_blows": 6}, 6, "srs"),
    ("砂", {"srs_blows": 1, "torque_nm": 50}, 0, "srs"),
    ("砂", {"mrs_blows": 12, "torque_nm": 25}, (12 - 0.1 * 25) / 2, "mrs"),
]


def test_soundings_give_n():
    logs = [log((6, name, None), water=0) for name, *_ in SOUNDINGS]
    tests = [
        {"boring_id": f"B{number:03}", "depth_m": 3} | values
        for number, (_, values, *_) in enumerate(SOUNDINGS)
    ]
    assessment = assessment_of(*logs, rows={"tests": tests}, mrs_torque_coefficient=0.1)
    assert assessment.boring_table()["kind"].tolist() == [row[3] for row in SOUNDINGS]
    n_values = assessment.slice_table()["n_value"].tolist()
    assert n_values == pytest.approx([row[2] for row in SOUNDINGS])


@pytest.mark.parametrize(
    ("tests", "factor"),
    [
        ([], 1),
        ([(5, 30), (1, 45), (50, 4), (50, 3)], 1),
        # Millimetres
        ([(1, 250), (0, 30), (0, 30), (5, 0), (5, 0)], 0.1),
        ([(5, 30), (49, 300), (49, 300)], 0.1),
        ([(5, 30), (5, 249), (1, 900)], 1),
        ([(50, 61), (50, 61), (50, 5)], 0.1),
        ([(50, 61), (50, 60)], 1),
        # Centimetres that were read as millimetres, and metres
        ([(5, 3), (5, 4.5), *[(5, 30)] * 5], 10),
        ([(5, 0.3), (5, 0.45), *[(5, 30)] * 5], 100),
        ([(5, 2.9), (5, 4.6), (5, 0.29), (5, 0.46), (5, 3), *[(5, 30)] * 3], 1),
        ([(5, 3)], 10),
        ([(5, 3), (5, 5), (5, 30)], 1),
        ([(5, 3), (5, 10)], 1),
        ([(5, 9), (5, 9)], 1),
        ([(5, 0.5), (5, 1), (5, 9), (5, 30)], 10),
        ([(5, 0.5), (5, 0.9), (5, 9)], 100),
    ],
)
def test_the_unit_of_penetration_is_judged_from_the_whole_log(tests, factor):
    assert penetration.penetration_slip(tests) == factor


def test_one_short_test_of_few_blows_is_doubted():
    sound = [(0, 3), (25, 3), (5, 30)]
    assert penetration.doubtful_penetration(sound) == ""
    for blows in (1, 24):
        assert penetration.doubtful_penetration([*sound, (blows, 3.5)]) == (
            f"a test of {blows} blows over 3.5 cm may be in another unit; it is used as it stands"
        )
