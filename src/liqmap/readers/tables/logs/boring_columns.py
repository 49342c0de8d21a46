"""The columns of boring tables, under their English and Japanese headers."""

from liqmap.language import msg
from liqmap.readers.publication import CONSENTS, DECLINES
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, YesNo
from liqmap.readers.tables.table_position import POSITION_COLUMNS
from liqmap.readers.tables.typed_values import (
    COUNT,
    DEPTH,
    GRAIN,
    LOAD,
    PENETRATION,
    PERCENT,
    WATER,
    WEIGHT,
    Quantity,
)

DEPTHS = frozenset(("top_m", "bottom_m", "start_m", "test_depth_m", "depth_m"))
SOUNDINGS = frozenset(("wsw_kn", "srs_blows", "mrs_blows"))
TESTS = SOUNDINGS | {"n_value", "blows"}
# A log typed in cm has its middle far below this.
_DEPTH = DEPTH._replace(usual=(0, 150))

# The first other header of each column is the one that the Excel template uses. One that ends
# in ? serves only where the table has no other for that column.
# not a message
BORINGS = InputSpec("borings", (
    ColumnSpec(
        "boring_id",
        "ボーリング名 ボーリングid ボーリング番号 ボーリングno 孔名 孔番 孔番号 地点名 地点番号 "
        "測点番号 id boring borehole borehole_id hole_id boring_no boring_name "
        "測点? 測点no? 測点名? 試験番号? 調査地点? 調査地点名? 地点no? 孔no?",
        msg("the hole's id"), is_required=True, looks_like="孔|地点|ボーリング|番号|no|id",
    ),
    ColumnSpec("name", "名称", msg("the hole's name")),
    *POSITION_COLUMNS,
    ColumnSpec(
        "elevation_m",
        "孔口標高 標高 地盤高 地盤標高 elevation 地表標高? 地表面標高? 孔口高? gh?",
        msg("elevation above T.P."), Quantity(-5000, 3800, {"m": 1.0}),
    ),
    ColumnSpec(
        "surveyed_on",
        "調査年月日 調査日 date 調査期間? 調査年月? 試験年月日? 試験日? 調査終了日? 調査年? "
        "調査年度? 調査時期? survey_date?",
        msg("date of the survey"),
    ),
    ColumnSpec(
        "water_depth_m",
        "地下水位 孔内水位 水位 地下水位深度 地下水深度 water_depth water_level water_table "
        "groundwater_level groundwater_depth gwl 自然水位? 孔内水位深度? 水位深度? 推定水位? "
        "地下水面? 地下水位深さ? wl?",
        msg("depth to the water"), WATER,
    ),
    ColumnSpec("water_spread_m", "", msg("spread of the water readings"), DEPTH),
    ColumnSpec("dry_to_m", "", msg("depth to which it was dry"), DEPTH),
    ColumnSpec("flags", "", msg("liqmap's flags")),
    ColumnSpec(
        "may_publish",
        "公開フラグ 公開可否 公開の可否 公開区分 公開 公開可 公開/非公開 公開・非公開 "
        "公開フラグコード 公開設定 公表 公表可否 publish public is_public publication "
        "公開同意 公開の同意 公開承諾 公開許可 公表同意 掲載可否 掲載同意 掲載許可",
        msg("whether the log may be published"), YesNo(CONSENTS, DECLINES), is_decisive=True,
        looks_like="公[開表]|開示|掲載|同意|承[諾認]|許[可諾]|了[承解]|秘|consent|publi|permi|priva",
    ),
    ColumnSpec(
        "not_for_publication",
        "公開不可 非公開 非公開フラグ 非公表 private is_private confidential",
        msg("whether the log must be withheld"),
    ),
    ColumnSpec(
        "top_m",
        "上端深度 深度上端 上端 上限深度 層上端 層上端深度 top top_depth depth_from from",
        msg("depth of the top"), _DEPTH, looks_like="上|深",
    ),
    ColumnSpec(
        "bottom_m",
        "下端深度 深度下端 下端 下限深度 層下端 層下端深度 bottom bottom_depth depth_to to",
        msg("depth of the bottom"), _DEPTH, looks_like="下|深",
    ),
    ColumnSpec(
        "soil",
        "土質名 土質 土質区分 土質名称 地質名 岩石土名 soil_name soil_type lithology 推定土質? "
        "推定土質名? 推定土質区分? 現場土質名? 土質区分名? 土質分類? 土質分類名? 土質・岩種? "
        "土層名?",
        msg("the soil's name"), looks_like="土|層|質|soil",
    ),
    ColumnSpec("age", "地質時代 地質年代 時代 年代 地層区分 geological_age", msg("geological age")),
    ColumnSpec("test_depth_m", "試験深度 測定深度 test_depth", msg("middle of the test"), _DEPTH),
    ColumnSpec(
        "start_m", "開始深度 試験開始深度 貫入開始深度 深度開始? start start_depth",
        msg("start of the test"), _DEPTH, looks_like="深|depth",
    ),
    ColumnSpec("depth_m", "深度 深さ 貫入深さ 貫入深度 depth", msg("depth of the row"), _DEPTH),
    ColumnSpec("n_value", "N値 n spt_n 実測n値 n_val? 標準貫入試験n値? spt_n値?", msg("N value")),
    ColumnSpec("blows", "打撃回数 合計打撃回数 blow_count", msg("blows of the test")),
    ColumnSpec(
        "penetration_cm", "貫入量 合計貫入量 penetration", msg("penetration"),
        PENETRATION._replace(usual=(1, 200)),
    ),
    ColumnSpec("wsw_kn", "荷重 wsw 載荷荷重 おもり荷重 貫入荷重 load?", msg("load, Wsw"), LOAD),
    ColumnSpec(
        "nsw",
        "1m当たりの半回転数 半回転数1m当たりの 半回転数/m 半回転数回/m 半回転数/1m 換算半回転数 "
        "1m当たりの回転数 half_turns_per_m half_turns_per_metre half_turns_per_meter",
        msg("half turns for each metre"), looks_like="回転|ターン|turn",
    ),
    ColumnSpec(
        "half_turns",
        "半回転数Na na 測定半回転数 実測半回転数 25cm当たりの半回転数 25cm当りの半回転数 "
        "25cmあたりの半回転数",
        msg("half turns in the step"),
    ),
    # Per step, as on the standard form, unless its values look like Nsw
    ColumnSpec("turns", "半回転数", msg("half turns in the step")),
    ColumnSpec(
        "srs_blows", "SRS打撃回数 srs ndm 大型打撃回数 オートマチックラム打撃回数",
        msg("blows of the heavy ram"), COUNT,
    ),
    ColumnSpec(
        "mrs_blows", "MRS打撃回数 mrs 中型打撃回数 ミニラム打撃回数",
        msg("blows of the mini ram"), COUNT,
    ),
    ColumnSpec(
        "torque_nm", "トルク 回転トルク mv torque", msg("torque"),
        Quantity(0, 999, {"n・m": 1.0, "nm": 1.0, "n·m": 1.0}),
    ),
    ColumnSpec(
        "fc_pct", "細粒分含有率 細粒分 細粒土含有率 fc fines fines_content",
        msg("fines content"), PERCENT,
    ),
    ColumnSpec("clay_pct", "粘土分含有率 粘土分 clay clay_content", msg("clay content"), PERCENT),
    ColumnSpec("ip", "塑性指数 pi plasticity_index", msg("plasticity index")),
    # Coarser than these is no soil that is sieved, but a size in μm.
    ColumnSpec("d50_mm", "50%粒径 平均粒径 d50", "D50", GRAIN._replace(usual=(0, 60))),
    ColumnSpec("d10_mm", "10%粒径 有効径 d10", "D10", GRAIN._replace(usual=(0, 20))),
    ColumnSpec(
        "unit_weight_kn_m3", "単位体積重量 湿潤単位体積重量 湿潤重量 湿潤密度 γt unit_weight",
        msg("unit weight"), WEIGHT,
    ),
    ColumnSpec(
        "saturated_unit_weight_kn_m3", "飽和単位体積重量 飽和重量 γsat saturated_unit_weight",
        msg("saturated unit weight"), WEIGHT,
    ),
    ColumnSpec("rl20", "液状化強度比", msg("cyclic strength"), Quantity(0.01, 5, {"-": 1.0})),
    ColumnSpec(
        "vs_m_s", "S波速度 せん断波速度 vs", msg("S-wave velocity"),
        Quantity(10, 9999, {"m/s": 1.0, "km/s": 1000.0}),
    ),
))  # fmt: skip
