"""Neither a history nor a withheld boring makes ground look safer: random towns, public API."""

import numpy as np
import pandas as pd
import pytest
import shapely
from builders import ground_of, hole, write_layer

import liqmap

# 12 by 6 squares of the 250 m mesh
WEST, SOUTH, WIDTH, HEIGHT = 136.25, 36.0, 12 / 320, 6 / 480
ORDER = ["outside", "A", "B1", "B2", "B3", "unknown", "C"]
# From west to east; None is a gap in the layer.
BELTS = ["山地", "扇状地", "後背湿地", "旧河道", None, "台地・段丘"]
LOGS = {
    "clay": ([(20, "粘土", 8)], 1.0),
    "deep water": ([(20, "砂", 4)], 6.0),
    "bank": ([(3.5, "盛土", 30), (20, "粘土", 8)], 4.0),
    # Screened out as A, unless the ground has a history
    "short and dry": ([(4, "砂", 10)], 5.0),
    "dense on a fan": ([(20, "砂", 30)], 0.5),
    "B1": ([(4, "粘土", 8), (4.5, "砂", 5), (20, "粘土", 8)], 1.0),
    "B2": ([(4, "粘土", 8), (20, "砂", 3)], 1.0),
    "B3": ([(2, "粘土", 8), (2.5, "砂", 3), (20, "粘土", 8)], 1.0),
    "C": ([(20, "砂", 2)], 0.5),
}


def box(west, south, east, north):
    """In shares of the town's width and height."""
    return shapely.box(
        WEST + west * WIDTH, SOUTH + south * HEIGHT, WEST + east * WIDTH, SOUTH + north * HEIGHT
    )


@pytest.fixture(scope="module")
def layers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("never_safer")
    belts = {name: box(n / 6, -1, (n + 1) / 6, 2) for n, name in enumerate(BELTS) if name}
    return {
        "wards": write_layer(folder / "w.gpkg", [box(0, 0, 1, 1)], code=["18201"], name=["町"]),
        "landform": write_layer(folder / "l.gpkg", belts.values(), landform=list(belts)),
    }


def logs_at(places):
    """From (kind of log, share of the width, share of the height)."""
    return ground_of(
        *(
            hole(
                *LOGS[kind][0],
                water=LOGS[kind][1],
                boring_id=f"B-{n}",
                lon=WEST + x * WIDTH,
                lat=SOUTH + y * HEIGHT,
            )
            for n, (kind, x, y) in enumerate(places)
        )
    )


def random_logs(random):
    count = random.choice([4, 12, 40])
    kinds = random.choice(list(LOGS), count, p=random.dirichlet([2, 2, 3, 2, 2, 1, 1, 1, 2]))
    return logs_at(zip(kinds, *random.random((2, count)), strict=True))


def shown(cells):
    """Each cell's rank, `outside` or `unknown`."""
    none = np.where(cells["basis"] == "outside", "outside", "unknown")
    return cells["rank"].where(cells["rank"] != "", none)


def looks_safer(before, after):
    """Milder, newly outside the guideline, or unknown ground that has got an A or a B."""
    return shown(after).map(ORDER.index) < shown(before).map(ORDER.index)


def with_history(logs, history, layers, **scenario):
    """The cells without the history, and with it."""
    return [
        liqmap.make_map(
            liqmap.assess(logs, landform=layers["landform"], history=given, **scenario),
            history=given,
            **layers,
        )
        for given in (None, history)
    ]


def withheld(borings, rows):
    return borings.assign(
        flags=borings["flags"].mask(rows, borings["flags"] + ";not_for_publication")
    )


def in_square_of(cells, boring):
    centres = shapely.centroid(cells.geometry.to_numpy())
    return (shapely.get_x(centres) * 320 // 1 == boring["lon"] * 320 // 1) & (
        shapely.get_y(centres) * 480 // 1 == boring["lat"] * 480 // 1
    )


@pytest.mark.parametrize("seed", range(8))
def test_a_history_never_makes_a_cell_look_safer(seed, layers, tmp_path):
    random = np.random.default_rng(seed)
    corners = random.random((3, 2)) - 0.2
    history = write_layer(tmp_path / "h.gpkg", [box(x, y, x + 0.4, y + 0.6) for x, y in corners])
    works = {"lower_water_to_m": 3.0} if seed % 4 == 3 else {}
    before, after = with_history(random_logs(random), history, layers, pga_gal=600, **works)
    assert after["history"].any()
    assert not looks_safer(before, after).any()
    assert not (after["history"] & (after["rank"] == "A")).any()


def test_a_history_gives_no_rank_to_ground_that_only_a_bank_speaks_for(layers, tmp_path):
    logs = logs_at(("bank", x, y) for x in (0.36, 0.4, 0.44, 0.48) for y in (0.2, 0.4, 0.6, 0.8))
    history = write_layer(tmp_path / "h.gpkg", [box(0, 0, 1, 1)])
    before, after = with_history(logs, history, layers)
    is_unproven = before["no_rank_reason"] == "a_unproven"
    assert is_unproven.sum() > 100
    assert set(after["no_rank_reason"][is_unproven]) == {"a_unproven"}


def test_a_boring_that_its_history_makes_c_darkens_the_ground_around_it(layers, tmp_path):
    logs = logs_at(("dense on a fan", 0.25, y) for y in (0.41, 0.45, 0.52, 0.56))
    history = write_layer(tmp_path / "h.gpkg", [box(0.249, 0, 0.251, 1)])
    before, after = with_history(logs, history, layers, pga_gal=600)
    assert ((before["rank"] == "A") & (after["rank"] == "C") & ~after["history"]).sum() > 50


@pytest.mark.parametrize("seed", range(5))
def test_withholding_never_hides_a_borings_rank_and_errs_on_the_cautious_side(seed, layers):
    borings = liqmap.assess(random_logs(np.random.default_rng(seed)), landform=layers["landform"])
    before = liqmap.make_map(borings, **layers)
    # Where a boring is in its square is hidden, so a few estimates at a rank's limit may slip.
    worst, every = borings.index == borings["pl"].idxmax(), borings["lon"].notna()
    for rows, most_slips in ((worst, 0.001), (every, 0.015)):
        after = liqmap.make_map(withheld(borings, rows), **layers)
        is_safer = looks_safer(before, after)
        assert is_safer.mean() <= most_slips
        assert looks_safer(after, before).sum() >= 10 * is_safer.sum()
        for _, boring in borings[rows & ~borings["rank"].isin(["A", ""])].iterrows():
            square = shown(after)[in_square_of(after, boring)]
            assert set(square) <= set(ORDER[ORDER.index(boring["rank"]) :])


@pytest.mark.parametrize("rank", ["B3", "C"])
def test_a_withheld_boring_on_a_mountain_ranks_its_whole_square_wherever_in_it(rank, layers):
    maps = []
    for x, y in ((0.09, 0.35), (0.15, 0.48)):
        borings = liqmap.assess(logs_at([(rank, x, y)]), landform=layers["landform"])
        cells = liqmap.make_map(withheld(borings, borings["rank"] == rank), **layers)
        is_near = in_square_of(cells, borings.iloc[0])
        assert shown(cells)[is_near].tolist() == [rank] * 25
        assert set(shown(cells)[~is_near & (cells["landform"] == "山地")]) == {"outside"}
        maps.append(cells[["basis", "rank", "borings", "nearest_boring_m"]])
    pd.testing.assert_frame_equal(*maps)
