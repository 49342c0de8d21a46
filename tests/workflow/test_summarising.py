"""Summing a few wards at a time gives what summing all at once gives."""

import shutil

import pandas as pd

from liqmap.stages import summarising
from liqmap.stages.project import Project
from liqmap.storage import read_tables


def test_ward_by_ward(project, tmp_path, monkeypatch):
    shutil.copytree(project / ".results.work", tmp_path / ".results.work")
    monkeypatch.chdir(tmp_path)
    copy = Project.resume(".results.work")
    at_once = read_tables(copy.of_scenario("対策", "summary.zip"))
    monkeypatch.setattr(summarising, "CELLS_AT_ONCE", 1)
    summarising.summarise_scenario(copy, "対策")
    in_turn = read_tables(copy.of_scenario("対策", "summary.zip"))
    assert len(at_once["wards"]) == 2
    for name in ("wards", "small_areas", "cells", "countermeasures", "damage", "damage_by_area"):
        pd.testing.assert_frame_equal(in_turn[name], at_once[name], check_exact=True)
    assert len(in_turn["suggested_borings"]) == 20
