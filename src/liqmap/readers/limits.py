"""How much input is too much. Each is far above real use; docs/inputs.md gives the chief ones."""

MEGABYTE = 1 << 20

XML_BYTES = 20 * MEGABYTE
TABLE_BYTES = 200 * MEGABYTE
TABLE_CELLS = 20_000_000
TABLE_COLUMNS = 512
INNER_ZIP_BYTES = 2048 * MEGABYTE
ZIP_DEPTH = 4
# A zip may unpack to this many times its size, or to the floor if that is more.
# Real logs shrink about tenfold.
ZIP_RATIO = 100
ZIP_FLOOR_BYTES = 256 * MEGABYTE
DEPTH_M = 5000.0
PDF_BYTES = 100 * MEGABYTE
PDF_PAGES = 2000
PDF_SECONDS = 600.0
# Processor time to open a PDF or one page of it, and the memory for that
PDF_PAGE_SECONDS = 5.0
PDF_MEMORY_BYTES = 1024 * MEGABYTE
PDF_PAGE_LETTERS = 30_000
PDF_PAGE_SHAPES = 200_000
