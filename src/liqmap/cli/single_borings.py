"""Commands about single borings and sites: `assess`, `sheet` and `site`."""

import gc
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from liqmap.actions.listening import rank_counts
from liqmap.cli import options
from liqmap.cli.ground import write_cell_sheets
from liqmap.cli.terminal import progress_bar, say, terminal_words, warn
from liqmap.errors import ConfigError, LiqmapError, suggestion
from liqmap.language import joined, msg

if TYPE_CHECKING:
    import pandas as pd

    from liqmap.config.model import Settings
    from liqmap.config.scenario import Scenario
    from liqmap.publishing.sheets.sheet import SheetContext
    from liqmap.stages.release.last_run import LastRun

_SITE_FILES = ("borings.csv", "site.gpkg", "sheets.pdf", "report.html")


def assess(
    paths: options.LogsOrConfig = None,
    method: options.Method = None,
    khgl: options.Khgl = None,
    pga_gal: options.PgaGal = None,
    edition: options.Edition = None,
    water_depth: options.WaterDepth = None,
    slices: Annotated[bool, typer.Option("--slices", help="A row for each slice.")] = False,
    full: Annotated[
        bool, typer.Option("--full", help="Add probabilities, thresholds and countermeasures.")
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A .csv or .xlsx file; by default standard output."),
    ] = None,
    config: options.OptionalConfig = None,
    scenario: options.ScenarioName = None,
    zone: options.Zone = None,
    keys: options.SetKeys = None,
    cores: options.Cores = None,
) -> None:
    """Rank borings and print CSV. Needs no config."""
    # Reading makes millions of small tuples and no cycles.
    gc.set_threshold(5_000_000)
    from liqmap.cli.request import Request
    from liqmap.cli.table_output import check_table_output, put_table
    from liqmap.publishing.cautions import scenario_cautions

    if not (paths or config or scenario):
        raise ConfigError(msg("name the logs, or a config with --config"))
    given: dict[str, Any] = {"method": method, "khgl": khgl, "pga_gal": pga_gal}
    given |= {"edition": edition, "default_water_depth_m": water_depth, "tables": {"zone": zone}}
    request = Request.of(paths, config, scenario, keys, **given)
    check_table_output(output, request)
    if full and (slices or request.scenario.tertiary):
        warn(msg("--full adds columns to the borings' table, which is not the one asked for"))
    study, assessment = request.assess(cores)
    table = study.table(assessment, with_odds=full, with_thresholds=full)
    details = assessment.slice_table() if slices else table
    if request.scenario.tertiary:
        from liqmap.core.tertiary_batches import chosen_borings, tertiary_tables

        tertiary = tertiary_tables(assessment, chosen_borings(table, request.scenario))
        details = tertiary["tertiary_slices" if slices else "tertiary"]
    put_table(details, output)
    _warn_of_dynamic(request.scenario)
    for caution in scenario_cautions(request.scenario, table, terminal_words()):
        warn(caution)
    say(rank_counts(table["rank"].value_counts().to_dict()))


def sheet(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[PATH]...", help="Logs; by default the last run's borings."),
    ] = None,
    boring: Annotated[
        list[str] | None, typer.Option(help="An id or name; may be repeated.")
    ] = None,
    cell: Annotated[
        list[str] | None,
        typer.Option(metavar="MESH_CODE", help="A cell of the last run's map; may be repeated."),
    ] = None,
    output: Annotated[Path, typer.Option("--output", "-o", help="The PDF to write.")] = Path(
        "sheets.pdf"
    ),
    config: options.OptionalConfig = None,
    scenario: options.ScenarioName = None,
    method: options.Method = None,
    khgl: options.Khgl = None,
    pga_gal: options.PgaGal = None,
    edition: options.Edition = None,
    water_depth: options.WaterDepth = None,
    zone: options.Zone = None,
    keys: options.SetKeys = None,
    language: options.Language = None,
) -> None:
    """Write calculation sheets as a PDF, from logs or from the last run."""
    from liqmap.cli.request import Request
    from liqmap.publishing.sheets.sheet import write_sheets
    from liqmap.stages.release.last_run import LastRun

    if output.suffix.lower() != ".pdf":
        raise ConfigError(msg("--output: '{output}' must end in .pdf", output))
    given: dict[str, Any] = {"method": method, "khgl": khgl, "pga_gal": pga_gal}
    given |= {"edition": edition, "default_water_depth_m": water_depth}
    if cell and (paths or boring):
        raise ConfigError(msg("--cell is a cell of the last run; name no logs or borings with it"))
    if paths:
        request = Request.of(paths, config, scenario, keys, tables={"zone": zone}, **given)
        if output.resolve() in [path.resolve() for path in paths]:
            request.protect_inputs(output)
        study, assessment = request.assess()
        assessment = assessment.select(
            rows_of_borings(assessment.ground.borings, boring)["boring_id"]
        )
        borings, slices = study.table(assessment, with_odds=False), assessment.slice_table()
        context = sheet_context(request.settings, request.scenario, borings, language)
        _warn_of_analyses(request.scenario)
    elif any(value is not None for value in (*given.values(), zone, keys)):
        raise ConfigError(
            msg("a run's sheets keep the run's settings; name the logs to change them")
        )
    else:
        config = config or options.DEFAULT_CONFIG
        run = LastRun.open(config, scenario, options.checked_language(language))
        if cell:
            write_cell_sheets(run, cell, output)
            return
        borings, slices, context = _from_run(run, boring)
    with progress_bar(msg("Drawing")) as progress:
        write_sheets(borings, slices, context, output, progress)
    say(msg("Sheets of {count:,} boring(s): {output}", len(borings), output))


