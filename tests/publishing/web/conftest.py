from contextlib import ExitStack

import geopandas as gpd
import pytest
from builders import TOWN, run_steps, write_files, write_layer
from playwright.sync_api import expect
from small_project import configure, make_project

from benchmarks.site import PlainHost, serving

expect.set_options(timeout=20_000)


@pytest.fixture
def visit(browser, request):
    """Opens a page from a loopback server or from disk; any error or other request fails."""
    faults, hosts = [], {}

    def open_page(fragment="", width=1400, file=None, is_served=True, server=PlainHost, **options):
        file = file or request.getfixturevalue("project") / "results/public/index.html"
        root = file.parent.as_uri() + "/"
        if is_served:
            # Under a subfolder, as on a town's own site
            host = file.parent.parent
            hosts[host] = hosts.get(host) or stack.enter_context(serving(host, server))
            root = f"{hosts[host]}{file.parent.name}/"
        context = browser.new_context(
            viewport={"width": width, "height": 780}, has_touch=width < 700, **options
        )
        stack.callback(context.close)
        context.route(
            lambda url: url.startswith("http") and not url.startswith(root),
            lambda route: (faults.append(route.request.url), route.abort()),
        )
        page = context.new_page()
        page.loaded = []
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("response", lambda response: page.loaded.append(response))
        page.goto(root + file.name + fragment)
        page.wait_for_selector("body.ready")
        return page

    with ExitStack() as stack:
        yield open_page
    assert faults == []


@pytest.fixture(scope="module")
def channel(project):
    """Latitude and longitude of a cell of the old channel that is almost surely C."""
    cells = gpd.read_file(
        project / "results/standard/map.gpkg",
        layer="cells",
        where="landform = '旧河道' AND rank = 'C' AND p_c > 0.81 AND nearest_boring_m > 100",
    )
    centre = cells.geometry.iloc[len(cells) // 2].centroid
    return centre.y, centre.x


@pytest.fixture(scope="session")
def seaside(tmp_path_factory):
    """The site of a small run with names that begin with `_`, and a refuge from tsunamis."""
    folder = make_project(tmp_path_factory.mktemp("seaside"))
    ward = gpd.read_file(TOWN / "invented_wards.geojson").geometry[0]
    write_layer(folder / "wards.gpkg", [ward], code=["_1"], name=["浜町"])
    sites = (
        "施設・場所名,緯度,経度,地震,津波\n高台公園,34.215,137.61,1,1\n浜公園,34.21,137.613,1,\n"
    )
    write_files(folder, {"sites.csv": sites})
    keys = {"wards": "wards.gpkg", "ward_codes": [], "shelters": "sites.csv", "publish": {}}
    configure(folder, scenarios={"_draft": {}}, **keys)
    run_steps(folder)
    return folder / "results/public"
