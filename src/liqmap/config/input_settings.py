"""Settings for inputs that do not explain themselves."""

from pydantic import Field

from liqmap.config.base import InputPath, Section


class TableSettings(Section):
    """How to read boring tables."""

    columns: dict[str, str] = Field(
        {},
        description="Your header for each column that liqmap does not know: `{孔名: boring_id}`. "
        "`ignore` passes over a column.",
    )
    zone: int | None = Field(
        None, ge=1, le=19, description="Plane rectangular zone of X and Y, if no column gives it."
    )


class LayerSettings(Section):
    """How to read map layers."""

    crs: str | None = Field(
        None, description="CRS of the layers that state none, such as `EPSG:6668`."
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
