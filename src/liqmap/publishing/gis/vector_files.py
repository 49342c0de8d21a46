"""The GeoPackage, styled for QGIS, and the other vector formats."""

import shutil
import sqlite3
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from liqmap.assessment.ranks import RANKS
from liqmap.language import msg
from liqmap.mapping.cells import point_layer, with_outlines
from liqmap.publishing.gis.cell_stream import write_cells
from liqmap.publishing.pages import render
from liqmap.publishing.palette import (
    LEGEND_ORDER,
    NOT_ASSESSED,
    PATTERN_INK,
    SHOWN,
    Swatch,
    shown_codes,
    shown_label,
)
from liqmap.publishing.results import Results
from liqmap.publishing.tables.csv_files import rounded, write_csv

_BRUSHES = {"": "", "stripes": "b_diagonal", "dots": "dense7", "cross": "diagonal_x"}
_SHAPEFILE_NAME_LENGTH = 10
_ABBREVIATIONS = {
    "expected_": "e_",
    "population": "pop",
    "households": "hh",
    "area_km2": "km2",
    "unranked": "none",
}


def write_vector_files(results: Results, folder: Path) -> None:
    """map.gpkg, and the formats that `publish.formats` asks for."""
    # A fixed date: the same results give the same file.
    date_before = pyogrio.get_gdal_config_option("OGR_CURRENT_DATE")
    pyogrio.set_gdal_config_options({"OGR_CURRENT_DATE": "2000-01-01T00:00:00.000Z"})
    try:
        layers = _write_geopackage(results, folder / "map.gpkg")
        for name in (
            layers if {"shapefile", "geojson"} & set(results.config.publish.formats) else ()
        ):
            layer = gpd.read_file(folder / "map.gpkg", layer=name)
            if "geojson" in results.config.publish.formats:
                (folder / "geojson").mkdir(exist_ok=True)
                layer.to_file(
                    folder / f"geojson/{name}.geojson",
                    RFC7946="YES",
                    DESCRIPTION=" ".join(results.about()),
                )
            if "shapefile" in results.config.publish.formats:
                _write_shapefile(layer, folder / f"shapefile/{name}.zip", results.about())
    except (DataSourceError, DataLayerError, sqlite3.Error) as error:
        raise OSError(
            msg("cannot write the GIS files in {folder}: {error}", folder, error)
        ) from error
    finally:
        pyogrio.set_gdal_config_options({"OGR_CURRENT_DATE": date_before})


def _cells(results: Results) -> Iterator[pd.DataFrame]:
    for cells in results.tables.parts("cells"):
        codes = results.mesh.codes(cells["row"].to_numpy(), cells["col"].to_numpy())
        table = rounded(cells).assign(shown=pd.Index(list(SHOWN))[shown_codes(cells)])
        table.insert(0, "mesh_code", pd.Series(codes, index=cells.index).astype("str"))
        yield table


def _layers(results: Results) -> Iterator[tuple[str, Any]]:
    """Every layer but that of the cells."""
    if "zones" in results.config.publish.formats:
        zones = [
            with_outlines(cells.drop(columns="mesh_code"), results.mesh)[
                ["ward_code", "shown", "rank", "geometry"]
            ].dissolve(["ward_code", "shown"])
            for cells in _cells(results)
        ]
        yield (
            "zones",
            pd.concat(zones).reset_index().dissolve(["ward_code", "shown"], as_index=False),
        )
    for name in ("wards", "small_areas"):
        if name in results.tables:
            yield name, results.tables[name]
    yield "suggested_borings", point_layer(results.tables["suggested_borings"])
    if results.config.publish.borings:
        yield (
            "borings",
            point_layer(results.public(results.tables["borings"]).drop(columns="source")),
        )
        for name in ("strata", "tests", "samples"):
            yield from ((name, results.public(part)) for part in results.tables.parts(name))


