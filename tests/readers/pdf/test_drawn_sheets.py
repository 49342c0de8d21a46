"""Sheets of known holes, in many styles, whole and spoilt."""

import random
from dataclasses import replace

import pytest

from liqmap.errors import InputError
from liqmap.readers.pdf.pdf_files import read_pdf
from tools.log_sheets.body import Text, columns_of
from tools.log_sheets.drawing import SPOILS, draw, spoilt
from tools.log_sheets.holes import HOLE, Blows, differences, invented_hole
from tools.log_sheets.styles import CHOICES, random_style, standard_style

DEEP = replace(HOLE, strata=[*HOLE.strata, (48.0, "砂礫"), (80.0, "泥岩")])


def read(hole=HOLE, edit=None, **style):
    reading = read_pdf(draw([hole], standard_style(**style), edit))
    return reading.holes[0][0] if reading.holes else "; ".join(reading.problems)


def retyped(old, new):
    def edit(body):
        n = [text.text * (text.x > body.edges["scale"][1]) for text in body.texts].index(old)
        body.texts[n] = body.texts[n]._replace(text=new)

    return edit


def test_the_standard_form():
    log = read()
    assert [stratum[:3] for stratum in log.strata] == [
        (0, 0.1, "表土"),
        (0.1, 2.6, "盛土(礫混じりシルト質砂)"),
        (2.6, 4.75, "粘土"),
        (4.75, 6.5, "細砂"),
    ]
    assert [test[:2] for test in log.tests] == [
        (1.3, 17),
        (2.3, 1.5),
        (3.15, 0),
        (5.3, 100),
        (6.15, 300),
    ]
    assert (log.name, log.elevation_m, log.water_depth_m) == ("No.1", 3.25, 1.85)
    assert (log.lon, log.lat) == pytest.approx((139.912345, 35.654321), abs=2e-6)
    assert (log.surveyed_on, log.flags, log.warnings) == (
        "2013-08-28",
        {"from_pdf", "datum_unknown"},
        [],
    )


@pytest.mark.parametrize("feature", CHOICES)
def test_each_way_of_drawing(feature):
    hole = DEEP if feature in ("pages", "repeats") else HOLE
    for choice in dict.fromkeys(CHOICES[feature][1:]):
        if choice != "graph":
            log = read(hole, **{feature: choice})
            assert not isinstance(log, str), (choice, log)
            assert differences(log, hole, standard_style(**{feature: choice})) == [], choice


def test_random_sheets_are_read_rightly_or_not_at_all():
    accepted = 0
    for seed in range(24):
        rng = random.Random(seed)
        hole, style = invented_hole(rng), random_style(rng)
        data = draw([hole], style) if seed % 3 else spoilt(hole, style, rng.choice(SPOILS), rng)
        try:
            holes = read_pdf(data).holes
        except InputError:
            holes = []
        assert [differences(log, hole, style) for log, _ in holes] in ([], [[]]), seed
        accepted += len(holes)
    assert accepted >= 11


@pytest.mark.parametrize(
    ("old", "new", "style", "cause"),
    [
        ("2.15", "2.35", {}, "the thickness 2.35 is not the step from 2.60 to 4.75"),
        ("-1.50", "1.50", {}, "the elevation 1.50 is not the collar less the depth 4.75"),
        ("4.75", "", {}, "a stratum near 4.6 m lacks one of its figures"),
        ("4.75", "4.45", {"strata_columns": "symbol name depth"}, "the depth 4.45 does not fit"),
        (
            "6.50",
            "",
            {"strata_columns": "symbol name depth"},
            "4.75, but the hole's length is 6.50",
        ),
        ("17", "71", {}, "at 1.15 m the blows add up to 17, not 71"),
        ("17", "27", {"has_steps": False, "has_n": False}, "N = 27, but another N is shown"),
        ("17", "27", {"has_steps": False, "graph": ""}, "N = 27, but another N is shown"),
        ("40", "30", {}, "the test from 2.15 m does not end 30 cm deeper"),
        ("17", "1?", {}, "'1…' near 1.2 m is not understood"),
        ("1.85", "2.85", {}, "the depth 2.85 does not fit"),
        (
            "1.85",
            "",
            {"water": "line", "water_date": ""},
            "a water level near 1.9 m cannot be read",
        ),
        ("粘土", "", {}, "which soil name belongs to the stratum above 4.75 m"),
        ("粘土", "粘土", {"blows": "graph"}, "N is not read from a graph"),
    ],
)
def test_a_sheet_that_fails_a_check_is_rejected_with_its_figure(old, new, style, cause):
    problem = read(edit=retyped(old, new), **style)
    assert problem.startswith("page 1: ")
    assert cause in problem


