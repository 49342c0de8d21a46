"""The files that a run writes for each scenario. A new one is a module, and a line here.

The paper maps are not among them: they have tasks of their own, by ward.
"""

from typing import NamedTuple

from liqmap.config.publish_settings import PublishSettings


class Product(NamedTuple):
    """`writer` takes the `Results` and the scenario's folder.

    It is given as `module:function`, since each brings libraries that are slow to load.
    Products of one `task` are written in one process.
    """

    task: str
    writer: str
    # A key of `publish` that can turn it off
    switch: str = ""


# The one task that sees all the scenarios, which the site's menu lists
SITE_TASK = "web"
PRODUCTS = (
    Product("tables", "liqmap.publishing.tables.result_tables:write_result_tables"),
    Product("tables", "liqmap.publishing.tables.workbook:write_workbook"),
    Product("tables", "liqmap.publishing.sections.section_files:write_sections"),
    Product("gis", "liqmap.publishing.gis.vector_files:write_vector_files"),
    Product("gis", "liqmap.publishing.gis.rasters:write_rasters"),
    Product("report", "liqmap.publishing.reports.figures:write_figures"),
    Product(SITE_TASK, "liqmap.publishing.web.web_map:write_web_map"),
)


def wanted_products(settings: PublishSettings) -> list[Product]:
    """Those that the config has not turned off."""
    return [p for p in PRODUCTS if not p.switch or getattr(settings, p.switch)]
