"""Filling the templates. Every value is escaped."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
import pandas as pd
from markupsafe import Markup

from liqmap.arrays import stable_hash
from liqmap.publishing.wording import Words, packaged_text
from liqmap.storage import whole_file


class Grid(NamedTuple):
    """A table of text for a page; `numeric` marks the columns that align right."""

    headers: list[str]
    rows: list[list[str]]
    numeric: list[bool]


class Part(NamedTuple):
    """A section of a page."""

    heading: str
    grids: Sequence[Grid] = ()
    notes: Sequence[str] = ()
    picture: str = ""
    caption: str = ""
    # Paragraphs that come first, in the run's report
    text: Sequence[str] = ()


def grid(table: pd.DataFrame, words: Words, like: str | None = None) -> Grid:
    """The table under the reader's headings; a column with none is formatted `like` another."""
    known = words.section("column")
    formats = [name if name in known else like or name for name in table.columns]
    return Grid(
        [known.get(name, name) for name in table.columns],
        [
            [words.value(*pair) for pair in zip(formats, row, strict=True)]
            for row in table.itertuples(index=False)
        ],
        [pd.api.types.is_numeric_dtype(kind) for kind in table.dtypes],
    )


def render(template: str, **values: Any) -> str:
    """The filled template."""
    return _environment().get_template(template).render(**values)


def render_to(path: Path, template: str, **values: Any) -> None:
    """Write the filled template bit by bit, for a page too large to hold."""
    with whole_file(path) as partial, partial.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(_environment().get_template(template).generate(**values))


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("liqmap.publishing"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.globals["inline"] = lambda name: Markup(packaged_text(name))
    return environment


def file_stem(code: str) -> str:
    """A ward's code as a file name that is safe on every system and differs for each code."""
    safe = re.sub(r"[^\w-]", "_", code)[:60]
    return (
        code
        if safe == code and (code.isdigit() or not code.isascii())
        else f"{safe}-{stable_hash(code) % 65536:04x}"
    )
