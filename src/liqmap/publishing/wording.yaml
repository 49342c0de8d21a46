# Every word that a reader sees, as [Japanese, English].
title: [宅地の液状化被害可能性マップ, Liquefaction damage potential of residential land]
caution:
  - この図は被害の可能性の目安であり、個々の宅地の被害の有無や程度を保証するものではありません。斜面と側方流動は対象外です。
  - This is a guide to what is likely, and guarantees nothing for a single lot. Slopes and lateral spreading are not covered.
guideline:
  - 国土交通省「宅地の液状化被害可能性判定に係る技術指針」(2013) による判定。地点間の補間は liqmap 独自の方法です。
  - Ranks follow MLIT's 2013 guideline for residential land. The interpolation between borings is liqmap's own.
station: ["{name}駅", "{name} Sta."]
comma: [、, ", "]
unranked: [未判定, Not assessed]
total: [計, Total]

rank:
  A: [顕著な被害の可能性が低い, Significant damage is unlikely]
  B1: [顕著な被害の可能性が比較的低い（表層が厚め・液状化は軽微）, "Significant damage is fairly unlikely (thicker crust, slight liquefaction)"]
  B2: [顕著な被害の可能性が比較的低い（表層が厚め・下で液状化）, "Significant damage is fairly unlikely (thicker crust, liquefaction below)"]
  B3: [顕著な被害の可能性が比較的低い（表層が薄い・液状化は軽微）, "Significant damage is fairly unlikely (thin crust, slight liquefaction)"]
  C: [顕著な被害の可能性が高い, Significant damage is likely]
rank_class:
  A: [顕著な被害の可能性が低い, Significant damage is unlikely]
  B: [顕著な被害の可能性が比較的低い, Significant damage is fairly unlikely]
  C: [顕著な被害の可能性が高い, Significant damage is likely]
chance:
  how:
    - ボーリング地点の間は推定です。各色の説明は、その色の場所で新たにボーリングをした場合の、平均的な見込みです。
    - Between borings the class is an estimate. Each colour tells what new borings on its ground would find, on average.
  found: ["{often}が C となる見込み", "{often} would find C"]
  cautious: ["念のため C：{found}", "C out of caution: {found}"]
  none: [この色と推定した場所はありません, no ground is estimated as this]
  in_ten: ["10 本中 {count} 本ほど", "about {count} in 10 borings"]
  rarely: [10 本中 1 本未満, fewer than 1 in 10 borings]
  mostly: [10 本中 9 本以上, more than 9 in 10 borings]
  a:
    - "推定で A とするのは、A の見込みが {least:g} % 以上で、C の見込みが {most:g} % 以下の場所だけです。"
    - "Ground is estimated as A only if A is at least {least:g} % likely and C at most {most:g} %."
  stricter_a:
    - "検証の結果を受けて基準を厳しくし、推定で A とするのは、A の見込みが {least:g} % 以上で、C の見込みが {most:g} % 以下の場所だけとしています。"
    - "This map's validation called for a stricter rule: ground is estimated as A only if A is at least {least:g} % likely and C at most {most:g} %."
  no_a:
    - 検証で C の地点を A と見誤ることが多かったため、この図では推定による A を表示していません。
    - In validation too many C sites were taken for A, so this map estimates no ground as A.
# By the keys of the palette's UNRANKED
unranked_kind:
  prone: [調査が不足（液状化しやすい地形）, "Too few borings, on a landform prone to liquefy"]
  no_data: [調査が不足（その他の地形、地形データなし）, "Too few borings, on another or unknown landform"]
  outside: [山地・急傾斜地, Mountain or steep ground]
  water: [河川・湖沼, River or lake]
# Of a boring or a cell's column, never of an estimated cell
rank_meaning:
  A: [液状化しない表層が厚い（5 m 超）, "Over 5 m of ground on top stays solid"]
  B1: [液状化しない表層が 3〜5 m あり、その下の液状化は軽い, "3 to 5 m stays solid, with slight liquefaction below"]
  B2: [液状化しない表層が 3〜5 m あるが、その下は強く液状化, "3 to 5 m stays solid, with strong liquefaction below"]
  B3: [液状化しない表層は 3 m 以下だが、液状化は軽い, "3 m or less stays solid, but liquefaction is slight"]
  C: [液状化しない表層が 3 m 以下で、その下が強く液状化, "3 m or less stays solid, with strong liquefaction below"]
