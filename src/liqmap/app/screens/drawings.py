"""Sections and cells' sheets, from a run that stays open between them."""

import base64
import io
import os
import tempfile
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2
import shapely

from liqmap.actions.drawing import draw_cell_sheets, draw_section
from liqmap.app.desk import CONFIG
from liqmap.core.section_cutting import checked_line
from liqmap.errors import InputError, LiqmapError
from liqmap.ground.mesh import Mesh
from liqmap.ground.positions import in_japan
from liqmap.language import msg
from liqmap.stages.release.last_run import LastRun
from liqmap.stages.stamps import signatures, stamp

Points = list[tuple[float, float]]
_PIXELS_PER_POINT = 2
# Neither PDFium nor an open run may be used by two threads.
_lock = threading.RLock()
_opened: dict[str, LastRun] = {}


def _stamped(scenario: str) -> tuple[str, LastRun]:
    """The stamp covers the published run, and every file that it would read again."""
    run = LastRun.open(CONFIG, scenario)
    own = (os.getcwd(), run.name, run.manifest["run"], run.manifest["finished"])
    return stamp(own, signatures(run.inputs_read_again)), run


def drawn(scenario: str, points: Points, suffix: str) -> tuple[bytes, dict[str, Any]]:
    """The file, and what the page should say of it."""
    if not all(in_japan(*point) for point in points):
        raise InputError(msg("a point lies outside Japan; choose it on the map"))
    with _lock, tempfile.TemporaryDirectory() as folder:
        key, run = _stamped(scenario)
        if key not in _opened:
            _opened.clear()
        run, path = _opened.setdefault(key, run), Path(folder, f"drawing.{suffix}")
        if len(points) > 1:
            line = checked_line(shapely.LineString(points), msg("section"))
            cut = draw_section(run, line, "", path)
            facts = {"length_m": cut.length_m, "logs": len(cut.logs), "isBlank": cut.is_blank}
        elif points:
            mesh = Mesh(run.config.mesh_m)
            code = int(mesh.codes(*mesh.locate(*np.array(points).T))[0])
            draw_cell_sheets(run, [code], path)
            facts = {"code": code}
        else:
            # Each is read when first asked for, and kept.
            _ = run.assessment, run.results
            path.touch()
            facts = {}
        if _stamped(scenario)[0] != key:
            raise LiqmapError(
                msg("a run has just replaced the results; look at them, and try again")
            )
        return path.read_bytes(), facts


def pictures(scenario: str, points: Points) -> dict[str, Any]:
    """The PDF's pages."""
    content, facts = drawn(scenario, points, "pdf")
    if not content:
        return facts
    pages = []
    with _lock, pypdfium2.PdfDocument(content) as opened:
        for page in opened:
            page.render(_PIXELS_PER_POINT).to_pil().save(
                png := io.BytesIO(), "PNG", compress_level=1
            )
            pages.append("data:image/png;base64," + base64.b64encode(png.getvalue()).decode())
    return facts | {"pages": pages}
