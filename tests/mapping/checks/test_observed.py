import numpy as np
import pandas as pd
import pytest
import shapely
from builders import write_files, write_layer
from scipy.stats import mannwhitneyu

import liqmap
from liqmap.config.model import Settings
from liqmap.errors import LiqmapWarning
from liqmap.ground.mesh import Mesh
from liqmap.mapping.checks.observed import score_observed
from liqmap.readers.layers.observations import read_observations

MESH, ROW, COL = Mesh(250), 17_088, 12_736
POINT = shapely.Point(139.8, 35.6)


def strip(p_c, **columns):
    """A row of cells."""
    cells = {"row": ROW, "col": COL + np.arange(len(p_c)), "area_m2": 65_455.0, "p_c": p_c}
    usual = {"tendency": "medium", "susceptibility": 2, "pl": np.nan, "liquefied_share": np.nan}
    return pd.DataFrame(cells | usual | columns)


def points(*cells):
    return shapely.points(*MESH.centre(np.full(len(cells), ROW), COL + np.array(cells)))


def span(first, end):
    return shapely.box(*MESH.corner(ROW, COL + first), *MESH.corner(ROW + 1, COL + end))


def scores(cells, places, liquefied=True):
    observed = pd.DataFrame({"geometry": list(places), "liquefied": liquefied})
    return score_observed(cells, MESH, observed).set_index("predictor")


def test_auc_is_the_mann_whitney_share():
    random = np.random.default_rng(1)
    p_c = random.random(60).round(1)
    liquefied = random.random(60) < p_c
    found = scores(strip(p_c), points(*range(60)), liquefied)
    pairs = liquefied.sum() * (~liquefied).sum()
    expected = mannwhitneyu(p_c[liquefied], p_c[~liquefied]).statistic / pairs
    assert found.loc["p_c", "auc"] == pytest.approx(expected, abs=5e-4)
    # One landform all over is no better than chance, and a missing PL gets no score.
    assert found.loc["landform", ["auc", "caught"]].tolist() == [0.5, 0.1]
    assert found.loc["pl", ["auc", "caught"]].isna().all()


def test_the_liquefied_share_is_scored_apart_from_the_chance_of_c():
    cells = strip([0.9, 0.5, 0.1], liquefied_share=[0.1, 0.2, 0.6])
    found = scores(cells, points(0, 1, 2), [False, False, True])["auc"]
    assert (found["p_c"], found["liquefied_share"]) == (0, 1)


def test_polygons_with_no_answers_are_set_against_the_rest_of_the_area():
    cells = strip(np.arange(20) / 20, susceptibility=[1] * 10 + [5] * 10)
    found = scores(cells, [span(18, 20), span(0, 2)])
    assert found.loc["p_c", ["auc", "caught"]].tolist() == [0.5, 0.5]
    found = scores(cells, [span(16, 20), span(30, 31)])
    assert found.loc["p_c"].tolist() == pytest.approx([1, 0.5, 1, 0, 1], abs=0.002)
    assert found.loc["landform", "caught"] == 0


def test_a_polygon_takes_the_mean_of_its_cells():
    found = scores(strip([0.9, 0.1, 0.1, 0.4, 0.4]), [span(0, 3), span(3, 5)], [True, False])
    assert found.loc["p_c", "auc"] == 0


def test_mountains_do_not_flatter_a_map_and_liquefaction_there_is_a_miss():
    cells = strip([0.5] * 10 + [0.9] * 90, tendency=["medium"] * 10 + ["outside"] * 90)
    assert scores(cells, points(3)).loc["p_c", ["auc", "caught"]].tolist() == [0.5, 0.1]
    assert scores(cells, points(50)).loc["p_c", ["auc", "caught"]].tolist() == [0, 0]


@pytest.mark.parametrize("p_c", [0.5, np.nan])
def test_records_off_the_map_give_no_score(p_c):
    found = scores(strip([p_c] * 3), [*points(9), span(20, 22)])
    assert found["auc"].isna().all()
    assert found["off_the_map"].tolist() == [2] * 4


@pytest.mark.parametrize(
    "columns",
    [
        {"liquefied": [1, 0, None]},
        {"液状化の有無": ["有", "無", "不明"]},
        {"Liquefied": ["Yes", "ＮＯ", ""]},
    ],
)
def test_yes_and_no_as_people_write_them(tmp_path, columns):
    path = write_layer(tmp_path / "a.gpkg", [POINT] * 3, **columns)
    assert read_observations(path, Settings())["liquefied"].tolist() == [True, False]


def test_points_in_a_table(tmp_path):
    write_files(tmp_path, {"a.csv": "緯度,経度,液状化\n35.6,139.8,あり\n35.7,139.9,なし\n"})
    found = read_observations(tmp_path / "a.csv", Settings())
    assert found["liquefied"].tolist() == [True, False]
    assert found.geometry[0] == POINT


def test_an_answer_is_never_guessed(tmp_path):
    path = write_layer(tmp_path / "a.gpkg", [POINT] * 2, 噴砂=[True, False])
    with pytest.raises(liqmap.InputError, match="'噴砂' is not understood"):
        read_observations(path, Settings())
    found = read_observations(path, Settings(layers={"observed_column": "噴砂"}))
    assert found["liquefied"].tolist() == [True, False]
    path = write_layer(tmp_path / "b.gpkg", [POINT] * 2, liquefied=[1, 2])
    with pytest.warns(LiqmapWarning, match=r"b\.gpkg: feature 2, column 'liquefied': '2' is nei"):
        assert len(read_observations(path, Settings())) == 1
