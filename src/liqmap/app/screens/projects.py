"""Step 1: opening and starting projects; and the state that every page keeps asking for."""

import os
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, request

from liqmap.actions.mending import COLUMNS, table_path
from liqmap.actions.starting import start_city, start_sample, typed_path
from liqmap.app import desktop
from liqmap.app.asking import Body, answer, body, desk, language
from liqmap.app.desk import CONFIG, bare_config, is_project
from liqmap.config.municipalities import candidates, find_municipality, municipalities
from liqmap.config.yaml_file import read_yaml
from liqmap.errors import ConfigError, LiqmapError, explained
from liqmap.language import msg
from liqmap.stages.release.swap import MANIFEST
from liqmap.stages.stamps import signatures, stamp
from liqmap.stages.start import is_being_run
from liqmap.text import plain

routes = Blueprint("projects", __name__)
_MOST_SUGGESTED = 8


class _Folder(Body):
    folder: str


class _New(_Folder):
    # None for the invented town
    city: str | None


@routes.get("/state")
def state() -> Response:
    """`version` changes with the files that the app edits, and with the results."""
    own = desk()
    jobs = {kind: job.as_shown() for kind, job in list(own.jobs.items())}
    found: dict[str, Any] = {"project": None, "jobs": jobs, "version": "", "problem": ""}
    if own.folder:
        found["project"] = {"id": own.viewing_token, "folder": own.folder, "name": own.folder.name}
        watched = [CONFIG]
        try:
            content, config = read_yaml(CONFIG), bare_config()
            watched += filter(None, (table_path(content, key) for key in COLUMNS))
            watched.append(config.output / MANIFEST)
            is_ours = jobs.get("run", {}).get("state") == "running"
            found["isRunElsewhere"] = not is_ours and is_being_run(config)
        except (LiqmapError, OSError) as error:
            found["problem"] = explained(error)
        with suppress(OSError):
            found["version"] = stamp(signatures(watched))
    return answer(found)


@routes.get("/home")
def home() -> Response:
    """Where new projects go, and those that lie there."""
    folder = _home()
    nearby = sorted(path for path in folder.glob("*") if is_project(path))
    return answer(
        {
            "folder": folder,
            "isEmpty": _takes_project(folder),
            "projects": [{"name": path.name, "folder": path} for path in nearby],
            "canAsk": desktop.can_ask_folder(),
        }
    )


@routes.get("/cities")
def cities() -> Response:
    """Those that the typed text means, or else those whose names hold it."""
    typed = plain(request.args.get("text", ""))
    found = candidates(typed) or [m for m in municipalities() if typed in m.full_name]
    return answer([m.full_name for m in found[:_MOST_SUGGESTED]] if typed else [])


@routes.post("/projects")
def start() -> Response:
    """With no folder given, a city takes the app's own if that is empty, or else one in it."""
    asked = body(_New)
    if asked.city is not None and not asked.city.strip():
        raise ConfigError(msg("type the name of a city, town or village, such as 福井市"))
    city = find_municipality(asked.city) if asked.city else None
    name = city.name if city else "練習" if language() == "ja" else "sample"
    folder = _typed_folder(asked.folder or ("" if city and _takes_project(_home()) else name))
    if is_project(folder):
        raise ConfigError(
            msg("'{folder}' is a project already; open it, or give another folder", folder)
        )
    desk().make_way()
    start_city(folder, [city], [], language()) if city else start_sample(folder)
    desk().open(folder)
    return answer()


@routes.post("/open")
def open_project() -> Response:
    """The config's own file or folder is taken for its project."""
    folder = _typed_folder(body(_Folder).folder)
    meant = [up for up in folder.parents[:2] if folder in (up / CONFIG, up / CONFIG.parent)]
    desk().open(meant[0] if meant and not is_project(folder) else folder)
    return answer()


@routes.post("/ask-folder")
def ask_folder() -> Response:
    """By the system's dialog."""
    return answer(desktop.ask_folder())


@routes.post("/shortcut")
def shortcut() -> Response:
    """To the open project."""
    return answer(desktop.make_shortcut(desk().folder or desk().home))


@routes.post("/quit")
def quit_app() -> Response:
    """Once this answer has gone."""
    threading.Timer(0.3, desk().closing.set).start()
    return answer()


def _home() -> Path:
    """New projects go beside one that the app was started in, never inside it."""
    return desk().home.parent if is_project(desk().home) else desk().home


def _takes_project(folder: Path) -> bool:
    return folder == desk().home != desktop.usual_home() and not any(folder.glob("[!.]*"))


def _typed_folder(typed: str) -> Path:
    return Path(os.path.abspath(_home() / typed_path(typed) if typed.strip() else _home()))
