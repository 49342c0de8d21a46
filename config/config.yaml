# The sample: an invented town. Point these at your own files; docs/config.md lists every key.
# Relative paths start at the folder in which you run liqmap.

borings: [data/raw/invented_logs.zip]            # XML, CSV or Excel: files, folders or zips
landform: [data/raw/invented_landform.geojson]   # optional
wards: data/raw/invented_wards.geojson
small_areas: data/raw/invented_small_areas.geojson  # optional: 町丁目 with population
# ward_codes: ["18201", "18210"]   # by default, every ward that has borings
# history: liquefied.geojson       # where the ground has liquefied before
# corrections: corrections.csv     # drop a hole, move it, or set its water level

default_water_depth_m: 1.0   # for a log with no reading, and no neighbour that has one
mesh_m: 50                   # 50, 125, 250, 500 or 1000
language: ja                 # or en
output: results

scenarios:                   # each gets its own folder of results
  standard: {method: jra-pl}
  # architectural: {method: aij-dcy}
  # strong: {method: jra-pl, pga_gal: 350}

publish:                     # replace these two with your own when the data is real
  notice: 架空の町の見本です。実在の場所ではありません。 An invented town, not a real place.
  credits: [架空のデータ (invented data)]
