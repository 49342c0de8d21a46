"""What liqmap stores for itself, and writing any file whole or not at all."""

from liqmap.storage.whole_files import (
    PARTIAL_PREFIX,
    file_sha256,
    read_json,
    read_parts,
    read_tables,
    table_names,
    whole_file,
    write_json,
    write_tables,
    write_text,
)

__all__ = [
    "PARTIAL_PREFIX", "file_sha256", "read_json", "read_parts", "read_tables", "table_names",
    "whole_file", "write_json", "write_tables", "write_text",
]  # fmt: skip
