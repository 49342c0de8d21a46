"""How much the public site of a prefecture loads before its first map shows.

    python -m benchmarks.site PROJECT [COPIES]

A finished project's results are laid side by side until they hold 50,000 borings.
"""

import dataclasses
import math
import os
import shutil
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pandas as pd
from playwright.sync_api import sync_playwright

from liqmap.ground.surface.landmarks import Landmarks
from liqmap.publishing.web.layout import places_of
from liqmap.publishing.web.web_map import write_web_map
from liqmap.stages.project import Project
from liqmap.stages.writing import load_results
from liqmap.storage import write_tables
from liqmap.storage.cache import Cache

BORINGS = 50_000
QUIET_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class PlainHost(SimpleHTTPRequestHandler):
    """The least that a static host does: no compression, no ranges, no rewriting."""

    def log_message(self, *_):
        pass


@contextmanager
def serving(folder, host=PlainHost):
    """The folder's address on a loopback server."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(host, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def enlarged(results, copies, folder):
    """The results, repeated eastwards and northwards. Each copy's ids end in its number."""
    tables, mesh = results.tables, results.mesh
    cells, slices = tables["cells"], tables["slices"]
    height, width = (int(cells[name].max() - cells[name].min()) + 1 for name in ("row", "col"))

    def copied(table):
        for number in range(copies):
            north, east = divmod(number, math.ceil(copies**0.5))
            steps = {"row": north * height, "col": east * width}
            steps["lat"] = steps["row"] / mesh.rows_per_degree
            steps["lon"] = steps["col"] / mesh.cols_per_degree
            changes = {name: table[name] + step for name, step in steps.items() if name in table}
            for name in {"boring_id", "ward_code"} & set(table):
                changes[name] = table[name] + f"{number:03}"
            if "geometry" in table:
                changes["geometry"] = table.translate(steps["lon"], steps["lat"])
            yield table.assign(**changes)

    def joined(table):
        return pd.concat(copied(table), ignore_index=True)

    borings = results.ward_borings
    slices = slices[slices["boring_id"].isin(borings["boring_id"])]
    logged = ["boring_id", "n_origin", "top_m", "bottom_m", "soil", "soil_kind", "test_depth_m"]
    parts = {"cells": copied(cells), "slices": copied(slices[[*logged, "n_value", "fl"]])}
    write_tables(folder / "enlarged.zip", parts)
    tables.add([folder / "enlarged.zip"])
    for name in {"wards", "small_areas"} & set(tables):
        tables.loaded[name] = joined(tables[name])
    tables.loaded |= {"borings": joined(borings), "all_wards": tables["wards"]}
    features = results.landmarks.features
    landmarks = {"features": joined(features[features["kind"] != "sea"])}
    landmarks = Landmarks(landmarks | {"layers": results.landmarks.layers})
    return dataclasses.replace(results, cache=Cache(), landmarks=landmarks)


def write_site(results, folder):
    """Returns the site's front page."""
    made = folder / "made"
    write_web_map(results, made)
    for file in [path for path in made.rglob("*") if path.is_file()]:
        place = folder / places_of(results.config, results.name, file.relative_to(made))[0]
        place.parent.mkdir(parents=True, exist_ok=True)
        file.rename(place)
    return folder / "public/index.html"


def loaded_bytes(responses):
    """The size of all that a page has asked its host for."""
    return sum(int(response.headers.get("content-length", 0)) for response in responses)


def measure(folder, views):
    """Print the bytes that each view loads, on a phone and on a desk."""
    with serving(folder) as root, sync_playwright() as playwright:
        chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_CHROMIUM)
        for view, fragment in views.items():
            for width, height in ((390, 844), (1400, 900)):
                page, responses = browser.new_page(viewport={"width": width, "height": height}), []
                page.route(lambda url: not url.startswith(root), lambda route: route.abort())
                page.on("response", lambda response, kept=responses: kept.append(response))
                page.goto(f"{root}public/index.html{fragment}")
                page.wait_for_selector("body.ready", timeout=120_000)
                print(f"{view}, {width} px: {loaded_bytes(responses) / 1e6:.2f} MB", flush=True)
                page.close()


def main(project, copies=None):
    os.chdir(project)
    resumed = Project.resume(".results.work")
    results = load_results(resumed, next(iter(resumed.config.scenarios)))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        copies = int(copies or math.ceil(BORINGS / len(results.ward_borings)))
        results = enlarged(results, copies, folder)
        started = time.process_time()
        site = write_site(results, folder).parent
        sizes = [file.stat().st_size for file in site.rglob("*.*")]
        borings, area_km2 = results.ward_borings, results.tables["wards"]["area_km2"].sum()
        print(
            f"{len(borings):,} borings on {area_km2:,.0f} km²: {len(sizes):,} files, "
            f"{sum(sizes) / 1e6:.0f} MB, {time.process_time() - started:.0f} s of CPU; map.html "
            f"{(folder / results.name / 'map.html').stat().st_size / 1e6:.0f} MB",
            flush=True,
        )
        lat, lon = borings[["lat", "lon"]].iloc[len(borings) // 2]
        measure(folder, {"the whole region": "", "a link to a home": f"#spot={lat},{lon}"})


if __name__ == "__main__":
    main(*sys.argv[1:])
