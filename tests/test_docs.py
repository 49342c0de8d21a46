"""The manual: its examples run as written in a new project, its links hold, and it stays short."""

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
MANUAL = [ROOT / "README.md", *PAGES]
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


def anchors(page):
    """As GitHub makes them from the headings."""
    prose = BLOCK.sub("", page.read_text("utf-8"))
    headings = re.findall(r"^#+ (.+)", prose, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def links(page):
    """The file and the anchor of each link within the project."""
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text("utf-8")):
        name, _, anchor = target.partition("#")
        yield (page.parent / name).resolve() if name else page, anchor


def test_links_lead_somewhere():
    assert [
        f"{page.name}: {target.name}#{anchor}"
        for page in MANUAL
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ] == []


def test_every_page_is_linked_from_another():
    linked = {target for page in MANUAL for target, _ in links(page) if target != page}
    assert [page.name for page in PAGES if page not in linked] == []


def test_the_english_manual_stays_short():
    english = [p for p in MANUAL if not p.name.endswith(".ja.md") and p != config_reference.PATH]
    assert len([page for page in english if page in PAGES]) <= 22
    assert sum(len(page.read_text("utf-8").split()) for page in english) <= 24_000


def test_only_contributors_are_told_of_the_shared_folder():
    assert [p.name for p in MANUAL if "../shared" in p.read_text("utf-8")] == ["contributing.md"]


def test_each_clause_names_code_and_tests_that_exist():
    _, table = (ROOT / "docs/method.md").read_text("utf-8").split("## Clauses, code and tests")
    tests = "".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    assert [
        name for name in re.findall(r"`(test_\w+)`", table) if f"def {name}(" not in tests
    ] == []
    assert [
        name
        for name in re.findall(r"`(\S+\.py)`", table)
        if not (ROOT / "src/liqmap" / name).exists()
    ] == []
