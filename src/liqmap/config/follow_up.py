"""Settings for what comes after the rank: a house, countermeasures, a tertiary assessment."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from liqmap.config.base import InputPath, OneOrMany, Section, Text


class HouseSettings(Section):
    """The house whose sinking is estimated. Every default is an unverified starting value."""

    load_kpa: float = Field(10.0, gt=0, le=200, description="Pressure under the foundation.")
    width_m: float = Field(8.0, gt=0, le=100, description="One side of the foundation.")
    length_m: float = Field(8.0, gt=0, le=100, description="The other side.")
    setting: Literal["dense", "sparse"] = Field("dense", description="How closely houses stand.")
    tilt_permille_per_mm: float | None = Field(
        None, gt=0, description="Tilt for each mm of sinking; 0.13 if dense, 0.07 if sparse."
    )
    foundation_top_m: float = Field(0.4, gt=0.25, description="Height of the foundation's top.")
    floor_m: float = Field(0.55, gt=0, description="Height of the floor.")
    modulus_per_n_kpa: float = Field(2800.0, gt=0, description="Young's modulus for each blow.")
    untested_n: float = Field(10.0, gt=0, description="N for the stiffness of a log with no test.")
    poisson_ratio: float = Field(0.33, ge=0, le=0.5, description="Of ground that stays solid.")
    liquefied_poisson_ratio: float = Field(0.5, ge=0, le=0.5, description="Of liquefied ground.")
    above_fl_07: Literal["recover", "hold"] = Field(
        "recover", description="From FL 0.7 to 1, stiffness returns to its own, or stays as at 0.7."
    )


class CountermeasureLimits(Section):
    """The most of each countermeasure that is worth considering."""

    fill_m: float = Field(6.0, ge=0, le=15, description="Height of fill.")
    lower_water_to_m: float = Field(6.0, ge=0, le=20, description="Depth of lowered water.")
    improve_to_m: float = Field(6.0, ge=0, le=20, description="Depth of improvement.")


class MotionSettings(Section):
    """One record of the shaking at the base of the logs."""

    path: InputPath = Field(description="K-NET ASCII, JMA CSV, PEER AT2, or CSV of time and gal.")
    kind: Literal["outcrop", "within"] = Field("outcrop", description="2E, or E + F in the ground.")
    scale_to_gal: float | None = Field(None, gt=0, le=3000, description="Scale to this peak.")
    component: Literal["NS", "EW"] | None = Field(
        None, description="Of a JMA file; the stronger if not given."
    )


def _as_motion(given: Any) -> Any:
    return given if isinstance(given, dict | MotionSettings) else {"path": given}


class TertiarySettings(Section):
    """三次判定, by one-dimensional equivalent-linear site response."""

    motions: Annotated[list[Annotated[MotionSettings, BeforeValidator(_as_motion)]], OneOrMany] = (
        Field(min_length=1, description="Records; each depth takes the largest stress of any.")
    )
    borings: Annotated[list[Text], OneOrMany] = Field(
        [], description="Ids to analyse; by default all ranked B or C in the mapped wards."
    )
    strengths: InputPath | None = Field(
        None, description="CSV of triaxial results: `boring_id`, `depth_m`, `rl20`."
    )
    field_factor: float | None = Field(
        None, gt=0, le=2, description="Field strength over RL20; 1 for JRA and 0.6 for AIJ."
    )
    base_vs_m_s: float = Field(400.0, ge=200, description="Least Vs of the ground below the log.")
    batches: int = Field(2, ge=1, le=1000, description="How many jobs share the borings.")
