"""The columns of a sheet, and what is drawn in them, on one endless page."""

import math
from itertools import pairwise
from typing import NamedTuple


class Column(NamedTuple):
    key: str
    header: str
    letters: float
    unit: str = ""
    groups: tuple = ()


class Text(NamedTuple):
    """`tag` says which figure it is, if the sheet bears that figure out elsewhere."""

    x: float
    y: float
    text: str
    tag: str = ""
    align: float = 0.5


def columns_of(style):
    spt, unit = ("標準貫入試験",), "mm" if style.is_mm else "cm"
    step = 100 if style.is_mm else 10
    strata = {
        "elevation": ("標高", 4.8, "(m)"),
        "thickness": ("層厚", 3.8, "(m)"),
        "depth": (style.depth_header, 3.8, "(m)"),
        "symbol": ("柱状図", 4),
        "name": (style.name_header, style.name_letters + 0.6),
    }
    found = [Column("scale", style.scale_header, 3.4, "(m)")]
    found += [Column(key, *strata[key]) for key in style.strata_columns.split()]
    found += [Column("colour", "色調", 3.4), Column("remarks", "記事", 11)]
    if style.water not in ("title", "remarks"):
        found.append(Column("water", "孔内水位/測定月日", 6.4, "(m)"))
    tests = [Column("test_depth", "深度", 8.6 if style.test_depths == "range" else 4, "(m)", spt)]
    if (style.has_steps and style.blows != "n") or style.blows == "2015":
        groups = (*spt, f"{step}{unit}ごとの打撃回数")
        tests += [
            Column(f"step{n}", f"{n * step}~{n * step + step}", 2.6, "", groups) for n in range(3)
        ]
    if style.blows in ("fraction", "inline"):
        width = 3 if style.blows == "fraction" else 5
        tests.append(Column("total", "打撃回数/貫入量", width, f"({unit})", spt))
    if style.blows == "apart":
        tests.append(Column("blows", "打撃回数", 3, "(回)", spt))
        tests.append(Column("cm", "貫入量", 3, f"({unit})", spt))
    if style.has_n or style.blows in ("n", "2015"):
        tests.append(Column("n", "N値", 3, "", spt))
    tests = [] if style.blows == "graph" else tests
    graph = [Column("graph", "N値", 17, "", spt)] * bool(style.graph or not tests)
    found += graph + tests if style.blows == "2015" else tests + graph
    sampling = ("試料採取",)
    return [
        *found,
        Column("sample", "深度", 3.8, "(m)", sampling),
        Column("number", "試料番号", 3, "", sampling),
    ]


