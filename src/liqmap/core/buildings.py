"""The config's `buildings`, read and found in their wards."""

import pandas as pd

from liqmap.config.model import Settings
from liqmap.errors import InputError, warn_user
from liqmap.language import joined, msg
from liqmap.mapping.locations import ward_codes_at
from liqmap.readers.layers.buildings import read_buildings

_MOST_WARDS_NAMED = 10


def buildings_in(settings: Settings, all_wards: pd.DataFrame, codes: list[str]) -> pd.DataFrame:
    """Those of the wards with these codes, each with its `ward_code`.

    An input that misses every ward is an error, and so are inputs that all miss the mapped ones.
    """
    buildings = read_buildings(settings)
    buildings["ward_code"] = ward_codes_at(buildings, all_wards)
    is_mapped = buildings["ward_code"].isin(codes)
    for number, own in buildings.groupby("input"):
        path, outside = settings.buildings[number], int((~is_mapped[own.index]).sum())
        if (own["ward_code"] == "").all() or not is_mapped.any():
            raise InputError(
                msg(
                    "{path}: none of its {count:,} buildings stands in the mapped wards. They lie "
                    "around {lat:.3f} N {lon:.3f} E; is it another town's file, or is its "
                    "coordinate system wrong?",
                    path,
                    len(own),
                    own["lat"].median(),
                    own["lon"].median(),
                )
            )
        if outside:
            warn_user(
                msg(
                    "{path}: {outside:,} of {count:,} buildings stand outside the mapped wards, "
                    "and are not counted",
                    path,
                    outside,
                    len(own),
                )
            )
    is_bare = all_wards["ward_code"].isin(set(codes) - set(buildings["ward_code"].unique()))
    if is_bare.any():
        warn_user(
            msg(
                "buildings: none in {count} ward(s), whose damage is left blank: {listed}",
                is_bare.sum(),
                joined(", ", all_wards["ward_name"][is_bare][:_MOST_WARDS_NAMED]),
            )
        )
    return buildings[is_mapped].reset_index(drop=True)
