"""Every input that may be a table or a layer is read alike, and judged by its values."""

import re
import warnings

import openpyxl
import pytest
import shapely
import yaml
from builders import write_files, write_layer, write_zip

from liqmap import InputError
from liqmap.config.input_settings import LayerSettings
from liqmap.config.model import Settings
from liqmap.core.study import read_overlays
from liqmap.errors import LiqmapWarning
from liqmap.readers.layers.landmark_layers import read_landmarks
from liqmap.readers.layers.small_areas import read_small_areas

pytestmark = pytest.mark.filterwarnings("error::liqmap.errors.LiqmapWarning")

HERE, THERE = shapely.Point(139.75, 35.68), shapely.Point(139.76, 35.69)
# (139.75, 35.68) on the Tokyo datum
SHIFTED = (139.74677, 35.68324)


def table(folder, text, name="a.csv"):
    return write_files(folder, {name: text}) / name


def sites(path, **keys):
    return read_landmarks(Settings(shelters=path, **keys)).of("shelter")


def history(path, **keys):
    return read_overlays(Settings(history=path, **keys))[1]


def observed(path, **keys):
    from liqmap.core.observed_scores import read_observed

    return read_observed(Settings(observed=path, **keys))["liquefied"].tolist()


def offered(read, path, match):
    """The lines of config that a refusal offers."""
    with pytest.raises(InputError, match=match) as refusal:
        read(path)
    return [yaml.safe_load(line) for line in re.findall(r"`(\w+: \{.*?)`", str(refusal.value))]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "text",
    [
        "地点,経度,緯度\n噴砂の跡,139.75,35.68\n",
        "液状化履歴一覧\n\n北緯;東経\n35°40′48″;139°45′00″\n出典: 市史\n",
        "X,Y\n139.75,35.68\n",
        "lon,lat\n35.68,139.75\n",
        "経度(度),経度(分),経度(秒),緯度(度),緯度(分),緯度(秒)\n139,45,0,35,40,48\n",
        "平面直角座標系 第9系\nX座標,Y座標\n-35499,-7543\n",
        "経度,緯度\n139.75323,35.67676\n※日本測地系による\n",
        "経度,緯度,液状化\n139.75,35.68,不明\n139.76,35.69,なし\n",
    ],
)
@pytest.mark.parametrize("kind", ["csv", "zip", "folder"])
def test_history_from_a_table(tmp_path, text, kind):
    files = {"履歴/a.csv": text.encode("cp932"), "履歴/readme.txt": "市の資料"}
    path = write_files(tmp_path, files) / ("履歴/a.csv" if kind == "csv" else "履歴")
    zone = history(write_zip(tmp_path / "a.zip", files) if kind == "zip" else path)
    assert zone.centroid.distance(HERE) < 1e-4


def test_the_zone_of_the_logs_serves_every_table(tmp_path):
    path = table(tmp_path, "X,Y\n-35499,-7543\n")
    with pytest.raises(InputError, match=r"tables\.zone"):
        history(path)
    assert history(path, tables={"zone": 9}).contains(HERE)


def test_every_sheet_of_a_workbook_counts(tmp_path):
    head = ["名称", "経度", "緯度", "地震"]
    path = workbook(
        tmp_path / "a.xlsx",
        凡例=[["座標は旧日本測地系"]],
        北区=[["北区の避難場所"], head, ["甲", 139.75, 35.68, "○"]],
        南区=[head, ["乙", 139.75, 35.68, "○"], ["丙", 139.75, 35.68, "×"]],
    )
    found = sites(path)
    assert found["name"].tolist() == ["甲", "乙"]
    assert (found.geometry.x.mean(), found.geometry.y.mean()) == pytest.approx(SHIFTED, abs=1e-5)


@pytest.mark.parametrize("read", [history, observed, sites])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "名称,経度,緯度\n"),
        ("a.csv", "名称,住所\n甲,北町1\n"),
        ("a.csv", "名称,経度,緯度\n甲,,\n乙,0,0\n"),
        ("a.geojson", '{"type": "FeatureCollection", "features": []}'),
        ("folder/readme.txt", "準備中"),
    ],
)
def test_an_input_that_yields_nothing_is_an_error(tmp_path, read, name, text):
    table(tmp_path, text, name)
    with pytest.raises(InputError, match=name.split("/")[0]):
        read(tmp_path / name.split("/")[0])


