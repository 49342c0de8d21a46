"""The rules of the shown rank, cell by cell, with probabilities that are given outright."""

from math import nan

import numpy as np
import pandas as pd
import pytest
from pyproj import Geod

from liqmap.assessment.ranks import labels
from liqmap.config.map_settings import MapSettings
from liqmap.ground.mesh import Mesh
from liqmap.mapping import ladder, withholding
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.shown import cautious_rank, rank_cells

MESH = Mesh(50)
SHARES = ["p_a", "p_b1", "p_b2", "p_b3", "p_c"]
LIKELY = {"A": (0.9, 0, 0, 0, 0.1), "B2": (0.3, 0.2, 0.2, 0.1, 0.2), "C": (0.1, 0, 0, 0, 0.9)}
GROUND = {
    "mountain": {"landform": "山地", "tendency": "outside", "is_gap": False},
    "terrace": {"landform": "台地・段丘", "tendency": "low", "is_gap": False},
    "plain": {"landform": "低地", "tendency": "medium", "is_gap": False},
    "channel": {"landform": "旧河道", "tendency": "high", "is_gap": False},
    "unclassed": {"landform": "", "tendency": "", "is_gap": False},
    "gap": {"landform": "", "tendency": "", "is_gap": True},
}
INDICES = {"h1_m": 4.12345, "pl": 7.12345, "pl_low": 2, "pl_high": 20}


def boring(rank="A", east_m=0, ground="plain", **more):
    """So far east of its cell's centre."""
    own = {"rank": rank, "east_m": east_m, "status": "decided", "flags": "", "h1_m": 2.5, "pl": 1}
    return own | GROUND[ground] | {"dcy_cm": nan} | more


def cell(*borings, likely="A", ground="plain", **more):
    return (
        {"borings": borings, "shares": LIKELY.get(likely, likely), "history": False}
        | GROUND[ground]
        | more
    )


def shown(cells, without=(), twice=False, **settings):
    """The cells lie 23 km apart, so that each has only its own borings in reach."""
    table = pd.DataFrame(cells).assign(row=86_402 + 500 * np.arange(len(cells)), col=57_602)
    table["lon"], table["lat"] = MESH.centre(table["row"], table["col"])
    borings = pd.DataFrame(
        one
        | dict(
            zip(
                ("lon", "lat"),
                Geod(ellps="GRS80").fwd(c.lon, c.lat, 90, one["east_m"]),
                strict=False,
            )
        )
        for c in table.itertuples()
        for one in c.borings
    )
    shares = dict(zip(table["lat"], table["shares"], strict=True))

    def predict(places):
        return pd.DataFrame([shares[lat] for lat in places["lat"]], columns=SHARES).assign(
            **INDICES
        )

    places = table.drop(columns=["borings", "shares", *without])
    places = pd.concat([places] * (1 + twice), ignore_index=True)
    estimates = Estimates(borings.drop(columns=list(without)), lambda _: predict)
    return rank_cells(places, MESH, estimates, MapSettings(**settings))


def check(cases, **settings):
    """Each case is a cell, and its basis with its rank or the reason for none."""
    found = shown([case[0] for case in cases], **settings)
    texts = found["basis"] + " " + found["rank"] + found["no_rank_reason"]
    assert texts.tolist() == [case[1] for case in cases]
    return found


def test_the_mildest_rank_that_is_likely_enough():
    rows = {
        (0.65, 0.15, 0, 0, 0.2): "A",
        (0.649, 0.351, 0, 0, 0): "B1",
        (0.79, 0.009, 0, 0, 0.201): "B1",
        (0.3, 0.35, 0.35, 0, 0): "B1",
        (0.3, 0.3, 0.1, 0, 0.3): "B2",
        (0.3, 0, 0.3, 0.05, 0.35): "B3",
        (0.3, 0, 0.3, 0.049, 0.351): "C",
        (0.1, 0.1, 0.1, 0.1, 0.2): "C",
    }
    assert labels(cautious_rank(np.array(list(rows)), 0.65)).tolist() == list(rows.values())
    check([(cell(boring(east_m=500), likely="B2"), "interpolated B1")], confidence=0.5)


