"""The title block of a sheet. Only the fields named here are read, so no person's name is."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from liqmap.arrays import stable_hash
from liqmap.language import msg
from liqmap.readers import levels
from liqmap.readers.pdf.page_ink import Box
from liqmap.readers.pdf.ruled_page import RuledPage, Word, fault, rows, words_by_row
from liqmap.readers.publication import FORBIDS, NOT_FOR_PUBLICATION
from liqmap.readers.records import NAN, Log

_LABELS = {
    "name": "ボーリング(孔?名称?|番号|孔番号?)|孔番号?|孔名|(調査)?地点(名|番号)|調査孔名?",
    "number": r"(ボーリング|孔|bor\.?|boring)no\.?",
    "job": "調査件?名|業務名称?|件名",
    "date": "(調査|掘削|掘進|削孔|施工)(期間|年月日|日)",
    "position": "緯度[・/,]?経度|経度[・/,]?緯度|北緯[・/,]?東経|経緯度|位置座標|座標",
    "lat": "北緯|緯度",
    "lon": "東経|経度",
    "water": "(孔内|地下|初期|自然|無水|平衡|安定|泥水)+(掘り?)?水位(標高|深度)?|水位",
    "collar": "(孔口|地盤|地表)(標高|高さ?)|標高",
    "length": "(総|全)?(掘進|削孔|掘削|せん孔)(長|深度|延長)|調査深度|孔長",
    "angle": "(掘進|削孔)?角度",
    "": (
        "調査(位置|場所|地|業者名?|会社名?|目的)|発注(機関|者)|(事業・?)?工事名|(主任|管理|担当)技[師術]者?|現場代理人"
        r"|(コア)?鑑定者|(ボーリング)?責任者|担当者?|[作記調]成?録?査?者|試験者|施工者|機長|施主|シートno\.?|測地系|電話|方[向位]"
        "|地盤勾配|使用機種|試錐機|エンジン|ポンプ|備考|縮尺"
    ),
}
_UNIT = r"(?:\((?:[a-z.,+\- ]{1,9}|度|°|[^()]{0,4}測地系[^()]{0,5})\))?"
_LABEL = re.compile(
    "(?:"
    + "|".join(f"(?P<{name or 'other'}>{words})" for name, words in _LABELS.items())
    + f"){_UNIT}[:=]?"
)
_ANGLE = re.compile(
    r"(?<![\d.])(\d{2,3})[°度:\- ](\d\d?)['分:\- ](\d\d?(?:\.\d+)?)"
    # The fraction of a second may follow its mark; other digits may only begin the next angle.
    r"(?:(?:\"|''|秒)(\.?\d+(?![\d.]*[°度]))?|(?![\d.']| (?!\d{2,3}[°度:\- ])\d))"
    r"|(?<![\d.])(\d{2,3}\.\d{4,})(?![\d.'])"
)
_TOKYO = re.compile(
    r"旧(日本)?測地系|日本測地系(?!\(?(jgd)?20)|tokyo(datum|97)|測地系:?(旧|tokyo|日本(?!測))"
)
_WORLD = re.compile(r"世界測地系|新測地系|測地系:?世界|jgd|wgs|測地(系|成果)\(?20")
# The law moved surveys off it in April 2002, but old maps stayed in use.
_TOKYO_DATUM_UNTIL = "2006"
_FIGURES = re.compile(r"([-+±~\d\s.,:=/()°'\"年月日度分秒元]|昭和|平成|令和|[GTE]\.?[LP]|[mNE])*")
_HEIGHT = re.compile(r"([a-z.=:]*)([-+±▲△]?)(\d{1,4}(?:\.\d+)?)m?(\([a-z.]+\)|[a-z.]{2,4})?")
_FROM_GROUND = re.compile(
    r"(g\.?l\.?|t\.?p\.?|e\.?l\.?)?=?([-+±ー]?)(\d{1,4}(?:\.\d+)?)(?![\d/.月年:])m?"
)


class Field(NamedTuple):
    """A label, and the words of its value. `onward` has those of the next cells too."""

    label: str
    words: list[Word]
    onward: list[Word]

    @property
    def text(self) -> str:
        """The value, in lower case and without spaces."""
        return _spaced(self.words).replace(" ", "")


class Title:
    """The fields among the words that surround a log's table."""

    def __init__(self, page: RuledPage, words: list[Word]) -> None:
        self.page, own = page, set(words)
        self._cells = {
            cell: kept
            for cell, found in page.cells.items()
            if (kept := [w for w in found if w in own])
        }
        self._text = " ".join(_spaced(found).replace(" ", "") for found in self._cells.values())
        self.fields: dict[str, list[Field]] = defaultdict(list)
        for cell, found in self._cells.items():
            if (label := self._label_of(cell)) and math.isfinite(sum(cell)):
                self.fields[label.lastgroup or ""].append(self._beside(cell, label[0]))
            else:
                for name, field in _inline(found, cell):
                    self.fields[name].append(field)

    def _label_of(self, cell: Box) -> re.Match[str] | None:
        return _LABEL.fullmatch(_spaced(self._cells.get(cell, [])).replace(" ", ""))

    def _beside(self, cell: Box, label: str) -> Field:
        """The value is in the next cell, or in the one below if the labels make a row."""
        right = self.page.cell_at(cell[2] + 2, cell[1] + (cell[3] - cell[1]) / 3)
        below = self.page.cell_at((cell[0] + cell[2]) / 2, cell[3] + 2)
        under = self._cells.get(below, []) if below[::2] == cell[::2] else []
        under = [] if self._label_of(below) else under
        # The next cell may hold a label that is not known here.
        is_worded = re.fullmatch(r"\D+", _spaced(self._cells.get(right, [])))
        is_under = is_worded and re.search(r"\d", _spaced(under))
        if is_under or self._label_of(right) or not math.isfinite(sum(right)):
            return Field(label, under, under)
        words, onward = self._cells.get(right, []), []
        while math.isfinite(sum(right)) and not self._label_of(right):
            onward += self._cells.get(right, [])
            right = self.page.cell_at(right[2] + 2, (right[1] + right[3]) / 2)
        return Field(label, words, onward)

    def _first(self, name: str) -> Field:
        return next((field for field in self.fields[name] if field.words), Field("", [], []))

    @property
    def name(self) -> str:
        """The hole's name. The standard form's ボーリングNo. is a code, a digit to a box."""
        number = self._first("number")
        is_code = len(number.onward) > len(number.words) and len(number.text) == 1
        words = self._first("name").words or ([] if is_code else number.words)
        first, *more = "".join(row.text for row in rows(words)[:1]).split(" ")
        # What follows may be another field, or the page's number.
        name = " ".join(
            [first, *takewhile(lambda part: re.fullmatch(r"[!-9;-~]+|[^:]*\d[^:]*|.", part), more)]
        )
        return re.sub(r" ?\(\d+/\d+\)$", "", name)[:60]

    @property
    def collar_m(self) -> float:
        """The collar's height on the sheet's own datum."""
        found = _HEIGHT.fullmatch(self._first("collar").text)
        return float(found[3]) * (-1 if found[2] in ("-", "▲", "△") else 1) if found else NAN

    @property
    def length_m(self) -> float:
        """The hole's length."""
        found = _HEIGHT.fullmatch(self._first("length").text)
        return float(found[3]) if found else NAN

    @property
    def angle_deg(self) -> float:
        """The angle from the vertical. The standard form prints it among the figures of a dial."""
        texts = " ".join(word.text.replace("O", "0") for word in self._first("angle").words)
        values = [float(value) for value in re.findall(r"\d+(?:\.\d+)?", texts)]
        for on_dial in (180, 90, 0) if 180 in values else ():
            if on_dial in values:
                values.remove(on_dial)
        return values[0] if len(values) == 1 else 0.0

    def water(self) -> tuple[list[float], bool]:
        """The depths of water that it gives, and whether it says that there was none."""
        depths_m, is_dry = [], False
        for field in self.fields["water"]:
            text = re.sub(r"\([^()]*\d[/月]\d[^()]*\)|\([^()]*\d\.\d+\.\d[^()]*\)", "", field.text)
            found = _FROM_GROUND.match(text)
            if found and not levels.is_all_nines(found[3]):
                datum = (found[1] or field.label + text[found.end() :]).replace(".", "")
                size = float(found[3])
                if re.search("tp|el|標高", datum):
                    depths_m.append(round(self.collar_m - (-size if found[2] == "-" else size), 3))
                else:
                    depths_m.append(-size if found[2] == "+" else size)
            is_dry |= bool(levels.is_dry(text) or levels.NO_WATER.search(f"水位{text}"))
            # The same level may follow as an elevation.
            rest = re.sub(r"\((t\.?p|e\.?l)[^()]*\)", "", text[found.end() :] if found else "")
            is_unread = (
                re.search(r"\d\.\d", rest) if found else re.search(r"\d", _spaced(field.onward))
            )
            if is_unread or any(map(math.isnan, depths_m)):
                raise self.unread_water()
        return depths_m, is_dry

    @property
    def speaks_of_water(self) -> bool:
        """Whether it seems to give a level, under whatever label."""
        lines = rows(word for words in self._cells.values() for word in words)
        text = "\n".join(
            [*(row.text.replace(" ", "").lower() for row in lines), *self._text.split()]
        )
        said = re.findall(r"(?:水位|w\.?l\.?)([^\d\n]{0,12})(\d+\.\d+)", text)
        return any(
            not (_LABEL.search(between) or levels.is_all_nines(figure) or not float(figure))
            for between, figure in said
        )

    def unread_water(self) -> Exception:
        """The error for a level that is given here but was not read."""
        return fault(self.page.number, msg("the water level in the title block cannot be read"))

    def describe(self, log: Log) -> None:
        """Give a log its name, job, date, elevation and position."""
        place = msg("page {page}", self.page.number)
        log.name = self.name
        # Only a hash: a job's title may name a company.
        job = "".join(row.text for row in rows(self._first("job").words))
        log.job = f"{stable_hash(job):016x}" if job else ""
        date = re.match(
            r"([\d年月日/.~元\-]|昭和|平成|令和|[shr](?=\d))+", self._first("date").text
        )
        if date and re.search(r"\d", date[0]):
            log.set_date(place, date[0])
        collar = self._first("collar")
        if _HEIGHT.fullmatch(collar.text):
            unit = "".join(re.findall(r"\((.*)\)", collar.label)).replace(" ", "")
            log.elevation_m = log.read_elevation_m(place, collar.text, unit)
        code = "".join(row.text for row in rows(self._first("number").onward)).replace(" ", "")
        if re.fullmatch(r"[3-6]\d{3}[0-7]{2}\d{5}", code):
            log.logged_mesh = code[:8]
        if FORBIDS.search(self._text):
            log.flags.add(NOT_FOR_PUBLICATION)
        self._locate(log, place)

    def _locate(self, log: Log, place: str) -> None:
        lat, lon, both = (
            [angle for field in self.fields[name] for angle in _angles(field.onward)]
            for name in ("lat", "lon", "position")
        )
        if not (len(set(lat)) == len(set(lon)) == 1):
            lat, lon = (
                [a for a in (*lat, *lon, *both) if (a > 90) == is_east] for is_east in (0, 1)
            )
        if len(set(lat)) == len(set(lon)) == 1:
            log.lon, log.lat = lon[0], lat[0]
            is_tokyo, is_world = (bool(datum.search(self._text)) for datum in (_TOKYO, _WORLD))
            log.is_tokyo_datum = is_tokyo and not is_world
            if is_tokyo == is_world:
                log.flags.add("datum_unknown")
                # The standard form has no place for it, so only an old sheet earns a warning.
                if is_tokyo or log.surveyed_on < _TOKYO_DATUM_UNTIL:
                    log.warnings.append(
                        msg(
                            "{place}: the datum is not clear; "
                            "taken as JGD2011, which is 450 m off if it is Tokyo",
                            place,
                        )
                    )

    def words_read(self) -> list[Word]:
        """The words that hold nothing but figures and the labels of fields that are read."""
        labels = "|".join(words for name, words in _LABELS.items() if name)
        orders = {
            word.order
            for name in ("date", "position", "lat", "lon", "water", "collar", "length")
            for field in self.fields[name]
            for word in (field.onward if name in ("lat", "lon") else field.words)
        }
        found = []
        for cell, words in self._cells.items():
            label = self._label_of(cell)
            is_label = label and label.lastgroup not in ("other", "job", "number", "angle")
            found += [
                word
                for word in words
                if is_label
                or word.text == self.name
                or (word.order in orders and _FIGURES.fullmatch(re.sub(labels, "", word.text)))
            ]
        return found


