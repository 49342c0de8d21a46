"""Which documents a ward gets, and where they lie in its scenario's folder."""

from liqmap.config.scenario import Scenario
from liqmap.publishing.pages import file_stem
from liqmap.publishing.results import Results


def has_own_shaking(scenario: Scenario) -> bool:
    """Whether a scenario stands for an earthquake of its own, not the guideline's standard one."""
    usual = Scenario(method=scenario.method)
    return bool(
        scenario.pga_map
        or scenario.jra_level
        or abs(scenario.acceleration_gal - usual.acceleration_gal) > 1e-6
        or scenario.magnitude != usual.magnitude
        or scenario.motion_factor != usual.motion_factor
    )


def ward_parts(results: Results, ward_code: str) -> dict[str, str]:
    """The path of each of a ward's PDFs, by its key in the wording's section `part`.

    `CODE.pdf` is the main sheet: the rank map, or the tendency map where there is no rank.
    """
    publish, is_ranked = results.config.publish, results.has_ranks(ward_code)
    main = "rank" if is_ranked else "tendency"
    is_wanted = {
        "tendency": publish.hazard_map and bool(results.config.landform),
        "rank": False,
        "pl": publish.hazard_map and is_ranked and has_own_shaking(results.scenario),
        "water": publish.hazard_map and is_ranked,
        "guide": publish.hazard_map,
        "atlas": publish.atlas,
    } | {main: True}
    stem = f"print/{file_stem(ward_code)}"
    return {
        part: f"{stem}.pdf" if part == main else f"{stem}_{part}.pdf"
        for part in is_wanted
        if is_wanted[part] and publish.print_maps
    }


def ward_documents(results: Results, ward_code: str) -> list[tuple[str, str]]:
    """The title and the path of each of a ward's PDFs, in reading order."""
    parts = ward_parts(results, ward_code)
    return [(results.words(f"part.{part}"), path) for part, path in parts.items()]
