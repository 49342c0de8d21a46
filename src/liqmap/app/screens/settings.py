"""Step 5: the config as a form that is made from its model, and edits to single values."""

import json
from typing import Any

from flask import Response, abort
from pydantic import Field, ValidationError

from liqmap.app.asking import Body, answer, body, language, project_routes
from liqmap.app.desk import CONFIG
from liqmap.app.screens.form import config_form
from liqmap.config.dynamic_settings import as_dynamic_motion
from liqmap.config.editing import edit_config
from liqmap.config.faults import each_fault
from liqmap.config.model import Settings
from liqmap.config.yaml_file import read_yaml
from liqmap.errors import ConfigError
from liqmap.language import joined
from liqmap.storage.edited_files import ChangedMeanwhileError

routes = project_routes("settings")


class _Change(Body):
    keys: list[str | int] = Field(min_length=1)
    # As the page showed it; None stands for a key that is not given.
    was: Any
    value: Any


class _Changes(Body):
    changes: list[_Change]


@routes.get("/settings")
def form() -> Response:
    """With the faults that the config has now, each under its keys."""
    content = read_yaml(CONFIG)
    faults = [{"keys": keys, "cause": cause} for keys, cause in _faults(content)]
    return answer({"form": config_form(content, language()), "faults": faults})


@routes.post("/settings")
def save() -> Response:
    """All or none. A fault that the config had before does not stand in the way."""
    changes = body(_Changes).changes

    def change(content: dict[str, Any]) -> None:
        before = _faults(content)
        for each in changes:
            if each.keys[0] == "scenarios" and not content.get("scenarios"):
                # Or a first scenario of the user's would push out the usual one.
                content["scenarios"] = {n: {} for n in Settings.model_fields["scenarios"].default}
            changed = _changed(dict(content), each.keys, each) or {}
            content.clear()
            content |= changed
        if causes := [cause for keys, cause in _faults(content) if (keys, cause) not in before]:
            raise ConfigError(joined("\n", dict.fromkeys(causes)))

    edit_config(CONFIG, change)
    return answer()


def _changed(held: Any, keys: list[str | int], change: _Change) -> Any:
    """What is `held`, with the change made below these keys. A section that is left empty goes."""
    if not keys:
        if json.loads(json.dumps(held, default=str)) not in (change.was, change.value):
            raise ChangedMeanwhileError.of(CONFIG)
        return change.value
    key, rest = keys[0], keys[1:]
    if isinstance(key, int):
        items = held if isinstance(held, list) else [] if held is None else [held]
        if not 0 <= key <= len(items):
            raise ChangedMeanwhileError.of(CONFIG)
        item = _changed(items[key] if key < len(items) else None, rest, change)
        return [*items[:key], *([] if item is None else [item]), *items[key + 1 :]] or None
    # An entry of a list may be a bare path.
    section = {} if held is None else as_dynamic_motion(held) if isinstance(held, str) else held
    if not isinstance(section, dict):
        abort(400)
    own = next((name for name in section if str(name) == key), key)
    value = _changed(section.get(own), rest, change)
    is_scenario = change.keys[0] == "scenarios" and len(change.keys) - len(rest) == 2
    if value is not None or (is_scenario and rest):
        return section | {own: {} if value is None else value}
    return {name: each for name, each in section.items() if name != own} or None


def _faults(content: dict[str, Any]) -> list[tuple[Any, str]]:
    try:
        Settings.model_validate(content, context={"check_paths": True})
    except ValidationError as error:
        return [(keys, cause) for keys, _, cause in each_fault(error, content)]
    return []