def _spaced(words: list[Word]) -> str:
    return " ".join(row.text for row in rows(words)).lower()


def _angles(words: list[Word]) -> Iterator[float]:
    """Degrees that are given to a second of arc, or to four decimals."""
    text = re.sub(r" ?([-.:°'\"度分秒]) ?", r"\1", _spaced(words))
    text = text.replace(" ", "") if re.search('["秒]', text) else text
    for degrees, minutes, seconds, fraction, decimal in _ANGLE.findall(text):
        if decimal:
            yield float(decimal)
        elif int(minutes) < 60 and float(seconds) <= 60:
            seconds += f".{fraction.lstrip('.')}" if fraction and "." not in seconds else ""
            yield int(degrees) + int(minutes) / 60 + float(seconds) / 3600


def _inline(words: list[Word], cell: Box) -> Iterator[tuple[str, Field]]:
    """Fields whose value follows the label in the same row, or fills the rest of its cell."""
    lines = words_by_row(words)
    for row in lines:
        # Each letter, and the word that it is of
        letters = [(letter, word) for word in row for letter in word.text if letter != " "]
        text = "".join(letter for letter, _ in letters).lower()
        if len(text) != len(letters):
            continue
        labels = [
            found
            for found in _LABEL.finditer(text)
            if not found.start()
            or letters[found.start()][1] is not letters[found.start() - 1][1]
            or not re.match("[ぁ-ヶ一-龥]", text[found.start() - 1])
        ]
        # Bor.No.2 after 孔番 is its value.
        labels = labels[:1] + [
            b
            for a, b in pairwise(labels)
            if (a.end(), a.lastgroup, b.lastgroup) != (b.start(), "name", "number")
        ]
        for label, end in zip(
            labels, [*(found.start() for found in labels[1:]), None], strict=False
        ):
            value = _value(letters[label.end() : end])
            if not value and len(labels) == 1 and row is lines[0] and math.isfinite(sum(cell)):
                value = [word for line in lines[1:] for word in line]
            yield label.lastgroup or "", Field(label[0], value, value)


def _value(letters: list[tuple[str, Word]]) -> list[Word]:
    """The words of these letters, up to the first wide gap."""
    words: list[Word] = []
    for word in dict.fromkeys(word for _, word in letters):
        if words and word.left - words[-1].right > 2.5 * word.size:
            break
        words.append(word._replace(text="".join(text for text, of in letters if of is word)))
    return words
