import pandas as pd
import pytest

import liqmap
from liqmap.readers.layers.wards import match_ward_codes

WARDS = pd.DataFrame(
    [
        pair.split(":")
        for pair in [
            *("01101:札幌市中央区", "01202:函館市", "12101:千葉市中央区", "12224:鎌ケ谷市"),
            *("13101:千代田区", "13123:江戸川区", "13206:府中市", "14101:横浜市鶴見区"),
            *("14102:横浜市神奈川区", "14131:川崎市川崎区", "14151:相模原市緑区", "14210:三浦市"),
            *("18322:永平寺町", "22138:浜松市中央区", "22140:浜松市天竜区", "27124:大阪市鶴見区"),
            *("27141:堺区", "34208:府中市"),
        ]
    ],
    columns=["ward_code", "ward_name"],
)


@pytest.mark.parametrize(
    ("spellings", "codes"),
    [
        ("14100 141003 １４１００ 横浜市 神奈川県横浜市", "14101 14102"),
        ("14130 川崎市 川崎区", "14131"),
        ("1100 01100 011002 札幌市", "01101"),
        ("22130 浜松市", "22138 22140"),
        ("27140 堺市", "27141"),
        ("13100 東京23区 東京都区部", "13101 13123"),
        ("東京都 13000", "13101 13123 13206"),
        ("広島県府中市", "34208"),
        ("大阪府鶴見区 大阪市鶴見区", "27124"),
        ("福井県吉田郡永平寺町", "18322"),
        ("鎌ヶ谷市", "12224"),
    ],
)
def test_a_designated_city_means_all_its_wards(spellings, codes):
    for typed in spellings.split():
        assert match_ward_codes(WARDS, [typed]) == codes.split(), typed


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("府中市", "ambiguous.*13206 府中市, 34208 府中市"),
        ("鶴見区", "ambiguous.*14101 横浜市鶴見区, 27124 大阪市鶴見区"),
        ("14211", "no ward '14211'; among"),
        ("26100", "no ward '26100'; among"),
        ("横浜", "did you mean '横浜市'"),
        ("東京都横浜市", "no ward"),
    ],
)
def test_no_other_place_is_taken_or_offered(typed, message):
    with pytest.raises(liqmap.ConfigError, match=message):
        match_ward_codes(WARDS, [typed])


@pytest.mark.parametrize("typed", ["12000", "120006", "12", "千葉県"])
def test_a_prefecture_is_its_wards_though_unassigned_land_has_its_code(typed):
    names = {"12000": "所属未定地", "12203": "市川市", "12227": "浦安市", "13101": "千代田区"}
    wards = pd.DataFrame({"ward_code": list(names), "ward_name": list(names.values())})
    assert match_ward_codes(wards, [typed]) == ["12203", "12227"]
