"""The providers of public data, played by one server on loopback in the layout of a mirror."""

import hashlib
import http.server
import io
import json
import math
import re
import tempfile
import threading
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import geopandas as gpd
import pandas as pd
import shapely
from PIL import Image

GSI = "/cyberjapandata.gsi.go.jp/xyz/"
N03 = "/nlftp.mlit.go.jp/ksj/gml/data/N03/N03-2025/N03-20250101_18_GML.zip"
N02 = "/nlftp.mlit.go.jp/ksj/gml/data/N02/N02-24/N02-24_GML.zip"
E_STAT = (
    "/www.e-stat.go.jp/gis/statmap-search/data?dlserveyId=A002005212020&code=18"
    "&coordSys=1&format=shape&downloadType=5&datum=2011"
)
KUNIJIBAN = "/www.kunijiban.pwri.go.jp/"
ERROR_PAGE = b"<!DOCTYPE html><html><body>Under maintenance</body></html>"


def layer(geometries, **columns):
    return gpd.GeoDataFrame(columns, geometry=list(geometries), crs=6668)


def zipped_shapefiles(layers):
    """As the providers pack them: in CP932 with no .cpg, unless the folder says UTF-8."""
    packed = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(packed, "w") as archive:
        for name, table in layers.items():
            encoding = "utf-8" if "UTF-8" in name else "cp932"
            table.to_file(Path(folder, "layer.shp"), encoding=encoding)
            for suffix in (".shp", ".shx", ".dbf", ".prj"):
                archive.write(Path(folder, "layer" + suffix), name + suffix)
    return packed.getvalue()


def picture(colour):
    packed = io.BytesIO()
    Image.new("RGB", (256, 256), colour).save(packed, "PNG")
    return packed.getvalue()


def tile_box(z, x, y):
    def lat(row):
        return math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * row / 2**z))))

    return x / 2**z * 360 - 180, lat(y + 1), (x + 1) / 2**z * 360 - 180, lat(y)


def geojson_tiles(table, zooms):
    tree, rows = shapely.STRtree(table.geometry), table.drop(columns="geometry").to_dict("records")
    shapes = shapely.make_valid(table.geometry.to_numpy())

    def tile(z, x, y):
        box = shapely.box(*tile_box(z, x, y))
        found = sorted(tree.query(box)) if z in zooms else []
        features = [
            f'{{"type":"Feature","properties":{json.dumps(rows[i])},'
            f'"geometry":{shapely.to_geojson(part)}}}'
            for i, part in zip(found, shapely.intersection(shapes[found], box), strict=True)
            if not part.is_empty
        ]
        text = f'{{"type":"FeatureCollection","features":[{",".join(features)}]}}'
        return text.encode() if features else None

    return tile


def holdings(wards, small_areas, natural, artificial, coarse, stations, railways, shelters):
    """The files by path and the tile sets by name, of prefecture 18."""
    rail = {"RailroadSection": railways, "Station": stations}
    files = {
        N03: zipped_shapefiles({"N03-20250101_18": wards}),
        E_STAT: zipped_shapefiles({"r2ka18": small_areas}),
        N02: zipped_shapefiles(
            {f"{f}/N02-24_{n}": t for f in ("Shift-JIS", "UTF-8") for n, t in rail.items()}
        ),
    }
    detailed, rough = geojson_tiles(natural, (14, 15, 16)), geojson_tiles(coarse, range(9, 14))
    # 5.12 m everywhere, and a blank sheet
    height, paper = picture((0, 2, 0)), picture((245, 245, 240))
    return files, {
        "experimental_landformclassification1": lambda *zxy: detailed(*zxy) or rough(*zxy),
        "experimental_landformclassification2": geojson_tiles(artificial, (14, 15, 16)),
        "skhb04": geojson_tiles(shelters, (10,)),
        "dem_png": lambda z, x, y: height if z <= 14 else None,
        # 4.5 m, with a gap east of 136.208 E
        "dem5a_png": lambda z, x, y: picture((0, 1, 194)) if z == 15 and x <= 28781 else None,
        "pale": lambda z, x, y: paper,
    }


def fukui_holdings(data):
    """The samples under the providers' own headings.

    There is no sample of artificial or coarse landform, elevation or the pale map for Fukui:
    those are made up.
    """
    areas = gpd.read_file(data / "small_areas.gpkg")
    shelters = gpd.read_file(data / "shelters.geojson").query("地震 == '1'")
    railways = gpd.read_file(data / "railways.geojson")
    return holdings(
        gpd.read_file(data / "wards.geojson"),
        layer(
            areas.geometry,
            KEY_CODE=areas["id"].str.extract(r"S(\d+)$")[0],
            S_NAME=areas["label"],
            JINKO=pd.to_numeric(areas["population"], errors="coerce"),
            SETAI=pd.to_numeric(areas["households"], errors="coerce"),
        ),
        gpd.read_file(data / "landform.gpkg"),
        layer([shapely.box(136.21, 36.05, 136.23, 36.06)], code=["11004"]),
        layer([shapely.box(135.9, 35.8, 136.6, 36.3)], code=["11"]),
        gpd.read_file(data / "stations.geojson"),
        layer(railways.geometry, N02_003=railways["name"]),
        layer(
            shelters.geometry, name=list(shelters["施設・場所名"]), address=list(shelters["住所"])
        ),
    )


