"""Sections and cell sheets of an invented ground that is known everywhere.

It is clay, with a channel of loose sand buried from 3 m to 9 m, 1,000 m to 1,500 m east of the
origin. The surface rises from 5 m by 1 m a kilometre, and the water lies 1 m below it. Borings
cover the first 2,500 m of a ward that is 6,000 m long.
"""

import re
import shutil
from contextlib import chdir

import ezdxf
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
import yaml
from builders import (
    HOSTILE,
    ground_of,
    hole,
    pdf_text,
    run_liqmap,
    run_steps,
    write_files,
    write_layer,
)
from published_files import content_of
from seen import Paper, commonest, pixels_of

from liqmap.cli import app
from liqmap.config.model import Settings
from liqmap.core.section_cutting import cut_sections, drawable_borings
from liqmap.core.study import Study
from liqmap.errors import ConfigError, InputError, LiqmapError
from liqmap.mapping.sections.section import SectionLine
from liqmap.publishing.sections.section_dxf import write_dxf
from liqmap.publishing.wording import Words

pytestmark = pytest.mark.xdist_group("sections")
# Metres in a degree at 35° N, on GRS80
EAST_M, NORTH_M = 91_288.0, 110_941.0


def at(east_m, north_m=0):
    return 137.6 + east_m / EAST_M, 35 + north_m / NORTH_M


def typed(east_m, north_m=0):
    return "{:.6f},{:.6f}".format(*at(east_m, north_m))


def log(name, east_m, north_m, soil=None, **columns):
    def layer(depth_m):
        is_channel = 1000 <= east_m <= 1500 and 3 < depth_m <= 9
        return (
            (depth_m, soil, 2) if soil else (depth_m, *(("砂", 3) if is_channel else ("粘土", 6)))
        )

    lon, lat = at(east_m, north_m)
    known = {"elevation_m": 5 + east_m / 1000, "not_for_publication": False} | columns
    return hole(*map(layer, range(1, 21)), boring_id=name, lon=lon, lat=lat, **known)


def logs():
    return [
        log(f"h{east_m}_{north_m}", east_m + north_m / 5, north_m)
        for east_m in range(50, 2500, 100)
        for north_m in (-150, 20, 150)
    ]


def secret(east_m=430, soil="礫", **columns):
    return log("secret-hole", east_m, 0, soil, not_for_publication=True, **columns)


LINE = shapely.LineString([at(0), at(6000)])


@pytest.fixture(scope="module")
def channel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("channel")
    pd.concat([*logs(), secret()]).to_csv(folder / "logs.csv", index=False)
    ward = shapely.box(*at(-100, -300), *at(6100, 300))
    write_layer(folder / "wards.geojson", [ward], ward_code=["1"], ward_name=["Town"])
    write_layer(folder / "lines.geojson", [LINE], name=[HOSTILE])
    write_files(folder, {"soils.csv": "name,class\n謎,clay\n"})
    config = {
        "borings": "logs.csv", "wards": "wards.geojson", "sections": "lines.geojson",
        "soil_names": "soils.csv", "language": "en", "uncertainty": {"draws": 10},
        "publish": {"print_maps": False, "site": False},
    }  # fmt: skip
    write_files(folder, {"config/config.yaml": yaml.safe_dump(config)})
    run_steps(folder)
    return folder


def file_of(channel, suffix):
    [file] = (channel / "results/standard/sections").glob(f"A_*{suffix}")
    return file


def command(folder, *arguments):
    with chdir(folder):
        app(list(map(str, arguments)), standalone_mode=False)


def cells_of(channel):
    cells = gpd.read_file(channel / "results/standard/map.gpkg", layer="cells")
    return cells.fillna({"rank": "", "column_id": ""})


def cell_at(channel, east_m, north_m=0):
    cells = cells_of(channel)
    return cells[cells.intersects(shapely.Point(at(east_m, north_m)))].iloc[0]


