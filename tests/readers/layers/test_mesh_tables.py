import tracemalloc

import numpy as np
import pytest
from builders import write_files, write_zip
from relief import degrees, write_raster

import liqmap
from liqmap.config.input_settings import LayerSettings
from liqmap.config.model import Settings
from liqmap.errors import LiqmapWarning
from liqmap.ground.mesh import Mesh
from liqmap.readers.layers.accelerations import accelerations_at
from liqmap.readers.layers.landform_layers import read_landform

HEAD = "# VER. = 1.0\n#\n# CODE, JCODE, AVS, ARV\n"
RECLAIMED = "5339362433, 20, 150.0, 2.3\n"


def far_rows(count):
    """Mountain in Kyushu."""
    row, col = np.divmod(np.arange(count), 500)
    return "".join(f"{code}, 1, 600.0, 0.7\n" for code in Mesh(250).codes(15_000 + row, 9700 + col))


def landform_at(path):
    landform, messages = read_landform([path], LayerSettings())
    found = landform.at([139.801, 130.313, 139.9], [35.607, 31.251, 35.607])
    return landform.describe(found)["landform"].tolist(), messages


@pytest.mark.parametrize("in_folder", [False, True])
def test_jshis_as_it_is_downloaded(tmp_path, in_folder):
    files = {"Z-V4-JAPAN-AMP-VS400_M250/Z.csv": HEAD + far_rows(1) + RECLAIMED, "readme.txt": ""}
    path = write_zip(tmp_path / "Z.zip", files)
    assert landform_at(tmp_path if in_folder else path) == (["埋立地", "山地", ""], [])


def test_a_long_table_takes_little_memory_for_each_row(tmp_path):
    odd = "\n# note\n５３３９３６２４３３, 20, 1, 1\n5339362434N, 99, 1, 1\n5339362431,,,\n"
    write_files(tmp_path, {"z.csv": (HEAD + far_rows(100_000) + odd).encode("cp932")})
    tracemalloc.start()
    found, messages = landform_at(tmp_path / "z.csv")
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found == ["埋立地", "山地", ""]
    assert "'99' (1)" in messages[0]
    assert peak_bytes < 40e6


@pytest.mark.parametrize("count", [10, 50_000])
@pytest.mark.parametrize("code", ["5339362435", "53393624", "x"])
def test_a_bad_code_costs_only_its_row(tmp_path, count, code):
    path = write_zip(tmp_path / "Z.zip", {"z.csv": f"{HEAD}{far_rows(count)}\n{code}, 1, 1, 1\n"})
    with pytest.warns(LiqmapWarning, match=rf"Z\.zip/z\.csv: row {count + 5}, .*{code}"):
        assert landform_at(path)[0][1] == "山地"


def gal_by_km(folder, header, *values, **keys):
    rows = "".join(f"5339362{4 + km},{value}\n" for km, value in enumerate(values))
    write_files(folder, {"a.csv": f"メッシュコード,{header}\n{rows}"})
    lon, lat = degrees(500 + 1133 * np.arange(len(values)), [500] * len(values))
    return accelerations_at(folder / "a.csv", lon, lat, Settings(**keys)).tolist()


@pytest.mark.parametrize(
    ("unit", "value"), [("gal", 245), ("cm/s2", 245), ("m/s2", 2.45), ("m/s²", 2.45)]
)
def test_an_acceleration_is_read_in_the_unit_of_its_header(tmp_path, unit, value):
    assert gal_by_km(tmp_path, f"最大加速度({unit})", value) == pytest.approx([245])


def test_jma_intensity_becomes_acceleration(tmp_path):
    # 0.59 + 1.89 log10(gal) at 100 and 1,000 gal
    found = gal_by_km(tmp_path, "計測震度", 4.37, "６．２６", "-")
    assert found == pytest.approx([100, 1000, np.nan], nan_ok=True)
    classes = gal_by_km(tmp_path, "震度", "5弱", "震度5強", "6-", "6+", 7)
    assert classes == gal_by_km(tmp_path, "intensity", 4.75, 5.25, 5.75, 6.25, 6.75)
    assert gal_by_km(tmp_path, "震度,pga_gal", "6弱,250") == [250]


@pytest.mark.parametrize(
    ("header", "values", "cause"),
    [
        ("intensity", [250], "no JMA intensity"),
        ("震度", ["5強", 6], "row 3.*6弱 or 6強"),
        ("pga_gal", [5.8], r"not plausible.*'pga_gal': pga_gal \(m/s2\)"),
    ],
)
def test_intensity_and_acceleration_are_not_confused(tmp_path, header, values, cause):
    with pytest.raises(liqmap.InputError, match=rf"a\.csv: .*{cause}"):
        gal_by_km(tmp_path, header, *values)


@pytest.mark.parametrize("header", ["AVE_SI", "SI", "計測震度(地表)"])
def test_intensity_as_jshis_gives_it(tmp_path, header):
    text = f"#\n# VER. = 1.0\n#\n# CODE, {header}, I45_PS\n5339362433N,5.40000e+00,9.5e-01\n"
    write_zip(tmp_path / "a.zip", {"S/a.csv": text, "readme.txt": "-"})
    for path in (tmp_path / "a.zip", write_files(tmp_path, {"a.csv": text}) / "a.csv"):
        assert accelerations_at(path, *np.array([[139.801], [35.607]]), Settings()) == [350.7]


def test_any_column_of_shaking_can_be_named_with_its_unit(tmp_path):
    with pytest.raises(liqmap.InputError, match=r"pga_map: \{'T50_P02_SI': intensity\}"):
        gal_by_km(tmp_path, "T50_P02_BV,T50_P02_SI", "50,5.4")
    named = {"columns": {"pga_map": {"T50_P02_SI": "intensity"}}}
    assert gal_by_km(tmp_path, "T50_P02_BV,T50_P02_SI", "50,5.4", layers=named) == [350.7]
    named = {"columns": {"pga_map": {"A": "pga_gal (m/s2)"}}}
    assert gal_by_km(tmp_path, "A", 2.5, layers=named) == [250]


def test_a_bad_word_costs_only_its_cell_and_an_old_mesh_is_refused(tmp_path):
    with pytest.warns(LiqmapWarning, match="row 3.*'欠測'"):
        found = gal_by_km(tmp_path, "pga_gal", 250, "欠測", 300)
    assert found == pytest.approx([250, np.nan, 300], nan_ok=True)
    with pytest.raises(liqmap.InputError, match="日本測地系"):
        gal_by_km(tmp_path, "pga_gal", "250\n※メッシュは日本測地系")


def test_only_part_of_a_region_may_lie_off_a_raster(tmp_path):
    path = write_raster(tmp_path / "a.tif", lambda x, _: np.where(x < 1000, 150, 300), 6677)
    found = accelerations_at(path, *degrees([900, 1100, 9000], [0, 0, 0]), Settings())
    assert found.tolist() == pytest.approx([150, 300, np.nan], nan_ok=True)
    assert np.isnan(accelerations_at(path, *degrees([9000], [0]), Settings(), is_part=True)).all()
    with pytest.raises(liqmap.InputError, match="no acceleration at any boring"):
        accelerations_at(path, *degrees([9000], [0]), Settings())
