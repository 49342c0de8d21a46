"""From assessed borings to mapped cells."""

from dataclasses import dataclass, fields
from functools import reduce
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd

from liqmap.assessment.follow_up.damage import liquefied_share
from liqmap.assessment.ranks import PL_CHANCE_COLUMNS
from liqmap.config.model import Settings
from liqmap.config.scenario import Scenario
from liqmap.core.study import shaking_at, with_mapped_water
from liqmap.ground.groundwater import Groundwater
from liqmap.ground.mesh import Mesh
from liqmap.mapping import withholding
from liqmap.mapping.cells import cell_places
from liqmap.mapping.checks.hidden_sites import HiddenSites
from liqmap.mapping.estimates import Estimates
from liqmap.mapping.evidence import Interpolator, places_m, ranked_borings
from liqmap.mapping.interpolation.ground_model import GroundModel, rank_weigher
from liqmap.mapping.locations import inside
from liqmap.mapping.shown import more_cautious, rank_cells
from liqmap.mapping.surroundings import PLACE_COLUMNS
from liqmap.mapping.variants import as_if, has_works, history_readings
from liqmap.readers.layers.station_tables import read_stations

UNTREATED, TREATED = "untreated", "treated"


@dataclass(frozen=True)
class Sources:
    """What the borings were assessed with that acts on cells too; empty where there was none."""

    countermeasure_area: str = ""
    pga_map: str = ""
    pga_off_map_gal: float | None = None
    default_water_depth_m: float | None = None
    # A path a line
    groundwater: str = ""

    @classmethod
    def of(cls, evidence: pd.DataFrame) -> Self:
        """As the borings record them."""
        given = evidence.filter([field.name for field in fields(cls)])
        return cls(**{str(n): v for n, column in given.items() for v in column.dropna().head(1)})


@dataclass(frozen=True)
class MapModel:
    """All that a scenario's cells take from its borings, untreated and perhaps treated.

    A state may have several readings of the borings, named `untreated`, `untreated-1` and so on.
    Each is mapped, and a cell shows the most cautious result. A boring that worsens or moves can
    make any cell's estimate milder, which a history or a withheld boring must not do.
    """

    borings: dict[str, pd.DataFrame]
    # The chance of A that an estimated cell needs
    least_p_a: float

    @classmethod
    def of(cls, evidence: pd.DataFrame, least_p_a: float, may_publish: bool) -> Self:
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
        return cls(borings, least_p_a)

    def readings(self, state: str) -> list[str]:
        """The names of those of `UNTREATED` or `TREATED`."""
        return sorted(name for name in self.borings if name.startswith(state))


def mapped_cells(
    cells: pd.DataFrame,
    model: MapModel,
    settings: Settings,
    interpolator: Interpolator,
    groundwater: Groundwater,
) -> pd.DataFrame:
    """The cells with their ranks.

    A treated cell is mapped from treated borings and any other from untreated ones, so that
    a countermeasure neither leaks past its edge nor is diluted inside it.
    """
    sources, crs = Sources.of(model.borings[UNTREATED]), settings.layers.crs
    places = _places(cells, sources, settings, groundwater)

    def ranked(some: pd.DataFrame, state: str) -> pd.DataFrame:
        table = _most_cautious(some, model, state, settings, interpolator, groundwater)
        table = table.drop(columns="reading")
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
            .assign(rank_before=table["rank"], is_treated=places.index.isin(treated.index))
        )
    table["liquefied_share"] = liquefied_share(
        table[list(PL_CHANCE_COLUMNS)].to_numpy(), settings.damage
    )
    cells = cells.drop(columns=list(PLACE_COLUMNS))
    return cells.join(table).join(places.filter(["pga_gal", "nearest_station_m"]))


