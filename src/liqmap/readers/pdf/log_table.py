"""The table of a log on a page: its columns, found by their headers."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from liqmap.readers.pdf.page_ink import MIDDLE, Box
from liqmap.readers.pdf.ruled_page import TOUCH_PT, RuledPage, Word, rows

_UNITS = re.compile(r"\(?(g\.?l\.?|t\.?p\.?|e\.?l\.?)?[-+]?\(?m?\)?|[()\[\]・]")
_DEPTH = "(下端|層?境界|下限|層底|地層|掘削)?(深度|深さ)"
# Of several columns of names, the first of these is read.
_NAMES = (
    "(工学的地質区分名?)?/?現場土質名?|工学的地質区分名?",
    "土質名称?",
    "土質(区分|分類|種別)?名?|(土質|地質)/?(岩[種質]|地質)(区分|名)?|岩[種石]/?土質?(区分|名)",
    "岩[種石質](区分|名称?)?名?",
    "(地質|土層)(区分|名称?)?名?",
    "地層(区分|名称?)名?",
)
_ROLES = {
    "scale": "標尺|尺度|縮尺|スケール|深度(目盛り?|尺)|目盛り?",
    "elevation": "(下端|層底)?標高",
    "thickness": "地?層厚さ?|厚さ",
    "depth": _DEPTH,
    "symbol": ".*(柱状図?|模様|記号|図模様)",
    "water": r".*水位.*|地下水|孔内水|w\.?l\.?",
}
_TEST_GROUP = re.compile("標準貫入|貫入試験|spt")
_OTHER_GROUP = re.compile("試料|採取|原位置|室内|土質試験|掘進|削孔|検層|載荷")
_SOUNDING = re.compile("wsw|nsw|半回転|nd値")
_TEST_ROLES = {
    "aside": "予備|後打|補正|50回|自沈時|打撃(ごと|毎)|1打|番号|備考|記事",
    "steps": r"(10cm|100mm|10|100)(ごと|毎|当)|^[12]?00?[~-]?[123]00?(cm|mm)?$|^[123]00?(cm|mm)?$",
    "total": "(打撃|回数).*貫入[量長]|^回/[cm]m$",
    "test_depth": "^(試験|貫入|測定|開始|終了|上端|下端)*(深度|深さ)(区間)?$|^[自至]$",
    "n": "n[-ー]?値|^n$",
    "penetration": "貫入[量長]",
    "blows": "打撃回?数",
}
TEST_ROLES = tuple(_TEST_ROLES)[1:]


class Column(NamedTuple):
    """`role` is empty for a column that is not read. `header` is its text, in lower case."""

    role: str
    left: float
    right: float
    header: str


@dataclass(frozen=True)
class LogTable:
    """The headers lie between `head` and `top`, and the log between `top` and `bottom`."""

    page: RuledPage
    columns: list[Column]
    head: float
    top: float
    bottom: float

    @property
    def box(self) -> Box:
        """The whole table."""
        return self.columns[0].left, self.head, self.columns[-1].right, self.bottom

    def having(self, *roles: str) -> list[Column]:
        """The columns of some roles, from the left."""
        return [column for column in self.columns if column.role in roles]

    def words_in(self, column: Column) -> list[Word]:
        """A column's words below its header. Those at its top and bottom may stick out."""
        words = self.page.words
        if column.role == "test_depth":
            # At the head of a page, a program may draw a test's bar over its depth.
            words = words + [w for w in self.page.painted_over if w.y < self.top + 2 * w.size]
        return [
            word
            for word in words
            if column.left < word.x <= column.right
            and self.top < word.y + MIDDLE * word.size
            and word.y - 0.5 * word.size < self.bottom
        ]


