"""The ground at any place, metre by metre; and the calculation behind a cell's column."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from liqmap.arrays import Floats
from liqmap.assessment.borings import Assessment
from liqmap.assessment.conditions import Conditions
from liqmap.assessment.safety import evaluate_safety
from liqmap.core.boring_variants import at_step, cut_down
from liqmap.core.map_model import estimates_from
from liqmap.core.regions import on_landform
from liqmap.core.study import Study, read_overlays, shaking_at, with_mapped_water
from liqmap.ground.tables import has_flag
from liqmap.mapping import withholding
from liqmap.mapping.evidence import in_gap, places_m
from liqmap.mapping.interpolation.ground_model import GroundModel
from liqmap.mapping.interpolation.soil_model import METRES, N_CLASS_LIMITS, SOIL_KINDS, SoilModel
from liqmap.mapping.ladder import WATER_STEPS_M
from liqmap.mapping.locations import inside
from liqmap.mapping.support import is_within
from liqmap.mapping.surroundings import AROUND_COLUMNS


def columns_at(
    study: Study, assessment: Assessment, places: pd.DataFrame, *, is_public: bool
) -> pd.DataFrame:
    """A row for each place and metre; NaN where no log is in reach, or none gets so deep.

    `assessment` is of all borings. With `is_public`, no withheld one speaks for the soil.
    """
    settings, scenario = study.settings, assessment.scenario
    logs, wanted = _logs(study, assessment), located(study, places[["lon", "lat"]])
    wanted = with_mapped_water(wanted, study.groundwater, settings)
    if scenario.pga_map:
        wanted["pga_gal"] = shaking_at(wanted, scenario, settings, is_part=True)
    may_publish = settings.publish.borings
    read = withholding.displaced(logs, may_publish) if is_public else logs
    water = estimates_from(read, settings, GroundModel, study.groundwater).water.at(wanted)

    speaks = logs["lon"].notna() & ~has_flag(logs["flags"], "too_inclined")
    speaks &= assessment.profiles.end_m > 0
    speaks &= ~(withholding.is_withheld(logs, may_publish) & is_public)
    rows = np.flatnonzero(speaks)
    lots = _at_lot_level(study, assessment)
    model = SoilModel(logs.iloc[rows], *(values[rows] for values in _soil_by_metre(lots)))
    is_treated = np.full(len(wanted), scenario.has_countermeasure)
    if scenario.countermeasure_area:
        from liqmap.readers.layers.zones import read_zone

        is_treated = inside(read_zone(scenario.countermeasure_area, settings.layers.crs), wanted)

    def liquefies(gal: int, treated: bool) -> Floats:
        some = replace(lots, locations=lots.locations.assign(is_treated=treated))
        steps = [_liquefies(some, at_step(some, gal, water_m)) for water_m in WATER_STEPS_M]
        return np.stack(steps, axis=1)[rows]

    table = model.at(wanted, water, is_treated, liquefies)
    reach_m = np.where(in_gap(wanted), settings.map.gap_distance_m, np.inf)
    is_known = is_within(
        places_m(logs.iloc[rows]),
        places_m(wanted),
        np.minimum(reach_m, settings.map.max_distance_m),
    )
    place, top_m = np.divmod(np.arange(len(table)), METRES)
    table = table.where(pd.Series(is_known[place]), axis=0)
    if "pga_gal" in wanted:
        table["p_liquefies"] = table["p_liquefies"].where(
            wanted["pga_gal"].notna().to_numpy()[place]
        )
    depths = pd.DataFrame({"place": places.index[place], "top_m": 1.0 * top_m})
    waters = water.table().iloc[place].reset_index(drop=True)
    return pd.concat([depths.assign(bottom_m=top_m + 1.0), table, waters], axis=1)


def column_assessment(assessment: Assessment, cell: pd.Series) -> Assessment:
    """The one boring that a cell names, under the water, shaking and works of its column."""
    one, water_m = assessment.select([cell["column_id"]]), cell["column_water_m"]
    bored_m, yes = np.array([water_m + cell["column_cut_m"]]), np.ones(1, bool)
    water = replace(
        one.water,
        depth_m=bored_m,
        at_least_m=bored_m,
        is_measured=yes,
        is_estimated=~yes,
        is_default=~yes,
    )
    locations = one.locations.assign(fill_m=0.0 - cell["column_cut_m"])
    if assessment.scenario.pga_map:
        locations["pga_gal"] = cell["column_pga_gal"]
    locations["is_treated"] = bool(cell.get("is_treated", True))
    return replace(one, water=water, locations=locations)


def with_surroundings(study: Study, assessment: Assessment) -> Assessment:
    """With the landform around each boring, which each call here would otherwise look up anew."""
    around = located(study, assessment.ground.borings)[list(AROUND_COLUMNS)]
    return replace(assessment, locations=assessment.locations.join(around))


def located(study: Study, places: pd.DataFrame) -> pd.DataFrame:
    """The places with the landform and terrain at and around each."""
    return on_landform(places, study.landform or read_overlays(study.settings)[0])


def _logs(study: Study, assessment: Assessment) -> pd.DataFrame:
    """With the landform around each, unless `assessment.locations` has that already."""
    own = ["boring_id", "lon", "lat", "elevation_m", "kind", "rank", "status", "flags"]
    logs = assessment.boring_table()[own]
    logs["water_reading_m"] = assessment.ground.borings["water_depth_m"]
    if AROUND_COLUMNS[0] in assessment.locations:
        return logs.join(assessment.locations.drop(columns="pga_gal", errors="ignore"))
    return located(study, logs)


def _at_lot_level(study: Study, assessment: Assessment) -> Assessment:
    """With raised logs cut down."""
    if not study.settings.elevation:
        return assessment
    rows, raised = cut_down(assessment)
    fill_m = np.zeros(len(assessment.locations))
    fill_m[rows] = raised.locations["fill_m"]
    return replace(assessment, locations=assessment.locations.assign(fill_m=fill_m))


def _by_metre(assessment: Assessment, top_m: Floats, bottom_m: Floats, values: Floats) -> Floats:
    """By boring, metre and value: the pieces' rows, each times its thickness within that metre."""
    within_m = np.diff(
        np.clip(np.arange(METRES + 1.0), top_m[:, None], np.fmax(top_m, bottom_m)[:, None])
    )
    piece, metre = np.nonzero(within_m)
    owner, count = assessment.profiles.pieces.owner, len(assessment.profiles)
    thickness_m = csr_array(
        (within_m[piece, metre], (owner[piece] * METRES + metre, piece)),
        (count * METRES, len(owner)),
    )
    return np.asarray(thickness_m @ values, np.float64).reshape(count, METRES, values.shape[1])


