"""Whichever key or input file changes, an update gives what a run from nothing gives.

The keys come from the config's own model: a new one fails here until `EVERY_KEY` changes it, and
a new kind of input file until `write_inputs` writes two versions of it.
"""

import json
import os
import shutil
import typing
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from builders import TOWN, hole, run_liqmap, run_steps, write_files, write_layer
from PIL import Image
from pydantic import BaseModel
from small_project import CONFIG, assert_as_from_nothing, configure, content, make_project

from liqmap.config.loading import input_paths
from liqmap.config.model import Config

BOUNDS = (137.58, 34.18, 137.70, 34.27)
EVERY_KEY = {
    "borings": ["logs", "more.zip", "typed.csv", "mapped.csv"],
    "landform": ["in/landform.geojson"],
    "elevation": ["in/elevation.tif"],
    "groundwater": ["in/wells.csv", "in/water.tif"],
    "wards": "in/wards.geojson",
    "ward_codes": [99001, 99002],
    "small_areas": "in/small_areas.geojson",
    "buildings": ["in/buildings.geojson"],
    "history": "in/history.geojson",
    "observed": "in/observed.geojson",
    "sections": "in/sections.geojson",
    "base_map": [
        {"path": "in/places.geojson", "kind": "place", "name_column": "label", "credit": "ours"}
    ],
    "shelters": "in/shelters.geojson",
    "corrections": "in/corrections.csv",
    "soil_names": "in/soil_names.csv",
    "soil_defaults": "in/soil_defaults.csv",
    "datum_grid": "in/grid.par",
    "default_water_depth_m": 2,
    "mesh_m": 500,
    "language": "en",
    "max_input_loss": 0.5,
    "tables": {"columns": {"hole no": "boring_id"}, "zone": 7},
    "layers": {
        "crs": "EPSG:6668", "ward_code_column": "number", "ward_name_column": "called",
        "landform_column": "form", "landform_mapping": "in/mapping.csv",
        "landform_classes": "in/classes.csv", "observed_column": "seen",
        "area_name_column": "called", "population_column": "heads", "households_column": "homes",
        "history_radius_m": 80, "columns": {"shelters": {"地震": "tsunami"}},
    },
    "map": {
        "interpolator": "own_method:fit", "confidence": 0.7, "most_c_shown_as_a": 0.2,
        "max_distance_m": 1500,
        "gap_distance_m": 100, "suggested_borings": 3,
    },
    "uncertainty": {"draws": 10, "seed": 1},
    "house": {
        "load_kpa": 20, "width_m": 7, "length_m": 9, "setting": "sparse",
        "tilt_permille_per_mm": 0.1, "foundation_top_m": 0.5, "floor_m": 0.6,
        "modulus_per_n_kpa": 2000, "untested_n": 8, "poisson_ratio": 0.3,
        "liquefied_poisson_ratio": 0.45, "above_fl_07": "hold",
    },
    "damage": {
        "liquefied_shares": [0.01, 0.1, 0.2, 0.5], "total_rate": 0.1, "large_scale_half_rate": 0.2,
        "half_rate": 0.3, "undamaged_from_storeys": 5, "old_until_year": 1980, "old_factor": 0.9,
        "new_factor": 0.5, "storey_height_m": 3.5, "source": "ours",
    },
    "countermeasure_limits": {"fill_m": 2, "lower_water_to_m": 3, "improve_to_m": 4},
    "publish": {
        "title": "改訂", "notice": "draft", "credits": ["us"], "data_date": "2020",
        "borings": False, "print_maps": True, "hazard_map": False, "atlas": False,
        "atlas_scale": 50_000, "site": True, "site_scenarios": ["standard"], "publisher": "town",
        "contacts": ["desk"], "logo": "in/logo.png", "terms": "free", "shelters_credit": "ours",
        "formats": ["zones"],
    },
    "scenarios": {
        "standard": {
            "edition": 2017, "jra_level": "2-I", "regional_factor": 0.85, "cw": 0.9,
            "ageing_factor": 1.2, "ageing_landforms": ["旧河道"], "ageing_area": "in/aged.geojson",
            "water_rise_m": 0.2, "fill_m": 0.5, "lower_water_to_m": 1, "improve_to_m": 2,
            "countermeasure_area": "in/works.geojson", "mrs_torque_coefficient": 0.1,
            "tertiary": {
                "motions": [
                    {"path": "in/jma.csv", "kind": "within", "scale_to_gal": 150, "component": "EW"}
                ],
                "borings": ["typed"], "strengths": "in/strengths.csv", "field_factor": 0.9,
                "base_vs_m_s": 500, "batches": 1,
            },
            "dynamic": {
                "motions": [
                    {
                        "path": "in/jma.csv", "scale_to_gal": 20, "kind": "within",
                        "component": "EW", "trim": False, "family": "own",
                    },
                    {"wave": "sine", "frequency_hz": 4, "cycles": 1},
                    {"wave": "subduction", "seed": 2, "scale_to_gal": 10},
                ],
                "borings": ["mapped"], "amplitudes": "one", "assumed_water_m": [1],
                "strengths": "in/strengths.csv", "base_vs_m_s": 500, "cpu_limit_s": 200,
                "batches": 1,
            },
        },
        "other": {
            "method": "bi-pl", "pga_gal": 250, "khgl": 0.25, "magnitude": 8,
            "pga_map": "in/pga.tif", "hammer_energy_pct": 60,
        },
    },
}  # fmt: skip
FIRST = CONFIG | {"publish": {"print_maps": False, "site": False}}
# These cannot stand beside the rest; the test of each key alone covers them.
ALONE = {"output", "scenarios.dynamic.count", "scenarios.intensity"}


