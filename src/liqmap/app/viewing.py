"""The project's files that a page may show: results, pages of PDF sheets, and base map tiles."""

import re
from functools import lru_cache
from pathlib import Path

from flask import Response, abort, request, send_file

from liqmap.app.asking import project_routes
from liqmap.app.desk import bare_config
from liqmap.app.guards import is_inside
from liqmap.publishing.checking.sheet_pages import SHEET_FOLDER
from liqmap.stages.release.swap import MANIFEST
from liqmap.storage import read_json

routes = project_routes("viewing")
_POINTING = Path(__file__).with_name("static") / "pointing.js"


@routes.get("/results/<path:name>")
def result(name: str) -> Response:
    """Only what the last run published. With `?pointing`, a map tells the app what is picked."""
    output = bare_config().output
    manifest = _own_file(output / MANIFEST)
    if name not in _published(manifest, manifest.stat().st_mtime_ns):
        abort(404)
    path = _own_file(output / name, output)
    if "pointing" in request.args and path.suffix == ".html":
        return Response(b"%b<script>%b</script>" % (path.read_bytes(), _POINTING.read_bytes()))
    return send_file(path)


@routes.get("/sheets/<name>")
def sheet(name: str) -> Response:
    """A PDF beside what was read of it."""
    if not re.fullmatch(r"[0-9a-f]{16}\.html", name):
        abort(404)
    return send_file(_own_file(Path(SHEET_FOLDER, name)))


@routes.get("/tiles/<path:name>")
def tile(name: str) -> Response:
    """Of a base map within the project."""
    if not re.fullmatch(r"[^\\:]+/\d+/\d+/\d+\.png", name):
        abort(404)
    path = Path(name)
    # A folder of tiles ends somewhere, which is no fault.
    is_beyond = is_inside(path, Path()) and not path.exists()
    return Response(status=204) if is_beyond else send_file(_own_file(path))


def _own_file(path: Path, within: Path = Path()) -> Path:
    if not (is_inside(path, Path()) and is_inside(path, within) and path.is_file()):
        abort(404)
    return path.absolute()


@lru_cache(1)
def _published(manifest: Path, changed_ns: int) -> frozenset[str]:
    return frozenset(read_json(manifest).get("outputs", ()))
