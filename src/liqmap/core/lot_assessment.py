"""A single lot: the borings near it, brought to its planned level, and its zones."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from liqmap.assessment.borings import Assessment
from liqmap.core.study import Study
from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.mapping.cells import point_layer
from liqmap.mapping.lots import NEAR_M, Site, distances_m, zone_lot
from liqmap.readers.layers.zones import read_zone

# More than this between a collar and the plan is likelier a different datum than earthworks.
_MOST_EARTHWORKS_M = 15.0


def assess_lot(
    outline: Path, study: Study, everything: Assessment, ground_level_m: float | None
) -> Site:
    """Zone a lot by the borings within 50 m of it."""
    lot = read_zone(outline, study.settings.layers.crs)
    if lot.is_empty:
        raise InputError(msg("{outline}: holds no polygon", outline))
    logged = everything.ground.borings
    distance_m = distances_m(lot, point_layer(logged))
    if not (distance_m <= NEAR_M).any():
        nearest = (
            msg("the nearest is {distance_m:,.0f} m away", distance_m.min())
            if distance_m.notna().any()
            else msg("none has a position")
        )
        raise InputError(
            msg(
                "{outline}: no boring lies within {near_m:g} m of the lot; {nearest}",
                outline,
                NEAR_M,
                nearest,
            )
        )
    assessment = everything.select(logged["boring_id"][distance_m <= NEAR_M])
    if ground_level_m is not None:
        near = assessment.ground.borings
        fill_m = (ground_level_m - near["elevation_m"]).round(6)
        for hole in near[~(fill_m.abs() <= _MOST_EARTHWORKS_M)].head(1).itertuples():
            cause = (
                msg("has no elevation")
                if np.isnan(hole.elevation_m)
                else msg("stands at {elevation_m:g} m", hole.elevation_m)
            )
            raise InputError(
                msg(
                    "{source}: boring {boring_id} {cause}, so it cannot be brought to the planned "
                    "level of {ground_level_m:g} m",
                    hole.source,
                    hole.boring_id,
                    cause,
                    ground_level_m,
                )
            )
        assessment = replace(assessment, locations=assessment.locations.assign(fill_m=fill_m))
    table = study.table(assessment, with_odds=False)
    borings = point_layer(table.assign(distance_m=distance_m[distance_m <= NEAR_M].to_numpy()))
    return Site(
        zone_lot(lot, borings),
        borings,
        assessment.slice_table(),
        assessment.scenario,
        ground_level_m,
    )