def find_tables(page: RuledPage) -> list[LogTable]:
    """Each table that has a column of soil names and one of depths, in order of reading."""
    tables: list[LogTable] = []
    for cell in sorted(page.cells, key=lambda cell: (np.round(cell[3] / 50), cell[0])):
        x, y = (cell[0] + cell[2]) / 2, cell[3] - 1
        is_new = not any(t.box[0] < x < t.box[2] and t.head < y < t.bottom for t in tables)
        is_new &= math.isfinite(sum(cell)) and len(page.cells[cell]) < 40
        if is_new and _name_rank(_readings(page, cell)) < len(_NAMES):
            tables += _tables_at(page, cell)
    return tables


def continued_table(page: RuledPage, before: LogTable) -> LogTable | None:
    """The table of a page without headers, if it is ruled as the one before."""
    walls = page.down[page.down[:, 2] - page.down[:, 1] > 10]
    edges = np.array([before.columns[0].left, *(column.right for column in before.columns)])
    name = before.having("name")[0]
    # Facing pages may have other margins.
    for x, top, bottom in walls[np.argsort(np.abs(walls[:, 0] - name.right))][:40].tolist():
        alongside = walls[(walls[:, 1] < top + 10) & (walls[:, 2] > top + 5), 0]
        shift = x - name.right
        if (np.abs(edges[:, None] + shift - alongside).min(axis=1) < 0.8).mean() > 0.85:
            columns = [
                c._replace(left=c.left + shift, right=c.right + shift) for c in before.columns
            ]
            return LogTable(page, columns, top, top, bottom)
    return None


def _readings(page: RuledPage, cell: Box) -> list[str]:
    """A header read in rows, in columns from the right, and as it was drawn."""
    words = page.cells.get(cell) or page.words_in(cell)
    # What stands at the very top of the log may reach up into the header.
    words = [w for w in words if w.y + 0.2 * w.size < cell[3] and not re.search(r"\d\.\d", w.text)]
    upended = [w._replace(y=-w.x, left=w.y, right=w.y) for w in words]
    ways = [rows(words), rows(upended), words] if all(w.is_upright for w in words) else [words]
    return ["".join(word.text for word in way).replace(" ", "").lower() for way in ways]


def _fits(pattern: str, readings: list[str]) -> bool:
    return any(re.fullmatch(pattern, _UNITS.sub("", text)) for text in readings)


def _name_rank(readings: list[str]) -> int:
    return next((n for n, name in enumerate(_NAMES) if _fits(name, readings)), len(_NAMES))


def _tables_at(page: RuledPage, anchor: Box) -> list[LogTable]:
    x, top = (anchor[0] + anchor[2]) / 2, anchor[3]
    # Units may have a row of their own, and the header's last line may be doubled.
    below = page.cell_at(x, top + 0.3)[3]
    under = [word.text.lower() for word in page.words_in((0, top, math.inf, below))]
    if below - top < 2 or (below - top < 30 and sum(t in ("m", "(m)") for t in under) > 1):
        top = below
    is_beside = np.abs(page.down[:, 0] - anchor[2]) < TOUCH_PT
    bottom = float(page.down[is_beside & (page.down[:, 1] < top + TOUCH_PT), 2].max(initial=top))
    y, left, right = page.floors.T
    is_frame = np.minimum(np.abs(y - top), np.abs(y - bottom)) < TOUCH_PT
    is_frame &= (left < x) & (right > x)
    edges = _edges(page, top, left[is_frame].min(), right[is_frame].max())
    stacks = [_stack(page, (a + b) / 2, anchor[1], top) for a, b in pairwise(edges)]
    head = min((cell[1] for stack in stacks for cell in stack), default=anchor[1])
    columns = _with_roles(edges, [[_readings(page, cell) for cell in stack] for stack in stacks])
    roles = Counter(column.role for column in columns)
    is_log = roles["symbol"] or roles["scale"] or any(roles[role] for role in TEST_ROLES)
    if not (roles["name"] and (roles["depth"] or roles["scale"]) and is_log and bottom > top + 20):
        return []
    # Two logs may stand side by side in one frame.
    first = next(column for column in columns if column.role)
    starts = [n for n, c in enumerate(columns) if n and c.role and c.header == first.header]
    is_shared = roles["name"] > 1 and len(starts) + (columns[0] is first) == roles["name"]
    cuts = [0, *(starts[columns[0] is not first :] if is_shared else []), len(columns)]
    return [LogTable(page, columns[a:b], head, top, bottom) for a, b in pairwise(cuts)]


