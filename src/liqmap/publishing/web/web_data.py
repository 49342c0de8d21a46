"""What a page knows before it loads any chunk."""

from typing import Any

import numpy as np
import shapely

from liqmap.assessment.follow_up.houses import DAMAGE_CLASSES
from liqmap.assessment.ranks import RANKS
from liqmap.mapping.shown import MOST_C_UNDER_A, least_p_a
from liqmap.publishing import palette
from liqmap.publishing.paper.documents import has_own_shaking
from liqmap.publishing.resident_classes import in_ten, rule_for_a
from liqmap.publishing.results import Results
from liqmap.publishing.web import areas
from liqmap.publishing.web.boring_chunks import add_boring_chunks
from liqmap.publishing.web.cell_chunks import add_cell_chunks
from liqmap.publishing.web.chunks import Chunks
from liqmap.publishing.web.colourings import entry, legends
from liqmap.publishing.web.ink_chunks import CLOSE_SPLIT, add_ink_chunks
from liqmap.publishing.web.place_chunks import add_place_chunks

_SECTIONS = (
    "web", "layer", "rank", "rank_class", "rank_meaning", "landmark", "part", "sheet", "column",
    "shelter", "column_rule", "water_basis", "water_table",
)  # fmt: skip


def page_data(results: Results, chunks: Chunks) -> dict[str, Any]:
    """Write every chunk, and give all else that the scripts read."""
    words, settings, wards = results.words, results.config.map, results.tables["wards"]
    has_backgrounds = add_ink_chunks(results, chunks)
    return {
        "words": {name: words.section(name) for name in _SECTIONS}
        | {"unranked": words("unranked")},
        "cells": add_cell_chunks(results, chunks),
        "wards": add_place_chunks(results, chunks),
        "borings": add_boring_chunks(results, chunks),
        "chunks": chunks.versions,
        "areas": {
            "rowsPerDegree": areas.ROWS_PER_DEGREE,
            "colsPerDegree": areas.COLS_PER_DEGREE,
            "unitsPerDegree": areas.UNITS_PER_DEGREE,
            "closeSplit": CLOSE_SPLIT,
        },
        "themes": legends(results),
        "hasRanks": results.has_ranks(),
        "hasOwnShaking": has_own_shaking(results.scenario),
        "hasWithheld": results.has_withheld,
        "landmarks": sorted(
            {*results.landmarks.features["kind"].unique()} - {"land"}
            | ({"tsunami_shelter"} if results.landmarks.features["tsunami"].any() else set())
            | ({"history"} if shapely.get_num_coordinates(results.history) else set())
            | ({"background"} if has_backgrounds else set())
        ),
        "bounds": np.reshape(wards.total_bounds, (2, 2))[:, ::-1].round(5).tolist(),
        "rule": {
            "least_a": round(100 * least_p_a(results.validation), 1),
            "for_a": rule_for_a(results),
            "doubt": round(100 * (1 - settings.confidence), 1),
            "most_c": round(100 * MOST_C_UNDER_A),
            "reach_m": settings.max_distance_m,
        },
        "ranks": RANKS,
        "inTen": in_ten(words),
        "style": {
            "ink": palette.PATTERN_INK,
            "period": palette.PATTERN_PERIOD,
            "ranks": palette.RAMP,
            "soils": palette.SOIL_COLOURS,
            "water": palette.WATER_COLOUR,
            "sea": palette.SEA_COLOUR,
            "shore": palette.SHORE_COLOUR,
            "land": palette.OTHER_LAND_COLOUR,
            "railway": palette.RAILWAY_COLOUR,
            "road": palette.ROAD_COLOUR,
            "shelter": palette.SHELTER_COLOUR,
            "tsunami": palette.TSUNAMI_COLOUR,
            "history": palette.HISTORY_COLOUR,
        },
        "damage": [
            entry(code, words(f"damage_class.{name}"), palette.Swatch(palette.DAMAGE_COLOURS[code]))
            for code, name in enumerate(DAMAGE_CLASSES)
        ][::-1],
        "suggested": results.tables["suggested_borings"][["lat", "lon"]].to_numpy().tolist(),
    }
