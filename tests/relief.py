"""Invented ground for tests: heights as a function of metres east and north of one corner."""

import io
import math

import numpy as np
import pandas as pd
import rasterio
import shapely
from builders import write_layer
from PIL import Image
from pyproj import Transformer
from rasterio.transform import from_bounds

import liqmap

# The south-west corner of the 1 km cell 53393624, and GRS80's metres in a degree there
WEST, SOUTH, EAST_M, NORTH_M = 139.8, 35.6, 90_620.0, 110_952.0
NO_BORINGS = pd.DataFrame(
    {name: pd.Series(dtype=float) for name in ("lon", "lat", "h1_m", "pl")}
    | {name: pd.Series(dtype="str") for name in ("rank", "status", "flags")}
)


def degrees(east_m, north_m):
    return WEST + np.asarray(east_m) / EAST_M, SOUTH + np.asarray(north_m) / NORTH_M


def metres(lon, lat):
    return (np.asarray(lon) - WEST) * EAST_M, (np.asarray(lat) - SOUTH) * NORTH_M


def box_m(west, south, east, north):
    return shapely.box(*degrees(west, south), *degrees(east, north))


def valley(east_m, _):
    """A floor 300 m wide at 20 m, between sides of 30 %."""
    return 20 + 0.3 * np.maximum(np.abs(east_m - 1000) - 150, 0)


def write_raster(path, surface, crs=6668, pixel_m=10, span=(-700, -700, 2700, 1700), **profile):
    to_crs = Transformer.from_crs(6668, crs, always_xy=True)
    bounds = to_crs.transform_bounds(*box_m(*span).bounds)
    width, height = round((span[2] - span[0]) / pixel_m), round((span[3] - span[1]) / pixel_m)
    transform = from_bounds(*bounds, width, height)
    x, y = transform @ np.meshgrid(np.arange(width) + 0.5, np.arange(height) + 0.5)
    heights = surface(*metres(*to_crs.transform(x, y, direction="INVERSE"))) + np.zeros(x.shape)
    profile = {"dtype": "float32", "crs": f"EPSG:{crs}", "transform": transform} | profile
    with rasterio.open(path, "w", width=width, height=height, count=1, **profile) as raster:
        raster.write(heights.astype(profile["dtype"]), 1)
    return path


def gml(lines, columns=225, rows=150, start="0 0", west=WEST):
    """One 1 km cell, in the elements that GSI's files have."""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<Dataset xmlns:gml="http://www.opengis.net/gml/3.2"><DEM gml:id="DEM001"><coverage>
<gml:lowerCorner>{SOUTH} {west}</gml:lowerCorner>
<gml:upperCorner>{SOUTH + 1 / 120:.9f} {west + 1 / 80}</gml:upperCorner>
<gml:low>0 0</gml:low><gml:high>{columns - 1} {rows - 1}</gml:high>
<gml:tupleList>
{chr(10).join(lines)}
</gml:tupleList>
<gml:sequenceRule order="+x-y">Linear</gml:sequenceRule><gml:startPoint>{start}</gml:startPoint>
</coverage></DEM></Dataset>"""


def png_tile(surface, zoom=14, x=14554, y=6456):
    col, row = np.meshgrid(np.arange(256) + 0.5, np.arange(256) + 0.5)
    lon = (x + col / 256) / 2**zoom * 360 - 180
    lat = np.degrees(np.arctan(np.sinh(math.pi * (1 - 2 * (y + row / 256) / 2**zoom))))
    heights_cm = np.rint(100 * (surface(*metres(lon, lat)) + np.zeros(lon.shape)))
    coded = np.nan_to_num(heights_cm, nan=2**23).astype(np.int64) % 2**24
    stream = io.BytesIO()
    Image.fromarray(np.dstack([coded >> 16, coded >> 8, coded]).astype(np.uint8)).save(
        stream, "PNG"
    )
    return stream.getvalue()


def mapped(folder, borings=NO_BORINGS, **keys):
    """The cells of a ward of 2 km by 1 km, with `east_m` of each."""
    wards = write_layer(folder / "wards.gpkg", [box_m(0, 0, 2000, 1000)], name=["town"])
    cells = liqmap.make_map(borings, wards, **keys)
    return cells.assign(east_m=metres(shapely.get_x(shapely.centroid(cells.geometry.array)), 0)[0])
