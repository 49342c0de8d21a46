"""Writing files whole or not at all, and the versioned tables that stages hand each other."""

import hashlib
import io
import json
import os
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from liqmap.errors import InputError, LiqmapError
from liqmap.language import msg
from liqmap.version import FORMAT_VERSION

if TYPE_CHECKING:
    import pandas as pd

PARTIAL_PREFIX = ".partial-"
_ROWS_PER_PART = 200_000


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yield a temporary path, which takes the final name only if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{PARTIAL_PREFIX}{os.getpid()}-{path.name}")
    try:
        yield partial
        with partial.open("rb+") as stream:
            os.fsync(stream.fileno())
        try:
            partial.replace(path)
        except PermissionError as error:
            raise LiqmapError(
                msg(
                    "'{path}' is open in another program, such as Excel, or is read-only. Close it "
                    "and try again; it is unchanged.",
                    path,
                )
            ) from error
    finally:
        partial.unlink(missing_ok=True)


def file_sha256(path: Path) -> str:
    """A file's hash, as manifests and the records of downloads give it."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text, whole or not at all."""
    with whole_file(path) as partial:
        partial.write_text(text, encoding="utf-8", newline="\n")


def write_json(path: Path, content: Mapping[str, Any], indent: int | None = 1) -> None:
    """Write a JSON object with its format version."""
    versioned = {"format_version": FORMAT_VERSION, **content}
    text = json.dumps(versioned, ensure_ascii=False, indent=indent, allow_nan=False)
    # A file name that is not Unicode stays as JSON's escape for it.
    write_text(path, text.encode("utf-8", "backslashreplace").decode() + "\n")


def read_json(path: Path) -> dict[str, Any]:
    """Read what `write_json` wrote."""
    try:
        content: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    except ValueError as error:
        raise InputError(msg("{path}: not valid JSON ({error})", path, error)) from error
    _check_version(path, content.get("format_version", FORMAT_VERSION))
    return content


def write_tables(path: Path, tables: Mapping[str, "pd.DataFrame | Iterator[pd.DataFrame]"]) -> None:
    """Store (Geo)DataFrames as one zip of (Geo)Parquet files, so that they change together.

    A large table may be given part by part.
    """
    with whole_file(path) as partial, zipfile.ZipFile(partial, "w") as archive:
        # A bare ZipInfo has a fixed date: the same tables give the same bytes.
        archive.writestr(zipfile.ZipInfo("format_version"), str(FORMAT_VERSION))
        for name, table in tables.items():
            buffer = io.BytesIO()
            if isinstance(table, Iterator):
                _write_parts(table, buffer)
            else:
                table.to_parquet(buffer, index=False)
            archive.writestr(zipfile.ZipInfo(f"{name}.parquet"), buffer.getbuffer())


def _write_parts(parts: Iterator["pd.DataFrame"], buffer: io.BytesIO) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    first = pa.Table.from_pandas(next(parts), preserve_index=False)
    # A column of bytes has no type of its own in a part where it is all empty.
    fields = [f.with_type(pa.binary()) if f.type == pa.null() else f for f in first.schema]
    schema = pa.schema(fields, first.schema.metadata)
    with pq.ParquetWriter(buffer, schema) as writer:
        writer.write_table(first.cast(schema))
        for part in parts:
            writer.write_table(pa.Table.from_pandas(part, schema, preserve_index=False))


def read_tables(
    path: Path, names: Iterable[str] | None = None, **options: Any
) -> dict[str, "pd.DataFrame"]:
    """All that `write_tables` stored, or the named tables, with `columns` or `filters`."""
    return {name: _parse(_parquet(path, name), **options) for name in names or table_names(path)}


def table_names(path: Path) -> list[str]:
    """The tables in a stored file."""
    with zipfile.ZipFile(path) as archive:
        return [Path(name).stem for name in archive.namelist() if name.endswith(".parquet")]


def read_parts(path: Path, name: str, columns: list[str] | None = None) -> Iterator["pd.DataFrame"]:
    """A stored table without geometry, a bounded number of rows at a time; at least one part."""
    import pyarrow.parquet as pq

    file = pq.ParquetFile(io.BytesIO(_parquet(path, name)))
    if not file.metadata.num_rows:
        yield file.read(columns).to_pandas()
    for batch in file.iter_batches(_ROWS_PER_PART, columns=columns):
        yield batch.to_pandas()


def _parquet(path: Path, name: str) -> bytes:
    try:
        with zipfile.ZipFile(path) as archive:
            _check_version(path, int(archive.read("format_version")))
            return archive.read(f"{name}.parquet")
    except (zipfile.BadZipFile, KeyError) as error:
        raise InputError(
            msg("{path}: not a file in which liqmap stored '{name}' ({error})", path, name, error)
        ) from error


def _parse(parquet: bytes, **options: Any) -> "pd.DataFrame":
    # Imported here: the Snakefile and the CLI use this module and must start quickly.
    import pandas as pd
    import pyarrow.parquet as pq

    if b"geo" in (pq.read_schema(io.BytesIO(parquet)).metadata or {}):
        import geopandas as gpd

        return gpd.read_parquet(io.BytesIO(parquet), **options)
    return pd.read_parquet(io.BytesIO(parquet), **options)


def _check_version(path: Path, version: int) -> None:
    if version > FORMAT_VERSION:
        raise InputError(
            msg(
                "{path}: stored in format {version} by a newer liqmap; this one reads up to format "
                "{format_version}, so upgrade it",
                path,
                version,
                FORMAT_VERSION,
            )
        )
