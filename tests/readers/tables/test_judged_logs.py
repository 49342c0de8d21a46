"""Logs are judged by their values, and a bad word costs only its value."""

import math
import re

import pytest
import yaml
from builders import assessed, hole, read_bytes, run_liqmap, write_files, write_layer
from shapely import box

import liqmap
from tools.exchange_xml import boring_log

HEAD = "ボーリング名,経度,緯度,地下水位,上端深度,下端深度,土質名,N値"
ROW = "B-1,139.75,35.68,1,0,20,細砂,4"
SHIFTED = (139.74677, 35.68324)


def offered(text, match):
    """The `columns` that a refusal offers."""
    with pytest.raises(liqmap.InputError, match=match) as refusal:
        read_bytes(text)
    lines = re.findall(r"`(tables: \{.*?)`", str(refusal.value))
    return [yaml.safe_load(line)["tables"]["columns"] for line in lines]


def place(text, **options):
    return read_bytes(text, **options).borings[["lon", "lat"]].to_numpy().ravel().tolist()


def withheld(ground):
    borings = ground.borings
    return borings["boring_id"][borings["flags"].str.contains("not_for_publication")].tolist()


def with_penetrations(version, *lengths, blows=4):
    """A log with the lengths exactly as given."""
    tests = [(1.15 + at, blows, 77) for at in range(len(lengths))]
    typed = iter(lengths)
    log = boring_log([(20, "砂")], tests, version=version)
    return re.sub(r"(?<=合計貫入量>)\d[\d.]*", lambda _: str(next(typed)), log)


@pytest.mark.parametrize(
    ("version", "lengths", "unit"),
    [
        ("4.00", (30, 31, 38, 30, 40), "cm"),
        ("4.00", (45, 52, 60), "cm"),
        ("4.00", (300, 300, 300, 30, 32), "cm"),
        ("3.00", (0.3, 0.3, 0.42), "m"),
        ("3.00", (300, 300, 150, 310), "mm"),
    ],
)
def test_a_log_in_another_unit_is_refused_by_name(version, lengths, unit):
    with pytest.raises(liqmap.InputError, match=f"seems to be in {unit},"):
        read_bytes(with_penetrations(version, *lengths), "a.xml")


def test_the_odd_short_test_is_no_slip_of_unit():
    assert len(read_bytes(with_penetrations("3.00", 5, 15, 3), "a.xml").tests) == 3
    ground = read_bytes(with_penetrations("4.00", 300, 30, 300), "a.xml")
    assert "4 blows over 3 cm may be in another unit" in ground.inputs["warnings"][0]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("打撃回数,貫入量", "4,0.30"),
        ("打撃回数,貫入量(mm)", "4,30"),
        ("打撃回数,貫入量", "4,300"),
        ("N値", "4/0.3"),
    ],
)
def test_penetration_in_another_unit_stops_the_table_until_it_is_given(header, cells):
    rows = "".join(f"B-1,{top},{top + 1},砂,{cells}\n" for top in range(3))
    text = f"孔名,上端深度,下端深度,土質名,{header}\n{rows}"
    (columns,) = offered(text, "Give the unit")
    assert read_bytes(text, columns=columns).tests["n_value"].tolist() == [4] * 3


def test_other_numbers_in_another_unit():
    text = "孔名,下端深度,土質名,N値\nB-1,200,粘土,3\nB-1,1000,砂,4\n"
    (columns,) = offered(text, "'下端深度'.*not plausible")
    assert read_bytes(text, columns=columns).strata["bottom_m"].tolist() == [2, 10]
    text = f"{HEAD},D50\n{ROW},250\n"
    (columns,) = offered(text, "'D50'.*not plausible")
    assert read_bytes(text, columns=columns).samples["d50_mm"].tolist() == [0.25]
    text = f"{HEAD}\n{ROW.replace(',1,', ',-1.5,')}\n"
    (columns,) = offered(text, "most water levels are negative")
    assert read_bytes(text, columns=columns).borings["water_depth_m"].tolist() == [1.5]


def test_a_header_that_the_config_names_keeps_its_unit():
    text = f"{HEAD.replace('地下水位', '初期水位(cm)')}\n{ROW.replace(',1,', ',15,')}"
    ground = read_bytes(text, columns={"初期水位(cm)": "water_depth_m"})
    assert ground.borings["water_depth_m"].tolist() == [0.15]