part:
  tendency: [地域の液状化発生傾向図, Tendency of the ground to liquefy]
  rank: [宅地の液状化危険度マップ, Liquefaction hazard to residential land]
  pl: [想定地震による液状化危険度（PL 値）, Liquefaction in the scenario earthquake (PL)]
  water: [地下水位図, Depth of the water table]
  guide: [液状化を知り、備える, "Liquefaction: know it and prepare"]
  atlas: [詳細図, Atlas]
susceptibility:
  "1": [非常に液状化しやすい, Very prone to liquefy]
  "2": [液状化しやすい, Prone to liquefy]
  "3": [やや液状化しやすい, Somewhat prone to liquefy]
  "4": [やや液状化しにくい, Somewhat resistant]
  "5": [液状化しにくい, Resistant]
  water: [評価対象外（河川・湖沼）, "Not covered: river or lake"]
  no_data: [未評価（地形データなし）, "Not assessed: no landform data"]
pl_class:
  very_low: [かなり低い（PL = 0）, Very low (PL = 0)]
  low: [低い（0 < PL ≦ 5）, Low (PL up to 5)]
  high: [高い（5 < PL ≦ 15）, High (PL 5 to 15)]
  very_high: [極めて高い（15 < PL）, Very high (PL over 15)]
no_rank_reason:
  outside: [山地・急傾斜地・水部のため判定の対象外, "Not covered: mountain, steep ground or water"]
  too_far: [近くにボーリングがない, No boring is near]
  landform_gap: [地形データがなく、すぐ近くに根拠となるボーリングもない, "No landform data, and no boring close by"]
  a_unproven: [A と判定する根拠（同種の地盤のボーリング）がない, No boring on the same kind of ground supports an A]
  no_motion: [想定地震の揺れのデータがない, Outside the scenario's map of shaking]
# The cautions are those that GSI asks to have passed on with its list.
shelter:
  tsunami:
    - 津波のおそれがあるときは、津波用の避難場所や高い所へ逃げてください。この地図は地震用の避難場所だけを示し、津波の印（青い丸）がない場所は、津波のときに使えるとは限りません。
    - If a tsunami may come, go to a site for tsunamis or to high ground. This map shows only sites for earthquakes, and one without the tsunami mark (a blue disc) may not be safe from a tsunami.
  cautions:
    - 避難場所は災害の種類ごとに指定され、避難生活を送る「指定避難所」とは別です。指定は変わることがあり、古い情報や載っていない場所もあるため、最新の情報を市区町村で確かめてください。
    - Each site is for certain hazards only, and is not a shelter to live in. Sites change, and this list may be old or incomplete, so ask the town for the latest.
  marked: ["{name}（津波も）", "{name} (tsunami too)"]
  is_for_tsunami: [津波の避難場所にも指定されています。, It is a site for tsunamis too.]
  may_not_be: [津波の避難場所としては確認できていません。, It is not known to be a site for tsunamis.]
steps:
  up_to: ["{high} 以下", "{high} or less"]
  between: ["{low}〜{high}", "{low} to {high}"]
  over: ["{low} 超", "over {low}"]
water_table:
  none: [推定なし, No estimate]
  spread: [推定の幅, Spread]
  meaning:
    - 地表から地下水までの深さの推定です。浅いほど液状化の被害が出やすくなります。季節や雨で上下し、対策工事や想定した水位上昇は含みません。
    - The estimated depth from the surface to the groundwater. The shallower it is, the likelier is damage. It moves with the seasons and the rain, and leaves out any works or supposed rise.
  spread_meaning:
    - 「推定の幅」は、その場所で水位を測ったとき 10 回中 8 回が収まると見込まれる範囲の広さです。広いほど不確かです。
    - The spread is the width of the range in which 8 in 10 readings at a place should lie. The wider, the less sure.
water_basis:
  readings: [近くの測定値から推定, Estimated from readings nearby]
  landform: [近くに測定値がなく、地形から推定, "No reading nearby: estimated from the landform"]
  assumed: [仮定値（近くにも同じ地形にも測定値がない）, "Assumed: no reading nearby or on such landform"]
# Why a cell has no column
column_rule:
  history: [過去に液状化した記録があるため、A としていません。, "It has liquefied before, and so is not shown as A."]
  withheld: [公開していないボーリングの結果も含めたランクです。, The rank rests in part on a boring that is not published.]
  limit_on_a: [A と表示する基準に届かないため、B としています。, "It falls short of what A needs, and so is shown as B."]
  cautious_start:
    - このランクになる柱状図が近くにも同じ地形にもなく、安全側に置いた見込みによるランクです。
    - No log nearby or on this landform gives the rank. It rests on the cautious chances that the estimate starts from.
landmark:
  railway: [鉄道, Railway]
  station: [駅, Station]
  road: [道路, Road]
  water: [河川・湖沼, River or lake]
  place: [主な施設・地名, Named place]
  shelter: [指定緊急避難場所（地震）, Evacuation site (earthquake)]
  tsunami_shelter: [指定緊急避難場所（地震・津波）, Evacuation site (earthquake and tsunami)]
  sea: [海, Sea]
  land: [陸地, Land]
  background: [背景図, Base map]
  history: [過去に液状化した場所, Liquefied in the past]
shown:
  high: [未判定（地形からみた傾向：大）, "Not assessed; landform tendency high"]
  medium: [未判定（地形からみた傾向：中）, "Not assessed; landform tendency medium"]
  low: [未判定（地形からみた傾向：小）, "Not assessed; landform tendency low"]
  outside: [対象外（山地・急傾斜地・水部）, "Not covered: mountain, steep ground or water"]
  no_data: [未判定（データなし）, "Not assessed; no data"]
tendency:
  high: [大, High]
  medium: [中, Medium]
  low: [小, Low]
  outside: [対象外, Not covered]
basis:
  boring: [メッシュ内のボーリング, A boring in the cell]
  interpolated: [周辺のボーリングから推定, Estimated from borings nearby]
  landform: [地形分類のみ, Landform only]
  outside: [対象外（山地・急傾斜地・水部）, "Not covered: mountain, steep ground or water"]
  no_data: [データなし, No data]
damage_class:
  less_than_half: [半壊に至らない, Less than half collapse]
  half: [半壊, Half collapse]
  large_scale_half: [大規模半壊, Large-scale half collapse]
  total: [全壊, Total collapse]
measure_next:
  water_level: [地下水位の測定, measure the water level]
  n_value: [標準貫入試験, run penetration tests]
  lab_test: [粒度・液性塑性限界試験, test grain size and plasticity]
  deeper_boring: [より深くまでのボーリング調査, bore deeper]
target:
  not_met: [目標未達, not met]
  mitigation: [被害軽減の目標を満たす, meets the target for mitigation]
  prevention: [被害抑制の目標を満たす, meets the target for prevention]
intensity:
  "3": [震度3, Intensity 3]
  "4": [震度4, Intensity 4]
  5弱: [震度5弱, Intensity 5 lower]
  5強: [震度5強, Intensity 5 upper]
  6弱: [震度6弱, Intensity 6 lower]
  6強: [震度6強, Intensity 6 upper]
  "7": [震度7, Intensity 7]
about:
  scenario: ["シナリオ：{name}（{method}）", "Scenario: {name} ({method})"]
  edition: ["{year} 年版", "{year} edition"]
  intensity: ["{shaking}（全域で {gal:.0f} gal として計算）", "{shaking} (taken as {gal:.0f} gal everywhere)"]
  instrumental: ["{name}（計測震度 {number:g}）", "{name} ({number:g})"]
  pga_map: [地点ごとの想定加速度, acceleration by place]
  jra_level: ["レベル {level}（Cz {factor:g}）", "level {level} (Cz {factor:g})"]
  ageing_factor: ["年代効果 Ch {value:g}", "ageing factor Ch {value:g}"]
  water_rise_m: ["水位上昇 {value:g} m", "water risen {value:g} m"]
  fill_m: ["盛土 {value:g} m", "{value:g} m of fill"]
  lower_water_to_m: ["地下水位を {value:g} m まで低下", "water lowered to {value:g} m"]
  improve_to_m: ["深さ {value:g} m まで改良", "improved to {value:g} m"]
  in_area: [対策は指定区域のみ, works in the given area only]
  date: ["データの時点：{date}", "Date of data: {date}"]
  newest_log: ["{date}（最新の調査）", "{date} (the newest log)"]
  undated: [記載なし, not stated]
  credits: ["出典：{credits}", "Sources: {credits}"]
  layer_credit: ["{layers}：{credit}", "{layers}: {credit}"]
credit:
  n02: [国土交通省 国土数値情報（鉄道）, MLIT National Land Numerical Information (railways)]
  gsi_shelters: [国土地理院（指定緊急避難場所データ）, GSI (evacuation sites)]
  globe: [行政区域と NOAA GLOBE から推定, inferred from the boundaries and NOAA GLOBE]
  borings: [ボーリング資料, boring logs]
  landform: [国土地理院（地形分類）, GSI (landform)]
  elevation: [標高データ, elevation data]
  jshis: [防災科学技術研究所 J-SHIS（微地形区分）, NIED J-SHIS (landform)]
  wards: [国土交通省 国土数値情報（行政区域）, MLIT National Land Numerical Information (boundaries)]
  small_areas: [e-Stat 国勢調査, e-Stat census]
  own: [作成者が用意した資料, data supplied by the publisher]
warning:
  no_borings:
    - 判定できたボーリングがないため、地形からみた傾向だけを示しています。ランクは判定していません。
    - No boring could be ranked, so the map shows only the landform's tendency and no rank.
  borings_elsewhere:
    - この区域内には判定できたボーリングがなく、ランクは周辺のボーリングからの推定です。
    - No boring inside this area could be ranked; its ranks are estimated from borings around it.
  no_better:
    - 検証の結果、この図の推定の精度は、地域全体の平均を当てはめた場合を上回りませんでした。場所ごとの差は参考程度としてください。
    - In validation this map did no better than the region's overall frequencies. Do not rely on its differences from place to place.
  no_better_in:
    - "{wards}では、検証の結果、推定の精度がその市区町村の平均を当てはめた場合を上回りませんでした。その中での場所ごとの差は参考程度としてください。"
    - In validation this map did no better within {wards} than each one's overall frequencies. Do not rely on its differences from place to place there.
  too_few_borings:
    - ボーリングが少なく、推定の精度を検証できていません。
    - There are too few borings to test how well this map predicts.
  water_assumed:
    - "ボーリングの {share:.0%} は地下水位が未測定で、推定値か仮定値を使っています。"
    - "{share:.0%} of the borings have no water reading; their level is estimated or assumed."
  landform_gap:
    - "面積の {share:.0%} は地形データがありません。その範囲では山地と低地を区別できず、旧河道なども図に現れません。"
    - "{share:.0%} of the area has no landform data. There, mountain cannot be told from lowland, and old channels do not show."
  lowland_gap:
    - "面積の {share:.0%} は地形データがありません。その範囲の旧河道や埋立地は図に現れません。"
    - "{share:.0%} of the area has no landform data. There, old channels and reclaimed land do not show."
  census_gap:
    - "{wards}の人口は、町丁目データのある範囲だけの値です。"
    - "The census areas cover only part of {wards}, so its population is too low."
  strong_motion:
    - "最大 {gal:.0f} gal は、指針で検証されている 200 gal を超えています。計算条件の慎重な検討が必要です。"
    - "Up to {gal:.0f} gal is above the 200 gal for which the guideline was checked; review the conditions with care."
  no_motion:
    - "{count} 本のボーリングは加速度分布の範囲外のため判定していません。"
    - "{count} borings lie outside the acceleration map and have no rank."
  stations:
    - "揺れは周辺の観測点 {count} か所の記録からの推定で、最寄りの観測点まで最大 {km:.1f} km あります。"
    - "The shaking is estimated from {count} station(s) in and around the area; the nearest is up to {km:.1f} km away."
  stations_error:
    - "観測点を 1 か所ずつ伏せて推定すると、記録との差は通常 {usual:.2f} 倍、最大 {worst:.1f} 倍でした。"
    - "A station that is left out is typically missed by a factor of {usual:.2f}, and at worst {worst:.1f}."
  stations_untested:
    - 観測点が少なく、その誤差は確かめられません。
    - They are too few to tell the error of that.
  fill:
    - 盛土は広い造成地でのみ有効で、端部の対策と二次元解析などの検討が別に必要です。
    - Fill works only on a large site, and needs its own analysis and works at its edges.
  consolidation:
    - 盛土や地下水位の低下は粘性土を圧密させ、地盤沈下を起こすことがあります。
    - Fill and lowered water both consolidate clay, and the ground may settle.
  tertiary:
    - "三次判定のうち {count} 本は、収束しないか、ひずみが等価線形解析の範囲（1 %）を超えました。"
    - "{count} tertiary analyses did not converge, or strained beyond the method's range of 1 %."

layer:
  rank: [判定ランク, Rank]
  p_c: [C となる確率, Probability of C]
  pl: [PL 値, PL class]
  h1: [代表柱状図の H1（安全側の例）, "H1 of the cell's column (a cautious case)"]
  water: [地下水位, Depth of the water table]
  water_spread: [地下水位の推定の幅, Spread of the water table]
  tendency: [地形からみた傾向, Landform tendency]
  basis: [判定の根拠, What each cell rests on]
  borings: [ボーリング, Borings]
  houses: [家屋の被害（参考値）, House damage (indicative)]
  suggested: [追加調査の候補, Suggested borings]
  wards: [市区町村・町丁目の境界, Wards and neighbourhoods]
  base: [地理院地図（インターネット接続が必要）, GSI base map (needs a network)]
column:
  boring_id: [ボーリング ID, Boring]
  name: [名称, Name]
  source: [ファイル, File]
  reason: [理由, Reason]
  ward_code: [市区町村コード, Ward code]
  ward_name: [市区町村, Ward]
  area_code: [町丁目コード, Area code]
  area_name: [町丁目, Neighbourhood]
  lon: [経度, Longitude]
  lat: [緯度, Latitude]
  elevation_m: [孔口標高 (m), Elevation (m)]
  surveyed_on: [調査日, Surveyed]
  kind: [試験, Test]
  depth_m: [掘進長 (m), Length drilled (m)]
  landform: [地形, Landform]
  water_depth_m: [地下水位 (m), Water table (m)]
  water_shallow_m: [地下水位の浅い側の推定値 (m), "Water table, shallow estimate (m)"]
  water_deep_m: [地下水位の深い側の推定値 (m), "Water table, deep estimate (m)"]
  water_basis: [地下水位の根拠, What the water table rests on]
  column_id: [代表柱状図のボーリング, "The column's log"]
  column_water_m: [計算に用いた地下水位 (m), "The column's water table (m)"]
  column_h1_m: [代表柱状図の H1 (m), "The column's H1 (m)"]
  column_pl: [代表柱状図の PL, "The column's PL"]
  column_dcy_cm: [代表柱状図の Dcy (cm), "The column's Dcy (cm)"]
  column_pga_gal: [計算に用いた加速度 (gal), "The column's acceleration (gal)"]
  column_cut_m: [柱状図の上端から除いた厚さ (m), "Cut off the top of the log (m)"]
  column_rule: [柱状図によらないランクの理由, "The rule, where no log gives the rank"]
  fill_m: [盛土・切土 (m), Fill or cut (m)]
  improved_to_m: [改良深さ (m), Improved to (m)]
  ageing_factor: [年代効果 Ch, Ageing factor Ch]
  pga_gal: [加速度 (gal), Acceleration (gal)]
  ground_type: [地盤種別, Ground type]
  primary: [一次判定, Primary screening]
  h1_m: [H1 (m), H1 (m)]
  pl: [PL, PL]
  pl_low: [PL の下側推定値, "PL, low estimate"]
  pl_high: [PL の上側推定値, "PL, high estimate"]
  pl_class: [PL による危険度, PL class]
  no_rank_reason: [ランクがない理由, Why there is no rank]
  susceptibility: [液状化発生傾向, Tendency to liquefy]
  dcy_cm: [Dcy (cm), Dcy (cm)]
  rank: [ランク, Rank]
  rank_before: [変更前, Before]
  rank_after: [変更後, After]
  status: [判定状況, Status]
  flags: [注記, Notes]
  p_a: [A の確率, Chance of A]
  p_c: [C の確率, Chance of C]
  measure_next: [次に行うとよい調査, Best next step]
  sinking_mm: [めり込み沈下 (mm、参考), "Sinking (mm, indicative)"]
  tilt_permille: [傾斜 (‰、参考), "Tilt (‰, indicative)"]
  damage_class: [被害程度（参考）, Damage (indicative)]
  settlement_cm: [地盤の沈下 (cm), Ground settlement (cm)]
  liquefied_share: [液状化面積率, Liquefied share of the area]
  station: [観測点, Station]
  left_out_gal: [伏せた場合の推定 (gal), Estimate when left out (gal)]
  to_wards_m: [区域からの距離 (m), From the area (m)]
  pga_for_b_gal: [B となる加速度 (gal), Becomes B at (gal)]
  pga_for_c_gal: [C となる加速度 (gal), Becomes C at (gal)]
  fill_for_b_m: [B に必要な盛土厚 (m), Fill for B (m)]
  fill_for_a_m: [A に必要な盛土厚 (m), Fill for A (m)]
  lower_water_for_b_m: [B に必要な地下水位 (m), Water depth for B (m)]
  lower_water_for_a_m: [A に必要な地下水位 (m), Water depth for A (m)]
  improve_for_b_m: [B に必要な改良深さ (m), Improvement for B (m)]
  improve_for_a_m: [A に必要な改良深さ (m), Improvement for A (m)]
  lowering_target: [地下水位低下工法の目標, Target for lowering]
  grid_wall_target: [格子状地中壁工法の目標, Target for grid walls]
  secondary_rank: [二次判定, Secondary rank]
  secondary_h1_m: [二次 H1 (m), Secondary H1 (m)]
  secondary_pl: [二次 PL, Secondary PL]
  tertiary_rank: [三次判定, Tertiary rank]
  tertiary_h1_m: [三次 H1 (m), Tertiary H1 (m)]
  tertiary_pl: [三次 PL, Tertiary PL]
  surface_gal: [地表加速度 (gal), At the surface (gal)]
  max_strain_pct: [最大ひずみ (%), Peak strain (%)]
  distance_m: [敷地からの距離 (m), From the lot (m)]
  area_m2: [面積 (m²), Area (m²)]
  area_km2: [面積 (km²), Area (km²)]
  population: [人口, Population]
  households: [世帯数, Households]
  expected: ["{measure}（期待値）", "{measure}, expected"]
  before: ["{measure} 対策前", "{measure} before"]
  after: ["{measure} 対策後", "{measure} after"]
  borings: [ボーリング数, Borings]
  ranked_borings: [判定済み本数, Ranked borings]
  borings_per_km2: [密度 (本/km²), Borings per km²]
  guideline_borings_per_km2: [指針の目安 (本/km² 以上), "Guideline, per km² or more"]
  order: [順位, Order]
  cells: [メッシュ数, Cells]
  change: [変化, Change]
  count: [件数, Count]
  scenario: [シナリオ, Scenario]
  method: [判定条件, Conditions]
  differs: [最初の判定法と異なる割合, Differ from the first]
  predictor: [推定方法, Predictor]
  skill: [スキルスコア (RPSS), Skill score (RPSS)]
  c_shown_as_a: [C の地点を A と表示, C sites shown as A]
  a_shown_as_a: [A の地点を A と表示, A sites shown as A]
  works: [工法, Works]
  cost: [概算工事費（万円/戸）, "Cost (¥10,000 a house)"]
