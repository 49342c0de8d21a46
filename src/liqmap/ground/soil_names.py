"""From a logged soil name to a class. The rules are liqmap's own.

A Japanese name ends in its soil: 砂質シルト is a silt and シルト質砂 a sand. A noun before 質 or
混り only modifies it.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from liqmap.text import plain


class SoilName(NamedTuple):
    """What a name says."""

    soil_class: str
    is_fill: bool
    is_matched: bool


# Each noun's class when nothing modifies it; `pavement` is man-made rock.
_NOUNS = {
    "pavement": (
        "コンクリート|アスファルト|アスコン|モルタル|舗装|ブロック|石積|煉瓦|レンガ|改良体|^con?$"
    ),
    "cobbles": "玉石|転石|巨石|巨礫|岩塊|捨石|栗石",
    "gravel": (
        "砂礫土?|礫質土|礫土|砂利|砕石|瓦礫|ガラ|岩[屑砕片]|ズリ|鉱[滓さ]い?|スラグ|[角円細中粗]?礫"
    ),
    "sand": "砂質土|[微細中粗]*砂|マサ土?|真砂土?|軽石|浮石|スコリア",
    "sand_some_fines": "シラス",
    "silty_sand": "火山灰土?",
    "silt": "シルト|細粒[分土]|[軟沈浮]泥|ヘドロ|泥土?",
    "clay": "粘性土|粘土|ローム|赤土",
    "organic": "高?有機質土|腐[植食]土|泥炭|ピート|黒泥|黒ボク土?",
    "rock": "チャート|メランジ[ュェ]|[ァ-ヶー]{2,}イト|大理石|破砕帯|土丹|[亜褐石]炭|ホルンフェルス"
    "|アグロメレート|基盤|岩盤",
    "soil": "土砂",
}
# Tried first, so that the 砂 of 砂岩 is not taken for sand.
_ROCK = "(?:砂礫|砂|[角円]?礫|泥|シルト|粘土|粘板)?岩(?![塊屑砕片]|ズリ)"
_NOUN = re.compile(
    f"(?:(?P<stone>{_ROCK})|"
    + "|".join(f"(?P<{name}>{_NOUNS[name]})" for name in ("organic", "soil"))
    + "|"
    + "|".join(f"(?P<{n}>{p})" for n, p in _NOUNS.items() if n not in ("organic", "soil"))
    + ")(?P<role>分?質|混|状)?"
)
_FILL = re.compile(
    "盛り?土|埋め?[土立戻]|覆土|客土|造成|堤体|築堤|堰堤|廃棄物|ゴミ|改良土|人工|路[盤床体]|砕石|瓦礫|ガラ|捨石"
)
_TOPSOIL = re.compile("表土|表層|耕作?土|[田畑]土")
_NO_TEXTURE = re.compile("崖[錐錘]|崩積|崩土|堆積[物層]|風化土|残積土|地すべり|混土")
_SPELLINGS = (
    ("れき|レキ|砂れき", "礫"),
    ("まさ", "マサ"),
    ("しらす", "シラス"),
    ("(?:混|ま|交)じ?り|混入|含み", "混"),
    ("砂利・礫", "礫"),
    ("(?<=[ァ-ヶ])-(?=[ァ-ヶ])", "ー"),
    ("シル質", "シルト質"),
    ("[（(][a-z-]+[)）]", ""),
)
_ENGLISH = {
    "sandstone": "砂岩", "siltstone": "泥岩", "mudstone": "泥岩", "claystone": "泥岩",
    "bedrock": "岩", "rock": "岩", "concrete": "コンクリート", "topsoil": "表土", "fill": "盛土",
    "sandy soil": "砂質土", "gravelly soil": "礫質土", "cohesive soil": "粘性土",
    "gravelly": "礫質", "sandy": "砂質", "silty": "シルト質", "clayey": "粘土質", "peat": "泥炭",
    "organic soil": "有機質土", "cobbles": "玉石", "gravel": "礫", "sand": "砂", "silt": "シルト",
    "clay": "粘土", "loam": "ローム",
}  # fmt: skip
_FINE = {"silt", "clay", "organic", "sandy_silt"}
_SANDS = ("silty_sand", "sand_some_fines", "sand")
# Of alternating beds, the one that liquefies most readily stands for the stratum.
_MOST_LIQUEFIABLE_FIRST = (*_SANDS, "fines_gravel", "gravel", "sandy_silt", "silt", "clay")


def comparable(name: str) -> str:
    """A name without the differences of width, case, spacing and spelling."""
    text = plain(name).lower()
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    return re.sub(r"\s+", " ", text).strip()


def names_fill(text: str) -> bool:
    """Whether a soil or formation name says that people put the ground there."""
    return bool(_FILL.search(text))


@lru_cache(maxsize=65536)
def classify(name: str) -> SoilName:
    """The class of a name; one that matches no rule is `unknown`, which is assessed as sand."""
    text = _japanese(comparable(name))
    is_fill = names_fill(text)
    heads = _heads(text)
    soils = [head for head in heads if head not in ("rock", "pavement", "soil")]
    alternates = "互層" in text
    is_loose = is_fill or bool(_NO_TEXTURE.search(text) and "残積" not in text)
    # 強風化岩(砂礫) describes the texture of a rock; 崩積土(砂岩) the origin of a soil.
    is_described = "(" in text and not alternates
    if "rock" in heads and not is_loose and (is_described or not (soils or "soil" in heads)):
        return SoilName("rock", False, True)
    if soils:
        return SoilName(soils[-1] if is_described else _alternation(soils), is_fill, True)
    if "pavement" in heads and not re.search("[盛埋覆]土.*[・、,]|[・、,].*[盛埋覆]土", text):
        return SoilName("rock", True, True)
    if _TOPSOIL.search(text) and not is_loose and "soil" not in heads:
        return SoilName("topsoil", False, True)
    return SoilName("unknown", is_fill, is_loose or bool(heads))


def _japanese(text: str) -> str:
    if not re.search("[a-z]{4}", text):
        return text
    text = re.sub(r"(.+) with (.+)", r"\2混\1", text.replace("_", " "))
    for english, japanese in _ENGLISH.items():
        text = re.sub(rf"(?<![a-z]){english}(?![a-z])", japanese, text)
    return text


def _heads(text: str) -> list[str]:
    """The classes of the nouns that modify no other, in order."""
    heads: list[str] = []
    modifiers: dict[str, str] = {}
    for match in _NOUN.finditer(text):
        noun = next(name for name, found in match.groupdict().items() if found)
        role = match["role"]
        # In 玉石・シルト混り砂礫 the 混り reaches back over the dot.
        if not role and "互層" not in text and re.match("[・、][^()質]*混", text[match.end() :]):
            role = "混"
        # 火山礫凝灰岩 and 含礫頁岩 are single words for a rock.
        if noun != "stone" and re.match("[一-龥]*岩(?![塊屑砕片])", text[match.end() :]):
            role = role or "質"
        if role:
            modifiers[noun] = "混" if role == "混" else "質"
        else:
            heads.append(_modified("rock" if noun == "stone" else noun, modifiers))
            modifiers = {}
    return heads


def _modified(noun: str, modifiers: dict[str, str]) -> str:
    fine_roles = {role for modifier, role in modifiers.items() if modifier in _FINE}
    if noun == "gravel" and fine_roles:
        return "fines_gravel"
    if noun == "sand" and fine_roles:
        return "silty_sand" if "質" in fine_roles else "sand_some_fines"
    if noun == "silt" and modifiers.get("sand") == "質":
        return "sandy_silt"
    return noun


def _alternation(soils: list[str]) -> str:
    leading = next((soil for soil in _MOST_LIQUEFIABLE_FIRST if soil in soils), soils[-1])
    if _FINE.isdisjoint(soils):
        return leading
    if leading in _SANDS:
        return "silty_sand"
    return "fines_gravel" if leading == "gravel" else leading
