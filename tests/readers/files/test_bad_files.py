import io
import random
import zipfile
from contextlib import suppress

import pytest
from builders import TOWN, read_bytes, write_files, write_zip
from hypothesis import given
from hypothesis import strategies as st
from worked_examples import jra_example

import liqmap
from liqmap.config.follow_up import MotionSettings
from liqmap.config.input_settings import LayerSettings, TableSettings
from liqmap.config.loading import load_config
from liqmap.readers import limits
from liqmap.readers.batch import group_units, read_units
from liqmap.readers.files.sources import list_sources
from liqmap.readers.files.zips import Member, unpack
from liqmap.readers.layers.landform_layers import read_landform
from liqmap.readers.layers.wards import read_wards
from liqmap.readers.motions import read_motion
from tools.exchange_xml import boring_log, lab_summary

GOOD = boring_log([(3, "粘土"), (9, "砂")], [(1.15, 2, 30), (4.15, 5, 30)])


def zipped(files):
    return write_zip(io.BytesIO(), files).getvalue()


def test_every_bad_file_is_named_and_costs_only_itself(tmp_path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    nested = zipped({"a.xml": GOOD})
    for _ in range(limits.ZIP_DEPTH):
        nested = zipped({"inner.zip": nested})
    bad = {
        "cut.xml": (GOOD[:500], "cut off"),
        "empty.xml": ("", "empty"),
        "page.xml": ("<!DOCTYPE html><html><body>404", "HTML page"),
        "bomb.xml": (f'<!DOCTYPE a [<!ENTITY e0 "x">{entities}]><a>&e9;</a>', "entities"),
        "outside.xml": ('<!DOCTYPE a [<!ENTITY e SYSTEM "good.xml">]><a>&e;</a>', "entities"),
        "late.xml": (f'<!--{" " * 5000}--><!DOCTYPE a [<!ENTITY e "x">]><a b="&e;"/>', "entities"),
        "undeclared.xml": ('<!DOCTYPE a SYSTEM "a.dtd"><a>1&e;</a>', "entities"),
        "cut.zip": (zipped({"a.xml": GOOD})[:-40], "damaged or cut off"),
        "big.zip": (zipped({"a.xml": bytes(limits.XML_BYTES + 1)}), "over the limit"),
        "many.zip": (zipped({f"{n}.xml": bytes(10 << 20) for n in range(27)}), "unpacks to 270 MB"),
        "nested.zip": (nested, "nested more than"),
        "broken.xlsx": (zipped({"a": "b"}), "workbook is damaged"),
    }
    write_files(
        tmp_path,
        {"good.xml": GOOD, "photo.jpg": "x"} | {name: data for name, (data, _) in bad.items()},
    )
    ground = liqmap.read(tmp_path)
    assert len(ground.borings) == 1
    inputs = ground.inputs.set_index(
        ground.inputs["source"].str.removeprefix(f"{tmp_path.as_posix()}/").str.split("/").str[0]
    )
    assert inputs["status"][["good.xml", "photo.jpg"]].tolist() == ["read", "ignored"]
    for name, (_, cause) in bad.items():
        assert inputs["status"][name] == "rejected"
        assert cause in inputs["reason"][name]


def test_zips_in_zips_with_windows_names_and_no_path_on_disk(tmp_path):
    # zipfile would mark a Japanese name as UTF-8, so its bytes are put in afterwards.
    inner = zipped({"XXXX\\BED0001.XML": GOOD}).replace(b"XXXX", "表層".encode("cp932"))
    write_zip(tmp_path / "outer.ZIP", {"../up/inner.Zip": inner})
    assert (
        liqmap.read(tmp_path)
        .borings["source"][0]
        .endswith("outer.ZIP/../up/inner.Zip/表層/BED0001.XML")
    )
    assert [path.name for path in tmp_path.parent.glob("up")] == []


def test_a_zip_replaced_after_it_was_listed_is_not_misread(tmp_path):
    write_zip(tmp_path / "a.zip", {"1.xml": GOOD})
    write_zip(tmp_path / "b.zip", {"1.xml": GOOD, "2.xml": GOOD})
    write_zip(tmp_path / "c.zip", {"1.xml": GOOD})
    listed = list_sources([tmp_path])
    write_zip(tmp_path / "b.zip", {"1.xml": GOOD.replace("粘土", "砂礫")})
    (tmp_path / "c.zip").unlink()
    inputs = read_units(group_units([*listed, listed[0]._replace(name="again")]), TableSettings())[
        "inputs"
    ]
    assert inputs["status"].tolist() == ["read", "rejected", "rejected", "rejected", "read"]
    assert inputs["is_unopened"].tolist() == [False, True, True, True, False]


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
@pytest.mark.parametrize("size", [0, 1, 65_536, 3_000_000])
def test_members_unpack_as_zipfile_unpacks_them_and_no_further_than_stated(method, size):
    content = (random.Random(size).randbytes(size // 3) + bytes(size))[:size]
    with zipfile.ZipFile(stream := io.BytesIO(), "w", method) as archive:
        archive.writestr("first", "x")
        with archive.open("second", "w", force_zip64=True) as target:
            target.write(content)
    member = Member.of(zipfile.ZipFile(stream).getinfo("second"))
    assert b"".join(unpack(stream, member)) == content
    for lie in ({"file_size": size + 1}, {"CRC": 1}, {"header_offset": 3}):
        with pytest.raises(zipfile.BadZipFile):
            list(unpack(stream, member._replace(**lie)))
    if size > 1:
        unpacked = []
        with pytest.raises(zipfile.BadZipFile):
            unpacked.extend(unpack(stream, member._replace(file_size=10)))
        assert sum(map(len, unpacked)) <= 65_536


def test_nothing_readable_fails_and_says_why(tmp_path):
    with pytest.raises(
        liqmap.InputError, match=r"(?s)no boring could be read.*a\.xml: the file is empty"
    ):
        liqmap.read(write_files(tmp_path, {"a.xml": ""}))


def test_two_cores_read_what_one_does(tmp_path):
    write_zip(tmp_path / "a.zip", {f"{n}.xml": boring_log(lon=139 + n / 1000) for n in range(900)})
    assert liqmap.read(tmp_path, cores=2).borings.equals(liqmap.read(tmp_path).borings)


TOKENS = [
    "",
    "-1",
    "1e99",
    "nan",
    "inf",
    "0",
    "99999",
    "<",
    '"',
    ",",
    "\n",
    "\0",
    "自沈",
    "50/0",
    "GL-",
    "²",
    "٣",
    "&#0;",
    "9" * 400,
]
edits = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 6),
        st.sampled_from(TOKENS).map(str.encode) | st.binary(max_size=3),
    ),
    min_size=1,
    max_size=4,
)


