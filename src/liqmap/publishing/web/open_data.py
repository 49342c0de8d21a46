"""The site's files for download, with their terms."""

import io
import json
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv
import rasterio.features
from rasterio.transform import Affine

from liqmap.assessment.ranks import PROBABILITY_COLUMNS, RANKS, rank_codes
from liqmap.ground.mesh import Mesh, cell_keys
from liqmap.mapping.interpolation.water_model import WATER_COLUMNS
from liqmap.publishing.pages import file_stem
from liqmap.publishing.palette import RANK_CLASSES
from liqmap.publishing.resident_classes import CLASS_COLUMNS, class_chances, rule_for_a
from liqmap.publishing.results import Results
from liqmap.publishing.tables.csv_files import guarded_texts, rounded, write_csv
from liqmap.publishing.web.chunks import bins_in
from liqmap.publishing.web.layout import site_path
from liqmap.storage import write_text

# Named one by one, so that a new column is not published by accident.
_CELL_COLUMNS = [
    "ward_code", "landform", "susceptibility", "history", "rank", "no_rank_reason",
    *PROBABILITY_COLUMNS, "pl", "pl_class", *WATER_COLUMNS,
]  # fmt: skip
_BORING_COLUMNS = [
    "boring_id", "name", "lon", "lat", "ward_code", "surveyed_on", "kind", "depth_m", "landform",
    "water_depth_m", "h1_m", "pl", "dcy_cm", "rank", "status", "flags",
]  # fmt: skip
_BLOCK = 512


def terms(results: Results) -> list[str]:
    """The publisher's terms. liqmap grants no licence in a town's name."""
    words = results.words
    return [
        results.config.publish.terms or words("open_data.no_licence"),
        words("open_data.sources"),
        *([words("web.withheld")] if results.has_withheld else []),
    ]


def write_open_data(results: Results, folder: Path) -> list[tuple[str, str]]:
    """Returns each file's title and name."""
    words, tables = results.words, results.tables
    sums = {
        name: pd.DataFrame(tables[name]).drop(columns="geometry")
        for name in ("wards", "small_areas")
        if name in tables
    }
    borings = results.public(results.ward_borings)[_BORING_COLUMNS]
    files = [(words("open_data.readme"), "README.txt")]
    for name, table in (sums | ({"borings": borings} if len(borings) else {})).items():
        write_csv(table, folder / f"{name}.csv")
        files.append((words(f"open_data.{name}"), f"{name}.csv"))
    with bins_in(folder) as bins:
        for part in tables.parts("cells", ["row", "col", *_CELL_COLUMNS]):
            for code, cells in part.groupby("ward_code"):
                bins.put(code, cells)
        for ward in tables["wards"].itertuples():
            if not (parts := bins.take(ward.ward_code)):
                continue
            cells = rounded(pd.concat(parts, ignore_index=True))
            stem = site_path(file_stem(ward.ward_code))
            _write_ward(cells, results.mesh, stem, folder)
            files += [
                (words(f"open_data.{kind}", ward=ward.ward_name), name)
                for kind, name in _ward_files(stem).items()
            ]
    write_text(folder / "README.txt", "\ufeff" + "\n".join(_readme(results, files)) + "\n")
    return files


def _ward_files(stem: str) -> dict[str, str]:
    return {"cells": f"{stem}_cells.zip", "zones": f"{stem}_zones.zip"}


