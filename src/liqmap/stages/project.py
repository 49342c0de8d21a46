"""A checked config with its stamps, and where each stage keeps its files."""

import math
import shutil
from dataclasses import dataclass, field, replace
from pathlib import Path

from liqmap.config.model import Config
from liqmap.publishing.products import SITE_TASK
from liqmap.stages.stamps import stamp
from liqmap.storage import read_json
from liqmap.storage.cache import Cache

# The folder with the Snakefile: inside the package when installed from a wheel, else the checkout
_PACKAGE = Path(__file__).resolve().parent.parent
BUNDLE = _PACKAGE / "bundle" if (_PACKAGE / "bundle").is_dir() else _PACKAGE.parent.parent
CONFIG_VARIABLE = "LIQMAP_CONFIG"
# The process of the `liqmap run` that a local Snakemake must not outlive
COMMAND_VARIABLE = "LIQMAP_COMMAND_PID"
# In the work folder: the run in progress, or else the last one
RUN_RECORD = "started.json"
_LOGS_IN_ONE_TASK = 400


def task_count(logs: int) -> int:
    """How many tasks share so many files or borings: 4 for 6,000 and 23 for 200,000."""
    return max(math.ceil(math.sqrt(logs / _LOGS_IN_ONE_TASK)), 1)


def empty_folder(path: Path) -> Path:
    """The folder, without what a killed run may have left in it."""
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    return path


@dataclass(frozen=True)
class Project:
    """Rules and stages name their files through this."""

    config: Config
    # Of everything but the logs and the scenarios
    settings_stamp: str = ""
    # Of that and those
    run_stamp: str = ""
    shard_count: int = 0
    # By name: of the settings, the logs, and what `only` leaves of the scenarios
    scenario_stamps: dict[str, str] = field(default_factory=dict)

    @classmethod
    def resume(cls, work_folder: str | Path) -> "Project":
        """The project as the run in progress, or else the last one, recorded it."""
        record = read_json(Path(work_folder) / RUN_RECORD)["project"]
        return cls(**record | {"config": Config.model_validate(record["config"])})

    @property
    def lasting(self) -> "Project":
        """For work that outlasts a change in the logs or the scenarios: it can reach neither."""
        return Project(self.config.with_only(), self.settings_stamp)

    def only(self, scenario: str) -> "Project":
        """For work on one scenario, which outlasts the coming and going of later ones."""
        stamps = {scenario: self.scenario_stamps[scenario]}
        return replace(self, config=self.config.for_scenario(scenario), scenario_stamps=stamps)

    def work(self, name: str) -> Path:
        """A file in the work folder."""
        return self.config.work_folder / name

    def log(self, task: str) -> Path:
        """A task's log."""
        return self.work(f"logs/{task}.log")

    @property
    def cache(self) -> Cache:
        """Kept while only the logs and the scenarios change."""
        return Cache(self.work("answers"), self.settings_stamp)

    @property
    def settings_folder(self) -> Path:
        """All that no log or scenario bears on."""
        return self.work(f"settings/{self.settings_stamp}")

    @property
    def layers(self) -> Path:
        """Wards, landform, history and small areas."""
        return self.settings_folder / "layers.zip"

    def of_wards(self, ward_codes: list[str]) -> Path:
        """What the logs bear on only by the choice of wards."""
        return self.settings_folder / "wards" / stamp(ward_codes)

    def cells(self, ward_codes: list[str], tile: str) -> Path:
        """A tile's cells."""
        return self.of_wards(ward_codes) / f"cells/{tile}.zip"

    def landmarks(self, ward_codes: list[str]) -> Path:
        """The base map, the shelters and the sea around the wards."""
        return self.of_wards(ward_codes) / "landmarks.zip"

    def stock(self, ward_codes: list[str]) -> Path:
        """The buildings of the wards, counted by cell and small area."""
        return self.of_wards(ward_codes) / "stock.zip"

    @property
    def run_folder(self) -> Path:
        """The ground, and what all scenarios bear on together."""
        # A `lasting` project has none.
        assert self.run_stamp
        return self.work(f"runs/{self.run_stamp}")

    def listing(self, number: int) -> Path:
        """The input files of a shard."""
        return self.run_folder / f"shards/{number}.json"

    def shard(self, number: int) -> Path:
        """Their raw tables."""
        return self.run_folder / f"shards/{number}.zip"

    @property
    def ground(self) -> Path:
        """The ground tables."""
        return self.run_folder / "ground.zip"

    @property
    def plan(self) -> Path:
        """The wards to map, their tiles, and how many parts the assessment has."""
        return self.run_folder / "plan.json"

    @property
    def batches(self) -> Path:
        """Which borings are assessed together."""
        return self.run_folder / "batches.zip"

    @property
    def findings(self) -> Path:
        """What in the inputs deserves a look."""
        return self.run_folder / "findings.zip"

    @property
    def cautions(self) -> Path:
        """Each scenario's warnings, in each language of the terminal."""
        return self.run_folder / "cautions.json"

    def of_scenario(self, scenario: str, name: str = "") -> Path:
        """An intermediate result of one scenario, or the folder of those."""
        return self.work(f"by_scenario/{self.scenario_stamps[scenario]}") / name

    def assessed(self, scenario: str) -> Path:
        """The results of all borings."""
        return self.of_scenario(scenario, "assessed.zip")

    def products(self, scenario: str, task: str) -> Path:
        """A folder of finished files that wait to be published."""
        if task == SITE_TASK:
            return self.run_folder / f"site/{self.scenario_stamps[scenario]}"
        return self.of_scenario(scenario, f"products/{task}")

    def all_products(self, scenario: str) -> list[Path]:
        """Every such folder."""
        return [*self.products(scenario, "").iterdir(), self.products(scenario, SITE_TASK)]
