"""The holes that sheets are drawn of, and how a reading differs from its hole."""

from dataclasses import dataclass, field
from typing import NamedTuple

SOILS = (
    "盛土", "盛土(礫混じり砂)", "表土", "細砂", "シルト質細砂", "砂質シルト", "粘土", "砂礫", "砂",
    "有機質シルト", "貝殻混じりシルト質砂", "粘土質砂礫", "ローム", "風化泥岩", "シルト",
)  # fmt: skip


class Blows(NamedTuple):
    """A test. `steps` has the blows and the centimetres of each step."""

    start_m: float
    blows: int
    cm: int
    steps: tuple = ()

    @property
    def n_value(self):
        return min(self.blows * 30 / self.cm, 300) if self.cm else 300


@dataclass
class Hole:
    name: str = "No.1"
    lon: float = 139.912345
    lat: float = 35.654321
    collar_m: float = 3.25
    date: tuple = (2013, 8, 28)
    strata: list = field(default_factory=list)
    tests: list = field(default_factory=list)
    water_m: list = field(default_factory=list)


HOLE = Hole(
    strata=[(0.1, "表土"), (2.6, "盛土(礫混じりシルト質砂)"), (4.75, "粘土"), (6.5, "細砂")],
    tests=[
        Blows(1.15, 17, 30, ((4, 10), (6, 10), (7, 10))),
        Blows(2.15, 2, 40, ((1, 25), (1, 15))),
        Blows(3.0, 0, 45),
        Blows(5.15, 50, 15, ((28, 10), (22, 5))),
        Blows(6.0, 50, 0),
    ],
    water_m=[1.85],
)


def invented_hole(rng, name="No.1"):
    """Strata from 5 cm to 6 m thick, and tests that sink, stall and run their course."""
    hole = Hole(name, rng.uniform(130, 141), rng.uniform(32, 40), round(rng.uniform(-2, 120), 2))
    depth_m = 0
    for _ in range(rng.randint(2, 12)):
        depth_m += rng.choice([rng.randint(1, 8), *(rng.randint(12, 120) for _ in range(6))]) / 20
        hole.strata.append((round(depth_m, 2), rng.choice(SOILS)))
    for metre in range(1, int(depth_m)):
        usual = tuple((rng.randint(1, 14), 10) for _ in range(3))
        odd = [((0, 45),), ((1, 18), (1, 15)), ((22, 10), (28, 7)), ((50, 0),)]
        steps = rng.choice([usual] * 16 + odd)
        blows, cm = map(sum, zip(*steps, strict=True))
        hole.tests.append(Blows(metre + (0.15 if blows and cm else 0), blows, cm, steps))
    count = rng.choice([0, 1, 1, 1, 2])
    hole.water_m = [round(rng.uniform(0.05, min(depth_m, 8)), 2) for _ in range(count)]
    return hole


def differences(log, hole, style):
    """What a reading has wrong. A collar or a date may be left blank: no rank depends on it."""
    wrong = []
    if [(s.bottom_m, s.soil) for s in log.strata] != hole.strata:
        wrong.append("strata")
    if len(log.tests) != len(hole.tests) or any(
        abs(read.depth_m - test.start_m - 0.15) > 0.001
        # Some forms print only N, rounded.
        or abs(read.n_value - test.n_value) > (0.501 if style.blows in ("n", "2015") else 0.001)
        for read, test in zip(log.tests, hole.tests, strict=True)
    ):
        wrong.append("tests")
    water_m = min(hole.water_m, default=None)
    slack_m = 0.03 if "water_scaled" in log.flags else 0.001
    if (
        log.water_depth_m >= 0
        if water_m is None
        else not abs(log.water_depth_m - water_m) < slack_m
    ):
        wrong.append("water")
    if style.position and not abs(log.lon - hole.lon) + abs(log.lat - hole.lat) < 2e-5:
        wrong.append("position")
    if log.is_tokyo_datum != (bool(style.position) and style.datum in ("日本測地系", "旧測地系")):
        wrong.append("datum")
    if abs(log.elevation_m - hole.collar_m) > 0.001:
        wrong.append("collar")
    if log.surveyed_on not in ("", "{}-{:02}-{:02}".format(*hole.date)):
        wrong.append("date")
    if log.name.replace(" ", "") != hole.name.replace(" ", "").replace("’", "'"):
        wrong.append("name")
    return wrong
