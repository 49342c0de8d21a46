"""Settings of an effective-stress analysis."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from liqmap.config.base import FaultsError, InputPath, OneOrMany, Section, Text
from liqmap.language import msg

WAVES = ("sine", "subduction")


class DynamicMotion(Section):
    """One motion at the base of the logs: a record, or a wave that liqmap makes."""

    path: InputPath | None = Field(
        None, description="K-NET ASCII, JMA CSV, PEER AT2, or CSV of time and gal."
    )
    wave: Literal["sine", "subduction"] | None = Field(
        None, description="In place of `path`: a sine wave, or a synthetic long motion."
    )
    scale_to_gal: Annotated[list[Annotated[float, Field(gt=0, le=3000)]], OneOrMany] = Field(
        [], description="Peaks to run it at; by default a record's own, and 200 for a wave."
    )
    kind: Literal["outcrop", "within"] = Field("outcrop", description="2E, or E + F in the ground.")
    component: Literal["NS", "EW"] | None = Field(
        None, description="Of a JMA file; the stronger if not given."
    )
    trim: bool = Field(True, description="Keep only the strong part of a record.")
    frequency_hz: float = Field(1.0, ge=0.1, le=10, description="Of a sine wave.")
    cycles: int = Field(20, ge=1, le=200, description="Of a sine wave, at full amplitude.")
    seed: int = Field(1, ge=0, description="Of the synthetic motion; each seed gives another.")
    family: Text | None = Field(
        None,
        min_length=1,
        description="Motions of one family share a formula; by default `sine`, "
        "or `near_field` or `subduction` by duration.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.path is None) == (self.wave is None):
            raise ValueError(msg("give either path or wave"))
        idle = {
            msg("component and trim are for a record"): self.wave
            and (self.component or not self.trim),
            msg("frequency_hz and cycles are for wave: sine"): self.wave != "sine"
            and (self.frequency_hz, self.cycles) != (1, 20),
            msg("seed is for wave: subduction"): self.wave != "subduction" and self.seed != 1,
        }
        if faults := [message for message, is_idle in idle.items() if is_idle]:
            raise FaultsError(faults)
        return self


def as_dynamic_motion(given: Any) -> Any:
    """A bare word is a wave's name, or else a path."""
    if isinstance(given, dict | DynamicMotion):
        return given
    return {"wave": given} if given in WAVES else {"path": given}


class DynamicSettings(Section):
    """Effective-stress analysis of chosen borings, and a settlement formula fitted to it."""

    motions: Annotated[
        list[Annotated[DynamicMotion, BeforeValidator(as_dynamic_motion)]], OneOrMany
    ] = Field(min_length=1, description="Records, or the words `sine` and `subduction`.")
    borings: Annotated[list[Text], OneOrMany] = Field(
        [], description="Ids to analyse, in place of `count`."
    )
    count: int = Field(
        36, ge=1, description="Analyse at most this many, chosen to span the mapped wards' ground."
    )
    amplitudes: Literal["all", "one"] = Field(
        "all", description="Run each boring at all of a motion's peaks, or at one dealt to it."
    )
    assumed_water_m: Annotated[list[Annotated[float, Field(ge=0, le=20)]], OneOrMany] = Field(
        [], description="Deal these water depths to logs with no reading, to widen the formula."
    )
    strengths: InputPath | None = Field(
        None, description="CSV of triaxial results: `boring_id`, `depth_m`, `rl20`."
    )
    base_vs_m_s: float = Field(400.0, ge=200, description="Least Vs of the ground below the log.")
    cpu_limit_s: float = Field(
        300.0, gt=0, description="End a run that takes more CPU time for each 25 s of motion."
    )
    batches: int = Field(4, ge=1, le=1000, description="How many jobs share the borings.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.borings and self.count != type(self).model_fields["count"].default:
            raise ValueError(msg("give borings or count, not both"))
        return self