def test_a_section_finds_the_buried_channel(channel):
    table = pd.read_csv(file_of(channel, ".csv"))
    bored = table[table["distance_m"] < 2500]
    is_clear = ((bored["distance_m"] - 1250).abs() - 250).abs() > 100
    is_channel = bored["distance_m"].between(1000, 1500) & bored["top_m"].between(3, 8)
    assert set(bored["soil"][is_clear & is_channel]) == {"sand"}
    assert set(bored["soil"][is_clear & ~is_channel]) == {"fines"}
    assert ((bored["p_liquefies"] >= 0.5) == is_channel)[is_clear].all()
    assert np.allclose(bored["water_depth_m"], 1, atol=0.5)
    assert np.allclose(bored["ground_level_m"], 5 + bored["distance_m"] / 1000, atol=0.3)
    assert set(bored["surface"]) == {"collars"}
    assert table["soil"][table["distance_m"] > 4700].isna().all()


def test_the_rank_along_the_top_is_the_maps_own(channel):
    places = pd.read_csv(file_of(channel, ".csv")).drop_duplicates("distance_m")
    points = gpd.GeoDataFrame(geometry=gpd.points_from_xy(places.lon, places.lat + 1e-6), crs=6668)
    mapped = points.sjoin(cells_of(channel)).sort_index()["rank"]
    assert places["rank"].fillna("").tolist() == mapped.tolist()
    assert {"A", "C", ""} <= set(mapped)


def test_the_sheet_read_by_its_axes_and_legend(channel):
    paper = Paper(file_of(channel, ".pdf"))
    _, (_, axis_top, _, _) = next(paper.find(r"Distance \(m\)"))
    x = paper.axis("x", within=(24, axis_top - 5, 420, axis_top))
    y = paper.axis("y", within=(15, 40, 25, axis_top - 5))

    def around(east_m, depth_m, reach_mm=1.5):
        across, down = x(east_m), y(5 + min(east_m, 2500) / 1000 - depth_m)
        return paper.within(across - reach_mm, down - reach_mm, across + reach_mm, down + reach_mm)

    def chip(label):
        _, (left, top, _, bottom) = next(paper.find(label))
        return commonest(paper.within(left - 6, top, left - 2, bottom))

    def is_hatched(pixels):
        return (pixels[..., 0] - pixels[..., 1] > 50).mean() > 0.1

    sand, fines = chip("Sand"), chip("Fine soil")
    assert commonest(around(1250, 6, 6)) == sand
    assert is_hatched(around(1250, 6, 6))
    for east_m, depth_m in ((1250, 14), (400, 6), (2100, 6)):
        assert commonest(around(east_m, depth_m, 6)) == fines
        assert not is_hatched(around(east_m, depth_m, 6))
    assert commonest(around(4000, 14)) in (chip("few"), chip("hardly any"))
    for blank in (around(5200, 10), around(3200, -2), around(3200, 21)):
        assert commonest(blank) == (255, 255, 255)
    water = around(3000, 1)
    assert (water[..., 2] - water[..., 0] > 120).any()
    _, (_, band_top, _, band_bottom) = next(paper.find("Rank"))
    band = paper.within(x(1150), band_top, x(1350), band_bottom)
    assert commonest(band) == chip(r"(?<=\s)C(?=\s+not assessed\s+This)")

    text = " ".join(pdf_text(file_of(channel, ".pdf")).split())
    assert HOSTILE in text
    assert "This is an estimate" in text
    assert "estimated from the borings' collars" in text
    for found, (left, _, right, _) in (names := list(paper.find(r"h(\d+)_20\b"))):
        assert (left + right) / 2 == pytest.approx(x(int(found[1]) + 4), abs=0.5)
    assert len(names) >= 6
    assert text.count("20 m left") == len(names)
    across = int(re.search(r"1:([\d,]+) across", text)[1].replace(",", ""))
    assert x(1000) - x(0) == pytest.approx(1e6 / across, rel=0.005)
    assert pixels_of(file_of(channel, ".png").read_bytes()).shape[1] > 3000