def _readme(results: Results, files: list[tuple[str, str]]) -> Iterator[str]:
    words, publisher = results.words, results.config.publish.publisher
    yield from (results.title, *([publisher] if publisher else []))
    yield from ("", f"# {words('open_data.terms')}", *terms(results))
    yield from ("", f"# {words('web.about')}", *results.about(), *results.warnings())
    yield from ("", f"# {words('open_data.files')}", words("open_data.format"))
    yield from (f"{name}: {title}" for title, name in files[1:])
    yield from ("", f"# {words('open_data.columns')}")
    known = words.section("column") | words.section("open_column")
    names = dict.fromkeys([*words.section("open_column"), *_CELL_COLUMNS, *_BORING_COLUMNS])
    yield from (f"{name}: {known[name]}" for name in names if name in known)
    yield from ("", f"# rank ({words('open_data.of_cells')})", words("open_data.cell_rank"))
    yield from (words("chance.how"), rule_for_a(results))
    chances = class_chances(results.tables.parts("cells", CLASS_COLUMNS), words)
    for key, chance in chances.items():
        meaning = words("web.kind", kind=words(f"rank_class.{key[0]}"), what=chance)
        yield f"{', '.join(RANK_CLASSES[key[0]])}: {meaning}"
    yield from ("", f"# rank ({words('open_data.of_borings')})")
    yield from (f"{rank}: {text}" for rank, text in words.section("rank").items())
    for section in ("susceptibility", "pl_class", "no_rank_reason", "water_basis"):
        yield from ("", f"# {section}")
        values = words.section(section).items()
        yield from (f"{k}: {text}" for k, text in values if k not in ("water", "no_data"))


def _write_ward(cells: pd.DataFrame, mesh: Mesh, stem: str, folder: Path) -> None:
    row, col = cells["row"].to_numpy(), cells["col"].to_numpy()
    lon, lat = mesh.centre(row, col)
    place = pd.DataFrame({"mesh_code": mesh.codes(row, col), "lon": lon, "lat": lat}).round(6)
    table = pa.Table.from_pandas(
        place.join(guarded_texts(cells[_CELL_COLUMNS])), preserve_index=False
    )
    text = io.BytesIO()
    text.write("\ufeff".encode())
    # Arrow writes CSV ten times as fast as pandas.
    pyarrow.csv.write_csv(table, text)
    names = _ward_files(stem)
    _write_zip(folder / names["cells"], ".csv", text.getbuffer())
    zones = {"type": "FeatureCollection", "features": list(_zones(cells, mesh))}
    content = json.dumps(zones, separators=(",", ":")).encode()
    # The page links the zip, since IIS refuses `.geojson`. Programs may read either.
    _write_zip(folder / names["zones"], ".geojson", content)
    (folder / names["zones"]).with_suffix(".geojson").write_bytes(content)


def _write_zip(path: Path, suffix: str, content: bytes | memoryview) -> None:
    """One file, named as the zip is."""
    with zipfile.ZipFile(path, "w") as archive:
        member = zipfile.ZipInfo(path.stem + suffix)
        member.external_attr = 0o644 << 16
        archive.writestr(member, content, zipfile.ZIP_DEFLATED, 3)


def _zones(cells: pd.DataFrame, mesh: Mesh) -> Iterator[dict[str, Any]]:
    """Neighbouring cells of one rank and one tendency as one polygon."""
    row, col = cells["row"].to_numpy(), cells["col"].to_numpy()
    classes = cells["susceptibility"].fillna(0).to_numpy(np.int64)
    values = 100 + 10 * (rank_codes(cells["rank"]) + 1) + classes
    # Block by block: a ward with distant islands spans a huge and nearly empty rectangle.
    for rows in pd.Series(row).groupby(cell_keys(row // _BLOCK, col // _BLOCK)).indices.values():
        north, west = row[rows].max(), col[rows].min()
        block = np.zeros((np.ptp(row[rows]) + 1, np.ptp(col[rows]) + 1), np.uint8)
        block[north - row[rows], col[rows] - west] = values[rows]
        in_cells = Affine(1, 0, west, 0, -1, north + 1)
        for shape, value in rasterio.features.shapes(block, block > 0, transform=in_cells):
            rank, susceptibility = divmod(int(value) - 100, 10)
            rings = [
                np.column_stack(mesh.corner(*np.array(ring).T[::-1])).round(6).tolist()
                for ring in shape["coordinates"]
            ]
            yield {
                "type": "Feature",
                "properties": {
                    "rank": ("", *RANKS)[rank],
                    "susceptibility": susceptibility or None,
                },
                "geometry": {"type": "Polygon", "coordinates": rings},
            }
