"""What every route shares: the desk, the request's language and body, and answers in JSON."""

import json
import math
import os
from typing import Any, TypeVar

from flask import Blueprint, Response, current_app, g, request
from pydantic import BaseModel, ConfigDict, ValidationError
from werkzeug.exceptions import BadRequest

from liqmap.app.desk import Desk
from liqmap.language import LANGUAGE_VARIABLE, in_japanese, terminal_language

LANGUAGES = ("ja", "en")


class Body(BaseModel):
    """Of a request."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


BodyT = TypeVar("BodyT", bound=Body)


def desk() -> Desk:
    """The server's."""
    found: Desk = current_app.extensions["desk"]
    return found


def language() -> str:
    """The one that the address names; or else Japanese, if the system or the browser is."""
    if (named := request.args.get("lang", "")) in LANGUAGES:
        return named
    if os.environ.get(LANGUAGE_VARIABLE) or terminal_language() == "ja":
        return terminal_language()
    return request.accept_languages.best_match(("en", "ja"), "en")


def body(model: type[BodyT]) -> BodyT:
    """The request's JSON. Only a page that is not the app's own sends another shape."""
    try:
        return model.model_validate_json(request.get_data())
    except ValidationError as error:
        raise BadRequest from error


def answer(content: Any = None, status: int = 200) -> Response:
    """JSON, with each message in the page's language."""
    is_japanese = language() == "ja"

    def shown(value: Any) -> Any:
        if isinstance(value, dict):
            return {str(key): shown(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return list(map(shown, value))
        if isinstance(value, float) and not math.isfinite(value):
            return str(value)
        return in_japanese(value) if is_japanese and isinstance(value, str) else value

    return Response(json.dumps(shown(content), default=str), status, mimetype="application/json")


def project_routes(name: str) -> Blueprint:
    """For routes about the open project, which stays open while they answer."""
    routes = Blueprint(name, __name__)

    @routes.before_request
    def enter() -> None:
        named = request.path.split("/")[1] if name == "viewing" else request.headers.get("Project")
        desk().enter(named or "")
        g.has_entered = True

    @routes.teardown_request
    def leave(_: BaseException | None) -> None:
        if g.pop("has_entered", False):
            desk().leave()

    return routes
