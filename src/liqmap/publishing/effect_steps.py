"""The steps in which maps show what liquefaction does to the ground and to a house."""

from itertools import pairwise
from typing import NamedTuple

from liqmap.publishing.wording import Words


class Steps(NamedTuple):
    """Limits, each of which belongs to the step below it. They are written times `scale`."""

    limits: tuple[float, ...]
    unit: str = ""
    scale: float = 1

    def labels(self, words: Words) -> list[str]:
        """From the mildest step to the worst."""
        texts = [f"{limit * self.scale:,g}" for limit in self.limits]
        return [
            words("steps.up_to", high=texts[0] + self.unit),
            *(
                words("steps.between", low=low, high=high + self.unit)
                for low, high in pairwise(texts)
            ),
            words("steps.over", low=texts[-1] + self.unit),
        ]


# By the cells' column. Those of settlement are AIJ's classes of Dcy; the others are liqmap's own.
EFFECT_STEPS = {
    "liquefied_share": Steps((0.02, 0.1, 0.2, 0.4), " %", 100),
    "settlement_cm": Steps((5, 10, 20, 40), " cm"),
    "sinking_mm": Steps((25, 50, 100, 200), " mm"),
}
