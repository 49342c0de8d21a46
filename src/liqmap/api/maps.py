"""Mapping assessed borings from Python."""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import geopandas as gpd
import pandas as pd

from liqmap.api.arguments import Keys, PathLike, Paths, default, given, settings_from
from liqmap.config.model import Settings
from liqmap.core.map_model import MapModel, mapped_cells, validated_borings
from liqmap.core.regions import choose_wards, on_landform, read_region
from liqmap.core.study import read_overlays
from liqmap.errors import ConfigError, LiqmapWarning
from liqmap.ground.mesh import MESH_SIZES_M, Mesh
from liqmap.language import msg
from liqmap.mapping.cells import build_cells, with_outlines
from liqmap.mapping.checks.validation import cross_validate
from liqmap.mapping.cover import Window, tiles_of
from liqmap.mapping.evidence import Interpolator, ranked_borings, stands_above_lots
from liqmap.mapping.interpolators import find_interpolator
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
    ward_codes: Iterable[str | int] = (),
    mesh_m: int = _MESH_M,
    interpolator: str | Interpolator = _INTERPOLATOR,
    confidence: float = _CONFIDENCE,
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
        ward_codes=[str(code) for code in named] or None,
        mesh_m=given(mesh_m) and int(mesh_m),
        map={"confidence": given(confidence), "max_distance_m": given(max_distance_m)},
        layers=layers,
    )
    region, messages = read_region(settings.model_copy(update={"small_areas": None}))
    _warn(messages)
    codes = choose_wards(region.wards, settings.ward_codes, borings)
    region = replace(region, wards=region.wards[region.wards["ward_code"].isin(codes)])
    mesh = Mesh(settings.mesh_m)
    tiles = [
        build_cells(region, Window.of_tile(mesh, tile))
        for tile in tiles_of(region.wards.geometry.to_numpy())
    ]
    cells, evidence = pd.concat(tiles, ignore_index=True), on_landform(borings, region.landform)
    _check_lot_levels(evidence)
    chosen = _resolved(interpolator, settings)
    model = MapModel.of(evidence, chosen, settings.publish.borings)
    return with_outlines(mapped_cells(cells, model, settings, chosen), mesh)


def validate(
    borings: pd.DataFrame,
    *,
    config: PathLike | None = None,
    landform: Paths | None = None,
    elevation: Paths | None = None,
    interpolator: str | Interpolator = _INTERPOLATOR,
    confidence: float = _CONFIDENCE,
    layers: Keys | None = None,
) -> dict[str, Any]:
    """Cross-validate an interpolator on all of these borings: the content of `validation.json`."""
    _require_assessed(borings)
    settings = settings_from(
        config,
        landform=landform,
        elevation=elevation,
        layers=layers,
        map={"confidence": given(confidence)},
    )
    layer, _, messages = read_overlays(settings)
    _warn(messages)
    evidence = on_landform(ranked_borings(borings), layer)
    _check_lot_levels(evidence)
    evidence = ranked_borings(validated_borings(evidence))
    return cross_validate(
        evidence,
        evidence["rank"].notna().to_numpy(),
        _resolved(interpolator, settings),
        settings.map,
    )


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
