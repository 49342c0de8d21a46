"""Step 4's previews of tables, from which a user says what a column is."""

from contextlib import suppress
from typing import Any

from liqmap.app.desk import CONFIG
from liqmap.config.model import Config
from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.files.opening import contents
from liqmap.readers.files.sources import list_sources
from liqmap.readers.tables.logs.boring_columns import BORINGS
from liqmap.readers.tables.read_back import PREVIEW_ROWS, ReadBack
from liqmap.readers.tables.spreadsheets import read_sheets
from liqmap.readers.tables.typed_values import Quantity

_MOST_UNKNOWN_FILES = 200
# A log has at least an id, a depth and a value, and a note has fewer columns.
_LEAST_COLUMNS = 3
_ROWS_SEARCHED = 10


def table_previews(settings: Config, accounts: list[ReadBack]) -> list[dict[str, Any]]:
    """Refused ones first. Tables with one header, as a file for each hole, are shown as one."""
    from liqmap.core.fetching import fetched_folder

    fetched = str(fetched_folder(CONFIG))
    accounts = [a for a in accounts if a.header and (a.problem or not a.origin.startswith(fetched))]
    alike: dict[tuple[Any, ...], list[ReadBack]] = {}
    for account in accounts + _unrecognised(settings, accounts):
        key = (account.spec.key, tuple(account.header), bool(account.problem))
        alike.setdefault(key, []).append(account)
    groups = sorted(alike.values(), key=lambda g: (not g[0].problem, g[0].spec.key != "borings"))
    return [_preview(group) for group in groups]


def _preview(group: list[ReadBack]) -> dict[str, Any]:
    first = group[0]
    return {
        "key": first.spec.key,
        "setting": first.spec.setting.split("."),
        "origins": [account.origin for account in group],
        "header": first.header,
        "rows": first.preview,
        "taken": [column._asdict() for column in first.columns],
        "unused": first.unused,
        "problem": first.problem,
        "datum": first.datum,
        "used": sum(account.rows_used for account in group),
        "count": sum(account.rows for account in group),
        "choices": [
            {"name": column.name, "meaning": column.meaning, "units": _units(column.values)}
            for column in first.spec.columns
        ],
    }


def _units(values: Any) -> list[str]:
    """One spelling of each."""
    units = values.units if isinstance(values, Quantity) else {}
    return list({factor: unit for unit, factor in reversed(list(units.items()))}.values())[::-1]


def _unrecognised(settings: Config, accounts: list[ReadBack]) -> list[ReadBack]:
    """Tables among the logs in which the reader found no header, and so left no account."""
    sources, found = list_sources(settings.borings), []
    origins = {account.origin for account in accounts}
    origins |= {origin.rpartition(", ")[0] for origin in origins}
    names = [s.name for s in sources if s.kind == "table" and not s.problem]
    names = [name for name in names if name not in origins and not name.lower().endswith(".txt")]
    with suppress(InputError):
        for name, data in contents(sources, set(names[:_MOST_UNKNOWN_FILES])):
            with suppress(InputError):
                found += _as_typed(name, data)
    return found


def _as_typed(name: str, data: bytes) -> list[ReadBack]:
    found = []
    for sheet in read_sheets(data):
        lines = [cells for _, cells in sheet.rows]
        widths = [sum(map(bool, cells)) for cells in lines[:_ROWS_SEARCHED]]
        if len(lines) > 1 and max(widths) >= _LEAST_COLUMNS:
            head, *rows = lines[widths.index(max(widths)) :]
            account = ReadBack(BORINGS, f"{name}, {sheet.name}".removesuffix(", "), rows=len(rows))
            account.header = [" ".join(cell.split()) for cell in head]
            account.preview = rows[:PREVIEW_ROWS]
            account.problem = msg(
                "it was not read as logs. If it holds logs, say what each of its columns is"
            )
            found.append(account)
    return found