def test_positions_under_unknown_headers_can_be_named(tmp_path):
    path = table(tmp_path, "横,縦\n139.75,35.68\n")
    with pytest.raises(InputError, match=r"no column lon.*横, 縦.*layers\.columns\.history"):
        history(path)
    assert history(path, layers={"columns": {"history": {"横": "lon", "縦": "lat"}}}).contains(HERE)


@pytest.mark.parametrize(
    "text",
    [
        "名称,緯度,経度,災害種別_洪水,災害種別_地震,災害種別_津波\n{0},1,1,1\n{1},1,,1\n{2},,1,\n",
        "名称,緯度,経度,洪水,地震（震度6強）,津波\n{0},○,◎,○\n{1},○,－,○\n{2},×,○,×\n",
        "name,lat,lon,disaster1,disaster4,disaster5\n{0},1,1,1\n{1},1,,1\n{2},,1,\n",
        "名称,緯度,経度,災害の種類,,,,\n,,,洪水,高潮,火事,地震,津波\n"
        "{0},,,,1,1\n{1},1,1,1,,1\n{2},,,,1,\n",
    ],
)
def test_only_sites_for_earthquakes_and_which_serve_for_tsunamis(tmp_path, text):
    found = sites(table(tmp_path, text.format(*(f"{name},35.68,139.75" for name in "甲乙丙"))))
    assert found[["name", "tsunami"]].to_numpy().tolist() == [["甲", True], ["丙", False]]


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("EQ", "1", ""),
        ("種別3", "○", "×"),
        ("揺れ", "あり", "なし"),
        ("大規模地震時の利用", "可", "不可"),
        ("区分", "地震・洪水", "洪水、高潮"),
    ],
)
def test_an_unknown_column_of_marks_stops_the_sites_until_it_is_named(tmp_path, header, yes, no):
    path = table(tmp_path, f"名称,緯度,経度,{header}\n甲,35.6,139.7,{yes}\n乙,35.6,139.7,{no}\n")
    named, ignored = offered(sites, path, f"'{header}' is not understood")
    assert sites(path, **named)["name"].tolist() == ["甲"]
    with pytest.warns(LiqmapWarning, match="every site is taken to be for earthquakes"):
        assert len(sites(path, **ignored)) == 2


def test_names_that_cannot_be_found_are_reported_and_can_be_given(tmp_path):
    path = write_layer(tmp_path / "a.gpkg", [HERE], 指定緊急避難場所=["北公園"], 地震=["◎"])
    assert sites(path)["name"].tolist() == ["北公園"]
    path = write_layer(tmp_path / "b.gpkg", [HERE], 所在=["北町"], 避難先=["北公園"], 地震=[1])
    with pytest.warns(LiqmapWarning, match="no names.*'避難先': name"):
        sites(path)
    named = {"columns": {"shelters": {"避難先": "name"}}}
    assert sites(path, layers=named)["name"].tolist() == ["北公園"]
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        sites(path, layers={"columns": {"shelters": {"避難地": "name"}}})
    assert "has no column '避難地'" in str(said[-1].message)


@pytest.mark.parametrize(
    "row", ["乙,,,1", "乙,#N/A,#N/A,1", "乙,0,0,1", "乙,35.6,139.7,震度5まで", "乙,35.6,139.7,1,北"]
)
def test_a_bad_row_costs_only_that_site(tmp_path, row):
    text = f"名称,緯度,経度,地震\n甲,35.6,139.7,1\n{row}\n丙,,,\n※令和7年4月1日現在\n"
    with pytest.warns(LiqmapWarning, match=r"a\.csv: row 3.*\(乙\) is left out") as said:
        assert sites(table(tmp_path, text))["name"].tolist() == ["甲"]
    assert len(said) == 1


