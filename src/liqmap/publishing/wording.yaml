# Every word that a reader sees, as [Japanese, English].
title: [宅地の液状化被害可能性マップ, Liquefaction damage potential of residential land]
caution:
  - この図は被害の可能性の目安であり、個々の宅地の被害の有無や程度を保証するものではありません。斜面と側方流動は対象外です。
  - This is a guide to what is likely, and guarantees nothing for a single lot. Slopes and lateral spreading are not covered.
guideline:
  - 国土交通省「宅地の液状化被害可能性判定に係る技術指針」(2013) による判定。地点間の補間は liqmap 独自の方法です。
  - Ranks follow MLIT's 2013 guideline for residential land. The interpolation between borings is liqmap's own.
comma: [、, ", "]
unranked: [未判定, Not assessed]
total: [計, Total]

rank:
  A: [顕著な被害の可能性が低い, Significant damage is unlikely]
  B1: [顕著な被害の可能性が比較的低い, Significant damage is fairly unlikely]
  B2: [顕著な被害の可能性が比較的低い, Significant damage is fairly unlikely]
  B3: [顕著な被害の可能性が比較的低い, Significant damage is fairly unlikely]
  C: [顕著な被害の可能性が高い, Significant damage is likely]
shown:
  high: [未判定（地形からみた傾向：大）, "Not assessed; landform tendency high"]
  medium: [未判定（地形からみた傾向：中）, "Not assessed; landform tendency medium"]
  low: [未判定（地形からみた傾向：小）, "Not assessed; landform tendency low"]
  outside: [対象外（山地・崖・水部）, "Not covered: mountain, cliff or water"]
  no_data: [未判定（データなし）, "Not assessed; no data"]
tendency:
  high: [大, High]
  medium: [中, Medium]
  low: [小, Low]
  outside: [対象外, Not covered]
basis:
  boring: [区画内のボーリング, A boring in the cell]
  interpolated: [周辺のボーリングから推定, Estimated from borings nearby]
  landform: [地形のみ, Landform only]
  outside: [対象外（山地・崖・水部）, "Not covered: mountain, cliff or water"]
  no_data: [データなし, No data]
status:
  decided: [確定, decided]
  provisional: [暫定, provisional]
  undetermined: [判定不能, undetermined]
primary:
  secondary: [二次判定へ, on to the secondary assessment]
  history: [液状化履歴があるため二次判定へ, "has liquefied before: on to the secondary assessment"]
  deep_water: [地下水位が 5 m 以深のため A, "water at 5 m or deeper: A"]
  dense_landform: [扇状地等で N 値 30 未満の層がないため A, "coarse landform with no N under 30: A"]
  no_target_layer: [判定対象層がないため A, "no target layer: A"]
damage_class:
  less_than_half: [半壊に至らない, Less than half collapse]
  half: [半壊, Half collapse]
  large_scale_half: [大規模半壊, Large-scale half collapse]
  total: [全壊, Total collapse]
measure_next:
  water_level: [地下水位の測定, measure the water level]
  n_value: [標準貫入試験, run penetration tests]
  lab_test: [粒度・液性塑性限界試験, test grain size and plasticity]
  deeper_boring: [より深いボーリング, bore deeper]
target:
  not_met: [不可, not met]
  mitigation: [被害軽減の目標を満たす, meets the target for mitigation]
  prevention: [被害抑制の目標を満たす, meets the target for prevention]
kind:
  spt: [標準貫入試験, Standard penetration test]
  sws: [SWS 試験（換算 N 値）, Screw weight sounding (converted N)]
  srs: [大型動的コーン貫入試験（換算 N 値）, Heavy ram sounding (converted N)]
  mrs: [中型動的コーン貫入試験（換算 N 値）, Mini ram sounding (converted N)]
soil_kind:
  gravel: [礫質土, Gravel]
  sand: [砂質土, Sand]
  fines: [粘性土, Fine soil]
  rock: [岩・舗装, "Rock, paving"]
