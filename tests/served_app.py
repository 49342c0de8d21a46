"""`liqmap app` as its user meets it: a process of its own, and a page in a browser."""

import re
import subprocess
import sys
from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

LONG_MS = 240_000


@contextmanager
def served(folder):
    """The process, with the `address` that it printed."""
    command = [sys.executable, "-m", "liqmap", "app", str(folder), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            process.address = process.stdout.readline().strip()
            yield process
        finally:
            process.terminate()


class Tab:
    """A page at 1366 × 768. `faults` gathers its script errors and its requests to other hosts."""

    def __init__(self, browser, address, language="ja", step="", **options):
        self.faults, root = [], address.partition("?")[0]
        size = {"width": 1366, "height": 768}
        self.page = page = browser.new_page(**{"viewport": size} | options)
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.route(
            re.compile(f"^(?!{re.escape(root)})http"),
            lambda route: (self.faults.append(route.request.url), route.abort()),
        )
        page.goto(f"{address}&lang={language}#{step}")
        page.wait_for_selector("[data-shown]")

    def go(self, step):
        self.page.click(f"#steps [href='#{step}']")
        self.page.wait_for_selector(f"[data-shown={step}]")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def type(self, label, text):
        """Key by key, and then leave the field."""
        self.page.get_by_label(label).first.click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.type(text)
        self.page.keyboard.press("Tab")

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible(timeout=LONG_MS)

    def drag(self, selector, right, down):
        box = self.page.locator(selector).bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right, y + down, steps=4)
        self.page.mouse.up()

    def assert_accessible(self):
        found = Axe().run(self.page, options={"iframes": False}).response["violations"]
        serious = [v for v in found if v["impact"] in ("serious", "critical")]
        assert not serious, [(v["id"], v["nodes"][0]) for v in serious]
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
