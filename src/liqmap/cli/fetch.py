"""Commands that download public data."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from liqmap.cli import options
from liqmap.cli.terminal import Terminal, progress_bar, say
from liqmap.errors import ConfigError
from liqmap.language import msg, terminal_language

Rate = Annotated[float, typer.Option(min=0.1, help="Most requests a second.")]
Timeout = Annotated[float, typer.Option(min=0.1, help="Seconds to wait for an answer.")]
Retries = Annotated[int, typer.Option(min=0, max=10, help="Further tries for a request.")]


def fetch(
    config: options.ConfigFile = options.DEFAULT_CONFIG,
    skip: Annotated[
        list[str] | None,
        typer.Option(metavar="SOURCE", help="Leave a source out, such as pale_map."),
    ] = None,
    kunijiban: Annotated[
        bool, typer.Option("--kunijiban", help="Also fetch the wards' boring logs from KuniJiban.")
    ] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Say what would be fetched, and fetch nothing.")
    ] = False,
    refresh: Annotated[
        bool, typer.Option("--refresh", help="Fetch again what was fetched before.")
    ] = False,
    mirror: Annotated[
        str | None,
        typer.Option(metavar="URL", help="Ask this server in place of every provider."),
    ] = None,
    rate: Rate = 4.0,
    timeout: Timeout = 30.0,
    retries: Retries = 3,
) -> None:
    """Download the public data that the config lacks, and name it there."""
    from liqmap.core.fetching import fetch_project
    from liqmap.readers.downloads.client import Client, chosen_mirror

    client = Client(chosen_mirror(mirror), rate, timeout, retries)
    with closing(client), Terminal() as terminal:
        fetch_project(
            config,
            client,
            skipped=skip or [],
            with_kunijiban=kunijiban,
            is_refresh=refresh,
            is_dry=dry_run,
            language=terminal_language(),
            tell=terminal.tell,
            progress=terminal.progress,
        )


def fetch_landform(
    config: options.ConfigFile = options.DEFAULT_CONFIG,
    output: Annotated[Path, typer.Option("--output", "-o", help="The GeoPackage to write.")] = Path(
        "data/gsi_landform.gpkg"
    ),
    cache: Annotated[Path, typer.Option(help="Where tiles are kept.")] = Path("data/.gsi_tiles"),
    url: Annotated[str | None, typer.Option(help="A mirror of GSI's xyz folder.")] = None,
    rate: Rate = 4.0,
    timeout: Timeout = 30.0,
    retries: Retries = 3,
) -> None:
    """Download GSI's detailed landform alone; `fetch` takes that and more."""
    import pandas as pd

    from liqmap.config.loading import check_section, input_paths, read_yaml
    from liqmap.config.model import Config
    from liqmap.core.regions import choose_wards
    from liqmap.readers.downloads import gsi_tiles
    from liqmap.readers.downloads.client import Client, chosen_mirror
    from liqmap.readers.layers.wards import read_wards
    from liqmap.storage import whole_file

    # The landform that the config names may be the very file that is not fetched yet.
    settings = check_section(Config, read_yaml(config) | {"landform": []}, str(config))
    if output.suffix.lower() != ".gpkg":
        raise ConfigError(msg("--output: '{output}' must end in .gpkg", output))
    options.refuse_overwriting(output, list(input_paths(settings.model_dump(exclude={"borings"}))))
    wards = read_wards(settings.wards, settings.layers)
    borings = pd.DataFrame({"lon": [], "lat": []})
    if settings.borings and not settings.ward_codes:
        borings = options.read_logs(settings, is_quiet=True).borings
    wards = wards[wards["ward_code"].isin(choose_wards(wards, settings.ward_codes, borings))]
    url = url or Client(chosen_mirror()).located(gsi_tiles.GSI_URL)
    service = gsi_tiles.TileService(url, rate, timeout, retries)
    with progress_bar(msg("Fetching")) as progress:
        polygons, counts = gsi_tiles.fetch_landform(wards.union_all(), cache, service, progress)
    with whole_file(output) as partial:
        polygons.to_file(partial, layer="landform", promote_to_multi=True)
    say(
        msg(
            "Tiles: {fetched:,} fetched, {empty:,} empty, {cached:,} from the cache",
            counts["fetched"],
            counts["empty"],
            counts["cached"],
        )
    )
    say(
        msg(
            "Wrote {output}. Name it under `landform:` in the config, and credit 国土地理院.",
            output,
        )
    )