flag:
  water_estimated: [地下水位は周辺からの推定, water level estimated from neighbours]
  water_default: [地下水位は仮定値, water level assumed]
  water_above_ground: [水位が地表より上, water above the ground]
  dry_hole: [孔内水位なし, dry hole]
  borrowed_n: [試験のない層に近傍の N 値を使用, N borrowed for an untested stratum]
  unknown_soil: [不明な土質を砂として判定, unknown soil assessed as sand]
  no_strata: [地層の記載なし, no strata]
  no_tests: [貫入試験なし, no penetration test]
  no_motion: [加速度の値なし, no acceleration here]
  no_base: [基盤に未到達, base not reached]
  no_position: [位置不明, no position]
  embankment: [3 m 以上の盛土上, on 3 m of fill or more]
  history: [液状化履歴あり, has liquefied before]
  doubt_water: [水位が浅ければ悪化, worse if the water is shallower]
  doubt_depth: [孔底以深が緩ければ悪化, worse if loose below the log]
  doubt_n: [試験のない層が緩ければ悪化, worse if an untested stratum is loose]
  doubt_silt: [砂質シルトが対象層なら悪化, worse if the sandy silt is a target]
  inclined: [斜孔を鉛直に補正, inclined hole corrected]
  too_inclined: [傾斜が 30° を超える, inclined over 30°]
  angle_from_horizontal: [角度 90° を鉛直とみなした, 90° taken as vertical]
  corrected: [利用者が修正, corrected by the user]
  merged: [重複を統合, duplicates merged]
  tokyo_datum: [日本測地系から変換, shifted from the Tokyo datum]
  datum_unknown: [測地系不明, datum not stated]
  position_swapped: [経緯度の逆転を修正, swapped coordinates put right]
  tests_outside_log: [地層外の試験を除外, tests outside the strata not used]
  repeated_test: [同じ深度に複数の試験, two tests at one depth]
  bad_test: [読めない試験値を除外, a bad test not used]
  bad_lab_value: [読めない土質試験値を除外, a bad lab value not used]
  bad_water_reading: [読めない水位を除外, a bad water reading not used]
  r_from_n: [R の一部は N 値から, some R from N]
  not_analysed: [解析できず, not analysed]
  not_converged: [収束せず, did not converge]
  strain_beyond_range: [ひずみが 1 % 超, strain over 1 %]

