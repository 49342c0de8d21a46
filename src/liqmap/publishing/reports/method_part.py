"""The method in a page, with whose each step is."""

from liqmap.mapping.shown import MOST_C_UNDER_A
from liqmap.publishing.pages import Grid, Part
from liqmap.publishing.results import Results

# Each step's words are `step.NAME` and `step_text.NAME`.
_OF_BORINGS = {"logs": "own", "screening": "guideline", "safety": "guideline", "rank": "guideline"}
_OF_GROUND = ("weights", "water", "shown", "column", "limits", "earned")


def method_parts(scenarios: list[Results]) -> list[Part]:
    """From a log to its rank, and from the borings to the map."""
    words, config = scenarios[0].words, scenarios[0].config
    values = {
        "confidence": config.map.confidence,
        "c_over": 1 - config.map.confidence,
        "reach": config.map.max_distance_m / 1000,
        "gap": config.map.gap_distance_m,
        "most_c": MOST_C_UNDER_A,
        "size": config.mesh_m,
        "depth": config.default_water_depth_m,
        "most": config.map.most_c_shown_as_a,
        "interpolator": config.map.interpolator,
    }

    def table(steps: dict[str, str]) -> Grid:
        rows = [
            [words(f"step.{step}"), words(f"step_text.{step}", **values), words(f"whose.{whose}")]
            for step, whose in steps.items()
        ]
        return Grid(
            [words(f"report.{key}") for key in ("step", "what", "whose")], rows, [False] * 3
        )

    chart = Grid(
        [words("report.crust"), words("report.slight"), words("report.strong")],
        [["H1 ≦ 3 m", "B3", "C"], ["3 m < H1 ≦ 5 m", "B1", "B2"], ["5 m < H1", "A", "A"]],
        [False] * 3,
    )
    others = [
        words("report.other_method", name=results.name, method=words.conditions(results.scenario))
        for results in scenarios
        if not results.scenario.is_guideline
    ]
    steps = list(_OF_GROUND)
    if config.map.interpolator != "kriging":
        steps[steps.index("weights")] = "interpolator"
    return [
        Part(words("report.of_borings"), [table(_OF_BORINGS), chart], others),
        Part(words("report.of_ground"), [table(dict.fromkeys(steps, "own"))]),
    ]
