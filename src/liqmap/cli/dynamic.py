"""The command `dynamic`."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from liqmap.actions.listening import usable_cores
from liqmap.cli import options
from liqmap.cli.terminal import progress_bar, say, warn
from liqmap.errors import ConfigError, LiqmapError
from liqmap.language import msg

if TYPE_CHECKING:
    from liqmap.assessment.borings import Assessment
    from liqmap.cli.request import Request


def dynamic(
    paths: options.LogsOrConfig = None,
    motion: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE",
            help="A record, or sine, sine:HERTZ or subduction (synthetic); may be repeated.",
        ),
    ] = None,
    scale_to_gal: Annotated[
        list[float] | None, typer.Option(help="The peak at the base; may be repeated.")
    ] = None,
    boring: Annotated[
        list[str] | None, typer.Option(help="An id or name; may be repeated.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A .csv or .xlsx file; by default standard output."),
    ] = None,
    details: Annotated[
        Path | None,
        typer.Option(help="A folder for results by depth and time, the formula, and the sheets."),
    ] = None,
    cache: Annotated[
        Path | None,
        typer.Option(help="Keep finished runs here, not in the project's or your cache."),
    ] = None,
    config: options.OptionalConfig = None,
    scenario: options.ScenarioName = None,
    method: options.Method = None,
    edition: options.Edition = None,
    water_depth: options.WaterDepth = None,
    zone: options.Zone = None,
    keys: options.SetKeys = None,
    cores: options.Cores = None,
    language: options.Language = None,
) -> None:
    """Shake a few logs with pore pressure building up. Needs the extra `dynamic`."""
    from liqmap.cli.request import Request
    from liqmap.cli.single_borings import sheet_context
    from liqmap.cli.table_output import check_table_output, put_table
    from liqmap.core.dynamic.column_runs import failures, shake
    from liqmap.core.dynamic.engine import engine_version
    from liqmap.core.dynamic.planning import shakings
    from liqmap.core.dynamic.run_store import RunStore, store_folder
    from liqmap.core.dynamic.run_tables import fitted_tables, run_tables

    if not (paths or config or scenario):
        raise ConfigError(msg("name the logs, or a config with --config"))
    given: dict[str, Any] = {"method": method, "edition": edition}
    given |= {"default_water_depth_m": water_depth, "tables": {"zone": zone}}
    # A key of `dynamic` changes that key alone, where Request would replace the whole section.
    own = [key for key in keys or [] if key.strip().startswith("dynamic.")]
    others = [key for key in keys or [] if key not in own]
    if boring and any(key.strip().startswith(("dynamic.count", "dynamic.borings")) for key in own):
        raise ConfigError(msg("--boring takes the place of dynamic.count and dynamic.borings"))
    request = Request.of(paths, config, scenario, others, **given)
    request = _with_options(request, motion, scale_to_gal, own)
    assert request.scenario.dynamic is not None
    check_table_output(output, request)
    _check_details(details, language, request)
    engine_version()
    shakings(request.scenario.dynamic)
    if request.scenario.tertiary:
        warn(
            msg(
                "the scenario's `tertiary` is not run here; `liqmap assess` and `liqmap run` run it"
            )
        )

    study, assessment = request.assess(cores)
    ids = _ids(assessment, boring, are_logs_named=bool(paths))
    store = RunStore(cache or store_folder(request.settings if request.config_file else None))
    with progress_bar(msg("Shaking")) as progress:
        runs = shake(assessment, ids, store, usable_cores(cores), progress)
    tables = run_tables(assessment, runs)
    put_table(tables["dynamic"], output)
    if details:
        from liqmap.publishing.dynamic_files import write_dynamic_files
        from liqmap.publishing.sheets.sheet import write_sheets

        tables |= fitted_tables(tables["dynamic"], assessment)
        write_dynamic_files(tables, details, with_histories=True)
        chosen = assessment.select(ids)
        borings = study.table(chosen, with_odds=False)
        context = sheet_context(request.settings, request.scenario, borings, language)
        context = replace(context, dynamic=tables)
        with progress_bar(msg("Drawing")) as progress:
            write_sheets(borings, chosen.slice_table(), context, details / "sheets.pdf", progress)
        say(msg("Details and sheets: {details}", details))
    failed = failures(runs)
    for failure in failed:
        warn(msg("no result for {failure}", failure))
    say(
        msg(
            "{count:,} of {total:,} runs gave a result. They change no rank.",
            len(runs) - len(failed),
            len(runs),
        )
    )
    if len(failed) == len(runs):
        raise typer.Exit(1)


def _ids(assessment: "Assessment", wanted: list[str] | None, *, are_logs_named: bool) -> list[str]:
    """Those of `--boring` or of the settings; failing that, every one of the named logs."""
    from liqmap.cli.single_borings import rows_of_borings
    from liqmap.core.dynamic.planning import borings_to_shake, dynamic_settings

    known, settings = assessment.ground.borings, dynamic_settings(assessment.scenario)
    if wanted:
        return list(rows_of_borings(known, wanted)["boring_id"])
    if are_logs_named and not settings.model_fields_set & {"count", "borings"}:
        if len(known) > settings.count:
            say(
                msg(
                    "Analysing all {count:,} borings takes some 10 s for each run. --set "
                    "dynamic.count=36 chooses a few that span them; finished runs are kept.",
                    len(known),
                )
            )
        return list(known["boring_id"])
    ids = borings_to_shake(assessment)
    if not ids:
        raise LiqmapError(msg("no boring has a rank, strata and tests, so none can be analysed"))
    if len(ids) < len(known) and not settings.borings:
        say(
            msg(
                "Analysing {count:,} of {total:,} borings: ranked ones that span their ground",
                len(ids),
                len(known),
            )
        )
    return ids


def _with_options(
    request: "Request", motions: list[str] | None, peaks_gal: list[float] | None, own: list[str]
) -> "Request":
    """The scenario's `dynamic` key, if it has one, with the options laid over it."""
    import yaml

    from liqmap.config.loading import check_section
    from liqmap.config.scenario import Scenario

    keys = request.scenario.model_dump(exclude_unset=True)
    section = keys.get("dynamic") or {}
    for assignment in own:
        name, is_complete, text = assignment.partition("=")
        name = name.strip().removeprefix("dynamic.")
        if not is_complete:
            raise ConfigError(msg("--set {assignment}: write it as KEY=VALUE", assignment))
        if name == "motions" and motions:
            raise ConfigError(msg("give --motion or --set dynamic.motions, not both"))
        try:
            section[name] = yaml.safe_load(text)
        except yaml.YAMLError as error:
            raise ConfigError(
                msg("--set {assignment}: the value is not valid YAML", assignment)
            ) from error
    if motions:
        section["motions"] = [_motion(word) for word in motions]
    if "motions" not in section:
        raise ConfigError(msg("give --motion, or a scenario that has the key `dynamic`"))
    scenario = check_section(Scenario, keys | {"dynamic": section}, "")
    if peaks_gal and scenario.dynamic:
        section["motions"] = [
            motion.model_dump(exclude_unset=True) | {"scale_to_gal": peaks_gal}
            for motion in scenario.dynamic.motions
        ]
        scenario = check_section(Scenario, keys | {"dynamic": section}, "")
    return replace(request, scenario=scenario)


def _motion(word: str) -> Any:
    if word.startswith("sine:"):
        return {"wave": "sine", "frequency_hz": word.removeprefix("sine:")}
    return word


def _check_details(details: Path | None, language: str | None, request: "Request") -> None:
    from liqmap.publishing.dynamic_files import FILE_NAMES

    if language not in (None, "ja", "en"):
        raise ConfigError(msg("--language: '{language}' is neither ja nor en", language))
    if details is None:
        if language:
            raise ConfigError(msg("--language is that of the sheets, which need --details"))
        return
    if details.is_file():
        raise ConfigError(msg("--details: '{details}' is a file; name a folder", details))
    request.protect_inputs(*(details / name for name in (*FILE_NAMES, "sheets.pdf")))
