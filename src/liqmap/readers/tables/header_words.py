"""What one header means. It may give a name, a symbol and a unit, in any order."""

import re
from collections.abc import Mapping

from liqmap.text import plain

_BRACKETED = r"[(\[【〔<]([^()\[\]【】〔〕<>]*)[)\]】〕>]"
UNIT = re.compile(
    r"g\.?l\.?\s?[-±+]?\s?,?m|g\.?l\.?-?|[a-z]\.?p\.?\s?[+±]?\s?,?m|t\.?p\.?\+?|[cmμ]?m|%|kn/m\^?3|g/cm3"
    r"|tf?/m3|kn|kgf?|ft|k?m/s|n[・·]m|回(?:/m)?|度"
)
_UNIT_AT_END = re.compile(rf"(?<=[^a-z])({UNIT.pattern})$")
_LATIN_AT_END = re.compile(r"(?<![a-z])([a-zγρσ][a-z\d'′]*)[\s_,:/=]*$")
_LATIN_AT_START = re.compile(r"([a-zγρσ][a-z\d'′]*)(?![a-z\d])")
# Letters that stand for a depth, a length or a count on one form or another
SYMBOL = re.compile(r"[dlhzs]|n['′]|ρt|pc")
_PER_METRE = re.compile(r"(貫入量?)?(1(\.0+)?m|100cm|1メートル)(貫入)?(当た?り?|あたり|毎|ごと)の?")
# A more exact symbol says what a loose name means: 半回転数 Nsw is per metre.
_MORE_EXACT = {("turns", "nsw"), ("turns", "half_turns"), ("blows", "n_value")}
_MORE_EXACT |= {("blows", "srs_blows"), ("blows", "mrs_blows")}
_PARTS_OF_DEPTH = {"上": "上端", "下": "下端", "自": "上端", "至": "下端"}
# A header whose column ends in this mark gives way to a plainer one with the same meaning.
IF_ALONE = "?"


def header_key(text: str) -> str:
    """A header without the differences of width, case, spacing and punctuation."""
    return re.sub(r"[\s_\-.・:*'\"#]", "", plain(text).lower())


def vocabulary(aliases: Mapping[str, str]) -> dict[str, str]:
    """From `{name: "other headers"}` to the name for each header's key.

    The name is itself the first header, unless it stands among the others.
    """
    return {
        header_key(word.removesuffix(IF_ALONE)): name + IF_ALONE * word.endswith(IF_ALONE)
        for name, words in aliases.items()
        for word in (words.split() if name in words.split() else (name, *words.split()))
    }


def recognise(cell: str, words: Mapping[str, str]) -> tuple[str, str]:
    """The column's name and unit; the name is empty if the header is not known."""
    if len(cell) > 100 or not cell.strip():
        return "", ""
    text = " ".join(plain(cell).lower().split())
    if name := _known(text, words):
        return name, ""
    asides = [aside.replace(" ", "") for aside in re.findall(_BRACKETED, text)]
    text = re.sub(_BRACKETED, " ", text).strip()
    symbols: list[str] = []
    while text and not _known(text, words):
        if found := _UNIT_AT_END.search(text):
            asides.insert(0, found[1].replace(" ", ""))
        elif (found := _symbol(text, words)) is None:
            return "", ""
        else:
            (asides if UNIT.fullmatch(found[1]) else symbols).append(found[1])
        text = f"{text[: found.start()]}{text[found.end() :]}".strip(" _,:/=")
    name, units = _known(text, words), []
    for aside in asides:
        # 深度(上端) and 経度(分) are other columns than 深度 and 経度.
        part = _PARTS_OF_DEPTH.get(aside, aside)
        if whole := _known(text + part, words) or _known(part + text, words):
            name = whole
        elif len(text) == 1 and len(aside) > 1 and _known(aside, words):
            # X(経度)
            name = _known(aside, words)
        elif not UNIT.fullmatch(aside) and _is_symbol(aside, name, words):
            symbols.append(aside)
        else:
            units.append(aside)
    for symbol in symbols:
        meant = _known(symbol, words) if len(symbol) > 1 else ""
        if not name or (name, meant) in _MORE_EXACT:
            name = meant
        elif meant and meant.rstrip(IF_ALONE) != name.rstrip(IF_ALONE):
            return "", ""
    return name, "".join(dict.fromkeys(units))


def _known(text: str, words: Mapping[str, str]) -> str:
    key = header_key(text)
    return words.get(key) or words.get(_PER_METRE.sub("1m当たりの", key), "")


def _symbol(text: str, words: Mapping[str, str]) -> re.Match[str] | None:
    """A symbol or a unit at either end of a header."""
    for found in (_LATIN_AT_END.search(text), _LATIN_AT_START.match(text)):
        if found and (SYMBOL.fullmatch(found[1]) or UNIT.fullmatch(found[1]) or found[1] in words):
            return found
    return None


def _is_symbol(aside: str, name: str, words: Mapping[str, str]) -> bool:
    """The N of 荷重(N) is a unit, and that of 打撃回数(N) a symbol."""
    meant = _known(aside, words)
    if meant and (meant == name or (name, meant) in _MORE_EXACT):
        return True
    return bool(SYMBOL.fullmatch(aside)) or (aside == "n" and name not in ("wsw_kn", "lat"))
