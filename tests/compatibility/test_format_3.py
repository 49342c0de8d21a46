"""`format_3.zip` is a project as liqmap 0.3.0 left it, less its pages and pictures.

It has wells, buildings, a scenario by intensity and one by stations.
"""

import zipfile
from pathlib import Path

from builders import pdf_text, read_csv, run_liqmap, run_steps

import liqmap


def test_a_format_3_project_opens_and_updates(tmp_path):
    with zipfile.ZipFile(Path(__file__).with_name("format_3.zip")) as archive:
        archive.extractall(tmp_path)
    stored = read_csv(tmp_path / "results/night/borings.csv")
    ground = liqmap.Ground.load(tmp_path / "results/ground.zip")
    assert liqmap.assess(ground)["boring_id"].tolist() == stored["boring_id"].tolist()
    run_liqmap(
        "section",
        "137.61,34.21",
        "137.63,34.22",
        "--scenario",
        "night",
        "--output",
        "a.pdf",
        cwd=tmp_path,
    )
    assert "night" in pdf_text(tmp_path / "a.pdf")

    (tmp_path / "logs/new.csv").write_text(
        "boring_id,lon,lat,top_m,bottom_m,soil,n_value\nnew,137.61,34.21,0,9,sand,2\n"
    )
    run_steps(tmp_path)
    for scenario in ("standard", "night"):
        changes = read_csv(tmp_path / f"results/{scenario}/changes.csv")
        assert changes["boring_id"][changes["change"].isin(["added", "removed"])].tolist() == [
            "new"
        ]
        assert read_csv(tmp_path / f"results/{scenario}/damage.csv")["buildings"].tolist() == [3]
    assert not (tmp_path / "results.kept").exists()
