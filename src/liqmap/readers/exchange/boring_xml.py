"""Boring exchange XML (ボーリング交換用データ), versions 1.10 to 5.00.

Names of people and companies are never read, so they cannot reach an output.
"""

import math
import re
from collections import defaultdict
from functools import lru_cache

from liqmap.arrays import stable_hash
from liqmap.errors import InputError
from liqmap.ground.ages import age_of_code, with_coded_age
from liqmap.language import msg
from liqmap.readers.exchange.lab_xml import read_sample_in_log
from liqmap.readers.exchange.xml_document import (
    Element,
    Fields,
    Part,
    as_number,
    as_text,
    fields_of,
    number_of,
    place_of,
    text_of,
)
from liqmap.readers.exchange.xml_position import POSITION_TAGS, read_position
from liqmap.readers.exchange.xml_tests import SPT, SPT_TAGS, read_tests
from liqmap.readers.exchange.xml_water import WATER_TAGS, read_water
from liqmap.readers.publication import FORBIDS
from liqmap.readers.records import Log, Stratum, Velocity

ROOT_TAG = "ボーリング情報"
_NEWEST = "工学的地質区分名現場土質名"
# Each version's stratum element, and in it the tags of its bottom depth and of its names
_STRATA = {
    tag: tuple(f"{tag}_{end}" for end in ends)
    for tag, *ends in (
        (_NEWEST, "下端深度", _NEWEST),
        ("岩石土区分", "下端深度", "岩石土名"),
        ("土質岩種区分", "下端深度", "土質岩種区分1", "土質岩種区分2"),
        ("地質区分", "深度", "地質名称1", "地質名称2"),
    )
}
_AGES = ("地質時代", "地層岩体区分", "地層区分")
_REPEATED = {**_STRATA, SPT: SPT_TAGS, "孔内水位": WATER_TAGS}
_REPEATED |= dict.fromkeys((*_AGES, "S波試験", "土質試験結果"), ())
_DATE_TAGS = [
    [f"調査期間_{end}{unit}" for unit in ("年月日", "年", "月", "日")] for end in ("終了", "開始")
]
_AGE_CODE_TAGS = ("地質時代_コード", "地質時代_形成年代上限", "地質時代_形成年代下限")
_HEADER_TAGS = frozenset(
    (
        *("調査名", "ボーリング名", "孔口標高", "総掘進長", "総削孔長", "掘進角度", "角度"),
        *(tag for tags in _DATE_TAGS for tag in tags),
        *("公開フラグ", "公開フラグ_コード", "公開フラグ_備考"),
        *POSITION_TAGS,
    )
)
_MESH_CODE = re.compile("[3-6][0-9]{7}")
_MESH_TAGS = tuple(f"コード{order}次" for order in "123")
# For each repeated element, the position in a `Part` of each child that is read
_SLOTS = {
    tag: {child: n for n, child in enumerate(tags, start=1)} for tag, tags in _REPEATED.items()
}
_IN_HEADER = _HEADER_TAGS.union(_MESH_TAGS)
_SOUGHT = (*(tag for tags in _REPEATED.values() for tag in tags), *_REPEATED, *_IN_HEADER)


def _gather(root: Element) -> tuple[Fields, dict[str, list[Part]]]:
    """The header's fields and each repeated part, in one pass: searches are slow."""
    header: Fields = {}
    parts: dict[str, list[Part]] = defaultdict(list)
    part: Part = []
    slots: dict[str, int] = {}
    for element in root.iter(_SOUGHT):
        if slot := slots.get(tag := element.tag):
            part[slot] = element.text
        elif tag in _SLOTS:
            slots = _SLOTS[tag]
            parts[tag].append(part := [element, None, None, None, None])
        elif tag in _IN_HEADER:
            header.setdefault(tag, element)
    return header, parts


def read_boring_xml(root: Element) -> Log:
    """One log. It goes by the elements that are there, not by the declared version."""
    header, parts = _gather(root)
    job = text_of(header, "調査名")
    log = Log(
        name=text_of(header, "ボーリング名"),
        # Only a hash: a job's title may name a company.
        job=f"{stable_hash(job):016x}" if job else "",
        logged_mesh=_mesh_code(header),
    )
    read_position(header, log)
    if "公開フラグ" in header or "公開フラグ_コード" in header:
        _read_publication(header, log)
    _read_date(header, log)
    log.elevation_m = log.read_elevation_m("<孔口標高>", text_of(header, "孔口標高"))
    stratum_tag = next((tag for tag in _STRATA if parts[tag]), "")
    log.strata = _strata(parts[stratum_tag], stratum_tag, _ages(parts, log))
    is_declared_new = root.get("DTD_version", "").startswith(("4", "5"))
    read_tests(parts[SPT], stratum_tag == _NEWEST if stratum_tag else is_declared_new, log)
    has_kind_codes = not root.get("DTD_version", "").startswith(("1", "4", "5"))
    end_m = log.strata[-1].bottom_m if log.strata else _length_m(header, log)
    read_water(parts["孔内水位"], end_m, has_kind_codes, log)
    for result in parts["土質試験結果"]:
        read_sample_in_log(result[0], log)
    for layer in (fields_of(part[0]) for part in parts["S波試験"]):
        values = (
            _optional_number(layer, log, f"S波試験_{n}") for n in ("上端深度", "下端深度", "速度")
        )
        velocity = Velocity(*values)
        if velocity.bottom_m > velocity.top_m >= 0 and velocity.vs_m_s > 0:
            log.velocities.append(velocity)
    log.make_vertical(number_of(header, "掘進角度" if "掘進角度" in header else "角度"))
    if not (log.strata or log.tests or log.lon > 0):
        raise InputError(msg("the log has no strata, tests or position"))
    return log.finish()


