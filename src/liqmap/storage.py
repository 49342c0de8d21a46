"""Writing files whole or not at all, and the versioned tables that stages hand each other."""

import io
import json
import os
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from liqmap.errors import InputError
from liqmap.version import FORMAT_VERSION

if TYPE_CHECKING:
    import pandas as pd

PARTIAL_PREFIX = ".partial-"


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yield a temporary path, which takes the final name only if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{PARTIAL_PREFIX}{os.getpid()}-{path.name}")
    try:
        yield partial
        with partial.open("rb+") as stream:
            os.fsync(stream.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text, whole or not at all."""
    with whole_file(path) as partial:
        partial.write_text(text, encoding="utf-8", newline="\n")


def write_json(path: Path, content: Mapping[str, Any]) -> None:
    """Write a JSON object with its format version."""
    versioned = {"format_version": FORMAT_VERSION, **content}
    write_text(path, json.dumps(versioned, ensure_ascii=False, indent=1, allow_nan=False) + "\n")


def read_json(path: Path) -> dict[str, Any]:
    """Read what `write_json` wrote."""
    try:
        content: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    except ValueError as error:
        raise InputError(f"{path}: not valid JSON ({error})") from error
    _check_version(path, content.get("format_version", FORMAT_VERSION))
    return content


def write_tables(path: Path, tables: Mapping[str, "pd.DataFrame"]) -> None:
    """Store (Geo)DataFrames as one zip of (Geo)Parquet files, so that they change together."""
    with whole_file(path) as partial, zipfile.ZipFile(partial, "w") as archive:
        # A bare ZipInfo has a fixed date: the same tables give the same bytes.
        archive.writestr(zipfile.ZipInfo("format_version"), str(FORMAT_VERSION))
        for name, table in tables.items():
            buffer = io.BytesIO()
            table.to_parquet(buffer, index=False)
            archive.writestr(zipfile.ZipInfo(f"{name}.parquet"), buffer.getvalue())


def read_tables(path: Path, names: Iterable[str] | None = None) -> dict[str, "pd.DataFrame"]:
    """Read all of the tables that `write_tables` stored, or the named ones."""
    with zipfile.ZipFile(path) as archive:
        _check_version(path, int(archive.read("format_version")))
        stored = [Path(name).stem for name in archive.namelist() if name.endswith(".parquet")]
        return {name: _parse(archive.read(f"{name}.parquet")) for name in names or stored}


def _parse(parquet: bytes) -> "pd.DataFrame":
    # Imported here: the Snakefile and the CLI use this module and must start quickly.
    import pandas as pd
    import pyarrow.parquet as pq

    if b"geo" in (pq.read_schema(io.BytesIO(parquet)).metadata or {}):
        import geopandas as gpd

        return gpd.read_parquet(io.BytesIO(parquet))
    return pd.read_parquet(io.BytesIO(parquet))


def _check_version(path: Path, version: int) -> None:
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path}: stored in format {version} by a newer liqmap; "
            f"this one reads up to format {FORMAT_VERSION}, so upgrade it"
        )
