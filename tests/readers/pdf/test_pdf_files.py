"""PDFs among a user's files: several holes, copies, scans, strangers and broken ones."""

import base64
import io
import random
import re
import zlib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pypdf
import pypdfium2
import pytest
import shapely
from builders import write_files, write_layer, write_zip
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

import liqmap
from liqmap.cli.project_folder import check
from liqmap.readers import limits
from liqmap.readers.pdf.pdf_files import read_pdf
from tools.exchange_xml import boring_log
from tools.log_sheets import drawing
from tools.log_sheets.body import columns_of
from tools.log_sheets.drawing import PEOPLE, draw, scanned
from tools.log_sheets.holes import HOLE, invented_hole
from tools.log_sheets.styles import standard_style

STYLE = standard_style()
SHEET = draw([HOLE], STYLE)
XML = boring_log(
    HOLE.strata,
    [test[:3] for test in HOLE.tests],
    [(1.85, "12")],
    name=HOLE.name,
    lon=HOLE.lon,
    lat=HOLE.lat,
    elevation=HOLE.collar_m,
)


def read(folder, files):
    ground = liqmap.read(write_files(folder, files))
    names = ground.inputs["source"].str.removeprefix(f"{folder.as_posix()}/")
    return ground, ground.inputs.set_index(names)


def joined(*pdfs, **encryption):
    writer, file = pypdf.PdfWriter(), io.BytesIO()
    for pdf in pdfs:
        writer.append(io.BytesIO(pdf))
    if encryption:
        writer.encrypt(**encryption)
    writer.write(file)
    return file.getvalue()


def plain_pdf(text="Minutes", pages=1, content=None):
    file = io.BytesIO()
    canvas = Canvas(file)
    for _ in range(pages):
        canvas.drawString(50, 50, text)
        canvas.showPage()
    canvas.save()
    if not content:
        return file.getvalue()
    writer, stream = pypdf.PdfWriter(file), pypdf.generic.StreamObject()
    stream.set_data(zlib.compress(content, 1))
    stream[pypdf.generic.NameObject("/Filter")] = pypdf.generic.NameObject("/FlateDecode")
    writer.pages[0].replace_contents(stream)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def test_the_real_sheets_give_what_their_xml_gives(shared):
    paths = sorted((shared / "data/formats/pdf_logs").glob("*.pdf"))
    sheets, logs = liqmap.read(paths), liqmap.read([path.with_suffix(".xml") for path in paths])
    assert len(sheets.borings) == 9
    pd.testing.assert_frame_equal(sheets.tests, logs.tests)
    same = ["boring_id", "name", "lon", "lat", "elevation_m", "surveyed_on"]
    pd.testing.assert_frame_equal(sheets.borings[same], logs.borings[same])
    # One sheet calls its paving AS. Another does not show a level that is above the ground.
    soils = sheets.strata.drop(columns="age").compare(logs.strata.drop(columns="age"))
    assert soils.to_numpy().tolist() == [["AS", "盛土(砂質土)"]]
    water = sheets.borings["water_depth_m"].compare(logs.borings["water_depth_m"])
    assert water.to_numpy().tolist() == [[0.03, 0]]
    ranks = [liqmap.assess(ground, uncertainty=False)["rank"] for ground in (sheets, logs)]
    pd.testing.assert_series_equal(*ranks)


def test_several_holes_in_a_report(tmp_path):
    holes = [invented_hole(random.Random(n), f"B-{n}") for n in range(3)]
    lame = draw([HOLE], standard_style(blows="graph"))
    report = joined(plain_pdf(), lame, draw([*holes, holes[0]], STYLE), plain_pdf())
    ground, inputs = read(tmp_path, {"report.pdf": report})
    for hole in holes:
        (boring_id,) = ground.borings.query("name == @hole.name")["boring_id"]
        strata = ground.strata[ground.strata["boring_id"] == boring_id]
        assert list(zip(strata["bottom_m"], strata["soil"], strict=True)) == hole.strata
    assert inputs["reason"].tolist() == ["3 of 4 log sheet(s)"]
    assert inputs["warnings"].iloc[0].startswith("a sheet is rejected: page 2: ")


@pytest.mark.parametrize("apart", [842, sum(c.letters for c in columns_of(STYLE)) * STYLE.size])
def test_two_holes_side_by_side(apart):
    both = pypdfium2.PdfDocument(draw([HOLE, replace(HOLE, name="No.2", water_m=[3.0])], STYLE))
    pdf, file = pypdfium2.PdfDocument.new(), io.BytesIO()
    page = pdf.new_page(1684, 1191)
    for n in range(2):
        part = both.page_as_xobject(n, pdf).as_pageobject()
        part.transform(pypdfium2.PdfMatrix().translate(apart * n, 0))
        page.insert_obj(part)
    page.gen_content()
    pdf.save(file)
    logs = [log for log, _ in read_pdf(file.getvalue()).holes]
    assert [(log.name, log.water_depth_m) for log in logs] == [("No.1", 1.85), ("No.2", 3.0)]


@pytest.mark.parametrize(
    "sheet",
    [
        SHEET,
        draw([HOLE], standard_style(position="")),
        draw([replace(HOLE, lat=HOLE.lat - 0.004, name="1")], STYLE),
        draw([replace(HOLE, tests=HOLE.tests[:2])], STYLE),
    ],
    ids=["alike", "no position", "another datum", "fewer tests"],
)
def test_a_hole_given_as_pdf_and_as_xml_counts_once(tmp_path, sheet):
    ground, inputs = read(tmp_path, {"a.pdf": sheet, "b.xml": XML})
    assert inputs["status"].tolist() == ["duplicate", "read"]
    assert ground.borings["flags"].tolist() == ["merged"]