about:
  scenario: ["シナリオ：{name}（{method}）", "Scenario: {name} ({method})"]
  edition: ["{year} 年版", "{year} edition"]
  pga_map: [加速度は地点ごと, acceleration by place]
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
credit:
  borings: [ボーリング資料, boring logs]
  landform: [国土地理院（地形分類）, GSI (landform)]
  jshis: [防災科学技術研究所 J-SHIS（微地形区分）, NIED J-SHIS (landform)]
  wards: [国土交通省 国土数値情報（行政区域）, MLIT National Land Numerical Information (boundaries)]
  small_areas: [e-Stat 国勢調査, e-Stat census]
  own: [作成者の資料, the publisher's own data]
warning:
  no_borings:
    - 判定できたボーリングがないため、地形からみた傾向だけを示しています。ランクは判定していません。
    - No boring could be ranked, so the map shows only the landform's tendency and no rank.
  no_better:
    - 検証の結果、この図の推定は地域全体の平均的な割合よりも当たるとはいえません。場所ごとの違いは当てにしないでください。
    - In validation this map did no better than the region's overall frequencies. Do not rely on its differences from place to place.
  too_few_borings:
    - ボーリングが少なく、推定の精度を検証できていません。
    - There are too few borings to test how well this map predicts.
  water_assumed:
    - "ボーリングの {share:.0%} は地下水位が未測定で、推定値か仮定値を使っています。"
    - "{share:.0%} of the borings have no water reading; their level is estimated or assumed."
  landform_gap:
    - "面積の {share:.0%} は地形データがなく、ボーリングだけから推定しています。そこでは山地も区別されず、旧河道などは図に現れません。"
    - "{share:.0%} of the area has no landform data and rests on borings alone. There, mountains are not masked and old channels do not show."
  census_gap:
    - "{wards}の人口は、町丁目データのある範囲だけの値です。"
    - "The census areas cover only part of {wards}, so its population is too low."
  strong_motion:
    - "最大 {gal:.0f} gal は、指針が再現性を確かめた 200 gal を超えています。計算条件の慎重な検討が必要です。"
    - "Up to {gal:.0f} gal is above the 200 gal for which the guideline was checked; review the conditions with care."
  no_motion:
    - "{count} 本のボーリングは加速度分布の範囲外のため判定していません。"
    - "{count} borings lie outside the acceleration map and have no rank."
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
  h1: [非液状化層厚 H1, "H1, the ground that stays solid"]
  tendency: [地形からみた傾向, Landform tendency]
  basis: [判定の根拠, What each cell rests on]
  borings: [ボーリング, Borings]
  houses: [家屋の被害（参考値）, House damage (indicative)]
  suggested: [追加調査の候補, Suggested borings]
  wards: [市区町村・町丁目の境界, Wards and neighbourhoods]
  base: [地理院地図（要ネット接続）, GSI base map (needs a network)]
web:
  search: [市区町村・町丁目名で検索, Search for a ward or neighbourhood]
  not_found: [見つかりません, Nothing found]
  menu: [凡例・表示, Legend and layers]
  colour_by: [表示する指標, Colour by]
  overlays: [重ねて表示, Also show]
  about: [この図について, About this map]
  close: [閉じる, Close]
  map_label:
    - 地図。矢印キーで移動、+ と - で拡大縮小、Enter で中央の地点を説明します。
    - Map. Arrow keys move it, + and - zoom, and Enter explains the place at its centre.
  hint: [地図を選ぶと、その場所の説明が出ます。, Pick a place on the map to have it explained.]
  needs_browser: [この地図には新しいブラウザが必要です。, This map needs a newer browser.]
  boring:
    - "この区画は {rank}（{meaning}）です。区画内にボーリングがあり、その結果を安全側に反映しています。"
    - "This cell is {rank}: {meaning}. It holds a boring, and shows no milder a rank than that boring has."
  interpolated:
    - "この区画は {rank}（{meaning}）です。区画内にボーリングはなく、周辺のボーリングと地形から、安全側に推定しました。"
    - "This cell is {rank}: {meaning}. It holds no boring; the rank is a cautious estimate from borings nearby and the landform."
  landform:
    - "近くにボーリングがないため判定していません。安全という意味ではありません。地形からみた液状化の傾向は「{tendency}」です。"
    - "This cell is not assessed, as no boring is near; that does not mean it is safe. Its landform's tendency to liquefy is: {tendency}."
  outside:
    - 山地・崖・水部にあたり、指針の対象外です。安全という意味ではありません。
    - This is mountain, cliff or water, which the guideline does not cover; that does not mean it is safe.
  no_data:
    - ボーリングも地形のデータもないため判定していません。安全という意味ではありません。
    - This cell is not assessed, as it has neither borings nor landform data; that does not mean it is safe.
  chances:
    - "ここを調査した場合の見込みは、A {a} %、B {b} %、C {c} % です。"
    - "A boring here would find A {a} %, B {b} % or C {c} % of the time."
  why_B:
    - "安全側に示すため、A の見込みが {confidence} % 以上で、C の見込みが {most_c} % 以下の区画だけを A としています。"
    - "To be cautious, a cell is shown as A only if A is at least {confidence} % likely and C at most {most_c} %."
  why_C:
    - "安全側に示すため、C の見込みが {doubt} % を超える区画は C としています。"
    - "To be cautious, a cell is shown as C whenever C is more than {doubt} % likely."
  ground_A:
    - A は、深さ 5 m までに液状化する層がないとみられる地盤です。
    - A is ground in which nothing is expected to liquefy in the top 5 m.
  ground_B:
    - B は、深さ 5 m までに液状化する層などがあるものの、その上の表層が 3 m より厚いか、液状化の程度が小さい地盤です。
    - B is ground that is weak within the top 5 m, but has over 3 m of firm crust or liquefies only a little.
  ground_C:
    - C は、液状化しない表層が 3 m 以下と薄く、液状化の程度も大きい地盤です。
    - C is ground with a firm crust of 3 m or less, and much liquefaction below it.
  nearby: [近くのボーリング, Borings nearby]
  too_many_borings:
    - "ボーリングが {count:,} 本と多いため、この地図には表示していません。GIS データには含まれます。"
    - "With {count:,} borings, this page would be too large to show them. They are in the GIS files."
  nearest: ["最も近いボーリングまで約 {metres} m です。", "The nearest boring is about {metres} m away."]
  on_landform: ["地形は「{landform}」です。", "The landform is: {landform}."]
  history: [過去に液状化した記録があります。, It has liquefied before.]
  suggestion:
    - "追加調査の候補 {order} 位です。ここを調べると、判定の不確かさがよく減ります。"
    - "Suggested boring number {order}: drilling here would do much to settle the ranks around it."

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
  depth_m: [調査深度 (m), Depth (m)]
  landform: [地形, Landform]
  water_depth_m: [地下水位 (m), Water table (m)]
  fill_m: [盛土・切土 (m), Fill or cut (m)]
  improved_to_m: [改良深さ (m), Improved to (m)]
  ageing_factor: [年代効果 Ch, Ageing factor Ch]
  pga_gal: [加速度 (gal), Acceleration (gal)]
  ground_type: [地盤種別, Ground type]
  primary: [一次判定, Primary screening]
  h1_m: [H1 (m), H1 (m)]
  pl: [PL, PL]
  dcy_cm: [Dcy (cm), Dcy (cm)]
  rank: [ランク, Rank]
  rank_before: [変更前, Before]
  rank_after: [変更後, After]
  status: [確からしさ, Status]
  flags: [注記, Notes]
  p_a: [A の確率, Chance of A]
  p_c: [C の確率, Chance of C]
  measure_next: [次に有効な調査, Best next step]
  sinking_mm: [めり込み沈下 (mm、参考), "Sinking (mm, indicative)"]
  tilt_permille: [傾斜 (‰、参考), "Tilt (‰, indicative)"]
  damage_class: [被害程度（参考）, Damage (indicative)]
  settlement_cm: [地盤の沈下 (cm), Ground settlement (cm)]
  pga_for_b_gal: [B となる加速度 (gal), Becomes B at (gal)]
  pga_for_c_gal: [C となる加速度 (gal), Becomes C at (gal)]
  fill_for_b_m: [B にする盛土 (m), Fill for B (m)]
  fill_for_a_m: [A にする盛土 (m), Fill for A (m)]
  lower_water_for_b_m: [B にする地下水位 (m), Water depth for B (m)]
  lower_water_for_a_m: [A にする地下水位 (m), Water depth for A (m)]
  improve_for_b_m: [B にする改良深さ (m), Improvement for B (m)]
  improve_for_a_m: [A にする改良深さ (m), Improvement for A (m)]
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
  ranked_borings: [判定できた本数, Ranked borings]
  borings_per_km2: [密度 (本/km²), Borings per km²]
  guideline_borings_per_km2: [指針の目安 (本/km² 以上), "Guideline, per km² or more"]
  order: [順位, Order]
  cells: [区画数, Cells]
  change: [変化, Change]
  count: [件数, Count]
  scenario: [シナリオ, Scenario]
  method: [判定条件, Conditions]
  differs: [1 行目と異なる割合, Differ from the first]
  predictor: [推定方法, Predictor]
  skill: [スキル, Skill]
  c_shown_as_a: [C の地点を A と表示, C sites shown as A]
  a_shown_as_a: [A の地点を A と表示, A sites shown as A]
  works: [工法, Works]
  cost: [概算工事費（万円/戸）, "Cost (¥10,000 a house)"]

print:
  by_rank: [ランク別の面積と人口, Area and population by rank]
  legend: [凡例, Legend]
  mesh: ["{size} m メッシュ", "{size} m mesh"]

sheet:
  title: [液状化判定計算書, Liquefaction calculation sheet]
  conditions: [1. 条件, 1. Conditions]
  result: [2. 判定結果, 2. Result]
  log: [3. 柱状図と判定図, 3. Log and chart]
  formulas: [4. 計算式, 4. Formulas]
  table: [6. 各層の計算, 6. Calculation by slice]
  follow_up: [5. 家屋への影響と対策（参考値）, 5. House and countermeasures (indicative)]
  depth: [深さ (m), Depth (m)]
  soil: [土質, Soil]
  n_value: [N 値, N]
  sum: [合計, Sum]
  measured: [実測, measured]
  assumed: [仮定, assumed]
  guideline:
    - 国土交通省「宅地の液状化被害可能性判定に係る技術指針」(2013) による判定。層の分け方と仮定値は liqmap 独自です。
    - After MLIT's 2013 guideline for residential land. The slicing and the assumed values are liqmap's own.
  origins:
    - "* は実測でなく仮定した値（土質名による標準値、近傍の試験の N 値）。zN は試験の深さ、σ'N は調査時のその深さの有効上載圧、z は L を求める深さ。応力は kN/m²。FL が空欄の層は判定対象外か試験なし。"
    - "* marks a value that is assumed, not measured: the soil name's default, or a neighbouring test's N. zN is the test's depth, σ'N the effective stress there as bored, z the depth at which L is taken. Stresses in kN/m². A slice with no FL is no target, or has no test."
  stresses: ["σ = Σ γ Δz,  σ' = σ − 10 × (地下水位からの深さ)", "σ = Σ γ Δz,  σ' = σ − 10 × (depth below the water)"]
  sand: [砂質土, sand]
  gravel: [礫質土, gravel]
  de: [DE は FL・深さ・R による土質定数の低減係数（道示の表）。ランクには影響しません。, "DE is JRA's factor on soil constants, by FL, depth and R; it does not affect the rank."]
  chart: [図 4.5.7 の読取り値（誤差は約 2 倍）, "read from AIJ's figure 4.5.7, good to a factor of two"]
  h1: [H1 = FL ≦ 1 の層、または N ≦ 2 の粘性土の盛土までの深さ（地下水位以深）, "H1 = depth to saturated ground with FL ≦ 1, or clayey fill with N ≦ 2"]
  house:
    - "家屋は {width:g} m × {length:g} m、{load:g} kN/m²、E = {modulus:g} N と仮定（未検証の値）。対策の「-」は設定した上限内では届かないことを示します。"
    - "Assumed, unverified: a house of {width:g} m × {length:g} m and {load:g} kN/m², E = {modulus:g} N. A dash means that no amount within the limits will do."

report:
  title: [判定結果の報告書, Report of the assessment]
  index: [成果一覧, Results]
  web_map: [Web 地図, Web map]
  workbook: [集計表（Excel）, Workbook]
  gis: [GIS データ, GIS data]
  print_maps: [印刷用地図（A3）, Print maps (A3)]
  inputs: [入力ファイル, Inputs]
  read: [読込み, Read]
  duplicate: [重複, Duplicate]
  ignored: [対象外, Ignored]
  rejected: [読込み不可, Rejected]
  quality: [データの確認事項（重要な順）, "What to look at in the data, worst first"]
  quality_note: [全件は findings.csv と inputs.csv にあります。, findings.csv and inputs.csv list them all.]
  nothing: [ありません。, Nothing.]
  scenarios: [シナリオと手法の比較（ボーリング数）, How the scenarios and methods differ (borings)]
  methods: [同じ加速度での各手法の比較（ボーリング数）, The methods at the same acceleration (borings)]
  area: [ランク別の面積 (km²), Area by rank (km²)]
  population: [ランク別の人口, Population by rank]
  density: [ボーリングの密度, Density of borings]
  density_note:
    - 指針の目安は、個々の宅地を判定するときの 1,000〜2,000 m² に 1 本です。
    - The guideline asks for one boring in 1,000–2,000 m² to assess a site.
  validation: [推定精度の検証, Validation]
  validation_note:
    - "{borings} 本のボーリングを 1 km メッシュ単位で 5 組に分け、各組を残りから推定しました。スキルは 0 で地域全体の割合と同等、1 で完全な的中です。"
    - "{borings} borings were split into five folds by 1 km cell, and each fold predicted from the rest. Skill is 0 for the region's overall frequencies and 1 for perfect foresight."
  interval: ["スキルの 90 % 区間：{low:+.2f} 〜 {high:+.2f}", "90 % interval of the skill: {low:+.2f} to {high:+.2f}"]
  confusion: [ボーリングのランクと図のランク, Rank found against rank shown]
  found: [ボーリングのランク, Found by the boring]
  shown: [図のランク, Shown on the map]
  reliability: [確率の当たり具合, Reliability]
  stated: [示した確率, Stated probability]
  observed: [実際の割合, Observed frequency]
  suggested: [追加調査の候補, Where to drill next]
  countermeasures: [対策の前後, Before and after the countermeasure]
  tertiary: [二次判定と三次判定, Secondary and tertiary assessment]
  changes: [前回からの変化, Changes since the last run]
  first_run: [比較できる前回の結果はありません。, There is no earlier run to compare with.]
  more: ["ほか {count} 件", "and {count} more"]
  costs: [対策の概算工事費（2013 年 1 月、関東地区）, "Cost of countermeasures (January 2013, Kanto)"]
  costs_note:
    - 指針の参考資料による、20 棟を一度に施工する場合の専門業者の費用です。調査・解析費、元請け経費、盛土の擁壁は含みません。
    - From the guideline's appendix, for 20 new houses at once. Surveys, analysis, the main contractor and retaining walls are extra.
  wards: [市区町村, Wards]
  small_areas: [町丁目, Neighbourhoods]
  borings: [ボーリング, Borings]
  notes: [説明, About]
change:
  added: [追加されたボーリング, Borings added]
  removed: [除かれたボーリング, Borings removed]
  reranked: [ランクが変わったボーリング, Borings re-ranked]
predictor:
  map: [この図, This map]
  nearest_boring: [最も近いボーリング, Nearest boring]
  idw_indices: [H1・PL の逆距離加重, Inverse distance on H1 and PL]
  idw_indicators: [ランクの逆距離加重, Inverse distance on ranks]
  landform_frequencies: [地形別の割合, Frequencies by landform]
  landform_and_plain_kriging: [地形別の割合＋単純なクリギング, Landform and plain kriging]
finding:
  rejected: [読み込めなかったファイル・ボーリング, Files or borings that could not be read]
  ward_without_borings: [ボーリングのない市区町村, Wards without borings]
  no_position: [位置が不明で図に載らないボーリング, "Borings with no usable position, left off the map"]
  far_from_mesh_code: [記載のメッシュコードから離れたボーリング, Borings far from the mesh code in their own log]
  far_from_job: [同じ業務の他の孔から離れたボーリング, Borings far from the other holes of their job]
  unknown_landform: [不明な地形コード, Unknown landform codes]
  ward_without_landform: [地形データが欠けている市区町村（欠けている割合）, Wards with gaps in the landform (share missing)]
  outside_wards: [どの市区町村にも入らないボーリング（海上または範囲外）, "Borings in no ward: in the sea, or beyond the layer"]
  unknown_soil: [分類できず砂として判定した土質名（深さ 20 m までの層厚）, "Unknown soil names, assessed as sand (thickness above 20 m)"]
  no_water: [地下水位の記録がないボーリング, Borings with no water level]
  file_warning: [注意付きで読み込んだファイル, Files read with a warning]
works:
  compaction_piles: ["静的締固め砂杭（深さ {depth} m）", "Sand compaction piles to {depth} m"]
  sand_injection: ["砂の圧入締固め（深さ {depth} m）", "Compaction by sand injection to {depth} m"]
  grout_injection: ["モルタルの圧入締固め（深さ {depth} m）", "Compaction grouting to {depth} m"]
  mixing: ["機械攪拌による固化（深さ {depth} m）", "Cement mixing to {depth} m"]
  drains: ["ドレーン（深さ {depth} m）", "Drains to {depth} m"]
  fill: ["盛土（高さ {depth} m）", "Fill {depth} m high"]
site:
  title: [宅地全体の判定, Assessment of a site]
  zones: [ランク別の区域, Zones by rank]
  zones_note:
    - 区域は最も近いボーリングのランクで機械的に分けたものです（liqmap 独自）。指針は、原地形と地層の変化を技術者が考慮して区分することを求めています。
    - Each part takes the rank of its nearest boring, which is liqmap's own rule. The guideline asks an engineer to draw the zones from the original terrain and the strata.
  level: ["計画地盤高：{level:g} m", "Planned ground level: {level:g} m"]
  as_bored: [地盤高は調査時のまま, Ground level as bored]
  density:
    - "面積 {area:,.0f} m² に対し、判定できたボーリングは {count} 本です。指針の目安は {least}〜{most} 本です。"
    - "The lot of {area:,.0f} m² has {count} ranked boring(s). The guideline suggests {least} to {most}."
  too_few: [ボーリングが指針の目安より少ない状態です。, There are fewer borings than the guideline suggests.]
  sheets: [計算書（PDF）, Calculation sheets (PDF)]
