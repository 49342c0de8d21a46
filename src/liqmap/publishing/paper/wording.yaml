# Each entry is [Japanese, English]. Sections join those of the same name in ../wording.yaml.
column:
  area_km2_outside: [面積 (km²) 対象外, "Area (km²), not covered"]
  area_km2_not_assessed: [面積 (km²) 調査不足, "Area (km²), too few borings"]
  population_outside: [人口 対象外, "Population, not covered"]
  population_not_assessed: [人口 調査不足, "Population, too few borings"]
  households_outside: [世帯数 対象外, "Households, not covered"]
  households_not_assessed: [世帯数 調査不足, "Households, too few borings"]
landmark:
  boring: [ボーリング地点（色はランク）, "Boring, coloured by rank"]
  small_area: [町丁目, Neighbourhood]
print:
  title: [液状化ハザードマップ, Liquefaction hazard map]
  legend: ["凡例（{size} m メッシュ）", "Legend ({size} m mesh)"]
  figures: ["{ward}の面積と人口（概数）", "Area and population of {ward}, rounded"]
  areas: ["{ward}の面積", "Area of {ward}"]
  shown: [図の表示, as shown]
  expected: [期待値, expected]
  rank_introduction:
    - 地盤調査（ボーリング）をもとに、地震のとき戸建て住宅が大きく傾いたり沈んだりする可能性を示します。判断が分かれる場所は、危険な側のランクにしています。
    - From boring logs, how likely an earthquake is to tilt or sink a detached house badly. Where that is in doubt, the worse class is shown.
  tendency_introduction:
    - 土地の成り立ち（地形）からみた、液状化の起こりやすさを 5 段階で示します。特定の地震を想定したものではありません。埋立地や昔の川の跡、過去に液状化した場所は、特に注意が必要です。
    - How prone the ground is to liquefy, judged by how the land was formed, for no particular earthquake. Take most care on reclaimed land, old river beds, and ground that has liquefied before.
  pl_introduction:
    - "想定した地震（{conditions}）で、深さ 20 m までの地盤がどの程度液状化するかを PL 値で示します。値が大きいほど、激しい液状化が見込まれます。"
    - "How much the top 20 m of ground liquefies in the scenario earthquake ({conditions}), as the index PL. The larger it is, the more severe the liquefaction."
  whole: ["全体図（枠が左の図の範囲）", "The whole area, and the frame"]
  beyond: ["枠の外は、{where}をご覧ください。", "For ground beyond the frame, see {where}."]
  beyond_people:
    - "枠の外にも住まいがあります（住民の {share} % 以下）。{where}をご覧ください。"
    - "Up to {share} % of the people live beyond the frame: see {where}."
  in_atlas: [「詳細図」, the atlas]
  on_next_page: [次のページ, the next page]
  chance: [C となる確率（うすい色も安全ではありません）, "The chance of C (pale does not mean safe)"]
  chance_step: ["{low}〜{high} %", "{low} to {high} %"]
  shelters_in_atlas: [避難場所は「詳細図」に示しています。, Evacuation sites are in the atlas.]
  unranked_heading: [未判定（安全という意味ではありません）, Not assessed (which does not mean safe)]
  unranked_note:
    - 未判定の場所でも液状化は起こりえます。建築や購入の前に、地盤調査で確かめてください。
    - Ground that is not assessed can liquefy too. Have it tested before you build or buy.
  expected_note:
    - 「期待値」は各メッシュの確率から見込まれる実際の内訳です。図は各メッシュを一つのランクで表すため、両者は一致しません。
    - "\"Expected\" is the split that the cells' chances imply. It differs because the map gives each cell one rank."
  borings_note:
    - "この区域で位置を示したボーリング {count:,} 本の判定は、C が {C:,} 本、B が {B:,} 本、A が {A:,} 本です。"
    - "Of the {count:,} borings shown in this area, {C:,} are C, {B:,} are B and {A:,} are A."
  pl_note:
    - PL 値は推定の中心的な値で、実際にはこれより大きいことも小さいこともあります。住宅への影響は「宅地の液状化危険度マップ」をご覧ください。
    - PL is a central estimate, and the truth may lie either side of it. For what it means to a house, see the map of residential land.
  without_readings: [測定値が近くにない場所, Ground with no reading nearby]
  assumed: [仮定値, Assumed]
  assumed_water:
    - "「仮定値」の場所の地下水位は測定されたものではなく、深さ約 {middle:.1f} m（幅 {shallow:.1f}〜{deep:.1f} m）と仮定しています。実際の水位は現地で確かめてください。"
    - "Where it is marked as assumed, the water table was not measured: it is taken as about {middle:.1f} m deep ({shallow:.1f} to {deep:.1f} m). Check it on the site."
  water_error:
    - "測定値を伏せて推定し直した検証では、誤差は平均 {error:.1f} m でした。"
    - "Tested on readings that were hidden from it, the estimate was off by {error:.1f} m on average."
  see_rank:
    - 住宅への被害の可能性は「宅地の液状化危険度マップ」をご覧ください。二つの図で評価が異なる場所では、危険な方を目安に備えてください。
    - For likely damage to houses, see the map of residential land. Where the two maps differ, prepare for the worse.
  no_rank:
    - この区域では、ボーリングによる宅地の判定は行っていません。個々の敷地の状態は、地盤調査で確かめてください。
    - Residential land here has not been ranked from borings. Only a site investigation can tell the state of a lot.
  fill_note:
    - 液状化しにくい地形でも、谷や池を埋めた造成地では液状化することがあります。
    - Even on a resistant landform, a filled valley or pond can liquefy.
  tendency_method:
    - 国土交通省「リスクコミュニケーションを取るための液状化ハザードマップ作成の手引き」(2021) の構成を参考にしています。地形分類と 5 段階の対応づけは liqmap 独自のものです。
    - This follows the outline of MLIT's 2021 manual for liquefaction hazard maps. Matching landforms to the five classes is liqmap's own.
