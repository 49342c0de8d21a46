"""Step 4: what the check found, and the mends."""

from pathlib import Path
from typing import Any

from flask import Response, abort

from liqmap.actions.listening import Listener, usable_cores
from liqmap.actions.mending import COLUMNS, mend, mends
from liqmap.app.asking import Body, answer, body, desk, language, project_routes
from liqmap.app.desk import CONFIG
from liqmap.app.screens.tables import table_previews
from liqmap.config.loading import load_config
from liqmap.config.model import Config
from liqmap.config.yaml_file import read_yaml
from liqmap.errors import LiqmapError, explained
from liqmap.ground.soils import default_soil_table
from liqmap.ground.tables import Ground
from liqmap.language import terminal_language
from liqmap.publishing.wording import Words
from liqmap.readers.answers import answer as yes_or_no
from liqmap.readers.files.sources import shown_path
from liqmap.readers.tables.read_back import read_backs
from liqmap.stages.start import stamped
from liqmap.text import plain

routes = project_routes("findings")


class _Mends(Body):
    # By hole or soil name: the cells as the page showed them, and as they should be
    changes: dict[str, tuple[dict[str, str], dict[str, str]]]


@routes.post("/jobs/check")
def start() -> Response:
    """As `liqmap check`."""
    desk().start("check", language(), {})
    return answer()


@routes.get("/findings")
def findings() -> Response:
    """Of the last check that came to its end."""
    job = desk().jobs.get("check")
    return answer(job and job.answer)


@routes.get("/mends")
def present_mends() -> Response:
    """As the files have them now."""
    content = read_yaml(CONFIG)
    found: dict[str, Any] = {"config": {key: content.get(key) for key in ("tables", "layers")}}
    for key in COLUMNS:
        try:
            found[key] = list(mends(content, key).items())
        except LiqmapError as error:
            found |= {key: [], "problem": explained(error)}
    found["dropped"] = [
        name for name, row in found["corrections"] if yes_or_no(plain(row.get("drop", "")).lower())
    ]
    return answer(found | {"classes": default_soil_table().index.drop("unknown").tolist()})


@routes.post("/mends/<key>")
def save_mends(key: str) -> Response:
    """Into `corrections` or `soil_names`."""
    mend(CONFIG, key if key in COLUMNS else abort(404), body(_Mends).changes)
    return answer()


def check(listener: Listener) -> dict[str, Any]:
    """The job. If an input stops the check, the tables are still shown, as one may be the cause."""
    from liqmap.actions.checking import check_inputs
    from liqmap.publishing.checking.findings_page import findings_content

    settings, ground = load_config(CONFIG), None
    found: dict[str, Any] = {"stamp": stamped(settings)[0].run_stamp, "error": ""}
    with read_backs() as accounts:
        try:
            checked, ground = check_inputs(settings, usable_cores(None), listener)
        except (LiqmapError, OSError) as error:
            found["error"] = explained(error)
        else:
            found["map"] = findings_content(checked, settings, Words(terminal_language()))
            above = {f"{shown_path(str(p.parent))}/" for p in settings.borings if p.parent.name}
            found["above"] = sorted(above, key=len, reverse=True)
            found["borings"] = len(ground.borings)
            found["sheets"] = _sheets(ground, settings, listener)
    return found | {"tables": table_previews(settings, list(accounts.values()))}


def _sheets(ground: Ground, settings: Config, listener: Listener) -> list[dict[str, Any]]:
    """`mark` stands for the PDF's content, so that a confirmation does not outlive it."""
    from liqmap.actions.sheet_checking import write_sheet_pages

    digests = dict(zip(ground.inputs["source"], ground.inputs["sha256"], strict=True))
    holes = ground.borings.groupby("source")["boring_id"]
    return [
        {
            "source": source,
            "page": Path(page).name,
            "mark": f"PDF {digests[source][:8]}",
            "holes": holes.get_group(source).tolist(),
        }
        for source, page in write_sheet_pages(ground, settings, listener).items()
    ]
