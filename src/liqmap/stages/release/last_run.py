"""The published results of one scenario, opened again with the settings that the run had."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import pandas as pd

from liqmap.assessment.borings import Assessment
from liqmap.config.loading import check_section, input_paths, read_yaml
from liqmap.config.model import Config
from liqmap.core.cell_grounds import map_model_of
from liqmap.core.choices import scenario_name
from liqmap.core.ground_columns import with_surroundings
from liqmap.core.map_model import MapModel
from liqmap.core.study import Study, soils_of
from liqmap.errors import LiqmapError
from liqmap.ground.tables import Ground
from liqmap.language import msg
from liqmap.mapping.shown import least_p_a
from liqmap.publishing.results import Results
from liqmap.publishing.tables.result_tables import RESULT_TABLES
from liqmap.stages.preparing import load_region
from liqmap.stages.project import Project
from liqmap.stages.release.swap import MANIFEST
from liqmap.stages.stamps import settings_stamp
from liqmap.storage import file_sha256, read_json
from liqmap.storage.side_files import files_of
from liqmap.storage.stored_tables import StoredTables

# Inputs that the stored logs stand in for, or that bear on no result between borings
_NOT_READ_AGAIN = {
    "output", "borings", "corrections", "datum_grid", "tables", "wards", "small_areas", "observed",
    "base_map", "shelters", "publish", "sections", "scenarios", "buildings",
}  # fmt: skip


@dataclass(frozen=True)
class LastRun:
    """Each part is read when first asked for, and kept."""

    output: Path
    manifest: dict[str, Any]
    config: Config
    name: str

    @classmethod
    def open(cls, config_file: Path, scenario: str | None, language: str | None = None) -> Self:
        """The config says only where the results are."""
        given: dict[str, Any] = {"borings": [], "wards": "."}
        given["output"] = read_yaml(config_file).get("output")
        output = check_section(Config, given, str(config_file)).output
        if not (output / MANIFEST).exists():
            raise LiqmapError(msg("'{folder}' holds no results; run `liqmap run` first", output))
        manifest = read_json(output / MANIFEST)
        config = Config.model_validate(manifest["config"])
        config = config.model_copy(update={"language": language or config.language})
        return cls(output, manifest, config, scenario_name(config, scenario))

    @property
    def folder(self) -> Path:
        """The scenario's."""
        return self.output / self.name

    @property
    def inputs_read_again(self) -> list[Path]:
        """Those that `study` opens."""
        scenario = self.config.scenarios[self.name].model_dump(exclude={"tertiary", "dynamic"})
        return list(input_paths([self.config.model_dump(exclude=_NOT_READ_AGAIN), scenario]))

    @cached_property
    def study(self) -> Study:
        """The run's layers, which must still be what the map was made from."""
        for path in self.inputs_read_again:
            for file in files_of(path) or [path]:
                recorded = self.manifest["inputs"].get(file.as_posix())
                if not file.is_file() or file_sha256(file) != recorded:
                    raise LiqmapError(
                        msg("'{path}' has changed since the last run; run `liqmap run` first", file)
                    )
        with suppress(OSError, ValueError, LiqmapError):
            # Measuring the terrain again would take most of the time.
            last = Project.resume(self.config.work_folder)
            is_same_run = last.run_stamp == self.manifest["run"]
            if is_same_run and settings_stamp(last.config) == last.settings_stamp:
                region = load_region(last, is_read_only=True)
                return Study.over(region, self.config, soils_of(self.config))
        return Study.open(self.config)

    @cached_property
    def assessment(self) -> Assessment:
        """Of all the run's borings."""
        ground = Ground.load(self.output / "ground.zip")
        return with_surroundings(
            self.study, self.study.assess(ground, self.config.scenarios[self.name])
        )

    @cached_property
    def model(self) -> MapModel:
        """What the cells were mapped from."""
        return map_model_of(self.study, self.assessment, least_p_a(self.results.validation))

    @cached_property
    def results(self) -> Results:
        """With the tables `borings`, `slices`, `wards`, `all_wards` and `classes`."""
        from liqmap.ground.surface.landform import default_landform_classes
        from liqmap.readers.layers.landmark_layers import read_landmarks, surroundings_of

        tables = StoredTables().add([self.folder / RESULT_TABLES], ["borings", "slices"])
        wards, landform = self._layer("wards"), self.study.landform
        none = default_landform_classes().assign(has_polygons=False, has_mesh_table=False)
        classes = landform.classes if landform else none
        tables.loaded |= {"wards": wards, "all_wards": wards, "classes": classes}
        return Results(
            self.name,
            self.config,
            tables,
            read_json(self.folder / "validation.json"),
            landmarks=read_landmarks(
                self.config.model_copy(update={"shelters": None}), surroundings_of(wards)
            ),
        )

    def cells(self, mesh_codes: Iterable[int]) -> pd.DataFrame:
        """The map's rows for those of the codes that it has; a cell on a border has several."""
        listed = ", ".join(f"'{code:d}'" for code in mesh_codes)
        # not a message
        return self._layer("cells", where=f"mesh_code IN ({listed})", read_geometry=False)

    def _layer(self, name: str, **options: Any) -> Any:
        import pyogrio
        from pyogrio.errors import DataLayerError, DataSourceError

        path = self.folder / "map.gpkg"
        try:
            return pyogrio.read_dataframe(path, layer=name, **options)
        except (DataSourceError, DataLayerError) as error:
            raise LiqmapError(
                msg("'{path}' cannot be read; run `liqmap run` again: {error}", path, error)
            ) from error
