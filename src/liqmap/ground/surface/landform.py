"""Landform classes, their tendency to liquefy, and the class at a place."""

from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike

from liqmap.arrays import Bools, Floats, Ints
from liqmap.ground.surface.dunes import is_at_foot
from liqmap.ground.surface.mesh_values import MeshValues
from liqmap.ground.surface.terrain import Terrain, terrain_at

TENDENCIES = ("outside", "low", "medium", "high")
NO_CLASS = -1
# The class of ground that the elevation shows to be steep
STEEP = "傾斜地"
# And of the part of a dune that `dunes.is_at_foot` finds
DUNE_FOOT = "砂丘末端緩斜面"
SUSCEPTIBILITY_COLUMNS = ("susceptibility", "sloping_susceptibility")
# MLIT's five classes part valley floors, fans and river beds at 1/100.
_SLOPING_PCT = 1.0
# Added to the class row of detailed landform, so that the greatest value at a place holds
_DETAILED = 10_000
_FILLS = ("盛土地・埋立地", "盛土地")
_SHORE = "河川敷・浜"
_WATERS = ("水部", "河道", "湖沼")


def default_landform_classes() -> pd.DataFrame:
    """The guideline's table 解.III.1 matched to GSI's and J-SHIS's classes (liqmap's matching).

    `coarse` marks the classes of screening condition 2. A class with no tendency, such as cut
    ground, leaves the natural class beneath it in force. `susceptibility` is the class of MLIT's
    national map, 1 to 5, and `sloping_susceptibility` that from a gradient of 1/100, if it differs.
    `has_foot` marks what may be a dune. Where GSI's codes tell more than its name for them, the
    name has two rows, and by itself stands for the later, which is the worse.
    """
    with files("liqmap.ground.surface").joinpath("landform_classes.csv").open("rb") as stream:
        table = pd.read_csv(stream, dtype=str, keep_default_na=False)
    numbers = {name: pd.to_numeric(table[name]) for name in SUSCEPTIBILITY_COLUMNS}
    return table.assign(**table[["coarse", "has_foot"]].eq("yes"), **numbers)