class Body:
    """`y` runs down from the ground, in points. A line is a list of points."""

    def __init__(self, hole, style, edges, page_ends):
        self.hole, self.style, self.edges, self.page_ends = hole, style, edges, page_ends
        self.size, self.per_m = style.size, style.per_m
        self.texts, self.lines, self.dots = [], [], []
        self._scale()
        self._strata()
        self._tests()
        self._water()

    def put(self, key, y, text, tag=""):
        if key in self.edges:
            self.texts.append(Text(sum(self.edges[key]) / 2, y, text, tag))

    def rule(self, key, y, inset=0):
        if key in self.edges:
            self.lines.append([(self.edges[key][0] + inset, y), (self.edges[key][1] - inset, y)])

    def _scale(self):
        left = self.edges["scale"][0]
        for tenth in range(1, int(10 * self.page_ends[-1] / self.per_m) + 1):
            y = tenth * self.per_m / 10
            self.lines.append([(left, y), (left + (2 if tenth % 5 else 3 if tenth % 10 else 5), y)])
            if not tenth % 10:
                self.put("scale", y + self.style.label_shift * self.size, str(tenth // 10))
                self.rule("graph", y)

    def _strata(self):
        style, size, top_m, ceiling = self.style, self.size, 0, 0
        for bottom_m, name in self.hole.strata:
            width = style.name_letters
            parts = [name[n : n + width] for n in range(0, len(name), width)]
            y = floor = bottom_m * self.per_m
            if style.thin != "overprinted":
                floor = max(y, ceiling + (1.1 * len(parts) + 0.2) * size)
            row = floor if style.thin == "pushed" else y
            figures = {
                "elevation": self.hole.collar_m - bottom_m,
                "thickness": bottom_m - top_m,
                "depth": bottom_m,
            }
            for key, value in figures.items():
                self.put(key, row - 0.55 * size, f"{value:.2f}", key)
            for key in (*figures, "name", "colour", "remarks"):
                level = row if key in figures else floor
                if key in self.edges and level > y:
                    left, right = self.edges[key]
                    self.lines.append([(left, y), (left + 2, level), (right, level)])
                else:
                    self.rule(key, y)
            self.rule("symbol", y)
            self._pattern(top_m * self.per_m, y, name)
            cuts = [end for end in self.page_ends if ceiling + 40 < end < floor - 40]
            for span in pairwise([ceiling, *(cuts if style.pages == "cut_named" else []), floor]):
                self._name(name, parts, *span)
            self.put("colour", floor - 0.6 * size, "暗灰")
            if floor - ceiling > 30:
                self.put("remarks", ceiling + size, "φ2~5mmの礫が点在。")
            top_m, ceiling = bottom_m, floor

    def _pattern(self, top, bottom, name):
        left, right = self.edges["symbol"]
        for y in range(math.ceil(top) + 2, int(bottom) - 2, 5):
            if "粘土" in name:
                self.rule("symbol", y)
            elif "礫" in name:
                self.dots.append(((left + right) / 2, y))

    def _name(self, name, parts, top, bottom):
        left, right = self.edges["name"]
        pitch, way = 1.1 * self.size, self.style.names
        room = int((bottom - top - 2) / pitch)
        if way == "upright" and room >= max(3, len(name) / 2):
            count, length = math.ceil(len(name) / room), min(room, len(name))
            for n, letter in enumerate(name):
                x = (left + right) / 2 + ((count - 1) / 2 - n // room) * pitch
                y = (top + bottom) / 2 + (n % room - (length - 1) / 2) * pitch
                self.texts.append(Text(x, y, letter))
            return
        spare = bottom - top - len(parts) * pitch
        start = top + spare * {"bottom": 1, "top": 0}.get(way, 0.5)
        for n, part in enumerate(parts):
            tag = "name" if len(parts) == 1 else ""
            self.texts.append(Text(left + 2, start + (n + 0.5) * pitch, part, tag, 0))

    def _tests(self):
        style, points = self.style, []
        for test in self.hole.tests:
            top, bottom = (m * self.per_m for m in (test.start_m, test.start_m + test.cm / 100))
            start, end = f"{test.start_m:.2f}", f"{test.start_m + test.cm / 100:.2f}"
            middle = top + min(test.cm, 30) * self.per_m / 200
            if style.test_depths == "both":
                self.put(
                    "test_depth",
                    top - 0.55 * self.size,
                    start,
                    "test_depth" * bool(test.cm and self._has_cm(test)),
                )
                self.rule("test_depth", top)
                if test.cm:
                    self.put("test_depth", bottom + 0.55 * self.size, end)
                    self.rule("test_depth", bottom)
            else:
                self.put(
                    "test_depth",
                    middle,
                    f"{start}~{end}" if style.test_depths == "range" else start,
                )
            self._blows(test, middle)
            self.put("sample", top, start)
            self.put("number", middle, f"P-{len(points) + 1}")
            points.append((min(test.n_value, style.most_n), middle))
        if "graph" in self.edges:
            left, right = self.edges["graph"]
            points = [(left + n * (right - left) / style.most_n, y) for n, y in points]
            self.lines += [points] * (len(points) > 1)
            self.dots += points if style.graph != "line" or len(points) == 1 else []

    def _has_cm(self, test):
        return test.blows and self.style.blows in ("fraction", "inline", "apart")

    def _blows(self, test, y):
        style, half, per_cm = self.style, 0.55 * self.size, 10 if self.style.is_mm else 1
        has_steps = "step0" in self.edges and test.steps and test.blows and test.cm
        is_plain = test.cm == 30 and test.blows < 45
        blows, cm = str(test.blows or style.sinking[-2:]), str(test.cm * per_cm)
        if not test.cm:
            self.put("total", y, "貫入不能" if style.blows == "inline" else "不能")
            self.put("blows", y, "不能")
            self.put("n", y, "不能" if style.blows in ("n", "2015") else "")
            return
        tag = "blows" if has_steps or (is_plain and (style.has_n or style.graph)) else ""
        cm_tag = "cm" if style.test_depths != "start" else ""
        if style.blows == "inline":
            self.put("total", y, f"{blows}/{cm}", tag)
        else:
            self.put("total", y - half, blows, tag)
            self.rule("total", y, 3)
            self.put("total", y + half, cm, cm_tag)
        self.put("blows", y, blows, tag)
        self.put("cm", y, cm, cm_tag)
        self.put("n", y, f"{test.n_value:.0f}", "n" if is_plain and style.blows != "n" else "")
        for n, (count, length) in enumerate(test.steps if has_steps else ()):
            self.put(f"step{n}", y - half * (length != 10), str(count), "step")
            self.put(f"step{n}", y + half, str(length * per_cm) * (length != 10))
        if not test.blows and len(style.sinking) > 2:
            self.put("step1", y, style.sinking)

    def _water(self):
        style, size = self.style, self.size
        for depth_m in self.hole.water_m:
            y, figure = depth_m * self.per_m, style.water_form.format(depth_m)
            if style.water == "remarks":
                self.put("remarks", max(y, size), f"地下水位 GL-{depth_m:.2f}m")
            if "water" not in self.edges:
                continue
            x = sum(self.edges["water"]) / 2
            if style.water == "sign":
                self.put("water", y - size / 2, f"▽{figure}")
            else:
                self.rule("water", y)
                if style.water != "line":
                    self.lines.append([(x, y), (x - 2.5, y - 4), (x + 2.5, y - 4), (x, y)])
                    self.lines.append([(x - 2, y + 1.5), (x + 2, y + 1.5)])
                    y -= 4
                self.put("water", y - 0.6 * size, figure, "water" * (style.water != "line"))
            self.put("water", y - 1.7 * size, style.water_date)
