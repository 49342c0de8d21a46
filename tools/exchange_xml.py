"""Writes boring logs and lab summaries in the exchange format, for the sample and for tests."""

from xml.sax.saxutils import escape

# Each version's stratum element, and the suffixes of its depth and name
STRATA = {
    "1": ("地質区分", "深度", "地質名称1"),
    "2": ("土質岩種区分", "下端深度", "土質岩種区分1"),
    "3": ("岩石土区分", "下端深度", "岩石土名"),
    "4": ("工学的地質区分名現場土質名", "下端深度", "工学的地質区分名現場土質名"),
}
STRATA["5"] = STRATA["4"]
DECLARATION = '<?xml version="1.0" encoding="Shift_JIS"?>\n'


def tags(prefix="", **children):
    """Elements with text."""
    return "".join(f"<{prefix}{k}>{escape(str(v))}</{prefix}{k}>" for k, v in children.items())


def block(tag, **children):
    """An element whose children's tags start with its own."""
    return f"<{tag}>{tags(f'{tag}_', **children)}</{tag}>\n"


def position(lon, lat, datum):
    parts = ""
    for axis, value in (("経度", lon), ("緯度", lat)):
        minutes, seconds = divmod(round(value * 3600, 4), 60)
        parts += tags(f"{axis}_", 度=int(minutes // 60), 分=int(minutes % 60), 秒=f"{seconds:.4f}")
    return parts + tags(測地系=datum)


def boring_log(
    strata=((10, "細砂"),),
    tests=(),
    water=((1.0, "12"),),
    *,
    name="B-1",
    lon=139.9,
    lat=35.65,
    version="3.00",
    datum="1",
    elevation=2.0,
    angle=0,
    job="架空の調査",
    date="2020-06-01",
    header="",
    core="",
):
    """`strata` are (bottom, name), `tests` (start, blows, cm[, remark]), `water` (depth, code)."""
    tag, depth, soil = STRATA[version[0]]
    is_new = version >= "4"
    layers = "".join(block(tag, **{depth: bottom, soil: text}) for bottom, text in strata)
    for start, blows, cm, *remark in tests:
        penetration = cm * 10 if is_new and cm != "" else cm
        layers += block(
            "標準貫入試験",
            開始深度=start,
            合計打撃回数=blows,
            合計貫入量=penetration,
            備考="".join(remark),
        )
    layers += "".join(
        block("孔内水位", 孔内水位=level, 水位種別コード=code) for level, code in water
    )
    inclination = {"角度" if is_new else "掘進角度": angle}
    return (
        f'{DECLARATION}<!DOCTYPE ボーリング情報 SYSTEM "BED0{version.replace(".", "")}.DTD">\n'
        f'<ボーリング情報 DTD_version="{version}">\n<標題情報>\n'
        f"<調査基本情報>{tags(調査名=job, ボーリング名=name)}</調査基本情報>\n"
        f"<経度緯度情報>{position(lon, lat, datum)}</経度緯度情報>\n"
        f"{block('調査期間', 終了年月日=date)}{header}"
        f"<ボーリング基本情報>{tags(孔口標高=elevation, **inclination)}"
        f"</ボーリング基本情報>\n</標題情報>\n<コア情報>\n{layers}{core}</コア情報>\n</ボーリング情報>\n"
    )


def lab_summary(samples, *, name="B-1", lon=139.9, lat=35.65):
    """Each sample is a dict of the summary's tags, such as 上端深度 and 砂分."""
    results = "".join(f"<試験情報>{tags(**sample)}</試験情報>\n" for sample in samples)
    place = f"<位置情報>{tags(地点名=name)}{position(lon, lat, '1')}</位置情報>"
    content = f"<標題情報>{place}</標題情報>\n{results}"
    return f'{DECLARATION}<SOILTESTLIST DTD_version="3.00">\n{content}</SOILTESTLIST>\n'