def two_holes(header, first, second):
    return f"{HEAD},{header}\n{ROW},{first}\n民-1,139.8,35.7,1,0,20,細砂,6,{second}\n"


@pytest.mark.parametrize(
    ("header", "yes", "no"), [("公開同意", "○", "×"), ("公開承諾", "済", ""), ("公開可否", "○", "")]
)
def test_a_hole_without_consent_is_withheld(header, yes, no):
    assert withheld(read_bytes(two_holes(header, yes, no))) == ["民-1"]


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("HP", "○", "×"),
        ("地権者了解", "あり", "なし"),
        ("web", "1", "0"),
        ("所有者の意向", "同意", "不同意"),
        ("取扱", "可", "庁内限り"),
        ("オープンデータ掲載", "○", ""),
    ],
)
def test_an_unknown_column_of_marks_stops_the_table_until_it_is_named(header, yes, no):
    text = two_holes(header, yes, no)
    named, ignored = offered(text, f"'{header}' is not understood")
    assert withheld(read_bytes(text, columns=named)) == ["民-1"]
    assert withheld(read_bytes(text, columns=ignored)) == []


@pytest.mark.parametrize(("header", "ids"), [("公開可否", ["民-1"]), ("HP", ["B-1", "民-1"])])
def test_consent_in_a_file_of_its_own_is_never_lost(tmp_path, header, ids):
    files = {"logs.csv": two_holes("備考", "", ""), "ok.csv": f"孔名,{header}\nB-1,○\n民-1,×\n"}
    assert withheld(liqmap.read(write_files(tmp_path, files))) == ids


def test_a_footnote_can_forbid_publication():
    assert withheld(read_bytes(f"{HEAD}\n{ROW}\n※本表は部外秘\n")) == ["B-1"]


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}\n{ROW}\n※緯度経度は日本測地系による",
        f"{HEAD}\n{ROW}\n\n座標は旧測地系（Tokyo Datum）です,,,",
        f"{HEAD}\n{ROW}\n測地系,日本測地系",
        f"{HEAD}\n{ROW}\n,,注1) EPSG:4301",
        f"{HEAD},備考\n{ROW},旧日本測地系",
        f"{HEAD},※日本測地系\n{ROW},",
        f"{HEAD},測地系\n{ROW},\n※空欄は日本測地系",
    ],
)
def test_a_datum_may_be_named_anywhere(text):
    assert place(text) == pytest.approx(SHIFTED, abs=1e-5)


@pytest.mark.parametrize(
    "note", ["日本測地系2011", "日本測地系から世界測地系に変換済み", "JGD2000"]
)
def test_a_note_of_the_new_datum_shifts_nothing(note):
    assert place(f"{HEAD}\n{ROW}\n※{note}") == [139.75, 35.68]


def test_a_datum_that_is_not_clear_is_asked_for():
    text = f"{HEAD}\n{ROW}\n※世界測地系ではなく日本測地系"
    old, new = offered(text, "not clear which positions")
    assert place(text, columns=old) == pytest.approx(SHIFTED, abs=1e-5)
    assert place(text, columns=new) == [139.75, 35.68]
    offered(two_holes("備考", "日本測地系", ""), "not clear which positions")


@pytest.mark.parametrize(
    ("header", "cells"),
    [("X,Y", "139.75,35.68"), ("X座標,Y座標", "35.68,139.75"), ("X,Y", "139°45′00″,35°40′48″")],
)
@pytest.mark.parametrize("zone", [9, None])
def test_x_and_y_in_degrees_are_degrees(header, cells, zone):
    text = f"{header},孔名,下端深度,土質名,N値\n{cells},B-1,20,砂,4"
    assert place(text, zone=zone) == pytest.approx([139.75, 35.68])


@pytest.mark.parametrize(
    ("typed", "depth_m", "flag"),
    [
        ("未確認", math.nan, "bad_water_reading"),
        ("T.P.+1.2", math.nan, "bad_water_reading"),
        ("GL-1.5m付近", 1.5, "water_rough"),
        ("約1.5", 1.5, "water_rough"),
        ("1.8～1.5m", 1.5, "water_rough"),
        ("GLー1.5", 1.5, ""),
        ("1.5(泥水位)", 1.5, ""),
        ("自噴", 0, "water_above_ground"),
        ("地表面", 0, ""),
    ],
)
@pytest.mark.parametrize("name", ["a.csv", "a.xml"])
def test_water_in_words(typed, depth_m, flag, name):
    table = f"{HEAD}\n{ROW.replace(',1,', f',{typed},')}"
    log = re.sub(r"(?<=<孔内水位_孔内水位>)[^<]*", typed, boring_log())
    (boring,) = read_bytes(table if name == "a.csv" else log, name).borings.itertuples()
    assert (boring.water_depth_m, boring.flags) == (pytest.approx(depth_m, nan_ok=True), flag)


