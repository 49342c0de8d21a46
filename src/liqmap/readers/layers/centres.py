"""A large layer read a batch at a time, keeping only each shape's centre and a few columns."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import pyarrow.parquet as pq
import pyogrio
import shapely

_FEATURES_AT_ONCE = 50_000


@dataclass(frozen=True)
class Centres:
    """A column that is not wanted keeps its first rows alone, for a preview."""

    is_wanted: Callable[[str], bool]

    def of_layer(self, source: Any, **options: Any) -> gpd.GeoDataFrame:
        """Of whatever GDAL reads."""
        opened = pyogrio.open_arrow(
            source, batch_size=_FEATURES_AT_ONCE, use_pyarrow=True, **options
        )
        with opened as (about, batches):
            if not about["geometry_type"]:
                return gpd.GeoDataFrame()
            return self._of(batches, about["geometry_name"] or "wkb_geometry", about["crs"])

    def of_parquet(self, path: Path) -> gpd.GeoDataFrame:
        """Of GeoParquet, which GDAL's wheels do not read."""
        with pq.ParquetFile(path) as file:
            about = json.loads((file.schema_arrow.metadata or {}).get(b"geo", "{}"))
            shapes = about.get("columns", {}).get(about.get("primary_column"), {})
            if shapes.get("encoding") != "WKB":
                return gpd.read_parquet(path)
            crs = shapes.get("crs", "OGC:CRS84")
            return self._of(file.iter_batches(_FEATURES_AT_ONCE), about["primary_column"], crs)

    def _of(self, batches: Iterable[Any], shape_column: str, crs: Any) -> gpd.GeoDataFrame:
        batches = iter(batches)
        if (first := next(batches, None)) is None:
            return gpd.GeoDataFrame()
        names = [name for name in first.schema.names if name != shape_column]
        wanted, parts = list(filter(self.is_wanted, names)), []
        for batch in chain([first], batches):
            shapes = shapely.from_wkb(batch[shape_column].to_numpy(False), on_invalid="fix")
            values = {name: batch[name].to_pandas() for name in wanted}
            parts.append(pd.DataFrame(values | {shape_column: shapely.centroid(shapes)}))
        table = pd.concat(parts, ignore_index=True)
        preview = first[:10].select([name for name in names if name not in wanted]).to_pandas()
        table = table.join(preview.astype("str").astype("category"))
        return gpd.GeoDataFrame(table[names], geometry=table[shape_column].to_numpy(), crs=crs)
