"""What all sections of the config share."""

from datetime import date
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationInfo, model_validator
from pydantic.functional_validators import AfterValidator

from liqmap.errors import suggestion
from liqmap.language import msg
from liqmap.text import plain


class FaultsError(ValueError):
    """Several faults of one section, each with its message."""

    def __init__(self, causes: list[str]) -> None:
        super().__init__("\n".join(causes))
        self.causes = causes


class UnknownKeysError(ValueError):
    """`causes` has a message for each key."""

    def __init__(self, causes: dict[str, str]) -> None:
        super().__init__("\n".join(causes.values()))
        self.causes = causes


class Section(BaseModel):
    """Settings that refuse unknown keys, and take a key left empty as not given."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        if given is None:
            return {}
        if not isinstance(given, dict):
            return given
        unknown = {
            str(key): msg("unknown key '{key}'", key)
            + (
                suggestion(str(key), cls.model_fields)
                or msg("; delete it, or indent it under the section that it belongs to")
            )
            for key in given
            if key not in cls.model_fields
        }
        if unknown:
            raise UnknownKeysError(unknown)
        return {key: value for key, value in given.items() if value is not None}

    def changed(self, **settings: Any) -> Self:
        """A checked copy with other values."""
        return self.model_validate(self.model_dump(exclude_unset=True) | settings)


def missing_path_message(path: Path) -> str:
    """Say that a path is missing, and offer the nearest one that exists."""
    if any(part.startswith("fetched") for part in path.parts[:2]):
        return msg("'{path}' does not exist; run `liqmap fetch` to download it", path)
    missing = next(part for part in [*reversed(path.parents), path] if not part.exists())
    siblings = [str(entry) for entry in missing.parent.glob("*")]
    return msg("'{path}' does not exist{hint}", path, suggestion(str(missing), siblings))


def _as_path(given: Any) -> Any:
    if not isinstance(given, str):
        return given
    if not given.strip():
        raise ValueError(msg("the path is empty"))
    # A config written on Windows must work on the server too.
    return Path(given.replace("\\", "/")).expanduser()


def _exists(path: Path, info: ValidationInfo) -> Path:
    if (info.context or {}).get("check_paths") and not path.exists():
        raise ValueError(missing_path_message(path))
    return path


def _as_list(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


def _as_integer(given: Any) -> Any:
    return int(plain(given)) if isinstance(given, str) and plain(given).isdecimal() else given


def _as_text(given: Any) -> Any:
    return str(given) if type(given) in (int, date) else given


Text = Annotated[str, BeforeValidator(_as_text)]
AnyPath = Annotated[Path, BeforeValidator(_as_path)]
InputPath = Annotated[AnyPath, AfterValidator(_exists)]
OneOrMany = BeforeValidator(_as_list)
QuotedInteger = BeforeValidator(_as_integer)
