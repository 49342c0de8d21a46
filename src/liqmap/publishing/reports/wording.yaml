# Each entry is [Japanese, English]. Sections join those of the same name in ../wording.yaml.
report:
  title: [判定結果の報告書, Report of the assessment]
  index: [成果一覧, Results]
  web_map: [Web 地図, Web map]
  workbook: [集計表（Excel）, Workbook]
  gis: [GIS データ, GIS data]
  print_maps: [印刷用地図（A3）, Print maps (A3)]
  summary: [概要, Summary]
  contents: [目次, Contents]
  used: [使用した資料, What was used]
  method: [判定の方法, Method]
  result: [判定結果, Result]
  damage: [被害の想定, Expected damage]
  damage_map: [町丁目ごとの見込み。番号は下の表の順位です。, What each neighbourhood may expect. The numbers are those of the table below.]
  liquefied_share_map: [液状化する面積の割合。, The share of the area that liquefies.]
  settlement_cm_map: [地盤の沈下。, Settlement of the ground.]
  sinking_mm_map: [家屋のめり込み沈下（参考値）。, Sinking of a house (indicative).]
  test: [結果の検証, Test of the result]
  appendix: [付録, Appendix]
  figure: ["図 {number}　", "Figure {number}."]
  share: [割合, Share]
  made_with: ["liqmap {version} で作成。", "Made with liqmap {version}."]
  not_assessed: [未判定（安全という意味ではありません）, Not assessed (which does not mean safe)]
  summary_text:
    - "区域内のボーリング {count:,} 本を判定し（{conditions}）、その間の地盤を {size} m メッシュで推定しました。"
    - "{count:,} boring(s) in the area were ranked ({conditions}), and the ground between them was estimated in cells of {size} m."
  summary_test:
    - "ボーリング {count:,} 本を伏せて残りから推定した検証では、スキルスコアは {skill:+.2f} でした（0 は地域の平均を答えた場合、1 は完全な的中）。"
    - "When {count:,} borings were hidden and predicted from the rest, the skill score was {skill:+.2f} (0 is the region's average everywhere, and 1 is perfect)."
  borings_text:
    - "読み込んだボーリングは {count:,} 本で、うち {own:,} 本が区域内にあります。区域内でランクを判定できたのは {ranked:,} 本です。そのうち {provisional:,} 本は、水位や深部の情報などが欠け、より危険なランクになりうる暫定の判定です。区域外の近くのボーリングも推定に使います。"
    - "{count:,} boring(s) were read, of which {own:,} lie in the area and {ranked:,} of those could be ranked. {provisional:,} of these ranks are provisional: something that the log lacks, such as its water level or deeper ground, could make them worse. Borings just beyond the area count too."
  withheld:
    - "公開できない {count:,} 本は、判定には使っていますが、この報告書のどの図にも示していません。"
    - "{count:,} may not be published. They count in the ranks, but appear in no figure of this report."
  borings_map: ["ボーリングの位置と各地点のランク（シナリオ {name}）。", "The borings and their own ranks (scenario {name})."]
  frame: [拡大図の範囲, Edge of the later maps]
  framed: [人口と判定範囲の大部分を含む範囲を拡大しています。, "The map is framed on most of the people and of the assessed ground."]
  thinned: ["縮尺の都合で、{size} m 四方ごとに中央のメッシュを示します。", "At this scale each {size} m square shows its middle cell."]
  landform_text:
    - 地形は、ボーリングのない場所の推定の出発点です。表の傾向（大・中・小）は指針の解説の表に、各地形の当てはめは liqmap の判断によります。図は、同じ地形を 5 段階の液状化発生傾向で塗り分けたものです。
    - Landform is where the estimate starts for unbored ground. The table's three tendencies are those of the guideline's commentary, and the matching of each landform to them is liqmap's. The map shows the same landforms in five grades.
  no_landform: [地形分類は使っていません。, No landform layer was used.]
  with_elevation: [標高データは、急傾斜地の判別と、周囲の宅地より高いボーリングの補正にも使いました。, "An elevation model was also used, to find steep ground and to cut down borings that stand above the lots."]
  without_elevation: [標高データは使っていません。, No elevation model was used.]
  landform_map: [地形と液状化発生傾向。, Landform and its tendency to liquefy.]
  of_rank: ["{rank} の本数", "Borings of {rank}"]
  water: [地下水位, Water table]
  water_text:
    - "区域内のボーリング {count:,} 本のうち、孔内水位（「水位なし」を含む）の記録があるのは {read:,} 本です。"
    - "{read:,} of the {count:,} borings in the area have a water reading, or were logged as dry."
  used_wells: ["観測井 {count:,} か所の記録を使いました。", "{count:,} observation well(s) were used."]
  used_water_rasters: ["地下水位の分布図 {count} 枚を使いました。", "{count} map(s) of the water's depth were used."]
  water_assumed:
    - "面積の {share:.0%} では、地下水位は観測に基づかない仮定値（深さ {depth:g} m を中心とする幅）です。ランクは地下水位に強く左右されるため、観測井などで確かめる必要があります。"
    - "In {share:.0%} of the area the water table is assumed, not measured: a spread of depths about {depth:g} m. Ranks depend strongly on it, so it should be checked, as with observation wells."
  water_map: [地表から地下水面までの深さ（推定の中央値）。, Depth to the water table (the middle estimate).]
  water_basis: [地下水位の根拠, The water's depth rests on]
  water_note:
    - 山地・水部は除きます。孔内水位は調査した日の値で、年間の最高水位とは限りません。図は、対策や季節的な上昇を見込む前の水位です。
    - Mountain and water are left out. A boring's reading is of the day that it was drilled, and need not be the year's highest. The map is before any works or seasonal rise.
  reading: [水位の記録があるボーリング, Boring with a water reading]
  well: [観測井, Observation well]
  wells: [観測井と採用した水位, "The wells, and what was taken of each"]
  wells_text:
    - "指針は、想定される最も高い地下水位を用いるよう求めています。観測が {count} 回以下の井戸は最高水位を、それより多い井戸は {count} 回に 1 回だけ上回る水位を採用しました（liqmap 独自）。"
    - "The guideline asks for the highest level to be expected. Of up to {count} readings the highest was taken, and of more, the level that one reading in {count} exceeds. That rule is liqmap's own."
  readings: [観測回数, Readings]
  period: [期間, Period]
  depth_taken: [採用値 (GL-m), Depth taken (m)]
  which_reading: [採用した観測, Which reading]
  only_reading: [1 回のみ, The only one]
  highest_reading: [最高水位, The highest]
  high_reading: ["高い方から {place} 番目", "No. {place} from the highest"]
  depth_from: [深さの求め方, Depth from]
  from_depth: [記録された深さ, As recorded]
  from_ground_level: [地盤高 − 水位標高, Its ground height]
  from_elevation_model: [標高データ − 水位標高, The elevation model]
  more_wells: ["ほか {count:,} か所。全件は wells.csv にあります。", "wells.csv has these and {count:,} more."]
  sections: [推定地質断面図, Estimated geological sections]
  section_places: [断面の位置, Where they run]
  sections_text:
    - "断面の液状化する層とランクは、シナリオ {name} のものです。A3 判の断面図は {name}/sections にあります。"
    - "The ranks and the liquefying layers are those of scenario {name}. {name}/sections has each section on A3."
  more_sections: ["ここに載せていない {count} 断面も、そこにあります。", "It also has the {count} that are not shown here."]
  plan: [断面の位置。点はボーリング。, Where the sections run. Dots are borings.]
  section: ["{title} の推定地質断面（延長 {length:.1f} km）。", "Estimated section {title}, {length:.1f} km long."]
  of_borings: [各ボーリングの判定, From a log to its rank]
  of_ground: [ボーリングの間の推定, From the borings to the map]
  step: [手順, Step]
  what: [内容, What is done]
  whose: [根拠, Whose]
  crust: [非液状化層厚 H1, "H1, the solid crust"]
  slight: [PL < 5（Dcy < 5 cm）, PL under 5 (Dcy under 5 cm)]
  strong: [PL ≧ 5（Dcy ≧ 5 cm）, PL 5 or more (Dcy 5 cm or more)]
  other_method:
    - "シナリオ {name} の FL は、指針にない方法（{method}）によります。"
    - "In scenario {name}, FL comes from a method that is not the guideline's ({method})."
  map: [液状化被害の可能性の分布, The map]
  map_text:
    - "{size} m メッシュごとの判定を 3 区分で示します。ボーリングの間の色は安全側にとった推定で、その場所で最もありそうな地盤を表すものではありません。"
    - "Each {size} m cell is shown in one of three classes. Between borings a colour is a cautious estimate, and not the likeliest ground there."
  rank_map: [宅地の液状化被害の可能性。, Liquefaction damage potential of residential land.]
  b_note:
    - ボーリングの間の B1〜B3 は安全側にとった区分で、その場所の層構成を表すものではありません。
    - Between borings, B1 to B3 are steps of caution. They do not describe the layers there.
  validation_figure: [伏せたボーリングによる検証。, The test on hidden borings.]
  no_rank_note:
    - "伏せたボーリングの {share:.0%} は、その位置に図のランクがつきませんでした。表の割合は、それらも含む全地点に対するものです。"
    - "The map gave no rank where {share:.0%} of the hidden borings stood. The table's shares are of all sites, those included."
  earned: [A と表示する条件, What it took to earn A]
  a_untested:
    - "検証でランクがついた C の地点が {c_sites} か所と少なく、A の表示が妥当かは確かめられていません。A の条件は標準のまま（A の確率 {asked:.0%} 以上、C の確率 {most_c:.0%} 以下）です。"
    - "The test had {c_sites} hidden C site(s) that got a rank, too few to test whether A is deserved. A needs what it always does: a chance of A of {asked:.0%} or more, and of C at most {most_c:.0%}."
  a_kept:
    - "標準の条件（A の確率 {asked:.0%} 以上、C の確率 {most_c:.0%} 以下）で、伏せた C の地点のうちランクがついた {c_sites:,} か所の {before:.0%} を A と表示しました。目標は {most_c_shown_as_a:.0%} 以下で、条件は変えていません。"
    - "Under the usual rule (a chance of A of {asked:.0%} or more, and of C at most {most_c:.0%}), {before:.0%} of the {c_sites:,} hidden C sites that got a rank were shown as A. The aim is at most {most_c_shown_as_a:.0%}, and the rule was left as it is."
  a_raised:
    - "標準の条件では、伏せた C の地点のうちランクがついた {c_sites:,} か所の {before:.0%} を A と表示しました。これを {most_c_shown_as_a:.0%} 以下にするため、A に必要な確率を {asked:.0%} から {least_p_a:.0%} に引き上げました。A でなくなったメッシュは B と表示しています。"
    - "Under the usual rule, {before:.0%} of the {c_sites:,} hidden C sites that got a rank were shown as A. To bring that to {most_c_shown_as_a:.0%} or less, the chance of A that a cell needs was raised from {asked:.0%} to {least_p_a:.0%}. Cells that lost their A show B."
  a_none:
    - "標準の条件では、伏せた C の地点のうちランクがついた {c_sites:,} か所の {before:.0%} を A と表示しました。条件を厳しくしても確実には {most_c_shown_as_a:.0%} 以下にできないため、ボーリングの間には A を表示せず、B としています。"
    - "Under the usual rule, {before:.0%} of the {c_sites:,} hidden C sites that got a rank were shown as A. No stricter rule reliably brought that to {most_c_shown_as_a:.0%}, so no cell between borings is shown as A; those show B."
  a_after:
    - "検証の各組に、ほかの組だけで決めた条件を当てはめると、この割合は {after:.0%} になります。"
    - "With each fold of the test under the rule that the other folds would set, the share is {after:.0%}."
  a_missed: [目標には届いていないため、A の表示は慎重に扱ってください。, "That misses the aim, so treat A with care."]
  water_test: [地下水位の検証, Test of the water table]
  water_error:
    - "水位の記録 {count:,} 件を伏せて推定したとき、深さの誤差は平均 {error:.1f} m でした。"
    - "When {count:,} water readings were hidden, the estimated depth was off by {error:.1f} m on average."
  finding: [事項, Finding]
  examples: [例, Examples]
  inputs: [柱状図のファイル, Files of logs]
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
  density_note:
    - 指針の目安は、個々の宅地を判定するときの 1,000〜2,000 m² に 1 本です。
    - The guideline asks for one boring in 1,000–2,000 m² to assess a site.
  validation: [推定精度の検証, Validation]
  validation_note:
    - "{borings} 本のボーリングを 1 km メッシュ単位で 5 組に分け、各組を残りから推定しました。スキルスコア (RPSS) は、図が示したランクの確率が実際のランクにどれだけ近かったかを表し、0 はどこでも地域全体の割合を答えた場合と同等、1 は完全な的中です。"
    - "{borings} borings were split into five folds by 1 km cell, and each fold predicted from the rest. The skill score (RPSS) says how near the map's probabilities came to the ranks found: 0 is no better than giving the region's overall frequencies everywhere, and 1 is perfect foresight."
  interval: ["スキルスコアの 90 % 区間：{low:+.2f} 〜 {high:+.2f}", "90 % interval of the skill: {low:+.2f} to {high:+.2f}"]
  confusion: [ボーリングのランクと図のランク, Rank found against rank shown]
  found: [ボーリングのランク, Found by the boring]
  shown: [図のランク, Shown on the map]
  reliability: [信頼度曲線, Reliability]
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
whose:
  guideline: [指針, Guideline]
  own: [liqmap 独自, liqmap's own]
step:
  logs: [柱状図の整理, Reading a log]
  screening: [一次判定, Screening]
  safety: [二次判定, Factor of safety]
  rank: [ランク, Rank]
  weights: [重みづけ, Weights]
  interpolator: [補間, Interpolation]
  water: [地下水位, Water]
  shown: [表示ランク, Rank shown]
  column: [代表柱状図, A cell's column]
  limits: [判定しない範囲, No rank]
  earned: [A の条件, Earning A]
step_text:
  logs:
    - 各 N 値は、同じ地層の隣の試験との中間までを代表します。土質試験がなければ、土質名ごとの標準値を使います。浅すぎてランクが決まらない柱状図は判定しません。
    - Each N holds half-way to the next test in its stratum. Without a lab test, the soil's name gives typical values. A log too short to decide a rank gets none.
  screening:
    - 液状化の履歴がなく、地下水位が 5 m 以深、扇状地や砂丘などで N 値 30 以上、対象層がない、のいずれかなら A とします。
    - With no history of liquefaction, a boring is A if its water is 5 m deep or more, if it is on coarse landform with N of 30 or more, or if it has no layer that can liquefy.
  safety:
    - 深さ 20 m までの飽和した沖積層と盛土について、道路橋示方書または建築基礎構造設計指針により FL を求めます。
    - Saturated alluvium and fill to 20 m get a factor of safety, FL, by the highway bridge code (JRA) or the building foundation code (AIJ).
  rank:
    - 非液状化層厚 H1 と、PL 値または地表変位量 Dcy から、下の表でランクを決めます。
    - The thickness of the solid crust, H1, and the index PL or the displacement Dcy give the rank by the chart below.
  weights:
    - 各地点で、実在の柱状図に合計 1 の重みをつけます（クリギング）。近いもの、同じ地形のものほど重く、残りは同じ地形を中心とする地域の柱状図と、安全側の初期値が受け持ちます。各ランクの確率、H1、PL、深さごとの土質と N 値は、この重みから求めます。
    - Each place gives weights, adding up to 1, to real logs (kriging). Near logs and those on the same landform weigh most. The rest lies with the region's logs, chiefly of that landform, and with a cautious start. The chance of each rank, H1, PL, and the soil and N at each depth come from these weights.
  interpolator:
    - "各ランクの確率は、liqmap の標準の方法ではなく、設定で指定された方法（{interpolator}）で補間しました。"
    - "The chance of each rank was interpolated by the method that the config names ({interpolator}), and not by liqmap's usual one."
  water:
    - "土質とは別に、孔内水位・観測井・分布図から各地点の水位の幅を求めます。各柱状図を何段階かの水位で判定し、その幅に応じて合成します。近くにも同じ地形にも観測がなければ、深さ {depth:g} m を中心とする幅を仮定します。"
    - "Apart from the soil, readings, wells and any map give each place a spread of water depths. Each log is assessed at several depths, which are mixed by that spread. With no reading nearby or on such landform, a spread about {depth:g} m is assumed."
  shown:
    - "{size} m メッシュごとに、確率を A から C へ足して {confidence:.0%} に達するランクを示します。C の確率が {c_over:.0%} を超えれば C で、{most_c:.0%} を超えれば A にはしません。ボーリングのあるメッシュは、その最も悪いランクより軽くは示しません。"
    - "A {size} m cell's chances are added from A towards C, and it shows the rank at which they reach {confidence:.0%}. So it is C once the chance of C is over {c_over:.0%}, and never A once that is over {most_c:.0%}. A cell with borings shows no milder a rank than the worst of them."
  column:
    - 各メッシュには、判定表でそのランクになる実在の柱状図と水位を対応させ、計算書を出力できます。これは安全側の例で、最もありそうな地盤ではありません。履歴などの規則でランクが決まるメッシュは、その規則を示します。
    - Each ranked cell names a real log and a water depth that give its rank by the chart, and that calculation can be printed. It is the cautious case, not the likeliest ground. Where a rule such as a history gives the rank, the cell names the rule.
  limits:
    - "山地・急傾斜地・水部と、判定済みのボーリングから {reach:g} km（地形データのない場所では {gap:g} m）より遠い場所は判定しません。堤防や盛土の上のボーリングは、周囲を A とする根拠にしません。"
    - "Mountain, steep ground and water get no rank, nor does ground over {reach:g} km from a ranked boring ({gap:g} m in a gap of the landform data). A boring on a levee or a bank is no evidence for A beside it."
  earned:
    - "A には、同等以上に液状化しやすい地形にある A のボーリングが近くに必要です。さらに、検証で C の地点を A と表示する割合が {most:.0%} 以下になるまで、A の条件を厳しくします。"
    - "A needs a boring of rank A in reach, on landform that is as prone or more. The rule is then tightened until the test shows at most {most:.0%} of the hidden C sites as A."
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
observed:
  title: [実際の地震の液状化記録との照合, The map against a real earthquake]
  by: [順位づけの方法, Ground ordered by]
  auc: [判別力 (AUC), Telling apart (AUC)]
  caught: [危険側 1 割の面積に入る割合, Caught in the worst tenth of the area]
  p_c: [この図：ランク C の確率, "This map: chance of rank C"]
  pl: [この図：PL 値, "This map: PL"]
  liquefied_share: [この図：液状化面積率, "This map: liquefied share"]
  landform: [地形のみ（5 区分）, Landform alone (five classes)]
  chance: [無作為（参考）, "Chance, for comparison"]
  nothing:
    - 液状化の記録が図の判定範囲内にないため、照合できません。
    - No place that liquefied lies on the assessed ground, so there is nothing to score.
  with_answers:
    - "液状化した {yes:,} か所と、しなかった {no:,} か所を比べました。この記録は図の作成には使っていません。"
    - "{yes:,} place(s) that liquefied were compared with {no:,} that did not. These records were not used to make the map."
  without_answers:
    - "液状化した {yes:,} か所を、記録のない残りの土地と比べました。記録のない土地には、調査されなかった場所も含まれます。この記録は図の作成には使っていません。"
    - "{yes:,} place(s) that liquefied were compared with all ground that has no record, which includes ground that nobody surveyed. These records were not used to make the map."
  off_the_map:
    - "図の範囲外やデータのない場所にある {count:,} か所は除きました。"
    - "{count:,} place(s) beyond the map, or where it has no data, were left out."
  auc_note:
    - 判別力は、液状化した場所としなかった場所を 1 つずつ選んだとき、図が前者をより危険と示している確率です。0.5 は無作為と同じ、1 は完全な判別です。
    - Take one place that liquefied and one that did not. AUC is how often the map shows the first as the worse; 0.5 is a coin toss and 1 is always.
  caught_note:
    - 右の列は、最も危険と示した 1 割の面積（山地・水部を除く）に、液状化した場所の何割が入ったかを示します。実際の揺れはシナリオと異なるため、比べているのは危険度の順位だけです。
    - The last column is how much of what liquefied lies in the tenth of the area shown as worst, mountain and water aside. The real shaking was not the scenario's, so only the order of the ground is compared.
  weak:
    - この図のランク C の確率は、この地震で液状化した場所をほとんど見分けられていません。
    - The map's chance of rank C hardly picks out the places that this earthquake liquefied.
  better:
    - ランク C の確率は、地形のみの場合よりも、液状化した場所をよく見分けています。
    - The chance of rank C picks them out better than landform alone.
  same:
    - ランク C の確率の判別力は、地形のみの場合と同程度です。
    - The chance of rank C picks them out about as well as landform alone.
  worse:
    - この地震では、地形のみのほうが、ランク C の確率よりも液状化した場所をよく見分けています。
    - For this earthquake, landform alone picks them out better than the chance of rank C.
  few:
    - 記録の数が少ないため、数値は参考程度としてください。
    - The records are few, so chance can move these figures a long way.
  history:
    - 液状化履歴（history）は判定に使われています。同じ地震の記録を含む場合、数値は実力より高く出ることがあります。
    - The liquefaction history does enter the map. If it holds the same earthquake, these figures may flatter it.
damage:
  by_ward: [市区町村ごとの見込み, By ward]
  by_area: [町丁目ごとの見込み（多い順）, "By neighbourhood, worst first"]
  conditions: ["想定した条件：{conditions}。かっこ内は幅です。", "Conditions: {conditions}. Ranges are in brackets."]
  with_range: ["{middle} ({low}\u2060〜\u2060{high})", "{middle} ({low}–{high})"]
  more:
    - "全 {count:,} 地区の一覧は damage_by_area.csv と集計表にあります。うち {blank:,} 地区は判定できず、一覧の最後にあります（安全という意味ではありません）。"
    - "damage_by_area.csv and the workbook list all {count:,}. The {blank:,} that have no figure come last, which does not mean that they are safe."
  damaged_legend: [町丁目ごとの半壊以上の棟数, "Buildings of the neighbourhood with half collapse or worse"]
  households_liquefied_legend: [町丁目ごとの、液状化する地盤上の世帯数, Households of the neighbourhood on liquefied ground]
  stations: [最寄りの観測点, The nearest stations]
  stations_note:
    - 「伏せた場合の推定」は、その観測点を除いた残りの観測点から求めた加速度です。観測点の間の地盤の違いによる揺れの増減は考慮していません。全観測点は stations.csv にあります。
    - The estimate is what the other stations give at a station's place. Ground that shakes more or less than theirs is not allowed for. stations.csv lists them all.
  liquefied_share_text:
    - 各メッシュで、面積のうち液状化すると見込まれる割合です。そのメッシュが PL の各区分になる確率から求めています。
    - How much of each cell's ground is expected to liquefy, from its chances of each class of PL.
  settlement_cm_text:
    - 液状化した層が締まることによる地表の沈下（建築基礎構造設計指針の Dcy）を、周辺のボーリングで平均した値です。個々の地点では大きく外れることがあります。
    - How far the surface settles as liquefied layers compact (AIJ's Dcy), as a mean over the logs that speak for each cell. A single lot can be far from it.
  sinking_mm_text:
    - 標準的な戸建て住宅が地盤にめり込む量を、周辺のボーリングで平均した値です。住宅の重さと大きさは未検証の仮定です。
    - How far an ordinary house sinks into the ground, as a mean over the same logs. The house's load and size are unverified assumptions.
