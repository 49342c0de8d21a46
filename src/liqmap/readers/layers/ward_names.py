"""From the codes and names that people type to the wards of a layer."""

import difflib
import re

import pandas as pd

from liqmap.errors import ConfigError
from liqmap.language import msg
from liqmap.text import plain

# In the order of their codes, 01 to 47 (JIS X 0401)
_PREFECTURES = re.findall(
    r"\S+",
    "北海道 青森県 岩手県 宮城県 秋田県 山形県 福島県 茨城県 栃木県 群馬県 埼玉県 千葉県 東京都 "
    "神奈川県 新潟県 富山県 石川県 福井県 山梨県 長野県 岐阜県 静岡県 愛知県 三重県 滋賀県 京都府 "
    "大阪府 兵庫県 奈良県 和歌山県 鳥取県 島根県 岡山県 広島県 山口県 徳島県 香川県 愛媛県 高知県 "
    "福岡県 佐賀県 長崎県 熊本県 大分県 宮崎県 鹿児島県 沖縄県",
)
# A layer has a designated city's wards, not the city. Their codes follow its own (JIS X 0402).
_CITIES = {
    "札幌市": "01100", "仙台市": "04100", "さいたま市": "11100", "千葉市": "12100",
    "東京23区": "13100", "23区": "13100", "特別区部": "13100", "特別区": "13100", "区部": "13100",
    "横浜市": "14100", "川崎市": "14130", "相模原市": "14150", "新潟市": "15100",
    "静岡市": "22100", "浜松市": "22130", "名古屋市": "23100", "京都市": "26100",
    "大阪市": "27100", "堺市": "27140", "神戸市": "28100", "岡山市": "33100", "広島市": "34100",
    "北九州市": "40100", "福岡市": "40130", "熊本市": "43100",
}  # fmt: skip
_SAME_LETTERS = str.maketrans("ヶヵ﨑髙", "ケカ崎高", " ")


def match_ward_codes(wards: pd.DataFrame, wanted: list[str]) -> list[str]:
    """The layer's codes for what the user typed.

    A code may have lost its zero or have a check digit. A name may have its prefecture or
    district before it. A designated city or a prefecture means all of its wards.
    """
    names = dict(zip(wards["ward_code"], wards["ward_name"], strict=True))
    codes: set[str] = set()
    for typed in map(plain, wanted):
        found = _by_code(typed, names) or _by_name(typed, names)
        if not found:
            raise _not_found(typed, names)
        codes.update(found)
    return sorted(codes)


def _by_code(typed: str, names: dict[str, str]) -> list[str]:
    forms = [typed, typed.zfill(5), typed[:5] if len(typed) == 6 else typed]
    if re.fullmatch("[0-9]{1,2}", typed) and typed not in names:
        forms.append(f"{typed:0>2}000")
    # N03 gives a prefecture's own code to its unassigned land, and may do so with a city's.
    own = [form for form in forms if form in names]
    within = (_wards_within(form, names) for form in own[:1] or forms)
    return next(filter(None, within), own[:1])


def _wards_within(code: str, names: dict[str, str]) -> list[str]:
    if code in _CITIES.values():
        end = min(other for other in (*_CITIES.values(), f"{code[:2]}200") if other > code)
    elif re.fullmatch("[0-9]{2}000", code):
        end = f"{code[:2]}999"
    else:
        return []
    return [ward for ward in names if re.fullmatch("[0-9]{5}", ward) and code < ward < end]


def _by_name(typed: str, names: dict[str, str]) -> list[str]:
    keys = {code: plain(name).translate(_SAME_LETTERS) for code, name in names.items()}
    name = typed.translate(_SAME_LETTERS)
    if name not in keys.values():
        for number, prefecture in enumerate(_PREFECTURES, start=1):
            if name.startswith(prefecture):
                name = name.removeprefix(prefecture)
                keys = {code: keys[code] for code in _wards_within(f"{number:02}000", names)}
                if not name:
                    return list(keys)
                break
    found = [code for code, key in keys.items() if key == name]
    if not found and name in _CITIES:
        of_city = [code for code, key in keys.items() if key.startswith(name)]
        return _wards_within(_CITIES[name], keys) or of_city
    # 鶴見区 for 横浜市鶴見区, and 吉田郡永平寺町 for 永平寺町
    found = found or [
        code
        for code, key in keys.items()
        if key.endswith((f"市{name}", f"郡{name}")) or name.endswith(f"郡{key}")
    ]
    if len(found) > 1:
        choices = ", ".join(f"{code} {names[code]}" for code in found)
        raise ConfigError(
            msg(
                "ward_codes: '{typed}' is ambiguous; give the code of one of {choices}",
                typed,
                choices,
            )
        )
    return found


def _not_found(typed: str, names: dict[str, str]) -> ConfigError:
    if typed.isdigit():
        # The nearest code is another place, so none is offered as what was meant.
        near = [code for code in sorted(names) if code[:2] == typed.zfill(5)[:2]] or sorted(names)
        listed = ", ".join(f"{code} {names[code]}" for code in near[:5])
        return ConfigError(
            msg(
                "ward_codes: the ward layer has no ward '{typed}'; among its {count} wards are "
                "{listed}",
                typed,
                len(names),
                listed,
            )
        )
    known = {*names.values(), *(city for city in _CITIES if _wards_within(_CITIES[city], names))}
    if nearest := difflib.get_close_matches(typed, sorted({*known, *names}), n=1, cutoff=0.7):
        return ConfigError(
            msg(
                "ward_codes: the ward layer has no ward '{typed}'; did you mean '{nearest}'?",
                typed,
                nearest[0],
            )
        )
    return ConfigError(msg("ward_codes: the ward layer has no ward '{typed}'", typed))
