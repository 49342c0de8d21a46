"""Checking a project: open every input as a run would, and find what deserves a look."""

from dataclasses import replace
from functools import partial

from liqmap.actions.listening import Listener, file_counts
from liqmap.config.idle import all_idle_keys
from liqmap.config.loading import input_paths
from liqmap.config.model import Config
from liqmap.core.buildings import buildings_in
from liqmap.core.observed_scores import read_observed
from liqmap.core.regions import choose_wards, read_region
from liqmap.core.section_cutting import given_lines
from liqmap.core.study import Study, soils_of
from liqmap.ground.tables import Ground
from liqmap.language import msg
from liqmap.mapping.cells import Region
from liqmap.mapping.checks.findings import examine
from liqmap.mapping.checks.stray_holes import far_from_job, far_from_mesh_code
from liqmap.publishing.checking.findings_page import Checked
from liqmap.readers.batch import group_units, read_units
from liqmap.readers.files.sources import list_sources
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.landmark_layers import read_landmarks, surroundings_of
from liqmap.stages.preparing import layer_warnings, load_region
from liqmap.stages.project import Project
from liqmap.stages.reading import ground_without_running
from liqmap.stages.stamps import settings_stamp
from liqmap.storage.source_records import read_record, record_among_own


def check_inputs(settings: Config, cores: int, listener: Listener) -> tuple[Checked, Ground]:
    """Fail on what would fail a run; anything else is a finding.

    Within `read_backs()`, each table and layer leaves its account, even if the check fails.
    """
    for message in all_idle_keys(settings):
        listener.warn(message)
    project = Project(settings, settings_stamp(settings))
    region, warnings = _region(project)
    read_observed(settings)
    given_lines(settings)
    names: list[str] | None = None
    try:
        ground = ground_without_running(project, cores, partial(listener.progress, msg("Reading")))
        names = ground.inputs["source"].tolist()
    finally:
        _read_back_logs(settings, names)
    listener.tell(file_counts(ground.inputs["status"].value_counts().to_dict()))
    codes = choose_wards(region.wards, settings.ward_codes, ground.borings)
    _warn_of_wards_not_fetched(settings, codes, listener)
    view = surroundings_of(region.wards[region.wards["ward_code"].isin(codes)])
    if settings.history and not view.intersects(region.history):
        listener.warn(
            msg("{path}: nothing in it lies in or near the mapped wards", settings.history)
        )
    landmarks = read_landmarks(settings, view)
    if settings.buildings:
        buildings_in(settings, region.wards, codes)
    soils = soils_of(settings)
    _try_scenarios(Study.over(region, settings, soils), ground)
    findings = examine(ground, soils, region.wards, codes, region.landform, warnings)
    expected = far_from_mesh_code(ground.borings).combine_first(far_from_job(ground.borings))
    checked = Checked(findings, expected, ground.borings, region.wards, codes, landmarks.features)
    return checked, ground


def _read_back_logs(settings: Config, names: list[str] | None) -> None:
    """Read the tables of logs here, as those from the cache or another process left no account.

    `names` are those of all files, unless their reading failed.
    """
    tables = [name for name in names or [] if name.lower().endswith(TABLE_SUFFIXES)]
    sources = [
        source
        for source in (list_sources(settings.borings) if tables or names is None else [])
        if source.kind == "table"
        or (source.kind == "zip" and any(name.startswith(source.name) for name in tables))
    ]
    read_units(group_units(sources), settings.tables)


def _region(project: Project) -> tuple[Region, list[str]]:
    """The layers and their warnings, from the last run if none has changed since."""
    # Terrain adds to the cache as it is used, and `check` does not hold its lock.
    if project.config.elevation or not project.layers.exists():
        return read_region(project.config)
    # Only the landform is slow to read; the rest is opened again to be read back.
    read_region(project.config.model_copy(update={"landform": []}))
    return load_region(project), layer_warnings(project)


def _warn_of_wards_not_fetched(settings: Config, ward_codes: list[str], listener: Listener) -> None:
    """Tiles that were fetched for other wards leave the new ones bare."""
    for path in input_paths(settings.model_dump(exclude={"borings", "output"})):
        record = read_record(path)
        if record and record.zooms and (new := sorted(set(ward_codes) - set(record.ward_codes))):
            listed = ", ".join(new)
            listener.warn(
                msg(
                    "'{path}' was not fetched for the wards {listed}; run `liqmap fetch` again",
                    path,
                    listed,
                )
            )
    for path in settings.borings:
        if (record := record_among_own(path)) and not set(ward_codes) <= set(record.ward_codes):
            listener.warn(
                msg("'{path}' may lack logs of these wards; run `liqmap fetch --kunijiban`", path)
            )


def _try_scenarios(study: Study, ground: Ground) -> None:
    """Open every file that a scenario names, so that a long run does not fail on one."""
    from liqmap.assessment.response.site_response import load_pystrata
    from liqmap.core.dynamic.planning import try_dynamic
    from liqmap.core.tertiary_batches import chosen_borings, tertiary_tables
    from liqmap.mapping.interpolators import find_interpolator

    find_interpolator(study.settings.map.interpolator)
    level = replace(study, landform=study.landform and replace(study.landform, terrain=None))
    for scenario in study.settings.scenarios.values():
        # Measuring the terrain at each hole is slow, and only an analysis needs the true ranks.
        assessment = (study if scenario.tertiary or scenario.dynamic else level).assess(
            ground, scenario
        )
        if scenario.tertiary:
            load_pystrata()
            chosen_borings(assessment.boring_table(), scenario)
            tertiary_tables(assessment, [])
        if scenario.dynamic:
            try_dynamic(assessment)
