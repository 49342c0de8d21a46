"""What a section shows in the same way on paper and in CAD."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from liqmap.arrays import Floats
from liqmap.assessment.ranks import RANKS
from liqmap.mapping.interpolation.soil_model import METRES
from liqmap.mapping.sections.section import MOST_LOGS, Section
from liqmap.publishing.drawing.charts import Range, shades
from liqmap.publishing.palette import RAMP, SHOWN, SOIL_COLOURS, Swatch
from liqmap.publishing.wording import Words

_MOST_N = 50
LIQUEFYING_COLOUR = RAMP[-1]
_STRENGTHS = {"well": 1.0, "partly": 0.58, "barely": 0.25}
_HEADROOM_M = 3


def soil_colour(kind: str, step: str = "well") -> str:
    """Paler for each of `KNOWN_STEPS`."""
    return "#" + shades(_STRENGTHS[step], ("#ffffff", SOIL_COLOURS[kind])).tobytes().hex()


def heights_shown(section: Section) -> Range:
    """All the known ground, with room above it. A mountain beside it may run out of the top."""
    places = section.places
    has_soil = section.columns["p_sand"].notna().to_numpy()[::METRES]
    level_m = places["ground_level_m"][has_soil if has_soil.any() else slice(None)]
    levels_m = np.append(level_m, section.logs["collar_m"])
    return float(np.floor(levels_m.min() - METRES - 1)), float(levels_m.max() + _HEADROOM_M)


def height_title(section: Section, words: Words) -> str:
    """With no height at all, the surface is drawn level at 0."""
    return words(f"section.{'depth' if (section.places['surface'] == 'none').all() else 'height'}")


def log_room_m(section: Section) -> float:
    """The distance that a log and its N may take up."""
    return section.length_m / MOST_LOGS


def log_edges_m(section: Section, log: Any) -> Floats:
    """Where its bar of FL, its stick and its plot of N start, and where that ends."""
    return np.asarray(log.distance_m + log_room_m(section) * np.array([-0.15, -0.08, 0.08, 0.6]))


def n_shares(tests: pd.DataFrame) -> Floats:
    """How far across its plot each N lies."""
    return np.asarray(tests["n_value"].clip(upper=_MOST_N) / _MOST_N)


def rank_swatches(words: Words) -> dict[str, Swatch]:
    """By the label of a stretch of the ranks' band."""
    return {rank: SHOWN[rank] for rank in RANKS} | {
        words("section.unranked"): SHOWN["no_data"],
        words("section.outside"): SHOWN["outside"],
        words("section.unmapped"): Swatch("#ffffff"),
    }


def rank_labels(places: pd.DataFrame, words: Words) -> pd.Series:
    """Each place's key in `rank_swatches`."""
    labels = pd.Series(words("section.unranked"), places.index)
    labels = labels.mask(places["tendency"] == "outside", words("section.outside"))
    labels = labels.mask(places["mesh_code"] == "", words("section.unmapped"))
    return labels.mask(places["rank"] != "", places["rank"])


def stretches(section: Section, labels: pd.Series) -> Iterator[tuple[float, float, str]]:
    """From where to where each label of the places holds."""
    starts = np.flatnonzero(labels != labels.shift())
    edges_m = np.append(starts, len(labels)) * section.length_m / len(labels)
    return zip(edges_m[:-1], edges_m[1:], labels.iloc[starts], strict=True)


def drawn_logs(section: Section) -> Iterator[tuple[Any, pd.DataFrame, pd.DataFrame, pd.DataFrame]]:
    """Each log with its strata, its liquefying slices and its tests, all by height."""
    if section.logs.empty:
        return
    slices = section.slices.reset_index(drop=True)
    is_test = (slices["n_origin"] == "measured") & (slices["test_depth_m"] <= METRES + 0.5)
    collar_m = slices["boring_id"].map(section.logs.set_index("boring_id")["collar_m"])
    slices = slices[["boring_id", "soil", "soil_kind", "n_value", "fl"]].assign(
        top_m=collar_m - slices["top_m"],
        bottom_m=collar_m - slices["bottom_m"],
        height_m=collar_m - slices["test_depth_m"],
    )
    named = slices[["boring_id", "soil"]]
    strata = slices.groupby((named != named.shift()).any(axis=1).cumsum()).agg(
        dict.fromkeys([*named, "soil_kind"], "first") | {"top_m": "max", "bottom_m": "min"}
    )
    tests = slices[is_test].drop_duplicates(["boring_id", "height_m"])
    tables = (strata, slices[slices["fl"] <= 1], tests)
    rows = [table.groupby("boring_id").indices for table in tables]
    for log in section.logs.itertuples():
        own = [t.iloc[of.get(log.boring_id, [])] for t, of in zip(tables, rows, strict=True)]
        yield log, own[0], own[1], own[2]


def offset_label(log: Any, words: Words) -> str:
    """How far a log lies from the line."""
    return words(f"section.{'left' if log.offset_m < 0 else 'right'}", metres=abs(log.offset_m))


def section_notes(section: Section, stretch: float, words: Words) -> list[str]:
    """What a reader must know of any drawing of it."""
    sources = set(section.places["surface"])
    bases = set(section.columns.dropna(subset="p_sand")["water_basis"])
    return [
        words("section.estimate"),
        words("section.stretched", times=stretch),
        *(words(f"section.surface_{name}") for name in sorted(sources)),
        *([words("section.logs")] if len(section.logs) else []),
        *([words("section.water_assumed")] if bases & {"landform", "assumed"} else []),
    ]
