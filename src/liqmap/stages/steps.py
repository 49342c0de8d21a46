"""The order of a run: steps, one after another, each of tasks that can go side by side.

A task may read whatever the steps before it wrote, so none has a list of its inputs. Within a step
the longest come first.
"""

import math
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from liqmap.publishing.products import SITE_TASK, wanted_products
from liqmap.stages.project import Project
from liqmap.storage import read_json


class Task(NamedTuple):
    """A call of `module:function` in `liqmap.stages`, with the project and the arguments."""

    function: str
    project: Project
    arguments: tuple[Any, ...]
    # Whose stamp stands for all that the task can read
    folder: Path

    @property
    def name(self) -> str:
        """Such as `map_tile-standard-108_272`."""
        words = (str(word) for word in self.arguments if not isinstance(word, list))
        return "-".join([self.function.partition(":")[2], *words])

    def marker(self, step: str) -> Path:
        """Written when the task is done, with its warnings."""
        return Path(marker_pattern(step).format(folder=self.folder, task=self.name))


def marker_pattern(step: str) -> str:
    """The markers of a step, with Snakemake's wildcards."""
    return f"{{folder}}/done/{step}/{{task}}.json"


def _task(project: Project, function: str, *arguments: Any) -> Task:
    return Task(function, project, arguments, project.run_folder)


def _scenario_task(project: Project, function: str, name: str, *arguments: Any) -> Task:
    return Task(function, project.only(name), (name, *arguments), project.of_scenario(name))


def _ward_task(project: Project, function: str, *arguments: Any) -> Task:
    codes = read_json(project.plan)["ward_codes"]
    return Task(function, project.lasting, (codes, *arguments), project.of_wards(codes))


def _read(project: Project) -> Iterator[Task]:
    yield Task("preparing:store_layers", project.lasting, (), project.settings_folder)
    for number in range(project.shard_count):
        yield _task(project, "reading:read_shard", number)


def _join(project: Project) -> Iterator[Task]:
    yield _task(project, "reading:join_logs")


def _assess(project: Project) -> Iterator[Task]:
    plan = read_json(project.plan)
    if project.config.buildings:
        yield _ward_task(project, "preparing:store_stock")
    for name in project.config.scenarios:
        for number in range(plan["parts"]):
            yield _scenario_task(project, "assessing:assess_part", name, number)
    yield _ward_task(project, "preparing:store_landmarks")
    for tile in plan["tiles"]:
        yield _ward_task(project, "preparing:cut_cells", tile)


def _fit(project: Project) -> Iterator[Task]:
    for name, scenario in project.config.scenarios.items():
        yield _scenario_task(project, "mapping:fit_map", name)
        if scenario.dynamic:
            yield _scenario_task(project, "dynamic_jobs:plan_dynamic", name)
    yield _task(project, "reading:examine_inputs")


def _map(project: Project) -> Iterator[Task]:
    for name, scenario in project.config.scenarios.items():
        for batch in range(scenario.tertiary.batches if scenario.tertiary else 0):
            yield _scenario_task(project, "assessing:assess_tertiary_batch", name, batch)
        for batch in range(scenario.dynamic.batches if scenario.dynamic else 0):
            yield _scenario_task(project, "dynamic_jobs:shake_batch", name, batch)
        for tile in read_json(project.plan)["tiles"]:
            yield _scenario_task(project, "mapping:map_tile", name, tile)
        yield _scenario_task(project, "mapping:validate_scenario", name)


def _summarise(project: Project) -> Iterator[Task]:
    for name, scenario in project.config.scenarios.items():
        yield _scenario_task(project, "sectioning:cut_sections", name)
        yield _scenario_task(project, "summarising:summarise_scenario", name)
        if scenario.dynamic:
            yield _scenario_task(project, "dynamic_jobs:gather_dynamic", name)


def _write(project: Project) -> Iterator[Task]:
    publish, codes = project.config.publish, read_json(project.plan)["ward_codes"]
    count = min(len(codes), math.ceil(2 * math.sqrt(len(codes)))) if publish.print_maps else 0
    for name in project.config.scenarios:
        for task in dict.fromkeys(product.task for product in reversed(wanted_products(publish))):
            of_kind = _task if task == SITE_TASK else _scenario_task
            yield of_kind(project, "writing:write_products", name, task)
        for number in range(count):
            yield _scenario_task(project, "writing:draw_wards", name, number, codes[number::count])


def _publish(project: Project) -> Iterator[Task]:
    yield _task(project, "publishing:publish")


STEPS: dict[str, Callable[[Project], Iterator[Task]]] = {
    "read": _read,
    "join": _join,
    "assess": _assess,
    "fit": _fit,
    "map": _map,
    "summarise": _summarise,
    "write": _write,
    "publish": _publish,
}


def markers(project: Project, step: str) -> list[str]:
    """What a step leaves when it is done."""
    return [task.marker(step).as_posix() for task in STEPS[step](project)]


def end_marker(project: Project) -> Path:
    """What the one job of a small region leaves."""
    return project.run_folder / "done/all_steps"
