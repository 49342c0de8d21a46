"""Project folders for the benchmarks: Fukui, ten Fukuis, and invented logs."""

import re
import zipfile

import geopandas as gpd
import numpy as np
import pandas as pd
import yaml

from tools.invented_town import ORIGIN, logs, write_town

# Whole degrees east, so that a log is moved by rewriting one number
SHIFTS_DEG = range(10)


def project(folder, **config):
    (folder / "config").mkdir(parents=True, exist_ok=True)
    (folder / "config/config.yaml").write_text(
        yaml.safe_dump(config, sort_keys=False), encoding="utf-8"
    )
    return folder


def fukui(folder, data, ward_codes):
    return project(
        folder,
        borings=[str(path) for path in sorted(data.glob("*.zip"))],
        landform=str(data / "landform.gpkg"),
        wards=str(data / "wards.geojson"),
        small_areas=str(data / "small_areas.gpkg"),
        ward_codes=ward_codes,
    )


def ten_fukuis(folder, data, ward_codes):
    """Ten copies side by side. Only the mapped wards are copied, as whole ones would overlap."""
    folder.mkdir(parents=True)
    for name in ("landform.gpkg", "wards.geojson", "small_areas.gpkg"):
        layer, copies = gpd.read_file(data / name), []
        for shift in SHIFTS_DEG:
            copy = layer.set_geometry(layer.translate(shift))
            if "N03_007" in copy:
                copy = copy[copy["N03_007"].isin(ward_codes)].assign(
                    N03_007=lambda t, s=shift: str(18 + s) + t["N03_007"].str[2:]
                )
            if "id" in copy:
                copy["id"] = copy["id"].str.replace("/S18", f"/S{18 + shift}")
            copies.append(copy)
        pd.concat(copies).to_file(folder / name)
    for path in sorted(data.glob("*.zip")):
        with (
            zipfile.ZipFile(path) as source,
            zipfile.ZipFile(
                folder / path.name, "w", zipfile.ZIP_DEFLATED, compresslevel=1
            ) as target,
        ):
            for member in source.namelist():
                content = source.read(member)
                for shift in SHIFTS_DEG:
                    moved = re.sub(
                        rb"(?<=>)13[56](?=</[^0-9<>]{7,11}>)",
                        lambda m, s=shift: b"%d" % (int(m[0]) + s),
                        content,
                        count=1,
                    )
                    target.writestr(f"{shift}/{member}", moved)
    return fukui(folder, folder, [])


def write_logs(path, count, seed, origin=ORIGIN):
    path.parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in logs(count, seed, origin):
            archive.writestr(name, text.encode("cp932"))


def invented(folder, count):
    """Fifty copies of the invented town, half a degree apart, each with its own logs."""
    write_town(folder)
    shifts_deg = [(east / 2, north / 2) for east in range(10) for north in range(5)]
    layers = {name: f"{name}.gpkg" for name in ("landform", "wards", "small_areas")}
    for name, file_name in layers.items():
        layer, copies = gpd.read_file(folder / f"invented_{name}.geojson"), []
        for town, shift in enumerate(shifts_deg, start=10):
            copy = layer.set_geometry(layer.translate(*shift))
            for column in copy.columns.intersection(["N03_007", "KEY_CODE"]):
                copy[column] = str(town) + copy[column].str[2:]
            copies.append(copy)
        pd.concat(copies).to_file(folder / file_name)
    for town, shift in enumerate(shifts_deg):
        origin = np.add(ORIGIN, shift)
        write_logs(folder / f"logs/{town}.zip", count // len(shifts_deg), town, origin)
    return project(folder, borings="logs", **layers)
