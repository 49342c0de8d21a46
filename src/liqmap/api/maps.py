"""Mapping assessed borings from Python."""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import geopandas as gpd
import pandas as pd

from liqmap.api.arguments import Keys, PathLike, Paths, default, existing, given, settings_from
from liqmap.config.model import Settings
from liqmap.core.map_model import MapModel, Sources, hidden_sites, mapped_cells
from liqmap.core.regions import choose_wards, on_landform, read_region
from liqmap.core.study import open_groundwater, read_overlays
from liqmap.errors import ConfigError, LiqmapWarning
from liqmap.ground.mesh import MESH_SIZES_M, Mesh
from liqmap.language import msg
from liqmap.mapping.cells import build_cells, with_outlines
from liqmap.mapping.checks.validation import cross_validate
from liqmap.mapping.cover import Window, tiles_of
from liqmap.mapping.evidence import Interpolator, ranked_borings, stands_above_lots
from liqmap.mapping.interpolators import find_interpolator
from liqmap.mapping.locations import ward_codes_at
from liqmap.mapping.variants import has_lot_levels, has_works

_MESH_M, _INTERPOLATOR = default(50), default("kriging")
_CONFIDENCE, _MAX_DISTANCE_M = default(0.65), default(2000.0)


def make_map(
    borings: pd.DataFrame,
    wards: PathLike | None,
    *,
    config: PathLike | None = None,
    landform: Paths | None = None,
    elevation: Paths | None = None,
    history: PathLike | None = None,
    groundwater: Paths | None = None,
    ward_codes: Iterable[str | int] = (),
    mesh_m: int = _MESH_M,
    interpolator: str | Interpolator = _INTERPOLATOR,
    confidence: float = _CONFIDENCE,
    most_c_shown_as_a: float | None = None,
    max_distance_m: float = _MAX_DISTANCE_M,
    layers: Keys | None = None,
) -> gpd.GeoDataFrame:
    """Interpolate what `assess` gave onto the wards' cells: the `cells` layer of `map.gpkg`."""
    _require_assessed(borings)
    if mesh_m not in MESH_SIZES_M:
        raise ConfigError(msg("mesh_m must be one of {listed}", ", ".join(map(str, MESH_SIZES_M))))
    named = [ward_codes] if isinstance(ward_codes, str | int) else ward_codes
    settings = settings_from(
        config,
        wards=wards,
        landform=landform,
        elevation=elevation,
        history=history,
        groundwater=groundwater,
        ward_codes=[str(code) for code in named] or None,
        mesh_m=given(mesh_m) and int(mesh_m),
        map={
            "confidence": given(confidence),
            "most_c_shown_as_a": most_c_shown_as_a,
            "max_distance_m": given(max_distance_m),
        },
        layers=layers,
    )
    settings = _with_recorded_groundwater(settings, borings)
    region, messages = read_region(settings.model_copy(update={"small_areas": None}))
    _warn(messages)
    codes = choose_wards(region.wards, settings.ward_codes, borings)
    evidence = on_landform(borings, region.landform)
    evidence = evidence.assign(ward_code=ward_codes_at(evidence, region.wards))
    region = replace(region, wards=region.wards[region.wards["ward_code"].isin(codes)])
    mesh = Mesh(settings.mesh_m)
    tiles = [
        build_cells(region, Window.of_tile(mesh, tile))
        for tile in tiles_of(region.wards.geometry.to_numpy())
    ]
    _check_lot_levels(evidence)
    chosen = _resolved(interpolator, settings)
    limit, _ = hidden_sites(evidence, settings, chosen, region.groundwater, codes).a_limit
    model = MapModel.of(evidence, limit["least_p_a"], settings.publish.borings)
    cells = pd.concat(tiles, ignore_index=True)
    return with_outlines(mapped_cells(cells, model, settings, chosen, region.groundwater), mesh)


def validate(
    borings: pd.DataFrame,
    *,
    config: PathLike | None = None,
    landform: Paths | None = None,
    elevation: Paths | None = None,
    groundwater: Paths | None = None,
    interpolator: str | Interpolator = _INTERPOLATOR,
    confidence: float = _CONFIDENCE,
    most_c_shown_as_a: float | None = None,
    layers: Keys | None = None,
) -> dict[str, Any]:
    """Cross-validate an interpolator on all of these borings: the content of `validation.json`."""
    _require_assessed(borings)
    settings = settings_from(
        config,
        landform=landform,
        elevation=elevation,
        groundwater=groundwater,
        layers=layers,
        map={"confidence": given(confidence), "most_c_shown_as_a": most_c_shown_as_a},
    )
    settings = _with_recorded_groundwater(settings, borings)
    layer, _, messages = read_overlays(settings)
    _warn(messages)
    evidence = on_landform(ranked_borings(borings), layer)
    _check_lot_levels(evidence)
    interpolator, water = _resolved(interpolator, settings), open_groundwater(settings, layer)
    hidden = hidden_sites(evidence, settings, interpolator, water, None)
    return cross_validate(hidden, settings.map.confidence)


def _with_recorded_groundwater(settings: Settings, borings: pd.DataFrame) -> Settings:
    """The wells that the borings were assessed with, unless others are named."""
    recorded = Sources.of(borings).groundwater.splitlines()
    if settings.groundwater or not recorded:
        return settings
    return settings.model_copy(update={"groundwater": existing(recorded)})


def _require_assessed(borings: Any) -> None:
    if not isinstance(borings, pd.DataFrame) or not {"lon", "lat", "rank"} <= set(borings.columns):
        raise ConfigError(msg("borings: give the table that `liqmap.assess` returns"))
    if "rank_before" in borings and not has_works(borings):
        _warn(
            [
                msg(
                    "borings: this table does not say where its countermeasure is built, so "
                    "treated borings count on untreated ground too; give the table that "
                    "`liqmap.assess` returns"
                )
            ]
        )


def _check_lot_levels(evidence: pd.DataFrame) -> None:
    if stands_above_lots(evidence).any() and not has_lot_levels(evidence):
        warnings.warn(
            msg(
                "borings: some stand above the ground around them; give `elevation` to "
                "`liqmap.assess` too, so that they are also assessed at the level of that ground"
            ),
            LiqmapWarning,
            stacklevel=3,
        )


def _resolved(interpolator: str | Interpolator, settings: Settings) -> Interpolator:
    chosen = settings.map.interpolator if given(interpolator) is None else interpolator
    return find_interpolator(chosen) if isinstance(chosen, str) else chosen


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, LiqmapWarning, stacklevel=3)
