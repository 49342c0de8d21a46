"""A row of 50 m cells and borings along it, mapped by the real interpolator without any file."""

import numpy as np
import pandas as pd

from liqmap.config.map_settings import MapSettings
from liqmap.ground.mesh import Mesh
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.interpolation.ground_model import GroundModel
from liqmap.mapping.shown import rank_cells

MESH = Mesh(50)
ROW, WEST = (int(index[0]) for index in MESH.locate([136.2501], [36.0001]))
# 1/1600 of a degree of longitude at 36° N
CELL_M = 56.35
TENDENCIES = {"mountain": "outside", "fan": "low", "plain": "medium", "channel": "high"}


def places(steps, ground="plain", **columns):
    """`ground` may also be `gap`, or `none` for a map with no landform layer."""
    col = WEST + np.asarray(steps, np.int64)
    lon, lat = MESH.centre(np.full(len(col), ROW), col)
    landform = ground if ground in TENDENCIES else ""
    return pd.DataFrame({"row": ROW, "col": col, "lon": lon, "lat": lat, "history": False}).assign(
        landform=landform, tendency=TENDENCIES.get(ground, ""), is_gap=ground == "gap", **columns
    )


def holes(steps, rank, ground="plain", **columns):
    usual = {"status": "decided", "flags": "", "h1_m": 10.0 if rank == "A" else 1.0}
    usual |= {"pl": 15.0 if rank == "C" else 0.0}
    return places(steps, ground, rank=rank, **usual | columns)


def mapped(cells, *borings, **settings):
    borings = pd.concat(borings, ignore_index=True)
    estimates = Estimates(borings, GroundModel)
    return rank_cells(cells.reset_index(drop=True), MESH, estimates, MapSettings(**settings))
