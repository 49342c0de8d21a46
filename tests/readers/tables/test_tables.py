import io

import openpyxl
import pandas as pd
import pytest
from builders import hole, read_bytes, write_files
from worked_examples import JRA_PL, jra_example

import liqmap
from liqmap.ground.tables import PART_TABLES
from liqmap.publishing.tables.ground_files import export_ground, write_template

JAPANESE = [
    "ボーリング名",
    "経度",
    "緯度",
    "地下水位(m)",
    "上端深度（ｍ）",
    "下端深度 m",
    "土質名",
    "Ｎ値",
    "細粒分含有率 Fc(%)",
    "塑性指数",
    "D50(mm)",
    "10%粒径",
    "単位体積重量(kN/m³)",
    "飽和単位体積重量",
]
WHOLE_HOLE = ["boring_id", "lon", "lat", "water_depth_m"]
FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")


def csv(table, **options):
    return table.to_csv(index=False, **options)


def workbook(**sheets):
    buffer = io.BytesIO()
    with pd.ExcelWriter(buffer, engine="openpyxl") as writer:
        for name, table in sheets.items():
            table.to_excel(writer, sheet_name=name, index=False, startrow=2, startcol=1)
    return buffer.getvalue()


def first_row_only(table):
    table = table.astype(dict.fromkeys(WHOLE_HOLE, object))
    table.loc[1:, WHOLE_HOLE] = None
    return table


def merged_and_percent(table):
    book = openpyxl.load_workbook(
        io.BytesIO(workbook(one=table.assign(fc_pct=table["fc_pct"] / 100)))
    )
    for cells in ("B4:B23", "C4:C23", "H4:H17", "H18:H23"):
        book.active.merge_cells(cells)
    for (cell,) in book.active["J4:J23"]:
        cell.number_format = "0%"
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def several_tables(table):
    return {
        "borings": table[WHOLE_HOLE].head(1),
        "layers": table[["boring_id", "top_m", "bottom_m", "soil"]],
        "spt": pd.DataFrame(
            {
                "boring_id": "jra-example",
                "start_m": table["top_m"] + 0.35,
                "blows": table["n_value"] * 2,
                "penetration_cm": 60,
            }
        ),
        "samples": table.drop(columns=[*WHOLE_HOLE[1:], "soil", "n_value"]),
    }


FORMS = {
    "utf8_mark": lambda t: csv(t).encode("utf-8-sig"),
    "utf16_tabs": lambda t: csv(t, sep="\t", lineterminator="\r\n").encode("utf-16"),
    "cp932_japanese": lambda t: csv(t.set_axis(JAPANESE, axis=1)).replace("³", "3").encode("cp932"),
    "upper_case": lambda t: csv(t.rename(columns=lambda name: name.upper().replace("_", " "))),
    "title_and_empty_rows": lambda t: "柱状図一覧\n\n" + csv(t).replace("\n", "\n,,,\n"),
    "units_row": lambda t: csv(t).replace("\n", "\n,,,(m),m,m,,回,%,-,mm,mm,kN/m3,kN/m3\n", 1),
    "first_row_only": lambda t: csv(first_row_only(t)),
    "out_of_order": lambda t: csv(t.sample(frac=1, random_state=0)),
    "decimal_commas": lambda t: csv(t, sep=";", decimal=","),
    "full_width": lambda t: csv(t.map(lambda value: str(value).translate(FULL_WIDTH))),
    "blows_over_cm": lambda t: csv(t.assign(n_value=[f"{2 * n}/60" for n in t["n_value"]])),
    "np_and_gl": lambda t: csv(
        t.assign(
            ip=t["ip"].astype(object).replace(0, "NP"),
            water_depth_m="GL-0.0m",
            top_m=[f"GL-{z}m" for z in t["top_m"]],
        )
    ),
    "degrees_minutes": lambda t: csv(t.assign(lon="139°54′00″", lat="北緯35度39分0秒")),
    "swapped": lambda t: csv(t.assign(lon=35.65, lat=139.9)),
    # From the origin of zone IX, 36° N 139°50′ E, by the arc lengths on GRS80
    "plane": lambda t: csv(
        t.drop(columns=["lon", "lat"]).assign(X座標="-38,828.5", Y座標=6036.6, 系="第IX系")
    ),
    "no_tops": lambda t: csv(t.drop(columns="top_m")),
    "centimetres": lambda t: csv(
        t.assign(bottom_m=t["bottom_m"] * 100).rename(columns={"bottom_m": "下端深度(cm)"})
    ),
    "xlsx": lambda t: workbook(
        notes=pd.DataFrame({"メモ": ["なし"]}), data=t.set_axis(JAPANESE, axis=1)
    ),
    "xlsx_merged_and_percent": merged_and_percent,
    "xlsx_several_tables": lambda t: workbook(**several_tables(t)),
}


