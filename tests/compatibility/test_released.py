"""What users' scripts, configs and stored results rely on.

`surface.txt` lists it, one item a line; lines may be added, but never changed or removed.
`format_1.zip` is a project as liqmap 0.1.0 left it.
"""

import inspect
import json
import zipfile
from pathlib import Path

import pandas as pd
import pyogrio
import pytest
import typer
from builders import TOWN, read_csv, run_liqmap

import liqmap
from liqmap.cli import app
from liqmap.config.model import Config

HERE = Path(__file__).parent


def api_surface():
    callables = {name: getattr(liqmap, name) for name in liqmap.__all__}
    callables |= {
        f"Ground.{name}": getattr(liqmap.Ground, name)
        for name in ("select", "within", "save", "load")
    }
    for name, value in callables.items():
        yield f"api {name}"
        if inspect.isroutine(value) or value in (liqmap.Ground, liqmap.Soils):
            for place, parameter in enumerate(inspect.signature(value).parameters.values()):
                position = place if parameter.kind == parameter.POSITIONAL_OR_KEYWORD else "keyword"
                default = (
                    "required" if parameter.default is parameter.empty else repr(parameter.default)
                )
                yield f"api {name} {position} {parameter.name} {default}"


def cli_surface():
    for name, command in typer.main.get_command(app).commands.items():
        yield from (f"cli {name} {flag}" for parameter in command.params for flag in parameter.opts)


def config_surface():
    schema = Config.model_json_schema()
    for section, model in {"Config": schema, **schema["$defs"]}.items():
        yield from (f"config {section} {key}" for key in model["properties"])


def output_surface(results):
    for path in [*results.glob("*.*"), *results.glob("*/*.*")]:
        yield f"file {path.name}"
        if path.suffix == ".csv":
            yield from (f"column {path.name} {name}" for name in pd.read_csv(path, nrows=0))
        elif path.suffix == ".json":
            yield from (f"key {path.name} {key}" for key in json.loads(path.read_text("utf-8")))
    package = results / "standard/map.gpkg"
    for layer in ("cells", "strata", "tests", "samples"):
        yield from (
            f"column map.gpkg:{layer} {name}"
            for name in pyogrio.read_info(package, layer=layer)["fields"]
        )
    yield from (f"layer {name}" for name in pyogrio.list_layers(package)[:, 0])
    yield from (f"column slices {name}" for name in liqmap.slices(TOWN / "invented_logs.zip"))


def surface(results):
    return {*api_surface(), *cli_surface(), *config_surface(), *output_surface(results)}


def test_nothing_released_has_gone(project):
    released = set((HERE / "surface.txt").read_text("utf-8").splitlines())
    assert len(released) > 500
    assert released - surface(project / "results") == set()


@pytest.fixture
def frozen(tmp_path):
    with zipfile.ZipFile(HERE / "format_1.zip") as archive:
        archive.extractall(tmp_path)
    return tmp_path


def test_a_format_1_project_opens_and_updates(frozen):
    stored = read_csv(frozen / "results/standard/borings.csv")
    ground = liqmap.Ground.load(frozen / "results/ground.zip")
    assert liqmap.assess(ground)["boring_id"].tolist() == stored["boring_id"].tolist()
    run_liqmap("sheet", "--boring", stored["boring_id"][0], cwd=frozen)
    (frozen / "logs/new.csv").write_text(
        "boring_id,lon,lat,top_m,bottom_m,soil,n_value\nnew,137.61,34.21,0,9,sand,2\n"
    )
    run_liqmap("run", cwd=frozen)
    changes = read_csv(frozen / "results/standard/changes.csv")
    # The old holes keep their ids, or users' corrections would no longer fit them.
    assert changes["boring_id"][changes["change"].isin(["added", "removed"])].tolist() == ["new"]


def test_a_newer_format_is_refused(frozen):
    path = frozen / "results/manifest.json"
    path.write_text(json.dumps({"format_version": 999}))
    assert "newer liqmap" in run_liqmap("run", cwd=frozen, status=1).stderr
