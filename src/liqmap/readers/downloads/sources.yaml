# What `liqmap fetch` downloads. To change an entry, repeat its name and the changed keys in a
# `sources.yaml` beside your config. None has been tried on the live service (docs/fetching.md).
#
# key: the config key that it fills       addresses: by the name under which each is kept
# megabytes: a guess for one file or tile  page: where a person can download it
# margin_m: how far beyond the wards       has_gaps: the provider covers only part of Japan
# part_of: skipping that source skips this one too

wards:
  key: wards
  kind: wards
  addresses:
    N03-20250101_{prefecture}_GML.zip: https://nlftp.mlit.go.jp/ksj/gml/data/N03/N03-2025/N03-20250101_{prefecture}_GML.zip
  megabytes: 15
  page: https://nlftp.mlit.go.jp/ksj/gml/datalist/KsjTmplt-N03-2025.html
  title: {ja: 行政区域, en: ward boundaries}
  credit:
    ja: 「国土数値情報（行政区域データ）」（国土交通省）を加工して作成
    en: Made from National Land Numerical Information N03, administrative areas (MLIT)
  terms: {ja: CC BY 4.0, en: CC BY 4.0}
  terms_url: https://nlftp.mlit.go.jp/ksj/other/agreement.html

small_areas:
  key: small_areas
  kind: small_areas
  addresses:
    r2ka{prefecture}.zip: https://www.e-stat.go.jp/gis/statmap-search/data?dlserveyId=A002005212020&code={prefecture}&coordSys=1&format=shape&downloadType=5&datum=2011
  megabytes: 10
  page: https://www.e-stat.go.jp/gis/statmap-search?page=1&type=2&aggregateUnitForBoundary=A&toukeiCode=00200521&toukeiYear=2020&serveyId=A002005212020
  title: {ja: 町丁・字と人口, en: small areas and population}
  credit:
    ja: 「令和2年国勢調査 町丁・字等別境界データ」（総務省統計局、e-Stat）を加工して作成
    en: Made from the 2020 census small-area boundaries (Statistics Bureau, e-Stat)
  terms: {ja: e-Stat 利用規約, en: e-Stat terms of use}
  terms_url: https://www.e-stat.go.jp/terms-of-use

