"""Recording what is wrong with the logs in `corrections` and `soil_names`, never in the logs."""

import math
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

from liqmap.actions.lookup_editing import Cells, edit_rows, rows_by_key
from liqmap.config.editing import edit_config
from liqmap.config.yaml_file import read_yaml
from liqmap.errors import InputError
from liqmap.ground.positions import in_japan
from liqmap.language import msg
from liqmap.readers.tables.corrections import CORRECTION_COLUMNS
from liqmap.readers.tables.soil_tables import NAME_COLUMNS
from liqmap.text import plain

# By the key of the config
COLUMNS = {"corrections": CORRECTION_COLUMNS, "soil_names": NAME_COLUMNS}
_JAPANESE_HEADERS = {
    "boring_id": "ボーリングID", "drop": "除外", "lon": "経度", "lat": "緯度",
    "water_depth_m": "地下水位", "confirmed": "照合済み", "name": "土質名", "class": "分類",
}  # fmt: skip
_DEEPEST_WATER_M = 100


def table_path(content: Mapping[str, Any], key: str) -> Path | None:
    """The table that a config's content names under this key of `COLUMNS`."""
    named = content.get(key)
    return Path(named.replace("\\", "/")).expanduser() if named and isinstance(named, str) else None


def mends(content: Mapping[str, Any], key: str) -> dict[str, Cells]:
    """The rows of that table, by hole or by soil name."""
    path = table_path(content, key)
    return rows_by_key(path, COLUMNS[key]) if path else {}


def mend(config_file: Path, key: str, changes: Mapping[str, tuple[Cells, Cells]]) -> None:
    """As `edit_rows`. If the config names no such table, one is made and named."""
    changes = {name: (was, _checked(key, wanted)) for name, (was, wanted) in changes.items()}
    is_japanese = read_yaml(config_file).get("language") != "en"
    headers = {name: _JAPANESE_HEADERS[name] if is_japanese else name for name in COLUMNS[key]}

    def name_table(content: dict[str, Any]) -> None:
        if not content.get(key):
            # A table that the user left unnamed must be neither replaced nor put to use.
            names = (f"{key}{f'-{number}' if number > 1 else ''}.csv" for number in count(1))
            content[key] = next(name for name in names if not _is_taken(Path(name)))
            with open(content[key], "x", encoding="utf-8-sig", newline="\r\n") as table:
                table.write(",".join(headers.values()) + "\n")

    edit_config(config_file, name_table)
    path = table_path(read_yaml(config_file), key)
    assert path is not None
    edit_rows(path, COLUMNS[key], headers, changes)


def _is_taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def _checked(key: str, wanted: Cells) -> Cells:
    """A row that a run would stop at must not be written."""
    cells = {name: plain(cell) for name, cell in wanted.items()}
    for name in cells.keys() - list(COLUMNS[key])[1:]:
        raise InputError(msg("unknown key '{key}'", name))
    lon, lat, water_m = (_number(cells.get(name, "")) for name in ("lon", "lat", "water_depth_m"))
    if (cells.get("lon") or cells.get("lat")) and not in_japan(lon, lat):
        raise InputError(
            msg("longitude and latitude seem swapped; in Japan the longitude is the larger")
            if in_japan(lat, lon)
            else msg("give a place in Japan in degrees, as longitude 136.22 and latitude 36.06")
        )
    if cells.get("water_depth_m") and not 0 <= water_m <= _DEEPEST_WATER_M:
        raise InputError(
            msg(
                "give the water's depth below the ground in metres, from 0 to {most}, with no "
                "sign or unit: 1.5 for GL-1.5 m",
                _DEEPEST_WATER_M,
            )
        )
    return cells


def _number(cell: str) -> float:
    try:
        return math.nan if "_" in cell else float(cell)
    except ValueError:
        return math.nan
