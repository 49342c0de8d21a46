"""The fields of the config's form, from its model: a new key needs no new form."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from liqmap.config.dynamic_settings import as_dynamic_motion
from liqmap.config.methods import METHODS
from liqmap.config.model import Config

Field = dict[str, Any]


def config_form(content: dict[str, Any], language: str) -> Field:
    """A tree of fields, each with its `keys`, its `kind`, and its `value` as the file has it."""
    return _field(_schema(), [], content, language)


@cache
def _schema() -> dict[str, Any]:
    return Config.model_json_schema()


@cache
def japanese_keys() -> dict[str, dict[str, list[str]]]:
    """By model and key: its label, and perhaps its meaning."""
    found: dict[str, Any] = yaml.safe_load(
        (Path(__file__).parent.parent / "keys.yaml").read_bytes()
    )
    return found


def _forms(schema: dict[str, Any]) -> list[dict[str, Any]]:
    """The forms that a value may take, other than none."""
    forms = [form for form in schema.get("anyOf", [schema]) if form.get("type") != "null"]
    return [_schema()["$defs"][f["$ref"].rpartition("/")[2]] if "$ref" in f else f for f in forms]


def _field(schema: dict[str, Any], keys: list[Any], value: Any, language: str) -> Field:
    forms = _forms(schema)
    form, field = forms[0], {"keys": keys, "value": value, "default": schema.get("default")}
    if "properties" in form:
        given = as_dynamic_motion(value) if isinstance(value, str) else value
        given = given if isinstance(given, dict) else {}
        fields = [
            _field(own, [*keys, key], given.get(key), language)
            | _words(form["title"], key, own, language)
            for key, own in form["properties"].items()
        ]
        return field | {"kind": "section", "fields": fields}
    if form.get("type") == "object":
        if keys == ["scenarios"] and not value:
            value = {name: {} for name in Config.model_fields["scenarios"].default}
        own, entries = form["additionalProperties"], value if isinstance(value, dict) else {}
        fields = [
            _field(own, [*keys, str(name)], each, language) | {"label": str(name)}
            for name, each in entries.items()
        ]
        blank = _field(own, [], None, language)["kind"]
        return field | {"kind": "named", "fields": fields, "holds": blank}
    if form.get("type") == "array":
        item = _field(form["items"], keys, None, language)
        if item["kind"] != "section":
            return item | field | {"isList": True}
        items = value if isinstance(value, list) else [] if value is None else [value]
        fields = [
            _field(form["items"], [*keys, number], each, language) | {"label": str(number + 1)}
            for number, each in enumerate(items)
        ]
        return field | {"kind": "numbered", "fields": fields}
    if len(forms) == 1 and "enum" in form:
        choices = [[choice, _choice(keys, choice, language)] for choice in form["enum"]]
        return field | {"kind": "choice", "choices": choices}
    types = {each.get("type") for each in forms}
    kind = "switch" if "boolean" in types else "number" if types & {"number", "integer"} else "text"
    return field | {"kind": "path" if form.get("format") == "path" else kind}


def _words(model: str, key: str, schema: dict[str, Any], language: str) -> dict[str, str]:
    """A key with no Japanese yet is shown as the model describes it."""
    described = schema.get("description") or _forms(schema)[0].get("description", "")
    label, *meaning = key, re.sub(r"\[(.*?)\]\(.*?\)", r"\1", described)
    if language == "ja":
        label, *meaning = japanese_keys().get(model, {}).get(key, [label, *meaning])
    return {"label": label, "help": "".join(meaning)}


def _choice(keys: list[Any], choice: Any, language: str) -> str:
    if keys[-1:] == ["method"]:
        return METHODS[choice].title_ja if language == "ja" else METHODS[choice].title_en
    own = japanese_keys()["choices"] if language == "ja" else {}
    return own.get(str(choice), [str(choice)])[0]
