"""The run's report for a committee of engineers, and the index page that links everything."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from liqmap.publishing.pages import Grid, Part, file_stem, render
from liqmap.publishing.palette import RANK_CLASSES
from liqmap.publishing.paper.documents import ward_documents
from liqmap.publishing.reports.damage_parts import damage_parts
from liqmap.publishing.reports.figures import Figures
from liqmap.publishing.reports.ground_parts import ground_parts, section_parts
from liqmap.publishing.reports.method_part import method_parts
from liqmap.publishing.reports.observed_part import observed_part
from liqmap.publishing.reports.result_parts import (
    changes_part,
    compared,
    drilling_part,
    result_parts,
)
from liqmap.publishing.reports.validation_parts import earning_of_a, validation_parts
from liqmap.publishing.results import Results
from liqmap.publishing.web.layout import site_folder
from liqmap.storage import write_text
from liqmap.version import __version__

_EXAMPLES = 5
_MOST_WARDS_NAMED = 20
# Findings whose examples name no boring and no file
_PUBLIC_FINDINGS = ("ward_without_borings", "ward_without_landform", "unknown_soil")


@dataclass(frozen=True)
class RunReport:
    """A run's scenarios, inputs and findings; `changes` is None for a scenario's first run."""

    scenarios: list[Results]
    inputs: pd.DataFrame
    findings: pd.DataFrame
    changes: dict[str, pd.DataFrame | None]


class _Chapter(NamedTuple):
    """It starts a page. `kind` is its class in the style sheet."""

    heading: str
    parts: list[Part]
    kind: str = ""
    about: Sequence[str] = ()
    warnings: Sequence[str] = ()


def write_report(run: RunReport, folder: Path) -> None:
    """report.html and index.html, in a folder that already has each scenario's products."""
    first = run.scenarios[0]
    words, names = first.words, first.tables["wards"]["ward_name"]
    subject = words("comma").join(names[:_MOST_WARDS_NAMED])
    if (more := len(names) - _MOST_WARDS_NAMED) > 0:
        subject += " " + words("report.more", count=more)
    write_text(
        folder / "report.html",
        render(
            "report.html",
            words=words,
            title=f"{first.title} — {words('report.title')}",
            subject=" / ".join(filter(None, [subject, first.config.publish.publisher])),
            summary=_summary(first),
            about=[*first.about(), words("report.made_with", version=__version__)],
            warnings=first.warnings(),
            chapters=list(_chapters(run, folder)),
        ),
    )
    write_text(
        folder / "index.html",
        render(
            "index.html",
            site_folder=site_folder,
            ward_documents=ward_documents,
            words=words,
            scenarios=run.scenarios,
            file_stem=file_stem,
        ),
    )


def _chapters(run: RunReport, folder: Path) -> Iterator[_Chapter]:
    first, words = run.scenarios[0], run.scenarios[0].words
    figures = {results.name: Figures(folder / results.name) for results in run.scenarios}

    def heading(key: str, results: Results) -> str:
        return words(f"report.{key}") + f" ({results.name})" * (len(run.scenarios) > 1)

    yield _Chapter(words("report.used"), list(ground_parts(first, run.inputs, figures[first.name])))
    if figures[first.name].sections:
        yield _Chapter(words("report.sections"), list(section_parts(first, figures[first.name])))
    yield _Chapter(words("report.method"), method_parts(run.scenarios), "method")
    for results in run.scenarios:
        own = figures[results.name]
        # The first scenario's are on the cover.
        notes = ((), ()) if results is first else (results.about(), results.warnings())
        yield _Chapter(heading("result", results), list(result_parts(results, own)), "", *notes)
        if results.has_ranks():
            yield _Chapter(heading("damage", results), list(damage_parts(results, own)))
        tests = list(validation_parts(results, own.picture("validation")))
        tests += [observed_part(results)] if "observed" in results.tables else []
        tests += [drilling_part(results)] if len(results.tables["suggested_borings"]) else []
        yield _Chapter(heading("test", results), tests)
    appendix = [_findings_part(run)]
    if len(run.scenarios) > 1:
        ranks = {
            f"{r.name}: {words.conditions(r.scenario)}": r.ward_borings["rank"]
            for r in run.scenarios
        }
        appendix.insert(0, Part(words("report.scenarios"), [compared(ranks, words)]))
    appendix += [changes_part(r, run.changes[r.name], heading("changes", r)) for r in run.scenarios]
    yield _Chapter(words("report.appendix"), appendix)


def _summary(results: Results) -> Part:
    """The first scenario's result and its test, for a reader of one page."""
    words, wards, report = results.words, results.tables["wards"], results.validation
    measures = [name for name in ("area_km2", "population") if wards[name].notna().any()]
    classes = {
        f"{name}　{words(f'rank_class.{name}')}": [rank.lower() for rank in RANK_CLASSES[name]]
        for name in reversed(RANK_CLASSES)
    } | {words("report.not_assessed"): ["not_assessed"], words("shown.outside"): ["outside"]}
    rows = [[label] for label in classes]
    for row, suffixes in zip(rows, classes.values(), strict=True):
        for name in measures:
            value = sum(wards[f"{name}_{suffix}"].sum() for suffix in suffixes)
            row += [words.value(name, value), f"{value / (wards[name].sum() or 1):.0%}"]
    headers = [
        text for name in measures for text in (words(f"column.{name}"), words("report.share"))
    ]
    text = words(
        "report.summary_text",
        count=(results.ward_borings["rank"] != "").sum(),
        size=results.mesh.size_m,
        conditions=words.conditions(results.scenario),
    )
    tested = []
    if report.get("skill") is not None:
        tested.append(words("report.summary_test", count=report["borings"], skill=report["skill"]))
    return Part(
        "",
        [Grid([words("column.rank"), *headers], rows, [False] + [True] * len(headers))],
        [*tested, " ".join(earning_of_a(results))] if results.has_ranks() else [],
        text=[text] * results.has_ranks(),
    )


def _findings_part(run: RunReport) -> Part:
    first, words, rows = run.scenarios[0], run.scenarios[0].words, []
    for kind, found in run.findings.groupby("kind", sort=False):
        # A file's path or message can hold a company's name, so those stay in findings.csv.
        examples = (
            found["subject"] + " " + found["detail"]
            if kind in _PUBLIC_FINDINGS
            else found["subject"][:0]
        )
        if kind.startswith(("no_", "far_", "outside")):
            examples = first.public(found, "subject")["subject"]
        listed = words("comma").join(examples.head(_EXAMPLES))
        rows.append([words(f"finding.{kind}"), f"{len(found):,}", listed])
    headers = [words(key) for key in ("report.finding", "column.count", "report.examples")]
    return Part(
        words("report.quality"),
        [Grid(headers, rows, [False, True, False])] if rows else [],
        [words("report.quality_note" if rows else "report.nothing")],
    )
