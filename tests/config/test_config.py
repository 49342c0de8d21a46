import pytest
from builders import write_files

import liqmap
from liqmap.config.loading import load_config

BASE = "borings: [logs]\nwards: 区.geojson\n"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(write_files(tmp_path, {"logs/deep/a.xml": "", "区.geojson": ""}))
    return lambda content: load_config(write_files(tmp_path, {"c.yaml": content}) / "c.yaml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_as_notepad_saves_it(load, encoding):
    text = (
        "borings: logs\\deep\nwards: 区.geojson\nward_codes: [01101, "
        "18201]\nhistory:\nscenarios:\n\tstandard:\n"
    )
    config = load(text.replace("\n", "\r\n").encode(encoding))
    assert (config.ward_codes, config.borings[0].parts) == (["01101", "18201"], ("logs", "deep"))
    assert config.scenarios["standard"].acceleration_gal == 200


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BASE + "mesh: 50", "unknown key 'mesh'; did you mean 'mesh_m'"),
        (
            BASE + "scenarios: {a: {pga_gl: 300}}",
            "scenarios.a: unknown key 'pga_gl'; did you mean 'pga_gal'",
        ),
        ("borings: [log]\nwards: 区.geojson", "borings: 'log' does not exist; did you mean 'logs'"),
        ("borings: [logs]", "wards: this key is required"),
        (BASE + "mesh_m: 100", "mesh_m: .*50, 125"),
        (BASE + "wards: logs", "line 3: 'wards' is given twice"),
        (BASE + "scenarios: {a: {edition: 2001}}", "2012 and 2017"),
        (BASE + "scenarios: {a: {ageing_factor: 1.5}}", "ageing_factor.*1.4"),
        (BASE + "scenarios: {a: {pga_gal: 0.2}}", "pga_gal"),
        (BASE + "scenarios: {../a: {}}", "cannot name a folder"),
        (BASE + "output: .", "a folder of its own"),
        (BASE + "output: logs", "lies in the output folder"),
        (BASE + "output: logs/results", "would lie in the input folder"),
        (BASE + 'history: "C:\\data\\x.shp"', "Windows paths"),
    ],
)
def test_mistakes_are_named(load, text, message):
    with pytest.raises(liqmap.ConfigError, match=rf"c\.yaml.*{message}"):
        load(text)