def test_the_dxf_has_the_channel_where_it_is(channel):
    drawing = ezdxf.readfile(file_of(channel, ".dxf"))
    assert not drawing.audit().has_errors
    space = drawing.modelspace()
    notes = " ".join(text.dxf.text for text in space.query("TEXT"))
    times = float(re.search(r"stretched (\d+) times", notes)[1])
    hatches = [h for h in space.query("HATCH") if h.dxf.layer.startswith("SOIL_SAND")]
    corners = np.array([v[:2] for h in hatches for path in h.paths for v in path.vertices])
    assert (corners[:, 0].min(), corners[:, 0].max()) == pytest.approx((1000, 1500), abs=100)
    heights_m = corners[:, 1] / times
    assert (heights_m.min(), heights_m.max()) == pytest.approx((6.25 - 9, 6.25 - 3), abs=0.5)
    assert {"WATER", "SURFACE", "LOGS", "LOG_N", "RANK", "LIQUEFIES_LIKELY"} <= {
        entity.dxf.layer for entity in space
    }


@pytest.mark.parametrize("suffix", [".csv", ".dxf"])
def test_the_command_gives_what_the_run_gave(channel, tmp_path, suffix):
    points = [f"{lon!r},{lat!r}" for lon, lat in LINE.coords]
    output = tmp_path / f"own{suffix}"
    run_liqmap("section", *points, "--name", HOSTILE, "--output", output, cwd=channel)
    assert output.read_bytes() == file_of(channel, suffix).read_bytes()


def cut(tables, line=LINE, **keys):
    study = Study.open(Settings(**keys))
    assessment = study.assess(ground_of(*tables), study.settings.scenarios["standard"])
    no_cells = pd.DataFrame({"mesh_code": []})
    [section] = cut_sections(
        study, assessment, [SectionLine("A", "", "", line)], lambda _: no_cells
    )
    return section, drawable_borings(study, assessment)


def test_a_section_is_the_same_whatever_soil_and_collar_a_withheld_log_has(channel):
    first, drawable = cut([*logs(), secret()])
    other = secret(470, "砂", elevation_m=9)
    second, _ = cut([*logs(), other])
    for part in ("places", "columns", "logs", "slices"):
        pd.testing.assert_frame_equal(getattr(first, part), getattr(second, part))
    assert "secret-hole" not in set(drawable["boring_id"])
    published, _ = cut([*logs(), other.assign(not_for_publication=False)])
    assert "secret-hole" in set(published.logs["boring_id"])
    assert (published.columns["p_sand"] - first.columns["p_sand"]).max() > 0.1
    assert b"secret" not in content_of(channel / "results/standard/sections")


def test_with_every_log_withheld_a_section_is_blank(tmp_path):
    section, _ = cut(logs(), publish={"borings": False})
    assert section.is_blank
    assert set(section.places["surface"]) == {"none"}
    write_dxf(section, Words("en"), [], tmp_path / "blank.dxf")
    assert not ezdxf.readfile(tmp_path / "blank.dxf").modelspace().query("*[layer ? 'SOIL.*']")


def write_flat_raster(path, value, east_m):
    frame = rasterio.transform.from_bounds(*at(-500, -500), *at(east_m, 500), 150, 100)
    with rasterio.open(path, "w", "GTiff", 150, 100, 1, 6668, frame, "float32") as raster:
        raster.write(np.full((100, 150), value, "float32"), 1)
    return path


def test_a_section_takes_the_scenarios_map_of_shaking(tmp_path):
    weak = write_flat_raster(tmp_path / "pga.tif", 50, 3000)
    section, _ = cut(logs(), scenarios={"standard": {"pga_map": weak}})
    assert section.columns["p_liquefies"].max() == 0


def test_the_surface_is_the_elevation_models_as_far_as_that_goes(tmp_path):
    write_flat_raster(tmp_path / "z.tif", 3, 1000)
    places = cut(logs(), elevation=[tmp_path / "z.tif"])[0].places.set_index("distance_m")
    assert set(places["surface"].loc[:900]) == {"elevation"}
    assert np.allclose(places["ground_level_m"].loc[:900], 3)
    assert set(places["surface"].loc[1100:2500]) == {"collars"}


def test_a_hill_is_left_blank(tmp_path):
    hill = shapely.box(*at(600, -100), *at(900, -10))
    layer = write_layer(tmp_path / "landform.geojson", [hill], landform=["山地"])
    section, _ = cut(logs(), shapely.LineString([at(0, -50), at(2000, -50)]), landform=[layer])
    is_hill = section.places["distance_m"].between(600, 900)
    assert (section.columns["p_sand"].isna() == is_hill.to_numpy().repeat(20)).all()
    assert ((section.places["surface"] == "none") == is_hill).all()