@dataclass(frozen=True)
class Landform:
    """`polygons` with a `class_row` into `classes`, which run from mildest to worst.

    Where polygons overlap, one that `is_detailed` lies over one that is not, and among equals
    the worse class holds. `terrain` comes from the elevation model, if there is one.
    `mesh_tables` give coarse landform as a class row for each cell of a mesh.
    """

    polygons: Any
    classes: pd.DataFrame
    terrain: Terrain | None = None
    mesh_tables: tuple[MeshValues, ...] = ()

    @property
    def is_given(self) -> bool:
        """Whether there is any landform layer."""
        return bool(len(self.polygons) or self.mesh_tables)

    def with_mesh_tables(self, natural: Ints, lon: ArrayLike, lat: ArrayLike) -> Ints:
        """The `precedence` of natural ground at the places, from that of the polygons alone."""
        for table in self.mesh_tables:
            natural = np.maximum(natural, table.at(lon, lat, NO_CLASS))
        return natural

    def split(self) -> tuple[Any, Any]:
        """The polygons of everything but fill, and those of fill, in rising `precedence`."""
        polygons = self.polygons.assign(
            precedence=self.polygons["class_row"] + _DETAILED * self.polygons["is_detailed"]
        ).sort_values("precedence", kind="stable")
        is_fill = self.classes["landform"].isin(_FILLS).to_numpy()[polygons["class_row"]]
        return polygons[~is_fill], polygons[is_fill]

    @cached_property
    def split_trees(self) -> list[tuple[shapely.STRtree, Ints]]:
        """Each half of `split` as a tree, with its `precedence`. A large one is slow to build."""
        return [
            (shapely.STRtree(half.geometry.to_numpy()), half["precedence"].to_numpy())
            for half in self.split()
        ]

    def resolve(self, natural: Ints, fill: Ints, is_steep: Bools | bool = False) -> Ints:
        """The class rows, from the greatest `precedence` of natural ground and of fill."""
        natural_row, fill_row = (np.where(v < 0, NO_CLASS, v % _DETAILED) for v in (natural, fill))
        # A coarse class says nothing of the ground under a detailed fill.
        is_overruled = (fill >= _DETAILED) & (natural < _DETAILED)
        class_row = self.under_fill(np.where(is_overruled, NO_CLASS, natural_row), fill_row)
        is_outside = np.append(self.classes["tendency"] == "outside", False)[class_row]
        is_masked = is_steep & (np.maximum(natural, fill) < _DETAILED) & ~is_outside
        return np.where(is_masked, self.steep_row, class_row)

    @property
    def steep_row(self) -> int:
        """The row in `classes` of steep ground."""
        return int(np.argmax(self.classes["landform"] == STEEP))

    def under_fill(self, natural: Ints, fill: Ints) -> Ints:
        """Fill holds on lowland, water and unmapped ground; elsewhere the class beneath does."""
        gives_way = (self.classes["tendency"] == "medium") | self.classes["landform"].isin(_WATERS)
        # Fill on a river bed or beach must not pass screening condition 2.
        gives_way |= (self.classes["tendency"] == "high") & self.classes["coarse"]
        return np.where((fill != NO_CLASS) & np.append(gives_way, True)[natural], fill, natural)

    def at(self, lon: ArrayLike, lat: ArrayLike, is_steep: Bools | bool = False) -> Ints:
        """The row in `classes` at each point, or `NO_CLASS`."""
        return self.with_dune_feet(self.resolve(*self._precedences(lon, lat), is_steep), lon, lat)

    def with_dune_feet(self, class_row: Ints, lon: ArrayLike, lat: ArrayLike) -> Ints:
        """What `resolve` gave for places that broadcast to it, with the dunes' feet set apart."""
        foot_rows = np.flatnonzero(self.classes["landform"] == DUNE_FOOT)
        is_foot = np.append(self.classes["has_foot"], False)[class_row]
        if not (len(foot_rows) and is_foot.any()):
            return class_row
        lon, lat = (
            np.broadcast_to(np.asarray(v, float), is_foot.shape)[is_foot] for v in (lon, lat)
        )
        is_foot[is_foot.copy()] = is_at_foot(lon, lat, self._dunes_and_lowland)
        return np.where(is_foot, foot_rows[0], class_row)

    def _dunes_and_lowland(self, lon: Floats, lat: Floats) -> tuple[Bools, Bools, Floats]:
        classes, (natural, fill) = self.classes, self._precedences(lon, lat)
        # Fill on top of a dune is no lowland.
        is_dune = np.append(classes["has_foot"], False)[self.resolve(natural, np.array(NO_CLASS))]
        is_low = classes["tendency"].isin(["medium", "high"])
        is_low &= ~classes["landform"].isin([_SHORE, DUNE_FOOT])
        is_lowland = np.append(is_low, False)[self.resolve(natural, fill)] & ~is_dune
        return is_dune, is_lowland, terrain_at(self.terrain, lon, lat)["ground_level_m"].to_numpy()

    def _precedences(self, lon: ArrayLike, lat: ArrayLike) -> tuple[Ints, Ints]:
        """The greatest of natural ground, and of fill, at each point."""
        points = shapely.points(np.asarray(lon, float), np.asarray(lat, float))
        tree = shapely.STRtree(np.where(np.isnan(np.asarray(lon, float)), None, points))
        found = []
        for polygons in self.split():
            polygon, point = tree.query(polygons.geometry.to_numpy(), predicate="intersects")
            precedence = np.full(len(points), NO_CLASS)
            np.maximum.at(precedence, point, polygons["precedence"].to_numpy()[polygon])
            found.append(precedence)
        return self.with_mesh_tables(found[0], lon, lat), found[1]

    def susceptibility(self, class_row: Ints, gradient_pct: Floats) -> pd.Series:
        """1 (most liquefiable) to 5, or missing. An unknown gradient counts as flat."""
        flat, sloping = (
            np.append(self.classes[name].to_numpy(float), np.nan)[class_row]
            for name in SUSCEPTIBILITY_COLUMNS
        )
        is_sloping = (gradient_pct >= _SLOPING_PCT) & ~np.isnan(sloping)
        return pd.Series(np.where(is_sloping, sloping, flat)).astype("Int8")

    def is_gap(self, class_row: Ints, slope_pct: Floats) -> Bools:
        """Where landform is given, but neither it nor the elevation says what the ground is."""
        return np.asarray((class_row == NO_CLASS) & np.isnan(slope_pct) & self.is_given)

    def describe(self, class_row: Ints) -> pd.DataFrame:
        """`landform`, `tendency` and `coarse` of each row; empty where there is no class."""
        unmapped = pd.DataFrame({"landform": [""], "tendency": [""], "coarse": [False]})
        table = pd.concat([self.classes[unmapped.columns], unmapped], ignore_index=True)
        return table.iloc[class_row].reset_index(drop=True)
