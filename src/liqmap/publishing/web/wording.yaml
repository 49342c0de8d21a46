# Each entry is [Japanese, English]. Sections join those of the same name in ../wording.yaml.
layer:
  susceptibility: [液状化発生傾向（地形）, Tendency of the ground]
  landmarks: [鉄道・道路などの目印, Landmarks]
  shelters: [避難場所, Evacuation sites]
  history: [過去に液状化した場所, Liquefied in the past]
workbook_part:
  unranked: [未判定, Not assessed]
  outside: [うち対象外, of which not covered]
  not_assessed: [うち根拠不足, of which for want of evidence]
web_short:
  A: [A 低い, A Low]
  B: [B 比較的低い, B Fairly low]
  C: [C 高い, C High]
  outside: [対象外, Not covered]
  landform: [近くに測定値なし, No reading nearby]
  assumed: [仮定値, Assumed]
  no_landform: [未評価, No data]
  "1": [非常にしやすい, Very prone]
  "2": [しやすい, Prone]
  "3": [ややしやすい, Somewhat prone]
  "4": [ややしにくい, Somewhat resistant]
  "5": [しにくい, Resistant]
web:
  shaking: [揺れの強さ, Strength of shaking]
  usual_shaking: [標準（震度5程度）, Standard (about intensity 5)]
  search: [町名・駅名・緯度経度で検索, "Town, station or coordinates"]
  not_found:
    - 見つかりませんでした。町名や駅名の一部で試してください。
    - Nothing found. Try a part of a town's or a station's name.
  matches: ["候補が {count} 件あります。下矢印キーで選べます。", "{count} found. The down arrow goes to them."]
  coordinates: ["北緯 {lat} 度、東経 {lng} 度の地点", "The place at {lat} N, {lng} E"]
  now_pick: ["{name}です。調べたい場所を地図で選んでください。", "This is {name}. Now pick your place on the map."]
  locate: [現在地, Where I am]
  locating: [現在地を調べています…, Finding where you are…]
  not_located:
    - 現在地を取得できませんでした。位置情報の利用を許可するか、町名で検索してください。
    - Your location is not available. Allow it, or search for your town.
  located_beyond: [現在地は、この地図の範囲外です。, You are outside the area of this map.]
  located_roughly:
    - "現在地には約 {metres} m の誤差があります。地図で場所を確かめてください。"
    - "Your location may be off by about {metres} m. Check the place on the map."
  parts: [地図の種類, Parts of the hazard map]
  tab_rank: [宅地の危険度, Hazard to homes]
  tab_susceptibility: [地形の傾向, Landform]
  tab_pl: [想定地震, Earthquake]
  tab_guide: [知る・備える, Prepare]
  menu: [凡例・表示, Legend]
  colour_by: [色分けの内容, Colour by]
  overlays: [重ねて表示, Also show]
  about: [この地図について, About this map]
  answer: [選んだ場所の説明, About the chosen place]
  close: [閉じる, Close]
  zoom_in: [拡大, Zoom in]
  zoom_out: [縮小, Zoom out]
  map_label:
    - 地図。矢印キーで移動、+ と - で拡大・縮小、Enter で中央の場所を説明します。
    - Map. Arrow keys move it, + and - zoom, and Enter explains the place at its centre.
  hint: [地図で場所を選ぶと、説明が出ます。, Pick a place on the map to have it explained.]
  needs_browser:
    - 地図の表示には、JavaScript が使える新しいブラウザが必要です。
    - The map needs a recent browser with JavaScript.
  load_failed:
    - 地図の一部を読み込めませんでした。色のない場所が安全とは限りません。ページを読み込み直してください。
    - Part of the map did not load, so a blank place may not be safe. Load the page again.
  not_loaded: [読み込めませんでした, Not loaded]
  note_rank:
    - ボーリング調査の結果から、地震で液状化したときに戸建て住宅が大きな被害を受ける可能性を示します。調査地点の間は推定で、かっこ内は、その色の場所で新たに調査した場合の平均的な見込みです。
    - From borings, how likely a house is to be badly damaged by liquefaction in an earthquake. Between borings it is an estimate; the brackets tell what new borings on each colour would find, on average.
  note_susceptibility:
    - 土地の成り立ち（地形）からみた液状化のしやすさです。特定の地震を想定したものではありません。
    - How readily the ground liquefies, judged by how the land was formed, for no particular earthquake.
  note_pl:
    - 想定した地震での、深さ 20 m までの液状化の激しさ（PL 値）です。
    - How severely the top 20 m liquefies in the scenario's earthquake (PL).
  note_p_c:
    - その場所でボーリング調査をしたときに、C と判定される確率です。
    - The chance that a boring at the place would find rank C.
  note_h1:
    - 各メッシュのランクの根拠とした代表柱状図での、液状化しない表層の厚さです。安全側に選んだ一例で、その場所の地盤そのものではありません。
    - The ground on top that stays solid, in the column behind each cell's rank. That is a cautious case, and not the ground at the place itself.
  no_column: [代表柱状図なし（規則によるランク）, "No column: ranked by a rule"]
  water_at: ["地表から約 {middle} m", "About {middle} m below the surface"]
  water_assumed: ["深さ {middle} m と仮定", "Assumed to be {middle} m deep"]
  water_range:
    - "{basis}。ここで測ると、10 回中 8 回は {shallow}〜{deep} m に収まる見込みです。"
    - "{basis}. Here, 8 in 10 readings should lie between {shallow} and {deep} m."
  water_not_measured:
    - "近くに測定値はありません。{shallow}〜{deep} m の幅を見込んでいます。"
    - "There is no reading nearby. A range of {shallow} to {deep} m is allowed for."
  column: [技術者向け：ランクの根拠（代表柱状図）, "For engineers: the column behind the rank"]
  column_meaning:
    - このメッシュのランクになる、実在の柱状図と地下水位の組み合わせです。安全側に選んだ一例で、この場所で最もありそうな地盤ではありません。
    - A real log and a water depth that give this cell's rank. It is the cautious case that the rank rests on, and not the likeliest ground here.
  column_rank: ["この柱状図の判定は {rank}（{meaning}）です。", "This column is {rank}. {meaning}."]
  column_log: ["元の柱状図：{name}（約 {metres} m）", "The log as bored: {name}, about {metres} m away"]
  column_elsewhere: [元の柱状図は、この地図の範囲外のものです。, The log is from beyond the area of this map.]
  by_rule: ["このメッシュのランク（{rank}）は、柱状図の計算ではなく規則によるものです。", "This cell's rank, {rank}, comes from a rule and not from a log."]
  note_basis: [各メッシュの判定が、何に基づいているかを示します。, What the class of each cell rests on.]
  beyond: [この地図の範囲外です, Outside this map]
  beyond_note:
    - この場所は調べていません。その市区町村のハザードマップをご覧ください。
    - This place has not been assessed here. See its own municipality's hazard map.
  ranked: ["{rank}（{meaning}）", "{rank}: {meaning}"]
  kind: ["{kind}（{what}）", "{kind} ({what})"]
  unranked: ["{kind}：{what}", "{kind}: {what}"]
  not_covered: [判定の対象外, Not covered]
  reason: ["理由：{reason}。", "Why: {reason}."]
  not_safe: [安全という意味ではありません。, That does not mean that it is safe.]
  brief_rank: [宅地の危険度：, "Hazard to homes: "]
  brief_susceptibility: [地形の傾向：, "By landform: "]
  brief_pl: [想定地震での危険度：, "In the scenario's earthquake: "]
  finds:
    - "ここでボーリング調査をすると、{often}で、住宅が沈んだり傾いたりするおそれのある地盤（C）が見つかる見込みです。"
    - "Here, {often} would find ground on which a house may sink or tilt (C)."
  another_finds:
    - "地盤は数十 m でも変わります。同じメッシュの別の地点を調べると、{often}で、住宅が沈んだり傾いたりするおそれのある地盤（C）が見つかる見込みです。"
    - "Ground changes within tens of metres. Elsewhere in this cell, {often} would find ground on which a house may sink or tilt (C)."
  boring:
    - "このメッシュ（約 {size} m 四方）の中のボーリング調査の結果を、安全側に反映しています。"
    - "This cell, about {size} m square, holds a boring and shows no milder a rank than it has."
  interpolated:
    - "このメッシュ（約 {size} m 四方）の判定は、周辺のボーリング調査と地形からの推定です。"
    - "The rank of this cell, about {size} m square, is estimated from borings nearby and the landform."
  chances:
    - "見込みの内訳は、A\_{a}\_%、B\_{b}\_%、C\_{c}\_% です。"
    - "The chances are A {a} %, B {b} % and C {c} %."
  differs:
    - 地形だけからみた傾向より、ボーリング調査に基づく危険度は低く出ています。建てるときは敷地で確かめてください。
    - The borings show less hazard than the landform alone suggests. Have the lot tested before you build.
  of_ward: ["{ward}全体について：{warning}", "On {ward} as a whole: {warning}"]
  why_B:
    - "A の見込みが高い場所ですが、念のため B としています。{for_a}"
    - "A is the likelier here, and B is shown out of caution. {for_a}"
  why_C:
    - "C でない見込みのほうが高い場所ですが、念のため、C の見込みが {doubt} % を超えるメッシュは C としています。"
    - "Milder ground is the likelier here. Out of caution, a cell is shown as C whenever C is more than {doubt} % likely."
  why_other:
    - 近くの調査結果や過去の記録を踏まえ、念のため見込みより厳しいランクとしています。
    - Out of caution, a boring nearby or a past record makes the rank worse than these chances do.
  pl_meaning:
    - PL 値は深さ 20 m までの液状化の激しさを表し、大きいほど地表に影響が出やすくなります。
    - PL measures how severely the top 20 m liquefies. The larger it is, the more shows at the surface.
  on_landform: ["この場所の地形は「{landform}」です。", "The landform here is: {landform}."]
  history:
    - 過去に液状化した記録があります。一度液状化した地盤は、再び液状化することがあります。
    - It has liquefied before, and such ground can liquefy again.
  shelter: ["最寄りの避難場所：{name}（地震用、直線で約 {metres} m）", "Nearest evacuation site: {name}, for earthquakes, about {metres} m in a straight line"]
  nearby: [近くのボーリング調査, Borings nearby]
  withheld:
    - 判定には、位置や内容を公開していないボーリング調査の結果も使っています。
    - The ranks also rest on borings whose places and logs are not published.
  what_next: [どう備える？, "What can I do?"]
  copy_link: [この場所のリンクをコピー, Copy a link to this place]
  link_copied: [リンクをコピーしました。, The link is copied.]
  link_in_address:
    - ブラウザのアドレス欄の URL が、この場所へのリンクです。
    - The address in the browser's bar is the link to this place.
  back_to_place: [この場所の判定を見る, See the rank of this place]
  suggestion:
    - "追加調査の候補（第 {order} 位）です。ここを調べると、判定精度の向上が見込めます。"
    - "Suggested boring number {order}: drilling here would do much to settle the ranks around it."
