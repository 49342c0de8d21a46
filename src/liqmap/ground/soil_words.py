"""The words of soil names: the nouns, and what makes one of them a mere modifier."""

import re
from typing import NamedTuple

from liqmap.text import plain


class Noun(NamedTuple):
    """A noun's class and where it ends. `role` is empty where it is the soil itself.

    Otherwise it is 質, 状, 混 for what is mixed in, or 挟 for a seam, a lump or an origin.
    """

    kind: str
    role: str
    end: int


_PAVING = "コンクリート|コンクリ|アスファルト|アスコン|モルタル|舗装|煉瓦|レンガ"
_ASH = "(?:石炭|焼却|焼)灰|フライアッシュ|クリンカー?(?:アッシュ)?|シンダー?|^灰$"
_SPOIL = "ズリ|ボタ|岩砕|鉱[滓さ]い?|スラグ|水砕|石?炭[殻ガが][ラら]?"
_STONE = "(?:砂礫|砂|[角円]?礫|泥|シルト|粘土|粘板)?岩"
# Each noun's class when nothing modifies it; `pavement` is man-made rock. The first that fits
# holds, so that the 砂 of 砂岩 is not taken for sand, nor the 石炭 of 石炭灰 for coal.
_NOUNS = (
    ("silty_sand", _ASH),
    ("gravel", f"{_SPOIL}|(?:{_PAVING}|土丹)(?:ガラ|がら|殻|屑|くず|廃材|再生材|破砕[材物])"),
    ("gravel", f"{_STONE}(?:[屑砕片]|ズリ|くず)"),
    ("cobbles", f"{_STONE}塊"),
    ("rock", _STONE),
    ("organic", "高?有機質土|腐[植食]土|泥炭|ピート|黒泥|黒ボク土?"),
    ("soil", "土砂"),
    ("pavement", f"{_PAVING}|ブロック|石積|改良体|^con?$"),
    ("cobbles", "玉石|転石|巨石|巨礫|捨石|栗石"),
    ("gravel", "砂礫土?|礫質土|礫土|砂利|砕石|瓦礫|ガラ|[角円細中粗]?礫"),
    ("sand", "砂質土|[微細中粗]*砂|マサ土?|真砂土?|軽石|浮石|スコリア|サンド"),
    ("sand_some_fines", "シラス"),
    ("silty_sand", "火山灰土?"),
    ("silt", "シルト|細粒[分土]|[軟沈浮]泥|ヘドロ|泥土?"),
    ("clay", "粘性土|粘土|ローム|赤土|ベントナイト"),
    ("rock", "チャート|メランジ[ュェ]|[ァ-ヶー]{2,}イト|大理石|破砕帯|土丹|[亜褐石]炭"),
    ("rock", "ホルンフェルス|アグロメレート|基盤"),
)
_NOUN = re.compile("|".join(f"({pattern})" for _, pattern in _NOUNS))
_FRAGMENT = (
    "の?(?:薄層|薄い層|シーム|レンズ|ラミナ|[小破細]?片|小?塊|(?<!コンクリート)ブロック|玉(?!石))"
)
_HOW_MUCH = (
    r"(?:[をがのもに\s]|少量|多量|多く|少し|若干|やや|僅か|わずか|薄く"
    r"|所々|一部|[層分粒等類]|など|状に)*"
)
_MIXED = "混|含|伴|入り|[点散]在|あり|有り|多[いし]|少な|少量|多量"
_SEAM = "[挟狭夾]|はさ|介在|起源|由来"
_ROLE = re.compile(
    rf"(?P<fragment>{_FRAGMENT})|{_HOW_MUCH}(?:(?P<混>{_MIXED})(?!在岩|礫.?.?岩)|(?P<挟>{_SEAM}))"
    r"|\s?分?(?P<質>質)|(?P<状>状)"
)
_LIST_GOES_ON = re.compile(rf"(?:[・、,とや]|及び|および)[^質]*?(?:(混)|含|{_SEAM})")
_ONLY_IN_PART = re.compile(r"(?:一部|部分的|局所的|所々|ところどころ)[にはで\s]*$")
_ENDS_AS_ROCK = re.compile("[一-龥]*岩(?![塊屑砕片礫]|ズリ)")
FILL = re.compile(
    "盛り?土|埋め?[土立戻]|覆土|客土|造成|堤体|築堤|堰堤|廃棄物|ゴミ|改良土|人工|路[盤床体]|砕石|瓦礫|ガラ"
    f"|捨石|残土(?<!化残土)|発生土|浚渫|ずり|{_ASH}|{_SPOIL}|(?:{_PAVING})(?:[片塊殻屑]|がら|くず|廃材)"
)
TOPSOIL = re.compile("表土|表層|耕作?土|[田畑]土")
NO_TEXTURE = re.compile("崖[錐錘]|崩積|崩土|堆積[物層]|風化土|残積土|地すべり|混土")
_SPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("れき|レキ|砂れき", "礫"),
        ("まさ", "マサ"),
        ("しらす", "シラス"),
        ("ずり", "ズリ"),
        ("れんが", "レンガ"),
        ("(?:混|ま|交)[じざ]?り|混入|含み", "混"),
        ("砂利・礫", "礫"),
        ("(?<=[ァ-ヶ])-(?=[ァ-ヶ])", "ー"),
        ("シル質", "シルト質"),
        ("[（(][a-z-]+[)）]", ""),
        (r"\s+", " "),
    )
]
# not a message
_ENGLISH = {
    "sandstone": "砂岩", "siltstone": "泥岩", "mudstone": "泥岩", "claystone": "泥岩",
    "bedrock": "岩", "rock": "岩", "concrete": "コンクリート", "topsoil": "表土", "fill": "盛土",
    "sandy soil": "砂質土", "gravelly soil": "礫質土", "cohesive soil": "粘性土",
    "gravelly": "礫質", "sandy": "砂質", "silty": "シルト質", "clayey": "粘土質", "peat": "泥炭",
    "organic soil": "有機質土", "cobbles": "玉石", "gravel": "礫", "sand": "砂", "silt": "シルト",
    "clay": "粘土", "loam": "ローム", "(coal|fly) ash": "石炭灰", "slag": "スラグ", "spoil": "ズリ",
    "rubble|debris": "ガラ", "fragments?": "片", "seams?|lens(es)?": "薄層",
}  # fmt: skip


