import os
import shutil

import pytest
from builders import ROOT, run_liqmap
from hypothesis import settings
from playwright.sync_api import sync_playwright

import liqmap
from benchmarks.site import QUIET_CHROMIUM

os.environ["LIQMAP_LANG"] = "en"
# No address: a test that forgets its mock fails instead of reaching a real service.
os.environ["LIQMAP_MIRROR"] = "no-network-in-tests"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.register_profile("fuzz", deadline=None, database=None, max_examples=200)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a costly fixture go to one worker, in order."""
    for item in items:
        for name in {"project", "nightly", "town_folder", "fukui"}.intersection(item.fixturenames):
            item.add_marker(pytest.mark.xdist_group(name))


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("the real data in ../shared/data is not here")
    return folder


@pytest.fixture(scope="session")
def fukui(shared):
    return liqmap.read(sorted((shared / "data/fukui").glob("*.zip")), cores=2)


@pytest.fixture(scope="session")
def town():
    return liqmap.read(ROOT / "data/raw/invented_logs.zip")


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """The sample after one run, with every kind of scenario and product, and a hostile table."""
    folder = tmp_path_factory.mktemp("run") / "液状化 マップ"
    run_liqmap("init", folder)
    for file in (ROOT / "tests/workflow/project").iterdir():
        shutil.copy(file, folder / ("config" if file.suffix == ".yaml" else ""))
    (folder / "run.log").write_text(run_liqmap("run", cwd=folder).stderr, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def browser():
    path = (
        os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    )
    if not path:
        (pytest.fail if os.environ.get("LIQMAP_REQUIRE_BROWSER") else pytest.skip)(
            "no chromium on PATH"
        )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET_CHROMIUM)
