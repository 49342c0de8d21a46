"""The course of `check`: open every input, say what was found, and put it on a map."""

import math
from pathlib import Path

import pandas as pd

from liqmap.cli.reading_back import say_read_backs
from liqmap.cli.sheet_checking import write_sheet_pages
from liqmap.cli.terminal import file_counts, progress_bar, say, terminal_words, usable_cores, warn
from liqmap.config.idle import all_idle_keys
from liqmap.config.loading import input_paths
from liqmap.config.model import Config
from liqmap.core.observed_scores import read_observed
from liqmap.core.regions import choose_wards, read_region
from liqmap.core.section_cutting import given_lines
from liqmap.core.study import Study, soils_of
from liqmap.ground.tables import Ground
from liqmap.language import msg
from liqmap.mapping.cells import Region
from liqmap.mapping.checks.findings import examine
from liqmap.mapping.checks.stray_holes import far_from_job, far_from_mesh_code
from liqmap.publishing.checking.findings_page import Checked, free_page_path, write_findings_page
from liqmap.readers.batch import group_units, read_units
from liqmap.readers.files.sources import list_sources
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.landmark_layers import read_landmarks, surroundings_of
from liqmap.readers.tables.read_back import read_backs
from liqmap.stages.preparing import layer_warnings, load_region
from liqmap.stages.project import Project
from liqmap.stages.reading import ground_without_running
from liqmap.stages.stamps import settings_stamp
from liqmap.storage.source_records import read_record, record_among_own

_EXAMPLES = 5


def check_project(settings: Config, is_listing_all: bool, cores: int | None) -> None:
    """Fail on what would fail a run; anything else is a finding."""
    for message in all_idle_keys(settings):
        warn(message)
    project = Project(settings, settings_stamp(settings))
    with read_backs() as accounts:
        try:
            checked, ground = _examined(project, cores)
        finally:
            say_read_backs(accounts.values(), is_listing_all)
    _say_findings(checked.findings, is_listing_all)
    _write_page(checked, ground, settings)
    say(
        msg(
            "\nReady to run: {count:,} borings, {count2} ward(s), {count3} scenario(s).",
            len(checked.borings),
            len(checked.ward_codes),
            len(settings.scenarios),
        )
    )


def _examined(project: Project, cores: int | None) -> tuple[Checked, Ground]:
    """Open every input. Each table and layer that is opened here is read back."""
    settings = project.config
    region, warnings = _region(project)
    read_observed(settings)
    given_lines(settings)
    with progress_bar(msg("Reading")) as progress:
        ground = ground_without_running(project, usable_cores(cores), progress)
    _read_back_logs(settings, ground)
    say(file_counts(ground.inputs["status"].value_counts().to_dict()))
    codes = choose_wards(region.wards, settings.ward_codes, ground.borings)
    warn_of_wards_not_fetched(settings, codes)
    view = surroundings_of(region.wards[region.wards["ward_code"].isin(codes)])
    if settings.history and not view.intersects(region.history):
        warn(msg("{path}: nothing in it lies in or near the mapped wards", settings.history))
    landmarks = read_landmarks(settings, view)
    soils = soils_of(settings)
    _try_scenarios(
        Study(settings, soils, region.landform, region.history, region.groundwater), ground
    )
    findings = examine(ground, soils, region.wards, codes, region.landform, warnings)
    expected = far_from_mesh_code(ground.borings).combine_first(far_from_job(ground.borings))
    checked = Checked(findings, expected, ground.borings, region.wards, codes, landmarks.features)
    return checked, ground


def _read_back_logs(settings: Config, ground: Ground) -> None:
    """Read the tables of logs here, as those from the cache or another process left no account."""
    tables = [name for name in ground.inputs["source"] if name.lower().endswith(TABLE_SUFFIXES)]
    sources = [
        source
        for source in (list_sources(settings.borings) if tables else [])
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


def warn_of_wards_not_fetched(settings: Config, ward_codes: list[str]) -> None:
    """Tiles that were fetched for other wards leave the new ones bare."""
    for path in input_paths(settings.model_dump(exclude={"borings", "output"})):
        record = read_record(path)
        if record and record.zooms and (new := sorted(set(ward_codes) - set(record.ward_codes))):
            listed = ", ".join(new)
            warn(
                msg(
                    "'{path}' was not fetched for the wards {listed}; run `liqmap fetch` again",
                    path,
                    listed,
                )
            )
    for path in settings.borings:
        if (record := record_among_own(path)) and not set(ward_codes) <= set(record.ward_codes):
            warn(msg("'{path}' may lack logs of these wards; run `liqmap fetch --kunijiban`", path))


def _say_findings(findings: pd.DataFrame, is_listing_all: bool) -> None:
    for kind, rows in findings.groupby("kind", sort=False):
        title, mapped = terminal_words()(f"finding.{kind}"), rows["affects_map"].sum()
        if mapped == len(rows):
            say(msg("\n{title}: {count:,}", title, len(rows)))
        elif mapped:
            say(
                msg(
                    "\n{title}: {count:,}, of which the first {mapped:,} can change the map",
                    title,
                    len(rows),
                    mapped,
                )
            )
        else:
            say(msg("\n{title}: {count:,}, none of which can change the map", title, len(rows)))
        if kind == "beyond_wards" and not is_listing_all:
            continue
        for row in (rows if is_listing_all else rows.head(_EXAMPLES)).itertuples():
            place = "" if math.isnan(row.lon) else f"  {row.lat:.5f} N {row.lon:.5f} E"
            say("  " + row.subject + place + (row.detail and "  " + row.detail))
        if not is_listing_all and len(rows) > _EXAMPLES:
            say(msg("  and {count:,} more; --all lists them", len(rows) - _EXAMPLES))


def _write_page(checked: Checked, ground: Ground, settings: Config) -> None:
    """The check stands without its page, so a folder that cannot take it is only a warning."""
    if any(Path.cwd().is_relative_to(path.resolve()) for path in settings.borings):
        warn(msg("no page of findings is written, as this folder is among the inputs"))
        return
    try:
        path = free_page_path(Path())
        sheets = write_sheet_pages(ground, settings)
        write_findings_page(checked, settings, path, sheets)
    except OSError as error:
        warn(msg("the page of findings could not be written: {error}", error))
    else:
        say(msg("\nOpen {path} to see these on a map, and to make rows for `corrections`.", path))
        if sheets:
            say(msg("It also shows {count:,} PDF(s) beside what was read of them.", len(sheets)))


def _try_scenarios(study: Study, ground: Ground) -> None:
    """Open every file that a scenario names, so that a long run does not fail on one."""
    from liqmap.assessment.response.site_response import load_pystrata
    from liqmap.core.dynamic.planning import try_dynamic
    from liqmap.core.tertiary_batches import chosen_borings, tertiary_tables
    from liqmap.mapping.interpolators import find_interpolator

    find_interpolator(study.settings.map.interpolator)
    for scenario in study.settings.scenarios.values():
        assessment = study.assess(ground, scenario)
        if scenario.tertiary:
            load_pystrata()
            chosen_borings(assessment.boring_table(), scenario)
            tertiary_tables(assessment, [])
        if scenario.dynamic:
            try_dynamic(assessment)