def test_what_a_cell_rests_on():
    near, far = boring("C", 1999), boring("C", 2001)
    found = check(
        [
            (cell(near, likely="B2"), "interpolated B2"),
            (cell(far, likely="B2"), "landform too_far"),
            (cell(far, boring("", 0), boring("", 100), likely="B2"), "landform too_far"),
            (cell(near, ground="mountain"), "outside outside"),
            (cell(boring("B3"), ground="mountain"), "boring B3"),
            (cell(near, likely="C", ground="unclassed"), "interpolated C"),
            (cell(far, ground="unclassed"), "no_data too_far"),
            (cell(boring("C", 249), likely="C", ground="gap"), "interpolated C"),
            (cell(boring("C", 251), likely="C", ground="gap"), "no_data landform_gap"),
            (cell(boring("C", 100), ground="unclassed"), "no_data a_unproven"),
        ]
    )
    assert found[SHARES].notna().all(axis=1).tolist() == (found["basis"] != "no_data").tolist()
    assert found[SHARES].isna().all(axis=1).tolist() == (found["basis"] == "no_data").tolist()
    assert found["pl"].notna().tolist() == (found["rank"] != "").tolist()
    assert found["borings"].tolist() == [0, 0, 0, 0, 1, 0, 0, 0, 0, 0]
    assert found.columns[:3].tolist() == ["basis", "rank", "p_a"]


def test_the_reach_is_a_setting():
    cases = [
        (cell(boring("C", 201), likely="C"), "landform too_far"),
        (cell(boring("C", 201), likely="C", ground="gap"), "no_data landform_gap"),
    ]
    check(cases, max_distance_m=200)


def test_a_cell_with_borings_shows_the_worst_and_doubtful_ones_never_clear_it():
    levee, short = {"flags": "embankment"}, {"status": "provisional"}
    check(
        [
            (cell(boring("A"), likely="C"), "boring A"),
            (cell(boring("B1"), boring("B3"), boring("A")), "boring B3"),
            (cell(boring("A", **short), likely="B2"), "boring B2"),
            (cell(boring("A", **levee), likely="B2"), "boring B2"),
            (cell(boring("C", **levee), likely="B2"), "boring C"),
            (cell(boring("A"), boring("B1", **short), likely="C"), "boring B1"),
            (cell(boring("A"), history=True), "boring B1"),
            (cell(boring("A", 500), history=True), "interpolated B1"),
            (cell(boring("C"), history=True), "boring C"),
        ]
    )


def test_a_needs_a_boring_ranked_a_in_reach_that_is_on_no_levee():
    check(
        [
            (cell(boring("A", 1999)), "interpolated A"),
            (cell(boring("A", 2001), boring("B1", 100)), "landform a_unproven"),
            (cell(boring("A", 100, flags="embankment")), "landform a_unproven"),
            (cell(boring("A", flags="embankment")), "landform a_unproven"),
            (cell(boring("A", flags="embankment"), boring("A", 900)), "boring A"),
            (cell(boring("A", ground="terrace")), "landform a_unproven"),
            (cell(boring("A", 300, "gap"), boring("B1", 100), ground="gap"), "no_data a_unproven"),
            (cell(boring("A", ground="mountain"), ground="mountain"), "boring A"),
        ]
    )
    check([(cell(boring("A", 10)), "boring A")], max_distance_m=5)


def test_which_ground_speaks_for_which():
    clears = {
        "mountain": "mountain",
        "terrace": "mountain terrace",
        "plain": "mountain terrace plain",
        "channel": "mountain terrace plain channel unclassed gap",
        "unclassed": "mountain unclassed gap",
        "gap": "mountain gap",
    }
    pairs = [(under, beside) for under in GROUND for beside in GROUND]
    found = shown([cell(boring("A", 10, under), ground=beside) for under, beside in pairs])
    assert (found["rank"] == "A").tolist() == [b in clears[a].split() for a, b in pairs]


