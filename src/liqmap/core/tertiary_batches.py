"""The tertiary assessment of chosen borings, with the files that it needs."""

import warnings
from dataclasses import replace

import pandas as pd

from liqmap.assessment.borings import Assessment
from liqmap.assessment.ranks import A, rank_codes
from liqmap.assessment.response.tertiary import assess_tertiary, layered_profiles
from liqmap.config.follow_up import TertiarySettings
from liqmap.config.scenario import Scenario
from liqmap.errors import ConfigError, LiqmapWarning, suggestion
from liqmap.ground.twin_ids import holders
from liqmap.language import msg
from liqmap.readers.motions import read_motion
from liqmap.readers.tables.strengths import with_strengths


def chosen_borings(borings: pd.DataFrame, scenario: Scenario) -> list[str]:
    """The ids that the scenario names, or else all ranked B or C."""
    named = named_borings(_settings(scenario).borings, borings["boring_id"], "tertiary.borings")
    return named or borings["boring_id"][rank_codes(borings["rank"]) > A].tolist()


def named_borings(keys: list[str], ids: pd.Series, setting: str) -> list[str]:
    """The ids that a setting names. One that twins have come to share means all of them."""
    named = []
    for key in keys:
        if not (found := holders(key, ids)):
            raise ConfigError(
                msg(
                    "{setting}: there is no boring '{key}'{hint}",
                    setting,
                    key,
                    suggestion(key, ids),
                )
            )
        if len(found) > 1:
            message = msg(
                "{setting}: '{key}' now means {listed}; all of them are analysed",
                setting,
                key,
                ", ".join(found),
            )
            warnings.warn(message, LiqmapWarning, stacklevel=2)
        named += found
    return named


def tertiary_tables(assessment: Assessment, boring_ids: list[str]) -> dict[str, pd.DataFrame]:
    """The results by boring and by slice, and the layered profiles."""
    settings = _settings(assessment.scenario)
    motions = [read_motion(motion) for motion in settings.motions]
    if settings.strengths:
        assessment = replace(
            assessment, ground=with_strengths(assessment.ground, settings.strengths)
        )
    assessment = assessment.select(boring_ids)
    borings, slices = assess_tertiary(assessment, settings, motions)
    return {
        "tertiary": borings,
        "tertiary_slices": slices,
        "tertiary_profiles": layered_profiles(assessment),
    }


def _settings(scenario: Scenario) -> TertiarySettings:
    if scenario.tertiary is None:
        raise ConfigError(msg("give the motions, as in tertiary={'motions': ['record.csv']}"))
    return scenario.tertiary
