"""The methods of assessment. A new one is a module like `assessment/jra.py`, and a line here."""

from typing import Literal, NamedTuple


class Method(NamedTuple):
    """`code` names the module in `liqmap.assessment` that gives FL, as `codes.Code` describes."""

    code: str
    # The chart's other axis beside H1
    severity: Literal["pl", "dcy_cm"]
    # The first is the default.
    editions: tuple[int, ...]
    title_ja: str
    title_en: str
    is_guideline: bool = True


# not a message
METHODS = {
    "jra-pl": Method("jra", "pl", (2012, 2017), "道示 H1-PL 法", "JRA H1-PL"),
    "aij-pl": Method("aij", "pl", (2001, 2019), "建築 H1-PL 法", "AIJ H1-PL"),
    "aij-dcy": Method("aij", "dcy_cm", (2001, 2019), "建築 H1-Dcy 法", "AIJ H1-Dcy"),
    "bi-pl": Method(
        "boulanger_idriss",
        "pl",
        (2014,),
        "Boulanger-Idriss H1-PL 法（指針外）",
        "Boulanger-Idriss H1-PL (not the guideline's)",
        is_guideline=False,
    ),
}
