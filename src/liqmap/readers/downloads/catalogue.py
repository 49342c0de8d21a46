"""The sources that `fetch` knows: liqmap's own list, with the user's changes laid over it."""

from importlib.resources import files
from pathlib import Path
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

import yaml
from pydantic import Field, model_validator

from liqmap.config.base import OneOrMany, Section
from liqmap.config.loading import check_section, read_yaml
from liqmap.errors import ConfigError, suggestion
from liqmap.language import msg
from liqmap.readers.downloads.client import is_web_address

CATALOGUE_NAME = "sources.yaml"
Kind = Literal[
    "wards", "small_areas", "railways", "landform_tiles", "shelter_tiles", "picture_tiles", "logs"
]
_LOG_BLANKS = {"search": ("{box}", "{page}"), "log": ("{id}",), "lab": ("{id}",)}


class PublicSource(Section):
    """One data set of one provider; sources.yaml explains the keys."""

    name: str
    key: Literal["wards", "small_areas", "landform", "elevation", "base_map", "shelters", "borings"]
    kind: Kind
    part_of: str = ""
    addresses: dict[Annotated[str, Field(pattern=r"^\w[\w{}.-]*$")], str] = Field(min_length=1)
    zooms: Annotated[list[Annotated[int, Field(ge=0, le=18)]], OneOrMany] = Field([])
    margin_m: float = Field(0, ge=0, le=50_000)
    has_gaps: bool = False
    megabytes: float
    page: str
    title: dict[str, str]
    credit: dict[str, str]
    terms: dict[str, str]
    terms_url: str

    @property
    def is_tiled(self) -> bool:
        """Whether it comes as tiles, not as whole files."""
        return self.kind.endswith("_tiles")

    def reach_m(self, zoom: int) -> float:
        """How far beyond the wards to fetch. A picture's coarser zooms must fill a whole sheet."""
        steps = max(self.zooms) - zoom if self.kind == "picture_tiles" else 0
        return self.margin_m * 3.0 ** min(steps, 3)

    def files(self, prefectures: list[str]) -> dict[str, str]:
        """The address of each whole file, by its name; none if they go by unknown prefectures."""
        return {
            name.replace("{prefecture}", code): address.replace("{prefecture}", code)
            for name, address in self.addresses.items()
            for code in (prefectures if "{prefecture}" in address else [""])
        }

    @model_validator(mode="after")
    def _addresses_fit(self) -> Self:
        for name, address in self.addresses.items():
            if not is_web_address(address):
                raise ValueError(msg("'{address}' must start with https:// or http://", address))
            if self.is_tiled and not all(blank in address for blank in ("{z}", "{x}", "{y}")):
                raise ValueError(
                    msg("'{address}' must hold the blanks for z, x and y, in braces", address)
                )
            if ("{prefecture}" in address) != ("{prefecture}" in name):
                raise ValueError(
                    msg("'{name}' and its address must both go by prefecture, or neither", name)
                )
        if self.is_tiled != bool(self.zooms):
            raise ValueError(msg("tiles need `zooms`, and whole files take none"))
        if self.kind == "picture_tiles" and len(self.addresses) > 1:
            raise ValueError(msg("a folder of picture tiles takes one address"))
        if self.kind == "logs":
            self._check_log_addresses()
        return self

    def _check_log_addresses(self) -> None:
        for name, blanks in _LOG_BLANKS.items():
            if not all(blank in self.addresses.get(name, "") for blank in blanks):
                raise ValueError(
                    msg("the address '{name}' must hold {blanks}", name, ", ".join(blanks))
                )
        # The pace and robots.txt are those of one host.
        if len({urlsplit(address).netloc for address in self.addresses.values()}) > 1:
            raise ValueError(msg("the addresses must all be on one host"))


def read_catalogue(changes_file: Path) -> list[PublicSource]:
    """Every source, wards first. The file of changes need not exist."""
    entries = yaml.safe_load((files(__package__) / CATALOGUE_NAME).read_text(encoding="utf-8"))
    for name, changes in (read_yaml(changes_file) if changes_file.exists() else {}).items():
        if name not in entries:
            hint = suggestion(name, entries)
            raise ConfigError(
                msg("{changes_file}: there is no source '{name}'{hint}", changes_file, name, hint)
            )
        if not isinstance(changes, dict):
            raise ConfigError(
                msg(
                    "{changes_file}: {name}: give keys such as `addresses` under it",
                    changes_file,
                    name,
                )
            )
        for key, value in changes.items():
            is_wording = key in ("title", "credit", "terms") and isinstance(value, dict)
            entries[name][key] = entries[name][key] | value if is_wording else value
    return [
        check_section(PublicSource, entry | {"name": name}, f"{changes_file}: {name}")
        for name, entry in entries.items()
    ]