def assert_worked_example(ground):
    (boring,) = liqmap.assess(ground, khgl=0.3, uncertainty=False).itertuples()
    assert boring.pl == pytest.approx(JRA_PL, abs=0.0005)
    assert (boring.lon, boring.lat) == pytest.approx((139.9, 35.65), abs=1e-4)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_worked_example(form):
    name = "t.xlsx" if form.startswith("xlsx") else "t.CSV"
    assert_worked_example(read_bytes(FORMS[form](jra_example()), name))


def test_a_folder_of_tables(tmp_path):
    write_files(
        tmp_path,
        {f"{name}.csv": csv(table) for name, table in several_tables(jra_example()).items()},
    )
    ground = liqmap.read(tmp_path)
    assert_worked_example(ground)
    assert ground.inputs["status"].tolist() == ["read"] * 4


def test_own_headers():
    text = csv(jra_example().rename(columns={"soil": "地層の呼び名"}))
    with pytest.raises(liqmap.InputError, match=r"no column soil.*地層の呼び名"):
        read_bytes(text)
    assert_worked_example(read_bytes(text, columns={"地層の呼び名": "soil"}))


def test_the_template_can_be_filled_in(tmp_path):
    write_template(tmp_path / "t.xlsx")
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    for row in jra_example().to_numpy().tolist():
        book["入力"].append([*row[:3], None, *row[3:8], None, row[8], None, *row[9:]])
    book.save(tmp_path / "t.xlsx")
    assert_worked_example(liqmap.read(tmp_path / "t.xlsx"))


HEADER = "boring_id,lon,lat,water_depth_m,top_m,bottom_m,soil,n_value,unit_weight_kn_m3\n"


@pytest.mark.parametrize(
    ("typed", "n_value"),
    [
        ("50/15", 100),
        (">50", 50),
        ("50以上", 50),
        ("自沈", 0),
        ("貫入不能", 300),
        ("1/450mm", 2 / 3),
    ],
)
def test_typed_n(typed, n_value):
    assert read_bytes(f"{HEADER}B,139.9,35.6,1,0,2,砂,{typed},").tests["n_value"][
        0
    ] == pytest.approx(n_value)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("B,139.9,35.6,1,0,2,砂,3,\n,,,,2.5,4,砂,3,", "row 4: a gap"),
        ("B,139.9,35.6,1,0,2,砂,3,\n,,,,1.5,4,砂,3,", "row 4: an overlap"),
        ("B,139.9,35.6,1,1,2,砂,3,", "row 3: the first layer starts at 1 m"),
        ("B,139.9,35.6,1,0,2,砂,3,\nB,139.9,35.6,2,2,4,砂,3,", "row 4.*2 differs from 1 in row 3"),
        ("B,139.9,35.6,1,0,2,砂,1月30日,", "row 3, column 'n_value'.*date"),
        ("B,139.9,35.6,1,5,0,2,砂,3,18", "row 3 has more cells"),
    ],
)
def test_a_fault_costs_only_its_boring_and_names_the_row(rows, cause):
    ground = read_bytes(f"{HEADER}good,139.9,35.6,1,0,2,砂,3,\n{rows}")
    assert ground.borings["boring_id"].tolist() == ["good"]
    rejected = ground.inputs[ground.inputs["status"] == "rejected"]
    assert rejected["source"].str.endswith("table.csv#B").tolist() == [True]
    assert rejected["reason"].str.contains(cause).all()


