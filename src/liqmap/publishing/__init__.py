"""Maps, sheets, reports and data files. Nothing here computes a result."""
