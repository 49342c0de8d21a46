"""From logs to the ground tables, with the settings' columns, datum grid and corrections."""

import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path

from liqmap.config.model import Settings
from liqmap.errors import ConfigError, LiqmapWarning
from liqmap.ground.tables import Ground
from liqmap.language import msg
from liqmap.readers.assemble import assemble, require_borings
from liqmap.readers.batch import group_units, read_units
from liqmap.readers.files.sources import list_sources, shown_path
from liqmap.readers.raw_tables import Batch
from liqmap.readers.tables.corrections import apply_corrections
from liqmap.readers.twins import FormerIds


def read_ground(
    settings: Settings,
    paths: list[Path] | None = None,
    cores: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Ground:
    """Read the named logs, or else the settings' own."""
    if paths is None and "borings" not in settings.model_fields_set:
        raise ConfigError(msg("name the logs, or a config that has `borings`"))
    named = settings.borings if paths is None else paths
    batch = read_units(group_units(list_sources(named)), settings.tables, cores, progress)
    return ground_from(batch, settings, named)


def ground_from(batch: Batch, settings: Settings, named: list[Path]) -> Ground:
    """The ground tables from what was read of the named paths."""
    ground = assemble(batch, settings.datum_grid)
    require_borings(ground, named)
    used = ground.inputs["source"][ground.inputs["status"].isin(["read", "duplicate"])] + "/"
    for path in named:
        # Only a warning: a folder for new deliveries may well be empty.
        if not used.str.startswith(shown_path(str(path)).rstrip("/") + "/").any():
            message = msg("no boring could be read from {named}", path)
            warnings.warn(message, LiqmapWarning, stacklevel=2)
    if settings.corrections is None:
        return ground
    # A config's corrections may well name holes that are not among a few of its logs.
    is_partial = not {p.resolve() for p in settings.borings} <= {p.resolve() for p in named}
    last = settings.output / "ground.zip"
    former = FormerIds(
        batch["borings"], cache(lambda: Ground.load(last) if last.exists() else None)
    )
    return apply_corrections(ground, settings.corrections, former, is_partial)