def site(
    outline: Annotated[Path, typer.Argument(help="The lot's outline, in any vector format.")],
    paths: options.LogsOrConfig = None,
    ground_level: Annotated[
        float | None, typer.Option(help="Planned elevation in m; by default as bored.")
    ] = None,
    output: Annotated[Path, typer.Option("--output", "-o", help="The folder to write.")] = Path(
        "site"
    ),
    config: options.OptionalConfig = None,
    scenario: options.ScenarioName = None,
    landform: Annotated[
        list[Path] | None, typer.Option(help="A landform layer, for screening.")
    ] = None,
    history: Annotated[
        Path | None, typer.Option(help="Where the ground has liquefied before.")
    ] = None,
    crs: Annotated[str | None, typer.Option(help="For layers that state none.")] = None,
    method: options.Method = None,
    khgl: options.Khgl = None,
    pga_gal: options.PgaGal = None,
    edition: options.Edition = None,
    water_depth: options.WaterDepth = None,
    zone: options.Zone = None,
    keys: options.SetKeys = None,
    language: options.Language = None,
) -> None:
    """Zone one lot by rank, and write its report and sheets."""
    from liqmap.cli.request import Request
    from liqmap.config.base import missing_path_message
    from liqmap.core.lot_assessment import assess_lot
    from liqmap.publishing.reports.site_report import write_site

    if not outline.exists():
        raise ConfigError(missing_path_message(outline))
    given: dict[str, Any] = {"method": method, "khgl": khgl, "pga_gal": pga_gal}
    given |= {"edition": edition, "default_water_depth_m": water_depth, "tables": {"zone": zone}}
    given |= {"landform": landform or None, "history": history, "layers": {"crs": crs}}
    request = Request.of(paths, config, scenario, keys, **given)
    request.protect_inputs(*(output / name for name in _SITE_FILES), others=(outline,))
    lot = assess_lot(outline, *request.assess(), ground_level)
    write_site(
        lot, sheet_context(request.settings, request.scenario, lot.borings, language), output
    )
    _warn_of_analyses(request.scenario)
    zones = [(z.rank or msg("no rank")) + f" {z.area_m2:,.0f} m²" for z in lot.zones.itertuples()]
    say(msg("Zones: {listed}", joined(", ", zones)))
    least, most = lot.borings_needed
    say(
        msg(
            "Ranked borings: {ranked_borings}; the guideline suggests {least} to {most}",
            lot.ranked_borings,
            least,
            most,
        )
    )
    say(msg("Report: {output}", output / "report.html"))


def _warn_of_analyses(scenario: "Scenario") -> None:
    if scenario.tertiary:
        warn(
            msg(
                "the scenario's `tertiary` is not run here; `liqmap assess` and `liqmap run` run it"
            )
        )
    _warn_of_dynamic(scenario)


def _warn_of_dynamic(scenario: "Scenario") -> None:
    if scenario.dynamic:
        warn(
            msg(
                "the scenario's `dynamic` is not run here; `liqmap dynamic` and `liqmap run` run it"
            )
        )


def rows_of_borings(borings: "pd.DataFrame", wanted: list[str] | None) -> "pd.DataFrame":
    """The rows with these ids or names; all if none is wanted."""
    known = {*borings["boring_id"], *borings["name"]}
    for key in wanted or []:
        if key not in known:
            raise ConfigError(
                msg(
                    "--boring: no boring has the id or name '{key}'{hint}",
                    key,
                    suggestion(key, known),
                )
            )
    return (
        borings[borings["boring_id"].isin(wanted) | borings["name"].isin(wanted)]
        if wanted
        else borings
    )


def sheet_context(
    settings: "Settings", scenario: "Scenario", borings: "pd.DataFrame", language: str | None
) -> "SheetContext":
    """What the sheets of these borings share."""
    from liqmap.publishing.cautions import data_date
    from liqmap.publishing.sheets.sheet import SheetContext
    from liqmap.publishing.wording import Words
    from liqmap.storage.source_records import log_credits

    words = Words(options.checked_language(language) or settings.language)
    publish = settings.publish
    fetched = log_credits([*settings.borings, *map(Path, borings["source"])], words.language)
    credits = words("comma").join([*(publish.credits or [words("credit.borings")]), *fetched])
    dated = data_date(borings, publish.data_date, words)
    about = [
        publish.notice,
        words("sheet.guideline" if scenario.is_guideline else "sheet.not_guideline"),
        f"{dated}　{words('about.credits', credits=credits)}",
        words("caution"),
    ]
    return SheetContext(scenario, settings.house, words, [line for line in about if line])


def _from_run(
    run: "LastRun", wanted: list[str] | None
) -> tuple["pd.DataFrame", "pd.DataFrame", "SheetContext"]:
    from liqmap.publishing.dynamic_files import DYNAMIC_TABLES, RUN_TABLES
    from liqmap.publishing.tables.result_tables import RESULT_TABLES
    from liqmap.storage import read_tables

    stored, scenario = run.folder / RESULT_TABLES, run.config.scenarios[run.name]
    borings = rows_of_borings(read_tables(stored, ["borings"])["borings"], wanted)
    if borings.empty:
        raise LiqmapError(msg("'{folder}' has no borings", run.output))
    of_borings = [("boring_id", "in", borings["boring_id"].tolist())]
    context = sheet_context(run.config, scenario, borings, None)
    if scenario.dynamic:
        shaken = read_tables(run.folder / DYNAMIC_TABLES, RUN_TABLES, filters=of_borings)
        context = replace(context, dynamic=shaken)
    return borings, read_tables(stored, ["slices"], filters=of_borings)["slices"], context
