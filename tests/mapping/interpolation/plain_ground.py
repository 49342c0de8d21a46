"""The water at a place, and what its weights make of the logs, without liqmap's code."""

from itertools import pairwise
from math import dist, erf, expm1, isnan, log, log1p, nan, sqrt
from statistics import median

import numpy as np
from mapping.interpolation.plain_weights import (
    Spot,
    Variances,
    centre,
    kriging,
    masses,
    noise_of,
    pooled,
    spots,
    xyz,
)

RANKS = ["A", "B1", "B2", "B3", "C"]
LADDER_GAL = [10, 50, 100, 125, 150, 200, 250, 300, 350, 400, 500, 600, 800, 1000, 1500, 3000]
EDGES_M = [0.25, 0.75, 1.25, 1.75, 2.25, 3.0, 3.5, 5.0]
DEPTHS_M = [i / 4 for i in range(12)] + [i / 2 for i in range(6, 16)]
DEPTHS_M += [8, 9, 10, 12, 15, 20, 30, 50, 100]
WATER = Variances(0.02, 0.06, 3600, 0.006, 100, 0.04)
# The chances of A, B1, B2, B3 and C where no log speaks
START = {
    "outside": [0.60, 0.10, 0.08, 0.10, 0.12],
    "low": [0.55, 0.09, 0.08, 0.12, 0.16],
    "medium": [0.35, 0.10, 0.10, 0.13, 0.32],
    "high": [0.20, 0.10, 0.10, 0.15, 0.45],
    "": [0.33, 0.11, 0.11, 0.12, 0.33],
}


class PlainWater:
    """The water is a mix of bells in ln(1 + depth): a weight, a mean and a deviation each."""

    def __init__(self, logs, wells, default_m):
        read = [row for row in logs if not isnan(row["water_reading_m"])]
        self.rows, self.wells, self.default = read + wells, wells, log1p(default_m)
        depths_m = [max(row["water_reading_m"] - row.get("above_lots_m", 0), 0) for row in read]
        self.values = [log1p(m) for m in depths_m + [well["water_depth_m"] for well in wells]]
        noises = [*map(noise_of, read), *[0.1] * len(wells)]
        self.pools = pooled(spots(self.rows, "landform", noises), 250)
        self.mass = masses(self.pools)

    def at(self, place):
        """The bells, and the basis."""
        here = Spot(centre(place, 125), place["landform"])
        bells = [
            (weight * share, self.values[i], 0.12)
            for pool, weight in kriging(WATER, self.pools, here, 32, 6000, 200)
            for i, share in pool.shares.items()
        ]
        near = sum(bell[0] for bell in bells)
        mean, deviation, is_learnt = self._of_ground(place)
        bells.append((1 - near, mean, deviation))
        if not isnan(mapped_m := place.get("mapped_water_m", nan)):
            bells = [(weight / 5, *rest) for weight, *rest in bells]
            return [*bells, (0.8, log1p(mapped_m), 0.12)], "readings"
        for rows, reach_m in ((self.rows, 1000), (self.wells, 3000)):
            if any(dist(xyz(row), xyz(place)) < reach_m for row in rows):
                return bells, "readings"
        return bells, "landform" if is_learnt or near > 0.1 else "assumed"

    def _of_ground(self, place):
        mean, deviation, is_learnt = self.default, 0.35, False
        mean = min(mean, self._learnt(mean, deviation, range(len(self.rows)))[0])
        for column in () if place.get("is_gap") else ("tendency", "landform"):
            if own := [i for i, row in enumerate(self.rows) if row[column] == place[column]]:
                (mean, deviation), is_learnt = self._learnt(mean, deviation, own), True
        mean = self.default + round(mean - self.default, 1)
        return mean, 0.35 + round(deviation - 0.35, 1), is_learnt

    def _learnt(self, mean, deviation, own):
        """What was believed before counts as three sites."""
        total = 3 + sum(self.mass[i] for i in own)
        mean = (3 * mean + sum(self.mass[i] * self.values[i] for i in own)) / total
        squares = sum(self.mass[i] * ((self.values[i] - mean) ** 2 + 0.12**2) for i in own)
        return mean, sqrt((3 * deviation**2 + squares) / total)