@pytest.mark.parametrize(
    ("cells", "flag", "tests"),
    [
        ("139.7,35.6,欠測,20", "bad_test", 2),
        ("139.7,35.6,4,試料不足", "bad_lab_value", 3),
        ("139.7,35.6,4,120", "bad_lab_value", 3),
        ("未測量,未測量,4,20", "no_position", 3),
    ],
)
def test_a_bad_word_costs_only_its_value(cells, flag, tests):
    text = f"孔名,下端深度,土質名,経度,緯度,N値,Fc\nB,1,砂,{cells}\nB,2,砂,,,5,20\nB,3,砂,,,6,20"
    ground = read_bytes(text)
    assert (ground.borings["flags"][0], len(ground.tests)) == (flag, tests)
    assert "row 2, column" in ground.inputs["warnings"][0]


def test_a_bad_word_in_xml_costs_only_its_test():
    tests = [(1.15, 4, 30), (2.15, "欠測", 30), (3.15, "自沈", 45)]
    ground = read_bytes(boring_log(tests=tests), "a.xml")
    assert (ground.tests["n_value"].tolist(), ground.borings["flags"][0]) == ([4, 0], "bad_test")


@pytest.mark.parametrize(
    ("cells", "nsw"),
    [
        ("1.00,貫入不能,25", 9999),
        ("1.00,空転,", 9999),
        ("貫入不可,,", 9999),
        ("1.00,60,貫入不能", 9999),
        ("1.00,礫に当たり,3", 9999),
        ("1.00,12(ガリガリ),25", 48),
        ("0.50,ゆっくり,25", 0),
        ("0.75自沈,0,25", 0),
    ],
)
def test_a_soundings_field_words(cells, nsw):
    steps = "".join(f"S,{step / 4},砂,1.00,3,25\n" for step in (1, 2, 3))
    ground = read_bytes(f"測点,貫入深さ,土質名,荷重,半回転数Na,貫入量\n{steps}S,1.0,砂,{cells}")
    assert ground.tests["nsw"].tolist() == [12, 12, 12, nsw]


def test_a_named_path_with_no_log_is_reported(tmp_path):
    write_files(tmp_path, {"a.csv": f"{HEAD}\n{ROW}", "new/readme.md": "-"})
    with pytest.warns(UserWarning, match="no boring could be read from .*new$") as said:
        liqmap.read([tmp_path / "a.csv", tmp_path / "new"])
    assert len(said) == 1


def test_check_reads_back_each_table(tmp_path):
    write_layer(tmp_path / "wards.gpkg", [box(139.7, 35.6, 139.9, 35.8)], code=["1"])
    files = {
        "logs.csv": f"{HEAD},担当\n{ROW},甲\nB-2,139.8,35.7,1,5,20,細砂,4,乙\n※日本測地系",
        "sites.csv": "名称,経度,緯度,地震\n甲,139.8,35.7,1\n乙,139.8,35.7,\n",
        "config/config.yaml": "borings: logs.csv\nwards: wards.gpkg\nshelters: sites.csv\n",
    }
    said = run_liqmap("check", cwd=write_files(tmp_path, files)).stderr
    for line in (
        "borings: logs.csv: 1 of 2 rows used",
        "地下水位 → water_depth_m: depth to the water [m]",
        "positions: 日本測地系",
        "columns not used: 担当",
        "rows left out: of a refused boring: 1",
        "shelters: sites.csv: 1 of 2 rows used",
        "rows left out: not for earthquakes: 1",
    ):
        assert line in said


def test_a_rank_that_rests_on_the_other_tests_is_provisional():
    table = hole(*((depth, "砂", 50) for depth in range(2, 21, 2))).astype({"n_value": object})
    assert assessed(table)[["rank", "status"]].tolist() == ["A", "decided"]
    table.loc[1, "n_value"] = "測定ミス"
    found = assessed(table)
    assert (found["status"], "doubt_test" in found["flags"]) == ("provisional", True)