def test_a_feature_at_nought_costs_only_that_site(tmp_path):
    shapes = [HERE, shapely.Point(0, 0), THERE]
    path = write_layer(tmp_path / "a.geojson", shapes, name=list("甲乙丙"), 地震=[1] * 3)
    with pytest.warns(LiqmapWarning, match="feature 2"):
        assert sites(path)["name"].tolist() == ["甲", "丙"]


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("調査結果", "噴砂", "被害なし"),
        ("状況", "噴砂あり", "液状化は認められず"),
        ("判定", "大", "無"),
        ("flag", "1", "0"),
        ("備考", "噴砂", "非液状化"),
    ],
)
def test_no_under_an_unknown_header_is_never_taken_for_liquefaction(tmp_path, header, yes, no):
    path = table(tmp_path, f"緯度,経度,{header}\n35.6,139.7,{yes}\n35.7,139.7,{no}\n")
    named, _ = offered(observed, path, f"'{header}' is not understood")
    assert observed(path, **named) == [True, False]


def test_observations_in_words(tmp_path):
    text = "緯度,経度,液状化被害,備考\n35.6,139.7,噴砂,なし\n35.7,139.7,被害なし,\n"
    assert observed(table(tmp_path, text)) == [True, False]
    assert observed(table(tmp_path, "緯度,経度,備考\n35.6,139.7,なし\n")) == [True]


def test_serial_numbers_are_no_marks(tmp_path):
    assert observed(table(tmp_path, "fid,緯度,経度\n0,35.6,139.7\n1,35.7,139.7\n")) == [True] * 2


def test_sites_with_no_names_or_far_from_the_wards_are_reported(tmp_path):
    with pytest.warns(LiqmapWarning, match="'名称' is empty"):
        sites(table(tmp_path, "名称,緯度,経度,地震\n,35.6,139.7,1\n"))
    path = table(tmp_path, "名称,緯度,経度,地震\n甲,35.6,139.7,1\n")
    with pytest.warns(LiqmapWarning, match="nothing in it lies in or near"):
        read_landmarks(Settings(shelters=path), shapely.box(136, 36, 137, 37))


def test_harbours_are_no_neighbourhoods(tmp_path):
    shapes = [HERE.buffer(0.001), THERE.buffer(0.001)]
    columns = {"S_NAME": ["港町", "水面調査区"], "JINKO": [10, 0], "HCODE": [8101, 8154]}
    path = write_layer(tmp_path / "a.shp", shapes, **columns)
    assert read_small_areas(path, LayerSettings())["area_name"].tolist() == ["港町"]


def wells(path, **keys):
    from liqmap.readers.layers.declared_inputs import read_input
    from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, date
    from liqmap.readers.tables.typed_values import Quantity

    depth = Quantity(0, 500, {"m": 1.0, "cm": 0.01}, usual=(0.1, 30), blanks=(-9999,))
    columns = (
        ColumnSpec("depth_m", "水位", "depth", depth, is_required=True),
        ColumnSpec("measured_on", "測定日", "date", date),
    )
    return read_input(InputSpec("history", columns), path, Settings(**keys))


def test_numbers_that_are_implausible_in_the_assumed_unit_stop_the_table(tmp_path):
    path = table(tmp_path, "経度,緯度,水位\n139.7,35.6,150\n139.8,35.6,220\n")
    (line,) = offered(wells, path, "around 150 are not plausible")
    assert wells(path, **line)["depth_m"].tolist() == [1.5, 2.2]


def test_what_was_understood_is_kept_as_data(tmp_path):
    from liqmap.readers.tables.read_back import read_backs

    text = (
        "井戸,経度(日本測地系),緯度,水位(cm),測定日\n"
        "甲,139.75,35.68,150,H13.5.7\n乙,139.75,35.68,-9999,\n丙,139.75,35.68,80,梅雨\n丁,,,90,\n"
    )
    with read_backs() as accounts, pytest.warns(LiqmapWarning):
        found = wells(table(tmp_path, text))
    assert found[["depth_m", "measured_on"]].to_numpy().tolist() == [[1.5, "2001-05-07"], [0.8, ""]]
    (account,) = accounts.values()
    assert ("水位(cm)", "depth_m", "depth", "cm") in account.columns
    assert (account.datum, account.rows, account.rows_used) == ("日本測地系", 4, 2)
    assert account.left_out == {"no usable position": 1, "no depth_m": 1}
    assert (account.unused, account.preview[0][0]) == (["井戸"], "甲")
