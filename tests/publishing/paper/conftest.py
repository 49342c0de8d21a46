from dataclasses import replace
from pathlib import Path

import pytest
from builders import TOWN

from liqmap.config.publish_settings import BaseLayer
from liqmap.readers.layers.landmark_layers import read_landmarks
from liqmap.stages.project import Project
from liqmap.stages.writing import load_results
from liqmap.storage.cache import Cache


@pytest.fixture
def results(project, monkeypatch):
    """The sample's results with its landmarks, for a test to change and draw."""
    monkeypatch.chdir(project)
    results = load_results(Project.resume(Path(".results.work")), "standard")
    kinds = ("railways", "stations", "roads", "places")
    layers = {
        "base_map": [
            BaseLayer(path=TOWN / f"invented_{k}.geojson", credit="架空測量") for k in kinds
        ],
        "shelters": TOWN / "invented_shelters.geojson",
    }
    config = results.config.model_copy(update=layers)
    return replace(results, config=config, landmarks=read_landmarks(config), cache=Cache())
