"""One scenario's results, as every product takes them."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd
import shapely

from liqmap.config.model import Config
from liqmap.config.scenario import Scenario
from liqmap.ground.mesh import Mesh
from liqmap.ground.surface.landmarks import FETCHED, Landmarks
from liqmap.ground.tables import has_flag
from liqmap.mapping import withholding
from liqmap.publishing.cautions import data_date, scenario_cautions, station_cautions
from liqmap.publishing.wording import Words
from liqmap.storage.cache import Cache
from liqmap.storage.source_records import log_credits, read_record, records_of
from liqmap.storage.stored_tables import StoredTables

_WATER_SHARE_TO_WARN = 0.5
_GAP_TO_WARN = 0.15


@dataclass(frozen=True)
class Results:
    """`tables` has `borings`, `cells`, `wards` and more, under the names of their CSV files."""

    name: str
    config: Config
    tables: StoredTables
    validation: dict[str, Any]
    cache: Cache = field(default_factory=Cache)
    landmarks: Landmarks = field(default_factory=Landmarks)

    @property
    def scenario(self) -> Scenario:
        """The scenario's settings."""
        return self.config.scenarios[self.name]

    @property
    def mesh(self) -> Mesh:
        """The mesh of the cells."""
        return Mesh(self.config.mesh_m)

    @property
    def words(self) -> Words:
        """The words of the config's language."""
        return Words(self.config.language)

    @property
    def title(self) -> str:
        """The heading of every product."""
        return self.config.publish.title or self.words("title")

    @property
    def history(self) -> Any:
        """Where the ground has liquefied before, as one geometry; empty if none is known."""
        return self.tables["history"].geometry.iloc[0] or shapely.Polygon()

    @cached_property
    def ward_borings(self) -> pd.DataFrame:
        """The borings in the mapped wards."""
        borings = self.tables["borings"]
        return borings[borings["ward_code"].isin(self.tables["wards"]["ward_code"])]

    @property
    def has_withheld(self) -> bool:
        """Whether any boring may not be published."""
        borings, may_publish = self.tables["borings"], self.config.publish.borings
        return bool(withholding.is_withheld(borings, may_publish).any())

    def has_ranks(self, ward_code: str | None = None) -> bool:
        """Whether any cell, or any of one ward, has a rank."""
        return bool(self._wards_of(ward_code).filter(regex="^area_km2_[abc]").to_numpy().any())

    def public(self, rows: pd.DataFrame, column: str = "boring_id") -> pd.DataFrame:
        """The rows of any table that name no withheld boring."""
        may_publish = self.config.publish.borings
        return withholding.published(rows, self.tables["borings"], may_publish, column)

    def public_cells(self, cells: pd.DataFrame) -> pd.DataFrame:
        """The cells as they are, which locate no withheld boring. For outputs written for 0.1."""
        return cells

    def landform_names(self, names: pd.Series) -> pd.Series:
        """Landform classes in the reader's language."""
        if self.config.language == "ja":
            return names
        classes = self.tables["classes"].drop_duplicates("landform")
        return names.map(classes.set_index("landform")["english"]).fillna("")

    def about(self, ward_code: str | None = None) -> list[str]:
        """What every product carries: scenario, method, date of data, credits and the caution."""
        words, publish = self.words, self.config.publish
        return [
            *([publish.notice] if publish.notice else []),
            words("about.scenario", name=self.name, method=words.conditions(self.scenario)),
            words("guideline" if self.scenario.is_guideline else "sheet.not_guideline"),
            data_date(self._borings_of(ward_code), publish.data_date, words),
            words("about.credits", credits=words("comma").join(self.credits())),
            *self.landmark_credits(),
            words("caution"),
        ]

    def credits(self, borings: bool = True) -> list[str]:
        """Whose data the classes rest on. The terms of a fetched input always ask for its line."""
        config = self.config
        records = records_of(
            [config.wards, config.small_areas, *config.landform, *config.elevation]
        )
        fetched = log_credits(config.borings if borings else [], config.language)
        fetched += [record.credit_line(config.language) for record in records]
        return list(dict.fromkeys([*(config.publish.credits or self._credits(borings)), *fetched]))

    def landmark_credits(self) -> list[str]:
        """A line for each source of landmarks, saying which layers are its."""
        words, layers = self.words, self.landmarks.layers
        known, kinds = words.section("credit"), dict[str, dict[str, None]]()
        for kind, credit in zip(layers["kind"], layers["credit"], strict=True):
            if record := credit.startswith(FETCHED) and read_record(Path(credit[len(FETCHED) :])):
                credit = record.credit_line(words.language)
            kinds.setdefault(known.get(credit, credit), {})[words(f"landmark.{kind}")] = None
        return [
            words("about.layer_credit", layers=words("comma").join(names), credit=credit)
            for credit, names in kinds.items()
        ]

    def warnings(self, language: str | None = None, ward_code: str | None = None) -> list[str]:
        """In plain words, what limits the trust that this map, or one ward of it, deserves."""
        words, borings = Words(language or self.config.language), self._borings_of(ward_code)
        wards = self._wards_of(ward_code)
        has_ranks = self.has_ranks(ward_code)
        warnings = []
        if not has_ranks:
            warnings.append(words("warning.no_borings"))
        else:
            warnings += self._validation_warnings(words, ward_code)
        if has_ranks and not wards["ranked_borings"].any():
            warnings.append(words("warning.borings_elsewhere"))
        is_assumed = has_flag(borings["flags"], "water_estimated") | has_flag(
            borings["flags"], "water_default"
        )
        if len(borings) and is_assumed.mean() > _WATER_SHARE_TO_WARN:
            warnings.append(words("warning.water_assumed", share=is_assumed.mean()))
        warnings += self.coverage_warnings(words, ward_code)
        warnings += scenario_cautions(self.scenario, borings, words)
        if "stations" in self.tables:
            damage = self.tables["damage"]
            reach_m = damage["farthest_station_m"][damage["ward_code"].isin(wards["ward_code"])]
            warnings += station_cautions(self.tables["stations"], reach_m.max(), words)
        if "tertiary" in self.tables:
            tertiary = self.tables["tertiary"]
            if ward_code is not None:
                tertiary = tertiary[tertiary["boring_id"].isin(borings["boring_id"])]
            doubtful = tertiary["flags"].str.contains("not_converged|strain_beyond").sum()
            warnings += [words("warning.tertiary", count=doubtful)] if doubtful else []
        return warnings

    def coverage_warnings(self, words: Words, ward_code: str | None = None) -> list[str]:
        """Those of the warnings that hold for a map of landform too."""
        wards, warnings = self._wards_of(ward_code), []
        unmapped = 1 - (wards["landform_share"] * wards["area_km2"]).sum() / wards["area_km2"].sum()
        if unmapped > _GAP_TO_WARN:
            key = "lowland_gap" if self.config.elevation else "landform_gap"
            warnings.append(words(f"warning.{key}", share=unmapped))
        undercounted = wards["ward_name"][wards["census_share"] < 1 - _GAP_TO_WARN]
        if len(undercounted):
            warnings.append(words("warning.census_gap", wards=words("comma").join(undercounted)))
        return warnings

    def _validation_warnings(self, words: Words, ward_code: str | None) -> list[str]:
        verdicts = {code: own["verdict"] for code, own in self.validation.get("wards", {}).items()}
        verdict = self.validation["verdict"]
        if ward_code is not None:
            verdict = verdicts.get(ward_code, "too_few_borings")
        if verdict != "better":
            return [words(f"warning.{verdict}")]
        wards = self._wards_of(ward_code)
        names = wards["ward_name"][wards["ward_code"].map(verdicts) == "no_better"]
        return (
            [words("warning.no_better_in", wards=words("comma").join(names))] if len(names) else []
        )

    def _wards_of(self, ward_code: str | None) -> pd.DataFrame:
        wards = self.tables["wards"]
        return wards if ward_code is None else wards[wards["ward_code"] == ward_code]

    def _borings_of(self, ward_code: str | None) -> pd.DataFrame:
        borings = self.ward_borings
        return borings if ward_code is None else borings[borings["ward_code"] == ward_code]

    def _credits(self, borings: bool) -> list[str]:
        """The usual sources, each named only if the config shows no sign of another."""
        config, layers = self.config, self.config.layers
        classes = self.tables["classes"]
        is_fetched = all(read_record(path) for path in config.landform)
        is_own_landform = bool(layers.landform_mapping or layers.landform_column)
        is_n03 = (
            not layers.ward_code_column
            and self.tables["wards"]["ward_code"].str.fullmatch(r"\d{5}").all()
        )
        used = {
            "borings": borings and config.borings,
            "landform": classes["has_polygons"].any() and not (is_own_landform or is_fetched),
            "jshis": classes["has_mesh_table"].any(),
            "elevation": not all(read_record(path) for path in config.elevation),
            "wards": is_n03 and not read_record(config.wards),
            "small_areas": config.small_areas
            and not (layers.population_column or read_record(config.small_areas)),
            "own": is_own_landform or not is_n03 or layers.population_column,
        }
        return [self.words(f"credit.{name}") for name, is_used in used.items() if is_used]
