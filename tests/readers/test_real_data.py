import zipfile

import pandas as pd
import pytest
from builders import read_bytes

import liqmap
from liqmap.config.follow_up import MotionSettings
from liqmap.config.input_settings import LayerSettings
from liqmap.readers.layers.wards import read_wards
from liqmap.readers.motions import read_motion


def test_every_known_value(shared):
    cases = pd.read_csv(shared / "cases/real_file_values.csv", dtype=str)
    assert len(cases) >= 28
    with zipfile.ZipFile(shared / "data/fukui/borings_flat.zip") as archive:
        for file, _, what, right in cases.itertuples(index=False):
            ground = read_bytes(archive.read(file), file)
            if what == "rank":
                assert liqmap.assess(ground)["rank"][0] == right, file
                continue
            if what.startswith("n_value"):
                at_depth = (ground.tests["depth_m"] - 0.15 - float(what.split()[-2])).abs() < 1e-6
                found = ground.tests["n_value"][at_depth].tolist()
            elif what == "strata tests":
                found = [len(ground.strata), len(ground.tests)]
            else:
                found = ground.borings.loc[0, what.split()].tolist()
            assert found == pytest.approx([float(value) for value in right.split()], abs=1e-5), file


def test_counts_agree_with_an_independent_script(fukui):
    assert len(fukui.inputs) == 6308 + 3730 + 80
    assert not (fukui.inputs["status"] == "rejected").any()
    assert len(fukui.borings) == pytest.approx(6350, abs=20)
    borings = liqmap.assess(fukui, uncertainty=False)
    complete = borings[
        fukui.borings["water_depth_m"].notna() & ~borings["flags"].str.contains("no_tests")
    ]
    assert len(complete) == pytest.approx(4670, abs=40)
    shares = complete["rank"].str[:1].value_counts(normalize=True)
    assert shares[["A", "B", "C"]].tolist() == pytest.approx([0.68, 0.20, 0.12], abs=0.015)


def test_cp932_ward_names_are_intact(shared):
    wards = read_wards(shared / "data/tokyo/wards.zip", LayerSettings()).set_index("ward_code")
    assert wards["ward_name"][["13123", "13108", "12227"]].tolist() == [
        "江戸川区",
        "江東区",
        "浦安市",
    ]


def test_hardly_a_real_log_lacks_its_date(fukui):
    assert (fukui.borings["surveyed_on"] == "").sum() <= 5


@pytest.mark.parametrize(
    ("version", "water_m"), [("0110", 0.65), ("0210", 5.05), ("0300", 5.05), ("0400", 5.05)]
)
def test_mlits_sample_logs(shared, version, water_m):
    ground = liqmap.read(shared / f"data/formats/logs/BED{version}.XML")
    boring = ground.borings.iloc[0]
    assert boring[["name", "surveyed_on", "elevation_m"]].tolist() == ["B-2", "1999-05-20", 0.23]
    # The hole is 15° from the vertical, and its first test has 3 blows for 45 cm.
    assert boring["water_depth_m"] == pytest.approx(water_m * 0.96593, abs=0.001)
    assert ground.tests["n_value"][0] == 2
    # Version 2.10 gives the ages by their codes alone.
    ages = ground.strata["age"].str[:3]
    assert list(dict.fromkeys(ages))[:2] == ["完新世", "更新世"]
    assert ground.inputs["warnings"][0] == ""
    assert "not_for_publication" not in boring["flags"]


@pytest.mark.parametrize(
    ("name", "count", "peak_gal"),
    [
        # K-NET's header states its peak; the others are the largest value in the file.
        ("AOM0170806140843.NS", 11500, 20.557),
        ("AA06EA01.csv", 30000, 280.24),
        ("Q4149CF2.csv", 30000, 327.0),
        ("NIS090.AT2", 4096, 0.502749 * 980.665),
    ],
)
def test_real_records(shared, name, count, peak_gal):
    motion = read_motion(MotionSettings(path=shared / "data/motions" / name))
    assert (len(motion.acceleration_gal), motion.time_step_s) == (count, 0.01)
    assert abs(motion.acceleration_gal).max() == pytest.approx(peak_gal, rel=0.001)
