"""Settings for going from borings to cells."""

from pydantic import Field

from liqmap.config.base import Section


class MapSettings(Section):
    """How ranks are interpolated and shown."""

    interpolator: str = Field(
        "kriging", description="`kriging`, `nearest`, `idw`, or `module:function` for your own."
    )
    confidence: float = Field(
        0.65, ge=0.5, lt=1, description="How likely the ground must be no worse than its rank."
    )
    most_c_shown_as_a: float = Field(
        0.1,
        ge=0,
        le=1,
        description="A needs more certainty until validation shows at most this share of the "
        "hidden C sites as A; 1 turns that off.",
    )
    max_distance_m: float = Field(
        2000.0, gt=0, description="A cell with no ranked boring this near gets no rank."
    )
    gap_distance_m: float = Field(
        250.0, ge=0, description="The same where the landform has a gap, most often a mountain."
    )
    suggested_borings: int = Field(
        20, ge=0, le=1000, description="How many sites to suggest for new borings."
    )


class UncertaintySettings(Section):
    """The Monte Carlo draws behind each boring's rank probabilities."""

    draws: int = Field(100, ge=10, le=10000, description="Draws for each boring.")
    seed: int = Field(0, ge=0, description="With a boring's id, this fixes its draws.")