def test_a_hillside_log_in_a_gap_ranks_no_cell_but_its_own():
    def beside(under="gap", ground="gap", east_m=100, **log):
        one = boring("B1", east_m, under, **{"soil_depth_m": 20, "primary": "secondary"} | log)
        return cell(one, likely="B2", ground=ground)

    check(
        [
            (beside(soil_depth_m=10, pl=4.9), "no_data landform_gap"),
            (beside(primary="deep_water"), "no_data landform_gap"),
            (beside(soil_depth_m=10.1), "interpolated B2"),
            (beside(soil_depth_m=3, pl=5), "interpolated B2"),
            (beside(under="plain", soil_depth_m=3), "interpolated B2"),
            (beside(ground="plain", soil_depth_m=3), "interpolated B2"),
            (beside(east_m=0, soil_depth_m=3), "boring B1"),
            (
                cell(boring("A", 100, "gap", soil_depth_m=3), boring("C", 200), ground="gap"),
                "no_data a_unproven",
            ),
        ]
    )


def test_without_a_column_of_gaps_there_are_none():
    far = cell(boring("A", 1000, "unclassed"), ground="unclassed")
    check([(far, "interpolated A")], without=["is_gap"])


def test_each_cell_takes_the_borings_as_they_are_under_its_own_shaking():
    def shaken(east_m, **ranks):
        results = {"h1_m": 2, "pl": 1, "dcy_cm": nan}
        rungs = {
            f"{at}_gal_{name}": v
            for at in ranks
            for name, v in (results | {"rank": ranks[at]}).items()
        }
        return boring("A", east_m, **rungs)

    check(
        [
            (cell(shaken(500, at_200="A", at_250="B1"), pga_gal=200), "interpolated A"),
            (cell(shaken(500, at_200="A", at_250="B1"), pga_gal=210), "landform a_unproven"),
            (cell(shaken(500, at_200=None, at_250="A"), pga_gal=200), "landform too_far"),
            (cell(shaken(500, at_200="A", at_250="A"), pga_gal=nan), "landform no_motion"),
        ]
    )


def test_the_indices_are_the_worst_borings_or_else_interpolated():
    several = [boring("B2", pl=30), boring("C", pl=6, h1_m=0.5), boring("C", pl=16, h1_m=2)]
    cells = [
        cell(boring("C", 500), likely="C"),
        cell(*several, boring("C", pl=16, h1_m=1.5)),
        cell(boring("B3", pl=1, flags="embankment")),
        cell(boring("C", pl=9, flags="embankment")),
        cell(boring("C", pl=7.12345, flags="embankment")),
        cell(boring("B3", pl=1, flags="embankment"), boring("A", pl=0)),
    ]
    found = shown(cells, twice=True)
    assert found[[*INDICES, "pl_class", "borings"]].to_numpy().tolist() == 2 * [
        [4.123, 7.123, 2, 20, "high", 0],
        [1.5, 16, 16, 16, "very_high", 4],
        [4.123, 7.123, 2, 20, "high", 1],
        [2.5, 9, 9, 9, "high", 1],
        [2.5, 7.123, 7.123, 7.123, "high", 1],
        [2.5, 1, 1, 1, "low", 2],
    ]


def test_the_published_shares_add_up_and_give_the_shown_rank():
    likely = (0.6496, 0.0877, 0.0877, 0.0877, 0.0873)
    found = check([(cell(boring("A", 500), likely=likely), "interpolated A")])
    assert found.loc[0, SHARES].tolist() == [0.65, 0.087, 0.088, 0.088, 0.087]


WITHHELD = {"flags": "not_for_publication"}


def test_a_withheld_boring_marks_no_cell_and_darkens_its_whole_square():
    # The cell is the middle one of a 250 m square, which is 281 m wide.
    check(
        [
            (cell(boring("A", **WITHHELD), likely="B2"), "interpolated B2"),
            (cell(boring("C", 130, **WITHHELD), boring("B1", -130, **WITHHELD)), "interpolated C"),
            (cell(boring("C", 150, **WITHHELD), boring("A", 60)), "interpolated A"),
        ]
    )


