"""The terminal speaks Japanese where the system does."""

import json
import pickle
import re
from string import Formatter

import pytest
import typer
from builders import hole, run_liqmap, write_files
from small_project import configure

import liqmap
from liqmap.actions.listening import file_counts
from liqmap.cli import app
from liqmap.cli.usage import TYPER_TEMPLATES
from liqmap.errors import InputError
from liqmap.language import in_japanese, joined, msg, packed, terminal_language, unpacked
from liqmap.publishing.wording import Words
from tools import messages

# Users' text that reads like liqmap's own messages
LOOKALIKES = ["row 2", "line 3", "the file is empty", "1 to 5", "no rank", "{path}"]


def english_in(text):
    """Three English words in a row, outside quotes, commands and lines of usage."""
    text = re.sub(r"`[^`]*`|'[^']*'|python -m liqmap.*", "", text)
    return re.findall(r"(?<![\w/.-])[A-Za-z][a-z]+ [a-z]+ [a-z]{2,}\b", text)


def test_no_message_lacks_its_japanese():
    """After changing a message, run `python -m tools.messages` and translate it in language/ja."""
    scans, japanese = messages.scans(), messages.translations()
    assert messages.faults(scans) == []
    templates = [*TYPER_TEMPLATES, *(template for scan in scans for template in scan.templates)]
    assert [template for template in templates if not japanese.get(template)] == []


def test_a_translation_keeps_every_blank():
    for pair in messages.translations().items():
        english, japanese = ({part[1:] for part in Formatter().parse(t) if part[1]} for t in pair)
        assert english == japanese, pair


@pytest.mark.parametrize(
    "code",
    [
        'raise InputError(f"{path}: it went wrong")',
        'raise InputError(f"{path}: {cause}")',
        "raise InputError(str(error))",
        'raise InputError("; ".join(causes))',
        'say("Done")',
        'cause = "it went wrong"',
        'say(msg(f"Wrote {path}"))',
        'say(msg("Wrote {path}"))',
        'say(msg("Wrote {path}", path, count))',
        'say(msg("Wrote {}", path))',
    ],
)
def test_a_message_that_cannot_be_translated_is_noticed(code):
    assert messages.Scan("readers/new.py", code).faults


@pytest.mark.parametrize(
    ("environment", "language"),
    [
        ({"LANG": "ja_JP.UTF-8"}, "ja"),
        ({"LANG": "ja_JP.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "ja_JP.UTF-8", "LIQMAP_LANG": "en"}, "en"),
        ({"LANG": "de_DE", "LIQMAP_LANG": "ja"}, "ja"),
    ],
)
def test_the_language_is_the_systems_unless_chosen(monkeypatch, environment, language):
    for name in ("LIQMAP_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert terminal_language() == language


@pytest.fixture
def japanese(monkeypatch):
    monkeypatch.setenv("LIQMAP_LANG", "ja")


@pytest.mark.parametrize("command", ["", *typer.main.get_command(app).commands])
def test_help(japanese, capsys, command):
    app([*command.split(), "--help"], prog_name="python -m liqmap", standalone_mode=False)
    text = capsys.readouterr().out
    assert "使い方" in text
    assert english_in(text) == []


@pytest.mark.parametrize(
    "arguments",
    [
        "asess",
        "assess --metod x",
        "assess a.csv --khgl high",
        "assess a.csv --cores 0",
        "init",
        "run",
    ],
)
def test_mistakes_of_usage(japanese, tmp_path, arguments):
    message = run_liqmap(*arguments.split(), cwd=tmp_path, status=2).stderr
    assert re.search("[ぁ-ん]", message)
    assert english_in(message) == []


def test_a_message_with_a_remark_after_it():
    remarked = file_counts({"read": 3}) + " (results/inputs.csv)"
    assert re.fullmatch(r"ファイル: [^a-z]+ \(results/inputs.csv\)", in_japanese(remarked))


def test_messages_keep_their_japanese_when_nested_joined_or_stored():
    error = InputError(msg("'{path}' does not exist", "row 2"))
    message = joined("; ", [msg("{path}: {error}", "line 3", error), msg("the file is empty")])
    for kept in (message, unpacked(packed(message)), pickle.loads(pickle.dumps(message))):
        assert json.dumps(kept) == "\"line 3: 'row 2' does not exist; the file is empty\""
        assert re.fullmatch("line 3: 'row 2' [^a-z]+。[^a-z]+", in_japanese(kept))
    assert type(str(error)) is str


def test_a_maps_warnings_are_repeated_in_japanese(japanese, tmp_path):
    configure(tmp_path, borings=[], mesh_m=1000)
    assert Words("ja")("warning.no_borings") in run_liqmap("run", cwd=tmp_path).stderr


def test_paths_that_read_like_messages_stay_as_they_are(japanese, tmp_path):
    bad = [f"logs/{name}/a.csv" for name in LOOKALIKES]
    good = {"logs/good.csv": hole((9, "砂", 3)).to_csv(index=False)}
    write_files(tmp_path, dict.fromkeys(bad, hole((5, "砂", "x")).to_csv(index=False)) | good)
    said = run_liqmap("assess", "logs", cwd=tmp_path).stderr
    assert [path for path in bad if f": {path}: " not in said] == []
    assert "not a number" not in said
    assert "数値" in said


def test_the_api_and_stored_tables_have_plain_english(japanese, tmp_path):
    write_files(tmp_path, {"a.csv": hole((9, "砂", 3)).to_csv(index=False), "b.xml": ""})
    inputs = liqmap.read(tmp_path).inputs
    assert inputs["reason"].tolist() == ["table of 1 boring(s)", "the file is empty"]
    assert set(inputs.dtypes.astype(str)) == {"str"}


def test_check_gives_a_rejected_file_in_japanese(japanese, tmp_path):
    run_liqmap("init", ".", cwd=tmp_path)
    config = tmp_path / "config/config.yaml"
    config.write_text("borings: [logs]\nwards: data/raw/invented_wards.geojson\n")
    write_files(tmp_path, {"logs/row 2/a.xml": "", "logs/line 3.zip": "x"})
    write_files(tmp_path, {"logs/good.csv": hole((9, "砂", 3)).to_csv(index=False)})
    said = run_liqmap("check", cwd=tmp_path).stderr
    assert re.search(r"logs/row 2/a.xml  [^a-z]+\n", said)
    assert re.search(r"logs/line 3.zip  .*zip ファイルではありません", said)
    assert english_in(said) == []


def test_what_programs_read_and_users_own_words_stay_as_they_are(tmp_path, monkeypatch):
    bad = hole((5, "砂", "the file is empty")).to_csv(index=False)
    write_files(
        tmp_path, {"a/t.csv": hole((9, "砂", 3)).to_csv(index=False), "b/t.csv": bad, "c.xml": ""}
    )
    english = run_liqmap("assess", ".", cwd=tmp_path)
    monkeypatch.setenv("LIQMAP_LANG", "ja")
    japanese = run_liqmap("assess", ".", cwd=tmp_path)
    assert japanese.stdout == english.stdout
    assert "'the file is empty'" in japanese.stderr
    assert english_in(english.stderr)
    assert english_in(japanese.stderr) == []
