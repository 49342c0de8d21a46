"""JMA's seismic intensity (震度): its classes, and the acceleration that stands for each."""

import re
from bisect import bisect_right

from liqmap.language import msg
from liqmap.text import plain

# Each class with the instrumental intensity at which it begins, and its middle.
# Class 7 is open above 6.5, and is taken to be as wide as its neighbours.
CLASSES = {
    "3": (2.5, 3.0),
    "4": (3.5, 4.0),
    "5弱": (4.5, 4.75),
    "5強": (5.0, 5.25),
    "6弱": (5.5, 5.75),
    "6強": (6.0, 6.25),
    "7": (6.5, 6.75),
}
_SPLIT_CLASS = re.compile(r"(?:震度)? ?([56]) ?(?:(弱|-|lower)|強|\+|upper)")
# These give about the 10 and the 3,000 gal that a scenario may have.
_LEAST, _MOST = 2.5, 7.1


def split_class(typed: str) -> str | None:
    """5弱, 5強, 6弱 or 6強, however it is typed; None for any other text."""
    found = _SPLIT_CLASS.fullmatch(plain(typed).lower())
    return found[1] + ("弱" if found[2] else "強") if found else None


def as_intensity(given: object) -> str | float:
    """A class's name or an instrumental intensity, from a config's value. A bare 7 is the class."""
    typed = plain(str(given)).removeprefix("震度").strip()
    if name := split_class(typed) or (typed if typed in CLASSES else None):
        return name
    if not re.fullmatch(r"\d(\.\d+)?", typed) or not _LEAST <= float(typed) <= _MOST:
        raise ValueError(
            msg(
                "'{given}' is no JMA intensity; give 5弱, 5強, 6弱, 6強 or 7, or a number from "
                "{least:g} to {most:g}",
                given,
                _LEAST,
                _MOST,
            )
        )
    return float(typed)


def class_of(intensity: str | float) -> str:
    """The class in which an instrumental intensity lies."""
    if isinstance(intensity, str):
        return intensity
    return list(CLASSES)[bisect_right([start for start, _ in CLASSES.values()], intensity) - 1]


def gal_of_intensity(intensity: str | float) -> float:
    """By I = 0.59 + 1.89 log10(gal), customary in damage estimates. Unverified.

    A class stands for its middle.
    """
    number = CLASSES[intensity][1] if isinstance(intensity, str) else intensity
    return float(round(10 ** ((number - 0.59) / 1.89), 1))