def test_an_unquoted_comma_and_an_unknown_column_are_not_silent():
    with pytest.raises(liqmap.InputError, match="row 2 has more cells"):
        read_bytes(f"{HEADER}B,139.9,35.6,1,5,0,2,砂,3,18")
    ground = read_bytes(csv(jra_example().rename(columns={"fc_pct": "fc_pcnt"})))
    assert "fc_pcnt" in ground.inputs["warnings"][0]


def test_a_formula_without_a_value_is_not_a_blank():
    table = jra_example().astype({"n_value": object})
    table.loc[3, "n_value"] = "=3+3"
    with pytest.raises(liqmap.InputError, match=r"row 7.*formula"):
        read_bytes(workbook(data=table), "t.xlsx")


@pytest.mark.parametrize("name", ["ground.xlsx", "folder"])
@pytest.mark.parametrize("region", ["town", "fukui"])
def test_exported_ground_reads_back_unchanged(request, tmp_path, name, region):
    ground = request.getfixturevalue(region)
    ground = ground.select(ground.borings["boring_id"][:: 1 + len(ground.borings) // 700])
    export_ground(ground, tmp_path / name)
    again = liqmap.read(tmp_path / name)
    for table in PART_TABLES:
        pd.testing.assert_frame_equal(getattr(again, table), getattr(ground, table))
    kept = ground.borings.columns.drop(["source", "job", "logged_mesh"])
    pd.testing.assert_frame_equal(again.borings[kept], ground.borings[kept])


def test_an_exported_hole_on_the_tokyo_datum_is_not_converted_twice(tmp_path):
    ground = read_bytes(hole((9, "砂", 3), datum="日本測地系").to_csv(index=False))
    assert ground.borings["flags"].item() == "tokyo_datum"
    export_ground(ground, tmp_path / "folder")
    assert liqmap.read(tmp_path / "folder").borings["lon"].item() == ground.borings["lon"].item()


def test_corrections(tmp_path):
    rows = "".join(f"{name},139.9,35.6,1,0,9,砂,3,\n" for name in "ABC")
    fixes = "boring_id,drop,lon,lat,water_depth_m,note\nA,yes,,,,in the sea\nB,,139.8,35.5,GL-6m,\n"
    write_files(tmp_path, {"t.csv": HEADER + rows, "fixes.csv": fixes})
    ground = liqmap.read(tmp_path / "t.csv", corrections=tmp_path / "fixes.csv")
    assert ground.borings[["boring_id", "lon", "water_depth_m", "flags"]].to_numpy().tolist() == [
        ["B", 139.8, 6, "corrected"],
        ["C", 139.9, 1, ""],
    ]
    assert "dropped by fixes.csv: A" in ground.inputs["reason"][0]
    write_files(tmp_path, {"fixes.csv": "boring_id,drop\nD,yes\n"})
    with pytest.raises(liqmap.InputError, match=r"fixes\.csv: row 2.*no boring"):
        liqmap.read(tmp_path / "t.csv", corrections=tmp_path / "fixes.csv")


def test_fines_as_shares_of_one_are_refused_but_a_clean_sand_is_not():
    def table(*fines):
        layers = [(2 * n + 2, "砂", 5, {"fc_pct": fc}) for n, fc in enumerate(fines)]
        return hole(*layers).to_csv(index=False)

    with pytest.raises(liqmap.InputError, match="row 2, column 'fc_pct': no value is over 1"):
        read_bytes(table(0.12, 0.85))
    assert read_bytes(table("0.5%", "0.8%")).samples["fc_pct"].tolist() == [0.5, 0.8]
    assert read_bytes(table(0.5, 0.8, 12)).samples["fc_pct"].tolist() == [0.5, 0.8, 12]


def test_an_error_value_is_no_remark(tmp_path):
    rows = f"{HEADER}B,139.9,35.6,1,0,2,砂,3,\n"
    assert len(read_bytes(f"{rows},,,,,,,# ends here,").borings) == 1
    with pytest.raises(liqmap.InputError, match=r"row 3.*'#N/A' is not a number"):
        read_bytes(f"{rows},,,,,,,#N/A,")
    write_files(tmp_path, {"t.csv": rows, "fixes.csv": "boring_id,drop\n# note,\n#REF!,yes\n"})
    with pytest.raises(liqmap.InputError, match=r"row 3.*#REF!"):
        liqmap.read(tmp_path / "t.csv", corrections=tmp_path / "fixes.csv")
