"""What the app writes into the project's files, and what it says when it will not."""

import configparser
import re
import shlex
import sys
from pathlib import Path

import pytest
import yaml
from builders import HOSTILE, ROOT, hole, write_files

import liqmap
from liqmap.app.screens.form import japanese_keys
from liqmap.app.screens.tables import table_previews
from liqmap.config.model import Config
from liqmap.config.yaml_file import read_yaml


def fields(spec):
    yield spec
    for each in spec.get("fields", []):
        yield from fields(each)


def correct(app, cells, was=None, name="B-1", status=200, key="corrections"):
    return app.post(f"mends/{key}", {"changes": {name: [was or {}, cells]}}, status)


def test_a_setting_changes_its_own_line_alone(app):
    before = app.config.read_text("utf-8")
    app.set("publish.borings", True, False)
    app.set("map.confidence", None, 0.7)
    changed = before.replace("true", "false") + "map:\n  confidence: 0.7\n"
    assert app.config.read_text("utf-8") == changed
    app.set("map.confidence", 0.7, None)
    app.set("publish.borings", False, True)
    assert app.config.read_text("utf-8") == before


def test_a_first_scenario_joins_the_usual_one_and_outlives_its_last_key(app):
    app.set("scenarios.強い", None, {"intensity": "6弱"})
    app.set("scenarios.強い.intensity", "6弱", None)
    assert read_yaml(app.config)["scenarios"] == {"standard": {}, "強い": {}}


def test_a_bare_path_in_a_list_can_be_given_more_keys(app):
    app.set("base_map.0", None, "logs")
    app.set("base_map.0.credit", None, "市")
    assert read_yaml(app.config)["base_map"] == [{"path": "logs", "credit": "市"}]


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        ("default_water_depth_m", "1.5m", "単位を付けない"),
        ("scenarios.a/b", {}, "フォルダー"),
        ("history", "log", "'logs' の誤り"),
    ],
)
def test_a_value_that_a_run_would_refuse_is_not_saved(app, monkeypatch, path, value, said):
    monkeypatch.setenv("LIQMAP_LANG", "ja")
    before = app.config.read_bytes()
    assert said in app.set(path, None, value, 400)["error"]
    assert app.config.read_bytes() == before


def test_a_hand_edit_is_noticed_and_kept(app):
    version = app.get("state")["version"]
    app.config.write_text("borings: [gone]\npublish: {publisher: 手書き}\n", "utf-8")
    assert app.get("state")["version"] != version
    assert "changed meanwhile" in app.set("publish.publisher", None, "画面", 409)["error"]
    # Its missing file is shown, and bars no other edit.
    assert app.get("settings")["faults"][0]["keys"] == ["borings", 0]
    app.set("publish.terms", None, "CC0")
    assert read_yaml(app.config)["publish"] == {"publisher": "手書き", "terms": "CC0"}
    app.config.write_text("borings： [logs]\n", "utf-8")
    assert "full-width" in app.get("state")["problem"]


def test_the_form_has_every_key_of_the_model(app):
    paths = {".".join(map(str, spec["keys"])) for spec in fields(app.get("settings")["form"])}
    for name, field in Config.model_fields.items():
        inner = getattr(field.annotation, "model_fields", {})
        assert {name, *(f"{name}.{key}" for key in inner)} <= paths
    schema = Config.model_json_schema()
    models = {"Config": schema, **schema["$defs"]}
    labelled = [(m, key) for m, keys in japanese_keys().items() if m != "choices" for key in keys]
    assert [(m, key) for m, key in labelled if key not in models[m]["properties"]] == []


def test_each_word_that_the_page_asks_for_is_there_in_both_languages(app):
    own = ROOT / "src/liqmap/app"
    for entries in yaml.safe_load((own / "wording.yaml").read_bytes()).values():
        for japanese, english in entries.values():
            assert sorted(re.findall("{.*?}", japanese)) == sorted(re.findall("{.*?}", english))
    page = app.open(f"/?token={app.desk.token}").text
    scripts = "".join(path.read_text("utf-8") for path in own.rglob("*.js"))
    asked = set(re.findall(r'\bt\("([\w.]+)"', scripts))
    asked |= {f"advice.{kind}" for kind in re.findall(r'"finding\.(\w+)"', page)}
    assert len(asked) > 150 and [key for key in asked if f'"{key}"' not in page] == []