def _places(
    cells: pd.DataFrame, sources: Sources, settings: Settings, groundwater: Groundwater
) -> pd.DataFrame:
    places = cell_places(cells, Mesh(settings.mesh_m)).join(cells[["row", "col", "history"]])
    places = with_mapped_water(places, groundwater, settings)
    if sources.pga_map:
        shaking = Scenario.model_construct(
            pga_map=Path(sources.pga_map), pga_gal=sources.pga_off_map_gal
        )
        places["pga_gal"] = np.round(shaking_at(places, shaking, settings, is_part=True), 3)
        if stations := read_stations(Path(sources.pga_map), settings):
            places["nearest_station_m"] = stations.nearest_m(places["lon"], places["lat"]).round()
    return places


def _most_cautious(
    places: pd.DataFrame,
    model: MapModel,
    state: str,
    settings: Settings,
    interpolator: Interpolator,
    groundwater: Groundwater,
) -> pd.DataFrame:
    """Each cell's result under the `reading` that reassures least."""

    def as_read(reading: str) -> pd.DataFrame:
        estimates = estimates_from(model.borings[reading], settings, interpolator, groundwater)
        mesh, own = Mesh(settings.mesh_m), places.reset_index(drop=True)
        table = rank_cells(own, mesh, estimates, settings.map, model.least_p_a)
        return table.set_axis(places.index).assign(reading=reading)

    return reduce(more_cautious, map(as_read, model.readings(state)))


def weights_at(
    cell: pd.DataFrame, model: MapModel, settings: Settings, groundwater: Groundwater
) -> tuple[pd.DataFrame, float]:
    """The logs behind one cell's rank, heaviest first and none withheld; and the start's weight.

    The cell is as `build_cells` gives it, with `is_treated` if the scenario has works.
    """
    state = TREATED if TREATED in model.borings and cell["is_treated"].iloc[0] else UNTREATED
    place = _places(cell, Sources.of(model.borings[UNTREATED]), settings, groundwater)
    reading, *others = model.readings(state)
    if others:
        shown = _most_cautious(place, model, state, settings, GroundModel, groundwater)
        reading = shown["reading"].iloc[0]
    logs = ranked_borings(model.borings[reading])
    weight, start = rank_weigher(logs).of_each_log(place) if len(logs) else (np.zeros(0), 1.0)
    table = logs[["boring_id", "lon", "lat"]].assign(
        distance_m=np.linalg.norm(places_m(logs) - places_m(place), axis=1), weight=weight
    )
    table = table[~withholding.is_withheld(logs)]
    return table.sort_values("weight", ascending=False, kind="stable", ignore_index=True), start


def estimates_from(
    borings: pd.DataFrame, settings: Settings, interpolator: Interpolator, groundwater: Groundwater
) -> Estimates:
    """With the default water depth that the borings were assessed with."""
    default_m = Sources.of(borings).default_water_depth_m
    default_m = settings.default_water_depth_m if default_m is None else default_m
    return Estimates(borings, interpolator, groundwater.wells, default_m)


def hidden_sites(
    evidence: pd.DataFrame,
    settings: Settings,
    interpolator: Interpolator,
    groundwater: Groundwater,
    ward_codes: list[str] | None,
) -> HiddenSites:
    """The borings on ground that the map may rank: in its wards, and not mountain or water.

    They are untreated, unless the works are everywhere. They are taken without any history, which
    could otherwise loosen the limit on A. With no `ward_codes`, all are scored.
    """
    is_all_treated = has_works(evidence) and not Sources.of(evidence).countermeasure_area
    borings = ranked_borings(as_if(history_readings(evidence)[-1], is_treated=is_all_treated))
    is_scored = np.ones(len(borings), bool)
    if ward_codes is not None:
        is_scored = borings["ward_code"].isin(ward_codes) & (borings["tendency"] != "outside")
    borings = with_mapped_water(borings, groundwater, settings)
    estimates = estimates_from(borings, settings, interpolator, groundwater)
    return HiddenSites(estimates, np.asarray(is_scored), settings.map)