def _edges(page: RuledPage, y: float, left: float, right: float) -> list[float]:
    x, top, bottom = page.walls.T
    found = sorted([left, right, *x[(top < y - 4) & (bottom > y - 1) & (left < x) & (x < right)]])
    return [float(a) for a, b in pairwise([*found, math.inf]) if b - a > 2.5]


def _stack(page: RuledPage, x: float, head: float, top: float) -> list[Box]:
    """The cells of a column's header, from the lowest up to those that it shares with others."""
    cells, y = [], top - 0.3
    while math.isfinite(ceiling := page.cell_at(x, y)[1]):
        cell = page.cell_at(x, (ceiling + y) / 2)
        is_group = y > head - 1 and _TEST_GROUP.search(_readings(page, cell)[0])
        if y < head + 1 and not is_group:
            break
        cells.append(cell)
        y = ceiling - 0.3
    return cells


def _with_roles(edges: list[float], stacks: list[list[list[str]]]) -> list[Column]:
    """`stacks` has, for each column, the readings of each cell of its header."""
    # A header over several columns names none of them.
    worded = ([cell for cell in stack if not _fits("", cell)] for stack in stacks)
    ranks = [_name_rank(cells[0] if cells else []) for cells in worded]
    columns: list[Column] = []
    for (left, right), stack, rank in zip(pairwise(edges), stacks, ranks, strict=True):
        header = " ".join(readings[0] for readings in reversed(stack))
        every = " ".join(text for readings in stack for text in readings)
        is_test = bool(_TEST_GROUP.search(every))
        role = (
            ""
            if is_test
            else next((r for r, p in _ROLES.items() if any(_fits(p, c) for c in stack)), "")
        )
        if rank == min(ranks) < len(_NAMES) and role != "symbol":
            role = "name"
        elif _SOUNDING.search(every) and not is_test:
            role = "sounding"
        elif _OTHER_GROUP.search(every) and not is_test and role != "water":
            role = ""
        elif not role:
            role = _test_role(stack, is_test)
        columns.append(Column(role, left, right, header))
    # Without a common header, the tests' depths are those next to their blows.
    for n, column in enumerate(columns):
        near = {c.role for c in columns[max(n - 1, 0) : n + 2]}
        is_second = any(c.role == "depth" for c in columns[:n])
        if column.role == "depth" and is_second and not near.isdisjoint(TEST_ROLES):
            columns[n] = column._replace(role="test_depth")
    return columns


def _test_role(stack: list[list[str]], is_test: bool) -> str:
    own = [readings for readings in stack if not _TEST_GROUP.search(readings[0])] or stack
    whole = "".join(readings[0] for readings in reversed(own))
    texts = [text for readings in own for text in readings]
    bare = [re.sub(r"\(?(gl)?-?\(?(?<![cm])m(?!m)\)?$", "", text) for text in texts]
    # A lower cell that names one of the two overrules a header over both.
    is_split = len(own) > 1 and re.search(_TEST_ROLES["total"], own[-1][0])
    for role, pattern in _TEST_ROLES.items():
        # The figures along the graph may have cells of their own.
        if role == "steps" and re.search(_TEST_ROLES["n"], whole) and "打撃" not in whole:
            continue
        if role == "total" and is_split and re.search("打撃|貫入", own[0][0]):
            return _test_role(own[:1], is_test)
        if any(re.search(pattern, text) for text in (whole, *texts, *bare)):
            return role if is_test or role != "aside" or "打" in whole else ""
    return "n" if is_test and len(stack) == 1 else ""
