"""Evacuation sites. One that is not for earthquakes must not be offered on this map."""

from dataclasses import replace
from pathlib import Path

import geopandas as gpd

from liqmap.config.model import Settings
from liqmap.language import msg
from liqmap.readers.layers.declared_inputs import read_parts
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, YesNo
from liqmap.storage.source_records import read_record

GSI_NAME = "施設・場所名"
_HAZARDS = "洪水|水害|高潮|津波|土砂|崖崩れ|がけ崩れ|内水|火山|火事|火災"


def _headers(hazard: str) -> str:
    """As in GSI's lists, the national open-data standard (災害種別_地震) and towns' own."""
    return (
        f"{hazard} 災害種別_{hazard} 対象災害_{hazard} 対応災害_{hazard} 災害の種類_{hazard} "
        f"{hazard}時 {hazard}対応 {hazard}災害"
    )


# not a message
SHELTERS = InputSpec(
    "shelters",
    (
        ColumnSpec(
            "name",
            f"{GSI_NAME} name 名称 施設名 施設名称 場所名 指定緊急避難場所 指定緊急避難場所名 "
            "避難場所 避難場所名 避難場所名称 避難場所の名称 避難場所_施設名称 避難所 避難所名 "
            "避難所名称 避難所_施設名称 施設の名称 名前 P20_002",
            msg("the site's name"),
            if_missing=msg("the sites have no names"),
            looks_like="名|施設|場所|避難|name",
        ),
        # GSI's tiles number the hazards.
        ColumnSpec(
            "earthquake",
            f"{_headers('地震')} 震災 disaster4 P20_007",
            msg("whether the site is for earthquakes"),
            YesNo(
                yes="(.*[、,/・ ])?地震([、,/・ ].*)?",
                no=f"(({_HAZARDS}|災害|氾濫|現象|風|大規模な?|のみ)[、,/・ ]*)+",
                blank=False,
                absent=True,
            ),
            is_decisive=True,
            if_missing=msg("every site is taken to be for earthquakes"),
            looks_like="震|quake|災害",
        ),
        ColumnSpec(
            "tsunami",
            f"{_headers('津波')} disaster5 P20_008",
            msg("whether the site is for tsunamis"),
            YesNo(blank=False, absent=False),
        ),
    ),
    unwanted={msg("not for earthquakes"): lambda rows: ~rows["earthquake"]},
)


def read_shelters(path: Path, settings: Settings) -> list[gpd.GeoDataFrame]:
    """Each layer's sites for earthquakes, with `name` and `tsunami`."""
    spec = SHELTERS
    if read_record(path):
        # `fetch` takes only the sites for earthquakes.
        name, earthquake, tsunami = spec.columns
        spec = replace(
            spec, columns=(name, replace(earthquake, is_decisive=False, if_missing=""), tsunami)
        )
    return read_parts(spec, path, settings)
