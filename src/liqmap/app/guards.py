"""Who may ask the app, and what a browser may do with its answers."""

import secrets
from pathlib import Path

from flask import Response, abort, request

from liqmap.app.desk import Desk

# The published pages hold users' text and run scripts. The sandbox gives them an origin of their
# own, so that they reach neither the app's page nor its token.
# not a message
_OF_RESULTS = (
    "sandbox allow-scripts allow-forms allow-modals allow-downloads allow-popups "
    "allow-popups-to-escape-sandbox; default-src {own} data: blob: 'unsafe-inline'; "
    "img-src {own} data: blob: https://cyberjapandata.gsi.go.jp; connect-src 'none'; "
    "form-action 'none'; frame-ancestors {own}"
)
# not a message
_OF_THE_APP = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'"
)


def refuse_strangers(desk: Desk, port: int) -> None:
    """Another site can make a browser ask loopback, by a form or by a name that it points here."""
    host = request.headers.get("Host", "")
    own = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}
    is_viewing = request.blueprint == "viewing"
    # A published page, in its sandbox, asks for its own parts from the origin "null".
    origins = {None, f"http://{host}", *(["null"] if is_viewing else [])}
    if host not in own or request.headers.get("Origin") not in origins:
        abort(403)
    given = request.path.split("/")[1] or request.args.get("token", "")
    wanted = desk.viewing_token if is_viewing else desk.token
    if not secrets.compare_digest(given.encode(errors="replace"), wanted.encode()):
        abort(403)


def with_policies(response: Response) -> Response:
    """No address leaves in a Referer, and no answer is kept or taken for another kind."""
    response.headers["Referrer-Policy"] = "no-referrer"
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Cache-Control"] = "no-store"
    if request.blueprint != "viewing" or response.status_code >= 400:
        response.headers["Content-Security-Policy"] = _OF_THE_APP
    elif response.mimetype != "application/pdf":
        # A browser shows no PDF in a sandbox, and runs none as a page.
        response.headers["Content-Security-Policy"] = _OF_RESULTS.format(own=request.host_url)
    return response


def is_inside(path: Path, folder: Path) -> bool:
    """Whether it lies in the folder once every link is followed."""
    try:
        return path.resolve().is_relative_to(folder.resolve())
    except (OSError, ValueError, RuntimeError):
        return False
