"""Step 6: running and stopping; and how far the project has come."""

from contextlib import suppress
from typing import Any

from flask import Response

from liqmap.actions.listening import Listener, usable_cores
from liqmap.actions.running import run_project
from liqmap.app.asking import answer, desk, language, project_routes
from liqmap.app.desk import CONFIG, bare_config
from liqmap.config.loading import load_config
from liqmap.config.yaml_file import read_yaml
from liqmap.errors import LiqmapError, explained
from liqmap.stages.project import Project
from liqmap.stages.release import swap
from liqmap.stages.start import stamped

routes = project_routes("running")


@routes.get("/standing")
def standing() -> Response:
    """It lists every input file, so a page asks only when something may have changed."""
    content, check = read_yaml(CONFIG), desk().jobs.get("check")
    found: dict[str, Any] = {
        "hasLogs": bool(content.get("borings")),
        "hasWards": bool(content.get("wards")),
        "hasPublisher": isinstance(own := content.get("publish"), dict) and "publisher" in own,
        "finished": swap.last_manifest(Project(bare_config())).get("finished"),
    }
    try:
        project, _ = stamped(load_config(CONFIG))
    except (LiqmapError, OSError) as error:
        return answer(found | {"problem": explained(error)})
    checked: Any = check and check.answer
    found["isChecked"] = bool(checked) and checked["stamp"] == project.run_stamp
    found["hasPassed"] = found["isChecked"] and not checked["error"]
    return answer(found | {"isCurrent": swap.is_current(project)})


def are_results_current() -> bool:
    """Whether a run would find nothing to do."""
    with suppress(LiqmapError, OSError):
        return swap.is_current(stamped(load_config(CONFIG))[0])
    return False


@routes.post("/jobs/run")
def start() -> Response:
    """As `liqmap run`."""
    desk().start("run", language(), {})
    return answer()


@routes.delete("/jobs/<kind>")
def stop(kind: str) -> Response:
    """A tab that is behind the times must not stop other work."""
    if (job := desk().job_in_hand()) and job.kind == kind:
        job.stop()
    return answer()


def run(listener: Listener) -> None:
    """The job."""
    run_project(CONFIG, usable_cores(None), [], listener)