def test_mends_reach_the_reader_and_leave_the_log_and_an_unnamed_table_alone(app):
    log = hole((9, HOSTILE, 3), boring_id=HOSTILE).to_csv(index=False)
    write_files(app.folder, {"logs/a.csv": log, "corrections.csv": "the user's"})
    correct(app, {"lon": "１３９．８", "lat": "35.6", "confirmed": "PDF 1"}, name=HOSTILE)
    correct(app, {"class": "clay"}, name=HOSTILE, key="soil_names")
    named = read_yaml(app.config)
    ground = liqmap.read("logs", corrections=named["corrections"])
    assert ground.borings[["lon", "lat"]].to_numpy().tolist() == [[139.8, 35.6]]
    assert liqmap.assess(ground, config=app.config)["pl"].tolist() == [0]
    assert "\n'=1+1" in Path(named["corrections"]).read_text("utf-8")
    assert Path("logs/a.csv").read_text("utf-8") == log
    assert Path("corrections.csv").read_text() == "the user's"
    correct(app, {"lon": "", "lat": ""}, {"lon": "139.8", "lat": "35.6"}, HOSTILE)
    assert liqmap.read("logs", corrections=named["corrections"]).borings["lon"][0] == 139.9


@pytest.mark.parametrize(("encoding", "comma"), [("cp932", ","), ("utf-16", "\t")])
def test_a_users_own_corrections_keep_their_form_and_their_notes(app, encoding, comma):
    def table(*lines):
        return "".join(f"{line}\r\n" for line in lines).replace(",", comma).encode(encoding)

    other = 'B-2,"二行の\r\nメモ",はい'
    write_files(app.folder, {"c.csv": table("# 台帳", "id,メモ,除外", other, "B-1,船上,はい")})
    app.set("corrections", None, "c.csv")
    correct(app, {"drop": "いいえ"}, {}, status=409)
    correct(app, {"drop": "", "water_depth_m": "2"}, {"drop": "はい"})
    head = ("# 台帳", "id,メモ,除外,地下水位", other)
    assert Path("c.csv").read_bytes() == table(*head, "B-1,船上,,2")
    correct(app, {"water_depth_m": ""}, {"water_depth_m": "2"})
    assert Path("c.csv").read_bytes() == table(*head, "# B-1,船上,,")
    assert app.get("mends")["corrections"] == [["B-2", {"drop": "はい"}]]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"lon": "35.6", "lat": "139.8"}, "swapped"),
        ({"lon": "139.8", "lat": ""}, "in degrees"),
        ({"water_depth_m": "GL-1.5m"}, "1.5 for GL-1.5 m"),
        ({"water_depth_m": "nan"}, "depth below"),
    ],
)
def test_a_mend_that_cannot_be_meant_is_refused(app, cells, said):
    assert said in correct(app, cells, status=400)["error"]
    assert "corrections" not in read_yaml(app.config)


@pytest.mark.parametrize(
    ("key", "name", "said"),
    [
        ("borings", "report.docx", "Excel template"),
        ("borings", "cut.zip", "zip"),
        ("history", "area.shp", ".shx"),
        ("buildings", "plan.pdf", "no table or map layer"),
        ("logo", "logo.png", "PNG or JPEG"),
    ],
)
def test_a_drop_that_cannot_be_used_leaves_nothing(app, key, name, said):
    before = app.config.read_bytes()
    assert said in app.drop({name: "x"}, key, 400)["error"]
    assert app.config.read_bytes() == before and list(Path("data/added").iterdir()) == []


def test_an_input_that_is_left_out_stays_on_the_disk(app):
    path = app.drop({"井戸/a.csv": "x", "井戸/b.csv": "y"}, "groundwater")
    assert read_yaml(app.config)["groundwater"] == [path]
    app.ask("DELETE", "inputs/groundwater", {"path": path})
    assert "groundwater" not in read_yaml(app.config) and Path(path, "b.csv").read_text() == "y"


def test_a_table_with_no_known_header_is_shown_for_naming(app):
    write_files(app.folder, {"logs/a.csv": "調査の表\nあ,い,う\nB-1,3,砂\n"})
    [table] = table_previews(Config(borings=["logs"], wards="."), [])
    assert (table["header"], table["rows"]) == (["あ", "い", "う"], [["B-1", "3", "砂"]])


def test_no_project_is_started_over_another(app):
    before = app.config.read_bytes()
    said = app.post("projects", {"city": "福井市", "folder": f'"{app.folder}"'}, 400)
    assert "project already" in said["error"] and app.config.read_bytes() == before
    assert "東京都府中市" in app.post("projects", {"city": "府中市", "folder": ""}, 400)["error"]


@pytest.mark.skipif(sys.platform != "linux", reason="each system has its own kind of shortcut")
def test_the_shortcut_opens_this_project_and_replaces_nothing(app, monkeypatch, tmp_path):
    monkeypatch.setattr("platformdirs.user_desktop_path", lambda: tmp_path / "desktop")
    app.post("shortcut")
    entry = configparser.ConfigParser()
    entry.read(tmp_path / "desktop/liqmap 町.desktop", "utf-8")
    command = shlex.split(entry["Desktop Entry"]["Exec"])
    assert command == [sys.executable, "-P", "-m", "liqmap.app.desktop", str(app.folder)]
    assert "already" in app.post("shortcut", status=400)["error"]
