"""Which logs KuniJiban's viewer lists in and around an area."""

import math
from collections.abc import Collection
from dataclasses import dataclass

import shapely
from pydantic import BaseModel, Field, ValidationError

from liqmap.errors import LiqmapError
from liqmap.ground.surface.terrain import METRES_PER_DEGREE
from liqmap.language import msg
from liqmap.readers.downloads.catalogue import PublicSource
from liqmap.readers.downloads.client import DownloadError, Progress
from liqmap.readers.downloads.guest import Guest

MOST_LOGS = 3000
# The search goes by rectangles, which hold more than the wards do. Beyond this many new records
# in one, even listing them would be heavy use.
_MOST_RECORDS = 4 * MOST_LOGS


class Record(BaseModel):
    """Of a hole, only what liqmap needs. The two sizes are 0 where there is no such file."""

    id: int = Field(ge=0)
    longitude: float
    latitude: float
    boring_xml_url: int | None
    soiltest_xml_url: int | None = None


class _Header(BaseModel):
    success: bool


class _Meta(BaseModel):
    pages: int
    total: int = 0


class _Data(BaseModel):
    meta: _Meta
    values: list[Record]


class _Page(BaseModel):
    header: _Header
    data: _Data


@dataclass(frozen=True)
class Listing:
    """The holes that have a log within `reach`. Pages can shift and skip some: `is_whole`."""

    reach: shapely.Geometry
    records: dict[int, Record]
    is_whole: bool


def search(
    guest: Guest,
    source: PublicSource,
    area: shapely.Geometry,
    had: Collection[int],
    progress: Progress,
) -> Listing:
    """Read every page, but refuse as soon as there are too many logs beside those one `had`."""
    reach = _widened(area, source.margin_m)
    records: dict[int, Record] = {}
    is_whole = True
    # Distant islands get rectangles of their own.
    for box in shapely.get_parts(shapely.union_all(shapely.envelope(shapely.get_parts(reach)))):
        west, south, east, north = box.bounds
        corners = ",".join(f"{side:.6f}" for side in (north, west, south, east))
        address = source.addresses["search"].replace("{box}", corners)
        seen: set[int] = set()
        number, meta = 0, _Meta(pages=1)
        while number < meta.pages:
            number += 1
            data = _read_page(guest, address.replace("{page}", str(number)))
            meta, count = data.meta, len(seen)
            seen.update(record.id for record in data.values)
            records |= {
                record.id: record
                for record in data.values
                if (record.boring_xml_url or 0) > 0
                and shapely.intersects_xy(reach, record.longitude, record.latitude)
            }
            if (
                max(meta.total, len(seen)) - len(had) > _MOST_RECORDS
                or len(records.keys() - had) > MOST_LOGS
            ):
                raise LiqmapError(
                    msg(
                        "there are more than {most:,} logs to fetch in and around these wards, "
                        "which is too many to ask of a public viewer in one go. Name fewer wards, "
                        "or ask the provider for the data: {page}",
                        MOST_LOGS,
                        source.page,
                    )
                )
            if len(seen) == count and number < meta.pages:
                raise DownloadError(msg("page {number} of the search holds nothing new", number))
            progress(number, max(number, meta.pages))
        is_whole &= len(seen) >= meta.total > 0
    return Listing(reach, records, is_whole)


def _read_page(guest: Guest, address: str) -> _Data:
    try:
        page = _Page.model_validate_json(guest.page(address) or b"")
    except ValidationError:
        page = None
    if page is None or not page.header.success:
        raise DownloadError(
            msg("the search gave no list of logs; the viewer may be down, or may have changed")
        )
    return page.data


def _widened(area: shapely.Geometry, margin_m: float) -> shapely.Geometry:
    east_m = METRES_PER_DEGREE * math.cos(math.radians(area.centroid.y))
    scale = (east_m, METRES_PER_DEGREE)
    # Simplified first, as a coast's every bend makes buffering slow
    outline_m = shapely.transform(area, lambda lon_lat: lon_lat * scale).simplify(margin_m / 100)
    reach = shapely.transform(outline_m.buffer(margin_m), lambda xy_m: xy_m / scale)
    shapely.prepare(reach)
    return reach
