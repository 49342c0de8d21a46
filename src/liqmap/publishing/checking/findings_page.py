"""check.html: the findings on a map, in one file that needs no network."""

import json
import math
import re
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any
from urllib.parse import quote

import geopandas as gpd
import jinja2
import pandas as pd
import shapely
from markupsafe import Markup
from xstatic.pkg import leaflet

from liqmap.config.model import Settings
from liqmap.publishing.wording import Words, packaged_text
from liqmap.storage import write_text
from liqmap.storage.source_records import log_credits, records_of
from liqmap.text import guarded

_MARK = '<meta name="generator" content="liqmap check">'
_POSITION_KINDS = ("no_position", "far_from_mesh_code", "far_from_job", "outside_wards")
_MOST_ROWS, _MOST_PLAIN_HOLES = 1000, 20_000
# Degrees that an outline may stray: about 5 m for a mapped ward, 100 m for another
_TOLERANCES = {True: 5e-5, False: 1e-3}
_NEIGHBOURHOOD_DEG = 0.5


@dataclass(frozen=True)
class Checked:
    """What `check` has read and found. `expected` says where some of `borings` seem to belong."""

    findings: pd.DataFrame
    expected: pd.DataFrame
    borings: pd.DataFrame
    wards: gpd.GeoDataFrame
    ward_codes: list[str]
    landmarks: gpd.GeoDataFrame


def free_page_path(folder: Path) -> Path:
    """check.html, or a numbered name if a file that `check` did not write has that one."""
    number, path = 1, folder / "check.html"
    while path.is_symlink() or (path.exists() and not _is_ours(path)):
        number += 1
        path = folder / f"check-{number}.html"
    return path


