borings: [data/raw/invented_logs.zip, hostile.csv, company.xml, cut_off.xml]
landform: [data/raw/invented_landform.geojson]
wards: data/raw/invented_wards.geojson
small_areas: data/raw/invented_small_areas.geojson
scenarios:
  standard:
    tertiary: {motions: data/raw/invented_motion.csv, borings: [typed], batches: 1}
  対策: {improve_to_m: 5.1, countermeasure_area: data/raw/invented_lot.geojson}
publish:
  notice: "{{ 7 * 7 }} </script> $x^2$ invented"
  formats: [shapefile, geojson, probability_rasters, zones]
