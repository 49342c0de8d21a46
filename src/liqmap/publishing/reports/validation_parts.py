"""The map's test on hidden borings, and what it took to earn A."""

from collections.abc import Iterator

from liqmap.mapping.shown import MOST_C_UNDER_A
from liqmap.publishing.pages import Grid, Part
from liqmap.publishing.results import Results

_FORMATS = {"skill": "{:+.2f}", "c_shown_as_a": "{:.0%}", "a_shown_as_a": "{:.0%}"}


def validation_parts(results: Results, picture: str) -> Iterator[Part]:
    """With too few borings to test, a part that says so."""
    words, report = results.words, results.validation
    if "baselines" in report:
        yield _scores_part(results, picture)
    else:
        yield Part(words("report.validation"), text=[words("warning.too_few_borings")])
    if results.has_ranks():
        yield Part(words("report.earned"), text=earning_of_a(results))
    if (water := report.get("water", {})).get("error_m") is not None:
        text = words("report.water_error", count=water["readings"], error=water["error_m"])
        yield Part(words("report.water_test"), text=[text])


def earning_of_a(results: Results) -> list[str]:
    """What A needs in this run, and what the test showed without that and with it."""
    words, limit = results.words, results.validation["a_limit"]
    least, asked = limit["least_p_a"], limit["asked"]
    values = limit | {"most_c": MOST_C_UNDER_A}
    if limit["before"] is None:
        return [words("report.a_untested", **values)]
    key = "a_none" if least > 1 else "a_raised" if least > asked + 1e-9 else "a_kept"
    text = [words(f"report.{key}", **values)]
    if key != "a_kept" or limit["after"] != limit["before"]:
        text.append(words("report.a_after", **values))
    if limit["after"] > limit["most_c_shown_as_a"]:
        text.append(words("report.a_missed"))
    return text


def _scores_part(results: Results, picture: str) -> Part:
    words, report = results.words, results.validation
    rows = [
        [
            words(f"predictor.{name}"),
            *("-" if scores[k] is None else form.format(scores[k]) for k, form in _FORMATS.items()),
        ]
        for name, scores in {"map": report, **report["baselines"]}.items()
    ]
    notes = [words("report.no_rank_note", share=report["no_rank"])] if report["no_rank"] else []
    if interval := report["skill_interval_90"]:
        notes.append(words("report.interval", low=interval[0], high=interval[1]))
    headers = [words(f"column.{name}") for name in ("predictor", *_FORMATS)]
    return Part(
        words("report.validation"),
        [Grid(headers, rows, [False, True, True, True])],
        notes,
        picture,
        words("report.validation_figure"),
        [words("report.validation_note", borings=report["borings"])],
    )
