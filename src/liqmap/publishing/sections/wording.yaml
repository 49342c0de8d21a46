# Each entry is [Japanese, English].
section:
  title: [推定地質断面図, Estimated geological section]
  plan: [断面位置図, Where the section runs]
  plan_key: [灰色の点はボーリング, Grey dots are borings]
  distance: [距離 (m), Distance (m)]
  height: [標高 (m), Elevation (m)]
  depth: [地表からの高さ (m), Height from the surface (m)]
  rank: [ランク, Rank]
  landform: [地形, Landform]
  unranked: [未判定, not assessed]
  outside: [対象外, not covered]
  unmapped: [図の範囲外, beyond the map]
  scale: ["縮尺 横 1:{across:,.0f}　縦 1:{up:,.0f}（A3）", "Scale on A3: 1:{across:,.0f} across, 1:{up:,.0f} up"]
  stretched: ["縦は横の {times:.3g} 倍に強調。", "Heights are stretched {times:.3g} times."]
  line: ["測線（経度,緯度）：{points}　延長 {length:,.0f} m", "Line (longitude,latitude): {points}; {length:,.0f} m long"]
  left: ["左 {metres:.0f} m", "{metres:.0f} m left"]
  right: ["右 {metres:.0f} m", "{metres:.0f} m right"]
  known: [近くのボーリング：, "Logs nearby:"]
  well: [多い, many]
  partly: [少ない, few]
  barely: [ほぼ無い, hardly any]
  likely: [液状化する確率 50 % 以上, chance of liquefying 50 % or more]
  possible: [同 25〜50 %, 25 to 50 %]
  water: [推定地下水位, estimated water table]
  water_range: [その幅（8 割が入る範囲）, its range (8 times in 10)]
  log_water: [孔内水位, water in the hole]
  log_n: [N 値（0〜50）, "N, from 0 to 50"]
  log_fl: [FL ≦ 1 の層, FL ≦ 1]
  estimate:
    - この図は推定です。ボーリングの間は最も確からしい土質を示し、薄い層は現れないことがあります。根拠が乏しいほど淡く、白地は不明の範囲です（深さ 20 m まで）。ランクは安全側の判定で、図の土質から求めたものではありません。
    - This is an estimate. Between borings it shows the likeliest soil, and may miss a thin layer. It fades where logs are few, and is blank where nothing is known, down to 20 m. The rank is a cautious one, and is not worked out from the soil drawn.
  logs:
    - 柱状図は測線に投影したもの（左右は終点に向かって）。
    - Logs are projected onto the line; left and right are as seen towards its end.
  surface_elevation: [地表面（実線）は標高データによります。, The surface (solid) is the elevation model's.]
  surface_collars:
    - 標高データがないため、地表面（破線）はボーリングの孔口標高からの推定です。
    - For want of an elevation model, the surface (dashed) is estimated from the borings' collars.
  surface_none:
    - 地表面の線がない区間は標高が不明です。
    - Where no surface is drawn, its height is unknown.
  water_assumed:
    - 付近に水位の記録がない区間の地下水位は、地形からの推定か仮定です。
    - Where no reading is near, the water table is the landform's, or assumed.
