"""The parts of the benchmark that count damage: Edogawa in 2011, and a million buildings."""

import time
import zipfile

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from benchmarks import regions
from benchmarks.measure import job_costs
from benchmarks.runs import configured, run, with_every_product
from tools.invented_town import write_town

_MODEL = (
    '<core:CityModel xmlns:core="urn:core" xmlns:gml="urn:gml" xmlns:bldg="urn:bldg">'
    '<gml:boundedBy><gml:Envelope srsName="EPSG:6697"/></gml:boundedBy>\n'
)
_BUILDING = (
    "<core:cityObjectMember><bldg:Building><bldg:storeysAboveGround>{}</bldg:storeysAboveGround>"
    "<bldg:lod0FootPrint><gml:exterior><gml:LinearRing><gml:posList>{}</gml:posList>"
    "</gml:LinearRing></gml:exterior></bldg:lod0FootPrint></bldg:Building></core:cityObjectMember>\n"
)


def edogawa(folder, tokyo, **keys):
    return regions.project(
        folder,
        borings=str(tokyo / "borings"),
        ward_codes=["13123"],
        wards=str(tokyo / "wards.zip"),
        elevation=str(tokyo / "elevation.tif"),
        **{name: str(tokyo / f"{name}.gpkg") for name in ("landform", "small_areas")},
        **keys,
    )


def with_stations(folder, stations, **keys):
    scenarios = {"standard": {}, "the_night": {"pga_map": str(stations), **keys}}
    return configured(folder, scenarios=scenarios, publish={"site_scenarios": ["standard"]})


def last_night(data, scratch):
    tokyo = data.parent / "tokyo"
    buildings = str(tokyo / "edogawa_buildings.parquet")
    # In turn, against the machine's drift
    for turn in range(2):
        without = run("Edogawa", edogawa(scratch / f"a{turn}", tokyo))
        folder = edogawa(scratch / f"b{turn}", tokyo, buildings=buildings)
        print(f"  the buildings add {run('with buildings', folder) - without:.1f} s")
    run("adding the stations", with_stations(folder, tokyo / "stations_2011.csv", magnitude=9))
    print(pd.read_csv(folder / "results/the_night/damage.csv").T)

    run("Fukui city", folder := with_every_product(scratch / "fukui", data, ["18201"]))
    invented = pd.DataFrame({"lon": [136.1, 136.2, 136.3], "lat": 36.1, "pga_gal": [200, 500, 300]})
    invented.to_csv(folder / "stations.csv", index=False)
    run("adding invented stations", with_stations(folder, "stations.csv"))


def million(data, scratch):
    write_town(scratch)
    wards, count = scratch / "invented_wards.geojson", 1_000_000
    random, bounds = np.random.default_rng(0), gpd.read_file(wards).total_bounds
    table = pd.DataFrame(random.uniform(bounds[:2], bounds[2:], (count, 2)), columns=["lon", "lat"])
    table = table.assign(
        storeys=random.integers(1, 6, count),
        height_m=random.uniform(3, 20, count).round(1),
        year=random.integers(1930, 2020, count),
    )
    octagons = shapely.buffer(shapely.points(table[["lon", "lat"]].to_numpy()), 5e-5, quad_segs=2)
    layer = gpd.GeoDataFrame(table.drop(columns=["lon", "lat"]), geometry=octagons, crs=6668)
    table.to_csv(scratch / "b.csv", index=False)
    layer.to_parquet(scratch / "b.parquet")
    layer.to_crs(6675).to_file(scratch / "b.gpkg")
    layer.to_file(scratch / "b.geojson", COORDINATE_PRECISION=7)
    with (
        zipfile.ZipFile(scratch / "b.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("udx/bldg/all.gml", "w", force_zip64=True) as file,
    ):
        file.write(_MODEL.encode())
        rings = shapely.get_coordinates(octagons).round(7).reshape(count, -1, 2)
        for storeys, ring in zip(table["storeys"], rings, strict=True):
            corners = " ".join(f"{lat} {lon} 0" for lon, lat in ring.tolist())
            file.write(_BUILDING.format(storeys, corners).encode())
        file.write(b"</core:CityModel>")
    layers = {n: f"invented_{n}.geojson" for n in ("wards", "landform", "small_areas")}
    for kind in ("parquet", "gpkg", "geojson", "csv", "zip"):
        regions.project(scratch, borings="invented_logs.zip", buildings=f"b.{kind}", **layers)
        since = time.time()
        run(f"a million buildings as {kind}", scratch)
        print(*(f"  {s} s, {gb} GB" for job, s, gb in job_costs(scratch, since) if "stock" in job))


PARTS = (last_night, million)