def write_raster(path, values):
    frame = rasterio.transform.from_bounds(*BOUNDS, *values.shape[::-1])
    with rasterio.open(path, "w", "GTiff", *values.shape[::-1], 1, 6668, frame, "float32") as file:
        file.write(values.astype("float32"), 1)


def write_inputs(folder, version):
    """Every file that `EVERY_KEY` names beside the logs, with other content in each version."""
    (inputs := folder / "in").mkdir(exist_ok=True)
    shift = version / 500

    def of_town(name, **columns):
        layer = gpd.read_file(TOWN / f"invented_{name}.geojson").rename(columns=columns)
        layer.set_geometry(layer.translate(shift)).to_file(inputs / f"{name}.geojson")

    of_town("landform", code="form")
    of_town("wards", N03_007="number", N03_004="called")
    of_town("small_areas", S_NAME="called", JINKO="heads", SETAI="homes")
    of_town("shelters")
    points = shapely.points([137.615 + shift, 137.64], [34.21, 34.22])
    write_layer(inputs / "places.geojson", points, label=["a", "b"])
    write_layer(inputs / "sections.geojson", [shapely.LineString(points)], name=["line"])
    write_layer(inputs / "observed.geojson", points, seen=[1, 0])
    write_layer(inputs / "buildings.geojson", points, storeys=[1, 2], year=[1970, 2000])
    for name in ("history", "aged", "works"):
        write_layer(inputs / f"{name}.geojson", [points[0].buffer(0.006)])
    write_raster(inputs / "elevation.tif", np.full((300, 400), 3.0 + version))
    write_raster(inputs / "water.tif", np.full((9, 12), 1.0 + version))
    write_raster(inputs / "pga.tif", np.full((9, 12), 200.0 + 100 * version))
    Image.new("RGB", (30, 10), (0, 99 * version, 99)).save(inputs / "logo.png")
    wave = "".join(f"0,{50 * np.sin(step / (3 + version)):.2f},0\n" for step in range(64))
    nodes = [
        f"{row // 80}{col // 80}{row % 80 // 10}{col % 80 // 10}{row % 10}{col % 10} "
        f"{11.8 + version / 10:9.5f} {-10.8:9.5f}"
        for row in range(4100, 4115)
        for col in range(3005, 3020)
    ]
    texts = {
        "corrections.csv": f"boring_id,water_depth_m\ntyped,{1 + version}\n",
        "wells.csv": f"lon,lat,water_depth_m\n137.62,34.21,{0.5 + version}\n",
        "soil_names.csv": f"name,class\n謎,{['clay', 'gravel'][version]}\n",
        "soil_defaults.csv": f"class,fc_pct\ngravel,{5 + version}\n",
        "mapping.csv": f"code,landform\n10805,{['旧河道', '自然堤防'][version]}\n",
        "classes.csv": f"landform,tendency\n自然堤防,{['high', 'low'][version]}\n",
        "strengths.csv": f"boring_id,depth_m,rl20\ntyped,2,{0.2 + version / 10}\n",
        "grid.par": "\n".join(["MeshCode dB(sec) dL(sec)", *nodes]),
        "jma.csv": f"SAMPLING RATE= 100Hz\nUNIT = gal(cm/s/s)\nNS,EW,UD\n{wave}",
    }
    write_files(inputs, texts)
    write_files(folder, {"own_method.py": OWN_METHOD.format(c=0.1 + version / 2)})


OWN_METHOD = """
def fit(borings):
    return lambda places: places.assign(p_a=1 - {c}, p_b1=0.0, p_b2=0.0, p_b3=0.0, p_c={c})
"""


def keys_of(model, above=""):
    for name, field in model.model_fields.items():
        if inner := models_in(field.annotation):
            yield from keys_of(inner[0], f"{above}{name}.")
        else:
            yield above + name


def models_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [model for part in typing.get_args(annotation) for model in models_in(part)]


def sections_in(value):
    values = value.values() if isinstance(value, dict) else value
    return [value] if isinstance(value, BaseModel) else list(values or ())


def values_of(section, key):
    """The key's values, in every scenario and every entry of a list."""
    name, _, below = key.partition(".")
    if not below:
        return [getattr(section, name)]
    return [v for inner in sections_in(getattr(section, name)) for v in values_of(inner, below)]


def with_other_value(value, key):
    if isinstance(value, dict):
        return {name: with_other_value(inner, key) for name, inner in value.items()}
    if not isinstance(value, BaseModel):
        return value and [with_other_value(inner, key) for inner in value]
    name, _, below = key.partition(".")
    other = with_other_value(getattr(value, name), below) if below else "other"
    return value.model_copy(update={name: other})


