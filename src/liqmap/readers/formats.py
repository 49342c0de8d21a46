"""The formats of boring logs. A new one is a module with its reader, and a line here."""

from typing import NamedTuple

from liqmap.readers import limits


class LogFormat(NamedTuple):
    """`reader` takes `{name: bytes}` and the `TableSettings`, and yields `records.Outcome`.

    It is given as `module:function`, so that listing files need not import it.
    """

    suffixes: tuple[str, ...]
    reader: str
    most_bytes: int
    # Whether a folder's files may refer to each other, and so are read together
    is_joined: bool = False


TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
LOG_FORMATS = {
    "xml": LogFormat(
        (".xml",), "liqmap.readers.exchange.xml_files:read_xml_files", limits.XML_BYTES
    ),
    "table": LogFormat(
        TABLE_SUFFIXES,
        "liqmap.readers.tables.logs.boring_tables:read_table_files",
        limits.TABLE_BYTES,
        True,
    ),
    "pdf": LogFormat((".pdf",), "liqmap.readers.pdf.pdf_files:read_pdf_files", limits.PDF_BYTES),
}
