"""The columns of boring tables, under their English and Japanese headers."""

from collections.abc import Mapping

from liqmap.errors import ConfigError, suggestion
from liqmap.language import msg
from liqmap.readers.tables.headers import IGNORE, header_key, vocabulary

POSITIONS = frozenset(("lon", "lat", "x_m", "y_m"))
DEPTHS = frozenset(("top_m", "bottom_m", "start_m", "test_depth_m", "depth_m"))
SOUNDINGS = frozenset(("wsw_kn", "srs_blows", "mrs_blows"))
TESTS = SOUNDINGS | {"n_value", "blows"}
_EAST, _NORTH = "経度 東経 lon lng long longitude", "緯度 北緯 lat latitude"


def _part(axes: str, parts: str) -> str:
    return " ".join(axis + part for axis in axes.split() for part in parts.split())


# The first other header of each column is the one that the Excel template uses. One that ends
# in ? serves only where the table has no other for that column.
# not a message
ALIASES = {
    "boring_id": "ボーリング名 ボーリングid ボーリング番号 ボーリングno 孔名 孔番 孔番号 "
    "地点名 地点番号 "
    "測点番号 id boring borehole borehole_id hole_id boring_no boring_name "
    "測点? 測点no? 測点名? 試験番号? 調査地点? 調査地点名? 地点no? 孔no?",
    "name": "名称",
    "lon": f"経度 東経 longitude lng long {_part(_EAST, '度 deg degree degrees d')}",
    "lat": f"緯度 北緯 latitude {_part(_NORTH, '度 deg degree degrees d')}",
    "lon_minutes": _part(_EAST, "分 ′ min minute minutes m"),
    "lon_seconds": _part(_EAST, "秒 ′′ sec second seconds s"),
    "lat_minutes": _part(_NORTH, "分 ′ min minute minutes m"),
    "lat_seconds": _part(_NORTH, "秒 ′′ sec second seconds s"),
    "x_m": "X座標 座標X 平面直角座標X x northing",
    "y_m": "Y座標 座標Y 平面直角座標Y y easting",
    "zone": "系番号 座標系 系",
    "datum": "測地系 測地基準系?",
    "elevation_m": "孔口標高 標高 地盤高 地盤標高 elevation 地表標高? 地表面標高? 孔口高? gh?",
    "surveyed_on": "調査年月日 調査日 date 調査期間? 調査年月? "
    "試験年月日? 試験日? 調査終了日? 調査年? 調査年度? 調査時期? survey_date?",
    "water_depth_m": "地下水位 孔内水位 水位 地下水位深度 地下水深度 water_depth "
    "water_level water_table "
    "groundwater_level groundwater_depth gwl 自然水位? "
    "孔内水位深度? 水位深度? 推定水位? 地下水面? 地下水位深さ? wl?",
    "water_spread_m": "",
    "dry_to_m": "",
    "flags": "",
    "may_publish": "公開フラグ 公開可否 公開の可否 公開区分 公開 公開可 公開/非公開 公開・非公開 "
    "公開フラグコード 公開設定 公表 公表可否 publish public is_public publication",
    "not_for_publication": "公開不可 非公開 非公開フラグ 非公表 private is_private confidential",
    "top_m": "上端深度 深度上端 上端 上限深度 層上端 層上端深度 top top_depth depth_from from",
    "bottom_m": "下端深度 深度下端 下端 下限深度 層下端 層下端深度 bottom bottom_depth depth_to to",
    "soil": "土質名 土質 土質区分 土質名称 地質名 岩石土名 soil_name soil_type lithology "
    "推定土質? 推定土質名? 推定土質区分? 現場土質名? 土質区分名? "
    "土質分類? 土質分類名? 土質・岩種? 土層名?",
    "age": "地質時代 地質年代 時代 年代 地層区分 geological_age",
    "test_depth_m": "試験深度 測定深度 test_depth",
    "start_m": "開始深度 試験開始深度 貫入開始深度 深度開始? start start_depth",
    "depth_m": "深度 深さ 貫入深さ 貫入深度 depth",
    "n_value": "N値 n spt_n 実測n値 n_val? 標準貫入試験n値? spt_n値?",
    "blows": "打撃回数 合計打撃回数 blow_count",
    "penetration_cm": "貫入量 合計貫入量 penetration",
    "wsw_kn": "荷重 wsw 載荷荷重 おもり荷重 貫入荷重 load?",
    "nsw": "1m当たりの半回転数 半回転数1m当たりの 半回転数/m 半回転数回/m "
    "半回転数/1m 換算半回転数 1m当たりの回転数 "
    "half_turns_per_m half_turns_per_metre half_turns_per_meter",
    "half_turns": "半回転数Na na 測定半回転数 実測半回転数 25cm当たりの半回転数 25cm当りの半回転数 "
    "25cmあたりの半回転数",
    # Per step, as on the standard form, unless its values look like Nsw
    "turns": "半回転数",
    "srs_blows": "SRS打撃回数 srs ndm 大型打撃回数 オートマチックラム打撃回数",
    "mrs_blows": "MRS打撃回数 mrs 中型打撃回数 ミニラム打撃回数",
    "torque_nm": "トルク 回転トルク mv torque",
    "fc_pct": "細粒分含有率 細粒分 細粒土含有率 fc fines fines_content",
    "clay_pct": "粘土分含有率 粘土分 clay clay_content",
    "ip": "塑性指数 pi plasticity_index",
    "d50_mm": "50%粒径 平均粒径 d50",
    "d10_mm": "10%粒径 有効径 d10",
    "unit_weight_kn_m3": "単位体積重量 湿潤単位体積重量 湿潤重量 湿潤密度 γt unit_weight",
    "saturated_unit_weight_kn_m3": "飽和単位体積重量 飽和重量 γsat saturated_unit_weight",
    "rl20": "液状化強度比",
    "vs_m_s": "S波速度 せん断波速度 vs",
}


def boring_vocabulary(own_headers: Mapping[str, str]) -> dict[str, str]:
    """The known headers, with the user's own from `tables.columns`."""
    words = vocabulary(ALIASES)
    for header, name in own_headers.items():
        if name not in (*ALIASES, IGNORE) and header in ALIASES:
            header, name = name, header
        if name not in (*ALIASES, IGNORE):
            raise ConfigError(
                msg(
                    "tables.columns: no column is called '{name}'{hint}",
                    name,
                    suggestion(name, ALIASES),
                )
            )
        words[header_key(header)] = name
    return words
