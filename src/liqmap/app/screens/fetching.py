"""Step 3: the public data."""

from contextlib import closing
from pathlib import Path
from typing import Any

from flask import Response
from pydantic import Field

from liqmap.actions.listening import Listener
from liqmap.app.asking import Body, answer, body, desk, language, project_routes
from liqmap.app.desk import CONFIG
from liqmap.config.editing import named_under
from liqmap.config.yaml_file import read_yaml
from liqmap.language import terminal_language
from liqmap.storage.source_records import record_among_own

routes = project_routes("fetching")


class _Options(Body):
    skipped: list[str] = Field([])
    with_kunijiban: bool = False
    is_refresh: bool = False
    rate: float = Field(4.0, ge=0.1)


@routes.get("/sources")
def sources() -> Response:
    """Each with the date on which it came, or the user's own file that stands in for it."""
    from liqmap.core.fetching import fetched_folder
    from liqmap.readers.downloads.catalogue import CATALOGUE_NAME, read_catalogue

    content, root, found = read_yaml(CONFIG), fetched_folder(CONFIG), []
    for source in read_catalogue(CONFIG.with_name(CATALOGUE_NAME)):
        entries = named_under(content, source.key)
        named = [Path(str(e.get("path") if isinstance(e, dict) else e)) for e in entries]
        own = [path for path in named if path.parent != root and source.kind != "logs"]
        record = record_among_own(root / source.name)
        is_here = record and (record.is_empty or root / source.name in named)
        found.append(
            source.model_dump(include={"name", "key", "terms_url", "page"})
            | {"title": source.title[language()], "terms": source.terms[language()]}
            | {"date": record.date if record and is_here else "", "own": own[0] if own else ""}
            | {"isEmpty": bool(record and record.is_empty)}
        )
    return answer(found)


@routes.post("/jobs/fetch")
def start() -> Response:
    """As `liqmap fetch`."""
    desk().start("fetch", language(), body(_Options).model_dump())
    return answer()


def fetch(listener: Listener, rate: float, **options: Any) -> None:
    """The job."""
    from liqmap.core.fetching import fetch_project
    from liqmap.readers.downloads.client import Client, chosen_mirror

    with closing(Client(chosen_mirror(), rate)) as client:
        fetch_project(
            CONFIG,
            client,
            **options,
            language=terminal_language(),
            tell=listener.tell,
            progress=listener.progress,
        )