@pytest.mark.parametrize("key", sorted(set(keys_of(Config)) - ALONE))
def test_every_key_is_among_the_changes(key):
    section, _, name = key.rpartition(".")
    first, changed = Config(**FIRST), Config(**EVERY_KEY)
    before = values_of(first, key) or [
        type(found).model_fields[name].default
        for value in values_of(changed, section)
        for found in sections_in(value)
    ]
    assert any(value not in before for value in values_of(changed, key))


@pytest.mark.filterwarnings("ignore:Pydantic serializer")
def test_each_key_and_each_file_alone_changes_the_stamp(tmp_path, monkeypatch):
    """Among many changes at once, one that is overlooked could hide."""
    from liqmap.stages import stamps

    def stamped(config):
        return stamps.settings_stamp(config), stamps.scenarios_stamp(config)

    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path, 0)
    config = Config(**EVERY_KEY)
    before = stamped(config)
    assert stamped(Config(**EVERY_KEY)) == before
    assert [k for k in keys_of(Config) if stamped(with_other_value(config, k)) == before] == []
    files = {*input_paths(config.model_dump(exclude={"borings", "output"})), Path("own_method.py")}
    first = {file: file.read_bytes() for file in files}
    write_inputs(tmp_path, 1)
    for file in files:
        assert file.read_bytes() != first[file], f"write_inputs has one version of {file}"
        before, status = stamped(config), file.stat()
        # Of the same size and date, as some copying tools leave a corrected file
        file.write_bytes(file.read_bytes()[::-1])
        os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
        assert stamped(config) != before, file


def test_every_key_changed_and_then_every_file(tmp_path):
    pytest.importorskip("opensees", reason="the extra `dynamic` is not installed")
    folder = make_project(tmp_path / "kept")
    configure(folder, **FIRST)
    run_steps(folder)
    place = {"lon": 137.615, "lat": 34.21}
    typed = hole((4, "砂", 5), (6, "謎", 30), boring_id="typed", datum="tokyo", **place)
    typed.to_csv(folder / "typed.csv", index=False)
    mapped = hole((1, "粘土", 20), (2, "砂礫", 60), boring_id="mapped", water=None, **place)
    mapped.rename(columns={"boring_id": "hole no"}).to_csv(folder / "mapped.csv", index=False)
    configure(folder, **EVERY_KEY)
    for version in (0, 1):
        before = content(folder)
        write_inputs(folder, version)
        run_steps(folder)
        assert content(folder) != before
        assert_as_from_nothing(folder)


def test_a_corrected_elevation_file_of_the_same_extent(tmp_path):
    folder = make_project(tmp_path / "kept")
    configure(folder, elevation=["elevation.tif"])
    counts = []
    # The second puts every collar on a bank, and the lots' water at their surface.
    for height_m in (50.0, -2.0):
        write_raster(folder / "elevation.tif", np.full((900, 1200), height_m))
        run_steps(folder)
        cells = gpd.read_file(folder / "results/standard/map.gpkg", layer="cells")
        counts.append((cells["rank"] == "C").sum())
    assert counts[0] < counts[1]
    assert_as_from_nothing(folder)


def test_the_site_follows_the_scenarios_and_the_credit_for_shelters(tmp_path):
    folder = make_project(tmp_path)

    def front_page(scenarios, credit):
        configure(
            folder,
            scenarios={name: {} for name in scenarios},
            shelters=str(TOWN / "invented_shelters.geojson"),
            publish={"print_maps": False, "shelters_credit": credit},
        )
        run_steps(folder)
        return (folder / "results/public/index.html").read_text("utf-8")

    assert "map-strong.html" not in front_page(["standard"], "first office")
    assert "map-strong.html" in front_page(["standard", "strong"], "first office")
    page = front_page(["standard"], "next office")
    assert ("map-strong.html" in page, "first office" in page) == (False, False)
    assert "next office" in page


def test_a_copied_project_keeps_notes_in_its_results(tmp_path):
    first = make_project(tmp_path / "first")
    run_steps(first)
    wards = first / "results/standard/wards.csv"
    pd.read_csv(wards).assign(note="seen by us").to_csv(wards, index=False)
    copy = shutil.copytree(first, tmp_path / "copy", copy_function=shutil.copyfile)
    # `cp -r` dates each file as it reaches it, and may reach the manifest last.
    manifest = copy / "results/manifest.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_bytes())))
    assert "results.kept" in run_steps(copy).stderr
    (kept,) = copy.glob("results.kept/*/standard/wards.csv")
    assert "seen by us" in kept.read_text("utf-8")


def test_a_module_in_the_projects_folder_is_not_run(tmp_path):
    stray = "open('was_run', 'w')"
    write_files(tmp_path, {f"{name}.py": stray for name in ("select", "random", "socket", "numpy")})
    configure(tmp_path, borings=[], mesh_m=1000)
    run_liqmap("run", is_cold=True, cwd=tmp_path)
    assert not (tmp_path / "was_run").exists()