def comparable(name: str) -> str:
    """A name without the differences of width, case, spacing and spelling."""
    text = plain(name).lower()
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(replacement, text)
    return text.strip()


def in_japanese(text: str) -> str:
    """A name with its English words turned into those that the rules know."""
    if not re.search("[a-z]{3}", text):
        return text
    text = re.sub(r"(.+) with (.+)", r"\2混\1", text.replace("_", " "))
    for english, japanese in _ENGLISH.items():
        text = re.sub(rf"(?<![a-z])(?:{english})(?![a-z])", japanese, text)
    return text.replace(" 片", "片").replace(" 薄層", "薄層")


def nouns_of(text: str, is_aside: bool = False) -> list[Noun]:
    """The nouns of a name, or of one of its brackets, in order."""
    nouns: list[Noun] = []
    first_listed = None
    for match in _NOUN.finditer(text):
        kind, end = _NOUNS[(match.lastindex or 0) - 1][0], match.end()
        said = _ROLE.match(text, end)
        role = (said.lastgroup or "").replace("fragment", "挟") if said else ""
        is_in_aside_fragment = is_aside and match[0].endswith(("片", "塊"))
        if match[0] == "ブロック" and nouns and nouns[-1][1:] == ("挟", match.start()):
            continue
        if not role and (is_in_aside_fragment or _ONLY_IN_PART.search(text, 0, match.start())):
            role = "挟"
        # In 玉石・シルト混り砂礫 the 混り reaches back over the dot.
        if not role and "互層" not in text and (listed := _LIST_GOES_ON.match(text, end)):
            role = "混" if listed[1] else "挟"
            if not match.start() and (role == "挟" or kind in ("sand", "gravel")):
                first_listed = Noun(kind, "", end)
        # 火山礫凝灰岩 and 含礫頁岩 are single words for a rock.
        if not role and not match[0].endswith("岩") and _ENDS_AS_ROCK.match(text, end):
            role = "質"
        nouns.append(Noun(kind, role, end))
    # But 細砂、シルトを挟む has its soil first.
    if first_listed and not is_aside and all(noun.role for noun in nouns):
        nouns[0] = first_listed
    return nouns
