"""GSI's detailed landform alone, as `fetch-landform` takes it."""

from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import geopandas as gpd
import shapely

from liqmap.errors import LiqmapError
from liqmap.language import msg
from liqmap.readers.downloads import tiles
from liqmap.readers.downloads.client import Client, Progress, without_password

GSI_URL = "https://cyberjapandata.gsi.go.jp/xyz"
LAYERS = ("experimental_landformclassification1", "experimental_landformclassification2")
ZOOM = 14


@dataclass(frozen=True)
class TileService:
    """Where the tiles are, and how hard to try."""

    url: str = GSI_URL
    per_second: float = 4.0
    timeout_s: float = 30.0
    retries: int = 3
    backoff_s: float = 1.0


def fetch_landform(
    area: shapely.Geometry, cache: Path, service: TileService, progress: Progress
) -> tuple[gpd.GeoDataFrame, Counter[str]]:
    """The polygons over an area, and how many tiles were `cached`, `fetched` and `empty`."""
    places = tiles.tiles_over(area, ZOOM)
    names = [f"{layer}/{ZOOM}/{x}/{y}.geojson" for layer in LAYERS for x, y in places]
    addresses = {cache / name: f"{service.url.rstrip('/')}/{name}" for name in names}
    client = Client("", service.per_second, service.timeout_s, service.retries, service.backoff_s)
    with closing(client):
        counts = tiles.fetch_tiles(addresses, client, tiles.has_landform, progress)
    polygons = tiles.as_layer(addresses, ["code"])
    if polygons.empty:
        raise LiqmapError(
            msg("{address} has no landform for these wards", without_password(service.url))
        )
    return polygons, counts
