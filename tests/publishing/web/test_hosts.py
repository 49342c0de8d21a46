"""The site from loopback servers that refuse what IIS and GitHub Pages refuse."""

import zipfile
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.site import PlainHost
from liqmap.publishing.web.layout import site_path


class FussyHost(PlainHost):
    def send_head(self):
        if self.refuses(PurePosixPath(unquote(urlsplit(self.path).path))):
            return self.send_error(404)
        return super().send_head()


class Iis(FussyHost):
    def refuses(self, path):
        known = (".html", ".js", ".css", ".png", ".pdf", ".csv", ".txt", ".zip")
        return path.suffix not in known or "+" in str(path)


class GitHubPages(FussyHost):
    def refuses(self, path):
        return any(name.startswith(("_", ".", "#", "~")) for name in path.parts)


@pytest.mark.parametrize("server", [Iis, GitHubPages])
def test_the_map_answers_and_every_link_opens(seaside, visit, server):
    page = visit(file=seaside / "index.html", server=server)
    page.fill("#query", "34.21, 137.613")
    page.keyboard.press("Enter")
    expect(page.locator("#details h2")).to_contain_text("浜町")
    links = page.eval_on_selector_all("#guide a", "links => links.map((link) => link.href)")
    assert {PurePosixPath(link).suffix for link in links} >= {".pdf", ".zip", ".csv", ".txt"}
    assert [link for link in links if not page.request.get(link).ok] == []


def test_the_zones_keep_their_file_and_the_office_its_names(seaside):
    assert list(seaside.rglob("_*")) == []
    assert len(list(seaside.parent.glob("_draft/print/_1-*_guide.pdf"))) == 1
    [zones] = seaside.glob("*/data/*_zones.geojson")
    with zipfile.ZipFile(zones.with_suffix(".zip")) as archive:
        assert archive.read(zones.name) == zones.read_bytes()


def test_only_names_that_a_host_would_hide_are_changed():
    assert site_path("binary", "print/a_b.pdf") == "binary/print/a_b.pdf"
    for name in ("_a", "Bin", "App_Data", "node_modules"):
        assert site_path(name)[4:] == name