def damaged(data, changes):
    data = data.encode() if isinstance(data, str) else data
    digits = [index for index, byte in enumerate(data) if 48 <= byte <= 57]
    for place, length, token in changes:
        # Half of the edits land on a number, where they get past the parser.
        start = int(place * len(data)) if length % 2 else digits[int(place * (len(digits) - 1))]
        data = data[:start] + token + data[start + length // 2 :]
    return data


def as_workbook(table):
    table.to_excel(buffer := io.BytesIO(), index=False)
    with zipfile.ZipFile(buffer) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


LAB = lab_summary(
    [{"上端深度": 4, "下端深度": 4.4, "砂分": 70, "礫分": 2, "D50": 0.2, "湿潤密度": 1.8}]
)
TABLE = jra_example().head(3)
BOOK, SHEET = as_workbook(TABLE), "xl/worksheets/sheet1.xml"
DAMAGE = {
    "a.xml": lambda changes: damaged(GOOD, changes),
    "a.csv": lambda changes: damaged(TABLE.to_csv(index=False), changes),
    "a.xlsx": lambda changes: zipped(BOOK | {SHEET: damaged(BOOK[SHEET], changes)}),
    "a.zip": lambda changes: damaged(
        zipped({"BED0001.XML": GOOD, "b.zip": zipped({"c.xml": GOOD})}), changes
    ),
    "lab.zip": lambda changes: zipped({"BED0001.XML": GOOD, "STB0001.XML": damaged(LAB, changes)}),
}


@pytest.mark.parametrize("name", DAMAGE)
@given(changes=edits)
def test_damaged_logs_end_in_a_result_or_a_named_rejection(name, changes):
    try:
        ground = read_bytes(DAMAGE[name](changes), name)
    except liqmap.InputError as error:
        assert f"{name}" in str(error)
        return
    assert (ground.inputs["reason"] != "").all()
    borings = liqmap.assess(ground, uncertainty={"draws": 10})
    assert borings["pl"].dropna().between(0, 100).all()


OTHER_PARSERS = {
    "w.geojson": (
        (TOWN / "invented_wards.geojson").read_bytes(),
        lambda path: read_wards(path, LayerSettings()),
    ),
    "l.csv": (
        "# CODE,JCODE\n5339461132,15\n5339461133,20\n",
        lambda path: read_landform([path], LayerSettings()),
    ),
    "m.csv": (
        (TOWN / "invented_motion.csv").read_bytes()[:400],
        lambda path: read_motion(MotionSettings(path=path)),
    ),
    "c.yaml": (
        "borings: [tests]\nwards: Makefile\nmesh_m: 50\nscenarios: {a: {khgl: 0.2, fill_m: 10}}\n",
        load_config,
    ),
}


@pytest.mark.parametrize("name", OTHER_PARSERS)
@given(changes=edits)
def test_other_damaged_files_raise_only_liqmaps_errors(tmp_path_factory, name, changes):
    original, parse = OTHER_PARSERS[name]
    path = write_files(tmp_path_factory.getbasetemp(), {name: damaged(original, changes)}) / name
    with suppress(liqmap.LiqmapError):
        assert parse(path) is not None
