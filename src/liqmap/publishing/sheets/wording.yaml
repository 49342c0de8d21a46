# Each entry is [Japanese, English]. Sections join those of the same name in ../wording.yaml.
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
  rods:
    - CR = 0.75, 0.80, 0.85, 0.95, 1（ロッド長 zN + 1.5 が 3, 4, 6, 10 m 未満、それ以上）
    - CR = 0.75, 0.80, 0.85, 0.95, 1 for rods (zN + 1.5) under 3, 4, 6, 10 m and beyond
  not_guideline:
    - Boulanger and Idriss (2014) の FL を指針の判定図に当てはめた比較用の結果です。国土交通省の技術指針による判定ではありません。
    - For comparison only. FL after Boulanger and Idriss (2014) is put into the guideline's chart; this is not an assessment under MLIT's guideline.
column:
  lpi_ish: [LPI_ISH, LPI_ISH]
  lsn: [LSN, LSN]
flag:
  water_assumed: [地下水位は解析用の仮定値, water level assumed for this analysis]
  synthetic_motion: [入力は観測記録でなく合成波, "the motion is synthetic, not a record"]
  timed_out: [制限時間内に終了せず, ended at the time limit]
  engine_failed: [解析プログラムが異常終了, the engine failed]
  calibration_off: [目標の液状化強度に合わない層あり, a sand could not be matched to its strength]
  strength_raised: [極めて緩い層の強度を下限値に引上げ, a very loose sand was given the least strength]
  large_strain: [ひずみが 20 % 超（変位は目安）, "strain over 20 %: displacement is a rough guide"]
shaken:
  title: [7. 有効応力解析（参考値）, 7. Effective-stress analysis (indicative)]
  input_gal: [基盤への入力の最大加速度 (gal), Peak of the motion at the base (gal)]
  surface_gal: [地表の最大加速度 (gal), Peak at the surface (gal)]
  max_ru: [最大の過剰間隙水圧比 ru（1 で液状化）, Largest pore-pressure ratio ru (1 is liquefied)]
  max_strain_pct: [最大せん断ひずみ (%), Largest shear strain (%)]
  water_depth_m: [解析に用いた地下水位 (m), Water depth in the analysis (m)]
  settlement_cm: [地盤の沈下量 (cm), Settlement of the ground (cm)]
  dcy_cm: [比較：同じ加速度を地表に与えた Dcy (cm), "To compare: Dcy with that peak at the surface (cm)"]
  lateral_cm: [地表の最大水平変位（基盤に対して） (cm), Largest displacement of surface against base (cm)]
  residual_cm: [加振終了時の水平変位 (cm), Displacement when the shaking ends (cm)]
  base_depth_m: [基盤の深さ (m), Depth of the base (m)]
  no_result: [この解析は結果を得られませんでした。地盤が安全であることを意味しません。, This run gave no result. That does not mean that the ground is safe.]
  axis_vs: [Vs (m/s), Vs (m/s)]
  axis_max_ru: [最大 ru, Peak ru]
  axis_strain: [最大ひずみ (%), Peak strain (%)]
  axis_lateral: [最大水平変位 (cm), Displacement (cm)]
  axis_settlement: [沈下量 (cm), Settlement (cm)]
  key: [着色部は間隙水圧が上昇し得る砂層、破線は地下水位。, Tinted layers are sand that can build pore pressure; the dashed line is the water table.]
  time: [時間 (s), Time (s)]
  time_gal: [加速度 (gal), Acceleration (gal)]
  time_ru: [深さ (m), Depth (m)]
  time_strain: [ひずみ (%), Strain (%)]
  time_displacement: [地表変位 (cm), Surface (cm)]
  base: [入力, input]
  surface: [地表, surface]
  at_depth: ["深さ {depth:.1f} m", "at {depth:.1f} m"]
  method:
    - OpenSees による一次元解析。砂層は PM4Sand（液状化強度に合わせて調整）。沈下量 = Σ εv Δz、εv = 1.5 exp(−2.5 Dr) min(0.08, γmax)。水平な地盤が対象で、側方流動・噴砂・家屋のめり込みは含みません。
    - One-dimensional analysis in OpenSees; sand is PM4Sand, matched to its cyclic strength. Settlement = Σ εv Δz, εv = 1.5 exp(−2.5 Dr) min(0.08, γmax). The ground is level; lateral spreading, ejected sand and a house's own sinking are left out.
  caution:
    - 指針の判定には含まれず、ランクを変えるものではありません。先に液状化した層が上の層の揺れを弱めるため、短い地震動では沈下量は FL 法より小さくなりがちです。実測記録との比較は行っていません。
    - This is no part of the guideline and never changes the rank. The first layer to liquefy shields those above it, so under a short motion settlement tends to be less than the FL method's. It has not been compared with a field record.
