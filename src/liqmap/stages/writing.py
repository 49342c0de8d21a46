"""Stages: write each scenario's files, each task's into a folder of its own."""

import pkgutil

from liqmap.ground.surface.landmarks import Landmarks
from liqmap.publishing.products import wanted_products
from liqmap.publishing.results import Results
from liqmap.stages.project import Project, empty_folder
from liqmap.storage import read_json, read_tables
from liqmap.storage.stored_tables import StoredTables

_FROM_TERTIARY = ["boring_id", "tertiary_rank", "tertiary_h1_m", "tertiary_pl"]


def load_results(project: Project, name: str) -> Results:
    """All that a scenario's products are made from."""
    tables = (
        StoredTables()
        .add([project.ground], ["strata", "tests", "samples"])
        .add([project.layers], ["classes", "history", "wells", "water_rasters"])
        .add([project.assessed(name)], ["borings", "slices", "methods"])
        .add([project.of_scenario(name, "summary.zip")])
        .add([project.of_scenario(name, "sections.zip")])
    )
    tables.loaded["all_wards"] = read_tables(project.layers, ["wards"])["wards"]
    if "tertiary" in tables:
        borings = tables["borings"].merge(tables["tertiary"][_FROM_TERTIARY], "left", "boring_id")
        tables.loaded["borings"] = borings.fillna({"tertiary_rank": ""})
    landmarks = project.landmarks(read_json(project.plan)["ward_codes"])
    return Results(
        name,
        project.config,
        tables,
        read_json(project.of_scenario(name, "validation.json")),
        project.cache,
        Landmarks(StoredTables().add([landmarks])),
    )


def write_products(project: Project, name: str, task: str) -> None:
    """Write the products of one task."""
    results, folder = load_results(project, name), empty_folder(project.products(name, task))
    for product in wanted_products(project.config.publish):
        if product.task == task:
            pkgutil.resolve_name(product.writer)(results, folder)


def draw_wards(project: Project, name: str, number: int, ward_codes: list[str]) -> None:
    """Write the paper maps of some wards."""
    from liqmap.publishing.paper.print_map import write_print_maps

    folder = empty_folder(project.products(name, f"paper-{number}"))
    write_print_maps(load_results(project, name), folder, ward_codes)