def test_the_page_of_a_fault_is_named():
    assert read(DEEP, retyped("32.00", "33.00")).startswith("page 3: the thickness 33.00")


def test_a_point_without_figures_is_a_test_that_was_missed():
    def edit(body):
        left, right = body.edges["test_depth"][0], body.edges["graph"][0]
        body.texts = [t for t in body.texts if not (left < t.x < right and t.y < 1.8 * body.per_m)]

    assert "the test near 1.3 m lacks its depth or its blows" in read(edit=edit)


def test_a_water_mark_without_a_figure_is_taken_from_the_scale_and_flagged():
    log = read(replace(HOLE, water_m=[1.85, 4.0]), retyped("1.85", ""))
    assert log.water_depth_m == pytest.approx(1.85, abs=0.011)
    assert "water_scaled" in log.flags
    assert "a water mark has no figure" in log.warnings[0]


def test_a_level_in_the_title_block_must_be_that_of_the_column():
    def edit(body):
        body.hole.water_m = [3.0]

    assert "3.00 in the title block, but 1.85" in read(replace(HOLE), edit, water="both")


@pytest.mark.parametrize("note", ["被圧水位 GL-0.80m", "W.L=0.80"])
def test_a_level_under_an_unknown_label_does_not_pass_in_silence(note):
    def edit(body):
        body.texts.append(Text(300, -200, note))

    assert "water level in the title block" in read(replace(HOLE, water_m=[]), edit, pages="cut")


def test_a_sheet_with_no_place_for_water_says_so():
    log = read(replace(HOLE, water_m=[]), water="remarks")
    assert log.warnings == ["page 1: no place for a water level is found"]


def test_a_name_that_runs_into_the_next_column_is_not_cut_short():
    log = read(edit=retyped("細砂", "貝殻混じり礫質シルト質砂"), letters="single", names="top")
    assert log.strata[-1].soil == "貝殻混じり礫質シルト質砂"


def test_a_name_that_spills_into_the_stratum_above_is_not_joined_to_its_name():
    hole = replace(HOLE, strata=[(4.0, "砂"), (4.15, "貝殻混じり砂質シルト"), (6.5, "砂礫")])
    assert "which soil name" in read(hole, thin="overprinted", names="middle")


def test_continuous_tests():
    tests = [Blows(1.15 + n / 2, 3 * n, 30, ((n, 10),) * 3) for n in range(1, 7)]
    log = read(replace(HOLE, tests=tests), per_m=56.7)
    assert [test.n_value for test in log.tests] == [3, 6, 9, 12, 15, 18]


def test_a_water_mark_under_an_unknown_header_does_not_pass_in_silence(monkeypatch):
    def renamed(style):
        return [c._replace(header="湧出") if c.key == "water" else c for c in columns_of(style)]

    monkeypatch.setattr("tools.log_sheets.drawing.columns_of", renamed)
    assert "a water level near 1.9 m cannot be read" in read(replace(HOLE, water_m=[1.9]))


@pytest.mark.parametrize("water", ["mark", "sign", "line"])
def test_a_date_is_not_taken_for_a_level_at_its_place(water):
    assert read(replace(DEEP, water_m=[8.6]), water=water, water_date="8.26").water_depth_m == 8.6


def test_notes_of_an_angle_and_of_secrecy():
    def edit(body):
        body.texts += [Text(60, -218, "角度：20°"), Text(500, -218, "公開不可")]

    log = read(edit=edit, pages="cut")
    assert {"inclined", "not_for_publication"} <= log.flags
    assert log.strata[-1].bottom_m == 6.108
