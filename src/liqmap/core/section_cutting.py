"""From lines, a region's assessment and its map to sections."""

from collections.abc import Callable, Iterable, Sequence
from string import ascii_uppercase
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Ints
from liqmap.assessment.borings import Assessment
from liqmap.config.model import Settings
from liqmap.core.ground_columns import columns_at
from liqmap.core.study import Study
from liqmap.errors import ConfigError
from liqmap.ground.mesh import Mesh
from liqmap.ground.surface.landform import default_landform_classes
from liqmap.ground.tables import has_flag
from liqmap.language import msg
from liqmap.mapping.interpolation.soil_model import METRES
from liqmap.mapping.locations import describe_locations
from liqmap.mapping.sections import along_line
from liqmap.mapping.sections.along_line import LONGEST_M, SHORTEST_M, Course
from liqmap.mapping.sections.line_choice import ground_keys, lines_across
from liqmap.mapping.sections.section import Section, SectionLine
from liqmap.mapping.withholding import is_withheld

# What a section takes from the map
CELL_COLUMNS = ["rank", "tendency", "landform"]
_LOG_COLUMNS = ["boring_id", "name", "lon", "lat", "elevation_m", "water_depth_m"]
_SLICE_COLUMNS = [
    "boring_id", "top_m", "bottom_m", "soil", "soil_kind", "test_depth_m", "n_value", "n_origin",
    "fl",
]  # fmt: skip


def checked_line(line: Any, origin: str) -> Any:
    """The line, if a section can be drawn along it."""
    length_m = Course(line).length_m
    if not SHORTEST_M <= length_m <= LONGEST_M:
        raise ConfigError(
            msg(
                "{origin}: the line is {length_m:,.0f} m long; a section takes {least} m to "
                "{most} km",
                origin,
                length_m,
                SHORTEST_M,
                LONGEST_M // 1000,
            )
        )
    return line


def given_lines(settings: Settings) -> list[SectionLine]:
    """Those of the config's `sections`, lettered A to Z and then A2 to Z2."""
    from liqmap.readers.layers.section_lines import read_section_lines

    found = read_section_lines(settings.sections, settings.layers.crs) if settings.sections else []
    return [
        SectionLine(
            f"{ascii_uppercase[number % 26]}{number // 26 + 1 if number >= 26 else ''}",
            name,
            "",
            checked_line(line, origin),
        )
        for number, (name, line, origin) in enumerate(found)
    ]


def chosen_lines(
    wards: pd.DataFrame, cells: Iterable[pd.DataFrame], mesh: Mesh, borings: pd.DataFrame
) -> list[SectionLine]:
    """Two across each ward's lowland or, if none of `borings` is on that, its ranked ground.

    `cells` are the map's, in parts.
    """
    keys, none, lines = ground_keys(cells), np.zeros(0, np.int64), []
    for code, name in zip(wards["ward_code"], wards["ward_name"], strict=True):
        lowland, water, ranked = (keys.get((code, n), none) for n in ("lowland", "water", "ranked"))
        found = lines_across(lowland, water, mesh, borings)
        found = found or lines_across(ranked, water, mesh, borings)
        lines += [SectionLine(ascii_uppercase[n], name, code, line) for n, line in enumerate(found)]
    return lines


def drawable_borings(study: Study, assessment: Assessment) -> pd.DataFrame:
    """Those with a position and a log that may be published; `depth_m` is how far each reaches."""
    ground = assessment.ground
    borings = ground.borings[~is_withheld(ground.borings, study.settings.publish.borings)]
    borings = borings[~has_flag(borings["flags"], "too_inclined")]
    depth_m = ground.strata["bottom_m"].groupby(ground.owners(ground.strata)).max()
    borings = borings[_LOG_COLUMNS].join(assessment.locations["tendency"])
    return borings.join(depth_m.rename("depth_m")).dropna(subset=["lon", "depth_m"])


def cut_sections(
    study: Study,
    assessment: Assessment,
    lines: Sequence[SectionLine],
    cells_of: Callable[[Ints], pd.DataFrame],
) -> list[Section]:
    """`cells_of` gives the map's `mesh_code` and `CELL_COLUMNS` for those of some codes it has."""
    if not lines:
        return []
    courses = [Course(one.line) for one in lines]
    every = pd.concat([course.places() for course in courses], keys=range(len(lines)))
    line_of = every.index.get_level_values(0)
    every = _described(every.reset_index(drop=True), study, cells_of)
    columns = columns_at(study, assessment, every[["lon", "lat"]], is_public=True)
    values = columns.columns.drop(["place", "top_m", "bottom_m"])
    columns.loc[along_line.is_hill(every).repeat(METRES), values] = np.nan
    borings = drawable_borings(study, assessment)

    parts = []
    for number, course in enumerate(courses):
        is_own = np.asarray(line_of == number)
        places = along_line.surface_along(every[is_own].reset_index(drop=True), borings)
        own = columns[is_own.repeat(METRES)].reset_index(drop=True)
        logs = along_line.logs_to_draw(course.beside(borings), places, course.length_m)
        parts.append((places, own.assign(place=own["place"] - is_own.argmax()), logs))
    slices = _slices(assessment.select(pd.concat([logs for *_, logs in parts])["boring_id"]))
    return [
        Section(
            **vars(line),
            length_m=course.length_m,
            places=places,
            columns=own,
            logs=logs,
            slices=slices[slices["boring_id"].isin(logs["boring_id"])].reset_index(drop=True),
        )
        for line, course, (places, own, logs) in zip(lines, courses, parts, strict=True)
    ]


def _described(
    places: pd.DataFrame, study: Study, cells_of: Callable[[Ints], pd.DataFrame]
) -> pd.DataFrame:
    """With the map's cell at each, or beyond the map the landform, and the model's height."""
    mesh, found = Mesh(study.settings.mesh_m), describe_locations(places, study.landform)
    codes = mesh.codes(*mesh.locate(places["lon"], places["lat"]))
    cells = cells_of(np.unique(codes)).astype({"mesh_code": "str"}).drop_duplicates("mesh_code")
    cells = cells.set_index("mesh_code", drop=False).reindex(codes.astype(str))
    cells = cells.reindex(columns=["mesh_code", *CELL_COLUMNS]).astype("str").set_axis(places.index)
    cells = cells.fillna(found[["landform", "tendency"]]).fillna("")
    classes = study.landform.classes if study.landform else default_landform_classes()
    english = cells["landform"].map(classes.groupby("landform")["english"].first()).fillna("")
    return places.assign(**cells, landform_en=english, ground_level_m=found["ground_level_m"])


def _slices(assessment: Assessment) -> pd.DataFrame:
    """By depth below the collar, where the calculation counts from the top of any new fill."""
    slices = assessment.slice_table()[_SLICE_COLUMNS]
    fill_m = assessment.conditions.fill_m[assessment.ground.owners(slices)]
    return slices.assign(**slices[["top_m", "bottom_m", "test_depth_m"]].sub(fill_m, axis=0))
