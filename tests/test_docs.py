"""The manual's examples, run as written in a new project."""

import re
import shlex
import shutil
import sys

import pytest
import yaml
from builders import ROOT

from liqmap.cli import app
from liqmap.cli.project_folder import check
from liqmap.config.loading import read_yaml
from tools import config_reference

PAGES = sorted((ROOT / "docs").glob("*.md"))
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if re.search("```(sh|python|yaml)", p.read_text("utf-8"))],
    ids=lambda p: p.name,
)
def test_examples(page, project, tmp_path, monkeypatch):
    app(["init", str(tmp_path)], standalone_mode=False)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path, str(tmp_path)])
    sample, names = read_yaml(tmp_path / "config/config.yaml"), {}
    for file_name, language, text in BLOCK.findall(page.read_text("utf-8")):
        if file_name:
            (tmp_path / file_name).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(text, names)
        elif language == "yaml":
            (tmp_path / "config/config.yaml").write_text(
                yaml.safe_dump(sample | yaml.safe_load(text))
            )
            check()
        elif language == "sh":
            for line in text.splitlines():
                if line == "liqmap run":
                    # The workflow's own tests run this; its results serve the commands that follow.
                    shutil.copytree(project / "results", "results")
                else:
                    assert not app(shlex.split(line)[1:], standalone_mode=False)


def test_the_config_reference_is_current():
    assert config_reference.PATH.read_text("utf-8") == config_reference.reference()


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *PAGES]:
        for target in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8")):
            assert (page.parent / target.partition("#")[0]).exists(), f"{page.name}: {target}"


def test_each_clause_names_code_and_tests_that_exist():
    table = (ROOT / "docs/guideline.md").read_text("utf-8")
    tests = "".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    assert [
        name for name in re.findall(r"`(test_\w+)`", table) if f"def {name}(" not in tests
    ] == []
    assert [
        name
        for name in re.findall(r"`(\S+\.py)`", table)
        if not (ROOT / "src/liqmap" / name).exists()
    ] == []