cell_sheet:
  title: [メッシュの判定根拠, What a cell's rank rests on]
  of_cell: ["メッシュ {code} の代表柱状図", "the column of cell {code}"]
  for_cell: [メッシュの計算用に設定, set for this cell]
  shown: [図の表示, What the map shows]
  centre: [中心（経度、緯度）, "Centre (longitude, latitude)"]
  size: [メッシュの大きさ, Size of the cell]
  water:
    - "{middle:.1f}（8 割は {shallow:.1f}〜{deep:.1f}、{basis}）"
    - "{middle:.1f} (8 times in 10, {shallow:.1f} to {deep:.1f}; {basis})"
  water_readings: [付近の水位記録から推定, from readings nearby]
  water_landform: [同じ地形の水位記録から推定, from readings on such landform]
  water_assumed: [水位記録がなく仮定, "assumed, for want of readings"]
  chances: [ここでボーリングをした場合に各ランクとなる確率, The chance that a boring here would find each rank]
  why: [ランクの根拠, What gives the rank]
  rule:
    - "ボーリングの間では、地盤がそれより悪くない確率が {confidence:.0%} 以上となるランクを表示します。A にはさらに条件があります。"
    - "Between borings, the map shows a rank that the ground is at least {confidence:.0%} likely to be no worse than. An A needs more."
  cautious_column:
    - 次の実在のボーリングと地下水位をこのメッシュの代表柱状図とし、指針の判定図に当てはめると、表示のランクになります。計算は次ページ以降のとおりです。これはランクの根拠となる安全側のケースであり、この場所で最も確からしい地盤ではありません。
    - The cell's column is the real log below, with this water depth. On the guideline's chart it gives the rank shown; the next pages have its calculation. It is the cautious case that the rank rests on, not the likeliest ground here.
  own_column:
    - このメッシュ内のボーリングを代表柱状図としています。計算は次ページ以降のとおりです。これはランクの根拠となる安全側のケースであり、メッシュ全体で最も確からしい地盤とは限りません。
    - The cell's column is a boring inside it; the next pages have its calculation. It is the cautious case that the rank rests on, and not the likeliest ground all over the cell.
  no_column: [そのため、代表柱状図の計算はありません。, So the cell has no column to calculate.]
  no_rank:
    - "ランクがない理由：{reason}。ランクがないことは、安全であることを意味しません。"
    - "Why there is no rank: {reason}. A cell with no rank is unknown, not safe."
  distance: [中心からの距離 (m), From the centre (m)]
  column_water: [計算に用いた地下水位 (m), Water depth used (m)]
  cut: [宅地の高さまで除いた厚さ (m), Cut off to the lots' level (m)]
  weights: [重みの大きいボーリング, The logs that bear most weight]
  weights_note:
    - 上の確率は、実在のボーリングをこの場所の地下水位で判定し、重みを付けて平均したものです（liqmap 独自の方法）。表のランクは、各ボーリング自身の地下水位によるものです。
    - The chances above are a weighted share of real logs, each assessed with the water of this place (liqmap's own method). The table gives each log's rank with its own water.
  away: [距離 (m), Away (m)]
  weight: [重み, Weight]
  own_rank: [ランク, Rank]
  other_logs: [その他のボーリング, All other logs]
  start: [安全側の初期値, The cautious start]
  plan:
    - 黒い四角がこのメッシュ、輪が代表柱状図、番号は表のボーリング、灰色の点はその他のボーリング。
    - The black square is the cell, and a ring its column. Numbers are those of the table; grey dots are other borings.
cell_rule:
  history:
    - 過去に液状化した記録がある場所のため、ボーリングから求まるランクより安全側に表示しています。
    - The ground here or nearby has liquefied before, and the rank follows that record rather than any log.
  withheld:
    - このランクは、公開できないボーリングによるものです。
    - The rank rests on a boring that may not be published.
  limit_on_a:
    - 周辺のボーリングは A を示しますが、この地域の検証で定めた A の条件を満たさないため、B と表示しています。
    - The logs around point to A, but not as surely as this region's validation requires of an A, so the cell shows B.
  cautious_start:
    - この場所の地下水位でこのランクになるボーリングは周辺になく、ランクは上の確率から安全側に定めたものです。
    - No log around gives this rank with the water here. It is a cautious reading of the chances above.
