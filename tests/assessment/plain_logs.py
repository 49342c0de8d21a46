"""Logs for `plain_method`, and the same logs as liqmap's tables, without a file in between."""

import random
from functools import cache
from math import nan

import numpy as np
import pandas as pd
from assessment.plain_method import DEFAULT_WATER_M, NAMES, Log, Stratum

from liqmap.assessment.borings import Assessment
from liqmap.config.scenario import Scenario
from liqmap.ground.soils import Soils
from liqmap.ground.tables import SCHEMAS, Ground
from liqmap.ground.water import water_table

OLD = "洪積層"


def log(*layers, **more):
    """From layers of (bottom, soil, N or None[, lab values or age]), each tested at its middle."""
    strata, tests, samples, top = [], [], [], 0
    for bottom, name, n, *other in layers:
        strata.append(Stratum(top, bottom, name, *(age for age in other if isinstance(age, str))))
        tests += [((top + bottom) / 2, n)] if n is not None else []
        samples += [((top + bottom) / 2, lab) for lab in other if isinstance(lab, dict)]
        top = bottom
    given = {"tests": tuple(tests), "samples": tuple(samples)} | more
    return Log(tuple(strata), **given)


def seeded_log(seed):
    pick = random.Random(seed)
    strata, top = [], 0
    for _ in range(pick.randint(1, 5)):
        bottom = round(top + pick.choice([0.4, 1, 1.3, 2, 2.7, 3, 5.5, 8]), 2)
        name = pick.choice([*NAMES, "砂", "砂", "砂質シルト"])
        strata.append(Stratum(top, bottom, name, OLD if pick.random() < 0.1 else ""))
        top = bottom
    firmness, step = pick.choice([4, 12, 25, 60]), pick.choice([1, 2, 3])
    tests = [(metre + 0.15, pick.randint(0, firmness)) for metre in range(1, int(top) + 1, step)]
    choices = {
        "fc_pct": [3, 7, 10, 15, 28, 35, 35.5, 40.5, 55, 60.5, 85],
        "clay_pct": [4, 10, 10.5, 30],
        "ip": [0, 15, 15.5, 40],
        "d50_mm": [0.05, 0.3, 1.9, 2, 2.5, 10, 10.5],
        "d10_mm": [0.01, 1, 1.2],
        "unit_weight_kn_m3": [14.5, 16, 18.2],
        "saturated_unit_weight_kn_m3": [18.5, 20.5],
    }
    depths = {round(pick.uniform(0.3, top + 1), 2) for _ in range(pick.choice([0, 0, 3, 9]))}
    samples = [
        (depth, {name: pick.choice(of) for name, of in choices.items() if pick.random() < 0.45})
        for depth in sorted(depths)
    ]
    return Log(
        tuple(strata),
        tuple(tests) if pick.random() < 0.93 else (),
        tuple(samples),
        water=pick.choice([None, None, 0, 0.5, 1, 1.15, 2.4, 3, 3.6, 4.5, 5, 7]),
        dry_to=pick.choice([0, 0, 0, top]),
        is_coarse=pick.random() < 0.2,
        has_history=pick.random() < 0.1,
        is_aged=pick.random() < 0.7,
        is_treated=pick.random() < 0.8,
        fill=pick.choice([0] * 8 + [0.7, -0.3]),
    )


def table(name, rows):
    """One of the ground tables from dicts; a column that a row lacks is blank."""
    schema = {"boring_id": "str"} | SCHEMAS[name]
    return pd.DataFrame(
        {
            column: pd.array([row.get(column, "") for row in rows], dtype="str")
            if kind == "str"
            else np.array([row.get(column, nan) for row in rows], dtype=float)
            for column, kind in schema.items()
        }
    )


def ground_from(**rows):
    inputs = pd.DataFrame({"source": ["invented"]})
    return Ground(**{name: table(name, rows.get(name, [])) for name in SCHEMAS}, inputs=inputs)


def rows_of(logs):
    """The rows of each ground table. The borings are B000, B001 and so on, and have no position."""
    rows = {name: [] for name in SCHEMAS}
    for number, one in enumerate(logs):
        own = {"boring_id": f"B{number:03}"}
        dry_to_m = one.dry_to if one.water is None and one.dry_to else None
        rows["borings"].append(own | {"water_depth_m": one.water, "dry_to_m": dry_to_m})
        rows["strata"] += [
            own | {"top_m": s.top, "bottom_m": s.bottom, "soil": s.name, "age": s.age}
            for s in one.strata
        ]
        rows["tests"] += [own | {"depth_m": depth, "n_value": n} for depth, n in one.tests]
        rows["samples"] += [
            own | {"top_m": depth - 0.25, "bottom_m": depth + 0.25} | lab
            for depth, lab in one.samples
        ]
    return rows


def locations_of(logs):
    return pd.DataFrame(
        {
            "landform": ["扇状地" if one.is_coarse else "低地" for one in logs],
            "tendency": ["low" if one.is_coarse else "medium" for one in logs],
            "coarse": [one.is_coarse for one in logs],
            "history": [one.has_history for one in logs],
            "is_aged": [one.is_aged for one in logs],
            "is_treated": [one.is_treated for one in logs],
            "fill_m": [one.fill for one in logs],
        }
    )


@cache
def _soils():
    return Soils()


def assessment_on(ground, locations, **keys):
    water = water_table(ground.borings, np.full(len(locations), np.nan), DEFAULT_WATER_M)
    return Assessment(ground, _soils(), water, locations, Scenario(**keys))


def assessment_of(*logs, rows=None, **keys):
    """liqmap's assessment of the logs under a scenario's keys; `rows` replaces their tables'."""
    return assessment_on(ground_from(**rows_of(logs) | (rows or {})), locations_of(logs), **keys)


def columns_of(rows):
    """Dicts as a dict of arrays, with NaN where a row lacks a number."""
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: np.array([row.get(name, nan) for row in rows]) for name in names}


def assert_columns(found, expected, rtol=1e-7):
    for name, wanted in expected.items():
        wanted, values = np.asarray(wanted), np.asarray(found[name])
        assert len(values) == len(wanted), name
        if wanted.dtype.kind in "fi":
            assert values.dtype.kind in "fi", name
            agrees = np.isclose(values, wanted, rtol=rtol, atol=1e-7, equal_nan=True)
        else:
            agrees = values == wanted
        row = np.argmin(agrees)
        assert agrees.all(), f"{name}, row {row}: {values[row]!r}, not {wanted[row]!r}"
