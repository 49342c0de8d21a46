"""Where the public site's files lie."""

import re
from pathlib import Path

from liqmap.arrays import stable_hash
from liqmap.config.model import Config

# The folder, among a scenario's products, of the files that go into the site
SITE_PART = "site"
SCENARIO_PAGE = "page.html"
# GitHub Pages leaves out the first two kinds of name, and IIS refuses the folders of ASP.NET.
_HIDDEN = re.compile(r"_.*|node_modules|bin|app_.*|web\.config", re.IGNORECASE)


def site_path(*parts: str | Path) -> str:
    """A path within the site. A name that a host would hide gets four hex digits before it."""
    return "/".join(
        f"{stable_hash(name) % 65536:04x}{name}" if _HIDDEN.fullmatch(name) else name
        for name in Path(*parts).parts
    )


def site_folder(config: Config) -> str:
    """`public`, unless a scenario has that name and so that folder."""
    taken, name = {scenario.casefold() for scenario in config.scenarios}, "public"
    while name in taken:
        name += "_site"
    return name


def site_pages(config: Config) -> dict[str, str]:
    """The page of each scenario that the site shows; none if it is switched off."""
    names = config.publish.site_scenarios or list(config.scenarios)
    return {
        name: f"map-{name}.html" if number else "index.html"
        for number, name in enumerate(dict.fromkeys(names) if config.publish.site else ())
    }


def places_of(config: Config, scenario: str, file: Path) -> list[Path]:
    """Where a file of a scenario's products goes in the results.

    Only what was made for the site, and the wards' PDFs, ever reach it.
    """
    site, pages = Path(site_folder(config)), site_pages(config)
    if file == Path(SITE_PART, SCENARIO_PAGE):
        return [site / pages[scenario]]
    if file.parts[0] == SITE_PART:
        return [site / site_path(scenario, file.relative_to(SITE_PART))]
    is_public = scenario in pages and file.parts[0] == "print" and file.suffix == ".pdf"
    return [scenario / file, *([site / site_path(scenario, file)] if is_public else [])]
