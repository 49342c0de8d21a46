"""Where a downloaded input came from. The record lies in the input's folder and travels with it."""

from collections.abc import Iterable
from pathlib import Path

import yaml
from pydantic import BaseModel, ValidationError

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.storage.whole_files import write_text

# Not JSON, which the readers of a folder would take for a map layer
RECORD_NAME = "source.yaml"


class SourceRecord(BaseModel):
    """One source as it was fetched. `credit` and `terms` are keyed by language."""

    name: str
    credit: dict[str, str]
    terms: dict[str, str]
    terms_url: str
    # The provider's addresses; tiles keep their {z}/{x}/{y}.
    addresses: list[str]
    mirror: str = ""
    date: str
    # By file, or by zoom folder: the hash of its tiles' sorted lines "z/x/y.png hash".
    sha256: dict[str, str]
    ward_codes: list[str] = []
    zooms: list[int] = []
    margin_m: float = 0
    is_empty: bool = False
    is_by_hand: bool = False

    def credit_line(self, language: str) -> str:
        """As the products print it."""
        return f"{self.credit[language]} ({self.date})"


def write_record(folder: Path, record: SourceRecord) -> None:
    """Written last, so that it also marks the folder as complete."""
    text = yaml.safe_dump(record.model_dump(), allow_unicode=True, sort_keys=False, width=1000)
    write_text(folder / RECORD_NAME, text)


def read_record(path: Path) -> SourceRecord | None:
    """The record of an input that `liqmap fetch` made; None for any other input."""
    file = path / RECORD_NAME
    if not file.is_file():
        return None
    try:
        return SourceRecord.model_validate(yaml.safe_load(file.read_bytes()))
    except (yaml.YAMLError, ValidationError) as error:
        raise InputError(
            msg("{file}: not a record that `liqmap fetch` wrote; delete it and fetch again", file)
        ) from error


def record_among_own(path: Path) -> SourceRecord | None:
    """As `read_record`, for a folder in which a user may keep a file of that name of their own."""
    file = path / RECORD_NAME
    return read_record(path) if file.is_file() and b"terms_url:" in file.read_bytes() else None


def log_credits(borings: Iterable[Path], language: str) -> list[str]:
    """The credits of those logs that were fetched, named by their folder or by a part of it."""
    folders = dict.fromkeys(folder for path in borings for folder in (path, *path.parents[:2]))
    records = filter(None, map(record_among_own, folders))
    return list(dict.fromkeys(record.credit_line(language) for record in records))


def records_of(paths: Iterable[Path | None]) -> list[SourceRecord]:
    """The records of those inputs that were fetched, in their order."""
    return [record for path in paths if path and (record := read_record(path))]