@pytest.mark.parametrize(("size_m", "floors"), [(250, [4, -1]), (1000, [4, -1]), (125, [4, 4])])
def test_the_square_is_never_smaller_than_a_cell(size_m, floors):
    mesh = Mesh(size_m)
    borings = pd.DataFrame([{"lon": 136.0001, "lat": 36.0001, "rank": "C"} | WITHHELD])
    row, col = mesh.locate(borings["lon"], borings["lat"])
    cells = pd.DataFrame({"row": row[0] + np.arange(2), "col": col[0]})
    assert withholding.rank_floor(cells, mesh, borings).tolist() == floors


def three_borings():
    flags = ["embankment", "not_for_publication", "", "not_for_publication"]
    lon = [136.0001, 136.0002, 136.0101, nan]
    return pd.DataFrame({"boring_id": list("abcd"), "lon": lon, "lat": 36.0001, "flags": flags})


def test_withheld_borings_move_to_the_centre_of_their_square():
    given, centre = three_borings(), [136 + 5.625 / 3600, 36 + 3.75 / 3600]
    some, every = withholding.displaced(given), withholding.displaced(given, may_publish=False)
    assert given.equals(three_borings())
    assert some.drop(1).equals(given.drop(1))
    assert some["flags"].equals(given["flags"])
    np.testing.assert_allclose(some.loc[1, ["lon", "lat"]].tolist(), centre, rtol=1e-12)
    np.testing.assert_allclose(every.loc[0, ["lon", "lat"]].tolist(), centre, rtol=1e-12)
    assert every["flags"].tolist() == ["embankment;not_for_publication", *[WITHHELD["flags"]] * 3]


def test_only_published_borings_are_listed_or_measured_from():
    borings, rows = three_borings(), pd.DataFrame({"boring_id": list("abz"), "near": list("bcd")})
    assert withholding.published(rows, borings, True)["boring_id"].tolist() == ["a", "z"]
    assert withholding.published(rows, borings, True, "near")["near"].tolist() == ["c"]
    assert withholding.published(rows, borings, False).empty
    assert not withholding.is_withheld(borings.drop(columns="flags")).any()
    # 0.0001° of longitude is 9.02 m here.
    assert withholding.nearest_published_m(borings[:3], borings).tolist() == [0, 9, 0]
    assert (
        np.isnan(withholding.nearest_published_m(borings[:2], borings[1:2])).tolist() == [True] * 2
    )


def test_a_place_lies_between_two_rungs_by_the_logarithm_of_its_shaking():
    rungs = [10, 50, 100, 125, 150, 200, 250, 300, 350, 400, 500, 600, 800, 1000, 1500, 3000]
    gal = [*rungs, 0, 5000, nan, (100 * 125) ** 0.5, 200 + 1e-7]
    lower, upper, share = ladder.rungs_around(pd.DataFrame({"pga_gal": gal}))
    assert lower.tolist() == [*rungs, 10, 3000, 0, 100, 200]
    assert upper.tolist() == [*rungs, 10, 3000, 0, 125, 200]
    assert share.tolist() == [0] * 19 + [0.5, 0]
    assert np.ravel(ladder.rungs_around(pd.DataFrame(index=[0]))).tolist() == [0, 0, 0]


def test_at_a_rung_a_boring_has_that_rungs_results_and_no_odds():
    results = {"rank": "C", "h1_m": 1, "pl": 9, "dcy_cm": 4}
    own = {"rank": "A", "p_a": 0.8} | {f"at_300_gal_{name}": v for name, v in results.items()}
    borings = pd.DataFrame([own])
    assert ladder.rungs_in(borings) == [0, 300]
    assert ladder.at_rung(borings, 0).equals(borings)
    shaken = ladder.at_rung(borings, 300).iloc[0]
    assert shaken[[*results, "pga_gal"]].to_dict() == results | {"pga_gal": 300}
    assert np.isnan(shaken["p_a"])