# Printed for a ward with a landform whose name holds the key
landform_term:
  旧水部: [【旧水部】昔は海・湖・池だった所を埋めた土地, "Former water: sea, lake or pond that was filled in"]
  旧河道: [【旧河道】昔、川が流れていた跡, "Former channel: where a river once ran"]
  埋立地: [【盛土地・埋立地】低い土地や水面に土を盛った土地, "Fill: earth laid on low ground or in water"]
  干拓地: [【干拓地】海や湖の水を抜いて陸にした土地, "Drained land: the bed of a sea or lake, pumped dry"]
  自然堤防: [【自然堤防】洪水で運ばれた砂が川沿いにたまった、少し高い土地, "Natural levee: a low rise of sand that floods left along a river"]
  氾濫平野: [【氾濫平野・海岸平野】川や海が運んだ砂や泥でできた、低く平らな土地, "Flood or coastal plain: low, flat ground of sand and mud"]
  後背: [【後背低地・湿地】洪水の泥がたまった、水はけの悪い土地, "Back marsh: poorly drained ground of flood mud"]
  扇状地: [【扇状地】川が山から出る所に、砂や石が扇形にたまった土地, "Alluvial fan: sand and stones spread where a river leaves the hills"]
  砂州: [【砂州・砂丘】波や風で砂がたまった、少し高い土地, "Sand bar or dune: a rise of sand heaped by waves or wind"]
  砂丘末端: [【砂丘末端緩斜面】砂丘のすそ。地下水が浅く、砂がゆるい土地, "Foot of a dune: loose sand with shallow groundwater"]
  河川敷: [【河川敷・浜】川原や浜辺の、砂や石がゆるくたまった土地, "River bed or beach: loose sand and stones beside the water"]
  台地: [【台地・段丘】周囲より一段高い、古く締まった地盤の土地, "Terrace: older, firmer ground a step above the lowland"]
atlas:
  key: [詳細図の索引図, Key to the atlas]
  index: [地名索引, Index of names]
  sheet: ["詳細図 {number}　{part}", "Sheet {number}: {part}"]
  how:
    - "人の住む範囲を、縮尺 1:{scale:,.0f} の詳細図 {count} 枚に分けています。調べたい場所の枠の番号を確かめ、その番号の詳細図をご覧ください。"
    - "The inhabited ground is drawn on {count} sheets at 1:{scale:,.0f}. Find the frame around your place, and turn to the sheet with its number."
  index_note:
    - 「12-c3」は、詳細図 12 の c 列・3 行の枠を表します。同じ文字で始まる名前をまとめて並べています（五十音順ではありません）。
    - "\"12-c3\" is sheet 12, column c, row 3. Names are in the order of their characters."
  neighbours: [この図（中央）と、となりの図の番号, This sheet and those around it]
  mesh_note:
    - "色は約 {size} m 四方ごとの目安で、敷地ごとの判定ではありません。まわりの色もあわせてご覧ください。"
    - "A colour is a guide to a square of about {size} m, and no verdict on a lot. Look at the colours around it too."
