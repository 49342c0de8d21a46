"""What a cell shows a resident, on paper and on the web alike, and the words that are true of it.

An estimated rank is a cautious quantile and says little of the layers. So residents get the
manual's three classes, each described by the chances of the very cells that show it.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from liqmap.arrays import Ints, sum_by
from liqmap.assessment.ranks import NO_RANK, A, C, rank_codes
from liqmap.ground.surface.landmarks import WATER_LANDFORMS
from liqmap.mapping.shown import MOST_C_UNDER_A, least_p_a
from liqmap.publishing.palette import CLASSES, FOR_RESIDENTS
from liqmap.publishing.results import Results
from liqmap.publishing.wording import Words

# The columns that this module reads
CLASS_COLUMNS = ["rank", "basis", "p_c", "landform", "susceptibility", "area_m2"]
_CODE = {key: code for code, key in enumerate(FOR_RESIDENTS)}
# The last `susceptibility` whose name says prone
_LEAST_PRONE = 3


def class_codes(cells: pd.DataFrame) -> Ints:
    """Each cell's position in `FOR_RESIDENTS`."""
    rank = rank_codes(cells["rank"])
    is_cautious = ((cells["p_c"] < 0.5) & (cells["basis"] != "boring")).to_numpy()
    return np.select(
        [rank == NO_RANK, rank == A, rank != C, is_cautious],
        [unranked_codes(cells), _CODE["A"], _CODE["B"], _CODE["C_cautious"]],
        _CODE["C"],
    )


def unranked_codes(cells: pd.DataFrame) -> Ints:
    """The same, were the cell without a rank."""
    is_outside = cells["basis"] == "outside"
    is_water = is_outside & cells["landform"].isin(WATER_LANDFORMS)
    is_prone = cells["susceptibility"].astype(float) <= _LEAST_PRONE
    return np.select(
        [is_water, is_outside, is_prone],
        [_CODE["water"], _CODE["outside"], _CODE["prone"]],
        _CODE["no_data"],
    )


def class_chances(parts: Iterable[pd.DataFrame], words: Words) -> dict[str, str]:
    """For each of `CLASSES`: how often a boring would find C in its estimated cells."""
    area_m2, c_area_m2 = np.zeros((2, len(FOR_RESIDENTS)))
    for cells in parts:
        estimated = cells[cells["basis"] == "interpolated"]
        code, area = class_codes(estimated), estimated["area_m2"].to_numpy(float)
        area_m2 += sum_by(code, area, len(area_m2))
        c_area_m2 += sum_by(code, area * estimated["p_c"].to_numpy(), len(area_m2))

    def sentence(key: str) -> str:
        if not area_m2[_CODE[key]]:
            return words("chance.none")
        tenths = int(10 * c_area_m2[_CODE[key]] / area_m2[_CODE[key]] + 0.5)
        found = words("chance.found", often=in_ten(words)[tenths])
        return words("chance.cautious", found=found) if key == "C_cautious" else found

    return {key: sentence(key) for key in CLASSES}


def in_ten(words: Words) -> list[str]:
    """A chance in words, by its nearest tenth. None of them says never or always."""
    between = [words("chance.in_ten", count=count) for count in range(1, 10)]
    return [words("chance.rarely"), *between, words("chance.mostly")]


def rule_for_a(results: Results) -> str:
    """What an estimated cell needs to be A, and whether the validation made that stricter."""
    words, least = results.words, least_p_a(results.validation)
    if least > 1:
        return words("chance.no_a")
    key = "stricter_a" if least > results.config.map.confidence + 1e-9 else "a"
    return words(f"chance.{key}", least=round(100 * least, 1), most=100 * MOST_C_UNDER_A)
