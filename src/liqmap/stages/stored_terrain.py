"""A run's terrain: each block is measured by the first job that needs it, and kept for the rest."""

import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

from liqmap.ground.surface.terrain import Terrain
from liqmap.readers.elevation.mosaic import Mosaic
from liqmap.stages.project import Project
from liqmap.storage.whole_files import PARTIAL_PREFIX


class StoredTerrain(Terrain):
    """From the elevation files that were listed when the layers were read."""

    def __init__(self, project: Project, files: pd.DataFrame) -> None:
        mosaic = Mosaic(files, project.config.layers.crs)
        super().__init__(mosaic, mosaic.errors_m)
        self._folder = _folder(project)

    def measure_block(self, block_row: int, block_col: int) -> np.ndarray | None:
        """The stored block; one that is missing or damaged is measured."""
        path = self._folder / f"{block_row}_{block_col}.npy"
        with suppress(OSError, ValueError, EOFError):
            return np.asarray(np.load(path))
        block = super().measure_block(block_row, block_col)
        if block is not None:
            self._folder.mkdir(parents=True, exist_ok=True)
            with tempfile.NamedTemporaryFile(
                prefix=PARTIAL_PREFIX, dir=self._folder, delete=False
            ) as stream:
                np.save(stream, block)
            # On Windows another job may hold the same block open.
            with suppress(PermissionError):
                Path(stream.name).replace(path)
        return block


def listed_files(terrain: Terrain) -> pd.DataFrame:
    """What `StoredTerrain` needs of the terrain that `read_region` opened."""
    assert isinstance(terrain.heights, Mosaic)
    return terrain.heights.files


def forget_terrain(project: Project) -> None:
    """Drop the blocks, which may be of other elevation files."""
    with suppress(FileNotFoundError):
        shutil.rmtree(_folder(project))


def _folder(project: Project) -> Path:
    return project.layers.with_name("terrain")
