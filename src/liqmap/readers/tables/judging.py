"""Judging columns by their values. Each error gives the line of config that mends the table."""

import re
import statistics
from collections.abc import Callable, Iterable, Sequence

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers import levels
from liqmap.readers.answers import answer
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, YesNo
from liqmap.readers.tables.headers import IGNORE, Column, Table
from liqmap.readers.tables.typed_values import Quantity
from liqmap.text import plain

# The distinct cells of the column at a position
Cells = Callable[[int], Iterable[str]]
_SERIAL = re.compile(r"id$|^no\.?$|番号|連番|index")
_REMARKS = re.compile("備考|記事|摘要|特記|コメント|メモ|remark|note|comment")
# So many unreadable values, if they are most of a column, show that it is not what it seems.
LEAST_FAULTS_TO_STOP = 3


def check_missing(spec: InputSpec, table: Table, cells: Cells) -> list[str]:
    """Stop where a column that matters is missing or may be an unknown one; else the warnings."""
    groups = [(column.name,) for column in spec.columns if column.is_required]
    for group in filter(None, [*groups, spec.one_of]):
        if not table.columns.keys() & group:
            raise no_column(spec, table, group)
    warnings = []
    for column in spec.columns:
        if column.is_decisive and column.name not in table.columns:
            _check_unknown(spec, column, table, cells)
        if column.if_missing and column.name not in table.columns:
            warnings.append(table.label + _missing(spec, column, table))
        elif column.if_missing and column.values is None:
            found = table.columns[column.name]
            if not any(map(str.strip, cells(found.position))):
                warnings.append(
                    msg(
                        "{label}the column '{header}' is empty, so {cost}",
                        table.label,
                        found.header,
                        column.if_missing,
                    )
                )
    return warnings


def no_column(spec: InputSpec, table: Table, names: Sequence[str]) -> InputError:
    """The error for a table that has none of these columns."""
    likely = [n for n in names if any(_resembles(spec[n], header) for header in table.unused)]
    column = spec[(likely or names)[0]]
    cause = msg(
        "{label}no column {name} ({japanese}).",
        table.label,
        " / ".join(names),
        (column.headers or column.name).split()[0],
    )
    if not table.unused:
        return InputError(cause)
    return InputError(cause + " " + _offer(spec, column, table))


def _missing(spec: InputSpec, column: ColumnSpec, table: Table) -> str:
    cause = msg("no column {name}, so {cost}.", column.name, column.if_missing)
    return cause + " " + _offer(spec, column, table) if table.unused else cause


def _offer(spec: InputSpec, column: ColumnSpec, table: Table) -> str:
    likely = [header for header in table.unused if _resembles(column, header)]
    return msg(
        "Headers that liqmap does not know: {listed}. If one is it, say so in `{setting}`, as in "
        "{line}",
        ", ".join(table.unused[:30]),
        spec.setting,
        spec.config_line({(likely or table.unused)[0]: column.name}),
    )


def _resembles(column: ColumnSpec, header: str) -> bool:
    return bool(column.looks_like and re.search(column.looks_like, plain(header).lower()))


def _check_unknown(spec: InputSpec, column: ColumnSpec, table: Table, cells: Cells) -> None:
    """Stop at an unknown column that may be the missing yes/no `column`."""
    if suspects := may_answer(column, table, cells):
        likeliest = max(suspects, key=lambda header: _resembles(column, header))
        raise InputError(
            msg(
                "{label}the column '{header}' is not understood, and may say {meaning}. If it "
                "does, put {line} in the config; if not, {other_line}",
                table.label,
                likeliest,
                column.meaning,
                spec.config_line({likeliest: column.name}),
                spec.config_line(dict.fromkeys(suspects, IGNORE)),
            )
        )


def may_answer(column: ColumnSpec, table: Table, cells: Cells) -> list[str]:
    """The unknown headers whose values may be those of a yes/no `column`."""
    assert isinstance(column.values, YesNo)
    return [
        header
        for position, header in enumerate(table.header)
        if header in table.unused and _has_answers(column, column.values, header, cells(position))
    ]


def _has_answers(column: ColumnSpec, words: YesNo, header: str, cells: Iterable[str]) -> bool:
    typed = {re.sub(r"\.0$", "", plain(cell).lower()) for cell in cells}
    typed = {cell for cell in typed if not levels.is_blank(cell)}
    said = [answer(cell, words.yes, words.no) for cell in typed]
    if _REMARKS.search(header.lower()):
        # A remark of なし says that there is no remark.
        own = typed - {"なし", "無し", "無", "特になし"}
        return bool(words.no) and any(re.fullmatch(words.no, cell) for cell in own)
    if _resembles(column, header):
        return any(each is not None for each in said)
    if words.no and any(re.fullmatch(words.no, cell) for cell in typed):
        return True
    if all(cell.isdecimal() for cell in typed):
        if _SERIAL.search(plain(header).lower()):
            return False
        return typed == {"0", "1"} or (typed == {"1"} and words.blank is False)
    if all(len(cell) == 1 and cell in "ftny" for cell in typed):
        # Alone, F is fill and N is north.
        return True in said and False in said
    is_marks = 2 * said.count(None) < len(said)
    return is_marks and (False in said or words.blank is False)


def check_unit(
    spec: InputSpec, name: str, found: Column, quantity: Quantity, numbers: Sequence[float]
) -> None:
    """Stop if a column's middle number, as typed, is implausible in the unit that it is read in."""
    numbers = [number for number in numbers if number and number not in quantity.blanks]
    if not numbers or found.is_unit_certain:
        return
    least, most = quantity.usual or (quantity.least, quantity.most)
    middle = statistics.median_low(numbers)
    if least <= middle * quantity.units.get(found.unit, 1.0) <= most:
        return
    is_possible = quantity.least <= middle * quantity.units.get(found.unit, 1.0) <= quantity.most
    if not is_possible and len(numbers) < LEAST_FAULTS_TO_STOP:
        return
    unit = found.unit if found.unit in quantity.units else quantity.unit
    fitting = [other for other, times in quantity.units.items() if least <= middle * times <= most]
    line = spec.config_line({found.header: f"{name} ({fitting[0]})" if fitting else IGNORE})
    raise InputError(
        msg(
            "column '{header}': values around {middle:g} are not plausible as {name} in "
            "{unit}{hint}. Give the unit in the header, or put {line} in the config",
            found.header,
            middle,
            name,
            unit,
            quantity.hint,
            line,
        )
    )