def hamlet():
    """Two wards of under a square kilometre each, 9 km apart."""
    west, east = (
        shapely.box(136.20, 36.06, 136.21, 36.066),
        shapely.box(136.3, 36.06, 136.31, 36.066),
    )
    track = shapely.LineString([(136.20, 36.063), (136.21, 36.063)])
    return holdings(
        layer([west, east], N03_004=["福井市", "鯖江市"], N03_007=["18201", "18207"]),
        layer([west, east], KEY_CODE=["182010010", "182070010"], S_NAME=["西", "東"], JINKO=[9, 8]),
        layer([west, east], code=[10701, 10701]),
        layer([west.centroid.buffer(0.001)], code=["11004"]),
        layer([shapely.box(136, 36, 136.5, 36.2)], code=[11]),
        layer([track], N02_005=["西駅"]),
        layer([track], N02_003=["西線"]),
        layer([west.centroid], name=["西公園"], address=["西1"], disaster4=[1], disaster5=[1]),
    )


class Viewer:
    """KuniJiban's viewer: its `records`, and the `files` by "boring" or "soiltest" and id."""

    def __init__(self, records=(), files=()):
        self.records, self.files = list(records), dict(files)
        # Ids that the search counts and does not give, as when its pages shift
        self.skipped = set()

    def add(self, hole, lon, lat, log=None, lab=None):
        """List a hole with a log; if none is given, it is missing."""
        place = {"id": hole, "longitude": str(lon), "latitude": str(lat)}
        self.records.append(place | {"boring_xml_url": 47, "soiltest_xml_url": 47 * bool(lab)})
        files = {("boring", hole): log, ("soiltest", hole): lab}
        self.files |= {key: text.encode("cp932") for key, text in files.items() if text}

    def remove(self, hole):
        self.records = [record for record in self.records if record["id"] != hole]

    def answer(self, path):
        query = dict(parse_qsl(urlsplit(path).query))
        if "/viewer/refer/" in path:
            return self.files.get((query["data"], int(query["id"])), ERROR_PAGE)
        north, west, south, east = map(float, query["bbox"].split(","))
        found = [
            record
            for record in self.records
            if west <= float(record["longitude"]) <= east
            and south <= float(record["latitude"]) <= north
        ]
        page = int(query["page"])
        # The last record of a page recurs on the next.
        values = found[max(0, 30 * page - 31) : 30 * page]
        meta = {"total": len(found), "page": page, "pages": math.ceil(len(found) / 30), "count": 30}
        data = {"meta": meta, "values": [v for v in values if v["id"] not in self.skipped]}
        return json.dumps({"header": {"success": True, "message": ""}, "data": data}).encode()


class _Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.asked.append(self.path)
        server.headers.append(self.headers)
        server.times_s.append(time.monotonic())
        # Asked as a proxy, it is given the whole address.
        path = self.path.removeprefix("http:/")
        fault = next((f for part, f in server.faults.items() if part in path), None)
        fault = (fault.pop(0) if fault else None) if isinstance(fault, list) else fault
        body = server.files.get(path)
        if tile := re.fullmatch(rf"{GSI}(\w+)/(\d+)/(\d+)/(\d+)\.\w+", path):
            body = server.tiles.get(tile[1], lambda *_: None)(*map(int, tile.groups()[1:]))
        if body is None and "/viewer/" in path:
            body = server.viewer.answer(path)
        if isinstance(fault, tuple):
            return self._answer(*fault)
        if body is None:
            return self._answer(404, ERROR_PAGE)
        status, headers = 200, {"ETag": f'"{hashlib.sha256(body).hexdigest()}"'}
        if self.headers["Range"] and self.headers["If-Range"] == headers["ETag"]:
            start = int(self.headers["Range"][6:-1])
            headers["Content-Range"] = f"bytes {start}-{len(body) - 1}/{len(body)}"
            status, body = 206, body[start:]
        headers["Content-Length"] = len(body)
        return self._answer(status, body[: len(body) // 2] if fault == "cut" else body, headers)

    def do_CONNECT(self):
        self.server.tunnels.append(self.path)
        self._answer(403, b"")

    def _answer(self, status, body, headers=None):
        self.send_response(status)
        for name, value in (headers or {}).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def serving(files, tiles, monkeypatch, tls=None):
    """The mock as every source's mirror. It is the proxy too, and forwards nothing.

    `faults` maps part of a path to "cut", to (status, body[, headers]), or to a list of those.
    """
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.files, server.tiles, server.faults = dict(files), dict(tiles), {}
        server.asked, server.headers, server.tunnels = [], [], []
        server.viewer, server.times_s = Viewer(), []
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        monkeypatch.setenv("LIQMAP_MIRROR", server.url)
        for name, value in {"http": server.url, "https": server.url, "no": "127.0.0.1"}.items():
            monkeypatch.setenv(f"{name}_proxy", value)
            monkeypatch.setenv(f"{name.upper()}_PROXY", value)
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.02}).start()
        try:
            yield server
        finally:
            server.shutdown()
    assert not server.tunnels, "a request went past the mirror"
