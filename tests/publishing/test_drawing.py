from itertools import combinations

import numpy as np
import pypdfium2
import pytest
import rasterio
import shapely
from PIL import Image
from pyproj import Transformer

from liqmap.errors import InputError
from liqmap.publishing.drawing.canvas import document, printable, wrapped
from liqmap.publishing.drawing.labels import Labels
from liqmap.publishing.drawing.view import View
from liqmap.publishing.paper.backgrounds import background_ink

BOUNDS = (136.21, 36.055, 136.23, 36.07)
MARK = (136.2231, 36.0622)


def test_names_neither_collide_nor_leave_the_frame(tmp_path):
    random = np.random.default_rng(1)
    with document(tmp_path / "names.pdf", "", "", "ja") as page:
        page.begin()
        labels = Labels(page, (20, 20, 100, 80))
        for number, (x, y) in enumerate(random.uniform(15, 120, (400, 2)).tolist()):
            if number % 2:
                labels.beside(x, y, 1, f"中央{number}丁目", 8)
            else:
                labels.inside(shapely.Point(x, y).buffer(6), f"大手{number}丁目", 6)
    objects = pypdfium2.PdfDocument(tmp_path / "names.pdf")[0].get_objects()
    # Each name is set twice: its halo, and itself.
    boxes = [shapely.box(*np.multiply(o.get_bounds(), 25.4 / 72)) for o in objects][1::2]
    assert 60 < len(boxes) < 400
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    assert shapely.box(20, 297 - 100, 120, 297 - 20).contains(shapely.union_all(boxes))


def test_text_keeps_every_character_and_no_line_starts_with_a_stop():
    text = "液状化は、砂の地盤（ゆるい砂）で起こります。" * 5
    for width_mm in range(20, 40):
        lines = wrapped(text, width_mm, 8)
        assert "".join(lines) == text
        assert not any(line[0] in "、。）" or line[-1] == "（" for line in lines)
    assert printable("髙島\n町\U0001f600") == "髙島 町〓"


def darkest_place(ink):
    row, col = np.mean(np.nonzero(ink < 150), axis=1) + 0.5
    west, south, east, north = BOUNDS
    return west + col / ink.shape[1] * (east - west), north - row / len(ink) * (north - south)


def test_tiles_lie_in_their_place_and_lose_their_tint(tmp_path):
    x_m, y_m = Transformer.from_crs(4326, 3857, always_xy=True).transform(*MARK)
    (x, col), (y, row) = (
        divmod(round((0.5 + metres / 40_075_016.686) * 256 * 2**15), 256) for metres in (x_m, -y_m)
    )
    tile = Image.new("RGB", (256, 256), "#c8e6b4")
    tile.paste("black", (col - 1, row - 1, col + 1, row + 1))
    (tmp_path / f"15/{x}").mkdir(parents=True)
    tile.save(tmp_path / f"15/{x}/{y}.png")
    ink = background_ink([tmp_path], BOUNDS, 720, 660)
    assert darkest_place(ink) == pytest.approx(MARK, abs=5e-5)
    assert (ink < 235).mean() < 0.001
    assert background_ink([tmp_path], (137.21, 36.055, 137.23, 36.07), 720, 660) is None
    (tmp_path / f"15/{x}/{y}.png").write_text("<html>")
    with pytest.raises(InputError, match=f"{y}.png: not a tile"):
        background_ink([tmp_path], BOUNDS, 720, 660)


@pytest.mark.parametrize("bands", [1, 3, 4])
def test_a_raster_in_plane_coordinates_lies_in_its_place(tmp_path, bands):
    x_m, y_m = Transformer.from_crs(6668, 6674, always_xy=True).transform(*MARK)
    pixels = np.full((bands, 200, 200), 210, np.uint8)
    pixels[:, 49:51, 99:101] = 0
    pixels[3:] = 255
    place = {"crs": 6674, "transform": rasterio.Affine(4, 0, x_m - 400, 0, -4, y_m + 200)}
    with rasterio.open(
        tmp_path / "a.tif", "w", "GTiff", 200, 200, bands, dtype="uint8", **place
    ) as out:
        out.write(pixels)
    ink = background_ink([tmp_path / "a.tif"], BOUNDS, 720, 660)
    assert darkest_place(ink) == pytest.approx(MARK, abs=5e-5)


def test_a_shore_with_a_spike_of_no_width_is_cut_at_the_edge_of_the_map():
    spike = [(139.55, 35.2), (139.62, 35.25), (139.55, np.nextafter(35.2, 90))]
    body = [(139.5, 35.0), (139.65, 35.0), (139.65, 35.15), (139.55, 35.15)]
    sea = shapely.Polygon([*body, *spike, (139.5, 35.3)])
    line = shapely.LineString([(139.0, 35.2), (140.0, 35.2)])
    west = 139.60636161538253
    view = View((0, 0, 100, 200), (west, 35.1, west + 0.1, 35.3), 100)
    before, cut, after = view.on_page([line, sea, line], 0)
    assert cut.area == pytest.approx(1000 * (139.65 - west) * 50)
    assert before.length == after.length == pytest.approx(100)
