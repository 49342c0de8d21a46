# Each entry is [Japanese, English]. Sections join those of the same name in ../wording.yaml.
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
  not_for_publication: [公開不可, not for publication]
  doubt_test: [読めなかった試験値が小さければ悪化, worse if a test that could not be read was loose]
  doubt_name: [岩・舗装・表土などとされた層が緩い砂なら悪化, "worse if a stratum named as rock, paving, topsoil or clay is loose sand"]
  soft_rock: [岩・舗装とされた層の N 値が小さい, a stratum named as rock or paving has the N of loose soil]
  water_below_log: [孔底より深い水位を除外, a water level below the log not used]
  water_zero: [水位 0.00 は未記入の可能性あり, a water level of 0.00 may be a blank]
  water_scaled: [水位は記号の位置から読み取り, water level taken from the place of its mark]
  from_pdf: [PDF の柱状図から読み取り, read from a PDF sheet]
  bad_date: [調査年月日を読めず, the date could not be read]
  bad_elevation: [標高を読めず, the elevation could not be read]
  merged: [重複を統合, duplicates merged]
  tokyo_datum: [日本測地系から変換, shifted from the Tokyo datum]
  datum_unknown: [測地系不明, datum not stated]
  position_swapped: [経緯度の逆転を修正, swapped coordinates put right]
  tests_outside_log: [地層外の試験を除外, tests outside the strata not used]
  repeated_test: [同じ深度に複数の試験, two tests at one depth]
  bad_test: [読めない試験値を除外, a bad test not used]
  bad_lab_value: [読めない土質試験値を除外, a bad lab value not used]
  water_rough: [水位はおおよその値, the water level is approximate]
  bad_water_reading: [読めない水位を除外, a bad water reading not used]
  r_from_n: [R の一部は N 値から, some R from N]
  not_analysed: [解析できず, not analysed]
  not_converged: [収束せず, did not converge]
  strain_beyond_range: [ひずみが 1 % 超, strain over 1 %]

finding:
  rejected: [読み込めなかったファイル・ボーリング, Files or borings that could not be read]
  ward_without_borings: [ボーリングのない市区町村, Wards without borings]
  no_position: [位置が不明で図に載らないボーリング, "Borings with no usable position, left off the map"]
  far_from_mesh_code: [記載のメッシュコードから離れたボーリング, Borings far from the mesh code in their own log]
  far_from_job: [同じ業務の他の孔から離れたボーリング, Borings far from the other holes of their job]
  unknown_landform: [不明な地形コード, Unknown landform codes]
  ward_without_landform: [地形データが欠けている市区町村（欠けている割合）, Wards with gaps in the landform (share missing)]
  outside_wards: [市区町村の外で位置が疑わしいボーリング（海上または孤立）, "Borings in no ward whose position is doubtful: in the sea, or far from all others"]
  unknown_soil: [分類できず砂として判定した土質名（深さ 20 m までの層厚）, "Unknown soil names, assessed as sand (thickness above 20 m)"]
  no_water: [地下水位の記録がないボーリング, Borings with no water level]
  beyond_wards: [市区町村の外にあるが誤りの兆候はないボーリング（隣接地域・港湾）, "Borings beyond the wards with no sign of a mistake (next region, harbours)"]
  file_warning: [注意付きで読み込んだファイル, Files read with a warning]
damage_column:
  buildings: [建物棟数, Buildings]
  unassessed: [未判定の地盤上の棟数, On unassessed ground]
  outside: [うち山地・水部, "Of those, on mountain or water"]
  total: [全壊, Total collapse]
  large_scale_half: [大規模半壊, Large-scale half collapse]
  half: [半壊, Half collapse]
  damaged: [半壊以上の計, All three]
  without_storeys: [階数不明の棟数, Without storeys]
  without_height: [うち高さも不明, "Of those, without a height"]
  without_year: [建築年不明の棟数, Without a year]
  assessed_km2: [判定した面積 (km²), Assessed area (km²)]
  liquefied_km2: [液状化する面積 (km²), Area that liquefies (km²)]
  households_unassessed: [未判定の地盤上の世帯数, Households on unassessed ground]
  households_liquefied: [液状化する地盤上の世帯数, Households on liquefied ground]
  farthest_station_m: [最寄りの観測点まで最大 (m), "Nearest station, at most (m)"]