def no_deeper(bells, depth_m):
    return sum(w * (1 + erf((log1p(depth_m) - mean) / sd / sqrt(2))) / 2 for w, mean, sd in bells)


def step_shares(bells):
    return [b - a for a, b in pairwise([0, *(no_deeper(bells, m) for m in EDGES_M), 1])]


def depth_m(bells, chance):
    return round(float(np.interp(chance, [no_deeper(bells, m) for m in DEPTHS_M], DEPTHS_M)), 1)


def rung_shares(place):
    """By rung, the lower first. Rung 0 is each log under its own shaking."""
    if isnan(gal := place.get("pga_gal", nan)):
        return {0: 1}
    if gal in LADDER_GAL:
        return {int(gal): 1}
    lower, upper = next(pair for pair in pairwise(LADDER_GAL) if gal < pair[1])
    towards = round(log(gal / lower) / log(upper / lower), 6)
    return {lower: 1 - towards, upper: towards}


def weighted_cases(logs, weights, steps, place):
    """Each calculation of each log, with its weight and its chances of the ranks."""
    for row, weight in zip(logs, weights, strict=True):
        for gal, share in rung_shares(place).items():
            *by_step, own = row["by_rung"][gal]
            # A case with no rank gives way to the last that had one.
            case = own if own["rank"] else row["by_rung"][0][-1]
            for found, step in zip(by_step, steps, strict=True):
                case = found if found["rank"] else case
                chances = [float(case["rank"] == rank) for rank in RANKS]
                if gal == 0 and case["rank"] == own["rank"] and not isnan(row.get("p_a", nan)):
                    odds = [row[f"p_{rank.lower()}"] for rank in RANKS]
                    chances = [0.8 * a + 0.2 * b for a, b in zip(chances, odds, strict=True)]
                yield weight * share * step, case | {"chances": chances}


def estimate(logs, weights, start, steps, place):
    """The row that the ground model gives for a place."""
    cases = list(weighted_cases(logs, weights, steps, place))

    def mean(value_of):
        known = [(weight, value) for weight, case in cases if not isnan(value := value_of(case))]
        return sum(w * value for w, value in known) / sum(w for w, _ in known) if known else nan

    def pl(case):
        return 0 if isnan(case["pl"]) else case["pl"]

    feared = START[place["tendency"]]
    chances = [start * feared[k] + sum(w * c["chances"][k] for w, c in cases) for k in range(5)]
    # No rank is ever quite sure.
    running = [min(max(sum(chances[:k]), 0.01), 0.99) for k in range(1, 5)]
    row = {f"p_{r.lower()}": p for r, p in zip(RANKS, np.diff([0, *running, 1]), strict=True)}

    log_pl = mean(lambda case: log1p(pl(case)))
    reach = 1.2816 * sqrt(mean(lambda case: (log1p(pl(case)) - log_pl) ** 2))
    row["h1_m"] = expm1(mean(lambda case: log1p(5 if isnan(case["h1_m"]) else case["h1_m"])))
    row |= {"pl": expm1(log_pl), "pl_low": max(expm1(log_pl - reach), 0)}
    row["pl_high"] = expm1(log_pl + reach)

    gal = place.get("pga_gal", nan)
    gal = median(each.get("pga_gal", 200) for each in logs) if isnan(gal) else gal
    strength, over = min(max((gal - 50) / 150, 0), 1), []
    severe = feared[2] + feared[4]
    for limit, fear in ((0, 1 - feared[0]), (5, severe), (15, severe / 2)):
        by_logs = mean(lambda case, limit=limit: pl(case) > limit)
        over.append(max(by_logs, (1 - start) * by_logs + start * strength * fear))
    names = ["p_pl_very_low", "p_pl_low", "p_pl_high", "p_pl_very_high"]
    row |= {name: a - b for name, (a, b) in zip(names, pairwise([1, *over, 0]), strict=True)}
    return row | {n: mean(lambda case, n=n: case[n]) for n in ("settlement_cm", "sinking_mm")}
