"""From assessed borings to mapped cells."""

from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd

from liqmap.assessment.ranks import PROBABILITY_COLUMNS
from liqmap.config.model import Settings
from liqmap.config.scenario import Scenario
from liqmap.core.study import shaking_at
from liqmap.ground.mesh import Mesh
from liqmap.mapping import withholding
from liqmap.mapping.cells import cell_places
from liqmap.mapping.estimates import Estimates, Fits, fit_rungs
from liqmap.mapping.evidence import Interpolator, ranked_borings
from liqmap.mapping.interpolation.kriging import Kriging
from liqmap.mapping.ladder import RESULT_COLUMNS
from liqmap.mapping.locations import inside
from liqmap.mapping.shown import more_cautious
from liqmap.mapping.surroundings import PLACE_COLUMNS
from liqmap.mapping.tiles import map_cells
from liqmap.mapping.variants import as_if, has_works, history_readings

UNTREATED, TREATED = "untreated", "treated"
_READ_BY_KRIGING = {
    "lon", "lat", "landform", "tendency", "kind", "status", "flags", "above_lots_m",
    "model_error_m", "soil_depth_m", "primary",
    *RESULT_COLUMNS, *PROBABILITY_COLUMNS, *PLACE_COLUMNS,
}  # fmt: skip


@dataclass(frozen=True)
class Sources:
    """The scenario's files that act on cells too; empty where it has none."""

    countermeasure_area: str = ""
    pga_map: str = ""
    pga_off_map_gal: float | None = None

    @classmethod
    def of(cls, evidence: pd.DataFrame) -> Self:
        """As the borings record them."""
        given = evidence.filter(["countermeasure_area", "pga_map", "pga_off_map_gal"])
        return cls(**{str(n): v for n, column in given.items() for v in column.dropna().head(1)})


@dataclass(frozen=True)
class MapModel:
    """All that a scenario's cells take from its borings, untreated and perhaps treated.

    A state may have several readings of the borings, named `untreated`, `untreated-1` and so on.
    Each is mapped, and a cell shows the most cautious result. A boring that worsens or moves can
    make any cell's estimate milder, which a history or a withheld boring must not do.
    """

    borings: dict[str, pd.DataFrame]
    # Empty for any interpolator but kriging
    fits: dict[str, Fits]
    sources: Sources

    @classmethod
    def of(cls, evidence: pd.DataFrame, interpolator: Interpolator, may_publish: bool) -> Self:
        """From what `with_evidence` and `on_landform` gave."""
        placed = withholding.displaced(evidence[evidence["lon"].notna()], may_publish)
        readings = [one for some in history_readings(placed) for one in withholding.placings(some)]
        states = [UNTREATED, TREATED] if has_works(evidence) else [UNTREATED]
        borings = {
            f"{state}-{number}".removesuffix("-0"): as_if(
                reading, is_treated=state == TREATED
            ).reset_index(drop=True)
            for state in states
            for number, reading in enumerate(readings)
        }
        if interpolator is not Kriging:
            return cls(borings, {}, Sources.of(evidence))
        borings = {
            state: table[[n for n in table if n in _READ_BY_KRIGING or "_gal_" in str(n)]]
            for state, table in borings.items()
        }
        fits = {state: fit_rungs(table) for state, table in borings.items()}
        return cls(borings, fits, Sources.of(evidence))


def mapped_cells(
    cells: pd.DataFrame, model: MapModel, settings: Settings, interpolator: Interpolator
) -> pd.DataFrame:
    """The cells with their ranks.

    A treated cell is mapped from treated borings and any other from untreated ones, so that
    a countermeasure neither leaks past its edge nor is diluted inside it.
    """
    mesh, sources, crs = Mesh(settings.mesh_m), model.sources, settings.layers.crs
    places = cell_places(cells, mesh).join(cells[["row", "col", "history"]])
    if sources.pga_map:
        shaking = Scenario.model_construct(
            pga_map=Path(sources.pga_map), pga_gal=sources.pga_off_map_gal
        )
        places["pga_gal"] = np.round(shaking_at(places, shaking, settings, is_part=True), 3)

    def as_read(some: pd.DataFrame, reading: str) -> pd.DataFrame:
        estimates = Estimates(model.borings[reading], interpolator, model.fits.get(reading))
        return map_cells(some, mesh, estimates, settings.map)

    def ranked(some: pd.DataFrame, state: str) -> pd.DataFrame:
        readings = sorted(name for name in model.borings if name.startswith(state))
        table = reduce(more_cautious, (as_read(some, reading) for reading in readings))
        borings = ranked_borings(model.borings[state])
        return table.assign(nearest_boring_m=withholding.nearest_published_m(some, borings))

    table = ranked(places, UNTREATED)
    if TREATED in model.borings:
        treated = places
        if sources.countermeasure_area:
            from liqmap.readers.layers.zones import read_zone

            treated = places[inside(read_zone(Path(sources.countermeasure_area), crs), places)]
        after = ranked(treated, TREATED)
        table = (
            pd.concat([table.drop(after.index), after])
            .sort_index()
            .assign(rank_before=table["rank"])
        )
    cells = cells.drop(columns=list(PLACE_COLUMNS))
    return cells.join(table).join(places.filter(["pga_gal"]))


def validated_borings(evidence: pd.DataFrame) -> pd.DataFrame:
    """The borings that most of the map rests on: untreated, unless the works are everywhere."""
    is_all_treated = has_works(evidence) and not Sources.of(evidence).countermeasure_area
    return as_if(evidence, is_treated=is_all_treated)