damage:
  damage_sheet: [被害想定（市区町村）, Damage by ward]
  damage_by_area_sheet: [被害想定（町丁目）, Damage by neighbourhood]
  low: ["{measure} 幅の下側", "{measure}, low"]
  high: ["{measure} 幅の上側", "{measure}, high"]
  no_area: [（町丁目の範囲外）, (in no census area)]
  unproven:
    - 被害の数は地区ごとの見込みで、個々の建物については何も示しません。実際の地震の被害数との比較はしていません。液状化による被害だけで、揺れ・火災・津波による被害は含みません。判定に用いた指針の検証は 200 gal までです。
    - The counts are what a district may expect, and say nothing of one building. They have not been compared with a real earthquake's. They cover liquefaction alone, not shaking, fire or tsunami. The guideline was checked only to 200 gal.
  shares:
    - "液状化面積率は、PL = 0、5 以下、15 以下、15 超の順に {shares} とし、各メッシュでそれぞれになる確率で重み付けしています。"
    - "The share of the area that liquefies is {shares} at PL 0, up to 5, up to 15 and above, weighted by each cell's chances of those."
  formula:
    - "被害の確率 = 液状化面積率 × 建物の係数 × 被害率。被害率は全壊 {total_rate:.2%}、大規模半壊 {large_scale_half_rate:.2%}、半壊 {half_rate:.2%}。係数は {undamaged_from_storeys} 階建て以上で 0、それより低い建物は {old_until_year} 年までの建築で {old_factor:g}、その後で {new_factor:g} です。"
    - "A building's chance of damage is that share × its factor × the rate. The rates are {total_rate:.2%} for total, {large_scale_half_rate:.2%} for large-scale half and {half_rate:.2%} for half collapse. The factor is 0 from {undamaged_from_storeys} storeys up; below that it is {old_factor:g} if built by {old_until_year}, and {new_factor:g} if later."
  unassessed_note:
    - "{buildings:,.0f} 棟のうち {unassessed:,.0f} 棟は判定していない地盤の上にあり（うち山地・水部 {outside:,.0f} 棟）、被害の数にも幅にも含みません。被害がないという意味ではありません。"
    - "Of {buildings:,.0f} buildings, {unassessed:,.0f} stand on ground that is not assessed ({outside:,.0f} of them on mountain or water). They are in neither the counts nor the ranges, which does not mean that they are safe."
  lacking:
    - "階数が不明の {without_storeys:,.0f} 棟は高さから階数を求め（1 階あたり {storey_m:g} m）、高さも不明の {without_height:,.0f} 棟は低層としました。建築年が不明の {without_year:,.0f} 棟は、係数の大きい方で数えました。"
    - "{without_storeys:,.0f} buildings lack storeys, which were taken from the height at {storey_m:g} m each; the {without_height:,.0f} of them with no height count as low. {without_year:,.0f} lack a year, and take the larger factor."
  published:
    - 式と値の出典は、横浜市の地震被害想定（2012）です（国土交通省 Project PLATEAU の計算シートに収録のもの）。
    - The formula and its values are those of Yokohama's 2012 damage estimate, as given in MLIT's worksheet for Project PLATEAU.
  changed:
    - 式の形は横浜市の地震被害想定（2012、国土交通省 Project PLATEAU の計算シートに収録）によりますが、値は作成者が変更しています。
    - The formula is that of Yokohama's 2012 damage estimate, as given in MLIT's worksheet for Project PLATEAU, but the publisher has changed its values.
  source: ["値の出典：{source}", "Source of the values: {source}"]
  damaged_range:
    - 幅は liqmap 独自のもので、地盤がどこも周辺のボーリングの良い方 4 分の 1 に近い場合から、悪い方 4 分の 1 に近い場合までに、偶然のばらつきを加えたものです。被害率と揺れの誤差は含まないため、実際の数は幅の外になることもあります。
    - The range is liqmap's own. It runs from ground that is everywhere like the mildest quarter of the logs that speak for it to ground like the worst quarter, and allows for luck. It leaves out any error in the rates or the shaking, so a real count can fall outside it.
  households_liquefied_range:
    - 幅は liqmap 独自のもので、地盤がどこも周辺のボーリングの良い方 4 分の 1 に近い場合から、悪い方 4 分の 1 に近い場合までです。面積率と揺れの誤差は含みません。未判定の地盤上の世帯は数えていません。
    - The range is liqmap's own. It runs from ground that is everywhere like the mildest quarter of the logs that speak for it to ground like the worst quarter, and leaves out any error in the shares or the shaking. Households on unassessed ground are not counted.
