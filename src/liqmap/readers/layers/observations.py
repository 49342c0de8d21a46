"""Where an earthquake did liquefy the ground, and perhaps where it did not."""

from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import pandas as pd
import shapely

from liqmap.config.model import Settings
from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers.layers.declared_inputs import read_input, read_parts
from liqmap.readers.layers.zones import as_zone
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, YesNo

_SIGNS = "液状化|噴砂|噴水|噴泥|被害|発生|変状|痕跡"
# not a message
_LIQUEFIED = ColumnSpec(
    "liquefied",
    "liquefaction liq observed 液状化 液状化の有無 液状化有無 液状化発生 液状化発生の有無 "
    "液状化被害 液状化被害の有無 発生の有無 有無",
    msg("whether the ground liquefied"),
    YesNo(
        yes=f"(({_SIGNS})[・、と]?)+(を?確認|した|跡)?|[大中小]|軽微|顕著|liquefied",
        no=f"[非未無]({_SIGNS}).*|.*({_SIGNS}|異常).*(無し?|な[しい]|[せれき]ず|なかった)|なし|無し?"
        "|(no|not|non)[ _-]?(liquef|damage).*|none",
        absent=True,
    ),
    is_decisive=True,
    looks_like=f"{_SIGNS}|有無|判定|liq",
)
OBSERVED = InputSpec(
    "observed", (_LIQUEFIED,), unwanted={msg("no answer"): lambda rows: rows["liquefied"].isna()}
)
# A place whose answer is blank or not clear still counts, which is the safe side.
HISTORY = replace(
    OBSERVED, key="history", unwanted={msg("did not liquefy"): lambda rows: ~rows["liquefied"]}
)


def read_observations(path: Path, settings: Settings) -> gpd.GeoDataFrame:
    """A row for each point, line or polygon, with `liquefied`. A blank answer is left out.

    Without a yes/no column, everything is a place that liquefied.
    """
    chosen = {"liquefied": settings.layers.observed_column}
    places = pd.concat(read_parts(OBSERVED, path, settings, chosen), ignore_index=True)
    if not places["liquefied"].any():
        raise InputError(msg("{path}: holds no place that liquefied", path))
    return places.astype({"liquefied": bool})


def read_history(path: Path, settings: Settings) -> shapely.Geometry:
    """The ground that has liquefied before, as one area."""
    return as_zone(read_input(HISTORY, path, settings).geometry, settings.layers.history_radius_m)
