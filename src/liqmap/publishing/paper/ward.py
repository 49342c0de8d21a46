"""All that a ward's pages share, and that no boring changes."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from liqmap.publishing.results import Results
from liqmap.publishing.wording import Words


@dataclass(frozen=True)
class Ward:
    """Each table has `name` and `geometry`; `features` has `kind` and `tsunami` too."""

    name: str
    area: Any
    neighbours: pd.DataFrame
    # The most populous first
    small_areas: pd.DataFrame
    # Where the census counted nobody
    uninhabited: Any
    features: pd.DataFrame
    history: Any
    backgrounds: list[Path]
    words: Words
    mesh_m: int
    publisher: str
    contacts: list[str]
    logo: Path | None
    has_atlas: bool

    @classmethod
    def of(cls, results: Results, ward: pd.Series) -> "Ward":
        """The ward of a row of the table `wards`, and what lies around it."""
        code, area, publish = ward["ward_code"], ward["geometry"], results.config.publish
        west, south, east, north = area.bounds
        reach = 0.5 * max(east - west, north - south) + 0.08
        around = shapely.box(west - reach, south - reach, east + reach, north + reach)

        def near(table: Any, *columns: str) -> pd.DataFrame:
            rows = table[shapely.intersects(around, table["geometry"].to_numpy())]
            return _plain(rows[[*columns, "name", "geometry"]])

        wards = results.tables["all_wards"].rename(columns={"ward_name": "name"})
        areas = pd.DataFrame({"name": [], "geometry": [], "population": []})
        if "small_areas" in results.tables:
            areas = results.tables["small_areas"].rename(columns={"area_name": "name"})
            areas = areas[areas["ward_code"] == code]
            areas = areas.iloc[np.argsort(-areas["population"].round().to_numpy(), kind="stable")]
        features = near(results.landmarks.features, "kind", "tsunami")
        # Where not all names have room, the station that is named after the town comes first.
        is_namesake = features["name"].isin([stem := ward["ward_name"][:-1], f"{stem}駅"])
        features = features.iloc[np.argsort(~is_namesake.to_numpy(), kind="stable")]
        shapely.prepare(area)
        is_own = shapely.intersects(area, features["geometry"].to_numpy())
        history = shapely.get_parts(results.history)
        return cls(
            ward["ward_name"],
            area,
            near(wards[wards["ward_code"] != code]),
            _plain(areas[["name", "geometry"]]),
            shapely.union_all(areas["geometry"][areas["population"] == 0].to_numpy(object)),
            features.assign(is_own=is_own),
            history[shapely.intersects(area, history)],
            results.landmarks.backgrounds,
            results.words,
            results.config.mesh_m,
            publish.publisher,
            publish.contacts,
            publish.logo,
            publish.atlas,
        )

    @property
    def has_shelters(self) -> bool:
        """Whether any evacuation site lies in the ward."""
        return bool(self.of_kind("shelter")["is_own"].any())

    def of_kind(self, kind: str) -> pd.DataFrame:
        """The features of one kind."""
        return self.features.iloc[np.flatnonzero(self.features["kind"].to_numpy() == kind)]


def _plain(table: Any) -> pd.DataFrame:
    return pd.DataFrame({name: np.asarray(table[name], object) for name in table}, dtype=object)
