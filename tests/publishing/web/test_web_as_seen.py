"""Screenshots of the web map, read by its own legend."""

import numpy as np
import shapely
from pyproj import Transformer
from seen import (
    assert_painted_as_the_legend_says,
    classes_of,
    commonest,
    darkens,
    legend_lines,
    pixels_of,
    resident_classes,
)

ZOOM = 14
METRES_PER_PIXEL = 40_075_016.686 / 256 / 2**ZOOM
READ_LEGEND = """rows => rows.map((row) =>
  [row.innerText,
   [...row.querySelector("canvas").getContext("2d").getImageData(0, 0, 22, 16).data]])"""


def expected_labels(cells):
    """For each theme, how each cell's line of the legend starts, and the lines, mildest first."""

    def by_value(column, limits, labels):
        values = cells[column].where(cells["rank"] != "")
        return classes_of(values, limits, labels), labels

    names = {"A": "A 低い", "B": "B 比較的低い", "C": "C 高い"}
    lines = {key: f"{names[key[0]]}（{line}" for key, line in legend_lines(cells).items()}
    prone = {
        5: "液状化しにくい",
        3: "やや液状化しやすい",
        2: "液状化しやすい",
        1: "非常に液状化しやすい",
    }
    h1, thinnest_first = by_value("column_h1_m", [3, 5], ["H1 ≦ 3 m", "3 m < H1 ≦ 5 m", "H1 > 5 m"])
    depth, shallowest_first = by_value(
        "water_depth_m", [1, 2, 3, 5], ["1 m 以下", "1〜2 m", "2〜3 m", "3〜5 m", "5 m 超"]
    )
    return {
        "rank": (resident_classes(cells).map(lines), list(lines.values())),
        "susceptibility": (cells["susceptibility"].map(prone), list(prone.values())),
        "pl": by_value("pl", [0, 5, 15], ["かなり低い", "低い", "高い", "極めて高い"]),
        "p_c": by_value(
            "p_c", [0.2, 0.35, 0.5, 0.7], ["≦ 20", "20 – 35", "35 – 50", "50 – 70", "> 70"]
        ),
        "water": (depth.where(cells["water_basis"] == "readings", ""), shallowest_first[::-1]),
        "h1": (h1, thinnest_first[::-1]),
    }


def test_every_theme_paints_each_cell_as_its_legend_says_and_worse_is_darker(visit, cells):
    lon, lat = shapely.get_coordinates(shapely.centroid(cells.geometry.to_numpy())).T
    mercator = Transformer.from_crs(4326, 3857, always_xy=True).transform
    middle = lon.mean(), lat.mean()
    east, north = (np.transpose(mercator(lon, lat)) - mercator(*middle)).T / METRES_PER_PIXEL
    for theme, (labels, mildest_first) in expected_labels(cells).items():
        page = visit(f"#at={middle[1]},{middle[0]},{ZOOM}&layer={theme}&show=")
        lines = page.locator("#legend li").evaluate_all(READ_LEGEND)
        legend = {
            label: next(
                commonest(np.reshape(rgba, (-1, 4))[:, :3])
                for text, rgba in lines
                if " ".join(text.split()).startswith(label)
            )
            for label in mildest_first
        }
        page.wait_for_function(
            """() => [...document.querySelectorAll(".cells canvas")]
              .every((tile) => getComputedStyle(tile).opacity === "1")"""
        )
        screen = pixels_of(page.locator("#liqmap").screenshot())
        height, width, _ = screen.shape
        is_read = (abs(east) < width / 2 - 1) & (abs(north) < height / 2 - 1)
        is_read &= (labels.isin(mildest_first) & (cells["area_m2"] > 2600)).to_numpy()
        x, y = (width / 2 + east[is_read]).astype(int), (height / 2 - north[is_read]).astype(int)
        assert_painted_as_the_legend_says(screen[y, x], labels[is_read], legend)
        assert darkens(legend.values()), theme
        page.close()