def test_a_namesake_nearby_is_another_hole(tmp_path):
    other = replace(HOLE, lat=HOLE.lat + 0.001, collar_m=3.4, tests=HOLE.tests[:4])
    ground, _ = read(tmp_path, {"a.pdf": draw([other], STYLE), "b.xml": XML})
    assert len(ground.borings) == 2


@pytest.mark.parametrize("is_zipped", [False, True])
def test_the_pdfs_of_a_delivery_are_not_opened(tmp_path, is_zipped):
    unopened = ["LOG/BRG0001.PDF", "TEST/BRG0001/TS001.PDF", "DATA/BED0001.pdf"]
    files = dict.fromkeys(unopened, b"broken") | {"DATA/BED0001.XML": XML}
    files["LOG/BRG0002.PDF"] = draw([invented_hole(random.Random(1))], STYLE)
    files = {f"BORING/{name}": content for name, content in files.items()}
    given = write_zip(tmp_path / "a.zip", files) if is_zipped else write_files(tmp_path, files)
    ground = liqmap.read(given)
    assert ground.inputs["reason"].str.endswith("not opened").sum() == 3
    assert len(ground.borings) == 2


def test_files_that_give_no_log(tmp_path):
    files = {
        "cut.pdf": (SHEET[:900], "rejected", "damaged or cut off"),
        "empty.pdf": (b"", "rejected", "not a PDF"),
        "locked.pdf": (joined(SHEET, user_password="x"), "rejected", "password"),
        "long.pdf": (plain_pdf(pages=2001), "rejected", "2,001 pages are over the limit"),
        "minutes.pdf": (plain_pdf(pages=3), "ignored", "a PDF with no log sheet"),
        "ocr.pdf": (scanned(SHEET, "標尺 深度 土質区分 柱状図"), "rejected", "page 1: a scan"),
        "scan.pdf": (scanned(SHEET), "rejected", "page 1: a scan"),
        "shapes.pdf": (plain_pdf(content=b"0 0 m 9 9 l S " * 400), "rejected", "drawn as shapes"),
    }
    _, inputs = read(tmp_path, {name: data for name, (data, *_) in files.items()} | {"z.xml": XML})
    for name, (_, status, reason) in files.items():
        assert inputs["status"][name] == status, name
        assert reason in inputs["reason"][name]


def test_a_page_that_takes_too_long_costs_only_its_file(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PDF_PAGE_SECONDS", 0.7)
    bomb = plain_pdf(content=b"0 0 m 9 9 l S " * 3_000_000)
    _, inputs = read(tmp_path, {"a.pdf": bomb, "b.pdf": SHEET})
    assert inputs["status"].tolist() == ["rejected", "read"]
    assert "a page needs over 0.7 s" in inputs["reason"]["a.pdf"]


@pytest.fixture
def town(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_layer(tmp_path / "w.gpkg", [shapely.box(139.9, 35.64, 139.92, 35.66)], name=["町"])
    return write_files(tmp_path, {"config/config.yaml": "borings: logs\nwards: w.gpkg\n"})


def test_a_sheet_with_no_position_waits_for_a_correction(town):
    write_files(town, {"logs/a.pdf": draw([HOLE], standard_style(position=""))})
    (before,) = liqmap.read("logs").borings.itertuples()
    assert before.flags == "from_pdf;no_position"
    write_files(town, {"c.csv": f"boring_id,lon,lat\n{before.boring_id},139.91,35.65\n"})
    write_files(town, {"c.yaml": "borings: logs\ncorrections: c.csv\n"})
    (after,) = liqmap.read("logs", config="c.yaml").borings.itertuples()
    assert (after.lon, after.lat) == (139.91, 35.65)
    assert set(after.flags.split(";")) == {"from_pdf", "corrected"}


def checked_page(town, sheet):
    inner = write_zip(town / "inner.zip", {"a.pdf": sheet}).read_bytes()
    (town / "logs").mkdir(exist_ok=True)
    write_zip(town / "logs/outer.zip", {"inner.zip": inner})
    check()
    (page,) = Path("check_sheets").iterdir()
    assert f'href="{page.as_posix()}"' in Path("check.html").read_text("utf-8")
    return page.read_text("utf-8")


@pytest.mark.parametrize("title", ["cells", "inline", "stacked"])
def test_check_shows_the_sheet_and_no_name(town, monkeypatch, title):
    def signed(name):
        def edit(body):
            body.put("remarks", 60, name)

        monkeypatch.setattr(drawing, "PEOPLE", dict.fromkeys(PEOPLE, name))
        return checked_page(town, draw([HOLE], standard_style(title=title, turns=1), edit))

    page = signed("架空太郎")
    assert all(text in page for text in ("4.75 粘土", "N 17", "▽ 1.85", "35.6543"))
    (png,) = re.findall('base64,([^"]+)', page)
    assert (np.array(Image.open(io.BytesIO(base64.b64decode(png)))) < 128).mean() > 0.01
    # Not a pixel depends on who signed it.
    assert signed("別名花子") == page
    assert "架空太郎" not in Path("check.html").read_text("utf-8")


def test_a_figure_that_is_painted_over_is_not_read():
    file = io.BytesIO()
    canvas = Canvas(file, (842, 1191))
    canvas.setFillGray(1)
    # The third row of the title block has the position.
    canvas.rect(24, 1191 - 85, 800, 15, stroke=0, fill=1)
    canvas.save()
    writer = pypdf.PdfWriter(io.BytesIO(SHEET))
    writer.pages[0].merge_page(pypdf.PdfReader(file).pages[0])
    writer.write(file := io.BytesIO())
    ((log, _),) = read_pdf(file.getvalue()).holes
    assert "no_position" in log.flags