landform:
  key: landform
  kind: landform_tiles
  addresses:
    natural: https://cyberjapandata.gsi.go.jp/xyz/experimental_landformclassification1/{z}/{x}/{y}.geojson
    artificial: https://cyberjapandata.gsi.go.jp/xyz/experimental_landformclassification2/{z}/{x}/{y}.geojson
  zooms: [14]
  margin_m: 1000
  has_gaps: true
  megabytes: 0.1
  page: https://github.com/gsi-cyberjapan/experimental_landformclassification
  title: {ja: 地形分類（自然地形・人工地形）, en: "landform, natural and artificial"}
  credit: &landform_credit
    ja: 国土地理院「ベクトルタイル提供実験（地形分類）」を加工して作成
    en: Made from the landform classification vector tiles (GSI)
  terms: &gsi_terms {ja: 国土地理院コンテンツ利用規約, en: GSI's terms of use}
  terms_url: &gsi_terms_url https://www.gsi.go.jp/kikakuchousei/kikakuchousei40182.html

coarse_landform:
  key: landform
  kind: landform_tiles
  addresses:
    coarse: https://cyberjapandata.gsi.go.jp/xyz/experimental_landformclassification1/{z}/{x}/{y}.geojson
  # One classification at five scales: the first that has any polygon is taken.
  zooms: [13, 12, 11, 10, 9]
  margin_m: 1000
  megabytes: 0.05
  page: https://github.com/gsi-cyberjapan/experimental_landformclassification
  title: {ja: 地形分類（全国の概略）, en: coarse landform}
  credit: *landform_credit
  terms: *gsi_terms
  terms_url: *gsi_terms_url

laser_elevation:
  key: elevation
  kind: picture_tiles
  part_of: elevation
  addresses:
    dem5a: https://cyberjapandata.gsi.go.jp/xyz/dem5a_png/{z}/{x}/{y}.png
  zooms: [15]
  margin_m: 1000
  has_gaps: true
  megabytes: 0.1
  page: https://service.gsi.go.jp/kiban/
  title: {ja: 標高（航空レーザ測量）, en: elevation by laser survey}
  credit: &elevation_credit
    ja: 地理院タイル（標高タイル）を加工して作成
    en: Made from GSI Tiles, elevation
  terms: *gsi_terms
  terms_url: *gsi_terms_url

# DEM10B, which fills the laser survey's gaps
elevation:
  key: elevation
  kind: picture_tiles
  addresses:
    dem: https://cyberjapandata.gsi.go.jp/xyz/dem_png/{z}/{x}/{y}.png
  zooms: [14]
  margin_m: 1000
  megabytes: 0.1
  page: https://service.gsi.go.jp/kiban/
  title: {ja: 標高, en: elevation}
  credit: *elevation_credit
  terms: *gsi_terms
  terms_url: *gsi_terms_url

pale_map:
  key: base_map
  kind: picture_tiles
  addresses:
    pale: https://cyberjapandata.gsi.go.jp/xyz/pale/{z}/{x}/{y}.png
  zooms: [12, 13, 14, 15]
  # At the finest zoom; three times as far at each coarser one
  margin_m: 1000
  megabytes: 0.05
  page: https://maps.gsi.go.jp/development/ichiran.html
  title: {ja: 背景の地図（淡色地図）, en: pale base map}
  credit: {ja: 地理院タイル（淡色地図）, en: "GSI Tiles, pale map"}
  terms: *gsi_terms
  terms_url: *gsi_terms_url

railways:
  key: base_map
  kind: railways
  addresses:
    N02-24_GML.zip: https://nlftp.mlit.go.jp/ksj/gml/data/N02/N02-24/N02-24_GML.zip
  megabytes: 15
  page: https://nlftp.mlit.go.jp/ksj/gml/datalist/KsjTmplt-N02-2024.html
  title: {ja: 鉄道と駅, en: railways and stations}
  credit:
    ja: 「国土数値情報（鉄道データ）」（国土交通省）を加工して作成
    en: Made from National Land Numerical Information N02, railways (MLIT)
  terms: {ja: CC BY 4.0, en: CC BY 4.0}
  terms_url: https://nlftp.mlit.go.jp/ksj/other/agreement.html

shelters:
  key: shelters
  kind: shelter_tiles
  addresses:
    # skhb04 holds the sites for earthquakes, and no others.
    earthquake: https://cyberjapandata.gsi.go.jp/xyz/skhb04/{z}/{x}/{y}.geojson
  zooms: [10]
  margin_m: 1000
  has_gaps: true
  megabytes: 0.2
  page: https://www.gsi.go.jp/bousaichiri/hinanbasho.html
  title: {ja: 指定緊急避難場所（地震）, en: evacuation sites for earthquakes}
  credit: {ja: 国土地理院「指定緊急避難場所データ」, en: Designated emergency evacuation sites (GSI)}
  terms:
    ja: 国土地理院コンテンツ利用規約と、指定緊急避難場所データの注意事項
    en: GSI's terms of use, and its cautions on evacuation sites
  terms_url: https://www.gsi.go.jp/bousaichiri/hinanbasho-menseki.html

# Only with `fetch --kunijiban`. These are the viewer's own addresses, and no promised API.
kunijiban:
  key: borings
  kind: logs
  addresses:
    # The box is north, west, south, east.
    search: https://www.kunijiban.pwri.go.jp/viewer/server/search.php?bbox={box}&page={page}
    log: https://www.kunijiban.pwri.go.jp/viewer/refer/?data=boring&type=xml&id={id}
    lab: https://www.kunijiban.pwri.go.jp/viewer/refer/?data=soiltest&type=xml&id={id}
  # As far as a boring reaches on the map
  margin_m: 2000
  megabytes: 0.04
  page: https://www.kunijiban.pwri.go.jp/
  title: {ja: KuniJiban の柱状図, en: KuniJiban's logs}
  credit:
    ja: 国土地盤情報検索サイト（KuniJiban）の地盤情報
    en: Ground data from KuniJiban, 国土地盤情報検索サイト（KuniJiban）の地盤情報
  terms:
    ja: KuniJiban 利用規約（出典を示し、著作権を主張しないこと）
    en: KuniJiban's terms of use (credit the source, and claim no copyright)
  terms_url: https://www.kunijiban.pwri.go.jp/jp/terms.html