def _optional_number(fields: Fields, log: Log, tag: str) -> float:
    """A number that no rank depends on, so a bad one does not cost the log."""
    try:
        return number_of(fields, tag)
    except InputError as error:
        log.warnings.append(msg("{error}; it is not used", error))
        return math.nan


def _length_m(header: Fields, log: Log) -> float:
    return _optional_number(header, log, "総掘進長" if "総掘進長" in header else "総削孔長")


def _read_publication(header: Fields, log: Log) -> None:
    remark = text_of(header, "公開フラグ_備考")
    code = text_of(header, "公開フラグ_コード") or text_of(header, "公開フラグ")
    log.mark_publication("<公開フラグ>", remark if FORBIDS.search(remark) else code)


def _read_date(header: Fields, log: Log) -> None:
    """The survey's end, or else its start. Version 1.10 has year, month and day apart."""
    for whole, *parts in _DATE_TAGS:
        typed = text_of(header, whole) or "-".join(text_of(header, tag) for tag in parts)
        log.set_date(f"<{whole}>", typed)
        if log.surveyed_on:
            return


def _mesh_code(header: Fields) -> str:
    first, second, third = [text_of(header, tag) for tag in _MESH_TAGS]
    code = first + second.zfill(2) + third.zfill(2)
    return code if second and third and _MESH_CODE.fullmatch(code) else ""


def _ages(parts: dict[str, list[Part]], log: Log) -> list[tuple[float, float, str]]:
    ages = []
    for tag in _AGES:
        for fields in (fields_of(part[0]) for part in parts[tag]):
            names = [text_of(fields, child) for child in fields if child.endswith(("名", "名称"))]
            if name := with_coded_age(" ".join(names).strip(), _coded_ages(fields, names, log)):
                top_m, bottom_m = (
                    _optional_number(fields, log, f"{tag}_{e}端深度") for e in "上下"
                )
                ages.append((top_m, bottom_m, name))
    return ages


def _coded_ages(fields: Fields, names: list[str], log: Log) -> list[str]:
    codes = {tag: text_of(fields, tag) for tag in _AGE_CODE_TAGS if tag in fields}
    ages = {tag: age_of_code(code) for tag, code in codes.items()}
    for tag in codes:
        if ages[tag] is None and not any(names):
            log.warnings.append(
                msg(
                    "{place}: the age code '{codes}' is not known; the ground counts as young",
                    place_of(fields[tag]),
                    codes[tag][:20],
                )
            )
    return [] if None in ages.values() else [age for age in ages.values() if age]


def _strata(parts: list[Part], tag: str, ages: list[tuple[float, float, str]]) -> list[Stratum]:
    strata, top_m = [], 0.0
    for element, depth, first_name, second_name, _ in parts:
        bottom_m, soil = as_number(depth), _soil(first_name, second_name)
        if bottom_m is None:
            bottom_m = number_of(fields_of(element), _STRATA[tag][0])
        if bottom_m == top_m or (not soil and not bottom_m > 0):
            continue
        if not bottom_m > top_m:
            cause = msg("ends at {bottom_m:g} m, above its top at {top_m:g} m", bottom_m, top_m)
            cause = msg("has no bottom depth") if math.isnan(bottom_m) else cause
            raise InputError(msg("{place}: the stratum {cause}", place_of(element), cause))
        strata.append(Stratum(top_m, bottom_m, soil, _age(ages, top_m, bottom_m) if ages else ""))
        top_m = bottom_m
    return strata


@lru_cache(maxsize=16384)
def _soil(*texts: str | None) -> str:
    names = [name for text in texts if (name := as_text(text))]
    return "・".join(names) + ("互層" if len(names) > 1 else "")


def _age(ages: list[tuple[float, float, str]], top_m: float, bottom_m: float) -> str:
    """An age must cover the upper half: old ground lower down does not clear what lies on it."""
    middle_m = (top_m + bottom_m) / 2
    inside_m = min(top_m + 0.1, middle_m)
    names = [name for top, end, name in ages if top <= inside_m and middle_m <= end]
    return " ".join(dict.fromkeys(names))
