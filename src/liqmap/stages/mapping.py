"""Stages: fit the map to the borings, rank each tile's cells, and validate the map."""

import io
from collections.abc import Callable
from typing import Any

import pandas as pd
from pydantic import TypeAdapter

from liqmap.core.map_model import MapModel, Sources, mapped_cells, validated_borings
from liqmap.mapping.checks.validation import cross_validate
from liqmap.mapping.estimates import Fits
from liqmap.mapping.evidence import ranked_borings
from liqmap.mapping.interpolators import find_interpolator
from liqmap.stages.assessing import assessed_table
from liqmap.stages.project import Project
from liqmap.storage import read_json, read_tables, write_json, write_tables
from liqmap.storage.keys import content_key
from liqmap.storage.remade import Remade

_SHARED = TypeAdapter(tuple[dict[str, Fits], Sources])


def fit_map(project: Project, name: str) -> None:
    """Once for all tiles, so that they meet without a seam."""
    config = project.config
    interpolator = find_interpolator(config.map.interpolator)
    model = MapModel.of(
        assessed_table(project, name, "evidence"), interpolator, config.publish.borings
    )
    shared = pd.DataFrame({"json": [_SHARED.dump_json((model.fits, model.sources)).decode()]})
    write_tables(project.of_scenario(name, "model.zip"), {"shared": shared, **model.borings})


def stored_model(project: Project, name: str) -> MapModel:
    """What `fit_map` stored."""
    tables = read_tables(project.of_scenario(name, "model.zip"))
    fits, sources = _SHARED.validate_json(tables.pop("shared")["json"].item())
    return MapModel(tables, fits, sources)


def map_tile(project: Project, name: str, tile: str) -> None:
    """Only the pieces of the tile whose cells, borings or fit have changed are mapped again."""
    config = project.config
    cells = read_tables(project.cells(read_json(project.plan)["key"], tile), ["cells"])["cells"]
    remade = Remade(project.of_scenario(name, f"pieces/{tile}"))
    # It changes with the program too.
    stamp = project.stamp("map").read_bytes()
    pieces, were_made = [], []

    def keep(piece: str, read: tuple[Any, ...], make: Callable[[], pd.DataFrame]) -> pd.DataFrame:
        def stored() -> bytes:
            were_made.append(piece)
            make().to_feather(file := io.BytesIO())
            return file.getvalue()

        pieces.append(piece)
        return pd.read_feather(io.BytesIO(remade.content(piece, content_key(stamp, read), stored)))

    interpolator = find_interpolator(config.map.interpolator)
    mapped = mapped_cells(cells, stored_model(project, name), config, interpolator, keep)
    write_tables(project.of_scenario(name, f"tiles/{tile}.zip"), {"cells": mapped})
    print(f"{len(were_made)} of {len(pieces)} kept pieces were mapped anew")


def validate_scenario(project: Project, name: str) -> None:
    """Score the borings on ground that the map may rank: in its wards, not mountain or water."""
    config = project.config
    evidence = ranked_borings(validated_borings(assessed_table(project, name, "evidence")))
    is_scored = evidence["ward_code"].isin(read_json(project.plan)["ward_codes"]) & (
        evidence["tendency"] != "outside"
    )
    report = cross_validate(
        evidence, is_scored.to_numpy(), find_interpolator(config.map.interpolator), config.map
    )
    write_json(
        project.of_scenario(name, "validation.json"),
        {"interpolator": config.map.interpolator, **report},
    )
