"""Ids that users wrote down before a twin came or went.

Different holes that would share an id each get `@` and a suffix, so a new file can change the id
of an old hole.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import pandas as pd

from liqmap.ground.tables import Ground, has_flag
from liqmap.ground.twin_ids import plain_ids
from liqmap.readers.identity import place_suffix

# not a message
DROPPED_BY = "dropped by"


@dataclass(frozen=True)
class FormerIds:
    """What can tell which hole an id meant."""

    # `source` and `profile` of every log that was read
    logs: pd.DataFrame
    # The ground of the last published run, if there is one
    last_ground: Callable[[], Ground | None]

    def is_suffix_of(self, key: str, hole: pd.Series) -> bool:
        """Whether the hole would have the id `key` again if its twin came back."""
        profiles = self.logs["profile"][self.logs["source"] == hole["source"]]
        suffixes = {place_suffix(hole["lon"], hole["lat"], profile) for profile in profiles}
        return key.rpartition("@")[2].partition("-")[0] in suffixes

    def meant(self, key: str, twins: pd.DataFrame, named: Iterable[str]) -> pd.DataFrame:
        """Those of the twins that `key` corrected in the last run. `named` have their own row."""
        last = self.last_ground()
        if last is None:
            return twins.iloc[:0]
        dropped = [
            (boring_id, source)
            for source, reason in last.inputs[["source", "reason"]].itertuples(index=False)
            for ids in re.findall(f"{DROPPED_BY} .*?: (.+)", reason)
            for boring_id in ids.split(", ")
        ]
        kept = last.borings
        kept = kept[(kept["boring_id"] == key) | has_flag(kept["flags"], "corrected")]
        before = pd.concat([kept, pd.DataFrame(dropped, columns=["boring_id", "source"])])
        ids = before["boring_id"].astype("str")
        before = before[(plain_ids(ids) == key) & ~ids.isin(set(named) - {key})]
        is_in_place = twins["lon"].isin(before["lon"].dropna()) & twins["lat"].isin(before["lat"])
        is_in_file = twins["source"].isin(before["source"])
        return twins[is_in_file if is_in_file.any() else is_in_place]
