"""What helps a reader find a place on a map. None of it enters a result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import shapely

from liqmap.ground.positions import JGD2011

WATER_LANDFORMS = ("水部", "河道", "湖沼")
FETCHED = "fetched:"
LAYER_COLUMNS = ("kind", "credit", "path")


def landmark_tables(features: list[Any], layers: Sequence[tuple[str, ...]]) -> dict[str, Any]:
    """The tables of `Landmarks`, from frames of features and rows of `LAYER_COLUMNS`."""
    import geopandas as gpd

    none = gpd.GeoDataFrame({"kind": [], "name": []}, geometry=[], crs=JGD2011)
    joined = pd.concat([part for part in features if len(part)] or [none], ignore_index=True)
    joined["tsunami"] = joined["tsunami"].fillna(False) if "tsunami" in joined else False
    return {
        "features": joined.astype({"kind": "str", "name": "str", "tsunami": bool}),
        "layers": pd.DataFrame(list(dict.fromkeys(layers)), columns=LAYER_COLUMNS, dtype="str"),
    }


@dataclass(frozen=True)
class Landmarks:
    """Vector features, backgrounds, and whose each layer is."""

    tables: Mapping[str, Any] = field(default_factory=lambda: landmark_tables([], []))

    @property
    def features(self) -> Any:
        """`kind`, `name`, `tsunami` and `geometry`, in JGD2011.

        A `station`, `shelter` or `place` is a point, a `railway` or `road` a line, `water` an
        area or a line, and `sea` or `land` an area. `tsunami` is true of a shelter whose list
        says that it serves for tsunamis too.
        """
        return self.tables["features"]

    @property
    def layers(self) -> pd.DataFrame:
        """A row for each `kind` of each layer; a `background` has a `path`.

        `credit` is the user's text, a key of the wording's section `credit`, or `FETCHED` and
        the folder that holds the source's record.
        """
        return self.tables["layers"]

    @property
    def backgrounds(self) -> list[Path]:
        """Georeferenced rasters and folders of `z/x/y` tiles, the lowest first."""
        return [Path(path) for path in self.layers["path"][self.layers["kind"] == "background"]]

    def of(self, kind: str, bounds: tuple[float, ...] | None = None) -> Any:
        """The features of one kind; with `bounds`, those that reach into them."""
        rows = self.features[self.features["kind"] == kind]
        return rows if bounds is None else rows[rows.intersects(shapely.box(*bounds))]
