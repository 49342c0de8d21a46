"""Landform classes, their tendency to liquefy, and the class at a place."""

from dataclasses import dataclass
from importlib.resources import files
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike

from liqmap.arrays import Ints

TENDENCIES = ("outside", "low", "medium", "high")
NO_CLASS = -1
_FILLS = ("盛土地・埋立地", "盛土地")
_WATERS = ("水部", "河道", "湖沼")


def default_landform_classes() -> pd.DataFrame:
    """The guideline's table 解.III.1 matched to GSI's and J-SHIS's classes (liqmap's matching).

    `coarse` marks the classes of screening condition 2. A class with no tendency, such as cut
    ground, leaves the natural class beneath it in force.
    """
    with files("liqmap.ground").joinpath("landform_classes.csv").open("rb") as stream:
        table = pd.read_csv(stream, dtype=str, keep_default_na=False)
    return table.assign(coarse=table["coarse"] == "yes")


@dataclass(frozen=True)
class Landform:
    """`polygons` with a `class_row` into `classes`, which run from mildest to worst.

    Where polygons overlap, the worse class holds.
    """

    polygons: Any
    classes: pd.DataFrame

    def split(self) -> tuple[Any, Any]:
        """The polygons of everything but fill, and those of fill."""
        is_fill = self.classes["landform"].isin(_FILLS).to_numpy()[self.polygons["class_row"]]
        return self.polygons[~is_fill], self.polygons[is_fill]

    def under_fill(self, natural: Ints, fill: Ints) -> Ints:
        """Fill holds on lowland, water and unmapped ground; elsewhere the class beneath does."""
        gives_way = (self.classes["tendency"] == "medium") | self.classes["landform"].isin(_WATERS)
        # Fill on a river bed or beach must not pass screening condition 2.
        gives_way |= (self.classes["tendency"] == "high") & self.classes["coarse"]
        return np.where((fill != NO_CLASS) & np.append(gives_way, True)[natural], fill, natural)

    def at(self, lon: ArrayLike, lat: ArrayLike) -> Ints:
        """The row in `classes` at each point, or `NO_CLASS`."""
        points = shapely.points(np.asarray(lon, float), np.asarray(lat, float))
        tree = shapely.STRtree(np.where(np.isnan(np.asarray(lon, float)), None, points))
        found = []
        for polygons in self.split():
            polygon, point = tree.query(polygons.geometry.to_numpy(), predicate="intersects")
            class_row = np.full(len(points), NO_CLASS)
            np.maximum.at(class_row, point, polygons["class_row"].to_numpy()[polygon])
            found.append(class_row)
        return self.under_fill(*found)

    def describe(self, class_row: Ints) -> pd.DataFrame:
        """`landform`, `tendency` and `coarse` of each row; empty where there is no class."""
        unmapped = pd.DataFrame({"landform": [""], "tendency": [""], "coarse": [False]})
        table = pd.concat([self.classes[unmapped.columns], unmapped], ignore_index=True)
        return table.iloc[class_row].reset_index(drop=True)