def _is_ours(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return _MARK.encode() in stream.read(200)


def write_findings_page(
    checked: Checked, settings: Settings, path: Path, sheets: dict[str, str]
) -> None:
    """The page must lie in the working directory, from which it finds the base map's tiles.

    `sheets` has the address of the page that shows each PDF.
    """
    words = Words(settings.language)
    content = findings_content(checked, settings, words)
    groups, step, folder, credits = map(content.pop, ("groups", "step", "folder", "credits"))
    content["words"] = {key: words(f"check_page.{key}") for key in ("header", "yes", "copied")}
    style, script = (
        Path(leaflet.BASE_DIR, name).read_text("utf-8") for name in ("leaflet.css", "leaflet.js")
    )
    # "<" is escaped so that no name can close the script element.
    data = json.dumps(content, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    page = environment.from_string(packaged_text("checking/findings.html")).render(
        mark=Markup(_MARK),
        words=words,
        groups=groups,
        step=step,
        sheets=sheets,
        folder=folder,
        corrections=settings.corrections,
        credits=credits,
        data=Markup(data),
        inline=lambda name: Markup(packaged_text(name)),
        leaflet_css=Markup(re.sub(r"url\([^)]*\)", "none", style)),
        leaflet_js=Markup(re.sub(r"//# sourceMappingURL.*", "", script)),
    )
    # A file's name need not be Unicode.
    write_text(path, page.encode("utf-8", "replace").decode())


def findings_content(checked: Checked, settings: Settings, words: Words) -> dict[str, Any]:
    """The findings in `groups`, worst first, and all that hole_map.js draws."""
    listed = checked.findings.groupby("kind", sort=False).head(_MOST_ROWS)
    holes, step = _holes(checked)
    numbers = {hole["id"]: number for number, hole in enumerate(holes)}
    listed = listed[["kind", "subject", "detail", "affects_map"]]
    listed = listed.assign(hole=[numbers.get(subject, -1) for subject in listed["subject"]])
    counts = checked.findings["kind"].value_counts()
    records = records_of([settings.wards, *(entry.path for entry in settings.base_map)])
    credits = log_credits(settings.borings, words.language)
    credits += [record.credit[words.language] for record in records]
    return _land(checked, holes) | {
        "groups": [
            {
                "kind": kind,
                "title": words(f"finding.{kind}"),
                "count": int(counts[kind]),
                "is_position": kind in _POSITION_KINDS and bool(rows["affects_map"].any()),
                "rows": rows.to_dict("records"),
            }
            for kind, rows in listed.groupby("kind", sort=False)
        ],
        "holes": holes,
        "step": step,
        "folder": _shared_folder(checked.borings["source"]),
        "tiles": [t for entry in settings.base_map if (t := _tile_folder(entry.path))],
        "kinds": {kind: words(f"finding.{kind}") for kind in counts.index},
        "credits": words("comma").join(credits),
    }


def _shared_folder(sources: pd.Series) -> str:
    """The start that all files have in common, which would only crowd the lists."""
    folders = [source.split("/")[:-1] for source in sources]
    shared = takewhile(lambda names: len(set(names)) == 1, zip(*folders, strict=False))
    start = "".join(f"{names[0]}/" for names in shared)
    return start if start.count("/") > 1 else ""


def _place(lon: float, lat: float) -> list[float] | None:
    return None if math.isnan(lon) else [round(lat, 6), round(lon, 6)]


def _holes(checked: Checked) -> tuple[list[dict[str, Any]], int]:
    """Every hole with a finding, and one in how many of the others."""
    borings = checked.borings.join(checked.expected[["lon", "lat"]].add_suffix("_expected"))
    findings = checked.findings[checked.findings["kind"] != "beyond_wards"]
    kinds: dict[str, list[str]] = {}
    for subject, kind in zip(findings["subject"], findings["kind"], strict=True):
        kinds.setdefault(subject, []).append(kind)
    affecting = set(findings["subject"][findings["affects_map"]])
    is_found = borings["boring_id"].isin(kinds)
    step = max(1, math.ceil((~is_found).sum() / _MOST_PLAIN_HOLES))
    holes = []
    for row in pd.concat([borings[is_found], borings[~is_found][::step]]).itertuples():
        hole = {"id": row.boring_id, "source": row.source, "place": _place(row.lon, row.lat)}
        hole |= {"name": row.name, "level": "plain"}
        if found := kinds.get(row.boring_id):
            hole["level"] = "misplaced" if set(found) & set(_POSITION_KINDS) else "other"
            hole |= {"kinds": found, "isOurs": row.boring_id in affecting}
            hole["expected"] = _place(row.lon_expected, row.lat_expected)
        if guarded(row.boring_id) != row.boring_id:
            hole["key"] = guarded(row.boring_id)
        holes.append(hole)
    return holes, step


def _land(checked: Checked, holes: list[dict[str, Any]]) -> dict[str, Any]:
    """Wards and railways to find one's way by, and the first view."""
    wards, features = checked.wards, checked.landmarks
    is_mapped = wards["ward_code"].isin(checked.ward_codes)
    west, south, east, north = wards[is_mapped].total_bounds.tolist()
    frame = shapely.box(west, south, east, north)
    around = frame.buffer(_NEIGHBOURHOOD_DEG, join_style="mitre")
    near = frame.buffer(max(east - west, north - south, 0.1) / 2, join_style="mitre")
    view = [[south, west], [north, east]]
    for hole in (hole for hole in holes if hole["level"] == "misplaced" and hole["place"]):
        # One that strayed far from here shows as a line that leaves the map.
        if hole["isOurs"] and shapely.contains_xy(near, *hole["place"][::-1]):
            view.append(hole["place"])
    features = features[features.intersects(around)]
    stations = features[features["kind"] == "station"]
    railways = shapely.GeometryCollection(list(features.geometry[features["kind"] == "railway"]))
    return {
        "view": view,
        "wards": [
            {
                "name": ward.ward_name,
                "isMapped": ward.is_mapped,
                "place": _place(*ward.geometry.representative_point().coords[0]),
                "shape": _shape(ward.geometry, _TOLERANCES[ward.is_mapped]),
            }
            for ward in wards.assign(is_mapped=is_mapped)[wards.intersects(around)].itertuples()
        ],
        "railways": _shape(railways, _TOLERANCES[True]),
        "stations": [[s.name, _place(s.geometry.x, s.geometry.y)] for s in stations.itertuples()],
    }


def _shape(geometry: shapely.Geometry, tolerance_deg: float) -> Any:
    rounded = shapely.transform(geometry.simplify(tolerance_deg), lambda xy: xy.round(5))
    return json.loads(shapely.to_geojson(rounded))


def _tile_folder(path: Path) -> dict[str, Any] | None:
    zooms = [int(z.name) for z in path.glob("*") if z.name.isdecimal() and any(z.glob("*/*.png"))]
    if not zooms:
        return None
    url = path.as_uri() if path.is_absolute() else quote(path.as_posix())
    return {"url": url + "/{z}/{x}/{y}.png", "zooms": [min(zooms), max(zooms)]}
