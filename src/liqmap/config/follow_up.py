"""Settings for what comes after the rank: houses, damage, countermeasures, the tertiary."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from liqmap.config.base import InputPath, OneOrMany, Section, Text
from liqmap.language import msg

_Share = Annotated[float, Field(ge=0, le=1)]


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


class DamageSettings(Section):
    """The [damage formula](damage.md). The defaults are Yokohama's of 2012, as MLIT gives them."""

    liquefied_shares: list[_Share] = Field(
        [0.0, 0.02, 0.18, 0.65],
        min_length=4,
        max_length=4,
        description="The share of the area that liquefies at PL 0, up to 5, up to 15, and above.",
    )
    total_rate: _Share = Field(0.006, description="The chance of 全壊 on liquefied ground.")
    large_scale_half_rate: _Share = Field(0.0796, description="That of 大規模半壊.")
    half_rate: _Share = Field(0.1438, description="That of 半壊.")
    undamaged_from_storeys: int = Field(
        4, ge=2, description="A building of so many storeys or more counts as undamaged."
    )
    old_until_year: int = Field(1959, ge=1868, description="The last year of an old building.")
    old_factor: _Share = Field(1.0, description="The factor on an old building's chances.")
    new_factor: _Share = Field(0.8, description="That on a later one's.")
    storey_height_m: float = Field(
        3.0, ge=2, le=6, description="For storeys from a building's height; liqmap's own value."
    )
    source: Text = Field("", description="Where your own values come from, for the products.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.liquefied_shares != sorted(self.liquefied_shares):
            raise ValueError(msg("liquefied_shares must not fall from PL 0 to PL over 15"))
        if self.total_rate + self.large_scale_half_rate + self.half_rate > 1:
            raise ValueError(msg("the three rates add up to more than 1"))
        return self

    @property
    def is_as_published(self) -> bool:
        """Whether every value of the formula is its source's."""
        own = {"storey_height_m", "source"}
        return self.model_dump(exclude=own) == DamageSettings().model_dump(exclude=own)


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
