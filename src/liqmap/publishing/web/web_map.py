"""The web map: map.html, one file that needs no network, and the same page for the public site."""

import base64
import io
import re
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import quote

import folium
from markupsafe import Markup
from xstatic.pkg import leaflet

from liqmap.config.scenario import Scenario
from liqmap.publishing.cautions import shelter_cautions
from liqmap.publishing.pages import render_to
from liqmap.publishing.paper.documents import ward_documents
from liqmap.publishing.paper.pictures import picture_svg
from liqmap.publishing.results import Results
from liqmap.publishing.web.chunks import Chunks, compact_json
from liqmap.publishing.web.layout import SCENARIO_PAGE, SITE_PART, site_pages, site_path
from liqmap.publishing.web.open_data import terms, write_open_data
from liqmap.publishing.web.web_data import page_data
from liqmap.publishing.wording import packaged_text

_SCRIPTS = (
    "dom", "chunks", "tiles", "cells", "landmarks", "log", "borings", "details", "search",
    "answers", "map",
)  # fmt: skip
_MAP_ID = "liqmap"
_LOGO_PIXELS = (240, 80)


def write_web_map(results: Results, folder: Path) -> None:
    """map.html, and if the site shows this scenario, its page, chunks and open data."""
    site, pages = folder / SITE_PART, site_pages(results.config)
    chunks = Chunks(site / "pieces")
    data = page_data(results, chunks)
    _write_page(results, folder / "map.html", data, map(Markup, chunks.inline()))
    if results.name not in pages:
        shutil.rmtree(site)
        return
    documents = [
        (ward.ward_name, [(title, site_path(results.name, path)) for title, path in links])
        for ward in results.tables["wards"].itertuples()
        if (links := ward_documents(results, ward.ward_code))
    ]
    files = write_open_data(results, site / "data")
    downloads = {
        "documents": documents,
        "data": [(title, site_path(results.name, "data", name)) for title, name in files],
        "terms": terms(results),
    }
    data["chunkFolder"] = quote(site_path(results.name, "pieces"))
    _write_page(results, site / SCENARIO_PAGE, data, (), downloads=downloads, menu=_menu(results))


def _menu(results: Results) -> dict[str, Any]:
    """The heading of the site's menu, and each scenario's name, label and page.

    A set of maps by intensity is labelled as residents know those, and not by the config's names.
    """
    words, pages = results.words, site_pages(results.config)
    scenarios = {name: results.config.scenarios[name] for name in pages}
    is_by_intensity = any(scenario.intensity for scenario in scenarios.values())

    def label(name: str, scenario: Scenario) -> str:
        if scenario.intensity:
            return words.intensity(scenario.intensity)
        return words("web.usual_shaking") if is_by_intensity and scenario == Scenario() else name

    labels = [label(*pair) for pair in scenarios.items()]
    return {
        "heading": words("web.shaking" if is_by_intensity else "column.scenario"),
        "links": [
            (name, text if labels.count(text) == 1 else f"{text} ({name})", page)
            for (name, page), text in zip(pages.items(), labels, strict=True)
        ],
    }


def _write_page(
    results: Results, path: Path, data: dict[str, Any], chunks: Iterable[Markup], **site: Any
) -> None:
    publish, folder = results.config.publish, Path(leaflet.BASE_DIR)
    css, js = ((folder / f"leaflet.{kind}").read_text("utf-8") for kind in ("css", "js"))
    tabs = {"rank": data["hasRanks"], "susceptibility": True}
    tabs |= {"pl": data["hasRanks"] and data["hasOwnShaking"], "guide": True}
    render_to(
        path,
        "map.html",
        **{"downloads": None, "menu": None} | site,
        results=results,
        publish=publish,
        words=results.words,
        warnings=results.warnings(),
        shelter_cautions=shelter_cautions(results.words) if "shelter" in data["landmarks"] else [],
        # The notice and the caution have places of their own.
        about=results.about()[bool(publish.notice) : -1],
        tabs=[name for name, is_shown in tabs.items() if is_shown],
        logo=_logo(publish.logo) if publish.logo else "",
        data=Markup(compact_json(data)),
        chunks=chunks,
        picture=lambda name: Markup(picture_svg(name)),
        leaflet_css=Markup(re.sub(r"url\([^)]*\)", "none", css)),
        leaflet_js=Markup(re.sub(r"//# sourceMappingURL.*", "", js)),
        script=Markup(_script()),
    )


def _script() -> str:
    """folium makes the map. It sees no user's text, which it would run as a template."""
    base = folium.Map(tiles=None, prefer_canvas=True, zoom_control=False, max_zoom=18)
    page: Any = base.get_root()
    page.render()
    own = [packaged_text(f"web/static/{name}.js") for name in _SCRIPTS]
    made = page.script.render().replace(base.get_name(), _MAP_ID)
    return "\n".join([made, *own, f"start({_MAP_ID});"])


def _logo(path: Path) -> str:
    """Drawn anew and small, so that it slows no page and brings none of its file's notes."""
    from PIL import Image

    file = io.BytesIO()
    with Image.open(path) as original:
        picture = original.convert("RGBA")
    picture.thumbnail(_LOGO_PIXELS)
    picture.info.clear()
    picture.save(file, "PNG")
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
