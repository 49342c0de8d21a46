"""Project folders for the benchmarks: Fukui, ten Fukuis, and invented logs."""

import re
import zipfile

import geopandas as gpd
import pandas as pd
import yaml

from tools.invented_town import logs, write_town

# Whole degrees east, so that a log is moved by rewriting one number
SHIFTS_DEG = range(10)


def project(folder, **config):
    (folder / "config").mkdir(parents=True, exist_ok=True)
    (folder / "config/config.yaml").write_text(yaml.safe_dump(config), encoding="utf-8")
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


def invented(folder, count):
    """The invented town with very many logs: a test of reading and assessing, not of area."""
    write_town(folder)
    with zipfile.ZipFile(
        folder / "many.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as archive:
        for name, text in logs(count, seed=3):
            archive.writestr(name, text.encode("cp932"))
    return project(
        folder,
        borings="many.zip",
        landform="invented_landform.geojson",
        wards="invented_wards.geojson",
        publish={"borings": False},
    )
