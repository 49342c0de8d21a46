"""A base map's rasters and tiles, as lines and lettering to lay over the classes."""

import math
from pathlib import Path

import numpy as np
from PIL import Image

from liqmap.errors import InputError
from liqmap.ground.positions import JGD2011
from liqmap.language import msg

_TILE_PIXELS = 256
# Beyond this a tile's lettering is too small to read, or too coarse to be worth its blur.
_MOST_ZOOMS_OFF = 2
_DARKEST = 70


def background_ink(
    paths: list[Path], bounds: tuple[float, ...], width: int, height: int
) -> np.ndarray | None:
    """A grey picture of `bounds` in longitude and latitude, to multiply the classes by.

    Flat tints are taken out, as they would shift a class's colour towards another's. It is 255
    where there is nothing to draw, and None if that is everywhere.
    """
    ink = np.full((height, width), 255, np.uint8)
    for path in paths:
        grey = (_tiles if path.is_dir() else _raster)(path, bounds, width, height)
        if grey is not None:
            ink = np.minimum(ink, _lines_of(grey))
    return ink if ink.min() < 255 else None


def _lines_of(grey: Image.Image) -> np.ndarray:
    # Closing wipes out whatever is dark and thin, and leaves the tints.
    pixels = np.asarray(grey)
    tints = _spread(_spread(pixels, np.maximum), np.minimum)
    darker = (tints - np.minimum(pixels, tints)).astype(np.int16)
    return np.asarray(np.clip(255 - 1.3 * darker, _DARKEST, 255), np.uint8)


def _spread(pixels: np.ndarray, pick: np.ufunc) -> np.ndarray:
    """The lightest or darkest within 4 pixels."""
    for _ in range(2):
        for step in (1, 3):
            padded = np.pad(pixels, ((step, step), (0, 0)), "edge")
            pixels = pick(pick(padded[: -2 * step], padded[2 * step :]), pixels)
        pixels = pixels.T
    return pixels


def _on_white(picture: Image.Image) -> Image.Image:
    white = Image.new("RGBA", picture.size, "white")
    return Image.alpha_composite(white, picture.convert("RGBA")).convert("L")


def _tiles(folder: Path, bounds: tuple[float, ...], width: int, height: int) -> Image.Image | None:
    west, south, east, north = bounds
    # One zoom coarser than the pixels would allow keeps the lettering readable on paper.
    ideal = math.log2(360 / (east - west) * width / _TILE_PIXELS) - 0.5
    zooms = [int(entry.name) for entry in folder.iterdir() if entry.name.isdecimal()]
    zooms = [zoom for zoom in zooms if zoom - ideal <= _MOST_ZOOMS_OFF]
    if not zooms:
        return None
    zoom = min(zooms, key=lambda zoom: (abs(zoom - ideal), zoom))
    side = _TILE_PIXELS * 2**zoom
    left, right = ((lon + 180) / 360 * side for lon in (west, east))
    lat = np.radians(np.linspace(north, south, height + 1))
    down = (1 - np.arcsinh(np.tan(lat)) / np.pi) / 2 * side
    xs = range(int(left // _TILE_PIXELS), int(right // _TILE_PIXELS) + 1)
    ys = range(int(down[0] // _TILE_PIXELS), int(down[-1] // _TILE_PIXELS) + 1)
    mosaic = Image.new("L", (len(xs) * _TILE_PIXELS, len(ys) * _TILE_PIXELS), 255)
    for x in xs:
        for file in sorted((folder / str(zoom) / str(x)).glob("*.*")):
            if file.stem.isdecimal() and int(file.stem) in ys:
                corner = ((x - xs[0]) * _TILE_PIXELS, (int(file.stem) - ys[0]) * _TILE_PIXELS)
                mosaic.paste(_tile(file), corner)
    left, right = left - xs[0] * _TILE_PIXELS, right - xs[0] * _TILE_PIXELS
    down -= ys[0] * _TILE_PIXELS
    # Mercator's scale changes with latitude, so each band of rows is stretched by itself.
    picture = Image.new("L", (width, height))
    for top in range(0, height, _TILE_PIXELS):
        bottom = min(top + _TILE_PIXELS, height)
        box = (left, down[top], right, down[bottom])
        picture.paste(mosaic.resize((width, bottom - top), Image.Resampling.BICUBIC, box), (0, top))
    return picture


def _tile(file: Path) -> Image.Image:
    try:
        with Image.open(file) as tile:
            return _on_white(tile).resize((_TILE_PIXELS, _TILE_PIXELS))
    except OSError as error:
        raise InputError(
            msg("{file}: not a tile that can be read; fetch or copy it again", file)
        ) from error


def _raster(file: Path, bounds: tuple[float, ...], width: int, height: int) -> Image.Image:
    import rasterio
    from rasterio.enums import ColorInterp, Resampling
    from rasterio.vrt import WarpedVRT

    with rasterio.open(file) as raster:
        is_paletted = raster.colorinterp[0] == ColorInterp.palette
        with WarpedVRT(
            raster,
            crs=JGD2011,
            transform=rasterio.transform.from_bounds(*bounds, width, height),
            width=width,
            height=height,
            resampling=Resampling.nearest if is_paletted else Resampling.bilinear,
            add_alpha=ColorInterp.alpha not in raster.colorinterp,
        ) as warped:
            bands, opacity = warped.read(), warped.dataset_mask()
        if is_paletted:
            colours = raster.colormap(1)
            rgb = np.array([colours.get(i, (255,) * 3)[:3] for i in range(256)], np.uint8)[bands[0]]
        else:
            rgb = np.moveaxis(bands[:3] if raster.count >= 3 else bands[[0, 0, 0]], 0, -1)
    return _on_white(Image.fromarray(np.dstack([rgb, opacity])))
