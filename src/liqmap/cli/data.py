"""Commands that hand on and improve data: `export` and `calibrate`."""

from pathlib import Path
from typing import Annotated

import typer

from liqmap.cli import options
from liqmap.cli.terminal import say
from liqmap.errors import LiqmapError
from liqmap.language import msg, terminal_language


def export(
    output: Annotated[
        Path, typer.Option("--output", "-o", help="An .xlsx file, or a folder for CSV.")
    ],
    paths: options.LogsOrConfig = None,
    config: options.OptionalConfig = None,
    zone: options.Zone = None,
    bbox: Annotated[
        tuple[float, float, float, float] | None,
        typer.Option(metavar="W S E N", help="Only borings in this box of degrees."),
    ] = None,
) -> None:
    """Write the cleaned ground tables in a form that liqmap reads back."""
    import shapely

    from liqmap.cli.request import Request
    from liqmap.publishing.tables.ground_files import export_ground
    from liqmap.storage.source_records import log_credits

    request = Request.of(paths, config, tables={"zone": zone})
    request.protect_inputs(output)
    ground = options.read_logs(request.settings, request.paths)
    ground = ground.within(shapely.box(*bbox)) if bbox else ground
    export_ground(ground, output)
    say(msg("{count:,} borings: {output}", len(ground.borings), output))
    for credit in log_credits(request.paths or request.settings.borings, terminal_language()):
        say(msg("If you pass these on, credit them: {credit}", credit))


def calibrate(
    paths: options.LogsOrConfig = None,
    config: options.OptionalConfig = None,
    zone: options.Zone = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="By default standard output.")
    ] = None,
) -> None:
    """Derive soil defaults from the region's own lab samples, for `soil_defaults`."""
    from liqmap.assessment.follow_up import calibration
    from liqmap.cli.request import Request
    from liqmap.cli.table_output import put_table
    from liqmap.core.study import soils_of

    request = Request.of(paths, config, tables={"zone": zone})
    if output:
        request.protect_inputs(output)
    ground = options.read_logs(request.settings, request.paths)
    table = calibration.calibrate(ground, soils_of(request.settings))
    if not table["lab_samples"].any():
        raise LiqmapError(msg("the logs have no lab sample with a fines content above 20 m"))
    put_table(table, output)
    kept = ", ".join(table["class"][table["lab_samples"] < calibration.LEAST_SAMPLES])
    say(
        msg(
            "{lab_samples:,} samples. Too few, so the defaults stay, for: {kept}",
            table["lab_samples"].sum(),
            kept,
        )
    )
