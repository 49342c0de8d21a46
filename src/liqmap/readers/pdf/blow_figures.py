"""The figures and remarks in the columns of the tests. Anything else there is an error."""

import math
import re

from liqmap.ground.penetration import (
    REFUSAL,
    SINKING,
)
from liqmap.readers.pdf.log_table import TEST_ROLES, Column
from liqmap.readers.pdf.n_graph import POINT_SIGNS, Graph
from liqmap.readers.pdf.ruled_page import Word, rows
from liqmap.readers.pdf.strip import Strip, misplaced, number, unreadable
from liqmap.readers.records import NAN

_REMARK = re.compile(f"{SINKING.pattern}|{REFUSAL.pattern}|不能")
_REMARK_LETTERS = "[自沈貫入不能可反発ハンマーロッドモケ]+"
_FILLER = re.compile(r"[-ー~/|_=\s]*|ハンマー?|ロッド|モンケン|貫入")
_COUNT = re.compile(
    r"(?:n=?)?[>≧≥]?\(?(\d{1,3}(?:\.\d\d?)?)\)?(?:以上|<|\+)?(?:/(\d{1,4}(?:\.\d)?)?)?"
)
_MOST_LENGTH_M = 1.5


def printed_counts(
    strip: Strip, graph: Graph | None
) -> tuple[dict[Column, list[Word]], list[Word]]:
    """The counts in each column, from the top, and the remarks in any."""
    counts: dict[Column, list[Word]] = {}
    remarks = []
    for column in strip.having(*TEST_ROLES):
        is_graph = graph is not None and column in graph.columns
        words = [w for w in strip.words(column) if not (graph and w in graph.labels)]
        letters = [word for word in words if re.fullmatch(_REMARK_LETTERS, word.text)]
        remarks += _remarks(letters)
        found = []
        for phrase in strip.phrases(column) if column.role != "test_depth" else ():
            text = re.sub(r" ?/ ?", "/", phrase.text.lower())
            if graph and is_graph and len(re.findall(r"\d+", text)) >= len(graph.labels):
                continue
            if _REMARK.search(text) and re.search(r"\d|\(", text):
                remarks.append(phrase)
            text = re.sub(
                rf"{_REMARK_LETTERS}(/(?=\d))?",
                lambda m: "0/" if m[1] else "",
                text,
            )
            for part in re.split("[ ,]", text) if is_graph or column.role == "steps" else [text]:
                part = part.strip().removeprefix("/").replace("()", "")
                if _COUNT.fullmatch(part):
                    found.append(phrase._replace(text=part))
                elif not (_FILLER.fullmatch(part) or POINT_SIGNS.fullmatch(part)):
                    raise unreadable(phrase)
        counts[column] = found
    return counts, sorted(remarks, key=lambda word: word.y)


def _remarks(letters: list[Word]) -> list[Word]:
    """Remarks, which a narrow column breaks into rows."""
    found: list[Word] = []
    last_y = -math.inf
    for row in rows(letters):
        text = row.text.replace(" ", "")
        if row.y - last_y < 1.5 * row.size and not _REMARK.search(found[-1].text):
            found[-1] = found[-1]._replace(text=found[-1].text + text, y=(found[-1].y + row.y) / 2)
        else:
            found.append(row._replace(text=text))
        last_y = row.y
    for word in found:
        if not (_REMARK.search(word.text) or _FILLER.fullmatch(word.text)):
            raise unreadable(word)
    return [word for word in found if _REMARK.search(word.text)]


def count_in(word: Word) -> tuple[float, float]:
    """The blows, and the penetration if it follows a slash."""
    found = _COUNT.fullmatch(word.text)
    assert found
    return float(found[1]), float(found[2] or NAN)


def printed_depths(strip: Strip) -> list[tuple[float, Word]]:
    """The starts and ends of the tests, in order."""
    found = []
    for column in strip.having("test_depth"):
        for word in strip.phrases(column):
            for part in re.split(r"[~|]|(?<=\d) ?[- ] ?(?=\d+\.)", word.text):
                if (value := number(part.strip())) is not None:
                    found.append((abs(value), word))
                elif not (_FILLER.fullmatch(part) or _REMARK.search(part)):
                    raise unreadable(word)
    for value_m, word in found:
        # One row may give both start and end, or the end may stand just under the start.
        if not -_MOST_LENGTH_M < word.y - value_m < 0.5 + 2 * word.size:
            raise misplaced(value_m, word)
    return sorted(found, key=lambda figure: figure[0])
