"""What a user should look at in their data, worst first."""

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike

from liqmap.ground.soils import Soils
from liqmap.ground.surface.landform import NO_CLASS, Landform
from liqmap.ground.tables import Ground, has_flag
from liqmap.mapping.checks.stray_holes import (
    far_from_job,
    far_from_mesh_code,
    is_doubtfully_outside,
    is_within,
)
from liqmap.mapping.locations import ward_codes_at

# In order of harm
KINDS = (
    "rejected",
    "ward_without_borings",
    "no_position",
    "far_from_mesh_code",
    "far_from_job",
    "unknown_landform",
    "ward_without_landform",
    "outside_wards",
    "unknown_soil",
    "no_water",
    "file_warning",
    "beyond_wards",
)
# About 2 km: a boring this far outside a ward still bears on its cells.
_REACH_DEG = 0.02
_LEAST_LANDFORM_SHARE = 0.9


def examine(
    ground: Ground,
    soils: Soils,
    all_wards: pd.DataFrame,
    ward_codes: list[str],
    landform: Landform,
    landform_warnings: list[str],
) -> pd.DataFrame:
    """One row a finding: its `kind`, the `subject` to look at, and a `detail`.

    A boring also has its `ward_code`, `lon` and `lat`. `affects_map` says whether mending it
    can change the mapped wards. Kinds with such findings come first, and in each kind those do.
    """
    borings, inputs = ground.borings, ground.inputs
    wards = all_wards[all_wards["ward_code"].isin(ward_codes)]
    ward_labels = wards["ward_code"] + " " + wards["ward_name"]
    in_ward = ward_codes_at(borings, all_wards)
    covered = pd.Series([_mapped_share(area, landform) for area in wards["geometry"]], wards.index)
    unmatched_m = soils.unmatched(ground.strata)
    is_rejected, is_warned = inputs["status"] == "rejected", inputs["warnings"] != ""
    from_mesh, from_job = far_from_mesh_code(borings), far_from_job(borings)
    outside = borings[(in_ward == "") & borings["lon"].notna()]
    is_doubtful = is_doubtfully_outside(outside, all_wards) | outside.index.isin(
        from_mesh.index.union(from_job.index)
    )
    # A stray hole matters where it is, and where it may belong.
    matters = borings["lon"].isna() | is_within(borings, wards, _REACH_DEG)
    for homes in (from_mesh, from_job):
        matters.loc[homes.index[is_within(homes, wards, _REACH_DEG)]] = True
    strata = ground.strata
    soil_matters = unmatched_m.index.isin(strata["soil"][matters.to_numpy()[ground.owners(strata)]])
    file_matters = inputs["source"].isin(borings["source"][matters]) | (
        ~inputs["source"].isin(borings["source"]) & (inputs["status"] != "duplicate")
    )

    def holes(rows: pd.Index, distance_m: pd.Series | None = None) -> pd.DataFrame:
        detail = borings["source"][rows]
        if distance_m is not None:
            km = distance_m.sort_values(ascending=False, kind="stable") / 1000
            detail = km.round(1).astype("str") + " km; " + detail[km.index]
        return _rows(borings["boring_id"][detail.index], detail, matters[detail.index])

    is_bare = covered < _LEAST_LANDFORM_SHARE
    lacks_water = (
        borings["water_depth_m"].isna()
        & borings["dry_to_m"].isna()
        & ~has_flag(borings["flags"], "too_inclined")
    )
    found = {
        "rejected": _rows(inputs["source"][is_rejected], inputs["reason"][is_rejected]),
        "ward_without_borings": _rows(ward_labels[~wards["ward_code"].isin(in_ward)], ""),
        "no_position": holes(borings.index[borings["lon"].isna()]),
        "far_from_mesh_code": holes(from_mesh.index, from_mesh["distance_m"]),
        "far_from_job": holes(from_job.index, from_job["distance_m"]),
        "unknown_landform": _rows(pd.Series(landform_warnings, dtype=object), ""),
        "ward_without_landform": _rows(
            ward_labels[is_bare], (1 - covered[is_bare]).map("{:.0%}".format)
        ),
        "outside_wards": holes(outside.index[is_doubtful]),
        "unknown_soil": _rows(
            unmatched_m.index.to_series().replace("", "(blank)"),
            unmatched_m.map("{:.1f} m".format),
            soil_matters,
        ),
        "no_water": holes(borings.index[lacks_water]),
        "file_warning": _rows(
            inputs["source"][is_warned], inputs["warnings"][is_warned], file_matters[is_warned]
        ),
        "beyond_wards": holes(outside.index[~is_doubtful]).assign(affects_map=False),
    }
    places = borings[["lon", "lat"]].assign(ward_code=in_ward).set_axis(borings["boring_id"])
    tables = []
    for kind in sorted(KINDS, key=lambda kind: not found[kind]["affects_map"].any()):
        table = found[kind].assign(kind=kind).join(places, on="subject")
        order = np.lexsort((~table["ward_code"].isin(ward_codes), ~table["affects_map"]))
        tables.append(table.iloc[order])
    findings = pd.concat(tables, ignore_index=True).fillna({"ward_code": ""})
    return findings[["kind", "subject", "detail", *places, "affects_map"]]


def _rows(subject: pd.Series, detail: pd.Series | str, matters: ArrayLike = True) -> pd.DataFrame:
    # As objects, messages keep their Japanese.
    table = pd.DataFrame({"subject": subject, "detail": detail}, dtype=object)
    return table.assign(affects_map=np.broadcast_to(np.asarray(matters, bool), len(table)))


def _mapped_share(area: shapely.Geometry, landform: Landform) -> float:
    """The share of a ward that the landform layer covers, from a lattice of points."""
    west, south, east, north = area.bounds
    lon, lat = np.meshgrid(np.linspace(west, east, 62)[1:-1], np.linspace(south, north, 62)[1:-1])
    inside = shapely.contains_xy(area, lon, lat)
    point = area.representative_point()
    return float((landform.at([*lon[inside], point.x], [*lat[inside], point.y]) != NO_CLASS).mean())
