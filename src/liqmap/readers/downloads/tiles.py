"""Web Mercator tiles: which ones an area needs, and fetching them so that a break loses none."""

import io
import json
import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import shapely

from liqmap.errors import LiqmapError
from liqmap.ground.positions import JGD2011
from liqmap.language import joined, msg
from liqmap.readers.downloads.client import Client, DownloadError, Progress, UnreachableError
from liqmap.storage import whole_file

# What is kept of a tile that the provider does not have
NO_TILE = b'{"type": "FeatureCollection", "features": []}'
_FAILURES_TO_GIVE_UP = 5
_DEGREE_M = 111_000
# Takes an answer and says whether it holds anything; raises DownloadError if it is no tile.
TileCheck = Callable[[bytes], bool]


def tiles_over(area: shapely.Geometry, zoom: int, margin_m: float = 0) -> list[tuple[int, int]]:
    """The x and y of the tiles that come within a margin of an area."""
    count = 2**zoom
    found: set[tuple[int, int]] = set()
    for part in shapely.get_parts(area):
        shapely.prepare(part)
        west, south, east, north = part.bounds
        up = margin_m / _DEGREE_M
        across = up / math.cos(math.radians(north))
        xs = [int((lon + 180) / 360 * count) for lon in (west - across, east + across)]
        ys = [
            int((1 - math.asinh(math.tan(math.radians(lat))) / math.pi) / 2 * count)
            for lat in (north + up, south - up)
        ]
        x, y = (grid.ravel() for grid in np.mgrid[xs[0] : xs[1] + 1, ys[0] : ys[1] + 1])
        top, bottom = (
            np.degrees(np.arctan(np.sinh(np.pi * (1 - 2 * row / count)))) for row in (y, y + 1)
        )
        left, right = x / count * 360 - 180, (x + 1) / count * 360 - 180
        boxes = shapely.box(left - across, bottom - up, right + across, top + up)
        touches = shapely.intersects(part, boxes)
        found.update(zip(x[touches].tolist(), y[touches].tolist(), strict=True))
    return sorted(found)


def fetch_tiles(
    addresses: Mapping[Path, str], client: Client, check: TileCheck, progress: Progress
) -> Counter[str]:
    """Fill each path from its address, and count those `cached`, `fetched` and `empty`.

    A tile that the provider does not have (404) is kept as empty; one that fails is not kept,
    and fails the whole, so that a gap in the network never becomes a gap in the map.
    """
    counts: Counter[str] = Counter()
    failures: list[str] = []
    for done, (path, address) in enumerate(addresses.items(), start=1):
        try:
            counts["cached" if path.exists() else _fetch(client, address, check, path)] += 1
        except DownloadError as error:
            failures.append(msg("  {tile}: {error}", "/".join(path.parts[-3:]), error))
            if len(failures) == _FAILURES_TO_GIVE_UP or isinstance(error, UnreachableError):
                break
        progress(done, len(addresses))
    if failures:
        missing, causes = sum(not path.exists() for path in addresses), joined("\n", failures)
        raise LiqmapError(
            msg(
                "{missing} of {count} tiles are still missing; run again to resume\n{causes}",
                missing,
                len(addresses),
                causes,
            )
        )
    return counts


def _fetch(client: Client, address: str, check: TileCheck, path: Path) -> str:
    content = client.tile(address)
    kept = content if content is not None and check(content) else NO_TILE
    with whole_file(path) as partial:
        partial.write_bytes(kept)
    return "empty" if kept == NO_TILE else "fetched"


def has_picture(content: bytes) -> bool:
    """Accept only a whole PNG."""
    from PIL import Image

    try:
        with Image.open(io.BytesIO(content), formats=["PNG"]) as picture:
            picture.verify()
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError) as error:
        raise DownloadError(
            msg("the answer is not a picture, but perhaps an error page")
        ) from error
    return True


def has_landform(content: bytes) -> bool:
    """Accept only GeoJSON whose polygons all have a code."""
    return bool(_features(content, "code"))


def has_shelters(content: bytes) -> bool:
    """Accept only GeoJSON whose sites all have a name."""
    return bool(_features(content, "name"))


def _features(content: bytes, column: str) -> list[tuple[dict[str, Any], shapely.Geometry]]:
    try:
        features = json.loads(content)["features"]
        if not isinstance(features, list):
            raise TypeError
        found = [
            (dict(feature["properties"] or {}), _shape(feature["geometry"]))
            for feature in features
            if feature["geometry"]
        ]
    except (ValueError, LookupError, TypeError, AttributeError, shapely.errors.ShapelyError) as e:
        raise DownloadError(msg("the answer is not GeoJSON, but perhaps an error page")) from e
    if any(column not in properties for properties, _ in found):
        raise DownloadError(
            msg("a feature has no '{column}'; the provider's format has changed", column)
        )
    return found


def _shape(geometry: dict[str, Any]) -> shapely.Geometry:
    """Clipping to a tile can leave a ring with too few corners; it has no area, and is dropped."""
    if geometry["type"] not in ("Polygon", "MultiPolygon"):
        return shapely.geometry.shape(geometry)
    parts = [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]
    return shapely.multipolygons(
        [
            shapely.Polygon(rings[0], [hole for hole in rings[1:] if len(hole) > 2])
            for rings in parts
            if rings and len(rings[0]) > 2
        ]
        or [None]
    )


def as_layer(paths: Iterable[Path], columns: list[str]) -> gpd.GeoDataFrame:
    """The features of GeoJSON tiles as one layer, with the named properties as text."""
    features = [f for path in paths for f in _features(path.read_bytes(), columns[0])]
    table = {
        name: ["" if (v := properties.get(name)) is None else str(v) for properties, _ in features]
        for name in columns
    }
    layer = gpd.GeoDataFrame(table, geometry=[shape for _, shape in features], crs=JGD2011)
    return layer[~layer.geometry.is_empty].reset_index(drop=True)
