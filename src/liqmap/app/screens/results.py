"""Step 7: the published results, drawings from them, and `public/` as one zip."""

import csv
import tempfile
import zipfile
from pathlib import Path
from typing import Any, Literal

from flask import Response, request, send_file
from pydantic import Field

from liqmap.actions.running import cautions_of
from liqmap.app.asking import Body, answer, body, language, project_routes
from liqmap.app.desk import bare_config
from liqmap.app.guards import is_inside
from liqmap.app.screens.running import are_results_current
from liqmap.config.model import Config
from liqmap.errors import LiqmapError
from liqmap.language import msg
from liqmap.publishing.pages import file_stem
from liqmap.publishing.web.layout import site_folder
from liqmap.publishing.wording import Words
from liqmap.stages.project import Project
from liqmap.stages.release import swap
from liqmap.text import unguarded

routes = project_routes("results")
_MOST_CHANGES = 500


class _Drawing(Body):
    scenario: str
    # Longitude and latitude: one point for its cell's sheet, more for a section, none to get ready
    points: list[tuple[float, float]] = Field(max_length=100)
    form: Literal["screen", "pdf", "png", "dxf", "csv"] = "screen"


@routes.get("/results")
def results() -> Response:
    """None before the first run."""
    here = bare_config()
    if not (manifest := swap.last_manifest(Project(here))):
        return answer()
    _refuse_outside(here.output)
    config = Config.model_validate(manifest["config"])
    cautions = cautions_of(here, manifest, language())
    scenarios = [
        summary
        | {"name": name, "warnings": cautions[name]}
        | {"conditions": Words(language()).conditions(config.scenarios[name])}
        | {"wards": _wards(here.output, name, manifest), "changes": _changes(here.output / name)}
        for name, summary in manifest["summary"]["scenarios"].items()
    ]
    found = {"finished": manifest["finished"], "files": manifest["summary"]["files"]}
    found |= {"site": site_folder(config) if config.publish.site else ""}
    found |= {"folder": here.output.absolute(), "showsBorings": config.publish.borings}
    return answer(found | {"scenarios": scenarios})


@routes.post("/drawing")
def drawing() -> Response:
    """For the screen, its pages as pictures; or else the file."""
    from liqmap.app.screens import drawings

    asked = body(_Drawing)
    _refuse_outside(bare_config().output)
    if asked.form == "screen":
        return answer(drawings.pictures(asked.scenario, asked.points))
    content, _ = drawings.drawn(asked.scenario, asked.points, asked.form)
    return Response(content, mimetype="application/octet-stream")


@routes.get("/public.zip")
def public_zip() -> Response:
    """Results that lag behind the settings may still show borings that are now withheld."""
    project = Project(bare_config())
    if not (manifest := swap.last_manifest(project)):
        raise LiqmapError(msg("'{folder}' holds no results; run `liqmap run` first", "results"))
    if "outdated" not in request.args and not are_results_current():
        raise LiqmapError(msg("the data or settings have changed since; run `liqmap run` first"))
    site = project.config.output / site_folder(Config.model_validate(manifest["config"]))
    _refuse_outside(site)
    if not (site / "index.html").is_file():
        raise LiqmapError(msg("there is no site; turn on `publish.site`, and run `liqmap run`"))
    packed = tempfile.TemporaryFile()  # noqa: SIM115, as sending closes it
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(site.rglob("*")):
            if file.is_file() and is_inside(file, site):
                archive.write(file, file.relative_to(site.parent))
    if swap.last_manifest(project) != manifest:
        packed.close()
        raise LiqmapError(msg("a run has just replaced the results; look at them, and try again"))
    packed.seek(0)
    return send_file(packed, "application/zip", as_attachment=True, download_name="public.zip")


def _refuse_outside(folder: Path) -> None:
    if not is_inside(folder, Path()):
        raise LiqmapError(
            msg(
                "the results lie outside the project, where the app shows nothing. Open index.html "
                "in '{folder}', or change `output`",
                folder.resolve(),
            )
        )


def _rows(path: Path) -> list[dict[str, str]]:
    if not (is_inside(path, Path()) and path.is_file()):
        return []
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as table:
        rows = csv.DictReader(table, restval="")
        return [{key: unguarded(cell) for key, cell in row.items() if key} for row in rows]


def _wards(output: Path, scenario: str, manifest: dict[str, Any]) -> list[dict[str, Any]]:
    """Each with its printed documents, as `ward_parts` names them."""
    titles, wards = Words(language()).section("part"), []
    for row in _rows(output / scenario / "wards.csv"):
        stem = f"{scenario}/print/{file_stem(row.get('ward_code', ''))}"
        paths = {f"{stem}.pdf": "", **{f"{stem}_{part}.pdf": t for part, t in titles.items()}}
        if documents := [(path, t) for path, t in paths.items() if path in manifest["outputs"]]:
            wards.append({"name": row["ward_name"], "picture": f"{stem}.png", "files": documents})
    return wards


def _changes(folder: Path) -> dict[str, Any]:
    rows = _rows(folder / "changes.csv")
    holes = [row for row in rows if row.get("change") != "cells"]
    cells = [row for row in rows if row.get("change") == "cells"]
    names = {row.get("ward_code"): row.get("ward_name") for row in _rows(folder / "wards.csv")}
    return {"holes": holes[:_MOST_CHANGES], "count": len(holes), "cells": cells, "wards": names}
