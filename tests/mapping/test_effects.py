"""Each cell's chances of PL, its liquefied share, and its settlement and sinking."""

import numpy as np
import pytest
import shapely
from builders import ground_of, hole, write_files, write_layer

import liqmap

WEST, SOUTH, SIDE = 139.9, 35.65, 0.01
LOOSE, CLAY = ((20, "細砂", 3),), ((20, "粘土", 8),)
CHANCES = ["p_pl_very_low", "p_pl_low", "p_pl_high", "p_pl_very_high"]
PLACES = [
    (WEST + SIDE * (i + 0.5) / 6, SOUTH + SIDE * (j + 0.5) / 6) for i in range(6) for j in range(6)
]


def logs(*kinds, places=PLACES):
    """Every kind of log at every place."""
    return ground_of(
        *(
            hole(
                *[(m, soil, n) for _, soil, n in layers for m in range(1, 21)],
                boring_id=f"{at}-{kind}",
                lon=lon,
                lat=lat,
            )
            for at, (lon, lat) in enumerate(places)
            for kind, layers in enumerate(kinds)
        )
    )


def mapped(tmp_path, ground, east=WEST + SIDE, scenario={}, **keys):  # noqa: B006
    ward = shapely.box(WEST, SOUTH, east, SOUTH + SIDE)
    wards = write_layer(tmp_path / "w.gpkg", [ward], code=["1"], name=["a"])
    layers = {"ward_code_column": "code", "ward_name_column": "name"}
    borings = liqmap.assess(ground, uncertainty=False, landform=keys.get("landform"), **scenario)
    return borings, liqmap.make_map(borings, wards, mesh_m=125, layers=layers, **keys)


@pytest.mark.parametrize("interpolator", ["kriging", "idw"])
def test_a_cell_half_likely_over_pl_15_does_not_take_the_share_of_its_middle_pl(
    tmp_path, interpolator
):
    borings, cells = mapped(tmp_path, logs(LOOSE, CLAY), interpolator=interpolator)
    assert (borings["pl"] > 15).mean() == (borings["pl"] == 0).mean() == 0.5
    assert cells["p_pl_very_high"].to_numpy() == pytest.approx(0.5, abs=0.001)
    assert cells[CHANCES].sum(axis=1).to_numpy() == pytest.approx(1)
    # Neither 0.18 nor 0.65, which a middle PL would give
    assert cells["liquefied_share"].to_numpy() == pytest.approx(0.65 / 2, abs=0.002)
    for name in ("settlement_cm", "sinking_mm"):
        assert cells[name].to_numpy() == pytest.approx(borings[name].mean(), rel=0.1)


def test_cells_follow_their_own_shaking(tmp_path):
    text = f"lon,lat,pga_gal\n{WEST},{SOUTH + SIDE / 2},60\n{WEST + SIDE},{SOUTH + SIDE / 2},500\n"
    stations = write_files(tmp_path, {"s.csv": text}) / "s.csv"
    ground = logs(((20, "細砂", 10),))
    cells = mapped(tmp_path, ground, scenario={"pga_map": stations})[1].sort_values("pga_gal")
    weak, strong = cells.iloc[0], cells.iloc[-1]
    assert weak["nearest_station_m"] < 100 < cells["nearest_station_m"].max() < 800
    assert (weak["liquefied_share"], weak["settlement_cm"]) == pytest.approx((0, 0), abs=0.01)
    alike = liqmap.assess(ground, uncertainty=False, pga_gal=strong["pga_gal"]).iloc[0]
    assert strong["liquefied_share"] == pytest.approx(0.65)
    for name in ("settlement_cm", "sinking_mm"):
        assert strong[name] == pytest.approx(alike[name], rel=0.1)


def test_ground_with_no_rank_has_no_figure(tmp_path):
    cells = mapped(tmp_path, logs(LOOSE), east=WEST + 5 * SIDE)[1]
    is_ranked = cells["rank"] != ""
    assert 0 < is_ranked.mean() < 1
    for name in (*CHANCES, "liquefied_share", "settlement_cm", "sinking_mm"):
        assert (cells[name].notna() == is_ranked).all()


def test_clay_on_a_terrace_does_not_clear_the_old_channel_beside_it(tmp_path):
    halves = [
        shapely.box(WEST + n * SIDE, SOUTH, WEST + (n + 1) * SIDE, SOUTH + SIDE) for n in (0, 1)
    ]
    landform = write_layer(tmp_path / "l.gpkg", halves, code=[10301, 10704])
    keys = {"east": WEST + 2 * SIDE, "landform": landform}
    cells = mapped(tmp_path, logs(CLAY), **keys)[1]
    shares = cells.groupby("landform")["liquefied_share"].median()
    assert shares["旧河道"] > 0.1
    assert shares["台地・段丘"] < 0.01
    # But no caution makes damage of a tremor.
    calm = mapped(tmp_path, logs(CLAY), scenario={"pga_gal": 40}, **keys)[1]
    assert np.nanmax(calm["liquefied_share"]) == 0
