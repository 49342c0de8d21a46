"""The report's account of the ground: the borings, the landform, the water and the sections."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from liqmap.ground.groundwater import HIGHER_ONE_IN
from liqmap.mapping.interpolation.water_model import WATER_BASES
from liqmap.publishing.pages import Grid, Part, grid
from liqmap.publishing.palette import RANK_CLASSES
from liqmap.publishing.reports.figures import Figures
from liqmap.publishing.reports.region_maps import MOST_NUMBERED_WELLS, has_water_reading
from liqmap.publishing.results import Results
from liqmap.publishing.wording import Words

_STATUSES = ("read", "duplicate", "ignored", "rejected")


def ground_parts(results: Results, inputs: pd.DataFrame, figures: Figures) -> Iterator[Part]:
    """No file is named, as a path can hold a company's name."""
    yield _borings_part(results, inputs, figures)
    yield _landform_part(results, figures)
    yield _water_part(results, figures)
    if len(results.tables["wells"]):
        yield _wells_part(results)


def section_parts(results: Results, figures: Figures) -> Iterator[Part]:
    """Where the sections run, and then each of them."""
    words = results.words
    text = [words("report.sections_text", name=results.name)]
    if figures.more_sections:
        text.append(words("report.more_sections", count=figures.more_sections))
    plan = figures.picture("section_plan")
    yield Part(
        words("report.section_places"), picture=plan, caption=words("report.plan"), text=text
    )
    for number, (title, length_m) in enumerate(figures.sections, 1):
        caption = words("report.section", title=title, length=length_m / 1000)
        yield Part(title, picture=figures.picture(f"section_{number}"), caption=caption)


def map_caption(key: str, results: Results, figures: Figures) -> str:
    """A map's title, with what its frame and its scale leave out."""
    words, square_m = results.words, figures.square_m
    asides = [words("report.framed")] * figures.is_framed
    asides += [words("report.thinned", size=square_m)] * (square_m != results.mesh.size_m)
    return " ".join([words(f"report.{key}"), *asides])


def _borings_part(results: Results, inputs: pd.DataFrame, figures: Figures) -> Part:
    words, borings, own = results.words, results.tables["borings"], results.ward_borings
    text = [
        words(
            "report.borings_text",
            count=len(borings),
            own=len(own),
            ranked=(own["rank"] != "").sum(),
            provisional=(own["status"] == "provisional").sum(),
        )
    ]
    if withheld := len(borings) - len(results.public(borings)):
        text.append(words("report.withheld", count=withheld))
    columns = ["borings", "ranked_borings", "borings_per_km2", "guideline_borings_per_km2"]
    files = Grid(
        [words("report.inputs"), *(words(f"report.{status}") for status in _STATUSES)],
        [[words("column.count"), *(f"{(inputs['status'] == s).sum():,}" for s in _STATUSES)]],
        [False] + [True] * len(_STATUSES),
    )
    return Part(
        words("report.borings"),
        [files, grid(pd.DataFrame(results.tables["wards"])[["ward_name", *columns]], words)],
        [words("report.density_note")],
        figures.picture("borings"),
        words("report.borings_map", name=results.name),
        text,
    )


def _landform_part(results: Results, figures: Figures) -> Part:
    words, heading = results.words, results.words("column.landform")
    has_elevation = bool(results.config.elevation)
    elevation = words("report.with_elevation" if has_elevation else "report.without_elevation")
    area_km2 = pd.Series(figures.area_km2["landform"]).sort_values(ascending=False, kind="stable")
    if not any(area_km2.index):
        return Part(heading, text=[words("report.no_landform"), elevation])
    names = area_km2.index.to_series()
    tendency = results.tables["classes"].groupby("landform")["tendency"].last()
    table = pd.DataFrame(
        {
            "landform": results.landform_names(names).replace("", words("basis.no_data")),
            words("layer.tendency"): names.map(tendency).map(words.section("tendency")).fillna("-"),
            "area_km2": area_km2,
        }
    )
    # The one withheld boring on a rare landform could be found from a count.
    if len(borings := results.public(results.ward_borings)):
        for name, ranks in RANK_CLASSES.items():
            counts = borings["landform"][borings["rank"].isin(ranks)].value_counts()
            table[words("report.of_rank", rank=name)] = counts.reindex(names, fill_value=0)
    return Part(
        heading,
        [grid(table, words, "count")],
        picture=figures.picture("landform"),
        caption=map_caption("landform_map", results, figures),
        text=[words("report.landform_text"), elevation],
    )


def _water_part(results: Results, figures: Figures) -> Part:
    words, config, own = results.words, results.config, results.ward_borings
    area_km2, depth_m = figures.area_km2["water_basis"], config.default_water_depth_m
    total = sum(area_km2.get(basis, 0) for basis in WATER_BASES)
    used = [words("report.water_text", count=len(own), read=has_water_reading(own).sum())]
    for name in ("wells", "water_rasters"):
        if count := len(results.tables[name]):
            used.append(words(f"report.used_{name}", count=count))
    text = [" ".join(used)]
    if area_km2.get("assumed"):
        text.append(words("report.water_assumed", share=area_km2["assumed"] / total, depth=depth_m))
    rows = [
        [words(f"water_basis.{basis}"), f"{km2:,.2f}", f"{km2 / total:.0%}"]
        for basis in WATER_BASES
        if (km2 := area_km2.get(basis))
    ]
    headers = [words(key) for key in ("report.water_basis", "column.area_km2", "report.share")]
    return Part(
        words("report.water"),
        [Grid(headers, rows, [False, True, True])] if rows else [],
        [words("report.water_note")],
        figures.picture("water"),
        map_caption("water_map", results, figures),
        text,
    )


def _wells_part(results: Results) -> Part:
    words, wells = results.words, results.tables["wells"]
    rows = [
        [
            str(number),
            well["name"] or f"{well['lon']:.4f}, {well['lat']:.4f}",
            f"{well['readings']:,}",
            " – ".join(dict.fromkeys([well["first_on"], well["last_on"]])) or "-",
            f"{well['water_depth_m']:.2f}",
            _which_reading(well, words),
            words(f"report.from_{well['depth_from']}"),
        ]
        for number, well in enumerate(wells.head(MOST_NUMBERED_WELLS).to_dict("records"), 1)
    ]
    headers = ["column.name", "report.readings", "report.period", "report.depth_taken"]
    headers += ["report.which_reading", "report.depth_from"]
    more = len(wells) - len(rows)
    return Part(
        words("report.wells"),
        [Grid(["No.", *map(words, headers)], rows, [True, False, True, False, True, False, False])],
        [words("report.more_wells", count=more)] if more else [],
        text=[words("report.wells_text", count=HIGHER_ONE_IN)],
    )


def _which_reading(well: Mapping[Any, Any], words: Words) -> str:
    if well["readings"] == 1:
        return words("report.only_reading")
    place = well["higher_readings"] + 1
    which = words("report.high_reading" if place > 1 else "report.highest_reading", place=place)
    return f"{which} ({well['measured_on']})" if well["measured_on"] else which
