"""Wherever evacuation sites are shown, so are the cautions, and the mark for tsunamis."""

import numpy as np
import pypdf
import pypdfium2
import pytest
from playwright.sync_api import expect
from scipy import ndimage

CAUTIONS = ("津波用の避難場所や高い所へ", "災害の種類ごとに指定", "指定避難所", "最新の情報")
BOTH_HAZARDS = "指定緊急避難場所（地震・津波）"


def has_cautions(text):
    return all(caution in "".join(text.split()) for caution in CAUTIONS)


@pytest.mark.parametrize(
    ("place", "name", "verdict"),
    [
        ("34.215, 137.6101", "高台公園", "津波の避難場所にも指定されています"),
        ("34.21, 137.6131", "浜公園", "津波の避難場所としては確認できていません"),
    ],
)
def test_a_phones_answer_speaks_of_tsunamis(seaside, visit, place, name, verdict):
    page = visit(file=seaside / "index.html", width=390)
    page.fill("#query", place)
    page.keyboard.press("Enter")
    expect(page.locator("#details")).to_contain_text(f"最寄りの避難場所：{name}")
    assert verdict in page.inner_text("#details")
    for part in ("#details", "#controls", "#guide"):
        assert has_cautions(page.text_content(part)), part
    assert BOTH_HAZARDS in page.text_content("#symbols")


def test_every_printed_page_that_names_or_draws_a_site_has_the_cautions(seaside):
    pages = {
        (pdf.stem.rpartition("_")[2], number): "".join(page.extract_text().split())
        for pdf in seaside.glob("*/print/*.pdf")
        for number, page in enumerate(pypdf.PdfReader(pdf).pages)
    }
    showing = [key for key, text in pages.items() if "公園" in text or "guide" in key]
    assert {part for part, _ in showing} > {"tendency", "atlas", "guide"}
    assert [key for key in showing if not has_cautions(pages[key])] == []
    assert BOTH_HAZARDS in pages["tendency", 0]
    text = "".join(pages.values())
    assert ("高台公園（津波も）" in text, "浜公園（津波も）" in text) == (True, False)


def test_only_the_site_for_tsunamis_stands_on_a_blue_disc(seaside):
    [pdf] = seaside.glob("*/print/*_tendency.pdf")
    pixels = np.asarray(pypdfium2.PdfDocument(pdf)[0].render(3).to_pil().convert("RGB"), int)
    is_blue = np.abs(pixels - (0, 65, 168)).max(axis=2) < 8
    # One on the map, and one in the legend
    assert ndimage.label(ndimage.binary_dilation(is_blue, iterations=10))[1] == 2
