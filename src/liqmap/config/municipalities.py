"""Japan's municipalities, found by code or by name with no network."""

import csv
import difflib
import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from liqmap.errors import ConfigError
from liqmap.language import msg
from liqmap.text import plain

# Spellings of one name that differ between official lists, and between people
_VARIANTS = str.maketrans("ヶヵがノ之檜龍惠檮竈﨑嶋條曾", "ケケケのの桧竜恵梼釜崎島条曽", " 、,/")


class Municipality(NamedTuple):
    """A city, town, village or ward. A designated city has the codes of all its wards."""

    code: str
    prefecture: str
    county: str
    name: str
    ward_codes: tuple[str, ...]

    @property
    def full_name(self) -> str:
        """With its prefecture, which tells all of them apart."""
        return self.prefecture + self.name


@cache
def municipalities() -> list[Municipality]:
    """All of them, with the designated cities both whole and ward by ward."""
    lines = (files(__package__) / "municipalities.csv").read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    wards: dict[str, list[str]] = {}
    for row in rows:
        wards.setdefault(row["city_code"], []).append(row["code"])
    return [
        Municipality(
            row["code"],
            row["prefecture"],
            row["county"],
            row["name"],
            tuple(wards.get(row["code"], [row["code"]])),
        )
        for row in rows
    ]


def candidates(typed: str) -> list[Municipality]:
    """All that a code or a name can mean. 福井 stands for 福井市 only if nothing is named so."""
    text = _folded(typed)
    if text.isdecimal():
        codes = [text.zfill(5), *_checked(text.zfill(6))]
        return [m for code in codes for m in municipalities() if m.code == code][:1]
    named = [(municipality, _spellings(municipality)) for municipality in municipalities()]
    return [m for m, names in named if text in names] or [
        m for m, names in named if any(text == name[:-1] for name in names)
    ]


def find_municipality(typed: str) -> Municipality:
    """The one that is meant, or an error that says what to type instead."""
    found = candidates(typed)
    if len(found) == 1:
        return found[0]
    if found:
        listed = ", ".join(f"{m.full_name} ({m.code})" for m in found)
        raise ConfigError(
            msg("'{typed}' fits more than one place; give one of these: {listed}", typed, listed)
        )
    names = [name for m in municipalities() for name in (m.name, m.full_name)]
    # Names of three characters tie often, and one alone would steer towards another city.
    near = difflib.get_close_matches(plain(typed), set(names), n=6, cutoff=0.5)
    likeness = [difflib.SequenceMatcher(None, name, plain(typed)).ratio() for name in near]
    best = sorted(name for name, like in zip(near, likeness, strict=True) if like == likeness[0])
    listed = "', '".join(best)
    hint = msg("; did you mean '{listed}'?", listed) if best else ""
    raise ConfigError(
        msg(
            "no city, town, village or ward has the name or five-digit code '{typed}'{hint}",
            typed,
            hint,
        )
    )


def _folded(text: str) -> str:
    return plain(text).translate(_VARIANTS)


def _spellings(place: Municipality) -> set[str]:
    ward = re.sub(r"^.+?市(?=.+区$)", "", place.name)
    names = (place.name, place.county + place.name, ward)
    prefectures = ("", place.prefecture, re.sub("[都府県]$", "", place.prefecture))
    return {
        (prefecture + name).translate(_VARIANTS) for prefecture in prefectures for name in names
    }


def _checked(digits: str) -> list[str]:
    """The five digits of a six-digit 団体コード, if its check digit is right (modulus 11)."""
    total = sum(int(digit) * weight for digit, weight in zip(digits, range(6, 1, -1), strict=False))
    return [digits[:5]] if digits[5:] == str((11 - total % 11) % 10) else []