open_data:
  site: [公開用サイト, The public site]
  upload:
    - "公開するときは、{folder} フォルダだけをそのままアップロードしてください。ほかのファイルは庁内用です。"
    - "To publish, upload the folder {folder} as it is, and nothing else. The other files are for the office."
  documents: [印刷用の地図, Maps to print]
  title: [オープンデータ, Open data]
  terms: [利用条件, Terms of use]
  no_licence:
    - このデータを再配布または加工して公開する場合の条件は、発行者にお問い合わせください。
    - Ask the publisher on what terms this data may be passed on or adapted.
  sources:
    - 利用の際は、この地図の名称と出典を示してください。元になったデータには、それぞれの提供者の利用条件が適用されます。個々の宅地の安全性を保証するものではありません。
    - Name this map and its sources when you use the data. The sources' own terms apply too. It guarantees nothing for a single lot.
  readme: [利用条件と項目の説明（テキスト）, Terms and columns (text)]
  wards: [市区町村別の集計（CSV）, Totals by ward (CSV)]
  small_areas: [町丁目別の集計（CSV）, Totals by neighbourhood (CSV)]
  borings: [ボーリング地点の判定結果（CSV）, Ranks of the borings (CSV)]
  cells: ["{ward}：メッシュごとの値（CSV、ZIP 圧縮）", "{ward}: every cell (zipped CSV)"]
  zones: ["{ward}：ランクと発生傾向の区域（GeoJSON、ZIP 圧縮）", "{ward}: zones of rank and tendency (zipped GeoJSON)"]
  files: [ファイル, Files]
  format:
    - 文字コードは UTF-8、座標は JGD2011 の経度・緯度です。rank が空欄の場所は未判定または対象外で、安全という意味ではありません。
    - Text is UTF-8, and places are JGD2011 longitude and latitude. An empty rank is no rank, and does not mean safe.
  columns: [項目, Columns]
  cell_rank:
    - メッシュの rank は、その場所の見込み（p_a〜p_c）から安全側に選んだもので、地層の様子を表すものではありません。住民向けの地図では、B1〜B3 をまとめて B と表示しています。
    - A cell's rank is a cautious choice from its chances (p_a to p_c), and does not describe its layers. The maps for residents show B1 to B3 as one class, B.
  of_cells: [メッシュ, of a cell]
  of_borings: [ボーリング, of a boring]
open_column:
  mesh_code:
    - 地域メッシュコード（50 m メッシュは、3 次メッシュコードに続けて行・列を各 2 桁）
    - Mesh code (for the 50 m mesh, the 1 km code and then two digits each for row and column)
  history: [過去の液状化の記録の有無, Whether it has liquefied before]
  p_a … p_c: [その場所で調査した場合に各ランクとなる確率, The chance that a boring there would find each rank]
  area_km2_…, population_…, households_…: [表示ランク別の面積・人口・世帯数, "Area, population and households by shown rank"]
  expected_…: [確率から求めた期待値, The same as expected from the chances]
