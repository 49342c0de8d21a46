"""A scenario: the method of assessment, the shaking, and any change to the ground."""

from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from liqmap.config.base import FaultsError, InputPath, OneOrMany, QuotedInteger, Section, Text
from liqmap.config.dynamic_settings import DynamicSettings
from liqmap.config.follow_up import TertiarySettings
from liqmap.config.intensity import as_intensity, gal_of_intensity
from liqmap.config.methods import METHODS
from liqmap.language import msg

if TYPE_CHECKING:
    MethodName = str
else:
    MethodName = Literal[tuple(METHODS)]
GUIDELINE_PGA_GAL = 200.0
# The guideline pairs 200 gal with khgL 0.20.
GAL_PER_KHGL = 1000.0
JAPANESE_HAMMER_PCT = 72.0


class Scenario(Section):
    """One way to assess the ground. The defaults are the guideline's."""

    method: MethodName = Field("jra-pl", description="The code and the index that give the rank.")
    edition: Annotated[int | None, QuotedInteger] = Field(
        None, description="JRA 2012 (default) or 2017; AIJ 2001 (default) or 2019."
    )
    pga_gal: float | None = Field(
        None, ge=10, le=3000, description="Peak acceleration at the surface; 200 if not given."
    )
    intensity: Annotated[str | float, BeforeValidator(as_intensity)] | None = Field(
        None,
        description="JMA intensity on all ground alike: `5弱` to `7`, or a number such as 5.8.",
    )
    khgl: float | None = Field(
        None, gt=0, le=3, description="JRA's seismic coefficient; `pga_gal` / 1000 if not given."
    )
    magnitude: float = Field(7.5, ge=5, le=9.5, description="Magnitude, for AIJ and `bi-pl`.")
    cw: Annotated[float, Field(gt=0, le=2)] | Literal["type2"] | None = Field(
        None, description="JRA's motion factor, or `type2`; by default 1, and 0.8 from M 9.0."
    )
    pga_map: InputPath | None = Field(
        None,
        description="Shaking by place: a raster in gal, or gal or intensity by mesh or station.",
    )
    jra_level: Annotated[Literal["1", "2-I", "2-II"], BeforeValidator(str)] | None = Field(
        None, description="Take khgL from JRA's table, by each log's ground type."
    )
    regional_factor: float = Field(1.0, ge=0.5, le=1.5, description="Cz, with `jra_level`.")
    ageing_factor: float = Field(
        1.0, ge=1, le=1.4, description="Ch, for alluvium clearly 400–500 years old; never on fill."
    )
    ageing_landforms: Annotated[list[Text], OneOrMany] = Field(
        [], description="Apply Ch only on these landform classes."
    )
    ageing_area: InputPath | None = Field(None, description="Apply Ch only in these polygons.")
    water_rise_m: float = Field(0.0, ge=0, le=20, description="A seasonal rise of the water table.")
    fill_m: float = Field(0.0, ge=0, le=15, description="Raise the ground with compacted fill.")
    lower_water_to_m: float = Field(
        0.0, ge=0, le=20, description="Keep the water this far below the finished surface."
    )
    improve_to_m: float = Field(
        0.0, ge=0, le=20, description="No liquefaction to this depth below the finished surface."
    )
    countermeasure_area: InputPath | None = Field(
        None, description="Apply the three keys above only in these polygons."
    )
    mrs_torque_coefficient: float = Field(
        0.16, ge=0, le=1, description="Mini ram blows lost for each N·m of torque; unverified."
    )
    hammer_energy_pct: float = Field(
        JAPANESE_HAMMER_PCT, ge=30, le=100, description="The SPT's energy ratio, for `bi-pl`."
    )
    tertiary: TertiarySettings | None = Field(None, description="Also run a tertiary assessment.")
    dynamic: DynamicSettings | None = Field(
        None, description="Also run an effective-stress analysis; needs the extra `dynamic`."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        editions = METHODS[self.method].editions
        if self.edition is not None and self.edition not in editions:
            raise ValueError(
                msg("{method} has editions {listed}", self.method, " and ".join(map(str, editions)))
            )
        if self.jra_level and (self.code != "jra" or self.pga_gal or self.khgl or self.pga_map):
            raise ValueError(msg("jra_level needs jra-pl, and takes no pga_gal, khgl or pga_map"))
        if self.intensity and (self.pga_gal or self.khgl or self.pga_map or self.jra_level):
            raise ValueError(msg("intensity takes no pga_gal, khgl, pga_map or jra_level"))
        if self.tertiary and not self.is_guideline:
            raise ValueError(msg("tertiary is the guideline's, and {method} is not", self.method))
        idle = {
            msg("hammer_energy_pct needs bi-pl"): self.hammer_energy_pct != JAPANESE_HAMMER_PCT
            and self.code != "boulanger_idriss",
            msg("regional_factor needs jra_level"): self.regional_factor != 1
            and not self.jra_level,
            msg("cw is JRA's; AIJ takes magnitude"): self.code == "aij"
            and self.cw not in (None, 1),
            msg("cw is JRA's; bi-pl takes magnitude"): not self.is_guideline
            and self.cw not in (None, 1),
            msg("ageing_landforms and ageing_area need an ageing_factor"): self.ageing_factor == 1
            and (self.ageing_landforms or self.ageing_area),
            msg("countermeasure_area needs fill_m, lower_water_to_m or improve_to_m"): (
                self.countermeasure_area and not self.has_countermeasure
            ),
        }
        if faults := [message for message, is_idle in idle.items() if is_idle]:
            raise FaultsError(faults)
        return self

    def with_method(self, method: str) -> Self:
        """The same shaking and works under another method, in that code's default edition."""
        edition = self.edition if METHODS[method].code == self.code else None
        return self.model_copy(update={"method": method, "edition": edition})

    @property
    def has_countermeasure(self) -> bool:
        """Whether the ground is raised, drained or improved."""
        return bool(self.fill_m or self.lower_water_to_m or self.improve_to_m)

    @property
    def motion_factor(self) -> float | Literal["type2"]:
        """The cw in force (commentary 2)(2) for M 9.0)."""
        if self.cw is not None:
            return self.cw
        if self.jra_level == "2-II":
            return "type2"
        return 0.8 if self.magnitude >= 9 else 1.0

    @property
    def code(self) -> str:
        """The code of practice that gives FL, such as `jra`."""
        return METHODS[self.method].code

    @property
    def is_guideline(self) -> bool:
        """Whether the method is one of the guideline's, and not merely for comparison."""
        return METHODS[self.method].is_guideline

    @property
    def severity(self) -> str:
        """The index that gives the rank beside H1: `pl` or `dcy_cm`."""
        return METHODS[self.method].severity

    @property
    def edition_year(self) -> int:
        """The edition in force."""
        return self.edition or METHODS[self.method].editions[0]

    @property
    def acceleration_gal(self) -> float:
        """The acceleration in force; given both keys, each code takes its own."""
        if self.intensity:
            return gal_of_intensity(self.intensity)
        if self.khgl is not None and (self.code == "jra" or self.pga_gal is None):
            return self.khgl * GAL_PER_KHGL
        return self.pga_gal or GUIDELINE_PGA_GAL
