"""Reading borings from Python."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import pandas as pd

from liqmap.api.arguments import PathLike, Paths, as_ground, checked_soils, existing, settings_from
from liqmap.assessment.follow_up import calibration
from liqmap.core.log_reading import read_ground
from liqmap.core.study import soils_of
from liqmap.ground.soils import Soils
from liqmap.ground.tables import Ground, in_english


def read(
    paths: Paths | None,
    *,
    config: PathLike | None = None,
    cores: int = 1,
    columns: Mapping[str, str] | None = None,
    zone: int | None = None,
    datum_grid: PathLike | None = None,
    corrections: PathLike | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Ground:
    """Read files, folders and zips of logs into the ground tables; with None, the config's.

    A bad file costs only itself, and `Ground.inputs` says why. If no boring can be read,
    `InputError` is raised. `progress` is told how many of how many files are done.
    """
    named = None if paths is None else existing(paths)
    settings = settings_from(
        config,
        tables={"columns": columns, "zone": zone},
        datum_grid=datum_grid,
        corrections=corrections,
    )
    ground = read_ground(settings, named, cores, progress)
    return replace(ground, inputs=in_english(ground.inputs))


def calibrate(
    ground: Ground | Paths | None, *, config: PathLike | None = None, soils: Soils | None = None
) -> pd.DataFrame:
    """Soil defaults from the ground's own lab samples, in the form that `soil_defaults` takes."""
    settings = settings_from(config)
    soils = checked_soils(soils) or soils_of(settings)
    return calibration.calibrate(as_ground(ground, settings), soils)
