"""The Flask app: its guards, its page, and the routes of each step."""

import mimetypes
import time
import traceback
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from flask import Flask, Response, render_template, request, send_file, send_from_directory
from werkzeug.exceptions import HTTPException
from xstatic.pkg import leaflet

from liqmap.app import guards, viewing
from liqmap.app.asking import LANGUAGES, answer, language
from liqmap.app.desk import Desk
from liqmap.app.drops import MOST_BYTES
from liqmap.app.jobs import unexpected
from liqmap.app.screens import fetching, findings, inputs, projects, results, running, settings
from liqmap.config.model import Config
from liqmap.errors import LiqmapError, explained
from liqmap.language import in_japanese, msg
from liqmap.publishing.palette import SHOWN
from liqmap.publishing.wording import Words
from liqmap.storage.edited_files import ChangedMeanwhileError

_HERE = Path(__file__).parent
# What the page shares with the products
_BORROWED_FILES = {
    "leaflet.js": Path(leaflet.BASE_DIR, "leaflet.js"),
    "leaflet.css": Path(leaflet.BASE_DIR, "leaflet.css"),
    "hole_map.js": _HERE.parent / "publishing/checking/hole_map.js",
}
_BORROWED_WORDS = ("finding", "check_page", "change", "rank_class")


def web_app(desk: Desk, port: int) -> Flask:
    """Every address but the page's own begins with a token."""
    # Windows' registry may give these another type, and a browser then refuses them.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    app = Flask(__name__, static_folder=None, template_folder="static")
    app.extensions["desk"], app.config["MAX_CONTENT_LENGTH"] = desk, MOST_BYTES
    app.url_value_preprocessor(lambda _, values: values and values.pop("token", None))

    @app.before_request
    def guard() -> None:
        guards.refuse_strangers(desk, port)
        desk.last_asked_s = time.monotonic()

    @app.get("/")
    def page() -> str:
        own = {"language": language(), "words": _words(language()), "mostBytes": MOST_BYTES}
        own |= {"keys": list(Config.model_fields), "colours": {k: s[0] for k, s in SHOWN.items()}}
        return render_template("page.html", token=desk.token, own=own)

    @app.get("/<token>/static/<path:name>")
    def static_file(name: str) -> Response:
        if name in _BORROWED_FILES:
            return send_file(_BORROWED_FILES[name])
        return send_from_directory(_HERE / "static", name)

    app.after_request(guards.with_policies)
    app.register_error_handler(Exception, _refusal)
    for screen in (projects, inputs, fetching, findings, settings, running, results):
        app.register_blueprint(screen.routes, url_prefix="/<token>/api")
    app.register_blueprint(viewing.routes, url_prefix="/<token>/view")
    return app


@cache
def _words(chosen: str) -> dict[str, str]:
    sections: dict[str, Any] = yaml.safe_load((_HERE / "wording.yaml").read_bytes())
    words = {
        f"{section}.{key}": pair[LANGUAGES.index(chosen)]
        for section, entries in sections.items()
        for key, pair in entries.items()
    }
    for section in _BORROWED_WORDS:
        words |= {f"{section}.{key}": text for key, text in Words(chosen).section(section).items()}
    return words


def _refusal(error: Exception) -> Response:
    if isinstance(error, LiqmapError | OSError):
        status = 409 if isinstance(error, ChangedMeanwhileError) else 400
        return answer({"error": explained(error)}, status)
    if not isinstance(error, HTTPException):
        traceback.print_exception(error)
        return answer({"error": unexpected(error)}, 500)
    cause = (
        msg(
            "This address is not that of the running app. Start liqmap again, and use its new page."
        )
        if error.code == 403
        else msg("liqmap has nothing at this address. Go back, and reload the page.")
    )
    if "/api/" in request.path:
        return answer({"error": cause}, error.code or 400)
    return Response(f"{in_japanese(cause)}\n{cause}\n", error.code, mimetype="text/plain")
