import dataclasses
import os
import shutil

import geopandas as gpd
import pytest
from playwright.sync_api import sync_playwright

from benchmarks.site import QUIET_CHROMIUM
from liqmap.stages.project import Project
from liqmap.stages.writing import load_results
from liqmap.storage.cache import Cache


@pytest.fixture(scope="module")
def standard(project):
    return project / "results/standard"


@pytest.fixture(scope="module")
def cells(standard):
    return gpd.read_file(standard / "map.gpkg", layer="cells")


@pytest.fixture
def results(project, monkeypatch):
    """The sample's results, from which nothing is kept."""
    monkeypatch.chdir(project)
    loaded = load_results(Project.resume(".results.work"), "standard")
    return dataclasses.replace(loaded, cache=Cache())


@pytest.fixture(scope="module")
def browser():
    path = (
        os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    )
    if not path:
        (pytest.fail if os.environ.get("LIQMAP_REQUIRE_BROWSER") else pytest.skip)(
            "no chromium on PATH"
        )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET_CHROMIUM)
