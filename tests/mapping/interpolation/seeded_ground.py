"""Seeded logs and places, as dicts for the plain methods and as tables for liqmap."""

from math import nan
from random import Random

import numpy as np
import pandas as pd
from mapping.interpolation.plain_ground import RANKS
from pyproj import Geod

from liqmap.mapping.ladder import packed_cases

GROUNDS = {
    "山地": "outside",
    "台地": "low",
    "扇状地": "low",
    "低地": "medium",
    "旧河道": "high",
    "": "",
}
UNBORED = {"埋立地": "high", "砂州": "medium"}
STEPS_M = [0, 0.5, 1, 1.5, 2, 2.5, 3.1, 4, 5.1]
_EARTH = Geod(ellps="GRS80")


def place(east_m, north_m=0, landform="低地", **more):
    lon, lat, _ = _EARTH.fwd(139.9003, 35.6503, 90, east_m)
    lon, lat, _ = _EARTH.fwd(lon, lat, 0, north_m)
    tendency = (GROUNDS | UNBORED)[landform]
    return {"lon": lon, "lat": lat, "landform": landform, "tendency": tendency} | more


def scattered(seed, count, within_m, grounds=GROUNDS):
    """Places with surroundings and heights. Every third stands close to the one before."""
    random, rows, names = Random(seed), [], list(grounds)
    for number in range(count):
        if number % 3 < 2:
            east_m, north_m = (random.uniform(-within_m, within_m) for _ in "xy")
            landform = names[(number - number // 3) % len(names)]
            around = random.choice([0, 0.1, 0.4]) + random.uniform(0, 0.04)
        else:
            east_m += random.uniform(20, 120)
        level_m = random.choice([nan, -2, 0.5, 3, 3.2, 3.4, 14]) + random.uniform(0, 0.2)
        more = {"around_low": around, "around_high": 0.6 - around, "ground_level_m": level_m}
        rows.append(place(east_m, north_m, landform, **more))
    return rows


def seeded_logs(seed, count, within_m, grounds=GROUNDS):
    """Some are soundings, some provisional, some on banks, and some have no water reading."""
    random = Random(seed)
    return [
        row
        | {
            "boring_id": f"No.{number}",
            "kind": random.choice(["spt", "spt", "spt", "sws"]),
            "flags": random.choice(["", "", "", "", "embankment"]),
            "status": random.choice(["decided", "decided", "provisional"]),
            "above_lots_m": random.choice([0, 0, 0, 0, 0, 2.5]),
            "water_reading_m": random.choice([nan, 0.4, 1, 2, 3, 6]) * random.uniform(0.5, 1.5),
        }
        for number, row in enumerate(scattered(seed, count, within_m, grounds))
    ]


def chart(h1_m, index):
    if h1_m > 5:
        return "A"
    return "" if np.isnan(h1_m + index) else ["B3", "C", "B1", "B2"][2 * (h1_m > 3) + (index >= 5)]


def with_cases(logs, rungs, index="pl"):
    """The logs with `by_rung`: for each rung, a case at each water step and at the log's own."""
    random = Random(len(logs))

    def case(water_m, may_lack_rank):
        values = {
            "h1_m": random.choice([0.5, 2.125, 3.5, 4.75, 8, 20]),
            "pl": random.choice([0, 0.5, 3.125, 5, 5.5, 15, 15.5, 30]),
            "dcy_cm": random.choice([0, 2.375, 7, 20]),
            "water_m": water_m,
            "cut_m": random.choice([0, 0, 2.5]),
            "settlement_cm": random.choice([nan, 0, 4, 12]),
            "sinking_mm": random.choice([nan, 10, 150]),
        }
        if random.random() < 0.1:
            return values | {"rank": "A", "h1_m": nan, "pl": nan, "dcy_cm": nan}
        if may_lack_rank and random.random() < 0.2:
            return values | {"rank": "", "pl": nan, "dcy_cm": nan}
        return values | {"rank": chart(values["h1_m"], values[index])}

    found = []
    for row in logs:
        by_rung = {
            gal: [*(case(m, True) for m in STEPS_M), case(1.25, gal > 0)] for gal in (0, *rungs)
        }
        own = {
            f"at_{gal}_gal_{name}" if gal else name: cases[-1][name]
            for gal, cases in by_rung.items()
            for name in ("rank", "h1_m", "pl", "dcy_cm")
        }
        odds = [random.random() for _ in RANKS] if random.random() < 0.7 else [nan] * 5
        own |= {f"p_{r.lower()}": p / sum(odds) for r, p in zip(RANKS, odds, strict=True)}
        found.append(row | own | {"by_rung": by_rung})
    return found


def table_with_cases(logs):
    names = ["h1_m", "pl", "dcy_cm", "water_m", "cut_m", "settlement_cm", "sinking_mm"]
    cases = [
        [
            [[["", *RANKS].index(case["rank"]) - 1, *map(case.get, names)] for case in by_step]
            for by_step in row["by_rung"].values()
        ]
        for row in logs
    ]
    return pd.DataFrame(logs).drop(columns="by_rung").assign(cases=packed_cases(np.array(cases)))
