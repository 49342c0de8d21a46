"""Settings for the published products."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from liqmap.config.base import InputPath, OneOrMany, Section, Text

Language = Literal["ja", "en"]
ExtraFormat = Literal["shapefile", "geojson", "probability_rasters", "zones"]
LandmarkKind = Literal["railway", "station", "road", "water", "place", "sea", "land"]


class BaseLayer(Section):
    """One entry of `base_map`. A bare path will do."""

    path: InputPath = Field(description="A vector layer, a raster, or a folder of `z/x/y.png`.")
    kind: LandmarkKind | None = Field(
        None, description="What a vector layer holds; by default told from its columns and name."
    )
    name_column: Text | None = Field(None, description="The column of names to print.")
    credit: Text = Field("", description="Whose layer it is, as the maps should print it.")

    @model_validator(mode="before")
    @classmethod
    def _from_path(cls, given: Any) -> Any:
        return {"path": given} if isinstance(given, str | Path) else given


BaseMap = Annotated[list[BaseLayer], OneOrMany]


class PublishSettings(Section):
    """What the products say and hold."""

    title: Text = Field("", description="The heading of every product.")
    notice: Text = Field("", description="A line that every product shows under its heading.")
    credits: Annotated[list[Text], OneOrMany] = Field(
        [], description="Whose data it is. By default GSI, N03 and e-Stat are named, as used."
    )
    data_date: Text = Field("", description="The date of the data; by default the newest log's.")
    borings: bool = Field(
        True,
        description="`false` withholds every boring, as the flag `not_for_publication` does one; "
        "see [Publishing](publishing.md).",
    )
    print_maps: bool = Field(
        True, description="Whether to draw each ward on paper; `false` turns off the next two too."
    )
    hazard_map: bool = Field(
        True, description="Whether to add the tendency map, the PL map and the residents' page."
    )
    atlas: bool = Field(True, description="Whether to add an atlas of the inhabited ground.")
    atlas_scale: int = Field(15000, ge=2500, le=50000, description="The atlas is 1 to this.")
    site: bool = Field(True, description="Whether to make `public/`, the folder to upload.")
    site_scenarios: Annotated[list[Text], OneOrMany] = Field(
        [],
        description="The scenarios that `public/` shows, the first on its front page; "
        "by default all.",
    )
    publisher: Text = Field("", description="Who issues the map, such as the town's name.")
    contacts: Annotated[list[Text], OneOrMany] = Field(
        [], max_length=8, description="Whom residents can ask, a line each."
    )
    logo: InputPath | None = Field(None, description="The town's logo, as PNG or JPEG.")
    terms: Text = Field("", description="The terms on which the open data may be used.")
    shelters_credit: Text = Field("", description="Whose `shelters` they are, if not GSI's.")
    formats: Annotated[list[ExtraFormat], OneOrMany] = Field(
        [], description="More of `shapefile`, `geojson`, `probability_rasters` and `zones`."
    )