def _soil_by_metre(assessment: Assessment) -> tuple[Floats, Floats, Floats]:
    """The thickness of each kind of soil; and of each class of N, with its sum of ln(1 + N)."""
    profiles, pieces = assessment.profiles, assessment.profiles.pieces
    cut_m = -assessment.untreated.fill_m[pieces.owner]
    kind = assessment.soils.defaults["kind"].to_numpy()[pieces.class_row]
    top_m, bottom_m = pieces.top_m - cut_m, pieces.bottom_m - cut_m
    # Bedrock in which a log ends goes on below it.
    is_last = np.append(pieces.owner[1:] != pieces.owner[:-1], True)[: len(kind)]
    on_m = np.where(is_last & pieces.is_rock & profiles.ends_firm[pieces.owner], METRES, bottom_m)
    soil = _by_metre(assessment, top_m, on_m, (kind[:, None] == SOIL_KINDS).astype(float))
    log_n = np.log1p(np.minimum(pieces.n_value, 50))[:, None]
    n_class = np.digitize(pieces.n_value, N_CLASS_LIMITS)
    is_tested = np.eye(len(N_CLASS_LIMITS) + 1)[n_class] * ~np.isnan(log_n)
    tested, summed = (
        _by_metre(assessment, top_m, bottom_m, values)
        for values in (is_tested, is_tested * np.nan_to_num(log_n))
    )
    return soil, tested, summed


def _liquefies(assessment: Assessment, conditions: Conditions) -> Floats:
    """The thickness that liquefies, by depth below the lots as they are today."""
    safety = evaluate_safety(assessment.profiles, conditions, assessment.scenario)
    new_fill_m = (conditions.fill_m - assessment.untreated.fill_m)[assessment.profiles.pieces.owner]
    top_m, bottom_m = safety.exposed_top_m - new_fill_m, safety.bottom_m - new_fill_m
    return _by_metre(assessment, top_m, bottom_m, safety.liquefies[:, None].astype(float))[..., 0]
