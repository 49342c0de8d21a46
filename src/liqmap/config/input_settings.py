"""Settings for inputs that do not explain themselves."""

from typing import Literal

from pydantic import Field

from liqmap.config.base import InputPath, Section, Text

# The inputs, beside the logs, that declare their columns
DeclaredInput = Literal[
    "landform",
    "wards",
    "small_areas",
    "history",
    "observed",
    "shelters",
    "base_map",
    "pga_map",
    "groundwater",
    "buildings",
]


class TableSettings(Section):
    """How to read boring tables."""

    columns: dict[str, str] = Field(
        {},
        description="Your header for each column that liqmap does not know: `{孔名: boring_id}`. "
        "A unit may follow: `{貫入量: penetration_cm (m)}`. `ignore` passes over one.",
    )
    zone: int | None = Field(
        None,
        ge=1,
        le=19,
        description="Plane rectangular zone of X and Y in any table that gives none.",
    )


class LayerSettings(Section):
    """How to read map layers."""

    crs: str | None = Field(
        None, description="CRS of the layers that state none, such as `EPSG:6668`."
    )
    columns: dict[DeclaredInput, dict[Text, str]] = Field(
        {},
        description="As `tables.columns`, for each other input: `{shelters: {避難先: name}}`. "
        "[Map layers](layers.md) lists the columns.",
    )
    ward_code_column: str | None = Field(None, description="For boundaries that are not N03.")
    ward_name_column: str | None = Field(None, description="For boundaries that are not N03.")
    landform_column: str | None = Field(
        None, description="The column with the landform's code or name, if not `code`."
    )
    landform_mapping: InputPath | None = Field(
        None, description="CSV of your landform codes: `code`, `landform`."
    )
    landform_classes: InputPath | None = Field(
        None,
        description="CSV that adds or replaces classes: `landform`, `tendency`, `coarse`, "
        "`susceptibility`, `sloping_susceptibility`.",
    )
    observed_column: str | None = Field(
        None, description="The yes/no column of `observed`, if not `liquefied` or `液状化`."
    )
    area_name_column: str | None = Field(None, description="The name of a small area.")
    population_column: str | None = Field(None, description="The population of a small area.")
    households_column: str | None = Field(None, description="The households of a small area.")
    history_radius_m: float = Field(
        50.0, gt=0, description="How far around a point or line of `history` the ground counts."
    )

    def columns_of(self, key: str) -> dict[str, str]:
        """The headers that `columns` names for one input."""
        return next((named for own, named in self.columns.items() if own == key), {})
