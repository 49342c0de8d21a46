"""Areas that a setting applies to, such as where the ground has liquefied before."""

from pathlib import Path

import geopandas as gpd
import pandas as pd
import shapely

from liqmap.errors import InputError
from liqmap.ground.positions import JGD2011
from liqmap.language import msg
from liqmap.readers.layers.vector import read_layers


def read_zone(path: Path, default_crs: str | None) -> shapely.Geometry:
    """All of a layer's polygons as one area."""
    layers = [layer.geometry for layer in read_layers(path, default_crs)]
    parts = pd.concat([gpd.GeoSeries([], crs=JGD2011), *layers]).explode(ignore_index=True)
    if parts.is_empty.all():
        raise InputError(msg("{path}: holds no polygon", path))
    if (shapely.get_dimensions(parts.to_numpy()) < 2).any():
        raise InputError(msg("{path}: holds points or lines, where polygons are needed", path))
    return as_zone(parts, 0.0)


def as_zone(shapes: gpd.GeoSeries, radius_m: float) -> shapely.Geometry:
    """Shapes as one area; points and lines count with `radius_m` around them."""
    parts = shapes.explode(ignore_index=True)
    is_thin = shapely.get_dimensions(parts.to_numpy()) < 2
    if is_thin.any():
        thin = parts[is_thin]
        parts[is_thin] = thin.to_crs(thin.estimate_utm_crs()).buffer(radius_m).to_crs(JGD2011)
    zone = shapely.union_all(parts.to_numpy())
    shapely.prepare(zone)
    return zone
