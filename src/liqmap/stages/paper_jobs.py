"""Where the landmarks and the paper maps wait. The Snakefile loads this, so it stays light."""

import math
from pathlib import Path

from liqmap.config.publish_settings import PublishSettings
from liqmap.stages.project import Project
from liqmap.storage import read_json


def landmarks_file(project: Project) -> Path:
    """The base map, the shelters and the sea around the mapped wards."""
    return project.work("landmarks.zip")


def paper_batches(publish: PublishSettings, ward_codes: list[str]) -> list[list[str]]:
    """The wards of each job. A job takes seconds to start, so the cheaper a ward the fewer jobs."""
    if not publish.print_maps:
        return []
    least, wards_per_job = (2, 4) if publish.atlas else (1, 12)
    count = min(len(ward_codes), max(least, math.ceil(len(ward_codes) / wards_per_job)))
    return [ward_codes[number::count] for number in range(count)]


def paper_folder(project: Project, scenario: str, number: int | str) -> Path:
    """The finished pages of one job's wards."""
    return project.of_scenario(scenario, f"paper/{number}")


def all_product_folders(
    project: Project, scenario: str, ward_codes: list[str] | None = None
) -> list[Path]:
    """All that is published for a scenario; by default of the wards in the stored plan."""
    codes = read_json(project.plan)["ward_codes"] if ward_codes is None else ward_codes
    numbers = range(len(paper_batches(project.config.publish, codes)))
    return [
        *project.product_folders(scenario),
        *(paper_folder(project, scenario, n) for n in numbers),
    ]
