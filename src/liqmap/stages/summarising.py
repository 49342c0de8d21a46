"""Stage: join a scenario's tiles, and add people, sums by area, and where to drill."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd
import shapely

from liqmap.assessment.ranks import PROBABILITY_COLUMNS
from liqmap.core.map_model import UNTREATED
from liqmap.core.observed_scores import observed_scores
from liqmap.ground.mesh import Mesh
from liqmap.mapping.checks.observed import SCORED_COLUMNS
from liqmap.mapping.cover import tiles_of
from liqmap.mapping.evidence import ranked_borings
from liqmap.mapping.sums import summaries
from liqmap.mapping.sums.damage import DAMAGE_CELL_COLUMNS, damage_tables, worst_first
from liqmap.mapping.sums.drilling import candidate_sites, suggest_among
from liqmap.mapping.sums.people import COUNTS, people_by_cell, settle
from liqmap.readers.layers.station_tables import read_stations
from liqmap.stages.mapping import stored_model
from liqmap.stages.project import Project
from liqmap.storage import PARTIAL_PREFIX, read_json, read_tables, table_names, write_tables
from liqmap.storage.stored_tables import StoredTables

_SUMMED = [
    "row", "col", "ward_code", "area_m2", "landform", "tendency", "rank", *PROBABILITY_COLUMNS,
    *DAMAGE_CELL_COLUMNS,
]  # fmt: skip
CELLS_AT_ONCE = 400_000


def summarise_scenario(project: Project, name: str) -> None:
    """A few wards at a time, so that memory does not grow with the number of cells."""
    config, plan = project.config, read_json(project.plan)
    scenario, mesh = config.scenarios[name], Mesh(config.mesh_m)
    layers = {
        key: read_tables(project.layers, [key], filters=_of(plan["ward_codes"]))[key]
        for key in {"wards", "small_areas"}.intersection(table_names(project.layers))
    }
    wards, areas = layers["wards"], layers.get("small_areas")
    assessed = StoredTables().add([project.assessed(name)])
    borings = assessed.select("borings", columns=["ward_code", "rank", "tendency"])
    stations = read_stations(scenario.pga_map, config) if scenario.pga_map else None
    with TemporaryDirectory(prefix=PARTIAL_PREFIX, dir=project.work("")) as folder:
        tiles = _Tiles(project, name, plan, Path(folder), bool(stations))
        batches = [_sums(tiles, some, areas, borings) for some in _batches(wards, mesh)]
        tables = {key: pd.concat([batch[key] for batch in batches]) for key in batches[0]}
        tables |= {key: layer[["geometry"]].join(tables[key]) for key, layer in layers.items()}
        tables |= {key: worst_first(table) for key, table in tables.items() if "damage" in key}
        evidence = ranked_borings(stored_model(project, name).borings[UNTREATED])
        tables["suggested_borings"] = suggest_among(
            tables.pop("candidates"), mesh, evidence, config.map.suggested_borings
        )
        if stations:
            tables["stations"] = stations.left_out(wards["geometry"].to_numpy())
        if config.observed:
            scored = tiles.mapped(plan["tiles"]).select("cells", columns=SCORED_COLUMNS)
            tables["observed"] = observed_scores(scored, config)
        if scenario.tertiary:
            numbers = range(scenario.tertiary.batches)
            files = [project.of_scenario(name, f"tertiary/{n}.zip") for n in numbers]
            for key, table in StoredTables().add(files).items():
                tables[key] = table.sort_values("boring_id", kind="stable", ignore_index=True)
        tables = dict(sorted(tables.items())) | {"cells": tiles.with_counts()}
        write_tables(project.of_scenario(name, "summary.zip"), tables)


def _of(ward_codes: list[str]) -> list[tuple[str, str, list[str]]]:
    return [("ward_code", "in", ward_codes)]


def _batches(wards: pd.DataFrame, mesh: Mesh) -> list[pd.DataFrame]:
    cells = shapely.area(wards["geometry"].to_numpy()) * mesh.rows_per_degree * mesh.cols_per_degree
    return [some for _, some in wards.groupby((cells.cumsum() - cells) // CELLS_AT_ONCE)]


class _Tiles:
    """A scenario's mapped tiles. Their cells' people wait in `folder` until all are known."""

    def __init__(
        self, project: Project, name: str, plan: dict[str, Any], folder: Path, has_stations: bool
    ) -> None:
        self._has_stations = has_stations
        self._project, self._name, self._plan, self._folder = project, name, plan, folder
        self.has_works = project.config.scenarios[name].has_countermeasure
        self.damage_settings = project.config.damage

    def stock(self, ward_codes: list[str]) -> pd.DataFrame | None:
        if not self._project.config.buildings:
            return None
        path = self._project.stock(self._plan["ward_codes"])
        return read_tables(path, filters=_of(ward_codes))["stock"]

    def under(self, wards: pd.DataFrame) -> list[str]:
        own = set(tiles_of(wards["geometry"].to_numpy()))
        return [tile for tile in self._plan["tiles"] if tile in own]

    def mapped(self, tiles: list[str]) -> StoredTables:
        files = [self._project.of_scenario(self._name, f"tiles/{tile}.zip") for tile in tiles]
        return StoredTables().add(files)

    def cut(self, tiles: list[str]) -> StoredTables:
        return StoredTables().add(
            [self._project.cells(self._plan["ward_codes"], tile) for tile in tiles]
        )

    def cells_of(self, tiles: list[str], ward_codes: list[str]) -> pd.DataFrame:
        """With each cell's `tile`, and its `position` in that."""
        parts = []
        for tile in tiles:
            columns = _SUMMED + ["rank_before"] * self.has_works
            columns += ["nearest_station_m"] * self._has_stations
            cells = self.mapped([tile]).select("cells", columns=columns)
            own = cells[cells["ward_code"].isin(ward_codes)]
            parts.append(own.assign(tile=tile, position=own.index))
        return pd.concat(parts, ignore_index=True)

    def keep_counts(self, cells: pd.DataFrame) -> None:
        for tile, own in cells[["position", *COUNTS]].groupby(cells["tile"]):
            with (self._folder / tile).open("ab") as stream:
                own.to_numpy(float).tofile(stream)

    def with_counts(self) -> Iterator[pd.DataFrame]:
        for tile in self._plan["tiles"]:
            file = self._folder / tile
            kept = (np.fromfile(file) if file.exists() else np.zeros(0)).reshape(
                -1, 1 + len(COUNTS)
            )
            counts, start = kept[kept[:, 0].argsort(), 1:], 0
            for part in self.mapped([tile]).parts("cells"):
                yield part.assign(
                    **dict(zip(COUNTS, counts[start : start + len(part)].T, strict=True))
                )
                start += len(part)


def _sums(
    tiles: _Tiles, wards: pd.DataFrame, areas: pd.DataFrame | None, borings: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """The rows of some wards, under the indexes of `wards` and `areas`."""
    names, codes = tiles.under(wards), wards["ward_code"].tolist()
    cells, tables = tiles.cells_of(names, codes), {}
    people, overlaps = dict.fromkeys([*COUNTS, "census_area_m2"], np.nan), None
    if areas is not None:
        overlaps = settle(tiles.cut(names).select("overlay", filters=_of(codes)), areas, cells)
        people = people_by_cell(overlaps, areas, cells)
        by_area = summaries.small_area_summary(areas, overlaps, cells)
        tables["small_areas"] = by_area[areas["ward_code"].isin(codes)]
    cells = cells.assign(**people)
    tiles.keep_counts(cells)
    tables["wards"] = summaries.ward_summary(wards, cells, borings).set_axis(wards.index)
    stock = tiles.stock(codes)
    tables |= damage_tables(cells, wards, areas, overlaps, stock, tiles.damage_settings)
    tables["candidates"] = candidate_sites(
        cells, areas is not None and areas["population"].sum() > 0
    )
    if tiles.has_works:
        tables["countermeasures"] = summaries.before_and_after(cells)
    return tables