def test_logs_keep_their_depths_under_new_fill_and_round_a_bend():
    bent = shapely.LineString([at(0, -500), at(1234, -500), at(1234, 300)])
    section, _ = cut(logs(), bent, scenarios={"standard": {"fill_m": 2}})
    assert section.length_m == pytest.approx(2034, abs=1)
    drawn = section.logs.set_index("boring_id").loc["h1250_-150"]
    assert drawn[["distance_m", "offset_m"]].tolist() == pytest.approx([1584, -14], abs=1)
    sand = section.slices[section.slices["soil_kind"] == "sand"]
    assert (sand["top_m"].min(), sand["bottom_m"].max()) == (3, 9)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["section", typed(0)], "two points"),
        (["section", typed(0), typed(0)], "0 m long"),
        (["section", typed(0), "140,40"], "100 km"),
        (["section", "35,137.6", typed(0)], "longitude comes first"),
        (["section", "nan,nan", typed(0)], "not in Japan"),
        (["section", "137.6", "35"], "not a point"),
        (["section", typed(0), typed(99), "-o", "x.svg"], "must end in"),
        (["section", typed(0), typed(99), "-o", "logs.csv"], "overlap"),
        (["sheet", "--cell", "52374408"], "50 m mesh"),
        (["sheet", "--cell", "533900000000"], "no cell"),
        (["sheet", "--cell", "533900000000", "--boring", "h50_20"], "name no logs"),
    ],
)
def test_wrong_usage_is_refused(channel, arguments, cause):
    with pytest.raises(ConfigError, match=cause):
        command(channel, *arguments)


def test_an_input_that_changed_since_the_run_is_refused(channel, tmp_path):
    folder = shutil.copytree(channel, tmp_path / "copy", ignore=shutil.ignore_patterns(".*"))
    command(folder, "section", typed(5000), typed(6000))
    write_files(folder, {"soils.csv": "name,class\n粘土,sand\n"})
    with pytest.raises(LiqmapError, match=r"soils\.csv.* has changed"):
        command(folder, "section", typed(0), typed(900))
    write_layer(folder / "lines.geojson", [LINE, shapely.Point(at(0))])
    with pytest.raises(InputError, match=r"feature 2: .* one unbroken line"):
        command(folder, "check")


def sheet_of(channel, cell, tmp_path):
    command(channel, "sheet", "--cell", cell["mesh_code"], "--output", tmp_path / "cell.pdf")
    return " ".join(pdf_text(tmp_path / "cell.pdf").split())


def test_a_cells_sheet_calculates_the_rank_that_it_shows(channel, tmp_path):
    cell = cell_at(channel, 1300, 80)
    assert (cell["basis"], cell["rank"]) == ("interpolated", "C")
    text = sheet_of(channel, cell, tmp_path)
    assert f"{cell['column_id']} (the column of cell {cell['mesh_code']})" in text
    assert "Result C Significant damage is likely" in text
    assert f"Sum PL = {cell['column_pl']:.3f}" in text
    assert f"{cell['column_water_m']:.2f} (set for this cell)" in text
    assert f"C {cell['p_c']:.0%}" in text
    assert "not the likeliest ground" in text
    listed = re.findall(r"h(\d+)_(-?\d+) (?:h\S+ )?([\d,]+) ([\d.]+)%", text)
    weights = [float(weight) for *_, weight in listed]
    assert weights == sorted(weights, reverse=True)
    assert int(listed[0][2]) < 150
    assert sum(map(float, re.findall(r"(\d+\.\d)%", text))) == pytest.approx(100, abs=0.7)


def test_a_cell_with_no_column_says_why(channel, tmp_path):
    text = sheet_of(channel, cell_at(channel, 5500), tmp_path)
    assert "No boring is near. A cell with no rank is unknown, not safe" in text
    assert "Calculation by slice" not in text
    assert "secret" not in sheet_of(channel, cell_at(channel, 430), tmp_path)
