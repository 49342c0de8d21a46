import io
import subprocess
import sys

import pandas as pd
import pytest
import shapely
from builders import TOWN, read_csv, run_liqmap, write_files, write_layer
from small_project import configure
from worked_examples import jra_example


def test_assess_prints_csv_alone_on_standard_output(tmp_path):
    write_files(tmp_path, {"b.csv": jra_example().to_csv(index=False), "bad.xml": "<a>"})
    done = run_liqmap("assess", ".", "--khgl", 0.3, cwd=tmp_path)
    assert done.stdout.startswith("boring_id,")
    assert pd.read_csv(io.StringIO(done.stdout))[["pl", "rank"]].to_numpy().tolist() == [
        [47.639, "C"]
    ]
    assert "rejected: ./bad.xml" in done.stderr
    assert "above the 200 gal" in done.stderr
    slices = run_liqmap("assess", "b.csv", "--slices", "--set", "fill_m=2", cwd=tmp_path).stdout
    assert pd.read_csv(io.StringIO(slices))["top_m"].tolist() == list(range(2, 20))


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["assess", "bad.xm"], 2, "did you mean 'bad.xml'"),
        (["assess", "bad.xml"], 1, "no boring could be read"),
        (["assess", "bad.xml", "--method", "jra"], 2, "jra-pl"),
        (["export", ".", "-o", "out"], 2, "overlap"),
        (["run"], 2, "liqmap init"),
        (["run", "--config", "c.yaml"], 2, "did you mean 'wards'"),
    ],
)
def test_mistakes(tmp_path, arguments, status, message):
    write_files(tmp_path, {"bad.xml": "<a>", "c.yaml": "borings: []\nward: x"})
    assert message in run_liqmap(*arguments, cwd=tmp_path, status=status).stderr


def test_init_overwrites_nothing(tmp_path):
    write_files(tmp_path, {"config/config.yaml": "mine"})
    run_liqmap("init", tmp_path, status=2)
    assert (tmp_path / "config/config.yaml").read_text() == "mine"


def test_help_loads_no_heavy_library():
    code = (
        "import sys, liqmap.cli; print(*{'pandas', 'numpy', 'pydantic', 'snakemake'} & "
        "set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


def test_a_mistake_inside_the_workflow_is_one_message(tmp_path):
    configure(tmp_path, borings=[], ward_codes=[99003])
    lines = run_liqmap("run", cwd=tmp_path, status=2).stderr.splitlines()
    assert len(lines) == 1
    assert "no ward '99003'" in lines[0]


def test_landform_alone_gives_tendencies_and_a_warning(tmp_path):
    # The second ward ends on the edge of a tile.
    areas = [shapely.box(137.61, 34.21, 137.62, 34.22), shapely.box(137.5, 34.2, 137.61, 34.21)]
    write_layer(tmp_path / "w.gpkg", areas, code=["../a", "b"])
    configure(
        tmp_path,
        borings=[],
        wards="w.gpkg",
        ward_codes=[],
        small_areas=None,
        publish={},
        landform=str(TOWN / "invented_landform.geojson"),
    )
    assert "only the landform's tendency" in run_liqmap("run", cwd=tmp_path).stderr
    wards = read_csv(tmp_path / "results/standard/wards.csv")
    assert wards["area_km2_unranked"].tolist() == wards["area_km2"].tolist()
    assert wards["population"].isna().tolist() == [True, True]
