import dataclasses

import geopandas as gpd
import pytest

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