guide:
  what: [液状化とは, What liquefaction is]
  what_text:
    - 地下水を含んだゆるい砂の地盤が、地震の揺れで一時的に泥水のようになる現象です。埋立地、昔の川や池の跡、川沿いや海沿いの低地で起こりやすく、同じ場所で繰り返すことがあります。
    - Shaking turns loose, waterlogged sand into something like a liquid for a while. It is commonest on reclaimed land, old rivers and ponds, and low ground by rivers and the sea, and it can strike one place again.
  picture_before: [① ふだんは砂の粒どうしが支え合い、そのすき間を地下水が満たしています。, "1. Grains of sand hold each other up, with water in the gaps."]
  picture_during: [② 揺れで粒がばらばらになって水に浮き、地盤が建物を支えられなくなります。, "2. Shaking sets the grains afloat, and the ground can carry no weight."]
  picture_after: [③ 水と砂が噴き出し、粒が沈んで地面が下がります。重いものは沈み、傾きます。, "3. Water and sand spout out, the ground settles, and heavy things sink and tilt."]
  harm: [くらしへの影響, What it does]
  harm_text:
    - 液状化だけで家が倒れることはまれですが、住まいやライフラインの復旧には長い時間と費用がかかります。自宅が無事でも、まわりの道路や水道が使えなくなることがあります。
    - Liquefaction alone seldom brings a house down, but repairs to homes and services are slow and costly. Even if your home is unharmed, the roads and water around it may fail.
  picture_house: [家が沈んだり傾いたりします。わずかな傾きでも、めまいや頭痛の原因になります。, "Houses sink and tilt. Even a slight tilt can cause dizziness and headaches."]
  picture_road: [道路に段差や泥ができ、マンホールが浮き、電柱が傾いて、避難の妨げになります。, "Steps, mud, raised manholes and leaning poles block the way out."]
  picture_pipes: [水道・下水道・ガスの管が壊れ、トイレや風呂が何週間も使えないことがあります。, "Water, sewer and gas pipes break. Toilets and baths may be out for weeks."]
  read: [このマップの見方, How to read this map]
  read_find: [駅や町名を手がかりに、自宅・学校・職場と、避難場所までの道を探します。, "Find your home, school and workplace, and the way to an evacuation site."]
  read_find_atlas: [「詳細図」の索引図を使って、自宅・学校・職場と、避難場所までの道を探します。, "With the atlas's key map, find your home, school and workplace, and the way to an evacuation site."]
  read_tendency: [「地域の液状化発生傾向図」で、土地の成り立ちを確かめます。紫色が濃いほど、液状化しやすい地形です。, "On the tendency map, see how the land was formed. The darker the purple, the more prone it is."]
  read_rank:
    - 「宅地の液状化危険度マップ」で、住宅の被害の可能性を確かめます。赤（C）は高く、黄（B）は比較的低く、うす緑（A）は低い場所です。調査地点の間の色は「調べたら C が見つかる見込み」の大小で、黄やうす緑の場所でも C が見つかることがあります。
    - On the map of residential land, see how likely damage to a house is. Red (C) is high, yellow (B) fairly low, and pale green (A) low. Between borings a colour tells how likely a boring is to find C, which can happen on yellow and green too.
  read_pl: [「PL 値」の図は、想定した地震での液状化の激しさを示します。茶色が濃いほど激しくなります。, "The PL map shows how severe liquefaction is in the scenario earthquake. The darker the brown, the worse."]
  read_unranked: [斜線や網目の場所は、調査が足りず判定していません。安全という意味ではありません。, "Striped or netted ground has too few borings to be ranked. That does not mean safe."]
  read_no_rank: [この図は地形だけによる評価です。網目の場所は地形データがなく、安全という意味ではありません。, "This map rests on landform alone. Netted ground has no landform data, which does not mean safe."]
  read_limits: [色の境目で地盤が急に変わるわけではありません。想定より強い揺れや長い揺れでは、可能性が低い場所でも被害が出ることがあります。, "The ground does not change at the edge of a colour. Stronger or longer shaking can do damage even where the map shows little."]
  crust: [ボーリング調査でわかる A・B・C のちがい, "What makes a boring A, B or C"]
  crust_no_rank: [被害の大きさを左右するもの, What decides the damage]
  crust_text:
    - 住宅の被害は、地表近くの「液状化しない層」（図の矢印）の厚さと、その下の液状化の激しさで変わります。この層が厚いほど、ふたのように家を支えます。
    - Damage depends on how thick the ground on top that stays solid is (the arrow), and on how badly the ground below liquefies. A thick crust carries the house like a lid.
  picture_A: [液状化しない層が 5 m より厚いと、深い所が液状化しても影響は届きにくくなります。, "Under more than 5 m of crust, liquefaction seldom reaches the house."]
  picture_B: [層が 3〜5 m あるか、薄くても液状化が軽ければ、大きな被害は比較的少なくなります。, "With 3 to 5 m of crust, or only slight liquefaction, serious damage is fairly rare."]
  picture_C: [層が 3 m 以下で、その下が強く液状化すると、家が大きく沈んだり傾いたりします。, "With 3 m or less over strong liquefaction, a house can sink and tilt badly."]
  build: [建てる前・買う前に確かめること, Before you build or buy]
  build_1: [古い地図や空中写真（国土地理院の「地理院地図」など）で、昔は海・川・池・田でなかったかを調べる。, "Check old maps and air photos, such as GSI's, for sea, river, pond or paddy."]
  build_2: [過去の地震での被害や造成の経緯を、売主や近所の方に聞く。, Ask the seller and neighbours about past earthquakes and earthworks.]
  build_3: [敷地の地盤調査で、地盤の固さに加えて、土の種類と地下水の深さも調べてもらう。, "Have the lot tested for its soil and water table, and not only for its strength."]
  build_4: [地盤改良や杭、傾きを直しやすい基礎などの対策と費用を、設計の段階で建築士に相談する。, "While planning, ask an architect about ground improvement, piles, a foundation that can be relevelled, and their cost."]
  build_5: [地盤の保証が、地震による液状化も対象にしているかを確かめる。, Check whether a ground warranty covers liquefaction.]
  prepare: [日ごろの備え, How to prepare]
  prepare_1: [飲み水（1 人 1 日 3 リットル）と携帯トイレを、最低 3 日分、できれば 1 週間分用意する。, "Keep drinking water (3 litres a person a day) and portable toilets for at least three days, and better a week."]
  prepare_2: [避難場所までの道を二つ以上決め、歩いて確かめる。車は使えないものと考える。海の近くでは、津波の避難場所も確かめる。, "Choose and walk two ways to an evacuation site. Do not count on a car. Near the sea, find a site for tsunamis too."]
  prepare_3: [泥の片づけ用に、長靴・手袋・マスク・スコップを備える。, "Keep boots, gloves, masks and a shovel for the mud."]
  prepare_4: [地震保険を検討する。火災保険だけでは、地震による液状化の被害は通常補償されない。, "Consider earthquake insurance: fire insurance alone does not usually cover liquefaction."]
  prepare_5: [被害を受けたら、片づける前に写真を撮る。下水道の無事がわかるまで、トイレを流さない。, "After damage, take photographs before clearing up. Do not flush until the sewers are known to work."]
  ask: [相談先, Whom to ask]
  ask_1: [このマップ、避難場所、罹災証明書について：市区町村の防災担当窓口, "This map, evacuation sites and damage certificates: the town's disaster prevention office"]
  ask_2: [建築や宅地の対策、助成制度の有無について：市区町村の建築・宅地担当窓口, "Building, works on a lot, and any grants: the town's building office"]
  ask_3: [敷地の調査や対策工事について：建築士、地盤調査会社, "Testing and treating a lot: an architect or a site investigation firm"]
  contacts: [お問い合わせ, Contact]
  outline:
    - 国土交通省の手引き (2021) が示す構成（発生傾向図・宅地の危険度マップ・災害学習情報）を参考に作成しています。
    - This follows the outline of MLIT's 2021 manual, with its tendency map, map of residential land, and information for residents.
