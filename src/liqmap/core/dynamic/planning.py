"""Which borings are shaken, by which motions, and how hard."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from liqmap.assessment.borings import Assessment
from liqmap.assessment.dynamic import waves
from liqmap.assessment.dynamic.spanning import dealt, spanning, traits
from liqmap.assessment.ranks import NO_RANK
from liqmap.assessment.shaking import ground_types
from liqmap.config.dynamic_settings import DynamicMotion, DynamicSettings
from liqmap.config.follow_up import MotionSettings
from liqmap.config.scenario import Scenario
from liqmap.core.dynamic.engine import engine_version
from liqmap.core.tertiary_batches import named_borings
from liqmap.errors import ConfigError
from liqmap.ground.motion import Motion
from liqmap.language import msg
from liqmap.readers.motions import read_motion
from liqmap.readers.tables.strengths import with_strengths


class Shaking(NamedTuple):
    """A motion, the peaks to scale it to, and the family whose formula it joins."""

    motion: Motion
    peaks_gal: list[float]
    family: str
    is_synthetic: bool

    def peaks_for(self, boring_id: str, settings: DynamicSettings) -> list[float]:
        """All the peaks, or the one dealt to this boring."""
        if settings.amplitudes == "all":
            return self.peaks_gal
        return [dealt(self.peaks_gal, boring_id, self.motion.name)]


def dynamic_settings(scenario: Scenario) -> DynamicSettings:
    """The scenario's `dynamic` key, which must be there."""
    if scenario.dynamic is None:
        raise ConfigError(msg("give the motions, as in dynamic={'motions': ['record.csv']}"))
    return scenario.dynamic


def shakings(settings: DynamicSettings) -> list[Shaking]:
    """Read or make each motion. Two that would share a name are numbered."""
    found: list[Shaking] = []
    for given in settings.motions:
        motion = _motion(given)
        if any(other.motion.name == motion.name for other in found):
            motion = motion._replace(name=f"{motion.name} ({len(found) + 1})")
        is_long = waves.strong_duration_s(motion) >= waves.LONG_S
        family = given.family or given.wave or ("subduction" if is_long else "near_field")
        own_gal = round(float(np.abs(motion.acceleration_gal).max()), 6)
        peaks_gal = sorted(set(given.scale_to_gal)) or [own_gal]
        found.append(Shaking(motion, peaks_gal, family, given.wave is not None))
    return found


def with_lab_strengths(assessment: Assessment) -> Assessment:
    """The assessment with the triaxial results that the settings name."""
    path = dynamic_settings(assessment.scenario).strengths
    if path is None:
        return assessment
    return replace(assessment, ground=with_strengths(assessment.ground, path))


def with_assumed_water(assessment: Assessment) -> Assessment:
    """Each log without a reading gets one of `assumed_water_m`, or the end of a dry hole."""
    depths_m, water = dynamic_settings(assessment.scenario).assumed_water_m, assessment.water
    if not depths_m:
        return assessment
    dealt_m = [dealt(depths_m, name, "water") for name in assessment.ground.borings["boring_id"]]
    depth_m = np.where(water.is_measured, water.depth_m, np.maximum(dealt_m, water.at_least_m))
    return replace(assessment, water=replace(water, depth_m=depth_m))


def can_be_shaken(assessment: Assessment) -> pd.Series:
    """For each boring, whether it has a rank, strata and tests."""
    profiles = assessment.profiles
    is_fit = (assessment.verdict.rank != NO_RANK) & profiles.has_tests & (profiles.end_m > 0)
    return pd.Series(is_fit, index=assessment.ground.borings["boring_id"])


def borings_to_shake(assessment: Assessment, among: list[str] | None = None) -> list[str]:
    """The ids that the settings name, or else `count` of `among` that span their ground.

    Logs that reach the base and have sand to liquefy come first.
    """
    settings, known = dynamic_settings(assessment.scenario), assessment.ground.borings["boring_id"]
    if settings.borings:
        return list(dict.fromkeys(named_borings(settings.borings, known, "dynamic.borings")))
    assessment = with_lab_strengths(assessment)
    assessment = assessment if among is None else assessment.select(among)
    found = traits(with_assumed_water(assessment))
    has_sand = (found["liquefiable_m"] > 0).to_numpy()
    reaches_base = ground_types(assessment.ground, assessment.profiles)[1]
    is_fit = can_be_shaken(assessment).to_numpy()
    chosen: list[str] = []
    for tier in (has_sand & reaches_base, has_sand & ~reaches_base, ~has_sand):
        chosen += spanning(found[is_fit & tier], settings.count - len(chosen))
    return chosen


def try_dynamic(assessment: Assessment) -> None:
    """Find the engine and open every file that the key names, so that a long run does not fail."""
    engine_version()
    shakings(dynamic_settings(assessment.scenario))
    borings_to_shake(with_lab_strengths(assessment))


def _motion(given: DynamicMotion) -> Motion:
    if given.wave == "sine":
        return waves.sine_wave(given.frequency_hz, given.cycles, given.kind)
    if given.path is None:
        return waves.subduction_wave(given.seed, given.kind)
    motion = read_motion(
        MotionSettings(path=given.path, kind=given.kind, component=given.component)
    )
    if given.component:
        motion = motion._replace(name=f"{motion.name} {given.component}")
    return waves.strong_part(motion) if given.trim else motion