def _write_geopackage(results: Results, path: Path) -> list[str]:
    """Returns the names of the layers that have geometry."""
    description = " ".join([results.title, *results.about(), *results.warnings()])
    described = {"layer_options": {"DESCRIPTION": description}}
    # Version 1.3: QGIS releases still in use warn about 1.4.
    count = write_cells(
        path, _cells(results), results.mesh, dataset_options={"VERSION": "1.3"}, **described
    )
    spatial, written = ["cells"], Counter(cells=count)
    for name, table in _layers(results):
        options: dict[str, Any] = {"append": True} if name in written else {**described}
        written[name] += len(table)
        if isinstance(table, gpd.GeoDataFrame):
            is_points = name.endswith("borings")
            options |= {
                "geometry_type": "Point" if is_points else "MultiPolygon",
                "promote_to_multi": not is_points,
            }
            spatial += [] if name in spatial else [name]
            table = rounded(table)
        pyogrio.write_dataframe(table, path, layer=name, use_arrow=True, **options)
    styles = pd.DataFrame(
        {"f_table_name": spatial, "styleQML": [_style(name, results) for name in spatial]}
    ).assign(
        f_table_catalog="",
        f_table_schema="",
        f_geometry_column="geom",
        styleName="liqmap",
        styleSLD="",
        useAsDefault=True,
        description="",
        owner="",
        ui="",
        update_time="",
    )
    pyogrio.write_dataframe(styles, path, layer="layer_styles")
    with closing(sqlite3.connect(path)) as database:
        for name, rows in written.items():
            if database.execute(f"SELECT count(*) FROM {name}").fetchone()[0] != rows:
                raise OSError(msg("{path} is incomplete; is the disk full?", path))
    return spatial


def _style(layer: str, results: Results) -> str:
    words = results.words
    attribute, entries = "", [("", "", Swatch("#ffffff"))]
    if layer in ("cells", "zones"):
        attribute, entries = (
            "shown",
            [(key, shown_label(key, words), SHOWN[key]) for key in LEGEND_ORDER],
        )
    elif layer == "borings":
        attribute, entries = (
            "rank",
            [(r, words.rank(r), SHOWN.get(r, NOT_ASSESSED)) for r in (*RANKS[::-1], "")],
        )

    def rgba(swatch: Swatch) -> str:
        return ",".join(map(str, (*swatch.rgb, 255)))

    return render(
        "style.qml",
        layer=layer,
        attribute=attribute,
        symbol="marker" if layer.endswith("borings") else "fill",
        ink=rgba(Swatch(PATTERN_INK)),
        categories=[
            {"value": v, "label": text, "colour": rgba(s), "brush": _BRUSHES[s.pattern]}
            for v, text, s in entries
        ],
    )


def _write_shapefile(layer: gpd.GeoDataFrame, path: Path, about: list[str]) -> None:
    """A zip with the layer, and fields.csv to say what each shortened name stands for."""
    short: dict[str, str] = {}
    for name in layer.columns.drop("geometry"):
        text = name
        for word, abbreviation in (
            _ABBREVIATIONS.items() if len(name) > _SHAPEFILE_NAME_LENGTH else ()
        ):
            text = text.replace(word, abbreviation)
        text = text[:_SHAPEFILE_NAME_LENGTH]
        short[name] = f"{text[:7]}_{len(short)}" if text in short.values() else text
    path.parent.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory(dir=path.parent) as scratch,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        placed = layer[~shapely.is_missing(layer.geometry.to_numpy())]
        placed.rename(columns=short).to_file(
            Path(scratch, f"{path.stem}.shp"), encoding="UTF-8", DBF_DATE_LAST_UPDATE="2000-01-01"
        )
        write_csv(
            pd.DataFrame({"field": list(short.values()), "column": list(short)}),
            Path(scratch, "fields.csv"),
        )
        Path(scratch, "about.txt").write_bytes("\n".join(about).encode())
        for file in sorted(Path(scratch).iterdir()):
            member = zipfile.ZipInfo(file.name)
            member.compress_type, member.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
            member.file_size = file.stat().st_size
            with file.open("rb") as source, archive.open(member, "w") as target:
                shutil.copyfileobj(source, target)
